# SPDX-License-Identifier: GPL-2.0-only
# The console's cases take their commands from its page of the manual.

GUEST_FILES += $(ROOT)/console.rst

$(ROOT)/console.rst: Documentation/console.rst
	@install -D -m 644 $< $@
