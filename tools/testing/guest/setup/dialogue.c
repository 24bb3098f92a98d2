// SPDX-License-Identifier: GPL-2.0-only
/* "retrolcd setup" on a Pi that is not new, and with an owner who does not go straight through. */
#include <signal.h>
#include <stdlib.h>

#include "owner.h"

#define CONFIG_TXT PI_BOOT "/config.txt"
#define BACKUP CONFIG_TXT ".retrolcd-backup"
#define STATE "/var/lib/retrolcd/setup"
#define UNIT_OPTIONS "/etc/default/retrolcd-console"
#define WANTS "/etc/systemd/system/multi-user.target.wants"
#define ACTIVE_LOW "hd61202,cs_low"
/* The chip, the connection, the size, "wired", the upper letter, the row, "right", save, use. */
#define ACTIVE_LOW_ANSWERS "1\n1\n1\ny\nt\nah im\n1\ny\n1\n"

static struct owner owner;

/* Starts with the first of the sandbox's modules whose right line matches @answer. */
static void start(const char *answer, const char *config_txt)
{
	unsigned int seed = 0;

	do {
		CHECK_MSG(seed < unknown_module_kinds(), "no module has %s", answer);
		unknown_module_pick(&owner.module, seed++);
	} while (!strstr(owner.module.answer, answer));
	tool_isolate();
	owner_start(&owner, config_txt);
}

static const char *config(void)
{
	return tool_run(0, "cat " CONFIG_TXT);
}

TEST_CASE(setup_lights_an_active_low_ks0108_without_a_reboot)
{
	struct picture picture;

	start(ACTIVE_LOW, NULL);
	owner_set_up(&owner);
	CHECK_EQ(owner.reboots + owner.rewirings, 0);
	CHECK_EQ(owner.questions_after_wiring, 5);
	CHECK_HAS(config(), "\ndtoverlay=hd61202,cs_low\n");
	CHECK_HAS(owner.transcript, "+ dtoverlay=hd61202,cs_low");
	CHECK_STR(tool_run(0, "ls " STATE), "");

	CHECK(pi_find_device(owner.panel));
	panel_show_random(owner.panel, &picture);
	panel_close(owner.panel);
	owner_expect_success(&owner);
}

TEST_CASE(slow_setup_comments_out_a_wrong_line_and_keeps_its_pins)
{
	const char *before = "dtoverlay=hd61202,e_pin=17,swap\ndtparam=rotate=90\ndtparam=i2s=no\n";

	start(ACTIVE_LOW, before);
	pi_wire("hd61202,e_pin=17");
	strcpy(owner.module.diagram, "hd61202,e_pin=17");
	model_command(owner.panel, "forgive");
	CHECK_HAS(tool_run(1, "printf '1\\n1\\n1' | retrolcd setup"), "Which panel is that line");
	CHECK_STR(config(), before);

	/* Running it again does not stand in for the reboot. */
	CHECK_EQ(owner_run_once(&owner), STATUS_UNFINISHED);
	owner_set_up(&owner);
	CHECK_EQ(owner.reboots, 1);
	CHECK_EQ(owner.rewirings, 0);
	CHECK_HAS(config(), "#dtoverlay=hd61202,e_pin=17,swap\n#dtparam=rotate=90\ndtparam=i2s");
	CHECK_HAS(config(), "\ndtoverlay=hd61202,e_pin=17,cs_low\n");
	CHECK_STR(tool_run(0, "cat " BACKUP), before);
	owner_expect_success(&owner);
}

TEST_CASE(setup_replaces_its_lines_in_the_stored_config_txt_of_v3)
{
	const char *before = file_read("/overlays/v3/config.txt");
	const char *old_lines = strstr(before, "dtoverlay=hd61202");

	start(ACTIVE_LOW, before);
	model_command(owner.panel, "forgive");
	tool_run(0, "retrolcd setup " ACTIVE_LOW);
	CHECK_STR(config(), test_format("%.*sdtoverlay=" ACTIVE_LOW "\n%s\n",
					(int)(old_lines - before), before, strchr(old_lines, '#')));
}

