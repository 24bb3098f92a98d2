/* SPDX-License-Identifier: GPL-2.0-only */
/* Presets: the named LCD modules that PANEL= chooses from. */
#ifndef SIM_PRESETS_H
#define SIM_PRESETS_H

/**
 * struct panel_spec - a panel, its wiring and its device tree; any member may be NULL
 * @preset: a PANEL_PRESET() to start from; the strings below are added to the preset's
 * @overlay: the name of a shipped overlay
 * @params: the overlay's parameters as in config.txt: "rotate=90,rw_pin=5"
 * @dts: device-tree source applied next, inside the panel's node
 * @tree: device-tree source applied last, at the top level: "&spi0 { ... };"
 * @files: in place of @overlay, plain compiled overlays to apply first, separated by spaces
 * @node: with @files in this or an earlier panel of the board, the path of the panel's node
 * @model: the chip model
 * @options: the model's options: "chips=3 clock_hz=50000"
 * @wiring: the line of each model pin: "E=17 D0=4,5,6,7 RW=low VCC=22"; the last one given wins
 * @board: board commands to run before anything probes, separated by semicolons
 */
struct panel_spec {
	const char *preset;
	const char *overlay, *params, *dts, *tree, *files, *node;
	const char *model, *options, *wiring;
	const char *board;
};

#define PANEL_PRESET(id, name, ...)						\
	__attribute__((__constructor__)) static void id##_preset(void)		\
	{									\
		static const struct panel_spec spec = { __VA_ARGS__ };		\
		panel_add_preset(name, &spec);					\
	}

void panel_add_preset(const char *name, const struct panel_spec *spec);
/* Returns the name of preset number @index, or NULL after the last. */
const char *panel_preset_name(unsigned int index);

#endif
