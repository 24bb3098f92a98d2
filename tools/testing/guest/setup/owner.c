// SPDX-License-Identifier: GPL-2.0-only
/* Answers setup's questions. */
#include <ctype.h>
#include <fnmatch.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <unistd.h>

#include "owner.h"

#define PATIENCE_MS 120000
#define MAX_RUNS 40
#define MAX_QUESTIONS 200
#define CHOICE '\t'
#define CTRL_C "\003"

/* What setup has printed since the last answer: as one line, with CHOICE before each choice. */
static char heard[sizeof(((struct tool_job *)0)->output)];
static char diagram[PI_TEXT_SIZE];
static struct picture glass;

static void add_text(char **text, const char *more)
{
	char *old = *text;

	CHECK(asprintf(text, "%s%s", old ?: "", more) >= 0);
	free(old);
}

static bool ends_in_prompt(const char *output)
{
	static const char *const prompts[] = {
		"\n> ", "\ny or n > ", "\n[0-9]* to *[0-9] > ", "\n*, COM?): ",
	};

	for (size_t i = 0; i < ARRAY_SIZE(prompts); i++)
		if (!fnmatch(prompts[i], strrchr(output, '\n') ?: output, 0))
			return true;
	return false;
}

static void read_diagram(const char *line)
{
	diagram[0] = '\0';
	for (; !strncmp(line, "\ndt", strlen("\ndt")); line = strchr(line + 1, '\n')) {
		const char *text = strchr(line, '=') + 1;

		strcat(diagram, test_format("%s%.*s", *diagram ? "," : "", (int)strcspn(text, "\r"),
					    text));
	}
}

static void take_in(const char *output)
{
	const char *line = strstr(output, "Raspberry Pi  ") ? strstr(output, "\ndtoverlay=") : NULL;
	char *to = heard;

	if (line)
		read_diagram(line);
	for (; *output; output++) {
		if (!strncmp(output, "\n  ", 3) && isdigit(output[3]))
			*to++ = CHOICE;
		else if (!isspace(*output))
			*to++ = *output;
		else if (to > heard && to[-1] != ' ' && to[-1] != CHOICE)
			*to++ = ' ';
	}
	*to = '\0';
}

/* Returns false if setup ends, and true if it waits for an answer. */
static bool listen(struct owner *owner, struct tool_job *job)
{
	struct pollfd wait = { .fd = job->terminal, .events = POLLIN };
	size_t length = 0;
	ssize_t got;

	do {
		CHECK_MSG(poll(&wait, 1, PATIENCE_MS) == 1, "setup hangs after:\n%s", job->output);
		got = read(job->terminal, job->output + length, sizeof(job->output) - 1 - length);
		length += got > 0 ? got : 0;
		job->output[length] = '\0';
	} while (got > 0 && !ends_in_prompt(job->output));
	add_text(&owner->transcript, job->output);
	take_in(job->output);
	return got > 0;
}

static bool hears(const char *text)
{
	return strstr(heard, text);
}

/* The number of the first choice that has @text in it. */
static const char *choose(const char *text)
{
	const char *menu = strchr(heard, CHOICE), *found = menu ? strstr(menu, text) : NULL;

	CHECK_MSG(found, "there is no choice '%s' in: %s", text, heard);
	while (*found != CHOICE)
		found--;
	return test_format("%d", atoi(found + 1));
}

static const char *yes_if(bool condition)
{
	return condition ? "y" : "n";
}

static const char *fact(const struct owner *owner, const char *key)
{
	return test_lookup(owner->module.facts, key);
}

static bool fact_is(const struct owner *owner, const char *key, const char *value)
{
	return !strcmp(fact(owner, key), value);
}

