// SPDX-License-Identifier: GPL-2.0-only
/* The vertical blank and page flips: what IGT's kms_vblank and kms_flip ask of a driver. */
#include <signal.h>
#include <sys/mman.h>
#include <time.h>

#include "drm.h"

/* Far more frames than a case lasts. */
#define NEVER		100000
#define EVENT_AFTER	(_DRM_VBLANK_RELATIVE | _DRM_VBLANK_EVENT)

struct blank {
	uint32_t sequence;
	int64_t ns;
};

static struct picture pictures[2];
static struct kms buffers[2], *const kms = buffers;

static struct panel *start(void)
{
	struct panel *panel = start_sized(64, 8, 0);

	start_two_buffers(panel, buffers, pictures);
	return panel;
}

static int try_wait(uint32_t type, uint32_t sequence, struct blank *blank)
{
	union drm_wait_vblank wait = { .request = { .type = type, .sequence = sequence } };
	int err = request_drm(kms, DRM_IOCTL_WAIT_VBLANK, &wait);

	blank->sequence = wait.reply.sequence;
	blank->ns = wait.reply.tval_sec * 1000 * MS + wait.reply.tval_usec * 1000LL;
	return err;
}

static struct blank wait_blank(uint32_t type, uint32_t sequence)
{
	struct blank blank;

	CHECK_EQ(try_wait(type, sequence, &blank), 0);
	return blank;
}

static struct blank last_blank(void)
{
	return wait_blank(_DRM_VBLANK_RELATIVE, 0);
}

static struct blank read_blank(uint32_t type)
{
	struct drm_event_vblank event = read_event(kms, type);

	return (struct blank){ event.sequence, event.tv_sec * 1000 * MS + event.tv_usec * 1000LL };
}

/* The stamps are whole microseconds. None may lie in the future. */
static void expect_later(struct blank from, struct blank to, int least_frames)
{
	int frames = to.sequence - from.sequence;

	CHECK_GE(frames, least_frames);
	CHECK_RANGE(to.ns - from.ns - frames * FRAME_NS, -2000, 2000);
	CHECK_LE(to.ns, now_ns());
}

TEST_CASE(core_smoke_vblank_can_be_waited_for)
{
	struct blank first, next;

	start();
	first = last_blank();
	next = wait_blank(_DRM_VBLANK_RELATIVE, 3);
	expect_later(first, next, 3);
	expect_later(next, wait_blank(_DRM_VBLANK_ABSOLUTE, next.sequence + 2), 2);

	next = last_blank();
	expect_later(next, wait_blank(_DRM_VBLANK_ABSOLUTE, first.sequence), 0);
	expect_later(next, wait_blank(_DRM_VBLANK_ABSOLUTE | _DRM_VBLANK_NEXTONMISS,
				      first.sequence), 1);

	CHECK_EQ(try_wait(_DRM_VBLANK_RELATIVE | _DRM_VBLANK_SECONDARY, 1, &next), EINVAL);
	CHECK_EQ(try_wait(_DRM_VBLANK_RELATIVE | _DRM_VBLANK_SIGNAL, 1, &next), EINVAL);
}

TEST_CASE(core_vblank_events_come_on_their_own_frames)
{
	struct blank first, blank;
	const int events = 10, lead = 6;

	start();
	first = last_blank();
	for (int i = 0; i < events; i++)
		wait_blank(_DRM_VBLANK_ABSOLUTE | _DRM_VBLANK_EVENT, first.sequence + lead + i);
	for (int i = 0; i < events; i++) {
		blank = read_blank(DRM_EVENT_VBLANK);
		CHECK_EQ(blank.sequence, first.sequence + lead + i);
		expect_later(first, blank, 0);
	}
	CHECK(!has_event(kms, 0));
}

TEST_CASE(core_vblank_has_a_64_bit_sequence)
{
	struct drm_crtc_queue_sequence queue = {};
	struct drm_crtc_get_sequence get = {};
	struct drm_event_crtc_sequence event;

	start();
	get.crtc_id = kms->crtc;
	CHECK_EQ(request_drm(kms, DRM_IOCTL_CRTC_GET_SEQUENCE, &get), 0);
	CHECK(get.active);
	queue.crtc_id = kms->crtc;
	queue.sequence = get.sequence + 5;
	CHECK_EQ(request_drm(kms, DRM_IOCTL_CRTC_QUEUE_SEQUENCE, &queue), 0);
	CHECK(has_event(kms, 10000));
	CHECK_EQ(read(kms->fd, &event, sizeof(event)), sizeof(event));
	expect_later((struct blank){ get.sequence, get.sequence_ns },
		     (struct blank){ event.sequence, event.time_ns }, 5);
}

