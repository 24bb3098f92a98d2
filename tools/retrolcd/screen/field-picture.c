// SPDX-License-Identifier: GPL-2.0-only
/* A field that holds a picture file. */
#include <limits.h>
#include <sys/mman.h>
#include <sys/param.h>

#include "../image/image.h"
#include "screen.h"

/* With this many pixels to a dot's side, shrinking in a decoder does not show. */
#define PIXELS_TO_A_DOT 4

struct decoding {
	const struct field *field;
	/* In memory that the child process shares, with room for all of the field's dots. */
	struct canvas *result;
};

static struct canvas *render_to_fit(const struct field *field)
{
	uint64_t width = field->box.width, height = field->box.height;
	const struct photo *photo, *code;

	photo = image_load(field->picture, PIXELS_TO_A_DOT * MAX(width, height));
	if (photo->width * height > photo->height * width)
		height = MAX((photo->height * width + photo->width / 2) / photo->width, 1);
	else
		width = MAX((photo->width * height + photo->height / 2) / photo->height, 1);
	code = qr_redraw(photo, width);
	return photo_render(code ?: photo, width, height, field->invert,
			    !field->no_dither && !code);
}

static struct canvas *render_to_scale(const struct field *field)
{
	unsigned int scale = field->scale, width = field->box.width, height = field->box.height;
	struct photo *photo = image_load(field->picture, UINT_MAX);
	struct canvas *canvas;

	if (photo->width * scale > width || photo->height * scale > height)
		warnx("the picture is cut off: it takes %ux%u dots, and the %s has %ux%u",
		      photo->width * scale, photo->height * scale, field_name(field), width,
		      height);
	photo->width = MIN(photo->width, howmany(width, scale));
	photo->height = MIN(photo->height, howmany(height, scale));
	canvas = photo_render(photo, photo->width * scale, photo->height * scale, field->invert,
			      !field->no_dither);
	return canvas_on_blank(canvas, 0, 0, MIN(canvas->width, width),
			       MIN(canvas->height, height));
}

static struct canvas *render(const struct field *field)
{
	struct canvas *canvas = field->scale ? render_to_scale(field) : render_to_fit(field);

	if (canvas_is_blank(canvas))
		warnx("all of the picture is %s or transparent. Try %s--invert.",
		      field->invert ? "white" : "black", field->invert ? "without " : "");
	return canvas;
}

static bool render_for_parent(const void *argument)
{
	const struct decoding *decoding = argument;
	const struct canvas *canvas = render(decoding->field);

	decoding->result->width = canvas->width;
	decoding->result->height = canvas->height;
	memcpy(decoding->result->dots, canvas->dots, canvas->width * canvas->height);
	return true;
}

/* A decoder ends its process at a bad file, and takes more memory than "draw" should keep. */
static struct canvas *render_in_child(const struct field *field)
{
	size_t size = sizeof(struct canvas) + field->box.width * field->box.height;
	struct canvas *shared, *canvas = NULL;

	shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (shared == MAP_FAILED)
		die("out of memory");
	shared->dots = (uint8_t *)(shared + 1);
	if (succeeds_in_child(render_for_parent, &(struct decoding){ field, shared }))
		canvas = canvas_on_blank(shared, 0, 0, shared->width, shared->height);
	munmap(shared, size);
	return canvas;
}

bool field_draw_picture(const struct field *field, struct page *page)
{
	struct canvas *canvas = field->is_line ? render_in_child(field) : render(field);
	bool centred = !field->placed || (field->sized && !field->scale);
	enum align usual = centred ? ALIGN_CENTER : ALIGN_LEFT;
	enum align across = field->aligned ? field->align : usual;

	if (!canvas)
		return false;
	field_place(field, page, canvas, align_offset(across, field->box.width - canvas->width),
		    align_offset(usual, field->box.height - canvas->height), false);
	return true;
}
