// SPDX-License-Identifier: GPL-2.0-only
/* Checks the lines of config.txt that are about our overlays. */
#include <ctype.h>

#include "../data/config-txt.h"
#include "doctor.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define KEY_LETTERS LETTERS "_"
#define BASE_PARAMETERS DEVICE_TREE "/__overrides__"
/* A name with more typing slips than this is taken to be somebody else's overlay. */
#define MAX_NAME_SLIPS 1

/* A line that is meant to load an overlay. */
struct request {
	const char *name;
	const char *rest;		/* what follows the name */
	bool well_formed;		/* as far as the end of the name */
	const struct overlay *overlay;	/* from the boot partition, or NULL */
	const char *chip;		/* NULL unless one of our overlays is meant */
};

struct check {
	const struct config *config;
	/* Whether the tree has a panel, even one without a device. */
	bool has_panel;
	/* The overlay that dtparam lines go to, and the latest of our own overlays. */
	struct request scope, last_ours;
	unsigned int our_lines;
	/* The lines that surely apply. Further dtparam lines go to @open, unless it is NULL. */
	struct loaded_line *loaded, **last_loaded, *open;
};

/* The overlay of ours that @name may be a misspelling of, or NULL. */
static const struct overlay *overlay_meant(const char *name)
{
	const char *chip = chip_named_in(name), *meant, *ending;
	struct guess guess = { .word = name };
	const struct overlay *overlay;

	/* The chip may have another name, as in ks0108-mcp23017, and the hyphen may be a dash. */
	ending = name + strspn(name, LETTERS "0123456789");
	while (!isascii(ending[0]) && !isascii(ending[1]))
		ending++;
	if (chip)
		guess.word = format("%s%s", chip, ending);
	for (overlay = installed_overlays(); overlay; overlay = overlay->next)
		guess_consider(&guess, overlay->name);
	meant = guess.best && guess.slips <= MAX_NAME_SLIPS ? guess.best : chip;
	for (overlay = installed_overlays(); meant && overlay; overlay = overlay->next)
		if (!strcmp(overlay->name, meant))
			return overlay;
	return NULL;
}

/* Accepts misspellings that the firmware would skip, so that the doctor can name them. */
static bool parse_request(const struct config *config, const char *text, struct request *request)
{
	const char *value = lookup(text, "dtoverlay=") ?: lookup(text, "device_tree_overlay=");
	struct guess key = { .word = format("%.*s", (int)strspn(text, KEY_LETTERS), text) };
	const char *name = text + strlen(key.word);
	const struct overlay *meant;

	guess_consider(&key, "dtoverlay");
	if (!key.best && !strcasestr(key.word, "overlay"))
		return false;
	if (!strcmp(key.word, "overlay_prefix"))
		return false;
	name += strspn(name, " \t=:\"'");
	*request = (struct request){ .rest = name + strcspn(name, ",: \t#\"'") };
	request->name = format("%.*s", (int)(request->rest - name), name);
	request->well_formed = value && !strcmp(value, name);
	request->overlay = overlay_load(format("%s%s.dtbo", config->overlays, request->name));
	if (request->overlay && request->overlay->label)
		request->chip = chip_of_compatible(request->overlay->compatible);
	meant = request->overlay ? NULL : overlay_meant(request->name);
	if (meant)
		request->chip = meant->label;
	return true;
}

static void explain_missing(const struct config *config, const struct config_line *line,
			    const struct request *request)
{
	const char *path = format("%s%s.dtbo", config->overlays, request->name);
	const char *meant = overlay_meant(request->name)->name;

	report_problem("%s asks for %s, which is %s\n%s", line->where, path,
		       exists("%s", path) ? "damaged" : "missing",
		       strcmp(meant, request->name) ?
		       format("Did you mean dtoverlay=%s?", meant) :
		       "Install retrolcd's overlays again, and reboot.");
}

static void explain_unknown(const struct config_line *line, const struct overlay *overlay,
			    const char *word, bool is_dtparam)
{
	struct guess guess = { .word = word };

	for (const char **name = overlay->parameters; *name; name++)
		guess_consider(&guess, *name);
	/* The word may be one of the board's parameters, which this system does not list. */
	if (is_dtparam && !exists(BASE_PARAMETERS) && !guess.best)
		return;
	report_problem("%s: %s has no parameter '%s'\n%s", line->where, overlay->name, word,
		       guess.best ? format("Did you mean '%s'?", guess.best) :
		       "overlays.txt, in retrolcd's manual, lists the parameters.");
}

static void check_value(const struct check *check, const struct config_line *line,
			const char *assignment)
{
	const char *fault = parameter_fault(check->scope.overlay, assignment);

	if (fault)
		report_problem("%s: %s", line->where, fault);
	else if (check->open)
		check->open->parameters = format("%s,%s", check->open->parameters, assignment);
}

