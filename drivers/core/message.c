// SPDX-License-Identifier: GPL-2.0-only
/* A panel's message, its attributes and its scrolling. Drawing it is the chip driver's job. */
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../base/wait.h"
#include "../pixels/text-rows.h"
#include "message-state.h"

#define DEFAULT_STEP_MS		500

static const char *const scroll_mode_names[] = {
	[SCROLL_BLOCK] = "block",
	[SCROLL_ROWS] = "rows",
};

static bool retrolcd_message_scrolls(const struct retrolcd_message *message)
{
	if (!message->lit || !message->step_ms)
		return false;
	if (message->mode == SCROLL_ROWS)
		return retrolcd_rows_scroll(&message->grid, message->chars, message->count);
	return retrolcd_text_steps(&message->grid, message->chars, message->count) > 1;
}

static void retrolcd_message_step(struct retrolcd_message *message)
{
	const struct retrolcd_grid *grid = &message->grid;

	if (message->mode == SCROLL_ROWS)
		retrolcd_rows_step(grid, message->chars, message->count, message->offsets);
	else
		message->step = (message->step + 1) %
				retrolcd_text_steps(grid, message->chars, message->count);
}

/* Restarts the timer, so that the present position shows for a whole step. */
static void retrolcd_message_schedule(struct retrolcd_message *message)
{
	unsigned long delay = msecs_to_jiffies(message->step_ms);

	lockdep_assert_held(&message->lock);
	message->next_step = jiffies + delay;
	if (retrolcd_message_scrolls(message))
		mod_delayed_work(system_freezable_wq, &message->scroll, delay);
	else
		cancel_delayed_work(&message->scroll);
}

void retrolcd_message_rewind(struct retrolcd_message *message)
{
	message->step = 0;
	memset(message->offsets, 0, flex_array_size(message, offsets, message->grid.rows));
	retrolcd_message_schedule(message);
}

static void retrolcd_message_work(struct work_struct *work)
{
	struct retrolcd_message *message = container_of(work, struct retrolcd_message, scroll.work);

	guard(rt_mutex)(&message->lock);
	if (retrolcd_message_scrolls(message) && time_after_eq(jiffies, message->next_step)) {
		retrolcd_message_step(message);
		retrolcd_message_schedule(message);
		retrolcd_kick(message->lcd);
	}
}

/* A long message scrolls only while it can be seen. */
void retrolcd_message_set_lit(struct retrolcd_message *message, bool lit)
{
	guard(rt_mutex)(&message->lock);
	if (message->lit != lit) {
		message->lit = lit;
		retrolcd_message_schedule(message);
	}
}

bool retrolcd_message_snapshot(struct retrolcd *lcd, u32 *cells, struct retrolcd_text_style *style)
{
	struct retrolcd_message *message = lcd->panel->message;
	const struct retrolcd_grid *whole = &message->features.grid;

	*style = (struct retrolcd_text_style){ };
	if (retrolcd_panicking)
		return !message->features.unsupported && retrolcd_panic_text(lcd, whole, cells);

	guard(rt_mutex)(&message->lock);
	*style = message->style;
	memset32(cells, RETROLCD_CELL_BLANK, whole->columns * whole->rows);
	if (message->mode == SCROLL_ROWS)
		retrolcd_rows_place(&message->grid, message->chars, message->count,
				    message->offsets, cells);
	else
		retrolcd_text_place(&message->grid, message->chars, message->count, message->step,
				    cells);
	return message->count;
}
EXPORT_SYMBOL_GPL(retrolcd_message_snapshot);

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);

	guard(rt_mutex)(&message->lock);
	return sysfs_emit(buf, "%.*s\n", message->size, message->utf8);
}

static int retrolcd_message_refuse(struct device *dev, int err, const char *reason)
{
	retrolcd_invalid_write(dev, "message refused", "%s", reason);
	return err;
}

