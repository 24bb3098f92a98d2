# SPDX-License-Identifier: GPL-2.0-only
# The cases for the manual's remedies use the command's checklists and the manual's pictures.

GUEST_TEST_SOURCES += tools/retrolcd/doctor/causes.c
GUEST_FILES += $(patsubst Documentation/%,$(ROOT)/%,$(wildcard Documentation/pictures/*.png))

$(ROOT)/pictures/%.png: Documentation/pictures/%.png
	@install -D -m 644 $< $@
