/* SPDX-License-Identifier: GPL-2.0-only */
/* Changes some lines of config.txt and of the files that it includes, and no other byte. */
#ifndef RETROLCD_CONFIG_EDIT_H
#define RETROLCD_CONFIG_EDIT_H

#include "config-txt.h"

#define CONFIG_BACKUP_ENDING ".retrolcd-backup"

struct config_edit;

/* Nothing is written until config_edit_apply(). New lines get the file's own line ends. */
struct config_edit *config_edit_new(void);
void config_edit_comment_out(struct config_edit *edit, const struct config_line *line);
void config_edit_delete(struct config_edit *edit, const struct config_line *line);
void config_edit_insert_above(struct config_edit *edit, const struct config_line *line,
			      const char *text);
void config_edit_append(struct config_edit *edit, const char *path, const char *text);

bool config_edit_is_empty(const struct config_edit *edit);
/* The name of each file that changes, and its old and new lines after "- " and "+ ". */
void config_edit_print(const struct config_edit *edit);
/* Makes all backups before the first change. A file is replaced whole or not at all. */
void config_edit_apply(const struct config_edit *edit, bool back_up);

#endif
