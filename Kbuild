# SPDX-License-Identifier: GPL-2.0-only
compat-flags := $(shell sh $(src)/drivers/compat/probe.sh $(srctree))
subdir-ccflags-y += $(compat-flags)
# guard() is a declaration, and kernels without it warn of one after a statement.
subdir-ccflags-y += -Wno-declaration-after-statement

# What retrolcd.ko exports is only for the chips' modules beside it.
namespace-quote := $(if $(findstring HAVE_NAMESPACE_AS_WORD,$(compat-flags)),,")
ccflags-y += -DDEFAULT_SYMBOL_NAMESPACE='$(namespace-quote)RETROLCD_INTERNAL$(namespace-quote)'

obj-m += retrolcd.o
retrolcd-y := $(patsubst $(src)/%.c,%.o,$(sort \
	$(wildcard $(patsubst %,$(src)/drivers/%/*.c,base bus compat core drm engine pixels))))

# Each chip has a folder with a Kbuild of its own.
obj-m += $(patsubst $(src)/%Kbuild,%,$(sort $(wildcard $(src)/drivers/*/Kbuild)))
