// SPDX-License-Identifier: GPL-2.0-only
/* Debian's text-mode programs on the panel's console, in their own colours. */
#include <fcntl.h>
#include <linux/kd.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>
#include <utmp.h>

#include "../core/console.h"
#include "../hd66728/typist.h"

#define PATIENCE_MS	60000
#define POLL_MS		200
#define MAX_CELLS	512
#define GLYPH_ROWS	32	/* in KDFONTOP's layout, whatever the height */

/* As long as a finger takes, and less than the delay of the auto-repeat. */
#define HOLD		" hold=120"
#define TAP_ENTER	"tap 0 3" HOLD
#define TAP_UP		"tap 0 4" HOLD
#define TAP_DOWN	"tap 1 4" HOLD
#define TAP_RIGHT	"tap 3 4" HOLD

#define CTRL_C		"\003"
#define CTRL_X		"\030"
#define CTRL_CARET	"\036"
#define ESC		"\033"
#define DOWN		ESC "[B"
/* As mc takes them. */
#define F9		ESC "9"
#define F10		ESC "0"

/* tty1 as the kernel holds it, and how the glass shows each cell. */
static struct {
	uint8_t rows, columns, cursor_x, cursor_y;
	struct { uint8_t glyph, colours; } cells[MAX_CELLS];
} screen;
static char text[MAX_CELLS + 1];
static char looks[MAX_CELLS + 1];

enum { PLAIN = '.', REVERSED = '#', ILLEGIBLE = '?' };

static uint8_t glyphs[256][GLYPH_ROWS];
static struct console_font_op font = { KD_FONT_OP_GET, 0, 8, GLYPH_ROWS, 256, glyphs[0] };
static struct panel *panel;
static pid_t program;

static char look_of(struct picture *glass, unsigned int column, unsigned int row)
{
	const uint8_t *glyph = glyphs[screen.cells[row * screen.columns + column].glyph];
	/* The cursor blinks in the last row. */
	unsigned int rows = font.height - (column == screen.cursor_x && row == screen.cursor_y);
	unsigned int differences = 0;

	for (unsigned int y = 0; y < rows; y++)
		for (unsigned int x = 0; x < font.width; x++)
			differences += (glyph[y] >> (7 - x) & 1) !=
				*picture_dot(glass, column * font.width + x, row * font.height + y);
	if (!differences)
		return PLAIN;
	return differences == rows * font.width ? REVERSED : ILLEGIBLE;
}

static void read_screen(void)
{
	int fd = open("/dev/vcsa1", O_RDONLY);
	struct picture glass;

	CHECK(read(fd, &screen, sizeof(screen)) > 0 && !close(fd));
	CHECK_LE(screen.rows * screen.columns, MAX_CELLS);
	glass_read(panel, &glass);
	for (int i = 0; i < screen.rows * screen.columns; i++) {
		uint8_t glyph = screen.cells[i].glyph, colours = screen.cells[i].colours;

		text[i] = glyph >= ' ' && glyph <= '~' ? glyph : '+';
		looks[i] = look_of(&glass, i % screen.columns, i / screen.columns);
		/* A dialog's shadow hides text on any display. */
		if (colours >> 4 == (colours & 0xf))
			looks[i] = PLAIN;
	}
}

/* Returns PLAIN or REVERSED if all of @label is on the screen in that style, and otherwise 0. */
static char look_of_label(const char *label)
{
	const char *found = strstr(text, label), *look;

	if (!found)
		return 0;
	look = looks + (found - text);
	return strspn(look, (char[]){ *look, 0 }) >= strlen(label) ? *look : 0;
}

static void note_screen(void)
{
	for (int i = 0; i < screen.rows * screen.columns; i += screen.columns)
		test_note("%.*s  %.*s", screen.columns, text + i, screen.columns, looks + i);
}

/* Waits until every cell is legible, and the two labels look as given. */
static void expect_looks(const char *reversed, const char *plain)
{
	for (unsigned int ms = 0; ms < PATIENCE_MS; ms += POLL_MS) {
		sleep_ms(POLL_MS);
		read_screen();
		if (!strchr(looks, ILLEGIBLE) && look_of_label(reversed) == REVERSED &&
		    look_of_label(plain) == PLAIN)
			return;
	}
	note_screen();
	FAIL("wanted legible cells, \"%s\" reversed and \"%s\" plain", reversed, plain);
}

