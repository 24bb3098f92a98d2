# SPDX-License-Identifier: GPL-2.0-only
# The drivers and the command with parts left out, and the drivers built into a kernel.

define HELP +=

make check-configs    builds with each option off, and without SPI, fbdev or libraries; T= filters
make check-built-in   builds kernels with the drivers in them, and boots one to a console
endef

.PHONY: check-configs check-built-in
check-configs: modules-guest
	@PAPER_FUNCTIONS='$(PAPER_FUNCTIONS)' $(VM)/check-host.sh tools/testing/configs/check.sh $(T)

check-built-in: $(OUT)/base $(OUT)/programs.cpio $(BUILD)/overlay-params
	@SILENCE=7200 $(VM)/check-host.sh tools/testing/configs/built-in.sh $(T)

CHECK_ALL += check-configs
CHECK_RELEASE += check-built-in
