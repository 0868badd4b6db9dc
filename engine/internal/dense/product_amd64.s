#include "assembly_amd64.h"

// ALONG runs STEP at each index AX below CX: on whole vectors, and then on single items in every lane.
#define ALONG(STEP) \
	XORL AX, AX;                     \
	MOVQ CX, BX;                     \
	ANDQ $-4, BX;                    \
	JEQ  items;                      \
	PCALIGN $32;                     \
vectors:                             \
	STEP(VMOVUPD, VMOVUPD, Y0);      \
	ADDQ $4, AX;                     \
	CMPQ AX, BX;                     \
	JLT  vectors;                    \
items:                               \
	CMPQ AX, CX;                     \
	JEQ  end;                        \
	STEP(VBROADCASTSD, VMOVSD, X0);  \
	INCQ AX;                         \
	JMP  items;                      \
end:

// ADD_ROW adds a row's items times a factor to sums.
#define ADD_ROW(LOAD, row, factor, sums) \
	LOAD        (row)(AX*8), Y2; \
	VFMADD231PD Y2, factor, sums

#define ADD_MULTIPLE(LOAD, STORE, result) \
	LOAD  (DI)(AX*8), Y0;      \
	ADD_ROW(LOAD, SI, Y8, Y0); \
	STORE result, (DI)(AX*8)

// addMultipleAVX2 is addMultiple.
TEXT ·addMultipleAVX2(SB), NOSPLIT, $0-56
	MOVQ         z_base+0(FP), DI
	MOVQ         z_len+8(FP), CX
	VBROADCASTSD factor+24(FP), Y8
	MOVQ         x_base+32(FP), SI
	ALONG(ADD_MULTIPLE)
	VZEROUPPER
	RET

// QUARTERS points R8 to R11 at the first rows of the quarters of the first DX rows of the block at AX.
// Memory is fetched sooner along four such long runs than along four neighbouring rows.
// It leaves the rows of a quarter in DX and R13, and the step from row to row in R12.
#define QUARTERS \
	BYTES(block_rowStep(AX), R12); \
	MOVQ  block_items(AX), R8;     \
	SHRQ  $2, DX;                  \
	MOVQ  DX, R13;                 \
	MOVQ  DX, AX;                  \
	IMULQ R12, AX;                 \
	LEAQ  (R8)(AX*1), R9;          \
	LEAQ  (R9)(AX*1), R10;         \
	LEAQ  (R10)(AX*1), R11

#define NEXT_ROWS \
	ADDQ R12, R8;  \
	ADDQ R12, R9;  \
	ADDQ R12, R10; \
	ADDQ R12, R11

#define ADD_FOUR_ROWS(LOAD, STORE, result) \
	LOAD   (R8)(AX*8), Y1;       \
	VMULPD Y1, Y8, Y1;           \
	ADD_ROW(LOAD, R9, Y9, Y1);   \
	ADD_ROW(LOAD, R10, Y10, Y1); \
	ADD_ROW(LOAD, R11, Y11, Y1); \
	LOAD   (DI)(AX*8), Y0;       \
	VADDPD Y1, Y0, Y0;           \
	STORE  result, (DI)(AX*8)

// addRowsAVX2 is addRows, for the first len(x) rows, which is a multiple of 4.
TEXT ·addRowsAVX2(SB), NOSPLIT, $0-56
	MOVQ z_base+0(FP), DI
	MOVQ z_len+8(FP), CX
	MOVQ x_base+24(FP), SI
	MOVQ x_len+32(FP), DX
	MOVQ b+48(FP), AX
	QUARTERS
	JMP  test

rows:
	LEAQ         (SI)(R13*8), AX
	LEAQ         (AX)(R13*8), BX
	VBROADCASTSD (SI), Y8
	VBROADCASTSD (AX), Y9
	VBROADCASTSD (BX), Y10
	VBROADCASTSD (BX)(R13*8), Y11
	ALONG(ADD_FOUR_ROWS)
	ADDQ         $8, SI
	NEXT_ROWS

test:
	DECQ DX
	JGE  rows
	VZEROUPPER
	RET

#define ADD_MASKED(offset, mask, sums) \
	VMASKMOVPD  offset(BX), mask, Y9; \
	VFMADD231PD Y9, Y8, sums

// ADD_SHORT_ROW adds the row at BX times the factor at SI to four vectors of sums, and moves on.
#define ADD_SHORT_ROW(s0, s1, s2, s3) \
	VBROADCASTSD (SI), Y8;   \
	ADD_MASKED(0, Y12, s0);  \
	ADD_MASKED(32, Y13, s1); \
	ADD_MASKED(64, Y14, s2); \
	ADD_MASKED(96, Y15, s3); \
	ADDQ         $8, SI;     \
	ADDQ         R8, BX

