# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests of the Debian packages, built for arm64. Each case names a function, which runs inside a
# throw-away Debian system.

make_deb() {
	as_pi make deb DEB_ARCH=arm64
}

install_debs() {
	apt-get install --reinstall ./build/deb/*.deb
}

make_built() {
	make_deb
}

make_packaged() {
	install_debs | tee /var/log/install
}

case_package_passes_lintian() { on built run_lintian; }
run_lintian() {
	as_pi lintian --fail-on error,warning,info --display-info build/deb/*.deb
}

case_package_installs_modules_and_overlays_but_owns_nothing_in_boot() { on packaged is_unpacked; }
is_unpacked() {
	expect_modules "$RELEASE"
	expect_overlays /boot/firmware/overlays
	says '    dtoverlay=hd61202' cat /var/log/install
	[ -z "$(dpkg -L retrolcd retrolcd-dkms | sed -n '\|^/boot|p')" ]
	refuses disabled systemctl is-enabled retrolcd-console
}

case_package_boots_to_a_console() { expect_console_after_boot packaged; }
case_package_is_rebuilt_for_a_second_kernel() { on packaged expect_second_kernel_to_be_built; }

case_package_skips_unfit_kernels_and_says_why() { on packaged reinstall_beside_unfit_kernels; }
reinstall_beside_unfit_kernels() {
	expect_unfit_kernels_to_be_skipped
	says 'retrolcd: skipping Linux 7.4.0-1-arm64' install_debs
	expect_modules "$RELEASE"
}

case_package_purge_leaves_nothing() { on packaged purge; }
purge() {
	systemctl enable retrolcd-console
	apt-get purge retrolcd:arm64 retrolcd-dkms
	expect_system_as_it_was
}

case_package_replaces_an_older_version() { on built upgrade_package; }
upgrade_package() {
	mv build/deb /var/cache/current
	become_older
	make_deb
	install_debs
	test -s /boot/firmware/overlays/retired.dtbo
	systemctl enable retrolcd-console
	become_current
	apt-get install /var/cache/current/*.deb
	expect_nothing_older
	says enabled systemctl is-enabled retrolcd-console
}

case_package_names_missing_headers_and_builds_when_they_come() { on built late_headers; }
late_headers() {
	rm "/lib/modules/$RELEASE/build"
	says "sudo apt install linux-headers-$RELEASE" install_debs
	add_headers 6.12
	expect_modules "$RELEASE"
}

case_package_and_make_install_refuse_each_other() { on packaged both_ways; }
both_ways() {
	refuses 'sudo apt purge retrolcd retrolcd-dkms' make_install
	apt-get purge retrolcd:arm64
	refuses 'sudo apt purge retrolcd retrolcd-dkms' as_pi sudo make uninstall
	apt-get purge retrolcd-dkms
	become_older
	make_install
	list_system >/var/log/system
	refuses 'sudo make uninstall' install_debs
	expect_system_as_it_was
}
