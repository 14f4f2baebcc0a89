// A sleeping mutex with no full fence between the unlock and the look for waiters. The look can
// come first and miss a waiter, who still sees the lock taken and sleeps for ever.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

#ifndef N
#define N 2
#endif

atomic_int locked, waiters;
int counter;

// The kernel's part: a sleeper goes on when the number of wake-ups changes.
atomic_int wakeups;

static void futex_wait(atomic_int *word, int expected) {
  int seen = atomic_load(&wakeups);
  if (atomic_load(word) == expected)
    while (atomic_load(&wakeups) == seen)
      ;
}

static void futex_wake(void) {
  atomic_fetch_add(&wakeups, 1);
}

static void lock(void) {
  while (atomic_exchange_explicit(&locked, 1, memory_order_acquire)) {
    atomic_fetch_add(&waiters, 1);
    futex_wait(&locked, 1);
    atomic_fetch_sub(&waiters, 1);
  }
}

static void unlock(void) {
  atomic_store_explicit(&locked, 0, memory_order_release);
  if (atomic_load_explicit(&waiters, memory_order_relaxed) > 0)
    futex_wake();
}

static void *worker(void *unused) {
  lock();
  counter++;
  unlock();
  return NULL;
}

int main(void) {
  pthread_t threads[N];
  for (int i = 0; i < N; i++)
    pthread_create(&threads[i], NULL, worker, NULL);
  for (int i = 0; i < N; i++)
    pthread_join(threads[i], NULL);
  assert(counter == N);
}
