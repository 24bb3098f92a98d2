#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# total.sh TARGET...: makes each target, even after a failure, and then adds up the results in one
# line. A target is a quoted list of arguments for make. If make fails but no case did, that counts
# as one failure.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

all=$(mktemp)
trap 'rm -f "$all" "$all.now"' EXIT
mkdir -p "$RESULTS"

for target; do
	read -ra arguments <<<"$target"
	echo "# make $target"
	began=$SECONDS status=0
	rm -f "$RESULTS"/*.ktap
	make "${arguments[@]}" || status=$?
	cat /dev/null "$RESULTS"/*.ktap >"$all.now"
	if [ $status != 0 ] && ! grep -q '^not ok' "$all.now"; then
		echo "not ok 0 make $target" >>"$all.now"
	fi
	sed "/^not ok[^(]*\$/s|\$| (make $target)|" "$all.now" >>"$all"
	echo "# make $target took $((SECONDS - began)) s"
done

# Leave all the results in one file, for a total.sh that has called this one.
rm -f "$RESULTS"/*.ktap
cp "$all" "$RESULTS/total.ktap"

awk '/^not ok/ { failed++; sub(/^not ok [0-9]+/, "# failed:"); print; next }
	/^ok .* # SKIP/ { skipped++; next }
	/^ok / { passed++ }
	END {
		printf "%d passed, %d failed%s\n", passed, failed, skipped ? ", " skipped " skipped" : ""
		exit failed > 0
	}' "$all"
