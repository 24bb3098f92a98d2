// SPDX-License-Identifier: GPL-2.0-only
/* The message attributes that three chips share, seen on a uPD7225's four digits. */
#include <drm/drm_fourcc.h>
#include <errno.h>

#include "../upd7225/upd7225.h"

#define MAX_BYTES 1024

TEST_CASE(text_message_reads_back_and_clears)
{
	struct panel *panel = start_with_icon();

	CHECK_STR(panel_get(panel, "message"), "");
	CHECK_STR(panel_get(panel, "scroll_step_ms"), "500");
	show_message(panel, "1.°", "8006 0063 0000 0000");
	CHECK_STR(panel_get(panel, "message"), "1.°");
	show_message(panel, "", "0000 0000 0000 0000");
	CHECK_STR(panel_get(panel, "message"), "");
}

TEST_CASE(text_from_a_windows_file_fits_and_clears)
{
	struct panel *panel = start_with_icon();

	show_message(panel, "\ufeff12.34\r", "0006 805B 004F 0066");
	panel_settle(panel);
	model_command(panel, "zero");
	sleep_ms(1000);
	CHECK_EQ(model_state(panel, "edges"), 0);

	panel_set(panel, "invert", "1");
	show_message(panel, "\r", "807F 807F 807F 807F");
}

TEST_CASE(text_long_message_scrolls_round)
{
	static const char *const steps[] = {
		"0006 805B 004F 0066", "805B 004F 0066 006D", "004F 0066 006D 0006",
		"0066 006D 0006 805B", "006D 0006 805B 004F",
	};
	struct panel *panel = start_with_icon();

	panel_set(panel, "scroll_step_ms", "1000");
	panel_set(panel, "message", "12.345");
	sleep_ms(400);
	for (unsigned int step = 0; step < 7; step++) {
		CHECK_STR(model_text(panel, "digits"), steps[step % ARRAY_SIZE(steps)]);
		sleep_ms(1000);
	}

	panel_set(panel, "scroll_step_ms", "0");
	sleep_ms(3000);
	CHECK_STR(model_text(panel, "digits"), steps[2]);
	panel_set(panel, "scroll_step_ms", "1000");
	model_expect(panel, "digits", steps[3]);
	show_message(panel, "12.345", steps[0]);
}

TEST_CASE(text_keeps_its_pace_while_other_things_change)
{
	struct panel *panel = start_with_icon();

	panel_set(panel, "message", "1234567890");
	for (unsigned int i = 0; i < 13; i++) {
		file_write(ICON_PATH "brightness", i % 2 ? "0" : "1");
		sleep_ms(100);
	}
	CHECK_STR(model_text(panel, "digits"), "004F 0066 006D 007D");
}

TEST_CASE(text_does_not_scroll_while_blanked)
{
	struct panel *panel = start_with_icon();
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	kms_dpms(&kms, false);
	panel_settle(panel);
	model_command(panel, "zero");
	panel_set(panel, "message", "1234567890");
	sleep_ms(1700);
	CHECK_EQ(model_state(panel, "edges"), 0);

	kms_dpms(&kms, true);
	model_expect(panel, "on", "1");
	CHECK_STR(model_text(panel, "digits"), "0006 005B 004F 0066");
	model_expect(panel, "digits", "005B 004F 0066 006D");
}

TEST_CASE(text_unbinding_stops_a_scroll_faster_than_the_bus)
{
	struct panel *panel = start_with_icon();

	panel_set(panel, "scroll_step_ms", "1");
	panel_set(panel, "message", "1234567890");
	WAIT_UNTIL(model_state(panel, "pictures") >= 5);
	panel_unbind(panel);
	model_command(panel, "zero");
	sleep_ms(200);
	CHECK_EQ(model_state(panel, "edges") + model_state(panel, "on"), 0);
}

