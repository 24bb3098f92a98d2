// SPDX-License-Identifier: GPL-2.0-only
/*
 * The language of __overrides__. A parameter is a list of targets, each a
 * phandle and a string:
 *
 *	prop		a string		prop?	present if true
 *	prop.N prop;N	8 or 16 bits at byte N	prop!	present if false
 *	prop:N prop#N	32 or 64 bits		prop[	bytes, in hexadecimal
 *
 * A suffix "=TEXT" replaces the user's value, and "{KEY=TEXT,...}" translates the value. An empty
 * TEXT means the next cell. A target with phandle 0 switches fragments on or off.
 */
#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "overlay.h"

#define INTEGER_KINDS	".;:#"	/* the size doubles from each to the next */
#define MAX_BYTES	32	/* the firmware's limit */

struct parser {
	const char *param;
	const char *next, *end;
};

static bool is_one_of(const char *word, const char *const *words)
{
	while (*words && strcmp(word, *words))
		words++;
	return *words;
}

static bool parse_number(const char *text, uint64_t *number)
{
	static const char *const zero[] = { "n", "no", "off", "false", NULL };
	static const char *const one[] = { "y", "yes", "on", "true", "down", NULL };
	char *end;

	errno = 0;
	*number = strtoull(text, &end, 0);
	if (!*end)
		return !errno;
	*number = strcmp(text, "up") ? is_one_of(text, one) : 2;
	return *number || is_one_of(text, zero);
}

static uint64_t need_number(const struct parser *parser, const char *text)
{
	uint64_t number;

	if (!parse_number(text, &number))
		overlay_fail("%s: '%s' is neither a number nor on or off", parser->param, text);
	return number;
}

static const char *take(struct parser *parser, size_t size)
{
	if (size > (size_t)(parser->end - parser->next))
		overlay_fail("%s: the overlay's definition is cut short", parser->param);
	parser->next += size;
	return parser->next - size;
}

static uint32_t take_cell(struct parser *parser)
{
	return fdt32_ld((const fdt32_t *)take(parser, sizeof(fdt32_t)));
}

static void take_until(struct parser *parser, const char *stops, char *text)
{
	int length = strcspn(parser->next, stops);

	snprintf(text, OVERLAY_MAX_TEXT, "%.*s", length, take(parser, length));
}

static bool skip(struct parser *parser, char c)
{
	return parser->next < parser->end && *parser->next == c && take(parser, 1);
}

static void take_table_value(struct parser *parser, char *text)
{
	if (skip(parser, '\0')) {
		snprintf(text, OVERLAY_MAX_TEXT, "%u", take_cell(parser));
	} else if (skip(parser, '\'')) {
		take_until(parser, "'", text);
		take(parser, 1);
	} else {
		take_until(parser, ",}", text);
	}
}

/* A key without "=TEXT" translates to itself. The empty key matches when no other key does. */
static void look_up(struct parser *parser, char *value)
{
	char key[OVERLAY_MAX_TEXT], entry[OVERLAY_MAX_TEXT], result[OVERLAY_MAX_TEXT];
	bool exact = false, found = false;

	while (parser->next < parser->end && !skip(parser, '}')) {
		if (!*parser->next)
			overlay_fail("%s: the overlay's table is not closed", parser->param);
		take_until(parser, "=,}", key);
		if (skip(parser, '='))
			take_table_value(parser, entry);
		else
			snprintf(entry, sizeof(entry), "%s", value);
		skip(parser, ',');
		if (*key ? !exact && !strcmp(key, value) : !found) {
			memcpy(result, entry, sizeof(result));
			exact = *key;
			found = true;
		}
	}
	if (!found)
		overlay_fail("%s: '%s' is not one of its values", parser->param, value);
	skip(parser, '\0');
	memcpy(value, result, sizeof(result));
}

static void take_literal(struct parser *parser, char kind, char *value)
{
	take_until(parser, "", value);
	take(parser, 1);
	if (*value || kind == '[' || parser->next == parser->end)
		return;
	if (kind) {
		snprintf(value, OVERLAY_MAX_TEXT, "%u", take_cell(parser));
	} else {
		take_until(parser, "", value);
		take(parser, 1);
	}
}

static int set_string(void *fdt, int node, const char *name, const char *value)
{
	static const char *const okay[] = { "y", "yes", "on", "true", "enable", "1", NULL };
	static const char *const disabled[] = { "n", "no", "off", "false", "0", NULL };

	if (strchr(value, '\\'))
		overlay_fail("%s: escapes are not supported", value);
	if (!strcmp(name, "name"))
		return fdt_set_name(fdt, node, value);
	if (!strcmp(name, "status") && is_one_of(value, okay))
		value = "okay";
	else if (!strcmp(name, "status") && is_one_of(value, disabled))
		value = "disabled";
	return fdt_setprop_string(fdt, node, name, value);
}

