/* SPDX-License-Identifier: GPL-2.0-only */
/* For the cases named treeless_, which use no device tree and so also run on a PC's kernel. */
#ifndef HOSTS_H
#define HOSTS_H

#include <stdlib.h>

#include "../tool/tool.h"

#define BUS		27
#define OTHER_BUS	28
#define ADDRESS		0x20
#define I2C_DEVICES	"/sys/bus/i2c/devices"
#define PARAMETERS	"/sys/module/hd61202/parameters"
#define SAVED		"/etc/retrolcd/backpacks"
#define IDENTITY	"platform/lcdsim-i2c.0:lcdsim-i2c.0"
#define GAMMON_WIRING	"RS=mcp5 E=mcp7 CS1=mcp2 RST=mcp4"

/* As tool_isolate(), on a machine that is not a Pi and has nothing saved. */
void hosts_isolate(void);
/* A backpack's board with its adapter as @bus, and no device on that bus. */
struct panel *hosts_plug(unsigned int bus, struct panel_spec spec);
/* Adds the device by hand, with the module's parameters as in @settings: "NAME=VALUE ...". */
void hosts_add(unsigned int bus, const char *settings);
/* Pulls the adapter and its backpack out, and plugs them in again as @bus. */
void hosts_replug(struct panel *panel, unsigned int bus);
void hosts_expect_picture(struct panel *panel);
void hosts_expect_no_pi(const char *text);

#endif
