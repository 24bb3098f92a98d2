// SPDX-License-Identifier: GPL-2.0-only
#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "plan.h"

/* Each column is a byte, so a word moves and compares eight at once. */
#define IN_EACH_COLUMN(byte)	(0x0101010101010101ULL * (u8)(byte))

static unsigned int stride_of(const struct retrolcd_layout *layout)
{
	return DIV_ROUND_UP(layout->ram_columns, sizeof(u64)) * sizeof(u64);
}

static bool range_fits(unsigned int first, unsigned int count, unsigned int room)
{
	return count && count <= room && first <= room - count;
}

const char *retrolcd_layout_fault(const struct retrolcd_layout *layout)
{
	const struct retrolcd_strip *strip;

	if (!range_fits(0, layout->chip_count, RETROLCD_MAX_CHIPS))
		return "too many chips, or none";
	if (!range_fits(0, layout->ram_pages, RETROLCD_MAX_PAGES) ||
	    !range_fits(0, layout->ram_columns, RETROLCD_MAX_COLUMNS) ||
	    layout->chip_count * stride_of(layout) > RETROLCD_MAX_COLUMNS)
		return "the RAM is too large, or empty";
	if (!range_fits(0, layout->width, RETROLCD_MAX_COLUMNS) ||
	    !range_fits(0, layout->height, layout->ram_pages * RETROLCD_PAGE_ROWS))
		return "the glass is too large, or empty";

	for (strip = layout->strips; strip < layout->strips + layout->chip_count; strip++)
		if (!range_fits(strip->x, strip->width, layout->width) ||
		    !range_fits(strip->column, strip->width, layout->ram_columns))
			return "a chip's columns lie outside the glass or its RAM";
	return NULL;
}

void retrolcd_plan_init(struct retrolcd_plan *plan, const struct retrolcd_layout *layout)
{
	memset(plan, 0, sizeof(*plan));
	plan->layout = layout;
	plan->stride = stride_of(layout);
	plan->words = layout->chip_count * plan->stride / sizeof(u64);
	retrolcd_plan_forget_ram(plan);
}

void retrolcd_plan_forget_counters(struct retrolcd_plan *plan)
{
	memset(plan->counters, 0, sizeof(plan->counters));
}

void retrolcd_plan_forget_page(struct retrolcd_plan *plan, unsigned int page)
{
	retrolcd_plan_forget_counters(plan);
	plan->stale |= BIT(page);
}

void retrolcd_plan_forget_ram(struct retrolcd_plan *plan)
{
	retrolcd_plan_forget_counters(plan);
	plan->stale = BIT(plan->layout->ram_pages) - 1;
	plan->offset = 0;
}

static u8 glass_rows(const struct retrolcd_layout *layout, unsigned int page)
{
	unsigned int top = page * RETROLCD_PAGE_ROWS;

	if (top >= layout->height)
		return 0;
	return layout->height - top >= RETROLCD_PAGE_ROWS ? 0xff : BIT(layout->height - top) - 1;
}

static void retrolcd_copy_to_ram_order(struct retrolcd_plan *plan, const u8 *picture)
{
	const struct retrolcd_layout *layout = plan->layout;
	unsigned int page, chip, i;

	for (page = 0; glass_rows(layout, page); page++) {
		for (chip = 0; chip < layout->chip_count; chip++) {
			const struct retrolcd_strip *strip = &layout->strips[chip];
			const u8 *from = picture + page * layout->width + strip->x;
			u8 *to = plan->flat[page].bytes + chip * plan->stride + strip->column;

			if (strip->mirrored)
				for (i = 0; i < strip->width; i++)
					to[i] = from[strip->width - 1 - i];
			else
				memcpy(to, from, strip->width);
		}
	}
}

/* Moves the picture down by @offset rows of RAM, into plan->wanted. */
static void retrolcd_scroll_to(struct retrolcd_plan *plan, unsigned int offset)
{
	const struct retrolcd_layout *layout = plan->layout;
	unsigned int pages = layout->ram_pages, words = plan->words, page, i;
	unsigned int down = offset % RETROLCD_PAGE_ROWS, up = RETROLCD_PAGE_ROWS - down;

	for (page = 0; page < pages; page++) {
		unsigned int above = (page + pages - 1) % pages;
		unsigned int to = (page + offset / RETROLCD_PAGE_ROWS) % pages;
		u64 own_rows = IN_EACH_COLUMN(glass_rows(layout, page) << down);
		u64 above_rows = IN_EACH_COLUMN(glass_rows(layout, above) >> up);

		plan->visible[to] = own_rows | above_rows;
		for (i = 0; i < words; i++)
			plan->wanted[to].words[i] = (plan->flat[page].words[i] << down & own_rows) |
						    (plan->flat[above].words[i] >> up & above_rows);
	}
}

static unsigned int runs_cost(const struct retrolcd_layout *layout,
			      const struct retrolcd_run *run, unsigned int count)
{
	unsigned int cost = 0;

	for (; count--; run++)
		cost += layout->run_cost + run->set_page * layout->page_cost +
			run->set_column * layout->column_cost + run->length;
	return cost;
}

