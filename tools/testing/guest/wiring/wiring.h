/* SPDX-License-Identifier: GPL-2.0-only */
/* A simulated module that is wired as a diagram says. */
#ifndef WIRING_H
#define WIRING_H

#include "../../../sim/circuit/circuit.h"
#include "../tool/tool.h"

/* Makes "retrolcd" find the overlays, as it does once it is installed. */
void wiring_install_overlays(void);
/* Reads @diagram into @circuit, and returns a spec with its line and its wiring. */
struct panel_spec *wiring_build(struct circuit *circuit, const char *diagram);
/* The broken rules that can damage a module or its glass, between spaces. */
const char *wiring_harm(struct panel *panel);

#endif
