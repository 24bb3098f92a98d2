// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd setup" with no config.txt. */
#include <fnmatch.h>
#include <signal.h>
#include <string.h>

#include "hosts.h"
#include "../setup/owner.h"

#define STORED "/overlays/v3/backpacks"

static const char *saved_rows(void)
{
	return tool_run(0, "sed '/^#/d' " SAVED);
}

static void expect_untouched(struct panel *panel)
{
	CHECK_EQ(board_state(panel, "i2c_transfers"), 0);
}

static void start(struct owner *owner, struct panel_spec spec)
{
	hosts_isolate();
	strcpy(owner->module.facts, "size 128x64\nselect_pins 2\nadapter i2c-27\naddress 0x24\n");
	owner->panel = hosts_plug(BUS, spec);
	board_command(owner->panel, "expander 0x24");
	panel_name_i2c_device(owner->panel, BUS, 0x24);
}

TEST_CASE(slow_treeless_setup_finds_the_variant_and_touches_no_other_bus)
{
	struct owner owner = {};
	struct panel *bystander;

	start(&owner, (struct panel_spec){ .wiring = GAMMON_WIRING, .options = "select=x0,0x" });
	bystander = hosts_plug(BUS - 1, (struct panel_spec){ .board = "expander 0x24" });
	panel_mount(owner.panel, 180);
	owner.module.rotation = 180;

	/* Until the owner has named the address, no byte is written, so no pin moves. */
	owner.stops_at = "Is that the backpack";
	CHECK_EQ(owner_run_once(&owner), 128 + SIGINT);
	CHECK_EQ(board_state(owner.panel, "i2c_transfers"), 8);
	CHECK_EQ(board_state(owner.panel, "i2c_writes"), 0);
	owner.stops_at = "Type one row";
	CHECK_EQ(owner_run_once(&owner), 128 + SIGINT);
	CHECK_STR(tool_run(0, "ls " I2C_DEVICES " | sed -n /^27-/p"), "");

	CHECK_EQ(owner_run_once(&owner), 0);
	CHECK_STR(saved_rows(),
		  IDENTITY " hd61202-backpack,addr=0x24,gammon,cs_low,swap,rotate=180\n");
	CHECK_MSG(fnmatch("* Pi[!a-z]*", owner.transcript, 0), "a Pi is named:\n%s",
		  owner.transcript);
	CHECK_EQ(board_state(owner.panel, "i2c_stray_writes"), 0);
	CHECK_STR(pi_harm(owner.panel), "");
	model_command(owner.panel, "forgive");
	hosts_expect_picture(owner.panel);
	expect_untouched(bystander);
}

TEST_CASE(slow_treeless_setup_asks_again_if_another_adapter_has_the_number)
{
	struct owner owner = { .stops_at = "Type the upper letter" };
	struct panel *stranger;

	start(&owner, (struct panel_spec){});
	CHECK_EQ(owner_run_once(&owner), 128 + SIGINT);
	board_command(owner.panel, "adapter off");
	stranger = hosts_plug(BUS, (struct panel_spec){ .board = "expander 0x24" });
	CHECK_HAS(tool_run(1, "retrolcd setup"), "Which I2C adapter");
	expect_untouched(stranger);
}

TEST_CASE(slow_treeless_setup_that_is_stopped_brings_the_saved_backpack_back)
{
	struct owner owner = { .stops_at = "Type the upper letter" };

	start(&owner, (struct panel_spec){ .options = "select=x1,1x", .wiring = "RW=mcp0" });
	tool_run(0, "retrolcd setup --adapter i2c-27 hd61202-backpack,addr=0x24,swap,rw_pin=0");
	CHECK_EQ(owner_run_once(&owner), 128 + SIGINT);
	hosts_expect_picture(owner.panel);
	CHECK_EQ(owner_run_once(&owner), 0);
	CHECK_STR(saved_rows(), IDENTITY " hd61202-backpack,addr=0x24,rw_pin=0,swap\n");
}

