# SPDX-License-Identifier: GPL-2.0-only
# Before Linux 6.10, $(src) does not lead here from a kernel's separate build folder.
retrolcd-source := $(dir $(lastword $(MAKEFILE_LIST)))

# Kconfig does not run outside a kernel tree. "make clean" reads no configuration, and needs none.
ifneq ($(and $(KBUILD_EXTMOD),$(CONFIG_MODULES)),)
retrolcd-options := $(shell sh $(retrolcd-source)drivers/options.sh $(KERNELRELEASE) \
	$(objtree)/include/config/auto.conf)
ifeq ($(filter CONFIG_RETROLCD=m,$(retrolcd-options)),)
$(error cannot build for Linux $(KERNELRELEASE): $(retrolcd-options))
endif
$(foreach option,$(retrolcd-options),$(eval export $(option)))
endif

# Outside a kernel tree, autoconf.h lacks our options.
ccflags-$(CONFIG_RETROLCD_FBDEV) += -DCONFIG_RETROLCD_FBDEV
ccflags-$(CONFIG_RETROLCD_PANIC) += -DCONFIG_RETROLCD_PANIC

compat-flags := $(shell sh $(retrolcd-source)drivers/compat/probe.sh $(srctree))
subdir-ccflags-y += $(compat-flags)
# guard() is a declaration, and kernels without it warn of one after a statement.
subdir-ccflags-y += -Wno-declaration-after-statement

# What retrolcd.ko exports is only for the chips' modules beside it.
namespace-quote := $(if $(findstring HAVE_NAMESPACE_AS_WORD,$(compat-flags)),,")
ccflags-y += -DDEFAULT_SYMBOL_NAMESPACE='$(namespace-quote)RETROLCD_INTERNAL$(namespace-quote)'

obj-$(CONFIG_RETROLCD) += retrolcd.o
retrolcd-y := $(addprefix drivers/base/,property.o wait.o) \
	$(addprefix drivers/bus/,nec.o nec-gpio.o parallel.o pins.o) \
	$(addprefix drivers/core/,backlight.o debugfs.o driver.o message.o message-style.o probe.o \
		sysfs.o) \
	$(addprefix drivers/drm/,client.o kms.o vblank.o) \
	$(addprefix drivers/engine/,power.o state.o steps.o worker.o) \
	$(addprefix drivers/pixels/,convert.o plan.o text-layout.o text-rows.o)
retrolcd-$(CONFIG_RETROLCD_FBDEV) += drivers/drm/fbdev.o drivers/drm/fbdev-draw.o
retrolcd-$(CONFIG_RETROLCD_PANIC) += drivers/core/panic.o drivers/pixels/panic-page.o
retrolcd-$(CONFIG_SPI_MASTER) += drivers/bus/nec-spi.o drivers/bus/spi.o

obj-$(CONFIG_RETROLCD_HD61202) += drivers/hd61202/
obj-$(CONFIG_RETROLCD_HD66728) += drivers/hd66728/
obj-$(CONFIG_RETROLCD_UPD7225) += drivers/upd7225/
obj-$(CONFIG_RETROLCD_UPD7228) += drivers/upd7228/
