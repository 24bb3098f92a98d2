// SPDX-License-Identifier: GPL-2.0-only
/* Collects fields into pages, shows each page in one step, and keeps the shown page going. */
#include <linux/netlink.h>
#include <poll.h>
#include <sys/param.h>
#include <sys/socket.h>
#include <time.h>

#include "screen.h"

/* 20 dots a second. The glass is too slow to show a faster text sharply. */
#define STEP_MS 50
#define SEARCH_MS 250
#define KERNEL_UEVENT_GROUP 1

struct screen {
	const struct panel *panel;
	struct display *display;	/* NULL while the panel's driver is gone */
	struct page *shown, *next;
	char *message, *next_message;	/* on a panel of segments */
	bool next_wakes;
	/* When to scroll next, or while the panel is gone, to look for it. */
	int64_t due_ms;
	bool listening;
	int uevents;
};

static int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

struct screen *screen_open(const struct panel *panel, bool must_be_free)
{
	struct screen *screen = allocate(1, sizeof(*screen));

	screen->panel = panel;
	screen->display = display_open(panel, must_be_free);
	screen->shown = page_new(panel->width, panel->height);
	screen->next = page_new(panel->width, panel->height);
	return screen;
}

static void set_next_message(struct screen *screen, char *message)
{
	free(screen->next_message);
	screen->next_message = message;
}

void screen_clear(struct screen *screen, bool wake)
{
	if (screen->panel->segmented)
		set_next_message(screen, format("%s", ""));
	/* A script that sends only messages must not take the panel's picture from others. */
	if (!screen->panel->segmented || !canvas_is_blank(screen->next->canvas) ||
	    !canvas_is_blank(screen->shown->canvas)) {
		page_clear(screen->next);
		screen->next_wakes |= wake;
	}
}

bool screen_add(struct screen *screen, struct field *field)
{
	if (field->text && screen->panel->segmented) {
		char *message = field_message(field, screen->panel);

		if (message)
			set_next_message(screen, message);
		return message;
	}
	if (!field->keep)
		page_clear(screen->next);
	if (!field_draw(field, screen->panel, screen->next))
		return false;
	screen->next_wakes |= !field->no_wake;
	return true;
}

static void check_panel(struct screen *screen)
{
	if (!screen->display || !display_is_gone(screen->display))
		return;
	display_close(screen->display);
	screen->display = NULL;
	warnx("the driver of %s is gone", screen->panel->name);
}

/* Frees @changes. */
static bool write_changes(struct screen *screen, struct canvas *changes, bool wake)
{
	bool written = screen->display && display_write(screen->display, changes, wake);

	if (!written)
		check_panel(screen);
	canvas_free(changes);
	return written;
}

static bool write_message(struct screen *screen)
{
	check_panel(screen);
	return screen->display && panel_set_message(screen->panel, screen->message);
}

bool screen_show(struct screen *screen)
{
	bool shown = true;

	if (screen->next_message) {
		free(screen->message);
		screen->message = screen->next_message;
		screen->next_message = NULL;
		shown = write_message(screen);
	}
	if (!screen_is_moving(screen) && screen->display)
		screen->due_ms = now_ms() + STEP_MS;
	shown &= write_changes(screen, page_merge(screen->shown, screen->next), screen->next_wakes);
	screen->next_wakes = false;
	/* A screen that is running shows the page when the driver is back. */
	return shown || (screen->listening && !screen->display);
}

bool screen_is_moving(const struct screen *screen)
{
	return screen->shown->tickers;
}

static void look_for_panel(struct screen *screen)
{
	const struct panel *panel;

	if (!panel_is_ready(screen->panel->device))
		return;
	panel = panel_find_working(screen->panel->device);
	if (!panel)
		return;
	if (panel->width != screen->panel->width || panel->height != screen->panel->height)
		die("%s is back with another size, %ux%u", panel->name, panel->width,
		    panel->height);
	warnx("%s is back", panel->name);
	screen->panel = panel;
	screen->display = display_open(panel, false);
	if (!display_write(screen->display, screen->shown->canvas, false))
		check_panel(screen);
	if (screen->message)
		write_message(screen);
}

static bool has_timed_work(const struct screen *screen)
{
	return !screen->display || screen_is_moving(screen);
}

/* After a delay the text goes on from where it was, and does not hurry to catch up. */
static void do_timed_work(struct screen *screen)
{
	int64_t now = now_ms();

	if (!has_timed_work(screen) || now < screen->due_ms)
		return;
	if (screen->display) {
		screen->due_ms = MAX(screen->due_ms + STEP_MS, now + 1);
		write_changes(screen, page_step(screen->shown), false);
	} else {
		screen->due_ms = now + SEARCH_MS;
		look_for_panel(screen);
	}
}

/*
 * The kernel announces an unbind on this socket, so an idle screen need not poll.
 * Where a sandbox forbids the socket, the next write finds out that the driver is gone.
 */
static void listen_to_kernel(struct screen *screen)
{
	struct sockaddr_nl address = { .nl_family = AF_NETLINK, .nl_groups = KERNEL_UEVENT_GROUP };

	screen->listening = true;
	screen->uevents = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);
	if (screen->uevents >= 0 &&
	    bind(screen->uevents, (struct sockaddr *)&address, sizeof(address)))
		warn("cannot follow the kernel's events");
	check_panel(screen);
}

void screen_run(struct screen *screen, int fd)
{
	struct pollfd sources[] = { { .fd = fd, .events = POLLIN }, { .events = POLLIN } };

	if (!screen->listening)
		listen_to_kernel(screen);
	sources[1].fd = screen->uevents;
	do {
		int64_t wait_ms = screen->due_ms - now_ms();

		if (poll(sources, ARRAY_SIZE(sources),
			 has_timed_work(screen) ? MAX(wait_ms, 0) : -1) < 0 && errno != EINTR)
			die("cannot wait for input: %m");
		if (sources[1].revents) {
			/* Only the fact of an event matters, so its text is dropped. */
			recv(screen->uevents, NULL, 0, 0);
			check_panel(screen);
		}
		do_timed_work(screen);
	} while (!sources[0].revents);
}
