# SPDX-License-Identifier: GPL-2.0-only
# The guest: its modules, its programs, and the layers of its initramfs.

KERNEL ?= 6.12
GUEST_ARCH := $(or $(filter armhf amd64,$(subst -, ,$(KERNEL))),arm64)
TRIPLET-arm64 := aarch64-linux-gnu
TRIPLET-armhf := arm-linux-gnueabihf
TRIPLET-amd64 := x86_64-linux-gnu
TRIPLET := $(TRIPLET-$(GUEST_ARCH))
OUT := $(BUILD)/$(GUEST_ARCH)
ROOT := $(OUT)/root
SYSROOT := $(CURDIR)/$(OUT)/sysroot

# A cross compiler prefers its own C library to the sysroot's, and its own library may be too new
# for the guest. -B and -isystem make the compiler use the sysroot's.
GUEST_CC := $(CCACHE) $(TRIPLET)-gcc --sysroot=$(SYSROOT) -B$(SYSROOT)/usr/lib/$(TRIPLET) \
	$(addprefix -isystem$(SYSROOT)/usr/,include/$(TRIPLET) include $(TRIPLET)/include)
GUEST_CFLAGS := $(USER_CFLAGS) -O1 -D_FILE_OFFSET_BITS=64 -I$(SYSROOT)/usr/include/libdrm
GUEST_PKG_CONFIG := PKG_CONFIG_SYSROOT_DIR=$(SYSROOT) \
	PKG_CONFIG_LIBDIR=$(SYSROOT)/usr/lib/$(TRIPLET)/pkgconfig:$(SYSROOT)/usr/share/pkgconfig

# Three lists of Debian packages: for this machine, for the sysroot that the guest's programs are
# compiled against, and for every guest.
BUILD_PACKAGES := $(HOST_PACKAGES) gcc-$(subst _,-,$(TRIPLET)) qemu-user \
	qemu-system-$(if $(filter amd64,$(GUEST_ARCH)),x86,arm) \
	cpio kmod xz-utils perl debian-archive-keyring $(if $(filter 7.%,$(KERNEL)),python3)
SYSROOT_PACKAGES := libc6-dev linux-libc-dev-$(GUEST_ARCH)-cross $(shell packaging/dependencies libraries)
# Of libc-bin, only the locale C.UTF-8 is wanted.
GUEST_PACKAGES := busybox device-tree-compiler $(shell packaging/dependencies runtime) \
	libc-bin /usr/sbin/ldconfig /usr/bin/localedef

# The kernel's modules to put in the guest, besides those that our own modules depend on.
STOCK_MODULES := evdev fixed gpio_backlight i2c-dev leds-gpio ledtrig-default-on ledtrig-oneshot \
	ledtrig-pattern ledtrig-timer matrix-keymap spi-gpio spidev uinput

RIG_SOURCES := $(wildcard tools/lib/*.c tools/sim/rig/*.c tools/sim/presets/*.c)
GUEST_TEST_SOURCES := tools/testing/test.c $(wildcard tools/testing/guest/*/*.c)
RIG_LIBS := -lfdt -lpng -lpthread -lm

