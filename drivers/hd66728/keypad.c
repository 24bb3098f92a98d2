// SPDX-License-Identifier: GPL-2.0-only
/*
 * The keys as an input device. A thread reads them while the device is open,
 * since a jiffy is too coarse to time them. IRQ is low for as long as a key is
 * down, so it only wakes that thread, and stays masked until all keys are up.
 */
#include <linux/hrtimer.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/kthread.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/wait.h>

#include "hd66728.h"
#include "keys.h"

#define DEFAULT_DEBOUNCE_MS	20
#define MAX_DEBOUNCE_MS		200
#define DEFAULT_POLL_MS		3
#define MIN_POLL_MS		2
#define MAX_POLL_MS		1000
/* How old a scan can be: 64 clocks at 46 kHz. */
#define SCAN_CYCLE_US		1400

/* A line that is low this often in a row with no key down is stuck, and is given a rest. */
#define MAX_FALSE_ALARMS	16
#define STUCK_REST_MS		1000
/* One that stays high this long is not. */
#define QUIET_MS		50
/* A bus that keeps failing is tried less often. */
#define MAX_FAILURES		8
#define FAILING_POLL_MS		100

/**
 * struct hd66728_keypad - the keys
 * @chip: the panel
 * @input: its mutex guards @thread and @stopped
 * @irq: or 0
 * @debounce_ns: how long a key that has moved is left alone
 * @poll: between reads
 * @thread: or NULL; while it runs, it owns the members from @keys on
 * @stopped: for suspend or shutdown
 * @wakes: the interrupt is armed to wake the system
 * @wait: for @fired
 * @fired: the handler has run, and masked the interrupt
 * @keys: their state
 * @false_alarms: interrupts since a key was last seen
 * @failures: reads that have failed in a row
 * @poll_until: the interrupt is not used before this
 */
struct hd66728_keypad {
	struct hd66728 *chip;
	struct input_dev *input;
	int irq;
	u32 debounce_ns;
	ktime_t poll;
	struct task_struct *thread;
	bool stopped, wakes;
	wait_queue_head_t wait;
	bool fired;

	struct hd66728_keys keys;
	unsigned int false_alarms, failures;
	ktime_t poll_until;
};

static irqreturn_t keypad_interrupt(int irq, void *data)
{
	struct hd66728_keypad *keypad = data;

	disable_irq_nosync(irq);
	/* Masked, it could not end a suspend that is only now beginning. */
	if (READ_ONCE(keypad->wakes))
		pm_wakeup_hard_event(keypad->chip->lcd.dev);
	WRITE_ONCE(keypad->fired, true);
	wake_up(&keypad->wait);
	return IRQ_HANDLED;
}

static void arm_interrupt(struct hd66728_keypad *keypad)
{
	WRITE_ONCE(keypad->fired, false);
	enable_irq(keypad->irq);
}

/* Leaves it disabled exactly once, whether or not the handler has run. */
static void disarm_interrupt(struct hd66728_keypad *keypad)
{
	disable_irq(keypad->irq);
	if (READ_ONCE(keypad->fired))
		enable_irq(keypad->irq);
}

static bool line_is_stuck(const struct hd66728_keypad *keypad)
{
	return keypad->false_alarms > MAX_FALSE_ALARMS;
}

static void wait_for_interrupt(struct hd66728_keypad *keypad)
{
	ktime_t armed = ktime_get();

	arm_interrupt(keypad);
	wait_event_idle(keypad->wait, READ_ONCE(keypad->fired) || kthread_should_stop());
	disarm_interrupt(keypad);

	if (!READ_ONCE(keypad->fired) || ktime_ms_delta(ktime_get(), armed) > QUIET_MS) {
		keypad->false_alarms = 0;
		return;
	}
	/* A failing bus or a missing chip has had its own message. */
	if (keypad->false_alarms == MAX_FALSE_ALARMS && !keypad->failures &&
	    !READ_ONCE(keypad->chip->silent))
		dev_warn(keypad->chip->lcd.dev,
			 "the interrupt line is stuck with no key down; polling instead\n");
	if (!line_is_stuck(keypad))
		keypad->false_alarms++;
	if (line_is_stuck(keypad))
		keypad->poll_until = ktime_add_ms(ktime_get(), STUCK_REST_MS);
}

