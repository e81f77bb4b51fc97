/* Keeps the records of a cluster in the order of one of its keys. */
#include "keyed.h"

static int compare_key(const Key *key, size_t length, const unsigned char *left, const unsigned char *right) {
  for (size_t at = key->offset; at < key->offset + length; at++)
    if (left[at] != right[at]) return key->is_text[at - key->offset] ? ebcdic_ranks[left[at]] - ebcdic_ranks[right[at]] : left[at] - right[at];
  return 0;
}

static int compare(const Index *index, size_t length, const unsigned char *left, const unsigned char *right) {
  const int order = compare_key(&index->key, length == EXACT ? index->key.length : length, left, right);
  if (order || length != EXACT) return order;
  const long later = index->arrivals ? arrival_of(index->arrivals, left) - arrival_of(index->arrivals, right) : 0;
  return later ? (later > 0 ? 1 : -1) : compare_key(index->prime, index->prime->length, left, right);
}

/* The first entry that is not below `wanted`, or with `after`, the first above it. */
static Spot seek(const Index *index, const unsigned char *wanted, size_t length, int after) {
  long low = 0, high = index->count;
  while (low < high) {
    const long middle = (low + high) / 2;
    const Block *block = index->blocks[middle];
    if (compare(index, length, block->entries[block->count - 1].data, wanted) < after) low = middle + 1;
    else high = middle;
  }
  Spot spot = {low, 0};
  for (int top = low < index->count ? index->blocks[low]->count : 0; spot.slot < top;) {
    const int middle = (spot.slot + top) / 2;
    if (compare(index, length, index->blocks[low]->entries[middle].data, wanted) < after) spot.slot = middle + 1;
    else top = middle;
  }
  return spot;
}

static Record *at(const Index *index, Spot spot) {
  return spot.block < index->count ? &index->blocks[spot.block]->entries[spot.slot] : NULL;
}

static Record *find(const Index *index, const unsigned char *wanted) {
  Record *found = at(index, seek(index, wanted, index->key.length, 0));
  return found && compare(index, index->key.length, found->data, wanted) == 0 ? found : NULL;
}

static Block *add_block(Index *index, long position) {
  index->blocks = allocate(index->blocks, (index->count + 1) * sizeof(Block *));
  memmove(index->blocks + position + 1, index->blocks + position, (index->count++ - position) * sizeof(Block *));
  Block *block = index->blocks[position] = allocate(NULL, sizeof(Block));
  block->count = 0;
  return block;
}

/* A record too short for an alternate key is not in that index. */
static int holds_key(const Index *index, Record record) { return record.length >= index->key.offset + index->key.length; }

static void append(Index *index, Record record) {
  Block *block = index->count ? index->blocks[index->count - 1] : NULL;
  if (!block || block->count == BLOCK) block = add_block(index, index->count);
  block->entries[block->count++] = record;
}

static void insert(Index *index, Record record) {
  if (!holds_key(index, record)) return;
  Block *block = index->count ? index->blocks[index->count - 1] : NULL;
  if (!block || compare(index, EXACT, block->entries[block->count - 1].data, record.data) < 0) return append(index, record);
  const Spot spot = seek(index, record.data, EXACT, 0);
  block = index->blocks[spot.block];
  if (block->count == BLOCK) {
    Block *upper = add_block(index, spot.block + 1);
    upper->count = block->count = BLOCK / 2;
    memcpy(upper->entries, block->entries + BLOCK / 2, BLOCK / 2 * sizeof(Record));
    return insert(index, record);
  }
  memmove(block->entries + spot.slot + 1, block->entries + spot.slot, (block->count++ - spot.slot) * sizeof(Record));
  block->entries[spot.slot] = record;
}

static void take_out(Index *index, Record record) {
  if (!holds_key(index, record)) return;
  const Spot spot = seek(index, record.data, EXACT, 0);
  Block *block = index->blocks[spot.block];
  memmove(block->entries + spot.slot, block->entries + spot.slot + 1, (--block->count - spot.slot) * sizeof(Record));
  if (block->count > 0) return;
  free(block);
  memmove(index->blocks + spot.block, index->blocks + spot.block + 1, (--index->count - spot.block) * sizeof(Block *));
}
