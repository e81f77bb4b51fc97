/* Storage, and the forms in which bytes reach it. */
#include "runtime.h"

void *allocate(void *old, size_t size) {
  void *memory = realloc(old, size);
  if (!memory) abend("S878", "the program ran out of memory");
  return memory;
}

void *allocate_zeroed(size_t size) { return memset(allocate(NULL, size), 0, size); }

void read_hex(const char *hex, unsigned char *to, size_t count) {
  for (size_t at = 0; at < count; at++) to[at] = strtol((char[]){hex[2 * at], hex[2 * at + 1], 0}, NULL, 16);
}

/* High byte first. */
size_t fullword_at(const unsigned char *at) { return (size_t)at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3]; }

void put_fullword(unsigned char *at, size_t number) {
  for (int index = 4; index--; number >>= 8) at[index] = number;
}
