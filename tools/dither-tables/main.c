// SPDX-License-Identifier: GPL-2.0-only
/* Prints drivers/pixels/dither-tables.h: the sRGB curve both ways, and a tile of blue noise. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define SIDE		64
#define DOTS		(SIDE * SIDE)
#define LEVELS		256
/* Large enough to give each of the 256 levels a different amount of light. */
#define FULL_LIGHT	4095

/* How far a dot repels others. */
#define SIGMA		1.5
/* Sums are of integers, so that every machine breaks a tie in the same way. */
#define PEAK		0x10000000

struct pattern {
	bool on[DOTS];
	int64_t crowding[DOTS];
};

static int64_t repulsion[SIDE][SIDE];

/* The tile wraps at its edges. */
static void init_repulsion(void)
{
	for (int y = 0; y < SIDE; y++) {
		for (int x = 0; x < SIDE; x++) {
			double distance = hypot(fmin(x, SIDE - x), fmin(y, SIDE - y));

			repulsion[y][x] = lround(PEAK * exp(-pow(distance / SIGMA, 2) / 2));
		}
	}
}

static void toggle(struct pattern *pattern, int dot)
{
	int sign = pattern->on[dot] ? -1 : 1;

	pattern->on[dot] = !pattern->on[dot];
	for (int y = 0; y < SIDE; y++) {
		int64_t *row = pattern->crowding + (dot / SIDE + y) % SIDE * SIDE;

		for (int x = 0; x < SIDE; x++)
			row[(dot + x) % SIDE] += sign * repulsion[y][x];
	}
}

static int remove_from_tightest_cluster(struct pattern *pattern)
{
	int best = -1;

	for (int dot = 0; dot < DOTS; dot++)
		if (pattern->on[dot] &&
		    (best < 0 || pattern->crowding[dot] > pattern->crowding[best]))
			best = dot;
	toggle(pattern, best);
	return best;
}

static int add_to_largest_void(struct pattern *pattern)
{
	int best = -1;

	for (int dot = 0; dot < DOTS; dot++)
		if (!pattern->on[dot] &&
		    (best < 0 || pattern->crowding[dot] < pattern->crowding[best]))
			best = dot;
	toggle(pattern, best);
	return best;
}

/* Starts with random dots, and moves them from clusters to voids until none moves. */
static void spread_evenly(struct pattern *pattern, int count)
{
	uint32_t random = 1;
	int removed;

	while (count) {
		int dot;

		random = random * 1664525 + 1013904223;
		dot = (random >> 16) % DOTS;
		if (!pattern->on[dot]) {
			toggle(pattern, dot);
			count--;
		}
	}
	do {
		removed = remove_from_tightest_cluster(pattern);
	} while (add_to_largest_void(pattern) != removed);
}

/* Ulichney's void-and-cluster method: the order in which the dots come on. */
static void rank_dots(int *ranks)
{
	static struct pattern fewer, more;
	const int first = DOTS / 10;

	init_repulsion();
	spread_evenly(&fewer, first);
	more = fewer;
	for (int rank = first - 1; rank >= 0; rank--)
		ranks[remove_from_tightest_cluster(&fewer)] = rank;
	for (int rank = first; rank < DOTS; rank++)
		ranks[add_to_largest_void(&more)] = rank;
}

/* sRGB's curve: these convert a level to a fraction of full light, and back. */
static double light_of(int level)
{
	double value = level / (LEVELS - 1.0);

	return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
}

static double level_of(double light)
{
	double value = light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;

	return value * (LEVELS - 1);
}

static void print_table(const char *comment, const char *declaration, const int *values, int count,
			int digits)
{
	const int columns = digits > 3 ? 8 : 16;

	printf("\n/* %s */\nstatic const %s = {\n", comment, declaration);
	for (int i = 0; i < count; i++)
		printf("%c%*d,%s", i % columns ? ' ' : '\t', digits, values[i],
		       (i + 1) % columns ? "" : "\n");
	puts("};");
}

int main(void)
{
	static int lights[LEVELS], levels[FULL_LIGHT + 1], thresholds[DOTS], ranks[DOTS];

	for (int level = 0; level < LEVELS; level++)
		lights[level] = lround(FULL_LIGHT * light_of(level));
	for (int light = 0; light <= FULL_LIGHT; light++)
		levels[light] = lround(level_of((double)light / FULL_LIGHT));
	rank_dots(ranks);
	for (int dot = 0; dot < DOTS; dot++)
		thresholds[dot] = floor(level_of((ranks[dot] + 0.5) / DOTS));

	printf("/* %s: GPL-2.0-only */\n", "SPDX-License-Identifier");
	puts("/* Written by \"make dither-tables\", from tools/dither-tables. */");
	printf("\n#define NOISE_SIDE %d\n", SIDE);
	print_table("From an sRGB level to linear light.", "u16 light_of_level[]", lights,
		    LEVELS, 4);
	print_table("And back.", "u8 level_of_light[]", levels, FULL_LIGHT + 1, 3);
	print_table("Blue noise. The share of these that lie below a level is that level's light.",
		    "u8 blue_noise[NOISE_SIDE * NOISE_SIDE]", thresholds, DOTS, 3);
	return fflush(stdout) != 0;
}
