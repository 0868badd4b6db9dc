// How to read the kernels.
//
// An instruction's last operand takes its result, and the others come in reverse:
// VSUBPD b, a, z is z = a - b, and VFMADD231PD b, a, z is z += a*b with one rounding.
// Y0 to Y15 each hold a vector of four floats, or lanes, and X0 is the lower half of Y0.
// A name that ends in PD works on every lane, and one that ends in SD on the first.
// A comparison gives a mask: all ones in each lane where it holds, and zeros elsewhere.
// 16(SI)(AX*8) is the memory at SI + 8*AX + 16 bytes, and x+0(FP) is an argument.
// VZEROUPPER before each return keeps the compiler's own instructions quick.

#include "go_asm.h"
#include "textflag.h"

// The relations of VCMPPD b, a, z.
#define EQUAL     $0x00
#define UNORDERED $0x03
#define LESS      $0x11
#define AT_MOST   $0x12
#define AT_LEAST  $0x1D
#define GREATER   $0x1E

#define ZERO(v) VXORPD v, v, v

// SPREAD puts the bits of a constant in every lane of v, whose lower half is low. It spoils AX.
#define SPREAD(bits, low, v) \
	MOVQ         $bits, AX; \
	VMOVQ        AX, low;   \
	VBROADCASTSD low, v

// MASKS finds the address of the masks for the first count items, up to 16. It spoils count.
#define MASKS(count, to) \
	LEAQ ·laneMasks+128(SB), to; \
	SHLQ $3, count;              \
	SUBQ count, to

// BYTES loads a block's step, in bytes.
#define BYTES(step, to) \
	MOVQ step, to; \
	SHLQ $3, to

// FOLD combines the lanes of v, whose lower half is low, into its first. It spoils X15.
#define FOLD(COMBINE, v, low) \
	VEXTRACTF128 $1, v, X15;    \
	COMBINE      X15, low, low; \
	VUNPCKHPD    low, low, X15; \
	COMBINE      X15, low, low
