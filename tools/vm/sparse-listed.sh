#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# sparse-listed.sh FLAG... FILE: the kernel's make calls this in place of sparse, for every source
# file. It runs sparse only on the files in $SPARSE_FILES, and adds their names to $SPARSE_RECORD.

for file; do :; done
file=$(realpath -m --relative-to="$TOP" "$file")
case " $SPARSE_FILES " in
*" $file "*) echo "$file" >>"$SPARSE_RECORD" ;;
*) exit 0 ;;
esac

# Debian 12's sparse cannot see that a guard() releases its lock, and would report every one.
if grep -q 'guard(spinlock' "$TOP/$file"; then
	set -- -Wno-context "$@"
fi
exec sparse "$@"
