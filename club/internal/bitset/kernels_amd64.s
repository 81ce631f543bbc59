//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each kernel is one macro, used with 256-bit and with 512-bit instructions.
// kernels.go says the same in Go.

#define DST DI
#define SRC SI
#define DST_STRIDE R8
#define SRC_STRIDE R9
#define START R10
#define ITEMS R11
#define ROWS R12
#define COUNT R13

#define LOAD_OPERANDS \
	MOVQ operands_dst(AX), DST \
	MOVQ operands_src(AX), SRC \
	MOVQ operands_dstStride(AX), DST_STRIDE \
	MOVQ operands_srcStride(AX), SRC_STRIDE \
	MOVQ operands_start(AX), START \
	MOVQ operands_items(AX), ITEMS \
	MOVQ operands_rows(AX), ROWS \
	MOVQ operands_count(AX), COUNT

// NEXT_ROW puts the next row in AX, and the range of its list in BX and CX.
#define NEXT_ROW \
	MOVL (ROWS), AX \
	ADDQ $4, ROWS \
	MOVL (START)(AX*4), BX \
	MOVL 4(START)(AX*4), CX

// NEXT_ITEM puts the offset of the row that item BX names in DX.
#define NEXT_ITEM \
	MOVL  (ITEMS)(BX*4), DX \
	IMULQ SRC_STRIDE, DX \
	INCQ  BX

// Two unions in turn hide the latency of OR. An odd item is taken twice.
#define SPREAD(MOVE, OR, A, B) \
row: \
	NEXT_ROW \
	MOVQ  AX, DX \
	IMULQ SRC_STRIDE, DX \
	MOVE  (SRC)(DX*1), A \
	MOVE  A, B \
	CMPQ  BX, CX \
	JGE   store \
items: \
	NEXT_ITEM \
	OR    (SRC)(DX*1), A, A \
	DECQ  CX \
	MOVL  (ITEMS)(CX*4), DX \
	IMULQ SRC_STRIDE, DX \
	OR    (SRC)(DX*1), B, B \
	CMPQ  BX, CX \
	JLT   items \
store: \
	OR    A, B, A \
	IMULQ DST_STRIDE, AX \
	MOVE  A, (DST)(AX*1) \
	DECQ  COUNT \
	JNZ   row \
	VZEROUPPER

TEXT ·spread256(SB), NOSPLIT, $0-8
	MOVQ o+0(FP), AX
	LOAD_OPERANDS
	SPREAD(VMOVDQU, VPOR, Y0, Y1)
	RET

TEXT ·spread512(SB), NOSPLIT, $0-8
	MOVQ o+0(FP), AX
	LOAD_OPERANDS
	SPREAD(VMOVDQU64, VPORQ, Z0, Z1)
	RET

// RAISE adds to MORE the columns of both LESS and the row at hand.
#define RAISE256(LESS, MORE) VPAND Y4, LESS, Y5; VPOR Y5, MORE, MORE
#define RAISE512(LESS, MORE) VPTERNLOGQ $0xF8, Z4, LESS, MORE

#define SPREAD_QUORUM(MOVE, OR, RAISE, ONCE, TWICE, THRICE, OFTEN, ROW) \
	MOVQ operands_quorum(AX), R14 \
row: \
	NEXT_ROW \
	VPXOR X0, X0, X0 \
	VPXOR X1, X1, X1 \
	VPXOR X2, X2, X2 \
	VPXOR X3, X3, X3 \
	JMP   more \
item: \
	NEXT_ITEM \
	MOVE  (SRC)(DX*1), ROW \
	RAISE(THRICE, OFTEN) \
	RAISE(TWICE, THRICE) \
	RAISE(ONCE, TWICE) \
	OR    ROW, ONCE, ONCE \
more: \
	CMPQ  BX, CX \
	JLT   item \
	CMPQ  R14, $2 \
	JLT   store \
	MOVE  TWICE, ONCE \
	JEQ   store \
	MOVE  THRICE, ONCE \
	CMPQ  R14, $3 \
	JEQ   store \
	MOVE  OFTEN, ONCE \
store: \
	IMULQ DST_STRIDE, AX \
	MOVE  ONCE, (DST)(AX*1) \
	DECQ  COUNT \
	JNZ   row \
	VZEROUPPER

TEXT ·spreadQuorum256(SB), NOSPLIT, $0-8
	MOVQ o+0(FP), AX
	LOAD_OPERANDS
	SPREAD_QUORUM(VMOVDQU, VPOR, RAISE256, Y0, Y1, Y2, Y3, Y4)
	RET

