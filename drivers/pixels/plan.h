/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The planner: from a picture and a copy of the chips' RAM to the cheapest runs.
 * It takes no locks, allocates nothing and does no I/O.
 */
#ifndef RETROLCD_PLAN_H
#define RETROLCD_PLAN_H

#include <linux/types.h>

#define RETROLCD_PAGE_ROWS	8
#define RETROLCD_MAX_CHIPS	4
#define RETROLCD_MAX_PAGES	10
/* Limits the glass, and the sum of the chips' RAM widths, each rounded up to 8 columns. */
#define RETROLCD_MAX_COLUMNS	256
/* Two runs have a gap between them, except at the column where a chip's counter stood. */
#define RETROLCD_MAX_RUNS	(RETROLCD_MAX_COLUMNS / 2 + RETROLCD_MAX_CHIPS)

/* The columns of the glass that one chip drives. */
struct retrolcd_strip {
	unsigned int x, width;	/* on the glass */
	unsigned int column;	/* the lowest RAM column that has glass */
	bool mirrored;		/* RAM columns ascend to the left */
};

/* All that the planner knows of a panel. Costs are in bytes on the bus. */
struct retrolcd_layout {
	unsigned int width, height;	/* of the glass */
	unsigned int ram_columns;	/* of one chip; those without glass are kept at zero */
	unsigned int ram_pages;		/* of one chip; a scroll wraps at their end */
	unsigned int chip_count;
	struct retrolcd_strip strips[RETROLCD_MAX_CHIPS];
	unsigned int run_cost;		/* what any run needs beside its data */
	unsigned int column_cost;	/* of setting the column */
	unsigned int page_cost;		/* of setting the page as well */
	unsigned int scroll_cost;	/* of setting the scroll offset; 0 if the chips cannot */
	bool wraps;	/* the column counter wraps to 0, and setting the page leaves it alone */
	bool shares;	/* one byte can be written to several chips at once */
};

/* Bytes for adjacent, ascending columns of one page. */
struct retrolcd_run {
	const u8 *ram;		/* the chip's whole wanted page, indexed by RAM column */
	u8 chips;		/* bit n is chip n; several bits only if the layout shares */
	u8 page;
	u16 column, length;	/* passes the last column only if the layout wraps */
	bool set_page, set_column;	/* the chip's counter is not known to be there yet */
};

/* One page of all chips, side by side. */
union retrolcd_page {
	u8 bytes[RETROLCD_MAX_COLUMNS];
	u64 words[RETROLCD_MAX_COLUMNS / sizeof(u64)];
};

/* A chip's address counter. */
struct retrolcd_counter {
	bool known;
	u8 page;
	u16 column;
};

struct retrolcd_plan {
	const struct retrolcd_layout *layout;
	unsigned int stride;		/* in a page, from one chip's bytes to the next chip's */
	unsigned int words;		/* in use in each page */
	unsigned int offset;		/* the RAM row at the top of the glass */
	unsigned int first_page;	/* that this frame starts with */
	unsigned int stale;		/* mask of the pages of @held that cannot be trusted */
	struct retrolcd_counter counters[RETROLCD_MAX_CHIPS];
	union retrolcd_page flat[RETROLCD_MAX_PAGES];	/* the picture in RAM's column order */
	union retrolcd_page wanted[RETROLCD_MAX_PAGES];	/* the same, scrolled */
	u8 visible[RETROLCD_MAX_PAGES];		/* the rows of each wanted page that have glass */
	union retrolcd_page held[RETROLCD_MAX_PAGES];	/* the copy of the chips' RAM */
	struct retrolcd_run runs[RETROLCD_MAX_RUNS];	/* grouped by chip, in order */
};

/* Returns why the planner cannot take @layout, or NULL. The planner relies on this check. */
const char *retrolcd_layout_fault(const struct retrolcd_layout *layout);
void retrolcd_plan_init(struct retrolcd_plan *plan, const struct retrolcd_layout *layout);

/* After these, the next frame resends the address, one page, or all of the RAM. */
void retrolcd_plan_forget_counters(struct retrolcd_plan *plan);
void retrolcd_plan_forget_page(struct retrolcd_plan *plan, unsigned int page);
void retrolcd_plan_forget_ram(struct retrolcd_plan *plan);

/*
 * Starts a frame and chooses plan->offset, which is 0 if @pinned. Row y of
 * column x is bit y % 8 of @picture[y / 8 * width + x].
 */
void retrolcd_plan_frame(struct retrolcd_plan *plan, const u8 *picture, bool pinned);

/*
 * Fills plan->runs for @step, from 0 to ram_pages - 1, and returns their
 * number. The planner then assumes that the runs have been sent.
 */
unsigned int retrolcd_plan_page(struct retrolcd_plan *plan, unsigned int step);

#endif
