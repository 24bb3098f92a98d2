# SPDX-License-Identifier: GPL-2.0-only
# What users stored with a released version, beside the guest's overlays.

GUEST_FILES += $(patsubst tools/testing/stored/%,$(ROOT)/overlays/%, \
	$(shell find tools/testing/stored/v* -type f))

$(ROOT)/overlays/v%: tools/testing/stored/v%
	@install -D -m 644 $< $@
