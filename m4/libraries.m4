# LCDTERM_STATIC
# Finds out whether the flags make a static program, as LDFLAGS=-static does. Such a program cannot
# load libraries, and has to name all those that its own libraries need.
AC_DEFUN([LCDTERM_STATIC], [
AC_REQUIRE([LCDTERM_PROG_OBJDUMP])
AC_CACHE_CHECK([whether programs are static], [lcdterm_cv_static], [
  lcdterm_cv_static=no
  AC_LINK_IFELSE([AC_LANG_PROGRAM()], [
    AS_IF([$OBJDUMP -p conftest$EXEEXT >conftest.headers && ! grep NEEDED conftest.headers >/dev/null],
      [lcdterm_cv_static=yes])
    rm -f conftest.headers])
])
AS_IF([test "$lcdterm_cv_static" = yes], [is_static=1 PKG_CONFIG="$PKG_CONFIG --static"], [is_static=0])
AC_DEFINE_UNQUOTED([IS_STATIC], [$is_static], [1 when the program is static, else 0.])
])

# LCDTERM_THREAD_STACKS
# musl gives a thread 128 kB of stack, unless the program's header asks for more. glibc ignores this.
AC_DEFUN([LCDTERM_THREAD_STACKS], [
saved_ldflags=$LDFLAGS
STACK_LDFLAGS=-Wl,-z,stack-size=1048576
LDFLAGS="$LDFLAGS $STACK_LDFLAGS"
AC_LINK_IFELSE([AC_LANG_PROGRAM()], [], [STACK_LDFLAGS=])
LDFLAGS=$saved_ldflags
AC_SUBST([STACK_LDFLAGS])
])

# LCDTERM_LOADED_FEATURE(SWITCH, VARIABLE, PKG-CONFIG MODULES, DEBIAN PACKAGES, WHAT NEEDS IT)
# A feature whose library is loaded on first use, and which a static program therefore leaves out.
AC_DEFUN([LCDTERM_LOADED_FEATURE], [
AS_IF([test "$lcdterm_cv_static" = yes], [
  AS_IF([test "$enable_$1" = yes],
    [AC_MSG_ERROR([a static program cannot have $5; drop --enable-$1 or -static])])
  enable_$1=no
])
LCDTERM_FEATURE($@)
])

# LCDTERM_LOADED(VARIABLE, NAME, FLAGS THAT LINK IT)
# For a library that lib/dynamic_library.h loads. Defines VARIABLE_SONAME, as the linker would record it,
# and VARIABLE_PACKAGE, as Debian names packages after sonames. Without flags, as for a feature that
# is left out, it does nothing.
AC_DEFUN([LCDTERM_LOADED], [
AC_REQUIRE([LCDTERM_PROG_OBJDUMP])
AS_IF([test -n "$3"], [
  AC_CACHE_CHECK([for the soname of $2], [lcdterm_cv_soname_$2], [
    saved_libs=$LIBS
    LIBS="-Wl,--no-as-needed $3 $LIBS"
    AC_LINK_IFELSE([AC_LANG_PROGRAM()], [
      lcdterm_cv_soname_$2=$($OBJDUMP -p conftest$EXEEXT |
        sed -n 's/^ *NEEDED  *\($2[[0-9]]*\.so.*\)/\1/p')])
    LIBS=$saved_libs
  ])
  AS_IF([test -z "$lcdterm_cv_soname_$2"],
    [AC_MSG_ERROR([lcdterm needs $2 as a shared library; install it, or set lcdterm_cv_soname_$2])])
  package=$(echo "$lcdterm_cv_soname_$2" | sed 's/\([[0-9]]\)\.so\./\1-/; s/\.so\.*//')
  AC_DEFINE_UNQUOTED([$1_SONAME], ["$lcdterm_cv_soname_$2"], [The file of $2.])
  AC_DEFINE_UNQUOTED([$1_PACKAGE], ["$package"], [The package of $2.])
  LOADED_LIBS="$LOADED_LIBS $3"
])
AC_SUBST([LOADED_LIBS])
])

AC_DEFUN([LCDTERM_PROG_OBJDUMP], [AC_CHECK_TOOL([OBJDUMP], [objdump], [false])])
