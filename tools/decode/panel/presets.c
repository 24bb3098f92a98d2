// SPDX-License-Identifier: GPL-2.0-only
/* PANEL= names the same modules as for "make demo". */
#include "../../sim/presets/presets.h"
#include "panel.h"

static const struct chip *const chips[] = {
	&chip_hd61202, &chip_hd66728, &chip_upd7228, &chip_upd7225,
};

static struct preset {
	const char *name;
	const struct panel_spec *spec;
} *presets;
static unsigned int preset_count;

void panel_add_preset(const char *name, const struct panel_spec *spec)
{
	presets = allocated(reallocarray(presets, preset_count + 1, sizeof(*presets)));
	presets[preset_count++] = (struct preset){ name, spec };
}

static _Noreturn void die_listing_panels(const char *problem)
{
	fprintf(stderr, "The panels are:");
	for (unsigned int i = 0; i < preset_count; i++)
		fprintf(stderr, "%s%s", i % 4 ? " " : "\n  ", presets[i].name);
	fprintf(stderr, "\n");
	die("%s", problem);
}

/* @name ends at a space. */
static const struct chip *find_chip(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strncmp(name, chips[i]->model->name, strcspn(name, " ")) &&
		    strlen(chips[i]->model->name) == strcspn(name, " "))
			return chips[i];
	die("there is no model of the chip '%s'", name);
}

static void add_preset(const char *name, struct sim_text *options)
{
	const struct panel_spec *spec = NULL;

	for (unsigned int i = 0; i < preset_count; i++)
		if (!strcasecmp(name, presets[i].name))
			spec = presets[i].spec;
	if (!spec)
		die_listing_panels(format_scratch("there is no panel '%s'", name));

	if (spec->preset)
		add_preset(spec->preset, options);
	if (spec->model)
		panel.chip = find_chip(spec->model);
	if (spec->overlay)
		panel.parallel = strstr(spec->overlay, "parallel");
	if (spec->options)
		sim_print(options, " %s", spec->options);
}

void presets_choose(const char *name, const struct capture *capture, struct sim_text *options)
{
	if (!*name && !capture->model)
		die_listing_panels("say which module this is, as in PANEL=hd61202");
	if (*name)
		add_preset(name, options);
	if (!capture->model)
		return;

	if (panel.chip && panel.chip != find_chip(capture->model))
		die("PANEL is %s, but the simulator recorded this from: %s", name, capture->model);
	panel.chip = find_chip(capture->model);
	options->length = 0;
	sim_print(options, "%s", capture->model + strcspn(capture->model, " "));
}

void presets_drop_digits(struct sim_text *options)
{
	char *word = strstr(options->buffer, " digits="), *rest;

	if (!word)
		return;
	rest = strchrnul(word + 1, ' ');
	memmove(word, rest, strlen(rest) + 1);
	options->length = strlen(options->buffer);
}
