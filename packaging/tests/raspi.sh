#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The shipped overlay on QEMU's Raspberry Pi 3, through the kernel's own BCM2835 GPIO driver.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../tools/vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"
# shellcheck source=packaging/tests/manual.sh
. "${0%/*}/manual.sh"

BUILD=$TOP/build
WIRING=(D0=20 D1=21 D2=22 D3=23 D4=24 D5=25 D6=26 D7=27 E=19 RS=16 CS1=12 CS2=13 RW=low RST=high)

make_tree() {
	local kernel

	kernel=$("$VM/kernel.sh" "${KERNEL:?}")
	"$BUILD/overlay-params" "$BUILD/arm64/root/overlays/hd61202.dtbo" "$WORK/panel.dtbo"
	fdtoverlay -i "$kernel"/usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb \
		-o "$WORK/pi.dtb" "$WORK/panel.dtbo"
	# Remove Bluetooth, which would take the serial port that is our console.
	fdtput -r "$WORK/pi.dtb" /soc/serial@7e201000/bluetooth
}

# The job puts the modules where "make" leaves them, and loads them with the manual's commands.
job() {
	cat <<-END
		set -e
		mkdir -p /root/drivers/hd61202 && cd /root
		mv /lib/modules/*/updates/retrolcd.ko .
		mv /lib/modules/*/updates/hd61202.ko drivers/hd61202
		[ ! -e /sys/module/drm ]
		$(manual '^modprobe -a .*retrolcd.ko')
		$(manual '^insmod retrolcd.ko')
		$(manual '^insmod .*/hd61202.ko')
		timeout 10 sh -c 'until [ -e /sys/devices/platform/hd61202/graphics ]; do sleep 1; done'
		echo '$(tr -d '\n' <"$WORK/picture")' | sed 's/./&&&&/g' | tr -d '\n' |
			tr '#.' '\377\000' >/dev/\$(ls /sys/devices/platform/hd61202/graphics)
		sleep 1
		cat /sys/kernel/debug/gpio
	END
}

# Kill QEMU when the job ends. Its Pi cannot power off, and a power-off would blank the glass.
boot() {
	local line output pid

	exec {output}< <(MACHINE="-M raspi3b" PACKAGES=kmod CMDLINE=fbcon=map:9 \
		GUEST_LAYERS="${GUEST_LAYERS/ build\/arm64\/lcdtest.cpio/}" \
		QEMU_OPTIONS="-dtb $WORK/pi.dtb -d trace:memory_region_ops_write -D $WORK/trace" \
		exec "$VM/boot.sh" "($(job)); echo \"job: exit \$?\"; sleep 1000000" </dev/null 2>&1)
	pid=$!
	while read -r -t 300 -u "$output" line && echo "$line"; do
		[[ $line != 'job: exit '* ]] || break
	done
	kill "$pid" || true
	wait "$pid" || true
}

case_raspi3_shows_a_picture_after_the_manuals_insmod_lines() {
	awk 'BEGIN { srand(1); for (i = 1; i <= 128 * 64; i++)
		printf "%s%s", rand() < 0.5 ? "#" : ".", i % 128 ? "" : "\n" }' >"$WORK/picture"
	make_tree
	boot >"$WORK/console"
	cat "$WORK/console"
	grep -q '^job: exit 0' "$WORK/console"
	grep -q 'pinctrl-bcm2835' "$WORK/console"

	"$BUILD/raspi-replay" "${WIRING[@]}" <"$WORK/trace" >"$WORK/glass"
	diff "$WORK/picture" "$WORK/glass"

	"$BUILD/raspi-replay" "${WIRING[@]}" CS1=13 CS2=12 <"$WORK/trace" >"$WORK/glass"
	! cmp -s "$WORK/picture" "$WORK/glass" || fail "crossed wires make no difference"
}

run_cases "$@"
