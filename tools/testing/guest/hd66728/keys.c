// SPDX-License-Identifier: GPL-2.0-only
/* The HD66728's keys, through evdev. The keyboard map has a to h on KST0 and i to p on KST1. */
#include <errno.h>
#include <fcntl.h>
#include <linux/tiocl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "../lib/lcdtest.h"

#define MS		1000000LL
#define DEBOUNCE_MS	20
#define IDLE_POLL_MS	20
#define JIFFY_MS	4

static const struct panel_spec wired = { .preset = "hd66728" };

static struct panel *panel;
static int keys;

static void start(const struct panel_spec *spec)
{
	panel = panel_start(spec);
	keys = panel_open(panel, "event", O_RDONLY);
	CHECK(!ioctl(keys, EVIOCGRAB, 1));
}

/* Returns the event's time. */
static long long expect_key(int code, int value)
{
	struct input_event event;

	CHECK_MSG(key_read(keys, &event, 500), "no event %d for key %d", value, code);
	CHECK_EQ(event.code, code);
	CHECK_EQ(event.value, value);
	return event.input_event_sec * 1000 * MS + event.input_event_usec * 1000;
}

static void expect_no_key(unsigned int ms)
{
	struct input_event event;

	CHECK_MSG(!key_read(keys, &event, ms), "event %d for key %d", event.value, event.code);
}

static void expect_tap(int row, int column, int code)
{
	model_command(panel, "tap %d %d hold=50", row, column);
	expect_key(code, 1);
	expect_key(code, 0);
}

static void hold_a(void)
{
	model_command(panel, "press 0 0");
	expect_key(KEY_A, 1);
}

TEST_CASE(hd66728_smoke_picture_text_and_key)
{
	struct picture picture;

	start(&(struct panel_spec){ .preset = "hd66728", .params = "backlight_port=1" });
	panel_show_random(panel, &picture);
	model_expect(panel, "ports", "2");
	expect_tap(3, 3, KEY_ENTER);
	panel_set(panel, "message", "Hi");
	model_expect(panel, "text0", "48692020202020202020202020202020");
}

static const struct {
	const char *name;
	struct panel_spec spec;
	int polling_ms;		/* what it can add to a press */
} modes[] = {
	{ "interrupt", { .preset = "hd66728" } },
	{ "polled", { .preset = "hd66728-phone", .params = "keyboard" }, IDLE_POLL_MS + JIFFY_MS },
};

TEST_TABLE(hd66728_reports_each_key_with_its_scan_code, modes)
{
	static const int codes[32] = {
		KEY_A, KEY_B, KEY_C, KEY_D, KEY_E, KEY_F, KEY_G, KEY_H,
		KEY_I, KEY_J, KEY_K, KEY_L, KEY_M, KEY_N, KEY_O, KEY_P,
		KEY_Q, KEY_R, KEY_S, KEY_T, KEY_U, KEY_V, KEY_W, KEY_X,
		KEY_Y, KEY_Z, KEY_SPACE, KEY_ENTER, KEY_BACKSPACE, KEY_DOT, KEY_SLASH, KEY_MINUS,
	};

	start(&row->spec);
	for (int key = 0; key < 32; key++) {
		struct input_event scan;

		model_command(panel, "tap %d %d hold=50", key / 8, key % 8);
		do {
			CHECK_EQ(poll(&(struct pollfd){ keys, POLLIN }, 1, 500), 1);
			CHECK_EQ(read(keys, &scan, sizeof(scan)), sizeof(scan));
		} while (scan.type == EV_SYN);
		CHECK_EQ(scan.type, EV_MSC);
		CHECK_EQ(scan.value, key);
		expect_key(codes[key], 1);
		expect_key(codes[key], 0);
	}
	CHECK_EQ(board_state(panel, "spi_read_hz"), 1000000);
}

