# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Throw-away Debian systems: each is an overlay on layers from the cache.

# As on a fresh Raspberry Pi OS Lite.
BARE_PACKAGES=make,git,kmod,sudo,systemd,udev
# To build for the Pi with this machine's own processor, and to judge the packages.
CROSS_PACKAGES='binutils-multiarch ccache gcc-aarch64-linux-gnu libelf1 lintian pahole
	libdrm-dev:arm64 libpng-dev:arm64 pkgconf:arm64'

enter() {
	"$TOP/packaging/tests/enter.sh" "$@"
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
