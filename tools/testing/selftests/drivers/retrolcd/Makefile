# SPDX-License-Identifier: GPL-2.0-only

TEST_GEN_PROGS := sysfs_test fbdev_test drm_test console_test evdev_test ram_test
LOCAL_HDRS := fixture.h panel.h picture.h
OUTPUT ?= $(CURDIR)

# The folder with lib.mk and the harness. It is in the kernel tree around us, or else in
# KERNEL_SOURCE, or else in Debian's kernel source.
ifneq ($(wildcard ../../lib.mk),)
KSELFTEST := ../..
else ifneq ($(KERNEL_SOURCE),)
KSELFTEST := $(KERNEL_SOURCE)/tools/testing/selftests
else
KSELFTEST := $(shell ../../../../vm/kselftest.sh)
endif
ifeq ($(wildcard $(KSELFTEST)/lib.mk),)
$(error found no lib.mk: set KERNEL_SOURCE to a kernel's source tree)
endif

# The runner finds "settings" only within its own tree.
ifneq ($(KSELFTEST),../..)
export kselftest_override_timeout ?= $(shell sed -n 's/^timeout=//p' settings)
endif

# Of libdrm only the kernel's interface headers are used.
DRM_INCLUDES ?= $(shell pkg-config --cflags libdrm)
CFLAGS += -O2 -Wall -D_FILE_OFFSET_BITS=64 -I$(KSELFTEST) $(KHDR_INCLUDES) $(DRM_INCLUDES)
EXTRA_CLEAN := $(OUTPUT)/*.o

include $(KSELFTEST)/lib.mk

$(TEST_GEN_PROGS): $(OUTPUT)/panel.o $(OUTPUT)/picture.o $(OUTPUT)/saved.o

# With optimization, the harness of Linux 6.12 skips the teardown after a failed assertion, because
# its longjmp() loses a variable.
$(TEST_GEN_PROGS): private CFLAGS += -O0

$(OUTPUT)/%.o: %.c $(LOCAL_HDRS)
	$(Q)$(COMPILE.c) $< -o $@
