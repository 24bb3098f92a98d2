#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Prints a -D flag for each feature that this folder asks about and the kernel tree $1 has.
# Version numbers would not do: stable kernels backport.
include=$1/include

probe() {
	if grep -qE "$3" "$include/$2"; then
		printf -- '-DHAVE_%s\n' "$1"
	fi
}

probe ATOMIC_COMMIT_STRUCT drm/drm_atomic.h '^struct drm_atomic_commit \{'
probe CLIENT_BUFFER_CREATE_DUMB drm/drm_client.h 'drm_client_buffer_create_dumb\('
probe CLIENT_BUFFER_DELETE drm/drm_client.h 'drm_client_buffer_delete\('
probe CLIENT_BUFFER_FLUSH drm/drm_client.h 'drm_client_buffer_flush\('
probe CLIENT_RESTORE_FORCE drm/drm_client.h '\(\*restore\)\(.*bool'
probe DRIVER_DATE drm/drm_drv.h 'char \*date;'
probe GPIOD_SET_INT linux/gpio/consumer.h '^int gpiod_set_value\('
probe GPIO_SET_INT linux/gpio/driver.h 'int[[:space:]]+\(\*set\)\('
probe GPIO_SET_RV linux/gpio/driver.h '\(\*set_rv\)\('
probe GUARDS linux/mutex.h '^DEFINE_(LOCK_)?GUARD(_1)?\(mutex'
probe HRTIMER_SETUP linux/hrtimer.h 'void hrtimer_setup\('
probe I2C_PROBE_NEW linux/i2c.h '\(\*probe_new\)\('
probe KMSG_DUMP_DETAIL linux/kmsg_dump.h '^struct kmsg_dump_detail '
probe NAMESPACE_AS_WORD linux/export.h '__stringify\(DEFAULT_SYMBOL_NAMESPACE\)'
probe SPI_GET_CSGPIOD linux/spi/spi.h 'spi_get_csgpiod\('
