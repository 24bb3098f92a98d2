// SPDX-License-Identifier: GPL-2.0-only
/* Chips that stay busy, or are not there. */
#include <errno.h>

#include "rigs.h"

#define MS		1000000LL
#define LATE_TRIES	3
/* The most polls of BUSY in one try at a stuck panel. The driver sleeps between polls. */
#define MAX_LOOKS	100
#define MAX_STATUS_BITS	1000

static struct picture picture;

static void unstick(const struct rig *rig, struct panel *panel)
{
	model_command(panel, "%.*s 0", (int)strcspn(rig->stick, " "), rig->stick);
}

static void expect_last_error(struct panel *panel, int err)
{
	CHECK_STR(test_lookup(panel_debugfs(panel, "status"), "last_error"),
		  test_format("%d", err));
}

/* Once the back-off has reached its longest wait. */
static void expect_rare_and_cheap_tries(const struct rig *rig, struct panel *panel)
{
	long long resets = model_state(panel, "resets"), cpu = system_cpu_ns();
	bool has_busy_pin = strcmp(panel->model, "hd61202");
	unsigned int tries = LATE_TRIES + 1;

	model_command(panel, "zero");
	board_command(panel, "zero");
	sleep_ms(LATE_TRIES * LONGEST_RETRY_MS);
	CHECK_LE(system_cpu_ns() - cpu, 250 * MS);
	CHECK_RANGE(board_state(panel, "gpio_gets"), 1,
		    tries * (has_busy_pin ? MAX_LOOKS : MAX_STATUS_BITS));

	resets = model_state(panel, "resets") - resets;
	/* Only a reset can free a uPD7225, but a reset would also blank any chip that works. */
	if (!strcmp(panel->model, "upd7225") && !(rig->features & RIG_SEVERAL))
		CHECK_RANGE(resets, LATE_TRIES - 1, tries);
	else
		CHECK_LE(resets, tries);
	/* The only way to test a uPD7228 is to send it a byte, and there are two chips. */
	if (!strcmp(panel->model, "upd7228"))
		CHECK_RANGE(model_state(panel, "bytes"), 2, 2 * tries);
}

SCENARIO(fault_stuck_chip_gets_one_line_and_a_back_off, RIG_BUSY)
{
	struct panel *panel = rig_start(rig, NULL);
	uint64_t start;

	panel_show_random(panel, &picture);
	panel_settle(panel);
	klog_forget();
	model_command(panel, "%s", rig->stick);
	picture_invert(&picture);
	panel_draw(panel, &picture);
	klog_expect(rig->chip->stuck_text);

	/* Only the worker waits for the chip, so these calls must return quickly. */
	start = now_ns();
	panel_set(panel, "cutoff", "100");
	if (strcmp(panel->model, "hd61202"))
		panel_set(panel, "message", "\n");
	CHECK_LE(now_ns() - start, 5 * MS);

	sleep_ms(2 * LONGEST_RETRY_MS);
	expect_rare_and_cheap_tries(rig, panel);
	CHECK_EQ(klog_count(panel->device), 1);
	if (!strcmp(panel->model, "upd7228"))
		CHECK_EQ(klog_count("for chip 1-2 of 2"), 1);
	CHECK_GE(panel_counter(panel, "errors"), 1);
	expect_last_error(panel, -ETIMEDOUT);

	unstick(rig, panel);
	glass_expect(panel, &picture);
	panel_settle(panel);
	expect_last_error(panel, 0);
}

SCENARIO(fault_stuck_chip_stops_no_bind_or_unbind, RIG_BUSY)
{
	struct panel *panel = rig_plug(rig, &(struct panel_spec){ .board = "hold gpio" });

	model_command(panel, "%s", rig->stick);
	board_command(panel, "release gpio");
	panel_wait_bound(panel);
	klog_expect(rig->chip->stuck_text);
	panel_unbind(panel);
	panel_bind(panel);
	unstick(rig, panel);
	panel_show_random(panel, &picture);
}

static struct panel *blank_while_stuck(const struct rig *rig, const char *stick)
{
	struct panel *panel = rig_start(rig, NULL);

	panel_show_random(panel, &picture);
	panel_settle(panel);
	klog_forget();
	model_command(panel, "%s", stick);
	panel_blank(panel, true);
	sleep_ms(1000);
	return panel;
}

static void expect_dark_for_good(struct panel *panel)
{
	model_expect(panel, "on", "0");
	CHECK_EQ(klog_count(panel->device), 1);
	WAIT_UNTIL(!strcmp(test_lookup(panel_debugfs(panel, "status"), "last_error"), "0"));
	panel_settle(panel);
	CHECK_EQ(system_wakeups(5 * LONGEST_RETRY_MS), 0);
}

SCENARIO(fault_panel_stuck_at_blanking_goes_dark_once_it_answers, RIG_BUSY)
{
	struct panel *panel = blank_while_stuck(rig, rig->stick);

	unstick(rig, panel);
	expect_dark_for_good(panel);
}