/* What cannot be read counts as no key down, so that none sticks. */
static u32 read_scan(struct hd66728_keypad *keypad)
{
	struct hd66728 *chip = keypad->chip;
	__le32 rows = 0;
	u32 scan;
	int err = 0;

	retrolcd_lock_bus_first(&chip->lcd);
	if (!chip->unreadable && (chip->state == HD66728_AWAKE || chip->state == HD66728_ASLEEP))
		err = hd66728_instruct(chip, HD66728_DUMMY) ?:
		      hd66728_read(chip, HD66728_CONTROL, (u8 *)&rows, sizeof(rows));
	if (err && !keypad->failures)
		retrolcd_bus_failed(&chip->lcd, err);
	scan = le32_to_cpu(rows);
	/* All keys at once is what a line with nothing on it reads. */
	if (scan == U32_MAX)
		hd66728_note_silence(chip);
	mutex_unlock(&chip->lcd.bus_lock);

	keypad->failures = err ? min_t(unsigned int, keypad->failures + 1, MAX_FAILURES) : 0;
	return scan == U32_MAX ? 0 : scan;
}

static void report(struct hd66728_keypad *keypad, unsigned long changed, u32 down)
{
	const unsigned short *keymap = keypad->input->keycode;
	unsigned int key;

	for_each_set_bit(key, &changed, HD66728_KEYS) {
		input_event(keypad->input, EV_MSC, MSC_SCAN, key);
		input_report_key(keypad->input, keymap[key], down >> key & 1);
	}
	if (changed)
		input_sync(keypad->input);
}

static void sleep_until(ktime_t when)
{
	set_current_state(TASK_IDLE);
	if (!kthread_should_stop())
		schedule_hrtimeout(&when, HRTIMER_MODE_ABS);
	__set_current_state(TASK_RUNNING);
}

static int keypad_thread(void *data)
{
	struct hd66728_keypad *keypad = data;
	struct hd66728_keys *keys = &keypad->keys;
	bool active = false;

	sched_set_fifo_low(current);
	while (!kthread_should_stop()) {
		ktime_t now, poll = keypad->poll;
		u32 scan, changed;

		if (keypad->irq && !active)
			wait_for_interrupt(keypad);
		if (kthread_should_stop())
			break;

		scan = read_scan(keypad);
		now = ktime_get();
		changed = hd66728_keys_take(keys, scan, now, keypad->debounce_ns);
		report(keypad, changed, keys->down);

		if (scan && !line_is_stuck(keypad))
			keypad->false_alarms = 0;
		if (keypad->failures == MAX_FAILURES)
			poll = max(poll, ms_to_ktime(FAILING_POLL_MS));
		active = scan || keys->down || keys->settling ||
			 ktime_before(now, keypad->poll_until);
		sleep_until(hd66728_keys_next(keys, ktime_add(now, poll)));
	}

	report(keypad, keys->down, 0);
	*keys = (struct hd66728_keys){ };
	return 0;
}

static int keypad_open(struct input_dev *input)
{
	struct hd66728_keypad *keypad = input_get_drvdata(input);
	struct task_struct *thread;

	if (keypad->stopped)
		return 0;

	thread = kthread_run(keypad_thread, keypad, "hd66728-keys");
	if (IS_ERR(thread))
		return PTR_ERR(thread);
	keypad->thread = thread;
	return 0;
}

static void keypad_close(struct input_dev *input)
{
	struct hd66728_keypad *keypad = input_get_drvdata(input);

	if (keypad->thread)
		kthread_stop(keypad->thread);
	keypad->thread = NULL;
}

void hd66728_keypad_stop(struct hd66728_keypad *keypad)
{
	if (!keypad)
		return;

	mutex_lock(&keypad->input->mutex);
	keypad->stopped = true;
	keypad_close(keypad->input);
	mutex_unlock(&keypad->input->mutex);
}

void hd66728_keypad_suspend(struct hd66728_keypad *keypad)
{
	hd66728_keypad_stop(keypad);
	/* A stuck line would end every suspend at once. */
	if (!keypad || !device_may_wakeup(keypad->chip->lcd.dev) || line_is_stuck(keypad))
		return;

	if (enable_irq_wake(keypad->irq)) {
		dev_warn(keypad->chip->lcd.dev, "wakeup-source: the interrupt cannot wake\n");
		return;
	}
	WRITE_ONCE(keypad->wakes, true);
	arm_interrupt(keypad);
}

int hd66728_keypad_resume(struct hd66728_keypad *keypad)
{
	int err = 0;

	if (!keypad)
		return 0;

	if (keypad->wakes) {
		disarm_interrupt(keypad);
		disable_irq_wake(keypad->irq);
		WRITE_ONCE(keypad->wakes, false);
	}
	mutex_lock(&keypad->input->mutex);
	keypad->stopped = false;
	if (input_device_enabled(keypad->input))
		err = keypad_open(keypad->input);
	mutex_unlock(&keypad->input->mutex);
	return err;
}

