#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# install.sh install|uninstall
# The variables PREFIX, KVER, FIRMWARE and DESTDIR are optional. With DESTDIR, this only copies
# files. Nothing is built in the checkout, so root leaves no files there.
root=${DESTDIR:+$(realpath -m "$DESTDIR")}
# shellcheck source=packaging/lib.sh
. "${0%/*}/lib.sh"

prefix=$(realpath -sm "${PREFIX:-/usr/local}")
kernel=${KVER:-$(uname -r)}
# The manifest lists the installed files, and the folders made for them. A folder ends in a slash.
manifest=$root/var/lib/retrolcd/files
skipped_by_dkms=77

check_system() {
	[ "$(id -u)" = 0 ] || die "this needs root. Run: sudo make $1"
	if { dpkg-query -W -f '${db:Status-Status}\n' retrolcd retrolcd-dkms 2>/dev/null || true; } |
		grep -vx 'not-installed\|config-files' >/dev/null; then
		die "retrolcd's Debian packages are installed. To remove them, run:" \
			"  sudo apt purge retrolcd retrolcd-dkms"
	fi
}

check_kernel() {
	local why advice=()

	# DKMS would forget the choice at the next kernel.
	[ -z "${!CONFIG_RETROLCD*}" ] ||
		die "make install builds every part that the kernel allows. Nothing was changed." \
			"${!CONFIG_RETROLCD*} is for plain make: see Documentation/kernels.rst."
	# shellcheck source=/dev/null
	why=$(. ./dkms.conf && retrolcd_objection "$kernel")
	[ -z "$why" ] || die "cannot install for Linux $kernel: $why. Nothing was changed." \
		"To install for another kernel in /lib/modules, set KVER to its name."
	need dkms command -v dkms
	if [ ! -e "/lib/modules/$kernel/build/Makefile" ]; then
		why=$(packaging/headers-advice "$kernel") ||
			die "Linux $kernel has no headers here, so nothing was changed." "$why"
		MISSING+=("$(packaging/headers-package "$kernel")")
		advice=("The headers must be those of Linux $kernel. If apt has only newer ones, run"
			"\"sudo apt full-upgrade\" and reboot first.")
	fi
	refuse_if_missing "${advice[@]}"
}

installed() {
	[ ! -e "$manifest" ] || cat "$manifest"
}

dkms_versions() {
	installed | sed -n 's|^/usr/src/retrolcd-\(.*\)/dkms.conf$|\1|p'
}

