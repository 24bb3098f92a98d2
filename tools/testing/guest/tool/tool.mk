# SPDX-License-Identifier: GPL-2.0-only
# The cases for real programs take their commands from the manual.

GUEST_FILES += $(ROOT)/recipes.rst

$(ROOT)/recipes.rst: Documentation/recipes.rst
	@install -D -m 644 $< $@
