# SPDX-License-Identifier: GPL-2.0-only
# The NEC chips' GPIO buses, on the shim of shim.mk.

NEC_BUS_SOURCES := $(addprefix drivers/,bus/nec.c bus/nec-gpio.c upd7228/parallel.c)
HOST_SOURCES += $(NEC_BUS_SOURCES)

$(NEC_BUS_SOURCES:%.c=$(BUILD)/host/%.o): HOST_CFLAGS += -include tools/testing/host/shim/links.h
