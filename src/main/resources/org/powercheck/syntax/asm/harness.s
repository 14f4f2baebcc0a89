# Assertions, choices, the end of the program, and calls that change nothing in it.

	.text
__assert_fail:
	_fail_assertion

abort:
	_fail "abort() is called"

__stack_chk_fail:
	_fail "the stack is overwritten"

__VERIFIER_error:
reach_error:
	_fail "the error function is called"

__VERIFIER_assert:
	extsw 3,3
	_claim
	blr

__VERIFIER_assume:
	extsw 3,3
	_assume
	blr

exit:
_exit:
_Exit:
	_end_program

__VERIFIER_nondet_bool:
__VERIFIER_nondet__Bool:
	_any 1
	blr

__VERIFIER_nondet_char:
__VERIFIER_nondet_uchar:
	_any 8
	blr

__VERIFIER_nondet_short:
	_any 16
	extsh 3,3
	blr

__VERIFIER_nondet_ushort:
	_any 16
	blr

__VERIFIER_nondet_int:
	_any 32
	extsw 3,3
	blr

__VERIFIER_nondet_uint:
__VERIFIER_nondet_unsigned:
	_any 32
	blr

__VERIFIER_nondet_long:
__VERIFIER_nondet_ulong:
__VERIFIER_nondet_size_t:
	_any 64
	blr

rand:
rand_r:
random:
lrand48:
	_any 31
	blr

time:
	mr 4,3
	_any 31
	cmpdi 4,0
	beqlr
	std 3,0(4)
	blr

ffs:
	clrldi 3,3,32
	b ffsl

ffsl:
ffsll:
	neg 9,3
	and 3,3,9
	cntlzd 3,3
	subfic 3,3,64
	blr

abs:
labs:
	sradi 9,3,63
	xor 3,3,9
	sub 3,3,9
	blr

# Annotations for other verifiers, which change no run.
__VERIFIER_loop_bound:
__VERIFIER_loop_begin:
__VERIFIER_spin_start:
__VERIFIER_spin_end:
# Output. The arguments are not read.
printf:
fprintf:
vprintf:
vfprintf:
__printf_chk:
__fprintf_chk:
puts:
fputs:
putchar:
putc:
fputc:
fwrite:
fflush:
perror:
# Time and scheduling.
sleep:
usleep:
nanosleep:
sched_yield:
pthread_yield:
sched_setaffinity:
pthread_setaffinity_np:
srand:
srandom:
srand48:
# Attributes and destructors that nothing here depends on.
pthread_detach:
pthread_attr_init:
pthread_attr_destroy:
pthread_attr_setdetachstate:
pthread_attr_setstacksize:
pthread_mutex_destroy:
pthread_mutexattr_destroy:
pthread_cond_destroy:
pthread_condattr_init:
pthread_condattr_destroy:
pthread_rwlock_destroy:
pthread_spin_destroy:
pthread_barrier_destroy:
sem_destroy:
	li 3,0
	blr

	.lcomm stdout,8,8
	.lcomm stderr,8,8