static void retrolcd_message_set(struct retrolcd_message *message, const char *utf8,
				 unsigned int size, const u32 *chars, unsigned int count)
{
	bool scrolls_on = false;

	guard(rt_mutex)(&message->lock);
	if (message->mode == SCROLL_ROWS)
		scrolls_on = retrolcd_rows_replace(&message->grid, message->chars, message->count,
						   chars, count, message->offsets);
	memcpy(message->utf8, utf8, size);
	memcpy(message->chars, chars, count * sizeof(*chars));
	message->size = size;
	message->count = count;
	message->step = 0;
	/* Leave the timer alone for an unchanged long line, however often other lines change. */
	if (!scrolls_on)
		retrolcd_message_schedule(message);

	retrolcd_kick(message->lcd);
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t length)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);
	size_t size = length - (length && buf[length - 1] == '\n');
	u32 *chars;
	int count;

	if (size && message->features.unsupported)
		return retrolcd_message_refuse(dev, -EOPNOTSUPP, message->features.unsupported);
	if (size > MAX_BYTES)
		return retrolcd_message_refuse(dev, -EMSGSIZE,
					       "longer than " __stringify(MAX_BYTES) " bytes");

	chars = kmalloc_array(size + 1, sizeof(*chars), GFP_KERNEL);
	if (!chars)
		return -ENOMEM;
	count = retrolcd_text_decode(&message->grid, buf, size, chars);
	if (count >= 0)
		retrolcd_message_set(message, buf, size, chars, count);
	kfree(chars);

	if (count < 0)
		return retrolcd_message_refuse(dev, count,
					       count == -EILSEQ ? "not UTF-8" : "it has a NUL");
	return length;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct retrolcd_message *message = to_retrolcd_message(dev);

	if (message->features.unsupported)
		return sysfs_emit(buf, "0\n");
	return sysfs_emit(buf, "%u\n", message->grid.columns * READ_ONCE(message->grid.rows));
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_retrolcd_message(dev)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t length)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);
	int ms;

	if (strlen(buf) != length || kstrtoint(buf, 10, &ms) || ms < 0)
		return retrolcd_invalid_write(dev, attr->attr.name, "expected 0 to %d", INT_MAX);

	guard(rt_mutex)(&message->lock);
	WRITE_ONCE(message->step_ms, ms);
	retrolcd_message_schedule(message);
	return length;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t scroll_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  scroll_mode_names[READ_ONCE(to_retrolcd_message(dev)->mode)]);
}

static ssize_t scroll_mode_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t length)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);
	int mode = sysfs_match_string(scroll_mode_names, buf);

	if (mode < 0 || strlen(buf) != length)
		return retrolcd_invalid_write(dev, attr->attr.name, "expected block or rows");

	guard(rt_mutex)(&message->lock);
	if (message->mode != mode) {
		WRITE_ONCE(message->mode, mode);
		retrolcd_message_rewind(message);
	}

	retrolcd_kick(message->lcd);
	return length;
}
static DEVICE_ATTR_RW(scroll_mode);

static struct attribute *retrolcd_message_attrs[] = {
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_mode.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

const struct attribute_group retrolcd_message_group = {
	.attrs = retrolcd_message_attrs,
};
EXPORT_SYMBOL_GPL(retrolcd_message_group);

int devm_retrolcd_message_init(struct retrolcd *lcd, const struct retrolcd_text_features *features)
{
	const struct retrolcd_grid *grid = &features->grid;
	struct retrolcd_message *message;

	message = devm_kzalloc(lcd->dev, struct_size(message, offsets, grid->rows), GFP_KERNEL);
	if (!message)
		return -ENOMEM;

	message->lcd = lcd;
	message->grid = *grid;
	message->features = *features;
	message->step_ms = DEFAULT_STEP_MS;
	rt_mutex_init(&message->lock);
	lcd->panel->message = message;
	return devm_delayed_work_autocancel(lcd->dev, &message->scroll, retrolcd_message_work);
}
EXPORT_SYMBOL_GPL(devm_retrolcd_message_init);
