// SPDX-License-Identifier: GPL-2.0-only
/*
 * The keys as an input device. IRQ is low for as long as a key is down, so the interrupt's thread
 * goes on reading until all keys are up. If IRQ is not wired, a kernel thread polls.
 */
#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/wait.h>

#include "../base/fault.h"
#include "hd66728.h"
#include "keymap.h"

#define DEFAULT_DEBOUNCE_MS	20
#define MAX_DEBOUNCE_MS		200
#define IDLE_POLL_MS		20
#define ACTIVE_POLL_MS		5
#define MIN_POLL_MS		2
#define MAX_POLL_MS		1000
/* The chip's scan can be this old when it is read: 64 clocks at 46 kHz. */
#define SCAN_CYCLE_US		1400

/* After this many interrupts in a row with no key down, IRQ is stuck, and is ignored a while. */
#define MAX_FALSE_ALARMS	16
#define STUCK_REST_MS		1000
/* If IRQ stays high for this long, it is no longer stuck. */
#define QUIET_MS		50
/* After this many failed reads in a row, the keys are read less often. */
#define MAX_FAILURES		8
#define FAILING_POLL_MS		100

/* The overlay has Shift, Ctrl and Fn on the last three keys. */
#define FIRST_MODIFIER		29

struct hd66728_keypad {
	struct hd66728 *chip;
	struct input_dev *input;
	int irq;		/* or 0; enabled while running, or armed to end a suspend */
	u32 debounce_ns;	/* how long a key that has moved is left to settle */
	wait_queue_head_t wait;	/* for a change of @running */

	struct mutex lock;	/* guards the members down to @failures */
	bool running;		/* the input device is open, and the system is not suspended */
	u32 idle_ms, active_ms;	/* between reads while no key is down, and while one is */
	struct hd66728_keys keys;
	struct hd66728_layers layers;
	u32 scan;		/* the last that was read */
	unsigned int failures;	/* reads that have failed in a row */

	bool wakes;		/* the interrupt is armed to wake the system */
	bool masked;		/* the interrupt has woken the system, and has disabled itself */
	unsigned int false_alarms;	/* interrupts since a key was last seen */
	ktime_t unmasked_at;	/* when the interrupt's thread last returned */
	ktime_t stuck_at;	/* when the line was last found stuck */
};

/* If the keys cannot be read, they count as released, so that no key sticks. */
static u32 hd66728_read_scan(struct hd66728_keypad *keypad)
{
	static const u8 dummy = HD66728_DUMMY;
	struct hd66728 *chip = keypad->chip;
	__le32 rows = 0;
	int err = 0;

	guard(retrolcd_bus)(&chip->lcd);
	if (retrolcd_has_power(&chip->lcd) && !chip->unreadable &&
	    (chip->state == HD66728_AWAKE || chip->state == HD66728_ASLEEP)) {
		err = chip->bus->write(chip, HD66728_CONTROL, &dummy, 1) ?:
		      chip->bus->read(chip, HD66728_CONTROL, (u8 *)&rows, sizeof(rows));
		if (err && !keypad->failures)
			retrolcd_invalidate(&chip->lcd, err);
		/* A data line with no chip on it can read as all keys down. */
		if (le32_to_cpu(rows) == U32_MAX && keypad->scan != U32_MAX) {
			chip->unreadable = true;
			retrolcd_invalidate(&chip->lcd, 0);
		}
		keypad->scan = le32_to_cpu(rows);
	}

	keypad->failures = err ? min_t(unsigned int, keypad->failures + 1, MAX_FAILURES) : 0;
	return le32_to_cpu(rows) == U32_MAX ? 0 : le32_to_cpu(rows);
}

static void hd66728_report_keys(struct hd66728_keypad *keypad, unsigned long changed, u32 down)
{
	unsigned int i;

	/* Start at the overlay's Shift, Ctrl and Fn, which must apply to a key in the same scan. */
	for (i = 0; i < HD66728_KEYS; i++) {
		unsigned int key = (FIRST_MODIFIER + i) % HD66728_KEYS;

		if (changed & BIT(key))
			hd66728_report_key(&keypad->layers, keypad->input, key, down & BIT(key));
	}
	if (changed)
		input_sync(keypad->input);
}

