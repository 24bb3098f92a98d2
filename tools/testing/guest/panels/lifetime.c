// SPDX-License-Identifier: GPL-2.0-only
/* Unbinding and unloading while clients hold every resource and keep using it. */
#include <drm/drm.h>
#include <drm/drm_fourcc.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "panels.h"

#define CHECK_ROUNDS	3
#define SLOW_ROUNDS	10
/* With four chips in each of two guests, this makes 1,000 rounds. */
#define SOAK_ROUNDS	125

#define CLIENT_PERIOD_MS	9

/* What the clients hold. After the unbind their calls may fail, so they check no results. */
struct holdings {
	int fb, keys, setting;
	uint8_t *fb_map;
	size_t fb_size;
	struct kms kms;
};

static void use_fbdev(const struct holdings *held, unsigned int turn)
{
	uint32_t pixels[4] = { -turn, turn, 0, ~0U };
	struct fb_var_screeninfo mode;

	if (held->fb < 0)
		return;
	(void)!pwrite(held->fb, pixels, sizeof(pixels), test_random(held->fb_size / 2) & ~3);
	(void)!pread(held->fb, pixels, sizeof(pixels), 0);
	held->fb_map[test_random(held->fb_size)] ^= 0xff;
	if (!ioctl(held->fb, FBIOGET_VSCREENINFO, &mode))
		ioctl(held->fb, turn % 2 ? FBIOPUT_VSCREENINFO : FBIOPAN_DISPLAY, &mode);
	ioctl(held->fb, FBIOBLANK, FB_BLANK_UNBLANK);
}

static void use_drm(const struct holdings *held, unsigned int turn)
{
	const struct kms *kms = &held->kms;
	struct drm_mode_crtc_page_flip flip = {
		.crtc_id = kms->crtc, .fb_id = kms->fb, .flags = DRM_MODE_PAGE_FLIP_EVENT,
	};
	struct drm_mode_fb_dirty_cmd dirty = { .fb_id = kms->fb };
	char events[256];

	kms->pixels[test_random(kms->height * kms->pitch)] ^= 0xff;
	if (turn % 2)
		ioctl(kms->fd, DRM_IOCTL_MODE_DIRTYFB, &dirty);
	else
		ioctl(kms->fd, DRM_IOCTL_MODE_PAGE_FLIP, &flip);
	(void)!read(kms->fd, events, sizeof(events));
}

static void use_sysfs_and_keys(const struct holdings *held, unsigned int turn)
{
	struct input_event event;
	char text[16];

	(void)!pwrite(held->setting, turn % 2 ? "90" : "60", 2, 0);
	(void)!pread(held->setting, text, sizeof(text), 0);
	if (held->keys >= 0)
		(void)!read(held->keys, &event, sizeof(event));
}

static void (*const clients[])(const struct holdings *held, unsigned int turn) = {
	use_fbdev, use_drm, use_sysfs_and_keys,
};

/* How many turns each client has had. */
static unsigned int *turns;

static void take_hold(struct holdings *held, struct panel *panel, bool master)
{
	*held = (struct holdings){ .fb = -1, .keys = -1 };
	if (panel_node(panel, "fb") >= 0) {
		held->fb = panel_open(panel, "fb", O_RDWR);
		held->fb_size = panel->width * panel->height * 4;
		held->fb_map = mmap(NULL, held->fb_size, PROT_READ | PROT_WRITE, MAP_SHARED,
				    held->fb, 0);
		CHECK(held->fb_map != MAP_FAILED);
	}
	if (panel_node(panel, "event") >= 0) {
		held->keys = panel_open(panel, "event", O_RDONLY | O_NONBLOCK);
		model_command(panel, "tap 1 1 hold=60");
	}
	held->setting = open(test_format("%s/cutoff", panel->sysfs), O_RDWR);
	CHECK(held->setting >= 0);

	kms_open(&held->kms, panel, DRM_FORMAT_XRGB8888, 0, 0);
	CHECK(!fcntl(held->kms.fd, F_SETFL, O_NONBLOCK));
	if (master || held->fb < 0)
		kms_set_mode(&held->kms);
	else
		CHECK(!ioctl(held->kms.fd, DRM_IOCTL_DROP_MASTER));
}

