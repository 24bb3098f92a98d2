// SPDX-License-Identifier: GPL-2.0-only
/* What the retrolcd command costs in CPU time and memory, beside luma in Python. */
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "../tool/tool.h"

#define DRAW_TARGET_MS		0.5
#define SHOW_TARGET_MS		6
#define SCROLL_TARGET_PERCENT	5
#define MEMORY_TARGET_KB	4000
#define UPDATES			50
/* Long enough for each update to reach the glass by itself. */
#define PACE_MS			50
#define SCROLL_SECONDS		5
#define DOTS_PER_SECOND		20
#define LINES			100000

/* It keeps one image and redraws only the field, which is the cheapest way that luma has. */
static const char luma_script[] =
	"import sys\n"
	"from PIL import Image, ImageDraw\n"
	"from luma.core.device import linux_framebuffer\n"
	"panel = linux_framebuffer(sys.argv[1])\n"
	"image = Image.new(panel.mode, panel.size)\n"
	"draw = ImageDraw.Draw(image)\n"
	"for line in sys.stdin:\n"
	"    draw.rectangle((0, 8, 59, 15), fill='black')\n"
	"    draw.text((0, 6), line.strip(), fill='white')\n"
	"    panel.display(image)\n";

struct client {
	pid_t pid;
	int input;
};

/* The CPU time of one update: in the program with its system calls, and in kernel threads. */
struct update_cost {
	double program_ms, threads_ms;
};

static struct client start_client(const char *command)
{
	struct client client;
	int ends[2];

	CHECK(!pipe2(ends, O_CLOEXEC));
	client = (struct client){ .pid = fork(), .input = ends[1] };
	if (!client.pid) {
		dup2(ends[0], STDIN_FILENO);
		execl("/bin/sh", "sh", "-c", test_format("exec %s", command), NULL);
		_exit(127);
	}
	close(ends[0]);
	return client;
}

