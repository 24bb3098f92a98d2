// SPDX-License-Identifier: GPL-2.0-only
/* Plugs in a panel, and runs the user's command, two shells or a script beside it. */
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <termios.h>

#include "guest.h"

#define MS		1000000ULL
#define TICK_MS		20
#define HIGHEST_PRIORITY	(-20)
#define MAX_OVERLAY_LINES	16

/* These waits count ticks, because the clock jumps when a busy host stalls the guest. */
#define QUIET_TICKS	10
#define POLLING_TICKS	25
#define SETTLE_TICKS	500

/* What an unbound driver left behind has this long to become a breach. */
#define AFTERMATH_MS	50

static const char usage[] =
	"usage: demo --list\n"
	"       demo --preset=NAME|--overlay=LINE...|--unknown=SEED [--model=WORDS]\n"
	"            [--run=COMMAND] [--live] [--film] [--trace] [--no-hdmi]\n";

static struct {
	const char *preset, *overlays[MAX_OVERLAY_LINES], *unknown, *model, *command, *name;
	unsigned int overlay_count;
	bool live, film, trace, no_hdmi;
} options = { .model = "" };

static struct unknown_module unknown;
/* The host shows the glass of the first panel, which is @panel. */
static struct panel *panel, *panels[MAX_PANELS];
static unsigned int panel_count = 1;
static struct input input;
static struct job job = { .out = -1, .err = -1 };
static struct winsize shell_size;
static bool watching, quitting;
static atomic_bool powered_off;

static void power_off(int signal)
{
	powered_off = true;
}

static void take_packet(enum packet_type type, const void *payload, size_t size)
{
	if (type == PACKET_QUIT) {
		quitting = true;
	} else if (type == PACKET_PANEL_KEYS && !options.unknown) {
		input_type(&input, payload, size);
	} else if (type == PACKET_SHELL_KEYS) {
		/* As on any terminal, keys are dropped once the unread ones fill the buffer. */
		write_all(job.out, payload, size);
	} else if (type == PACKET_SHELL_SIZE) {
		memcpy(&shell_size, payload, sizeof(shell_size));
		ioctl(job.out, TIOCSWINSZ, &shell_size);
	}
}

/* A wrong overlay is expected to break rules, so count only those that could do damage. */
static const char *breaches(struct panel *which)
{
	return options.unknown ? pi_harm(which) : model_breaches(which);
}

static bool has_breach(void)
{
	for (unsigned int i = 0; i < panel_count; i++)
		if (*breaches(panels[i]))
			return true;
	return false;
}

/* For a message: nothing if there is only one panel. */
static const char *which_panel(unsigned int index)
{
	return panel_count > 1 ? test_format(" (panel %u)", index + 1) : "";
}

static const char *captions(void)
{
	if (options.unknown)
		return test_format("%s model: %s\n%s", panel->model,
				   has_breach() ? "HARM DONE" : "no harm done",
				   !unknown.best_drive_mv ? "" :
				   test_format("To the eye this glass is %s.",
					       unknown_module_contrast(&unknown, panel)));
	return test_format("%s model: %lld bytes on the bus, %s\n%s", panel->model,
			   model_state(panel, "bytes"),
			   has_breach() ? "RULES BROKEN" : "no rule broken",
			   input_hint(&input));
}

static void report_changes(void)
{
	if (options.trace)
		report_trace(panel);
	if (!watching)
		return;
	report_glass(panel);
	if (options.live)
		report_captions(captions());
}

/* Serves the host and the job for one tick. */
static void tick(void)
{
	static struct link_reader reader = { .packet = take_packet };
	uint64_t end = now_ns() + TICK_MS * MS;

	for (uint64_t now; (now = now_ns()) < end;) {
		struct pollfd waits[] = {
			{ STDIN_FILENO, POLLIN }, { job.out, POLLIN }, { job.err, POLLIN },
		};
		uint8_t bytes[1024];
		ssize_t count;

		poll(waits, ARRAY_SIZE(waits), (end - now + MS - 1) / MS);
		count = waits[0].revents ? read(STDIN_FILENO, bytes, sizeof(bytes)) : 0;
		CHECK_CALL(count);
		link_receive(&reader, bytes, count);
		job_poll(&job);
	}
	input_tick(&input);
	report_changes();
}

static void pass_time(unsigned int ms)
{
	for (unsigned int i = 0; i < ms / TICK_MS && !quitting; i++)
		tick();
}

