// SPDX-License-Identifier: GPL-2.0-only
#include <linux/fb.h>

#include "work.h"

#define COLUMNS		128
#define ROWS		64
#define CHIP_COLUMNS	64
#define STEP_MS		100
#define BLINK_MS	200
#define LICENCE_LINES	200

struct meter {
	struct panel *panel;
	bool exact;
	struct picture wanted, before;
	unsigned int start_line, steps;
	long long cpu_ns, whole_ns;
	struct cost sum;
};

/* Bit n of a column is RAM line n. */
static void to_columns(struct picture *picture, uint64_t *columns)
{
	for (unsigned int x = 0; x < COLUMNS; x++) {
		columns[x] = 0;
		for (unsigned int y = 0; y < ROWS; y++)
			columns[x] |= (uint64_t)*picture_dot(picture, x, y) << y;
	}
}

static uint8_t ram_byte(uint64_t column, unsigned int start_line, unsigned int page)
{
	return (column << start_line | column >> (ROWS - start_line) % ROWS) >> 8 * page;
}

/*
 * A lower bound: the bytes that must change with the best start line. Addresses cost nothing, and
 * a byte that both chips need in the same place counts once.
 */
static void add_lower_bound(struct meter *meter)
{
	unsigned int least = UINT_MAX, least_of_a_chip = UINT_MAX;
	uint64_t old[COLUMNS], new[COLUMNS];

	to_columns(&meter->before, old);
	to_columns(&meter->wanted, new);
	for (unsigned int line = 0; line < ROWS; line++) {
		unsigned int left = line != meter->start_line, right = left, shared = left;

		for (unsigned int i = 0; i < CHIP_COLUMNS * ROWS / 8; i++) {
			unsigned int x = i % CHIP_COLUMNS, page = i / CHIP_COLUMNS;
			unsigned int twin = x + CHIP_COLUMNS;
			uint8_t a = ram_byte(new[x], line, page);
			uint8_t b = ram_byte(new[twin], line, page);
			bool a_differs = a != ram_byte(old[x], meter->start_line, page);
			bool b_differs = b != ram_byte(old[twin], meter->start_line, page);

			left += a_differs;
			right += b_differs;
			shared += a_differs && b_differs && a == b;
		}
		least = MIN(least, left + right - shared);
		least_of_a_chip = MIN(least_of_a_chip, MAX(left, right));
	}
	meter->sum.least_strobes += least;
	meter->sum.least_waits += least_of_a_chip ? least_of_a_chip - 1 : 0;
}

static unsigned int take_breaches(struct panel *panel)
{
	unsigned int sum = 0, count;

	for (const char *line = model_breaches(panel); line; line = strchr(line + 1, '\n')) {
		if (sscanf(line, "%*s %u", &count) != 1)
			break;
		sum += count;
	}
	model_command(panel, "forgive");
	return sum;
}

static void begin_step(struct meter *meter)
{
	if (meter->exact) {
		glass_read(meter->panel, &meter->before);
		meter->whole_ns = panel_counter(meter->panel, "bus_ns");
	} else {
		take_breaches(meter->panel);
	}
	meter->start_line = model_state(meter->panel, "start0");
	model_command(meter->panel, "zero");
	meter->cpu_ns = system_cpu_ns();
}

/* On a debug kernel a frame can take longer than a step. */
static void await_picture(struct meter *meter)
{
	if (meter->exact)
		glass_expect(meter->panel, &meter->wanted);
}

/* Sleep before polling, because every instruction on the other CPU adds to virtual time. */
static void end_step(struct meter *meter, unsigned int ms)
{
	struct panel *panel = meter->panel;
	long long strobes;

	sleep_ms(ms);
	meter->sum.cpu_us += (system_cpu_ns() - meter->cpu_ns) / 1e3;
	test_context("step %u", meter->steps);
	await_picture(meter);
	strobes = model_state(panel, "strobes");
	meter->sum.strobes += strobes;
	if (strobes)
		meter->sum.bus_us += (model_state(panel, "last_strobe") -
				      model_state(panel, "first_strobe")) / 1e3;
	meter->steps++;
	if (meter->exact) {
		meter->sum.whole_us += (panel_counter(panel, "bus_ns") - meter->whole_ns) / 1e3;
		add_lower_bound(meter);
	} else {
		meter->sum.breaches += take_breaches(panel);
	}
}

static void write_frame(struct meter *meter)
{
	static uint8_t pixels[COLUMNS * ROWS * 4];
	int fd = fb_open(meter->panel);
	struct fb_var_screeninfo var;
	unsigned int size;

	CHECK(!ioctl(fd, FBIOGET_VSCREENINFO, &var));
	size = var.bits_per_pixel / 8;
	for (unsigned int i = 0; i < COLUMNS * ROWS; i++)
		memset(pixels + i * size, meter->wanted.dots[i] * 0xff, size);
	CHECK_EQ(pwrite(fd, pixels, COLUMNS * ROWS * size, 0), COLUMNS * ROWS * size);
}

