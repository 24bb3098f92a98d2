# SPDX-License-Identifier: GPL-2.0-only
HOST_SOURCES += tools/retrolcd/doctor/causes.c