/* Waits until the pins rest or carry no data. An animation may never end, so there is a limit. */
static void settle_panel(const struct panel *which)
{
	unsigned long long quiet_ns, data, last_data = 0;
	unsigned int quiet = 0, polling = 0;

	for (unsigned int i = 0; i < SETTLE_TICKS && !quitting; i++) {
		const char *reply;

		tick();
		reply = request("%u.%u activity", which->board, which->slot);
		if (sscanf(reply, "%llu %llu", &quiet_ns, &data) != 2)
			FAIL("the board's reply is '%s'", reply);
		quiet = data == last_data && quiet_ns >= TICK_MS * MS ? quiet + 1 : 0;
		polling = data == last_data ? polling + 1 : 0;
		last_data = data;
		if (quiet == QUIET_TICKS || polling == POLLING_TICKS)
			return;
	}
}

static void settle(void)
{
	for (unsigned int i = 0; i < panel_count; i++)
		settle_panel(panels[i]);
}

static void print_lines(const char *prefix, const char *text)
{
	char *rest = strdup(text), *copy = rest;
	const char *line;

	while ((line = strsep(&rest, "\n")))
		if (*line)
			printf("%s%s\n", prefix, line);
	free(copy);
}

static bool wait_for_driver(struct panel *which)
{
	/* Wait for a probe that the kernel has deferred. */
	for (unsigned int i = 0; i < SETTLE_TICKS && !panel_is_bound(which); i++) {
		if (!strstr(file_read("/sys/kernel/debug/devices_deferred"), which->device) &&
		    i >= QUIET_TICKS)
			break;
		tick();
	}
	/* A bus makes no device for a node whose select or address is taken. */
	if (!access(which->sysfs, F_OK))
		panel_wait_probed(which);
	return panel_is_bound(which);
}

/* Returns whether the drivers took all panels. */
static bool plug(void)
{
	static struct module modules[MAX_PANELS];
	struct panel_spec specs[MAX_PANELS];
	bool good = true;

	if (options.preset)
		module_from_preset(modules, options.preset);
	else
		panel_count = modules_from_overlays(modules, MAX_PANELS, options.overlays,
						    options.overlay_count);
	module_alter(modules, options.model);
	if (options.trace)
		module_add_board_command(modules, "trace start");
	options.name = options.preset ?: basename(modules->line);

	for (unsigned int i = 0; i < panel_count; i++)
		specs[i] = modules[i].spec;
	panels_plug(specs, panel_count, panels);
	panel = panels[0];
	/* The glass is shown as the module has it, so that "rotate" can be seen to work. */
	panel_mount(panel, 0);
	if (modules->width && modules->width < panel->width)
		panel->width = modules->width;

	for (unsigned int i = 0; i < panel_count; i++) {
		if (wait_for_driver(panels[i]))
			continue;
		if (good) {
			print_lines("kernel: ", klog_text());
			print_lines("waiting: ", file_read("/sys/kernel/debug/devices_deferred"));
		}
		printf("error: the driver did not take the panel%s\n", which_panel(i));
		good = false;
	}
	return good;
}

static void plug_unknown(void)
{
	static struct module changes;

	module_from_preset(&changes, "");
	module_alter(&changes, options.model);
	if (options.trace)
		module_add_board_command(&changes, "trace start");
	unknown_module_pick(&unknown, strtoul(options.unknown, NULL, 10));
	unknown_module_alter(&unknown, &changes.spec);
	panel = pi_start(&unknown, NULL);
	panels[0] = panel;
}

/* udev is slow with each device, so start it late and tell it only about the panels. */
static void start_udev(void)
{
	run_command("/usr/lib/systemd/systemd-udevd --daemon --children-max=1");
	for (unsigned int i = 0; i < panel_count; i++)
		if (!access(panels[i]->sysfs, F_OK))
			run_command("udevadm trigger --settle --action=add --parent-match=%s",
				    panels[i]->sysfs);
}

static void type_slowly(const char *text)
{
	for (; *text; text++) {
		input_type(&input, text, 1);
		/* A telephone's keypad has no letters. */
		if (input.problem && !input.to_message)
			input_type_on_console(*text);
		else if (input.problem)
			puts(input.problem);
		pass_time(*text == '\n' ? 1000 : 200);
	}
}

static bool save(const char *name_ending)
{
	const char *name;

	settle();
	if (!report_glass(panel)) {
		puts("error: the glass is blank");
		return false;
	}
	name = test_format("%s%s", options.name, name_ending);
	report(PACKET_SAVE, name, strlen(name));
	return true;
}

static bool run_script(void)
{
	pass_time(1000);
	if (input.has_shell)
		type_slowly("uname -sm\nls /dev/dri\necho hello retrolcd\n");
	else
		type_slowly("12.34-AbCd");
	if (!save(""))
		return false;
	if (!input.has_shell || !input.has_message)
		return true;
	input_switch(&input);
	type_slowly("ROM text");
	puts("ROM text is drawn in a stand-in font: the chip's own shapes are not known.");
	return save("-text");
}

