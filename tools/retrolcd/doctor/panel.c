// SPDX-License-Identifier: GPL-2.0-only
/* Checks a panel that has its driver. */
#include "doctor.h"

#define LIGHT_GREY 0xaa

/* Lines of debugfs's list of clients: command, tgid, minor, master, and more. */
static const char *drm_master(const struct panel *panel)
{
	char *clients = read_text("%s", panel_debugfs_path(panel, "clients"));
	const size_t command_width = 20;
	int process, minor;
	char master;

	for (char *line = strsep(&clients, "\n"); line; line = strsep(&clients, "\n")) {
		size_t indent = strspn(line, " ");

		if (strlen(line) > command_width && indent < command_width &&
		    sscanf(line + command_width, "%d %d %c", &process, &minor, &master) == 3 &&
		    master == 'y')
			return format("%.*s (process %d)", (int)(command_width - indent),
				      line + indent, process);
	}
	return NULL;
}

static void check_picture(const struct panel *panel)
{
	const char *master = drm_master(panel);
	const struct canvas *picture = display_read(panel);

	if (master && kms_is_taken(panel))
		report_note("%s has the panel, so the console and /dev/fb do not show", master);
	else if (master)
		report_note("%s is the DRM master, so no other DRM program can draw", master);
	if (display_has_message(panel))
		report_note("the 'message' attribute holds text, which may hide the picture\n%s",
			    format("To remove it: echo > %s/message", panel->sysfs));
	else if (picture && canvas_is_blank(picture))
		report_note("the picture is empty\nTo switch every dot on: retrolcd pattern%s on",
			    panel_option(panel));
	if (panel->fb >= 0 && !panel->segmented)
		doctor_check_console(panel);
}

static void check_brightness(const char *backlight)
{
	const char *brightness = read_text("%s/brightness", backlight);

	if (brightness && !strcmp(brightness, "0"))
		report_note("the backlight is off\nRaise %s/brightness.", backlight);
}

/* Either the panel's node names a backlight device, or the panel's driver has made one. */
static void check_backlight(const struct panel *panel)
{
	size_t size, other_size;
	const void *phandle = read_bytes(format("%s/of_node/backlight", panel->sysfs), &size);

	for (char **path = find_paths("/sys/class/backlight/*"); *path; path++) {
		const void *other = read_bytes(format("%s/device/of_node/phandle", *path),
					       &other_size);

		if ((phandle && other && other_size == size && !memcmp(other, phandle, size)) ||
		    exists("%s/backlight/%s", panel->sysfs, basename(*path)))
			check_brightness(*path);
	}
}

static void check_settings(const struct panel *panel)
{
	if (atoi(panel_attribute(panel, "cutoff") ?: "0") > LIGHT_GREY &&
	    !panel_flag(panel, "dither"))
		report_note("the cutoff hides even light grey in pictures\nLower %s/cutoff.",
			    panel->sysfs);
	if (panel_attribute(panel, "contrast") && !panel_flag(panel, "contrast"))
		report_note("the contrast is 0\nTry values up to 63 in %s/contrast.", panel->sysfs);
	check_backlight(panel);
}

const struct blank_cause *blank_checklist(const char *overlay)
{
	struct blank_cause *list;
	size_t count = 0;

	while (blank_causes[count].cause)
		count++;
	list = allocate(count + 1, sizeof(*list));
	count = 0;
	for (const struct blank_cause *entry = blank_causes; entry->cause; entry++)
		if (blank_cause_fits(entry, overlay))
			list[count++] = *entry;
	return list;
}

static void check_bus(const struct panel *panel, bool lit)
{
	int error = -atoi(panel_status(panel, "last_error") ?: "0");
	const char *counters = read_text("%s", panel_debugfs_path(panel, "counters"));
	const char *errors = lookup(counters, "errors ") ?: "0";

	if (error && !strcmp(panel->bus, "i2c"))
		report_problem("the backpack's MCP23017 has stopped answering: %s\n%s",
			       strerror(error), "Check the backpack's supply, SDA and SCL.");
	else if (error)
		report_problem("the last transfer failed: %s\n%s", strerror(error),
			       error == ETIMEDOUT ?
			       "A chip stays busy. Check its supply, its clock and the wiring." :
			       "Check the bus and the wiring. 'sudo dmesg' may say more.");
	else if (strcmp(errors, "0"))
		report_note("transfers have failed %s times, but the last one worked", errors);

	if (!exists("%s/of_node/hit,readback", panel->sysfs))
		report_note("the wiring is untested: %s\n%s %s",
			    "the picture is not read back, so the panel may not even be there",
			    format("If 'retrolcd pattern%s' shows nothing,", panel_option(panel)),
			    host_is_pi() || is_made_by_new_device(panel->sysfs) ?
			    "run 'sudo retrolcd setup',\n"
			    "or go through the chip's checklist in troubleshooting.rst." :
			    "see troubleshooting.rst.");
	else if (lit)
		doctor_check_wiring(panel);
}

void doctor_check_panel(const struct panel *panel, const struct panel *panels)
{
	const char *status = panel_status(panel, "lit");
	bool lit = status && atoi(status);

	if (!status) {
		report_problem("cannot read the driver's state: %s", debugfs_advice(errno));
		return;
	}
	report_ok("the driver runs: %ux%u, /dev/dri/card%d%s", panel->width, panel->height,
		  panel->card, panel->fb < 0 ? "" : format(", /dev/fb%d", panel->fb));
	for (const struct panel *other = panels; other; other = other->next)
		if (other != panel && !strcmp(other->name, panel->name))
			report_note("%s has the same name, so their links in /dev clash\n%s",
				    other->device,
				    host_is_pi() ? "Give each overlay its own label=." :
						   "Give each panel its own label.");
	if (!lit && !atoi(panel_status(panel, "last_error") ?: "0"))
		report_problem("the display is blanked\n%s", panel->fb < 0 ?
			       "The program that has the panel has switched it off." :
			       format("Run: echo 0 | sudo tee /sys/class/graphics/fb%d/blank",
				      panel->fb));
	doctor_check_pins(panel);
	check_settings(panel);
	check_picture(panel);
	check_bus(panel, lit);
}
