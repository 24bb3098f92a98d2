/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a chip driver needs of the core. The core owns state, power and health;
 * a driver describes its chip and encodes commands. The symbols are internal to
 * retrolcd's modules, and in a namespace of their own.
 */
#ifndef RETROLCD_H
#define RETROLCD_H

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include <drm/drm_device.h>

#include "../base/property.h"
#include "../bus/pins.h"
#include "plan.h"
#include "state.h"

struct clk;
struct retrolcd;
struct retrolcd_core;
struct retrolcd_text;

enum retrolcd_picture_mode {
	RETROLCD_PICTURE_FREE,
	RETROLCD_PICTURE_PINNED,	/* the scroll offset stays 0 */
	RETROLCD_PICTURE_HIDDEN,	/* the driver uses the RAM; all is resent afterwards */
};

/**
 * struct retrolcd_power_rules - a chip's part in the power sequence
 * @supply_us: from switching power-supply on until an input may be high
 * @startup_us: from then until the module runs
 * @reset_us: the pulse on RESET
 * @recovery_us: from its end, or else from @startup_us, to the first command
 * @oscillator_ms: from the prepare operation to init
 * @discharge_us: from switching the drive voltage off until it is gone
 * @reset_once: reset only at power-up, and not at each start
 * @needs_clock: asleep or without its clock, the chip puts DC on the glass
 */
struct retrolcd_power_rules {
	u32 supply_us, startup_us, reset_us, recovery_us, oscillator_ms, discharge_us;
	bool reset_once, needs_clock;
};

/**
 * struct retrolcd_chip - a controller; the match data of its driver
 * @size: of the driver's structure, which starts with a struct retrolcd
 * @layout: the RAM and its costs; @parse adds what depends on the panel
 * @power: its waits
 * @contrast_max: 0 if it has no contrast
 * @panics_in_text: its glass is made for characters, so a panic shows as a message
 * @symptom: for the log, what a failed chip does
 * @advice: for the log, what to check then
 * @parse: reads the device tree and takes the bus; sends the chips nothing
 * @add_extras: optional; registers what needs a running panel
 * @suspend: optional; quietens those before a suspend or a shutdown
 * @resume: optional; undoes that
 * @panic: optional; called first in a panic, to finish a byte or to give up reading
 * @ground: optional; takes the bus's lines low as the supply goes, if they are not GPIOs
 * @idle: puts the bus's lines at rest, trusting none of them
 * @prepare: optional; brings the chip's interface into step, and starts its oscillator
 * @init: sends the registers to @chips. With @start the display ends up off.
 *	Without, a healthy glass must not change.
 * @forget: optional; has the next @update send part @part of its RAM, changed or not
 * @update: sends whatever has changed; for the picture it calls retrolcd_send_picture()
 * @scroll: puts RAM row @offset at the top; needed if the layout has a scroll cost
 * @write: sends one page's runs; without it the planner is off and @update draws
 * @read: optional; reads one page of one chip's RAM, if the panel is readable
 * @display: switches the display on or off; it may be so already
 * @sleep: optional; saves power once the display is off
 *
 * The worker calls those from @idle on under the bus lock. Each returns 0 or a
 * negative errno, which the core logs and retries. A chip that does not answer
 * is no error: the operation adds it to retrolcd.failed, and carries on.
 * On plain GPIOs a panic calls them too, and sets retrolcd_panicking first.
 */
struct retrolcd_chip {
	size_t size;
	struct retrolcd_layout layout;
	struct retrolcd_power_rules power;
	unsigned int contrast_max;
	bool panics_in_text;
	const char *symptom, *advice;

	int (*parse)(struct retrolcd *lcd);
	int (*add_extras)(struct retrolcd *lcd);
	void (*suspend)(struct retrolcd *lcd, enum retrolcd_target target);
	void (*resume)(struct retrolcd *lcd);
	void (*panic)(struct retrolcd *lcd);
	int (*ground)(struct retrolcd *lcd);

	int (*idle)(struct retrolcd *lcd);
	int (*prepare)(struct retrolcd *lcd);
	int (*init)(struct retrolcd *lcd, unsigned long chips, bool start);
	void (*forget)(struct retrolcd *lcd, unsigned int part);
	int (*update)(struct retrolcd *lcd);
	int (*scroll)(struct retrolcd *lcd, unsigned int offset);
	int (*write)(struct retrolcd *lcd, const struct retrolcd_run *runs, unsigned int count);
	int (*read)(struct retrolcd *lcd, unsigned int chip, unsigned int page, u8 *ram);
	int (*display)(struct retrolcd *lcd, bool on);
	int (*sleep)(struct retrolcd *lcd, enum retrolcd_target target);
};

