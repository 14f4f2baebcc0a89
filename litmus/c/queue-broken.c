// A ring buffer whose consumer reads the tail with a relaxed load. A branch does not order two
// loads, so the consumer can read a slot before the producer has filled it.
#include <assert.h>
#include <pthread.h>
#include <stdatomic.h>

#define SLOTS 2
#define ITEMS 3

struct {
  atomic_uint head, tail;
  int slots[SLOTS];
} queue;

static void put(int item) {
  unsigned tail = atomic_load_explicit(&queue.tail, memory_order_relaxed);
  while (tail - atomic_load_explicit(&queue.head, memory_order_acquire) == SLOTS)
    ;
  queue.slots[tail % SLOTS] = item;
  atomic_store_explicit(&queue.tail, tail + 1, memory_order_release);
}

static int take(void) {
  unsigned head = atomic_load_explicit(&queue.head, memory_order_relaxed);
  while (atomic_load_explicit(&queue.tail, memory_order_relaxed) == head)
    ;
  int item = queue.slots[head % SLOTS];
  atomic_store_explicit(&queue.head, head + 1, memory_order_release);
  return item;
}

static void *producer(void *unused) {
  for (int item = 1; item <= ITEMS; item++)
    put(item);
  return NULL;
}

static void *consumer(void *unused) {
  for (int item = 1; item <= ITEMS; item++)
    assert(take() == item);
  return NULL;
}

int main(void) {
  pthread_t first, second;
  pthread_create(&first, NULL, producer, NULL);
  pthread_create(&second, NULL, consumer, NULL);
  pthread_join(first, NULL);
  pthread_join(second, NULL);
}