static bool run_job(void)
{
	const char *shell;

	while (options.live && !shell_size.ws_row && !quitting)
		tick();
	shell = test_format("demo-greet %s %s %u; exec $SHELL -i",
			    options.unknown ? "unknown" : panel->model,
			    options.no_hdmi ? "--off" : "--back", panel_count);
	job_start(&job, options.command ?: shell, options.live ? &shell_size : NULL);
	while (job.status < 0 && !quitting && !powered_off)
		tick();
	if (!options.command)
		return true;

	settle();
	if (powered_off)
		return true;
	if (job.status < 0 && !options.live)
		puts("error: the command was interrupted");
	else if (job.status > 0)
		printf("error: the command failed with status %d\n", job.status);
	return job.status == 0 || (job.status < 0 && options.live);
}

/* What the driver does as it unbinds is checked too. */
static bool ends_cleanly(void)
{
	if (options.unknown)
		pi_find_device(panel);
	for (unsigned int i = 0; i < panel_count; i++)
		if (panel_is_bound(panels[i]))
			panel_unbind(panels[i]);
	sleep_ms(AFTERMATH_MS);
	for (unsigned int i = 0; i < panel_count; i++) {
		const char *broken = breaches(panels[i]);

		print_lines("breach: ", broken);
		if (*broken)
			printf("error: the %s model%s recorded a breach of its rules\n",
			       panels[i]->model, which_panel(i));
	}
	if (!klog_count("Call trace"))
		return !has_breach();
	print_lines("kernel: ", klog_text());
	puts("error: the kernel reported a fault");
	return false;
}

static bool run_demo(void)
{
	struct termios serial;
	bool good;

	CHECK_CALL(tcgetattr(STDIN_FILENO, &serial));
	cfmakeraw(&serial);
	CHECK_CALL(tcsetattr(STDIN_FILENO, TCSADRAIN, &serial));
	/* The user's programs must not starve the glass or the trace. */
	setpriority(PRIO_PROCESS, 0, HIGHEST_PRIORITY);
	signal(SIGUSR1, power_off);
	rig_init();
	hdmi_set(!options.no_hdmi);

	if (options.unknown)
		plug_unknown();
	good = options.unknown || plug();
	/* A command runs even without a driver, as it may be "retrolcd doctor". */
	if (good || options.command) {
		start_udev();
		settle();
		if (!options.unknown)
			input_open(&input, panel, !options.command);
		watching = options.live || options.film;
		/* The glass of an unknown module does not change with the overlay. */
		if (good && !options.unknown)
			report_map(panel);
		report_glass(panel);
		good &= options.live || options.command ? run_job() : run_script();
	}
	watching = true;
	report_changes();
	return ends_cleanly() && good;
}

static bool parse_options(int argc, char **argv)
{
	static const struct option names[] = {
		{ "preset", required_argument, NULL, 'p' },
		{ "overlay", required_argument, NULL, 'o' },
		{ "unknown", required_argument, NULL, 'u' },
		{ "model", required_argument, NULL, 'm' },
		{ "run", required_argument, NULL, 'r' },
		{ "live", no_argument, NULL, 'l' },
		{ "film", no_argument, NULL, 'f' },
		{ "trace", no_argument, NULL, 't' },
		{ "no-hdmi", no_argument, NULL, 'n' },
		{}
	};
	int option;

	while ((option = getopt_long(argc, argv, "", names, NULL)) != -1) {
		if (option == 'p')
			options.preset = optarg;
		else if (option == 'o' && options.overlay_count < MAX_OVERLAY_LINES)
			options.overlays[options.overlay_count++] = optarg;
		else if (option == 'u')
			options.unknown = optarg;
		else if (option == 'm')
			options.model = optarg;
		else if (option == 'r')
			options.command = optarg;
		else if (option == 'l')
			options.live = true;
		else if (option == 'f')
			options.film = true;
		else if (option == 't')
			options.trace = true;
		else if (option == 'n')
			options.no_hdmi = true;
		else
			return false;
	}
	return optind == argc &&
	       !!options.preset + !!options.overlay_count + !!options.unknown == 1;
}

int main(int argc, char **argv)
{
	setvbuf(stdout, NULL, _IOLBF, 0);
	if (argc == 2 && !strcmp(argv[1], "--list")) {
		for (unsigned int i = 0; panel_preset_name(i); i++)
			puts(panel_preset_name(i));
		return EXIT_SUCCESS;
	}
	if (!parse_options(argc, argv)) {
		fputs(usage, stderr);
		return EXIT_FAILURE;
	}
	return run_demo() ? EXIT_SUCCESS : EXIT_FAILURE;
}
