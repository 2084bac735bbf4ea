/* A control function that is safe for an engine: whole, with few and bounded numbers. */
#ifndef TERM_ENGINE_CONTROL_FUNCTION_H
#define TERM_ENGINE_CONTROL_FUNCTION_H

#include <stddef.h>
#include <stdint.h>

enum {
	FUNCTION_MAX_PARAMS = 8, /* libvterm overruns its array at 17, and no function has over 8 */
	FUNCTION_MAX_BYTES = 8 + 6 * FUNCTION_MAX_PARAMS,
};

/* A control character is its own code. */
#define ESCAPE(intermediate, final) (1 << 24 | (intermediate) << 8 | (final))
#define CSI(leader, intermediate, final) (2 << 24 | (leader) << 16 | (intermediate) << 8 | (final))

/* Those that need a name here, as ECMA-48 and DEC name them. All others pass without one. */
enum {
	FN_BS = '\b',
	FN_HT = '\t',
	FN_LF = '\n',
	FN_VT = '\v',
	FN_FF = '\f',
	FN_CR = '\r',
	FN_SO = 0x0e,
	FN_SI = 0x0f,
	FN_S8C1T = ESCAPE(' ', 'G'),
	FN_DECSC = ESCAPE(0, '7'),
	FN_DECRC = ESCAPE(0, '8'),
	FN_IND = ESCAPE(0, 'D'),
	FN_NEL = ESCAPE(0, 'E'),
	FN_RI = ESCAPE(0, 'M'),
	FN_RIS = ESCAPE(0, 'c'),
	FN_LS2 = ESCAPE(0, 'n'),
	FN_LS3 = ESCAPE(0, 'o'),
	FN_DECALN = ESCAPE('#', '8'),
	FN_ICH = CSI(0, 0, '@'),
	FN_CUU = CSI(0, 0, 'A'),
	FN_CUD = CSI(0, 0, 'B'),
	FN_CUF = CSI(0, 0, 'C'),
	FN_CUB = CSI(0, 0, 'D'),
	FN_CNL = CSI(0, 0, 'E'),
	FN_CPL = CSI(0, 0, 'F'),
	FN_CHA = CSI(0, 0, 'G'),
	FN_CUP = CSI(0, 0, 'H'),
	FN_CHT = CSI(0, 0, 'I'),
	FN_ED = CSI(0, 0, 'J'),
	FN_EL = CSI(0, 0, 'K'),
	FN_IL = CSI(0, 0, 'L'),
	FN_DL = CSI(0, 0, 'M'),
	FN_DCH = CSI(0, 0, 'P'),
	FN_SU = CSI(0, 0, 'S'),
	FN_SD = CSI(0, 0, 'T'),
	FN_ECH = CSI(0, 0, 'X'),
	FN_HPA = CSI(0, 0, '`'),
	FN_HPR = CSI(0, 0, 'a'),
	FN_REP = CSI(0, 0, 'b'),
	FN_VPA = CSI(0, 0, 'd'),
	FN_VPR = CSI(0, 0, 'e'),
	FN_HVP = CSI(0, 0, 'f'),
	FN_SM = CSI(0, 0, 'h'),
	FN_RM = CSI(0, 0, 'l'),
	FN_SGR = CSI(0, 0, 'm'),
	FN_DSR = CSI(0, 0, 'n'),
	FN_DECSTBM = CSI(0, 0, 'r'),
	FN_SCOSC = CSI(0, 0, 's'),
	FN_XTWINOPS = CSI(0, 0, 't'),
	FN_SCORC = CSI(0, 0, 'u'),
	FN_DECSED = CSI('?', 0, 'J'),
	FN_DECSEL = CSI('?', 0, 'K'),
	FN_DECSET = CSI('?', 0, 'h'),
	FN_DECRST = CSI('?', 0, 'l'),
	FN_DECDSR = CSI('?', 0, 'n'),
	FN_DA2 = CSI('>', 0, 'c'),
	FN_SL = CSI(0, ' ', '@'),
	FN_SR = CSI(0, ' ', 'A'),
	FN_DECSCUSR = CSI(0, ' ', 'q'),
	FN_DECIC = CSI(0, '\'', '}'),
	FN_DECDC = CSI(0, '\'', '~'),
	FN_DECSTR = CSI(0, '!', 'p'),
	FN_DECSCA = CSI(0, '"', 'q'),
	FN_DECRQM = CSI('?', '$', 'p'),
};

/* All but the first are DEC's or xterm's private modes. */
enum {
	MODE_INSERT = 4,
	MODE_APPLICATION_KEYS = 1,
	MODE_REVERSE_SCREEN = 5,
	MODE_ORIGIN = 6,
	MODE_AUTOWRAP = 7,
	MODE_CURSOR_BLINK = 12,
	MODE_CURSOR_VISIBLE = 25,
	MODE_ALTERNATE = 47,
	MODE_SIDE_MARGINS = 69,
	MODE_ALTERNATE_CLEARED = 1047,
	MODE_SAVE_CURSOR = 1048,
	MODE_ALTERNATE_WITH_CURSOR = 1049,
	MODE_SYNCHRONIZED = 2026,
};

enum { STEADY_BLOCK = 2, STEADY_UNDERLINE = 4, STEADY_BAR = 6 };

enum {
	SGR_BOLD = 1,
	SGR_ITALIC = 3,
	SGR_UNDERLINE = 4,
	SGR_BLINK = 5,
	SGR_REVERSE = 7,
	SGR_OFF = 20, /* added to one of those */
	SGR_FOREGROUND = 38,
	SGR_BACKGROUND = 48,
	SGR_INDEXED = 5,
	SGR_RGB = 2,
};

struct function {
	int32_t code;
	int count;
	int params[FUNCTION_MAX_PARAMS]; /* 0 to 65,535; one that was omitted is 0 */
};

#define FUNCTION(code, param) (&(const struct function){ code, 1, { param } })

/* A parameter that counts from 1. */
static inline int function_count(const struct function *function, int index)
{
	return function->params[index] ? function->params[index] : 1;
}

static inline char function_leader(const struct function *function)
{
	return (char)(function->code >> 16 & 0xff);
}

static inline char function_intermediate(const struct function *function)
{
	return (char)(function->code >> 8 & 0xff);
}

/* The bytes that say it. Returns how many. */
size_t function_spell(const struct function *function, char out[FUNCTION_MAX_BYTES]);

#endif
