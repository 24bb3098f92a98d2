# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# What the scripts here share. They run on the user's machine, and install nothing with apt.

set -euo pipefail
shopt -s inherit_errexit nullglob
umask 022
export LC_ALL=C
PATH=$PATH:/usr/sbin:/sbin
# The kernel's build must not inherit our make's options.
unset MAKEFLAGS MFLAGS MAKELEVEL

cd "$(dirname "${BASH_SOURCE[0]}")/.."
VERSION=$(sed -n '1s/^retrolcd (\(.*\)).*/\1/p' debian/changelog)

# shellcheck source=tools/lib/messages.sh
. tools/lib/messages.sh

[ "$VERSION" ] || die "the first line of debian/changelog has no version"

# Lists the source files of the drivers, without the files that a build in the checkout generates.
driver_sources() {
	printf '%s\n' Kbuild Kconfig
	find drivers -type f \( -name Kbuild -o -name '*.[ch]' -o -name '*.sh' \) ! -name '*.mod.c'
}

MISSING=()

# need PACKAGE COMMAND...: adds the package to MISSING if the command fails
need() {
	"${@:2}" >/dev/null 2>&1 || MISSING+=("$1")
}

need_build_tools() {
	local line packages

	line=$(packaging/dependencies missing)
	read -ra packages <<<"$line"
	MISSING+=("${packages[@]}")
}

# refuse_if_missing [ADVICE...]
refuse_if_missing() {
	[ ${#MISSING[@]} = 0 ] ||
		die "some packages are missing, so nothing was changed. Install them with:" \
			"  sudo apt install --no-install-recommends ${MISSING[*]}" "$@"
}
