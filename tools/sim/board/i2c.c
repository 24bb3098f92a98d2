// SPDX-License-Identifier: GPL-2.0-only
/* The I2C adapter, and an MCP23017 without its interrupts. */
#include <linux/i2c.h>

#include "board.h"

#define BITS_PER_I2C_BYTE	9
#define PORT_LINES		8

/* Port A's registers while IOCON.BANK is clear. Each of port B's is at the next address. */
#define REG_IODIR	0x00
#define REG_IPOL	0x02
#define REG_IOCON	0x0a
#define REG_GPPU	0x0c
#define REG_INTF	0x0e
#define REG_INTCAP	0x10
#define REG_GPIO	0x12
#define REG_OLAT	0x14
#define REGISTERS	0x16

/* While BANK is set, each port's registers are together, and port B's start here. */
#define BANK_B		0x10
#define BANK_REGISTERS	(REGISTERS / 2)

#define IOCON_UNUSED	BIT(0)
#define IOCON_SEQOP	BIT(5)
#define IOCON_BANK	BIT(7)

struct bus_state {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct board *board;
	u32 asked_bit_ns, bit_ns;
	u32 brown_out_in;		/* transfers */

	u8 registers[REGISTERS], pointer;

	struct transfer transfer;
	struct i2c_msg *message;
	unsigned int position, bytes_left;
	bool cut_short;
};

static void update_port(struct bus_state *bus, unsigned int port)
{
	const u8 *registers = bus->registers + port;
	unsigned int i;

	for (i = 0; i < PORT_LINES; i++) {
		unsigned int index = LINE_EXPANDER + port * PORT_LINES + i;
		struct line *line = &bus->board->lines[index];

		line->function = registers[REG_IODIR] & BIT(i) ? FUNCTION_IN : FUNCTION_OUT;
		line->latch = registers[REG_OLAT] & BIT(i);
		line->inner_pull = registers[REG_GPPU] & BIT(i) ? DRIVE_INNER_PULL | 1 : DRIVE_NONE;
		line_update(bus->board, index);
	}
}

static void power_up(struct bus_state *bus)
{
	memset(bus->registers, 0, sizeof(bus->registers));
	bus->registers[REG_IODIR] = 0xff;
	bus->registers[REG_IODIR + 1] = 0xff;
	bus->pointer = 0;
	update_port(bus, 0);
	update_port(bus, 1);
}

/* The expander forgets the current transfer, and acknowledges none of the remaining bytes. */
static void brown_out(struct bus_state *bus)
{
	power_up(bus);
	if (bus->bytes_left) {
		bus->cut_short = true;
		bus->bytes_left = 0;
		bus->transfer.next = SIM_NEVER;
	}
}

/* "expander ADDRESS", "expander pcf8574" and "expander reset [N]" */
int expander_command(struct request *request)
{
	struct board *board = request->board;
	u32 address;

	if (!strcmp(request->argv[1], "reset")) {
		if (!board->expander)
			return refuse(request, "the I2C bus is off");
		if (request->argc > 2)
			return parse_number(request, request->argv[2], 1, U32_MAX,
					    &board->expander->brown_out_in);
		brown_out(board->expander);
		return 0;
	}
	if (!strcmp(request->argv[1], "pcf8574")) {
		board->expander_is_pcf8574 = true;
		return 0;
	}
	if (parse_number(request, request->argv[1], 0, 0x7f, &address))
		return -EINVAL;
	board->expander_address = address;
	return 0;
}

/* "i2c hz|bytes|messages|hidden_bytes|hidden_writes N" */
int i2c_command(struct request *request)
{
	static const char *const names[] = {
		"hz", "bytes", "messages", "hidden_bytes", "hidden_writes", NULL
	};
	struct board *board = request->board;
	u32 *settings[] = {
		&board->i2c.hz, &board->i2c.max_bytes, &board->i2c.max_messages,
		&board->i2c.hidden_bytes, &board->i2c.hidden_writes,
	};
	int which = parse_choice(request, request->argv[1], names);

	if (which < 0)
		return which;
	return parse_number(request, request->argv[2], 1, which ? U16_MAX : U32_MAX,
			    settings[which]);
}

static bool is_banked(const struct bus_state *bus)
{
	return bus->registers[REG_IOCON] & IOCON_BANK;
}

