// SPDX-License-Identifier: GPL-2.0-only
/* Turns answers into the digit and icon nodes of the nec,upd7225 binding. */
#include <ctype.h>
#include <sys/param.h>

#include "segment-map.h"

#define ABSENT "<255 255>"
#define UNFINISHED "/* Unfinished: 'retrolcd segments' goes on from these answers, for "
#define MAX_ICON_NAME 24
/* The limits of the binding. */
#define MAX_DIGITS 64
#define MAX_COLON_SEGMENTS 2
#define MAX_ICON_SEGMENTS 32
#define STROKE_G 6
#define STROKE_POINT 14
/* A dot that belongs to the colon alone. */
#define STROKE_NONE 15

static const char *const stroke_names[] = {
	"a", "b", "c", "d", "e", "f", "g1", "g2", "h", "i", "j", "k", "l", "m", "dp",
};

static int find_stroke(const struct segment_map *map, unsigned int digit, unsigned int stroke)
{
	for (unsigned int i = 0; i < map->count; i++)
		if (map->segments[i].kind == SEGMENT_OF_DIGIT && map->segments[i].digit == digit &&
		    map->segments[i].stroke == stroke)
			return i;
	return -1;
}

static bool is_colon(const struct segment *segment, unsigned int digit)
{
	return segment->of_colon && segment->digit == digit;
}

static unsigned int count_colon(const struct segment_map *map, unsigned int digit)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < map->count; i++)
		count += is_colon(&map->segments[i], digit);
	return count;
}

static const char *parse_digit(const struct segment_map *map, struct segment *segment,
			       const char *answer)
{
	char *name;
	unsigned long number = strtoul(answer, &name, 10);
	unsigned int most = MIN(map->count, MAX_DIGITS);
	int other;

	if (!number || number > most)
		return format("digits count from 1 at the left, up to %u", most);
	name += strspn(name, " \t");
	segment->kind = SEGMENT_OF_DIGIT;
	segment->digit = number - 1;
	segment->of_colon = !strcmp(name, ":") || !strcmp(name, "dp:");
	if (segment->of_colon && count_colon(map, segment->digit) == MAX_COLON_SEGMENTS)
		return "that colon has both of its dots already";
	if (!strcmp(name, ":")) {
		segment->stroke = STROKE_NONE;
		return NULL;
	}
	if (!strcmp(name, "g")) {
		segment->stroke = STROKE_G;
	} else if (!strcmp(name, ".") || !strcmp(name, "dp:")) {
		segment->stroke = STROKE_POINT;
	} else {
		while (strcmp(name, stroke_names[segment->stroke]))
			if (++segment->stroke == ARRAY_SIZE(stroke_names))
				return "after the number comes a colon, a to m, g1, g2 or dp";
		segment->of_fourteen = segment->stroke >= STROKE_G &&
				       segment->stroke != STROKE_POINT;
	}
	other = find_stroke(map, segment->digit, segment->stroke);
	if (other >= 0)
		return format("that was the answer for S%u on COM%u", other / map->commons,
			      other % map->commons);
	return NULL;
}

static bool is_icon(const struct segment *segment, const char *name)
{
	return segment->kind == SEGMENT_OF_ICON && !strcmp(segment->icon, name);
}

static const char *parse_icon(const struct segment_map *map, struct segment *segment,
			      const char *name)
{
	unsigned int parts = 0;
	size_t length;

	name += strspn(name, " \t");
	length = strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-");
	if (!length || name[length] || length > MAX_ICON_NAME)
		return format("a name is 1 to %d letters, figures or hyphens", MAX_ICON_NAME);
	for (unsigned int i = 0; i < map->count; i++)
		parts += is_icon(&map->segments[i], name);
	if (parts == MAX_ICON_SEGMENTS)
		return format("an icon has at most %d segments. Give the rest another name",
			      MAX_ICON_SEGMENTS);
	segment->kind = SEGMENT_OF_ICON;
	segment->icon = format("%s", name);
	return NULL;
}

const char *segment_map_add(struct segment_map *map, const char *answer)
{
	struct segment segment = { .answer = answer };
	const char *fault = NULL;

	if (isdigit((unsigned char)*answer))
		fault = parse_digit(map, &segment, answer);
	else if (strcspn(answer, " \t") == strlen("icon") && !strncmp(answer, "icon", 4))
		fault = parse_icon(map, &segment, answer + strlen("icon"));
	else if (strcmp(answer, "-"))
		fault = "answer as in 3a, 3dp, 3: or icon NAME; or -, back or done";
	if (!fault)
		map->segments[map->answered++] = segment;
	return fault;
}

void segment_map_take_back(struct segment_map *map)
{
	if (map->answered)
		map->segments[--map->answered] = (struct segment){};
}

static const char *describe_size(const struct segment_map *map)
{
	return format("%ux%u segments.", map->count / map->commons, map->commons);
}

bool segment_map_is_unfinished(const char *source)
{
	return lookup(source, UNFINISHED);
}

const char *segment_map_resume(struct segment_map *map, const char *source)
{
	char *rest = format("%s", strstr(source, UNFINISHED) + strlen(UNFINISHED));

	if (!lookup(strsep(&rest, "\n"), describe_size(map)))
		return "its glass has another number of commons or chips";
	for (char *line; (line = strsep(&rest, "\n"));) {
		const char *answer = lookup(strsep(&line, "\r"), " * ");

		if (!answer)
			return NULL;
		if (map->answered == map->count || segment_map_add(map, answer))
			break;
	}
	return "its list of answers is damaged";
}

