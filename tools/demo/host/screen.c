// SPDX-License-Identifier: GPL-2.0-only
/*
 * tmux divides the terminal between the glass and the shell. We read and write the panes'
 * terminals from outside. Each pane runs only a program that waits for us to exit, so that tmux
 * never outlives us.
 */
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

#include "../../lib/util.h"
#include "host.h"

#define GLASS_PANE	"%%0"
#define SHELL_PANE	"%%1"
#define STATUS_ROWS	1
#define REPLY_MS	2000

static char socket_name[32];

/* Runs a tmux command, given as shell words, on our own server. Copies the output to @output. */
__attribute__((__format__(printf, 2, 3))) static bool tmux(FILE *output, const char *format, ...)
{
	char command[1024];
	int length = sprintf(command, "exec tmux -u -L %s </dev/null ", socket_name), byte;
	va_list args;
	FILE *pipe;

	va_start(args, format);
	vsnprintf(command + length, sizeof(command) - length, format, args);
	va_end(args);
	pipe = popen(command, "re");
	if (!pipe)
		die("tmux: %m");
	while ((byte = fgetc(pipe)) != EOF)
		if (output)
			fputc(byte, output);
	return !pclose(pipe);
}

struct area terminal_area(int terminal)
{
	struct winsize size;

	if (ioctl(terminal, TIOCGWINSZ, &size) || !size.ws_col || !size.ws_row)
		return (struct area){ 80, 24 };
	return (struct area){ size.ws_col, size.ws_row };
}

static int open_pane(const char *path)
{
	int pane = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	struct termios raw;

	if (pane < 0 || tcgetattr(pane, &raw))
		die("tmux's terminal %s: %m", path);
	cfmakeraw(&raw);
	tcsetattr(pane, TCSANOW, &raw);
	return pane;
}

static void arrange(struct screen *screen, const struct glass *glass)
{
	struct area window = screen->window;
	struct layout layout;
	char size[64] = "-Z";

	window.rows -= window.rows > STATUS_ROWS ? STATUS_ROWS : 0;
	layout = layout_choose(window, art_area(glass, true), art_area(glass, false));
	if (layout.kind == SHELL_BESIDE)
		sprintf(size, "-t " GLASS_PANE " -x %u", layout.glass.columns);
	else if (layout.kind == SHELL_BELOW)
		sprintf(size, "-t " GLASS_PANE " -y %u", layout.glass.rows);
	tmux(NULL, "resize-window -x %u -y %u \\; select-layout even-%s \\; resize-pane %s",
	     window.columns, window.rows, layout.kind == SHELL_BESIDE ? "horizontal" : "vertical",
	     size);
}

void screen_open(struct screen *screen, const char *config, const struct glass *glass,
		 bool shell_first)
{
	char pane[128], reply[256] = "", paths[2][64];
	FILE *output = fmemopen(reply, sizeof(reply) - 1, "w");

	sprintf(socket_name, "retrolcd-%d", getpid());
	sprintf(pane, "-P -F '#{pane_tty}' tail --pid=%d -f /dev/null", getpid());
	/* We may be inside the user's own tmux. */
	unsetenv("TMUX");
	unsetenv("TMUX_PANE");
	if (!output || !tmux(output, "-f '%s' new-session -d %s \\; split-window %s %s", config,
			     pane, shell_first ? "" : "-d", pane))
		die("tmux did not start");
	fclose(output);
	if (sscanf(reply, "%63s %63s", paths[0], paths[1]) != 2)
		die("tmux named no terminals: %s", reply);
	screen->glass = open_pane(paths[0]);
	screen->shell = open_pane(paths[1]);
	screen->window = terminal_area(STDOUT_FILENO);
	arrange(screen, glass);

	screen->client = fork();
	if (screen->client < 0)
		die("fork: %m");
	if (!screen->client) {
		execlp("tmux", "tmux", "-u", "-L", socket_name, "attach-session", NULL);
		_exit(EXIT_FAILURE);
	}
}

bool screen_follow(struct screen *screen, const struct glass *glass)
{
	struct area window = terminal_area(STDOUT_FILENO);

	if (waitpid(screen->client, NULL, WNOHANG)) {
		screen->client = 0;
		return false;
	}
	if (memcmp(&window, &screen->window, sizeof(window))) {
		screen->window = window;
		arrange(screen, glass);
	}
	screen->glass_room = terminal_area(screen->glass);
	screen->shell_room = terminal_area(screen->shell);
	return true;
}

/* Asks where the cursor is. Once tmux answers, it has processed all our earlier output. */
static void wait_for_pane(int pane)
{
	struct pollfd reply = { pane, POLLIN };
	char byte;

	dprintf(pane, "\033[6n");
	while (poll(&reply, 1, REPLY_MS) > 0 && read(pane, &byte, 1) == 1 && byte != 'R')
		continue;
}

char *screen_shell_text(struct screen *screen)
{
	char *text;
	size_t size;
	FILE *output = open_memstream(&text, &size);

	if (!output)
		die("the command's output: %m");
	wait_for_pane(screen->shell);
	tmux(output, "capture-pane -t " SHELL_PANE " -p -J -S -");
	fclose(output);
	while (size && text[size - 1] == '\n')
		text[--size] = '\0';
	return text;
}

void screen_close(struct screen *screen)
{
	if (screen->glass < 0)
		return;
	if (screen->client) {
		/* Prefer to detach: after a signal, tmux leaves a message in the terminal. */
		if (!tmux(NULL, "detach-client -E true 2>/dev/null"))
			kill(screen->client, SIGTERM);
		waitpid(screen->client, NULL, 0);
	}
	tmux(NULL, "run-shell 'rm -f \"#{socket_path}\"' \\; kill-server 2>/dev/null");
	close(screen->glass);
	close(screen->shell);
	screen->glass = -1;
	screen->shell = -1;
}
