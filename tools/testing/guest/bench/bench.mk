# SPDX-License-Identifier: GPL-2.0-only
# The benchmark times the drivers' own conversion and planner, compiled as the kernel would.

BENCH_TIMED := drivers/pixels/convert.c drivers/pixels/plan.c
GUEST_TEST_SOURCES += $(BENCH_TIMED)

$(BENCH_TIMED:%.c=$(OUT)/%.o): GUEST_CFLAGS += -O2 -fno-tree-vectorize -fno-strict-aliasing \
	-I$(SHIM) -include tools/testing/host/shim/kernel.h
$(BENCH_TIMED:%.c=$(OUT)/%.o): | $(SHIM_HEADERS)
