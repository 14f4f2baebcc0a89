/* Sleeping, and calls to the system. */
#pragma once
#include <sys/types.h>

#define _SC_PAGESIZE 30
#define _SC_PAGE_SIZE _SC_PAGESIZE
#define _SC_NPROCESSORS_CONF 83
#define _SC_NPROCESSORS_ONLN 84

unsigned int sleep(unsigned int);
int usleep(useconds_t);
void _exit(int) __attribute__((__noreturn__));
pid_t getpid(void);
long sysconf(int);
long syscall(long, ...);
