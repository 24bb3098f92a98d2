// SPDX-License-Identifier: GPL-2.0-only
/* The whole merge as one call, and what happens to the errors of its steps. */
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "merge.h"
#include "overlay.h"

static char message[2 * OVERLAY_MAX_TEXT];
static jmp_buf on_failure;
static bool merging;

void overlay_fail(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	if (merging)
		longjmp(on_failure, 1);
	die("%s", message);
}

int must(int result, const char *what)
{
	if (result < 0)
		overlay_fail("%s: %s", what, fdt_strerror(result));
	return result;
}

void overlay_read(void *fdt, const char *path)
{
	FILE *file = fopen(path, "rb");
	size_t size;

	if (!file)
		overlay_fail("%s: %m", path);
	size = fread(fdt, 1, OVERLAY_SIZE, file);
	fclose(file);
	must(fdt_check_full(fdt, size), path);
	must(fdt_open_into(fdt, fdt, OVERLAY_SIZE), path);
}

static void *merge(const char *path, const char *params)
{
	struct tagged_overlay overlay = { .fdt = allocate(1, OVERLAY_SIZE) };

	overlay_read(overlay.fdt, path);
	refs_tag(&overlay);
	params_apply(overlay.fdt, strdupa(params));
	fragments_flatten(overlay.fdt);
	refs_rebuild(&overlay);
	return overlay.fdt;
}

const void *overlay_merge(const char *path, const char *params, const char **error)
{
	const void *fdt;

	if (setjmp(on_failure)) {
		merging = false;
		*error = message;
		return NULL;
	}
	merging = true;
	fdt = merge(path, params);
	merging = false;
	return fdt;
}
