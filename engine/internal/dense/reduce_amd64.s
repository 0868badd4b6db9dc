#include "assembly_amd64.h"

// SCAN runs STEP on each eight of the CX items at SI, in Y0 and Y1, and gathers in Y14 the lanes
// that have held a nan. There are at least eight items. The last eight may overlap those before.
#define SCAN(STEP) \
	ZERO(Y14);                     \
	LEAQ    -64(SI)(CX*8), DX;     \
next:                              \
	CMPQ    SI, DX;                \
	CMOVQHI DX, SI;                \
	VMOVUPD (SI), Y0;              \
	VMOVUPD 32(SI), Y1;            \
	VCMPPD  UNORDERED, Y1, Y0, Y2; \
	VORPD   Y2, Y14, Y14;          \
	STEP;                          \
	LEAQ    64(SI), SI;            \
	JCS     next

#define NOTHING

// hasNaNAVX2 is HasNaN, for at least eight items.
TEXT ·hasNaNAVX2(SB), NOSPLIT, $0-25
	MOVQ    x_base+0(FP), SI
	MOVQ    x_len+8(FP), CX
	SCAN(NOTHING)
	VTESTPD Y14, Y14
	SETNE   ret+24(FP)
	VZEROUPPER
	RET

// A mask of all ones is a nan, and VMINPD b, a, z gives b if a is nan. So MAGNITUDE passes over zeros.
#define MAGNITUDE(v, least, greatest) \
	VANDPD Y9, v, v;              \
	VMAXPD greatest, v, greatest; \
	VCMPPD EQUAL, Y8, v, Y2;      \
	VORPD  Y2, v, v;              \
	VMINPD least, v, least

#define MAGNITUDES \
	MAGNITUDE(Y0, Y4, Y6); \
	MAGNITUDE(Y1, Y5, Y7)

// SPOIL makes the first lane of low nan if SCAN met one.
#define SPOIL(low) \
	FOLD(VORPD, Y14, X14); \
	VORPD X14, low, low

// magnitudesAVX2 is Magnitudes, for at least eight items.
TEXT ·magnitudesAVX2(SB), NOSPLIT, $0-40
	MOVQ    x_base+0(FP), SI
	MOVQ    x_len+8(FP), CX
	SPREAD(0x7FF0000000000000, X4, Y4) // +Inf
	VMOVAPD Y4, Y5
	ZERO(Y6)
	ZERO(Y7)
	ZERO(Y8)
	SPREAD(0x7FFFFFFFFFFFFFFF, X9, Y9) // all but the sign
	SCAN(MAGNITUDES)
	VMINPD  Y5, Y4, Y4
	FOLD(VMINPD, Y4, X4)
	VMOVSD  X4, least+24(FP)
	VMAXPD  Y7, Y6, Y6
	FOLD(VMAXPD, Y6, X6)
	SPOIL(X6)
	VMOVSD  X6, greatest+32(FP)
	VZEROUPPER
	RET

#define LARGEST \
	VMULPD Y9, Y0, Y0; \
	VMULPD Y9, Y1, Y1; \
	VMAXPD Y1, Y0, Y0; \
	VMAXPD Y0, Y4, Y4

// largestAVX2 is largest, for at least eight items.
TEXT ·largestAVX2(SB), NOSPLIT, $0-40
	MOVQ         x_base+0(FP), SI
	MOVQ         x_len+8(FP), CX
	VBROADCASTSD sign+24(FP), Y9
	VMULPD       (SI), Y9, Y4
	SCAN(LARGEST)
	FOLD(VMAXPD, Y4, X4)
	SPOIL(X4)
	VMOVSD       X4, ret+32(FP)
	VZEROUPPER
	RET

// TOTAL adds CX terms into X0. It keeps four vectors of running sums, since an addition takes
// four cycles. TERMS adds four terms from index AX on, and LAST those under the mask in Y4.
#define TOTAL(TERMS, LAST) \
	ZERO(Y0);              \
	ZERO(Y1);              \
	ZERO(Y2);              \
	ZERO(Y3);              \
	XORL    AX, AX;        \
	JMP     test;          \
sixteens:                  \
	TERMS(0, Y0);          \
	TERMS(32, Y1);         \
	TERMS(64, Y2);         \
	TERMS(96, Y3);         \
	ADDQ    $16, AX;       \
	SUBQ    $16, CX;       \
test:                      \
	CMPQ    CX, $16;       \
	JGE     sixteens;      \
fours:                     \
	CMPQ    CX, $4;        \
	JLT     last;          \
	TERMS(0, Y0);          \
	ADDQ    $4, AX;        \
	SUBQ    $4, CX;        \
	JMP     fours;         \
last:                      \
	TESTQ   CX, CX;        \
	JEQ     fold;          \
	MASKS(CX, BX);         \
	VMOVUPD (BX), Y4;      \
	LAST(Y1);              \
fold:                      \
	VADDPD  Y1, Y0, Y0;    \
	VADDPD  Y3, Y2, Y2;    \
	VADDPD  Y2, Y0, Y0;    \
	FOLD(VADDPD, Y0, X0)

#define ITEMS(offset, sums) VADDPD offset(SI)(AX*8), sums, sums

#define LAST_ITEMS(sums) \
	VMASKMOVPD (SI)(AX*8), Y4, Y5; \
	VADDPD     Y5, sums, sums

// sumAVX2 is Sum.
TEXT ·sumAVX2(SB), NOSPLIT, $0-32
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	TOTAL(ITEMS, LAST_ITEMS)
	VMOVSD X0, ret+24(FP)
	VZEROUPPER
	RET

#define PRODUCTS(offset, sums) \
	VMOVUPD     offset(SI)(AX*8), Y5; \
	VFMADD231PD offset(DX)(AX*8), Y5, sums

#define LAST_PRODUCTS(sums) \
	VMASKMOVPD  (SI)(AX*8), Y4, Y5; \
	VMASKMOVPD  (DX)(AX*8), Y4, Y6; \
	VFMADD231PD Y6, Y5, sums

// dotAVX2 is Dot.
TEXT ·dotAVX2(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), DX
	TOTAL(PRODUCTS, LAST_PRODUCTS)
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET
