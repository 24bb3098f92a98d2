# SPDX-License-Identifier: GPL-2.0-only
# The kselftest in drivers/retrolcd: for this machine's panels, and in the guest.

KSELFTEST_FOLDER := tools/testing/selftests/drivers/retrolcd

define HELP +=

make selftest         the kselftest, on the panels of this machine
endef

.PHONY: selftest
selftest:
	@$(VM)/packages.sh gcc libc6-dev libdrm-dev pkgconf xz-utils perl debian-archive-keyring
	@$(VM)/selftest.sh $(BUILD)/selftest

$(OUT)/lcdtest.cpio: $(OUT)/kselftest/installed

$(OUT)/kselftest/installed: $(wildcard $(KSELFTEST_FOLDER)/*) | $(OUT)/sysroot
	@mkdir -p $(@D)
	@$(MAKE) -s -C $(KSELFTEST_FOLDER) CC='$(GUEST_CC)' OUTPUT=$(abspath $(@D)) \
		USERCFLAGS=-Werror DRM_INCLUDES=-I$(SYSROOT)/usr/include/libdrm
	@install -D -t $(OUT)/lcdtest/kselftest $(@D)/*_test
	@touch $@