TEST_CASE(core_vblank_counts_on_while_its_timer_rests)
{
	struct panel *panel = start();
	struct blank first;

	kms_flip(&buffers[1]);
	first = wait_blank(_DRM_VBLANK_RELATIVE, 1);
	panel_settle(panel);
	CHECK_EQ(system_wakeups(500), 0);
	expect_later(first, last_blank(), REFRESH_HZ / 2);

	wait_blank(EVENT_AFTER, NEVER);
	CHECK_GE(system_wakeups(500), REFRESH_HZ / 2 - 1);
}

static void blank_and_unblank(void)
{
	struct blank unused;

	kms_dpms(kms, false);
	CHECK_EQ(try_wait(_DRM_VBLANK_RELATIVE, 1, &unused), EINVAL);
	CHECK_EQ(start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_EVENT), EINVAL);
	kms_dpms(kms, true);
}

static void disable_and_enable(void)
{
	struct drm_mode_modeinfo mode = get_crtc(kms).mode;
	struct blank unused;

	CHECK_EQ(set_crtc(kms, NULL), 0);
	CHECK_EQ(try_wait(_DRM_VBLANK_RELATIVE, 1, &unused), EINVAL);
	CHECK_EQ(start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_EVENT), EBUSY);
	CHECK_EQ(set_crtc(kms, &mode), 0);
}

static void suspend_and_resume(void)
{
	system_suspend(50);
}

static const struct gap {
	const char *name;
	void (*run)(void);
	bool ends_waits;
} gaps[] = {
	{ "dpms", blank_and_unblank, true },
	{ "modeset", disable_and_enable, true },
	{ "suspend", suspend_and_resume, false },
};

TEST_TABLE(core_vblank_and_flips_go_on_after, gaps)
{
	struct panel *panel = start();
	struct blank before = last_blank(), after;

	wait_blank(EVENT_AFTER, NEVER);
	CHECK_EQ(start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_EVENT), 0);
	row->run();
	expect_later(before, read_blank(DRM_EVENT_FLIP_COMPLETE), 1);
	if (row->ends_waits)
		expect_later(before, read_blank(DRM_EVENT_VBLANK), 1);

	/* The count neither goes back nor jumps ahead of the clock. */
	after = last_blank();
	CHECK_RANGE((int)(after.sequence - before.sequence), 1,
		    (after.ns - before.ns) / FRAME_NS + 2);
	kms_flip(&buffers[0]);
	expect_later(after, last_blank(), 1);
	glass_expect(panel, &pictures[0]);
}

TEST_CASE(core_vblank_waits_end_at_unbind)
{
	struct panel *panel = start();

	wait_blank(EVENT_AFTER, NEVER);
	panel_unbind(panel);
	read_blank(DRM_EVENT_VBLANK);
	sleep_ms(50);
	CHECK_EQ(system_wakeups(100), 0);
}

TEST_CASE(core_flips_complete_on_the_vertical_blank)
{
	struct blank previous, flip;
	int on_next_frame = 0;

	start();
	previous = wait_blank(_DRM_VBLANK_RELATIVE, 1);
	for (int i = 1; i <= 10; i++) {
		/* The same picture, so that the bus takes no time. */
		CHECK_EQ(start_flip(kms, DRM_MODE_PAGE_FLIP_EVENT), 0);
		flip = read_blank(DRM_EVENT_FLIP_COMPLETE);
		expect_later(previous, flip, 1);
		on_next_frame += flip.sequence == previous.sequence + 1;
		previous = flip;
	}
	CHECK_GE(on_next_frame, 8);
}

static const struct chip {
	const char *name;
} chips[] = { { "hd61202" }, { "hd66728-display" }, { "upd7228" }, { "upd7225" } };

TEST_TABLE(core_flip_may_follow_a_modeset_at_once, chips)
{
	struct panel *panel = START(row->name);

	start_two_buffers(panel, buffers, pictures);
	kms_set_mode(&buffers[1]);
	kms_flip(&buffers[0]);
	kms_dpms(kms, false);
	kms_dpms(kms, true);
	kms_flip(&buffers[1]);
	glass_expect(panel, &pictures[1]);
}

TEST_CASE(core_flip_is_refused_while_one_is_pending)
{
	struct panel *panel = START("hd61202-mcp23017", .params = "height=8",
				    .options = "height=8");

	start_two_buffers(panel, buffers, pictures);
	CHECK_EQ(start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_EVENT), 0);
	CHECK_EQ(start_flip(&buffers[0], DRM_MODE_PAGE_FLIP_EVENT), EBUSY);
	read_blank(DRM_EVENT_FLIP_COMPLETE);
	CHECK(glass_wait(panel, &pictures[1], 0));
	CHECK(!has_event(kms, 50));
}