static void let_go(struct holdings *held)
{
	if (held->fb >= 0) {
		munmap(held->fb_map, held->fb_size);
		close(held->fb);
	}
	if (held->keys >= 0)
		close(held->keys);
	close(held->setting);
	kms_close(&held->kms);
}

static pid_t start_client(const struct holdings *held, unsigned int client)
{
	pid_t child = fork();

	CHECK(child >= 0);
	for (unsigned int turn = 0; !child; turn++) {
		clients[client](held, turn);
		__atomic_store_n(&turns[client], turn, __ATOMIC_RELAXED);
		sleep_ms(CLIENT_PERIOD_MS);
	}
	return child;
}

static void expect_more_turns(unsigned int client)
{
	unsigned int before = __atomic_load_n(&turns[client], __ATOMIC_RELAXED), ms = 0;

	for (; __atomic_load_n(&turns[client], __ATOMIC_RELAXED) < before + 2; ms += 10) {
		CHECK_MSG(ms < 5000, "client %u hangs or has crashed", client);
		sleep_ms(10);
	}
}

static void unload(const char *module)
{
	for (int tries = 0; syscall(SYS_delete_module, module, O_NONBLOCK) && errno != ENOENT;) {
		CHECK_MSG(++tries < 100, "%s stays loaded: %m", module);
		sleep_ms(10);
	}
}

static void one_round(struct panel *panel, unsigned int round)
{
	pid_t children[ARRAY_SIZE(clients)];
	struct holdings held;
	struct picture picture;
	int status;

	test_context("round %u", round);
	take_hold(&held, panel, round % 2);
	memset(turns, 0, ARRAY_SIZE(clients) * sizeof(*turns));
	for (unsigned int i = 0; i < ARRAY_SIZE(clients); i++)
		children[i] = start_client(&held, i);
	sleep_ms(10 + test_random(40));

	panel_unbind(panel);
	glass_expect_blank(panel);
	model_command(panel, "zero");
	for (unsigned int i = 0; i < ARRAY_SIZE(clients); i++)
		expect_more_turns(i);
	for (unsigned int i = 0; i < ARRAY_SIZE(clients); i++) {
		kill(children[i], SIGKILL);
		CHECK_EQ(waitpid(children[i], &status, 0), children[i]);
		CHECK_EQ(WTERMSIG(status), SIGKILL);
	}
	let_go(&held);
	CHECK_EQ(model_state(panel, "edges"), 0);

	for (size_t i = 0; i < ARRAY_SIZE(each_chip); i++)
		unload(each_chip[i].name);
	unload("retrolcd");
	module_load(panel->model);
	panel_wait_bound(panel);
	show_cell(panel, &picture);
	panel_close(panel);
	model_expect_no_breach(panel);
}

static void run_rounds(const char *preset, unsigned int rounds)
{
	struct panel *panel = start_preset(preset);

	turns = mmap(NULL, ARRAY_SIZE(clients) * sizeof(*turns), PROT_READ | PROT_WRITE,
		     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	CHECK(turns != MAP_FAILED);
	for (unsigned int round = 0; round < rounds; round++)
		one_round(panel, round);
}

TEST_TABLE(lifetime_unbind_and_reload_under_busy_clients, each_chip)
{
	run_rounds(row->name, CHECK_ROUNDS);
}

TEST_TABLE(slow_lifetime_unbind_and_reload_under_busy_clients, each_chip)
{
	test_seed(2);
	run_rounds(row->name, SLOW_ROUNDS);
}

TEST_TABLE(soak_lifetime_unbind_and_reload_under_busy_clients, each_chip)
{
	test_seed(soak_seed());
	run_rounds(row->name, SOAK_ROUNDS);
}

TEST_TABLE(lifetime_unload_while_bound_leaves_the_glass_dark, each_chip)
{
	struct panel *panel = start_preset(row->name);
	struct picture picture;

	show_cell(panel, &picture);
	panel_close(panel);
	unload(panel->model);
	CHECK(!panel_is_bound(panel));
	glass_expect_blank(panel);
}