/* On a Pi, a run without the option would ask about config.txt, and drop the answers. */
TEST_CASE(treeless_setup_tells_how_to_go_on_with_the_same_adapter)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});

	hosts_isolate();
	CHECK_LACKS(tool_run(1, "retrolcd setup --adapter 99"), "How many dots");
	CHECK_HAS(tool_run(1, "echo 1 | retrolcd setup --adapter i2c-27"),
		  "run 'sudo retrolcd setup --adapter 27' again");
	CHECK_HAS(tool_run(STATUS_UNFINISHED, "echo 2 | retrolcd setup --adapter 27"),
		  "run 'sudo retrolcd setup --adapter 27' again");
	CHECK_EQ(board_state(panel, "i2c_writes"), 0);
}

TEST_CASE(treeless_setup_refuses_a_bad_line_and_changes_nothing)
{
	static const char *const mistakes[][2] = {
		{ "hd61202-backpack", "name its I2C bus with --adapter" },
		{ "--adapter 99 hd61202-backpack", "there is no I2C adapter '99'" },
		{ "--adapter 27 hd66728", "a line starts with hd61202-backpack, not 'hd66728'" },
		{ "--adapter 27 'hd61202-backpack swap'", "has a space" },
		{ "--adapter 27 hd61202-backpack,speed=400", "is not from 2000 to 1700000" },
		{ "--adapter 27 hd61202-backpack,speed", "'speed' is not a number" },
		{ "--adapter 27 hd61202-backpack,label=", "a label has 1 to 63 characters" },
		{ "--adapter 27 hd61202-backpack,label=$(printf %064d 0)", "a label has 1 to 63" },
		{ "--adapter 27 hd61202-backpack,height=32", "height needs a device tree" },
		{ "--adapter 27 hd61202-backpack,addr=0x50", "from 0x20 to 0x27" },
		{ "--adapter 27 hd61202-backpack,gamon", "gamon" },
		{ "--adapter 27 hd61202-backpack,addr=0x21", "has another device, dummy" },
	};
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});

	hosts_isolate();
	tool_run(0, "echo dummy 0x21 >" I2C_DEVICES "/i2c-27/new_device");
	for (size_t i = 0; i < ARRAY_SIZE(mistakes); i++)
		CHECK_HAS(tool_run(1, "retrolcd setup %s", mistakes[i][0]), mistakes[i][1]);
	expect_untouched(panel);
	CHECK_HAS(tool_run(1, "retrolcd setup --adapter 27 hd61202-backpack,addr=0x22"),
		  "no MCP23017 answers at address 0x22");
	CHECK_STR(tool_run(0, "ls /etc/retrolcd " I2C_DEVICES " | grep '^27-\\|back'"),
		  "27-0021\n");
}

TEST_CASE(treeless_saved_rows_survive_an_editor)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){ .options = "select=0x,x0" });

	hosts_isolate();
	tool_save(SAVED, "\xef\xbb\xbf " IDENTITY "\thd61202-backpack, cs_low  # mine\r\n\r\n"
		  IDENTITY " hd61202-backpack,addr=0x21,swop");
	CHECK_HAS(tool_run(1, "retrolcd setup --restore --adapter 27"), "line 3 of " SAVED);
	hosts_expect_picture(panel);
	CHECK_STR(file_read(PARAMETERS "/cs_low"), "N");
}

TEST_CASE(treeless_stored_backpack_of_v3_shows_a_picture)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){
		.wiring = GAMMON_WIRING, .options = "select=x0,0x", .board = "expander 0x24",
	});

	hosts_isolate();
	panel_name_i2c_device(panel, BUS, 0x24);
	panel_mount(panel, 180);
	tool_run(0, "cp " STORED " " SAVED " && retrolcd setup --restore --adapter 27");
	hosts_expect_picture(panel);
	CHECK_HAS(tool_run(0, "retrolcd doctor"), "desk (27-0024)");
}

#define HUB "/run/pci/0000:00:14.0/usb3"