/* Reads the keys, and sets the @delay to the next read. Returns whether any is down or moving. */
static bool hd66728_poll_keys(struct hd66728_keypad *keypad, ktime_t *delay)
{
	struct hd66728_keys *keys = &keypad->keys;
	u32 scan = 0, changed, ms;
	bool active;
	ktime_t now;

	guard(mutex)(&keypad->lock);
	if (keypad->running)
		scan = hd66728_read_scan(keypad);
	now = ktime_get();
	changed = hd66728_keys_take(keys, scan, now, keypad->debounce_ns);
	hd66728_report_keys(keypad, changed, keys->down);

	active = scan || keys->down || keys->settling;
	ms = active ? keypad->active_ms : keypad->idle_ms;
	if (keypad->failures == MAX_FAILURES)
		ms = max_t(u32, ms, FAILING_POLL_MS);
	*delay = ktime_sub(hd66728_keys_next(keys, ktime_add_ms(now, ms)), now);
	return active;
}

/* Returns false as soon as the keypad is stopped. */
static bool hd66728_sleep_for(struct hd66728_keypad *keypad, ktime_t delay)
{
	wait_event_interruptible_hrtimeout(keypad->wait, !READ_ONCE(keypad->running), delay);
	return READ_ONCE(keypad->running);
}

/*
 * The input core's poller would not do. Any real-time task can starve it, and its timer
 * is too coarse for the end of a bounce. This thread has an interrupt thread's priority.
 */
static int hd66728_keypad_poller(void *data)
{
	struct hd66728_keypad *keypad = data;
	ktime_t delay;

	sched_set_fifo(current);
	while (!kthread_should_stop()) {
		hd66728_poll_keys(keypad, &delay);
		if (!hd66728_sleep_for(keypad, delay))
			wait_event_interruptible(keypad->wait, READ_ONCE(keypad->running) ||
						 kthread_should_stop());
	}
	return 0;
}

/* The attributes poll, min and max, as on any polled input device. */
static ssize_t poll_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct hd66728_keypad *keypad = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(keypad->idle_ms));
}

static ssize_t poll_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t length)
{
	struct hd66728_keypad *keypad = dev_get_drvdata(dev);
	unsigned int ms;

	if (kstrtouint(buf, 0, &ms) || ms < MIN_POLL_MS || ms > MAX_POLL_MS)
		return retrolcd_invalid_write(dev->parent, attr->attr.name, "expected %u to %u",
					      MIN_POLL_MS, MAX_POLL_MS);

	guard(mutex)(&keypad->lock);
	WRITE_ONCE(keypad->idle_ms, ms);
	keypad->active_ms = min_t(u32, ms, ACTIVE_POLL_MS);
	return length;
}
static DEVICE_ATTR_RW(poll);

static ssize_t min_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", MIN_POLL_MS);
}
static DEVICE_ATTR_RO(min);

static ssize_t max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", MAX_POLL_MS);
}
static DEVICE_ATTR_RO(max);

static struct attribute *poller_attrs[] = {
	&dev_attr_poll.attr, &dev_attr_min.attr, &dev_attr_max.attr, NULL
};
ATTRIBUTE_GROUPS(poller);

static void hd66728_stop_poller(void *thread)
{
	kthread_stop(thread);
}

static int start_poller(struct device *dev, struct hd66728_keypad *keypad)
{
	struct task_struct *thread = kthread_run(hd66728_keypad_poller, keypad, "hd66728-keys");

	if (IS_ERR(thread))
		return PTR_ERR(thread);
	keypad->input->dev.groups = poller_groups;
	return devm_add_action_or_reset(dev, hd66728_stop_poller, thread);
}

static bool line_is_stuck(struct hd66728_keypad *keypad)
{
	if (ktime_ms_delta(ktime_get(), keypad->unmasked_at) > QUIET_MS)
		keypad->false_alarms = 0;
	return keypad->false_alarms > MAX_FALSE_ALARMS;
}

