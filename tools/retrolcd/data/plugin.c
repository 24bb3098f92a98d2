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

static const char *plugin_path(const char *plugin)
{
	/* "make" leaves the plugins in the first place, and "make install" in the second. */
	const char *path = format("%splugins/%s.so", installed_folder(), plugin);

	if (exists("%s", path))
		return path;
	return format("%s../lib/retrolcd/%s.so", installed_folder(), plugin);
}

bool plugin_exists(const char *plugin)
{
	return exists("%s", plugin_path(plugin));
}

void plugin_require(const char *plugin, const char *path, const char *what)
{
	if (!plugin_exists(plugin))
		die("%s needs support for %s, which this retrolcd was built without: %s is missing",
		    path, what, plugin_path(plugin));
}

void *plugin_symbol(const char *plugin, const char *name)
{
	void *object = dlopen(plugin_path(plugin), RTLD_LAZY);
	void *symbol = object ? dlsym(object, name) : NULL;

	if (!symbol)
		die("cannot load the support for %s: %s", plugin, dlerror());
	return symbol;
}
