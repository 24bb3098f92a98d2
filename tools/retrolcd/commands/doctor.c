// SPDX-License-Identifier: GPL-2.0-only
/* retrolcd doctor: why is nothing showing? */
#include <sys/utsname.h>
#include <unistd.h>

#include "../doctor/doctor.h"
#include "commands.h"

static int run(const char *panel_name, char **arguments)
{
	const struct panel *panels = panel_list();
	unsigned int count = 0, on_adapters = 0, backpacks;
	struct utsname system;

	if (geteuid())
		die("the doctor reads the kernel's log and debugfs. Use sudo.");
	uname(&system);
	printf("retrolcd %s on Linux %s\n", retrolcd_version, system.release);
	for (const struct panel *panel = panels; panel; panel = panel->next) {
		if (!panel_matches(panel, panel_name))
			continue;
		report_heading(strcmp(panel->name, panel->device) ?
			       format("%s (%s)", panel->name, panel->device) : panel->name);
		if (panel->bound)
			doctor_check_panel(panel, panels);
		else
			doctor_explain_no_driver(panel);
		count++;
		on_adapters += is_made_by_new_device(panel->sysfs);
	}
	count += doctor_check_nodes(panels, !count || !panel_name);
	if (!count && panels)
		die("no panel is called '%s'. 'retrolcd list' names them.", panel_name);
	backpacks = on_adapters + doctor_check_backpacks(panels);
	report_heading(count ? "config.txt" : "no panel");
	if (host_is_pi() && (count > on_adapters || !backpacks))
		doctor_check_config(count);
	else if (!count && !backpacks)
		doctor_explain_no_panel();
	return report_problem_count() ? EXIT_FAILURE : EXIT_SUCCESS;
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "find out why nothing is showing",
	.help = "\n"
		"Checks config.txt, the module, the probe, the pins, the console and the\n"
		"settings. On an HD61202 with readback it tests the wiring, and measures\n"
		"the value for clock_hz. Needs root.\n"
		"Exits with 1 if it finds a problem.\n\n",
	.run = run,
};
