// SPDX-License-Identifier: GPL-2.0-only
/* Which chips the installed modules and overlays are for, and what kind of machine this is. */
#include "system.h"

#define CORE_MODULE "/retrolcd.ko"
#define OF_ALIAS "alias of:N*T*C"

struct driver {
	const char *compatible, *chip;
	struct driver *next;
};

static struct driver *drivers;

const struct overlay *installed_overlays(void)
{
	static struct overlay *first;
	struct overlay **last = &first;
	char **path;

	if (first)
		return first;
	/* The second folder is where "make" leaves them. */
	path = find_paths("%s../{share/retrolcd/overlays,overlays}/*.dtbo", installed_folder());
	for (; *path; path++) {
		struct overlay *overlay = overlay_load(*path);

		if (overlay && overlay->label) {
			*last = overlay;
			last = &overlay->next;
		}
	}
	return first;
}

static void add_driver(const char *compatible, const char *chip)
{
	struct driver *driver = allocate(1, sizeof(*driver));

	*driver = (struct driver){ compatible, chip, drivers };
	drivers = driver;
}

/* From the lines of modules.dep that name our core after their colon, as " one other ". */
static const char *chip_modules(char *dependencies)
{
	const char *names = "";

	for (char *line; (line = strsep(&dependencies, "\n"));) {
		const char *path = strsep(&line, ":"), *file = basename(path);

		if (line && strstr(line, CORE_MODULE))
			names = format("%s %.*s ", names, (int)strcspn(file, "."), file);
	}
	return names;
}

static void add_modules(const char *folder)
{
	char *dependencies = read_text("%s/modules.dep", folder), *aliases = NULL;
	const char *modules = chip_modules(dependencies);

	if (*modules)
		aliases = read_text("%s/modules.alias", folder);
	for (char *line; (line = strsep(&aliases, "\n"));) {
		const char *compatible;

		if (strncmp(line, OF_ALIAS, strlen(OF_ALIAS)))
			continue;
		line += strlen(OF_ALIAS);
		compatible = strsep(&line, " ");
		if (line && !strchr(compatible, '*') && strstr(modules, format(" %s ", line)))
			add_driver(compatible, line);
	}
	free(dependencies);
}

/* The overlays cover a module that is built for no kernel. Their default label is its name. */
static const struct driver *installed_drivers(void)
{
	static bool known;

	if (known)
		return drivers;
	known = true;
	for (const struct overlay *overlay = installed_overlays(); overlay; overlay = overlay->next)
		add_driver(overlay->compatible, overlay->label);
	for (char **folder = find_paths("/lib/modules/*"); *folder; folder++)
		add_modules(*folder);
	return drivers;
}

const char *chip_of_compatible(const char *compatible)
{
	for (const struct driver *driver = installed_drivers(); driver; driver = driver->next)
		if (!strcmp(compatible, driver->compatible))
			return driver->chip;
	return NULL;
}

const char *chip_of_node(const char *folder)
{
	size_t size;
	const char *compatibles = read_bytes(format("%s/compatible", folder), &size), *chip = NULL;

	for (size_t i = 0; compatibles && !chip && i < size; i += strlen(compatibles + i) + 1)
		chip = chip_of_compatible(compatibles + i);
	return chip;
}

const char *chip_named_in(const char *text)
{
	for (const struct driver *driver = installed_drivers(); driver; driver = driver->next) {
		const char *comma = strchr(driver->compatible, ',');

		if (strcasestr(text, comma ? comma + 1 : driver->compatible))
			return driver->chip;
	}
	return NULL;
}

const struct config *host_config(void)
{
	return config_read("/boot/firmware") ?: config_read("/boot");
}

bool host_is_pi(void)
{
	return host_config() || lookup(read_text(DEVICE_TREE "/compatible"), "raspberrypi,");
}
