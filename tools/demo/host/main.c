// SPDX-License-Identifier: GPL-2.0-only
/* Starts the guest, and shows or saves what it sends. */
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libfdt.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/ttydefaults.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../../lib/util.h"
#include "host.h"
#include "vcd.h"

#define FOLLOW_MS	100

static const char usage[] =
	"usage: demo [OPTION]... [COMMAND [ARGUMENT]...]\n"
	"The command boots the guest. Without one, this only checks that the files can be saved.\n"
	"  -g FILE    save the glass\n"
	"  -v FILE    save the pins\n"
	"  -p FOLDER  save the script's pictures there\n"
	"  -l CONFIG  show the glass and the shell, in a tmux with that configuration\n"
	"  -r         the shell's side runs a command, whose output is to stay\n"
	"  -s         the keys go to the shell's side at first\n";

static struct {
	const char *glass, *vcd, *pictures, *tmux_config;
	bool runs_command, shell_first;
} options = { .pictures = "." };

static struct {
	pid_t pid;
	int in, out;
	bool listens, told_to_quit, killed, ended, ended_well, faulted;
	uint64_t time_ns;
} guest;

static struct glass glass;
static char captions[LINK_MAX_PAYLOAD + 1];
static struct glass_file *glass_file;
static struct vcd *vcd;
static struct screen screen = { .glass = -1, .shell = -1 };
static bool screen_was_open;
static atomic_bool interrupted;

/* Holds the guest's messages while tmux has the terminal. */
static FILE *messages;
static char *held_messages;
static size_t held_size;

/* The rig begins a failure with "# FILE:LINE: ", and its other lines with "# ". */
static void take_line(const char *line)
{
	int prefix = 0;

	if (!strncmp(line, "guest: exit ", strlen("guest: exit "))) {
		guest.ended = true;
		guest.ended_well = !strcmp(line, "guest: exit 0");
	} else if (sscanf(line, "# %*[^: ]:%*u: %n", &prefix) == 0 && prefix) {
		fprintf(messages, "error: %s\n", line + prefix);
	} else if (*line && strcmp(line, "guest: start") &&
		   strncmp(line, "gcda ", strlen("gcda "))) {
		fprintf(messages, "%s\n", line);
	}
	guest.faulted |= !strncmp(line, "guest: BUG", strlen("guest: BUG"));
}

static void take_text(char byte)
{
	static char line[1024];
	static size_t length;

	if (byte == '\n') {
		line[length] = '\0';
		length = 0;
		take_line(line);
	} else if (byte != '\r' && length + 1 < sizeof(line)) {
		line[length++] = byte;
	}
}

static void take_map(const void *part, size_t size)
{
	static char *tree;
	static size_t length;

	tree = allocated(realloc(tree, length + size));
	memcpy(tree + length, part, size);
	length += size;
	if (length == fdt_totalsize(tree))
		glass.map = segment_map_read(tree, length, "the panel's device tree");
}

static void take_glass(const struct glass_update *update, size_t size)
{
	size_t count = size - sizeof(*update);

	if (size < sizeof(*update) || update->width * update->height > GLASS_MAX_DOTS ||
	    (uint64_t)update->offset + count > GLASS_MAX_DOTS / 8)
		die("the guest sent a broken picture");
	glass.width = update->width;
	glass.height = update->height;
	for (size_t bit = 0; bit < 8 * count; bit++)
		glass.dots[8 * update->offset + bit] = update->bytes[bit / 8] >> bit % 8 & 1;
	if (glass.map)
		glass_apply_map(&glass, glass.map);
	guest.time_ns = update->time_ns;
	guest.listens = true;
	if (glass_file)
		glass_file_add(glass_file, &glass, update->time_ns);
}

static void save_picture(const char *name)
{
	struct glass_file *file;
	char *path;

	if (strchr(name, '/') || asprintf(&path, "%s/demo-%s.png", options.pictures, name) < 0)
		die("cannot name the picture '%s'", name);
	file = glass_file_open(path);
	glass_file_add(file, &glass, 0);
	glass_file_close(file);
	fprintf(messages, "  saved %s\n", path);
	free(path);
}

