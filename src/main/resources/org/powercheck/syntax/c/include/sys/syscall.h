/* The numbers of system calls on ppc64le Linux. */
#pragma once

#define __NR_gettid 207
#define __NR_futex 221
#define SYS_gettid __NR_gettid
#define SYS_futex __NR_futex
