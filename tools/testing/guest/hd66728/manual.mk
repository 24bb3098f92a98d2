# SPDX-License-Identifier: GPL-2.0-only
# A case takes its hwdb file from the HD66728's page of the manual.

GUEST_FILES += $(ROOT)/hd66728.rst

$(ROOT)/hd66728.rst: Documentation/hd66728.rst
	@install -D -m 644 $< $@
