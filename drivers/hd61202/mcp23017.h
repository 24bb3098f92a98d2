/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An MCP23017 as 16 outputs that go through a stream of steps. A step is a byte
 * for each port, and one transfer carries many. Bit n of a mask is GPAn, and
 * bit 8 + n is GPBn. The caller serialises.
 */
#ifndef HD61202_MCP23017_H
#define HD61202_MCP23017_H

#include <linux/types.h>

#define MCP23017_PINS		16
#define MCP23017_MAX_MESSAGE	320

struct i2c_client;

/**
 * struct mcp23017 - an expander
 * @client: its device
 * @outputs: the pins in use; the others stay inputs
 * @levels: of the last step; unknown after an error, until the next connect
 * @last_port: the port that changes last in a step
 * @step_ns: the least time that a step takes
 * @joins: the adapter takes any two messages in one transfer
 * @driving: the outputs have been switched on since the last connect
 * @unchecked: steps have been sent since the last look for a brown-out
 * @max_length: of @message
 * @length: of @message so far
 * @message: a register's address, and the steps that have not been sent
 */
struct mcp23017 {
	struct i2c_client *client;
	u16 outputs, levels;
	unsigned int last_port;
	u32 step_ns;
	bool joins, driving, unchecked;
	unsigned int max_length, length;
	u8 message[MCP23017_MAX_MESSAGE];
};

/* In each step, no pin will change after @strobe. Logs what is wrong. */
int mcp23017_probe(struct mcp23017 *mcp, struct i2c_client *client, u16 outputs, u16 strobe);

/* Takes the expander over in any state, and changes no pin. Tells if it drives the outputs. */
int mcp23017_connect(struct mcp23017 *mcp, bool *driven);
/* Sends what is queued, and then drives the outputs. */
int mcp23017_drive(struct mcp23017 *mcp);

/* Queues a step. An error drops the queue. */
int mcp23017_queue(struct mcp23017 *mcp, u16 levels);
int mcp23017_flush(struct mcp23017 *mcp);
/* Flushes, and returns -ECONNRESET if a brown-out has kept any step from the pins. */
int mcp23017_finish(struct mcp23017 *mcp);

#endif
