# SPDX-License-Identifier: GPL-2.0-only
# For the programs on this machine that draw a model's glass.

GLASS_SOURCES := $(wildcard tools/glass/*.c) tools/sim/models/standin-font.c
GLASS_LIBS := -lpng -lgif -lfdt -lm
GLASS_PACKAGES := libpng-dev libgif-dev libfdt-dev
