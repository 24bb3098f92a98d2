// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's settings: the files in its sysfs folder, its backlight, and blanking.
 * No list names the files, so a driver's new attribute needs no change here.
 */
#include <fcntl.h>
#include <grp.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

#define ALL_MAY_READ 0004
#define OWNER_MAY_WRITE 0200

/* The driver core and the buses put these files in the same folder. Only root may write them. */
static const char *const foreign_files[] = {
	"driver_override", "modalias", "name", "numa_node", "state_synced", "uevent",
	"waiting_for_supplier",
};

static bool is_attribute(const char *path)
{
	struct stat status;

	for (size_t i = 0; i < ARRAY_SIZE(foreign_files); i++)
		if (!strcmp(basename(path), foreign_files[i]))
			return false;
	return !lstat(path, &status) && S_ISREG(status.st_mode) && status.st_mode & ALL_MAY_READ;
}

/* The driver runs some backlights itself. For the others, the device tree names a node. */
static const char *find_backlight(const struct panel *panel)
{
	char **own = find_paths("%s/backlight/*", panel->sysfs);
	uint32_t phandle = read_cell(format("%s/of_node/backlight", panel->sysfs));

	if (*own || !phandle)
		return *own;
	for (char **path = find_paths("/sys/class/backlight/*"); *path; path++)
		if (read_cell(format("%s/device/of_node/phandle", *path)) == phandle)
			return *path;
	return NULL;
}

static void add_setting(struct setting ***last, const char *name, const char *path)
{
	struct setting *setting = allocate(1, sizeof(*setting));
	struct stat status;

	setting->name = name;
	setting->path = path;
	setting->writable = !stat(path, &status) && status.st_mode & OWNER_MAY_WRITE;
	**last = setting;
	*last = &setting->next;
}

const struct setting *settings_list(const struct panel *panel)
{
	const char *backlight = find_backlight(panel);
	struct setting *first = NULL, **last = &first;

	if (backlight)
		add_setting(&last, "backlight", format("%s/brightness", backlight));
	if (panel->fb >= 0)
		add_setting(&last, "blank", format("/sys/class/graphics/fb%d/blank", panel->fb));
	for (char **path = find_paths("%s/*", panel->sysfs); *path; path++)
		if (is_attribute(*path))
			add_setting(&last, basename(*path), *path);
	return first;
}

const struct setting *setting_find(const struct panel *panel, const char *name)
{
	struct guess guess = { .word = name };

	for (const struct setting *setting = settings_list(panel); setting;
	     setting = setting->next) {
		if (!strcmp(name, setting->name))
			return setting;
		guess_consider(&guess, setting->name);
	}
	if (!strcmp(name, "backlight"))
		die("%s has no backlight to switch. Give its overlay a backlight_pin.",
		    panel->name);
	if (!strcmp(name, "blank"))
		die("%s has no /dev/fb node, which blanking needs", panel->name);
	die("%s has no setting '%s'. %s", panel->name, name,
	    guess.best ? format("Did you mean %s?", guess.best) : "'retrolcd get' lists them.");
}

const char *setting_get(const struct panel *panel, const struct setting *setting)
{
	size_t size;
	char *value;

	/* Most kernels let nobody read a framebuffer's "blank" file back. */
	if (!strcmp(setting->name, "blank"))
		return panel_is_blanked(panel) ? "1" : "0";
	value = read_bytes(setting->path, &size);
	if (!value)
		die("cannot read %s: %m", setting->path);
	if (strlen(value) != size)
		return NULL;
	if (size && value[size - 1] == '\n')
		value[size - 1] = '\0';
	return value;
}

static bool set_blank(const struct panel *panel, const char *value)
{
	int fd;

	if (strcmp(value, "0") && strcmp(value, "1"))
		return refuse("blank takes on, off, 1 or 0, not '%s'", value);
	fd = open_device(format("/dev/fb%d", panel->fb), O_RDWR);
	if (ioctl(fd, FBIOBLANK, *value == '1' ? FB_BLANK_POWERDOWN : FB_BLANK_UNBLANK))
		return refuse("cannot blank or unblank %s: %m", panel->name);
	close(fd);
	if (kms_is_taken(panel))
		return refuse("another program is drawing on %s, and only it can blank the panel",
			      panel->name);
	return true;
}

static const char *brightest(const struct panel *panel)
{
	return read_text("%s/max_brightness", find_backlight(panel)) ?: "1";
}

/* The driver logs why it refuses a value. Reading the log may need root. */
static const char *logged_reason(int log, const struct setting *setting)
{
	const char *prefix = format(": %s: ", setting->name);
	char record[BUFSIZ];
	ssize_t length;

	while ((length = read(log, record, sizeof(record) - 1)) > 0) {
		const char *reason;

		record[length] = '\0';
		reason = strstr(record, prefix);
		if (reason)
			return format(": %s", lookup(reason, prefix));
	}
	return ". 'sudo dmesg' gives the reason.";
}

static bool write_setting(const struct panel *panel, const struct setting *setting,
			  const char *value)
{
	int log = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	bool written;

	lseek(log, 0, SEEK_END);
	if (write_text(setting->path, format("%s\n", value)))
		written = true;
	else if (errno == EACCES)
		written = refuse("cannot write %s: %m. " VIDEO_GROUP_ADVICE, setting->path);
	else if (errno != EINVAL)
		written = refuse("cannot write %s: %m", setting->path);
	else if (!strcmp(setting->name, "backlight"))
		written = refuse("backlight takes on, off, or 0 to %s, not '%s'", brightest(panel),
				 value);
	else
		written = refuse("%s refuses %s=%s%s", panel->name, setting->name, value,
				 logged_reason(log, setting));
	close(log);
	return written;
}

bool setting_set(const struct panel *panel, const struct setting *setting, const char *value)
{
	bool is_backlight = !strcmp(setting->name, "backlight");
	bool is_blank = !strcmp(setting->name, "blank");

	if (is_backlight || is_blank || !strcmp(setting->name, "invert")) {
		if (!strcmp(value, "on"))
			value = is_backlight ? brightest(panel) : "1";
		else if (!strcmp(value, "off"))
			value = "0";
	}
	return is_blank ? set_blank(panel, value) : write_setting(panel, setting, value);
}

static bool share_file(const char *path, gid_t group)
{
	struct stat status;

	if (stat(path, &status) || chown(path, -1, group) ||
	    chmod(path, status.st_mode | GROUP_MAY_WRITE))
		return refuse("cannot give %s to the video group: %m", path);
	return true;
}

bool settings_share(const struct panel *panel)
{
	const struct group *video = getgrnam("video");
	bool shared = true;

	if (!video)
		return refuse("there is no group called video");
	for (const struct setting *setting = settings_list(panel); setting; setting = setting->next)
		if (setting->writable && strcmp(setting->name, PANEL_READY_ATTRIBUTE))
			shared &= share_file(setting->path, video->gr_gid);
	/* This file comes last, because --wait takes its permissions as the signal to start. */
	return share_file(format("%s/" PANEL_READY_ATTRIBUTE, panel->sysfs), video->gr_gid) &&
	       shared;
}