TEST_CASE(setup_goes_on_from_the_stored_answers_of_v3)
{
	start(ACTIVE_LOW, NULL);
	tool_run(0, "mkdir -p " STATE " && cp /overlays/v3/setup-answers " STATE "/answers");
	tool_run(0, "printf 'ah im\\n1\\ny\\n1' | retrolcd setup");
	CHECK_HAS(config(), "\ndtoverlay=" ACTIVE_LOW "\n");
	owner_expect_success(&owner);
}

TEST_CASE(soak_setup_notices_a_line_that_was_added_meanwhile)
{
	start(ACTIVE_LOW, NULL);
	tool_run(1, "printf '1\\n1\\n1' | retrolcd setup");
	tool_run(0, "echo dtoverlay=hd61202 >>" CONFIG_TXT "; reboot");
	CHECK_HAS(tool_run(1, "echo y | retrolcd setup"), "loads the panel again");
	model_command(owner.panel, "forgive");
}

TEST_CASE(soak_setup_replaces_its_own_lines)
{
	const char *first;

	start(ACTIVE_LOW, NULL);
	owner_set_up(&owner);
	first = config();
	owner_set_up(&owner);
	CHECK_EQ(owner.reboots, 0);
	CHECK_STR(config(), first);
	pi_reboot();
	owner_set_up(&owner);
	CHECK_EQ(owner.reboots, 1);
	CHECK_STR(config(), first);
	owner_expect_success(&owner);
}

static const struct {
	const char *name, *answer;
	unsigned int reboots;
} by_reboot[] = {
	{ "hd61202", "hd61202,three_lines,cs_low", 2 },
	{ "hd66728", "mirror_y", 2 },
	{ "upd7225", "commons=3", 2 },
};

TEST_TABLE(slow_setup_goes_by_reboots_without_dtoverlay, by_reboot)
{
	start(row->answer, NULL);
	pi_remove_dtoverlay();
	CHECK_EQ(owner_run_once(&owner), STATUS_UNFINISHED);
	owner_set_up(&owner);
	CHECK_EQ(owner.reboots, row->reboots);
	CHECK_STR(tool_run(0, "grep -c '^dtoverlay=%s' " CONFIG_TXT, row->name), "1\n");
	CHECK_LACKS(tool_run(0, "cat " BACKUP), row->name);
	owner_expect_success(&owner);
}

TEST_CASE(slow_setup_picks_free_pins_and_waits_for_the_wiring)
{
	start(ACTIVE_LOW, "dtoverlay=w1-gpio\ndtoverlay=hifiberry-dac\ndtparam=spi=on\n");
	owner_set_up(&owner);
	CHECK_EQ(owner.rewirings, 1);
	CHECK_HAS(owner.transcript, "E would be on GPIO 19, which I2S uses");
	tool_run(1, "grep -E '_pin=(4|7|8|9|10|11|18|19|20|21)(,|$)' " CONFIG_TXT);
	owner_expect_success(&owner);
}

TEST_CASE(soak_setup_moves_the_clock_off_1_wire)
{
	start("clock_pin=4", "dtoverlay=w1-gpio\n");
	owner_set_up(&owner);
	CHECK_HAS(config(), "clock_pin=20");
	owner_expect_success(&owner);
}

TEST_CASE(soak_setup_gives_a_upd7225_the_clock_that_it_lacks)
{
	start("clock_pin=4,power_pin=17", NULL);
	owner_set_up(&owner);
	CHECK_HAS(config(), "clock_pin=4,power_pin=17");
	owner_expect_success(&owner);
}

