# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# A Debian system that imitates a Raspberry Pi: uname names an arm64 kernel, that kernel's headers
# are installed, and the compilers are cross compilers. A "state" is such a system after some steps,
# such as a clone or an install. Each state is made once in a run, and cases start from a copy.

# inside LAYERS FOLDER FUNCTION [ARGUMENT...]: runs the function in that system
inside() {
	enter "$1" "$2" "$(declare -p RELEASE KERNELS CROSS; declare -f)
		set -Eu; trap 'echo \"failed: \$BASH_COMMAND\" >&2' ERR
		[ ! -d /home/pi/retrolcd ] || cd /home/pi/retrolcd
		$(printf '%q ' "${@:3}")"
}

# state NAME: prints the state's layers. The function make_NAME makes the state from a lower one.
state() {
	local lower

	case $1 in
	bare) lower=$(layers_bare) ;;
	user) lower=$(layers_user) ;;
	pi) lower=$(layers_cross) ;;
	cloned | built) lower=$(state pi) ;;
	packaged) lower=$(state built) ;;
	esac
	if [ ! -e "$RUN/$1/made" ]; then
		[ ! -e "$RUN/$1" ] || fail "the state '$1' could not be made for an earlier case"
		mkdir -p "$RUN/$1/changes"
		[[ $1 != @(bare|user|pi) ]] || copy_checkout "$RUN/$1/changes/srv/retrolcd"
		inside "$lower" "$RUN/$1" "make_$1" >&2
		touch "$RUN/$1/made"
	fi
	echo "$RUN/$1/changes:$lower"
}

# on STATE FUNCTION [ARGUMENT...]: the function's changes last until the end of the case
on() {
	local layers name

	[ "$(id -u)" = 0 ] || skip "mounting a system needs root"
	"$VM/packages.sh" mmdebstrap
	declare -gA KERNELS
	for name in 6.1 6.12; do
		KERNELS[$name]=$("$VM/kernel.sh" $name)
	done
	RELEASE=$(release_of 6.12)
	CROSS=(CC=aarch64-linux-gnu-gcc PKG_CONFIG=aarch64-linux-gnu-pkg-config
		CROSS_COMPILE=aarch64-linux-gnu-)
	layers=$(state "$1")
	inside "$layers" "$WORK" "${@:2}"
}

# The copy includes changes that are not committed yet.
copy_checkout() {
	mkdir -p "$1"
	git -C "$TOP" ls-files -z --cached --others --exclude-standard |
		tar -C "$TOP" -c --null --ignore-failed-read -T - | tar -x --no-same-owner -C "$1"
}

release_of() {
	basename "${KERNELS[$1]}"/lib/modules/*
}

# The functions below run inside the system.

as_pi() {
	runuser -u pi -- "$@"
}

make_install() {
	as_pi sudo make install "${CROSS[@]}" "$@"
}

# add_kernel NAME [MODULE...]: installs only a few of the kernel's modules, to keep depmod quick
add_kernel() {
	local from=${KERNELS[$1]} release file

	release=$(release_of "$1")
	modprobe -d "$from" -S "$release" -a --show-depends drm_kms_helper drm_shmem_helper evdev \
		matrix-keymap "${@:2}" | awk '$1 == "insmod" { print $2 }' | while read -r file; do
		install -D -m 644 "$file" "${file#"$from"}"
	done
	cp "$from/lib/modules/$release"/modules.{order,builtin,builtin.modinfo} "/lib/modules/$release"
	cp "$from/boot/config-$release" /boot
	touch "/boot/vmlinuz-$release"
	depmod "$release"
}

# As the postinst of Debian's headers does.
run_header_hooks() {
	env "${CROSS[@]}" run-parts --report --exit-on-error --arg="$1" /etc/kernel/header_postinst.d ||
		fail "$(tail -n 30 /var/lib/dkms/retrolcd/*/build/make.log)"
}

add_headers() {
	ln -s "${KERNELS[$1]}/build" "/lib/modules/$(release_of "$1")/build"
	[ ! -d /etc/kernel/header_postinst.d ] || run_header_hooks "$(release_of "$1")"
}

