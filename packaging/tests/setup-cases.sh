# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests of "make setup" in a git clone. Each case names a function, which runs inside a throw-away
# Debian system.

# The command is built for this machine, so that it can run here. Only the modules are for arm64.
make_setup() {
	as_pi sudo make setup CROSS_COMPILE=aarch64-linux-gnu- "$@"
}

# Offers the test kernel's headers to apt, as a package of this machine's architecture.
publish_headers() {
	local folder=/var/cache/headers link=/lib/modules/$RELEASE/build

	mkdir -p $folder/package/DEBIAN "$folder/package/usr${link%/*}"
	mv "$link" "$folder/package/usr$link"
	printf '%s\n' "Package: linux-headers-$RELEASE" 'Version: 99' 'Architecture: all' \
		'Maintainer: test <test@localhost>' 'Description: headers' >$folder/package/DEBIAN/control
	dpkg-deb --build $folder/package $folder/headers.deb
	(cd $folder && dpkg-scanpackages . >Packages)
	echo "deb [trusted=yes] file:$folder ./" >/etc/apt/sources.list.d/headers.list
}

case_setup_installs_what_is_missing_and_starts_the_dialogue() { on pi whole_setup; }
whole_setup() {
	publish_headers
	# These two libraries' packages for arm64 have displaced this machine's own.
	dpkg --remove bdf2psf dkms libfdt-dev:arm64 libnetpbm-dev:arm64
	rm -r /var/lib/apt/lists/*

	make_setup PREFIX=/usr/local 2>&1 | tee /var/log/setup || true
	says "are missing: libfdt-dev libnetpbm-dev bdf2psf dkms linux-headers-$RELEASE" cat /var/log/setup
	expect_modules "$RELEASE"
	expect_overlays /boot/firmware/overlays
	! grep 'Add this line' /var/log/setup || fail "it advises a line of its own"
	/usr/local/bin/retrolcd setup >/var/log/dialogue 2>&1 || true
	says 'Usage: retrolcd setup' /usr/local/bin/retrolcd setup --help
	test -s /var/log/dialogue
	says "$(cat /var/log/dialogue)" cat /var/log/setup
	[ -z "$(as_pi git status --porcelain --ignored)" ] || fail "it wrote in the checkout"
}

case_setup_refuses_before_it_installs_a_package() { on bare setup_refusals; }
setup_refusals() {
	list_system >/var/log/system
	refuses 'sudo make setup' as_pi make setup
	refuses 'takes no DESTDIR' make_setup DESTDIR=/tmp/staged
	refuses 'Linux 7.4.0: retrolcd supports Linux 6.1 to 7.3' make_setup KVER=7.4.0
	refuses 'it is from rpi-update' make_setup KVER=6.12.30-v8+
	refuses 'apt could not install' make_setup KVER=6.12.1-nonesuch
	expect_system_as_it_was
}
