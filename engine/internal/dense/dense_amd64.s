#include "assembly_amd64.h"

// Each operation takes x in Y0 and y in Y1, and leaves its result in Y0.
// Y8 is 0, Y9 is all bits but the sign, and Y15 gathers the lanes that have held a nan.
#define ADD  VADDPD Y1, Y0, Y0
#define MUL  VMULPD Y1, Y0, Y0
#define SUB  VSUBPD Y1, Y0, Y0
#define QUO  VDIVPD Y1, Y0, Y0
#define ABS  VANDPD Y9, Y0, Y0
#define SQRT VSQRTPD Y0, Y0
#define COPY

#define RELU \
	VCMPPD  AT_MOST, Y8, Y0, Y2; \
	VANDNPD Y0, Y2, Y0

// CHOOSE keeps x where it is in the relation to y or is nan, and takes y elsewhere.
#define CHOOSE(relation) \
	VCMPPD    relation, Y1, Y0, Y2;  \
	VCMPPD    UNORDERED, Y0, Y0, Y3; \
	VORPD     Y3, Y2, Y2;            \
	VBLENDVPD Y2, Y0, Y1, Y0

#define MAX CHOOSE(AT_LEAST)
#define MIN CHOOSE(AT_MOST)

// ANSWER puts the given answer in the lanes of Y2 where x is in the relation to y.
#define ANSWER(relation, answer) \
	VCMPPD relation, Y1, Y0, Y3; \
	VANDPD answer, Y3, Y4;       \
	VORPD  Y4, Y2, Y2

#define MASK \
	ZERO(Y2);               \
	ANSWER(LESS, Y10);      \
	ANSWER(EQUAL, Y11);     \
	ANSWER(GREATER, Y12);   \
	ANSWER(UNORDERED, Y13); \
	VORPD   Y3, Y15, Y15;   \
	VMOVAPD Y2, Y0

// ACCEPTS fills v with 1.0 if the given bit of BX is set, and else with 0.0.
#define ACCEPTS(bit, low, v) \
	MOVQ         $0x3FF0000000000000, R10; \
	XORL         AX, AX;                   \
	BTQ          $bit, BX;                 \
	CMOVQCS      R10, AX;                  \
	VMOVQ        AX, low;                  \
	VBROADCASTSD low, v

// OPERAND sets the bytes by which an operand moves on for each item. One of a single item
// is spread over a vector on the stack, where it stays.
#define OPERAND(length, pointer, step, spare) \
	VBROADCASTSD (pointer), Y0; \
	VMOVUPD      Y0, spare;     \
	LEAQ         spare, AX;     \
	XORL         R10, R10;      \
	MOVQ         $8, step;      \
	CMPQ         length, $1;    \
	CMOVQEQ      AX, pointer;   \
	CMOVQEQ      R10, step

// STEP does n items, 4 or 1. A single item is worked on in every lane.
#define STEP(OP, n, LOAD, STORE, result) \
	LOAD   (SI), Y0;              \
	LOAD   (DX), Y1;              \
	OP;                           \
	STORE  result, (DI);          \
	VCMPPD UNORDERED, Y0, Y0, Y0; \
	VORPD  Y0, Y15, Y15;          \
	LEAQ   (SI)(R8*n), SI;        \
	LEAQ   (DX)(R9*n), DX;        \
	ADDQ   $(8*n), DI

// LOOPS does the whole vectors, which end at R11, and then the items up to R12.
#define LOOPS(OP, vectors, items) \
	CMPQ DI, R11;                          \
	JEQ  items;                            \
	PCALIGN $32;                           \
vectors:                                   \
	STEP(OP, 4, VMOVUPD, VMOVUPD, Y0);     \
	CMPQ DI, R11;                          \
	JNE  vectors;                          \
items:                                     \
	CMPQ DI, R12;                          \
	JEQ  done;                             \
	STEP(OP, 1, VBROADCASTSD, VMOVSD, X0); \
	JMP  items

#define CASE(op, label) \
	CMPQ BX, $op; \
	JEQ  label

// itemwiseAVX2 is itemwiseGo, for at least one item.
TEXT ·itemwiseAVX2(SB), NOSPLIT, $64-81
	MOVQ op+0(FP), BX
	MOVQ z_base+8(FP), DI
	MOVQ z_len+16(FP), CX
	LEAQ (DI)(CX*8), R12
	ANDQ $-4, CX
	LEAQ (DI)(CX*8), R11
	MOVQ x_base+32(FP), SI
	MOVQ x_len+40(FP), CX
	OPERAND(CX, SI, R8, 0(SP))
	MOVQ y_base+56(FP), DX
	MOVQ y_len+64(FP), CX
	OPERAND(CX, DX, R9, 32(SP))
	ZERO(Y15)

	CASE(const_opAdd, add)
	CASE(const_opMul, mul)
	CASE(const_opSub, sub)
	CASE(const_opQuo, quo)
	CASE(const_opMax, max)
	CASE(const_opMin, min)
	CASE(const_opRelu, relu)
	CASE(const_opAbs, abs)
	CASE(const_opSqrt, sqrt)
	CASE(const_opCopy, copy)

	// The bits are those of arith's Less, Equal, Greater and Unordered.
	SUBQ $const_opMask, BX
	ACCEPTS(0, X10, Y10)
	ACCEPTS(1, X11, Y11)
	ACCEPTS(2, X12, Y12)
	ACCEPTS(3, X13, Y13)
	LOOPS(MASK, maskVectors, maskItems)

add:
	LOOPS(ADD, addVectors, addItems)

mul:
	LOOPS(MUL, mulVectors, mulItems)

sub:
	LOOPS(SUB, subVectors, subItems)

quo:
	LOOPS(QUO, quoVectors, quoItems)

max:
	LOOPS(MAX, maxVectors, maxItems)

min:
	LOOPS(MIN, minVectors, minItems)

relu:
	ZERO(Y8)
	LOOPS(RELU, reluVectors, reluItems)

abs:
	SPREAD(0x7FFFFFFFFFFFFFFF, X9, Y9)
	LOOPS(ABS, absVectors, absItems)

sqrt:
	LOOPS(SQRT, sqrtVectors, sqrtItems)

copy:
	LOOPS(COPY, copyVectors, copyItems)

done:
	VTESTPD Y15, Y15
	SETNE   nan+80(FP)
	VZEROUPPER
	RET
