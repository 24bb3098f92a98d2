// SPDX-License-Identifier: GPL-2.0-only
#include <linux/i2c.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "../base/property.h"
#include "mcp23017.h"

#define PORTS			2
#define PORT_PINS		8

/* Port A's registers while IOCON.BANK is clear. Each of port B's is at the next address. */
#define REG_IODIR		0x00
#define REG_IOCON		0x0a
#define REG_OLAT		0x14
/* IOCON's address while BANK is set. Otherwise this is GPINTENB, where a 0 does no harm. */
#define REG_BANKED_IOCON	0x05

/* With this bit set, the register pointer alternates between the two ports. */
#define IOCON_SEQOP		BIT(5)

#define FIRST_ADDRESS		0x20
#define LAST_ADDRESS		0x27
#define FASTEST_BUS_HZ		1700000
/* A lower number is a rate in kHz. */
#define SLOWEST_STATED_HZ	2000
/* A step is a byte for each port, and each byte has an acknowledgment bit. */
#define STEP_BITS		(PORTS * 9)
/* An adapter's divider may round the clock up. */
#define BUS_TOLERANCE_PERCENT	10
/* The longest that other I2C devices wait. At 400 kHz, about half a page of 128x64 fits. */
#define LONGEST_MESSAGE_NS	(6500 * NSEC_PER_USEC)
/* A register and whole steps that fit one USB report: 61 bytes on a CP2112, 60 on an MCP2221. */
#define SHORT_MESSAGE		59

static u8 port_of(u16 pins, unsigned int port)
{
	return pins >> (port * PORT_PINS);
}

static int mcp23017_transfer(struct mcp23017 *mcp, struct i2c_msg *messages, int count)
{
	int sent = i2c_transfer(mcp->client->adapter, messages, count);

	if (sent < 0)
		return sent;
	return sent == count ? 0 : -EIO;
}

static struct i2c_msg message_of(const struct mcp23017 *mcp, u8 *bytes, u16 length, u16 flags)
{
	return (struct i2c_msg){
		.addr = mcp->client->addr, .flags = flags, .len = length, .buf = bytes,
	};
}

static int mcp23017_transfer_two(struct mcp23017 *mcp, struct i2c_msg first, struct i2c_msg second)
{
	struct i2c_msg messages[] = { first, second };
	int err;

	if (mcp->joins) {
		err = mcp23017_transfer(mcp, messages, ARRAY_SIZE(messages));
		if (err != -EOPNOTSUPP)
			return err;
		/* USB adapters declare no quirks, but refuse this before they send anything. */
		mcp->joins = false;
		mcp->max_length = min_t(unsigned int, mcp->max_length, SHORT_MESSAGE);
	}

	err = mcp23017_transfer(mcp, &messages[0], 1);
	if (err)
		return err;
	return mcp23017_transfer(mcp, &messages[1], 1);
}

/*
 * A brown-out clears SEQOP. The bytes would then run through all registers, and could make the
 * LCD and the expander drive the data lines against each other. So set SEQOP before each message.
 */
static int mcp23017_write_ports(struct mcp23017 *mcp, u8 *bytes, u16 length)
{
	u8 mode[] = { REG_IOCON, IOCON_SEQOP };

	return mcp23017_transfer_two(mcp, message_of(mcp, mode, sizeof(mode), 0),
				     message_of(mcp, bytes, length, 0));
}

static int mcp23017_read_registers(struct mcp23017 *mcp, u8 reg, void *values, u16 count)
{
	return mcp23017_transfer_two(mcp, message_of(mcp, &reg, sizeof(reg), 0),
				     message_of(mcp, values, count, I2C_M_RD));
}

static int mcp23017_read_ports(struct mcp23017 *mcp, u8 reg, u16 *pins)
{
	__le16 ports;
	int err = mcp23017_read_registers(mcp, reg, &ports, sizeof(ports));

	if (err)
		return err;
	*pins = le16_to_cpu(ports);
	return 0;
}

/* Another program may have left BANK set, which moves every register. */
static int mcp23017_set_mode(struct mcp23017 *mcp)
{
	u8 unbank[] = { REG_BANKED_IOCON, 0 }, mode[] = { REG_IOCON, IOCON_SEQOP };

	return mcp23017_transfer_two(mcp, message_of(mcp, unbank, sizeof(unbank), 0),
				     message_of(mcp, mode, sizeof(mode), 0));
}