TEST_CASE(hd66728_has_a_phone_keymap)
{
	static const unsigned int codes[4][8] = {
		{ KEY_1, KEY_2, KEY_3, KEY_ENTER, KEY_UP, KEY_F1 },
		{ KEY_4, KEY_5, KEY_6, KEY_BACKSPACE, KEY_DOWN, KEY_F2 },
		{ KEY_7, KEY_8, KEY_9, KEY_ESC, KEY_LEFT, KEY_PICKUP_PHONE },
		{ KEY_KPASTERISK, KEY_0, KEY_NUMERIC_POUND, KEY_MENU, KEY_RIGHT, KEY_HANGUP_PHONE },
	};

	start(&(struct panel_spec){ .preset = "hd66728-phone" });
	for (unsigned int key = 0; key < 32; key++) {
		unsigned int entry[2] = { key };

		CHECK(!ioctl(keys, EVIOCGKEYCODE, entry));
		CHECK_EQ(entry[1], codes[key / 8][key % 8]);
	}
	expect_tap(3, 1, KEY_0);
}

TEST_CASE(hd66728_keys_can_be_remapped_even_while_down)
{
	unsigned int entry[2] = { 0, KEY_POWER };

	start(&wired);
	hold_a();
	CHECK(!ioctl(keys, EVIOCSKEYCODE, entry));
	expect_key(KEY_A, 0);
	model_command(panel, "release 0 0");
	expect_no_key(60);
	expect_tap(0, 0, KEY_POWER);
}

TEST_CASE(hd66728_keys_repeat_only_if_asked)
{
	unsigned int off[2] = { 0, 0 };

	start(&wired);
	hold_a();
	expect_no_key(600);
	panel_remove(panel);

	start(&(struct panel_spec){ .preset = "hd66728", .params = "repeat" });
	CHECK(!ioctl(keys, EVIOCSREP, (unsigned int []){ 250, 200 }));
	hold_a();
	expect_key(KEY_A, 2);
	model_command(panel, "release 0 0");
	expect_key(KEY_A, 0);
	CHECK(!ioctl(keys, EVIOCSREP, off));
	hold_a();
	expect_no_key(600);
	model_command(panel, "release 0 0");
	expect_key(KEY_A, 0);
}

TEST_CASE(hd66728_keys_type_into_the_console)
{
	panel = panel_start(&wired);
	CHECK(!tcflush(console_attach(panel), TCIOFLUSH));
	model_command(panel, "tap 0 7");
	model_command(panel, "tap 1 0");
	model_command(panel, "tap 3 5");
	console_expect(panel, "hi.");
}

TEST_CASE(hd66728_idle_keys_cost_nothing_and_a_held_one_interrupts_once)
{
	start(&wired);
	model_command(panel, "zero");
	board_command(panel, "zero");
	sleep_ms(1000);
	CHECK_EQ(model_state(panel, "edges"), 0);

	hold_a();
	sleep_ms(500);
	CHECK_EQ(board_state(panel, "interrupts"), 1);
	model_command(panel, "release 0 0");
	expect_key(KEY_A, 0);
	panel_settle(panel);
	model_command(panel, "zero");
	sleep_ms(1000);
	CHECK_EQ(model_state(panel, "edges"), 0);
}

static const struct {
	const char *name, *params;
	int period_ms;
} polls[] = {
	{ "default", "", IDLE_POLL_MS },
	{ "3_ms", "poll_ms=3", 3 },
	{ "100_ms", "poll_ms=100", 100 },
};

TEST_TABLE(hd66728_idle_keys_are_polled_as_often_as_asked, polls)
{
	long long reads;

	start(&(struct panel_spec){ .preset = "hd66728-phone", .params = row->params });
	reads = model_state(panel, "key_reads");
	sleep_ms(1000);
	reads = model_state(panel, "key_reads") - reads;
	test_note("%lld reads in a second", reads);
	CHECK_LE(reads, 1000 / row->period_ms + 2);
	/* A read takes time too, and on the debug kernel a great deal. */
	CHECK_GE(reads, 1000 / (row->period_ms + (is_debug_kernel() ? 2 * JIFFY_MS : 1)) - 1);
}

