// SPDX-License-Identifier: GPL-2.0-only
/* The manual's checklists for a blank glass are the command's, word for word and in order. */
#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "../../retrolcd/doctor/checklist.h"
#include "../test.h"

#define PAGE		"Documentation/troubleshooting.rst"
#define PAGE_SIZE	65536

static const struct {
	const char *name;
} chips[] = { { "hd61202" }, { "hd66728" }, { "upd7228" }, { "upd7225" } };

/* The page, with one space for each run of white space. */
static const char *read_page(void)
{
	static char page[PAGE_SIZE];
	FILE *file = fopen(PAGE, "r");
	size_t length = 0;

	CHECK(file);
	for (int byte; (byte = fgetc(file)) != EOF && length + 1 < sizeof(page);)
		if (!isspace(byte) || (length && page[length - 1] != ' '))
			page[length++] = isspace(byte) ? ' ' : byte;
	fclose(file);
	page[length] = '\0';
	return page;
}

TEST_TABLE(checklist_is_in_the_manual_for, chips)
{
	const char *mark = test_format(".. checklist %s ", row->name);
	const char *at = strstr(read_page(), mark);

	CHECK_MSG(at, "%s lacks '%s'", PAGE, mark);
	at += strlen(mark);
	for (const struct blank_cause *entry = blank_causes; entry->cause; entry++) {
		const char *item;

		if (strncmp(entry->overlays, row->name, strlen(row->name)))
			continue;
		item = test_format("#. %s%s**%s** %s ", entry->only ?: "", entry->only ? ": " : "",
				   entry->cause, entry->remedy);
		CHECK_MSG(!strncmp(at, item, strlen(item)), "%s lacks:\n%s", PAGE, item);
		at += strlen(item);
	}
	CHECK_MSG(strncmp(at, "#. ", strlen("#. ")), "%s has one item too many: %.60s", PAGE, at);
}
