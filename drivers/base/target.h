/* SPDX-License-Identifier: GPL-2.0-only */
/* The enums that the chips' drivers and the state machine share. */
#ifndef RETROLCD_TARGET_H
#define RETROLCD_TARGET_H

/* The state that a panel is asked to be in. */
enum retrolcd_target {
	RETROLCD_ON,
	RETROLCD_BLANKED,
	RETROLCD_SUSPENDED,
	RETROLCD_OFF,		/* before registration, and at unbind and shutdown */
};

/* When to reset chips that do not answer. RESET is shared, so it also blanks those that work. */
enum retrolcd_reset_policy {
	RETROLCD_RESET_NEVER,
	RETROLCD_RESET_IF_ALL_FAIL,
	RETROLCD_RESET_IF_ANY_FAILS,	/* while other chips work, only once for each failure */
};

#endif
