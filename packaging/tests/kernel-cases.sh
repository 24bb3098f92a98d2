# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests of DKMS on a kernel that lacks some options, and on kernels newer than retrolcd knows.

# add_renamed_kernel RELEASE SED-SCRIPT: 6.12's headers under another name, with an edited
# configuration. They build real modules.
add_renamed_kernel() {
	local build=/lib/modules/$1/build headers file

	headers=$(realpath "${KERNELS[6.12]}/build")
	mkdir -p "$build"
	cp -a "$headers"/{.config,.kernelvariables,Makefile,Module.symvers,arch,include} "$build"
	ln -s "$(realpath "$headers/scripts")" "$build"
	sed -i "s/$RELEASE/$1/" "$build"/{.kernelvariables,include/generated/utsrelease.h} \
		"$build/include/config/kernel.release"
	for file in .config include/config/auto.conf; do
		sed -i -e "$2" -e '/^CONFIG_DRM_KMS_HELPER=/a CONFIG_DRM_CLIENT=y' "$build/$file"
	done
	cp "/lib/modules/$RELEASE"/modules.{order,builtin,builtin.modinfo} "/lib/modules/$1"
	touch "/boot/vmlinuz-$1"
	# A kernel's package runs depmod too. Debian 13's DKMS updates only an index that exists.
	depmod "$1"
}

modules_of() {
	find "/lib/modules/$1" -path '*/updates/*.ko*' -printf '%f\n' | cut -d. -f1 | sort | xargs
}

# As the postinst of a kernel's headers and that of its image do. Either must succeed.
upgrade_to() {
	run_header_hooks "$1"
	env "${CROSS[@]}" /etc/kernel/postinst.d/dkms "$1"
}

opt_in() {
	eval "$(grep 'echo RETROLCD_TRY_NEWER' Documentation/install.rst)"
}

expect_only_allowed_chips() {
	local least=6.12.0-1-least-arm64

	add_renamed_kernel $least '/^CONFIG_\(INPUT_MATRIXKMAP\|LEDS_CLASS\)=/d'
	upgrade_to $least
	[ "$(modules_of $least)" = 'hd61202 retrolcd upd7228' ]
	says ': installed' dkms status retrolcd -k $least
	[[ $(dkms status 2>&1) != *WARNING* ]]
	expect_modules "$RELEASE"
}

expect_newer_kernels_to_be_tried() {
	local good=7.5.0-1-arm64 bad=7.6.0-1-arm64

	add_renamed_kernel $good ''
	says 'says how to try a newer kernel' upgrade_to $good
	[ -z "$(modules_of $good)" ]

	opt_in
	says "trying to build for Linux $good" upgrade_to $good
	says "$good " modinfo -k $good -F vermagic hd61202
	[ "$(modules_of $good)" = "$(modules_of "$RELEASE")" ]

	# This kernel has dropped a function, which shows only at the very end of a build.
	add_renamed_kernel $bad ''
	sed -i '/\tdrm_dev_unplug\t/d' /lib/modules/$bad/build/Module.symvers
	says "skipping Linux $bad: the trial build failed" upgrade_to $bad
	says '"drm_dev_unplug"' cat /var/log/retrolcd-build.log
	[ -z "$(modules_of $bad)" ]
	says ': installed' dkms status retrolcd -k $good
	expect_modules "$RELEASE"

	add_unfit_kernel 5.10.0-1-arm64 ''
	says 'retrolcd supports Linux 6.1 to 7.3' upgrade_to 5.10.0-1-arm64
}

case_kernel_without_keys_or_leds_gets_the_other_chips() { on cloned expect_only_allowed_chips; }

case_kernel_that_is_newer_is_tried_after_make_install() { on cloned try_from_clone; }
try_from_clone() {
	expect_newer_kernels_to_be_tried
	refuses 'the installation is as it was' make_install KVER=7.6.0-1-arm64
	says '"drm_dev_unplug"' cat /var/log/retrolcd-build.log
	expect_modules "$RELEASE"
	says ': installed' dkms status retrolcd -k 7.5.0-1-arm64
	as_pi sudo make uninstall
	test ! -e /var/cache/retrolcd
	[ -z "$(modules_of 7.5.0-1-arm64)" ]
}

case_kernel_that_is_newer_is_tried_by_the_packages() { on packaged try_from_packages; }
try_from_packages() {
	expect_newer_kernels_to_be_tried
	# By itself DKMS would build only for the kernels that came from packages.
	echo autoinstall_all_kernels=y >>/etc/dkms/framework.conf
	says 'skipping Linux 7.6.0-1-arm64: the trial build failed' install_debs
	expect_modules "$RELEASE"
	apt-get purge retrolcd:arm64 retrolcd-dkms
	test ! -e /var/cache/retrolcd
}
