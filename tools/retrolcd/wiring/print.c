// SPDX-License-Identifier: GPL-2.0-only
/* Puts the output together: the lines for config.txt, the warnings, the diagram and the notes. */
#include "internal.h"

/* The firmware cuts a line at 98 characters, and the manual has room for 76. */
#define CONFIG_WIDTH	76
#define GPIO_CE1	7
#define GPIO_SCLK	11

static const struct {
	const char *chip;
	void (*draw)(struct sheet *sheet);
} chips[] = {
	{ "hd61202", draw_hd61202 },
	{ "hd66728", draw_hd66728 },
	{ "upd7225", draw_upd7225 },
	{ "upd7228", draw_upd7228 },
};

static void print_config(const struct wiring *wiring, FILE *file)
{
	char *rest = format("%s", wiring->line);
	int column = fprintf(file, "dtoverlay=%s", strsep(&rest, ",:"));

	for (char *word; (word = strsep(&rest, ","));) {
		if (!*word)
			continue;
		if (column + 1 + strlen(word) > CONFIG_WIDTH)
			column = fprintf(file, "\ndtparam=%s", word) - 1;
		else
			column += fprintf(file, ",%s", word);
	}
	fputc('\n', file);
}

static void warn_of_pins(struct sheet *sheet)
{
	const struct wiring *wiring = sheet->wiring;
	bool on_spi = wiring->wires[0].flags & WIRE_SPI;

	for (const struct wire *wire = wiring->wires; wire->signal; wire++) {
		if (wire->on_expander || !wire->parameter)
			continue;
		if (header_boot_user(wire->pin))
			sheet_warn(sheet, "GPIO %u has %s on it. It is better to give %s another GPIO.",
				   wire->pin, header_boot_user(wire->pin), wire->parameter);
		if (on_spi && wire->pin >= GPIO_CE1 && wire->pin <= GPIO_SCLK)
			sheet_warn(sheet, "The SPI controller takes GPIO 7 to 11. Give %s another GPIO.",
				   wire->parameter);
	}
}

void wiring_print(const struct wiring *wiring, FILE *file)
{
	char *warnings, *diagram, *notes;
	size_t warnings_size, diagram_size, notes_size;
	struct sheet sheet = {
		.wiring = wiring,
		.warnings = open_memstream(&warnings, &warnings_size),
		.diagram = open_memstream(&diagram, &diagram_size),
		.notes = open_memstream(&notes, &notes_size),
	};

	if (!sheet.warnings || !sheet.diagram || !sheet.notes)
		die("out of memory");
	if (!wiring->brief)
		sheet_warn(&sheet, "Shut the Pi down and unplug it before you change any wire.");
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(wiring->chip, chips[i].chip))
			chips[i].draw(&sheet);
	draw_pulls(&sheet);
	warn_of_pins(&sheet);
	sheet_gap(&sheet);
	if (fclose(sheet.warnings) || fclose(sheet.diagram) || fclose(sheet.notes))
		die("out of memory");

	print_config(wiring, file);
	/* The diagram starts and ends with an empty line. */
	if (wiring->brief)
		fprintf(file, "\n%s%.*s", warnings, (int)diagram_size - 1, diagram);
	else
		fprintf(file, "\n%s%s%s", warnings, diagram, notes);
}
