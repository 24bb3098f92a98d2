# SPDX-License-Identifier: GPL-2.0-only

HOST_SOURCES += $(wildcard tools/sim/circuit/*.c)
HOST_LIBS += -lm

# "retrolcd wiring" looks for the overlays in the folder beside its own.
$(BUILD)/host/tests: | $(patsubst overlays/%-overlay.dts,$(BUILD)/host/overlays/%.dtbo, \
	$(wildcard overlays/*-overlay.dts))

$(BUILD)/host/overlays/%.dtbo: overlays/%-overlay.dts $(wildcard overlays/*.dtsi) | host-packages
	@mkdir -p $(@D)
	@overlays/compile.sh $< $@
