// SPDX-License-Identifier: GPL-2.0-only
/* The attributes cursor and double_height, which say how a panel's characters look. */
#include <linux/bitmap.h>
#include <linux/export.h>
#include <linux/string.h>

#include "message-state.h"

static const char *const cursor_names[] = {
	[RETROLCD_CURSOR_OFF] = "off",
	[RETROLCD_CURSOR_UNDERLINE] = "underline",
	[RETROLCD_CURSOR_BLINK] = "blink",
	[RETROLCD_CURSOR_BLOCK] = "block",
	[RETROLCD_CURSOR_ROW] = "row",
};

static ssize_t cursor_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);
	const struct retrolcd_cursor *cursor = &message->style.cursor;

	guard(rt_mutex)(&message->lock);
	if (cursor->shape == RETROLCD_CURSOR_OFF)
		return sysfs_emit(buf, "off\n");
	return sysfs_emit(buf, "%u,%u %s\n", cursor->column, cursor->row,
			  cursor_names[cursor->shape]);
}

static bool retrolcd_parse_cursor(const char *buf, struct retrolcd_cursor *cursor)
{
	char shape[sizeof("underline")], more;
	int found;

	if (sysfs_streq(buf, cursor_names[RETROLCD_CURSOR_OFF]))
		return true;
	/* The widths keep a huge number from wrapping round to a valid one. */
	if (sscanf(buf, "%4u,%4u %9s %c", &cursor->column, &cursor->row, shape, &more) != 3)
		return false;
	found = match_string(cursor_names, ARRAY_SIZE(cursor_names), shape);
	cursor->shape = found;
	return found > RETROLCD_CURSOR_OFF;
}

static ssize_t cursor_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t length)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);
	const struct retrolcd_text_features *features = &message->features;
	const char *name = attr->attr.name;
	struct retrolcd_cursor cursor = { };

	if (strlen(buf) != length || !retrolcd_parse_cursor(buf, &cursor))
		return retrolcd_invalid_write(dev, name, "expected off, or COLUMN,ROW and %s",
					      features->cursors_in_words);

	guard(rt_mutex)(&message->lock);
	if (cursor.shape != RETROLCD_CURSOR_OFF) {
		if (features->unsupported)
			return retrolcd_invalid_write(dev, name, "%s", features->unsupported);
		if (!(features->cursors & BIT(cursor.shape)))
			return retrolcd_invalid_write(dev, name, "this panel has only %s",
						      features->cursors_in_words);
		if (cursor.column >= message->grid.columns || cursor.row >= message->grid.rows)
			return retrolcd_invalid_write(dev, name, "expected 0,0 to %u,%u",
						      message->grid.columns - 1,
						      message->grid.rows - 1);
	}
	message->style.cursor = cursor;
	retrolcd_kick(message->lcd);
	return length;
}
static DEVICE_ATTR_RW(cursor);

static ssize_t double_height_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);

	guard(rt_mutex)(&message->lock);
	return sysfs_emit(buf, "%*pbl\n", BITS_PER_LONG, &message->style.double_rows);
}

static ssize_t double_height_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t length)
{
	struct retrolcd_message *message = to_retrolcd_message(dev);
	const struct retrolcd_cursor *cursor = &message->style.cursor;
	unsigned int room = message->features.grid.rows, rows;
	const char *name = attr->attr.name;
	unsigned long doubled;
	int err;

	if (message->features.unsupported && !sysfs_streq(buf, ""))
		return retrolcd_invalid_write(dev, name, "%s", message->features.unsupported);
	err = retrolcd_parse_list(dev, name, buf, length, &doubled, max(room, 1U), "rows");
	if (err)
		return err;

	/* Each doubled row takes the room of one more row. */
	rows = room - hweight_long(doubled);
	if (doubled >> rows)
		return retrolcd_invalid_write(dev, name, "row %d would not fit on the glass",
					      fls(doubled) - 1);

	guard(rt_mutex)(&message->lock);
	if (cursor->shape != RETROLCD_CURSOR_OFF && cursor->row >= rows)
		return retrolcd_invalid_write(dev, name, "the cursor's row %u would not fit",
					      cursor->row);
	message->style.double_rows = doubled;
	if (message->grid.rows != rows) {
		WRITE_ONCE(message->grid.rows, rows);
		retrolcd_message_rewind(message);
	}
	retrolcd_kick(message->lcd);
	return length;
}
static DEVICE_ATTR_RW(double_height);

static struct attribute *retrolcd_style_attrs[] = {
	&dev_attr_cursor.attr,
	&dev_attr_double_height.attr,
	NULL
};

static umode_t retrolcd_style_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct retrolcd_message *message = to_retrolcd_message(kobj_to_dev(kobj));

	return attr == &dev_attr_cursor.attr || message->features.double_height ? attr->mode : 0;
}

const struct attribute_group retrolcd_style_group = {
	.attrs = retrolcd_style_attrs,
	.is_visible = retrolcd_style_attr_mode,
};
EXPORT_SYMBOL_GPL(retrolcd_style_group);
