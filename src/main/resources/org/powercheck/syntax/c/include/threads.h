/* The threads of C11, on top of POSIX threads. */
#pragma once
#include <pthread.h>

#if !defined thread_local && __STDC_VERSION__ < 202311L
#define thread_local _Thread_local
#endif
#define ONCE_FLAG_INIT PTHREAD_ONCE_INIT

typedef pthread_t thrd_t;
typedef pthread_mutex_t mtx_t;
typedef pthread_cond_t cnd_t;
typedef pthread_once_t once_flag;
typedef int (*thrd_start_t)(void *);

enum { thrd_success, thrd_busy, thrd_error, thrd_nomem, thrd_timedout };
enum { mtx_plain, mtx_recursive, mtx_timed };

/* An int and a pointer are returned in the same register. */
static inline int thrd_create(thrd_t *thread, thrd_start_t function, void *argument) {
  return pthread_create(thread, NULL, (void *(*)(void *))(void *)function, argument);
}

static inline int thrd_join(thrd_t thread, int *result) {
  void *returned;
  pthread_join(thread, result ? &returned : NULL);
  if (result)
    *result = (int)(intptr_t)returned;
  return thrd_success;
}

static inline int mtx_init(mtx_t *mutex, int kind) {
  pthread_mutexattr_t attributes;
  if (!(kind & mtx_recursive))
    return pthread_mutex_init(mutex, NULL);
  pthread_mutexattr_init(&attributes);
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
  return pthread_mutex_init(mutex, &attributes);
}

#define thrd_current pthread_self
#define thrd_detach pthread_detach
#define thrd_equal pthread_equal
#define thrd_exit(result) pthread_exit((void *)(intptr_t)(result))
#define thrd_sleep nanosleep
#define thrd_yield sched_yield
#define mtx_destroy pthread_mutex_destroy
#define mtx_lock pthread_mutex_lock
#define mtx_trylock(mutex) (pthread_mutex_trylock(mutex) == 0 ? thrd_success : thrd_busy)
#define mtx_unlock pthread_mutex_unlock
#define cnd_init(condition) pthread_cond_init(condition, NULL)
#define cnd_destroy pthread_cond_destroy
#define cnd_wait pthread_cond_wait
#define cnd_signal pthread_cond_signal
#define cnd_broadcast pthread_cond_broadcast
#define call_once pthread_once
