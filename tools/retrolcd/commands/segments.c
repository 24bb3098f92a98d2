// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd segments: lights each segment of an unknown glass, and asks what it is. */
#include <ctype.h>
#include <unistd.h>

#include "../data/segment-map.h"
#include "commands.h"

#define UTF8_BYTE_ORDER_MARK "\xef\xbb\xbf"

static const char instructions[] =
	"One segment lights at a time. Say what it is:\n\n"
	"   --a--      ----a----     3a         segment a of the third digit from the left\n"
	"  f     b    f h  i  j b    3dp        the point after that digit\n"
	"   --g--      -g1- -g2-     3:         a dot of the colon after it\n"
	"  e     c    e k  l m c     3dp:       a dot that is in both\n"
	"   --d-- dp   ----d---- dp  icon NAME  an icon, or a part of one\n"
	"                            -          nothing is lit\n"
	"                            back       the last segment again\n"
	"                            done       leave out the rest\n";

static unsigned int line_number;

/* The next line that says something, in lower case, or NULL at the end. */
static const char *read_answer(void)
{
	char *line = NULL;
	size_t room = 0;
	ssize_t length;

	while ((length = getline(&line, &room, stdin)) > 0) {
		const char *carriage_return = strchr(line, '\r');
		char *answer = line;

		line_number++;
		if (strlen(line) != (size_t)length)
			die("the answers are binary or UTF-16. Save them as UTF-8.");
		if (carriage_return && !strchr("\r\n", carriage_return[1]))
			die("the answers' lines end in CR alone. Save them with LF or CR LF.");
		if (!strncmp(answer, UTF8_BYTE_ORDER_MARK, strlen(UTF8_BYTE_ORDER_MARK)))
			answer += strlen(UTF8_BYTE_ORDER_MARK);
		answer += strspn(answer, " \t");
		length = strcspn(answer, "#");
		while (length && isspace((unsigned char)answer[length - 1]))
			length--;
		answer[length] = '\0';
		for (char *letter = answer; *letter; letter++)
			*letter = tolower((unsigned char)*letter);
		if (length)
			return answer;
		if (isatty(STDIN_FILENO))
			fputs("Type - if nothing is lit: ", stderr);
	}
	return NULL;
}

static void save(const struct segment_map *map, const char *path, const char *mode)
{
	FILE *file = fopen(path, mode);

	if (!file && errno == EEXIST)
		die("%s exists. Remove it, or name another file.", path);
	if (!file)
		die("cannot write %s: %m", path);
	segment_map_write(map, file);
	if (ferror(file) || fclose(file))
		die("cannot write %s: %m", path);
}

static void light(const struct panel *panel, struct kms *kms, unsigned int x, unsigned int y)
{
	struct canvas *glass = display_new_glass(panel);

	*canvas_dot(glass, x, y) = 1;
	kms_show(kms, display_from_glass(panel, glass));
}

/* Saves after every answer, so that an interruption loses none. */
static void ask_all(const struct panel *panel, struct kms *kms, struct segment_map *map,
		    const char *path)
{
	unsigned int index = 0;

	while (index < map->count) {
		unsigned int x = index / map->commons, y = index % map->commons;
		const char *answer, *fault = NULL;

		light(panel, kms, x, y);
		fprintf(stderr, "%u of %u (S%u, COM%u): ", index + 1, map->count, x, y);
		answer = read_answer();
		if (!answer || !isatty(STDIN_FILENO))
			fprintf(stderr, "%s\n", answer ?: "");
		if (!answer)
			warnx("the answers end after %u of %u segments", index, map->count);
		if (!answer || !strcmp(answer, "done"))
			return;

		if (!strcmp(answer, "back")) {
			index -= index > 0;
			segment_map_set(map, index, "-");
		} else {
			fault = segment_map_set(map, index, answer);
			index += !fault;
		}
		/* A file's later lines would all go to the wrong segments. */
		if (fault && !isatty(STDIN_FILENO))
			die("line %u, '%s': %s", line_number, answer, fault);
		if (fault)
			warnx("%s", fault);
		save(map, path, "w");
	}
}

static void prepare(const struct panel *panel)
{
	if (*find_paths("%s/of_node/{digit,led}-*", panel->sysfs))
		die("%s has a segment map already, which an overlay cannot take away. %s",
		    panel->name, "Boot without the map or the glass preset, and try again.");
	/* A message would own the digits. */
	if (display_has_message(panel) && !panel_set_message(panel, ""))
		exit(EXIT_FAILURE);
}

/* The map's overlay cannot delete these properties, and the driver refuses them beside it. */
static void warn_of_parameters(const struct panel *panel, const struct segment_map *map)
{
	bool has_digits = segment_map_digits(map);

	if (has_digits && exists("%s/of_node/nec,digit-segments", panel->sysfs))
		warnx("remove digit_segments from the panel's line: the map replaces it");
	if (!has_digits && exists("%s/of_node/nec,digits", panel->sysfs))
		warnx("remove digits or ktm_s1201 from the panel's line: the map has no digits");
}

static int run(const char *panel_name, char **arguments)
{
	const char *path = arguments[0];
	struct segment_map map = {};
	const struct panel *panel;
	const struct canvas *glass;
	struct kms *kms;

	if (!path)
		usage_error("name the file to write, such as my-glass.dts");
	panel = panel_choose(panel_name, option_wait_s());
	if (!panel->segmented)
		die("%s is a dot matrix. Only a uPD7225 has segments.", panel->name);
	kms = kms_open(panel);
	prepare(panel);

	glass = display_new_glass(panel);
	map.node = lookup(panel_attribute(panel, "uevent"), "OF_FULLNAME=");
	map.commons = glass->height;
	map.count = glass->width * glass->height;
	map.segments = allocate(map.count, sizeof(*map.segments));
	save(&map, path, "wx");

	fprintf(stderr, "%s\n", instructions);
	ask_all(panel, kms, &map, path);
	if (segment_map_is_empty(&map)) {
		unlink(path);
		die("no answer named a digit or an icon, so there is no map");
	}
	segment_map_warn_of_gaps(&map);
	warn_of_parameters(panel, &map);
	printf("The map is in %s. To use it:\n"
	       "  sudo dtc -o /boot/firmware/overlays/my-glass.dtbo %s\n"
	       "Then add dtoverlay=my-glass to config.txt below the panel's line, and reboot.\n",
	       path, path);
	return EXIT_SUCCESS;
}

const struct command segments_command = {
	.name = "segments",
	.summary = "map the segments of a uPD7225's glass",
	.help = "FILE.dts\n"
		"Lights each segment of a uPD7225's glass in turn, asks what it is, and\n"
		"writes the map as a device-tree overlay.\n\n",
	.max_arguments = 1,
	.needs_panel = true,
	.run = run,
};
