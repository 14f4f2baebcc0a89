# Locks, condition variables, barriers and semaphores. Taking is an acquire and giving is a release,
# and no more. A thread that is blocked goes round a loop that only reads.

# A mutex has glibc's layout.
.set .Lcount, 4
.set .Lowner, 8
.set .Lkind, 16
.set .Lrecursive, 1
.set .Lerrorcheck, 2

.set .LEPERM, 1
.set .LEAGAIN, 11
.set .LEBUSY, 16
.set .LEDEADLK, 35
.set .LETIMEDOUT, 110

	.text
pthread_mutexattr_init:
	li 4,0
	b pthread_mutexattr_settype

pthread_mutexattr_settype:
	stw 4,0(3)
	li 3,0
	blr

pthread_mutex_init:
	li 9,0
	stw 9,0(3)
	stw 9,.Lcount(3)
	stw 9,.Lowner(3)
	cmpdi 4,0
	beq 1f
	lwz 9,0(4)
1:	stw 9,.Lkind(3)
	li 3,0
	blr

pthread_mutex_lock:
	_peek 5,.Lkind(3)
	li 4,0
	b __take

pthread_mutex_trylock:
	_peek 5,.Lkind(3)
	li 4,1
	b __take

pthread_spin_lock:
	li 5,0
	li 4,0
	b __take

pthread_spin_trylock:
	li 5,0
	li 4,1
	b __take

# Takes the lock at r3, whose kind is r5. If r4 is 1, it only tries.
__take:
	lwz 6,.Lself+.Lnumber(13)
	addi 6,6,1
	addi 9,5,-1
	cmpldi 1,9,.Lerrorcheck		# cr1 is "less" if the mutex knows its owner.
	bge 1,1f
	lwz 9,.Lowner(3)
	cmpw 9,6
	beq 5f
1:	lwarx 9,0,3
	cmpwi 9,0
	beq 2f
	cmpwi 9,1
	bne 4f
	cmpdi 4,0
	beq 1b
	li 3,.LEBUSY
	blr
2:	li 9,1
	stwcx. 9,0,3
	bne 1b
	isync
	bge 1,3f
	stw 6,.Lowner(3)
3:	li 3,0
	blr
4:	_fail "a lock is used before it is initialized"
5:	cmpwi 5,.Lrecursive
	bne 6f
	lwz 9,.Lcount(3)
	addi 9,9,1
	stw 9,.Lcount(3)
	li 3,0
	blr
6:	li 3,.LEBUSY
	cmpdi 4,0
	bnelr
	li 3,.LEDEADLK
	blr

pthread_mutex_unlock:
	_peek 5,.Lkind(3)
	addi 9,5,-1
	cmpldi 9,.Lerrorcheck
	bge pthread_spin_unlock
	lwz 6,.Lself+.Lnumber(13)
	addi 6,6,1
	lwz 9,.Lowner(3)
	cmpw 9,6
	bne 2f
	lwz 9,.Lcount(3)
	cmpwi 9,0
	bne 1f
	li 9,0
	stw 9,.Lowner(3)
	b pthread_spin_unlock
1:	addi 9,9,-1
	stw 9,.Lcount(3)
	li 3,0
	blr
2:	li 3,.LEPERM
	blr

pthread_spin_unlock:
	lwsync
	b pthread_spin_init

pthread_spin_init:
pthread_rwlock_init:
	li 9,0
	stw 9,0(3)
	li 3,0
	blr

# A condition variable has a bit for each thread that waits on it.
pthread_cond_init:
	li 9,0
	std 9,0(3)
	li 3,0
	blr

pthread_cond_wait:
	li 5,0
	b __wait

pthread_cond_timedwait:
	li 5,1
	b __wait

# Waits on r3 with the mutex r4. If r5 is 1, the time may run out.
__wait:
	mflr 0
	std 0,16(1)
	stdu 1,-64(1)
	std 3,32(1)
	std 4,40(1)
	std 5,48(1)
	lwz 9,.Lself+.Lnumber(13)
	li 7,1
	sld 7,7,9
	std 7,56(1)
1:	ldarx 9,0,3
	or 9,9,7
	stdcx. 9,0,3
	bne 1b
	mr 3,4
	bl pthread_mutex_unlock
	ld 3,32(1)
	ld 5,48(1)
	ld 7,56(1)
	cmpdi 5,0
	bne 3f
	_either 3f			# A spurious wake-up.