/*
 * Covers the @changed columns with runs, going once round the page from @first->column. Setting
 * an address costs the same for any distance, so each gap is skipped or rewritten on its own.
 */
static unsigned int retrolcd_cover_changes(const struct retrolcd_layout *layout, const u8 *changed,
					   const struct retrolcd_run *first,
					   struct retrolcd_run *runs)
{
	unsigned int columns = layout->ram_columns, from = first->column;
	unsigned int count = 0, counter = from, at;

	for (at = from; at < from + columns; at = max(at + 1, counter)) {
		unsigned int column = at < columns ? at : at - columns;
		unsigned int limit = at < columns ? columns : from, length = 1;
		bool reachable;

		if (!changed[column])
			continue;
		while (column + length < limit && changed[column + length])
			length++;

		reachable = layout->wraps || at < columns || counter > columns;
		if (count && reachable && at - counter <= layout->run_cost + layout->column_cost) {
			runs[count - 1].length += at + length - counter;
		} else if (!count && !first->set_column && reachable &&
			   at - from <= layout->column_cost) {
			runs[count] = *first;
			runs[count++].length = at + length - from;
		} else {
			runs[count] = *first;
			runs[count].set_page &= !count;
			runs[count].set_column = true;
			runs[count].column = column;
			runs[count++].length = length;
		}
		counter = at + length;
	}
	return count;
}

/* Plans a page for the chips of @base. It starts at their counter, unless that costs more. */
static unsigned int retrolcd_cheapest_cover(const struct retrolcd_layout *layout, const u8 *changed,
					    const struct retrolcd_run *base,
					    struct retrolcd_run *runs)
{
	struct retrolcd_run addressed = *base;
	unsigned int count, cost;

	/* If the counter wraps, starting at the counter never costs more. */
	if (!base->set_column && layout->wraps)
		return retrolcd_cover_changes(layout, changed, base, runs);

	addressed.set_column = true;
	addressed.column = 0;
	/* Start at an unchanged column, so as not to split a run that spans the wrap. */
	if (layout->wraps) {
		const u8 *gap = memchr(changed, 0, layout->ram_columns);

		addressed.column = gap ? gap - changed : 0;
	}
	if (base->set_column)
		return retrolcd_cover_changes(layout, changed, &addressed, runs);

	cost = runs_cost(layout, runs, retrolcd_cover_changes(layout, changed, base, runs));
	count = retrolcd_cover_changes(layout, changed, &addressed, runs);
	return runs_cost(layout, runs, count) <= cost ?
		       count :
		       retrolcd_cover_changes(layout, changed, base, runs);
}

/* Returns an empty run at the address that the counters of @chips point to. */
static struct retrolcd_run retrolcd_run_at_counter(const struct retrolcd_plan *plan,
						   const struct retrolcd_counter *counters,
						   unsigned int chips, unsigned int page)
{
	const struct retrolcd_layout *layout = plan->layout;
	unsigned int chip = __ffs(chips);
	struct retrolcd_run run = {
		.ram = plan->wanted[page].bytes + chip * plan->stride,
		.chips = chips,
		.page = page,
		.column = counters[chip].column,
	};

	for (; chip < layout->chip_count; chip++) {
		if (!(chips & BIT(chip)))
			continue;
		run.set_page |= !counters[chip].known || counters[chip].page != page;
		run.set_column |= !counters[chip].known || counters[chip].column != run.column;
	}
	if (!layout->wraps)
		run.set_column |= run.set_page || run.column == layout->ram_columns;
	return run;
}

static void move_counters(const struct retrolcd_layout *layout, struct retrolcd_counter *counters,
			  const struct retrolcd_run *run)
{
	unsigned int end = run->column + run->length, chip;

	for (chip = 0; chip < layout->chip_count; chip++) {
		if (!(run->chips & BIT(chip)))
			continue;
		counters[chip].known = true;
		counters[chip].page = run->page;
		counters[chip].column = layout->wraps ? end % layout->ram_columns : end;
	}
}

/* Marks in @changed each column that differs from RAM. Returns the chips that have changes. */
static unsigned int find_changes(const struct retrolcd_plan *plan, unsigned int page,
				 union retrolcd_page *changed)
{
	u64 visible = IN_EACH_COLUMN(plan->visible[page]);
	u64 stale = plan->stale & BIT(page) ? ~0ULL : 0;
	unsigned int chips = 0, i;

	for (i = 0; i < plan->words; i++) {
		changed->words[i] = stale |
			((plan->wanted[page].words[i] ^ plan->held[page].words[i]) & visible);
		if (changed->words[i])
			chips |= BIT(i * sizeof(u64) / plan->stride);
	}
	return chips;
}

/* Returns @chip and those of @others that want the same bytes. Adds their changes to @chip's. */
static unsigned int find_same_chips(const struct retrolcd_plan *plan, unsigned int page,
				    unsigned int chip, unsigned int others,
				    union retrolcd_page *changed)
{
	unsigned int stride = plan->stride, same = BIT(chip), other, i;
	const u8 *wanted = plan->wanted[page].bytes;

