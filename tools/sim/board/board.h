/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The simulated board. Its time stands still between calls. board_lock() catches up: it first
 * runs the events that have become due, such as the edges of an SPI transfer, each at its own
 * time. So nothing has to spin, and a busy CPU cannot stretch a pulse.
 */
#ifndef BOARD_H
#define BOARD_H

#include <linux/hrtimer.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "../sim.h"

#define MAX_BOARDS	8
#define MAX_PANELS	8
#define MAX_DELAYED	32
#define MAX_WORDS	40
#define MAX_PATHS	1024
#define COMMAND_SIZE	128
#define REPLY_SIZE	(32 * 1024)

#define GPIO_LINES	40
#define EXPANDER_LINES	16
#define CLOCKS		3

enum {
	LINE_CE1 = 7,
	LINE_CE0,
	LINE_MISO,
	LINE_MOSI,
	LINE_SCLK,
	LINE_EXPANDER = GPIO_LINES,
	LINE_LOW = LINE_EXPANDER + EXPANDER_LINES,
	LINE_HIGH,
	LINE_PULLDOWN,
	LINE_PULLUP,
	LINE_SUPPLY,
	LINE_3V3,
	LINE_NONE,
	LINES
};

/* The values of brcm,function. */
enum { FUNCTION_IN, FUNCTION_OUT, FUNCTION_ALT5, FUNCTION_ALT0 = 4, FUNCTIONS = 8 };

/*
 * A "drive" is what one source puts on a line: a strength, plus a level in bit 0. The strongest
 * drive wins.
 */
enum {
	DRIVE_NONE = 0,
	DRIVE_INNER_PULL = 2,
	DRIVE_OUTER_PULL = 4,
	DRIVE_RESISTOR = 6,
	DRIVE_STRONG = 8,
};

enum provider {
	PROVIDER_GPIO, PROVIDER_SPI, PROVIDER_I2C, PROVIDER_CLOCK, PROVIDER_SUPPLY,
	PROVIDER_BACKLIGHT, PROVIDERS
};

enum pi_state { PI_RUNNING, PI_HALTED, PI_BOOTING, PI_5V_ONLY };

enum bus { BUS_SPI, BUS_I2C, BUSES };

struct line {
	u8 function;
	bool latch;			/* the level in FUNCTION_OUT */
	u8 peripheral;			/* the drive in FUNCTION_ALT0 */
	u8 inner_pull, outer_pull;
	bool pulled_to_5v;		/* the outer pull-up does not need 3.3 V */
	u8 twin;			/* the line that this one is shorted to, or itself */
	u8 wire;			/* whose pins this line reaches: its own, unless swapped */
	u8 stuck;			/* a drive */
	enum sim_level level;		/* ignoring what the panels drive */
	u32 rises;
	u32 lose_in;			/* pulses until one is lost */
	bool idle_level, losing;
};

struct panel {
	struct sim sim;
	u32 pins[LINES];		/* the pins on each line */
	u32 inverted;
	u8 vcc_line, vlcd_line, clock_line;
	bool connected, power_cut, absent, absent_level;
	char snapshot[REPLY_SIZE / 2];
	u8 snapshot_dots[SIM_MAX_DOTS];
};

struct board;

/* A transfer in progress. step() runs the event that is due at @next, and advances @next. */
struct transfer {
	u64 next;
	void (*step)(struct board *board, struct transfer *transfer);
};

struct bus_fault {
	u32 countdown;
	bool silent, forever, partial, timeout;
};

/* In the masks, bit n is GPIO n. */
struct faults {
	struct bus_fault bus[BUSES];
	u64 request, direction, write, read;
	bool irq, clock, supply, disable, setup, select, backlight;
	u32 pause_one_in, pause_us, stall_in;
	u32 path;			/* if not 0, fail only this call path: see paths.c */
};

struct paths {
	unsigned int count;
	u32 hashes[MAX_PATHS];
};

/* How much of a transfer happens, and what it reports. */
struct outcome {
	unsigned int bytes;
	bool failed, timed_out;
};

struct delayed {
	struct panel *panel;
	u64 when;			/* a time, or a delay if @on_suspend */
	bool on_suspend;
	char text[COMMAND_SIZE];
};

struct board {
	unsigned int index;
	raw_spinlock_t lock;		/* everything below but the last four */
	struct hrtimer timer;

	u64 now, timer_expiry;
	struct line lines[LINES];
	enum pi_state pi_state;
	struct line running_lines[GPIO_LINES];	/* as Linux left them, in the other states */
	struct panel *panels[MAX_PANELS];
	unsigned int panel_count;
	struct transfer *transfers[BUSES];
	struct delayed delayed[MAX_DELAYED];
	unsigned int delayed_count;
	u64 next_delayed;

	/* Bit n is GPIO n. */
	u64 requested;
	struct {
		struct irq_domain *domain;
		u64 used, unmasked, levels, latched;
		u64 rising, falling, high, low;
	} irq;

	bool no_3wire, joined, pi5;
	bool idle;			/* the bus clocks are slower than asked */
	struct {
		u32 hz, max_bytes, max_messages;
		u32 hidden_bytes, hidden_writes;	/* the adapter's undeclared limits */
		u32 number;				/* from the command "adapter" */
	} i2c;
	u8 expander_address;
	bool expander_is_pcf8574;
	struct bus_state *expander;
	u32 clock_hz[CLOCKS];
	bool backlight_on;

