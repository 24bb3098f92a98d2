# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# An initramfs that holds our modules, made by Debian's initramfs-tools.

# become_version VERSION: replaces the drivers with small modules that carry that version
become_version() {
	[ -e drivers/retired ] || become_older
	sed -i "1s/(.*)/($1)/" debian/changelog
	printf '#include <linux/module.h>\nMODULE_LICENSE("GPL");\nMODULE_VERSION("%s");\n' "$1" \
		>drivers/core.c
}

# One image holds retrolcd.ko, as after plymouth's hook has run. A second kernel's image does not.
make_initramfs_images() {
	printf '%s\n' MODULES=list COMPRESS=gzip COMPRESSLEVEL=1 >/etc/initramfs-tools/conf.d/quick
	add_kernel 6.1
	update-initramfs -c -k "$(release_of 6.1)"
	md5sum "/boot/initrd.img-$(release_of 6.1)" >/var/log/other-image
	echo retrolcd >>/etc/initramfs-tools/modules
	update-initramfs -c -k "$RELEASE"
}

# expect_in_initramfs VERSION|none
expect_in_initramfs() {
	local module version=none

	rm -rf /tmp/image
	unmkinitramfs "/boot/initrd.img-$RELEASE" /tmp/image
	module=$(find /tmp/image -name 'retrolcd.ko*')
	[ -z "$module" ] || version=$(modinfo -F version "$module")
	[ "$version" = "$1" ] || fail "the initramfs has version $version, not $1"
	md5sum -c /var/log/other-image
}

case_initramfs_follows_make_install_and_uninstall() { on pi initramfs_by_make; }
initramfs_by_make() {
	become_version 0.0.1
	make_install
	make_initramfs_images
	expect_in_initramfs 0.0.1

	become_version 0.0.2
	echo update_initramfs=no >>/etc/initramfs-tools/update-initramfs.conf
	refuses 'still holds the old modules' make_install
	sed -i '$d' /etc/initramfs-tools/update-initramfs.conf
	make_install
	expect_in_initramfs 0.0.2

	as_pi sudo make uninstall
	expect_in_initramfs none
}

case_initramfs_follows_the_packages() { on pi initramfs_by_packages; }
initramfs_by_packages() {
	become_version 0.0.1
	make_deb
	install_debs
	make_initramfs_images
	expect_in_initramfs 0.0.1

	become_version 0.0.2
	make_deb
	install_debs
	expect_in_initramfs 0.0.2

	apt-get remove retrolcd:arm64 retrolcd-dkms
	expect_in_initramfs none
}
