// SPDX-License-Identifier: GPL-2.0-only
/*
 * Builds and wires a model to match the device tree. The tree already has the overlay and its
 * parameters merged in, so this file needs to know only the bindings. Values are not checked
 * here: the driver and the model each refuse the values that they do not support.
 */
#include <ctype.h>
#include <libfdt.h>

#include "internal.h"
#include "module.h"

#define GPIO_CELLS		3
#define GPIO_ACTIVE_LOW		1
#define SPI_SCLK		11
#define SPI_MOSI		10

/* The module that is being built, and the node of the tree that describes the module. */
static struct module *module;
static const void *tree;
static int panel;

TEST_PRINTF(2, 3) static void append(char *text, const char *format, ...)
{
	size_t length = strlen(text);
	va_list args;

	va_start(args, format);
	length += vsnprintf(text + length, MODULE_TEXT_SIZE - length, format, args);
	va_end(args);
	CHECK_MSG(length < MODULE_TEXT_SIZE, "this is too long: %s...", text);
}

static bool has(const char *name)
{
	return fdt_getprop(tree, panel, name, NULL);
}

static unsigned int count_cells(int node, const char *name)
{
	int size;

	return fdt_getprop(tree, node, name, &size) ? size / sizeof(fdt32_t) : 0;
}

/* 0 if there is no such cell. */
static uint32_t cell(int node, const char *name, unsigned int index)
{
	const fdt32_t *cells = fdt_getprop(tree, node, name, NULL);

	return index < count_cells(node, name) ? fdt32_ld(cells + index) : 0;
}

static int follow(int node, const char *name, unsigned int index)
{
	return fdt_node_offset_by_phandle(tree, cell(node, name, index));
}

static unsigned int count_gpios(const char *name)
{
	return count_cells(panel, name) / GPIO_CELLS;
}

static const char *gpio_line(int node, const char *name, unsigned int index)
{
	int controller = follow(node, name, index * GPIO_CELLS);
	uint32_t line = cell(node, name, index * GPIO_CELLS + 1);
	bool on_header = !fdt_node_check_compatible(tree, controller, "retrolcd,sim-gpio");

	return test_format("%s%u", on_header ? "" : "mcp", line);
}

/*
 * Wires the property's lines to the pins from @pin on. If the property is absent, wires @pin to
 * @otherwise.
 */
static void wire(const char *pin, const char *name, const char *otherwise)
{
	append(module->wiring, " %s=%s", pin, has(name) ? gpio_line(panel, name, 0) : otherwise);
	for (unsigned int i = 1; i < count_gpios(name); i++)
		append(module->wiring, ",%s", gpio_line(panel, name, i));
}

static void wire_supply(const char *pin, const char *name)
{
	int regulator = follow(panel, name, 0);

	if (!count_cells(regulator, "gpio"))
		return;
	append(module->wiring, " %s=%s", pin, gpio_line(regulator, "gpio", 0));
	append(module->board, "pull %s down;", gpio_line(regulator, "gpio", 0));
}

static void wire_serial(const char *clock, const char *data, const char *select)
{
	int controller = fdt_parent_offset(tree, panel);

	if (has("reg")) {
		append(module->wiring, " %s=%d %s=%d", clock, SPI_SCLK, data, SPI_MOSI);
		append(module->wiring, " %s=%s", select,
		       gpio_line(controller, "cs-gpios", cell(panel, "reg", 0)));
	} else {
		wire(clock, "sck-gpios", "none");
		wire(data, "mosi-gpios", "none");
		wire(select, "cs-gpios", "none");
	}
}

/* Copies a property to a model option: cells become a list, and a boolean becomes a bare option. */
static void copy_from(int node, const char *name, const char *option)
{
	if (fdt_getprop(tree, node, name, NULL))
		append(module->options, " %s", option);
	for (unsigned int i = 0; i < count_cells(node, name); i++)
		append(module->options, "%c%u", i ? ',' : '=', cell(node, name, i));
}

static void copy(const char *name, const char *option)
{
	copy_from(panel, name, option);
}

static int size_node(void)
{
	return fdt_subnode_offset(tree, panel, "panel-timing");
}

/* Bit n of @active_low is select line n. */
static void describe_hd61202_module(unsigned int lines, unsigned int active_low)
{
	unsigned int codes = count_cells(panel, "hit,cs-codes");

	for (unsigned int chip = 0; chip < (codes ? codes : lines); chip++) {
		uint32_t code = codes ? cell(panel, "hit,cs-codes", chip) : 1 << chip;

		append(module->options, chip ? "," : " select=");
		for (unsigned int line = 0; line < lines; line++) {
			char level = '0' + ((code ^ active_low) >> line & 1);

			append(module->options, "%c", codes || line == chip ? level : 'x');
		}
	}
	copy("hit,mirror-mask", "mirror");
	copy("hit,clock-hz", "clock_hz");
	copy_from(size_node(), "hactive", "width");
	copy_from(size_node(), "vactive", "height");
}

