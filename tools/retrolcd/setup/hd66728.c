// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds which of an HD66728's 112x80 dots have glass, and their contrast. Each new setting starts
 * at contrast 0, and the voltage rises only when the owner asks for a darker picture.
 */
#include <sys/param.h>

#include "setup.h"
#include "letters.h"

#define COLUMNS 112
#define ROWS 80
#define COLUMN_PITCH 10
#define ROW_PITCH 8
#define LETTER_LEFT 2
/* From the middle of a letter, enough to pass the next letter. */
#define RULER_DOTS 14

/* Any higher, and V1 comes closer to VLCD than the datasheet allows. */
#define MAX_CONTRAST 57
#define SEARCH_STEP 12
#define LARGE_STEP 8
#define SMALL_STEP 2

/*
 * The least boost, which every module is built for. With this bias, its range of contrast gives the
 * dots the RMS voltage that the datasheet asks for at any size, even though all 80 rows are driven.
 */
#define SEARCH_DRIVE "boost=3,bias=1/5"

/* The rows or the columns of the chip's memory that have glass. */
struct span {
	unsigned int first, last;
};

static void describe(struct module *module)
{
	static const char *const lines[] = {
		"hd66728", "hd66728-parallel", "hd66728-parallel,four_bit",
		"hd66728-parallel,bus80", "hd66728-parallel,bus80,four_bit",
	};
	unsigned int bus = ASK_MENU("How is the module connected? If its pins IM0 to IM2 are\n"
				    "free, you can choose.",
				    "By SPI, which takes the fewest wires",
				    "By the 68-system bus (E and R/W), with 8 data lines",
				    "By the 68-system bus, with 4 data lines",
				    "By the 80-system bus (WR and RD), with 8 data lines",
				    "By the 80-system bus, with 4 data lines");

	module->line = line_with(lines[bus], "reset_pin=17");
}

/* Raises the contrast until something shows, and leaves the setting in *@probe. */
static enum way_up find_way_up(const char **probe)
{
	struct canvas *glass = canvas_new(COLUMNS, ROWS);

	draw_tees(glass, 0, COLUMNS);
	for (unsigned int step = 0; step < MAX_CONTRAST + SEARCH_STEP; step += SEARCH_STEP) {
		enum way_up way;

		*probe = line_with(*probe, "contrast=%u", MIN(step, MAX_CONTRAST));
		trial_show(*probe, glass);
		way = ASK_MENU(format("The contrast is %u of %u. What does the glass show?",
				      MIN(step, MAX_CONTRAST), MAX_CONTRAST),
			       "Nothing, or too little to read", "Rows of the letter T, upright",
			       "Rows of the letter T, upside down");
		if (way)
			return way;
	}
	return NOT_READABLE;
}

/* Asks for letters that follow each other in LETTERS, in either direction. */
static bool ask_run(const char *question, unsigned int least, enum way_up way, struct span *span,
		    bool *reversed)
{
	unsigned int letters[sizeof(LETTERS)], count;

	while ((count = ask_letters(question, letters, way))) {
		bool is_run = count >= least;

		*reversed = letters[0] > letters[count - 1];
		for (unsigned int i = 1; i < count; i++)
			is_run &= letters[i] == letters[i - 1] + (*reversed ? -1 : 1);
		span->first = MIN(letters[0], letters[count - 1]);
		span->last = MAX(letters[0], letters[count - 1]);
		if (is_run)
			return true;
		ask_again("that is no part of " LETTERS ", either way round. Or type none");
	}
	return false;
}

/* Gives the middle of the first and of the last whole letter, across and down. */
static bool find_letters(const char *probe, enum way_up way, struct span *columns,
			 struct span *rows, bool *reversed)
{
	struct canvas *across = canvas_new(COLUMNS, ROWS), *down = canvas_new(COLUMNS, ROWS);
	bool unused;

	for (unsigned int row = 0; row < ROWS / ROW_PITCH; row++) {
		for (unsigned int column = 0; column < COLUMNS / COLUMN_PITCH; column++) {
			int x = LETTER_LEFT + column * COLUMN_PITCH, y = row * ROW_PITCH;

			draw_letter(across, x, y, LETTERS[column], 1, way);
			draw_letter(down, x, y, LETTERS[row], 1, way);
		}
	}
	trial_show(probe, across);
	if (!ask_run("Type one row of the letters that the glass shows now, from left to right.\n"
		     "Leave out a letter that is cut off.",
		     2, way, columns, reversed))
		return false;
	trial_show(probe, down);
	if (!ask_run("Type one column of the letters that the glass shows now, from top to\n"
		     "bottom. Leave out a letter that is cut off.",
		     1, way, rows, &unused))
		return false;

