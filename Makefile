# SPDX-License-Identifier: GPL-2.0-only
# The targets that people run. The kernel's build system reads Kbuild instead.

define HELP
make                  the modules for the running kernel (or KDIR=), and the overlays
make demo             a simulated panel: PANEL= OVERLAY= UNKNOWN= MODEL= HDMI= SHARE= PACKAGES= RUN=
                      GLASS= VCD=
make check            the host's tests, then the guest's tests in QEMU
make check-host       the host's tests; T= filters by name
make check-guest      the guest's tests; T= filters by name, KERNEL= picks the kernel
make check-demo       the tests of make demo
make run-guest        a shell in the guest, or the command RUN=
make lint             all static checks; FILES= narrows them
make check-all        the slow cases, the debug kernel and the other kernels
make check-release    all of these, and what takes too long for CI
make soak             a random walk of 100,000 steps
make bench            bus bytes and time, beside fbtft
make coverage         the lines of drivers/ that the guest's tests reach
make pictures         redraws the manual's pictures of the glass
make clean            removes what was built, but not the downloads
endef

MAKEFLAGS += --no-builtin-rules --no-print-directory
# Build in parallel, unless there are several goals that must run in order: "make clean all".
ifeq ($(MAKELEVEL)$(word 2,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(shell nproc)
endif
SHELL := bash
.SHELLFLAGS := -o pipefail -c
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

BUILD := build
VM := tools/vm
# The variables on the command line, so that a target can refuse a misspelt name. A make that calls
# this one hands down its own variables too, so the list is empty in that case.
TYPED := $(if $(filter 0,$(MAKELEVEL)),$(foreach name,$(.VARIABLES), \
	$(if $(findstring command line,$(origin $(name))),$(name))))

# With ccache installed, all checkouts share what they compile.
export CCACHE := $(shell command -v ccache)
export CCACHE_BASEDIR := $(CURDIR)
export CCACHE_NOHASHDIR := 1
export CCACHE_DEPEND := 1

include tools/glass/glass.mk
include $(addprefix $(VM)/mk/,native.mk host.mk tree.mk guest.mk check.mk lint.mk)
-include $(filter-out tools/glass/%,$(wildcard tools/*/*.mk)) \
	tools/testing/layers/layers.mk tools/testing/mutants/mutants.mk \
	tools/testing/systemd/systemd.mk packaging/*.mk

.PHONY: help
help:
	@:$(info $(HELP))
