// SPDX-License-Identifier: GPL-2.0-only
/* Checks the values of overlay parameters. */
#include <ctype.h>
#include <fnmatch.h>

#include "../../overlay-params/merge.h"
#include "doctor.h"

/* What a driver takes: one of @choices, or else @low to @high. The first row that fits counts. */
static const struct limit {
	const char *overlays, *parameters, *choices;
	unsigned long low, high;
} limits[] = {
	{ "*", "panel", "1, 2, 3, 4" },
	{ "*", "rotate", "0, 90, 180, 270" },
	{ "hd61202*", "clock_hz", NULL, 50000, 1000000 },
	{ "hd61202*", "speed", NULL, 2000, 1700000 },
	{ "hd61202*", "width", NULL, 1, 256 },
	{ "hd61202*", "height", NULL, 8, 64 },
	{ "hd61202*", "@(mirror|chip?_code)", NULL, 0, 15 },
	{ "hd66728*", "width", NULL, 1, 112 },
	{ "hd66728*", "height", NULL, 8, 80 },
	{ "hd66728*", "offset", NULL, 0, 111 },
	{ "hd66728*", "contrast", NULL, 0, 63 },
	{ "hd66728*", "boost", "3, 4, 5" },
	{ "hd66728*", "boost_divider", "32, 64" },
	{ "hd66728*", "bias", "1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/9.5, 1/10" },
	{ "hd66728*", "alternate_rows", NULL, 1, 32 },
	{ "upd7225*", "commons", NULL, 1, 4 },
	{ "upd7225*", "bias", "1, 2, 3" },
	{ "upd7225*", "frame_divider", "128, 256, 512, 2048" },
	{ "upd7225*", "clock_hz", NULL, 50000, 200000 },
	{ "upd7225*", "digits", NULL, 1, 64 },
	{ "upd7225*", "digit_segments", "7, 14" },
	{ "upd7228*", "clock_hz", NULL, 100000, 1100000 },
	{ "upd7228*", "frame_divider", "1024, 2048, 4096, 8192, 16384" },
	{ "upd7228*", "rows", "8, 16" },
	{ "upd7228*", "width", NULL, 1, 200 },
	{ "upd7228*", "height", NULL, 8, 16 },
	{ "upd7228*", "@(master|chip?_address)", NULL, 0, 3 },
	{ "upd7228*", "chip?_columns", NULL, 1, 50 },
	{ "upd7228*", "@(mirror|bank_swap)", NULL, 0, 15 },
	{ "upd*", "clock_pin", "4, 20" },
	/* These set a cell, where any other number would mean something else. */
	{ "*", "@(cs_low|swap|ce1|id)", NULL, 0, 1 },
};

static bool matches(const char *pattern, const char *name)
{
	return !fnmatch(pattern, name, FNM_EXTMATCH);
}

static const char *limit_fault(const struct limit *limit, const char *value)
{
	char *end;
	unsigned long number = strtoul(value, &end, 0);

	if (limit->choices &&
	    !strstr(format(" %s,", limit->choices), *end ? format(" %s,", value) :
							   format(" %lu,", number)))
		return format("is not one of %s", limit->choices);
	/* The firmware takes words such as "on" and "off" for 1 and 0. */
	if (!limit->choices && *end && limit->low)
		return "is not a number";
	if (!limit->choices && !*end && (number < limit->low || number > limit->high))
		return format("is not from %lu to %lu", limit->low, limit->high);
	return NULL;
}

/* Names the slips that people make in a value. @value may be empty. */
static const char *spelling_fault(const char *name, const char *value)
{
	bool is_pin = matches("*_pin", name);

	if (strpbrk(value, " \t;"))
		return "runs on into more text\nPut a comma between parameters, and no space.";
	if (strpbrk(value, "\"'"))
		return "has quotes, which the firmware takes as part of the value\nRemove them.";
	if (is_pin && !isdigit((unsigned char)*value))
		return format("is not a number\nGive the GPIO's number alone, as in %s=6.", name);
	if (strcmp(name, "label") && value[0] == '0' && value[1] && strtoul(value, NULL, 10) > 7)
		return "begins with 0, so the firmware reads it as octal\nLeave out the 0.";
	return NULL;
}

const char *parameter_fault(const struct overlay *overlay, const char *assignment)
{
	const char *name = format("%.*s", (int)strcspn(assignment, "="), assignment);
	const char *value = strchr(assignment, '=') ? strchr(assignment, '=') + 1 : "true";
	const char *fault = spelling_fault(name, value), *error;

	for (size_t i = 0; !fault && i < ARRAY_SIZE(limits); i++)
		if (matches(limits[i].overlays, overlay->label) &&
		    matches(limits[i].parameters, name))
			fault = limit_fault(&limits[i], value);
	if (!fault && !overlay_merge(overlay->path, assignment, &error))
		fault = "is neither a number nor on or off\nThe firmware skips such a parameter.";
	return fault ? format("'%s' %s", assignment, fault) : NULL;
}

bool overlay_has_parameter(const struct overlay *overlay, const char *assignment)
{
	size_t length = strcspn(assignment, "=");

	for (const char **name = overlay ? overlay->parameters : NULL; name && *name; name++)
		if (strlen(*name) == length && !strncmp(*name, assignment, length))
			return true;
	return false;
}

const char *overlay_line_fault(const char *line)
{
	char *rest = format("%s", lookup(line, "dtoverlay=") ?: line);
	const char *name = strsep(&rest, ",:"), *fault = NULL;
	const struct overlay *overlay = installed_overlays();

	while (overlay && strcmp(overlay->name, name))
		overlay = overlay->next;
	for (size_t end = rest ? strlen(rest) : 0; end && isspace((unsigned char)rest[end - 1]);)
		rest[--end] = '\0';
	for (const char *assignment; !fault && (assignment = strsep(&rest, ","));)
		if (overlay_has_parameter(overlay, assignment))
			fault = parameter_fault(overlay, assignment);
	/* That finds unknown names, and pins that do not exist or are given twice. */
	if (!fault)
		wiring_read(line, &fault);
	return fault;
}
