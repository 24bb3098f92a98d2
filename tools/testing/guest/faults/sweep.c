// SPDX-License-Identifier: GPL-2.0-only
/*
 * Every error path, once. A case repeats one event of a panel's life, and each time the board
 * fails the first call from another place in the driver. The driver must notice the error, do
 * no harm to the glass, and by itself reach the same state as with no fault.
 */
#include <fnmatch.h>

#include "../hd61202/hd61202.h"
#include "rigs.h"

#define STATE_SIZE	256
#define SCROLL_ROWS	8
/* Longer than the time for which the driver suppresses repeats of a logged fault. */
#define LOG_REST_MS	(2 * 60 * 1000)
#define NOT_GROUNDED	"cannot take the lines low"

/**
 * struct subject - a panel whose error paths are tried
 * @name: for the case's name
 * @rig: the name of its rig
 * @more: what the panel has on top of the rig's
 * @keys: the model's keys for the chips' own power states, between spaces
 * @risks_dc: probe warns of DC on the glass with this wiring
 * @quick: "make check" runs its cases; the others run only where T says "sweep_"
 */
static const struct subject {
	const char *name, *rig;
	struct panel_spec more;
	const char *keys;
	bool risks_dc, quick;
} subjects[] = {
	{ "hd61202", "hd61202", { SUPPLIED }, .quick = true },
	{ "hd61202-readback", "hd61202-readback" },
	{ "hd61202-backpack", "hd61202-backpack", { SUPPLIED } },
	{ "hd66728-keys", "hd66728-keys", {}, "sleep standby" },
	{ "hd66728-pi5", "hd66728-spi", { SUPPLIED, .board = "spi pi5" } },
	{ "hd66728-80-4bit", "hd66728-80-4bit", {}, "sleep standby" },
	{ "upd7228-vlcd", "upd7228-spi",
	  { .params = "clock_pin=4", .dts = "vlcd-supply = <&supply>;",
	    .wiring = "GPCLK=4 VLCD=supply" }, "pin_RESET", .quick = true },
	{ "upd7228-gpio", "upd7228-gpio-clocked", { SUPPLIED }, .risks_dc = true },
	{ "upd7228-parallel", "upd7228-parallel-busy" },
	{ "upd7225-pi5", "upd7225-spi", { SUPPLIED, .board = "spi pi5" } },
	{ "upd7225-two-chips", "upd7225-two-chips" },
	{ "upd7225-clock", "upd7225-spi",
	  { .params = "clock_pin=20", .dts = "power-supply = <&supply>;",
	    .wiring = "GPCLK=20 VCC=supply" }, "pin_RESET dc_stops" },
};

struct trial {
	const struct subject *subject;
	struct panel *panel;
	struct picture first, second;
	bool told_caller;
	/* The state in which an event left the panel when nothing failed. */
	struct picture glass;
	char state[STATE_SIZE], state_asleep[STATE_SIZE];
};

/**
 * struct event - something that makes a driver use its hardware
 * @name: for the case's name
 * @prepare: leads to the state before the event, from the state after it
 * @act: causes the event
 * @only: if not NULL, a pattern for the names of the subjects that have this event
 */
struct event {
	const char *name;
	void (*prepare)(struct trial *trial);
	void (*act)(struct trial *trial);
	const char *only;
};

static const char *read_state(const struct trial *trial,
			      long long (*read)(struct panel *panel, const char *key))
{
	char *keys = strdupa(test_format("on vcc vlcd board_clock_hz %s",
					 trial->subject->keys ?: ""));
	const char *state = "", *key;

	while ((key = strsep(&keys, " ")) && *key)
		state = test_format("%s%s=%lld ", state, key, read(trial->panel, key));
	return state;
}

static void show_first(struct trial *trial)
{
	panel_draw(trial->panel, &trial->first);
	glass_expect(trial->panel, &trial->first);
}

static void draw_second(struct trial *trial)
{
	panel_draw(trial->panel, &trial->second);
}

static void blank(struct trial *trial)
{
	panel_blank(trial->panel, true);
	model_expect(trial->panel, "on", "0");
}

static void unblank(struct trial *trial)
{
	panel_blank(trial->panel, false);
	glass_expect(trial->panel, &trial->first);
}

static void remove_message(struct trial *trial)
{
	panel_set(trial->panel, "message", "%s", "");
	glass_expect(trial->panel, &trial->first);
}

static void set_message(struct trial *trial)
{
	panel_set(trial->panel, "message", "1 2");
}

static void repair(struct trial *trial)
{
	repair_now(trial->panel);
}

static void suspend(struct trial *trial)
{
	const char *state;

	model_command(trial->panel, "asleep 10 snapshot");
	system_suspend(50);
	state = read_state(trial, model_snapshot);
	if (!trial->state_asleep[0])
		snprintf(trial->state_asleep, sizeof(trial->state_asleep), "%s", state);
	CHECK_STR(state, trial->state_asleep);
	glass_expect(trial->panel, &trial->first);
}

static void unbind(struct trial *trial)
{
	if (panel_is_bound(trial->panel))
		panel_unbind(trial->panel);
}

/* Probe may fail, but then it must free all that it took, so that the next probe works. */
static void bind(struct trial *trial)
{
	int err;

	if (panel_is_bound(trial->panel))
		return;
	err = panel_try_bind(trial->panel);
	if (err) {
		CHECK_MSG(err == -EIO || err == -EREMOTEIO, "probe failed with %d", err);
		trial->told_caller = true;
		panel_bind(trial->panel);
	}
	panel_set(trial->panel, "repair_interval_ms", "0");
	WAIT_UNTIL(!strcmp(test_lookup(panel_debugfs(trial->panel, "status"), "lit"), "1"));
}

