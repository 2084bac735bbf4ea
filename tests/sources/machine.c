/* Reading the machine, from made-up files. */
#include "src/sources/status/net_counters.h"
#include "src/sources/status/system_stats.h"

#include <arpa/inet.h>
#include <net/if.h>

#include "src/sources/status/addresses.h"
#include "src/sources/status/mounts.h"
#include "tests/support/program_suite.h"

PROGRAM_SUITE(machine);

Test(machine, the_processor_is_measured_between_two_looks)
{
	struct cpu_mark mark = { 0 };

	cr_assert_eq(machine_cpu_percent(".", &mark), FIGURE_UNKNOWN);
	shell("mkdir proc; echo 'cpu  50 0 50 800 100 0 0 0 40 0' >proc/stat");
	cr_assert_eq(machine_cpu_percent(".", &mark), 10);
	file_write("proc/stat", "w", "cpu  100 0 75 825 100 0 0 0 90 0\n");
	cr_assert_eq(machine_cpu_percent(".", &mark), 75);
	file_write("proc/stat", "w", "cpu  100 0 75 826 100 0 0 0 90 0\n");
	cr_assert_eq(machine_cpu_percent(".", &mark), 75);
	file_write("proc/stat", "w", "cpu  1 0 1 1\n");
	cr_assert_eq(machine_cpu_percent(".", &mark), 75);
}

Test(machine, figures_are_read_or_else_unknown)
{
	struct load_figures load;

	machine_read(".", "none", &load);
	cr_assert(load.memory_percent == FIGURE_UNKNOWN && load.celsius == FIGURE_UNKNOWN &&
		  load.load_hundredths == FIGURE_UNKNOWN && load.uptime_minutes == FIGURE_UNKNOWN);
	shell("mkdir proc; echo 1.07 2 3 >proc/loadavg; echo 3600.5 9 >proc/uptime; echo -5600 >t");
	file_write("proc/meminfo", "w", "MemTotal: 1000 kB\nMemFree: 5 kB\nMemAvailable: 690 kB\n");
	machine_read(".", "t", &load);
	cr_assert(load.memory_percent == 31 && load.celsius == -6 && load.load_hundredths == 107 &&
		  load.uptime_minutes == 60);
}

static void add_sensor_and_expect(const char *folder, const char *name, int milli,
				  const char *wanted)
{
	shell("mkdir -p sys/class/%s; cd sys/class/%s; echo %s | tee type >name; "
	      "echo %d | tee temp >temp1_input",
	      folder, folder, name, milli);

	char *sensor = machine_find_sensor(".");

	cr_assert(wanted ? sensor && strstr(sensor, wanted) : !sensor, "%s", folder);
	free(sensor);
}

Test(machine, the_sensor_is_the_processors_if_there_is_one)
{
	add_sensor_and_expect("hwmon/hwmon0", "drivetemp", 30000, NULL);
	add_sensor_and_expect("thermal/thermal_zone0", "cpu-broken", -273000, NULL);
	add_sensor_and_expect("thermal/thermal_zone1", "acpitz", 27000, "zone1");
	add_sensor_and_expect("hwmon/hwmon1", "k10temp", 50000, "hwmon1");
	add_sensor_and_expect("thermal/thermal_zone2", "cpu-thermal", 48000, "zone2");
}

/* Each mount has as many bytes in use as its path has characters. */
static bool measure(const char *path, struct disk_space *space)
{
	*space = (struct disk_space){ strlen(path), strstr(path, "quota") ? 1 : 40 };
	return !strstr(path, "file");
}

static struct disk_figures expect_disks(const char *mountinfo, const char *wanted)
{
	struct disk_figures disks;
	char paths[512] = "";

	file_write("mountinfo", "w", mountinfo);

	FILE *file = fopen("mountinfo", "r");

	mounts_choose(&disks, file, "by-label", measure);
	fclose(file);
	for (int i = 0; i < disks.count; i++)
		text_append(paths, sizeof(paths), "%s%s%s|", disks.disks[i].path,
			    *disks.disks[i].label ? "=" : "", disks.disks[i].label);
	cr_assert_str_eq(paths, wanted, "%s", paths);
	return disks;
}

