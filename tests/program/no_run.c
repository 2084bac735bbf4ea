/* Where root shares a display on a system that has no /run. */
#include <sys/stat.h>

#include "tests/support/program_suite.h"

PROGRAM_SUITE(no_run);

/* The scratch folder stays the current one, even if it is under the /tmp that is covered. */
#define NO_RUN "mount -t tmpfs -o ro none /run; mount -t tmpfs none /tmp"
#define AS_NOBODY "setpriv --reuid 65534 --regid 65534 "

Test(no_run, another_users_guest_finds_roots_owner)
{
	need(geteuid() == 0 &&
		     shell("unshare -mn sh -ec '" NO_RUN "; " AS_NOBODY "--clear-groups true'")
				     .status == 0,
	     "root, to become other users in a mount namespace");
	chmod(".", 0755);
	shell("cp " BUILD_DIR "/lcdterm copy; chmod 755 copy; : >empty; chmod 644 empty");
	/* An older version left the folder. The flag 10000 marks a socket that listens. */
	file_write("script", "w",
		   NO_RUN "\n"
			  "export LCDTERM_CONFIG=empty\n"
			  "mkdir -m 700 /tmp/lcdterm-0\n"
			  "./copy -m wg12864e --font 6x8 --share --share-group daemon --status "
			  ">owner 2>&1 &\n"
			  "until grep -q ' 00010000 .* /tmp/lcdterm-0/' /proc/net/unix; do\n"
			  "kill -0 $!; sleep 0.01; done\n"
			  "status=0\n" AS_NOBODY
			  "$1 ./copy -m wg12864e -- echo aaaaaaaaaaaaaaaaaaaaab ||\n"
			  "status=$?; kill $!; wait; exit $status\n");
	assert_refused(shell("unshare -mn sh -e script --clear-groups"),
		       "only with the group daemon", "usermod -aG daemon");
	/* A guest takes the owner's font, and so has 21 columns instead of 32. */
	assert_screen(shell("unshare -mn sh -e script --groups=daemon"),
		      "aaaaaaaaaaaaaaaaaaaaa\nb");
}
