/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The whole interface between retrolcd.ko and a chip's driver. The driver describes the chip,
 * reads the device tree and sends commands. retrolcd.ko decides what to send and when, switches
 * the power, and retries after errors. Its symbols are private to retrolcd's kernel modules.
 */
#ifndef RETROLCD_H
#define RETROLCD_H

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "base/property.h"
#include "base/target.h"
#include "bus/pins.h"
#include "compat/guard.h"
#include "pixels/plan.h"

struct clk;
struct retrolcd;
struct retrolcd_engine;
struct retrolcd_panel;
struct seq_file;

/* A chip's waits in the power sequence. Those that it does not need are 0. */
struct retrolcd_power_rules {
	u32 supply_us;		/* from switching power-supply on until an input may be high */
	u32 startup_us;		/* after supply_us, until the LCD module runs */
	u32 reset_us;		/* the pulse on RESET */
	u32 recovery_us;	/* from the end of the reset to the first command */
	u32 oscillator_ms;	/* from the prepare operation to the init operation */
	u32 discharge_us;	/* from switching the drive voltage off until it is gone */
	bool reset_once;	/* reset only at power-up, and not at each unblank */
	bool needs_clock;	/* asleep or without its clock, the chip puts DC on the glass */
};

/**
 * struct retrolcd_chip - the constant description of a controller
 * @size: of the driver's structure, which starts with a struct retrolcd
 * @layout: the RAM and its costs; @probe adds what depends on the panel
 * @power: the waits of the power sequence
 * @contrast_max: 0 if the chip has no contrast setting
 * @panics_in_text: the glass is made for characters, so a panic shows as a message
 * @fbdev_option: if not NULL, a panel gets /dev/fbN only while this is true
 * @symptom: for the log: what the driver sees of a chip that has failed
 * @advice: for the log: what the owner should check then
 * @probe: reads the device tree, takes the bus, and calls devm_retrolcd_register()
 * @panic: optional; called first in a panic, to finish a byte or to stop reading
 * @idle: puts the bus's lines at rest, whatever their levels are thought to be. Returns
 *	-ECONNRESET if it finds that the chips need a reset.
 * @prepare: optional; synchronizes the chip's interface, and starts its oscillator
 * @init: sends the registers to @chips. With @start it leaves the display off.
 *	Without @start it must not disturb a picture that is already right.
 * @forget: optional; makes the next @update resend @part, such as the text; see config.parts
 * @update: sends whatever has changed. For the picture it calls retrolcd_send_picture(), and
 *	may first add a cursor to the picture.
 * @scroll: puts RAM row @offset at the top; needed if the layout has a scroll cost
 * @write: sends one page's runs; a chip whose RAM has no pages leaves this out
 * @display: switches the display on or off, even if it is so already
 * @sleep: optional; saves power once the display is off
 *
 * The worker calls the operations from @idle to @sleep with the bus lock held. Each returns 0
 * or a negative errno, which is logged and retried. A chip that does not answer is no error:
 * the operation adds that chip to retrolcd.failed, and goes on with the other chips.
 * If the supply fails to go off, its notifier calls @idle without the bus lock.
 * For a panel on plain GPIOs a panic calls the operations too, with retrolcd_panicking set.
 */
struct retrolcd_chip {
	size_t size;
	struct retrolcd_layout layout;
	struct retrolcd_power_rules power;
	unsigned int contrast_max;
	bool panics_in_text;
	const bool *fbdev_option;
	const char *symptom, *advice;

	int (*probe)(struct retrolcd *lcd);
	void (*panic)(struct retrolcd *lcd);
	int (*idle)(struct retrolcd *lcd);
	int (*prepare)(struct retrolcd *lcd);
	int (*init)(struct retrolcd *lcd, unsigned long chips, bool start);
	void (*forget)(struct retrolcd *lcd, unsigned int part);
	int (*update)(struct retrolcd *lcd);
	int (*scroll)(struct retrolcd *lcd, unsigned int offset);
	int (*write)(struct retrolcd *lcd, const struct retrolcd_run *runs, unsigned int count);
	int (*display)(struct retrolcd *lcd, bool on);
	int (*sleep)(struct retrolcd *lcd, enum retrolcd_target target);
};

