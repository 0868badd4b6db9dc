// The functions of tabled.go, operation for operation, on four floats at once. The comments use
// its names, and ../dense/assembly_amd64.h explains the notation. R8 points to the constants.

#include "go_asm.h"
#include "textflag.h"

#define UNORDERED    $0x03
#define NOT_AT_MOST  $0x16
#define NOT_AT_LEAST $0x19

// EACH is the body of a kernel. FUNCTION takes x in Y0 and leaves its value there, or jumps to stop.
// The last few items are done singly, in every lane.
#define EACH(FUNCTION) \
	MOVQ         z_base+0(FP), DI;  \
	MOVQ         z_len+8(FP), CX;   \
	MOVQ         x_base+24(FP), SI; \
	LEAQ         ·lanes(SB), R8;    \
	XORL         AX, AX;            \
	MOVQ         CX, BX;            \
	ANDQ         $-4, BX;           \
	JEQ          items;             \
vectors:                            \
	VMOVUPD      (SI)(AX*8), Y0;    \
	FUNCTION;                       \
	VMOVUPD      Y0, (DI)(AX*8);    \
	ADDQ         $4, AX;            \
	CMPQ         AX, BX;            \
	JLT          vectors;           \
items:                              \
	CMPQ         AX, CX;            \
	JEQ          stop;              \
	VBROADCASTSD (SI)(AX*8), Y0;    \
	FUNCTION;                       \
	VMOVSD       X0, (DI)(AX*8);    \
	INCQ         AX;                \
	JMP          items;             \
stop:                               \
	MOVQ         AX, done+48(FP);   \
	VZEROUPPER;                     \
	RET

#define STOP_IF(x, relation, y) \
	VCMPPD  relation, y, x, Y15; \
	VTESTPD Y15, Y15;            \
	JNE     stop

#define ABS(x, to) \
	VMOVUPD spread_sign(R8), to; \
	VANDNPD x, to, to

// PLACES turns the last bits of each lane, which count pairs, into bytes in R10 to R13.
#define PLACES(rounded, bits, WIDEN) \
	VPSLLQ  $(64-bits), rounded, Y15; \
	VPSRLQ  $(60-bits), Y15, Y15;     \
	VMOVUPD Y15, 0(SP);               \
	WIDEN   0(SP), R10;               \
	WIDEN   8(SP), R11;               \
	WIDEN   16(SP), R12;              \
	WIDEN   24(SP), R13

// PAIRS fetches a table's pairs at those places. It is quicker than a gather on many processors.
#define PAIRS(table, hi, lo) \
	LEAQ        table, R9;                 \
	VMOVUPD     (R9)(R10*1), X14;          \
	VMOVUPD     (R9)(R11*1), X15;          \
	VINSERTF128 $1, (R9)(R12*1), Y14, Y14; \
	VINSERTF128 $1, (R9)(R13*1), Y15, Y15; \
	VUNPCKLPD   Y15, Y14, hi;              \
	VUNPCKHPD   Y15, Y14, lo

// LINE is c[0]*x + c[1], for the coefficients at an offset among the constants.
#define LINE(x, c, to) \
	VMULPD (c)(R8), x, to; \
	VADDPD (c+32)(R8), to, to

#define QUADRATIC(x, c, to) \
	LINE(x, c, to);   \
	VMULPD x, to, to; \
	VADDPD (c+64)(R8), to, to

#define CUBIC(x, square, c, to) \
	LINE(x, c, to);        \
	LINE(x, c+64, Y15);    \
	VMULPD square, to, to; \
	VADDPD Y15, to, to

