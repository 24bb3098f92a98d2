# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boots what was installed under Debian's systemd and udev, with a panel on the simulated board.

MACHINE_OF_BOOT='-M virt -cpu cortex-a53 -smp 2 -m 1024'
PACKAGES_OF_BOOT='base-files base-passwd dash kmod login systemd udev util-linux'

# Does what the Pi's firmware would with config.txt.
merge_tree() {
	local firmware=$WORK/guest/boot/firmware overlay

	overlay=$(sed -n 's/^dtoverlay=//p' "$firmware/config.txt")
	"$VM/wired-tree.sh" "$WORK/boot.dtb" "$MACHINE_OF_BOOT" "$firmware/overlays/$overlay.dtbo"
}

# complete_guest KERNEL SERIAL-PORT: adds what Debian's maintainer scripts would have set up, the
# simulated board, and a unit that runs /job
complete_guest() {
	local guest=$WORK/guest units=$WORK/guest/etc/systemd/system

	cp "$TOP/build/$1/root/usr/lib/modules/$RELEASE/updates/lcdsim.ko" \
		"$guest/usr/lib/modules/$RELEASE/updates"
	depmod -b "$guest" "$RELEASE"
	echo 'root:x:0:0::/root:/bin/sh' >"$guest/etc/passwd"
	printf '%s\n' root:x:0: tty:x:5: video:x:44: input:x:101: >"$guest/etc/group"
	echo pi >"$guest/etc/hostname"
	: >"$guest/etc/machine-id"
	mkdir "$units/getty.target.wants"
	ln -s /lib/systemd/system/getty@.service "$units/getty.target.wants/getty@tty1.service"
	ln -s /dev/null "$units/serial-getty@.service"
	cat >"$units/job.service" <<-END
		[Unit]
		After=multi-user.target
		SuccessAction=poweroff-immediate
		FailureAction=poweroff-immediate
		[Service]
		Type=oneshot
		TimeoutStartSec=60
		ExecStart=/bin/busybox sh /job
		StandardOutput=file:/dev/$2
	END
	mkdir "$units/graphical.target.wants"
	ln -s ../job.service "$units/graphical.target.wants"
}

# The job loads no module and moves no console: the installed files must do both.
boot_job() {
	cat <<-'END'
		busybox --install -s /usr/bin
		for try in $(seq 20); do grep -q login: /dev/vcs1 && break; sleep 1; done
		sleep 1
		ask() { exec 3<>/dev/lcdsim; echo "0.0 $1" >&3; cat <&3; }
		echo
		echo "unit $(systemctl is-active retrolcd-console)"
		echo "node $(stat -Lc '%n %G %a' /dev/retrolcd/hd61202-fb) $(readlink /dev/retrolcd/hd61202-fb)"
		echo "breaches [$(ask breaches)]"
		echo "screen $(od -An -v -tu1 /dev/vcsa1 | xargs)"
		echo "text $(cat /dev/vcs1)"
		ask art | sed 's/^/glass /'
		echo "active $(cat /sys/class/tty/tty0/active)"
		[ ! -e /job-end ] || . /job-end
		journalctl -o cat -u retrolcd-console
	END
}

# Renders the text of the job's "screen" line in the 5x8 font, and compares the result with the
# glass, except for the cursor's cell.
compare_glass() {
	od -An -v -tu1 -j32 -w8 "$(find "$WORK/guest" -name retrolcd-5x8.psf)" | awk '
		NR == FNR { for (i = 1; i <= 8; i++) font[NR - 1, i - 1] = $i; next }
		$1 == "screen" { split($0, screen); rows = $2; columns = $3; at_x = $4; at_y = $5 }
		$1 == "glass" { glass[lines++] = $2 }
		END {
			if (rows != 8 || columns != 25 || lines != 64)
				exit 1
			for (y = 0; y < 64; y++) for (x = 0; x < 125; x++) {
				row = int(y / 8); column = int(x / 5)
				glyph = screen[6 + 2 * (row * columns + column)]
				on = int(font[glyph, y % 8] / 2 ^ (7 - x % 5)) % 2
				if ((row != at_y || column != at_x) && on != (substr(glass[y], x + 1, 1) == "#"))
					exit 1
			}
		}' - "$WORK/console"
}

# boot_installed STATE [FUNCTION]: leaves what the job prints in $WORK/console.
# The function may first change $WORK/guest, and add to $packages and $cmdline.
boot_installed() {
	local layers enable packages=$PACKAGES_OF_BOOT
	local cmdline='rdinit=/lib/systemd/systemd systemd.show_status=error'

	enable=$(manual '^systemctl enable')
	on "$1" prepare_boot "$enable" >"$WORK/installed.tar"
	merged_usr "$WORK/guest"
	tar -x -f "$WORK/installed.tar" -C "$WORK/guest"
	merge_tree
	complete_guest 6.12 ttyAMA0
	"${2:-true}"
	pack "$WORK/guest" >"$WORK/guest.cpio"

	layers="$TOP/build/arm64/base/layer.cpio $WORK/guest.cpio"
	KERNEL=6.12 GUEST_ARCH=arm64 GUEST_LAYERS=$layers PACKAGES=$packages \
		MACHINE=$MACHINE_OF_BOOT QEMU_OPTIONS="-dtb $WORK/boot.dtb" CMDLINE=$cmdline \
		timeout 540 "$VM/boot.sh" "$(boot_job)" </dev/null | tr -d '\r' | tee "$WORK/console"

	grep -qx 'unit active' "$WORK/console"
	grep -qx 'node /dev/retrolcd/hd61202-fb video 660 \.\./fb1' "$WORK/console"
	grep -qxF 'breaches []' "$WORK/console"
	! grep -E 'BUG[: ]|WARNING:|Call trace' "$WORK/console" || fail "the kernel reported a fault"
}

# expect_console_after_boot STATE [FUNCTION]
expect_console_after_boot() {
	boot_installed "$@"
	grep -q '^text .*pi login:' "$WORK/console"
	compare_glass || fail "the glass does not show the console"
}
