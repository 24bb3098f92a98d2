// SPDX-License-Identifier: GPL-2.0-only
/* Keeps a user's text from becoming a terminal's escape sequence. */
#include "data.h"

const char *printable(const char *text)
{
	char *copy = format("%s", text);

	for (char *letter = copy; *letter; letter++)
		if (*letter != '\t' && (*letter < ' ' || *letter > '~'))
			*letter = '?';
	return copy;
}
