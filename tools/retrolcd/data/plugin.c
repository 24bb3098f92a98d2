// SPDX-License-Identifier: GPL-2.0-only
/*
 * Each file of plugins/ is a shared object that links one library for pictures or fonts.
 * Loading all of those libraries at every start would cost more than drawing a field does.
 */
#include <dlfcn.h>

#include "data.h"

const char *installed_folder(void)
{
	const char *command = realpath("/proc/self/exe", NULL) ?: "/usr/bin/retrolcd";

	return format("%.*s", (int)(basename(command) - command), command);
}

void *plugin_symbol(const char *plugin, const char *name)
{
	/* "make" leaves the plugins in the first place, and "make install" in the second. */
	const char *path = format("%splugins/%s.so", installed_folder(), plugin);
	void *object, *symbol;

	if (!exists("%s", path))
		path = format("%s../lib/retrolcd/%s.so", installed_folder(), plugin);
	object = dlopen(path, RTLD_LAZY);
	symbol = object ? dlsym(object, name) : NULL;
	if (!symbol)
		die("cannot load the support for %s: %s", plugin, dlerror());
	return symbol;
}
