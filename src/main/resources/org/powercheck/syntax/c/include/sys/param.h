/* Small macros from BSD. */
#pragma once
#include <limits.h>
#include <sys/types.h>

#define MIN(a, b) ((b) < (a) ? (b) : (a))
#define MAX(a, b) ((a) < (b) ? (b) : (a))
