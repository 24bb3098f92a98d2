// SPDX-License-Identifier: GPL-2.0-only
/* The simulated Pi's commands. They are links to this one program. */
#include <err.h>

#include "../internal.h"

#define KEY "dtoverlay="

/* Prints what an owner can tell by looking at the module. */
static void describe_module(void)
{
	struct pi *pi = pi_state();
	char *rest = strdup(pi->module.facts);

	for (char *value; (value = strsep(&rest, "\n")) && *value;) {
		const char *key = strsep(&value, " ");

		printf("  %-16s%s\n", key, value);
	}
	if (pi->module.best_drive_mv)
		printf("  %-16s%s\n", "contrast", unknown_module_contrast(&pi->module, &pi->panel));
	printf("  %-16s%s\n", "wired as", pi->module.diagram);
}

int main(int argc, char **argv)
{
	const char *name = basename(argv[0]);

	if (!strcmp(name, "dtoverlay"))
		return dtoverlay_main(argv + 1);
	if (!strcmp(name, "dtparam")) {
		argv[0] = strdup(BOARD_PARAMETERS);
		return dtoverlay_main(argc == 1 || argv[1][0] == '-' ? argv + 1 : argv);
	}
	if (!strcmp(name, "reboot")) {
		pi_reboot();
		puts("The simulated Pi has started again from " PI_BOOT "/config.txt.");
	} else if (!strcmp(name, "wire")) {
		if (argc != 2)
			errx(EXIT_FAILURE, "give the overlay line that the diagram is for");
		pi_wire(argv[1] + (strncmp(argv[1], KEY, strlen(KEY)) ? 0 : strlen(KEY)));
		puts("The simulated Pi was switched off, wired and started again.");
	} else if (argc == 1) {
		describe_module();
	} else if (argc == 2 && !strcmp(argv[1], "answer")) {
		puts(pi_state()->module.answer);
	} else {
		errx(EXIT_FAILURE, "give no argument, or 'answer' for a right overlay line");
	}
	return EXIT_SUCCESS;
}