make_bare() {
	echo "127.0.0.1 localhost $HOSTNAME" >/etc/hosts
	useradd -m pi
	echo 'pi ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/pi
	mkdir -p /boot/firmware/overlays
	echo dtparam=audio=on >/boot/firmware/config.txt
	echo other >/boot/firmware/overlays/other.dtbo
	echo 'The file has moved to /boot/firmware.' >/boot/config.txt
	ln -s firmware/overlays /boot/overlays

	echo "$RELEASE" >/etc/kernel-release
	mv /usr/bin/uname /usr/bin/uname.real
	cat >/usr/bin/uname <<-'END'
		#!/bin/sh
		case $1 in
		-r) cat /etc/kernel-release ;;
		-m) echo aarch64 ;;
		*) uname.real "$@" ;;
		esac
	END
	chmod +x /usr/bin/uname
	add_kernel 6.12

	chown -R pi: /srv/retrolcd
	as_pi sh -ec 'cd /srv/retrolcd; git init -q -b main; git add -A
		git -c user.name=test -c user.email=test@localhost commit -qm test
		git clone -q file:///srv/retrolcd /home/pi/retrolcd'
}

make_user() {
	make_bare
}

make_pi() {
	make_bare
	add_headers 6.12
	ln -s /usr/bin/ccache /usr/local/bin/aarch64-linux-gnu-gcc
	ln -s /usr/bin/ccache /usr/local/bin/aarch64-linux-gnu-gcc-12
	printf '%s\n' 'hash_dir = false' 'sloppiness = include_file_mtime,include_file_ctime' \
		>/etc/ccache.conf
	echo 'DPkg::Path "/usr/local/bin:/usr/sbin:/usr/bin";' >/etc/apt/apt.conf.d/ccache
	list_system >/var/log/system
}

# Lists every file except logs, caches, dpkg's database and the signing key that DKMS creates.
list_system() {
	find / \( -path /proc -o -path /dev -o -path /root -o -path /home -o -path /run -o \
		-path /var/log -o -path /var/cache -o -path /var/lib/dpkg -o -path /var/lib/apt -o \
		-path '/var/lib/dkms/mok.*' -o -path /var/lib/systemd/deb-systemd-helper-enabled -o \
		-path /var/lib/sudo \) -prune -o -print | sort
	find /boot -type f -exec md5sum {} + | sort
	grep -rl retrolcd /lib/modules/*/modules.* || true
}

expect_system_as_it_was() {
	list_system | diff /var/log/system -
}

# expect_modules RELEASE: DKMS has built every module for that kernel, and udev can find each chip's
# module
expect_modules() {
	local chip

	says ": installed" dkms status retrolcd -k "$1"
	for chip in drivers/*/Kbuild; do
		chip=$(cut -d/ -f2 <<<"$chip")
		says "$1 " modinfo -k "$1" -F vermagic "$chip"
		says "/$1/updates/dkms/retrolcd.ko" modprobe -S "$1" --show-depends \
			"$(modinfo -k "$1" -F alias "$chip" | sed -n '/^of:/ { s/\*/x/g; p; q }')"
	done
}

# expect_overlays FOLDER
expect_overlays() {
	local file

	for file in overlays/*-overlay.dts; do
		overlays/compile.sh "$file" - | cmp - "$1/$(basename "$file" -overlay.dts).dtbo"
	done
}

expect_second_kernel_to_be_built() {
	add_kernel 6.1
	add_headers 6.1
	expect_modules "$(release_of 6.1)"
	expect_modules "$RELEASE"
}

# add_unfit_kernel RELEASE SED-SCRIPT-FOR-ITS-CONFIGURATION: adds a kernel for which builds fail
add_unfit_kernel() {
	mkdir -p "/lib/modules/$1/build/include"
	echo 'not a makefile' >"/lib/modules/$1/build/Makefile"
	sed "$2" "/boot/config-$RELEASE" | tee "/boot/config-$1" >"/lib/modules/$1/build/.config"
	touch "/boot/vmlinuz-$1"
}

expect_unfit_kernels_to_be_skipped() {
	local release change reason

	while read -r release change reason; do
		add_unfit_kernel "$release" "$change"
		says "retrolcd: skipping Linux $release: $reason" run_header_hooks "$release"
		says "retrolcd: skipping Linux $release: $reason" /etc/kernel/postinst.d/dkms "$release"
		[ -z "$(find "/lib/modules/$release" -name '*.ko*')" ]
	done <<-END
		7.4.0-1-arm64 ; retrolcd supports Linux 6.1 to 7.3
		5.15.0-1-arm64 ; retrolcd supports Linux 6.1 to 7.3
		6.13.0-1-cloud-arm64 /^CONFIG_DRM=/d its configuration lacks CONFIG_DRM
	END
	expect_modules "$RELEASE"
}

# Follows the manual and the advice in /var/log/install, and then lists the files to boot with.
prepare_boot() {
	sed -n 's/^    \(dtoverlay=[a-z0-9]*\).*/\1/p' /var/log/install >>/boot/firmware/config.txt
	$1 >&2
	cd /
	find usr etc -path usr/src -prune -o -path '*retrolcd*' ! -type d -print |
		tar -c -T - boot/firmware "usr/lib/modules/$RELEASE"
}
