// SPDX-License-Identifier: GPL-2.0-only
/* A panel's message, its attributes and its scrolling. Drawing it is the chip driver's job. */
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>
#include <linux/overflow.h>
#include <linux/rtmutex.h>
#include <linux/slab.h>
#include <linux/workqueue.h>

#include "../base/wait.h"
#include "retrolcd.h"
#include "text-rows.h"
#include "text.h"

#define MAX_BYTES		1024
#define DEFAULT_STEP_MS		500

enum scroll_mode { SCROLL_BLOCK, SCROLL_ROWS };

static const char *const scroll_mode_names[] = {
	[SCROLL_BLOCK] = "block",
	[SCROLL_ROWS] = "rows",
};

struct retrolcd_text {
	struct retrolcd *lcd;
	struct retrolcd_grid grid;
	const char *unsupported;
	struct delayed_work scroll;

	struct rt_mutex lock;	/* guards the rest; the worker takes it under the bus lock */
	char message[MAX_BYTES];
	u32 chars[MAX_BYTES];
	unsigned int size, count;
	enum scroll_mode mode;
	unsigned int step_ms;
	/* In jiffies. A work item that was already running when this moved does nothing. */
	unsigned long next_step;
	bool lit;
	/* How far the message has scrolled: as a block, or in each row. */
	unsigned int step;
	unsigned int offsets[];
};

static bool is_scrolling(const struct retrolcd_text *text)
{
	if (!text->lit || !text->step_ms)
		return false;
	if (text->mode == SCROLL_ROWS)
		return retrolcd_rows_scroll(&text->grid, text->chars, text->count);
	return retrolcd_text_steps(&text->grid, text->chars, text->count) > 1;
}

static void take_step(struct retrolcd_text *text)
{
	const struct retrolcd_grid *grid = &text->grid;

	if (text->mode == SCROLL_ROWS)
		retrolcd_rows_step(grid, text->chars, text->count, text->offsets);
	else
		text->step = (text->step + 1) % retrolcd_text_steps(grid, text->chars, text->count);
}

/* Gives the present position a whole step's time. */
static void schedule_step(struct retrolcd_text *text)
{
	unsigned long delay = msecs_to_jiffies(text->step_ms);

	lockdep_assert_held(&text->lock);
	text->next_step = jiffies + delay;
	if (is_scrolling(text))
		mod_delayed_work(system_freezable_wq, &text->scroll, delay);
	else
		cancel_delayed_work(&text->scroll);
}

static void scroll_work(struct work_struct *work)
{
	struct retrolcd_text *text = container_of(work, struct retrolcd_text, scroll.work);

	rt_mutex_lock(&text->lock);
	if (is_scrolling(text) && time_after_eq(jiffies, text->next_step)) {
		take_step(text);
		schedule_step(text);
		retrolcd_kick(text->lcd);
	}
	rt_mutex_unlock(&text->lock);
}

/**
 * retrolcd_text_set_lit() - let a long message scroll only while it can be seen
 * @text: the panel's text, or NULL
 * @lit: whether the display is on
 */
void retrolcd_text_set_lit(struct retrolcd_text *text, bool lit)
{
	if (!text)
		return;

	rt_mutex_lock(&text->lock);
	if (text->lit != lit) {
		text->lit = lit;
		schedule_step(text);
	}
	rt_mutex_unlock(&text->lock);
}

/**
 * retrolcd_text_snapshot() - get the cells that should show now
 * @text: the panel's text
 * @cells: filled row by row from the top left; unused cells are %RETROLCD_CELL_BLANK
 *
 * Context: May sleep.
 * Return: whether a message is set.
 */
bool retrolcd_text_snapshot(struct retrolcd_text *text, u32 *cells)
{
	bool shown;

	if (retrolcd_panicking)
		return !text->unsupported && retrolcd_panic_text(text->lcd, &text->grid, cells);

	rt_mutex_lock(&text->lock);
	if (text->mode == SCROLL_ROWS)
		retrolcd_rows_place(&text->grid, text->chars, text->count, text->offsets, cells);
	else
		retrolcd_text_place(&text->grid, text->chars, text->count, text->step, cells);
	shown = text->count;
	rt_mutex_unlock(&text->lock);
	return shown;
}
EXPORT_SYMBOL_GPL(retrolcd_text_snapshot);

static struct retrolcd_text *dev_to_text(struct device *dev)
{
	struct retrolcd *lcd = dev_get_drvdata(dev);

	return lcd->text;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct retrolcd_text *text = dev_to_text(dev);
	int length;

	rt_mutex_lock(&text->lock);
	length = sysfs_emit(buf, "%.*s\n", text->size, text->message);
	rt_mutex_unlock(&text->lock);
	return length;
}

