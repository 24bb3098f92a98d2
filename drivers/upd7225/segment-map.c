// SPDX-License-Identifier: GPL-2.0-only
/* Which segments make up each digit and icon: from the device tree, or NEC's reference glass. */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "upd7225.h"

#define DIGIT_PREFIX	"digit-"
#define SEVEN_SEGMENTS	7
#define LACKING		255

/* A digit of NEC's glass. A place 0xLC is the digit's line L on common C. The point is last. */
struct reference {
	unsigned int lines;
	u8 places[UPD7225_DIGIT_SEGMENTS + 1];
};

static const struct reference seven_segments[] = {
	[1] = { 8, { 0x00, 0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70 } },
	[2] = { 4, { 0x00, 0x01, 0x21, 0x10, 0x20, 0x30, 0x31, 0x11 } },
	[3] = { 3, { 0x10, 0x00, 0x01, 0x12, 0x21, 0x20, 0x11, 0x02 } },
	[4] = { 2, { 0x00, 0x01, 0x02, 0x13, 0x12, 0x10, 0x11, 0x03 } },
};

static const struct reference fourteen_segments = {
	4, { 0x20, 0x21, 0x22, 0x13, 0x12, 0x11, 0x31, 0x02,
	     0x30, 0x00, 0x01, 0x32, 0x33, 0x03, 0x23 }
};

struct reader {
	struct upd7225 *panel;
	struct device *dev;
	u8 used[UPD7225_MAX_LINES];
};

static int upd7225_claim_segment(struct reader *reader, const char *name, u32 x, u32 y,
				 struct upd7225_segment *segment)
{
	const struct upd7225 *panel = reader->panel;
	unsigned int lines = panel->lcd.layout.width;

	if (x >= lines || y >= panel->commons)
		return retrolcd_invalid(reader->dev, name,
					"<%u %u> is outside %u lines, %u commons",
					x, y, lines, panel->commons);
	if (reader->used[x] & BIT(y))
		return retrolcd_invalid(reader->dev, name, "<%u %u> is used twice", x, y);

	reader->used[x] |= BIT(y);
	*segment = (struct upd7225_segment){ .line = x, .mask = BIT(y) };
	return 0;
}

/* Returns the number of pairs, or -EINVAL. */
static int upd7225_read_segments(struct reader *reader, struct fwnode_handle *node,
				 const char *property, unsigned int max,
				 struct upd7225_segment *segments)
{
	int size = fwnode_property_count_u8(node, property), count, i, err = 0;
	u32 pairs[UPD7225_ICON_SEGMENTS][2];
	char name[64];

	snprintf(name, sizeof(name), "%pfwP: %s", node, property);
	count = size / (int)sizeof(*pairs);
	if (count < 1 || count > max || size % sizeof(*pairs) ||
	    fwnode_property_read_u32_array(node, property, (u32 *)pairs, 2 * count))
		return retrolcd_invalid(reader->dev, name, "expected pairs <x y>, at most %u", max);

	for (i = 0; i < count && !err; i++)
		if (pairs[i][0] != LACKING || pairs[i][1] != LACKING)
			err = upd7225_claim_segment(reader, name, pairs[i][0], pairs[i][1],
						    &segments[i]);
	return err ? err : count;
}

static int upd7225_read_colon(struct reader *reader, struct fwnode_handle *node,
			      struct upd7225_digit *digit)
{
	int count;

	if (!fwnode_property_present(node, "nec,colon"))
		return 0;

	/* A segment may be used only once, except that a colon may include its digit's point. */
	reader->used[digit->point.line] &= ~digit->point.mask;
	count = upd7225_read_segments(reader, node, "nec,colon", UPD7225_COLON_SEGMENTS,
				      digit->colon);
	reader->used[digit->point.line] |= digit->point.mask;
	return min(count, 0);
}

static int upd7225_read_digit(struct reader *reader, struct fwnode_handle *node)
{
	const char *name = fwnode_get_name(node);
	struct upd7225 *panel = reader->panel;
	struct upd7225_digit *digit;
	unsigned int n;
	int count;

	if (kstrtouint(name + strlen(DIGIT_PREFIX), 10, &n) || n >= UPD7225_MAX_DIGITS ||
	    panel->digits[n].count)
		return retrolcd_invalid(reader->dev, name, "expected a number of its own, below %u",
					UPD7225_MAX_DIGITS);

	digit = &panel->digits[n];
	count = upd7225_read_segments(reader, node, "nec,segments", UPD7225_DIGIT_SEGMENTS,
				      digit->segments);
	if (count < 0)
		return count;
	if (count != SEVEN_SEGMENTS && count != UPD7225_DIGIT_SEGMENTS)
		return retrolcd_invalid(reader->dev, name,
					"nec,segments: expected 7 or 14 pairs, not %d", count);
	digit->count = count;
	panel->digit_count = max(panel->digit_count, n + 1);

	if (fwnode_property_present(node, "nec,point")) {
		count = upd7225_read_segments(reader, node, "nec,point", 1, &digit->point);
		if (count < 0)
			return count;
	}
	return upd7225_read_colon(reader, node, digit);
}

static void upd7225_put_node(void *node)
{
	fwnode_handle_put(node);
}