enum retrolcd_lines {
	RETROLCD_RELEASE_RESET,
	RETROLCD_ASSERT_RESET,	/* may be left to the idle operation, which follows */
	RETROLCD_GROUND_LINES,	/* every line low, because the supply is going off */
};

/**
 * struct retrolcd_config - what probe has found out about one panel; all members are optional
 * @parts: how many parts, besides the pages, a repair resends; none may be larger than a frame
 * @reset_policy: when RESET may help a chip that has failed
 * @in_use: mask of the targets in which keys or ports work, and so need the supply
 * @contrast: the initial value of the sysfs attribute "contrast"
 * @clock: the chips' clock, if the host makes it
 * @own_backlight: the name for a backlight that the chip's operations switch
 * @set_lines: for a panel whose RESET and bus lines are not GPIOs
 */
struct retrolcd_config {
	unsigned int parts;
	enum retrolcd_reset_policy reset_policy;
	unsigned int in_use, contrast;
	struct clk *clock;
	const char *own_backlight;
	int (*set_lines)(struct retrolcd *lcd, enum retrolcd_lines lines);
};

/* One panel, and its device's driver data. An open file keeps the memory past an unbind. */
struct retrolcd {
	/* The chip's driver fills these in during probe. */
	struct retrolcd_layout layout;
	struct retrolcd_pins pins;	/* the bus's GPIO outputs; low while the supply is off */

	/* The chip's operations add to these. */
	unsigned long failed;		/* mask of the chips that do not answer */
	u64 bytes;			/* written to the bus, except to ask for a read */

	/* The chip's driver only reads the rest. */
	struct device *dev;
	struct spi_device *spi;		/* the same device if it is on SPI, or NULL */
	const struct retrolcd_chip *chip;
	struct dentry *debugfs;		/* after registration; removed at unbind */
	bool has_reset;			/* RESET is wired */
	bool backlight_on;		/* for its own backlight; may change at any time */
	unsigned int contrast;
	/* The dots to show. Row y of column x is bit y % 8 of [y / 8 * layout.width + x]. */
	u8 picture[RETROLCD_MAX_PAGES * RETROLCD_MAX_COLUMNS];

	struct retrolcd_engine *engine;	/* private to engine/ */
	struct retrolcd_panel *panel;	/* private to core/ */
};

static inline unsigned long retrolcd_all_chips(const struct retrolcd *lcd)
{
	return BIT(lcd->layout.chip_count) - 1;
}

static inline size_t retrolcd_picture_size(const struct retrolcd *lcd)
{
	return DIV_ROUND_UP(lcd->layout.height, RETROLCD_PAGE_ROWS) * lcd->layout.width;
}

/* A chip's platform, SPI and I2C drivers. Each of_device_id's data is the retrolcd_chip. */
struct retrolcd_driver {
	const struct of_device_id *of_ids;
	const struct spi_device_id *spi_ids;	/* NULL for no SPI driver */
	const struct of_device_id *i2c_of_ids;	/* NULL for no I2C driver */
	const struct i2c_device_id *i2c_ids;	/* the names for new_device */
	const struct attribute_group **groups;	/* retrolcd_group must be among them */
	const struct dev_pm_ops *pm;		/* NULL for retrolcd_suspend() and _resume() */

	/* Registration fills these in. */
	struct platform_driver platform;
	struct spi_driver spi;
	struct i2c_driver i2c;
};

extern const struct attribute_group retrolcd_group;

void retrolcd_driver_init(struct retrolcd_driver *driver, const char *name);
void retrolcd_driver_unregister(struct retrolcd_driver *driver);

