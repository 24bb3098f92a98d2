#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# demo-configure: finishes the installation of the packages that are unpacked in /mnt.
set -e

export DEBIAN_FRONTEND=noninteractive DEBCONF_NONINTERACTIVE_SEEN=true LANG=C.UTF-8
# The files belong to the user who unpacked them on the host.
[ "$(stat -c %u /mnt/usr)" = 0 ] || find /mnt -xdev -exec chown -h 0:0 {} +
printf '#!/bin/sh\nexit 101\n' >/mnt/usr/sbin/policy-rc.d
chmod +x /mnt/usr/sbin/policy-rc.d

# Configure these first: any package may rely on them without declaring so.
for package in base-passwd base-files mawk dpkg libc6; do
	chroot /mnt dpkg --force-depends --force-unsafe-io --configure $package </dev/null
done
chroot /mnt dpkg --force-unsafe-io --configure --pending </dev/null
chroot /mnt ldconfig

# BusyBox goes last in PATH, for the tools that no package has brought: vi, ip, ps and the like.
mkdir -p /mnt/opt/busybox
chroot /mnt busybox --install -s /opt/busybox
mount -o remount,ro /mnt
