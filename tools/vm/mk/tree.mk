# SPDX-License-Identifier: GPL-2.0-only
# KERNEL_SOURCE names a kernel tree to build as the guest's kernel.

ifdef KERNEL_SOURCE
TREE_MAKEFILE := $(wildcard $(KERNEL_SOURCE)/Makefile)
ifeq ($(and $(TREE_MAKEFILE),$(wildcard $(KERNEL_SOURCE)/arch/arm64/kernel/head.S)),)
$(error KERNEL_SOURCE=$(KERNEL_SOURCE) is not the top of a whole Linux source tree, or has a space)
endif
override KERNEL_SOURCE := $(realpath $(dir $(TREE_MAKEFILE)))
export KERNEL_SOURCE

# Each tree gets its own build folder. KERNEL= on the command line still picks a Debian kernel.
KERNEL := $(shell sed -n 's/^\(VERSION\|PATCHLEVEL\) = //p' $(TREE_MAKEFILE) | paste -sd.)
KERNEL := $(KERNEL)-tree-$(shell echo $(KERNEL_SOURCE) | sha256sum | cut -c1-10)
endif

.PHONY: check-kernel-source
check-kernel-source:
	+@tree=$$($(VM)/source.sh 6.12) && $(MAKE) check-guest KERNEL_SOURCE="$$tree" T=smoke_
