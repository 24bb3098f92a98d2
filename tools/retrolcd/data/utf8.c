// SPDX-License-Identifier: GPL-2.0-only
/* Our text is UTF-8, whatever the user's locale. A service or a cron job often has none. */
#include <limits.h>
#include <locale.h>
#include <sys/param.h>
#include <wchar.h>

#include "data.h"

#define LAST_CHARACTER 0x10ffff

void utf8_init(void)
{
	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		warnx("the locale C.UTF-8 is missing, so only ASCII works. It is in libc-bin.");
}

uint32_t utf8_next(const char **text, const char *end)
{
	size_t room = MIN(end - *text, MB_LEN_MAX), length;
	mbstate_t state = {};
	wchar_t character;

	length = mbrtowc(&character, *text, room, &state);
	if (length > room || character > LAST_CHARACTER) {
		++*text;
		return REPLACEMENT_CHARACTER;
	}
	/* The length of a NUL is given as 0. */
	*text += MAX(length, 1);
	return character;
}

void utf8_put(uint32_t character, FILE *file)
{
	char bytes[MB_LEN_MAX];
	mbstate_t state = {};
	size_t length = wcrtomb(bytes, character, &state);

	if (length <= sizeof(bytes))
		fwrite(bytes, 1, length, file);
}

char *utf8_skip_byte_order_mark(char *text)
{
	static const char mark[] = "\xef\xbb\xbf";

	return strncmp(text, mark, strlen(mark)) ? text : text + strlen(mark);
}