/* Returns the index in registers[] for the address pointer, or records a breach and returns -1. */
static int find_register(struct bus_state *bus)
{
	unsigned int port = bus->pointer / BANK_B, number = bus->pointer % BANK_B;

	if (!is_banked(bus) && bus->pointer < REGISTERS)
		return bus->pointer;
	if (is_banked(bus) && port < 2 && number < BANK_REGISTERS)
		return 2 * number + port;
	board_breach(bus->board, "register", "the MCP23017 has none at %02X", bus->pointer);
	return -1;
}

static void step_pointer(struct bus_state *bus)
{
	if (bus->registers[REG_IOCON] & IOCON_SEQOP)
		bus->pointer ^= !is_banked(bus);
	else if (!is_banked(bus))
		bus->pointer = (bus->pointer + 1) % REGISTERS;
	else if (++bus->pointer % BANK_B == BANK_REGISTERS)
		bus->pointer = bus->pointer < BANK_B ? BANK_B : 0;
}

static void write_register(struct bus_state *bus, unsigned int index, u8 value)
{
	unsigned int port = index & 1, reg = index - port;

	if (reg == REG_INTF || reg == REG_INTCAP)
		return;
	if (reg == REG_IOCON) {
		value &= ~IOCON_UNUSED;
		bus->registers[reg + !port] = value;
	}
	bus->registers[(reg == REG_GPIO ? REG_OLAT : reg) + port] = value;
	update_port(bus, port);
}

static u8 read_register(struct bus_state *bus, unsigned int index)
{
	unsigned int port = index & 1, i;
	u8 levels = 0;

	if (index - port != REG_GPIO)
		return bus->registers[index];
	for (i = 0; i < PORT_LINES; i++)
		levels |= line_read(bus->board, LINE_EXPANDER + port * PORT_LINES + i) << i;
	return levels ^ (bus->registers[REG_IPOL + port] & bus->registers[REG_IODIR + port]);
}

/* A PCF8574 has no registers. Each byte sets its eight pins: low, or weakly high. */
static void access_pcf8574(struct bus_state *bus, u8 *byte, bool reading)
{
	if (reading) {
		*byte = read_register(bus, REG_GPIO);
		return;
	}
	bus->registers[REG_IODIR] = *byte;
	bus->registers[REG_GPPU] = *byte;
	update_port(bus, 0);
}

/* A start condition and the address come before a message's first byte. */
static u32 time_to_next_byte(const struct bus_state *bus)
{
	return bus->bit_ns * (bus->position ? BITS_PER_I2C_BYTE : 2 * BITS_PER_I2C_BYTE + 1);
}

static void end_of_byte(struct board *board, struct transfer *transfer)
{
	struct bus_state *bus = container_of(transfer, struct bus_state, transfer);
	u8 *byte = &bus->message->buf[bus->position];
	bool reading = bus->message->flags & I2C_M_RD;

	if (board->expander_is_pcf8574) {
		access_pcf8574(bus, byte, reading);
	} else if (!reading && !bus->position) {
		bus->pointer = *byte;
	} else {
		int index = find_register(bus);

		if (index >= 0 && reading)
			*byte = read_register(bus, index);
		else if (index >= 0)
			write_register(bus, index, *byte);
		step_pointer(bus);
	}

	if (++bus->position == bus->message->len) {
		bus->position = 0;
		bus->message++;
	}
	transfer->next = --bus->bytes_left ? transfer->next + time_to_next_byte(bus) : SIM_NEVER;
}

