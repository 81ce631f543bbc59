//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Most kernels are one macro, used with 256-bit and with 512-bit instructions.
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

#define UNITE(ITEM) \
	MOVL  ITEM, DX \
	IMULQ SRC_STRIDE, DX \
	VPOR  (SRC)(DX*1), Y0, Y0 \
	VPOR  32(SRC)(DX*1), Y1, Y1

// spreadWithin256 serves a full lane. It leaves a list once the row has all the columns.
TEXT ·spreadWithin256(SB), NOSPLIT, $0-8
	MOVQ    o+0(FP), AX
	LOAD_OPERANDS
	MOVQ    operands_columns(AX), AX
	VMOVDQU (AX), Y2
	VMOVDQU 32(AX), Y3

row:
	NEXT_ROW
	MOVQ    AX, DX
	IMULQ   SRC_STRIDE, DX
	VMOVDQU (SRC)(DX*1), Y0
	VMOVDQU 32(SRC)(DX*1), Y1
	CMPQ    BX, CX
	JGE     store
	DECQ    CX

	// Four items at a time. Past the end, the last one is taken again.
items:
	UNITE((ITEMS)(BX*4))
	LEAQ    1(BX), R14
	CMPQ    R14, CX
	CMOVQGT CX, R14
	UNITE((ITEMS)(R14*4))
	LEAQ    2(BX), R14
	CMPQ    R14, CX
	CMOVQGT CX, R14
	UNITE((ITEMS)(R14*4))
	LEAQ    3(BX), R14
	CMPQ    R14, CX
	CMOVQGT CX, R14
	UNITE((ITEMS)(R14*4))
	ADDQ    $4, BX
	CMPQ    BX, CX
	JGT     store
	VPANDN  Y2, Y0, Y4
	VPANDN  Y3, Y1, Y5
	VPOR    Y4, Y5, Y4
	VPTEST  Y4, Y4
	JNZ     items

store:
	VPAND   Y2, Y0, Y0
	VPAND   Y3, Y1, Y1
	IMULQ   DST_STRIDE, AX
	VMOVDQU Y0, (DST)(AX*1)
	VMOVDQU Y1, 32(DST)(AX*1)
	DECQ    COUNT
	JNZ     row
	VZEROUPPER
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

// Registers 0 to 11 are the digits, 12 and 13 take turns as the carry, 14 is all ones, and 15
// collects the carries out of digit 2, of which a column has at most one in eight lists.
#define ADD256(DIGIT, IN, OUT) VPAND IN, DIGIT, OUT; VPXOR IN, DIGIT, DIGIT
#define ADD512(DIGIT, IN, OUT) VPANDQ IN, DIGIT, OUT; VPXORQ IN, DIGIT, DIGIT
#define PUT(MOVE, DIGIT) MOVE DIGIT, (DST); ADDQ DST_STRIDE, DST

#define COUNT_MISSES(MOVE, OR, XOR, ADD, V0, V1, V2, V3, V4, V5, V6, V7, V8, V9, V10, V11, V12, V13, V14, V15) \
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
	ADD(V0, V12, V13); ADD(V1, V13, V12); ADD(V2, V12, V13) \
	OR    V13, V15, V15 \
	TESTQ $7, COUNT \
	JNZ   next \
	ADD(V3, V15, V12) \
	VPXOR X15, X15, X15 \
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
	COUNT_MISSES(VMOVDQU, VPOR, VPXOR, ADD256, Y0, Y1, Y2, Y3, Y4, Y5, Y6, Y7, Y8, Y9, Y10, Y11, Y12, Y13, Y14, Y15)
	RET

TEXT ·countMisses512(SB), NOSPLIT, $0-8
	MOVQ       o+0(FP), AX
	LOAD_OPERANDS
	VZEROALL
	VPTERNLOGQ $0xFF, Z14, Z14, Z14
	COUNT_MISSES(VMOVDQU64, VPORQ, VPXORQ, ADD512, Z0, Z1, Z2, Z3, Z4, Z5, Z6, Z7, Z8, Z9, Z10, Z11, Z12, Z13, Z14, Z15)
	RET

// The number of bits in each value of four bits.
DATA nibbleCounts<>+0(SB)/8, $0x0302020102010100
DATA nibbleCounts<>+8(SB)/8, $0x0403030203020201
GLOBL nibbleCounts<>(SB), RODATA|NOPTR, $16

// COUNT_BYTES puts the number of common bits in each byte of a block into LOW (Mula, Kurz and Lemire 2018).
#define COUNT_BYTES(OFFSET, LOW, HIGH) \
	VMOVDQU OFFSET(DX)(BX*1), LOW \
	VPAND   OFFSET(DST)(BX*1), LOW, LOW \
	VPSRLW  $4, LOW, HIGH \
	VPAND   Y7, LOW, LOW \
	VPAND   Y7, HIGH, HIGH \
	VPSHUFB LOW, Y6, LOW \
	VPSHUFB HIGH, Y6, HIGH \
	VPADDB  HIGH, LOW, LOW

TEXT ·countCommon256(SB), NOSPLIT, $0-8
	MOVQ           o+0(FP), AX
	LOAD_OPERANDS
	VBROADCASTI128 nibbleCounts<>(SB), Y6
	MOVL           $0x0f, AX
	VMOVD          AX, X7
	VPBROADCASTB   X7, Y7
	VPXOR          X8, X8, X8

row:
	MOVL    (ROWS), AX
	ADDQ    $4, ROWS
	MOVQ    AX, DX
	IMULQ   SRC_STRIDE, DX
	ADDQ    SRC, DX
	XORQ    BX, BX
	CMPQ    SRC_STRIDE, $32
	JNE     wide
	COUNT_BYTES(0, Y0, Y1)
	VPSADBW Y8, Y0, Y0
	JMP     sum

wide:
	VPXOR X0, X0, X0

lane:
	COUNT_BYTES(0, Y1, Y2)
	COUNT_BYTES(32, Y3, Y4)
	VPADDB  Y3, Y1, Y1
	VPSADBW Y8, Y1, Y1
	VPADDQ  Y1, Y0, Y0
	ADDQ    $64, BX
	CMPQ    BX, SRC_STRIDE
	JLT     lane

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

TEXT ·subtract256(SB), NOSPLIT, $0-24
	MOVQ s+0(FP), DI
	MOVQ t+8(FP), SI
	MOVQ words+16(FP), CX

block:
	VMOVDQU -32(SI)(CX*8), Y0
	VPANDN  -32(DI)(CX*8), Y0, Y0
	VMOVDQU Y0, -32(DI)(CX*8)
	SUBQ    $4, CX
	JGT     block
	VZEROUPPER
	RET

TEXT ·wordsWithin256(SB), NOSPLIT, $0-32
	MOVQ s+0(FP), DI
	MOVQ t+8(FP), SI
	MOVQ words+16(FP), CX
	XORQ AX, AX

block:
	VMOVDQU (SI)(AX*8), Y0
	VPTEST  (DI)(AX*8), Y0
	JCC     done
	ADDQ    $4, AX
	CMPQ    AX, CX
	JLT     block

done:
	MOVQ AX, ret+24(FP)
	VZEROUPPER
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
