// SPDX-License-Identifier: GPL-2.0-only
/* The steps from a bare module to a saved line. */
#include <unistd.h>

#include "../doctor/advice.h"
#include "setup.h"

#define POWER_OFF "Shut the Pi down and unplug it before you touch a wire."
#define UNPLUG "Take the power from the adapter and the backpack before you touch a wire."

/* The adapter of a backpack that needs no config.txt, or NULL. */
static const struct adapter *adapter;

static const struct chip *const chips[] = {
	&hd61202_chip, &hd66728_chip, &upd7228_chip, &upd7225_chip,
};

static const struct chip *ask_chip(void)
{
	const char *titles[ARRAY_SIZE(chips) + 1] = {};

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		titles[i] = chips[i]->title;
	return chips[ask_menu("Which controller has the module?", titles)];
}

static void check_installed(const struct boot *boot, const char *line)
{
	const char *path = format("%s%s.dtbo", boot->config->overlays, line_overlay(line));

	if (!overlay_load(path))
		die("%s is missing or damaged. Install retrolcd first: sudo make install", path);
}

/* Asks whether a line in config.txt is an earlier try at this module. */
static bool ask_to_retire(const struct boot_entry *entry)
{
	say("There is a panel on %s:\n  dtoverlay=%s", printable(entry->lines[0]->where),
	    printable(entry->line));
	return !ASK_MENU("Which panel is that line for?",
			 "For this module, or for none: comment the line out",
			 "For another panel: keep the line");
}

/* Takes earlier tries out of config.txt, and returns the line with its pins. */
static const char *make_room(const char *line)
{
	struct boot *boot = boot_read();
	const struct config_edit *edit;
	struct boot_entry *entry;

	check_installed(boot, line);
	for (entry = boot->entries; entry; entry = entry->next) {
		entry->retired = ask_to_retire(entry);
		if (entry->retired && !strcmp(entry->overlay->name, line_overlay(line)))
			line = pins_carry_over(line, entry->line);
	}
	line = pins_choose(others_number(boot, line), boot);
	/* A backpack's address comes later, and it has no other wire to share. */
	if (strcmp(line_overlay(line), "hd61202-backpack"))
		others_check_shared(boot, line);
	console_unit_keep_panel(boot);

	edit = boot_retire(boot);
	config_edit_print(edit);
	boot_apply(edit);
	for (entry = boot->entries; entry; entry = entry->next) {
		if (!entry->retired)
			continue;
		trial_unload(entry->line);
		if (trial_has_panel(line_label(entry->line)))
			trial_need_reboot();
	}
	return line;
}

static const char *confirm_wiring(const char *line)
{
	unsigned int mark = dialogue_mark(), address = 0;
	bool is_backpack = !strcmp(line_overlay(line), "hd61202-backpack");

	wiring_print(pins_read(line), stdout);
	if (is_backpack)
		address = backpack_confirm_address(NULL);
	if (is_backpack ? address : ask_yes("Is the module wired as in this diagram?"))
		return address ? line_with(line, "addr=%#x", address) : line;
	dialogue_forget(mark);
	dialogue_pause("%s Wire the module by this diagram, check the supply's pins twice, and\n"
		       "switch on. To print the diagram again:\n"
		       "  retrolcd wiring %s",
		       POWER_OFF, line);
}

/* Every run does this again, because the adapters and their numbers may have changed. */
static const char *place_on_adapter(const char *line, const char *adapter_name)
{
	unsigned int mark, address;

	say("Join the backpack's GND, SDA and SCL to the I2C adapter's, and its VCC to\n"
	    "5 volts. The backpack puts those on SDA and SCL, so an adapter for 3.3 volts\n"
	    "needs a level shifter.");
	say("Check that the backpack's chip is marked MCP23017, and that the module has VSS on\n"
	    "pin 1 and VDD on pin 2. In the other order, the supply can destroy the module.");
	adapter = adapter_name ? adapter_named(adapter_name) : adapter_ask();
	adapter_check_identity(adapter);
	mark = dialogue_mark();
	address = backpack_confirm_address(adapter);
	if (!address) {
		dialogue_forget(mark - !adapter_name);
		dialogue_pause(UNPLUG " Wire the backpack, and switch on.");
	}
	trial_use_adapter(adapter);
	return adapter_complete_line(adapter, line_with(line, "addr=%#x", address));
}

/* Runs a step that depends on the machine's state, and keeps only its result for later runs. */
static const char *once(const char *(*step)(const char *line), const char *line)
{
	const char *result = dialogue_recall();
	unsigned int mark = dialogue_mark();

	if (!result) {
		result = step(line);
		dialogue_remember(mark, result);
	}
	return result;
}

