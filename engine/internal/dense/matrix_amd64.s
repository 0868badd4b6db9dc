#include "assembly_amd64.h"

// transposeAVX2 is transpose, for at least four rows and columns. It goes by
// squares of four, of which the last in each direction may overlap the one before.
TEXT ·transposeAVX2(SB), NOSPLIT, $0-16
	MOVQ z+0(FP), DI
	MOVQ a+8(FP), SI
	BYTES(block_columnStep(SI), R8)
	BYTES(block_rowStep(DI), R9)
	MOVQ block_rows(SI), R10
	SUBQ $4, R10                // the last square's row
	MOVQ block_columns(SI), R11
	SUBQ $4, R11                // and its column
	MOVQ block_items(SI), SI
	MOVQ block_items(DI), DI
	XORL BX, BX                 // this square's column

columns:
	CMPQ    BX, R11
	CMOVQGT R11, BX
	XORL    AX, AX  // and its row

square:
	CMPQ    AX, R10
	CMOVQGT R10, AX

	// Load four columns: a, b, c and d.
	MOVQ    BX, CX
	IMULQ   R8, CX
	ADDQ    SI, CX
	LEAQ    (CX)(AX*8), CX
	VMOVUPD (CX), Y0
	VMOVUPD (CX)(R8*1), Y1
	LEAQ    (CX)(R8*2), CX
	VMOVUPD (CX), Y2
	VMOVUPD (CX)(R8*1), Y3

	VUNPCKLPD  Y1, Y0, Y4        // a0 b0 a2 b2
	VUNPCKHPD  Y1, Y0, Y5        // a1 b1 a3 b3
	VUNPCKLPD  Y3, Y2, Y6        // c0 d0 c2 d2
	VUNPCKHPD  Y3, Y2, Y7        // c1 d1 c3 d3
	VPERM2F128 $0x20, Y6, Y4, Y0 // a0 b0 c0 d0
	VPERM2F128 $0x20, Y7, Y5, Y1 // a1 b1 c1 d1
	VPERM2F128 $0x31, Y6, Y4, Y2 // a2 b2 c2 d2
	VPERM2F128 $0x31, Y7, Y5, Y3 // a3 b3 c3 d3

	// Store four rows.
	MOVQ    AX, CX
	IMULQ   R9, CX
	ADDQ    DI, CX
	LEAQ    (CX)(BX*8), CX
	VMOVUPD Y0, (CX)
	VMOVUPD Y1, (CX)(R9*1)
	LEAQ    (CX)(R9*2), CX
	VMOVUPD Y2, (CX)
	VMOVUPD Y3, (CX)(R9*1)

	CMPQ AX, R10
	LEAQ 4(AX), AX
	JLT  square
	CMPQ BX, R11
	LEAQ 4(BX), BX
	JLT  columns
	VZEROUPPER
	RET