/* A brown-out makes every pin an input, and then steps reach no pin. */
static int mcp23017_check_directions(struct mcp23017 *mcp)
{
	u8 inputs;
	int err;

	mcp->unchecked = false;
	err = mcp23017_read_registers(mcp, REG_IODIR + mcp->last_port, &inputs, sizeof(inputs));
	if (err)
		return err;
	return inputs == port_of(~mcp->outputs, mcp->last_port) ? 0 : -ECONNRESET;
}

static int mcp23017_send_steps(struct mcp23017 *mcp, u8 *message, unsigned int length)
{
	int err;

	mcp->unchecked = mcp->driving;
	err = mcp23017_write_ports(mcp, message, length);

	/*
	 * If the adapter cannot join two messages, a brown-out can come just after SEQOP is set.
	 * Nothing prevents that, so check now, before another message can set more wrong pins.
	 */
	return !err && !mcp->joins && mcp->unchecked ? mcp23017_check_directions(mcp) : err;
}

int mcp23017_flush(struct mcp23017 *mcp)
{
	unsigned int length = mcp->length, at;
	int err;

	if (!length)
		return 0;
	mcp->length = 0;
	err = mcp23017_send_steps(mcp, mcp->message, length);
	if (length <= SHORT_MESSAGE || (err != -EINVAL && err != -EOPNOTSUPP))
		return err;

	/*
	 * The adapter has a limit that it did not declare, and has sent no step. Each piece has
	 * equally many bytes for both ports, so the next piece starts at the same register.
	 */
	mcp->max_length = SHORT_MESSAGE;
	for (at = 0, err = 0; at + 1 < length && !err; at += SHORT_MESSAGE - 1) {
		mcp->message[at] = mcp->message[0];
		err = mcp23017_send_steps(mcp, mcp->message + at,
					  min_t(unsigned int, length - at, SHORT_MESSAGE));
	}
	return err;
}

int mcp23017_queue(struct mcp23017 *mcp, u16 levels)
{
	unsigned int first_port = !mcp->last_port;

	/*
	 * A message can skip its first port if that port has not changed. The step is still long
	 * enough, because the message's address takes longer than the skipped byte.
	 */
	if (!mcp->length && !port_of(levels ^ mcp->levels, first_port))
		first_port = mcp->last_port;
	if (!mcp->length)
		mcp->message[mcp->length++] = REG_OLAT + first_port;
	if (first_port != mcp->last_port)
		mcp->message[mcp->length++] = port_of(levels, first_port);
	mcp->levels = levels;
	mcp->message[mcp->length++] = port_of(levels, mcp->last_port);
	return mcp->length + PORTS > mcp->max_length ? mcp23017_flush(mcp) : 0;
}

int mcp23017_finish(struct mcp23017 *mcp)
{
	int err = mcp23017_flush(mcp);

	return !err && mcp->unchecked ? mcp23017_check_directions(mcp) : err;
}

int mcp23017_connect(struct mcp23017 *mcp, bool *driven)
{
	int err = mcp23017_set_mode(mcp);
	u16 inputs;

	mcp->driving = false;
	if (err)
		return err;
	err = mcp23017_read_ports(mcp, REG_IODIR, &inputs);
	if (err)
		return err;
	*driven = !(inputs & mcp->outputs);
	return mcp23017_read_ports(mcp, REG_OLAT, &mcp->levels);
}

int mcp23017_drive(struct mcp23017 *mcp)
{
	/* The strobe's port comes first: while E floats, the LCD may drive the data lines. */
	u8 directions[] = {
		REG_IODIR + mcp->last_port,
		port_of(~mcp->outputs, mcp->last_port), port_of(~mcp->outputs, !mcp->last_port),
	};
	int err = mcp23017_flush(mcp);

	if (err)
		return err;
	mcp->driving = true;
	return mcp23017_write_ports(mcp, directions, sizeof(directions));
}

/* Returns the bus's clock, or else @hz. A multiplexer's bus has its parent's clock. */
static u32 bus_hz(struct i2c_adapter *adapter, u32 hz)
{
	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);
	device_property_read_u32(&adapter->dev, "clock-frequency", &hz);
	return hz;
}

