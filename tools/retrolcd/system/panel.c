// SPDX-License-Identifier: GPL-2.0-only
/* Finds panels in sysfs, and reads what their drivers say. */
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

#define BUSES "/sys/bus/"
#define DEBUGFS "/sys/kernel/debug"
#define POLLS_PER_SECOND 10
#define LCD20X2_WIDTH 100
#define LCD20X2_HEIGHT 16

bool is_made_by_new_device(const char *sysfs)
{
	return !strcmp(read_text("%s/modalias", sysfs) ?: "", "i2c:" BACKPACK_NAME);
}

/* The driver says so itself once its probe has begun. */
static const char *chip_of_device(const char *sysfs)
{
	const char *chip = read_text("%s/retrolcd_chip", sysfs);

	if (chip)
		return chip;
	if (!exists("%s/of_node", sysfs))
		return is_made_by_new_device(sysfs) ? "hd61202" : NULL;
	return chip_of_node(format("%s/of_node", sysfs));
}

static int node_number(const char *sysfs, const char *folder, const char *prefix)
{
	char **paths = find_paths("%s/%s/%s[0-9]*", sysfs, folder, prefix);

	return *paths ? atoi(basename(*paths) + strlen(prefix)) : -1;
}

static bool read_geometry(struct panel *panel)
{
	char **modes = find_paths("%s/drm/card*/card*/modes", panel->sysfs);
	const char *mode = *modes ? read_text("%s", *modes) : NULL;
	const char *rotation = panel_attribute(panel, "rotation");

	if (!mode || sscanf(mode, "%ux%u", &panel->width, &panel->height) != 2)
		return false;
	panel->connector = format("%.*s", (int)(basename(*modes) - *modes - 1), *modes);
	/* An older driver, which runs until the first reboot after an upgrade, has no attribute. */
	panel->rotation = rotation ? (unsigned int)atoi(rotation) :
				     read_cell(format("%s/of_node/rotation", panel->sysfs));
	return true;
}

static struct panel *panel_new(const char *link, const char *chip)
{
	struct panel *panel = allocate(1, sizeof(*panel));
	/* A container hides of_node's target, and a panel with no driver has no attribute. */
	const char *label = read_text("%s/label", link) ?: read_text("%s/of_node/label", link);

	panel->sysfs = realpath(link, NULL) ?: link;
	panel->device = basename(link);
	panel->chip = chip;
	panel->bus = format("%.*s", (int)strcspn(link + strlen(BUSES), "/"), link + strlen(BUSES));
	panel->fb = node_number(link, "graphics", "fb");
	panel->card = node_number(link, "drm", "card");
	panel->event = node_number(link, "input/input*", "event");
	panel->name = label && *label ? label : panel->device;
	panel->segmented = exists("%s/map_seg7", link);
	/* The settings are the last thing that a probe adds. */
	panel->bound = panel->card >= 0 && exists("%s/" PANEL_READY_ATTRIBUTE, link) &&
		       read_geometry(panel);
	/* No property tells character glass from a dot matrix, but lcd20x2 has this size. */
	panel->has_cells = chip && !strcmp(chip, "upd7228") && panel->width == LCD20X2_WIDTH &&
			   panel->height == LCD20X2_HEIGHT;
	return panel;
}

struct panel *panel_list(void)
{
	struct panel *first = NULL, **last = &first;

	for (char **link = find_paths(BUSES "{platform,spi,i2c}/devices/*"); *link; link++) {
		const char *chip = chip_of_device(*link);

		if (chip) {
			*last = panel_new(*link, chip);
			last = &(*last)->next;
		}
	}
	return first;
}

struct panel *panel_list_working(void)
{
	struct panel *first = NULL, **last = &first;

	for (char **mark = find_paths(BUSES "{platform,spi,i2c}/devices/*/retrolcd_chip"); *mark;
	     mark++) {
		const char *link = format("%.*s", (int)(basename(*mark) - *mark - 1), *mark);
		struct panel *panel = panel_new(link, read_text("%s", *mark));

		if (panel->bound && panel->chip) {
			*last = panel;
			last = &panel->next;
		}
	}
	return first;
}

bool panel_matches(const struct panel *panel, const char *name)
{
	if (!name)
		return true;
	if (name[0] == '/')
		name = basename(realpath(name, NULL) ?: name);
	return !strcmp(name, panel->name) || !strcmp(name, panel->device) ||
	       !strcmp(name, format("fb%d", panel->fb)) ||
	       !strcmp(name, format("card%d", panel->card)) ||
	       !strcmp(name, format("event%d", panel->event));
}

