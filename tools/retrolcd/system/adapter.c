// SPDX-License-Identifier: GPL-2.0-only
/* I2C adapters, and an identity for each that outlasts a reboot and a replug. */
#include <ctype.h>

#include "system.h"

#define SYS_DEVICES "/sys/devices/"

static const char *parent_of(const char *path)
{
	return format("%.*s", (int)(basename(path) - path - 1), path);
}

/* The socket is the host controller and the chain of ports. USB's bus numbers can change. */
static const char *usb_socket(const char *device)
{
	const char *hub = device;

	while (exists("%s/../idVendor", hub))
		hub = parent_of(hub);
	return format("%s/%s", basename(parent_of(hub)), read_text("%s/devpath", device) ?: "");
}

/* Returns NULL if the adapter is not on USB, or is a channel of a multiplexer. */
static const char *usb_identity(const char *path)
{
	const char *interface = "", *serial;

	do {
		interface = read_text("%s/bInterfaceNumber", path) ?: interface;
		path = parent_of(path);
		if (!*path || exists("%s/new_device", path))
			return NULL;
	} while (!exists("%s/idVendor", path));

	serial = read_text("%s/serial", path);
	return format("usb-%s:%s-%s-if%s", read_text("%s/idVendor", path),
		      read_text("%s/idProduct", path) ?: "",
		      serial && *serial ? serial : format("at-%s", usb_socket(path)), interface);
}

/* A USB adapter's name will not do: the CP2112's has a number that changes. */
static const char *identity_of(const struct adapter *adapter)
{
	const char *parent = parent_of(adapter->sysfs);
	char *identity = format("%s", usb_identity(adapter->sysfs) ?:
				format("%s:%s", lookup(parent, SYS_DEVICES) ?: parent,
				       adapter->name));

	for (char *at = identity; *at; at++)
		if (!isgraph((unsigned char)*at) || !isascii(*at) || *at == '#')
			*at = '_';
	return identity;
}

const struct adapter *adapter_list(void)
{
	struct adapter *first = NULL;

	for (char **link = find_paths(I2C_DEVICES "/i2c-[0-9]*"); *link; link++) {
		struct adapter *adapter = allocate(1, sizeof(*adapter)), **place = &first;

		/* ACPI names its devices in the same way. */
		adapter->sysfs = realpath(*link, NULL);
		if (!adapter->sysfs || !exists("%s/new_device", *link))
			continue;
		adapter->number = atoi(basename(*link) + strlen("i2c-"));
		adapter->name = printable(read_text("%s/name", *link) ?: "");
		adapter->is_on_usb = usb_identity(adapter->sysfs);
		adapter->identity = identity_of(adapter);
		while (*place && (*place)->number < adapter->number)
			place = &(*place)->next;
		adapter->next = *place;
		*place = adapter;
	}
	return first;
}

const struct adapter *adapter_find(const char *name)
{
	for (const struct adapter *adapter = adapter_list(); adapter; adapter = adapter->next)
		if (!strcmp(lookup(name, "i2c-") ?: name, format("%u", adapter->number)))
			return adapter;
	return NULL;
}

const struct adapter *adapter_twin(const struct adapter *adapter)
{
	for (const struct adapter *other = adapter_list(); other; other = other->next)
		if (other->number != adapter->number && !strcmp(other->identity, adapter->identity))
			return other;
	return NULL;
}
