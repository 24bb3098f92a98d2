# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Throw-away Debian systems. Each is an overlay on layers from the cache, and its mounts exist
# only for the length of one command.

# As on a fresh Raspberry Pi OS Lite.
BARE_PACKAGES=make,git,kmod,sudo,systemd,udev
# To build for the Pi with this machine's own processor, and to judge the packages.
CROSS_PACKAGES='binutils-multiarch ccache gcc-aarch64-linux-gnu libelf1 lintian pahole
	libdrm-dev:arm64 libpng-dev:arm64 pkgconf:arm64'

# enter LOWER-LAYERS FOLDER COMMAND: changes go to FOLDER/changes
enter() {
	mkdir -p "$2"/{changes,work,root} "$CACHE"/{ccache-dkms,kernel}
	# shellcheck disable=SC2016 # the inner shell expands these
	unshare --mount --pid --fork --kill-child bash -ec '
		root=$2/root
		mount -t overlay -o "lowerdir=$1,upperdir=$2/changes,workdir=$2/work" overlay "$root"
		mkdir -p "$root$CACHE/kernel" "$root/root/.cache/ccache"
		mount --bind -o ro "$CACHE/kernel" "$root$CACHE/kernel"
		mount --bind "$CACHE/ccache-dkms" "$root/root/.cache/ccache"
		mount -t proc proc "$root/proc"
		mount -t tmpfs dev "$root/dev"
		for node in null zero random urandom; do
			touch "$root/dev/$node"
			mount --bind "/dev/$node" "$root/dev/$node"
		done
		ln -s /proc/self/fd "$root/dev/fd"
		ln -s fd/0 "$root/dev/stdin"
		ln -s fd/1 "$root/dev/stdout"
		ln -s fd/2 "$root/dev/stderr"
		exec env -i HOME=/root LC_ALL=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
			${http_proxy:+"http_proxy=$http_proxy"} \
			PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin \
			chroot "$root" bash -o pipefail -ec "$3"' enter "$@" </dev/null
}

bootstrap() {
	say "making a Debian system for the tests of the installation, once"
	apt_sources bookworm >"$1/sources.list"
	mmdebstrap --quiet --variant=apt --include=$BARE_PACKAGES --dpkgopt=force-unsafe-io \
		--aptopt='APT::Get::Assume-Yes "true"' --aptopt='Acquire::Languages "none"' \
		bookworm "$1/changes" "$1/sources.list"
}

# add_layer LOWER-LAYERS COMMAND FOLDER
add_layer() {
	say "in that system, once: $2"
	enter "$1" "$3" "echo 'man-db man-db/auto-update boolean false' | debconf-set-selections
		apt-get -qq update; $2; apt-get clean" >"$3/log" 2>&1 || die "it failed: see $3/log"
}

# layer NAME LOWER-LAYERS COMMAND: prints the layers with a new one on top
layer() {
	echo "$(cached "root/$1-$(digest <<<"$2 $3")" add_layer "$2" "$3")/changes:$2"
}

layers_bare() {
	echo "$(cached "root/bare-$(digest <<<$BARE_PACKAGES)" bootstrap)/changes"
}

# With what the manual tells a user to install, and no more.
layers_user() {
	layer user "$(layers_bare)" "$(manual '^apt install .* dkms ')"
}

layers_cross() {
	layer cross "$(layers_user)" "$(manual '^apt install .*debhelper')
		dpkg --add-architecture arm64; apt-get -qq update
		apt-get install --no-install-recommends $(xargs <<<"$CROSS_PACKAGES")"
}
