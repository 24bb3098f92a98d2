#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The tests of installing. Those named staged_ need no root and take seconds.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../tools/vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"
# shellcheck source=packaging/tests/manual.sh
. "${0%/*}/manual.sh"

unset MAKEFLAGS MAKELEVEL
for part in root pi boot staged-cases clone-cases setup-cases package-cases desktop-cases fat-cases \
	initramfs-cases kernel-cases advice-cases host-cases pc-cases; do
	# shellcheck source=/dev/null
	. "${0%/*}/$part.sh"
done

run_cases "$@"