/* Returns if the owner wants to look again. */
static void go_through_checklist(const char *line)
{
	unsigned int mark = dialogue_mark(), choice = 0;

	say("No setting gave a right picture. If you are unsure of an answer about the module,\n"
	    "such as its size or its pins, press Ctrl-C and begin anew:\n"
	    "  sudo retrolcd setup --restart");
	say("Otherwise the cause is likely in the hardware. Here are the causes, likeliest first.\n"
	    "Do not move a wire while the power is on.");
	for (const struct blank_cause *cause = blank_checklist(line_overlay(line));
	     cause->cause && !choice; cause++)
		if (!cause->is_a_parameter)
			choice = ASK_MENU(format("%s\n%s", cause->cause, cause->remedy),
					  "That is not it", "Try the pictures again",
					  "Stop, so that I can switch off and see to it");
	dialogue_forget(mark);
	if (choice == 1)
		return;
	if (choice || line_value(line, "addr"))
		dialogue_pause("%s Mend the wiring, and switch on.", adapter ? UNPLUG : POWER_OFF);
	dialogue_pause("That leaves a broken or misplaced wire, which a multimeter can find. %s\n"
		       "Take the module off its wires, switch on, and run:\n"
		       "  sudo retrolcd pins %s\n"
		       "Switch off again to put the module back.",
		       POWER_OFF, line);
}

/* Returns false if the picture is wrong. */
static bool check_picture(struct module *module)
{
	static const char *const choices[] = {
		"Yes", "No", "Yes, but it should be turned a quarter clockwise",
		"Yes, but it should be turned a quarter anticlockwise", NULL,
	};
	unsigned int choice, rotation = atoi(line_value(module->line, "rotate") ?: "0");

	/* The owner has read digits already, or has named each segment. */
	if (!module->width)
		return true;
	trial_show(module->line, sample_picture(module));
	choice = ask_menu(format("Does the glass show %s?", sample_description(module)), choices);
	if (choice > 1)
		module->line = line_with(module->line, "rotate=%u",
					 (rotation + (choice == 2 ? 90 : 270)) % 360);
	return choice != 1;
}

static void find_variant(const struct chip *chip, struct module *module)
{
	const struct module wired = *module;
	unsigned int mark = dialogue_mark();

	while (!chip->search(module) || !check_picture(module)) {
		if (module->width)
			say("If an answer was a slip, try the pictures again. If dots are missing\n"
			    "or out of place, 'sudo retrolcd doctor' and the manual's page on\n"
			    "troubleshooting say more.");
		*module = wired;
		dialogue_forget(mark);
		go_through_checklist(wired.line);
	}
}

static void install_segment_map(const struct boot *boot, const struct module *module)
{
	const char *name = boot_segment_map(module->line), *source = module->segment_map;
	const char *compiled = SETUP_STATE "/glass.dtbo";
	const char *const copies[][2] = {
		{ source, format(STATE_FOLDER "/%s.dts", name) },
		{ compiled, format("%s%s.dtbo", boot->config->overlays, name) },
	};

	if (!RUN("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", compiled, source))
		die("cannot compile %s", source);
	for (size_t i = 0; i < ARRAY_SIZE(copies); i++) {
		size_t size;
		const void *data = read_bytes(copies[i][0], &size);

		if (!data || !replace_file(copies[i][1], data, size))
			die("cannot write %s: %m", copies[i][1]);
	}
	say("The source of the segment map is in %s.", copies[0][1]);
}

static void offer_to_save(const struct module *module)
{
	const struct boot *boot = boot_read();
	const struct config_edit *edit = boot_replace(boot, module->line, module->segment_map);
	unsigned int mark = dialogue_mark();
	bool agreed = true;

	say("This module's line is:\n  dtoverlay=%s", module->line);
	config_edit_print(edit);
	if (!config_edit_is_empty(edit))
		agreed = ask_yes("Save that, so that the panel works after every boot?");
	dialogue_forget(mark);
	if (!agreed)
		dialogue_pause("The line is not saved. You can save it later.");
	if (module->segment_map)
		install_segment_map(boot, module);
	boot_apply(edit);
	say("The line is saved. The old file is now %s" CONFIG_BACKUP_ENDING ".",
	    boot->config->path);
}

static void offer_to_save_backpack(const struct module *module)
{
	unsigned int mark = dialogue_mark();
	bool agreed;

	say("This module's adapter and line are:\n  %s %s", adapter->identity, module->line);
	agreed = ask_yes("Save that, so that the panel works after every boot and replug?");
	dialogue_forget(mark);
	if (!agreed)
		dialogue_pause("The line is not saved. You can save it later.");
	adapter_save(adapter, module->line);
	say("The line is saved in " SAVED_BACKPACKS ".");
}

static bool ask_for_console(void)
{
	return ASK_MENU("What is the panel for?",
			"Pictures and programs: keep the text console off it",
			"The text console, with a login prompt, now and at every boot");
}

