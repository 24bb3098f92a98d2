# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests of "make install" in a git clone. Each case names a function, which runs inside a throw-away
# Debian system.

make_cloned() {
	make_install | tee /var/log/install
}

case_clone_installs_modules_overlays_and_the_command() { on cloned is_installed; }
is_installed() {
	expect_modules "$RELEASE"
	expect_overlays /boot/firmware/overlays
	says $'/boot/firmware/config.txt, and reboot:\n\n    dtoverlay=hd61202\n' cat /var/log/install
	says AArch64 readelf -h /usr/local/bin/retrolcd
	test -s /usr/local/share/consolefonts/retrolcd-4x6.psf
	[ -z "$(as_pi git status --porcelain --ignored)" ] || fail "it wrote in the checkout"
}

case_clone_boots_to_a_console() { expect_console_after_boot cloned; }
case_clone_skips_unfit_kernels_and_says_why() { on cloned expect_unfit_kernels_to_be_skipped; }

case_clone_is_rebuilt_for_a_second_kernel_and_keeps_it() { on cloned second_kernel; }
second_kernel() {
	expect_second_kernel_to_be_built
	make_install
	expect_modules "$(release_of 6.1)"
}

# Raspberry Pi OS now uses Debian 13's DKMS, which treats an excluded kernel differently.
case_clone_works_with_the_dkms_of_debian_13() {
	local where

	where=trixie/$(dpkg --print-architecture)
	apt_refresh "$where"
	mkdir -p "$WORK/changes/var/cache"
	(cd "$WORK/changes/var/cache" && apt_in "$where" apt-get -qq download dkms)
	on pi newer_dkms
}
newer_dkms() {
	dpkg -i /var/cache/dkms_*.deb
	list_system >/var/log/system
	make_install
	expect_modules "$RELEASE"
	as_pi sudo make uninstall
	expect_system_as_it_was
	make_install
	expect_second_kernel_to_be_built
	expect_unfit_kernels_to_be_skipped
	expect_newer_kernels_to_be_tried
	expect_only_allowed_chips
}

case_clone_installs_twice_and_uninstall_leaves_nothing() { on cloned twice_then_uninstall; }
twice_then_uninstall() {
	systemctl enable retrolcd-console
	echo dtoverlay=hd61202,rw_pin=17 >>/boot/firmware/config.txt
	says 'has dtoverlay=hd61202,rw_pin=17. Reboot' make_install
	expect_modules "$RELEASE"
	says enabled systemctl is-enabled retrolcd-console

	says 'delete dtoverlay=hd61202,rw_pin=17 from' as_pi sudo make uninstall
	sed -i /^dtoverlay/d /boot/firmware/config.txt
	expect_system_as_it_was
	says 'not installed' as_pi sudo make uninstall
}