static const char *name_connection(const struct owner *owner)
{
	static const char *const words[][2] = {
		{ "hd61202", "GPIOs" }, { "hd61202-backpack", "backpack" },
		{ "hd66728", "SPI" }, { "upd7228", "SPI" }, { "upd7228-gpio", "serial bus" },
		{ "upd7228-parallel", "parallel bus" }, { "upd7225", "SPI" },
		{ "upd7225-gpio", "any GPIOs" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (fact_is(owner, "connection", words[i][0]))
			return words[i][1];
	if (fact_is(owner, "bits", "4"))
		return test_format("%s-system bus, with 4", fact(owner, "bus"));
	return test_format("%s-system bus (", fact(owner, "bus"));
}

/* The questions that the module's board answers. NULL for any other. */
static const char *answer_from_board(const struct owner *owner)
{
	static const char *const numbers[] = { "", "one", "two", "three", "four" };
	static const char *const own_pins[] = { "", "Several", "Two", "Three", "Four" };
	unsigned int selects = 0;

	if (hears("How many"))
		selects = strstr(owner->module.facts, "select_pins") ?
			  atoi(fact(owner, "select_pins")) : 0;
	if (hears("Which controller"))
		return choose(fact(owner, "chip") + strcspn(fact(owner, "chip"), "67"));
	if (hears("How is the module connected"))
		return choose(name_connection(owner));
	if (hears("how many select pins"))
		return choose(test_format("%s, with %s", fact(owner, "size"),
					  selects == 2 && fact_is(owner, "size", "128x64") ?
					  "CS1 and CS2" : numbers[selects]));
	if (hears("How many uPD7228"))
		return choose(fact_is(owner, "chips", "1") ? "One chip" : own_pins[selects]);
	if (hears("How many CS pins"))
		return fact(owner, "select_pins");
	if (hears("Where does the clock come from"))
		return choose(fact_is(owner, "clock", "own") ? "From an osc" : "From the Pi");
	if (hears("How tall"))
		return choose(atoi(strchr(fact(owner, "size"), 'x') + 1) > 8 ? "Two" : "One");
	if (hears("SYNC pin tied"))
		return yes_if(fact_is(owner, "sync", "grounded"));
	if (hears("VLC1 and VLC2 joined"))
		return yes_if(fact_is(owner, "bias", "2"));
	return NULL;
}

/* The parameters that say where the wires go. */
static const char *wires_of(const char *line)
{
	return tool_run(0, "echo %s | tr , '\\n' | sed '%s' | sort", line,
			"/address/d; /rows/d; /sync/d; /label/d; /^panel=/d; s/one_line/one_chip/");
}

static bool is_wired(const struct owner *owner)
{
	return !strcmp(wires_of(diagram), wires_of(owner->module.diagram));
}

/* The questions about the owner's wishes. NULL for any other. */
static const char *answer_from_wishes(struct owner *owner)
{
	if (hears("wired as in"))
		owner->questions_after_wiring = 0;
	if (hears("Is the module wired"))
		return yes_if(is_wired(owner));
	if (hears("Which I2C adapter"))
		return choose(fact(owner, "adapter"));
	if (hears("Is that the backpack"))
		return choose(fact(owner, "address"));
	if (hears("Is the backpack wired"))
		return choose(is_wired(owner) ? fact(owner, "address") : "No");
	if (hears("Which panel is that line for"))
		return choose(owner->keeps_other_panel ? "another panel" : "this module");
	if (hears("May setup") || hears("Save that"))
		return "y";
	if (hears("What is the panel for"))
		return choose(owner->wants_console ? "login prompt" : "Pictures");
	if (hears("That is not it"))
		return choose("That is not it");
	return NULL;
}

static const char *letters_or_none(bool across)
{
	const char *letters = eyes_read(&glass, across, false);

	return *letters ? letters : "none";
}

static const char *judge_tees(void)
{
	if (!eyes_see_jumble(&glass) && strchr(eyes_read(&glass, true, false), 'T'))
		return choose("upright");
	if (!eyes_see_jumble(&glass) && strchr(eyes_read(&glass, true, true), 'T'))
		return choose("upside down");
	return choose("Nothing");
}

static const char *judge_contrast(const struct owner *owner)
{
	const char *look = unknown_module_contrast(&owner->module, owner->panel);

	if (!strcmp(look, "good"))
		return choose("Good");
	return choose(!strcmp(look, "blank") ? "Blank" : !strcmp(look, "faint") ? "A little" :
		      "Too dark");
}

static const char *judge_sample(const struct owner *owner)
{
	if (!eyes_see_side_lines(&glass))
		return choose("No");
	if (owner->module.rotation % 180)
		return choose(owner->turns_left ? "quarter anticlockwise" : "quarter clockwise");
	return choose("Yes");
}

static const char *name_lit_segment(const struct owner *owner)
{
	unsigned int index = 0;

	CHECK_EQ(eyes_count_dots(&glass), 1);
	for (; owner->segments[index]; index++)
		if (*picture_dot(&glass, index / glass.height, index % glass.height))
			return owner->segments[index];
	return "done";
}

static const char *answer_from_glass(const struct owner *owner)
{
	eyes_look(owner, &glass);
	if (hears("Type the upper letter"))
		return test_format("%.*s", *eyes_read(&glass, true, false) ? 1 : 4,
				   letters_or_none(true));
	if (hears("Type one row") || hears("Type one column"))
		return letters_or_none(hears("Type one row"));
	if (hears("What does the glass show?"))
		return judge_tees();
	if (hears("How many dots show"))
		return test_format("%u", eyes_count_dots(&glass));
	if (hears("Which edge"))
		return choose(eyes_see_top_edge_touched(&glass) ? "top" : "bottom");
	if (hears("How is the picture"))
		return judge_contrast(owner);
	if (hears("Does the glass show the word"))
		return judge_sample(owner);
	if (hears("Are any segments dark"))
		return yes_if(eyes_count_dots(&glass));
	if (hears("Are all segments clear"))
		return yes_if(!eyes_count_dots(&glass));
	if (hears("count down"))
		return yes_if(!owner->segments && eyes_read_countdown(owner->panel));
	if (hears("How many digits"))
		return test_format("%u", eyes_read_countdown(owner->panel));
	CHECK_MSG(hears(", COM") && owner->segments, "the owner cannot answer:\n%s",
		  owner->transcript);
	return name_lit_segment(owner);
}

void owner_start(struct owner *owner, const char *config_txt)
{
	mkdir("/var/lib", 0755);
	CHECK(!mount("state", "/var/lib", "tmpfs", 0, "mode=755"));
	owner->panel = pi_start(&owner->module, config_txt);
}

/* A restless owner answers one question in each run, and the question after the saving. */
static bool wants_to_stop(struct owner *owner, unsigned int answered)
{
	if (owner->stops_at && hears(owner->stops_at)) {
		owner->stops_at = NULL;
		return true;
	}
	return owner->is_restless && answered && !hears("What is the panel for");
}

int owner_run_once(struct owner *owner)
{
	static struct tool_job job;
	int status;

	tool_job_start(&job, "exec retrolcd setup");
	for (unsigned int answered = 0; listen(owner, &job); answered++) {
		const char *answer;

		CHECK_MSG(answered < MAX_QUESTIONS, "no end of questions:\n%s", owner->transcript);
		CHECK_MSG(!hears("retrolcd: "), "setup complains:\n%s", job.output);
		if (wants_to_stop(owner, answered)) {
			tool_job_type(&job, CTRL_C);
			continue;
		}
		owner->questions_after_wiring++;
		answer = answer_from_board(owner) ?: answer_from_wishes(owner) ?:
			 answer_from_glass(owner);
		add_text(&owner->answers, test_format("%s\n", answer));
		tool_job_type(&job, test_format("%s\n", answer));
	}
	status = tool_job_wait(&job);
	close(job.terminal);
	return status;
}

void owner_set_up(struct owner *owner)
{
	for (int status, runs = 0; (status = owner_run_once(owner)); runs++) {
		CHECK_MSG(runs < MAX_RUNS, "setup gets nowhere:\n%s", owner->transcript);
		if (status == 128 + SIGINT)
			continue;
		CHECK_MSG(status == STATUS_UNFINISHED, "setup ended with %d:\n%s", status,
			  owner->transcript);
		if (hears("Please reboot")) {
			owner->reboots++;
			pi_reboot();
			continue;
		}
		CHECK_MSG(hears("unplug it") && hears("Wire the module") && !owner->rewirings,
			  "setup gave up:\n%s", owner->transcript);
		owner->rewirings++;
		pi_wire(diagram);
		strcpy(owner->module.diagram, diagram);
	}
}

void owner_expect_success(struct owner *owner)
{
	struct panel *panel = owner->panel;
	struct picture picture;

	pi_reboot();
	CHECK_MSG(pi_find_device(panel), "no panel comes after:\n%s", owner->transcript);
	panel_wait_bound(panel);
	if (!strcmp(owner->module.chip, "upd7225") && !owner->segments) {
		/* A message starts at the left, so a wrong count of digits would shift it. */
		unsigned int digits = atoi(fact(owner, "digits"));

		panel_set(panel, "message", "%*s", digits, "4321");
		WAIT_UNTIL(eyes_read_countdown(panel));
		panel_set(panel, "message", "\n");
	}
	panel_show_random(panel, &picture);
	CHECK_STR(unknown_module_contrast(&owner->module, panel), "good");
	panel_close(panel);
	CHECK_STR(pi_harm(panel), "");
	model_command(panel, "forgive");
}