GUEST_FILES := $(ROOT)/init $(ROOT)/usr/bin/overlay-params \
	$(patsubst overlays/%-overlay.dts,$(ROOT)/overlays/%.dtbo,$(wildcard overlays/*-overlay.dts)) \
	$(ROOT)/LICENSE $(patsubst %,$(ROOT)/overlays/board.dtbo,$(wildcard tools/sim/board/*.dts)) \
	$(if $(wildcard tools/retrolcd/Makefile),guest-tool)

# These may add to the variables above.
-include tools/testing/guest/*/*.mk

guest_objects = $(patsubst %.c,$(OUT)/%.o,$(sort $(1)))
# Makes $@ a link to the path that a command prints. The link is touched only when that path
# changes, so that the link can be a prerequisite.
relink = target=$$($(1)) && { [ "$$(readlink $@)" = "$$target" ] || ln -sfn "$$target" $@; }

.PHONY: build-packages guest guest-system guest-tool modules-guest FORCE
build-packages:
	@$(VM)/packages.sh $(BUILD_PACKAGES)
	@mkdir -p $(OUT) $(BUILD)/$(KERNEL)

$(OUT)/sysroot: FORCE | build-packages
	@$(call relink,$(VM)/debian.sh sysroot $(GUEST_ARCH) $(sort $(SYSROOT_PACKAGES)))

$(OUT)/base: FORCE | build-packages
	@$(call relink,$(VM)/debian.sh layer $(GUEST_ARCH) $(sort $(GUEST_PACKAGES)))

$(BUILD)/$(KERNEL)/kernel: FORCE | build-packages
	@$(call relink,$(VM)/kernel.sh $(KERNEL))

$(OUT)/%.o: %.c | $(OUT)/sysroot
	@mkdir -p $(@D)
	@$(GUEST_CC) $(GUEST_CFLAGS) -MMD -MP -c -o $@ $<

-include $(shell find $(OUT)/tools $(OUT)/drivers -name '*.d' 2>/dev/null)

# Each program that uses the rig is a layer of its own, so that the demo builds no tests.
$(OUT)/lcdtest.cpio: $(call guest_objects,$(GUEST_TEST_SOURCES))
$(OUT)/lcdtest.cpio $(OUT)/demo.cpio: $(OUT)/%.cpio: $(call guest_objects,$(RIG_SOURCES))
	@mkdir -p $(OUT)/$*/usr/bin
	@$(GUEST_CC) -Wl,-S -o $(OUT)/$*/usr/bin/$* $(sort $(filter %.o,$^)) $(RIG_LIBS)
	@. $(VM)/lib.sh && pack $(OUT)/$* >$@

$(ROOT)/usr/bin/overlay-params: $(call guest_objects,$(wildcard tools/overlay-params/*.c) \
		tools/lib/util.c)
	@mkdir -p $(@D)
	@$(GUEST_CC) -s -o $@ $^ -lfdt

$(ROOT)/init: $(VM)/init
$(ROOT)/LICENSE: LICENSE
$(ROOT)/init $(ROOT)/LICENSE:
	@install -D $< $@

$(ROOT)/overlays/%.dtbo: overlays/%-overlay.dts $(wildcard overlays/*.dtsi) | build-packages
	@mkdir -p $(@D)
	@overlays/compile.sh $< $@

$(ROOT)/overlays/board.dtbo: tools/sim/board/board-overlay.dts | build-packages
	@mkdir -p $(@D)
	@dtc -@ -q -o $@ $<

guest-tool: | $(OUT)/sysroot
	@$(GUEST_PKG_CONFIG) $(MAKE) -s -C tools/retrolcd CC='$(GUEST_CC)' PKG_CONFIG=pkg-config \
		O=$(CURDIR)/$(OUT)/retrolcd DESTDIR=$(CURDIR)/$(ROOT) PREFIX=/usr install

$(OUT)/programs.cpio: $(GUEST_FILES)
	@. $(VM)/lib.sh && pack $(ROOT) >$@

MODULE_SOURCES := $(wildcard Kbuild) $(shell find drivers tools/sim) \
	$(if $(findstring bench_,$(T)),$(BUILD)/$(KERNEL)/src/fbtft/Kbuild)

$(BUILD)/$(KERNEL)/src/fbtft/Kbuild: $(VM)/fbtft.sh | build-packages
	@$(VM)/fbtft.sh $(firstword $(subst -, ,$(KERNEL))) $(@D)

$(BUILD)/$(KERNEL)/modules.cpio: $(MODULE_SOURCES) $(BUILD)/$(KERNEL)/kernel $(VM)/modules.sh \
		$(VM)/kbuild.sh $(VM)/mk/guest.mk $(wildcard tools/testing/guest/*/*.mk)
	@$(VM)/modules.sh $(KERNEL) $(@D) $(STOCK_MODULES)

modules-guest: $(BUILD)/$(KERNEL)/modules.cpio
guest-system: $(OUT)/base $(OUT)/programs.cpio modules-guest
guest: guest-system $(OUT)/lcdtest.cpio

PROGRAM := lcdtest
export KERNEL GUEST_ARCH
export GUEST_LAYERS = $(OUT)/base/layer.cpio $(BUILD)/$(KERNEL)/modules.cpio \
	$(OUT)/programs.cpio $(OUT)/$(PROGRAM).cpio
# Runs the guest's program under user-mode QEMU, to list its cases or presets without a boot.
export PROGRAM_ON_HOST = qemu-$(firstword $(subst -, ,$(TRIPLET))) -L $(SYSROOT) \
	$(OUT)/$(PROGRAM)/usr/bin/$(PROGRAM)
