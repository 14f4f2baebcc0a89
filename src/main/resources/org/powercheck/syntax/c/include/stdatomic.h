/* The compiler's own atomics. Clang's header brings in two others, and programs rely on that. */
#pragma once
#include <stddef.h>
#include <stdint.h>
#include_next <stdatomic.h>
