/* Waiting for files, which libraries also use to sleep. */
#pragma once

struct pollfd;

int poll(struct pollfd *, unsigned long, int);