static void describe_hd61202(void)
{
	unsigned int lines = count_gpios("cs-gpios"), active_low = 0;

	wire("D0", "data-gpios", "none");
	wire("E", "enable-gpios", "none");
	wire("RS", "rs-gpios", "none");
	wire("RW", "rw-gpios", "low");
	wire("RST", "reset-gpios", "high");
	wire("CS1", "cs-gpios", "none");
	for (unsigned int line = 0; line < lines; line++)
		if (cell(panel, "cs-gpios", line * GPIO_CELLS + 2) & GPIO_ACTIVE_LOW)
			active_low |= 1 << line;
	describe_hd61202_module(lines, active_low);
}

/* As wire(), for a property that lists the expander's pins. */
static void wire_to_expander(const char *pin, const char *name, const char *otherwise)
{
	append(module->wiring, " %s=%s", pin, has(name) ? "" : otherwise);
	for (unsigned int i = 0; i < count_cells(panel, name); i++)
		append(module->wiring, "%smcp%u", i ? "," : "", cell(panel, name, i));
}

static void describe_hd61202_backpack(void)
{
	wire_to_expander("D0", "hit,data-pins", "none");
	wire_to_expander("E", "hit,enable-pin", "none");
	wire_to_expander("RS", "hit,rs-pin", "none");
	wire_to_expander("RW", "hit,rw-pin", "low");
	wire_to_expander("RST", "hit,reset-pin", "high");
	wire_to_expander("CS1", "hit,cs-pins", "none");
	describe_hd61202_module(count_cells(panel, "hit,cs-pins"),
				has("hit,cs-active-low") ? ~0U : 0);
}

static void describe_hd66728_parallel(void)
{
	bool four_bit = count_gpios("data-gpios") == 4;

	append(module->options, " bus=%d four_bit=%d", has("wr-gpios") ? 80 : 68, four_bit);
	wire(four_bit ? "D4" : "D0", "data-gpios", "none");
	wire("RS", "rs-gpios", "none");
	wire("CS", "cs-gpios", "low");
	if (has("wr-gpios")) {
		wire("WR", "wr-gpios", "none");
		wire("RD", "rd-gpios", "high");
	} else {
		wire("E", "enable-gpios", "none");
		wire("RW", "rw-gpios", "low");
	}
}

static void describe_hd66728(void)
{
	if (has("reg")) {
		wire_serial("SCL", "SDA", "CS");
		append(module->wiring, " RS=low");
	} else {
		describe_hd66728_parallel();
	}
	if (has("linux,keymap") && !has("spi-3wire"))
		append(module->board, "spi joined;");
	/* A three-wire read takes a second SPI transfer, and the pause before that has no limit. */
	if (has("spi-3wire"))
		append(module->options, " slow_reads");
	if (has("interrupts"))
		append(module->wiring, " IRQ=%u", cell(panel, "interrupts", 0));
	wire("RESET", "reset-gpios", "high");

	append(module->options, " standin");
	copy("hit,id", "id");
	copy("hit,vci-millivolt", "vci_mv");
	copy("hit,mirror-x", "mirror_x");
	copy("hit,mirror-y", "mirror_y");
	copy("hit,centre", "centre");
	copy_from(size_node(), "hactive", "width");
	copy_from(size_node(), "vactive", "height");
	copy_from(size_node(), "hback-porch", "offset");
}

/* The pin is in the pin group of the clock's provider. */
static void wire_clock(void)
{
	int group = follow(follow(panel, "clocks", 0), "pinctrl-0", 0);
	const char *pin = group < 0 ? NULL :
			  fdt_getprop(tree, fdt_first_subnode(tree, group), "pins", NULL);

	if (pin)
		append(module->wiring, " GPCLK=%s", pin + strlen("gpio"));
}

static void describe_upd7228(void)
{
	if (has("data-gpios")) {
		wire("D0", "data-gpios", "none");
		wire("SCK", "strobe-gpios", "none");
		wire("CS0", "cs-gpios", "none");
	} else {
		wire_serial("SCK", "D0", "CS0");
		append(module->wiring, " D1=low D2=%s", has("nec,chip-addresses") ? "high" : "low");
	}
	wire("CD", "cd-gpios", "none");
	wire("BUSY", "busy-gpios", "none");
	wire("RESET", "reset-gpios", "low");
	wire_supply("VLCD", "vlcd-supply");
	/* As in the diagrams, RESET rests high. Without RESET, D1 does. */
	if (has("reset-gpios") && !has("power-supply"))
		append(module->board, "pull %s up5v;", gpio_line(panel, "reset-gpios", 0));
	else if (!has("reset-gpios") && has("data-gpios"))
		append(module->board, "pull %s up;", gpio_line(panel, "data-gpios", 1));
	wire_clock();

	append(module->options, " standin");
	if (!has("nec,chip-addresses") && has("cs-gpios"))
		append(module->options, " chips=%u", count_gpios("cs-gpios"));
	/* The device tree has no property for the gaps of character glass. */
	if (strstr(test_format(",%s,", module->spec.params), ",lcd20x2,"))
		append(module->options, " gaps");
	copy("nec,chip-addresses", "addresses");
	copy("nec,chip-columns", "columns");
	copy("nec,rows", "rows");
	copy("nec,mirror-mask", "ascending");
	copy("nec,bank-swap-mask", "swapped");
	copy("nec,sync-master", "master");
	copy("nec,sync-input", "sync_grounded");
	copy("nec,clock-hz", "clock_hz");
	copy_from(size_node(), "vactive", "height");
	module->width = cell(size_node(), "hactive", 0);
}