TEST_CASE(hd66728_keys_are_polled_as_their_poll_attribute_says)
{
	const char *poll;
	long long reads;

	start(&(struct panel_spec){ .preset = "hd66728-phone" });
	poll = strdup(test_format("/sys/class/input/event%d/device/poll",
				  panel_node(panel, "event")));
	CHECK_STR(file_read("%s", poll), "20");
	file_write(poll, "100");
	CHECK_EQ(file_try_write(poll, "1", 1), -EINVAL);
	CHECK_EQ(file_try_write(poll, "1001", 4), -EINVAL);
	model_command(panel, "tap 0 0 hold=200");
	expect_key(KEY_1, 1);
	expect_key(KEY_1, 0);

	reads = model_state(panel, "key_reads");
	sleep_ms(1000);
	CHECK_RANGE(model_state(panel, "key_reads") - reads, 9, 11);
	CHECK_STR(file_read("%s", poll), "100");
}

TEST_CASE(hd66728_keys_that_are_read_count_as_no_written_bytes)
{
	long long bytes;

	start(&(struct panel_spec){ .preset = "hd66728-phone" });
	bytes = panel_counter(panel, "bytes");
	expect_tap(0, 0, KEY_1);
	CHECK_EQ(panel_counter(panel, "bytes"), bytes);
}

TEST_CASE(hd66728_a_held_key_is_read_every_5_ms)
{
	long long reads;

	start(&wired);
	hold_a();
	reads = model_state(panel, "key_reads");
	sleep_ms(200);
	reads = model_state(panel, "key_reads") - reads;
	CHECK_RANGE(reads, is_debug_kernel() ? 10 : 200 / 6, 200 / 5 + 2);
}

TEST_CASE(hd66728_keys_are_read_seldom_on_a_failing_bus)
{
	start(&(struct panel_spec){ .preset = "hd66728-phone" });
	board_command(panel, "fail spi 1 forever");
	sleep_ms(1000);
	board_command(panel, "zero");
	sleep_ms(2000);
	/* Ten reads a second, and the worker's own few tries. */
	CHECK_RANGE(board_state(panel, "faults"), 15, 30);
}

/* The chip keeps a scan for up to 1.4 ms, so two reads within that time prove nothing. */
TEST_CASE(hd66728_a_key_in_only_one_scan_is_never_reported)
{
	start(&(struct panel_spec){
		.preset = "hd66728", .params = "debounce_ms=0", .options = "clock_hz=46000",
	});
	board_command(panel, "zero");
	for (int tap = 0; tap < 6; tap++)
		model_command(panel, "tap 0 0 hold=1");
	expect_no_key(400);
	CHECK_GE(board_state(panel, "interrupts"), 1);
	expect_tap(0, 0, KEY_A);
}

TEST_TABLE(hd66728_no_tap_of_50_ms_is_lost, modes)
{
	start(&row->spec);
	for (int ms = 0; ms < IDLE_POLL_MS + JIFFY_MS; ms++) {
		test_context("%d ms into an idle poll", ms);
		model_command(panel, "tap 1 1 hold=50 after=%d", 2 * IDLE_POLL_MS + ms);
		expect_key(KEY_J, 1);
		expect_key(KEY_J, 0);
	}
}

TEST_TABLE(hd66728_chatter_gives_one_press_and_one_release, modes)
{
	start(&row->spec);
	for (int ms = 5; ms <= 20; ms++) {
		test_context("%d ms of chatter", ms);
		model_command(panel, "tap 1 1 bounce=%d hold=70 after=%d", ms, ms);
		expect_key(KEY_J, 1);
		expect_key(KEY_J, 0);
	}
	model_command(panel, "tap 1 1 hold=10");
	expect_no_key(200);
}

