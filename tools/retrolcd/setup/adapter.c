// SPDX-License-Identifier: GPL-2.0-only
/* A backpack with no config.txt: choosing its adapter, saving its line, and bringing it back. */
#include <unistd.h>

#include "../doctor/advice.h"
#include "setup.h"

#define MAX_ADAPTERS 64

const struct adapter *adapter_named(const char *name)
{
	const struct adapter *adapter = adapter_find(name);

	if (!adapter)
		die("there is no I2C adapter '%s'. To list them: grep . %s/i2c-*/name",
		    printable(name), I2C_DEVICES);
	return adapter;
}

void adapter_check_identity(const struct adapter *adapter)
{
	const struct adapter *twin = adapter_twin(adapter);

	if (twin)
		die("i2c-%u and i2c-%u are both %s, so a backpack could end up on the wrong one",
		    adapter->number, twin->number, adapter->identity);
}

/* No bus is touched here. A PC's own buses lead to its memory, its monitors and its sensors. */
const struct adapter *adapter_ask(void)
{
	const struct adapter *adapters[MAX_ADAPTERS];
	const char *choices[MAX_ADAPTERS + 2] = {};
	unsigned int count = 0, mark = dialogue_mark(), choice;

	for (int on_usb = 1; on_usb >= 0; on_usb--) {
		for (const struct adapter *adapter = adapter_list();
		     adapter && count < MAX_ADAPTERS; adapter = adapter->next) {
			if (adapter->is_on_usb != on_usb)
				continue;
			adapters[count] = adapter;
			choices[count++] = format("i2c-%u, %s: %s", adapter->number,
						  on_usb ? "on USB" : "built in", adapter->name);
		}
	}
	choices[count] = "None of these";
	choice = count ? ask_menu("Which I2C adapter is the backpack on? Pick a built-in one only\n"
				  "if you have wired the backpack to it.", choices) : 0;
	if (choice < count)
		return adapters[choice];
	dialogue_forget(mark);
	dialogue_pause("Plug in an I2C adapter that Linux has a driver for, such as a CP2112 or\n"
		       "an MCP2221. On a board with a device tree, switch its I2C bus on.");
}

static bool is_same_place(const struct saved_backpack *row, const struct adapter *adapter,
			  const char *line)
{
	return !strcmp(row->identity, adapter->identity) &&
	       backpack_address(row->line) == backpack_address(line);
}

static bool label_is_taken(const struct adapter *adapter, const char *line)
{
	for (const struct saved_backpack *row = backpacks_read(); row; row = row->next)
		if (*row->identity && !is_same_place(row, adapter, line) &&
		    !strcmp(line_label(row->line), line_label(line)))
			return true;
	for (const struct panel *panel = panel_list(); panel; panel = panel->next)
		if (!strcmp(panel->name, line_label(line)) &&
		    strcmp(panel->device, new_device_name(adapter, line)))
			return true;
	return false;
}

const char *adapter_complete_line(const struct adapter *adapter, const char *line)
{
	for (const struct saved_backpack *row = backpacks_read(); row; row = row->next)
		if (is_same_place(row, adapter, line))
			line = pins_carry_over(line, row->line);
	for (unsigned int number = 2; label_is_taken(adapter, line); number++)
		line = line_with(line, "label=hd61202-%u", number);
	return line;
}

void adapter_save(const struct adapter *adapter, const char *line)
{
	struct saved_backpack *rows = backpacks_read(), **place = &rows;
	struct saved_backpack added = { .text = format("%s %s", adapter->identity, line) };

	while (*place) {
		if (is_same_place(*place, adapter, line))
			*place = (*place)->next;
		else
			place = &(*place)->next;
	}
	*place = &added;
	backpacks_write(rows);
}

/* A device whose probe has failed stays, so that the doctor can explain it. */
bool adapter_restore(const struct adapter *adapter)
{
	bool restored = true;

	for (const struct saved_backpack *row = backpacks_read(); row; row = row->next) {
		const char *line = row->line, *fault;

		if (strcmp(row->identity, adapter->identity))
			continue;
		adapter_check_identity(adapter);
		fault = backpack_line_fault(line);
		if (!fault && !new_device_exists(adapter, line))
			fault = new_device_add(adapter, line);
		if (fault)
			restored = refuse("%s: %s", row->where, fault);
	}
	return restored;
}

int setup_adapter_line(const struct adapter *adapter, const char *typed)
{
	const char *line = line_tidy(typed), *fault = backpack_line_fault(line);

	if (fault)
		die("%s", fault);
	if (geteuid())
		die("setup adds a device and writes " SAVED_BACKPACKS ", so use sudo");
	adapter_check_identity(adapter);
	if (label_is_taken(adapter, line))
		die("another panel is called %s. Add label=NAME to the line.", line_label(line));

	new_device_remove(adapter, line);
	fault = new_device_add(adapter, line);
	if (fault) {
		new_device_remove(adapter, line);
		adapter_restore(adapter);
		die("%s\nNothing is saved.", fault);
	}
	adapter_save(adapter, line);
	printf("The panel %s is ready, and is saved in " SAVED_BACKPACKS ".\n", line_label(line));
	return EXIT_SUCCESS;
}
