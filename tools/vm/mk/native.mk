# SPDX-License-Identifier: GPL-2.0-only
# The modules for this machine's kernel, and the overlays.

KVER ?= $(shell uname -r)
KDIR ?= /lib/modules/$(KVER)/build
OVERLAYS := $(patsubst overlays/%-overlay.dts,$(BUILD)/overlays/%.dtbo, \
	$(wildcard overlays/*-overlay.dts))

.PHONY: all modules overlays kernel-headers clean
all: modules overlays
overlays: $(OVERLAYS)

kernel-headers:
	@[ -e $(KDIR)/Makefile ] || { \
		echo "error: $(KDIR) has no kernel headers."; \
		packaging/headers-advice $(KVER); \
		echo "To build for another kernel, set KDIR."; exit 1; } >&2

modules: kernel-headers
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

$(BUILD)/overlays/%.dtbo: overlays/%-overlay.dts $(wildcard overlays/*.dtsi)
	@command -v dtc >/dev/null || \
		{ echo "error: no dtc. Run: sudo apt install device-tree-compiler" >&2; exit 1; }
	@mkdir -p $(@D)
	@overlays/compile.sh $< $@

clean:
	rm -rf $(BUILD)
	@[ ! -e $(KDIR)/Makefile ] || $(MAKE) -C $(KDIR) M=$(CURDIR) clean