static int upd7225_read_icon(struct reader *reader, struct fwnode_handle *node)
{
	struct upd7225 *panel = reader->panel;
	struct upd7225_icon *icon = &panel->icons[panel->icon_count++];
	int count;

	count = upd7225_read_segments(reader, node, "nec,segments", UPD7225_ICON_SEGMENTS,
				      icon->segments);
	if (count < 0)
		return count;

	/* The chip cannot be read, so default-state cannot be "keep". */
	icon->on = !fwnode_property_match_string(node, "default-state", "on");
	if (!icon->on && fwnode_property_present(node, "default-state") &&
	    fwnode_property_match_string(node, "default-state", "off"))
		return retrolcd_invalid(reader->dev, fwnode_get_name(node),
					"default-state: expected \"on\" or \"off\"");

	icon->count = count;
	icon->panel = panel;
	icon->node = fwnode_handle_get(node);
	return devm_add_action_or_reset(reader->dev, upd7225_put_node, node);
}

static int upd7225_read_children(struct reader *reader)
{
	struct device *dev = reader->dev;
	struct fwnode_handle *node;
	int err;

	reader->panel->icons = devm_kcalloc(dev, device_get_child_node_count(dev),
					    sizeof(struct upd7225_icon), GFP_KERNEL);
	if (!reader->panel->icons)
		return -ENOMEM;

	device_for_each_child_node(dev, node) {
		const char *name = fwnode_get_name(node);

		if (str_has_prefix(name, DIGIT_PREFIX))
			err = upd7225_read_digit(reader, node);
		else if (str_has_prefix(name, UPD7225_ICON_PREFIX) &&
			 strcmp(name, UPD7225_ICON_PREFIX))
			err = upd7225_read_icon(reader, node);
		else
			err = retrolcd_invalid(dev, name, "expected a node digit-N or led-NAME");
		if (err) {
			fwnode_handle_put(node);
			return err;
		}
	}
	return 0;
}

static int upd7225_check_digits(struct reader *reader)
{
	const struct upd7225 *panel = reader->panel;
	u32 n, count = panel->digit_count;

	for (n = 0; n < count; n++) {
		if (!panel->digits[n].count)
			return retrolcd_invalid(reader->dev, "digit-N", "digit-%u is missing", n);
	}
	if (device_property_present(reader->dev, "nec,digit-segments"))
		return retrolcd_invalid(reader->dev, "nec,digit-segments",
					"expected none beside digit nodes");
	return retrolcd_read_u32(reader->dev, "nec,digits", count, count, &count);
}

static int upd7225_use_reference(struct reader *reader)
{
	struct upd7225 *panel = reader->panel;
	const struct reference *reference = &seven_segments[panel->commons];
	u32 segments = SEVEN_SEGMENTS, per_chip, room, n, i;
	int err;

	err = retrolcd_read_u32(reader->dev, "nec,digit-segments", SEVEN_SEGMENTS,
				UPD7225_DIGIT_SEGMENTS, &segments);
	if (err)
		return err;
	if (segments == UPD7225_DIGIT_SEGMENTS && panel->commons == UPD7225_MAX_COMMONS)
		reference = &fourteen_segments;
	else if (segments != SEVEN_SEGMENTS)
		return retrolcd_invalid(reader->dev, "nec,digit-segments",
					"expected 7, or 14 with four commons");

	per_chip = UPD7225_LINES / reference->lines;
	room = per_chip * panel->lcd.layout.chip_count;
	panel->digit_count = panel->icon_count ? 0 : room;
	err = retrolcd_read_u32(reader->dev, "nec,digits", 1, room, &panel->digit_count);

	/* The rightmost digit has the lowest lines. */
	for (n = 0; n < panel->digit_count && !err; n++) {
		struct upd7225_digit *digit = &panel->digits[panel->digit_count - 1 - n];
		u32 line = n / per_chip * UPD7225_LINES + n % per_chip * reference->lines;

		digit->count = segments;
		for (i = 0; i <= segments && !err; i++)
			err = upd7225_claim_segment(reader, "nec,digits",
						    line + (reference->places[i] >> 4),
						    reference->places[i] & 0xf,
						    i < segments ? &digit->segments[i] :
								   &digit->point);
	}
	return err;
}

static int upd7225_use_points_as_colons(struct upd7225 *panel)
{
	bool wanted = false;
	unsigned int n;
	int err;

	err = retrolcd_read_flag(panel->lcd.dev, "nec,point-as-colon", &wanted);
	if (err || !wanted)
		return err;

	for (n = 0; n < panel->digit_count; n++)
		if (!upd7225_has_colon(&panel->digits[n]))
			panel->digits[n].colon[0] = panel->digits[n].point;
	return 0;
}

int upd7225_read_map(struct upd7225 *panel)
{
	struct reader reader = { .panel = panel, .dev = panel->lcd.dev };
	int err = upd7225_read_children(&reader);

	if (err)
		return err;

	if (panel->digit_count)
		err = upd7225_check_digits(&reader);
	else
		err = upd7225_use_reference(&reader);
	if (err)
		return err;

	return upd7225_use_points_as_colons(panel);
}
