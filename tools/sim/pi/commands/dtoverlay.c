// SPDX-License-Identifier: GPL-2.0-only
/*
 * A stand-in for Raspberry Pi's dtoverlay command, with its messages and exit statuses as in
 * raspberrypi/utils of June 2026. It has the options -l, -r, -R and -d.
 */
#include "../internal.h"

TEST_PRINTF(1, 2) static int refuse(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	fprintf(stderr, "* %s\n", vformat_scratch(format, args));
	va_end(args);
	return EXIT_FAILURE;
}

static int usage(void)
{
	puts("Usage:\n"
	     "  dtoverlay [-d DIR] NAME [PARAMETER[=VALUE]]...   add an overlay\n"
	     "  dtoverlay -r [NAME|INDEX]   remove that overlay, or the last\n"
	     "  dtoverlay -R [NAME|INDEX]   remove that overlay and all later ones, or all\n"
	     "  dtoverlay -l                list the overlays that this command has added");
	return EXIT_FAILURE;
}

/* A parameter with no value is true, and is listed so. */
static const char *with_value(const char *parameter)
{
	return strchr(parameter, '=') ? parameter : test_format("%s=true", parameter);
}

static int explain_refusal(const char *path, char *parameters)
{
	struct applied_overlay trial;

	for (const char *parameter; (parameter = strsep(&parameters, ","));) {
		const char *error = pi_prepare_overlay(&trial, path, parameter);

		if (error && strstr(error, "unknown parameter"))
			return refuse("Unknown parameter '%.*s'", (int)strcspn(parameter, "="),
				      parameter);
		if (error && *parameter)
			return refuse("Failed to set %s", parameter);
		if (error)
			break;
	}
	return refuse("Failed to read '%s'", path);
}

static int add(const char *folder, char **arguments)
{
	const char *ending = strrchr(*arguments, '.'), *parameters = "", *path = *arguments;
	const struct pi *pi = pi_state();
	struct applied_overlay overlay;
	char *after_commas = *arguments;

	if (ending && !strcmp(ending, ".dtbo"))
		after_commas = NULL;
	else
		path = strdup(test_format("%s/%s.dtbo", folder, strsep(&after_commas, ",")));
	while (after_commas && *after_commas)
		parameters = test_format("%s,%s", parameters,
					 with_value(strsep(&after_commas, ",")));
	while (*++arguments) {
		/* Commas part parameters only in the word that has the overlay's name. */
		if (strchr(*arguments, ','))
			return refuse("Failed to set %s", with_value(*arguments));
		parameters = test_format("%s,%s", parameters, with_value(*arguments));
	}

	if (pi_prepare_overlay(&overlay, path, parameters))
		return explain_refusal(path, strdup(parameters));
	if (!pi_add_overlay(&overlay))
		return refuse("Failed to apply overlay '%u_%s' (kernel)",
			      pi->count - pi->booted_count, overlay.name);
	pi_plug();
	return EXIT_SUCCESS;
}

/* The command knows nothing of the overlays that the firmware has applied. */
static int remove_overlay(const char *name, bool with_later_ones)
{
	struct pi *pi = pi_state();
	struct applied_overlay *added = pi->overlays + pi->booted_count;
	int count = pi->count - pi->booted_count, index = count - 1;

	if (!name && !count)
		return refuse("No overlays loaded");
	if (!name && with_later_ones)
		index = 0;
	if (name && !name[strspn(name, "0123456789")]) {
		index = atoi(name);
		if (index < 0 || index >= count)
			return refuse("Overlay index (%d) too large", index);
	} else if (name) {
		while (index >= 0 && strcmp(added[index].name, name))
			index--;
		if (index < 0)
			return refuse("Overlay '%s' is not loaded", name);
	}
	memmove(added + index, added + index + 1, (count - index - 1) * sizeof(*added));
	pi->count = with_later_ones ? pi->booted_count + index : pi->count - 1;
	pi_plug();
	return EXIT_SUCCESS;
}

static int list(void)
{
	const struct pi *pi = pi_state();

	puts(pi->count == pi->booted_count ? "No overlays loaded" : "Overlays (in load order):");
	for (unsigned int i = pi->booted_count; i < pi->count; i++) {
		const char *parameters = pi->overlays[i].parameters;

		printf("%u:  %s%s", i - pi->booted_count, pi->overlays[i].name,
		       *parameters ? " " : "");
		for (; *parameters; parameters++)
			putchar(*parameters == ',' ? ' ' : *parameters);
		putchar('\n');
	}
	return EXIT_SUCCESS;
}

int dtoverlay_main(char **arguments)
{
	const char *folder = PI_BOOT "/overlays", *first;

	if (arguments[0] && arguments[1] && !strcmp(arguments[0], "-d")) {
		folder = arguments[1];
		arguments += 2;
	}
	first = arguments[0];
	if (!first)
		return usage();
	if (getuid())
		return refuse("Must be run as root - try 'sudo dtoverlay ...'");
	if (first[0] != '-')
		return add(folder, arguments);
	if ((!strcmp(first, "-l") || !strcmp(first, "--list")) && !arguments[1])
		return list();
	if (!strcasecmp(first, "-r") && (!arguments[1] || !arguments[2]))
		return remove_overlay(arguments[1], first[1] == 'R');
	return usage();
}
