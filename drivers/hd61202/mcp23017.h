/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * An MCP23017 as 16 outputs. A step sets all of them, with a byte for each port, and one transfer
 * carries many steps. Bit n of a mask is GPAn, and bit 8 + n is GPBn. The caller serialises.
 */
#ifndef HD61202_MCP23017_H
#define HD61202_MCP23017_H

#include <linux/types.h>

#define MCP23017_PINS		16
#define MCP23017_MAX_MESSAGE	320

struct i2c_client;

struct mcp23017 {
	struct i2c_client *client;
	u16 outputs;		/* the caller sets this before probe; other pins stay inputs */
	u16 levels;		/* of the last step; after an error, unknown until a connect */
	unsigned int last_port;	/* the port that changes last in a step */
	u32 step_ns;		/* the least time that a step takes */
	bool joins;		/* the adapter takes any two messages in one transfer */
	bool driving;		/* the outputs have been enabled since the last connect */
	bool unchecked;		/* steps have been sent since the last check for a brown-out */
	unsigned int max_length, length;
	u8 message[MCP23017_MAX_MESSAGE];	/* a register's address, and the unsent steps */
};

/* In each step, no pin will change after the pin @strobe. Logs what is wrong. */
int mcp23017_probe(struct mcp23017 *mcp, struct i2c_client *client, u16 strobe);

/* Takes the expander over in any state, and changes no pin. Sets @driven if its outputs are on. */
int mcp23017_connect(struct mcp23017 *mcp, bool *driven);
/* Sends what is queued, and then drives the outputs. */
int mcp23017_drive(struct mcp23017 *mcp);

/* Queues a step. An error drops the queue. */
int mcp23017_queue(struct mcp23017 *mcp, u16 levels);
int mcp23017_flush(struct mcp23017 *mcp);
/* Flushes, and returns -ECONNRESET if a brown-out has kept any step from the pins. */
int mcp23017_finish(struct mcp23017 *mcp);

#endif
