// SPDX-License-Identifier: GPL-2.0-only
/* Finds the word that a mistyped one was meant to be. */
#include <ctype.h>
#include <sys/param.h>

#include "data.h"

#define MAX_WORD 64
/* One slip is forgiven for each this many letters. */
#define LETTERS_PER_SLIP 3
/* Words that start alike for so long are forms of one word: rotate and rotation. */
#define STEM_LENGTH 5

static bool alike(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* How many letters must be added, dropped, changed or swapped with the next. */
static unsigned int slips(const char *a, const char *b)
{
	size_t rows = strnlen(a, MAX_WORD), columns = strnlen(b, MAX_WORD);
	unsigned int cost[MAX_WORD + 1][MAX_WORD + 1];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			if (!i || !j) {
				cost[i][j] = i + j;
				continue;
			}
			cost[i][j] = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
					 cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]));
			if (i > 1 && j > 1 &&
			    alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
				cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

void guess_consider(struct guess *guess, const char *candidate)
{
	unsigned int count = slips(guess->word, candidate);
	size_t length = strlen(guess->word);
	bool is_near = count <= length / LETTERS_PER_SLIP ||
		       !strncasecmp(guess->word, candidate, STEM_LENGTH) ||
		       (length && !strncasecmp(format("%s_", guess->word), candidate, length + 1));

	if (is_near && (!guess->best || count < guess->slips)) {
		guess->best = candidate;
		guess->slips = count;
	}
}