SCENARIO(fault_chip_stuck_at_blanking_goes_dark_after_the_others, RIG_BUSY | RIG_SEVERAL)
{
	struct panel *panel = blank_while_stuck(rig, "stuck 2");

	/* A parallel uPD7228 is reset in case it has switched to another bus, so it goes dark. */
	if (strstr(rig->name, "parallel"))
		CHECK_EQ(model_state(panel, "on") & 1, 0);
	else
		CHECK_EQ(model_state(panel, "on"), 2);
	model_command(panel, "stuck 0");
	expect_dark_for_good(panel);
}

#define TRIO									\
	.params = "busy_pin=24,reset_pin=6,chip1_address=0,chip2_address=1,chip3_address=2", \
	.options = "addresses=0,1,2 clock_hz=1100000"
#define HD61202_PAIR	.preset = "hd61202-readback", .params = "height=16", .options = "height=16"

/*
 * The chip covers @width columns from @x. @text is the log message, or NULL if the driver cannot
 * detect the fault.
 */
static const struct death {
	const char *name;
	struct panel_spec spec;
	const char *kill, *cure, *text;
	unsigned int x, width, resets;
} deaths[] = {
	{ "hd61202_stuck", { HD61202_PAIR }, "stuck 1", "stuck 0", "busy for chip 1 of 2", 0, 64 },
	{ "hd61202_absent_reading_low", { HD61202_PAIR }, "absent 1", "absent 0", NULL, 0, 64 },
	{ "hd61202_absent_reading_high",
	  { HD61202_PAIR, .board = "pull 27 up; pull 25 up; pull 24 up" },
	  "absent 1", "absent 0", "busy for chip 1 of 2", 0, 64 },
	{ "upd7228_spi_absent",
	  { .preset = "upd7228-spi", TRIO, .wiring = "BUSY=24 RESET=6 D2=high" },
	  "absent 1", "present 1", "BUSY is stuck for chip 2 of 3", 50, 50 },
	{ "upd7228_parallel_absent", { .preset = "upd7228-parallel", TRIO, .wiring = "BUSY=24" },
	  "absent 1", "present 1", "BUSY is stuck for chip 2 of 3", 50, 50, 1 },
	{ "upd7225_stuck", { .preset = "upd7225-two-chips" },
	  "stuck 1", "stuck 0", "BUSY stays low for chip 1 of 2", 0, 32 },
	{ "upd7225_absent", { .preset = "upd7225-two-chips" },
	  "absent 1", "absent 0", NULL, 0, 32 },
	{ "upd7225_absent_with_busy_pulled_down",
	  { .preset = "upd7225-two-chips", .board = "pull 4 down" },
	  "absent 1", "absent 0", "BUSY stays low for chip 1 of 2", 0, 32 },
};

/* The dead chip's part of the glass stays as it was: blank. */
static void expect_the_rest(const struct death *row, struct panel *panel, unsigned int ms)
{
	struct picture rest;

	picture_random(&picture, panel);
	rest = picture;
	for (unsigned int y = 0; y < rest.height; y++)
		memset(picture_dot(&rest, row->x, y), 0, row->width);
	panel_draw(panel, &picture);
	CHECK_MSG(glass_wait(panel, &rest, ms), "the other chips are held up");
}

/* Waits for a try to end. A chip that recovered in mid-try would miss its select, and the data. */
static void wait_for_a_try(struct panel *panel)
{
	long long errors = panel_counter(panel, "errors");

	WAIT_UNTIL(panel_counter(panel, "errors") > errors);
}

TEST_TABLE(fault_dead_chip_does_not_stall_the_others, deaths)
{
	struct panel *panel = panel_start(&row->spec);
	long long resets = model_state(panel, "resets");

	panel_set(panel, "repair_interval_ms", "0");
	klog_forget();
	model_command(panel, "%s", row->kill);
	expect_the_rest(row, panel, row->resets ? 1000 : 300);
	sleep_ms(500);
	for (int frame = 0; frame < 2; frame++)
		expect_the_rest(row, panel, 300);

	/* Neither a repair nor a search for the dead chip may disturb the other chips. */
	model_command(panel, "watch");
	repair_now(panel);
	sleep_ms(5000);
	model_command(panel, "unwatch");
	CHECK_EQ(klog_count(panel->device), !!row->text);
	CHECK_EQ(panel_counter(panel, "errors") > 0, !!row->text);

	/* If the driver has detected the fault, it recovers without waiting for a repair. */
	if (row->text) {
		CHECK_EQ(klog_count(row->text), 1);
		expect_last_error(panel, -ETIMEDOUT);
		wait_for_a_try(panel);
	}
	model_command(panel, "%s", row->cure);
	if (!row->text)
		repair_now(panel);
	glass_expect(panel, &picture);
	panel_settle(panel);
	expect_last_error(panel, 0);
	CHECK_LE(model_state(panel, "resets"), resets + row->resets);
}