enum { UNCHANGED = ROWS, CLEARED, RANDOM };

/*
 * Starts from a random picture. A @change other than the constants above is a number of rows to
 * scroll.
 */
static void run_frames(struct meter *meter, int change)
{
	picture_random(&meter->wanted, meter->panel);
	write_frame(meter);
	sleep_ms(STEP_MS);
	await_picture(meter);
	/* The second scroll costs more, because its new rows can lie in two pages. */
	if (change < ROWS) {
		scroll_picture(&meter->wanted, change);
		write_frame(meter);
		sleep_ms(STEP_MS);
		await_picture(meter);
	}

	if (change == CLEARED)
		picture_fill(&meter->wanted, meter->panel, false);
	else if (change == RANDOM)
		picture_random(&meter->wanted, meter->panel);
	else if (change != UNCHANGED)
		scroll_picture(&meter->wanted, change);
	begin_step(meter);
	write_frame(meter);
	end_step(meter, STEP_MS);
}

/* A cell in another page and column than the last one written, and with no blank column. */
static void run_character(struct meter *meter, int unused)
{
	console_attach(meter->panel);
	console_set_font(8, 8);
	console_print("a\r\n\n\n   ");
	sleep_ms(STEP_MS);
	console_render(meter->panel, &meter->wanted, "a\n\n\n   W");
	begin_step(meter);
	console_print("W");
	end_step(meter, STEP_MS);
}

static void run_blinks(struct meter *meter, int unused)
{
	console_attach(meter->panel);
	console_print("$ \033[?6c\033[?25h");
	sleep_ms(3 * BLINK_MS);
	/* Start just after a blink, so that each step contains exactly the next blink. */
	wait_for_bytes(meter->panel, 1, 5000);
	sleep_ms(BLINK_MS / 4);
	for (int i = 0; i < 2; i++) {
		glass_read(meter->panel, &meter->wanted);
		invert_rect(&meter->wanted, 16, 0, 8, 8);
		begin_step(meter);
		end_step(meter, BLINK_MS);
	}
	console_print("\033[?0c\033[?25l");
}

static void run_licence(struct meter *meter, int unused)
{
	static char lines[LICENCE_LINES][32];
	FILE *text = popen("fold -sw16 /LICENSE | grep '[^ ]'", "r");

	CHECK(text);
	for (int i = 0; i < LICENCE_LINES; i++)
		CHECK(fgets(lines[i], sizeof(lines[i]), text));
	pclose(text);

	console_attach(meter->panel);
	sleep_ms(STEP_MS);
	for (int i = 0; i < LICENCE_LINES; i++) {
		char screen[sizeof(lines[0]) * 8] = "";

		for (int row = MAX(0, i - 6); row <= i; row++)
			strcat(screen, lines[row]);
		console_render(meter->panel, &meter->wanted, screen);
		begin_step(meter);
		console_print("%.*s\r\n", (int)strlen(lines[i]) - 1, lines[i]);
		end_step(meter, STEP_MS);
	}
}

const struct work works[] = {
	{ "unchanged_frame", "An unchanged frame", 0, run_frames, UNCHANGED },
	{ "character", "One 8x8 character", 10, run_character },
	{ "cursor_blink", "One cursor blink", 10, run_blinks },
	{ "scroll_by_8", "Scroll 8 rows and fill", 134, run_frames, 8 },
	{ "scroll_by_6", "Scroll 6 rows and fill", 265, run_frames, 6 },
	{ "clear", "Clear a random picture", 528, run_frames, CLEARED },
	{ "random_frame", "A random frame", 1040, run_frames, RANDOM },
};

const struct work slow_works[] = {
	{ "licence_line", "A line of the GPL-2", 160, run_licence },
};

struct cost work_measure(const struct work *work, struct panel *panel, bool exact)
{
	static struct meter meter;
	struct cost *sum = &meter.sum;

	meter = (struct meter){ .panel = panel, .exact = exact };
	test_seed(1);
	work->run(&meter, work->argument);
	return (struct cost){
		.strobes = sum->strobes / meter.steps,
		.bus_us = sum->bus_us / meter.steps,
		.whole_us = sum->whole_us / meter.steps,
		.cpu_us = sum->cpu_us / meter.steps,
		.breaches = sum->breaches / meter.steps,
		.least_strobes = sum->least_strobes / meter.steps,
		.least_waits = sum->least_waits / meter.steps,
	};
}
