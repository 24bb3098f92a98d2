# SPDX-License-Identifier: GPL-2.0-only

PANEL ?= hd61202

$(OUT)/demo.cpio: $(call guest_objects,$(wildcard tools/demo/*.c))

.PHONY: demo
demo: PROGRAM := demo
demo: guest-system $(OUT)/demo.cpio
	@tools/demo/demo.sh '$(PANEL)' $(BUILD)

CHECK_ALL += $(foreach chip,hd61202 hd66728 upd7228 upd7225,'demo PANEL=$(chip) SCRIPT=1')
