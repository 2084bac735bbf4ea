# LCDTERM_REQUIRE(VARIABLE, PKG-CONFIG MODULES, DEBIAN PACKAGES)
AC_DEFUN([LCDTERM_REQUIRE], [
PKG_CHECK_MODULES([$1], [$2], [],
  [AC_MSG_ERROR([lcdterm needs $2; install it (Debian: $3)])])
])

# LCDTERM_FEATURE(SWITCH, VARIABLE, PKG-CONFIG MODULES, DEBIAN PACKAGES, WHAT NEEDS IT)
# Built when its library is there. --enable-SWITCH insists, --disable-SWITCH leaves it out.
# Sets HAVE_VARIABLE for both make and C.
AC_DEFUN([LCDTERM_FEATURE], [
AC_ARG_ENABLE([$1], [AS_HELP_STRING([--disable-$1], [leave out $5])], [], [enable_$1=auto])
AS_IF([test "$enable_$1" != no], [
  PKG_CHECK_MODULES([$2], [$3], [enable_$1=yes], [
    AS_IF([test "$enable_$1" = yes], [AC_MSG_ERROR([$5 needs $3; install it (Debian: $4)])])
    AC_MSG_WARN([leaving out $5, which needs $3 (Debian: $4)])
    enable_$1=no
  ])
])
AS_IF([test "$enable_$1" = yes], [have=1], [have=0])
AC_DEFINE_UNQUOTED([HAVE_$2], [$have], [1 when $5 is built, else 0.])
AM_CONDITIONAL([HAVE_$2], [test "$enable_$1" = yes])
])
