#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# packages.sh PACKAGE...: installs the packages that this machine lacks.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

# Lists the installed packages and the names that they provide. On arm64, for example,
# gcc-aarch64-linux-gnu is only a name that gcc provides.
installed() {
	dpkg-query -W -f '${db:Status-Status} ${Architecture} ${Package}, ${Provides}\n' |
		sed -En "s/ \([^)]*\)//g; s/^installed (all|$(dpkg --print-architecture)) //p" |
		tr -s ', ' '\n' | sort -u
}

missing() {
	comm -13 <(installed) <(printf '%s\n' "$@" | sort -u)
}

command -v dpkg-query >/dev/null || die "this needs Debian or Ubuntu, for the packages $*"
[ "$(missing "$@")" ] || exit 0

mkdir -p "$CACHE"
exec 9>"$CACHE/packages.lock"
flock 9
mapfile -t wanted < <(missing "$@")
[ ${#wanted[@]} -gt 0 ] || exit 0

say "installing, as root: ${wanted[*]}"
as_root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" != 0 ]; then
	command -v sudo >/dev/null || die "no sudo here; run as root: apt-get install ${wanted[*]}"
	as_root=(sudo "${as_root[@]}")
fi
"${as_root[@]}" apt-get -qq update >&2 || say "some package lists are stale; trying with them"
"${as_root[@]}" apt-get -qq -o DPkg::Lock::Timeout=300 install --no-install-recommends \
	"${wanted[@]}" >"$CACHE/packages.log" || die "apt-get failed: see $CACHE/packages.log"
