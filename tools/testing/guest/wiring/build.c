// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>

#include "../../../sim/rig/module.h"
#include "wiring.h"

void wiring_install_overlays(void)
{
	tool_isolate();
	tool_run(0, "mkdir -p /run/bin && cp /usr/bin/retrolcd /run/bin && ln -s /overlays /run");
	setenv("PATH", test_format("/run/bin:%s", getenv("PATH")), 1);
}

static FILE *append_to(char *text)
{
	FILE *file = fmemopen(text, MODULE_TEXT_SIZE, "a");

	CHECK(file);
	return file;
}

static void drop_pulls(char *commands)
{
	for (char *pull; (pull = strstr(commands, "pull "));)
		memmove(pull, strchr(pull, ';') + 1, strlen(strchr(pull, ';')));
}

/* The sandbox knows which chips and glass a line means. Wires and pulls are the diagram's. */
struct panel_spec *wiring_build(struct circuit *circuit, const char *diagram)
{
	static struct module module;
	FILE *wiring, *board, *options;

	circuit_read(circuit, diagram);
	module_from_overlay(&module, circuit->line);
	module.wiring[0] = '\0';
	drop_pulls(module.board);
	wiring = append_to(module.wiring);
	board = append_to(module.board);
	options = append_to(module.options);
	circuit_trace(circuit, wiring, board, options);
	CHECK(!fclose(wiring) && !fclose(board) && !fclose(options));
	return &module.spec;
}

const char *wiring_harm(struct panel *panel)
{
	char *lines = strdupa(model_breaches(panel));
	const char *harm = "";

	for (char *line; (line = strsep(&lines, "\n"));) {
		const char *rule = strsep(&line, " :");

		if (name_matches("dc|fed|overvoltage|contention", rule))
			harm = test_format("%s%s%s", harm, *harm ? " " : "", rule);
	}
	return harm;
}
