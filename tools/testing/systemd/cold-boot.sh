#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Sets a guest up as the manual tells a user to, and boots it. observer.sh makes the checks there.
here=${0%/*}
# shellcheck source=tools/vm/lib.sh
. "$here/../../vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"

BOARD='-M virt -cpu cortex-a53 -smp 2 -m 1024'

install_example() {
	local examples=$GUEST_ROOT/usr/share/doc/retrolcd/examples units=$1/etc/systemd/system

	install -D "$examples/now-playing.sh" "$1/usr/local/bin/my-screen"
	install -D -m 644 -t "$units" "$examples/retrolcd-screen.service"
	systemctl_enable "$1" retrolcd-screen.service
	mkdir -p "$units/retrolcd-screen.service.d" "$1/etc/retrolcd/hd61202.d"
	printf '[Service]\nEnvironment=LIGHT_SECONDS=3\n' >"$units/retrolcd-screen.service.d/light.conf"
	echo 99 >"$1/etc/retrolcd/hd61202.d/cutoff"

	# A stand-in for the player, which prints what mpc would.
	printf '#!/bin/sh\nexec cat /etc/song\n' >"$1/usr/local/bin/mpc"
	chmod +x "$1/usr/local/bin/mpc"
	printf '%s\n' "Don't Stop \$(me) \\ \"Now\"" "Édith O'Hara" '[playing] #1/5   1:12/3:45 (32%)' \
		'volume: 80%   repeat: off' >"$1/etc/song"
}

# systemctl_enable ROOT UNIT: makes the link that the unit's WantedBy asks for
systemctl_enable() {
	local units=$1/etc/systemd/system wants

	wants=$units/$(sed -n 's/^WantedBy=//p' "$units/$2").wants
	mkdir -p "$wants"
	ln -s "../$2" "$wants"
}

# The accounts and tools that Debian's maintainer scripts would set up, and a unit that runs /job.
complete_system() {
	local units=$1/etc/systemd/system applet

	echo 'root:x:0:0::/root:/bin/sh' >"$1/etc/passwd"
	printf '%s\n' root:x:0: tty:x:5: video:x:44: input:x:101: >"$1/etc/group"
	: >"$1/etc/machine-id"
	for applet in cat date grep sed sleep; do
		ln -s /usr/bin/busybox "$1/usr/local/bin/$applet"
	done
	ln -s /dev/null "$units/serial-getty@.service"
	cat >"$units/job.service" <<-END
		[Unit]
		SuccessAction=poweroff-immediate
		FailureAction=poweroff-immediate
		[Service]
		Type=oneshot
		TimeoutStartSec=200
		ExecStart=/bin/busybox sh /job
		StandardOutput=file:/dev/ttyAMA0
		[Install]
		WantedBy=multi-user.target
	END
	systemctl_enable "$1" job.service
}

case_cold_boot_runs_now_playing_without_root() {
	"$VM/wired-tree.sh" "$WORK/boot.dtb" "$BOARD" "$GUEST_ROOT/overlays/hd61202.dtbo" \
		backlight_pin=18
	install_example "$WORK/root"
	complete_system "$WORK/root"
	pack "$WORK/root" >"$WORK/root.cpio"

	GUEST_LAYERS="$GUEST_LAYERS $WORK/root.cpio" MACHINE=$BOARD QEMU_OPTIONS="-dtb $WORK/boot.dtb" \
		PACKAGES='base-files base-passwd dash kmod login systemd udev util-linux' \
		CMDLINE='rdinit=/lib/systemd/systemd systemd.show_status=error' \
		"$VM/boot.sh" "$(<"$here/observer.sh")" </dev/null | tr -d '\r' | tee "$log"

	grep -qx 'observer: all is well' "$log"
	! grep -E 'BUG[: ]|WARNING:|Call trace' "$log" || fail "the kernel reported a fault"
}

mkdir -p "$RESULTS"
log=$RESULTS/cold-boot.log
run_cases "$@"
