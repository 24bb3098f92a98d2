# SPDX-License-Identifier: GPL-2.0-only
# "make pictures" redraws the manual's pictures of the glass, with the simulator.

$(BUILD)/art-to-png: tools/pictures/art-to-png.c $(wildcard tools/glass/*.[ch] tools/lib/util.[ch]) \
		$(GLASS_SOURCES) | demo-packages
	@$(CC) $(USER_CFLAGS) -O1 -o $@ $(filter %.c,$^) $(GLASS_LIBS)

.PHONY: pictures check-pictures
pictures: $(BUILD)/art-to-png
	+@tools/pictures/pictures.sh $(BUILD) Documentation/pictures

check-pictures: $(BUILD)/art-to-png
	@rm -rf $(BUILD)/pictures && mkdir $(BUILD)/pictures
	+@tools/pictures/pictures.sh $(BUILD) $(BUILD)/pictures
	@diff -r $(BUILD)/pictures Documentation/pictures || \
		{ echo "The manual's pictures are out of date: run 'make pictures'." >&2; false; }

CHECK_RELEASE += check-pictures
