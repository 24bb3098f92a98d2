// SPDX-License-Identifier: GPL-2.0-only
/* The planner against chips of any description, and against an exhaustive search. */
#include "pictures.h"

#include "../test.h"

#define UNKNOWN	0xff

/* Imitation chips, whose state comes only from the planner's runs. */
static struct {
	u8 ram[RETROLCD_MAX_PAGES][RETROLCD_MAX_COLUMNS];
	u8 page, column;
} chips[RETROLCD_MAX_CHIPS];

static struct retrolcd_plan plan;
static u8 picture[PICTURE_BYTES];

static void scramble_counters(void)
{
	for (unsigned int chip = 0; chip < RETROLCD_MAX_CHIPS; chip++) {
		chips[chip].page = UNKNOWN;
		chips[chip].column = UNKNOWN;
	}
}

static void power_up(const struct retrolcd_layout *layout)
{
	for (size_t i = 0; i < sizeof(chips); i++)
		((u8 *)chips)[i] = test_random(256);
	scramble_counters();
	memset(picture, 0, sizeof(picture));
	retrolcd_plan_init(&plan, layout);
}

static void write_run(const struct retrolcd_layout *layout, const struct retrolcd_run *run,
		      unsigned int chip)
{
	if (run->set_page) {
		chips[chip].page = run->page;
		if (!layout->wraps)
			chips[chip].column = UNKNOWN;
	}
	if (run->set_column)
		chips[chip].column = run->column;

	for (unsigned int i = 0; i < run->length; i++) {
		CHECK(chips[chip].page < layout->ram_pages);
		CHECK(chips[chip].column < layout->ram_columns);
		chips[chip].ram[chips[chip].page][chips[chip].column++] =
			run->ram[(run->column + i) % layout->ram_columns];
		if (layout->wraps)
			chips[chip].column %= layout->ram_columns;
	}
}

static unsigned int send_page(unsigned int step)
{
	const struct retrolcd_layout *layout = plan.layout;
	unsigned int count = retrolcd_plan_page(&plan, step), cost = 0;

	for (const struct retrolcd_run *run = plan.runs; run < plan.runs + count; run++) {
		CHECK(run->length && (layout->shares || !(run->chips & (run->chips - 1))));
		cost += layout->run_cost + run->length;
		cost += run->set_page ? layout->page_cost : 0;
		cost += run->set_column ? layout->column_cost : 0;
		for (unsigned int chip = 0; chip < layout->chip_count; chip++)
			if (run->chips & BIT(chip))
				write_run(layout, run, chip);
	}
	return cost;
}

static void expect_picture(const struct retrolcd_layout *layout)
{
	for (unsigned int chip = 0; chip < layout->chip_count; chip++) {
		const struct retrolcd_strip *strip = &layout->strips[chip];

		for (unsigned int i = 0; i < strip->width * layout->height; i++) {
			unsigned int x = i % strip->width, y = i / strip->width;
			unsigned int row = (y + plan.offset) % (8 * layout->ram_pages);
			unsigned int column = strip->mirrored ? strip->width - 1 - x : x;

			CHECK_EQ(chips[chip].ram[row / 8][strip->column + column] >> row % 8 & 1,
				 pictures_dot(layout, picture, strip->x + x, y));
		}
	}
}

static unsigned int send_frame(bool pinned)
{
	unsigned int offset = plan.offset, cost;

	retrolcd_plan_frame(&plan, picture, pinned);
	cost = plan.offset == offset ? 0 : plan.layout->scroll_cost;
	for (unsigned int step = 0; step < plan.layout->ram_pages; step++)
		cost += send_page(step);
	expect_picture(plan.layout);
	return cost;
}

#define WRAPPING_COSTS	.column_cost = 1, .page_cost = 1, .wraps = true
#define FRAMED_COSTS	.run_cost = 1, .column_cost = 3

static const struct {
	const char *name;
	struct retrolcd_layout layout;
} panels[] = {
	{ "two_wrapping_chips", { 128, 64, 64, 8, 2, { { 0, 64 }, { 64, 64 } },
				  WRAPPING_COSTS, .scroll_cost = 1, .shares = true } },
	{ "low_glass_and_a_narrow_mirrored_chip",
	  { 240, 37, 64, 8, 4,
	    { { 0, 64 }, { 64, 64, 0, true }, { 128, 64 }, { 192, 48, 16, true } },
	    WRAPPING_COSTS, .scroll_cost = 1, .shares = true } },
	{ "one_framed_chip", { 112, 80, 112, 10, 1, { { 0, 112 } }, FRAMED_COSTS,
			       .scroll_cost = 3 } },
	{ "glass_within_the_ram", { 61, 24, 112, 10, 1, { { 0, 61, 19 } }, FRAMED_COSTS,
				    .scroll_cost = 3 } },
	{ "chips_that_cannot_scroll",
	  { 90, 12, 50, 2, 2, { { 0, 50, 0, true }, { 50, 40, 0, true } },
	    .run_cost = 1, .column_cost = 1 } },
	{ "one_chip_of_256_columns", { 256, 16, 256, 2, 1, { { 0, 256 } }, FRAMED_COSTS } },
};

