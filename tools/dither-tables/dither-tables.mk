# SPDX-License-Identifier: GPL-2.0-only
# The tables are checked in, so that building the modules needs no program for the host.

DITHER_TABLES := drivers/pixels/dither-tables.h

$(BUILD)/dither-tables: tools/dither-tables/main.c | host-packages
	@mkdir -p $(@D)
	@$(CC) $(USER_CFLAGS) -O2 -o $@ $< -lm

.PHONY: dither-tables check-dither-tables
dither-tables: $(BUILD)/dither-tables
	@$< >$(DITHER_TABLES)

check-dither-tables: $(BUILD)/dither-tables
	@$< | cmp - $(DITHER_TABLES)

CHECK_ALL += check-dither-tables
