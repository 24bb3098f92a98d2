# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Throw-away Debian systems: each is an overlayfs on top of layers from the cache.

# As on a fresh Raspberry Pi OS Lite.
BARE_PACKAGES=make,git,initramfs-tools,kmod,sudo,systemd,udev
# To cross-compile for the Pi, and to check the Debian packages.
CROSS_PACKAGES="binutils-multiarch ccache gcc-aarch64-linux-gnu libelf1 lintian pahole pkgconf:arm64
	$("$TOP/packaging/dependencies" libraries | sed 's/-dev/&:arm64/g')"

enter() {
	"$TOP/packaging/tests/enter.sh" "$@"
}

# without_descriptors COMMAND...: runs the command with only standard input, output and error open
without_descriptors() (
	for fd in "/proc/$BASHPID/fd"/*; do
		fd=${fd##*/}
		[ "$fd" -le 2 ] || exec {fd}>&-
	done
	exec "$@"
)

# bootstrap SUITE PACKAGES FOLDER
# mmdebstrap makes dash write to the next free file descriptor, and dash cannot use descriptors
# above 9. So close the inherited descriptors first.
bootstrap() {
	say "making a Debian system for the tests of the installation, once"
	apt_sources "$1" >"$3/sources.list"
	without_descriptors mmdebstrap --quiet --variant=apt --include="$2" \
		--dpkgopt=force-unsafe-io --aptopt='APT::Get::Assume-Yes "true"' \
		--aptopt='Acquire::Languages "none"' "$1" "$3/changes" "$3/sources.list"
}

# add_layer LOWER-LAYERS COMMAND FOLDER
add_layer() {
	say "in that system, once: $2"
	enter "$1" "$3" "echo 'man-db man-db/auto-update boolean false' | debconf-set-selections
		apt-get -qq update; $2; apt-get clean" >"$3/log" 2>&1 || die "it failed: see $3/log"
}

# "set -e" ignores a failure of $(...) inside another command's arguments. So the functions below
# assign each result to a variable first.

# layer NAME LOWER-LAYERS COMMAND: prints the layers with a new one on top
layer() {
	local folder

	folder=$(cached "root/$1-$(digest <<<"$2 $3")" add_layer "$2" "$3")
	echo "$folder/changes:$2"
}

layers_bare() {
	local folder

	folder=$(cached "root/bare-$(digest <<<$BARE_PACKAGES)" bootstrap bookworm $BARE_PACKAGES)
	echo "$folder/changes"
}

# With what the manual tells a user to install, and no more.
layers_user() {
	local lower install

	lower=$(layers_bare)
	install=$(manual '^apt install .* dkms ')
	# The command reads the list of packages from the clone, which the new system does not have.
	install=$(cd "$TOP" && eval "echo $install")
	layer user "$lower" "$install"
}

layers_cross() {
	local lower install

	lower=$(layers_user)
	install=$(manual '^apt install .*debhelper')
	layer cross "$lower" "$install
		dpkg --add-architecture arm64; apt-get -qq update
		apt-get install --no-install-recommends $(xargs <<<"$CROSS_PACKAGES")"
}
