/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The fixture "panel", with a variant for each panel that is bound, and main().
 * Every test also fails if the driver counted a bus error while it ran.
 */
#ifndef FIXTURE_H
#define FIXTURE_H

#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "picture.h"

/* Longer than any test's own waits, because a test that is killed cannot restore the panel. */
#define TEST_PANEL(name) TEST_F_TIMEOUT(panel, name, 300)

#define PANEL_DATA FIXTURE_DATA(panel)

/* Each program defines this. It returns why the program cannot run on the panel, or NULL. */
static const char *reason_to_skip(const struct panel *panel);

FIXTURE(panel) {
	const struct panel *panel;
	struct saved saved;
	struct picture picture;
	long long errors, sent;
	/* Optional: restores anything else that a test changed, even after a failed assertion. */
	void (*undo)(PANEL_DATA *self);
};

FIXTURE_VARIANT(panel) {
	const struct panel *panel;
};

static const char *any_reason_to_skip(const struct panel *panel)
{
	if (geteuid())
		return "needs root";
	if (access("/sys/kernel/debug/dri", R_OK))
		return "needs debugfs on /sys/kernel/debug";
	if (panel_has_master(panel))
		return "another program is the panel's DRM master";
	return reason_to_skip(panel);
}

FIXTURE_SETUP(panel)
{
	const struct panel *panel = variant->panel;
	const char *reason = any_reason_to_skip(panel);
	int err;

	if (reason)
		SKIP(return, "%s", reason);
	ASSERT_GT(panel->width, 0)
		TH_LOG("the panel has no mode");
	ASSERT_LE(panel->width * panel->height, MAX_DOTS);

	self->errors = panel_counter(panel, "errors");
	ASSERT_GE(self->errors, 0);
	err = panel_borrow(panel, &self->saved);
	if (!err && !panel_wait_lit(panel, true))
		err = panel_status(panel, "last_error") ? panel_status(panel, "last_error") :
							  -ETIMEDOUT;
	/* The harness skips the teardown if the set-up fails. */
	if (err)
		panel_return(panel, &self->saved);
	ASSERT_EQ(0, err)
		TH_LOG("the panel does not come on: %s", strerror(-err));

	self->panel = panel;
	self->sent = panel_sent(panel);
	picture_random(&self->picture, panel);
}

FIXTURE_TEARDOWN(panel)
{
	if (!self->panel)
		return;
	if (self->undo)
		self->undo(self);
	EXPECT_EQ(self->errors, panel_counter(self->panel, "errors"))
		TH_LOG("the driver counted bus errors: see dmesg");
	EXPECT_EQ(0, panel_return(self->panel, &self->saved));
}

/* Whether the driver has taken self->picture, and has sent something since the last call. */
static inline bool shown(PANEL_DATA *self)
{
	if (!picture_wait(self->panel, "picture", &self->picture))
		return false;
	if (!panel_wait_sent(self->panel, self->sent)) {
		fprintf(stderr, "# the picture changed, but nothing was sent\n");
		return false;
	}
	self->sent = panel_sent(self->panel);
	return true;
}

/* FIXTURE_VARIANT_ADD() works only at compile time, so add a variant for each panel by hand. */
int main(int argc, char **argv)
{
	static struct __fixture_variant_metadata metadata[MAX_PANELS];
	static struct _fixture_variant_panel variants[MAX_PANELS];
	static struct panel panels[MAX_PANELS];
	unsigned int count = panels_find(panels);

	if (!count) {
		ksft_print_header();
		ksft_exit_skip("no retrolcd panel is bound\n");
	}
	for (unsigned int i = 0; i < count; i++) {
		variants[i].panel = &panels[i];
		metadata[i].name = panels[i].name;
		metadata[i].data = &variants[i];
		__register_fixture_variant(&_panel_fixture_object, &metadata[i]);
	}
	/* After Ctrl-C, or when its output is closed, a test must live on to restore the panel. */
	signal(SIGPIPE, SIG_IGN);
	return test_harness_run(argc, argv);
}

#endif