/* Waits until the text before the cursor ends with @prompt, and the glass shows every cell. */
static void expect_prompt(const char *prompt)
{
	for (unsigned int ms = 0; ms < PATIENCE_MS; ms += POLL_MS) {
		int start;

		sleep_ms(POLL_MS);
		read_screen();
		start = screen.cursor_y * screen.columns + screen.cursor_x - strlen(prompt);
		if (start >= 0 && !strncmp(text + start, prompt, strlen(prompt)) &&
		    !strchr(looks, ILLEGIBLE))
			return;
	}
	note_screen();
	FAIL("wanted legible cells, and the prompt \"%s\"", prompt);
}

static void start_on(const char *preset, const char *params, const char *font_name)
{
	int tty;

	panel = tool_start(preset, params);
	tty = tool_clear_tty(1);
	tool_run(0, "retrolcd console --font %s", font_name);
	CHECK(!ioctl(tty, KDFONTOP, &font) && !tcflush(tty, TCIFLUSH));
	setenv("LANG", "C.UTF-8", 1);
	setenv("HOME", "/run", 1);
	tool_save("/etc/passwd", "root:x:0:0::/run:/bin/sh\nmessagebus:x:100:100::/:/bin/sh\n");
}

static void start(const char *font_name)
{
	start_on("hd66728-phone", NULL, font_name);
}

static void run_on_tty1(const char *command)
{
	program = fork();
	CHECK(program >= 0);
	if (program)
		return;
	login_tty(open("/dev/tty1", O_RDWR));
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(127);
}

static void finish(void)
{
	int status;

	CHECK_EQ(waitpid(program, &status, 0), program);
	CHECK_EQ(status, 0);
	tool_run(0, "retrolcd console --back");
}

/* For keys that the keypad lacks. */
static void type(const char *keys)
{
	int tty = open("/dev/tty1", O_RDWR | O_NOCTTY);

	for (; *keys; keys++)
		CHECK(!ioctl(tty, TIOCSTI, keys));
	close(tty);
}

TEST_CASE(slow_boot_menu_whiptail_is_worked_from_the_keypad)
{
	start("5x8");
	run_on_tty1(test_format("%s\necho $choice >choice", console_recipe("whiptail")));
	expect_looks("Stop", "Play");
	model_command(panel, TAP_DOWN);
	expect_looks("Play", "Stop");
	model_command(panel, TAP_DOWN);
	expect_looks("Stop", "Next");
	model_command(panel, TAP_UP);
	expect_looks("Next", "Stop");
	model_command(panel, TAP_RIGHT);
	expect_looks("Cancel", "Ok");
	model_command(panel, TAP_ENTER);
	finish();
	CHECK_STR(file_read("choice"), "2");
}

TEST_CASE(slow_boot_menu_dialog_marks_its_item_and_its_button)
{
	start("4x6");
	run_on_tty1("dialog --menu Pick 11 26 3 1 Play 2 Stop 3 Next 2>choice");
	expect_looks("Stop", "Play");
	expect_looks("Cancel", "OK");
	model_command(panel, TAP_DOWN);
	expect_looks("Play", "Stop");
	model_command(panel, TAP_ENTER);
	finish();
	CHECK_STR(file_read("choice"), "2");
}

TEST_CASE(slow_boot_menu_mc_marks_its_file_and_its_menu_item)
{
	start("4x6");
	tool_run(0, "mkdir files && touch files/one files/two");
	run_on_tty1("cd files && mc --nosubshell . /run");
	expect_looks("/..", "one");
	model_command(panel, TAP_DOWN);
	expect_looks("one", "two");
	model_command(panel, TAP_DOWN);
	expect_looks("two", "one");
	type(F9 "\r");
	expect_looks("Quick view", "File listing");
	type(ESC ESC F10);
	finish();
}

TEST_CASE(slow_boot_menu_mc_lists_files_in_eight_rows)
{
	start_on("hd61202", NULL, "5x8");
	tool_run(0, "%s", console_recipe("mc"));
	tool_run(0, "mkdir -p files && touch files/a-rather-long-name files/two");
	run_on_tty1("cd files && mc --nosubshell . /run");
	expect_looks("/..", "a-rather-long-name");
	type(DOWN);
	expect_looks("a-rather-long-name", "two");
	type(F10);
	finish();
}

