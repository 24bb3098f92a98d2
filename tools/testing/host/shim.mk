# SPDX-License-Identifier: GPL-2.0-only
# The drivers' own conversion, planner and buses, built on the host. shim/kernel.h stands in for the
# kernel, so each kernel header that the drivers include is an empty file.

HOST_SOURCES += tools/testing/host/shim/kernel.c \
	$(addprefix drivers/,pixels/convert.c pixels/plan.c base/wait.c bus/pins.c bus/parallel.c \
		hd61202/chips.c hd61202/gpio.c engine/state.c pixels/panic-page.c)

SHIM := $(BUILD)/host/shim
SHIM_HEADERS := $(addprefix $(SHIM)/linux/,bitops.h bits.h compiler.h delay.h device.h err.h \
	export.h gpio/consumer.h ktime.h minmax.h of.h property.h slab.h math.h nls.h)
HOST_CFLAGS += -I$(SHIM)
HOST_LIBS += -lunistring

$(BUILD)/host/drivers/%.o: HOST_CFLAGS += -include tools/testing/host/shim/kernel.h \
	'-DEXPORT_SYMBOL_GPL(symbol)='

host-packages: $(SHIM_HEADERS)

$(SHIM_HEADERS):
	@mkdir -p $(@D)
	@touch $@