/* A parameter goes to the latest overlay, or failing that to the board. */
static void check_parameter(const struct check *check, const struct config_line *line,
			    const char *assignment, bool is_dtparam)
{
	const char *word = format("%.*s", (int)strcspn(assignment, "="), assignment);
	const struct overlay *ours = check->last_ours.overlay;

	if (check->scope.chip && overlay_has_parameter(check->scope.overlay, word))
		check_value(check, line, assignment);
	if (!*word || overlay_has_parameter(check->scope.overlay, word) ||
	    exists(BASE_PARAMETERS "/%s", word))
		return;
	if (check->scope.chip && strpbrk(word, " \t"))
		report_problem("%s has a space in '%s'\nRemove it, and reboot.", line->where, word);
	else if (check->scope.chip && check->scope.overlay)
		explain_unknown(line, check->scope.overlay, word, is_dtparam);
	else if (!check->scope.chip && overlay_has_parameter(ours, word))
		report_problem("%s: '%s' does not reach %s: a dtoverlay line is between\n%s",
			       line->where, word, ours->name,
			       "Move it to just below that overlay's line, and reboot.");
}

static void check_parameters(const struct check *check, const struct config_line *line,
			     const char *text, bool is_dtparam)
{
	char *list = format("%s%s", text, line->lost), *comment = strchr(list, '#');

	if (check->scope.chip && *line->lost)
		report_problem("%s has more than %d characters (%zu), so '%s' is lost\n%s",
			       line->where, CONFIG_LINE_LIMIT, line->length, line->lost,
			       "Move some parameters to a dtparam= line below it, and reboot.");
	if (check->scope.chip && comment && (comment == list || strchr(" \t", comment[-1]))) {
		report_problem("%s ends in a comment, which the firmware reads as part of it\n%s",
			       line->where, "Put the comment on a line of its own.");
		while (comment > list && strchr(" \t", comment[-1]))
			comment--;
		*comment = '\0';
	}
	for (const char *assignment; (assignment = strsep(&list, ","));)
		check_parameter(check, line, assignment, is_dtparam);
}

static void explain_filter(const struct check *check, const struct config_line *line)
{
	const char *finding = format("%s applies only to %s", line->where, line->condition.filter);

	if (!strcasecmp(line->condition.filter, "[none]"))
		finding = format("%s is below [none], so it is ignored", line->where);
	if (check->has_panel)
		report_note("%s", finding);
	else
		report_problem("%s\nPut [all] above it, and reboot.", finding);
}

static void check_request(const struct check *check, const struct config_line *line,
			  const struct request *request)
{
	const char *after = request->rest + strspn(request->rest, " \t");
	unsigned int before = report_problem_count();

	if (!request->well_formed || (!strchr(",:", *request->rest) && *after != '#'))
		report_problem("%s is not of the form dtoverlay=NAME,PARAMETER=VALUE\n%s",
			       line->where,
			       "Write it in lower case, without spaces or quotes, and reboot.");
	else if (!request->overlay)
		explain_missing(check->config, line, request);
	else
		check_parameters(check, line, *after && *after != '#' ? after + 1 : after, false);

	if (report_problem_count() > before || doctor_tree_has(request->chip))
		return;
	if (line->condition.verdict == MAY_APPLY)
		explain_filter(check, line);
	else
		report_problem("%s asks for the overlay, but this boot lacks it\n%s", line->where,
			       "Reboot. If that does not help, 'sudo vclog --msg' has the reason.");
}

/* "echo ... >>config.txt" joins two lines if the file did not end in a newline. */
static void check_joined(struct check *check, const struct config_line *line)
{
	const char *second = *line->text ? strstr(line->text + 1, "dtoverlay=") : NULL;
	struct request request;

	if (!second || strchr(" \t#\"'`(", second[-1]) ||
	    !parse_request(check->config, second, &request) || !request.chip)
		return;
	report_problem("%s has dtoverlay=%s in its middle\nBegin a new line there, and reboot.",
		       line->where, request.name);
	check->our_lines++;
}

static void add_loaded(struct check *check, const struct config_line *line,
		       const struct request *request)
{
	check->open = NULL;
	if (!request->overlay || line->condition.verdict != APPLIES)
		return;
	check->open = allocate(1, sizeof(*check->open));
	*check->open = (struct loaded_line){
		.where = line->where, .overlay = request->overlay, .chip = request->chip,
		.parameters = "",
	};
	*check->last_loaded = check->open;
	check->last_loaded = &check->open->next;
}

