#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check.sh [--list] [WORD...]: the builds with parts left out that need no kernel to be compiled.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"

unset MAKEFLAGS MAKELEVEL
for part in tree kconfig-cases module-cases command-cases; do
	# shellcheck source=/dev/null
	. "${0%/*}/$part.sh"
done

run_cases "$@"