TEST_CASE(soak_setup_keeps_another_panel_and_its_pins)
{
	start("upd7225,", NULL);
	tool_run(0, "retrolcd setup hd66728,reset_pin=25");
	owner.keeps_other_panel = true;
	owner_set_up(&owner);
	CHECK_HAS(config(), "\ndtoverlay=hd66728,reset_pin=25\n# From here");
	CHECK_HAS(config(), ",ce1");
	tool_run(1, "grep 'upd7225.*=25' " CONFIG_TXT);
	CHECK_STR(pi_harm(owner.panel), "");
	model_command(owner.panel, "forgive");
}

/* The first panel has the console at boot, and keeps it. */
TEST_CASE(slow_setup_adds_a_second_panel_of_the_same_overlay)
{
	const char *first = "upd7225,reset_pin=25";

	start("upd7225,", NULL);
	tool_run(0, "mkdir -p /etc && mount -t tmpfs etc /etc && mkdir -p /etc/default " WANTS);
	tool_run(0, "ln -s /unit " WANTS "/retrolcd-console.service");
	tool_save(UNIT_OPTIONS, "OPTIONS=\"--font 4x6\"\n");
	tool_run(0, "retrolcd setup %s", first);
	owner.keeps_other_panel = true;
	owner.stops_at = "Is the module wired";
	CHECK_EQ(owner_run_once(&owner), 128 + SIGINT);
	CHECK_HAS(owner.transcript, "CS would be on GPIO 8, which the panel upd7225 uses");
	CHECK_HAS(tool_run(0, "tail -n 1 " UNIT_OPTIONS), "OPTIONS=\"--panel upd7225 --font 4x6\"");
	owner_set_up(&owner);

	CHECK_HAS(config(), test_format("\ndtoverlay=%s\n# From here", first));
	CHECK_HAS(config(), "panel=2");
	CHECK_HAS(owner.transcript, "retrolcd show --panel upd7225-2");
	owner_expect_success(&owner);
	tool_run(0, "retrolcd show --panel upd7225 --text 1 && retrolcd doctor");
	model_command(owner.panel, "forgive");
}

TEST_CASE(slow_setup_leaves_the_first_panel_loaded_while_it_tries_the_second)
{
	start("upd7225,", NULL);
	pi_wire("upd7225,ce1,cd_pin=5,reset_pin=6");
	tool_run(0, "retrolcd setup upd7225,reset_pin=25 && dtoverlay upd7225 reset_pin=25");
	owner.keeps_other_panel = true;
	strcpy(owner.module.diagram, "upd7225,ce1,cd_pin=5,reset_pin=6");
	owner_set_up(&owner);
	CHECK_EQ(owner.rewirings, 0);
	CHECK_HAS(tool_run(0, "dtoverlay -l"), "0:  upd7225  reset_pin=25\n1:  upd7225 ");
	CHECK_STR(pi_harm(owner.panel), "");
	model_command(owner.panel, "forgive");
}

TEST_CASE(slow_setup_offers_no_address_of_another_panel)
{
	start("addr=0x27", "dtoverlay=hd61202-backpack,addr=0x27\n");
	CHECK_LACKS(tool_run(STATUS_UNFINISHED, "printf '1\\n2\\n1\\n2' | retrolcd setup"),
		    "Yes, at 0x27");
	CHECK_STR(config(), "dtoverlay=hd61202-backpack,addr=0x27\n");
	model_command(owner.panel, "forgive");
}