/* Gives the errors of Linux's drivers for the CP2112 and the MCP2221. */
static int check_hidden_limits(struct board *board, const struct i2c_msg *messages, int count)
{
	unsigned int writes = 0, longest = 0;
	unsigned long flags;
	int i, err = 0;

	for (i = 0; i < count; i++) {
		if (messages[i].flags & I2C_M_RD)
			continue;
		writes++;
		longest = max_t(unsigned int, longest, messages[i].len);
	}

	flags = board_lock(board);
	if (board->i2c.hidden_writes && writes > board->i2c.hidden_writes)
		err = -EOPNOTSUPP;
	else if (board->i2c.hidden_bytes && longest > board->i2c.hidden_bytes)
		err = -EINVAL;
	board->count.i2c_refusals += !!err;
	board_unlock(board, flags);
	return err;
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct bus_state *bus = container_of(adapter, struct bus_state, adapter);
	struct board *board = bus->board;
	struct outcome outcome = { .failed = true };
	unsigned int bytes = 0, writes = 0;
	bool answers = true;
	unsigned long flags;
	u64 start, bits;
	int i, err;

	err = check_hidden_limits(board, messages, count);
	if (err)
		return err;
	for (i = 0; i < count; i++) {
		bytes += messages[i].len;
		answers &= messages[i].addr == board->expander_address;
		/* If no device answers, the bus's pull-up resistors supply the bits. */
		if (messages[i].flags & I2C_M_RD)
			memset(messages[i].buf, 0xff, messages[i].len);
		else
			writes++;
	}
	bits = (bytes + count) * BITS_PER_I2C_BYTE + count + 1;

	flags = board_lock(board);
	board->count.i2c_transfers++;
	board->count.i2c_writes += writes;
	board->count.i2c_stray_writes += answers ? 0 : writes;
	board->count.i2c_bytes += bytes + count;
	board->count.i2c_longest = max(board->count.i2c_longest, bytes + count);
	if (bus->brown_out_in && !--bus->brown_out_in)
		brown_out(bus);
	if (answers)
		outcome = fault_transfer(board, BUS_I2C, bytes);
	start = board->now + fault_pause_ns(board);
	bus->bit_ns = board_bus_period(board, bus->asked_bit_ns);
	bus->message = messages;
	bus->position = 0;
	bus->cut_short = false;
	bus->bytes_left = outcome.bytes;
	bus->transfer.next = outcome.bytes ? start + time_to_next_byte(bus) : SIM_NEVER;
	board->transfers[BUS_I2C] = &bus->transfer;
	do {
		board_unlock(board, flags);
		board_sleep_until(start + bits * bus->bit_ns);
		flags = board_lock(board);
	} while (bus->transfer.next != SIM_NEVER);
	board->transfers[BUS_I2C] = NULL;
	outcome.failed |= bus->cut_short;
	board_unlock(board, flags);

	if (outcome.timed_out)
		return -ETIMEDOUT;
	return outcome.failed ? -EREMOTEIO : count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | (I2C_FUNC_SMBUS_EMUL & ~I2C_FUNC_SMBUS_QUICK);
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = i2c_xfer,
	.functionality = i2c_functionality,
};

static void remove_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

static void remove_expander(void *data)
{
	struct board *board = data;
	unsigned long flags = board_lock(board);

	board->expander = NULL;
	board_unlock(board, flags);
}

static int i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board *board = provider_board(dev, PROVIDER_I2C);
	struct bus_state *bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	unsigned long flags;
	u32 hz;
	int err;

	if (!board)
		return -EPROBE_DEFER;
	if (!bus)
		return -ENOMEM;
	hz = board->i2c.hz;
	if (!hz && !dev->of_node)
		hz = I2C_MAX_STANDARD_MODE_FREQ;
	if (!hz)
		of_property_read_u32(dev->of_node, "clock-frequency", &hz);
	if (hz < 1000)
		return dev_err_probe(dev, -EINVAL, "clock-frequency must be 1000 or more\n");

	bus->board = board;
	bus->asked_bit_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
	bus->transfer.step = end_of_byte;
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &algorithm;
	bus->quirks.flags = I2C_AQ_NO_ZERO_LEN;
	bus->quirks.max_write_len = board->i2c.max_bytes;
	bus->quirks.max_num_msgs = board->i2c.max_messages;
	bus->adapter.quirks = &bus->quirks;
	/* The first board's adapter is bus 1, as on a Pi. */
	bus->adapter.nr = dev->of_node ? board->index + 1 : board->i2c.number;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, dev_name(dev), sizeof(bus->adapter.name));

	flags = board_lock(board);
	power_up(bus);
	board->expander = bus;
	board_unlock(board, flags);
	err = devm_add_action_or_reset(dev, remove_expander, board);
	if (err)
		return err;
	err = i2c_add_numbered_adapter(&bus->adapter);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, remove_adapter, &bus->adapter);
}

static const struct of_device_id i2c_ids[] = {
	{ .compatible = "retrolcd,sim-i2c" },
	{}
};

struct platform_driver i2c_driver = {
	.driver = { .name = "lcdsim-i2c", .of_match_table = i2c_ids },
	.probe = i2c_probe,
};
