// SPDX-License-Identifier: GPL-2.0-only
/*
 * A backpack that is made through an I2C adapter's new_device has no firmware node. The module's
 * parameters become its software node, so that probe reads and checks the usual properties.
 */
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/string.h>

#include "hd61202.h"

/* As a parameter's value, this leaves the property out. */
#define NONE		(-1)
#define LABEL_SIZE	64

/* The defaults fit the ready-made board. */
static int data_pins[HD61202_DATA_LINES] = { 8, 9, 10, 11, 12, 13, 14, 15 };
static unsigned int data_pins_count = HD61202_DATA_LINES;
module_param_array(data_pins, int, &data_pins_count, 0644);
MODULE_PARM_DESC(data_pins, "new_device: the expander's pins for DB0 to DB7");

static int e_pin = 5;
module_param(e_pin, int, 0644);
MODULE_PARM_DESC(e_pin, "new_device: the pin for E");

static int rs_pin = 7;
module_param(rs_pin, int, 0644);
MODULE_PARM_DESC(rs_pin, "new_device: the pin for D/I");

static int rw_pin = 6;
module_param(rw_pin, int, 0644);
MODULE_PARM_DESC(rw_pin, "new_device: the pin for R/W, or -1 if R/W is grounded");

static int reset_pin = 2;
module_param(reset_pin, int, 0644);
MODULE_PARM_DESC(reset_pin, "new_device: the pin for RST, or -1");

static int backlight_pin = 1;
module_param(backlight_pin, int, 0644);
MODULE_PARM_DESC(backlight_pin, "new_device: the pin for the backlight's switch, or -1");

static int cs_pins[HD61202_MAX_SELECT_LINES] = { 4, 3 };
static unsigned int cs_pins_count = 2;
module_param_array(cs_pins, int, &cs_pins_count, 0644);
MODULE_PARM_DESC(cs_pins, "new_device: the pins for the select lines");

static int cs_codes[RETROLCD_MAX_CHIPS] = { NONE };
static unsigned int cs_codes_count = 1;
module_param_array(cs_codes, int, &cs_codes_count, 0644);
MODULE_PARM_DESC(cs_codes,
		 "new_device: each chip's code on the select lines, or -1 for a line each");

static bool cs_low;
module_param(cs_low, bool, 0644);
MODULE_PARM_DESC(cs_low, "new_device: the select lines are active low");

static int clock_hz = NONE;
module_param(clock_hz, int, 0644);
MODULE_PARM_DESC(clock_hz,
		 "new_device: the lowest rate of the LCD module's clock, or -1 for 100000");

static int speed = NONE;
module_param(speed, int, 0644);
MODULE_PARM_DESC(speed,
		 "new_device: the I2C adapter's real clock rate in Hz, or -1 if that is unknown");

static int mirror;
module_param(mirror, int, 0644);
MODULE_PARM_DESC(mirror, "new_device: a mask of the chips that show their columns backwards");

static int rotate;
module_param(rotate, int, 0644);
MODULE_PARM_DESC(rotate, "new_device: turns the picture clockwise by 0, 90, 180 or 270 degrees");

static bool invert;
module_param(invert, bool, 0644);
MODULE_PARM_DESC(invert, "new_device: black pixels switch dots on");

static char label[LABEL_SIZE] = "hd61202";
module_param_string(label, label, sizeof(label), 0644);
MODULE_PARM_DESC(label, "new_device: the panel's name under /dev");

static const struct hd61202_parameter {
	const char *property;
	const int *cells;
	const unsigned int *count;	/* NULL for one cell */
	const bool *flag;
} hd61202_parameters[] = {
	{ "hit,data-pins", data_pins, &data_pins_count },
	{ "hit,enable-pin", &e_pin },
	{ "hit,rs-pin", &rs_pin },
	{ "hit,rw-pin", &rw_pin },
	{ "hit,reset-pin", &reset_pin },
	{ "hit,backlight-pin", &backlight_pin },
	{ "hit,cs-pins", cs_pins, &cs_pins_count },
	{ "hit,cs-codes", cs_codes, &cs_codes_count },
	{ "hit,cs-active-low", .flag = &cs_low },
	{ "hit,clock-hz", &clock_hz },
	{ "clock-frequency", &speed },
	{ "hit,mirror-mask", &mirror },
	{ "rotation", &rotate },
	{ "retrolcd,invert", .flag = &invert },
};

static void hd61202_fill_properties(struct property_entry *entry)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(hd61202_parameters); i++) {
		const struct hd61202_parameter *from = &hd61202_parameters[i];
		unsigned int count = from->count ? *from->count : 1;

		if (from->flag && *from->flag)
			*entry++ = PROPERTY_ENTRY_BOOL(from->property);
		else if (from->cells && count && (count > 1 || from->cells[0] != NONE))
			*entry++ = PROPERTY_ENTRY_U32_ARRAY_LEN(from->property, from->cells, count);
	}
	/* A value from echo ends in a newline. */
	*entry = PROPERTY_ENTRY_STRING("label", strim(label));
}

/*
 * The I2C core removes a client's software node along with the client. A managed node would be
 * released twice.
 */
static int hd61202_add_node(struct device *dev)
{
	/* The label and an empty entry come last. */
	struct property_entry properties[ARRAY_SIZE(hd61202_parameters) + 2] = { };
	struct fwnode_handle *node;
	int err;

	kernel_param_lock(THIS_MODULE);
	hd61202_fill_properties(properties);
	node = fwnode_create_software_node(properties, NULL);
	kernel_param_unlock(THIS_MODULE);
	if (IS_ERR(node))
		return PTR_ERR(node);

	err = device_add_software_node(dev, to_software_node(node));
	fwnode_handle_put(node);
	return err;
}

static void hd61202_put_node(void *node)
{
	fwnode_handle_put(node);
}

/*
 * The node is a copy, and lasts as long as the device. So a backpack keeps its wiring when it is
 * bound again, even if the parameters have been changed for another backpack.
 */
int hd61202_describe_by_parameters(struct device *dev)
{
	int err = dev_fwnode(dev) ? 0 : hd61202_add_node(dev);

	if (err)
		return err;
	/* The I2C core drops the node before it unbinds the driver, whose attributes read it. */
	return devm_add_action_or_reset(dev, hd61202_put_node, fwnode_handle_get(dev_fwnode(dev)));
}