2:	ld 9,0(3)
	and. 9,9,7
	bne 2b
	b 4f
3:	ldarx 9,0,3
	andc 9,9,7
	stdcx. 9,0,3
	bne 3b
4:	isync
	ld 3,40(1)
	bl pthread_mutex_lock
	ld 5,48(1)
	cmpdi 5,0
	beq 5f
	_either 5f
	li 3,.LETIMEDOUT
5:	addi 1,1,64
	ld 0,16(1)
	mtlr 0
	blr

# Wakes any one of the waiters, so that a signal in place of a broadcast shows as a hang.
pthread_cond_signal:
	ld 9,0(3)
	cmpdi 9,0
	beq 4f
	lwsync
1:	ldarx 9,0,3
	mr 10,9
2:	neg 7,10
	and 7,7,10
	xor. 10,10,7
	beq 3f
	_either 2b
3:	andc 9,9,7
	stdcx. 9,0,3
	bne 1b
4:	li 3,0
	blr

pthread_cond_broadcast:
	ld 9,0(3)
	cmpdi 9,0
	beq 2f
	lwsync
	li 10,0
1:	ldarx 9,0,3
	stdcx. 10,0,3
	bne 1b
2:	li 3,0
	blr

# A read-write lock counts its readers, and is -1 while it has a writer.
pthread_rwlock_rdlock:
	li 4,0
	b __read_lock

pthread_rwlock_tryrdlock:
	li 4,1
	b __read_lock

__read_lock:
1:	lwarx 9,0,3
	cmpwi 9,0
	bge 2f
	cmpdi 4,0
	beq 1b
	li 3,.LEBUSY
	blr
2:	addi 9,9,1
	stwcx. 9,0,3
	bne 1b
	isync
	li 3,0
	blr

pthread_rwlock_wrlock:
	li 4,0
	b __write_lock

pthread_rwlock_trywrlock:
	li 4,1
	b __write_lock

__write_lock:
1:	lwarx 9,0,3
	cmpwi 9,0
	beq 2f
	cmpdi 4,0
	beq 1b
	li 3,.LEBUSY
	blr
2:	li 9,-1
	stwcx. 9,0,3
	bne 1b
	isync
	li 3,0
	blr

pthread_rwlock_unlock:
	lwsync
1:	lwarx 9,0,3
	cmpwi 9,0
	addi 9,9,-1
	isellt 9,0,9
	stwcx. 9,0,3
	bne 1b
	li 3,0
	blr

# A barrier counts the threads that have come, in twos. Its lowest bit flips when all have.
pthread_barrier_init:
	stw 5,4(3)
	b pthread_spin_init

pthread_barrier_wait:
	lwz 5,4(3)
	lwsync
1:	lwarx 9,0,3
	andi. 6,9,1
	addi 9,9,2
	srwi 7,9,1
	xori 8,6,1
	cmpw 1,7,5
	isel 9,8,9,6
	stwcx. 9,0,3
	bne 1b
	bne 1,2f
	isync
	li 3,-1
	blr
2:	lwz 9,0(3)
	andi. 9,9,1
	cmpw 9,6
	beq 2b
	isync
	li 3,0
	blr

# Once is 0 at first, 1 while the function runs, and then 2.
pthread_once:
1:	lwarx 9,0,3
	cmpwi 9,1
	beq 1b
	bgt 2f
	li 9,1
	stwcx. 9,0,3
	bne 1b
	mflr 0
	std 0,16(1)
	stdu 1,-48(1)
	std 3,32(1)
	mr 12,4
	mtctr 12
	bctrl
	ld 3,32(1)
	addi 1,1,48
	ld 0,16(1)
	mtlr 0
	lwsync
	li 9,2
	stw 9,0(3)
	li 3,0
	blr
2:	isync
	li 3,0
	blr

sem_init:
	stw 5,0(3)
	li 3,0
	blr

sem_wait:
	li 4,0
	b __down

sem_trywait:
	li 4,1
	b __down

__down:
1:	lwarx 9,0,3
	cmpwi 9,0
	bne 2f
	cmpdi 4,0
	beq 1b
	li 9,.LEAGAIN
	stw 9,.Lself+.Lerrno(13)
	li 3,-1
	blr
2:	addi 9,9,-1
	stwcx. 9,0,3
	bne 1b
	isync
	li 3,0
	blr

sem_post:
	lwsync
1:	lwarx 9,0,3
	addi 9,9,1
	stwcx. 9,0,3
	bne 1b
	li 3,0
	blr