static void read_debugfs(struct trial *trial, const char *name)
{
	int fd = open(test_format("/sys/kernel/debug/dri/%d/%s", panel_node(trial->panel, "drm"),
				  name), O_RDONLY);
	char byte;

	CHECK_GE(fd, 0);
	if (read(fd, &byte, 1) < 0) {
		CHECK_EQ(errno, EIO);
		trial->told_caller = true;
	}
	close(fd);
}

static void read_ram(struct trial *trial)
{
	read_debugfs(trial, "ram");
	/* Half a picture must never pass for the whole. */
	CHECK(trial->told_caller || !board_state(trial->panel, "faults"));
}

static void test_wiring(struct trial *trial)
{
	read_debugfs(trial, "wiring");
}

static void tap_a_key(struct trial *trial)
{
	int keys = panel_open(trial->panel, "event", O_RDONLY);
	struct input_event event;

	CHECK(!ioctl(keys, EVIOCGRAB, 1));
	model_command(trial->panel, "tap 2 2 hold=300");
	for (int down = 1; down >= 0; down--)
		CHECK(key_read(keys, &event, 1000) && event.code == KEY_S && event.value == down);
	close(keys);
}

static const struct event events[] = {
	{ "probe", unbind, bind },
	{ "picture", show_first, draw_second },
	{ "message", remove_message, set_message, "@(hd66728|upd)*" },
	{ "repair", show_first, repair },
	{ "blank", unblank, blank },
	{ "unblank", blank, unblank },
	{ "suspend", show_first, suspend },
	{ "unbind", bind, unbind },
	{ "ram", show_first, read_ram, "*-readback" },
	{ "wiring", show_first, test_wiring, "*-readback" },
	{ "key", show_first, tap_a_key, "*-keys" },
};

static long long errors_of(struct panel *panel)
{
	return panel_is_bound(panel) ? panel_counter(panel, "errors") : 0;
}

/* Most errors are counted. The others can only be returned to a caller, or logged. */
static void expect_notice(const struct trial *trial, long long errors_before)
{
	if (trial->told_caller || errors_of(trial->panel) > errors_before)
		return;
	if (klog_count(NOT_GROUNDED))
		sleep_ms(LOG_REST_MS);
	else
		CHECK_MSG(!panel_is_bound(trial->panel) && klog_count("bus error"),
			  "the driver did not notice the error");
}

/* A failed call may break a rule of the bus. It must never break one that damages a part. */
static void expect_no_harm(const struct trial *trial)
{
	const char *breaches = test_format("\n%s", model_breaches(trial->panel));

	CHECK_MSG(!strstr(breaches, "\ncontention "), "%s", breaches);
	CHECK_MSG(!strstr(breaches, "\ndc ") || trial->subject->risks_dc, "%s", breaches);
	model_command(trial->panel, "forgive");
}

/* Returns false if the event has no such path. */
static bool fail_path(struct trial *trial, const struct event *event, unsigned int path)
{
	struct panel *panel = trial->panel;
	long long errors;

	event->prepare(trial);
	panel_settle(panel);
	model_expect_no_breach(panel);
	errors = errors_of(panel);
	trial->told_caller = false;
	klog_forget();

	test_context("path %u", path);
	board_command(panel, "zero");
	board_command(panel, "fail path %u", path);
	event->act(trial);
	panel_settle(panel);
	glass_expect(panel, &trial->glass);
	for (struct wait wait = start_waiting(LONGEST_RETRY_MS); keep_waiting(&wait);)
		if (!strcmp(read_state(trial, model_state), trial->state))
			break;
	CHECK_STR(read_state(trial, model_state), trial->state);
	panel_settle(panel);
	board_command(panel, "heal");
	if (!board_state(panel, "faults"))
		return false;

	expect_notice(trial, errors);
	expect_no_harm(trial);
	return true;
}

static void begin(struct trial *trial, const struct event *event)
{
	struct panel *panel = rig_start(rig_named(trial->subject->rig), &trial->subject->more);

	trial->panel = panel;
	picture_random(&trial->first, panel);
	trial->second = trial->first;
	scroll_picture(&trial->second, SCROLL_ROWS);
	show_first(trial);

	event->prepare(trial);
	panel_settle(panel);
	board_command(panel, "zero");
	event->act(trial);
	panel_settle(panel);
	glass_read(panel, &trial->glass);
	snprintf(trial->state, sizeof(trial->state), "%s", read_state(trial, model_state));
}

struct pairing {
	const struct subject *subject;
	const struct event *event;
};

static void sweep(const void *row)
{
	const struct pairing *pairing = row;
	struct trial trial = { .subject = pairing->subject };
	unsigned int paths = 0;

	begin(&trial, pairing->event);
	while (fail_path(&trial, pairing->event, paths + 1))
		paths++;
	if (!paths) {
		CHECK(!board_state(trial.panel, "writes_can_fail"));
		test_skip("the event only writes GPIOs, and this kernel drops their errors");
	}
	test_note("%u paths", paths);
}

TEST_CONSTRUCTOR static void add_sweeps(void)
{
	static struct pairing pairings[ARRAY_SIZE(subjects) * ARRAY_SIZE(events)];

	for (size_t i = 0; i < ARRAY_SIZE(pairings); i++) {
		const struct subject *subject = &subjects[i / ARRAY_SIZE(events)];
		const struct event *event = &events[i % ARRAY_SIZE(events)];

		if (event->only && fnmatch(event->only, subject->name, FNM_EXTMATCH))
			continue;
		pairings[i] = (struct pairing){ subject, event };
		test_add(test_format("%sfault_anywhere_in_%s", subject->quick ? "" : "sweep_",
				     event->name), subject->name, sweep, &pairings[i]);
	}
}
