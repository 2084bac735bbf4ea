FONT_TEXT_FILES = \
	fonts/art/2x6.txt \
	fonts/art/3x6.txt \
	fonts/art/4x6.txt \
	fonts/art/4x8.txt \
	fonts/art/5x6.txt \
	fonts/art/5x7.txt \
	fonts/art/5x8.txt \
	fonts/art/6x6.txt \
	fonts/art/6x8.txt \
	fonts/art/8x6.txt \
	fonts/art/8x8.txt \
	fonts/roms/a02.txt \
	fonts/roms/ct.txt \
	fonts/roms/jt.txt \
	fonts/roms/st7032.txt \
	fonts/substitutes.txt \
	fonts/homoglyphs.txt
EXTRA_DIST += $(FONT_TEXT_FILES)

noinst_LIBRARIES += libfonts.a
libfonts_a_SOURCES = \
	fonts/font.c fonts/font.h \
	fonts/substitute_cost.h \
	fonts/table_lookup.c fonts/table_lookup.h \
	fonts/rom.c fonts/rom.h \
	fonts/substitute.c fonts/substitute.h \
	fonts/tables.c fonts/tables.h \
	fonts/typeface.c fonts/typeface.h \
	fonts/word_layout.c fonts/word_layout.h

# The readers of the data files, which need no FreeType and are linked into the tests too.
FONT_READERS = \
	fonts/generator/text_art.c fonts/generator/text_art.h \
	fonts/generator/data_file.c fonts/generator/data_file.h \
	fonts/generator/bitmap.h \
	fonts/generator/face_builder.c fonts/generator/face_builder.h \
	fonts/generator/roms.c fonts/generator/roms.h \
	fonts/generator/substitutes.c fonts/generator/substitutes.h \
	fonts/generator/homoglyphs.c fonts/generator/homoglyphs.h

fonts_make_tables_CPPFLAGS = $(AM_CPPFLAGS) $(FREETYPE_CFLAGS)
fonts_make_tables_LDADD = libbase.a $(FREETYPE_LIBS) $(UTF8PROC_LIBS)
fonts_make_tables_SOURCES = \
	$(FONT_READERS) \
	fonts/generator/accents.c fonts/generator/accents.h \
	fonts/generator/blocks.c fonts/generator/blocks.h \
	fonts/generator/boxes.c fonts/generator/boxes.h \
	fonts/generator/faces.c fonts/generator/faces.h \
	fonts/generator/font_import.c fonts/generator/font_import.h \
	fonts/generator/large_faces.c fonts/generator/large_faces.h \
	fonts/generator/main.c

if FONT_TABLES_GENERATED
noinst_PROGRAMS += fonts/make-tables
CLEANFILES += fonts/tables.c
fonts/tables.c: fonts/make-tables$(EXEEXT) $(FONT_TEXT_FILES)
	$(AM_V_GEN)fonts/make-tables $(srcdir)/fonts '$(MISC_FIXED_DIR)' '$(MISAKI_FONT)' \
		'$(TERMINUS_DIR)' >$@.tmp && mv $@.tmp $@ || { rm -f $@.tmp; false; }
else
if FONT_TABLES_GIVEN
CLEANFILES += fonts/tables.c
fonts/tables.c: $(FONT_TABLES) config.status
	$(AM_V_GEN)$(MKDIR_P) fonts && cp '$(FONT_TABLES)' $@
endif
endif

if HAVE_PNG
EXTRA_PROGRAMS += fonts/make-specimens
fonts_make_specimens_SOURCES = fonts/specimen_sheets.c
fonts_make_specimens_LDADD = libfonts.a libbase.a $(UTF8PROC_LIBS) $(PNG_LIBS)

PHONY_TARGETS += specimens
specimens: fonts/make-specimens$(EXEEXT)
	$(MKDIR_P) $(srcdir)/docs/images
	fonts/make-specimens $(srcdir)/docs/images
endif

if HAVE_CRITERION
check_PROGRAMS += test-fonts
TESTS += test-fonts
endif
test_fonts_CPPFLAGS = $(TEST_CPPFLAGS)
test_fonts_CFLAGS = $(TEST_CFLAGS)
test_fonts_LDADD = libfonts.a libbase.a $(UTF8PROC_LIBS) $(CRITERION_LIBS)
test_fonts_SOURCES = \
	$(FONT_READERS) \
	tests/fonts/data_files.c \
	tests/fonts/kana.c \
	tests/fonts/letters.c \
	tests/fonts/roms.c \
	tests/fonts/shapes.c \
	tests/fonts/support.c tests/fonts/support.h
