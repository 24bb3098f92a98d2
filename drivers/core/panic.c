// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a panic on the glass. Interrupts are off and the other CPUs are stopped, perhaps with
 * our locks held and a byte half sent. So this code takes no lock, assumes nothing about the
 * chips' state, and asks no chip whether it is ready: every wait has a fixed length.
 */
#include <linux/kmsg_dump.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "../base/wait.h"
#include "../compat/kernel.h"
#include "../compat/workarounds.h"
#include "../drm/display.h"
#include "../engine/engine.h"
#include "../pixels/panic-page.h"
#include "../pixels/text-layout.h"
#include "panel.h"

#define REASON_PREFIX	"Kernel panic - not syncing: "
#define LINE_SIZE	256
/* Longer than the last byte can keep any chip busy. */
#define LAST_BYTE_US	2000

static bool panic_screen = true;
module_param(panic_screen, bool, 0644);
MODULE_PARM_DESC(panic_screen, "Show a kernel panic on the panels (default: yes)");

struct retrolcd_dumper {
	struct kmsg_dumper dumper;
	struct retrolcd *lcd;
};

/* Static, because a panic's stack may be nearly used up. */
static char reason[LINE_SIZE], last_lines[RETROLCD_PANIC_CELLS], cells[RETROLCD_PANIC_CELLS];
static const struct retrolcd_panic report = { reason, last_lines };

/* The log ends with a backtrace that says little, so take the lines before the panic's own. */
static void retrolcd_read_log(void)
{
	static char line[LINE_SIZE];
	struct kmsg_dump_iter iter;
	u64 end;

	kmsg_dump_rewind(&iter);
	end = iter.next_seq;
	while (kmsg_dump_get_line(&iter, false, line, sizeof(line), NULL)) {
		const char *found = strnstr(line, REASON_PREFIX, sizeof(line));

		if (found) {
			strscpy(reason, found + strlen(REASON_PREFIX), sizeof(reason));
			end = iter.cur_seq - 1;
		}
	}
	*strchrnul(reason, '\n') = '\0';
	retrolcd_kmsg_read_before(end, last_lines, sizeof(last_lines));
}

/* If this panel shows a panic in characters, fills @text in place of the message. */
bool retrolcd_panic_text(struct retrolcd *lcd, const struct retrolcd_grid *grid, u32 *text)
{
	unsigned int i;

	if (!lcd->chip->panics_in_text)
		return false;

	retrolcd_panic_lay_out(&report, grid->columns, grid->rows, cells);
	for (i = 0; i < grid->columns * grid->rows; i++)
		text[i] = cells[i] >= ' ' && cells[i] <= '~' ? cells[i] : '?';
	return true;
}

static void retrolcd_draw_panic(struct retrolcd *lcd)
{
	size_t size = retrolcd_picture_size(lcd), i;

	memset(lcd->picture, 0, size);
	if (!lcd->chip->write)
		return;

	retrolcd_panic_draw(&report, retrolcd_display_view(lcd->panel->drm), cells, lcd->picture);
	for (i = 0; retrolcd_engine_get(lcd, RETROLCD_INVERT) && i < size; i++)
		lcd->picture[i] ^= 0xff;
}

static void retrolcd_show_panic(struct kmsg_dumper *dumper)
{
	struct retrolcd *lcd = container_of(dumper, struct retrolcd_dumper, dumper)->lcd;

	if (!READ_ONCE(panic_screen) || !retrolcd_engine_is_safe_in_panic(lcd))
		return;

	if (!retrolcd_panicking)
		retrolcd_read_log();
	retrolcd_panicking = true;
	retrolcd_wait(LAST_BYTE_US * NSEC_PER_USEC);
	retrolcd_draw_panic(lcd);
	retrolcd_engine_show_in_panic(lcd);
}

COMPAT_DUMPER(retrolcd_show_panic)

static void retrolcd_unregister_dumper(void *dumper)
{
	kmsg_dump_unregister(dumper);
}

int retrolcd_panic_init(struct retrolcd *lcd)
{
	struct retrolcd_dumper *hook;

	if (!retrolcd_engine_works_in_panic(lcd))
		return 0;

	hook = devm_kzalloc(lcd->dev, sizeof(*hook), GFP_KERNEL);
	if (!hook)
		return -ENOMEM;
	hook->lcd = lcd;
	hook->dumper.dump = retrolcd_show_panic_hook;
	hook->dumper.max_reason = KMSG_DUMP_PANIC;
	/* Registration fails only on a kernel that has no log. */
	if (kmsg_dump_register(&hook->dumper))
		return 0;
	return devm_add_action_or_reset(lcd->dev, retrolcd_unregister_dumper, &hook->dumper);
}
