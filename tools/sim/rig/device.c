// SPDX-License-Identifier: GPL-2.0-only
/* A panel's device: binding, its nodes, and its files in sysfs and debugfs. */
#include <glob.h>
#include <time.h>

#include "internal.h"

/* The name of the first file that matches, or NULL. */
static const char *first_match(const char *pattern)
{
	const char *name = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		name = test_format("%s", strrchr(found.gl_pathv[0], '/') + 1);
	globfree(&found);
	return name;
}

/* Also remembers the driver's name, so that panel_bind() can bind the same driver again. */
bool panel_is_bound(struct panel *panel)
{
	char link[sizeof(panel->sysfs) + sizeof("/driver")], target[PATH_MAX];
	ssize_t length;

	snprintf(link, sizeof(link), "%s/driver", panel->sysfs);
	length = readlink(link, target, sizeof(target) - 1);
	if (length < 0)
		return false;
	target[length] = '\0';
	snprintf(panel->driver, sizeof(panel->driver), "%s", strrchr(target, '/') + 1);
	return true;
}

/* Writing power/control takes the lock that probe holds. The value is "auto" already. */
void panel_wait_probed(struct panel *panel)
{
	panel_set(panel, "power/control", "auto");
}

void panel_wait_bound(struct panel *panel)
{
	struct wait wait = start_waiting(PATIENCE_MS);

	while (!panel_is_bound(panel))
		CHECK_MSG(keep_waiting(&wait), "no driver took %s; deferred:\n%s", panel->device,
			  file_read("/sys/kernel/debug/devices_deferred"));
	panel_wait_probed(panel);
	CHECK_MSG(panel_is_bound(panel), "the probe of %s failed", panel->device);
}

static int write_to_driver(struct panel *panel, const char *file)
{
	if (!panel->driver[0]) {
		const char *name = first_match(test_format("/sys/module/%s/drivers/%s:*",
							   panel->model, panel->bus));

		CHECK_MSG(name, "no module %s has a %s driver", panel->model, panel->bus);
		snprintf(panel->driver, sizeof(panel->driver), "%s", strchr(name, ':') + 1);
	}
	return file_try_write(test_format("/sys/bus/%s/drivers/%s/%s", panel->bus, panel->driver,
					  file), panel->device, strlen(panel->device));
}

void panel_close(struct panel *panel)
{
	fb_close(panel);
	if (panel->kms)
		kms_close(panel->kms);
	free(panel->kms);
	panel->kms = NULL;
}

int panel_try_bind(struct panel *panel)
{
	panel_close(panel);
	return write_to_driver(panel, "bind");
}

void panel_bind(struct panel *panel)
{
	int err = panel_try_bind(panel);

	CHECK_MSG(!err, "binding %s: %s", panel->device, strerror(-err));
}

void panel_unbind(struct panel *panel)
{
	CHECK_MSG(panel_is_bound(panel), "%s has no driver", panel->device);
	CHECK_EQ(write_to_driver(panel, "unbind"), 0);
}

void panel_shutdown(struct panel *panel)
{
	request("system shutdown %s", panel->device);
	model_command(panel, "snapshot");
}

static const struct node_kind {
	const char *name, *pattern, *path;
} node_kinds[] = {
	{ "fb", "graphics/fb*", "/dev/fb" },
	{ "drm", "drm/card*", "/dev/dri/card" },
	{ "event", "input/input*/event*", "/dev/input/event" },
};

static const struct node_kind *find_kind(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(node_kinds); i++)
		if (!strcmp(node_kinds[i].name, name))
			return &node_kinds[i];
	FAIL("there is no kind of node '%s'", name);
}

int panel_node(struct panel *panel, const char *kind)
{
	const char *pattern = test_format("%s/%s", panel->sysfs, find_kind(kind)->pattern);
	const char *name = first_match(pattern);

	return name ? strtol(name + strcspn(name, "0123456789"), NULL, 10) : -1;
}

int panel_open(struct panel *panel, const char *kind, int flags)
{
	int node = panel_node(panel, kind), clock = CLOCK_MONOTONIC, fd;
	const char *path = test_format("%s%d", find_kind(kind)->path, node);

	CHECK_MSG(node >= 0, "%s has no %s node", panel->device, kind);
	fd = open(path, flags | O_CLOEXEC);
	CHECK_MSG(fd >= 0, "%s: %m", path);
	if (!strcmp(kind, "event"))
		CHECK_CALL(ioctl(fd, EVIOCSCLOCKID, &clock));
	return fd;
}

const char *panel_get(struct panel *panel, const char *attribute)
{
	return file_read("%s/%s", panel->sysfs, attribute);
}

int panel_try_set(struct panel *panel, const char *attribute, const void *data, size_t size)
{
	return file_try_write(test_format("%s/%s", panel->sysfs, attribute), data, size);
}

void panel_set(struct panel *panel, const char *attribute, const char *format, ...)
{
	const char *value;
	va_list args;

	va_start(args, format);
	value = vformat_scratch(format, args);
	va_end(args);
	/* Send an empty value as a newline: a write of no bytes would never reach the driver. */
	file_write(test_format("%s/%s", panel->sysfs, attribute), *value ? value : "\n");
}

const char *panel_debugfs(struct panel *panel, const char *file)
{
	return file_read("/sys/kernel/debug/dri/%d/%s", panel_node(panel, "drm"), file);
}

long long panel_counter(struct panel *panel, const char *name)
{
	return strtoll(test_lookup(panel_debugfs(panel, "counters"), name), NULL, 10);
}