static int set_bytes(void *fdt, int node, const char *name, const char *value)
{
	uint8_t bytes[MAX_BYTES];
	int count = 0;

	for (; *(value += strspn(value, ": \t")); value += 2) {
		const char pair[] = { value[0], value[1], '\0' };

		if (count == MAX_BYTES || !isxdigit(pair[0]) || !isxdigit(pair[1]))
			overlay_fail("%s: expected up to %d hexadecimal bytes", name, MAX_BYTES);
		bytes[count++] = strtoul(pair, NULL, 16);
	}
	return fdt_setprop(fdt, node, name, bytes, count);
}

static int set_flag(void *fdt, int node, const char *name, bool present)
{
	if (present)
		return fdt_setprop_empty(fdt, node, name);
	return fdt_getprop(fdt, node, name, NULL) ? fdt_delprop(fdt, node, name) : 0;
}

static int set_unit_address(void *fdt, int node, uint32_t address)
{
	const char *old = fdt_get_name(fdt, node, NULL);
	char name[OVERLAY_MAX_TEXT];

	if (!strchr(old, '@'))
		return 0;
	snprintf(name, sizeof(name), "%.*s@%x", (int)strcspn(old, "@"), old, address);
	return fdt_set_name(fdt, node, name);
}

/* Creates or lengthens the property with zeros, unless it is "reg". */
static int set_integer(void *fdt, int node, const char *name, int offset, int size,
		       uint64_t number)
{
	bool is_reg = !strcmp(name, "reg");
	uint8_t *bytes;
	int length, i;

	if (!fdt_getprop(fdt, node, name, &length))
		length = 0;
	for (; !is_reg && length < offset + size; length++)
		must(fdt_appendprop(fdt, node, name, "", 1), name);
	bytes = fdt_getprop_w(fdt, node, name, NULL);
	for (i = 0; i < size && offset + size <= length; i++)
		bytes[offset + i] = number >> 8 * (size - 1 - i);
	return is_reg && !offset ? set_unit_address(fdt, node, number) : 0;
}

static void apply_target(void *fdt, struct parser *parser, const char *given)
{
	char name[OVERLAY_MAX_TEXT], offset[OVERLAY_MAX_TEXT], value[OVERLAY_MAX_TEXT];
	uint32_t target = take_cell(parser);
	int node, result;
	uint64_t number;
	char kind;

	if (!target) {
		take_until(parser, "", name);
		take(parser, 1);
		fragments_switch(fdt, name, !parse_number(given, &number) || number);
		return;
	}
	if ((target & TAG_MASK) != TAG_LOCAL)
		overlay_fail("%s: it can only patch the overlay's own nodes", parser->param);
	node = must(fdt_node_offset_by_phandle(fdt, target & ~TAG_MASK), parser->param);

	take_until(parser, INTEGER_KINDS "?![={", name);
	take_until(parser, "={", offset);
	kind = offset[0];
	snprintf(value, sizeof(value), "%s", given);
	if (skip(parser, '='))
		take_literal(parser, kind, value);
	else if (skip(parser, '{'))
		look_up(parser, value);
	else
		take(parser, 1);

	if (!kind)
		result = set_string(fdt, node, name, value);
	else if (kind == '[')
		result = set_bytes(fdt, node, name, value);
	else if (kind == '?' || kind == '!')
		result = set_flag(fdt, node, name, !need_number(parser, value) == (kind == '!'));
	else
		result = set_integer(fdt, node, name, (uint16_t)strtoul(offset + 1, NULL, 10),
				     1 << strcspn(INTEGER_KINDS, (char []){ kind, '\0' }),
				     need_number(parser, value));
	must(result, parser->param);
}

static void apply_one(void *fdt, const char *name, const char *value)
{
	struct parser parser = { .param = name };
	const void *definition;
	char *copy;
	int size;

	definition = fdt_getprop(fdt, fdt_path_offset(fdt, "/__overrides__"), name, &size);
	if (!definition)
		overlay_fail("unknown parameter '%s'", name);
	if (strlen(value) >= OVERLAY_MAX_TEXT)
		overlay_fail("%s: the value is too long", name);

	/*
	 * Work on a copy, because patching moves the definition. The spare byte ends a cut-off
	 * string.
	 */
	copy = calloc(1, size + 1);
	if (!copy)
		overlay_fail("%s: %m", name);
	parser.next = memcpy(copy, definition, size);
	parser.end = copy + size;
	while (parser.next < parser.end)
		apply_target(fdt, &parser, value);
	free(copy);
}

void params_apply(void *fdt, char *list)
{
	char *value;

	while ((value = strsep(&list, ","))) {
		const char *name = strsep(&value, "=");

		if (*name || value)
			apply_one(fdt, name, value ? value : "true");
	}
}
