/* SPDX-License-Identifier: GPL-2.0-only */
/* For the tests of the host and of the guest: a wiring that only one state of the Pi shows up. */
#ifndef UNSAFE_DIAGRAM_H
#define UNSAFE_DIAGRAM_H

/* The uPD7228's diagram of the earlier releases. Without 3.3 V, nothing holds RESET high. */
#define RESET_THROUGH_THE_BUFFER						\
	"dtoverlay=upd7228,lcd20x2,busy_pin=24,reset_pin=6,clock_pin=4\n"	\
	"Raspberry Pi                                        Module\n"		\
	"5 V     pin  2 ------------------------------------ VDD\n"		\
	"ground  pin  6 ------------------------------------ VSS\n"		\
	"ground         ----------------------------[1k]---- D1 (P/S)\n"	\
	"5 V            ----------------------------[1k]---- D2 (CAE)\n"	\
	"                   +---- 74HCT541 ---+\n"				\
	"5 V            ----| 20 VCC          |\n"				\
	"ground         ----| 10 GND          |\n"				\
	"ground         ----| 1, 19 OE        |\n"				\
	"ground         ----| 8, 9 spare      |\n"				\
	"GPIO 10 pin 19 --->| 2            18 |-----[1k]---> SI (D0)\n"		\
	"GPIO 11 pin 23 --->| 3            17 |------------> SCK\n"		\
	"GPIO 8  pin 24 --->| 4            16 |------------> CS\n"		\
	"GPIO 25 pin 22 --->| 5            15 |------------> C/D\n"		\
	"GPIO 6  pin 31 --->| 6            14 |------------> RESET\n"		\
	"GPIO 4  pin  7 --->| 7            13 |------------> CLOCK\n"		\
	"                   +-----------------+\n"				\
	"GPIO 24 pin 18 <--------------------------[10k]---- BUSY\n"		\
	"GPIO 24 pin 18 ---------------------------[15k]---- ground\n"

#endif
