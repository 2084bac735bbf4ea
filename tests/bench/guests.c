/* What a guest costs: the time of its frames, and the owner's memory. */
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/bench/bench.h"
#include "tests/support/workloads.h"

static double time_to_display(int fd, enum workload work)
{
	double ms[WORKLOAD_STEPS + 1];

	for (int step = 0; step <= WORKLOAD_STEPS; step++) {
		const struct workload_frame frame = workload_frame(work, step);
		const uint64_t sent_ns = clock_now_ns();

		workload_write(fd, &frame);
		usleep(150000);
		AWAIT(workload_is_on_fake(&frame));
		ms[step] = (double)(fake_now().last_change_ns - sent_ns) / NS_PER_MS;
	}
	return median(ms + 1, WORKLOAD_STEPS);
}

/* Each third one is killed while it floods. */
static void come_and_go(int count)
{
	if (shell("for i in $(seq %d); do if [ $((i %% 3)) = 0 ]; then "
		  "timeout -s KILL 0.03 lcdterm" ON_I2C "--pace 1 --fps 1000 -- seq 9999999; "
		  "else echo $i | lcdterm" ON_I2C "--pace 1 || exit; fi; done; true",
		  count)
		    .status != 0)
		give_up("each guest is let in");
}

/* It waits until the messages that are still in the queue have been shown. */
static long count_descriptors(pid_t pid)
{
	for (uint64_t calls = 0; calls != fake_now().counts.calls; sleep(2))
		calls = fake_now().counts.calls;
	return process_descriptors(pid);
}

/* No shell comes between, as it would cost more than either. */
static double time_to_exit(const char *argument)
{
	int input[2];
	int status;

	if (pipe2(input, O_CLOEXEC) < 0 || write(input[1], "hi\n", 3) != 3 || close(input[1]) < 0)
		give_up("a pipe is made");

	const uint64_t began_ns = clock_now_ns();
	const pid_t pid = fork();

	if (pid == 0) {
		dup2(input[0], STDIN_FILENO);
		dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDOUT_FILENO);
		execlp("lcdterm", "lcdterm", argument, (char *)NULL);
		_exit(1);
	}
	if (waitpid(pid, &status, 0) != pid || status != 0)
		give_up("each message is delivered");
	close(input[0]);
	return (double)(clock_now_ns() - began_ns);
}

static void time_messages(void)
{
	enum { ROUNDS = 101 };
	static const char *const views[] = { "", "view = read\n" };

	for (size_t view = 0; view < ARRAY_LEN(views); view++) {
		double guest_ns[ROUNDS];
		double version_ns[ROUNDS];
		pid_t owner;

		close(start_linked(&owner, ON_I2C "--share"));
		file_write("guest.conf", "w", "bus = i2c:/dev/i2c-1@0x27\nshare-folder = shared\n");
		file_write("guest.conf", "a", views[view]);
		for (int round = 0; round < ROUNDS; round++) {
			guest_ns[round] = time_to_exit("--config=guest.conf");
			usleep(5000);
			version_ns[round] = time_to_exit("--version");
			usleep(5000);
		}

		const double ratio = median(guest_ns, ROUNDS) / median(version_ns, ROUNDS);

		report(view ? "The same with `view = read`" : "`echo hi \\| lcdterm` as a guest",
		       "", ratio <= 3, "at most 3x", "%.2fx the time of `lcdterm --version`",
		       ratio);
		stop(owner, true);
		unlink("lcd");
	}
}

/* Each says its number twice, so that one which is half drawn does not count. */
static int count_messages_seen(const char *sending)
{
	const pid_t sender = shell_start("%s", sending);
	uint64_t seen = 0;
	int count = 0;

	for (uint64_t end_ns = clock_now_ns() + 2 * NS_PER_S; clock_now_ns() < end_ns;
	     usleep(10000)) {
		const struct row_text row = fake_row(0);
		char *end;
		const long number = strtol(row.text, &end, 10);

		if (number >= 1 && number <= 50 && strtol(end, NULL, 10) == number &&
		    !(seen >> number & 1)) {
			seen |= UINT64_C(1) << number;
			count++;
			end_ns = clock_now_ns() + 4 * NS_PER_S;
		}
	}
	if (shell_finish(sender).status != 0)
		give_up("each message is delivered");
	return count;
}

static void send_fifty(void)
{
	static const char *const ways[][2] = {
		{ "in a row",
		  "for i in $(seq 50); do echo $i $i | lcdterm" ON_I2C "|| exit; done" },
		{ "all at once", "seq 50 | xargs -P 50 -I N sh -c 'echo N N | lcdterm" ON_I2C "'" },
	};
	char work[64];
	pid_t owner;

	close(start_linked(&owner, ON_I2C "--share --linger 1"));
	count_messages_seen("echo 1 1 | lcdterm" ON_I2C);

	const double before = (double)process_number(owner, "VmRSS");

	for (size_t way = 0; way < ARRAY_LEN(ways); way++) {
		const int seen = count_messages_seen(ways[way][1]);
		const double growth = (double)process_number(owner, "VmRSS") / before;

		snprintf(work, sizeof(work), "50 messages, %s", ways[way][0]);
		report(work, "", seen == 50 && growth < 1.02, "50, and level",
		       "%d seen; then %.2fx the owner's memory", seen, growth);
	}
	stop(owner, true);
	unlink("lcd");
}

void bench_guests(void)
{
	double own_ms[WORKLOAD_COUNT];
	char text[96];
	pid_t owner;
	pid_t guest;

	fake_wire("wh2004a-jt", PCF8574_PINS);
	time_messages();
	send_fifty();

	int fd = start_linked(&owner, ON_I2C "--share");

	for (int work = 0; work < WORKLOAD_COUNT; work++)
		own_ms[work] = time_to_display(fd, work);
	close(fd);
	unlink("lcd");
	fd = start_linked(&guest, ON_I2C);
	for (int work = 0; work < WORKLOAD_COUNT; work++) {
		const double ratio = time_to_display(fd, work) / own_ms[work];

		snprintf(text, sizeof(text), "A guest's output to last byte, %s",
			 workload_names[work]);
		report(text, "", ratio <= 1.5, "within 1.5x", "%.2fx the owner's own", ratio);
	}
	close(fd);
	stop(guest, false);
	come_and_go(30);

	const long descriptors = count_descriptors(owner);
	const double before = (double)process_number(owner, "VmRSS");

	come_and_go(1000);

	const long more = count_descriptors(owner) - descriptors;
	const double growth = (double)process_number(owner, "VmRSS") / before;

	report("The owner after 1,000 more guests, a third of them killed", "",
	       growth < 1.02 && !more, "level", "%.2fx the memory, %ld more descriptors", growth,
	       more);
	stop(owner, true);
}
