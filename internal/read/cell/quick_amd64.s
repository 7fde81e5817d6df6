//go:build !purego

#include "textflag.h"

// EVERY sets each of a register's four words to a constant.
#define EVERY(constant, x, y) \
	MOVQ         $constant, AX; \
	VMOVQ        AX, x;         \
	VPBROADCASTQ x, y

// CELL leaves in AX a cell's start (low half) and the next one's (high half), and in DX its start alone.
#define CELL(offset) \
	MOVL offset(R8)(CX*4), AX; \
	CMPQ AX, R10;              \
	JAE  unable;               \
	MOVQ (BX)(AX*4), AX;       \
	MOVL AX, DX;               \
	CMPQ DX, R11;              \
	JA   unable

// PAIR loads the bounds and the first eight bytes of two cells.
#define PAIR(first, second, bounds, words) \
	CELL(first);                          \
	VMOVQ   AX, bounds;                   \
	VMOVQ   (SI)(DX*1), words;            \
	CELL(second);                         \
	VPINSRQ $1, AX, bounds, bounds;       \
	VPINSRQ $1, (SI)(DX*1), words, words

// func quickAVX2(out []float64, text []byte, starts, cells []int32, point byte) bool
TEXT ·quickAVX2(SB), NOSPLIT, $0-105
	MOVQ out_base+0(FP), DI
	MOVQ text_base+24(FP), SI
	MOVQ text_cap+40(FP), R11
	SUBQ $8, R11                    // the last start that may be read
	MOVQ starts_base+48(FP), BX
	MOVQ starts_len+56(FP), R10
	DECQ R10                        // the number of cells in the row
	MOVQ cells_base+72(FP), R8
	MOVQ cells_len+80(FP), R9
	SUBQ $4, R9                     // where the last four begin

	MOVBLZX      point+96(FP), AX
	XORL         $0x30, AX
	VMOVQ        AX, X15
	VPBROADCASTB X15, Y15
	EVERY(0x3030303030303030, X14, Y14)
	EVERY(0x0909090909090909, X13, Y13)
	EVERY(0x010a010a010a010a, X12, Y12) // 10, 1
	EVERY(0x0001006400010064, X11, Y11) // 100, 1
	EVERY(0x0001271000012710, X10, Y10) // 10000, 1
	EVERY(0x1d, X9, Y9)                 // a minus, less the '0'
	EVERY(9, X8, Y8)
	VPXOR        Y7, Y7, Y7
	XORQ         CX, CX

four:
	PAIR(0, 4, X1, X0)
	PAIR(8, 12, X3, X2)
	VINSERTI128 $1, X2, Y0, Y0
	VINSERTI128 $1, X3, Y1, Y1

	// Y1 = 8 − n, for a cell of n bytes.
	VPSRLQ   $32, Y1, Y2
	VPBLENDD $0xaa, Y7, Y1, Y1
	VPSUBQ   Y2, Y1, Y1
	VPADDQ   Y8, Y1, Y1

	// Y2 = −1 for a minus. Digits become their values and a minus a zero, and the number moves to the end of the word.
	VPXOR    Y14, Y0, Y0
	VPXOR    Y9, Y0, Y2
	VPSLLQ   $56, Y2, Y2
	VPCMPEQQ Y7, Y2, Y2
	VPAND    Y9, Y2, Y3
	VPXOR    Y3, Y0, Y0
	VPSLLQ   $3, Y1, Y3
	VPSLLVQ  Y3, Y0, Y0

	// Y3 = 1 in the byte of a decimal mark, and Y4 = −1 if there is one.
	VPCMPEQB Y15, Y0, Y3
	VPANDN   Y0, Y3, Y0
	VPSUBB   Y3, Y7, Y3
	VPCMPEQQ Y7, Y3, Y4
	VPCMPEQQ Y7, Y4, Y4

	// Y1 is not zero for a cell of more than eight bytes, or with no digit: 8 − n + minus + mark must be 0 to 7.
	VPSUBQ Y2, Y1, Y6
	VPSUBQ Y4, Y6, Y6
	VPOR   Y6, Y1, Y1
	VPSRLQ $3, Y1, Y1

	// Nor for one with a second mark, or any other byte. Y6 = the bytes before the mark.
	VPADDQ   Y3, Y4, Y6
	VPAND    Y3, Y6, Y5
	VPOR     Y5, Y1, Y1
	VPSUBUSB Y13, Y0, Y5
	VPOR     Y5, Y1, Y1

	// The digits before the mark move up into its place.
	VPAND  Y6, Y0, Y5
	VPXOR  Y5, Y0, Y0
	VPSLLQ $8, Y5, Y5
	VPOR   Y5, Y0, Y0

	// Read as digits, Y3 is the power of ten to divide by; with no mark it gets a last digit of 1.
	VPANDN Y12, Y4, Y4
	VPSRLQ $56, Y4, Y4
	VPSLLQ $56, Y4, Y4
	VPOR   Y4, Y3, Y3

	// Pairs, fours and eights of both are added up.
	VPMADDUBSW   Y12, Y0, Y0
	VPMADDUBSW   Y12, Y3, Y3
	VPMADDWD     Y11, Y0, Y0
	VPMADDWD     Y11, Y3, Y3
	VPACKUSDW    Y3, Y0, Y0
	VPMADDWD     Y10, Y0, Y0
	VPERMQ       $0xd8, Y0, Y0
	VEXTRACTI128 $1, Y0, X3
	VCVTDQ2PD    X0, Y0
	VCVTDQ2PD    X3, Y3
	VDIVPD       Y3, Y0, Y0

	// The sign; and all bits set, which is a NaN, for a cell that is not sound.
	VPSLLQ   $63, Y2, Y2
	VPOR     Y2, Y0, Y0
	VPCMPEQQ Y7, Y1, Y1
	VPCMPEQQ Y7, Y1, Y1
	VPOR     Y1, Y0, Y0
	VMOVDQU  Y0, (DI)(CX*8)

	// The last four may overlap those before.
	CMPQ    CX, R9
	JEQ     done
	ADDQ    $4, CX
	CMPQ    CX, R9
	CMOVQGT R9, CX
	JMP     four

done:
	VZEROUPPER
	MOVB $1, ret+104(FP)
	RET

unable:
	VZEROUPPER
	MOVB $0, ret+104(FP)
	RET
