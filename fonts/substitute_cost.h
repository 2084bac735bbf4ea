/* How bad a substitute is. */
#ifndef FONTS_SUBSTITUTE_COST_H
#define FONTS_SUBSTITUTE_COST_H

/* What a reader loses when a substitute is shown. The classes are few so that the ranking of CGRAM
 * claims seldom changes from one frame to the next. */
enum substitute_cost {
	COST_NONE,
	COST_STYLE,	/* the same sign, drawn more plainly: - for ─ */
	COST_CASE,	/* the right letter in the other case: B for в */
	COST_ACCENT,	/* the letter without its accent: a for ą */
	COST_LOOKALIKE, /* another sign of much the same shape: 3 for з */
	COST_SPELLING,	/* a transliteration or a loose likeness: d for д */
	COST_LOST,	/* a question mark */
	COST_ASCII,	/* printable ASCII, which commands and paths need exactly */
};

#endif
