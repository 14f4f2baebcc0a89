// An MCS lock that links its node with a relaxed store. The hand-over can then overtake the store
// that makes the node wait, which undoes it, and the thread waits for ever.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

#ifndef N
#define N 2
#endif

struct node {
  _Atomic(struct node *) next;
  atomic_int waiting;
};

_Atomic(struct node *) tail;
int counter;

static void lock(struct node *me) {
  atomic_store_explicit(&me->next, NULL, memory_order_relaxed);
  struct node *before = atomic_exchange_explicit(&tail, me, memory_order_acq_rel);
  if (before == NULL)
    return;
  atomic_store_explicit(&me->waiting, 1, memory_order_relaxed);
  atomic_store_explicit(&before->next, me, memory_order_relaxed);
  while (atomic_load_explicit(&me->waiting, memory_order_acquire))
    ;
}

static void unlock(struct node *me) {
  struct node *expected = me;
  if (atomic_compare_exchange_strong_explicit(&tail, &expected, NULL, memory_order_release,
                                              memory_order_relaxed))
    return;
  struct node *after;
  while ((after = atomic_load_explicit(&me->next, memory_order_acquire)) == NULL)
    ;
  atomic_store_explicit(&after->waiting, 0, memory_order_release);
}

static void *worker(void *unused) {
  struct node me;
  lock(&me);
  counter++;
  unlock(&me);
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
