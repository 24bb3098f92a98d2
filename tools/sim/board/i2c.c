// SPDX-License-Identifier: GPL-2.0-only
/* The I2C adapter, and an MCP23017 with IOCON.BANK clear and without interrupts. */
#include <linux/i2c.h>

#include "board.h"

#define BITS_PER_I2C_BYTE	9
#define PORT_LINES		8

/* Port A's registers. Port B's follow each. */
#define REG_IODIR	0x00
#define REG_IPOL	0x02
#define REG_IOCON	0x0a
#define REG_GPPU	0x0c
#define REG_GPIO	0x12
#define REG_OLAT	0x14
#define REGISTERS	0x16

#define IOCON_SEQOP	BIT(5)

struct bus_state {
	struct i2c_adapter adapter;
	struct board *board;
	u32 bit_ns;

	u8 registers[REGISTERS], pointer;

	struct transfer transfer;
	struct i2c_msg *message;
	unsigned int position, bytes_left;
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
	update_port(bus, 0);
	update_port(bus, 1);
}

/* "expander ADDRESS" and "expander reset" */
int expander_command(struct request *request)
{
	struct board *board = request->board;
	u32 address;

	if (!strcmp(request->argv[1], "reset")) {
		if (!board->expander)
			return refuse(request, "the I2C bus is off");
		power_up(board->expander);
		return 0;
	}
	if (parse_number(request, request->argv[1], 0, 0x7f, &address))
		return -EINVAL;
	board->expander_address = address;
	return 0;
}

static void write_register(struct bus_state *bus, u8 value)
{
	unsigned int port = bus->pointer & 1, reg = bus->pointer - port;

	if (reg == REG_IOCON)
		bus->registers[reg + !port] = value;
	bus->registers[(reg == REG_GPIO ? REG_OLAT : reg) + port] = value;
	update_port(bus, port);
}

static u8 read_register(struct bus_state *bus)
{
	unsigned int port = bus->pointer & 1, i;
	u8 levels = 0;

	if (bus->pointer - port != REG_GPIO)
		return bus->registers[bus->pointer];
	for (i = 0; i < PORT_LINES; i++)
		levels |= line_read(bus->board, LINE_EXPANDER + port * PORT_LINES + i) << i;
	return levels ^ (bus->registers[REG_IPOL + port] & bus->registers[REG_IODIR + port]);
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

	if (!reading && !bus->position) {
		bus->pointer = *byte % REGISTERS;
	} else {
		if (reading)
			*byte = read_register(bus);
		else
			write_register(bus, *byte);
		if (bus->registers[REG_IOCON] & IOCON_SEQOP)
			bus->pointer ^= 1;
		else
			bus->pointer = (bus->pointer + 1) % REGISTERS;
	}

	if (++bus->position == bus->message->len) {
		bus->position = 0;
		bus->message++;
	}
	transfer->next = --bus->bytes_left ? transfer->next + time_to_next_byte(bus) : SIM_NEVER;
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct bus_state *bus = container_of(adapter, struct bus_state, adapter);
	struct board *board = bus->board;
	struct outcome outcome = { .failed = true };
	unsigned int bytes = 0;
	bool answers = true;
	unsigned long flags;
	u64 start, bits;
	int i;

	for (i = 0; i < count; i++) {
		bytes += messages[i].len;
		answers &= messages[i].addr == board->expander_address;
		/* Where nobody answers, the bus's resistors do. */
		if (messages[i].flags & I2C_M_RD)
			memset(messages[i].buf, 0xff, messages[i].len);
	}
	bits = (bytes + count) * BITS_PER_I2C_BYTE + count + 1;

	flags = board_lock(board);
	board->count.i2c_transfers++;
	board->count.i2c_bytes += bytes + count;
	if (answers)
		outcome = fault_transfer(board, BUS_I2C, bytes);
	start = board->now + fault_pause_ns(board);
	bus->message = messages;
	bus->position = 0;
	bus->bytes_left = outcome.bytes;
	bus->transfer.next = outcome.bytes ? start + time_to_next_byte(bus) : SIM_NEVER;
	board->transfers[BUS_I2C] = &bus->transfer;
	do {
		board_unlock(board, flags);
		board_sleep_until(start + bits * bus->bit_ns);
		flags = board_lock(board);
	} while (bus->transfer.next != SIM_NEVER);
	board->transfers[BUS_I2C] = NULL;
	board_unlock(board, flags);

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

static const struct i2c_adapter_quirks quirks = {
	.flags = I2C_AQ_NO_ZERO_LEN,
};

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
	u32 hz = 0;

	if (!board)
		return -EPROBE_DEFER;
	if (!bus)
		return -ENOMEM;
	of_property_read_u32(dev->of_node, "clock-frequency", &hz);
	if (hz < 1000)
		return dev_err_probe(dev, -EINVAL, "clock-frequency must be 1000 or more\n");

	bus->board = board;
	bus->bit_ns = DIV_ROUND_UP(NSEC_PER_SEC, hz);
	bus->transfer.step = end_of_byte;
	bus->adapter.owner = THIS_MODULE;
	bus->adapter.algo = &algorithm;
	bus->adapter.quirks = &quirks;
	bus->adapter.dev.parent = dev;
	bus->adapter.dev.of_node = dev->of_node;
	strscpy(bus->adapter.name, dev_name(dev), sizeof(bus->adapter.name));

	flags = board_lock(board);
	power_up(bus);
	board->expander = bus;
	board_unlock(board, flags);
	return devm_add_action_or_reset(dev, remove_expander, board) ?:
	       devm_i2c_add_adapter(dev, &bus->adapter);
}

static const struct of_device_id i2c_ids[] = {
	{ .compatible = "retrolcd,sim-i2c" },
	{}
};

struct platform_driver i2c_driver = {
	.driver = { .name = "lcdsim-i2c", .of_match_table = i2c_ids },
	.probe = i2c_probe,
};
