AC_PREREQ([2.69])
AC_INIT([lcdterm], [0.3.0])
AC_CONFIG_SRCDIR([lib/util.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.14 foreign subdir-objects serial-tests tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_PROG_RANLIB
PKG_PROG_PKG_CONFIG
AC_SEARCH_LIBS([login_tty], [util])
AC_SEARCH_LIBS([dlopen], [dl])
LCDTERM_STATIC
LCDTERM_THREAD_STACKS

LCDTERM_REQUIRE([VTERM], [vterm >= 0.1.4], [libvterm-dev])
LCDTERM_REQUIRE([UTF8PROC], [libutf8proc], [libutf8proc-dev])
LCDTERM_REQUIRE([UNIBREAK], [libunibreak], [libunibreak-dev])
LCDTERM_REQUIRE([CJSON], [libcjson], [libcjson-dev])
LCDTERM_REQUIRE([INIH], [inih], [libinih-dev])

LCDTERM_FEATURE([gpio], [GPIOD], [libgpiod >= 1.6], [libgpiod-dev], [the GPIO bus])
LCDTERM_LOADED_FEATURE([png], [PNG], [libpng >= 1.6], [libpng-dev], [--snapshot])
LCDTERM_LOADED_FEATURE([keyboard], [EVDEV], [libevdev xkbcommon],
  [libevdev-dev libxkbcommon-dev], [--keyboard])
LCDTERM_LOADED_FEATURE([tsm], [TSM], [libtsm >= 4], [libtsm-dev], [--engine tsm])
LCDTERM_LOADED_FEATURE([journal], [SYSTEMD], [libsystemd], [libsystemd-dev], [--journal])
LCDTERM_FEATURE([tests], [CRITERION], [criterion], [libcriterion-dev], [make check])

LCDTERM_LOADED([PNG], [libpng], [$PNG_LIBS])
LCDTERM_LOADED([EVDEV], [libevdev], [$EVDEV_LIBS])
LCDTERM_LOADED([XKB], [libxkbcommon], [$EVDEV_LIBS])
LCDTERM_LOADED([TSM], [libtsm], [$TSM_LIBS])
LCDTERM_LOADED([SYSTEMD], [libsystemd], [$SYSTEMD_LIBS])

gpiod_v2=no
AS_IF([test "$enable_gpio" = yes], [PKG_CHECK_EXISTS([libgpiod >= 2], [gpiod_v2=yes])])
AM_CONDITIONAL([HAVE_GPIOD_V2], [test "$gpiod_v2" = yes])

LCDTERM_FONTS

AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [make compiler warnings errors])])
AM_CONDITIONAL([WERROR], [test "$enable_werror" = yes])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
