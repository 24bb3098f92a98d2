// SPDX-License-Identifier: GPL-2.0-only
/*
 * Settings that last over a reboot. Each is a file that holds only its value, as in sysfs,
 * so no value needs quoting and removing the file forgets the setting.
 */
#include <sys/stat.h>
#include <unistd.h>

#include "system.h"

static const char *folder_of(const struct panel *panel)
{
	char *name = format("%s", panel->name);

	for (char *slash = name; (slash = strchr(slash, '/'));)
		*slash = '_';
	return format(SAVED_FOLDER "/%s.d", name);
}

void saved_make_folder(const struct panel *panel)
{
	const char *folder = folder_of(panel);

	if ((mkdir(SAVED_FOLDER, 0755) && errno != EEXIST) ||
	    (mkdir(folder, 0755) && errno != EEXIST) || access(folder, W_OK))
		die("cannot save in %s: %m%s", folder, errno == EACCES ? ". Use sudo." : "");
}

/* The rename keeps the old value whole if the power fails. */
void saved_store(const struct panel *panel, const char *name, const char *value)
{
	const char *path = format("%s/%s", folder_of(panel), name);
	const char *draft = format("%s/.%s.%d", folder_of(panel), name, getpid());
	FILE *file = fopen(draft, "w");

	if (file && fprintf(file, "%s\n", value) > 0 && !fflush(file) && !fsync(fileno(file)) &&
	    !fclose(file) && !rename(draft, path))
		return;
	warn("cannot save %s", path);
	unlink(draft);
	exit(EXIT_FAILURE);
}

/* An editor may have added a byte-order mark, CR LF, or spaces. Only a message keeps spaces. */
static const char *tidy(char *value, const char *name)
{
	const char *blanks = strcmp(name, "message") ? " \t\r\n" : "\r\n";
	size_t length = strlen(value);

	while (length && strchr(blanks, value[length - 1]))
		value[--length] = '\0';
	value = utf8_skip_byte_order_mark(value);
	return strcmp(name, "message") ? value + strspn(value, blanks) : value;
}

bool saved_restore(const struct panel *panel)
{
	const char *folder = folder_of(panel);
	bool restored = true;

	for (const struct setting *setting = settings_list(panel); setting;
	     setting = setting->next) {
		char *value = read_text("%s/%s", folder, setting->name);

		if (value)
			restored &= setting_set(panel, setting, tidy(value, setting->name));
		else if (errno != ENOENT)
			restored = refuse("cannot read %s/%s: %m", folder, setting->name);
	}
	return restored;
}
