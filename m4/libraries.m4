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
