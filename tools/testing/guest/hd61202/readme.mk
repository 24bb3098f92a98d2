# SPDX-License-Identifier: GPL-2.0-only
GUEST_FILES += $(ROOT)/README.md

$(ROOT)/README.md: README.md
	@install -D $< $@
