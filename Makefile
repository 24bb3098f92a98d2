# SPDX-License-Identifier: GPL-2.0-only
# The kernel's build reads Kbuild; this file is for people. See "make help".

MAKEFLAGS += --no-builtin-rules --no-print-directory
SHELL := bash
.SHELLFLAGS := -o pipefail -c
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:

BUILD := build
VM := tools/vm

include $(VM)/mk/host.mk
-include packaging/*.mk