static inline bool retrolcd_driver_has_spi(const struct retrolcd_driver *driver)
{
	return IS_ENABLED(CONFIG_SPI_MASTER) && driver->spi_ids;
}

/* Inline, so that the chip's kernel module becomes the drivers' owner. */
static inline int retrolcd_driver_register(struct retrolcd_driver *driver)
{
	int err;

	retrolcd_driver_init(driver, KBUILD_MODNAME);
	err = platform_driver_register(&driver->platform);
	if (err)
		return err;
	err = retrolcd_driver_has_spi(driver) ? spi_register_driver(&driver->spi) : 0;
	if (err)
		goto unregister_platform;
	err = driver->i2c_of_ids ? i2c_add_driver(&driver->i2c) : 0;
	if (err)
		goto unregister_spi;
	return 0;

unregister_spi:
	if (retrolcd_driver_has_spi(driver))
		spi_unregister_driver(&driver->spi);
unregister_platform:
	platform_driver_unregister(&driver->platform);
	return err;
}

#define module_retrolcd_driver(driver) \
	module_driver(driver, retrolcd_driver_register, retrolcd_driver_unregister)

int retrolcd_suspend(struct device *dev);
int retrolcd_resume(struct device *dev);

/*
 * Sets the layout's width and height from the node panel-timing, or else to the maximum.
 * @x gets hback-porch; pass NULL if the chip has no such offset.
 */
int retrolcd_read_size(struct retrolcd *lcd, unsigned int max_width, unsigned int max_height,
		       unsigned int *x);
/* Returns once the display is on, or the first try to start it has failed. */
int devm_retrolcd_register(struct retrolcd *lcd, const struct retrolcd_config *config);

/* For a bad write to an attribute: logs "@name: ..." at a limited rate, and returns -EINVAL. */
__printf(3, 4) int retrolcd_invalid_write(struct device *dev, const char *name,
					  const char *format, ...);
/* Parses an attribute's list, such as 0-1,3, into @count bits. @noun names them in the log. */
int retrolcd_parse_list(struct device *dev, const char *name, const char *buf, size_t length,
			unsigned long *bits, unsigned int count, const char *noun);
/* Prints dots in the format of retrolcd.picture as a binary PBM, rotated as clients see them. */
void retrolcd_print_picture(struct retrolcd *lcd, struct seq_file *file, const u8 *picture);

/* Makes the worker call the update operation if the display is on. Callable in any context. */
void retrolcd_kick(struct retrolcd *lcd);
/* The same after a short delay, for a source that may change at any rate. */
void retrolcd_kick_later(struct retrolcd *lcd);

/* For keys, ports and the like. The caller gets the bus before the worker's next page. */
void retrolcd_lock_bus(struct retrolcd *lcd);
void retrolcd_unlock_bus(struct retrolcd *lcd);
DEFINE_GUARD(retrolcd_bus, struct retrolcd *, retrolcd_lock_bus(_T), retrolcd_unlock_bus(_T))

/* The functions below need the bus lock. */

enum retrolcd_picture_mode {
	RETROLCD_PICTURE_FREE,		/* the planner may scroll */
	RETROLCD_PICTURE_PINNED,	/* the scroll offset stays 0 */
	RETROLCD_PICTURE_HIDDEN,	/* the RAM holds text: send nothing now, and all later */
};

/* Plans the picture, and calls the scroll and write operations for what has changed. */
int retrolcd_send_picture(struct retrolcd *lcd, enum retrolcd_picture_mode mode);
/* Whether the chips have power, and so may be sent anything. */
bool retrolcd_has_power(struct retrolcd *lcd);
/* Whether the display has been switched on. An error since then makes no difference. */
bool retrolcd_is_lit(struct retrolcd *lcd);
/* Makes the worker resend the registers and the RAM. @err is the bus error to log, or 0. */
void retrolcd_invalidate(struct retrolcd *lcd, int err);
/* Tells the planner that the driver has moved the chips' address counters. */
void retrolcd_forget_counters(struct retrolcd *lcd);

#endif
