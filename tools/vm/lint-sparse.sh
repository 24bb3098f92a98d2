#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# lint-sparse.sh FOLDER: runs sparse on those of $SPARSE_FILES that modules.sh has built in FOLDER
# for $KERNEL. Any message fails the check.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

out=$(realpath "$1")
export SPARSE_RECORD=$out/sparse.files
: >"$SPARSE_RECORD"

# With the flags of modules.sh, so that nothing is compiled again.
"$VM/kbuild.sh" "$KERNEL" "$out" W=1 KCFLAGS=-Werror C=2 CHECK="$VM/sparse-listed.sh" modules |
	tee "$out/sparse.log"
say "sparse read $(wc -l <"$SPARSE_RECORD") files"
[ ! -s "$out/sparse.log" ]