/* Counts an interrupt. Returns 0, or if IRQ is stuck, the time at which to stop polling. */
static ktime_t hd66728_count_alarm(struct hd66728_keypad *keypad)
{
	if (!line_is_stuck(keypad) && ++keypad->false_alarms <= MAX_FALSE_ALARMS)
		return 0;

	/* A failing bus or a missing chip has been logged already. */
	if (!keypad->failures && !READ_ONCE(keypad->chip->unreadable) &&
	    retrolcd_fault_is_new(&keypad->stuck_at))
		dev_warn(keypad->chip->lcd.dev,
			 "the interrupt line is stuck with no key down; polling instead\n");
	return ktime_add_ms(ktime_get(), STUCK_REST_MS);
}

static irqreturn_t hd66728_keypad_irq(int irq, void *data)
{
	struct hd66728_keypad *keypad = data;
	ktime_t poll_until, delay;
	bool active;

	if (READ_ONCE(keypad->wakes)) {
		/* The keys cannot be read yet, so the line would interrupt without end. */
		disable_irq_nosync(irq);
		keypad->masked = true;
		pm_wakeup_hard_event(keypad->chip->lcd.dev);
		return IRQ_HANDLED;
	}

	poll_until = hd66728_count_alarm(keypad);
	do {
		active = hd66728_poll_keys(keypad, &delay);
		if (active && !poll_until)
			keypad->false_alarms = 0;
		/* IRQ can stay low until the chip's next scan, so wait briefly before unmasking. */
		if (!active && !poll_until && !keypad->failures)
			delay = ms_to_ktime(ACTIVE_POLL_MS);
	} while (hd66728_sleep_for(keypad, delay) &&
		 (active || ktime_before(ktime_get(), poll_until)));
	keypad->unmasked_at = ktime_get();
	return IRQ_HANDLED;
}

/* The input device's mutex serialises the callers. */
static void hd66728_set_running(struct hd66728_keypad *keypad, bool running)
{
	if (keypad->running == running)
		return;

	/* Mask first, or a held key would interrupt again as soon as the thread returns. */
	if (keypad->irq && !running)
		disable_irq_nosync(keypad->irq);

	scoped_guard(mutex, &keypad->lock) {
		WRITE_ONCE(keypad->running, running);
		hd66728_report_keys(keypad, keypad->keys.down, 0);
		keypad->keys = (struct hd66728_keys){ };
		keypad->layers.fn_armed = false;
	}
	wake_up(&keypad->wait);

	if (keypad->irq && running)
		enable_irq(keypad->irq);
	else if (keypad->irq)
		synchronize_irq(keypad->irq);
}

static int hd66728_keypad_open(struct input_dev *input)
{
	hd66728_set_running(input_get_drvdata(input), true);
	return 0;
}

static void hd66728_keypad_close(struct input_dev *input)
{
	hd66728_set_running(input_get_drvdata(input), false);
}

void hd66728_keypad_suspend(struct hd66728 *chip)
{
	struct hd66728_keypad *keypad = chip->keypad;

	if (!keypad)
		return;

	scoped_guard(mutex, &keypad->input->mutex)
		hd66728_set_running(keypad, false);

	/* A stuck line would end every suspend at once. */
	if (!device_may_wakeup(chip->lcd.dev) || line_is_stuck(keypad))
		return;
	if (enable_irq_wake(keypad->irq)) {
		dev_warn(chip->lcd.dev, "wakeup-source: the interrupt cannot wake\n");
		return;
	}
	keypad->masked = false;
	WRITE_ONCE(keypad->wakes, true);
	enable_irq(keypad->irq);
}

void hd66728_keypad_resume(struct hd66728 *chip)
{
	struct hd66728_keypad *keypad = chip->keypad;

	if (!keypad)
		return;

	if (keypad->wakes) {
		/* Leave the interrupt disabled exactly once, whether or not it has fired. */
		disable_irq(keypad->irq);
		if (keypad->masked)
			enable_irq(keypad->irq);
		disable_irq_wake(keypad->irq);
		WRITE_ONCE(keypad->wakes, false);
	}
	guard(mutex)(&keypad->input->mutex);
	hd66728_set_running(keypad, input_device_enabled(keypad->input));
}

