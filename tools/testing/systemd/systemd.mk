# SPDX-License-Identifier: GPL-2.0-only
# The now-playing example and the unit to copy, from a cold boot with systemd as the first process.

.PHONY: check-cold-boot
check-cold-boot: guest-system $(BUILD)/overlay-params
	@GUEST_LAYERS='$(filter-out %/$(PROGRAM).cpio,$(GUEST_LAYERS))' GUEST_ROOT=$(ROOT) \
		tools/testing/systemd/cold-boot.sh

CHECK_ALL += check-cold-boot
