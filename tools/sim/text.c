// SPDX-License-Identifier: GPL-2.0-only
/* The models' text: options coming in, reports going out. */
#include "sim.h"

void sim_print(struct sim_text *out, const char *format, ...)
{
	size_t room = out->size - out->length, length;
	va_list args;

	va_start(args, format);
	length = vsnprintf(out->buffer + out->length, room, format, args);
	va_end(args);
	out->length += length < room ? length : room - 1;
}

void sim_print_hex(struct sim_text *out, const u8 *bytes, size_t count)
{
	static const char digits[] = "0123456789ABCDEF";

	for (; count && out->size - out->length > 2; count--, bytes++) {
		out->buffer[out->length++] = digits[*bytes >> 4];
		out->buffer[out->length++] = digits[*bytes & 0xf];
	}
	sim_print(out, "\n");
}

int sim_error(struct sim *sim, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(sim->error, sizeof(sim->error), format, args);
	va_end(args);
	return -EINVAL;
}

int sim_split(char *line, char **words, unsigned int max)
{
	unsigned int count = 0;
	char *word;

	while ((word = strsep(&line, " \t\n"))) {
		if (!*word)
			continue;
		if (count == max)
			return -E2BIG;
		words[count++] = word;
	}
	return count;
}

static unsigned int digit_value(char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	c |= 0x20;
	return c >= 'a' && c <= 'f' ? c - 'a' + 10 : 16;
}

/* Returns the end of the number, or NULL if there is none. */
static const char *parse_number(const char *text, u32 *value)
{
	unsigned int base = 10;
	u64 sum = 0;

	if (!strncmp(text, "0x", 2)) {
		base = 16;
		text += 2;
	}
	if (digit_value(*text) >= base)
		return NULL;
	while (digit_value(*text) < base) {
		sum = sum * base + digit_value(*text++);
		if (sum >> 32)
			return NULL;
	}
	*value = sum;
	return text;
}

bool sim_parse_u32(const char *text, u32 *value)
{
	text = parse_number(text, value);
	return text && !*text;
}

const char *sim_option(struct sim *sim, const char *key, const char *fallback)
{
	size_t length = strlen(key);
	const char *value = fallback;
	unsigned int i;

	for (i = 0; i < sim->option_count; i++) {
		const char *word = sim->option_words[i];

		if (strncmp(word, key, length) || (word[length] && word[length] != '='))
			continue;
		value = word[length] ? word + length + 1 : "1";
		sim->options_read |= 1U << i;
	}
	return value;
}

unsigned int sim_option_list(struct sim *sim, const char *key, u32 *values, unsigned int max)
{
	const char *text = sim_option(sim, key, NULL);
	unsigned int count = 0;

	if (!text)
		return 0;
	while (count < max && (text = parse_number(text, &values[count++]))) {
		if (!*text)
			return count;
		if (*text++ != ',')
			break;
	}
	sim_error(sim, "option '%s' takes up to %u number(s)", key, max);
	return 0;
}

u32 sim_option_u32(struct sim *sim, const char *key, u32 fallback)
{
	u32 value;

	return sim_option_list(sim, key, &value, 1) ? value : fallback;
}

void sim_state(struct sim *sim, struct sim_text *out)
{
	u64 data = sim->bytes[SIM_DATA] + sim->bytes[SIM_DATA_SAME];
	u64 written = data + sim->bytes[SIM_COMMAND] + sim->bytes[SIM_FRAMING];
	unsigned int pin;

	sim_print(out, "now %llu\nlast_edge %llu\nvcc %d\nvlcd %d\nboard_clock_hz %u\n",
		  sim->now, sim->last_edge, sim->vcc, sim->vlcd, sim->clock_hz);
	sim_print(out, "edges %llu\nstrobes %llu\npower_ups %llu\n",
		  sim->edges, sim->strobes, sim->power_ups);
	sim_print(out, "bytes %llu\ncommand_bytes %llu\ndata_bytes %llu\nread_bytes %llu\n",
		  written, sim->bytes[SIM_COMMAND], data, sim->bytes[SIM_READ]);
	for (pin = 0; sim->model->pins[pin]; pin++) {
		u32 levels = sim->out_driven >> pin & 1 ? sim->out_levels : sim->levels;

		sim_print(out, "pin_%s %u\n", sim->model->pins[pin], levels >> pin & 1);
	}
	sim->model->state(sim, out);
}

void sim_breaches(struct sim *sim, struct sim_text *out)
{
	const struct sim_breach *breach;

	for (breach = sim->breaches; breach < sim->breaches + sim->breach_count; breach++)
		sim_print(out, "%s %u times, first at %llu ns: %s\n",
			  breach->rule, breach->count, breach->time, breach->detail);
}

void sim_log(struct sim *sim, struct sim_text *out)
{
	static const char letters[] = {
		[SIM_COMMAND] = 'c', [SIM_DATA] = 'd', [SIM_DATA_SAME] = 'd',
		[SIM_FRAMING] = 'f', [SIM_READ] = 'r',
	};
	unsigned int i;

	for (i = 0; i < sim->log_length; i++)
		sim_print(out, "%s%c%02X", i ? " " : "", letters[sim->log[i] >> 8],
			  sim->log[i] & 0xff);
}
