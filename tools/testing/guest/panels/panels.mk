# SPDX-License-Identifier: GPL-2.0-only
# Where the kernel has the MCP23017's driver as a module of its own.
STOCK_MODULES += pinctrl-mcp23s08_i2c
# A backlight that can be wired to a panel's own output port.
STOCK_MODULES += led_bl
