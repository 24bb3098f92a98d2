// SPDX-License-Identifier: GPL-2.0-only
/* Why a panel's device has no driver. */
#include <sys/klog.h>
#include <sys/utsname.h>

#include "doctor.h"

#define SYSLOG_ACTION_READ_ALL 3
#define SYSLOG_ACTION_SIZE_BUFFER 10

/* Returns the log's lines, newest first and without their levels and times. */
static const char **read_kernel_log(void)
{
	/* The reported size is that of the raw records, and their text is longer. */
	int size = 2 * klogctl(SYSLOG_ACTION_SIZE_BUFFER, NULL, 0), count = 0;
	char *text = allocate(1, size > 0 ? size + 1 : 1);
	const char **lines;

	if (size > 0)
		klogctl(SYSLOG_ACTION_READ_ALL, text, size);
	for (const char *end = text; (end = strchr(end, '\n')); end++)
		count++;
	lines = allocate(count + 1, sizeof(*lines));
	while (count--) {
		const char *line = strsep(&text, "\n");

		line += strspn(line, "<0123456789>");
		while (line[0] == '[' && strchr(" 0123456789", line[1]) && strchr(line, ']'))
			line = strchr(line, ']') + 1;
		lines[count] = line + strspn(line, " ");
	}
	return lines;
}

const char *kernel_log_find(const char *text, unsigned int skip)
{
	static const char **lines;

	if (!lines)
		lines = read_kernel_log();
	for (const char **line = lines; *line; line++)
		if (strstr(*line, text) && !skip--)
			return *line;
	return NULL;
}

static bool has_module(const char *modules_folder, const char *module)
{
	return strstr(read_text("%s/modules.dep", modules_folder) ?: "", format("/%s.ko", module));
}

bool doctor_has_module(const char *chip)
{
	struct utsname system;

	uname(&system);
	return has_module(format("/lib/modules/%s", system.release), chip);
}

/* The installer's own script knows which package can help, if any. */
static const char *headers_advice(const char *release)
{
	const char *script = format("%s../share/retrolcd/headers-advice", installed_folder());
	const char *command = format("'%s' '%s'", script, release);
	FILE *output = exists("%s", script) ? popen(command, "r") : NULL;
	char *advice = NULL;
	size_t size = 0;
	bool answered = output && getdelim(&advice, &size, '\0', output) > 0;

	if (output)
		pclose(output);
	return answered ? advice : "Install this kernel's headers: see install.rst.\n";
}

void doctor_explain_no_module(const char *chip)
{
	const char *others = "", *folder, *refusal;
	struct utsname system;

	uname(&system);
	folder = format("/lib/modules/%s", system.release);
	if (doctor_has_module(chip)) {
		report_problem("the module %s is not loaded\nLoad it: sudo modprobe %s",
			       chip, chip);
		refusal = kernel_log_find(format("%s: Unknown symbol", chip), 0) ?:
			  kernel_log_find(format("%s: disagrees", chip), 0);
		if (refusal)
			report_note("the kernel has refused it: %s", refusal);
		if (kernel_log_find("is rejected", 0) ||
		    kernel_log_find("unsigned module loading is restricted", 0))
			report_note("the kernel takes only modules with a key that it trusts\n%s",
				    "With Secure Boot, enrol the key of DKMS: see hosts.rst.");
		return;
	}

	for (char **path = find_paths("/lib/modules/*"); *path; path++)
		if (has_module(*path, chip))
			others = format("%s%s%s", others, *others ? ", " : ", only for ",
					basename(*path));
	report_problem("the module %s is not built for this kernel, %s%s\n%s%s", chip,
		       system.release, others,
		       exists("%s/build", folder) ? "" : headers_advice(system.release),
		       "Build it: sudo dkms autoinstall");
}

static bool explain_deferral(const struct panel *panel)
{
	const char *list = read_text("/sys/kernel/debug/devices_deferred");
	const char *reason = lookup(list, format("%s\t", panel->device));

	if (!list)
		report_note("cannot tell whether the probe is deferred: %s", debugfs_advice(errno));
	if (!reason && !panel_flag(panel, "waiting_for_supplier"))
		return false;
	report_problem("the probe is deferred: %s\n%s",
		       reason && *reason ? reason : "a device that the panel needs is not ready",
		       "Check that the GPIO chip, backlight, supply or clock has a working driver.");
	return true;
}

/* An I2C device's name starts with the number of its bus. */
static const char *backpack_advice(const struct panel *panel)
{
	return format("%s\n'sudo i2cdetect -y %d' lists the addresses that answer. %s",
		      "Check the backpack's supply, SDA and SCL.", atoi(panel->device),
		      host_is_pi() && !is_made_by_new_device(panel->sysfs) ?
		      "Set the overlay's addr to match." : "Give the panel one of those.");
}

const char *probe_failure(const char *chip, const char *device)
{
	const char *prefix = format("%s %s: ", chip, device);
	const char *verdict = kernel_log_find(prefix, 0), *reason = kernel_log_find(prefix, 1);
	const char *success = kernel_log_find(format("for %s on minor", device), 0);

	if (!verdict || !strstr(verdict, "failed with error")) {
		/* Before Linux 6.9 the verdict has another prefix. */
		reason = verdict;
		verdict = kernel_log_find(format("probe of %s failed", device), 0);
	}
	if (!verdict || (success && success > verdict))
		return NULL;
	if (reason && !strstr(reason, "failed with error"))
		return reason + strlen(prefix);
	return strerror(-atoi(strrchr(verdict, ' ')));
}

static bool explain_failure(const struct panel *panel)
{
	const char *reason = probe_failure(panel->chip, panel->device);

	if (reason)
		report_problem("the probe failed: %s\n%s", reason,
			       strstr(reason, "answers at address") ? backpack_advice(panel) :
								      advice_on_description(panel));
	return reason;
}

void doctor_explain_no_driver(const struct panel *panel)
{
	const char *driver = format("/sys/bus/%s/drivers/%s", panel->bus, panel->chip);

	if (!exists("%s", driver))
		doctor_explain_no_module(panel->chip);
	else if (!explain_deferral(panel) && !explain_failure(panel))
		report_problem("the driver is loaded, but not bound to the panel\n%s",
			       format("Bind it: echo %s | sudo tee %s/bind", panel->device,
				      driver));
	doctor_check_pins(panel);
}
