#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# check.sh [--list] [WORD...]: includes follow layers.txt, and no product uses the tests' files.
# shellcheck source=tools/vm/lib.sh
. "${0%/*}/../../vm/lib.sh"
# shellcheck source=tools/lib/cases.sh
. "$TOP/tools/lib/cases.sh"

LAYERS=$TOP/tools/testing/layers
cd "$TOP" || exit

# These two read the tree in the current folder.
check_includes() {
	find drivers packaging tools -name '*.[ch]' ! -name '*.mod.c' \
		-exec awk -f "$LAYERS/includes.awk" "$LAYERS/layers.txt" {} +
}

# Makefiles and scripts could link or source a file without including it. tools/vm runs the tests.
check_builds() {
	find drivers packaging debian tools -path tools/testing -prune -o -path tools/vm -prune -o \
		-name tests -prune -o -type f \( -name '*.mk' -o -name '*.sh' -o -name Makefile -o \
		-name Kbuild -o -name rules \) -exec awk '/^[^#]*testing\// {
			print FILENAME ":" FNR ": a product uses tools/testing"; failed = 1
		} END { exit failed }' {} +
}

# with_line FILE LINE: enters a copy of the tree in which the file has one more line
with_line() {
	mkdir "$WORK/debian"
	cp -r --parents drivers/base packaging tools "$WORK"
	cd "$WORK" || exit
	mkdir -p "${1%/*}"
	echo "$2" >>"$1"
}

case_layers_includes_follow_the_table() {
	check_includes
}

case_layers_no_product_builds_with_the_tests() {
	check_builds
}

case_layers_check_finds_a_product_that_includes_the_tests() {
	with_line tools/demo/guest/new.c '#include "../../testing/test.h"'
	refuses 'new.c:1: tools/demo/ may not include tools/testing/test.h' check_includes
}

case_layers_check_finds_an_include_that_points_upward() {
	with_line tools/sim/new.c '#include "rig/rig.h"'
	refuses 'new.c:1: tools/sim/ may not include tools/sim/rig/rig.h' check_includes
}

case_layers_check_finds_an_include_that_needs_a_search_path() {
	with_line tools/lib/new.c '#include "testing/test.h"'
	refuses 'new.c:1: include testing/test.h by its path' check_includes
}

case_layers_check_finds_a_folder_without_a_row() {
	with_line tools/new/new.c 'int new;'
	refuses "tools/new/new.c:1: this file's folder has no row" check_includes
}

case_layers_check_finds_a_product_that_links_the_tests() {
	with_line tools/demo/new.mk 'SOURCES += tools/testing/test.c'
	refuses 'new.mk:1: a product uses tools/testing' check_builds
}

run_cases "$@"
