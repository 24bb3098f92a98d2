// SPDX-License-Identifier: GPL-2.0-only
/* Reads the orientation that a camera has recorded in a JPEG or PNG file. */
#include <libexif/exif-data.h>

#include "../image/image.h"

unsigned int exif_orientation(const uint8_t *tiff, size_t size)
{
	uint8_t *bytes = allocate(1, sizeof(EXIF_HEADER) + size);
	const ExifEntry *entry;
	ExifData *exif;

	memcpy(mempcpy(bytes, EXIF_HEADER, sizeof(EXIF_HEADER)), tiff, size);
	exif = exif_data_new_from_data(bytes, sizeof(EXIF_HEADER) + size);
	if (!exif)
		die("out of memory");
	entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
	if (!entry || entry->format != EXIF_FORMAT_SHORT || entry->size < sizeof(ExifShort))
		return 0;
	return exif_get_short(entry->data, exif_data_get_byte_order(exif));
}
