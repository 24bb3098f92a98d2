// SPDX-License-Identifier: GPL-2.0-only
/* Starts the simulated Pi, reboots it, and changes its wiring. */
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/stat.h>

#include "../rig/module.h"
#include "internal.h"

#define COMMANDS	PI_FOLDER "/bin"
#define POWER_OFF_MS	100

struct pi *pi_state(void)
{
	static struct pi *pi;
	int fd;

	if (pi)
		return pi;
	fd = open(PI_FOLDER "/state", O_RDWR | O_CREAT | O_CLOEXEC, 0600);
	CHECK_CALL(fd);
	CHECK_CALL(ftruncate(fd, sizeof(*pi)));
	pi = mmap(NULL, sizeof(*pi), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	CHECK(pi != MAP_FAILED);
	close(fd);
	return pi;
}

/* A file system of its own keeps one test's files from the next test. */
static void make_boot_partition(const char *config_txt)
{
	if (access(PI_BOOT, F_OK)) {
		mkdir("/boot", 0755);
		CHECK_CALL(mount("boot", "/boot", "tmpfs", 0, "mode=755"));
	}
	run_command("mkdir -p %s/overlays && cp -r /overlays/[hu]* %s/overlays/* %s/overlays",
		    PI_BOOT, PI_FILES, PI_BOOT);
	if (!config_txt)
		config_txt = test_format("%s\n", file_read(PI_FILES "/config.txt"));
	file_write(PI_BOOT "/config.txt", config_txt);
}

static void install_commands(void)
{
	static const char *const names[] = { "dtoverlay", "dtparam", "reboot", "wire", "module" };

	if (!access(PI_FOLDER, F_OK))
		return;
	CHECK_CALL(mkdir(PI_FOLDER, 0755));
	CHECK_CALL(mkdir(COMMANDS, 0755));
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		CHECK_CALL(symlink(PI_FILES "/commands", test_format(COMMANDS "/%s", names[i])));
	setenv("PATH", test_format(COMMANDS ":%s", getenv("PATH")), true);
}

struct panel *pi_start(const struct unknown_module *module, const char *config_txt)
{
	static struct module drawn;
	struct panel *panel;

	install_commands();
	make_boot_partition(config_txt);
	module_from_overlay(&drawn, module->diagram);
	panel = panel_plug(&(struct panel_spec){
		.model = module->chip,
		.options = module->options,
		.wiring = test_format("%s %s", drawn.wiring, module->wiring),
		.board = module->board,
	});
	panel_mount(panel, module->rotation);
	*pi_state() = (struct pi){ .module = *module, .panel = *panel };
	pi_reboot();
	pi_find_device(panel);
	return panel;
}

void pi_remove_dtoverlay(void)
{
	CHECK_CALL(unlink(COMMANDS "/dtoverlay"));
}

void pi_reboot(void)
{
	if (!access("/run/retrolcd", F_OK))
		run_command("rm -r /run/retrolcd");
	pi_read_config();
	pi_plug();
}

void pi_wire(const char *line)
{
	struct pi *pi = pi_state();
	static struct module drawn;

	module_from_overlay(&drawn, line);
	CHECK_MSG(!strcmp(drawn.spec.model, pi->module.chip), "this module's chip is the %s",
		  pi->module.chip);
	snprintf(pi->module.diagram, sizeof(pi->module.diagram), "%s", line);
	pi->count = 0;
	pi_plug();
	model_command(&pi->panel, "power off");
	model_command(&pi->panel, "wire %s %s", drawn.wiring, pi->module.wiring);
	sleep_ms(POWER_OFF_MS);
	model_command(&pi->panel, "power on");
	pi_reboot();
}

static bool is_harmful(const struct panel *panel, const char *breach)
{
	static const char *const rules[] = {
		"contention ", "read-conflict ", "fed ", "overvoltage ", "dc ",
	};

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++)
		if (!strncmp(breach, rules[i], strlen(rules[i])))
			return true;
	/* Two outputs on SYNC fight, and a chip with no clock puts DC on the glass. */
	return !strcmp(panel->model, "upd7228") &&
	       (!strncmp(breach, "sync ", strlen("sync ")) || strstr(breach, "CLOCK at 0 Hz"));
}

const char *pi_harm(struct panel *panel)
{
	char *rest = strdupa(model_breaches(panel));
	const char *harm = "";

	for (const char *breach; (breach = strsep(&rest, "\n"));)
		if (is_harmful(panel, breach))
			harm = test_format("%s%s\n", harm, breach);
	return harm;
}
