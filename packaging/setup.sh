#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# setup.sh: installs the packages that are missing and then retrolcd, and runs "retrolcd setup".
# It takes the same variables as install.sh, except DESTDIR.
users_locale=${LC_ALL-}
# shellcheck source=packaging/lib.sh
. "${0%/*}/lib.sh"

kernel=${KVER:-$(uname -r)}
headers=/lib/modules/$kernel/build/Makefile

# Nothing is installed on a system where retrolcd could not follow.
check_system() {
	local why

	[ "$(id -u)" = 0 ] || die "this needs root. Run: sudo make setup"
	[ -z "${DESTDIR-}" ] || die "make setup is for this machine, so it takes no DESTDIR"
	[ "$(dpkg-query -W -f '${db:Status-Status}' retrolcd 2>/dev/null)" != installed ] ||
		die "retrolcd's Debian packages are installed already. Run: sudo retrolcd setup"
	# shellcheck source=/dev/null
	why=$(. ./dkms.conf && retrolcd_objection "$kernel")
	[ -z "$why" ] || die "cannot install for Linux $kernel: $why. Nothing was changed."
	[ -e "$headers" ] || why=$(packaging/headers-advice "$kernel") ||
		die "Linux $kernel has no headers here, so nothing was changed." "$why"
	packaging/boot-overlays check
}

# The headers' metapackage follows kernel upgrades, but may be ahead of the running kernel.
need_headers() {
	local exact=linux-headers-$kernel

	MISSING+=("$(packaging/headers-package "$kernel")")
	[ "${MISSING[-1]}" = "$exact" ] ||
		! apt-cache show -o APT::Cmd::Pattern-Only=true "$exact" >/dev/null 2>&1 ||
		MISSING+=("$exact")
}

install_packages() {
	need_build_tools
	need dkms command -v dkms
	[ ${#MISSING[@]} != 0 ] || [ ! -e "$headers" ] || return 0
	command -v apt-get >/dev/null ||
		die "this system has no apt-get. Install what 'sudo make install' asks for."

	apt-get -q update || say "warning: apt could not update all its lists"
	[ -e "$headers" ] || need_headers
	echo "Installing the packages that are missing: ${MISSING[*]}"
	apt-get -q install --yes --no-install-recommends "${MISSING[@]}" ||
		die "apt could not install those packages, so retrolcd is not installed." \
			"If apt lacks this kernel's headers, run \"sudo apt full-upgrade\" and reboot."
}

check_system
# Standard input may be a pipe of answers for "retrolcd setup".
install_packages </dev/null
RETROLCD_SETUP_FOLLOWS=1 packaging/install.sh install </dev/null
echo
LC_ALL=$users_locale exec "${PREFIX:-/usr/local}/bin/retrolcd" setup
