//go:build !purego

#include "textflag.h"

// EIGHT stores the places of the lowest eight bits of DX, and moves on by eight bytes.
// It always writes eight places, but counts only those that are set, so there is no branch to mispredict.
#define EIGHT \
	MOVBLZX   DL, AX;         \
	VPMOVZXBD (R8)(AX*8), Y0; \
	VPADDD    Y2, Y0, Y0;     \
	VMOVDQU   Y0, (DI)(BX*4); \
	POPCNTL   AX, AX;         \
	ADDQ      AX, BX;         \
	VPADDD    Y3, Y2, Y2;     \
	SHRL      $8, DX

// func separatorsAVX2(after []int32, line []byte, separator byte, need int, places *[256][8]byte) (n, at int)
TEXT ·separatorsAVX2(SB), NOSPLIT, $0-88
	MOVQ         after_base+0(FP), DI
	MOVQ         line_base+24(FP), SI
	MOVQ         line_len+32(FP), R9
	MOVQ         need+56(FP), R10
	MOVQ         places+64(FP), R8
	MOVBLZX      separator+48(FP), AX
	VMOVQ        AX, X1
	VPBROADCASTB X1, Y1
	MOVL         $8, AX
	VMOVQ        AX, X3
	VPBROADCASTD X3, Y3
	VPXOR        Y2, Y2, Y2 // the place, in every lane
	MOVL         $32, R12
	XORQ         BX, BX     // n
	XORQ         CX, CX     // at

step:
	MOVQ R9, R11
	SUBQ CX, R11
	JLE  done
	CMPQ BX, R10
	JGE  done

	// A bit for each separator among 32 bytes, less those past the end of the line.
	VPCMPEQB  (SI)(CX*1), Y1, Y0
	VPMOVMSKB Y0, DX
	CMPQ      R11, R12
	CMOVQGT   R12, R11
	BZHIL     R11, DX, DX
	EIGHT
	EIGHT
	EIGHT
	EIGHT
	ADDQ      $32, CX
	JMP       step

done:
	VZEROUPPER
	MOVQ BX, n+72(FP)
	MOVQ CX, at+80(FP)
	RET
