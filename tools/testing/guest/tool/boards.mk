# SPDX-License-Identifier: GPL-2.0-only
# The cases for two panels and for other boards take their text from the manual.

GUEST_FILES += $(ROOT)/boards.rst

$(ROOT)/boards.rst: Documentation/boards.rst
	@install -D -m 644 $< $@