# Prints the kernels to build for: the chosen kernel; the newest kernel of the same flavour, which
# the next boot may run; and any kernel that has the modules now. A Pi also has kernels for other
# models. Those are left out, because each build takes minutes.
kernels() {
	local headers=(/lib/modules/*-"${kernel##*-}"/build/Makefile)

	echo "$kernel"
	{
		printf '%s\n' "${headers[@]}" | cut -d/ -f4 | sort -V | tail -n 1
		for headers in /lib/modules/*/build/Makefile; do
			[ -z "$(find "${headers%/build/*}" -name 'retrolcd.ko*')" ] ||
				cut -d/ -f4 <<<"$headers"
		done
	} | sort -uV | grep -vxF -e "$kernel" -e '' || true
}

# add_modules VERSION KERNEL...
add_modules() {
	local release status

	dkms add "retrolcd/$1" >/dev/null || return
	for release in "${@:2}"; do
		echo "Building retrolcd $1 for Linux $release"
		dkms build "retrolcd/$1" -k "$release" >/dev/null && status=0 || status=$?
		[ $status != $skipped_by_dkms ] || continue
		[ $status = 0 ] && dkms install --force "retrolcd/$1" -k "$release" >/dev/null || return
	done
}

remove_modules() {
	[ -z "$(dkms status "retrolcd/$1" 2>/dev/null)" ] || dkms remove "retrolcd/$1" --all >/dev/null
}

# If the build fails or is interrupted, this restores the version that was installed before.
replace_modules() {
	local source=/usr/src/retrolcd-$VERSION log=/var/log/retrolcd-build.log releases old

	mapfile -t releases < <(kernels)
	old=$(dkms_versions | head -n 1)
	trap : HUP INT TERM
	[ -z "$old" ] || remove_modules "$old"
	remove_modules "$VERSION"
	[ ! -e "$source" ] || mv "$source" "$work/earlier"
	cp -r "$work/root$source" "$source"
	rm -f $log
	# DKMS skips a kernel whose trial build has failed, but the chosen kernel needs the modules.
	if add_modules "$VERSION" "${releases[@]}" &&
		[[ $(dkms status "retrolcd/$VERSION" -k "$kernel") == *": installed"* ]]; then
		trap - HUP INT TERM
		return
	fi

	cp "/var/lib/dkms/retrolcd/$VERSION/build/make.log" $log 2>/dev/null || true
	remove_modules "$VERSION"
	rm -r "$source"
	[ ! -e "$work/earlier" ] || mv "$work/earlier" "$source"
	[ -z "$old" ] || add_modules "$old" "${releases[@]}" || true
	die "the modules did not build, so the installation is as it was. See $log."
}

# Removes the paths on standard input. A folder is removed only if it is empty.
remove_files() {
	local path

	sort -r | while read -r path; do
		if [[ $path != */ ]]; then
			rm -f "$root$path"
		elif [ -d "$root$path" ]; then
			rmdir --ignore-fail-on-non-empty "$root$path"
		fi
	done
}

list_files() {
	local path

	mkdir -p "$work/root/var/lib/retrolcd"
	installed >"$work/old"
	find "$work/root" -mindepth 1 \( -type d -printf '/%P/\n' -o -printf '/%P\n' \) |
		while read -r path; do
			[[ $path == */ && -d $root$path ]] && ! grep -qxF "$path" "$work/old" ||
				echo "$path"
		done | sort >"$work/new"
}

copy_files() {
	local path

	mkdir -p "${manifest%/*}"
	sort -u "$work/old" "$work/new" >"$manifest"
	grep -v '/$' "$work/new" | while read -r path; do
		install -D -m "$(stat -c %a "$work/root$path")" "$work/root$path" "$root$path"
	done
	comm -23 "$manifest" "$work/new" | remove_files
	cat "$work/new" >"$manifest"
}

reload_daemons() {
	[ ! -d /run/systemd/system ] || systemctl daemon-reload
	[ ! -e /run/udev/control ] || udevadm control --reload
}

install_all() {
	local status=0

	need_build_tools
	if [ -z "$root" ]; then
		check_system install
		check_kernel
		packaging/boot-overlays check
	fi
	refuse_if_missing

	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT
	echo "Building the command, the fonts and the overlays"
	packaging/stage.sh "$work/build" "$work/root" "$prefix"
	list_files
	[ "$root" ] || replace_modules
	copy_files
	echo "Installed retrolcd $VERSION${root:+ in $root}"
	if [ -z "$root" ]; then
		reload_daemons
		packaging/refresh-initramfs || status=$?
		"$prefix/share/retrolcd/boot-overlays" install
	fi
	return $status
}

uninstall_all() {
	local version files

	[ "$root" ] || check_system uninstall
	[ -e "$manifest" ] || { echo "retrolcd is not installed${root:+ in $root}" && return; }
	if [ -z "$root" ]; then
		packaging/boot-overlays remove
		[ ! -d /run/systemd/system ] || systemctl --quiet stop retrolcd-console || true
		! command -v systemctl >/dev/null || systemctl --quiet disable retrolcd-console || true
		for version in $(dkms_versions); do
			remove_modules "$version"
		done
		rm -rf /var/log/retrolcd-build.log /var/cache/retrolcd
	fi
	files=$(installed)
	grep -v '/$' <<<"$files" | remove_files
	rm "$manifest"
	remove_files <<<"$files"
	[ "$root" ] || reload_daemons
	echo "Removed retrolcd"
	[ "$root" ] || packaging/refresh-initramfs
}

case ${1-} in
install) install_all ;;
uninstall) uninstall_all ;;
*) die "usage: $0 install|uninstall" ;;
esac
