/* READ, START, WRITE, REWRITE and DELETE on an indexed file. */
#include "keyed.h"

static void place_at(Handle *handle, Index *index, Record record, int passed) {
  memcpy(handle->place, record.data, record.length);
  handle->browsing = index;
  handle->placed = 1;
  handle->passed = passed;
}

static int was_read(Handle *handle, Index *index, Record record, Record *found) {
  place_at(handle, index, *found = record, 1);
  const Record *next = index->key.unique ? NULL : at(index, seek(index, record.data, EXACT, 1));
  return next && compare(index, index->key.length, next->data, record.data) == 0 ? DUPLICATE_FOLLOWS : OK;
}

int keyed_read(Handle *handle, int key, const unsigned char *wanted, Record *found) {
  const Record *record = find(handle->indexes[key], wanted);
  return record ? was_read(handle, handle->indexes[key], *record, found) : NOT_FOUND;
}

int keyed_next(Handle *handle, Record *found) {
  Index *index = handle->browsing;
  const Record *record = at(index, handle->placed ? seek(index, handle->place, EXACT, handle->passed) : (Spot){0, 0});
  return record ? was_read(handle, index, *record, found) : AT_END;
}

int keyed_start(Handle *handle, int key, const unsigned char *wanted, size_t length, int relation) {
  Index *index = handle->indexes[key];
  if (length > index->key.length) length = index->key.length;
  const Record *record = at(index, seek(index, wanted, length, relation == COB_GT));
  if (!record || (relation == COB_EQ && compare(index, length, record->data, wanted) != 0)) return NOT_FOUND;
  place_at(handle, index, *record, 0);
  return OK;
}

static void discard(Cluster *cluster, Record record) {
  for (int index = 0; index < cluster->count; index++) take_out(&cluster->indexes[index], record);
  if (file_of(cluster, record, 0) == cluster->files) free(record.data);
  cluster->changed = 1;
}

/* Adds a record, in place of `old` if there is one, unless that would repeat a unique key. */
static int store(Cluster *cluster, Record record, const Record *old) {
  int status = OK;
  if (!holds_key(cluster->indexes, record)) return BAD_LENGTH;
  for (const Index *index = cluster->indexes; index < cluster->indexes + cluster->count; index++) {
    const int unchanged = old && holds_key(index, *old) && compare(index, index->key.length, old->data, record.data) == 0;
    if (unchanged || !holds_key(index, record) || !find(index, record.data)) continue;
    if (index->key.unique) return DUPLICATE_KEY;
    status = DUPLICATE_FOLLOWS;
  }
  const int is_highest = !cluster->arrivals || !at(cluster->indexes, seek(cluster->indexes, record.data, EXACT, 1));
  note_arrival(cluster->arrivals, record, old ? old->data : NULL, old ? old->length : 0, is_highest);
  if (old) discard(cluster, *old);
  record.data = memcpy(allocate(NULL, record.length), record.data, record.length);
  for (int index = 0; index < cluster->count; index++) insert(&cluster->indexes[index], record);
  cluster->changed = 1;
  return status;
}

const Record *keyed_last(const Handle *handle) {
  const Index *prime = handle->cluster->indexes;
  const Block *block = prime->count ? prime->blocks[prime->count - 1] : NULL;
  return block ? &block->entries[block->count - 1] : NULL;
}

int keyed_write(Handle *handle, Record record, int in_sequence) {
  const Index *prime = handle->cluster->indexes;
  if (in_sequence && at(prime, seek(prime, record.data, EXACT, 0))) return OUT_OF_SEQUENCE;
  return store(handle->cluster, record, NULL);
}

int keyed_rewrite(Handle *handle, Record record, int in_sequence) {
  const Index *prime = handle->cluster->indexes;
  if (in_sequence && compare(prime, EXACT, handle->place, record.data) != 0) return OUT_OF_SEQUENCE;
  const Record *old = find(prime, record.data);
  return old ? store(handle->cluster, record, old) : NOT_FOUND;
}

int keyed_delete(Handle *handle, const unsigned char *wanted, int in_sequence) {
  const Record *old = in_sequence ? find(handle->cluster->indexes, handle->place) : find(handle->indexes[0], wanted);
  if (old) discard(handle->cluster, *old);
  return old ? OK : NOT_FOUND;
}
