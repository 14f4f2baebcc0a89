// A sequence lock whose reader has no fence after it reads the pair. Those loads can then be
// satisfied after the second look at the sequence number, and the pair can be torn.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

struct {
  atomic_uint sequence;
  atomic_int low, high;
} pair;

static void *writer(void *unused) {
  unsigned sequence = atomic_load_explicit(&pair.sequence, memory_order_relaxed);
  atomic_store_explicit(&pair.sequence, sequence + 1, memory_order_relaxed);
  atomic_thread_fence(memory_order_release);
  atomic_store_explicit(&pair.low, 7, memory_order_relaxed);
  atomic_store_explicit(&pair.high, 7, memory_order_relaxed);
  atomic_store_explicit(&pair.sequence, sequence + 2, memory_order_release);
  return NULL;
}

static void *reader(void *unused) {
  unsigned before, after;
  int low, high;
  do {
    before = atomic_load_explicit(&pair.sequence, memory_order_acquire);
    low = atomic_load_explicit(&pair.low, memory_order_relaxed);
    high = atomic_load_explicit(&pair.high, memory_order_relaxed);
    after = atomic_load_explicit(&pair.sequence, memory_order_relaxed);
  } while (before % 2 == 1 || before != after);
  assert(low == high);
  return NULL;
}

int main(void) {
  pthread_t first, second;
  pthread_create(&first, NULL, writer, NULL);
  pthread_create(&second, NULL, reader, NULL);
  pthread_join(first, NULL);
  pthread_join(second, NULL);
}