static void hd66728_disable_wakeup(void *dev)
{
	device_init_wakeup(dev, false);
}

static int hd66728_get_interrupt(struct device *dev, struct hd66728_keypad *keypad)
{
	int irq = keypad->chip->lcd.spi->irq, err;
	bool wakeup = false;

	err = retrolcd_read_flag(dev, "wakeup-source", &wakeup);
	if (err)
		return err;
	if (!device_property_present(dev, "interrupts") &&
	    !device_property_present(dev, "interrupts-extended"))
		return wakeup ? retrolcd_invalid(dev, "wakeup-source", "needs interrupts") : 0;
	/* An edge that comes while the line is masked could be missed. */
	if (irq <= 0 || !(irq_get_trigger_type(irq) & IRQ_TYPE_LEVEL_MASK))
		return retrolcd_invalid(dev, "interrupts", "expected one that triggers on a level");

	err = devm_request_threaded_irq(dev, irq, NULL, hd66728_keypad_irq,
					IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(dev), keypad);
	if (err)
		return dev_err_probe(dev, err, "interrupts: cannot have it\n");
	keypad->irq = irq;
	keypad->chip->has_interrupt = true;
	if (!wakeup)
		return 0;
	err = device_init_wakeup(dev, true);
	if (err)
		return err;
	return devm_add_action_or_reset(dev, hd66728_disable_wakeup, dev);
}

static int hd66728_read_options(struct device *dev, struct hd66728_keypad *keypad)
{
	u32 debounce_ms = DEFAULT_DEBOUNCE_MS, poll_ms = 0;
	const struct retrolcd_property properties[] = {
		{ "debounce-delay-ms", 0, MAX_DEBOUNCE_MS, &debounce_ms },
		{ "poll-interval", MIN_POLL_MS, MAX_POLL_MS, &poll_ms },
	};
	bool repeat = false;
	int err;

	err = retrolcd_read_properties(dev, properties, ARRAY_SIZE(properties));
	if (err)
		return err;
	keypad->debounce_ns = debounce_ms * NSEC_PER_MSEC + SCAN_CYCLE_US * NSEC_PER_USEC;
	keypad->idle_ms = poll_ms ? poll_ms : IDLE_POLL_MS;
	keypad->active_ms = poll_ms ? poll_ms : ACTIVE_POLL_MS;

	err = retrolcd_read_flag(dev, "autorepeat", &repeat);
	__assign_bit(EV_REP, keypad->input->evbit, repeat);
	return err;
}

int hd66728_keypad_init(struct hd66728 *chip)
{
	static const char *const need_keymap[] = {
		"interrupts", "interrupts-extended", "wakeup-source", "debounce-delay-ms",
		"poll-interval", "autorepeat", "linux,fn-keymap", NULL
	};
	struct device *dev = chip->lcd.dev;
	struct hd66728_keypad *keypad;
	struct input_dev *input;
	int err;

	if (!device_property_present(dev, "linux,keymap"))
		return retrolcd_forbid(dev, need_keymap, "needs linux,keymap");

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keypad || !input)
		return -ENOMEM;
	keypad->chip = chip;
	keypad->input = input;
	init_waitqueue_head(&keypad->wait);
	mutex_init(&keypad->lock);
	chip->keypad = keypad;

	input->name = "HD66728 keypad";
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(dev));
	if (!input->phys)
		return -ENOMEM;
	input->id.bustype = BUS_SPI;
	input->open = hd66728_keypad_open;
	input->close = hd66728_keypad_close;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	input_set_drvdata(input, keypad);

	err = hd66728_read_options(dev, keypad);
	if (err)
		return err;
	err = hd66728_read_keymaps(dev, input);
	if (err)
		return err;
	err = hd66728_get_interrupt(dev, keypad);
	if (err || keypad->irq)
		return err;
	return start_poller(dev, keypad);
}

int hd66728_keypad_register(struct hd66728 *chip)
{
	return chip->keypad ? input_register_device(chip->keypad->input) : 0;
}