/* @panel is NULL if it comes only with the next boot. */
static void place_console(const char *label, const struct panel *panel, bool wanted,
			  bool has_others)
{
	const char *self = realpath("/proc/self/exe", NULL) ?: "retrolcd", *output = "";
	bool has_systemd = exists("/run/systemd/system");

	if (wanted && (has_others || console_unit_is_for_another(label)))
		console_unit_name_panel(label);
	if (wanted && !(has_systemd && RUN("systemctl", "--quiet", "enable", CONSOLE_UNIT)))
		say("The unit " CONSOLE_UNIT " is not enabled. After each boot, run:\n"
		    "  sudo retrolcd console%s", has_others ? format(" --panel %s", label) : "");
	if (!wanted && has_systemd && !console_unit_is_for_another(label) &&
	    RUN("systemctl", "--quiet", "is-enabled", CONSOLE_UNIT))
		RUN("systemctl", "--quiet", "disable", CONSOLE_UNIT);
	if (panel && panel->fb >= 0)
		output = RUN(self, "console", "--panel", label, wanted ? NULL : "--off");
	if (wanted && output && *output)
		say("%s", output);
	if (!wanted && panel && !panel->fb)
		say("With no monitor, Linux puts the console on the panel at each boot. To\n"
		    "prevent that, add fbcon=map:9 to %s.",
		    host_is_pi() ? "the one line of cmdline.txt, which is beside config.txt" :
				   "the kernel's command line");
}

static bool has_other_panels(const char *label)
{
	for (const struct panel *panel = panel_list(); panel; panel = panel->next)
		if (strcmp(panel->name, label))
			return true;
	/* A panel in config.txt may come only with the next boot. */
	return !adapter && boot_read()->entries->next;
}

static void finish(const struct module *module)
{
	const char *label = line_label(module->line);
	const struct panel *panel = module->segment_map ? NULL : trial_keep(module->line);
	bool has_others = has_other_panels(label), has_console;

	/* The line is saved, so a later run has nothing to go on with. */
	dialogue_end();
	has_console = module->width && ask_for_console();
	if (module->width)
		place_console(label, panel, has_console, has_others);
	say("%s%s", panel ? "The panel is ready." : "The panel will be ready after a reboot.",
	    has_console ? "" : format(" Try:\n  retrolcd show%s --text %s",
				      has_others ? format(" --panel %s", label) : "",
				      module->width ? "Hello" : "12.34"));
}

static void set_up_on_adapter(const char *adapter_name)
{
	struct module module = { .line = BACKPACK_NAME };

	say("With no config.txt, setup is for a KS0108 or HD61202 module with an I2C backpack.\n"
	    "Any other panel needs a node in a device tree: see boards.rst in the manual.");
	hd61202_chip.describe(&module);
	module.line = place_on_adapter(module.line, adapter_name);
	find_variant(&hd61202_chip, &module);
	offer_to_save_backpack(&module);
	finish(&module);
}

static void set_up_on_pi(void)
{
	const struct chip *chip = ask_chip();
	struct module module = {};

	chip->describe(&module);
	module.line = once(make_room, module.line);
	module.line = once(confirm_wiring, module.line);
	find_variant(chip, &module);
	offer_to_save(&module);
	finish(&module);
}

int setup_by_dialogue(bool restart, const char *adapter_name)
{
	const bool on_pi = !adapter_name && host_is_pi();

	if (geteuid())
		die("setup loads drivers and changes %s, so use sudo",
		    on_pi ? "config.txt" : SAVED_BACKPACKS);
	if (on_pi)
		boot_read();
	dialogue_begin(restart, adapter_name ?
		       format(" --adapter %u", adapter_named(adapter_name)->number) : "");
	setjmp(dialogue_top);
	if (on_pi)
		set_up_on_pi();
	else
		set_up_on_adapter(adapter_name);
	return EXIT_SUCCESS;
}

int setup_line(const char *typed)
{
	const char *line = line_tidy(typed), *fault;
	const struct config_edit *edit;
	bool keeps_map = false;
	struct boot *boot;

	if (!host_is_pi())
		die("there is no config.txt, as a Raspberry Pi has. %s",
		    "For a backpack, name its I2C bus with --adapter.");
	if (!is_plain_line(line))
		die("'%s' has a space, a # or another character that config.txt cannot take",
		    printable(line));
	fault = overlay_line_fault(line);
	if (fault)
		die("%s", fault);
	boot = boot_read();
	check_installed(boot, line);
	others_find(boot, line);
	line = others_number(boot, line);
	others_check_shared(boot, line);
	/* A segment map took long to make, and suits the same glass with other parameters. */
	for (const struct boot_entry *entry = boot->entries; entry; entry = entry->next)
		keeps_map |= boot->segment_map && entry->is_own && entry->retired &&
			     !strcmp(entry->overlay->name, line_overlay(line)) &&
			     line_panel_number(entry->line) == line_panel_number(line);
	edit = boot_replace(boot, line, keeps_map);
	fault = pins_clash(line, boot);
	if (fault)
		die("%s. 'sudo retrolcd setup' picks free pins.", fault);

	if (config_edit_is_empty(edit)) {
		printf("%s has that line already.\n", boot->config->path);
		return EXIT_SUCCESS;
	}
	config_edit_print(edit);
	console_unit_keep_panel(boot);
	config_edit_apply(edit, true);
	printf("\nSaved, with a backup whose name ends in %s. Reboot to use it.\n",
	       CONFIG_BACKUP_ENDING);
	return EXIT_SUCCESS;
}