TEST_CASE(slow_setup_takes_answers_from_a_pipe)
{
	start(ACTIVE_LOW, NULL);
	CHECK_HAS(tool_run(1, "printf '1\\n9\\n1\\n' | retrolcd setup"),
		  "line 2, '9': answer with a number from 1 to 2");
	CHECK_HAS(tool_run(1, "printf '\\033[2J' | retrolcd setup"), "line 1, '?[2j'");
	CHECK_HAS(tool_run(1, "retrolcd setup </dev/zero"), "binary or UTF-16");
	CHECK_HAS(tool_run(1, "printf '1\\n1\\ny\\nt\\nah' | retrolcd setup"),
		  "4 letters should show");
	CHECK_HAS(tool_run(1, "retrolcd setup"), "the answers end before");
	CHECK_STR(tool_run(0, "dtoverlay -l"), "No overlays loaded\n");

	tool_save("answers", "\xef\xbb\xbf# mine\r\n2\r\nback\r\n 1 \r\n\r\n1\r\n1\r\nYes\r\n"
		  "A\r\nBACK\r\nT # upright\r\nA H, 1M\r\n1\r\ny\r\n1");
	tool_run(0, "retrolcd setup --restart <answers");
	CHECK_HAS(config(), "\ndtoverlay=hd61202,cs_low\n");
	owner_expect_success(&owner);
}

static const struct {
	const char *name, *answer;
} restless[] = {
	{ "backpack", "gammon" }, { "hd66728", "offset=8" }, { "upd7228", "bank_swap" },
	{ "upd7225", "digits=12" },
};

TEST_TABLE(soak_setup_loses_nothing_to_ctrl_c_at_any_question, restless)
{
	start(row->answer, NULL);
	owner.is_restless = true;
	owner_set_up(&owner);
	owner_expect_success(&owner);
}

TEST_CASE(slow_setup_leaves_no_guess_loaded_after_ctrl_c)
{
	const char *before;

	start(ACTIVE_LOW, NULL);
	before = config();
	owner.stops_at = "Type one row";
	CHECK_EQ(owner_run_once(&owner), 128 + SIGINT);
	CHECK_STR(tool_run(0, "dtoverlay -l"), "No overlays loaded\n");
	CHECK_STR(config(), before);
	owner_set_up(&owner);
	CHECK_STR(owner.answers, "1\n1\n1\ny\nT\nAHIM\n1\ny\n1\n");
	owner_expect_success(&owner);
}

TEST_CASE(slow_boot_fat_setup_loses_nothing_on_a_full_fat_partition)
{
	const char *full = "No space left on device. config.txt is as it was", *before;

	if (is_debug_kernel())
		test_skip("this kernel has no FAT");
	tool_isolate();
	tool_run(0, "modprobe -a loop vfat nls_cp437 nls_ascii && mkfs.vfat -C card 1024");
	tool_run(0, "mkdir -p " PI_BOOT " && mount -o loop -t vfat card " PI_BOOT);
	unknown_module_pick(&owner.module, 1);
	owner_start(&owner, NULL);
	before = config();
	tool_save("answers", ACTIVE_LOW_ANSWERS);
	tool_run(0, "cd " PI_BOOT "; echo >one; echo >two; cat /dev/zero >filler; true");

	/* There is room for nothing, then for the backup alone, then for both files. */
	CHECK_HAS(tool_run(1, "retrolcd setup <answers"), full);
	tool_run(0, "rm " PI_BOOT "/one");
	CHECK_HAS(tool_run(1, "echo y | retrolcd setup"), full);
	CHECK_STR(config(), before);
	CHECK_LACKS(tool_run(0, "ls " PI_BOOT), ".new");
	tool_run(0, "rm " PI_BOOT "/two " PI_BOOT "/filler; printf 'y\\n1' | retrolcd setup");
	CHECK_STR(tool_run(0, "cat " BACKUP), before);
	owner_expect_success(&owner);
}

static void rewire(const char *wiring)
{
	model_command(owner.panel, "power off");
	model_command(owner.panel, "wire %s", wiring);
	model_command(owner.panel, "power on");
	pi_reboot();
}

