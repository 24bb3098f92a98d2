# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the scripts here share: the cache, and an apt with its own state, which needs no root.

set -euo pipefail
shopt -s inherit_errexit nullglob
export LC_ALL=C
PATH=$PATH:/usr/sbin:/sbin

VM=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=${VM%/tools/vm}
CACHE=${RETROLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/retrolcd}
export VM TOP CACHE

# shellcheck source=tools/lib/messages.sh
. "$TOP/tools/lib/messages.sh"

# words FILE...: the words of a list, without its comments
words() {
	sed 's/#.*//' "$@" | xargs
}

digest() {
	sha256sum | cut -c1-10
}

# cached NAME COMMAND...: prints the path $CACHE/NAME. If that folder is missing, first runs
# "COMMAND... FOLDER" to fill it. The folder gets its name only when it is complete, so several
# checkouts can share the cache.
cached() {
	local folder=$CACHE/$1
	shift
	if [ ! -d "$folder" ]; then
		mkdir -p "${folder%/*}"
		(
			flock 9
			[ ! -d "$folder" ] || exit 0
			rm -rf "$folder.part"
			mkdir "$folder.part"
			"$@" "$folder.part" >&2
			mv "$folder.part" "$folder"
		) 9>"$folder.lock"
	fi
	echo "$folder"
}

# mirror LABEL: prints the URL from which this machine's apt gets the Debian archive with that
# label, if there is such a source. Other vendors also name their suites "stable" or "bookworm", so
# go by the origin.
mirror() {
	# shellcheck disable=SC2016 # apt expands these
	apt-get indextargets --format '$(ORIGIN)|$(LABEL)|$(COMPONENT)|$(REPO_URI)' |
		awk -F'|' -v label="$1" '$1 == "Debian" && $2 == label && $3 == "main" &&
			$4 !~ /^cdrom:/ && !found++ { print $4 }'
}

main_mirror() {
	local url

	url=${DEBIAN_MIRROR:-$(mirror Debian)}
	if [ -z "$url" ]; then
		"$VM/packages.sh" debootstrap
		# Installing debootstrap has also fetched apt's lists, if there were none.
		url=$(mirror Debian)
	fi
	[ "$url" ] || url=$(sed -n 's/^DEF_MIRROR="\(.*\)"$/\1/p' "$(command -v debootstrap)")
	[ "$url" ] || die "no Debian mirror is known here: set DEBIAN_MIRROR to the URL of one"
	echo "$url"
}

# apt_sources SUITE: prints a sources.list. It includes the security archive, because bookworm has
# Linux 6.12 only there.
apt_sources() {
	local deb="deb [signed-by=${DEBIAN_KEYRING:-/usr/share/keyrings/debian-archive-keyring.gpg}]"
	local main security

	main=$(main_mirror)
	security=${DEBIAN_SECURITY_MIRROR:-$(mirror Debian-Security)}
	echo "$deb $main $1 main"
	[[ $1 == *-backports ]] || echo "$deb ${security:-${main%/}-security} $1-security main"
}

# apt_in SUITE/ARCH TOOL ARGUMENT...: apt-get or apt-cache for a system with nothing installed
apt_in() {
	local root=$CACHE/apt/$1 arch=${1#*/} tool=$2
	shift 2
	"$tool" -o Dir::Etc::SourceList="$root/sources.list" -o Dir::Etc::SourceParts=/dev/null \
		-o Dir::Etc::Preferences=/dev/null -o Dir::Etc::PreferencesParts="$root/empty" \
		-o Dir::State="$root" -o Dir::State::status=/dev/null -o Dir::Cache="$root" \
		-o Dir::Cache::pkgcache=pkgcache.bin -o Dir::Cache::srcpkgcache=srcpkgcache.bin \
		-o APT::Architecture="$arch" -o APT::Architectures="$arch" \
		-o APT::Install-Recommends=false -o APT::Sandbox::User="$(id -un)" \
		-o APT::Default-Release= -o Acquire::Languages=none -o Acquire::Retries=3 \
		-o Debug::NoLocking=true "$@"
}

# apt_refresh SUITE/ARCH: updates the package lists once a day, since files leave the mirror
apt_refresh() {
	local root=$CACHE/apt/$1
	mkdir -p "$root"/{lists/partial,archives/partial,empty}
	(
		flock 9
		[ -z "$(find "$root" -maxdepth 1 -name fresh -mtime -1)" ] || exit 0
		say "reading Debian's package lists for $1"
		apt_sources "${1%/*}" >"$root/sources.list"
		# Switch off this machine's apt hooks, which would need root.
		printf '#clear APT::Update;\n' >"$root/no-hooks.conf"
		apt_in "$1" apt-get -c "$root/no-hooks.conf" -qq --error-on=any update >&2 ||
			die "cannot read Debian's archive." \
				"To choose another, set DEBIAN_MIRROR and DEBIAN_SECURITY_MIRROR." \
				"For newer keys than this machine's, set DEBIAN_KEYRING."
		touch "$root/fresh"
	) 9>"$root/lock"
}

# apt_newest SUITE/ARCH REGEX: the last, in version order, of the package names that match
apt_newest() {
	apt_refresh "$1"
	apt_in "$1" apt-cache pkgnames | grep -Ex -- "$2" | sort -V | tail -n 1 ||
		die "Debian's $1 has no package like $2"
}

# apt_closure SUITE/ARCH PACKAGE...: prints these packages and all that they depend on
apt_closure() {
	local where=$1
	shift
	apt_refresh "$where"
	apt_in "$where" apt-get --simulate install "$@" | awk '$1 == "Inst" { print $2 }'
}

# apt_unpack SUITE/ARCH FOLDER PACKAGE...: runs no maintainer script, so it needs no root
apt_unpack() {
	local where=$1 folder=$2 debs deb
	shift 2
	apt_refresh "$where"
	debs=$(mktemp -d "$CACHE/apt/download.XXXXXX")
	if [ $# -le 3 ]; then
		say "downloading $* ($where)"
	else
		say "downloading $# packages ($where)"
	fi
	(cd "$debs" && apt_in "$where" apt-get -qq download "$@" >&2) ||
		{ rm -rf "$debs" && die "could not download $*"; }
	for deb in "$debs"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" |
			tar -x --no-same-owner --keep-directory-symlink -C "$folder"
	done
	rm -rf "$debs"
}

# merged_usr FOLDER: links /bin, /lib and /sbin into /usr, as every layer of a guest must
merged_usr() {
	local name
	for name in bin lib sbin; do
		mkdir -p "$1/usr/$name"
		ln -sfn "usr/$name" "$1/$name"
	done
}

# pack FOLDER: prints the folder as a cpio archive, which is one layer of an initramfs. The archive
# is not compressed, because decompressing is slow in a guest.
pack() {
	(cd "$1" && find . -mindepth 1 | sort | cpio -o -H newc -R 0:0 --quiet)
}
