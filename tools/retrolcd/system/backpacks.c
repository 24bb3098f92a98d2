// SPDX-License-Identifier: GPL-2.0-only
/* The file of backpacks that no device tree describes. Each row is an adapter and a line. */
#include <sys/stat.h>

#include "system.h"

#define BLANKS " \t\r"
#define HEADING \
	"# An I2C adapter and its backpack, from 'retrolcd setup'. Delete a row to forget it.\n"

unsigned int backpack_address(const char *line)
{
	const char *address = line_value(line, "addr");

	return address ? strtoul(address, NULL, 0) : FIRST_BACKPACK_ADDRESS;
}

struct saved_backpack *backpacks_read(void)
{
	struct saved_backpack *first = NULL, **last = &first;
	size_t size = 0;
	char *rest = read_bytes(SAVED_BACKPACKS, &size);
	unsigned int number = 0;

	if (!rest && errno != ENOENT)
		die("cannot read " SAVED_BACKPACKS ": %m");
	if (rest && strlen(rest) != size)
		die(SAVED_BACKPACKS " is binary or UTF-16. Save it as UTF-8.");
	rest = rest ? utf8_skip_byte_order_mark(rest) : NULL;
	for (char *text; rest && *rest && (text = strsep(&rest, "\n"));) {
		struct saved_backpack *row = allocate(1, sizeof(*row));
		char *start = format("%.*s", (int)strcspn(text, "#"), text);

		row->text = text;
		row->where = format("line %u of " SAVED_BACKPACKS, ++number);
		row->identity = strtok_r(start, BLANKS, &start) ?: "";
		row->line = line_tidy(start);
		if (strchr(text, '\r') && strchr(text, '\r')[1])
			die("%s ends in CR alone. Save the file with LF or CR LF.", row->where);
		*last = row;
		last = &row->next;
	}
	return first;
}

void backpacks_write(const struct saved_backpack *rows)
{
	const char *text = exists(SAVED_BACKPACKS) ? "" : HEADING;

	for (; rows; rows = rows->next)
		text = format("%s%s\n", text, rows->text);
	mkdir(SAVED_FOLDER, 0755);
	if (!replace_file(SAVED_BACKPACKS, text, strlen(text)))
		die("cannot write " SAVED_BACKPACKS ": %m");
}