TEST_CASE(slow_setup_goes_through_the_checklist_if_nothing_shows)
{
	start(ACTIVE_LOW, NULL);
	rewire("RST=low");
	CHECK_EQ(owner_run_once(&owner), STATUS_UNFINISHED);
	CHECK_HAS(strstr(owner.transcript, "contrast is too low") ?: "", "RST is low");
	CHECK_HAS(owner.transcript, "sudo retrolcd pins hd61202");
	CHECK_LACKS(owner.transcript, "Add the parameter");
	rewire("RST=high");
	owner_set_up(&owner);
	owner_expect_success(&owner);
}

TEST_CASE(slow_setup_offers_a_way_back_from_a_wrong_number_of_selects)
{
	start("hd61202,one_line", NULL);
	CHECK_HAS(tool_run(1, "printf '1\\n1\\n1\\ny\\na\\nnone' | retrolcd setup"),
		  "\n  sudo retrolcd setup --restart\n");
	tool_run(1, "retrolcd setup --restart");
	owner_set_up(&owner);
	owner_expect_success(&owner);
}

TEST_CASE(slow_setup_writes_to_no_address_that_is_not_confirmed)
{
	start("addr=0x27", NULL);
	CHECK_HAS(tool_run(STATUS_UNFINISHED, "printf '1\\n2\\n1\\n2' | retrolcd setup"),
		  "1  Yes, at 0x27");
	CHECK_EQ(board_state(owner.panel, "output_mcp5"), 0);
	CHECK_EQ(model_state(owner.panel, "strobes"), 0);
	CHECK_LACKS(tool_run(0, "dtoverlay -l"), "hd61202");
}

TEST_CASE(slow_setup_starts_an_hd66728_at_its_lowest_voltage)
{
	struct tool_job job;

	start("hd66728,", NULL);
	tool_job_start(&job, "exec retrolcd setup");
	tool_job_type(&job, "2\n1\ny\n");
	tool_job_expect(&job, "The contrast is 0 of");
	panel_settle(owner.panel);
	CHECK_EQ(model_state(owner.panel, "contrast"), 0);
	CHECK_EQ(model_state(owner.panel, "boost"), 3);
	CHECK_LE(model_state(owner.panel, "drive_mv"), 6100);
	kill(job.pid, SIGHUP);
	CHECK_EQ(tool_job_wait(&job), 128 + SIGHUP);
	CHECK_EQ(model_state(owner.panel, "drive_mv"), 0);
}

static const struct {
	const char *name, *answer;
} mapped[] = {
	{ "spi", "upd7225,reset_pin=25,commons=3" }, { "gpio", "upd7225-gpio" },
};

TEST_TABLE(slow_setup_maps_an_odd_glass_in_two_sittings, mapped)
{
	static const char *const segments[] = {
		"1c", "-", "1a", "icon bell", "1f", "1dp", "1g", "1b", "1d", "1e", NULL,
	};
	struct picture wanted;

	start(row->answer, NULL);
	owner.segments = segments;
	owner.stops_at = "6 of ";
	owner_set_up(&owner);
	CHECK_HAS(owner.answers, "\n1c\n-\n1a\nicon bell\n1f\n1dp\n1g\n1b\n1d\n1e\ndone\ny\n");
	/* New parameters for the same glass keep its map. */
	tool_run(0, "retrolcd setup $(sed -n 's/^dtoverlay=upd/upd/p' " CONFIG_TXT "),label=meter");

	pi_reboot();
	CHECK(pi_find_device(owner.panel));
	panel_wait_bound(owner.panel);
	panel_set(owner.panel, "message", "4.");
	tool_run(0, "echo 1 >/sys/class/leds/meter::bell/brightness");
	picture_fill(&wanted, owner.panel, false);
	for (unsigned int i = 0; segments[i]; i++)
		*picture_dot(&wanted, i / wanted.height, i % wanted.height) =
			!!strstr("1b,1c,1f,1g,1dp,icon bell,", test_format("%s,", segments[i]));
	glass_expect(owner.panel, &wanted);
	CHECK_STR(pi_harm(owner.panel), "");
	model_command(owner.panel, "forgive");
}