bool segment_map_is_empty(const struct segment_map *map)
{
	for (unsigned int i = 0; i < map->count; i++)
		if (map->segments[i].kind != SEGMENT_UNUSED)
			return false;
	return true;
}

unsigned int segment_map_digits(const struct segment_map *map)
{
	unsigned int count = 0;

	for (unsigned int i = 0; i < map->count; i++)
		if (map->segments[i].kind == SEGMENT_OF_DIGIT && map->segments[i].digit >= count)
			count = map->segments[i].digit + 1;
	return count;
}

static unsigned int count_strokes(const struct segment_map *map, unsigned int digit)
{
	for (unsigned int i = 0; i < map->count; i++)
		if (map->segments[i].of_fourteen && map->segments[i].digit == digit)
			return 14;
	return 7;
}

static const char *position(const struct segment_map *map, int index)
{
	return index < 0 ? ABSENT : format("<%u %u>", index / map->commons, index % map->commons);
}

static void write_digit(const struct segment_map *map, unsigned int digit, FILE *file)
{
	int point = find_stroke(map, digit, STROKE_POINT);
	unsigned int colon = count_colon(map, digit);

	fprintf(file, "\n\tdigit-%u {\n\t\tnec,segments = ", digit);
	for (unsigned int stroke = 0; stroke < count_strokes(map, digit); stroke++)
		fprintf(file, "%s%s", !stroke ? "" : stroke == 7 ? ",\n\t\t\t       " : ", ",
			position(map, find_stroke(map, digit, stroke)));
	fputs(";\n", file);
	if (point >= 0)
		fprintf(file, "\t\tnec,point = %s;\n", position(map, point));
	for (unsigned int i = 0, left = colon; i < map->count; i++) {
		if (!is_colon(&map->segments[i], digit))
			continue;
		fprintf(file, "%s%s", left == colon ? "\t\tnec,colon = " : "", position(map, i));
		fputs(--left ? ", " : ";\n", file);
	}
	fputs("\t};\n", file);
}

/* An icon's node is written at its first segment. */
static void write_icon(const struct segment_map *map, unsigned int first, FILE *file)
{
	const char *name = map->segments[first].icon;

	for (unsigned int i = 0; i < first; i++)
		if (is_icon(&map->segments[i], name))
			return;
	fprintf(file, "\n\tled-%s {\n\t\tnec,segments = %s", name, position(map, first));
	for (unsigned int i = first + 1; i < map->count; i++)
		if (is_icon(&map->segments[i], name))
			fprintf(file, ", %s", position(map, i));
	fputs(";\n\t};\n", file);
}

static void write_answers(const struct segment_map *map, FILE *file)
{
	fprintf(file, UNFINISHED "%s\n", describe_size(map));
	for (unsigned int i = 0; i < map->answered; i++)
		fprintf(file, " * %s\n", map->segments[i].answer);
	fputs(" */\n\n", file);
}

static void write_nodes(const struct segment_map *map, FILE *file)
{
	unsigned int digits = segment_map_digits(map);

	/* An overlay cannot delete a count that the first overlay gave, so it has to replace it. */
	if (digits)
		fprintf(file, "\tnec,digits = <%u>;\n", digits);
	for (unsigned int digit = 0; digit < digits; digit++)
		write_digit(map, digit, file);
	for (unsigned int i = 0; i < map->count; i++)
		if (map->segments[i].kind == SEGMENT_OF_ICON)
			write_icon(map, i, file);
}

/* What @write writes. */
static char *text_of(void (*write)(const struct segment_map *map, FILE *file),
		     const struct segment_map *map)
{
	char *text;
	size_t size;
	FILE *file = open_memstream(&text, &size);

	if (file)
		write(map, file);
	if (!file || fclose(file))
		die("out of memory");
	return text;
}

static void write_overlay(const struct segment_map *map, FILE *file)
{
	char *nodes = text_of(write_nodes, map);

	fputs("/* The segment map of a uPD7225's glass, from 'retrolcd segments'. */\n\n", file);
	if (map->answered < map->count)
		write_answers(map, file);
	fputs("/dts-v1/;\n/plugin/;\n\n/ {\n\tcompatible = \"brcm,bcm2835\";\n};\n\n", file);
	if (!map->bus_label) {
		fprintf(file, "&{%s} {\n%s};\n", map->node, nodes);
		return;
	}
	fprintf(file, "&%s {\n\t#address-cells = <1>;\n\t#size-cells = <0>;\n\n"
		"\t%s {\n\t\treg = <%u>;\n", map->bus_label, basename(map->node), map->select);
	for (const char *line; (line = strsep(&nodes, "\n")) && nodes;)
		fprintf(file, "%s%s\n", *line ? "\t" : "", line);
	fputs("\t};\n};\n", file);
}

const char *segment_map_source(const struct segment_map *map)
{
	return text_of(write_overlay, map);
}

void segment_map_warn_of_gaps(const struct segment_map *map)
{
	for (unsigned int digit = 0; digit < segment_map_digits(map); digit++) {
		unsigned int strokes = count_strokes(map, digit);
		const char *missing = "";

		for (unsigned int stroke = 0; stroke < strokes; stroke++) {
			bool is_g = strokes == 7 && stroke == STROKE_G;

			if (find_stroke(map, digit, stroke) >= 0)
				continue;
			missing = format("%s %s", missing, is_g ? "g" : stroke_names[stroke]);
		}
		if (*missing)
			warnx("digit %u lacks%s", digit + 1, missing);
	}
}