static int invalid_message(struct device *dev, int err, const char *reason)
{
	retrolcd_invalid_write(dev, "message refused", "%s", reason);
	return err;
}

static void set_message(struct retrolcd_text *text, const char *message, unsigned int size,
			const u32 *chars, unsigned int count)
{
	bool scrolls_on = false;

	rt_mutex_lock(&text->lock);
	if (text->mode == SCROLL_ROWS)
		scrolls_on = retrolcd_rows_replace(&text->grid, text->chars, text->count, chars,
						   count, text->offsets);
	memcpy(text->message, message, size);
	memcpy(text->chars, chars, count * sizeof(*chars));
	text->size = size;
	text->count = count;
	text->step = 0;
	/* A line that scrolls on keeps its pace, however often the others are written. */
	if (!scrolls_on)
		schedule_step(text);
	rt_mutex_unlock(&text->lock);

	retrolcd_kick(text->lcd);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t length)
{
	struct retrolcd_text *text = dev_to_text(dev);
	size_t size = length - (length && buf[length - 1] == '\n');
	u32 *chars;
	int count;

	if (size && text->unsupported)
		return invalid_message(dev, -EOPNOTSUPP, text->unsupported);
	if (size > MAX_BYTES)
		return invalid_message(dev, -EMSGSIZE,
				       "longer than " __stringify(MAX_BYTES) " bytes");

	chars = kmalloc_array(size + 1, sizeof(*chars), GFP_KERNEL);
	if (!chars)
		return -ENOMEM;
	count = retrolcd_text_decode(&text->grid, buf, size, chars);
	if (count >= 0)
		set_message(text, buf, size, chars, count);
	kfree(chars);

	if (count < 0)
		return invalid_message(dev, count, count == -EILSEQ ? "not UTF-8" : "it has a NUL");
	return length;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct retrolcd_text *text = dev_to_text(dev);

	return sysfs_emit(buf, "%u\n",
			  text->unsupported ? 0 : text->grid.columns * text->grid.rows);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(dev_to_text(dev)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t length)
{
	struct retrolcd_text *text = dev_to_text(dev);
	int ms;

	if (strlen(buf) != length || kstrtoint(buf, 10, &ms) || ms < 0)
		return retrolcd_invalid_write(dev, attr->attr.name, "expected 0 to %d", INT_MAX);

	rt_mutex_lock(&text->lock);
	WRITE_ONCE(text->step_ms, ms);
	schedule_step(text);
	rt_mutex_unlock(&text->lock);
	return length;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", scroll_mode_names[READ_ONCE(dev_to_text(dev)->mode)]);
}

static ssize_t scroll_mode_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t length)
{
	struct retrolcd_text *text = dev_to_text(dev);
	int mode = sysfs_match_string(scroll_mode_names, buf);

	if (mode < 0 || strlen(buf) != length)
		return retrolcd_invalid_write(dev, attr->attr.name, "expected block or rows");

	rt_mutex_lock(&text->lock);
	if (text->mode != mode) {
		WRITE_ONCE(text->mode, mode);
		text->step = 0;
		memset(text->offsets, 0, flex_array_size(text, offsets, text->grid.rows));
		schedule_step(text);
	}
	rt_mutex_unlock(&text->lock);

	retrolcd_kick(text->lcd);
	return length;
}
static DEVICE_ATTR_RW(scroll_mode);

static struct attribute *text_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_mode.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

const struct attribute_group retrolcd_text_group = {
	.attrs = text_attrs,
};
EXPORT_SYMBOL_GPL(retrolcd_text_group);

/**
 * devm_retrolcd_text_init() - give a panel a message, at first an empty one
 * @lcd: the panel, not yet registered; this sets its text member
 * @grid: its cells, of which there must be at least one unless @unsupported is given
 * @unsupported: NULL, or a lasting string that says why this panel cannot show text
 *
 * Return: 0 or a negative errno.
 */
int devm_retrolcd_text_init(struct retrolcd *lcd, const struct retrolcd_grid *grid,
			    const char *unsupported)
{
	struct retrolcd_text *text;

	text = devm_kzalloc(lcd->dev, struct_size(text, offsets, grid->rows), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	text->lcd = lcd;
	text->grid = *grid;
	text->unsupported = unsupported;
	text->step_ms = DEFAULT_STEP_MS;
	rt_mutex_init(&text->lock);
	lcd->text = text;
	return devm_delayed_work_autocancel(lcd->dev, &text->scroll, scroll_work);
}
EXPORT_SYMBOL_GPL(devm_retrolcd_text_init);
