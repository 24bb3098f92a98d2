// SPDX-License-Identifier: GPL-2.0-only
/* What differs between a Raspberry Pi, another board with a device tree, and a PC. */
#include "doctor.h"

const char *advice_on_description(const struct panel *panel)
{
	if (is_made_by_new_device(panel->sysfs))
		return "Run 'sudo retrolcd setup'. Or correct the module's parameters, then delete\n"
		       "the device and add it again: see hosts.rst.";
	return host_is_pi() ? "Correct the overlay's parameters in config.txt, and reboot." :
			      "Correct the panel's node in the device tree, and reboot.";
}

static const struct adapter *adapter_of_row(const struct saved_backpack *row)
{
	const struct adapter *adapter = adapter_list();

	while (adapter && strcmp(adapter->identity, row->identity))
		adapter = adapter->next;
	return adapter;
}

static unsigned int address_of_row(const struct saved_backpack *row)
{
	const char *address = strstr(row->line, "addr=");

	return address ? strtoul(address + strlen("addr="), NULL, 0) : FIRST_BACKPACK_ADDRESS;
}

static void explain_missing_adapter(const struct saved_backpack *row, typeof(report_note) *report)
{
	report("%s is for an adapter that is not here, %s\n%s", row->where, row->identity,
	       "Plug it in. An adapter with no serial number needs its old socket.");
}

static void explain_missing_backpack(const struct saved_backpack *row,
				     const struct adapter *adapter)
{
	const char *fault = overlay_line_fault(row->line);

	if (fault)
		report_problem("%s: %s", row->where, fault);
	else if (!exists("/sys/module/hd61202"))
		doctor_explain_no_module("hd61202");
	else
		report_problem("%s is for i2c-%u, which lacks that device\n%s", row->where,
			       adapter->number,
			       format("To add it, or to see why that fails: %s %u",
				      "sudo retrolcd setup --restore --adapter", adapter->number));
}

unsigned int doctor_check_backpacks(const struct panel *panels)
{
	const char *saved_devices = "";
	unsigned int count = 0;

	report_heading(SAVED_BACKPACKS);
	for (const struct saved_backpack *row = backpacks_read(); row; row = row->next) {
		const struct adapter *adapter = adapter_of_row(row);
		const char *device;

		if (!*row->identity)
			continue;
		count++;
		if (!adapter) {
			explain_missing_adapter(row, panels ? report_note : report_problem);
			continue;
		}
		device = format("%u-%04x", adapter->number, address_of_row(row));
		saved_devices = format("%s<%s>", saved_devices, device);
		if (!is_made_by_new_device(format(I2C_DEVICES "/%s", device)))
			explain_missing_backpack(row, adapter);
	}
	for (const struct panel *panel = panels; panel; panel = panel->next)
		if (panel->bound && is_made_by_new_device(panel->sysfs) &&
		    !strstr(saved_devices, format("<%s>", panel->device)))
			report_note("%s is not saved, so it may be gone after a reboot or a replug\n%s",
				    panel->device, "'sudo retrolcd setup' saves it.");
	return count;
}

void doctor_explain_no_panel(void)
{
	const char *advice = "For an I2C backpack, run 'sudo retrolcd setup'.";

	if (exists(DEVICE_TREE))
		report_problem("the device tree has no panel\n%s\n%s", advice,
			       "For any other panel, add a node: see boards.rst.");
	else
		report_problem("no backpack has been added to an I2C adapter\n%s\n%s", advice,
			       "Any other panel needs a device tree, which this machine lacks.");
	if (!exists("/sys/module/hd61202") && !doctor_has_module("hd61202"))
		doctor_explain_no_module("hd61202");
}
