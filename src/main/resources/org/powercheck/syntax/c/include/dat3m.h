/* For harnesses written for Dartagnan. */
#pragma once
#include <verifier.h>

#define await_while(condition) while (condition)
