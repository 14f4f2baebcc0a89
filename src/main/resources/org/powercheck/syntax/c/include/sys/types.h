/* The types that the other headers share. */
#pragma once
#include <stddef.h>
#include <stdint.h>

typedef long ssize_t, off_t, time_t, clock_t, suseconds_t;
typedef int pid_t, clockid_t;
typedef unsigned int mode_t, useconds_t;
