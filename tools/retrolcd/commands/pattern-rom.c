// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd pattern rom: pages through a chip's characters, with their codes. */
#include <sys/param.h>

#include "commands.h"

/* A message asks for a code of the ROM by adding it to this code point. */
#define ROM_BASE	0xf000
#define BANK_SIZE	0x100
#define ROW_HEIGHT	8
#define MOST_IN_A_ROW	16
#define LABEL_WIDTH	3

/* Codes from 0x100 are the HD66728's second bank. Every range is a multiple of 16 codes. */
static const struct range {
	const char *chip;
	unsigned int first, end;
} ranges[] = {
	{ "hd66728", 0x10, 0x100 }, { "hd66728", 0x120, 0x180 }, { "hd66728", 0x1a0, 0x200 },
	{ "upd7228", 0x20, 0x80 }, { "upd7228", 0xa0, 0xe0 },
};

struct pager {
	const struct panel *panel;
	unsigned int rows, per_row;
	const char *text, *codes;	/* the page so far, for the glass and for the terminal */
	unsigned int used_rows;
};

/* Returns false if the user has had enough. The page then stays on the glass. */
static bool show_page(struct pager *pager)
{
	int answer;

	if (!panel_set_message(pager->panel, pager->text + 1))
		exit(EXIT_FAILURE);
	printf("Codes%s. Enter goes on. ", pager->codes + 1);
	fflush(stdout);
	pager->text = "";
	pager->codes = "";
	pager->used_rows = 0;
	while ((answer = getchar()) != '\n' && answer != EOF)
		continue;
	return answer != EOF;
}

/* A row can show only one bank, so the codes get a row of their own if the glass has one. */
static void add_glyphs(struct pager *pager, unsigned int first)
{
	const char *label = format("%02X-%02X", first, first + pager->per_row - 1);

	pager->codes = format("%s, %s", pager->codes, label);
	if (pager->rows > 1)
		pager->text = format("%s\n%s\n", pager->text,
				     pager->per_row >= strlen(label) ? label : format("%X", first));
	else if (first < BANK_SIZE && pager->per_row > LABEL_WIDTH)
		pager->text = format("\n%02X ", first);
	else
		pager->text = "\n";
	for (unsigned int i = 0; i < pager->per_row; i++)
		pager->text = format("%s%lc", pager->text, ROM_BASE + first + i);
	pager->used_rows += 2;
}

static struct pager start_pager(const struct panel *panel)
{
	struct pager pager = { panel, (panel->height + 1) / ROW_HEIGHT, MOST_IN_A_ROW, "", "" };
	const char *doubled = panel_attribute(panel, "double_height");
	const char *cells = panel_attribute(panel, "num_chars");
	unsigned int columns;

	if (!cells || panel->segmented || !atoi(cells))
		die("%s shows no characters from a ROM", panel->name);
	if (doubled && *doubled)
		die("first clear double_height: retrolcd set double_height=");
	if (doubled)
		pager.rows = panel->height / ROW_HEIGHT;
	columns = atoi(cells) / pager.rows;
	if (pager.rows == 1 && columns > 2 * LABEL_WIDTH)
		columns -= LABEL_WIDTH;
	while (pager.per_row > MAX(columns, 1U))
		pager.per_row /= 2;
	return pager;
}

int pattern_page_through_rom(const struct panel *panel)
{
	struct pager pager = start_pager(panel);

	/* An HD66728's picture would show through its characters. */
	if (!panel_set_message(panel, ""))
		return EXIT_FAILURE;
	display_show(panel, display_from_glass(panel, display_new_glass(panel)));
	for (const struct range *range = ranges; range < ranges + ARRAY_SIZE(ranges); range++) {
		if (strcmp(range->chip, panel->chip))
			continue;
		for (unsigned int code = range->first; code < range->end; code += pager.per_row) {
			add_glyphs(&pager, code);
			if (pager.used_rows + 2 > pager.rows && !show_page(&pager))
				return EXIT_SUCCESS;
		}
	}
	if (pager.used_rows && !show_page(&pager))
		return EXIT_SUCCESS;
	return panel_set_message(panel, "") ? EXIT_SUCCESS : EXIT_FAILURE;
}
