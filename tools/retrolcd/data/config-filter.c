// SPDX-License-Identifier: GPL-2.0-only
/* The conditional filters of config.txt, and which of them this board passes. */
#include "config-txt.h"

#define REVISION_IS_NEW_STYLE 0x800000
#define REVISION_TYPE(revision) ((revision) >> 4 & 0xff)
/* All old-style revisions are first models. */
#define TYPE_OF_OLD_STYLE 0x01

/* By the type in the board's revision code. */
static const char *const model_filters[] = {
	[0x00] = "[pi1]", [0x01] = "[pi1]", [0x02] = "[pi1]", [0x03] = "[pi1]",
	[0x04] = "[pi2]",
	[0x06] = "[pi1][cm1]",
	[0x08] = "[pi3]",
	[0x09] = "[pi0]",
	[0x0a] = "[pi3][cm3]",
	[0x0c] = "[pi0][pi0w]",
	[0x0d] = "[pi3][pi3+]", [0x0e] = "[pi3][pi3+]",
	[0x10] = "[pi3][pi3+][cm3+]",
	[0x11] = "[pi4]",
	[0x12] = "[pi0][pi0w][pi02]",
	[0x13] = "[pi4][pi400]",
	[0x14] = "[pi4][cm4]",
	[0x15] = "[pi4][cm4s]",
	[0x17] = "[pi5]",
	[0x18] = "[pi5][cm5]", [0x1a] = "[pi5][cm5]",
	[0x19] = "[pi5][pi500]",
};

static const struct {
	const char *start;
	enum filter_kind kind;
} kinds[] = {
	{ "[none]", FILTER_NONE }, { "[pi", FILTER_MODEL }, { "[cm", FILTER_MODEL },
	{ "[board-type=", FILTER_MODEL }, { "[0x", FILTER_SERIAL }, { "[edid=", FILTER_EDID },
	{ "[gpio", FILTER_GPIO }, { "[tryboot]", FILTER_TRYBOOT }, { "[", FILTER_OTHER },
};

static bool begins(const char *filter, const char *start)
{
	return !strncasecmp(filter, start, strlen(start));
}

void filters_add(struct filters *filters, const char *line)
{
	const char *filter = format("%.*s", (int)strcspn(line, "]") + 1, line);
	size_t i = 0;

	if (begins(filter, "[all]")) {
		*filters = (struct filters){};
		return;
	}
	/* This one only picks the port that HDMI settings are for. */
	if (begins(filter, "[hdmi:"))
		return;
	while (!begins(filter, kinds[i].start))
		i++;
	filters->of_kind[kinds[i].kind] = filter;
}

static enum verdict applies_if(bool condition)
{
	return condition ? APPLIES : DOES_NOT_APPLY;
}

static enum verdict judge_model(const char *filter)
{
	uint32_t revision = read_cell(DEVICE_TREE "/system/linux,revision");
	uint32_t type = TYPE_OF_OLD_STYLE;

	if (!revision)
		return MAY_APPLY;
	if (revision & REVISION_IS_NEW_STYLE)
		type = REVISION_TYPE(revision);
	if (begins(filter, "[board-type="))
		return applies_if(strtoul(strchr(filter, '=') + 1, NULL, 0) == type);
	if (type >= ARRAY_SIZE(model_filters) || !model_filters[type])
		return MAY_APPLY;
	return applies_if(strcasestr(model_filters[type], filter));
}

/* The filter has the last eight digits. */
static enum verdict judge_serial(const char *filter)
{
	const char *serial = read_text(DEVICE_TREE "/serial-number");

	if (!serial)
		return MAY_APPLY;
	return applies_if((uint32_t)strtoull(serial, NULL, 16) == strtoull(filter + 1, NULL, 16));
}

static enum verdict judge(enum filter_kind kind, const char *filter)
{
	switch (kind) {
	case FILTER_NONE:
		return DOES_NOT_APPLY;
	case FILTER_MODEL:
		return judge_model(filter);
	case FILTER_SERIAL:
		return judge_serial(filter);
	case FILTER_TRYBOOT:
		return applies_if(read_cell(DEVICE_TREE "/chosen/bootloader/tryboot"));
	default:
		return MAY_APPLY;
	}
}

struct condition filters_judge(const struct filters *filters)
{
	struct condition worst = { .verdict = APPLIES };

	for (enum filter_kind kind = 0; kind < FILTER_KINDS; kind++) {
		const char *filter = filters->of_kind[kind];
		enum verdict verdict = filter ? judge(kind, filter) : APPLIES;

		if (verdict > worst.verdict)
			worst = (struct condition){ verdict, filter };
	}
	return worst;
}