TEST_CASE(text_bad_input_changes_nothing)
{
	static const char *const steps[] = { "\n", "-1", "fast", "1.5", "2147483648" };
	struct panel *panel = start_with_icon();
	char longest[MAX_BYTES + 1];

	memset(longest, '8', sizeof(longest));
	panel_set(panel, "scroll_step_ms", "0");
	CHECK_EQ(panel_try_set(panel, "message", longest, MAX_BYTES), 0);
	model_expect(panel, "digits", "007F 007F 007F 007F");
	show_message(panel, "1", "0006 0000 0000 0000");
	panel_settle(panel);
	model_command(panel, "zero");

	CHECK_EQ(panel_try_set(panel, "message", longest, sizeof(longest)), -EMSGSIZE);
	klog_expect("message refused: longer than 1024 bytes");
	CHECK_EQ(panel_try_set(panel, "message", "2\xb0", 2), -EILSEQ);
	CHECK_EQ(panel_try_set(panel, "message", "2\xe2\x82\n", 4), -EILSEQ);
	/* An overlong form, a surrogate, and a code point beyond the last. */
	CHECK_EQ(panel_try_set(panel, "message", "\xc0\xb1", 2), -EILSEQ);
	CHECK_EQ(panel_try_set(panel, "message", "\xed\xa0\x80", 3), -EILSEQ);
	CHECK_EQ(panel_try_set(panel, "message", "\xf4\x90\x80\x80", 4), -EILSEQ);
	klog_expect("message refused: not UTF-8");
	CHECK_EQ(panel_try_set(panel, "message", "2\0", 2), -EINVAL);
	/* A panel logs at most ten refusals in five seconds. */
	sleep_ms(5100);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
		CHECK_EQ(panel_try_set(panel, "scroll_step_ms", steps[i], strlen(steps[i])),
			 -EINVAL);
	CHECK_EQ(panel_try_set(panel, "scroll_step_ms", "5\0x", 3), -EINVAL);
	CHECK_EQ(klog_count("scroll_step_ms: expected 0 to"), ARRAY_SIZE(steps) + 1);

	panel_settle(panel);
	CHECK_EQ(model_state(panel, "edges"), 0);
	CHECK_STR(panel_get(panel, "message"), "1");
	CHECK_STR(panel_get(panel, "scroll_step_ms"), "0");
}

TEST_CASE(text_starts_again_in_a_new_scroll_mode)
{
	static const char *const modes[] = { "rows", "block" };
	const char *start = "0006 005B 004F 0066";
	struct panel *panel = start_with_icon();

	for (int mode = 0; mode < 2; mode++) {
		test_context("in the mode %s", modes[mode]);
		panel_set(panel, "scroll_mode", "%s", modes[mode]);
		panel_set(panel, "scroll_step_ms", "500");
		show_message(panel, "123456789", start);
		model_expect(panel, "digits", "004F 0066 006D 007D");
		panel_set(panel, "scroll_step_ms", "0");

		panel_set(panel, "scroll_mode", "%s", modes[!mode]);
		panel_set(panel, "scroll_mode", "%s", modes[mode]);
		panel_settle(panel);
		CHECK_STR(model_text(panel, "digits"), start);
	}
}

TEST_CASE(text_that_is_new_starts_at_its_beginning_and_gets_a_whole_step)
{
	struct panel *panel = start_with_icon();

	panel_set(panel, "message", "123456789");
	model_expect(panel, "digits", "005B 004F 0066 006D");
	sleep_ms(300);
	panel_set(panel, "message", "123456780");
	sleep_ms(400);
	CHECK_STR(model_text(panel, "digits"), "0006 005B 004F 0066");
}

TEST_CASE(text_takes_a_new_pace_at_once)
{
	struct panel *panel = start_with_icon();

	panel_set(panel, "scroll_step_ms", "0");
	show_message(panel, "123456789", "0006 005B 004F 0066");
	panel_set(panel, "scroll_step_ms", "300");
	model_expect(panel, "digits", "005B 004F 0066 006D");
}

TEST_CASE(text_refuses_a_scroll_mode_that_it_lacks)
{
	struct panel *panel = start_with_icon();

	CHECK_EQ(panel_try_set(panel, "scroll_mode", "row", 3), -EINVAL);
	CHECK_EQ(panel_try_set(panel, "scroll_mode", "rows\0x", 6), -EINVAL);
	CHECK_STR(panel_get(panel, "scroll_mode"), "block");
}
