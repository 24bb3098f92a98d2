# SPDX-License-Identifier: GPL-2.0-only
# The panic's cases draw the page that they expect. host/panic-page.c tests how it looks.

GUEST_TEST_SOURCES += drivers/pixels/panic-page.c

$(OUT)/drivers/pixels/panic-page.o: GUEST_CFLAGS += -I$(SHIM) -include tools/testing/host/shim/kernel.h
$(OUT)/drivers/pixels/panic-page.o: | $(SHIM_HEADERS)
