# SPDX-License-Identifier: GPL-2.0-only
# "make pictures" redraws the manual's pictures of the glass, with the simulator.

$(BUILD)/art-to-png: tools/pictures/art-to-png.c $(wildcard tools/glass/*.[ch] tools/lib/util.[ch]) \
		$(GLASS_SOURCES) | demo-packages
	@$(CC) $(USER_CFLAGS) -O1 -o $@ $(filter %.c,$^) $(GLASS_LIBS)

.PHONY: pictures
pictures: $(BUILD)/art-to-png
	+@tools/pictures/pictures.sh $(BUILD)