static int read_keymap(struct device *dev, struct input_dev *input)
{
	u32 entries[HD66728_KEYS], mapped = 0;
	struct matrix_keymap_data keymap = { .keymap = entries };
	int count, i;

	count = retrolcd_read_cells(dev, "linux,keymap", HD66728_KEYS, U32_MAX, entries);
	if (count < 0)
		return count;

	for (i = 0; i < count; i++) {
		u32 row = KEY_ROW(entries[i]), column = KEY_COL(entries[i]);

		if (row >= HD66728_KEY_ROWS || column >= HD66728_KEY_COLUMNS ||
		    KEY_VAL(entries[i]) > KEY_MAX)
			return retrolcd_refuse(dev, "linux,keymap",
					       "%#010x: expected row 0-3, column 0-7, key code",
					       entries[i]);
		if (mapped & BIT(row * HD66728_KEY_COLUMNS + column))
			return retrolcd_refuse(dev, "linux,keymap", "row %u, column %u comes twice",
					       row, column);
		mapped |= BIT(row * HD66728_KEY_COLUMNS + column);
	}
	keymap.keymap_size = count;
	return matrix_keypad_build_keymap(&keymap, NULL, HD66728_KEY_ROWS, HD66728_KEY_COLUMNS,
					  NULL, input);
}

static void disable_wakeup(void *dev)
{
	device_init_wakeup(dev, false);
}

static int get_interrupt(struct device *dev, struct hd66728_keypad *keypad)
{
	int irq = to_spi_device(dev)->irq, err;
	bool wakeup = false;

	err = retrolcd_read_flag(dev, "wakeup-source", &wakeup);
	if (err)
		return err;
	if (!device_property_present(dev, "interrupts") &&
	    !device_property_present(dev, "interrupts-extended"))
		return wakeup ? retrolcd_refuse(dev, "wakeup-source", "needs interrupts") : 0;
	/* An edge that comes while the line is masked could be missed. */
	if (irq <= 0 || !(irq_get_trigger_type(irq) & IRQ_TYPE_LEVEL_MASK))
		return retrolcd_refuse(dev, "interrupts", "expected one that triggers on a level");

	err = devm_request_any_context_irq(dev, irq, keypad_interrupt, IRQF_NO_AUTOEN,
					   dev_name(dev), keypad);
	if (err < 0)
		return dev_err_probe(dev, err, "interrupts: cannot have it\n");
	keypad->irq = irq;
	keypad->chip->has_interrupt = true;
	if (!wakeup)
		return 0;
	return device_init_wakeup(dev, true) ?: devm_add_action_or_reset(dev, disable_wakeup, dev);
}

int hd66728_keypad_init(struct hd66728 *chip)
{
	static const char *const need_keymap[] = {
		"interrupts", "interrupts-extended", "wakeup-source", "debounce-delay-ms",
		"poll-interval", "autorepeat", NULL
	};
	u32 debounce_ms = DEFAULT_DEBOUNCE_MS, poll_ms = DEFAULT_POLL_MS;
	struct device *dev = chip->lcd.dev;
	struct hd66728_keypad *keypad;
	struct input_dev *input;
	bool repeat = false;
	int err;

	if (!device_property_present(dev, "linux,keymap"))
		return hd66728_refuse_any(dev, need_keymap, "needs linux,keymap");

	keypad = devm_kzalloc(dev, sizeof(*keypad), GFP_KERNEL);
	input = devm_input_allocate_device(dev);
	if (!keypad || !input)
		return -ENOMEM;
	keypad->chip = chip;
	keypad->input = input;
	init_waitqueue_head(&keypad->wait);

	err = retrolcd_read_u32(dev, "debounce-delay-ms", 0, MAX_DEBOUNCE_MS, &debounce_ms) ?:
	      retrolcd_read_u32(dev, "poll-interval", MIN_POLL_MS, MAX_POLL_MS, &poll_ms) ?:
	      retrolcd_read_flag(dev, "autorepeat", &repeat) ?: read_keymap(dev, input) ?:
	      get_interrupt(dev, keypad);
	if (err)
		return err;
	keypad->debounce_ns = debounce_ms * NSEC_PER_MSEC + SCAN_CYCLE_US * NSEC_PER_USEC;
	keypad->poll = ms_to_ktime(poll_ms);

	input->name = "HD66728 keypad";
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(dev));
	if (!input->phys)
		return -ENOMEM;
	input->id.bustype = BUS_SPI;
	input->open = keypad_open;
	input->close = keypad_close;
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (repeat)
		__set_bit(EV_REP, input->evbit);
	input_set_drvdata(input, keypad);
	chip->keypad = keypad;
	return 0;
}

int hd66728_keypad_register(struct hd66728_keypad *keypad)
{
	return keypad ? input_register_device(keypad->input) : 0;
}
