# SPDX-License-Identifier: GPL-2.0-only
# Where the kernel has the MCP23017's driver as a module of its own.
STOCK_MODULES += pinctrl-mcp23s08_i2c
# A backlight that can hang on a panel's own port.
STOCK_MODULES += led_bl