Test(machine, a_zfs_pool_is_one_disk_with_the_files_of_all_its_datasets)
{
	const struct disk_figures disks =
		expect_disks("2 1 0:30 / / rw - zfs rpool/ROOT/debian rw\n"
			     "3 2 0:31 / /home rw - zfs rpool/home rw\n"
			     "4 2 0:32 / /tank rw - zfs tank rw\n"
			     "5 4 0:33 / /tank/media rw - zfs tank/media rw\n"
			     "6 4 0:34 / /srv/quota rw - zfs tank/a/b rw\n"
			     "7 2 0:33 /films /export/films rw - zfs tank/media rw\n"
			     "8 4 0:35 / /tank/.zfs/snapshot/old ro - zfs tank@old ro\n"
			     "9 2 0:36 / /quota rw - zfs tank2/small rw\n"
			     "10 2 0:37 / /var/backup rw - zfs tank2/large rw\n",
			     "/=rpool|/quota=tank2|/tank=tank|");
	/* The paths of each pool, joined. */
	const char *const paths[] = { "//home", "/quota/var/backup", "/tank/tank/media/srv/quota" };

	for (size_t i = 0; i < ARRAY_LEN(paths); i++) {
		cr_assert_eq(disks.disks[i].used_bytes, strlen(paths[i]), "%s", paths[i]);
		cr_assert_eq(disks.disks[i].free_bytes, 40, "%s", paths[i]);
	}
}

Test(machine, a_mergerfs_pool_has_its_line_however_many_members_it_has)
{
	char mountinfo[1024] = "2 1 8:2 / / rw - ext4 /dev/sda2 rw\n"
			       "3 2 0:40 / /pool rw - fuse.mergerfs 1:2:3 rw\n"
			       "4 2 0:40 /films /srv/films rw - fuse.mergerfs 1:2:3 rw\n"
			       "5 2 8:3 /hosts /etc/file rw - ext4 /dev/sda3 rw\n";

	expect_disks(mountinfo, "/|/pool|");
	for (int i = 1; i <= 9; i++)
		text_append(mountinfo, sizeof(mountinfo),
			    "1%d 2 9:%d / /d%d rw - xfs /dev/md%d rw\n", i, i, i, i);
	expect_disks(mountinfo, "/|/d1|/d2|/d3|/d4|/d5|/d6|/pool|");
}

Test(machine, in_a_sandbox_each_disk_is_there_once)
{
	expect_disks("2 1 8:2 / / ro shared:1 - ext4 /dev/sda2 rw\n"
		     "3 2 8:2 /etc /etc ro - ext4 /dev/sda2 rw\n"
		     "4 2 8:3 /x /a ro - ext4 /dev/sda3 rw\n"
		     "5 2 8:3 / /var ro - ext4 /dev/sda3 rw\n"
		     "6 5 8:3 /tmp/private /var/tmp rw - ext4 /dev/sda3 rw\n"
		     "7 2 8:1 / /boot ro - vfat /dev/sda1 rw\n"
		     "8 7 8:1 / /boot ro - vfat /dev/sda1 rw\n"
		     "9 2 8:4 / /home ro - ext4 /dev/sda4 rw\n"
		     "10 9 0:20 /systemd/inaccessible/dir /home ro - tmpfs tmpfs rw\n",
		     "/|/boot|/var|");
}

Test(machine, in_a_chroot_the_root_is_a_disk_though_it_is_not_listed)
{
	expect_disks("5 2 0:21 / /proc rw - proc proc rw\n", "/|");
}

Test(machine, shares_images_and_broken_lines_are_no_disks)
{
	expect_disks("2 1 0:30 / / rw - overlay overlay rw\n"
		     "3 2 0:31 / /nas rw - nfs4 nas:/export rw\n"
		     "4 2 0:32 / /far rw - fuse.sshfs me@far: rw\n"
		     "5 2 7:0 / /snap/core ro - squashfs /dev/loop0 ro\n"
		     "6 2 0:33 / /run rw - tmpfs tmpfs rw\n"
		     "7 2 - ext4\n\n"
		     "8 2 8:17 / /media/My\\040Disk rw - fuseblk /dev/sdb1 rw\n",
		     "/|/media/My Disk|");
	expect_disks("", "");
}

