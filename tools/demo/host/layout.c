// SPDX-License-Identifier: GPL-2.0-only
/* Where the shell goes, and how large the glass is drawn. */
#include "host.h"

#define BORDER			1
#define CAPTION_COLUMNS		56

/* Sizes for the shell, from the best to the least that is usable. */
static const struct area shell_needs[] = { { 80, 24 }, { 80, 12 }, { 40, 12 }, { 40, 4 } };

static bool fits(struct area window, unsigned int columns, unsigned int rows)
{
	return columns <= window.columns && rows <= window.rows;
}

static bool place(struct layout *layout, struct area window, struct area art, struct area shell)
{
	struct area glass = {
		art.columns > CAPTION_COLUMNS ? art.columns : CAPTION_COLUMNS,
		art.rows + CAPTION_ROWS,
	};

	layout->glass = glass;
	if (!fits(window, glass.columns, glass.rows))
		return false;
	if (fits(window, glass.columns + BORDER + shell.columns, shell.rows))
		layout->kind = SHELL_BESIDE;
	else if (fits(window, shell.columns, glass.rows + BORDER + shell.rows))
		layout->kind = SHELL_BELOW;
	else
		return false;
	return true;
}

struct layout layout_choose(struct area window, struct area large, struct area small)
{
	struct layout layout = { .kind = ONE_AT_A_TIME };

	for (size_t i = 0; i < ARRAY_SIZE(shell_needs); i++)
		if (place(&layout, window, large, shell_needs[i]) ||
		    place(&layout, window, small, shell_needs[i]))
			break;
	return layout;
}
