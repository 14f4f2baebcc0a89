# The heap, blocks of memory, and strings. Nothing here has a barrier.

	.text
malloc:
	_allocate
	blr

calloc:
	mulld 3,3,4
	_allocate_zeroed
	blr

aligned_alloc:
memalign:
	mr 3,4
	_allocate
	blr

posix_memalign:
	mr 6,3
	mr 3,5
	_allocate
	std 3,0(6)
	li 3,0
	blr

free:
	cmpdi 3,0
	beqlr
	_free
	blr

realloc:
	mr 6,3
	li 5,0
	cmpdi 3,0
	beq 1f
	_measure
1:	cmpld 4,5
	isellt 5,4,5
	mr 3,4
	_allocate
	mr 4,6
	mflr 0
	std 0,16(1)
	stdu 1,-48(1)
	std 3,32(1)
	std 4,40(1)
	bl memcpy
	ld 3,40(1)
	bl free
	ld 3,32(1)
	addi 1,1,48
	ld 0,16(1)
	mtlr 0
	blr

# These promise no atomicity, so the reader may cut their accesses to fit the program's own.
memset:
	andi. 4,4,0xff
	rldimi 4,4,8,48
	rldimi 4,4,16,32
	rldimi 4,4,32,0
	mr 6,3
1:	cmpldi 5,8
	blt 2f
	std 4,0(6)
	addi 6,6,8
	addi 5,5,-8
	b 1b
2:	cmpldi 5,4
	blt 3f
	stw 4,0(6)
	addi 6,6,4
	addi 5,5,-4
3:	cmpldi 5,0
	beqlr
	stb 4,0(6)
	addi 6,6,1
	addi 5,5,-1
	b 3b

memcpy:
	mr 6,3
1:	cmpldi 5,8
	blt 2f
	ld 9,0(4)
	std 9,0(6)
	addi 4,4,8
	addi 6,6,8
	addi 5,5,-8
	b 1b
2:	cmpldi 5,4
	blt 3f
	lwz 9,0(4)
	stw 9,0(6)
	addi 4,4,4
	addi 6,6,4
	addi 5,5,-4
3:	cmpldi 5,0
	beqlr
	lbz 9,0(4)
	stb 9,0(6)
	addi 4,4,1
	addi 6,6,1
	addi 5,5,-1
	b 3b

memmove:
	sub 9,3,4
	cmpld 9,5
	bge memcpy
1:	cmpldi 5,8
	blt 2f
	addi 5,5,-8
	ldx 9,4,5
	stdx 9,3,5
	b 1b
2:	cmpldi 5,0
	beqlr
	addi 5,5,-1
	lbzx 9,4,5
	stbx 9,3,5
	b 2b

memcmp:
bcmp:
	li 6,0
	b __compare

strcmp:
	li 5,-1
	b strncmp

strncmp:
	li 6,1
	b __compare

# Compares up to r5 bytes at r3 and r4. If r6 is 1, it stops after a 0.
__compare:
	li 7,0
1:	cmpld 7,5
	beq 2f
	lbzx 9,3,7
	lbzx 10,4,7
	addi 7,7,1
	cmpw 9,10
	bne 3f
	cmpdi 6,0
	beq 1b
	cmpwi 9,0
	bne 1b
2:	li 3,0
	blr
3:	sub 3,9,10
	blr

strlen:
	mr 4,3
	li 3,0
1:	lbzx 9,4,3
	cmpwi 9,0
	beqlr
	addi 3,3,1
	b 1b

strcpy:
	li 7,0
1:	lbzx 9,4,7
	stbx 9,3,7
	addi 7,7,1
	cmpwi 9,0
	bne 1b
	blr
