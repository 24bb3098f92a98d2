// SPDX-License-Identifier: GPL-2.0-only
/* Value change dumps, as in IEEE 1364. */
#include <ctype.h>

#include "formats.h"

#define MAX_WIDTH	64
#define MAX_TEXT	512
#define MODEL_COMMENT	"retrolcd model "

/* A vector gets a channel for each bit, starting with the rightmost bit. */
struct variable {
	char *code;
	unsigned int first, width;
};

static struct {
	char *rest;		/* of the line */
	struct variable *variables;
	unsigned int count;
	double ns_per_unit;
	double next_time;
	bool started, time_waits;
} vcd;

/* The next call may overwrite the word. */
static char *next_word(void)
{
	char *word;

	for (;;) {
		if (!vcd.rest)
			return NULL;
		while (*vcd.rest == ' ' || *vcd.rest == '\t')
			vcd.rest++;
		if (*vcd.rest)
			break;
		vcd.rest = input_line();
	}
	word = vcd.rest;
	while (*vcd.rest && *vcd.rest != ' ' && *vcd.rest != '\t')
		vcd.rest++;
	if (*vcd.rest)
		*vcd.rest++ = '\0';
	return word;
}

/* The words up to $end, with a space between them. */
static char *section_text(void)
{
	static char buffer[MAX_TEXT];
	struct sim_text text = { buffer, sizeof(buffer) };
	char *word;

	buffer[0] = '\0';
	while ((word = next_word()) && strcmp(word, "$end"))
		sim_print(&text, "%s%s", text.length ? " " : "", word);
	if (!word)
		input_die("the file ends before a section's $end");
	return buffer;
}

static void read_timescale(const char *text)
{
	static const char *const units[] = { "s", "ms", "us", "ns", "ps", "fs" };
	char *unit;
	double ns = strtod(text, &unit) * NS_PER_SECOND;

	for (size_t i = 0; i < ARRAY_SIZE(units); i++, ns /= 1000)
		if (ns > 0 && !strcasecmp(unit + strspn(unit, " "), units[i]))
			vcd.ns_per_unit = ns;
	if (!vcd.ns_per_unit)
		input_die("'%s' is not a timescale, such as 1 ns", text);
}

static void read_comment(struct capture *capture, const char *text)
{
	const char *rate = strstr(text, " channels at ");

	if (rate && !capture->rate)
		capture->rate = parse_rate(rate + strlen(" channels at "));
	if (!capture->model && !strncmp(text, MODEL_COMMENT, strlen(MODEL_COMMENT)))
		capture->model = allocated(strdup(text + strlen(MODEL_COMMENT)));
}

static void add_vector(struct capture *capture, char *name, unsigned int width)
{
	char *range = strchr(name, '['), bit_name[MAX_TEXT + 16];
	short left = width - 1, right = 0;

	if (range && sscanf(range, "[%hd:%hd]", &left, &right) == 2)
		*range = '\0';
	for (int bit = 0; bit < (int)width; bit++) {
		snprintf(bit_name, sizeof(bit_name), "%s[%d]", name,
			 left < right ? right - bit : right + bit);
		capture_add_channel(capture, bit_name);
	}
}

static void read_variable(struct capture *capture, char *text)
{
	char *type = strsep(&text, " "), *size = strsep(&text, " "), *code = strsep(&text, " ");
	u32 width;

	if (!text || !sim_parse_u32(size, &width))
		input_die("a $var needs a type, a width, a code and a name");
	if (!strcmp(type, "real") || !width || width > MAX_WIDTH)
		return;

	vcd.variables = allocated(reallocarray(vcd.variables, vcd.count + 1,
					       sizeof(*vcd.variables)));
	vcd.variables[vcd.count++] =
		(struct variable){ allocated(strdup(code)), capture->count, width };
	if (width == 1)
		capture_add_channel(capture, text);
	else
		add_vector(capture, text, width);
}

/* Forgets the variables that feed no pin, so that thousands of signals cost no more than ten. */
static void drop_unused_variables(const struct capture *capture)
{
	unsigned int kept = 0;

	for (unsigned int i = 0; i < vcd.count; i++) {
		struct variable variable = vcd.variables[i];
		u32 pins = 0;

		for (unsigned int bit = 0; bit < variable.width; bit++)
			pins |= capture->channels[variable.first + bit].pins;
		if (pins)
			vcd.variables[kept++] = variable;
		else
			free(variable.code);
	}
	vcd.count = kept;
}

/* A short value is padded on the left: with x or z if it begins so, and otherwise with 0. */
static void change(struct capture *capture, const char *code, const char *value, size_t length)
{
	if (!code || !*code) {
		if (input_cut_short())
			return;
		input_die("a value has no code");
	}
	for (const struct variable *var = vcd.variables; var < vcd.variables + vcd.count; var++) {
		if (*var->code != *code || strcmp(var->code, code))
			continue;
		for (unsigned int bit = 0; bit < var->width; bit++) {
			char fill = *value == '1' ? '0' : *value;

			capture_set(capture, &capture->channels[var->first + bit],
				    bit < length ? value[length - 1 - bit] : fill);
		}
	}
}

static void change_vector(struct capture *capture, const char *word)
{
	char value[MAX_WIDTH + 1];

	snprintf(value, sizeof(value), "%s", word);
	if (value[strspn(value, "01xXzZ")])
		input_die("'b%s' is not a binary value", value);
	change(capture, next_word(), value, strlen(value));
}

static void read_time(const char *word)
{
	char *end;

	vcd.next_time = strtod(word + 1, &end) * vcd.ns_per_unit;
	if (*end || end == word + 1)
		input_die("'%.40s' is not a time", word);
	vcd.time_waits = true;
}

/* Values that come before the first timestamp belong to the first sample. */
static bool vcd_next(struct capture *capture)
{
	bool timed = vcd.time_waits;
	char *word;

	if (!vcd.started)
		drop_unused_variables(capture);
	vcd.started = true;
	if (timed)
		capture_set_time(capture, vcd.next_time);
	vcd.time_waits = false;

	while ((word = next_word())) {
		if (*word == '#') {
			/* A time that is cut short has lost digits. */
			if (input_cut_short() && !*vcd.rest)
				break;
			read_time(word);
			if (timed)
				return true;
			capture_set_time(capture, vcd.next_time);
			vcd.time_waits = false;
			timed = true;
		} else if (strchr("01xXzZ", *word)) {
			change(capture, word + 1, word, 1);
		} else if (tolower((u8)*word) == 'b') {
			change_vector(capture, word + 1);
		} else if (tolower((u8)*word) == 'r') {
			next_word();
		} else if (!strcmp(word, "$comment")) {
			section_text();
		} else if (*word != '$') {
			input_die("'%.40s' is neither a time nor a value", word);
		}
	}
	return timed;
}

void vcd_open(struct capture *capture, char *line)
{
	char *word;

	vcd.rest = line;
	while ((word = next_word()) && strcmp(word, "$enddefinitions")) {
		if (!strcmp(word, "$timescale"))
			read_timescale(section_text());
		else if (!strcmp(word, "$var"))
			read_variable(capture, section_text());
		else if (!strcmp(word, "$comment"))
			read_comment(capture, section_text());
		else if (*word == '$')
			section_text();
		else
			input_die("'%.40s' does not belong in a VCD's header", word);
	}
	if (!word)
		input_die("the file ends before $enddefinitions");
	if (!vcd.ns_per_unit)
		input_die("the header has no $timescale");
	capture->next = vcd_next;
}
