#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# coverage.sh MODULES LOGS: the lines of drivers/ that ran, from the counts in the guests' logs.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/lib.sh"

src=$(realpath "$1")/src logs=$2
missed=${logs%/*}/missed-lines.txt

# Prints gcov's annotated listing of the drivers. An object with no .gcda file counts as never run.
gcov_all() {
	(cd "$src" && find retrolcd/drivers -name '*.gcno' -exec aarch64-linux-gnu-gcov -t {} + 2>/dev/null)
}

grep -qs '^gcda ' /dev/null "$logs"/*.log || die "no guest in $logs printed its coverage"
for log in "$logs"/*.log; do
	find "$src" -name '*.gcda' -delete
	tr -d '\r' <"$log" | { grep '^gcda ' || true; } | while read -r _ file data; do
		base64 -d <<<"$data" | gunzip >"$src/$file"
	done
	gcov_all
done | awk -F: -v missed="$missed" '
	$2 + 0 == 0 && $3 == "Source" {
		file = $4
		ours = sub(/^(.*\/)?retrolcd\/drivers\//, "drivers/", file)
	}
	ours && $2 + 0 > 0 && $1 ~ /^ *([0-9]+\*?|#####)$/ {
		line = file ":" $2 + 0
		if (!(line in text))
			lines[file]++
		text[line] = substr($0, length($1 $2) + 3)
		if ($1 !~ /#/ && !(line in ran)) {
			ran[line]
			reached[file]++
		}
	}
	END {
		printf "" >missed
		for (line in text)
			if (!(line in ran))
				print line ":" text[line] | "sort -t: -k1,1 -k2,2n >" missed
		for (file in lines) {
			printf "%-40s %5d of %5d %6.1f%%\n", file, reached[file], lines[file],
				100 * reached[file] / lines[file] | "sort"
			all += lines[file]
			all_reached += reached[file]
		}
		close("sort")
		printf "%-40s %5d of %5d %6.1f%%\n", "total", all_reached, all, 100 * all_reached / all
	}'
say "the lines that did not run are in $missed"
