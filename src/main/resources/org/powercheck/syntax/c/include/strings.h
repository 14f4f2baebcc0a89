/* The BSD additions to <string.h>. */
#pragma once
#include <stddef.h>

void bzero(void *, size_t);
int ffs(int);
int ffsl(long);
int strcasecmp(const char *, const char *);
