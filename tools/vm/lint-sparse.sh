#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# lint-sparse.sh FOLDER: runs sparse on those of $SPARSE_FILES that modules.sh has built in FOLDER,
# with the flags that the kernel's build recorded for each. Any message fails.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

out=$(realpath "$1")
failed=0 checked=0
cd "$out/headers"
for file in $SPARSE_FILES; do
	[[ $file == *.c ]] || continue
	record=$out/src/retrolcd/${file%/*}/.$(basename "$file" .c).o.cmd
	[ -e "$record" ] || continue
	flags=$(sed -n '1s/.*-gcc -Wp,[^ ]* \(.*\) -c -o .*/\1/p' "$record")
	[ "$flags" ] || die "cannot read the compiler's flags from $record"
	messages=$(eval "sparse -D__linux__ -Dlinux -D__STDC__ -Dunix -D__unix__ -Wbitwise \
		-Wno-return-void -Wno-unknown-attribute -D__aarch64__ --arch=arm64 -mlittle-endian -m64 \
		${flags//\\#/#} $out/src/retrolcd/$file" 2>&1) || failed=1
	if [ "$messages" ]; then
		printf '%s\n' "${messages//$out\/src\/retrolcd\//}"
		failed=1
	fi
	checked=$((checked + 1))
done
say "sparse read $checked files"
exit $failed
