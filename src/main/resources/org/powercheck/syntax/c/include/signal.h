/* Signals. Programs may name them, but powercheck delivers none. */
#pragma once
#include <sys/types.h>

typedef int sig_atomic_t;
typedef struct { unsigned long __bits[16]; } sigset_t;

#define SIGINT 2
#define SIGABRT 6
#define SIGUSR1 10
#define SIGUSR2 12
#define SIGALRM 14
#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2

void (*signal(int, void (*)(int)))(int);
int raise(int);
int sigemptyset(sigset_t *);
int sigfillset(sigset_t *);
int pthread_sigmask(int, const sigset_t *, sigset_t *);
