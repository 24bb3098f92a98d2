// SPDX-License-Identifier: GPL-2.0-only
/* A seeded random walk over all that can happen to a panel, against a plain reference. */
#include <drm/drm_fourcc.h>
#include <stdlib.h>
#include <unistd.h>

#include "panels.h"

#define DEFAULT_CUTOFF	64
#define CHECK_STEPS	40
#define SLOW_STEPS	150
#define SOAK_STEPS	50000
#define STEPS_PER_PANEL	500

/* Longer than the driver waits for a redraw to settle, or fbdev collects writes to a mapping. */
#define SETTLE_MS	25
#define MAPPING_MS	80

struct ground {
	const char *name;
	/* The bus whose transfers can fail. */
	const char *bus;
	struct panel_spec spec;
	/* The host drives the mode pins and has no BUSY, so only an unblank cures a brown-out. */
	bool needs_reset;
};

static const struct ground grounds[] = {
	{ "hd61202", NULL, { .preset = "hd61202" } },
	{ "hd61202-turned", NULL, { .preset = "hd61202-readback", .params = "one_chip,rotate=90",
				    .options = "chips=1" } },
	{ "hd61202-mcp23017", "i2c", { .preset = "hd61202-mcp23017", .options = "chips=1 height=16",
				       .params = "one_chip,height=16" } },
	{ "hd66728", "spi", { .preset = "hd66728" } },
	{ "hd66728-turned", NULL, { .preset = "hd66728-68-4bit", .options = "width=60 height=32",
				    .params = "width=60,height=32,rotate=270" } },
	{ "upd7228", "spi", { .preset = "upd7228" } },
	{ "upd7228-turned", NULL, { .preset = "upd7228-parallel", .params = "rotate=180" }, true },
	{ "upd7225", "spi", { .preset = "upd7225" } },
	{ "upd7225-gpio", NULL, { .preset = "upd7225-two-chips" } },
};

/* The reference: the client's pixels and the settings. */
struct walk {
	const struct ground *ground;
	struct panel *panel;
	bool by_drm;
	struct kms kms;
	uint32_t pixels[PICTURE_MAX_DOTS];
	unsigned int cutoff;
	bool dither, invert, blanked;
	struct picture converted;
};

static void convert(struct walk *walk, unsigned int left, unsigned int top, unsigned int width,
		    unsigned int height)
{
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = left; x < left + width; x++)
			*picture_dot(&walk->converted, x, y) =
				pixel_is_on(walk->pixels[y * walk->panel->width + x], x, y,
					    walk->cutoff, walk->dither) != walk->invert;
}

static void convert_all(struct walk *walk)
{
	convert(walk, 0, 0, walk->panel->width, walk->panel->height);
}

static void expect_reference(struct walk *walk)
{
	sleep_ms(SETTLE_MS);
	if (walk->blanked)
		glass_expect_blank(walk->panel);
	else
		glass_expect(walk->panel, &walk->converted);
}

static void send(struct walk *walk, unsigned int left, unsigned int top, unsigned int width,
		 unsigned int height)
{
	struct panel *panel = walk->panel;
	size_t first = top * panel->width + left;
	size_t size = ((height - 1) * panel->width + width) * sizeof(uint32_t);

	convert(walk, left, top, width, height);
	if (walk->by_drm) {
		memcpy(walk->kms.pixels + 4 * first, walk->pixels + first, size);
		kms_dirty(&walk->kms, left, top, width, height);
	} else if (test_random(8)) {
		CHECK_EQ(pwrite(fb_open(panel), walk->pixels + first, size, 4 * first), size);
	} else {
		memcpy(fb_map(panel) + first, walk->pixels + first, size);
		sleep_ms(MAPPING_MS);
	}
}

static void draw(struct walk *walk)
{
	unsigned int columns = walk->panel->width, rows = walk->panel->height;
	unsigned int left = test_random(columns), top = test_random(rows);
	unsigned int limit = test_random(50) ? 10 : columns;
	unsigned int width = 1 + test_random(limit), height = 1 + test_random(limit);
	uint32_t mask = test_random(2) ? 0xffffff : 0x3f7f3f;

	width = width < columns - left ? width : columns - left;
	height = height < rows - top ? height : rows - top;
	for (unsigned int y = top; y < top + height; y++)
		for (unsigned int x = left; x < left + width; x++)
			walk->pixels[y * columns + x] = test_random(1 << 24) & mask;
	send(walk, left, top, width, height);
}

static void draw_in_a_burst(struct walk *walk)
{
	for (int i = 0; i < 3; i++) {
		draw(walk);
		usleep(test_random(8000));
	}
}

static void scroll(struct walk *walk)
{
	unsigned int columns = walk->panel->width, rows = walk->panel->height;
	size_t gone = (1 + test_random(rows - 1)) * columns, kept = rows * columns - gone;
	bool up = test_random(2);

	memmove(walk->pixels + (up ? 0 : gone), walk->pixels + (up ? gone : 0), 4 * kept);
	memset(walk->pixels + (up ? kept : 0), 0, 4 * gone);
	send(walk, 0, 0, columns, rows);
}

static void set_cutoff(struct walk *walk)
{
	walk->cutoff = 1 + test_random(255);
	panel_set(walk->panel, "cutoff", "%u", walk->cutoff);
	convert_all(walk);
}

static void toggle_dither(struct walk *walk)
{
	walk->dither = !walk->dither;
	panel_set(walk->panel, "dither", "%d", walk->dither);
	convert_all(walk);
}

static void toggle_invert(struct walk *walk)
{
	walk->invert = !walk->invert;
	panel_set(walk->panel, "invert", "%d", walk->invert);
	picture_invert(&walk->converted);
}

