// SPDX-License-Identifier: GPL-2.0-only
/* Makes a backpack's device through its adapter's new_device, with no device tree. */
#include <fcntl.h>
#include <libfdt.h>
#include <sys/file.h>
#include <unistd.h>

#include "../../overlay-params/merge.h"
#include "../doctor/advice.h"
#include "setup.h"

#define PARAMETERS "/sys/module/hd61202/parameters"
/* udev's PATH may lack /sbin. */
#define MODPROBE "/sbin/modprobe"
#define NONE "-1"

/* The module's parameter for each property that the overlay would give the panel. */
static const struct {
	const char *name, *property, *if_absent;
} parameters[] = {
	{ "data_pins", "hit,data-pins", NONE },
	{ "e_pin", "hit,enable-pin", NONE },
	{ "rs_pin", "hit,rs-pin", NONE },
	{ "rw_pin", "hit,rw-pin", NONE },
	{ "reset_pin", "hit,reset-pin", NONE },
	{ "backlight_pin", "hit,backlight-pin", NONE },
	{ "cs_pins", "hit,cs-pins", NONE },
	{ "cs_codes", "hit,cs-codes", NONE },
	{ "cs_low", "hit,cs-active-low", "0" },
	{ "clock_hz", "hit,clock-hz", NONE },
	{ "mirror", "hit,mirror-mask", "0" },
	{ "rotate", "rotation", "0" },
	{ "invert", "retrolcd,invert", "0" },
	{ "label", "label", "" },
	{ "speed" },
};

static const char *value_of(const char *line, const void *tree, size_t index)
{
	int panel = fdt_node_offset_by_compatible(tree, -1, "retrolcd," BACKPACK_NAME);
	const char *property = parameters[index].property, *list = "";
	const fdt32_t *cells;
	int size;

	/* The overlay sets the bus's rate. Here the line can only say what the rate is. */
	if (!property)
		return line_value(line, parameters[index].name) ?: NONE;
	cells = fdt_getprop(tree, panel, property, &size);
	if (!cells)
		return parameters[index].if_absent;
	if (!strcmp(property, "label"))
		return (const char *)cells;
	for (size_t i = 0; i < size / sizeof(*cells); i++)
		list = format("%s%s%u", list, i ? "," : "", fdt32_ld(cells + i));
	return *list ? list : "1";
}

static const char *parameter_path(size_t index)
{
	return format(PARAMETERS "/%s", parameters[index].name);
}

/* udev may run for two adapters at once, and the module has one set of parameters. */
static int lock_parameters(void)
{
	int folder;

	if (!exists(PARAMETERS) && !RUN(MODPROBE, "hd61202"))
		die("cannot load the module hd61202. 'sudo retrolcd doctor' says why.");
	folder = open(PARAMETERS, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (folder < 0 || flock(folder, LOCK_EX))
		die("the module hd61202 is an older one, or is built without the backpack: %m");
	return folder;
}

/* Probe copies the parameters. They are put back, so that a plain new_device gets the defaults. */
static const char *create(const struct adapter *adapter, const char *line)
{
	const char *old[ARRAY_SIZE(parameters)], *fault = NULL;
	const void *tree = overlay_merge(overlay_named(BACKPACK_NAME)->path,
					 line + strlen(BACKPACK_NAME), &fault);
	size_t count;
	int lock;

	if (!tree)
		return fault;
	lock = lock_parameters();
	for (count = 0; count < ARRAY_SIZE(parameters) && !fault; count++) {
		const char *path = parameter_path(count), *value = value_of(line, tree, count);

		old[count] = read_text("%s", path) ?: "";
		if (!write_text(path, format("%s\n", value)))
			fault = format("cannot write '%s' to %s: %m", value, path);
	}
	if (!fault && !write_text(format("%s/new_device", adapter->sysfs),
				  format(BACKPACK_NAME " %#x", backpack_address(line))))
		fault = format("cannot add a device to i2c-%u: %m", adapter->number);
	while (count--)
		write_text(parameter_path(count), *old[count] ? old[count] : "\n");
	close(lock);
	return fault;
}

const char *new_device_name(const struct adapter *adapter, const char *line)
{
	return format("%u-%04x", adapter->number, backpack_address(line));
}

bool new_device_exists(const struct adapter *adapter, const char *line)
{
	return is_made_by_new_device(format(I2C_DEVICES "/%s", new_device_name(adapter, line)));
}

const char *new_device_add(const struct adapter *adapter, const char *line)
{
	const char *name = new_device_name(adapter, line), *fault;

	if (exists(I2C_DEVICES "/%s", name))
		return format("the address %#x on i2c-%u has another device, %s",
			      backpack_address(line), adapter->number,
			      printable(read_text(I2C_DEVICES "/%s/name", name) ?: ""));
	fault = backpack_line_fault(line) ?: create(adapter, line);
	if (fault || panel_find_working(name))
		return fault;
	return format("the driver refuses %s: %s", name,
		      probe_failure("hd61202", name) ?: "'sudo dmesg' gives the reason");
}

void new_device_remove(const struct adapter *adapter, const char *line)
{
	if (new_device_exists(adapter, line))
		write_text(format("%s/delete_device", adapter->sysfs),
			   format("%#x", backpack_address(line)));
}