TEST_TABLE(hd66728_a_press_is_prompt_while_frames_stream, modes)
{
	/*
	 * On the debug kernel the simulated bus is far slower than its clock, so times mean
	 * nothing.
	 */
	bool debug_kernel = is_debug_kernel();
	struct picture picture;

	start(&row->spec);
	panel_set(panel, "repair_interval_ms", "100");
	for (int round = 0; round < 8; round++) {
		uint64_t until = now_ns() + 50 * MS;
		long long latency;

		model_command(panel, "zero");
		model_command(panel, "press 0 0 after=%d", 10 + round);
		for (int frame = 0; frame < 6 || now_ns() < until; frame++) {
			picture_random(&picture, panel);
			fb_write(panel, &picture);
			sleep_ms(6);
		}
		latency = expect_key(KEY_A, 1) - model_state(panel, "key_moved");
		CHECK_GE(latency, DEBOUNCE_MS * MS);
		if (!debug_kernel) {
			CHECK_GE(model_state(panel, "data_bytes"), 2 * 1100);
			CHECK_LE(latency, (DEBOUNCE_MS + 10 + row->polling_ms) * MS);
		}
		model_command(panel, "release 0 0");
		expect_key(KEY_A, 0);
	}
}

TEST_CASE(hd66728_a_press_is_prompt_while_the_panel_unblanks)
{
	start(&wired);
	for (int ms = 16; ms <= 22; ms += 2) {
		fb_blank(panel, true);
		model_expect(panel, "sleep", "1");
		model_command(panel, "press 0 0");
		sleep_ms(ms);
		fb_blank(panel, false);
		CHECK_LE(expect_key(KEY_A, 1) - model_state(panel, "key_moved"),
			 (DEBOUNCE_MS + 10) * MS);
		model_command(panel, "release 0 0");
		expect_key(KEY_A, 0);
	}
}

TEST_TABLE(hd66728_three_corners_never_report_the_fourth, modes)
{
	start(&row->spec);
	hold_a();
	model_command(panel, "press 0 1");
	expect_key(KEY_B, 1);
	for (int bounce = 0; bounce <= 20; bounce += 4)
		model_command(panel, "tap 1 0 bounce=%d hold=60", bounce);
	expect_no_key(800);

	/*
	 * A key outside the rectangle still works, and so does the third corner once it is
	 * unambiguous.
	 */
	model_command(panel, "press 1 0");
	expect_tap(2, 5, KEY_V);
	model_command(panel, "release 0 1");
	expect_key(KEY_B, 0);
	expect_key(KEY_I, 1);
	expect_no_key(100);
}

TEST_TABLE(hd66728_keys_work_while_blanked_also_after_a_suspend, modes)
{
	start(&row->spec);
	fb_blank(panel, true);
	model_expect(panel, "sleep", "1");
	expect_tap(2, 2, KEY_S);
	system_suspend(100);
	expect_tap(2, 2, KEY_S);
	CHECK_EQ(model_state(panel, "sleep"), 1);
}

TEST_CASE(hd66728_any_key_wakes_the_system_only_with_wakeup_source)
{
	start(&wired);
	model_command(panel, "asleep 20 tap 0 0");
	CHECK(!system_suspend(300));
	panel_remove(panel);

	start(&(struct panel_spec){ .preset = "hd66728", .params = "wakeup" });
	CHECK(!system_suspend(100));
	model_command(panel, "asleep 10 snapshot");
	model_command(panel, "asleep 20 tap 3 7 hold=400");
	CHECK(system_suspend(2000));
	CHECK_EQ(model_snapshot(panel, "sleep"), 1);
	CHECK_EQ(model_snapshot(panel, "standby"), 0);
	expect_key(KEY_MINUS, 1);
	expect_key(KEY_MINUS, 0);

	hold_a();
	CHECK_EQ(file_try_write("/sys/power/state", "freeze", strlen("freeze")), -EBUSY);
	model_command(panel, "release 0 0");
	expect_key(KEY_A, 0);
	panel_settle(panel);

	file_write(test_format("%s/power/wakeup", panel->sysfs), "disabled");
	model_command(panel, "asleep 20 tap 0 0");
	CHECK(!system_suspend(300));
}

TEST_TABLE(hd66728_a_held_key_is_released_by_any_end, modes)
{
	start(&row->spec);
	hold_a();
	board_command(panel, "fail spi 1 forever");
	expect_key(KEY_A, 0);
	board_command(panel, "heal");
	expect_key(KEY_A, 1);

	/* One bad read must not release the key. */
	panel_settle(panel);
	board_command(panel, "fail spi 2");
	expect_no_key(200);

	model_command(panel, "asleep 10 release 0 0");
	system_suspend(100);
	expect_key(KEY_A, 0);
	expect_no_key(100);

	hold_a();
	panel_shutdown(panel);
	expect_key(KEY_A, 0);
}