/* Each entry is an interface and its address. A spare one is wanted in brackets. */
static void expect_addresses(const char *const entries[][2], size_t count, const char *wanted)
{
	struct ifaddrs list[MOST_ADDRESSES] = { 0 };
	struct sockaddr_in v4[MOST_ADDRESSES] = { 0 };
	struct sockaddr_in6 v6[MOST_ADDRESSES] = { 0 };
	struct net_figures net = { 0 };
	char text[512] = "";

	for (size_t i = 0; i < count; i++) {
		v4[i].sin_family = AF_INET;
		v6[i].sin6_family = AF_INET6;
		inet_pton(AF_INET6, entries[i][1], &v6[i].sin6_addr);
		list[i] = (struct ifaddrs){
			.ifa_next = i + 1 < count ? &list[i + 1] : NULL,
			.ifa_name = (char *)entries[i][0],
			.ifa_flags = IFF_UP | IFF_RUNNING,
			.ifa_addr = inet_pton(AF_INET, entries[i][1], &v4[i].sin_addr)
					    ? (struct sockaddr *)&v4[i]
					    : (struct sockaddr *)&v6[i],
		};
	}

	FILE *if_inet6 = fopen("if_inet6", "r");

	addresses_choose(&net, list, if_inet6);
	if (if_inet6)
		fclose(if_inet6);
	for (int i = 0; i < net.count; i++)
		text_append(text, sizeof(text), net.addresses[i].is_spare ? "(%s) " : "%s ",
			    net.addresses[i].text);
	cr_assert_str_eq(text, wanted, "%s", text);
}

Test(machine, the_addresses_that_reach_it_come_first)
{
	static const char *const entries[][2] = {
		{ "docker0", "172.17.0.1" }, { "eth0", "169.254.1.1" },
		{ "eth0", "fe80::1" },	     { "wlan0", "2001:db8::9999" },
		{ "wlan0", "2001:db8::2" },  { "eth0", "2001:db8::1" },
		{ "eth0", "192.0.2.1" },
	};

	expect_addresses(entries, 3, "");
	expect_addresses(entries, ARRAY_LEN(entries),
			 "192.0.2.1 2001:db8::2 (172.17.0.1) (2001:db8::1) ");
}

Test(machine, a_routers_bridge_is_its_interface_and_dockers_is_not)
{
	static const char *const entries[][2] = { { "br-3fa9c1d2e4b5", "172.18.0.1" },
						  { "br-lan", "192.0.2.1" } };

	expect_addresses(entries, 1, "");
	expect_addresses(entries, 2, "192.0.2.1 (172.18.0.1) ");
}

Test(machine, a_deprecated_address_gives_way_to_a_live_one)
{
	static const char *const entries[][2] = { { "eth0", "2001:db8:2::1" },
						  { "eth0", "2001:db8:1::1" } };

	expect_addresses(entries, 2, "2001:db8:1::1 ");
	file_write("if_inet6", "w",
		   "20010db8000200000000000000000001 02 40 00 00     eth0\n"
		   "20010db8000100000000000000000001 02 40 00 20     eth0\n");
	expect_addresses(entries, 2, "2001:db8:2::1 ");
}

Test(machine, a_disk_has_the_label_of_its_file_system)
{
	shell("mkdir by-label; ln -s /dev/null 'by-label/My\\x20films'");
	expect_disks(
		"2 1 8:2 / / rw - ext4 /dev/sda2 rw\n3 2 8:17 / /srv/a rw - ext4 /dev/null rw\n",
		"/|/srv/a=My films|");
}

static struct net_counters count_traffic(long long uplink_bytes)
{
	shell("mkdir -p proc/net; printf '%%s 0 0 0 0 0 0 0 %%s 0 0 0 0 0 0 0\\n' 'lo: 9000000' 1 "
	      "'br0: 800000' 1 'ppp0:%lld' 500 >proc/net/dev",
	      uplink_bytes);
	return net_counters_read(".");
}

Test(machine, traffic_is_that_of_the_default_route_or_else_of_the_busiest_interface)
{
	struct traffic_figures figures = { 0 };

	cr_assert_str_eq(count_traffic(1000).interface, "br0");
	file_write(
		"proc/net/route", "w",
		"Iface\tDestination\tGateway\tFlags\tRefCnt\tUse\tMetric\tMask\tMTU\tWindow\tIRTT\n"
		"br0\t0001A8C0\t00000000\t0001\t0\t0\t0\t00FFFFFF\t0\t0\t0\n"
		"br0\t00000000\t0101A8C0\t0003\t0\t0\t600\t00000000\t0\t0\t0\n"
		"ppp0\t00000000\t00000000\t0001\t0\t0\t50\t00000000\t0\t0\t0\n");

	const struct net_counters first = count_traffic(5000000000);
	const struct net_counters second = count_traffic(5000250000);
	const struct net_counters after_redial = count_traffic(10);

	cr_assert_str_eq(first.interface, "ppp0");
	net_counters_add_rates(&figures, &first, &second, 2);
	cr_assert(figures.count == 1 && figures.rates[DIRECTION_IN][0] == 1e6 &&
		  figures.rates[DIRECTION_OUT][0] == 0);
	net_counters_add_rates(&figures, &second, &after_redial, 2);
	cr_assert_eq(figures.count, 0);
}
