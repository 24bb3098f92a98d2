# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What a user is told when the kernel's headers are missing.

# advice RELEASE ARCHITECTURE SOC [OTHER-KERNEL]: runs headers-advice on an imitation of such a
# system, in $WORK/pi. Files that are already there stay.
advice() {
	local pi=$WORK/pi

	rm -rf "${pi:?}/lib"
	mkdir -p "$pi"/{bin,sys/firmware/devicetree/base,"lib/modules/$1","lib/modules/${4-}"}
	printf 'raspberrypi,board\0brcm,%s\0' "$3" >"$pi/sys/firmware/devicetree/base/compatible"
	printf '#!/bin/sh\necho %s\n' "$2" >"$pi/bin/dpkg"
	chmod +x "$pi/bin/dpkg"
	DPKG_ROOT=$pi PATH=$pi/bin:$PATH "$TOP/packaging/headers-advice" "$1"
}

case_staged_advice_names_no_package_for_a_32_bit_system_on_a_64_bit_kernel() {
	local v8=6.12.25+rpt-rpi-v8 no_kernel='no 32-bit kernel for this board: use the 64-bit'

	says 'apt install linux-headers-rpi-v8' advice $v8 arm64 bcm2711
	says 'apt install linux-headers-rpi-v7l' advice 6.12.25+rpt-rpi-v7l armhf bcm2711
	refuses arm_64bit=0 advice $v8 armhf bcm2711 6.12.25+rpt-rpi-v7l
	refuses arm_64bit=0 advice 6.1.21-v8+ armhf bcm2711 6.1.21-v7l+
	refuses arm_64bit=0 advice $v8 armhf bcm2837 6.12.25+rpt-rpi-v7
	refuses "$no_kernel" advice $v8 armhf bcm2711 6.12.25+rpt-rpi-v7
	refuses "$no_kernel" advice $v8 armhf bcm2712 6.12.25+rpt-rpi-v7l
}

case_staged_advice_tells_rpi_update_from_an_older_packaged_kernel() {
	mkdir -p "$WORK/pi/var/lib/dpkg/info"
	printf '%s\n' 'Package: raspberrypi-kernel' 'Status: install ok installed' 'Version: 1' \
		'Architecture: all' 'Maintainer: none' 'Description: none' >"$WORK/pi/var/lib/dpkg/status"
	echo /lib/modules/6.1.21-v7+ >"$WORK/pi/var/lib/dpkg/info/raspberrypi-kernel.list"

	says 'apt install raspberrypi-kernel-headers' advice 6.1.21-v7+ armhf bcm2837
	refuses rpi-source advice 6.1.54-v7+ armhf bcm2837
	refuses rpi-source advice 6.12.40-v8-16k+ arm64 bcm2712
}

case_staged_advice_comes_from_plain_make_too() {
	refuses rpi-source make -C "$TOP" modules KVER=6.12.40-v7+
}

case_advice_after_rpi_update_comes_from_make_install_and_the_packages() { on built after_rpi_update; }
after_rpi_update() {
	echo 6.12.40-v8+ >/etc/kernel-release
	mkdir /lib/modules/6.12.40-v8+
	rm "/lib/modules/$RELEASE/build"
	refuses $'nothing was changed.\nNo package has the headers' make_install
	says "Raspberry Pi's rpi-source" install_debs
}