/**
 * struct retrolcd - a panel, and its device's driver data
 * @drm: owns the memory, which an open file keeps past unbind
 * @dev: the platform, SPI or I2C device
 * @spi: the same if it is an SPI device, or NULL
 * @chip: its controller
 * @core: the core's own state
 * @text: set by devm_retrolcd_text_init()
 * @has_reset: the device tree has reset-gpios, which the core takes
 * @pins: the bus's GPIO outputs; the core grounds them while the supply is off
 * @layout: the parse operation completes it, and sets what it needs from here to @contrast
 * @parts: how many parts the forget operation knows; none may be larger than a frame
 * @reset_policy: when RESET may help a failed chip
 * @in_use: mask of the targets in which keys or ports work, and so need the supply
 * @clock: the chips' clock, if the host makes it
 * @own_backlight: the name for a backlight that the chip's operations switch, or NULL
 * @backlight_may_be_late: it may hang on this device's GPIOs, and so probe after it
 * @no_fbdev: the panel gets no /dev/fbN
 * @readable: the read operation may be called
 * @contrast: the first value; later, the one to send. The bus lock guards it and the rest.
 * @failed: mask of the chips that do not answer; the core clears those that it tries again
 * @bytes: the driver adds each byte that it writes, but for those that ask for a read
 * @backlight_on: the level to send for @own_backlight; it can change at any time
 * @picture: the dots to show; row y of column x is bit y % 8 of [y / 8 * layout.width + x]
 */
struct retrolcd {
	struct drm_device drm;
	struct device *dev;
	struct spi_device *spi;
	const struct retrolcd_chip *chip;
	struct retrolcd_core *core;
	struct retrolcd_text *text;
	bool has_reset;
	struct retrolcd_pins pins;

	struct retrolcd_layout layout;
	unsigned int parts;
	enum retrolcd_reset_policy reset_policy;
	unsigned int in_use;
	struct clk *clock;
	const char *own_backlight;
	bool backlight_may_be_late, no_fbdev, readable;
	unsigned int contrast;

	unsigned long failed;
	u64 bytes;
	bool backlight_on;
	u8 picture[RETROLCD_MAX_PAGES * RETROLCD_MAX_COLUMNS];
};

static inline unsigned long retrolcd_all_chips(const struct retrolcd *lcd)
{
	return BIT(lcd->layout.chip_count) - 1;
}

/**
 * struct retrolcd_driver - a chip's platform driver, and its SPI and I2C drivers if it has any
 * @of_ids: each has a struct retrolcd_chip as its data
 * @spi_ids: or NULL
 * @i2c_of_ids: as @of_ids, for the I2C driver alone; or NULL
 * @groups: the attributes, with retrolcd_group among them
 * @platform: the core fills this in
 * @spi: and this
 * @i2c: and this
 */
struct retrolcd_driver {
	const struct of_device_id *of_ids;
	const struct spi_device_id *spi_ids;
	const struct of_device_id *i2c_of_ids;
	const struct attribute_group **groups;
	struct platform_driver platform;
	struct spi_driver spi;
	struct i2c_driver i2c;
};

extern const struct attribute_group retrolcd_group;

void retrolcd_driver_init(struct retrolcd_driver *driver, const char *name);
void retrolcd_driver_unregister(struct retrolcd_driver *driver);

/* Inline, so that the chip's module is the drivers' owner. */
static inline int retrolcd_driver_register(struct retrolcd_driver *driver)
{
	int err;

	retrolcd_driver_init(driver, KBUILD_MODNAME);
	err = platform_driver_register(&driver->platform);
	if (err)
		return err;
	err = driver->spi_ids ? spi_register_driver(&driver->spi) : 0;
	if (err)
		goto unregister_platform;
	err = driver->i2c_of_ids ? i2c_add_driver(&driver->i2c) : 0;
	if (err)
		goto unregister_spi;
	return 0;

unregister_spi:
	if (driver->spi_ids)
		spi_unregister_driver(&driver->spi);
unregister_platform:
	platform_driver_unregister(&driver->platform);
	return err;
}

#define module_retrolcd_driver(driver) \
	module_driver(driver, retrolcd_driver_register, retrolcd_driver_unregister)

/*
 * Sets the layout's width and height from panel-timing, by default to the
 * maximum. @x gets hback-porch; pass NULL if the chip has no such offset.
 */
int retrolcd_read_glass(struct retrolcd *lcd, unsigned int max_width, unsigned int max_height,
			unsigned int *x);
/* For a bad write to an attribute: logs "@name: ..." at a limited rate, and returns -EINVAL. */
__printf(3, 4) int retrolcd_invalid_write(struct device *dev, const char *name,
					  const char *format, ...);

/* Has the worker call the update operation if the panel is lit. Safe anywhere, at any time. */
void retrolcd_kick(struct retrolcd *lcd);
/* The same after a moment, for a source that may change at any rate. */
void retrolcd_kick_later(struct retrolcd *lcd);

/*
 * For keys, ports and the like. The caller gets the bus before the worker's
 * next page. Returns whether the chips have power, and so may be sent anything.
 */
bool retrolcd_lock_bus(struct retrolcd *lcd);
void retrolcd_unlock_bus(struct retrolcd *lcd);

/* The rest is called under the bus lock. */

/* Plans the picture, and calls the scroll and write operations for what has changed. */
int retrolcd_send_picture(struct retrolcd *lcd, enum retrolcd_picture_mode mode);
bool retrolcd_is_lit(struct retrolcd *lcd);
/* Has registers and RAM resent. @err is the bus error that is the reason, or 0. */
void retrolcd_invalidate(struct retrolcd *lcd, int err);
/* The driver has moved the address counter behind the planner's back. */
void retrolcd_forget_counters(struct retrolcd *lcd);

#endif