static void check_line(struct check *check, const struct config_line *line)
{
	const char *parameters = lookup(line->text, "dtparam=") ?:
				 lookup(line->text, "device_tree_param=");
	bool is_ignored = line->condition.verdict == DOES_NOT_APPLY;
	struct request request;

	check_joined(check, line);
	if (parameters && !is_ignored)
		check_parameters(check, line, parameters, true);
	if (!parse_request(check->config, line->text, &request))
		return;
	check->our_lines += !!request.chip;
	if (is_ignored) {
		/* Other models may have lines of their own. */
		if (request.chip && !doctor_tree_has(request.chip))
			explain_filter(check, line);
		return;
	}
	check->scope = request;
	add_loaded(check, line, &request);
	if (request.chip) {
		check->last_ours = request;
		check_request(check, line, &request);
	}
}

static const struct wiring *wiring_of(const struct loaded_line *line)
{
	const char *error;

	return wiring_read(format("%s%s", line->overlay->name, line->parameters), &error);
}

/* This needs only the lines, so it can warn before the reboot that would apply them. */
static void check_pair(struct loaded_line *first, struct loaded_line *second)
{
	const struct wiring *one = wiring_of(first), *other = wiring_of(second);
	const char *shared = one && other ? wiring_shared(one, other) : NULL;
	const char *node = loaded_lines_common_node(first, second);

	if (node)
		report_problem("%s overwrites the node %s of %s\n%s%s", second->where, node,
			       first->where,
			       "For one panel, keep one line. For a second panel, add panel=2.",
			       shared ? format("\nTwo panels also cannot share %s.", shared) : "");
	else if (shared)
		report_problem("%s and %s would share %s\n%s", first->where, second->where, shared,
			       "Give each panel its own. 'sudo retrolcd setup' picks free pins.");
	first->is_reported |= !!node;
	second->is_reported |= !!node;
}

static void check_hazard(const struct loaded_line *line)
{
	const struct wiring *wiring = wiring_of(line);

	if (wiring && wiring->hazard)
		report_note("%s may do harm\n%s", line->where, wiring->hazard);
}

static void check_loaded_lines(const struct check *check)
{
	for (struct loaded_line *line = check->loaded; line; line = line->next) {
		const char *difference;

		if (!line->chip)
			continue;
		check_hazard(line);
		for (struct loaded_line *later = line->next; later; later = later->next)
			if (later->chip)
				check_pair(line, later);
		difference = line->is_reported ? NULL : loaded_line_difference(line);
		if (difference)
			report_problem("%s is not what is running: %s\n%s", line->where, difference,
				       "The firmware reads config.txt only as the Pi starts. Reboot.");
	}
}

/* Finds a line for one of our overlays in @config: a comment if @is_comment, else a real line. */
static const struct config_line *find_unused(const struct config *config,
					     const struct config *used, bool is_comment)
{
	const struct config_line *line = config ? config->lines : NULL;
	struct request request;

	for (; line; line = line->next)
		if ((line->text[0] == '#') == is_comment &&
		    parse_request(used, line->text + strspn(line->text, "# \t"), &request) &&
		    request.chip && request.well_formed && strchr(",:", *request.rest))
			return line;
	return NULL;
}

static void explain_no_line(const struct config *config)
{
	const struct config_line *comment = find_unused(config, config, true), *misplaced = NULL;

	if (config && strcmp(config->folder, "/boot"))
		misplaced = find_unused(config_read("/boot"), config, false);
	if (misplaced)
		report_problem("%s is in the wrong file\nMove it to %s, and reboot.",
			       misplaced->where, config->path);
	else if (comment)
		report_problem("%s is a comment\nRemove the # and reboot.", comment->where);
	else
		report_problem("the overlay is not applied: the device tree has no panel\n%s",
			       format("Run 'sudo retrolcd setup'.\n"
				      "Or add a line such as dtoverlay=hd61202 to %s, and reboot.",
				      config ? config->path : "/boot/firmware/config.txt"));
}

void doctor_check_config(bool has_panel)
{
	const struct config *config = host_config();
	const struct config_line *line = config ? config->lines : NULL;
	struct check check = { .config = config, .has_panel = has_panel };

	if (config && config->fault) {
		report_problem("%s", config->fault);
		return;
	}
	check.last_loaded = &check.loaded;
	for (; line; line = line->next) {
		unsigned int before = report_problem_count();

		if (line->fault)
			report_note("%s: %s", line->where, line->fault);
		check_line(&check, line);
		if (check.open && report_problem_count() > before)
			check.open->is_reported = true;
	}
	check_loaded_lines(&check);
	if (!has_panel && !check.our_lines)
		explain_no_line(config);
	else if (config && !check.our_lines)
		report_note("%s has no line for the panel, which may be gone after a reboot\n%s",
			    config->path, "'sudo retrolcd setup' finds the line and saves it.");
}
