# SPDX-License-Identifier: GPL-2.0-only
# The simulated Raspberry Pi, for "make demo UNKNOWN=" and the guest's tests.

PI_SOURCES := $(wildcard tools/sim/pi/*.c)
PI_FILES := $(ROOT)/usr/lib/sim-pi

$(OUT)/lcdtest.cpio $(OUT)/demo.cpio: $(call guest_objects,$(PI_SOURCES))
$(OUT)/programs.cpio: $(PI_FILES)/commands $(PI_FILES)/config.txt \
	$(patsubst tools/sim/pi/%.dts,$(PI_FILES)/%.dtbo,$(shell find tools/sim/pi -name '*.dts'))

$(PI_FILES)/commands: $(call guest_objects,$(RIG_SOURCES) $(PI_SOURCES) \
		$(wildcard tools/sim/pi/commands/*.c))
	@mkdir -p $(@D)
	@$(GUEST_CC) -s -Wl,--as-needed -o $@ $^ $(RIG_LIBS)

$(PI_FILES)/config.txt: tools/sim/pi/config.txt
	@install -D -m 644 $< $@

$(PI_FILES)/%.dtbo: tools/sim/pi/%.dts | build-packages
	@mkdir -p $(@D)
	@dtc -@ -q -o $@ $<
