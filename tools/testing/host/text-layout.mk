# SPDX-License-Identifier: GPL-2.0-only
HOST_SOURCES += drivers/pixels/text-layout.c drivers/pixels/text-rows.c
