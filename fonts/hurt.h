/* How bad a stand-in is. */
#ifndef FONTS_HURT_H
#define FONTS_HURT_H

/* What a reader loses when a stand-in is shown. The classes are few so that the ranking of CGRAM
 * claims seldom changes from one frame to the next. */
enum hurt {
	HURT_NONE,
	HURT_STYLE,	/* the same sign, drawn more plainly: - for ─ */
	HURT_CASE,	/* the right letter in the other case: B for в */
	HURT_ACCENT,	/* the letter without its accent: a for ą */
	HURT_LOOKALIKE, /* another sign of much the same shape: 3 for з */
	HURT_SPELLING,	/* a transliteration or a loose likeness: d for д */
	HURT_LOST,	/* a question mark */
	HURT_ASCII,	/* printable ASCII, which commands and paths need exactly */
};

#endif
