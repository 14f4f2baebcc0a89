/* The functions by which a test harness talks to a verifier. */
#pragma once

/* Only the runs in which the condition is true count. */
void __VERIFIER_assume(int);
void __VERIFIER_assert(int);

/* Any value of the type. */
_Bool __VERIFIER_nondet_bool(void);
char __VERIFIER_nondet_char(void);
unsigned char __VERIFIER_nondet_uchar(void);
short __VERIFIER_nondet_short(void);
unsigned short __VERIFIER_nondet_ushort(void);
int __VERIFIER_nondet_int(void);
unsigned int __VERIFIER_nondet_uint(void);
long __VERIFIER_nondet_long(void);
unsigned long __VERIFIER_nondet_ulong(void);

/* A number that differs between threads. */
unsigned int __VERIFIER_tid(void);

/* Hints about loops, for other verifiers. */
void __VERIFIER_loop_bound(int);
void __VERIFIER_loop_begin(void);
void __VERIFIER_spin_start(void);
void __VERIFIER_spin_end(int);
