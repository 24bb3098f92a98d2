# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Boots as the Desktop image does: with Debian's plymouth, and a stand-in for the display manager.

# add_unit NAME TARGET: reads the unit's text from standard input
add_unit() {
	local units=$WORK/guest/etc/systemd/system

	cat >"$units/$1.service"
	mkdir -p "$units/$2.target.wants"
	ln -s "../$1.service" "$units/$2.target.wants"
}

# The splash lasts until well after the panel's driver has loaded, as on a Pi.
add_plymouth() {
	packages+=' plymouth plymouth-themes perl-base /usr/share/fonts'
	cmdline+=' quiet splash plymouth.ignore-serial-consoles'
	mkdir -p "$WORK/guest/etc/plymouth"
	printf '[Daemon]\nTheme=fade-in\nShowDelay=0\n' >"$WORK/guest/etc/plymouth/plymouthd.conf"
	cat >"$WORK/guest/see-splash" <<-'END'
		my ($KDGETMODE, $mode) = (0x4b3b, pack 'i', 0);
		until (-e '/dev/retrolcd/hd61202-fb' && unpack 'i', $mode) {
			sleep 1;
			open my $tty, '<', '/dev/tty1';
			ioctl $tty, $KDGETMODE, $mode;
		}
		sleep 2;
		mkdir '/run/splash-seen';
	END
	add_unit slow-boot multi-user <<-END
		[Unit]
		Before=plymouth-quit.service plymouth-quit-wait.service display-manager.service
		[Service]
		Type=oneshot
		TimeoutStartSec=60
		ExecStart=/usr/bin/perl /see-splash
	END
	echo 'ls -d /run/splash-seen' >"$WORK/guest/job-end"
}

# add_desktop TTY: adds a stand-in display manager, which takes over from plymouth as lightdm does.
# If TTY is not the splash's console, plymouth must quit first, because the kernel does not switch
# away from a console in graphics mode.
add_desktop() {
	add_plymouth
	cat >"$WORK/guest/desktop" <<-END
		my (\$KDSETMODE, \$VT_ACTIVATE, \$VT_WAITACTIVE) = (0x4b3a, 0x5606, 0x5607);
		system $1 == 1 ? 'plymouth deactivate' : 'plymouth quit';
		open my \$tty, '+<', '/dev/tty$1' or die;
		ioctl \$tty, \$VT_ACTIVATE, $1;
		ioctl \$tty, \$VT_WAITACTIVE, $1;
		ioctl \$tty, \$KDSETMODE, 1;
		system 'plymouth quit --retain-splash' if $1 == 1;
		sleep;
	END
	add_unit display-manager graphical <<-END
		[Unit]
		Conflicts=plymouth-quit.service getty@tty$1.service
		After=plymouth-quit.service plymouth-start.service systemd-user-sessions.service
		[Service]
		ExecStart=/usr/bin/perl /desktop
	END
	cat >>"$WORK/guest/job-end" <<-'END'
		systemctl restart retrolcd-console
		echo "restarted $(systemctl is-active retrolcd-console) $(cat /sys/class/tty/tty0/active)"
		retrolcd show --text Hello && sleep 1 && ask art | grep -q '#' && echo "picture shown"
	END
}

# expect_desktop_to_keep TTY
expect_desktop_to_keep() {
	grep -qx /run/splash-seen "$WORK/console"
	grep -qx "active tty$1" "$WORK/console"
	grep -qx "restarted active tty$1" "$WORK/console"
	grep -qx 'picture shown' "$WORK/console"
}

case_desktop_splash_ends_and_the_console_moves() {
	expect_console_after_boot cloned add_plymouth
	grep -qx /run/splash-seen "$WORK/console"
}

desktop_on_tty7() { add_desktop 7; }
case_desktop_on_tty7_keeps_the_screen() {
	boot_installed cloned desktop_on_tty7
	expect_desktop_to_keep 7
}

# As GDM does.
desktop_on_tty1() { add_desktop 1; }
case_desktop_on_tty1_keeps_the_screen() {
	boot_installed cloned desktop_on_tty1
	expect_desktop_to_keep 1
	grep -q 'a graphical program has tty1, so it stays' "$WORK/console"
}
