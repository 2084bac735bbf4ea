# LCDTERM_FONTS
# Decides where fonts/tables.c comes from: a file named by the user, the release tarball, or the
# generator. Only the generator needs FreeType and the fonts.
AC_DEFUN([LCDTERM_FONTS], [
AC_ARG_WITH([font-tables],
  [AS_HELP_STRING([--with-font-tables=FILE],
    [use the fonts/tables.c of a native build; --without-font-tables generates it afresh])],
  [], [with_font_tables=auto])
AC_ARG_VAR([MISC_FIXED_DIR], [folder of 4x6.pcf.gz and the other misc-fixed fonts])
AC_ARG_VAR([TERMINUS_DIR], [folder of ter-u16b_unicode.pcf.gz and the other sizes of Terminus])
AC_ARG_VAR([MISAKI_FONT], [path of misaki_gothic_2nd.ttf])

AC_MSG_CHECKING([for font tables])
AS_CASE([$with_font_tables],
  [no], [font_tables=generated],
  [auto|yes], [
    # A table that an earlier build in the source folder made must go on following its sources.
    AS_IF([test -f "$srcdir/fonts/tables.c" && test ! -f "$srcdir/fonts/make-tables"],
      [font_tables=shipped], [font_tables=generated])],
  [font_tables=given
   AS_CASE([$with_font_tables],
     [/*], [FONT_TABLES=$with_font_tables], [FONT_TABLES=$PWD/$with_font_tables])
   AS_IF([test ! -f "$FONT_TABLES"],
     [AC_MSG_ERROR([--with-font-tables: there is no file $FONT_TABLES])])])
AC_MSG_RESULT([$font_tables])

AS_IF([test "$font_tables" = generated], [
  AS_IF([test "$cross_compiling" = yes],
    [AC_MSG_ERROR([a cross build needs the release tarball or --with-font-tables=FILE])])
  LCDTERM_REQUIRE([FREETYPE], [freetype2], [libfreetype-dev])
  : "${MISC_FIXED_DIR:=/usr/share/fonts/X11/misc}"
  : "${TERMINUS_DIR:=$MISC_FIXED_DIR}"
  : "${MISAKI_FONT:=/usr/share/fonts/truetype/misaki/misaki_gothic_2nd.ttf}"
  for size in 4x6 5x7 5x8 6x10 6x12 7x14 10x20 12x13ja 18x18ja k14 jiskan16 jiskan24; do
    LCDTERM_REQUIRE_FONT([$MISC_FIXED_DIR/$size.pcf.gz], [xfonts-base], [MISC_FIXED_DIR])
  done
  LCDTERM_REQUIRE_FONT([$TERMINUS_DIR/ter-u16b_unicode.pcf.gz], [xfonts-terminus], [TERMINUS_DIR])
  LCDTERM_REQUIRE_FONT([$MISAKI_FONT], [fonts-misaki], [MISAKI_FONT])
])
AC_SUBST([FONT_TABLES])
AM_CONDITIONAL([FONT_TABLES_GENERATED], [test "$font_tables" = generated])
AM_CONDITIONAL([FONT_TABLES_GIVEN], [test "$font_tables" = given])
])

# LCDTERM_REQUIRE_FONT(FILE, DEBIAN PACKAGE, VARIABLE)
AC_DEFUN([LCDTERM_REQUIRE_FONT], [
AS_IF([test ! -f "$1"], [AC_MSG_ERROR([lcdterm needs $1; install it (Debian: $2) or set $3])])
])
