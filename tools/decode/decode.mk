# SPDX-License-Identifier: GPL-2.0-only
# The decoder: a plain program for this machine.

define HELP +=

make decode           a logic analyser's capture through a model: CAPTURE= PANEL= MODEL= GLASS=
make check-decode     the tests of make decode; T= filters by name
endef

DECODE_SOURCES := $(sort $(GLASS_SOURCES) $(wildcard tools/decode/*.c tools/decode/*/*.c \
	tools/decode/panel/chips/*.c tools/sim/*.c tools/sim/models/*.c tools/sim/presets/*.c) \
	tools/lib/util.c)
DECODE_OBJECTS := $(DECODE_SOURCES:%.c=$(BUILD)/decoder/%.o)

$(BUILD)/decoder/%.o: %.c | decode-packages
	@mkdir -p $(@D)
	@$(CCACHE) $(CC) $(USER_CFLAGS) -O2 -MMD -MP -c -o $@ $<

# SEGMENTS= finds these two beside the program.
DECODE_HELPERS := $(BUILD)/overlay-params $(BUILD)/overlays/upd7225.dtbo
# A plain "make" builds the overlay too, and must not install anything.
ifneq ($(filter %decode,$(MAKECMDGOALS)),)
$(BUILD)/overlays/upd7225.dtbo: | decode-packages
endif
DECODE_LIBS := $(GLASS_LIBS) -larchive

$(BUILD)/decode: $(DECODE_OBJECTS) | $(DECODE_HELPERS)
	@$(CC) -o $@ $^ $(DECODE_LIBS)

-include $(DECODE_OBJECTS:.o=.d)

# The program gets every variable that was typed, so that it can refuse a misspelt one.
DECODE_SETTINGS = $(sort CAPTURE PANEL MODEL MAP SEGMENTS GLASS RATE GLITCH UNTIL \
	$(filter-out BUILD CC RETROLCD_CACHE,$(TYPED)))

.PHONY: decode decode-packages check-decode
decode: $(BUILD)/decode
	@[[ $${CAPTURE,,} != *.sr ]] || $(VM)/packages.sh sigrok-cli
	@$< $(foreach name,$(DECODE_SETTINGS),"$(name)=$$$(name)")

decode-packages:
	@$(VM)/packages.sh gcc libc6-dev libarchive-dev device-tree-compiler $(GLASS_PACKAGES)

$(BUILD)/host/tools/decode/capture/input.o: | decode-packages
$(BUILD)/decode-sanitized: $(DECODE_SOURCES:%.c=$(BUILD)/host/%.o) | $(DECODE_HELPERS)
	@$(CC) $(HOST_CFLAGS) -o $@ $^ $(DECODE_LIBS)

-include $(DECODE_SOURCES:%.c=$(BUILD)/host/%.d)

CHECK_ALL += check-decode
CHECK_RELEASE += 'check-decode T=bench_'

check-decode: $(BUILD)/decode $(BUILD)/decode-sanitized
	@$(VM)/packages.sh sigrok-cli xz-utils
	@rm -rf $(BUILD)/traces
	+@DECODE=$(BUILD)/decode-sanitized FAST_DECODE=$< TRACES=$(abspath $(BUILD))/traces \
		$(VM)/check-host.sh tools/decode/tests/check.sh $(or $(T),decode_)