#define ADD_TO_Z(offset, mask, even, odd) \
	VMASKMOVPD offset(DI), mask, Y9; \
	VADDPD     odd, even, even;      \
	VADDPD     even, Y9, Y9;         \
	VMASKMOVPD Y9, mask, offset(DI)

#define ZERO_FOUR(a, b, c, d) \
	ZERO(a); \
	ZERO(b); \
	ZERO(c); \
	ZERO(d)

// addShortRowsAVX2 is addRows, for at most 16 columns. Even and odd rows have sums of their own.
TEXT ·addShortRowsAVX2(SB), NOSPLIT, $0-56
	MOVQ    z_base+0(FP), DI
	MOVQ    z_len+8(FP), CX
	MOVQ    x_base+24(FP), SI
	MOVQ    x_len+32(FP), DX
	MOVQ    b+48(FP), BX
	BYTES(block_rowStep(BX), R8)
	MOVQ    block_items(BX), BX
	MASKS(CX, AX)
	VMOVUPD (AX), Y12
	VMOVUPD 32(AX), Y13
	VMOVUPD 64(AX), Y14
	VMOVUPD 96(AX), Y15
	ZERO_FOUR(Y0, Y1, Y2, Y3)
	ZERO_FOUR(Y4, Y5, Y6, Y7)

rows:
	ADD_SHORT_ROW(Y0, Y1, Y2, Y3)
	DECQ DX
	JEQ  done
	ADD_SHORT_ROW(Y4, Y5, Y6, Y7)
	DECQ DX
	JNE  rows

done:
	ADD_TO_Z(0, Y12, Y0, Y4)
	ADD_TO_Z(32, Y13, Y1, Y5)
	ADD_TO_Z(64, Y14, Y2, Y6)
	ADD_TO_Z(96, Y15, Y3, Y7)
	VZEROUPPER
	RET

#define UNDER_MASK(from, to) VMASKMOVPD from, Y14, to
#define WHOLE(from, to) VMOVUPD from, to

#define ADD_TO_DOT(LOAD, row, sums) \
	LOAD((row)(AX*8), Y5); \
	VFMADD231PD Y5, Y4, sums

#define ADD_TO_DOTS(LOAD) \
	LOAD((SI)(AX*8), Y4);      \
	ADD_TO_DOT(LOAD, R8, Y0);  \
	ADD_TO_DOT(LOAD, R9, Y1);  \
	ADD_TO_DOT(LOAD, R10, Y2); \
	ADD_TO_DOT(LOAD, R11, Y3)

// STORE_DOT adds the lanes of sums to the item of z at AX, and moves on by a quarter.
#define STORE_DOT(sums, low) \
	FOLD(VADDPD, sums, low); \
	VADDSD (AX), low, low;   \
	VMOVSD low, (AX);        \
	LEAQ   (AX)(R13*8), AX

// addDotsAVX2 is addDots, for the first len(z) rows, which is a multiple of 4.
TEXT ·addDotsAVX2(SB), NOSPLIT, $0-56
	MOVQ    z_base+0(FP), DI
	MOVQ    z_len+8(FP), DX
	MOVQ    x_base+24(FP), SI
	MOVQ    x_len+32(FP), CX
	MOVQ    a+48(FP), AX
	QUARTERS
	LEAQ    -1(CX), BX
	ANDQ    $-4, BX           // where the last one to four items start
	SUBQ    BX, CX
	MASKS(CX, AX)
	VMOVUPD (AX), Y14
	JMP     test

rows:
	ZERO_FOUR(Y0, Y1, Y2, Y3)
	XORL AX, AX
	JMP  more
	PCALIGN $32

vectors:
	ADD_TO_DOTS(WHOLE)
	ADDQ $4, AX

more:
	CMPQ AX, BX
	JLT  vectors
	ADD_TO_DOTS(UNDER_MASK)
	MOVQ DI, AX
	STORE_DOT(Y0, X0)
	STORE_DOT(Y1, X1)
	STORE_DOT(Y2, X2)
	STORE_DOT(Y3, X3)
	ADDQ $8, DI
	NEXT_ROWS

test:
	DECQ DX
	JGE  rows
	VZEROUPPER
	RET

// A tile of z has four rows of one, two or three vectors. For each number there are three macros.
// LOAD reads the row of b at BX, ADD adds it times an item of a to a row's sums, and STORE adds those to z at DI.
// A single vector is under the mask in Y14. Otherwise the last starts at R14, and may overlap the one before.

#define LOAD1 VMASKMOVPD (BX), Y14, Y12

#define ADD1(item, s0, s1, s2) \
	VBROADCASTSD item, Y15; \
	VFMADD231PD  Y12, Y15, s0

