/* For harnesses written for GenMC. */
#pragma once
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <verifier.h>

/* These annotations steer GenMC's search. The code inside them is ordinary code. */
#define __VERIFIER_local_write(code) code
#define __VERIFIER_final_write(code) code
#define __VERIFIER_final_CAS(code) code
#define __VERIFIER_helped_CAS(code) code
#define __VERIFIER_helping_CAS(code) code
#define __VERIFIER_speculative_read(code) code
#define __VERIFIER_confirming_read(code) code
#define __VERIFIER_confirming_CAS(code) code
#define __VERIFIER_optional(code) do { if (__VERIFIER_nondet_bool()) { code; } } while (0)

typedef pthread_t __VERIFIER_thread_t;

static inline pthread_t __VERIFIER_spawn(void *(*function)(void *), void *argument) {
  pthread_t thread;
  pthread_create(&thread, NULL, function, argument);
  return thread;
}

#define __VERIFIER_spawn_symmetric(function, argument, twin) __VERIFIER_spawn(function, argument)

static inline void *__VERIFIER_join(pthread_t thread) {
  void *result;
  pthread_join(thread, &result);
  return result;
}