static u32 step_ns_at(u32 hz)
{
	return STEP_BITS * (NSEC_PER_SEC / max(hz, 1000U));
}

/* @hz is 0 if the bus's clock is unknown. */
static int mcp23017_fit_adapter(struct mcp23017 *mcp, struct i2c_adapter *adapter, u32 hz)
{
	const struct i2c_adapter_quirks *quirks = adapter->quirks;
	/* An unknown clock counts as fast for the busy time, and as slow for a message's length. */
	u32 fastest = hz ? hz : FASTEST_BUS_HZ, slowest = hz ? hz : I2C_MAX_STANDARD_MODE_FREQ;
	u32 steps;

	/* A device's driver cannot lower the bus's clock, so there is no safe value to use. */
	if (hz > FASTEST_BUS_HZ)
		return retrolcd_invalid(&mcp->client->dev, "the I2C bus's clock-frequency",
					"an MCP23017 takes at most %u, not %u", FASTEST_BUS_HZ, hz);

	steps = max_t(u32, LONGEST_MESSAGE_NS / step_ns_at(slowest), 1);
	mcp->step_ns = step_ns_at(fastest) * 100 / (100 + BUS_TOLERANCE_PERCENT);
	mcp->max_length = min_t(u32, 1 + PORTS * steps, MCP23017_MAX_MESSAGE);
	mcp->joins = !quirks || (quirks->max_num_msgs != 1 &&
				 !(quirks->flags & (I2C_AQ_COMB | I2C_AQ_NO_REP_START)));
	if (quirks && quirks->max_write_len)
		mcp->max_length = min_t(u32, mcp->max_length, quirks->max_write_len);

	if (!i2c_check_functionality(adapter, I2C_FUNC_I2C) || mcp->max_length < 1 + PORTS)
		return dev_err_probe(&mcp->client->dev, -EOPNOTSUPP,
				     "the I2C adapter cannot send a plain message of 3 bytes\n");
	return 0;
}

/*
 * Other expanders use the same addresses, but only an MCP23017 shows IOCON in two registers.
 * Reads alone cannot tell them apart, and a PCF8574 puts the bytes written here on its pins.
 */
static int mcp23017_detect(struct mcp23017 *mcp)
{
	struct i2c_client *client = mcp->client;
	int err = mcp23017_set_mode(mcp);
	u8 modes[PORTS];

	if (!err)
		err = mcp23017_read_registers(mcp, REG_IOCON, modes, sizeof(modes));
	if (!err && modes[0] == IOCON_SEQOP && modes[1] == IOCON_SEQOP)
		return 0;

	if (err)
		dev_err(&client->dev, "no MCP23017 answers at address 0x%02x (%pe)\n", client->addr,
			ERR_PTR(err));
	else
		dev_err(&client->dev,
			"no MCP23017 answers at address 0x%02x, but something does; its outputs may have changed\n",
			client->addr);
	/* Do not return the adapter's error: the driver core would drop an -ENXIO in silence. */
	return -EREMOTEIO;
}

/*
 * With new_device, the address and the clock are typed by hand. Detection writes, so a slip in the
 * address could change an EEPROM. A device tree may have any address, for an address translator.
 */
static int mcp23017_check_typed_values(struct i2c_client *client, u32 *hz)
{
	if (!is_software_node(dev_fwnode(&client->dev)))
		return 0;
	if (client->addr < FIRST_ADDRESS || client->addr > LAST_ADDRESS)
		return retrolcd_invalid(&client->dev, "the address",
					"an MCP23017 is at %#x to %#x, not %#x", FIRST_ADDRESS,
					LAST_ADDRESS, client->addr);
	return retrolcd_read_u32(&client->dev, "clock-frequency", SLOWEST_STATED_HZ, FASTEST_BUS_HZ,
				 hz);
}

int mcp23017_probe(struct mcp23017 *mcp, struct i2c_client *client, u16 strobe)
{
	u32 hz = 0;

	mcp->client = client;
	mcp->last_port = __ffs(strobe) / PORT_PINS;
	return mcp23017_check_typed_values(client, &hz) ?:
	       mcp23017_fit_adapter(mcp, client->adapter, bus_hz(client->adapter, hz)) ?:
	       mcp23017_detect(mcp);
}