#define STORE1(s0, s1, s2) \
	VMASKMOVPD (DI), Y14, Y15; \
	VADDPD     Y15, s0, s0;    \
	VMASKMOVPD s0, Y14, (DI)

#define LOAD2 \
	VMOVUPD (BX), Y12; \
	VMOVUPD (BX)(R14*8), Y13

#define ADD2(item, s0, s1, s2) \
	ADD1(item, s0, s1, s2); \
	VFMADD231PD Y13, Y15, s1

#define STORE2(s0, s1, s2) \
	VADDPD  (DI), s0, s0;        \
	VADDPD  (DI)(R14*8), s1, s1; \
	VMOVUPD s0, (DI);            \
	VMOVUPD s1, (DI)(R14*8)

#define LOAD3 \
	LOAD2; \
	VMOVUPD 32(BX), Y14

#define ADD3(item, s0, s1, s2) \
	ADD2(item, s0, s1, s2); \
	VFMADD231PD Y14, Y15, s2

#define STORE3(s0, s1, s2) \
	VADDPD  32(DI), s2, s2; \
	STORE2(s0, s1, s2);     \
	VMOVUPD s2, 32(DI)

// NEXT_ROW moves down z, and leaves after its last row.
#define NEXT_ROW \
	ADDQ R8, DI; \
	DECQ CX;     \
	JEQ  done

// REPEAT_LAST makes a row of the tile read the row of a before it, if a has too few left.
#define REPEAT_LAST(row, before, offset) \
	CMPQ    CX, $row; \
	CMOVQLE before, offset

// FETCH asks early for the row of z at AX, and moves down.
#define FETCH \
	PREFETCHT0 (AX);          \
	PREFETCHT0 24(AX)(R14*8); \
	ADDQ       R8, AX

#define TILES(LOAD, ADD, STORE, tile, terms) \
tile:                               \
	XORL AX, AX;                    \
	REPEAT_LAST(1, AX, R9);         \
	REPEAT_LAST(2, R9, R10);        \
	REPEAT_LAST(3, R10, R11);       \
	MOVQ DI, AX;                    \
	FETCH; FETCH; FETCH; FETCH;     \
	ZERO_FOUR(Y0, Y1, Y2, Y3);      \
	ZERO_FOUR(Y4, Y5, Y6, Y7);      \
	ZERO_FOUR(Y8, Y9, Y10, Y11);    \
	MOVQ SI, AX;                    \
	MOVQ block_items(R15), BX;      \
	MOVQ block_rows(R15), DX;       \
	PCALIGN $32;                    \
terms:                              \
	LOAD;                           \
	ADD((AX), Y0, Y1, Y2);          \
	ADD((AX)(R9*1), Y3, Y4, Y5);    \
	ADD((AX)(R10*1), Y6, Y7, Y8);   \
	ADD((AX)(R11*1), Y9, Y10, Y11); \
	ADDQ R12, AX;                   \
	ADDQ R13, BX;                   \
	DECQ DX;                        \
	JNE  terms;                     \
	STORE(Y0, Y1, Y2);              \
	NEXT_ROW;                       \
	STORE(Y3, Y4, Y5);              \
	NEXT_ROW;                       \
	STORE(Y6, Y7, Y8);              \
	NEXT_ROW;                       \
	STORE(Y9, Y10, Y11);            \
	NEXT_ROW;                       \
	LEAQ (SI)(R9*4), SI;            \
	JMP  tile

// addStripProductAVX2 adds the product of a and b to z. Both z and b lie by rows, and have at most 12 columns.
TEXT ·addStripProductAVX2(SB), NOSPLIT, $0-24
	MOVQ z+0(FP), DI
	MOVQ block_rows(DI), CX          // the rows that are left
	MOVQ block_columns(DI), DX
	BYTES(block_rowStep(DI), R8)
	MOVQ block_items(DI), DI
	MOVQ a+8(FP), SI
	BYTES(block_rowStep(SI), R9)     // from a tile's first row of a to its second,
	LEAQ (R9)(R9*1), R10             // its third
	LEAQ (R9)(R9*2), R11             // and its fourth
	BYTES(block_columnStep(SI), R12)
	MOVQ block_items(SI), SI
	MOVQ DX, AX
	MASKS(AX, BX)
	VMOVUPD (BX), Y14
	MOVQ b+16(FP), R15
	BYTES(block_rowStep(R15), R13)
	LEAQ -4(DX), R14
	CMPQ DX, $8
	JGT  three
	CMPQ DX, $4
	JGT  two
	TILES(LOAD1, ADD1, STORE1, one, termsOfOne)
	TILES(LOAD2, ADD2, STORE2, two, termsOfTwo)
	TILES(LOAD3, ADD3, STORE3, three, termsOfThree)

done:
	VZEROUPPER
	RET
