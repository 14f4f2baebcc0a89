# Linux's futex call: FUTEX_WAIT and FUTEX_WAKE. Each starts with a sync, as the kernel's does.
#
# A thread's control block has the address that it sleeps on. While it is still comparing, the
# lowest bit is set, and a waker waits for the outcome: comparing and going to sleep are one step.

.set .LSYS_gettid, 207
.set .LSYS_futex, 221

	.text
syscall:
	cmpdi 3,.LSYS_gettid
	beq gettid
	cmpdi 3,.LSYS_futex
	bne 1f
	andi. 5,5,127			# Without FUTEX_PRIVATE_FLAG.
	beq __futex_wait
	cmpdi 5,1
	beq __futex_wake
1:	_refuse "of the system calls, only gettid, FUTEX_WAIT and FUTEX_WAKE are supported"

# Sleeps if the word at r4 is r6. Unless r7 is 0, the time may run out.
__futex_wait:
	addi 5,13,.Lself+.Lfutex
	ori 9,4,1
	std 9,0(5)
	sync
	lwz 9,0(4)
	li 8,.LEAGAIN
	cmpw 9,6
	bne 3f
	li 8,0
	_either 3f			# A spurious wake-up.
	std 4,0(5)
	cmpdi 7,0
	bne 2f
1:	ld 9,0(5)
	cmpdi 9,0
	bne 1b
	isync
	li 3,0
	blr
2:	li 10,0				# It was woken in time, or else it gives up.
5:	ldarx 9,0,5
	stdcx. 10,0,5
	bne 5b
	cmpdi 9,0
	beq 4f
	li 8,.LETIMEDOUT
	b 4f
3:	li 10,0
	std 10,0(5)
4:	li 3,0
	cmpdi 8,0
	beqlr
	stw 8,.Lself+.Lerrno(13)
	li 3,-1
	blr

# Wakes up to r6 of the threads that sleep on r4. It goes through them twice, and may pass any over
# the first time, so that every choice of threads is tried.
__futex_wake:
	sync
	extsw 6,6
	ori 11,4,1
	li 3,0
	li 8,1
	cmpdi 6,64
	blt 1f
	li 8,0
1:	li 7,0
2:	_next_thread
	cmpdi 7,0
	beq 5f
	addi 5,7,.Lfutex
	addi 9,13,.Lself
	cmpd 7,9
	beq 2b
	cmpd 3,6
	bgelr
	cmpdi 8,0
	beq 3f
	_either 2b
3:	ld 9,0(5)
	cmpd 9,11
	beq 3b
	cmpd 9,4
	bne 2b
	li 10,0
4:	ldarx 9,0,5
	cmpd 9,4
	bne 2b
	stdcx. 10,0,5
	bne 4b
	addi 3,3,1
	b 2b
5:	addic. 8,8,-1
	bge 1b
	blr
