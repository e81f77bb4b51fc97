/*
 * A program's pointers are four bytes, high byte first, as on z/OS: see dialect/pointers.ts. The top byte chooses a
 * window on this process's storage. Window 0 holds the control blocks, so a null pointer leads to the PSA.
 */
#include "numbers.h"
#include "services.h"
#include <stdint.h>
#include <sys/mman.h>

/* Window 127 stays empty, for the bytes of control blocks that are not there. */
enum { WINDOW = 1 << 24, MOST_WINDOWS = 127 };

static unsigned char *windows[MOST_WINDOWS];
static int window_count = 1;
/* Storage that is too large for a window has several in a row, and the first of them has its size. */
static size_t block_sizes[MOST_WINDOWS];
static char is_of_block[MOST_WINDOWS];

void refresh_control_blocks(void) {
  if (!windows[0]) return;
  ask("BLOCKS");
  const char *hex = answer_text("storage");
  const size_t size = strlen(hex) / 2;
  if (size > WINDOW || mprotect(windows[0], size, PROT_READ | PROT_WRITE)) abend("S878", "there is no room for the control blocks");
  read_hex(hex, windows[0], size);
  mprotect(windows[0], size, PROT_READ);
}

static void add_window(unsigned char *start, int of_block) {
  if (window_count == MOST_WINDOWS) abend("S878", "the program's pointers reach more storage than four bytes can address");
  is_of_block[window_count] = of_block;
  windows[window_count++] = start;
}

/* A program may add to an address, so a new one lies well inside its window. */
static uint32_t narrowed(const unsigned char *real) {
  if (!real) return 0;
  for (int window = 1; window < window_count; window++)
    if ((uintptr_t)real - (uintptr_t)windows[window] < block_sizes[window]) return window * WINDOW + (real - windows[window]);
  for (int window = 0; window < window_count; window++) {
    const uintptr_t offset = (uintptr_t)real - (uintptr_t)windows[window];
    if (windows[window] && !is_of_block[window] && (window ? offset >= WINDOW / 8 && offset < WINDOW / 2 : offset < WINDOW)) return window * WINDOW + offset;
  }
  add_window((unsigned char *)(((uintptr_t)real - WINDOW / 8) & ~(uintptr_t)(WINDOW / 4 - 1)), 0);
  return narrowed(real);
}

/* The high bit marks the end of a list, and is no part of the address. */
static unsigned char *widened(const unsigned char *pointer) {
  const int window = pointer[0] & 127;
  if (window == 0 && !windows[0]) {
    windows[0] = mmap(NULL, WINDOW, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (windows[0] == MAP_FAILED) abend("S878", "there is no room for the control blocks");
    refresh_control_blocks();
  }
  /* A pointer may hold anything until it is followed. The last page of window 0 then faults. */
  if (window >= window_count) return widened((const unsigned char *)"\0\xFF\0\0");
  return windows[window] + (pointer[1] << 16 | pointer[2] << 8 | pointer[3]);
}

static void put_address(unsigned char *pointer, const void *real) { put_fullword(pointer, narrowed(real)); }

cob_field *jobstream_address_of(const cob_field *item) {
  cob_field *result = whole_result(0);
  static const cob_field_attr address = {COB_TYPE_NUMERIC_BINARY, 10, 0, COB_FLAG_BINARY_SWAP, NULL};
  result->attr = &address;
  put_address(result->data, item->data);
  return result;
}

void *JOBSTREAM_STORAGE_AT(const unsigned char *pointer) { return widened(pointer); }

/* It comes from GnuCOBOL, as that of ALLOCATE does, so that FREE takes either. */
static void take_storage(unsigned char *pointer, long long size) {
  enum { MOST_STORAGE = 999999998 };
  unsigned char *real = NULL;
  if (size > 0 && size <= MOST_STORAGE) cob_allocate(&real, NULL, whole_result(size), NULL);
  /* INITIALIZED asks for zeros, which only GnuCOBOL 3.1 gives by itself. */
  if (real) memset(real, 0, size);
  if (real && size > WINDOW / 2) {
    const int first = window_count;
    for (long long at = 0; at < size; at += WINDOW) add_window(real + at, 1);
    block_sizes[first] = size;
  }
  put_address(pointer, real);
}

/* A size with a fraction is rounded up. */
void JOBSTREAM_ALLOCATE(unsigned char *pointer) {
  const cob_field *size = cob_get_global_ptr()->cob_current_module->cob_procedure_params[1];
  const Units one = tens[size->attr->scale];
  take_storage(pointer, (units_of(size) + one - 1) / one);
}

/* A pointer to anything but allocated storage stays as it is. */
void JOBSTREAM_FREE(unsigned char *pointer) {
  const int window = pointer[0] & 127;
  if (window == 0 || window >= window_count) return;
  unsigned char *real = widened(pointer);
  cob_free_alloc(&real, NULL);
  if (real) return;
  put_address(pointer, NULL);
  const int taken = (block_sizes[window] + WINDOW - 1) / WINDOW;
  if (window + taken == window_count) window_count = window;
  block_sizes[window] = 0;
}

int get_storage(void *heap, void *size, unsigned char *pointer, unsigned char *feedback) {
  enum { NOT_POSITIVE = 808, NO_STORAGE = 813 };
  const long long wanted = cob_get_s64_param(2);
  take_storage(pointer, wanted);
  return feed_back("CEEGTST", feedback, wanted <= 0 ? NOT_POSITIVE : pointer[0] ? 0 : NO_STORAGE);
}

int free_storage(const unsigned char *pointer, unsigned char *feedback) {
  enum { NOT_ALLOCATED = 810 };
  unsigned char copy[4];
  JOBSTREAM_FREE(memcpy(copy, pointer, sizeof copy));
  return feed_back("CEEFRST", feedback, copy[0] || !pointer[0] ? NOT_ALLOCATED : 0);
}
