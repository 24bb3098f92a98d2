// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tests with a real panic. Each panel first shows the expected page, and the board takes a
 * snapshot. As the guest restarts, the board compares the glass with the snapshot: see
 * boots/panic-*.boot.
 */
#include <unistd.h>

#include "../../host/shim/kernel.h"

#include "../../../../drivers/pixels/panic-page.h"
#include "../panels/panels.h"

#define LOG_LINES	40
#define MAX_PANELS	8
/* At this GPIO call the uPD7225's SCK is low, and an HD66728 on four lines has half a byte. */
#define CALL_IN_A_BYTE	22

struct subject {
	struct panel_spec spec;
	const char *message;	/* if it shows a panic in characters */
	bool blanked, inverted, cannot;
};

static struct panel *panels[MAX_PANELS];
static struct picture picture;
static char log_text[RETROLCD_PANIC_CELLS];

static void draw_panic(struct panel *panel)
{
	const struct retrolcd_view view = { panel->width, panel->height };
	static u8 pages[PICTURE_MAX_DOTS / 8 + 256];
	static char cells[RETROLCD_PANIC_CELLS];

	memset(pages, 0, sizeof(pages));
	retrolcd_panic_draw(&(struct retrolcd_panic){ "sysrq triggered crash", log_text }, &view,
			    cells, pages);
	picture_fill(&picture, panel, false);
	for (unsigned int y = 0; y < panel->height; y++)
		for (unsigned int x = 0; x < panel->width; x++)
			*picture_dot(&picture, x, y) = pages[y / 8 * panel->width + x] >> y % 8 & 1;
	panel_draw(panel, &picture);
	glass_expect(panel, &picture);
}

static void take_snapshot(const struct subject *subject, struct panel *panel)
{
	if (subject->cannot)
		show_cell(panel, &picture);
	else if (subject->message)
		panel_set(panel, "message", "%s", subject->message);
	else
		draw_panic(panel);
	panel_set(panel, "invert", "%d", subject->inverted);
	panel_settle(panel);
	model_command(panel, "snapshot");
	panel_set(panel, "invert", "0");
}

static void prepare(const struct subject *subjects, unsigned int count)
{
	for (int line = 0; line < LOG_LINES; line++)
		strcat(log_text, test_format("line %d of the log\n", line));
	strcat(log_text, "sysrq: Trigger a crash\n");

	for (unsigned int i = 0; i < count; i++) {
		panels[i] = panel_start(&subjects[i].spec);
		take_snapshot(&subjects[i], panels[i]);
		if (subjects[i].cannot)
			continue;
		if (strcmp(panels[i]->model, "hd61202"))
			panel_set(panels[i], "message", "\n");
		show_cell(panels[i], &picture);
		if (subjects[i].blanked) {
			panel_blank(panels[i], true);
			model_expect(panels[i], "on", "0");
		}
		panel_settle(panels[i]);
	}
}

static void crash(void)
{
	for (int line = 0; line < LOG_LINES; line++)
		file_write("/dev/kmsg", test_format("line %d of the log\n", line));
	file_write("/proc/sysrq-trigger", "c");
	FAIL("the kernel lives on");
}

#define DIGITS		"PANIC sysrq trig"
#define CELLS_40X2	"PANIC sysrq triggered crash\nsysrq: Trigger a crash"

TEST_CASE(core_boot_panic_at_rest_shows_on_every_gpio_bus_and_spares_the_others)
{
	static const struct subject subjects[] = {
		{ { "hd61202" } },
		{ { "hd61202-readback", .params = "rotate=90" }, .blanked = true },
		{ { "hd66728-68" }, .blanked = true },
		{ { "upd7228-gpio" }, "PANIC sysr", .blanked = true },
		{ { "upd7228-200x16" }, CELLS_40X2 },
		{ { "upd7225-gpio" }, DIGITS, .blanked = true },
		{ { "hd66728-display" }, .cannot = true },
		{ { "hd61202-mcp23017" }, .cannot = true },
	};

	prepare(subjects, ARRAY_SIZE(subjects));
	panel_set(panels[2], "message", "in the way");
	crash();
}

/* Leaves the panel's worker asleep just before that GPIO call of an update, with its lock held. */
static void stall_update(struct panel *panel, int call)
{
	board_command(panel, "zero");
	board_command(panel, "stall %d", call);
	picture_random(&picture, panel);
	if (strcmp(panel->model, "upd7225"))
		panel_draw(panel, &picture);
	else
		panel_set(panel, "message", "0123456789abcdef0123456789abcdef");
	WAIT_UNTIL(board_state(panel, "pauses") == 1);
}

/* The readback panel is caught with its data lines as inputs, so the panic screen must skip it. */
TEST_CASE(core_boot_panic_in_a_byte_shows_on_every_gpio_bus)
{
	static const struct subject subjects[] = {
		{ { "hd61202-readback" }, .cannot = true },
		{ { "hd61202" } },
		{ { "hd66728-68-4bit" } },
		{ { "hd66728-80" } },
		{ { "upd7228-gpio" }, "PANIC sysr" },
		{ { "upd7228-200x16" }, CELLS_40X2 },
		{ { "upd7225-gpio" }, DIGITS },
		{ { "upd7225-two-chips" }, "PANIC sysrq triggered crash" },
	};

	prepare(subjects, ARRAY_SIZE(subjects));
	panel_debugfs(panels[0], "ram");
	for (size_t i = 1; i < ARRAY_SIZE(subjects); i++)
		stall_update(panels[i], CALL_IN_A_BYTE);
	crash();
}

/* Each boot panics one GPIO call later, to cover the select and more than a byte on every bus. */
TEST_CASE(core_slow_boot_panic_at_any_gpio_call_shows)
{
	static const struct subject subjects[] = {
		{ { "hd61202" } },
		{ { "hd66728-68-4bit" } },
		{ { "hd66728-80-4bit" } },
		{ { "hd66728-80" } },
		{ { "upd7228-gpio" }, "PANIC sysr" },
		{ { "upd7228-200x16" }, CELLS_40X2 },
		{ { "upd7225-gpio" }, DIGITS },
		{ { "upd7225-two-chips" }, "PANIC sysrq triggered crash" },
	};

	prepare(subjects, ARRAY_SIZE(subjects));
	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++)
		stall_update(panels[i], atoi(getenv("ROUND")));
	crash();
}

/* High lines would feed a chip whose supply is off, and a panic cannot switch the supply on. */
TEST_CASE(core_boot_panic_follows_invert_and_spares_an_unpowered_panel)
{
	static const struct subject subjects[] = {
		{ { "hd61202" }, .inverted = true },
		{ { "hd61202", .params = "power_pin=9", .wiring = "VCC=9" }, .cannot = true },
	};

	prepare(subjects, ARRAY_SIZE(subjects));
	panel_set(panels[0], "invert", "1");
	panel_blank(panels[1], true);
	model_expect(panels[1], "vcc", "0");
	model_command(panels[1], "snapshot");
	panel_settle(panels[0]);
	crash();
}

TEST_CASE(core_boot_panic_switched_off_leaves_the_glass)
{
	prepare(&(struct subject){ { "hd61202" }, .cannot = true }, 1);
	file_write("/sys/module/retrolcd/parameters/panic_screen", "0");
	crash();
}
