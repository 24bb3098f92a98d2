# SPDX-License-Identifier: GPL-2.0-only
HOST_SOURCES += drivers/hd66728/keys.c
