// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd pattern: test pictures. They are drawn on the glass, before any rotation. */
#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"

#define PAGE_ROWS 8
/* A chip's frame and the gap inside it. */
#define MARGIN 2
#define SEGMENT_LINES_OF_A_CHIP 32
#define SHORTEST_REPAIR_MS "100"
/* About what 128x64 dots take through a backpack at 100 kHz. */
#define SLOWEST_FRAME_S 1

static void draw_on(const struct panel *panel, struct canvas *glass)
{
	canvas_invert(glass);
}

static void draw_off(const struct panel *panel, struct canvas *glass)
{
	canvas_fill(glass, 0, 0, glass->width, glass->height, false);
}

static void draw_border(const struct panel *panel, struct canvas *glass)
{
	canvas_frame(glass);
}

/* Each column's byte has one bit set, so a bad data line breaks the diagonals. */
static void draw_walk(const struct panel *panel, struct canvas *glass)
{
	unsigned int period = MIN(glass->height, PAGE_ROWS);

	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = y % period; x < glass->width; x += period)
			*canvas_dot(glass, x, y) = 1;
}

/* Draws the number as large as fits. Where no figure fits, it draws that many bars. */
static void draw_label(struct canvas *area, unsigned int number)
{
	const struct font *font = font_load("5x8");
	int width = area->width, height = area->height;
	int scale = MIN((width - 2 * MARGIN) / (int)font->width,
			(height - 2 * MARGIN) / (int)font->height);

	if (scale > 0)
		canvas_frame(area);
	else
		scale = area->width >= font->width && area->height >= font->height;
	if (scale)
		font_draw(font, area, (width - scale * font->width) / 2,
			  (height - scale * font->height) / 2, '0' + number, scale);
	for (unsigned int bar = 0; !scale && bar < number; bar++)
		canvas_fill(area, 2 * bar, 0, 1, height, true);
}

static void draw_chip(const struct panel *panel, struct canvas *glass, unsigned int number,
		      unsigned int left, unsigned int right)
{
	/* Draw on a turned canvas and turn it back, so that the number is upright as mounted. */
	struct canvas *area = canvas_turn(canvas_new(right - left, glass->height),
					  360 - panel->rotation);

	draw_label(area, number);
	area = canvas_turn(area, panel->rotation);
	for (unsigned int y = 0; y < glass->height; y++)
		memcpy(canvas_dot(glass, left, y), canvas_dot(area, 0, y), area->width);
}

static void draw_chips(const struct panel *panel, struct canvas *glass)
{
	char *columns = panel_status(panel, "chips");
	unsigned int left, number = 1;

	if (!columns)
		die("cannot read where the chips are: %s", debugfs_advice(errno));
	for (left = strtoul(columns, &columns, 10); left < glass->width; number++) {
		unsigned int right = strtoul(columns, &columns, 10);

		/* To the driver, several segment chips are one memory. */
		if (panel->segmented)
			right = left + SEGMENT_LINES_OF_A_CHIP;
		if (right <= left || right > glass->width)
			right = glass->width;
		draw_chip(panel, glass, number, left, right);
		left = right;
	}
}

static void show(const struct panel *panel, void (*draw)(const struct panel *, struct canvas *))
{
	struct canvas *glass = display_new_glass(panel);

	draw(panel, glass);
	display_show(panel, display_from_glass(panel, glass));
}

/* Unblanking would make the console redraw itself, so this brings the next repair forward. */
static void hasten_repair(const struct panel *panel)
{
	const char *path = format("%s/repair_interval_ms", panel->sysfs);
	const char *interval = read_text("%s", path);
	sigset_t all, before;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);
	if (interval && write_text(path, SHORTEST_REPAIR_MS)) {
		sleep(SLOWEST_FRAME_S);
		write_text(path, interval);
	}
	sigprocmask(SIG_SETMASK, &before, NULL);
}

/*
 * An ordinary update sends a byte to all the HD61202s that need it at once, which reaches no chip
 * if the selects have the other polarity. A start or a repair sends to one chip at a time.
 */
static void resend_chip_by_chip(const struct panel *panel)
{
	int fd;

	if (strcmp(panel->chip, "hd61202") || panel->fb < 0)
		return;
	fd = open_device(format("/dev/fb%d", panel->fb), O_RDWR);
	if (vt_framebuffer(fd, vt_foreground()) == panel->fb)
		hasten_repair(panel);
	else if (ioctl(fd, FBIOBLANK, FB_BLANK_POWERDOWN) || ioctl(fd, FBIOBLANK, FB_BLANK_UNBLANK))
		die("cannot restart %s: %m", panel->name);
	close(fd);
}

static const struct pattern {
	const char *name;
	void (*draw)(const struct panel *panel, struct canvas *glass);
	/* If set, this follows as an ordinary update. */
	void (*draw_next)(const struct panel *panel, struct canvas *glass);
} patterns[] = {
	{ "on", draw_on }, { "off", draw_off }, { "border", draw_border },
	{ "chips", draw_chips }, { "walk", draw_walk }, { "selects", draw_walk, draw_on },
};

static int run(const char *panel_name, char **arguments)
{
	const char *name = arguments[0] ?: "on";
	const struct pattern *pattern = patterns;
	const struct panel *panel;

	if (!strcmp(name, "rom"))
		return pattern_page_through_rom(panel_choose(panel_name, option_wait_s()));
	while (strcmp(name, pattern->name))
		if (++pattern == patterns + ARRAY_SIZE(patterns))
			usage_error("unknown pattern '%s': %s", name,
				    "choose on, off, border, chips, walk, selects or rom");
	panel = panel_choose(panel_name, option_wait_s());
	show(panel, pattern->draw);
	resend_chip_by_chip(panel);
	if (pattern->draw_next) {
		sleep(2 * SLOWEST_FRAME_S);
		show(panel, pattern->draw_next);
		puts("Every dot should now be on. If diagonal lines stay, add or remove cs_low.");
	}
	return EXIT_SUCCESS;
}

const struct command pattern_command = {
	.name = "pattern",
	.summary = "show a test pattern",
	.help = "[on | off | border | chips | walk | selects | rom]\n"
		"Shows a test pattern.\n\n"
		"  on                 every dot on (the default)\n"
		"  off                every dot off\n"
		"  border             the outermost dots\n"
		"  chips              each chip's number, from 1 at the left; needs root\n"
		"  walk               one bit in each byte, as diagonal lines\n"
		"  selects            walk and then on; if the lines stay, cs_low is wrong\n"
		"  rom                the chip's own characters, page by page, with their codes\n",
	.max_arguments = 1,
	.needs_panel = true,
	.run = run,
};
