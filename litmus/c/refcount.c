// A reference count. Whoever drops the last reference sees all work on the object, and frees it.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

#ifndef N
#define N 2
#endif

struct job {
  atomic_int references;
  int done[N];
};

struct job *job;

static void drop(struct job *j) {
  if (atomic_fetch_sub_explicit(&j->references, 1, memory_order_release) != 1)
    return;
  atomic_thread_fence(memory_order_acquire);
  for (int i = 0; i < N; i++)
    assert(j->done[i]);
  free(j);
}

static void *worker(void *number) {
  job->done[(intptr_t)number] = 1;
  drop(job);
  return NULL;
}

int main(void) {
  job = calloc(1, sizeof(struct job));
  atomic_init(&job->references, N);
  pthread_t threads[N];
  for (intptr_t i = 0; i < N; i++)
    pthread_create(&threads[i], NULL, worker, (void *)i);
  for (int i = 0; i < N; i++)
    pthread_join(threads[i], NULL);
}
