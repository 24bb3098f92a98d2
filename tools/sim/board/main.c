// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcdsim. The module cannot be unloaded: the kernel keeps pointers into its device trees. */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/uaccess.h>

#include "board.h"

#define MAX_REQUEST_SIZE	(256 * 1024)

struct board boards[MAX_BOARDS];

static DEFINE_MUTEX(request_mutex);

struct reply {
	struct sim_text text;
	loff_t position;
	char buffer[];
};

static int lcdsim_open(struct inode *inode, struct file *file)
{
	struct reply *reply = kvmalloc(REPLY_SIZE, GFP_KERNEL);

	if (!reply)
		return -ENOMEM;
	reply->text.buffer = reply->buffer;
	reply->text.size = REPLY_SIZE - sizeof(*reply);
	reply->text.length = 0;
	reply->position = 0;
	file->private_data = reply;
	return stream_open(inode, file);
}

static int lcdsim_release(struct inode *inode, struct file *file)
{
	kvfree(file->private_data);
	return 0;
}

static ssize_t lcdsim_write(struct file *file, const char __user *data, size_t size, loff_t *unused)
{
	struct reply *reply = file->private_data;
	char *text;
	int err;

	if (size > MAX_REQUEST_SIZE)
		return -E2BIG;
	text = memdup_user_nul(data, size);
	if (IS_ERR(text))
		return PTR_ERR(text);

	err = mutex_lock_killable(&request_mutex);
	if (!err) {
		reply->text.length = 0;
		reply->position = 0;
		err = request_run(text, size, &reply->text);
		mutex_unlock(&request_mutex);
	}
	kfree(text);
	return err < 0 ? err : (ssize_t)size;
}

static ssize_t lcdsim_read(struct file *file, char __user *data, size_t size, loff_t *unused)
{
	struct reply *reply = file->private_data;

	return simple_read_from_buffer(data, size, &reply->position, reply->buffer,
				       reply->text.length);
}

static const struct file_operations lcdsim_fops = {
	.owner = THIS_MODULE,
	.open = lcdsim_open,
	.release = lcdsim_release,
	.write = lcdsim_write,
	.read = lcdsim_read,
};

static struct miscdevice lcdsim_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "lcdsim",
	.fops = &lcdsim_fops,
};

static struct platform_driver *const drivers[] = {
	&system_driver,
#ifdef CONFIG_OF
	&tree_driver,
#endif
	&gpio_driver, &spi_driver, &i2c_driver, &clock_driver, &supply_driver, &backlight_driver,
};

static int __init lcdsim_init(void)
{
	struct platform_device *system;
	unsigned int i;
	int err;

	for (i = 0; i < MAX_BOARDS; i++)
		board_init(&boards[i], i);

	system = platform_device_register_simple("lcdsim", PLATFORM_DEVID_NONE, NULL, 0);
	if (IS_ERR(system))
		return PTR_ERR(system);
	err = platform_register_drivers(drivers, ARRAY_SIZE(drivers));
	if (err)
		goto remove_system;
	err = misc_register(&lcdsim_device);
	if (!err)
		return panic_watch();

	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
remove_system:
	platform_device_unregister(system);
	return err;
}
module_init(lcdsim_init);

MODULE_DESCRIPTION("Simulated board with pin-level LCD models, for tests only");
MODULE_LICENSE("GPL");