TEST_CASE(slow_boot_menu_mc_without_colour_marks_the_focus_in_a_dialog)
{
	start("4x6");
	tool_run(0, "mkdir -p .config/mc");
	tool_save(".config/mc/ini", "[Midnight-Commander]\nconfirm_exit=true\n");
	run_on_tty1("mc --nosubshell --nocolor");
	expect_looks("/..", "Hint");
	type(F10);
	expect_looks("o ]", "[ Yes ]");
	model_command(panel, TAP_ENTER);
	finish();
}

TEST_CASE(slow_boot_menu_nano_marks_its_selection)
{
	start("5x8");
	tool_save("note", "first\nsecond\n");
	run_on_tty1("nano note");
	expect_looks("note", "first");
	type(CTRL_CARET);
	model_command(panel, TAP_DOWN);
	expect_looks("first", "second");
	type(CTRL_X);
	finish();
}

static void log_in(const char *password)
{
	expect_prompt("login: ");
	typist_type(panel, "pi\r");
	expect_prompt("Password: ");
	typist_type(panel, test_format("%s\r", password));
}

TEST_CASE(slow_boot_menu_keypad_alone_logs_in_edits_a_file_and_interrupts)
{
	const char *password = "Tr0ub4dor&3_?";

	start_on("hd66728", "terminal", "5x8");
	tool_run(0, "mkdir pi && echo 'size = 1' >pi/a.conf && chown -R 1000 pi");
	tool_run(0, "echo pi:$(mkpasswd -m sha512 '%s'):1000:100::/run/pi:/bin/sh >>/etc/passwd",
		 password);
	run_on_tty1("exec getty 38400 tty1 linux");

	log_in("tr0ub4dor&3_?");
	expect_prompt("login: ");
	CHECK_HAS(text, "Login incorrect");
	log_in(password);
	expect_prompt("$ ");

	typist_type(panel, "nano a.conf\r");
	expect_looks("a.conf", "size = 1");
	/* Ctrl-E goes to the end of the line, and Fn with n is Left. */
	typist_type(panel, "\005\17725\rName=\"\"");
	typist_chord(panel, TYPIST_FN, TYPIST_NONE, 'n' - 'a');
	typist_type(panel, "LCD #2");
	expect_looks("a.conf", "Name=\"LCD #2\"");
	typist_type(panel, CTRL_X "y\r");
	expect_prompt("$ ");
	CHECK_STR(file_read("pi/a.conf"), "size = 25\nName=\"LCD #2\"");

	typist_type(panel, "sleep 999\r");
	tool_run(0, "pidof sleep");
	typist_type(panel, CTRL_C);
	expect_prompt("$ ");
	typist_type(panel, "echo $? $USER >~/end\r");
	expect_prompt("$ ");
	CHECK_STR(file_read("pi/end"), "130 pi");
	typist_type(panel, "exit\r");
	finish();
	tool_run(0, "chown 0:0 /dev/tty1");
}

TEST_CASE(slow_boot_menu_htop_marks_its_process)
{
	start("4x6");
	tool_run(0, "mkdir -p .config/htop");
	/* Only the columns PID and Command fit. The colours are htop's own. */
	tool_save(".config/htop/htoprc", "fields=0 1\nhide_kernel_threads=0\nheader_margin=0\n"
		  "left_meters=AllCPUs\nleft_meter_modes=1\n"
		  "right_meters=Memory\nright_meter_modes=1\n");
	run_on_tty1("htop --sort-key PID --pid 1,2");
	expect_looks("busybox", "kthreadd");
	model_command(panel, TAP_DOWN);
	expect_looks("kthreadd", "busybox");
	type("q");
	finish();
}

TEST_CASE(toolkit_boot_nmtui_marks_its_item)
{
	start("4x6");
	tool_run(0, "mkdir /run/dbus && ln -sfn /run /var/run && dbus-daemon --system --nosyslog");
	tool_run(0, "NetworkManager --pid-file /run/nm.pid");
	tool_run(0, "until nmcli -t -f running general | grep -qx running; do sleep .5; done");
	run_on_tty1("nmtui");
	expect_looks("Activate", "Edit a");
	model_command(panel, TAP_DOWN);
	expect_looks("Edit a", "Activate");
	type(ESC);
	finish();
	tool_run(0, "kill $(cat /run/nm.pid) $(cat /run/dbus/pid)");
}