static void take_packet(enum packet_type type, const void *payload, size_t size)
{
	if (type == PACKET_STATE)
		glass_parse_state(&glass, payload);
	else if (type == PACKET_MAP)
		take_map(payload, size);
	else if (type == PACKET_GLASS)
		take_glass(payload, size);
	else if (type == PACKET_CAPTIONS)
		strcpy(captions, payload);
	else if (type == PACKET_SAVE)
		save_picture(payload);
	else if (type == PACKET_TRACE && vcd)
		vcd_add(vcd, payload, size);
	else if (type == PACKET_STDOUT)
		write_all(options.tmux_config ? screen.shell : STDOUT_FILENO, payload, size);
	else if (type == PACKET_STDERR)
		write_all(STDERR_FILENO, payload, size);
}

/* QEMU gets its own process group, so that we can save the files after a Ctrl-C. */
static void start_guest(char **command)
{
	int in[2], out[2];

	if (pipe2(in, O_CLOEXEC) || pipe2(out, O_CLOEXEC))
		die("pipe: %m");
	guest.pid = fork();
	if (guest.pid < 0)
		die("fork: %m");
	if (!guest.pid) {
		setpgid(0, 0);
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		dup2(in[0], STDIN_FILENO);
		dup2(out[1], STDOUT_FILENO);
		execvp(command[0], command);
		die("%s: %m", command[0]);
	}
	close(in[0]);
	close(out[1]);
	guest.in = in[1];
	guest.out = out[0];
	/* A guest that hangs must not stop us from quitting. */
	fcntl(guest.in, F_SETFL, O_NONBLOCK);
}

static void close_screen(void)
{
	char *output = NULL;

	if (screen.glass < 0)
		return;
	if (options.runs_command)
		output = screen_shell_text(&screen);
	screen_close(&screen);
	/* Print the glass first, since it may fill the terminal. */
	art_print(stdout, terminal_area(STDOUT_FILENO).columns, &glass);
	if (output && *output)
		puts(output);
	free(output);
	fflush(stdout);
	fclose(messages);
	messages = stderr;
	fputs(held_messages, stderr);
	free(held_messages);
}

static void quit(void)
{
	if (!guest.told_to_quit)
		link_send(guest.in, PACKET_QUIT, "", 0);
	guest.told_to_quit = true;
	close_screen();
}

static void update_screen(void)
{
	struct screen before = screen;

	if (!screen_was_open) {
		screen_was_open = true;
		screen_open(&screen, options.tmux_config, &glass,
			    options.runs_command || options.shell_first);
		messages = open_memstream(&held_messages, &held_size);
		if (!messages)
			die("the guest's messages: %m");
	}
	if (screen.glass < 0)
		return;
	if (!screen_follow(&screen, &glass)) {
		quit();
		return;
	}
	art_show(screen.glass, screen.glass_room, &glass, captions,
		 memcmp(&before.glass_room, &screen.glass_room, sizeof(struct area)));
	if (memcmp(&before.shell_room, &screen.shell_room, sizeof(struct area))) {
		struct winsize size = { screen.shell_room.rows, screen.shell_room.columns };

		link_send(guest.in, PACKET_SHELL_SIZE, &size, sizeof(size));
	}
}

static void pass_keys(int pane, enum packet_type type)
{
	static char previous;
	char keys[256];
	ssize_t count = read(pane, keys, sizeof(keys));
	bool ends = count <= 0;

	/* Ctrl-A X quits, as in any QEMU. But the full-size shell needs Ctrl-A for itself. */
	for (ssize_t i = 0; type == PACKET_PANEL_KEYS && i < count; previous = keys[i++])
		ends |= previous == CTRL('a') && keys[i] == 'x';
	if (ends)
		quit();
	else
		link_send(guest.in, type, keys, count);
}