	columns->first = LETTER_LEFT + columns->first * COLUMN_PITCH + LETTER_WIDTH / 2;
	columns->last = LETTER_LEFT + columns->last * COLUMN_PITCH + LETTER_WIDTH / 2;
	rows->first = MIN(rows->first * ROW_PITCH + LETTER_HEIGHT / 2, ROWS - 1);
	rows->last = MIN(rows->last * ROW_PITCH + LETTER_HEIGHT / 2, ROWS - 1);
	return true;
}

/* How far the glass goes on from the dot (@x, @y), where the memory has @room more dots. */
static unsigned int reach(const char *probe, int x, int y, int step_x, int step_y,
			  unsigned int room)
{
	return ask_dots(probe, canvas_new(COLUMNS, ROWS), x, y, step_x, step_y, 1,
			MIN(RULER_DOTS, room + 1)) - 1;
}

/* A glass starts at the chip's first common pin or at its last, so one end of the rows is known. */
static void find_edges(const char *probe, struct span *columns, struct span *rows)
{
	unsigned int x = columns->first, y = rows->first;

	columns->first -= reach(probe, x, y, -1, 0, x);
	columns->last += reach(probe, columns->last, y, 1, 0, COLUMNS - 1 - columns->last);
	if (y < ROW_PITCH) {
		rows->first = 0;
		rows->last += reach(probe, x, rows->last, 0, 1, ROWS - 1 - rows->last);
	} else {
		rows->first -= reach(probe, x, y, 0, -1, y);
		rows->last = ROWS - 1;
	}
}

static void set_glass(struct module *module, struct span columns, struct span rows, bool reversed,
		      enum way_up way)
{
	bool upside_down = way == UPSIDE_DOWN;
	/* At full height, mirroring is better than rotating, as the ROM's text turns too. */
	bool mirror_y = rows.first || (rows.last == ROWS - 1 && upside_down);
	bool mirror_x = reversed != mirror_y;
	unsigned int offset = mirror_x ? COLUMNS - 1 - columns.last : columns.first;
	const char *line = module->line;

	module->width = columns.last - columns.first + 1;
	module->height = MAX(rows.last - rows.first + 1, ROW_PITCH);
	if (module->width < COLUMNS)
		line = line_with(line, "width=%u", module->width);
	if (offset)
		line = line_with(line, "offset=%u", offset);
	if (module->height < ROWS)
		line = line_with(line, "height=%u", module->height);
	if (mirror_x)
		line = line_with(line, "mirror_x");
	if (mirror_y)
		line = line_with(line, "mirror_y");
	module->line = upside_down != mirror_y ? line_with(line, "rotate=180") : line;
}

static void find_contrast(struct module *module)
{
	static const int steps[] = { LARGE_STEP, SMALL_STEP, -SMALL_STEP, 0 };
	int contrast = 0, step;

	say("The glass has %ux%u dots. With the drive for that size, the contrast starts low.",
	    module->width, module->height);
	do {
		module->line = line_with(module->line, "contrast=%d", contrast);
		trial_show(module->line, sample_picture(module));
		step = steps[ASK_MENU(format("The contrast is %d of %d. How is the picture?",
					     contrast, MAX_CONTRAST),
				      "Blank, or much too faint", "A little too faint",
				      "Too dark: the background shows", "Good")];
		contrast = MIN(MAX(contrast + step, 0), MAX_CONTRAST);
	} while (step);
}

static bool search(struct module *module)
{
	const char *probe = format("%s," SEARCH_DRIVE, module->line);
	struct span columns, rows;
	enum way_up way;
	bool reversed;

	say("Hold the module the way up that you want it. The drive voltage starts at its lowest,\n"
	    "and rises a step each time that nothing shows.");
	way = find_way_up(&probe);
	if (!way && !strcmp(line_overlay(probe), "hd66728")) {
		say("Trying the chip's other ID, from the lowest voltage again.");
		module->line = line_with(module->line, "id=1");
		probe = format("%s," SEARCH_DRIVE, module->line);
		way = find_way_up(&probe);
	}
	if (!way || !find_letters(probe, way, &columns, &rows, &reversed))
		return false;
	find_edges(probe, &columns, &rows);
	set_glass(module, columns, rows, reversed, way);
	find_contrast(module);
	return true;
}

const struct chip hd66728_chip = {
	.title = "HD66728: a graphic module of up to 112x80 dots",
	.describe = describe,
	.search = search,
};
