// SPDX-License-Identifier: GPL-2.0-only
/* What differs between a Raspberry Pi, another board with a device tree, and a PC. */
#include "doctor.h"

/* What the module's parameter holds. */
#define LONGEST_LABEL 63

const char *advice_on_description(const struct panel *panel)
{
	if (is_made_by_new_device(panel->sysfs))
		return "Run 'sudo retrolcd setup'. Or correct the module's parameters, then\n"
		       "delete the device and add it again: see hosts.rst.";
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

const char *backpack_line_fault(const char *line)
{
	static const char *const need_a_tree[] = { "width", "height", "width_mm", "height_mm" };
	const char *fault;

	if (!is_plain_line(line))
		return format("'%s' has a space, a # or a quote", printable(line));
	if (strcmp(line_overlay(line), BACKPACK_NAME))
		return format("with no device tree, a line starts with " BACKPACK_NAME ", not '%s'",
			      line_overlay(line));
	for (size_t i = 0; i < ARRAY_SIZE(need_a_tree); i++)
		if (line_value(line, need_a_tree[i]))
			return format("%s needs a device tree", need_a_tree[i]);
	if (backpack_address(line) - FIRST_BACKPACK_ADDRESS >= BACKPACK_ADDRESSES)
		return "an MCP23017's addr is from 0x20 to 0x27";
	if (!*line_label(line) || strlen(line_label(line)) > LONGEST_LABEL)
		return format("a label has 1 to %u characters", LONGEST_LABEL);
	/* The advice is about a Pi's firmware and GPIOs. */
	fault = overlay_line_fault(line);
	return fault ? format("%.*s", (int)strcspn(fault, "\n"), fault) : NULL;
}

/* Finds the faults that do not depend on whether the row's adapter is plugged in. */
static const char *row_fault(const struct saved_backpack *row, const struct saved_backpack *rows)
{
	const struct adapter *numbered = adapter_find(row->identity);

	if (!*row->line)
		return "a row needs an adapter's identity, a space, and the backpack's line";
	if (numbered)
		return format("a bus's number can change. Write %s in its place.",
			      numbered->identity);
	for (; rows != row; rows = rows->next)
		if (!strcmp(rows->identity, row->identity) &&
		    backpack_address(rows->line) == backpack_address(row->line))
			return format("%s has that adapter and address already", rows->where);
	return backpack_line_fault(row->line);
}

static void explain_missing_adapter(const struct saved_backpack *row, typeof(report_note) *report)
{
	report("%s is for an adapter that is not here, %s\n%s", row->where, row->identity,
	       "Plug it in. An adapter with no serial number needs its old socket.");
}

static void explain_missing_backpack(const struct saved_backpack *row,
				     const struct adapter *adapter)
{
	if (!exists("/sys/module/hd61202"))
		doctor_explain_no_module("hd61202");
	else
		report_problem("%s is for i2c-%u, which lacks that device\n%s", row->where,
			       adapter->number,
			       format("To add it, or to see why that fails: %s %u",
				      "sudo retrolcd setup --restore --adapter", adapter->number));
}

unsigned int doctor_check_backpacks(const struct panel *panels)
{
	const struct saved_backpack *rows = backpacks_read();
	const char *saved_devices = "";
	unsigned int count = 0;

	report_heading(SAVED_BACKPACKS);
	for (const struct saved_backpack *row = rows; row; row = row->next) {
		const struct adapter *adapter = adapter_of_row(row);
		const char *device, *fault;

		if (!*row->identity)
			continue;
		count++;
		fault = row_fault(row, rows);
		if (fault) {
			report_problem("%s: %s", row->where, fault);
			continue;
		}
		if (!adapter) {
			explain_missing_adapter(row, panels ? report_note : report_problem);
			continue;
		}
		device = format("%u-%04x", adapter->number, backpack_address(row->line));
		saved_devices = format("%s<%s>", saved_devices, device);
		if (!is_made_by_new_device(format(I2C_DEVICES "/%s", device)))
			explain_missing_backpack(row, adapter);
	}
	for (const struct panel *panel = panels; panel; panel = panel->next)
		if (panel->bound && is_made_by_new_device(panel->sysfs) &&
		    !strstr(saved_devices, format("<%s>", panel->device)))
			report_note("%s is not saved, so a reboot or a replug may remove it\n%s",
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