TEST_TABLE(plan_accepts_the_layout, panels)
{
	CHECK(!retrolcd_layout_fault(&row->layout));
}

static const struct {
	const char *name, *fault;
	struct retrolcd_layout layout;
} misfits[] = {
	{ "240x128", "RAM is too large", { 240, 128, 240, 16, 1, { { 0, 240 } } } },
	{ "more_columns_than_the_copy", "RAM is too large",
	  { 200, 8, 100, 1, 3, { { 0, 100 }, { 100, 50 }, { 150, 50 } } } },
	{ "five_chips", "too many chips", { 40, 8, 8, 1, 5 } },
	{ "no_chip", "or none", { 64, 8, 64, 1, 0 } },
	{ "glass_taller_than_the_ram", "glass is too large", { 64, 9, 64, 1, 1, { { 0, 64 } } } },
	{ "no_glass", "or empty", { 0, 8, 64, 1, 1, { { 0, 64 } } } },
	{ "chip_beyond_the_glass", "outside", { 64, 8, 64, 1, 1, { { 1, 64 } } } },
	{ "glass_beyond_the_ram", "outside", { 64, 8, 64, 1, 1, { { 0, 64, 1 } } } },
};

TEST_TABLE(plan_names_the_fault_of_a_layout, misfits)
{
	const char *fault = retrolcd_layout_fault(&row->layout);

	CHECK(fault);
	CHECK_MSG(strstr(fault, row->fault), "it says '%s'", fault);
}

static unsigned int full_upload(const struct retrolcd_layout *layout)
{
	return layout->chip_count * layout->ram_pages *
	       (layout->run_cost + layout->page_cost + layout->column_cost + layout->ram_columns);
}

TEST_TABLE(plan_gives_each_picture_for_no_more_than_a_full_upload, panels)
{
	const struct retrolcd_layout *layout = &row->layout;

	power_up(layout);
	for (unsigned int step = 0; step < 400; step++) {
		bool pinned = step % 50 > 45;

		test_context("step %u", step);
		pictures_change(layout, picture);
		if (!test_random(10)) {
			scramble_counters();
			retrolcd_plan_forget_page(&plan, test_random(layout->ram_pages));
		}
		/* Pinning forces a scroll, which a full upload would need as well. */
		CHECK_LE(send_frame(pinned), full_upload(layout) + pinned * layout->scroll_cost);
		CHECK(!plan.offset || (layout->scroll_cost && !pinned));
		CHECK_EQ(send_frame(pinned), 0);
	}
}

TEST_TABLE(plan_finds_every_scroll, panels)
{
	const struct retrolcd_layout *layout = &row->layout;
	unsigned int page = full_upload(layout) / layout->ram_pages;
	int furthest = layout->height - 16;

	power_up(layout);
	pictures_randomise(layout, picture);
	send_frame(false);
	for (int rows = -furthest; rows <= furthest; rows++) {
		/* The freed rows may straddle one more page than they fill. */
		unsigned int pages = (abs(rows) + 6) / 8 + 1;

		test_context("%d rows", rows);
		pictures_scroll(layout, picture, rows);
		CHECK_LE(send_frame(false), pages * page + layout->scroll_cost);
	}
	pictures_scroll(layout, picture, 1);
	CHECK_LE(send_frame(false), (layout->scroll_cost ? 1 : layout->ram_pages) * page +
		 layout->scroll_cost);
}

/*
 * The exhaustive search: Bellman-Ford over every sequence of addresses and bytes. Cell n is
 * column n % columns of page n / columns.
 */
#define MAX_CELLS	10
#define FAR		200

static u8 distance[1 << MAX_CELLS][MAX_CELLS + 1][MAX_CELLS + 2][2];

static bool relax(u8 *to, unsigned int cost)
{
	if (cost >= *to)
		return false;
	*to = cost;
	return true;
}