static bool shift_is_down(int tty)
{
	char shift = TIOCL_GETSHIFTSTATE;

	CHECK(!ioctl(tty, TIOCLINUX, &shift));
	return shift;
}

/* evdev has nothing to read once its device is gone, but the console knows what is down. */
TEST_CASE(hd66728_unbinding_releases_a_held_shift_key)
{
	int tty;

	panel = panel_start(&(struct panel_spec){
		.preset = "hd66728", .dts = "linux,keymap = <0x0000002a>;",
	});
	tty = open("/dev/tty1", O_RDWR | O_NOCTTY);
	model_command(panel, "press 0 0");
	WAIT_UNTIL(shift_is_down(tty));
	panel_unbind(panel);
	WAIT_UNTIL(!shift_is_down(tty));
}

static const struct {
	const char *name;
	struct panel_spec spec;
	int level;
} absences[] = {
	{ "interrupt_low", { .preset = "hd66728" }, 0 },
	{ "interrupt_high", { .preset = "hd66728" }, 1 },
	{ "polled_low", { .preset = "hd66728-display", .params = "three_wire,keyboard",
			  .options = "slow_reads" }, 0 },
	{ "polled_high", { .preset = "hd66728-display", .params = "three_wire,keyboard",
			  .options = "slow_reads" }, 1 },
};

TEST_TABLE(hd66728_an_absent_chip_gives_no_key_and_one_message, absences)
{
	start(&row->spec);
	hold_a();
	model_command(panel, "unplug %d", row->level);
	expect_key(KEY_A, 0);

	/* Unblanking asks the chip for an answer. */
	board_command(panel, "zero");
	fb_blank(panel, true);
	fb_blank(panel, false);
	expect_no_key(1500);
	CHECK_LE(board_state(panel, "interrupts"), 20);
	CHECK_EQ(klog_count("does not answer"), 1);
	CHECK_EQ(klog_count("stuck"), 0);

	model_command(panel, "replug");
	panel_set(panel, "repair_interval_ms", "100");
	expect_key(KEY_A, 1);
}

TEST_CASE(hd66728_the_overlay_pulls_an_unwired_interrupt_up)
{
	start(&(struct panel_spec){ .preset = "hd66728", .wiring = "IRQ=none" });
	sleep_ms(200);
	CHECK_EQ(board_state(panel, "level_25"), 1);
	CHECK_EQ(board_state(panel, "interrupts"), 0);
}

static bool keys_are_left_alone(void)
{
	long long reads = model_state(panel, "key_reads");

	sleep_ms(2 * (IDLE_POLL_MS + JIFFY_MS));
	return model_state(panel, "key_reads") == reads;
}

TEST_CASE(hd66728_a_stuck_interrupt_line_is_named_once_and_keys_still_work)
{
	start(&(struct panel_spec){ .preset = "hd66728", .params = "wakeup" });
	model_command(panel, "stuck_irq");
	klog_expect("interrupt line is stuck");
	board_command(panel, "zero");
	expect_tap(0, 2, KEY_C);
	expect_no_key(2000);
	CHECK_LE(board_state(panel, "interrupts"), 3);
	CHECK(!system_suspend(100));
	CHECK_EQ(klog_count("interrupt line is stuck"), 1);

	model_command(panel, "stuck_irq 0");
	WAIT_UNTIL(keys_are_left_alone());
	model_command(panel, "zero");
	sleep_ms(200);
	CHECK_EQ(model_state(panel, "edges"), 0);

	/* The line is trusted again, so no polling follows a key. */
	expect_tap(0, 2, KEY_C);
	panel_settle(panel);
	model_command(panel, "zero");
	sleep_ms(200);
	CHECK_EQ(model_state(panel, "edges"), 0);
}