# Turns the clone into an older version, with a module, an overlay and a page that today's lacks.
become_older() {
	sed -i '1s/(.*)/(0.0.1)/' debian/changelog
	rm -r drivers/*/
	mkdir drivers/retired
	printf '#include <linux/module.h>\nMODULE_LICENSE("GPL");\n' |
		tee drivers/core.c >drivers/retired/retired.c
	echo 'obj-m += retired.o' >drivers/retired/Kbuild
	echo 'echo CONFIG_RETROLCD_RETIRED=m' >drivers/options.sh
	printf 'obj-m += retrolcd.o drivers/retired/\nretrolcd-y := drivers/core.o\n' >Kbuild
	cp overlays/hd61202-overlay.dts overlays/retired-overlay.dts
	echo Retired >Documentation/retired.rst
}

become_current() {
	chown -R pi: .
	as_pi git checkout -q .
	as_pi git clean -qfd
}

expect_nothing_older() {
	list_system >/var/log/now
	! grep 'retired\|retrolcd.0\.0\.1' /var/log/now || fail "the older version left files"
	expect_modules "$RELEASE"
	expect_overlays /boot/firmware/overlays
}

case_clone_replaces_an_older_version_only_if_it_builds() { on pi upgrade_clone; }
upgrade_clone() {
	become_older
	make_install
	list_system >/var/log/older

	sed -i '1s/(.*)/(0.0.2)/' debian/changelog
	echo '#error broken' >>drivers/core.c
	refuses 'the installation is as it was' make_install
	says '#error broken' cat /var/log/retrolcd-build.log
	list_system | diff /var/log/older -

	# Signal the installer's whole process group, as a terminal would.
	echo "\$(if \$(wildcard \$(src)/make.log),\$(shell kill -TERM 0))" >>Kbuild
	refuses 'the installation is as it was' env "${CROSS[@]}" setsid -w packaging/install.sh install
	list_system | diff /var/log/older -

	become_current
	make_install
	expect_nothing_older
}

case_clone_uses_the_old_boot_folder_and_keeps_a_users_overlay() { on pi old_boot_folder; }
old_boot_folder() {
	rm /boot/overlays
	mv /boot/firmware/* /boot
	rmdir /boot/firmware
	echo mine >/boot/overlays/hd61202.dtbo
	list_system >/var/log/system
	become_older
	says 'Add this line to /boot/config.txt' make_install
	expect_overlays /boot/overlays
	as_pi sudo make uninstall
	expect_system_as_it_was
}

case_clone_explains_a_boot_partition_that_is_unmounted_or_full() { on cloned troubled_boot; }
troubled_boot() {
	local overlays=/usr/local/share/retrolcd/boot-overlays

	mount -t tmpfs -o size=8k boot /boot/firmware
	says "boot partition and run: sudo $overlays install" $overlays install
	echo '# empty' >/boot/firmware/config.txt
	refuses 'Is the partition full?' $overlays install
	[ -z "$(find /boot/firmware -name '*.new')" ]
	mount -o remount,size=1m /boot/firmware
	$overlays install
	expect_overlays /boot/firmware/overlays
}

case_clone_names_missing_tools_and_changes_nothing() { on bare missing_tools; }
missing_tools() {
	list_system >/var/log/system
	refuses "$(packaging/dependencies all) dkms linux-headers-$RELEASE" as_pi sudo make install
	refuses 'build-essential debhelper dh-dkms' as_pi make deb
	expect_system_as_it_was
}

case_clone_needs_only_headers_beside_the_manuals_packages() { on user missing_headers; }
missing_headers() {
	list_system >/var/log/system
	echo 6.12.25+rpt-rpi-2712 >/etc/kernel-release
	refuses $'--no-install-recommends linux-headers-rpi-2712\n' as_pi sudo make install
	expect_system_as_it_was
	as_pi make install DESTDIR=../staged
	says Usage ../staged/usr/local/bin/retrolcd --help
}

case_clone_refuses_before_it_changes_anything() { on pi refusals; }
refusals() {
	refuses 'sudo make install' as_pi make install "${CROSS[@]}"
	refuses 'Linux 7.4.0: retrolcd supports Linux 6.1 to 7.3' make_install KVER=7.4.0
	refuses 'CONFIG_RETROLCD_FBDEV is for plain make' make_install CONFIG_RETROLCD_FBDEV=n
	refuses 'FIRMWARE=/nowhere is not a folder' make_install FIRMWARE=/nowhere
	mount --bind -o ro /boot/firmware /boot/firmware
	refuses '/boot/firmware is read-only' make_install
	expect_system_as_it_was
}

case_clone_builds_with_plain_make_and_installs_none_of_that() { on pi plain_make; }
plain_make() {
	make
	says "$RELEASE " modinfo -F vermagic retrolcd.ko
	says retrolcd modinfo -F depends drivers/hd61202/hd61202.ko
	expect_overlays build/overlays
	make install "${CROSS[@]}" DESTDIR=/tmp/staged
	diff <(as_pi git ls-files Kbuild Kconfig dkms.conf drivers) \
		<(find /tmp/staged/usr/src/retrolcd-* -type f -printf '%P\n' | LC_ALL=C sort)
}
