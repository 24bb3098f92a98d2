// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd console: moves a virtual console to the panel, and back. */
#include <fcntl.h>
#include <linux/vt.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands.h"

#define STATE_FOLDER "/run/retrolcd"
/* Save the cursor, go to the last row, feed a line, restore the cursor, go up. */
#define SCROLL_WITH_CURSOR "\0337\033[999B\033D\0338\033[A"
/* Below this, the smaller font's extra columns are worth its poorer shapes. */
#define USEFUL_COLUMNS 20

static unsigned int chosen_tty;
static const char *font_name;
static bool back, off, if_free;

static const char *saved_font_path(unsigned int tty)
{
	return format(STATE_FOLDER "/tty%u.psf", tty);
}

static bool fits(const struct font *font, const struct panel *panel, unsigned int columns)
{
	return font->width * columns <= panel->width && font->height <= panel->height;
}

/* NULL keeps the console's font. */
static const struct font *choose_font(const struct panel *panel)
{
	const struct font *font;

	if (font_name && !strcmp(font_name, "keep"))
		return NULL;
	font = font_load(font_name ?: "5x8");
	if (!font_name && !fits(font, panel, USEFUL_COLUMNS))
		font = font_load("4x6");
	if (!fits(font, panel, 1))
		die("a font of %ux%u does not fit a panel of %ux%u. The smallest is --font 4x6.",
		    font->width, font->height, panel->width, panel->height);
	return font;
}

/* Only the first font is saved, so that --back undoes any number of moves. */
static void save_font(int tty_fd, unsigned int tty)
{
	const char *path = saved_font_path(tty);
	const struct font *font = exists("%s", path) ? NULL : vt_get_font(tty_fd);

	if (!font)
		return;
	if ((mkdir(STATE_FOLDER, 0755) && errno != EEXIST) || !font_save(font, path)) {
		warn("--back will not restore the font: cannot write %s", path);
		unlink(path);
	}
}

/* From this the doctor can tell when another program has replaced it. */
static void record_font(unsigned int tty, const struct font *font)
{
	FILE *file;

	unlink(console_font_record(tty));
	file = font ? fopen(console_font_record(tty), "w") : NULL;
	if (!file)
		return;
	fprintf(file, "%ux%u\n", font->width, font->height);
	fclose(file);
}

static int open_text_console(unsigned int tty)
{
	int fd = open_device(format("/dev/tty%u", tty), O_RDWR);

	if (desktop_has_console(tty))
		die("a graphical program is using tty%u. Choose another console with --tty.", tty);
	return fd;
}

/*
 * A console that shrinks keeps the cursor's row, unless that is the very first
 * row to fall off the bottom. Scrolling by one avoids that case.
 */
static void protect_prompt(int tty_fd, unsigned int tty, unsigned int new_rows)
{
	struct { uint8_t rows, columns, cursor_x, cursor_y; } screen;
	int fd = open(format("/dev/vcsa%u", tty), O_RDONLY);

	if (fd < 0)
		return;
	if (read(fd, &screen, sizeof(screen)) == sizeof(screen) && screen.cursor_y == new_rows)
		dprintf(tty_fd, SCROLL_WITH_CURSOR);
	close(fd);
}

static void bring_to_front(int tty_fd, unsigned int tty)
{
	if (desktop_has_screen())
		warnx("a desktop has the screen, and only the active console is drawn. %s %u",
		      "To switch: sudo chvt", tty);
	else if (ioctl(tty_fd, VT_ACTIVATE, tty))
		die("cannot switch to tty%u: %m", tty);
}

static void move_to_panel(const struct panel *panel, int fb_fd, unsigned int tty)
{
	const struct font *font = choose_font(panel);
	int tty_fd = open_text_console(tty);
	const struct font *coming = font ?: vt_get_font(tty_fd);
	struct winsize size;
	bool font_set;

	if (coming)
		protect_prompt(tty_fd, tty, panel->height / coming->height);
	/* The font goes first where it can, so that the text is cut to the panel only once. */
	save_font(tty_fd, tty);
	font_set = !font || vt_set_font(tty_fd, font);
	if (!font_set && errno == EFBIG)
		die("a console font has at most 512 glyphs of 32x32. Choose another --font.");
	if (!vt_move(fb_fd, tty, panel->fb))
		die("cannot move tty%u to /dev/fb%d: %m", tty, panel->fb);
	if (!font_set) {
		save_font(tty_fd, tty);
		if (!vt_set_font(tty_fd, font))
			die("tty%u is on the panel but refuses the font: %m", tty);
	}
	record_font(tty, font);
	/* Asking for the console that is in front could undo a desktop's switch just before it. */
	if (vt_foreground() != tty)
		bring_to_front(tty_fd, tty);
	if (ioctl(tty_fd, TIOCGWINSZ, &size))
		die("cannot read the size of tty%u: %m", tty);
	display_warn_of_message(panel);
	if (kms_is_taken(panel))
		warnx("another program is drawing on the panel; the console shows when it ends");
	printf("tty%u is on %s: %u columns, %u rows\n", tty, panel->name, size.ws_col, size.ws_row);
}

static bool is_panel_fb(int fb)
{
	for (const struct panel *panel = panel_list(); panel; panel = panel->next)
		if (fb >= 0 && panel->fb == fb)
			return true;
	return false;
}