/* A @page of ram_pages, or a @column of ram_columns, means that the counter is unknown. */
static bool step_from(const struct retrolcd_layout *layout, unsigned int dirty, unsigned int page,
		      unsigned int column, bool in_run)
{
	unsigned int columns = layout->ram_columns, cost = distance[dirty][page][column][in_run];
	unsigned int next = layout->wraps ? (column + 1) % columns : column + 1;
	bool better = false;

	if (cost == FAR)
		return false;
	for (unsigned int to = 0; to < columns; to++)
		better |= relax(&distance[dirty][page][to][0], cost + layout->column_cost);
	for (unsigned int to = 0; to < layout->ram_pages; to++)
		better |= relax(&distance[dirty][to][layout->wraps ? column : columns][0],
				cost + layout->page_cost);
	if (page < layout->ram_pages && column < columns)
		better |= relax(&distance[dirty & ~BIT(page * columns + column)][page][next][1],
				cost + 1 + (in_run ? 0 : layout->run_cost));
	return better;
}

static unsigned int search(const struct retrolcd_layout *layout, unsigned int dirty)
{
	unsigned int pages = layout->ram_pages + 1, columns = layout->ram_columns + 1;
	unsigned int left = dirty, best = FAR;

	memset(distance, FAR, sizeof(distance[0]) * (dirty + 1));
	distance[dirty][min_t(unsigned int, chips[0].page, pages - 1)]
		[min_t(unsigned int, chips[0].column, columns - 1)][0] = 0;

	/*
	 * A byte can only shrink the set of dirty cells, so solve the subsets from the largest
	 * down.
	 */
	for (bool better; left; left = better ? left : (left - 1) & dirty) {
		better = false;
		for (unsigned int i = 0; i < 2 * pages * columns; i++)
			better |= step_from(layout, left, i / 2 / columns, i / 2 % columns, i % 2);
	}
	for (unsigned int i = 0; i < 2 * pages * columns; i++)
		best = min(best, distance[0][i / 2 / columns][i / 2 % columns][i % 2]);
	return best;
}

static const struct {
	const char *name;
	struct retrolcd_layout layout;
} small_chips[] = {
	{ "wrapping_page", { 10, 8, 10, 1, 1, { { 0, 10 } }, WRAPPING_COSTS } },
	{ "wrapping_pages", { 5, 16, 5, 2, 1, { { 0, 5 } }, WRAPPING_COSTS } },
	{ "framed_page", { 10, 8, 10, 1, 1, { { 0, 10 } }, FRAMED_COSTS } },
	{ "framed_pages", { 5, 16, 5, 2, 1, { { 0, 5 } }, FRAMED_COSTS } },
	{ "addressed_page", { 10, 8, 10, 1, 1, { { 0, 10 } }, .column_cost = 1 } },
	{ "addressed_pages", { 3, 24, 3, 3, 1, { { 0, 3 } }, .run_cost = 1, .column_cost = 1 } },
};

/*
 * If the column counter survives a change of page, the best order of all the runs is a travelling
 * salesman's problem. For such chips, require only that each page is the cheapest from where the
 * counter stands. The best order could save at most one byte per page.
 */
static void expect_cheapest_pages(const struct retrolcd_layout *layout, unsigned int dirty)
{
	unsigned int best = search(layout, dirty), total = 0;

	retrolcd_plan_frame(&plan, picture, true);
	for (unsigned int step = 0; step < layout->ram_pages; step++) {
		unsigned int page = (plan.first_page + step) % layout->ram_pages;
		unsigned int cells = (BIT(layout->ram_columns) - 1) << page * layout->ram_columns;
		unsigned int cheapest = search(layout, dirty & cells);

		CHECK_EQ(send_page(step), cheapest);
		total += cheapest;
	}
	expect_picture(layout);
	CHECK_RANGE(total, best, best + (layout->wraps ? layout->ram_pages : 0));
}

/* Tries every set of changed cells, each starting where the previous set left the counter. */
TEST_TABLE(plan_equals_an_exhaustive_search, small_chips)
{
	const struct retrolcd_layout *layout = &row->layout;
	unsigned int cells = layout->ram_pages * layout->ram_columns;

	power_up(layout);
	send_frame(true);
	for (unsigned int round = 0; round < BIT(cells); round++) {
		unsigned int dirty = round * 389 % BIT(cells);

		if (!test_random(8)) {
			scramble_counters();
			retrolcd_plan_forget_counters(&plan);
		}
		test_context("cells %#x from page %u, column %u", dirty, chips[0].page,
			     chips[0].column);
		for (unsigned int cell = 0; cell < cells; cell++)
			picture[cell] ^= dirty >> cell & 1;
		expect_cheapest_pages(layout, dirty);
	}
}