TEXT ·spreadQuorum512(SB), NOSPLIT, $0-8
	MOVQ o+0(FP), AX
	LOAD_OPERANDS
	SPREAD_QUORUM(VMOVDQU64, VPORQ, RAISE512, Z0, Z1, Z2, Z3, Z4)
	RET

// Registers 0 to 11 are the digits, 12 and 13 take turns as the carry, and 14 is all ones.
#define ADD256(DIGIT, IN, OUT) VPAND IN, DIGIT, OUT; VPXOR IN, DIGIT, DIGIT
#define ADD512(DIGIT, IN, OUT) VPANDQ IN, DIGIT, OUT; VPXORQ IN, DIGIT, DIGIT
#define PUT(MOVE, DIGIT) MOVE DIGIT, (DST); ADDQ DST_STRIDE, DST

#define COUNT_MISSES(MOVE, OR, XOR, ADD, V0, V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, V11, V12, V13, V14) \
	MOVL  (START), BX \
	JMP   next \
list: \
	ADDQ  $4, START \
	MOVL  (START), CX \
	VPXOR X12, X12, X12 \
	JMP   more \
item: \
	NEXT_ITEM \
	OR    (SRC)(DX*1), V12, V12 \
more: \
	CMPQ  BX, CX \
	JLT   item \
	XOR   V14, V12, V12 \
	ADD(V0, V12, V13); ADD(V1, V13, V12); ADD(V2, V12, V13); ADD(V3, V13, V12) \
	ADD(V4, V12, V13); ADD(V5, V13, V12); ADD(V6, V12, V13); ADD(V7, V13, V12) \
	ADD(V8, V12, V13); ADD(V9, V13, V12); ADD(V10, V12, V13) \
	OR    V13, V11, V11 \
next: \
	DECQ  COUNT \
	JGE   list \
	PUT(MOVE, V0); PUT(MOVE, V1); PUT(MOVE, V2); PUT(MOVE, V3); PUT(MOVE, V4); PUT(MOVE, V5) \
	PUT(MOVE, V6); PUT(MOVE, V7); PUT(MOVE, V8); PUT(MOVE, V9); PUT(MOVE, V10); PUT(MOVE, V11) \
	VZEROUPPER

TEXT ·countMisses256(SB), NOSPLIT, $0-8
	MOVQ     o+0(FP), AX
	LOAD_OPERANDS
	VZEROALL
	VPCMPEQD Y14, Y14, Y14
	COUNT_MISSES(VMOVDQU, VPOR, VPXOR, ADD256, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y14)
	RET

TEXT ·countMisses512(SB), NOSPLIT, $0-8
	MOVQ       o+0(FP), AX
	LOAD_OPERANDS
	VZEROALL
	VPTERNLOGQ $0xFF, Z14, Z14, Z14
	COUNT_MISSES(VMOVDQU64, VPORQ, VPXORQ, ADD512, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13, Z14)
	RET

TEXT ·countCommon512(SB), NOSPLIT, $0-8
	MOVQ o+0(FP), AX
	LOAD_OPERANDS

row:
	MOVL     (ROWS), AX
	ADDQ     $4, ROWS
	MOVQ     AX, DX
	IMULQ    SRC_STRIDE, DX
	ADDQ     SRC, DX
	CMPQ     SRC_STRIDE, $32
	JNE      wide
	VMOVDQU  (DX), Y0
	VPAND    (DST), Y0, Y0
	VPOPCNTQ Y0, Y0
	JMP      sum

wide:
	VPXOR X0, X0, X0
	XORQ  BX, BX

lane:
	VMOVDQU64     (DX)(BX*1), Z1
	VPANDQ        (DST)(BX*1), Z1, Z1
	VPOPCNTQ      Z1, Z1
	VPADDQ        Z1, Z0, Z0
	ADDQ          $64, BX
	CMPQ          BX, SRC_STRIDE
	JLT           lane
	VEXTRACTI64X4 $1, Z0, Y1
	VPADDQ        Y1, Y0, Y0

sum:
	VEXTRACTI128 $1, Y0, X1
	VPADDQ       X1, X0, X0
	VPSRLDQ      $8, X0, X1
	VPADDQ       X1, X0, X0
	VMOVD        X0, (ITEMS)(AX*4)
	DECQ         COUNT
	JNZ          row
	VZEROUPPER
	RET