	struct faults faults;
	u32 seed;
	bool held[PROVIDERS];
	struct device *providers[PROVIDERS];

	struct {
		u64 gpio_sets, gpio_gets, gpio_turns, irqs_off_calls, interrupts;
		u64 spi_messages, spi_transfers, spi_bytes, i2c_transfers, i2c_bytes;
		u64 i2c_refusals, i2c_writes, i2c_stray_writes;
		u64 neighbour_transfers, neighbour_errors, neighbour_wait_ns;
		u64 faults, pauses, replay_ns;
		u32 spi_write_hz, spi_read_hz, i2c_longest;
	} count;
	struct paths paths;

	struct platform_device *device;
	struct platform_device *adapter;	/* an I2C adapter with no device tree */
	struct neighbour *neighbour;
	struct regulator *other_user;
};

struct request {
	struct board *board;
	struct panel *panel;
	int argc;
	char **argv;
	const void *blob;		/* what follows the request's line */
	size_t blob_size;
	struct sim_text *out;
};

/* A command that may sleep runs without the board's lock, and cannot be delayed. */
struct command {
	const char *name;
	u8 min_words, max_words;
	bool sleeps;
	int (*run)(struct request *request);
};

extern struct board boards[MAX_BOARDS];
extern const struct command board_commands[], panel_commands[], system_commands[];
extern struct platform_driver gpio_driver, spi_driver, i2c_driver, clock_driver, supply_driver,
	backlight_driver, tree_driver, system_driver;

/* requests.c */
int request_run(char *text, size_t size, struct sim_text *out);
void request_run_delayed(struct board *board, struct delayed *delayed);
int request_delay(struct request *request);
int request_join(struct request *request, int first, char *text);
__printf(2, 3) int refuse(struct request *request, const char *format, ...);
int parse_number(struct request *request, const char *word, u32 low, u32 high, u32 *value);
int parse_line(struct request *request, const char *word);
int parse_choice(struct request *request, const char *word, const char *const *choices);

/* time.c */
void board_init(struct board *board, unsigned int index);
void board_reset(struct board *board);
unsigned long board_lock(struct board *board) __acquires(&board->lock);
void board_unlock(struct board *board, unsigned long flags) __releases(&board->lock);
void board_advance(struct board *board, u64 when);
void board_sleep_until(u64 when);
u32 board_bus_period(const struct board *board, u32 asked_ns);
void board_find_next_delayed(struct board *board);
void board_fell_asleep(struct board *board);
__printf(3, 4) void board_breach(struct board *board, const char *rule, const char *format, ...);

/* lines.c */
void lines_reset(struct board *board);
u8 line_boot_pull(unsigned int line);
void lines_heal(struct board *board);
void line_short(struct board *board, unsigned int a, unsigned int b);
void line_update(struct board *board, unsigned int line);
void line_deliver(struct board *board, unsigned int line, enum sim_level level);
bool line_read(struct board *board, unsigned int line);
void panel_update_power(struct board *board, struct panel *panel);
void panel_update_pins(struct board *board, struct panel *panel);
void lines_update_clocks(struct board *board);
void lines_update_owners(struct board *board);

/* faults.c */
int fault_fail(struct request *request);
int fault_stuck(struct request *request);
int fault_short(struct request *request);
int fault_swap(struct request *request);
int fault_lose(struct request *request);
int fault_glitch(struct request *request);
int fault_pauses(struct request *request);
int fault_stall(struct request *request);
int fault_heal(struct request *request);
struct outcome fault_transfer(struct board *board, enum bus bus, unsigned int bytes);
int fault_check(struct board *board, bool failing);
u64 fault_pause_ns(struct board *board);

/* paths.c */
int path_fail(struct request *request);
bool path_is_chosen(struct board *board);

/* panic.c */
int panic_watch(void);

/* panels.c */
int panel_add(struct request *request);
int panel_pass_on(struct request *request);
void panels_count(struct board *board, unsigned int *dots, unsigned int *breaches);
void panels_free(struct board *board);

/* irq.c */
struct gpio_chip;
void irq_describe(struct gpio_chip *chip);
int irq_start(struct device *dev, struct board *board, struct gpio_chip *chip);
u64 irq_poll(struct board *board);

/* pinctrl.c */
int pins_register(struct device *dev, struct board *board);

/* i2c.c */
int i2c_command(struct request *request);
int expander_command(struct request *request);

/* power.c */
int pi_command(struct request *request);

/* supply.c */
int supply_command(struct request *request);

/* gpio.c */
extern const bool gpio_writes_can_fail;

/* neighbour.c */
int neighbour_command(struct request *request);
void neighbour_stop(struct board *board);

/* providers.c */
struct board *provider_board(struct device *dev, enum provider provider);
int provider_hold(struct request *request);
int provider_release(struct request *request);
int provider_adapter(struct request *request);
int providers_remove(struct request *request);

/* tree.c */
#ifdef CONFIG_OF
int tree_plug(struct request *request);
void tree_unplug(struct board *board);
u32 tree_next_phandle(void);
#else
static inline int tree_plug(struct request *request)
{
	return refuse(request, "this kernel has no device tree");
}

static inline void tree_unplug(struct board *board) { }
static inline u32 tree_next_phandle(void) { return 0; }
#endif

/* hdmi.c */
int hdmi_set(struct device *parent, bool present);
int hdmi_node(void);

/* trace.c */
int trace_command(struct request *request);

/* wakeups.c */
int wakeups_count(struct request *request);

#endif
