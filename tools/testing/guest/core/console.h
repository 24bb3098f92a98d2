/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SELFTESTS_CONSOLE_H
#define SELFTESTS_CONSOLE_H

#include "../tool/tool.h"

/* As tool_recipe(), from Documentation/console.rst. Call tool_isolate() first. */
static inline const char *console_recipe(const char *name)
{
	tool_run(0, "mount --bind /console.rst /recipes.rst");
	return tool_recipe(name);
}

#endif