static void describe_upd7225(void)
{
	wire_serial("SCK", "SI", "CS0");
	wire("CD", "cd-gpios", "none");
	wire("BUSY", "busy-gpios", "none");
	wire("RESET", "reset-gpios", "high");
	wire_clock();

	if (has("cs-gpios"))
		append(module->options, " chips=%u", count_gpios("cs-gpios"));
	copy("nec,commons", "commons");
	copy("nec,bias", "bias");
	copy("nec,clock-hz", "clock_hz");
	copy("nec,digits", "digits");
	copy("nec,digit-segments", "digit_segments");
}

static const struct chip {
	const char *compatible, *model;
	void (*describe)(void);
} chips[] = {
	{ "hit,hd61202", "hd61202", describe_hd61202 },
	{ "samsung,ks0108", "hd61202", describe_hd61202 },
	{ "retrolcd,hd61202-backpack", "hd61202", describe_hd61202_backpack },
	{ "hit,hd66728", "hd66728", describe_hd66728 },
	{ "nec,upd7228", "upd7228", describe_upd7228 },
	{ "nec,upd7225", "upd7225", describe_upd7225 },
};

static const struct chip *chip_of(const void *fdt, int node)
{
	for (const struct chip *chip = chips; chip < chips + ARRAY_SIZE(chips); chip++)
		if (!fdt_node_check_compatible(fdt, node, chip->compatible))
			return chip;
	return NULL;
}

bool module_fits_node(const void *fdt, int node)
{
	return chip_of(fdt, node);
}

static void place_expander(void)
{
	int bus = fdt_node_offset_by_compatible(tree, -1, "retrolcd,sim-i2c"), node;
	unsigned int count = 0;

	fdt_for_each_subnode(node, tree, bus) {
		if (!chip_of(tree, node) &&
		    fdt_node_check_compatible(tree, node, "microchip,mcp23017"))
			continue;
		CHECK_MSG(!count++, "the simulated Pi has only one MCP23017");
		append(module->board, "expander %u;", cell(node, "reg", 0));
	}
}

static void begin(struct module *next)
{
	module = next;
	memset(module, 0, sizeof(*module));
	module->spec.options = module->options;
	module->spec.wiring = module->wiring;
	module->spec.board = module->board;
}

void module_from_node(struct module *next, const void *fdt, int node, const char *line)
{
	const struct chip *chip = chip_of(fdt, node);
	char *params = next->line;

	begin(next);
	tree = fdt;
	panel = node;
	append(module->line, "%s", line);
	module->spec.overlay = strsep(&params, ",:");
	module->spec.params = params ? params : "";
	module->spec.model = chip->model;
	chip->describe();
	wire_supply("VCC", "power-supply");
	place_expander();
}

void module_from_preset(struct module *next, const char *preset)
{
	begin(next);
	module->spec.preset = preset;
	/* The preset's own layout has no digits, capitals or Ctrl. */
	if (!strcmp(preset, "hd66728"))
		module->spec.params = "keyboard=off,terminal";
	/* Draw ROM text in the stand-in font. The HD66728's presets have that option already. */
	if (!strncmp(preset, "upd7228", strlen("upd7228")))
		append(module->options, " standin");
}

static void add_words(char *rest)
{
	while (rest) {
		const char *word = strsep(&rest, " \t\n");

		if (!strcmp(word, "board")) {
			CHECK_MSG(rest, "MODEL: 'board' needs a command after it");
			module_add_board_command(module, rest);
			return;
		}
		if (isupper((unsigned char)*word))
			append(module->wiring, " %s", word);
		else if (*word)
			append(module->options, " %s", word);
	}
}

void module_alter(struct module *next, const char *words)
{
	char *rest = strdupa(words);

	module = next;
	while (rest)
		add_words(strsep(&rest, ";"));
}

void module_add_board_command(struct module *next, const char *command)
{
	module = next;
	append(module->board, "%s;", command);
}
