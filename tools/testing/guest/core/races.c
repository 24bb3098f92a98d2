// SPDX-License-Identifier: GPL-2.0-only
/* Races that end in a use after free. The debug kernel shows them as splats. */
#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../hd61202/hd61202.h"
#include "../upd7225/upd7225.h"

#define ROUNDS	12

/* A real-time client on the commit's own CPU runs as soon as the commit signals hw_done. */
TEST_CASE(core_boot_one_cpu_commit_may_overtake_the_tail_of_a_flip)
{
	struct panel *panel = start_sized(64, 8, 0);
	struct picture picture;
	struct kms kms;

	kms_open(&kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	kms_set_mode(&kms);
	CHECK(!sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 10 }));
	for (int round = 0; round < ROUNDS; round++) {
		struct drm_mode_crtc_page_flip flip = { .crtc_id = kms.crtc, .fb_id = kms.fb };

		picture_random(&picture, panel);
		kms_draw(&kms, &picture);
		CHECK(!ioctl(kms.fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip));
		kms_dirty(&kms, 0, 0, kms.width, kms.height);
		glass_expect(panel, &picture);
		panel_settle(panel);
	}
}

TEST_CASE(upd7225_icon_takes_no_trigger_while_it_is_unregistered)
{
	struct panel *panel = panel_start(&(struct panel_spec){
		.preset = "upd7225", .params = "digits=4", .dts = WITH_ICON,
	});
	pid_t writer;

	module_load("ledtrig_timer");
	writer = fork();
	CHECK(writer >= 0);
	while (!writer) {
		int trigger = open(ICON_PATH "trigger", O_WRONLY);

		(void)!write(trigger, "timer", strlen("timer"));
		close(trigger);
		sleep_ms(2);
	}

	for (int round = 0; round < ROUNDS; round++) {
		WAIT_UNTIL(strstr(file_read(ICON_PATH "trigger"), "[timer]"));
		panel_unbind(panel);
		panel_bind(panel);
	}
	kill(writer, SIGKILL);
	CHECK_EQ(waitpid(writer, NULL, 0), writer);
}