const char *panel_option(const struct panel *panel)
{
	const char *option = "";

	for (const struct panel *other = panel_list(); other; other = other->next) {
		if (!strcmp(other->device, panel->device))
			continue;
		if (!strcmp(other->name, panel->name))
			return format(" --panel %s", panel->device);
		option = format(" --panel %s", panel->name);
	}
	return option;
}

/* A device's name is unique, so it wins over a label that several panels may have. */
struct panel *panel_find_working(const char *name)
{
	struct panel *found = NULL;
	const char *choices = "";
	unsigned int count = 0;

	for (struct panel *panel = panel_list_working(); panel; panel = panel->next) {
		if (!panel_matches(panel, name))
			continue;
		if (name && !strcmp(name, panel->device))
			return panel;
		choices = format("%s\n  --panel %s (%s, %ux%u)", choices, panel->device,
				 panel->name, panel->width, panel->height);
		found = panel;
		count++;
	}
	if (count > 1)
		die("there are %u panels to choose from. Add one of:%s", count, choices);
	return found;
}

static bool is_shared(const char *path)
{
	struct stat status;

	return !stat(path, &status) && status.st_mode & GROUP_MAY_WRITE;
}

static bool node_is_shared(const char *prefix, int number)
{
	const char *path = format("%s%d", prefix, number);

	/* A container has only the nodes that it was given. */
	return number < 0 || !exists("%s", path) || is_shared(path);
}

static bool udev_has_finished(const struct panel *panel)
{
	return is_shared(format("%s/" PANEL_READY_ATTRIBUTE, panel->sysfs)) &&
	       node_is_shared("/dev/fb", panel->fb) &&
	       node_is_shared("/dev/dri/card", panel->card) &&
	       node_is_shared("/dev/input/event", panel->event);
}

static bool look_for_ready_panel(const void *name)
{
	for (const struct panel *panel = panel_list_working(); panel; panel = panel->next)
		if (panel_matches(panel, name) && (!geteuid() || udev_has_finished(panel)))
			return true;
	return false;
}

bool panel_is_ready(const char *name)
{
	return succeeds_in_child(look_for_ready_panel, name);
}

struct panel *panel_choose(const char *name, unsigned int wait_s)
{
	struct panel *panel;

	for (unsigned int i = 0; i < wait_s * POLLS_PER_SECOND && !panel_is_ready(name); i++)
		usleep(1000000 / POLLS_PER_SECOND);
	panel = panel_find_working(name);
	if (panel)
		return panel;
	for (panel = panel_list(); panel; panel = panel->next)
		if (panel_matches(panel, name))
			die("%s has no working driver. 'sudo retrolcd doctor' says why.",
			    panel->name);
	if (panel_list())
		die("no panel is called '%s'. 'retrolcd list' names them.", name);
	die("no panel found. 'sudo retrolcd doctor' says why.");
}

char *panel_attribute(const struct panel *panel, const char *name)
{
	return read_text("%s/%s", panel->sysfs, name);
}

bool panel_is_blanked(const struct panel *panel)
{
	char *dpms = read_text("%s/dpms", panel->connector);
	bool blanked = !dpms || strcmp(dpms, "On");

	free(dpms);
	return blanked;
}

bool panel_flag(const struct panel *panel, const char *attribute)
{
	const char *value = panel_attribute(panel, attribute);

	return value && atoi(value);
}

bool panel_set_message(const struct panel *panel, const char *text)
{
	char *path = format("%s/message", panel->sysfs), *line = format("%s\n", text);
	bool written = write_text(path, line);

	if (!written)
		warnx("cannot write %s: %m%s", path,
		      errno == EACCES ? ". " VIDEO_GROUP_ADVICE : "");
	free(path);
	free(line);
	return written;
}

char *panel_debugfs_path(const struct panel *panel, const char *file)
{
	return format(DEBUGFS "/dri/%d/%s", panel->card, file);
}

char *panel_status(const struct panel *panel, const char *key)
{
	return lookup(read_text("%s", panel_debugfs_path(panel, "status")), format("%s ", key));
}

const char *debugfs_advice(int error)
{
	if (error == EACCES || error == EPERM)
		return "only root may read it: use sudo";
	if (error == ENOENT)
		return "mount debugfs: sudo mount -t debugfs none " DEBUGFS;
	return strerror(error);
}