/* Returns false once the guest has gone. */
static bool serve(void)
{
	static struct link_reader reader = { .text = take_text, .packet = take_packet };
	struct pollfd waits[] = {
		{ guest.out, POLLIN }, { screen.glass, POLLIN }, { screen.shell, POLLIN },
	};
	uint8_t bytes[65536];

	poll(waits, ARRAY_SIZE(waits), FOLLOW_MS);
	if (waits[0].revents) {
		ssize_t count = read(guest.out, bytes, sizeof(bytes));

		if (count <= 0)
			return false;
		link_receive(&reader, bytes, count);
		/* QEMU writes a byte at a time, so wait for more bytes to collect. */
		if (count < LINK_MAX_PAYLOAD)
			usleep(5000);
	}
	if (waits[1].revents)
		pass_keys(screen.glass, PACKET_PANEL_KEYS);
	if (waits[2].revents && screen.shell >= 0)
		pass_keys(screen.shell, PACKET_SHELL_KEYS);
	if (options.tmux_config && glass.width && !guest.told_to_quit)
		update_screen();

	if (interrupted && guest.listens && !guest.told_to_quit) {
		interrupted = false;
		quit();
	} else if (interrupted) {
		guest.killed = true;
		kill(-guest.pid, SIGKILL);
	}
	return true;
}

static void note_signal(int number)
{
	/*
	 * A second Ctrl-C ends the run at once. A second SIGTERM or SIGHUP must not, because
	 * those signals arrive twice when make passes them on.
	 */
	if (number == SIGINT || ((number == SIGTERM || number == SIGHUP) && !guest.told_to_quit))
		interrupted = true;
}

static void catch_signals(void)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGPIPE };

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		signal(numbers[i], note_signal);
}

static bool parse_options(int argc, char **argv)
{
	int option;

	while ((option = getopt(argc, argv, "+g:v:p:l:rs")) != -1) {
		if (option == 'g')
			options.glass = optarg;
		else if (option == 'v')
			options.vcd = optarg;
		else if (option == 'p')
			options.pictures = optarg;
		else if (option == 'l')
			options.tmux_config = optarg;
		else if (option == 'r')
			options.runs_command = true;
		else if (option == 's')
			options.shell_first = true;
		else
			return false;
	}
	return true;
}

static void save_files(void)
{
	/* A program in the guest sends the glass, so after a panic our copy may be out of date. */
	bool cut_short = guest.listens && !guest.ended && !guest.killed;

	if (guest.killed)
		warnx("interrupted%s", guest.listens ? "" : " while the guest was booting");
	if (cut_short)
		warnx("the guest panicked or was shut down, so its last glass is not known");
	if (glass_file && cut_short && !glass_file_is_animated(glass_file)) {
		warnx("%s was not written", options.glass);
	} else if (glass_file) {
		glass_file_close(glass_file);
		if (glass.width)
			fprintf(stderr, "  saved %s\n", options.glass);
	}
	if (vcd) {
		vcd_close(vcd, guest.time_ns);
		if (glass.width)
			fprintf(stderr, "  saved %s\n", options.vcd);
	}
}

int main(int argc, char **argv)
{
	messages = stderr;
	program_invocation_short_name = "error";
	if (!parse_options(argc, argv)) {
		fputs(usage, stderr);
		return EXIT_FAILURE;
	}
	if (options.glass)
		glass_file = glass_file_open(options.glass);
	if (options.vcd) {
		check_writable(options.vcd);
		vcd = vcd_open(options.vcd);
	}
	if (optind == argc)
		return EXIT_SUCCESS;

	start_guest(argv + optind);
	atexit(close_screen);
	catch_signals();
	while (serve())
		continue;
	waitpid(guest.pid, NULL, 0);
	close_screen();
	save_files();
	return guest.ended_well && !guest.faulted ? EXIT_SUCCESS : EXIT_FAILURE;
}
