# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Tests on a PC: Debian's amd64 kernel, which has no device tree, and no config.txt.

PC_KERNEL=6.12-amd64

# on_pc FUNCTION [ARGUMENT...]
on_pc() {
	[ "$(dpkg --print-architecture)" = amd64 ] || skip "this needs an x86-64 machine"
	declare -gA KERNELS
	# shellcheck disable=SC2034 # pi.sh reads it
	KERNELS[$PC_KERNEL]=$("$VM/kernel.sh" $PC_KERNEL)
	on user as_pc $PC_KERNEL "$@"
}

# as_pc KERNEL FUNCTION [ARGUMENT...]: takes the Pi's parts out of the system, if they are there
as_pc() {
	RELEASE=$(release_of "$1")
	# shellcheck disable=SC2034 # pi.sh reads it
	CROSS=()
	if [ -d /boot/firmware ]; then
		find /boot /lib/modules -mindepth 1 -delete
		echo "$RELEASE" >/etc/kernel-release
		sed -i '/^-m)/d' /usr/bin/uname
		# Debian's package of the headers would bring these.
		apt-get -qq update
		apt-get install --no-install-recommends libelf1 pahole
		add_kernel "$1" i2c-dev
		add_headers "$1"
	fi
	"${@:2}"
}

expect_pc_installation() {
	says ': installed' dkms status retrolcd -k "$RELEASE"
	says /updates/dkms/hd61202.ko modprobe -S "$RELEASE" --show-depends i2c:hd61202-backpack
	says 'sudo retrolcd setup' cat /var/log/install
	! grep -i 'config.txt\|raspberry' /var/log/install || fail "that advice is for a Pi"
	test ! -e /boot/firmware
}

case_pc_installs_from_a_clone() { on_pc install_clone_on_pc; }
install_clone_on_pc() {
	make_install | tee /var/log/install
	expect_pc_installation
	as_pi sudo make uninstall
	[ -z "$(find /lib/modules/ /usr/local -name '*retrolcd*')" ]
}

install_packages_on_pc() {
	$1
	as_pi make deb
	install_debs | tee /var/log/install
	expect_pc_installation
}

list_pc_files() {
	systemctl enable retrolcd-console >&2
	cd /
	find usr etc -path usr/src -prune -o -path '*retrolcd*' ! -type d -print |
		tar -c -T - "usr/lib/modules/$RELEASE"
}

# add_adapter NUMBER: a unit plugs the backpack's adapter in before udev starts
add_adapter() {
	local units=$WORK/guest/etc/systemd/system

	cat >"$WORK/guest/plug" <<-END
		modprobe lcdsim
		for request in 'system hdmi on' '0 add hd61202 select=0x,x0' \\
			'0.0 wire D0=$(seq -s, -f mcp%g 8 15) RS=mcp7 RW=mcp6 E=mcp5 CS1=mcp4,mcp3 RST=mcp2' \\
			'0.0 connect' '0 i2c hidden_writes 1' '0 i2c hidden_bytes 61' '0 adapter $1'; do
			echo "\$request" >/dev/lcdsim
		done
	END
	printf '%s\n' '[Unit]' DefaultDependencies=no Before=systemd-udevd.service \
		'[Service]' Type=oneshot 'ExecStart=/bin/sh -e /plug' >"$units/plug.service"
	mkdir -p "$units/sysinit.target.wants"
	ln -sf ../plug.service "$units/sysinit.target.wants"
}

# boot_pc JOB
boot_pc() {
	pack "$WORK/guest" >"$WORK/guest.cpio"
	KERNEL=$PC_KERNEL GUEST_ARCH=amd64 PACKAGES=$PACKAGES_OF_BOOT \
		GUEST_LAYERS="$TOP/build/amd64/base/layer.cpio $WORK/guest.cpio" \
		MACHINE='-M q35 -m 1024' CMDLINE='rdinit=/lib/systemd/systemd systemd.show_status=error' \
		timeout 900 "$VM/boot.sh" "$1" </dev/null | tr -d '\r' | tee "$WORK/console"
	! grep -E 'BUG[: ]|WARNING:|Call Trace' "$WORK/console" || fail "the kernel reported a fault"
}

# The first boot saves the backpack. In the second boot, its adapter has another number.
case_pc_installs_the_packages_and_boots_to_a_console_on_a_backpack() {
	local enabled=$WORK/guest/etc/systemd/system/multi-user.target.wants/retrolcd-console.service

	on_pc install_packages_on_pc "$(manual '^apt install .*debhelper')"
	on_pc list_pc_files >"$WORK/installed.tar"
	make -s -C "$TOP" guest-system KERNEL=$PC_KERNEL
	RELEASE=$(release_of $PC_KERNEL)
	merged_usr "$WORK/guest"
	tar -x -f "$WORK/installed.tar" -C "$WORK/guest"
	complete_guest $PC_KERNEL ttyS0

	add_adapter 7
	mv "$enabled" "$WORK"
	boot_pc 'echo; retrolcd setup --adapter 7 hd61202-backpack,cs_low && retrolcd doctor &&
		busybox sed "s/^/saved /" /etc/retrolcd/backpacks'
	mkdir -p "$WORK/guest/etc/retrolcd"
	sed -n 's/^saved //p' "$WORK/console" | grep . >"$WORK/guest/etc/retrolcd/backpacks"

	add_adapter 9
	mv "$WORK/${enabled##*/}" "$enabled"
	boot_pc "$(boot_job)"
	grep -qx 'node /dev/retrolcd/hd61202-fb video 660 \.\./fb1' "$WORK/console"
	grep -qxF 'breaches []' "$WORK/console"
	grep -q '^text .*login:' "$WORK/console"
	compare_glass || fail "the glass does not show the console"
}