	for (other = chip + 1; plan->layout->shares && others >> other; other++) {
		if (!(others & BIT(other)) ||
		    memcmp(wanted + chip * stride, wanted + other * stride, stride))
			continue;
		same |= BIT(other);
		for (i = 0; i < stride; i++)
			changed->bytes[chip * stride + i] |= changed->bytes[other * stride + i];
	}
	return same;
}

/* Fills plan->runs and moves @counters, but leaves the copy of RAM alone. */
static unsigned int retrolcd_find_runs(struct retrolcd_plan *plan, unsigned int page,
				       struct retrolcd_counter *counters)
{
	union retrolcd_page changed;
	unsigned int left = find_changes(plan, page, &changed), count = 0;

	while (left) {
		unsigned int chip = __ffs(left);
		unsigned int chips = find_same_chips(plan, page, chip, left, &changed);
		struct retrolcd_run base = retrolcd_run_at_counter(plan, counters, chips, page);

		count += retrolcd_cheapest_cover(plan->layout, changed.bytes + chip * plan->stride,
						 &base, plan->runs + count);
		move_counters(plan->layout, counters, &plan->runs[count - 1]);
		left &= ~chips;
	}
	return count;
}

static unsigned int page_of_step(const struct retrolcd_plan *plan, unsigned int step)
{
	return (plan->first_page + step) % plan->layout->ram_pages;
}

static unsigned int frame_cost(struct retrolcd_plan *plan, unsigned int offset)
{
	struct retrolcd_counter counters[RETROLCD_MAX_CHIPS];
	unsigned int cost = 0, step;

	retrolcd_scroll_to(plan, offset);
	memcpy(counters, plan->counters, sizeof(counters));
	for (step = 0; step < plan->layout->ram_pages; step++)
		cost += runs_cost(plan->layout, plan->runs,
				  retrolcd_find_runs(plan, page_of_step(plan, step), counters));
	return cost;
}

/* Counts the words that would change if plan->wanted moved @lower pages down, up to @enough. */
static unsigned int retrolcd_changed_words(const struct retrolcd_plan *plan, unsigned int lower,
					   unsigned int enough)
{
	unsigned int pages = plan->layout->ram_pages, count = 0, page;

	for (page = 0; page < pages && count < enough; page++) {
		const u64 *held = plan->held[(page + lower) % pages].words;
		const u64 *wanted = plan->wanted[page].words, *end = wanted + plan->words;
		u64 visible = IN_EACH_COLUMN(plan->visible[page]);

		/* The hottest loop takes two words at a time. An extra word is 0 in both pages. */
		for (; wanted < end; wanted += 2, held += 2) {
			if ((wanted[0] ^ held[0]) & visible)
				count++;
			if ((wanted[1] ^ held[1]) & visible)
				count++;
		}
	}
	return count;
}

/* Guesses the best scroll offset: that at which RAM already holds most blocks of 8 x 8 dots. */
static unsigned int retrolcd_likeliest_offset(struct retrolcd_plan *plan)
{
	unsigned int best = plan->offset, fewest, row, page;

	retrolcd_scroll_to(plan, best);
	fewest = retrolcd_changed_words(plan, 0, ~0U);

	for (row = 0; row < RETROLCD_PAGE_ROWS && fewest; row++) {
		retrolcd_scroll_to(plan, row);
		for (page = 0; page < plan->layout->ram_pages; page++) {
			unsigned int count = retrolcd_changed_words(plan, page, fewest);

			if (count < fewest) {
				fewest = count;
				best = page * RETROLCD_PAGE_ROWS + row;
			}
		}
	}
	return best;
}

void retrolcd_plan_frame(struct retrolcd_plan *plan, const u8 *picture, bool pinned)
{
	const struct retrolcd_layout *layout = plan->layout;
	unsigned int offset = 0, old = plan->offset;

	retrolcd_copy_to_ram_order(plan, picture);
	plan->first_page = plan->counters[0].page;

	if (layout->scroll_cost && !pinned) {
		offset = retrolcd_likeliest_offset(plan);
		if (offset != old &&
		    frame_cost(plan, offset) + layout->scroll_cost >= frame_cost(plan, old))
			offset = old;
	}
	plan->offset = offset;
	retrolcd_scroll_to(plan, offset);
}

unsigned int retrolcd_plan_page(struct retrolcd_plan *plan, unsigned int step)
{
	unsigned int page = page_of_step(plan, step), columns = plan->layout->ram_columns;
	unsigned int count = retrolcd_find_runs(plan, page, plan->counters), chip;
	const struct retrolcd_run *run;

	/* Copy only the runs. Elsewhere, RAM rows that have no glass may differ from ->wanted. */
	for (run = plan->runs; run < plan->runs + count; run++) {
		unsigned int head = min_t(unsigned int, run->length, columns - run->column);

		for (chip = 0; chip < plan->layout->chip_count; chip++) {
			u8 *held = plan->held[page].bytes + chip * plan->stride;

			if (!(run->chips & BIT(chip)))
				continue;
			memcpy(held + run->column, run->ram + run->column, head);
			memcpy(held, run->ram, run->length - head);
		}
	}
	plan->stale &= ~BIT(page);
	return count;
}
