// SPDX-License-Identifier: GPL-2.0-only
/* Tests of tools/overlay-params, which applies an overlay's parameters as a Raspberry Pi does. */
#include <stdio.h>

#include "../test.h"

#define WORK	BUILD "/host/overlay-params"

/* Each shell variable is one file. */
#define FILES	"in=" WORK ".in out=" WORK ".out base=" WORK ".base tree=" WORK ".tree; "

static const char base[] =
	"/dts-v1/; / { gpio: gpio { phandle = <0x50>; }; other: other { phandle = <0x51>; }; };";

static const char overlay[] =
	"/dts-v1/; /plugin/; / {"
	"fragment@0 { target-path = \"/\"; __overlay__ { node: node@1 { reg = <1>; text = \"old\";"
	"  cells = <1 2>; flag; gpios = <&gpio 3 0>; status = \"okay\"; }; }; };"
	"fragment@1 { target = <&node>; extra: __dormant__ { extra = <&gpio 7>; }; };"
	"fragment@2 { target-path = \"/\"; __dormant__ { friend: friend { here; }; }; };"
	"fragment@3 { target = <&node>; __dormant__ { friend = <&friend>; }; };"
	"__overrides__ { text = <&node>, \"text\"; status = <&node>, \"status\";"
	"  cell = <&node>, \"cells:4\"; far = <&node>, \"cells:12\"; byte = <&node>, \"cells.1\";"
	"  half = <&node>, \"cells;0\"; wide = <&node>, \"cells#0\"; bytes = <&node>, \"cells[\";"
	"  flag = <&node>, \"flag?\"; unflag = <&node>, \"flag!\"; reg = <&node>, \"reg:0\";"
	"  pin = <&node>, \"gpios:4\"; fixed = <&node>, \"cells:0=9\";"
	"  both = <&node>, \"cells:0\", <&node>, \"cells:4\";"
	"  link = <&node>, \"link:0=\", <&other>;"
	"  table = <&node>, \"cells:0{a=5,6}\"; fallback = <&node>, \"text{a=x,='y z'}\";"
	"  extra = <&extra>, \"extra:4\", <0>, \"+1\"; follow = <0>, \"=1\"; oppose = <0>, \"!1\";"
	"  friend = <0>, \"+2+3\"; lonely = <0>, \"+3\"; }; };";

/* Returns the last line that @command prints. */
static const char *run(const char *command)
{
	FILE *shell = popen(test_format("exec 2>&1; " FILES "%s", command), "r");
	char line[256] = "";

	CHECK(shell);
	while (fgets(line, sizeof(line), shell))
		line[strcspn(line, "\n")] = '\0';
	pclose(shell);
	return test_format("%s", line);
}

/* @query is what follows the tree in a call of fdtget. */
static const struct row {
	const char *name, *arguments, *query, *result;
} rows[] = {
	{ "none", "", "/node@1 cells", "1 2" },
	{ "string", "text=new", "/node@1 text", "new" },
	{ "status", "status=off", "/node@1 status", "disabled" },
	{ "cell", "cell=0x10", "/node@1 cells", "1 16" },
	{ "cell_as_a_word", "cell=off", "/node@1 cells", "1 0" },
	{ "cell_with_no_value", "cell", "/node@1 cells", "1 1" },
	{ "cell_past_the_end", "far=4", "/node@1 cells", "1 2 0 4" },
	{ "byte", "byte=1", "/node@1 cells", "65537 2" },
	{ "half", "half=2", "/node@1 cells", "131073 2" },
	{ "wide", "wide=0x300000004", "/node@1 cells", "3 4" },
	{ "bytes", "bytes=00:00:01:0f", "/node@1 cells", "271" },
	{ "flag_off", "flag=off", "-d gone /node@1 flag", "gone" },
	{ "flag_inverted", "unflag", "-d gone /node@1 flag", "gone" },
	{ "flag_back_on", "flag=0,flag", "-d gone /node@1 flag", "" },
	{ "reg_renames", "reg=26", "/node@1a reg", "26" },
	{ "pin_keeps_its_phandle", "pin=9", "/node@1 gpios", "80 9 0" },
	{ "literal", "fixed=1", "/node@1 cells", "9 2" },
	{ "literal_reference", "link", "/node@1 link", "81" },
	{ "two_targets", "both=8", "/node@1 cells", "8 8" },
	{ "last_wins", "cell=3 cell=4", "/node@1 cells", "1 4" },
	{ "table", "table=a", "/node@1 cells", "5 2" },
	{ "table_key_alone", "table=6", "/node@1 cells", "6 2" },
	{ "table_default", "fallback=b", "/node@1 text", "y z" },
	{ "dormant", "", "-d gone /node@1 extra", "gone" },
	{ "woken", "extra=5", "/node@1 extra", "80 5" },
	{ "follows_on", "follow", "/node@1 extra", "80 7" },
	{ "follows_off", "follow,follow=0", "-d gone /node@1 extra", "gone" },
	{ "opposes", "oppose=0", "/node@1 extra", "80 7" },
	{ "local_reference", "friend", "/node@1 friend /friend phandle | uniq | wc -l", "1" },
	{ "retarget", "-r gpio=other", "/node@1 gpios", "81 3 0" },
	{ "suffix", "-s -2", "/node-2@1 reg", "1" },
	{ "unknown", "colour", NULL, "unknown parameter 'colour'" },
	{ "not_a_number", "cell=many", NULL, "cell: 'many' is neither a number nor on or off" },
	{ "not_in_the_table", "table=c", NULL, "table: 'c' is not one of its values" },
	{ "odd_bytes", "bytes=123", NULL, "cells: expected up to 32 hexadecimal bytes" },
	{ "dangling", "lonely", NULL, "friend refers to a node of a dormant fragment" },
};

TEST_TABLE(overlay_params, rows)
{
	const char *error;

	CHECK_STR(run(test_format("dtc -@ -q -O dtb -o $base - <<'EOF'\n%s\nEOF", base)), "");
	CHECK_STR(run(test_format("dtc -@ -q -O dtb -o $in - <<'EOF'\n%s\nEOF", overlay)), "");
	error = run(test_format(BUILD "/overlay-params $in $out %s && echo done", row->arguments));
	if (!row->query) {
		CHECK_MSG(strstr(error, row->result), "the error is '%s'", error);
		return;
	}
	CHECK_STR(error, "done");
	CHECK_STR(run("fdtoverlay -i $base -o $tree $out"), "");
	CHECK_STR(run(test_format("fdtget $tree %s", row->query)), row->result);
}

TEST_CASE(overlay_params_refuses_a_file_that_is_no_overlay)
{
	CHECK(strstr(run(BUILD "/overlay-params LICENSE $out"), "LICENSE: FDT_ERR_BADMAGIC"));
}
