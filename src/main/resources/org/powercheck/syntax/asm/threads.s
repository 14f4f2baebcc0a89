# Threads: their start, their end, and their own data.
#
# These files are the C library that a checked program is linked with. Each function has exactly
# the ordering of its instructions. A name that starts with _ in place of an instruction is one of
# code.Op's operations.

# A thread's control block. r13 points 0x8000 past it. A pthread_t is the thread's number plus 1.
.set .Lself, -0x8000
.set .Lnumber, 0
.set .Lcreated, 4
.set .Lended, 8
.set .Lerrno, 12
.set .Lresult, 16
.set .Lfunction, 24
.set .Largument, 32
.set .Lfutex, 40
.set .Lspecific, 64
.set .Lmost_keys, 16

	.text
__start_main:
	stdu 1,-32(1)
	lis 30,__init_array_start@ha
	addi 30,30,__init_array_start@l
	lis 31,__init_array_end@ha
	addi 31,31,__init_array_end@l
1:	lis 2,.TOC.@ha
	addi 2,2,.TOC.@l
	cmpd 30,31
	beq 2f
	ld 12,0(30)
	mtctr 12
	bctrl
	addi 30,30,8
	b 1b
2:	li 3,1
	lis 4,__arguments@ha
	addi 4,4,__arguments@l
	addi 5,4,8
	lis 12,main@ha
	addi 12,12,main@l
	mtctr 12
	bctrl
	_end_thread

# A thread starts with its function in r12 and its argument in r3. If it has to wait for its
# creation, r14 is 1. If the function and the argument are known only at run time, r15 is 1.
__start_thread:
	stdu 1,-32(1)
	lis 2,.TOC.@ha
	addi 2,2,.TOC.@l
	cmpdi 14,0
	beq 3f
1:	lwz 9,.Lself+.Lcreated(13)
	cmpwi 9,0
	bne 2f
	_idle 1b
2:	isync
3:	cmpdi 15,0
	beq 4f
	ld 12,.Lself+.Lfunction(13)
	ld 3,.Lself+.Largument(13)
4:	mtctr 12
	bctrl
	b pthread_exit

pthread_create:
	_spawn
	lwz 9,.Lnumber(7)
	addi 9,9,1
	std 9,0(3)
	std 5,.Lfunction(7)
	std 6,.Largument(7)
	lwsync
	li 9,1
	stw 9,.Lcreated(7)
	li 3,0
	blr

pthread_exit:
	stdu 1,-32(1)
	std 3,.Lself+.Lresult(13)
	li 30,0				# Run the destructor of each key that has a value.
1:	sldi 9,30,3
	add 10,9,13
	ld 3,.Lself+.Lspecific(10)
	cmpdi 3,0
	beq 2f
	li 0,0
	std 0,.Lself+.Lspecific(10)
	addis 9,9,__key_destructors@ha
	ld 12,__key_destructors@l(9)
	cmpdi 12,0
	beq 2f
	mtctr 12
	bctrl
2:	addi 30,30,1
	cmpdi 30,.Lmost_keys
	blt 1b
	lwsync
	li 9,1
	stw 9,.Lself+.Lended(13)
	_end_thread

pthread_join:
	_find_thread
	cmpdi 3,0
	beq 3f
	addi 9,13,.Lself
	cmpd 3,9
	beq 4f
1:	lwz 9,.Lended(3)
	cmpwi 9,0
	beq 1b
	isync
	_joined
	cmpdi 4,0
	beq 2f
	ld 9,.Lresult(3)
	std 9,0(4)
2:	li 3,0
	blr
3:	_fail "pthread_join is given something that is no thread"
4:	_fail "a thread joins itself"

pthread_self:
__VERIFIER_tid:
gettid:
	lwz 3,.Lself+.Lnumber(13)
	addi 3,3,1
	blr

pthread_equal:
	xor 3,3,4
	cntlzd 3,3
	srdi 3,3,6
	blr

__errno_location:
	addi 3,13,.Lself+.Lerrno
	blr

pthread_key_create:
	lis 5,__keys@ha
	addi 5,5,__keys@l
1:	lwarx 9,0,5
	addi 10,9,1
	stwcx. 10,0,5
	bne 1b
	cmplwi 9,.Lmost_keys
	blt 2f
	_refuse "more than 16 keys of thread-specific data are not supported"
2:	stw 9,0(3)
	sldi 9,9,3
	addis 9,9,__key_destructors@ha
	std 4,__key_destructors@l(9)
	li 3,0
	blr

pthread_getspecific:
	sldi 9,3,3
	add 9,9,13
	ld 3,.Lself+.Lspecific(9)
	blr

pthread_setspecific:
	sldi 9,3,3
	add 9,9,13
	std 4,.Lself+.Lspecific(9)
	li 3,0
	blr

	.data
	.type __arguments,@object
__arguments:
	.quad .Lprogram_name,0
.Lprogram_name:
	.string "a.out"
	.lcomm __keys,4,4
	.lcomm __key_destructors,8*.Lmost_keys,8