#define EXP \
	ABS(Y0, Y1);                                   \
	STOP_IF(Y1, NOT_AT_MOST, spread_expReach(R8)); \
	VMULPD spread_stepsOverLn2(R8), Y0, Y1;        \
	VADDPD spread_wholeRounder(R8), Y1, Y1;        /* rounded */ \
	VSUBPD spread_wholeRounder(R8), Y1, Y2;        /* n */ \
	VMULPD spread_stepShort(R8), Y2, Y3;           \
	VMULPD spread_stepRest(R8), Y2, Y4;            \
	VSUBPD Y3, Y0, Y0;                             \
	VSUBPD Y4, Y0, Y0;                             /* r */ \
	PLACES(Y1, const_stepBits, MOVQ);              \
	PAIRS(·powersOfTwo(SB), Y4, Y5);               /* power */ \
	VMULPD Y0, Y0, Y2;                             \
	CUBIC(Y0, Y2, spread_expTail, Y3);             \
	VMULPD Y3, Y2, Y2;                             \
	VADDPD Y2, Y0, Y0;                             /* growth */ \
	VMULPD Y0, Y4, Y0;                             \
	VADDPD Y0, Y5, Y0;                             \
	VADDPD Y0, Y4, Y0;                             /* m */ \
	VPSRLQ $const_stepBits, Y1, Y1;                \
	VPSLLQ $52, Y1, Y1;                            \
	VPADDQ Y1, Y0, Y0

TEXT ·expAVX2(SB), NOSPLIT, $32-56
	EACH(EXP)

#define LOG \
	STOP_IF(Y0, NOT_AT_LEAST, spread_smallestNormal(R8)); \
	STOP_IF(Y0, NOT_AT_MOST, spread_largest(R8));         \
	VPADDQ  spread_rootHalfToOne(R8), Y0, Y0;             /* bits */ \
	VPSRLQ  $52, Y0, Y1;                                  \
	VPADDQ  spread_wholeRounder(R8), Y1, Y1;              \
	VSUBPD  spread_biasedRounder(R8), Y1, Y1;             /* k */ \
	VPAND   spread_fractionMask(R8), Y0, Y0;              \
	VPADDQ  spread_rootHalf(R8), Y0, Y0;                  /* m */ \
	VADDPD  spread_stepRounder(R8), Y0, Y2;               /* rounded */ \
	PLACES(Y2, 8, MOVQ);                                  \
	VSUBPD  spread_stepRounder(R8), Y2, Y2;               /* c */ \
	VSUBPD  Y2, Y0, Y0;                                   /* r */ \
	VMOVUPD spread_one(R8), Y3;                           \
	VDIVPD  Y2, Y3, Y3;                                   /* inverse */ \
	VMULPD  Y3, Y0, Y4;                                   /* u */ \
	VMOVUPD spread_lastByte(R8), Y5;                      \
	VANDNPD Y4, Y5, Y5;                                   /* uHi */ \
	VMULPD  Y2, Y5, Y2;                                   \
	VSUBPD  Y2, Y0, Y0;                                   \
	VMULPD  Y3, Y0, Y0;                                   /* uLo */ \
	VMULPD  Y4, Y4, Y2;                                   /* s */ \
	QUADRATIC(Y2, spread_logOddTail, Y3);                 \
	QUADRATIC(Y2, spread_logEvenTail, Y6);                \
	VMULPD  Y3, Y4, Y3;                                   \
	VADDPD  Y3, Y6, Y3;                                   \
	VMULPD  Y3, Y2, Y2;                                   /* tail */ \
	PAIRS(·coarseLogarithms-(16*const_firstKnot)(SB), Y3, Y4); /* knot */ \
	VMULPD  spread_ln2Short(R8), Y1, Y6;                  \
	VADDPD  Y3, Y6, Y3;                                   \
	VADDPD  Y5, Y3, Y6;                                   /* head.Hi */ \
	VSUBPD  Y3, Y6, Y3;                                   \
	VSUBPD  Y3, Y5, Y5;                                   /* head.Lo */ \
	VMULPD  spread_ln2Rest(R8), Y1, Y1;                   \
	VADDPD  Y4, Y1, Y1;                                   \
	VADDPD  Y0, Y1, Y1;                                   \
	VADDPD  Y5, Y1, Y1;                                   \
	VADDPD  Y2, Y1, Y1;                                   \
	VADDPD  Y1, Y6, Y0

TEXT ·logAVX2(SB), NOSPLIT, $32-56
	EACH(LOG)

// NEAREST_KNOT finds the places of the knots, which may be negative. It leaves r in Y1 and s in Y2.
#define NEAREST_KNOT(x) \
	VADDPD spread_knotRounder(R8), x, Y2;  \
	PLACES(Y2, 12, MOVWQSX);               \
	VSUBPD spread_knotRounder(R8), Y2, Y2; \
	VSUBPD Y2, x, Y1;                      \
	VMULPD Y1, Y1, Y2

