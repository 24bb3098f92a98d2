# SPDX-License-Identifier: GPL-2.0-only
# The kernel's build reads Kbuild; this file is for people. See "make help".

MAKEFLAGS += --no-builtin-rules --no-print-directory
SHELL := bash
.SHELLFLAGS := -o pipefail -c
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

BUILD := build
VM := tools/vm

# With ccache installed, all checkouts share what they compile.
export CCACHE := $(shell command -v ccache)
export CCACHE_BASEDIR := $(CURDIR)
export CCACHE_NOHASHDIR := 1

include $(addprefix $(VM)/mk/,host.mk guest.mk check.mk)
-include packaging/*.mk
