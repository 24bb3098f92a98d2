# SPDX-License-Identifier: GPL-2.0-only
# Linux's own drivers for two USB adapters, and the way to give them a device.

STOCK_MODULES += hid-cp2112 hid-mcp2221 uhid