// OVER_ONE_PLUS sets u to factor*u/(1 + u).
#define OVER_ONE_PLUS(factor, u) \
	VADDPD spread_one(R8), u, Y15; \
	VMULPD u, factor, u;           \
	VDIVPD Y15, u, u

#define TANH \
	STOP_IF(Y0, UNORDERED, Y0);                \
	ABS(Y0, Y1);                               \
	VXORPD Y1, Y0, Y0;                         /* the sign */ \
	VMINPD spread_hyperbolicReach(R8), Y1, Y1; \
	NEAREST_KNOT(Y1);                          \
	PAIRS(·tanhs(SB), Y4, Y5);                 /* knot */ \
	VMULPD Y2, Y2, Y6;                         \
	CUBIC(Y2, Y6, spread_tanhTail, Y3);        \
	VMULPD Y2, Y1, Y2;                         \
	VMULPD Y3, Y2, Y2;                         /* tail */ \
	VADDPD Y2, Y1, Y3;                         /* t */ \
	VMULPD Y3, Y4, Y6;                         /* p */ \
	VADDPD Y3, Y4, Y3;                         \
	OVER_ONE_PLUS(Y3, Y6);                     /* excess */ \
	VADDPD Y1, Y4, Y3;                         /* head.Hi */ \
	VSUBPD Y4, Y3, Y4;                         \
	VSUBPD Y4, Y1, Y1;                         /* head.Lo */ \
	VADDPD Y2, Y5, Y2;                         \
	VADDPD Y2, Y1, Y1;                         \
	VSUBPD Y6, Y1, Y1;                         \
	VADDPD Y1, Y3, Y1;                         \
	VORPD  Y1, Y0, Y0

TEXT ·tanhAVX2(SB), NOSPLIT, $32-56
	EACH(TANH)

// SINH_AND_COSH takes r in Y1 to sinh(r), and s in Y2 to cosh(r) - 1.
#define SINH_AND_COSH \
	QUADRATIC(Y2, spread_sinhTail, Y3); \
	QUADRATIC(Y2, spread_coshTail, Y4); \
	VMULPD Y2, Y1, Y5;                  \
	VMULPD Y3, Y5, Y5;                  \
	VADDPD Y5, Y1, Y1;                  \
	VMULPD Y4, Y2, Y2

#define SECH \
	ABS(Y0, Y1);                                          \
	STOP_IF(Y1, NOT_AT_MOST, spread_hyperbolicReach(R8)); \
	NEAREST_KNOT(Y1);                                     \
	SINH_AND_COSH;                                        \
	PAIRS(·tanhs(SB), Y4, Y5);                            \
	VMULPD Y1, Y4, Y1;                                    \
	VADDPD Y1, Y2, Y1;                                    /* u */ \
	PAIRS(·sechs(SB), Y4, Y5);                            /* knot */ \
	OVER_ONE_PLUS(Y4, Y1);                                \
	VSUBPD Y1, Y5, Y1;                                    \
	VADDPD Y1, Y4, Y0

TEXT ·sechAVX2(SB), NOSPLIT, $32-56
	EACH(SECH)

#define SIGMOID \
	ABS(Y0, Y1);                                             \
	STOP_IF(Y1, NOT_AT_MOST, spread_hyperbolicReach(R8));    \
	NEAREST_KNOT(Y0);                                        \
	SINH_AND_COSH;                                           \
	PAIRS(·sigmoids+(16*const_hyperbolicKnots)(SB), Y4, Y5); /* knot */ \
	VADDPD  Y1, Y2, Y1;                                      \
	VMULPD  Y1, Y4, Y1;                                      /* u */ \
	VMOVUPD spread_one(R8), Y2;                              \
	VSUBPD  Y4, Y2, Y2;                                      \
	OVER_ONE_PLUS(Y2, Y1);                                   \
	VADDPD  Y1, Y5, Y1;                                      \
	VADDPD  Y1, Y4, Y0

TEXT ·sigmoidAVX2(SB), NOSPLIT, $32-56
	EACH(SIGMOID)