/* Plain files that look like the sysfs of USB adapters. */
static void imitate_usb_adapter(unsigned int bus, const char *port, const char *serial)
{
	const char *device = test_format(HUB "/3-%s", port);
	const char *adapter = test_format("1.0/0003:10C4:EA90.%04u/i2c-%u", bus, bus);

	tool_run(0, "mkdir -p %s/%s && echo 1d6b >" HUB "/idVendor", device, adapter);
	tool_run(0, "cd %s && echo 10c4 >idVendor && echo ea90 >idProduct && echo %s >devpath",
		 device, port);
	tool_run(0, "echo 00 >%s/1.0/bInterfaceNumber", device);
	if (*serial)
		tool_run(0, "echo '%s' >%s/serial", serial, device);
	tool_run(0, "cd %s/%s && echo CP2112 on hidraw%u >name && : >new_device && ln -s $PWD %s",
		 device, adapter, bus, I2C_DEVICES);
}

static const char *restore_on(unsigned int bus)
{
	tool_run(0, "retrolcd setup --restore --adapter %u || true", bus);
	return file_read(I2C_DEVICES "/i2c-%u/new_device", bus);
}

TEST_CASE(treeless_adapter_on_usb_is_known_by_its_serial_number_or_its_socket)
{
	hosts_isolate();
	tool_run(0, "mount -t tmpfs none " I2C_DEVICES);
	tool_run(0, "cp " STORED " " SAVED);
	imitate_usb_adapter(1, "1", "A 1");
	imitate_usb_adapter(2, "2", "A 2");
	imitate_usb_adapter(3, "3", "");
	imitate_usb_adapter(4, "4", "");
	imitate_usb_adapter(5, "5", "CLONE");
	imitate_usb_adapter(6, "6", "CLONE");
	CHECK_STR(restore_on(1), "hd61202-backpack 0x21");
	CHECK_STR(restore_on(2), "");
	CHECK_STR(restore_on(3), "");
	CHECK_STR(restore_on(4), "hd61202-backpack 0x22");
	CHECK_STR(restore_on(5), "");
	CHECK_HAS(tool_run(1, "retrolcd setup --adapter 5 hd61202-backpack"),
		  "i2c-5 and i2c-6 are both usb-10c4:ea90-CLONE-if00");
}

static void expect_panel_and_links(struct panel *panel, const char *label)
{
	panel_wait_bound(panel);
	tool_udev_settle();
	hosts_expect_picture(panel);
	CHECK_STR(tool_run(0, "realpath /dev/retrolcd/%s-fb", label),
		  test_format("/dev/fb%d\n", panel_node(panel, "fb")));
	CHECK_STR(tool_run(0, "realpath /dev/retrolcd/%s-card", label),
		  test_format("/dev/dri/card%d\n", panel_node(panel, "drm")));
}

TEST_CASE(slow_boot_treeless_panels_come_back_after_a_replug_and_at_boot)
{
	struct panel *plain = hosts_plug(BUS, (struct panel_spec){});
	struct panel *gammons = hosts_plug(OTHER_BUS,
					   (struct panel_spec){ .wiring = GAMMON_WIRING });
	struct panel *bystander;

	hosts_isolate();
	tool_udev_start();
	tool_run(0, "retrolcd setup --adapter 27 hd61202-backpack");
	CHECK_HAS(tool_run(1, "retrolcd setup --adapter 28 hd61202-backpack,gammon"), "Add label=");
	tool_run(0, "retrolcd setup --adapter 28 hd61202-backpack,gammon,label=rear");
	tool_run(0, "retrolcd set --panel rear --save cutoff=99");
	expect_panel_and_links(plain, "hd61202");

	/* Another adapter takes the old number. */
	hosts_replug(gammons, OTHER_BUS + 1);
	bystander = hosts_plug(OTHER_BUS, (struct panel_spec){});
	expect_panel_and_links(gammons, "rear");
	CHECK_STR(panel_get(gammons, "cutoff"), "99");

	/* At boot the adapters are there before udev, and the module is not loaded. */
	tool_run(0, "for n in 27 29; do echo 0x20 >" I2C_DEVICES "/i2c-$n/delete_device; done");
	tool_run(0, "udevadm settle && rmmod hd61202");
	tool_run(0, "udevadm trigger --action=add --subsystem-match=i2c");
	expect_panel_and_links(plain, "hd61202");
	expect_panel_and_links(gammons, "rear");
	expect_untouched(bystander);
}
