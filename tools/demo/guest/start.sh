#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# demo-start ARGUMENT...: makes the guest look like an ordinary system, and runs "demo" there.
set -e

PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/usr/games:/opt/busybox
if [ ! -e /etc/passwd ]; then
	echo root:x:0:0::/root:/bin/sh >/etc/passwd
	printf '%s\n' root:x:0: video:x:44: input:x:104: >/etc/group
fi
mkdir -p /usr/local/bin
# There is only root, and the manual's commands say sudo.
if ! command -v sudo >/dev/null; then
	cat >/usr/local/bin/sudo <<-'END'
		#!/bin/sh
		while case $1 in -[EHin] | -s | --) ;; *) false ;; esac; do shift; done
		exec env "${@:-$SHELL}"
	END
	chmod +x /usr/local/bin/sudo
fi
ln -s /usr/bin/demo-request /usr/local/bin/model
ln -s /usr/bin/demo-request /usr/local/bin/board
# The guest has no init that could take the request. This shell becomes the program "demo".
cat >/usr/local/bin/poweroff <<-END
	#!/bin/sh
	[ "\$1" != -f ] || exec busybox poweroff -f
	kill -USR1 $$
END
chmod +x /usr/local/bin/poweroff
ln -s poweroff /usr/local/bin/halt
echo demo >/proc/sys/kernel/hostname
for stream in 0:stdin 1:stdout 2:stderr :fd; do
	ln -sfn "/proc/self/fd/${stream%:*}" "/dev/${stream#*:}"
done
ip link set lo up

SHELL=$(command -v bash || command -v sh)
export SHELL USER=root LANG=C.UTF-8 TERM=tmux-256color SYSTEMD_IGNORE_CHROOT=1
cd /share 2>/dev/null || cd
exec demo "$@"