static void set_blanked(struct walk *walk, bool blanked)
{
	walk->blanked = blanked;
	if (walk->by_drm)
		kms_dpms(&walk->kms, !blanked);
	else
		fb_blank(walk->panel, blanked);
}

static void blank(struct walk *walk)
{
	draw(walk);
	set_blanked(walk, true);
}

static void connect_client(struct walk *walk)
{
	struct panel *panel = walk->panel;

	panel_set(panel, "repair_interval_ms", "0");
	walk->by_drm = panel_node(panel, "fb") < 0 || !test_random(3);
	walk->cutoff = DEFAULT_CUTOFF;
	walk->dither = false;
	walk->invert = false;
	walk->blanked = false;
	memset(walk->pixels, 0, sizeof(walk->pixels));
	picture_fill(&walk->converted, panel, false);
	if (walk->by_drm) {
		kms_open(&walk->kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
		kms_set_mode(&walk->kms);
	}
}

static void rebind(struct walk *walk)
{
	draw(walk);
	panel_unbind(walk->panel);
	glass_expect_blank(walk->panel);
	if (walk->by_drm)
		kms_close(&walk->kms);
	panel_bind(walk->panel);
	connect_client(walk);
}

static void suspend(struct walk *walk)
{
	draw(walk);
	CHECK(!system_suspend(10));
}

static void recover(struct walk *walk, bool by_repair)
{
	if (walk->blanked)
		set_blanked(walk, false);
	panel_settle(walk->panel);
	board_command(walk->panel, "heal");
	if (by_repair)
		repair_now(walk->panel);
	expect_reference(walk);
	panel_settle(walk->panel);
	model_command(walk->panel, "forgive");
}

static void upset_chips(struct walk *walk)
{
	bool brownout = test_random(2);

	draw(walk);
	model_command(walk->panel, "at %u %s", test_random(10), brownout ? "brownout" : "scramble");
	if (brownout && walk->ground->needs_reset) {
		panel_settle(walk->panel);
		set_blanked(walk, true);
	}
	recover(walk, true);
}

static void fail_transfer(struct walk *walk)
{
	const char *bus = walk->ground->bus;
	bool silent = test_random(2);

	if (bus)
		board_command(walk->panel, "fail %s %u%s%s", bus, 1 + test_random(4),
			      silent ? " silent" : "", test_random(2) ? " partial" : "");
	draw(walk);
	if (bus)
		recover(walk, silent || !strcmp(bus, "i2c"));
}

static void repair_unseen(struct walk *walk)
{
	if (walk->blanked)
		return;
	panel_settle(walk->panel);
	model_command(walk->panel, "watch");
	repair_now(walk->panel);
	model_command(walk->panel, "unwatch");
}

static void unblank_or_draw(struct walk *walk)
{
	if (walk->blanked)
		set_blanked(walk, false);
	else
		draw(walk);
}

/* A step that resends a whole frame is chosen rarely, since it costs as much as 20 others. */
static const struct step {
	const char *name;
	unsigned int weight;
	void (*take)(struct walk *walk);
} steps[] = {
	{ "draw", 550, draw },
	{ "unblank or draw", 260, unblank_or_draw },
	{ "burst", 60, draw_in_a_burst },
	{ "scroll", 30, scroll },
	{ "cutoff", 25, set_cutoff },
	{ "dither", 15, toggle_dither },
	{ "invert", 10, toggle_invert },
	{ "blank", 10, blank },
	{ "failed transfer", 15, fail_transfer },
	{ "upset", 10, upset_chips },
	{ "repair", 2, repair_unseen },
	{ "suspend", 3, suspend },
	{ "rebind", 10, rebind },
};

/* A short walk picks all kinds of step equally often, or it would seldom reach the rare ones. */
static const struct step *choose_step(bool weighted)
{
	const struct step *step = steps;
	unsigned int total = 0, choice;

	if (!weighted)
		return &steps[test_random(ARRAY_SIZE(steps))];
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		total += steps[i].weight;
	for (choice = test_random(total); choice >= step->weight; step++)
		choice -= step->weight;
	return step;
}

static void take_walk(const struct ground *ground, unsigned int seed, unsigned int count)
{
	static struct walk walk;

	test_seed(seed);
	walk.ground = ground;
	walk.panel = panel_start(&ground->spec);
	connect_client(&walk);
	for (unsigned int i = 0; i < count; i++) {
		const struct step *step = choose_step(count >= STEPS_PER_PANEL);

		test_context("%s, seed %u, step %u: %s", ground->name, seed, i, step->name);
		step->take(&walk);
		expect_reference(&walk);
		model_expect_no_breach(walk.panel);
	}
	if (walk.by_drm)
		kms_close(&walk.kms);
	panel_remove(walk.panel);
}

TEST_TABLE(walk_keeps_the_glass_right, grounds)
{
	take_walk(row, 1 + row - grounds, CHECK_STEPS);
}

TEST_TABLE(slow_walk_keeps_the_glass_right, grounds)
{
	take_walk(row, 101 + row - grounds, SLOW_STEPS);
}

/* Each leg of the walk has its own seed. SOAK_SEED=SEED SOAK_STEPS=500 repeats a failed leg. */
TEST_CASE(soak_walk_keeps_the_glass_right)
{
	unsigned int count = getenv("SOAK_STEPS") ? atoi(getenv("SOAK_STEPS")) : SOAK_STEPS;
	unsigned int taken = 0;

	for (unsigned int seed = soak_seed(); taken < count; taken += STEPS_PER_PANEL, seed += 2)
		take_walk(&grounds[seed % ARRAY_SIZE(grounds)], seed, STEPS_PER_PANEL);
	test_note("%u steps", taken);
}