/* The first framebuffer that is no panel, or -1. */
static int other_display(void)
{
	for (char **path = find_paths("/sys/class/graphics/fb[0-9]*"); *path; path++) {
		int fb = atoi(basename(*path) + strlen("fb"));

		if (!is_panel_fb(fb))
			return fb;
	}
	return -1;
}

/* Returns whether the console got a font back. */
static bool restore_font(unsigned int tty)
{
	const char *path = saved_font_path(tty);

	record_font(tty, NULL);
	if (!exists("%s", path))
		return false;
	if (!vt_set_font(open_device(format("/dev/tty%u", tty), O_RDWR), font_load(path))) {
		warn("cannot give tty%u its font back", tty);
		return false;
	}
	unlink(path);
	return true;
}

/*
 * When a panel's driver goes, the kernel moves its consoles to another display, still in the
 * small font. Returns whether there was such a console.
 */
static bool restore_stranded_fonts(void)
{
	int display = other_display(), fb_fd;
	bool restored = false;

	if (display < 0 || geteuid() || !*find_paths(STATE_FOLDER "/tty*.psf"))
		return false;
	fb_fd = open_device(format("/dev/fb%d", display), O_RDWR);
	for (unsigned int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		int fb = vt_framebuffer(fb_fd, tty);

		if ((chosen_tty && tty != chosen_tty) || !exists("%s", saved_font_path(tty)))
			continue;
		if (fb >= 0 && !is_panel_fb(fb) && restore_font(tty)) {
			printf("tty%u is on /dev/fb%d, and has its font back\n", tty, fb);
			restored = true;
		}
	}
	close(fb_fd);
	return restored;
}

static bool panel_works(const char *name)
{
	for (const struct panel *panel = panel_list(); panel; panel = panel->next)
		if (panel->bound && panel_matches(panel, name))
			return true;
	return false;
}

static void move_back(const struct panel *panel, int fb_fd)
{
	int target = other_display();
	unsigned int moved = 0;

	for (unsigned int tty = 1; tty <= MAX_NR_CONSOLES; tty++) {
		if ((chosen_tty && tty != chosen_tty) || vt_framebuffer(fb_fd, tty) != panel->fb)
			continue;
		if (target >= 0 && !vt_move(fb_fd, tty, target))
			die("cannot move tty%u to /dev/fb%d: %m", tty, target);
		restore_font(tty);
		moved++;
	}
	if (!moved)
		printf("%s is not on %s\n",
		       chosen_tty ? format("tty%u", chosen_tty) : "the console", panel->name);
	else if (target >= 0)
		printf("the console is on /dev/fb%d\n", target);
	else if (!off)
		printf("there is no other display, so the console stays on %s. Try --off.\n",
		       panel->name);
	else if (vt_stop_drawing())
		printf("the console is off %s. 'sudo retrolcd console' brings it back.\n",
		       panel->name);
	else
		die("cannot take the console off %s: %m", panel->name);
}

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panel;
	int fb_fd;

	if (off && chosen_tty)
		usage_error("--off is for all of the panel's consoles, and takes no --tty");
	if (back && restore_stranded_fonts() && !panel_works(panel_name))
		return EXIT_SUCCESS;
	panel = panel_choose(panel_name, back ? 0 : option_wait_s());
	if (panel->segmented)
		die("%s has segments, and no room for a console. Try 'retrolcd show --text'.",
		    panel->name);
	if (panel->fb < 0)
		die("%s has no framebuffer. The driver needs CONFIG_RETROLCD_FBDEV.",
		    panel->name);
	if (geteuid())
		die("only root may move a console. Use sudo.");
	fb_fd = open_device(format("/dev/fb%d", panel->fb), O_RDWR);
	if (back || off)
		move_back(panel, fb_fd);
	else if (if_free && desktop_has_console(chosen_tty ?: 1))
		printf("a graphical program has tty%u, so it stays where it is\n", chosen_tty ?: 1);
	else
		move_to_panel(panel, fb_fd, chosen_tty ?: 1);
	return EXIT_SUCCESS;
}

static void set_option(int option, const char *value)
{
	if (option == 'b')
		back = true;
	else if (option == 'f')
		font_name = value;
	else if (option == 'i')
		if_free = true;
	else if (option == 'o')
		off = true;
	else
		chosen_tty = option_number("--tty", value, 1, MAX_NR_CONSOLES);
}

static const struct option options[] = {
	{ "back", no_argument, NULL, 'b' },
	{ "font", required_argument, NULL, 'f' },
	{ "if-free", no_argument, NULL, 'i' },
	{ "off", no_argument, NULL, 'o' },
	{ "tty", required_argument, NULL, 't' },
	{}
};

const struct command console_command = {
	.name = "console",
	.summary = "move a text console to the panel, or back",
	.help = "[--tty N] [--font FONT] [--if-free] [--back | --off]\n"
		"Moves a text console to the panel, in a font that fits, and switches to it.\n\n"
		"      --tty N        the console to move (default: 1)\n"
		"      --font FONT    6x8, 5x8, 4x6, the path of a PSF font, or keep;\n"
		"                     add -central, -cyrillic or -greek to a size for those letters\n"
		"      --if-free      do nothing if a graphical program has the console\n"
		"      --back         move the panel's consoles to the main display\n"
		"      --off          the same, but with no other display, stop drawing consoles\n",
	.options = options,
	.set_option = set_option,
	.needs_panel = true,
	.run = run,
};
