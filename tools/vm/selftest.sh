#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# selftest.sh FOLDER: builds the kselftest there, runs it on this machine's panels, and writes
# a report.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

tests=$TOP/tools/testing/selftests/drivers/retrolcd
mkdir -p "$1"
output=$(realpath "$1")
report=$output/report.txt
source=${KERNEL_SOURCE:-$("$VM/kselftest.sh")}
source=$(realpath "${source%/tools/testing/selftests}")

make_tests=(make -s -C "$tests" OUTPUT="$output" KERNEL_SOURCE="$source")
as_root=(env MAKEFLAGS= RETROLCD_KEY_WAIT="${RETROLCD_KEY_WAIT:-}")
[ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")

describe_machine() {
	sed -n '1s/^retrolcd (\(.*\)).*/retrolcd \1/p' "$TOP/debian/changelog"
	uname -rm
	[ ! -e /proc/device-tree/model ] || tr '\0' '\n' </proc/device-tree/model
	git -C "$TOP" describe --always --dirty 2>/dev/null || true
	grep -hs '^dtoverlay=' /boot/firmware/config.txt /boot/config.txt || true
	"${as_root[@]}" dmesg 2>&1 | grep -Ei 'retrolcd|hd61202|hd66728|upd722' | tail -n 40 || true
}

MAKEFLAGS='' "${make_tests[@]}"
"${as_root[@]}" "${make_tests[@]}" run_tests 2>&1 | tee "$report" || true
describe_machine | sed 's/^/# /' >>"$report"

failed=$(grep -c '^not ok' "$report" || true)
passed=$(grep '^# ok' "$report" | grep -vc '# SKIP' || true)
say "the report is in $report"
[ "$failed" = 0 ] || die "$failed of the programs failed"
[ "$passed" != 0 ] || die "no test ran: the SKIP lines above say why"
say "$passed tests passed, and none failed"