static long long client_cpu_ns(const struct client *client)
{
	struct timespec time;
	clockid_t clock;

	CHECK(!clock_getcpuclockid(client->pid, &clock) && !clock_gettime(clock, &time));
	return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static long client_memory_kb(const struct client *client)
{
	return atol(strstr(file_read("/proc/%d/smaps_rollup", client->pid), "Rss:") + 4);
}

/* Waits until the client has read all of its input, and has gone to sleep. */
static void wait_for_client(const struct client *client)
{
	int unread;

	do {
		sleep_ms(PACE_MS);
		CHECK(!waitpid(client->pid, NULL, WNOHANG));
		CHECK(!ioctl(client->input, FIONREAD, &unread));
	} while (unread || !strstr(file_read("/proc/%d/stat", client->pid), ") S "));
}

static void end_client(const struct client *client)
{
	kill(client->pid, SIGKILL);
	waitpid(client->pid, NULL, 0);
	close(client->input);
}

/* Twelve characters fill the field of 60x8. Most of its digits change at each update. */
static const char *value(unsigned int update)
{
	return test_format("Count:%06u", update * 111111 % 1000000 + update);
}

static struct update_cost measure_client(struct panel *panel, const struct client *client,
					 const char *before, const char *after)
{
	long long program = 0, threads = 0, frames = 0;

	/* The first update loads fonts and opens the node, and is not counted. */
	for (unsigned int i = 0; i <= UPDATES; i++) {
		CHECK(dprintf(client->input, "%s%s%s", before, value(i), after) > 0);
		wait_for_client(client);
		if (i)
			continue;
		program = client_cpu_ns(client);
		threads = system_cpu_ns();
		frames = panel_counter(panel, "frames");
	}
	CHECK_GE(panel_counter(panel, "frames") - frames, UPDATES);
	return (struct update_cost){
		(client_cpu_ns(client) - program) / 1e6 / UPDATES,
		(system_cpu_ns() - threads) / 1e6 / UPDATES,
	};
}

static double children_ms(void)
{
	struct rusage usage;

	CHECK(!getrusage(RUSAGE_CHILDREN, &usage));
	return (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1e3 +
	       (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e3;
}

static struct update_cost measure_show(struct panel *panel)
{
	long long threads = system_cpu_ns();
	double program = children_ms();

	for (unsigned int i = 0; i < UPDATES; i++) {
		char *const words[] = {
			"retrolcd", "show", "--keep", "--at", "0,8", "--size", "60x8", "--text",
			(char *)value(i), NULL,
		};
		int status;
		pid_t pid;

		CHECK(!posix_spawn(&pid, "/usr/bin/retrolcd", NULL, NULL, words, environ));
		CHECK(waitpid(pid, &status, 0) == pid && !status);
		sleep_ms(PACE_MS);
	}
	return (struct update_cost){
		(children_ms() - program) / UPDATES, (system_cpu_ns() - threads) / 1e6 / UPDATES,
	};
}

static void print_cost(const char *title, struct update_cost cost, double target_ms)
{
	test_note("%-28s%8.2f%16.2f%s%s", title, cost.program_ms, cost.threads_ms,
		  target_ms ? test_format("   target %.1f", target_ms) : "",
		  target_ms && cost.program_ms > target_ms ? ": MISSED" : "");
}

TEST_CASE(bench_boot_command_field_beside_luma)
{
	struct panel *panel = tool_start("hd61202", NULL);
	const char *last = strdup(test_format("\n%s", value(UPDATES)));
	struct update_cost draw, show, luma;
	struct client client;

	client = start_client("retrolcd draw");
	draw = measure_client(panel, &client, "--at 0,8 --size 60x8 --text ", "\n\n");
	tool_expect_text(panel, "5x8", last);
	end_client(&client);
	show = measure_show(panel);

	tool_save("field.py", luma_script);
	client = start_client(test_format("python3 field.py /dev/fb%d", panel_node(panel, "fb")));
	luma = measure_client(panel, &client, "", "\n");

	test_note("%-28s%8s%16s", "ms of CPU for a 60x8 field", "program", "kernel threads");
	print_cost("retrolcd draw", draw, DRAW_TARGET_MS);
	print_cost("retrolcd show", show, SHOW_TARGET_MS);
	print_cost("luma", luma, 0);
	test_note("draw takes %.2f of luma's time; luma's memory is %ld kB",
		  draw.program_ms / luma.program_ms, client_memory_kb(&client));
	end_client(&client);
	CHECK(draw.program_ms <= DRAW_TARGET_MS && show.program_ms <= SHOW_TARGET_MS);
}

TEST_CASE(bench_boot_command_scrolling_title)
{
	struct panel *panel = tool_start("hd61202", NULL);
	struct client client = start_client("retrolcd draw");
	long long program, threads, frames;
	double total;

	dprintf(client.input, "--size 128x8 --scroll --text '%s'\n\n",
		"Symphony No. 9 in D minor, Op. 125: IV. Presto - Allegro assai (Choral)");
	/* The title rests for its first second, and then moves for longer than is measured. */
	sleep_ms(2000);
	program = -client_cpu_ns(&client);
	threads = -system_cpu_ns();
	frames = -panel_counter(panel, "frames");
	sleep_ms(SCROLL_SECONDS * 1000);
	program += client_cpu_ns(&client);
	threads += system_cpu_ns();
	frames += panel_counter(panel, "frames");
	end_client(&client);

	total = (program + threads) / 1e7 / SCROLL_SECONDS;
	test_note("a title, %lld steps in %d s: %.1f%% of a CPU, %.1f%% in draw; target %d%%%s",
		  frames, SCROLL_SECONDS, total, program / 1e7 / SCROLL_SECONDS,
		  SCROLL_TARGET_PERCENT, total > SCROLL_TARGET_PERCENT ? ": MISSED" : "");
	CHECK_GE(frames, SCROLL_SECONDS * DOTS_PER_SECOND - 1);
	CHECK(total <= SCROLL_TARGET_PERCENT);
}

/* Pages of ten lines, with each kind of field and two mistakes. One in 100 has a picture. */
static void send_lines(const struct client *client, unsigned int count)
{
	for (unsigned int page = 0; page < count / 10; page++)
		CHECK(dprintf(client->input,
			      "%s\n--size 20x8 --scroll --text 'No. %u'\n--at 0,8 --text %u\n"
			      "--at 0,16 --size 30x8 --font 6x8 --align right --text é%u\n"
			      "--at 0,24 --size 30x8 --bar %u\n--at 0,32 --size 9x9 --graph '1 %u'\n"
			      "--graph x\n--size 1x1 --text a\n# a comment\n\n",
			      page % 100 ? "--at 60,0 --text ''" : "--clear a.pbm", page, page,
			      page % 1000, page % 100, page % 100) > 0);
	wait_for_client(client);
}

TEST_CASE(bench_boot_command_memory)
{
	struct client client;
	long early, late;

	tool_start("hd61202", NULL);
	tool_save("a.pbm", "P1 2 1 0 1\n");
	client = start_client("retrolcd draw 2>errors");
	send_lines(&client, LINES / 10);
	early = client_memory_kb(&client);
	send_lines(&client, LINES - LINES / 10);
	late = client_memory_kb(&client);
	end_client(&client);

	test_note("draw's memory: %ld kB after %d lines, %ld kB after %d; target %d%s", early,
		  LINES / 10, late, LINES, MEMORY_TARGET_KB,
		  late > MEMORY_TARGET_KB ? ": MISSED" : "");
	CHECK_EQ(atoi(tool_run(0, "wc -l <errors")), 2 * LINES / 10);
	CHECK_LE(late, MEMORY_TARGET_KB);
	/* The smallest leak, of 32 bytes in each page, would add 280 kB. */
	CHECK_LE(late - early, 32);
}
