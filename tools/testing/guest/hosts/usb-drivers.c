// SPDX-License-Identifier: GPL-2.0-only
/*
 * Linux's own drivers for the CP2112 and the MCP2221. Through uhid, a process answers each driver's
 * reports and passes its transfers on to the simulated bus. That process knows only the reports
 * that these transfers need, so it is no model of either chip.
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/uhid.h>
#include <signal.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "hosts.h"

#define REPORT_SIZE	64

enum { CP_READ = 0x10, CP_FETCH = 0x12, CP_DATA, CP_WRITE, CP_ASK_STATUS, CP_STATUS };
enum { CP_COMPLETE = 2, CP_ERROR };
enum { MCP_STATUS = 0x10, MCP_FETCH = 0x40, MCP_WRITE = 0x90, MCP_READ };
enum { MCP_NACK_AT = 20, MCP_NACK = 0x40, MCP_READ_COMPLETE = 0x55, MCP_MOST_BYTES = 60 };

static int bus;
static bool acknowledged = true;
static uint8_t fetched[REPORT_SIZE], fetched_length;

static void pass_on(uint8_t shifted_address, const uint8_t *written, uint8_t length)
{
	CHECK(!ioctl(bus, I2C_SLAVE, shifted_address >> 1));
	fetched_length = length;
	acknowledged = length == (written ? write(bus, written, length) :
					    read(bus, fetched, length));
}

/* These two return whether there is a reply. */
static bool answer_as_cp2112(const uint8_t *report, uint8_t *reply)
{
	if (report[0] == CP_WRITE)
		pass_on(report[1], report + 3, report[2]);
	if (report[0] == CP_READ)
		pass_on(report[1], NULL, report[3]);
	if (report[0] == CP_ASK_STATUS) {
		reply[0] = CP_STATUS;
		reply[1] = acknowledged ? CP_COMPLETE : CP_ERROR;
	}
	if (report[0] == CP_FETCH) {
		reply[0] = CP_DATA;
		reply[2] = fetched_length;
		memcpy(reply + 3, fetched, fetched_length);
	}
	return reply[0];
}

static bool answer_as_mcp2221(const uint8_t *report, uint8_t *reply)
{
	reply[0] = report[0];
	if (report[0] == MCP_WRITE || report[0] == MCP_READ) {
		CHECK_LE(report[1] | report[2] << 8, MCP_MOST_BYTES);
		pass_on(report[3], report[0] == MCP_WRITE ? report + 4 : NULL, report[1]);
	}
	if (report[0] == MCP_STATUS) {
		reply[3] = report[3];
		reply[MCP_NACK_AT] = acknowledged ? 0 : MCP_NACK;
	}
	if (report[0] == MCP_FETCH) {
		reply[2] = MCP_READ_COMPLETE;
		reply[3] = fetched_length;
		memcpy(reply + 4, fetched, fetched_length);
	}
	return true;
}

static const uint8_t cp2112_reports[] = {
	0x06, 0x00, 0xff, 0x09, 0x01,		/* the vendor's page, usage 1 */
	0xa1, 0x01, 0x75, 0x08,			/* a collection, with fields of 8 bits */
	0x85, CP_DATA,				/* a report's ID */
	0x95, 63, 0x09, 0x01, 0x81, 0x02,	/* 63 fields of input */
	0x85, CP_STATUS,
	0x95, 63, 0x09, 0x01, 0x81, 0x02,
	0xc0,					/* the collection's end */
};

/* The same, with one report that has no ID. */
static const uint8_t mcp2221_reports[] = {
	0x06, 0x00, 0xff, 0x09, 0x01,
	0xa1, 0x01, 0x75, 0x08,
	0x95, 64, 0x09, 0x01, 0x81, 0x02,
	0xc0,
};

static const struct chip {
	const char *name, *module;
	unsigned int vendor, product;
	const uint8_t *reports;
	size_t reports_size;
	bool (*answer)(const uint8_t *report, uint8_t *reply);
} chips[] = {
	{ "cp2112", "hid_cp2112", 0x10c4, 0xea90, cp2112_reports, sizeof(cp2112_reports),
	  answer_as_cp2112 },
	{ "mcp2221", "hid_mcp2221", 0x04d8, 0x00dd, mcp2221_reports, sizeof(mcp2221_reports),
	  answer_as_mcp2221 },
};

static void answer_event(const struct chip *chip, const struct uhid_event *event,
			 struct uhid_event *reply)
{
	if (event->type == UHID_OUTPUT &&
	    chip->answer(event->u.output.data, reply->u.input2.data)) {
		reply->type = UHID_INPUT2;
		reply->u.input2.size = REPORT_SIZE;
	} else if (event->type == UHID_GET_REPORT) {
		/* The CP2112's version and settings may all be zero. */
		reply->type = UHID_GET_REPORT_REPLY;
		reply->u.get_report_reply.id = event->u.get_report.id;
		reply->u.get_report_reply.size = REPORT_SIZE;
	} else if (event->type == UHID_SET_REPORT) {
		reply->type = UHID_SET_REPORT_REPLY;
		reply->u.set_report_reply.id = event->u.set_report.id;
	}
}

static TEST_NORETURN void be_chip(const struct chip *chip)
{
	struct uhid_event event = {
		.type = UHID_CREATE2,
		.u.create2 = {
			.bus = BUS_USB, .vendor = chip->vendor, .product = chip->product,
			.rd_size = chip->reports_size,
		},
	};
	int uhid = open("/dev/uhid", O_RDWR);

	bus = open(test_format("/dev/i2c-%u", BUS), O_RDWR);
	memcpy(event.u.create2.rd_data, chip->reports, chip->reports_size);
	CHECK(write(uhid, &event, sizeof(event)) > 0);
	while (read(uhid, &event, sizeof(event)) > 0) {
		struct uhid_event reply = {};

		answer_event(chip, &event, &reply);
		if (reply.type)
			CHECK(write(uhid, &reply, sizeof(reply)) > 0);
	}
	FAIL("uhid: %m");
}

TEST_TABLE(slow_treeless_panel_works_through_the_driver_of_the, chips)
{
	struct panel *panel = hosts_plug(BUS, (struct panel_spec){});
	const char *find = "ls /sys/bus/hid/devices/*/ 2>/dev/null | sed -n s/^i2c-//p";
	unsigned int number;
	pid_t child;

	if (!*tool_run(0, "find /lib/modules -name hid-%s.ko", row->name))
		test_skip("this kernel lacks that driver");
	hosts_isolate();
	module_load("i2c_dev");
	module_load("uhid");
	module_load(row->module);
	child = fork();
	if (!child)
		be_chip(row);
	WAIT_UNTIL(*tool_run(0, "%s", find));
	number = atoi(tool_run(0, "%s", find));
	panel_name_i2c_device(panel, number, ADDRESS);

	tool_run(0, "retrolcd setup --adapter %u hd61202-backpack", number);
	hosts_expect_picture(panel);
	/* Both drivers log each transfer that they refuse. */
	CHECK_EQ(klog_count("ulti-m"), 1);

	/* The adapter is pulled out while the panel is on. */
	kill(child, SIGKILL);
	CHECK_EQ(waitpid(child, NULL, 0), child);
	CHECK(access(panel->sysfs, F_OK));
}