TEST_CASE(core_flip_refuses_what_it_cannot_show)
{
	struct panel *panel = start();
	struct kms wrong = *kms, narrow;

	wrong.fb = ~0U;
	CHECK_EQ(start_flip(&wrong, DRM_MODE_PAGE_FLIP_EVENT), ENOENT);
	wrong.width /= 2;
	kms_add_buffer(&narrow, &wrong);
	CHECK_EQ(start_flip(&narrow, DRM_MODE_PAGE_FLIP_EVENT), ENOSPC);
	CHECK_EQ(start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_ASYNC), EINVAL);
	CHECK(!has_event(kms, 50));
	glass_expect(panel, &pictures[0]);

	CHECK_EQ(start_flip(&buffers[1], 0), 0);
	glass_expect(panel, &pictures[1]);
	CHECK(!has_event(kms, 50));
}

TEST_CASE(core_flip_outlives_its_buffer_and_its_file)
{
	struct panel *panel = start_sized(64, 8, 0);
	struct picture from_fbdev;

	panel_show_random(panel, &from_fbdev);
	start_two_buffers(panel, buffers, pictures);
	CHECK_EQ(start_flip(&buffers[1], DRM_MODE_PAGE_FLIP_EVENT), 0);
	CHECK_EQ(request_drm(kms, DRM_IOCTL_MODE_RMFB, &buffers[1].fb), 0);
	read_blank(DRM_EVENT_FLIP_COMPLETE);
	glass_expect_blank(panel);

	kms_set_mode(kms);
	wait_blank(EVENT_AFTER, 2);
	CHECK_EQ(start_flip(kms, DRM_MODE_PAGE_FLIP_EVENT), 0);
	kms_close(kms);
	CHECK(!munmap(buffers[1].map, buffers[1].map_size));
	glass_expect(panel, &from_fbdev);
}

static void ignore(int signal)
{
}

TEST_CASE(core_flips_and_waits_survive_signals)
{
	struct sigevent signal = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1 };
	struct itimerspec often = { .it_interval.tv_nsec = 7 * MS, .it_value.tv_nsec = 7 * MS };
	struct panel *panel = start();
	struct drm_mode_modeinfo mode = get_crtc(kms).mode;
	struct blank first = last_blank(), blank;
	timer_t timer;
	int err;

	CHECK(!sigaction(SIGUSR1, &(struct sigaction){ .sa_handler = ignore }, NULL));
	CHECK(!timer_create(CLOCK_MONOTONIC, &signal, &timer));
	CHECK(!timer_settime(timer, 0, &often, NULL));
	for (int i = 1; i <= 5; i++) {
		CHECK_EQ(start_flip(&buffers[0], 0), 0);
		do {
			err = set_crtc(&buffers[1], &mode);
		} while (err == EINTR);
		CHECK_EQ(err, 0);
		do {
			err = try_wait(_DRM_VBLANK_ABSOLUTE, first.sequence + 4 * i, &blank);
		} while (err == EINTR);
		CHECK_EQ(err, 0);
		expect_later(first, blank, 4 * i);
	}
	CHECK(!timer_delete(timer));
	glass_expect(panel, &pictures[1]);
}

/* The commit asks for no event and keeps its buffer, so only the fence makes it a flip. */
TEST_CASE(core_out_fence_signals_once_the_picture_is_on_the_glass)
{
	struct panel *panel = START("hd61202-backpack", .params = "height=8",
				    .options = "height=8");
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	uint32_t objects[2], counts[] = { 1, 1 }, ids[2];
	struct drm_mode_get_plane_res planes = { (uintptr_t)&objects[0], 1 };
	uint64_t values[2];
	struct drm_mode_atomic commit = {
		.flags = DRM_MODE_ATOMIC_NONBLOCK, .count_objs = ARRAY_SIZE(objects),
		.objs_ptr = (uintptr_t)objects, .count_props_ptr = (uintptr_t)counts,
		.props_ptr = (uintptr_t)ids, .prop_values_ptr = (uintptr_t)values,
	};
	int fence = -1;

	start_two_buffers(panel, buffers, pictures);
	CHECK_EQ(request_drm(buffers, DRM_IOCTL_SET_CLIENT_CAP, &atomic), 0);
	CHECK_EQ(request_drm(buffers, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes), 0);
	ids[0] = find_property(buffers, objects[0], "FB_ID");
	values[0] = buffers->fb;
	objects[1] = buffers->crtc;
	ids[1] = find_property(buffers, buffers->crtc, "OUT_FENCE_PTR");
	values[1] = (uintptr_t)&fence;

	kms_draw(buffers, &pictures[1]);
	CHECK_EQ(request_drm(buffers, DRM_IOCTL_MODE_ATOMIC, &commit), 0);
	CHECK_EQ(poll(&(struct pollfd){ .fd = fence, .events = POLLIN }, 1, 5000), 1);
	CHECK(glass_wait(panel, &pictures[1], 0));
}
