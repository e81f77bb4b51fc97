/*
 * Records with one alternate key are read in the order that they got it. Those that were there when the index was
 * built come first, by prime key, and so only later ones are numbered here. See arrivals.ts.
 */
#include "runtime.h"

typedef struct Arrival { struct Arrival *next; long number; unsigned char keys[]; } Arrival;

struct Arrivals { Arrivals *next; Key alternate, prime; Arrival **buckets; size_t bucket_count, count; long last; };

static size_t keys_length(const Arrivals *list) { return list->alternate.length + list->prime.length; }

static Arrival **link_for(const Arrivals *list, const unsigned char *keys) {
  size_t hash = 0;
  for (size_t at = 0; at < keys_length(list); at++) hash = hash * 131 + keys[at];
  Arrival **link = &list->buckets[hash % list->bucket_count];
  while (*link && memcmp((*link)->keys, keys, keys_length(list))) link = &(*link)->next;
  return link;
}

static void widen_buckets(Arrivals *list) {
  Arrival **old = list->buckets;
  const size_t old_count = list->bucket_count;
  list->bucket_count = 2 * old_count + 1;
  list->buckets = allocate_zeroed(list->bucket_count * sizeof *old);
  for (size_t bucket = 0; bucket < old_count; bucket++)
    for (Arrival *each = old[bucket], *next; each; each = next) next = each->next, each->next = NULL, *link_for(list, each->keys) = each;
  free(old);
}

static void number_keys(Arrivals *list, const unsigned char *keys) {
  if (list->count == list->bucket_count) widen_buckets(list);
  Arrival **link = link_for(list, keys);
  if (!*link) {
    *link = allocate(NULL, sizeof(Arrival) + keys_length(list));
    (*link)->next = NULL;
    memcpy((*link)->keys, keys, keys_length(list));
    list->count++;
  }
  (*link)->number = ++list->last;
}

static const unsigned char *keys_of(const Arrivals *list, const unsigned char *record) {
  static unsigned char keys[2 * LONGEST_RECORD];
  memcpy(keys + list->alternate.length, record + list->prime.offset, list->prime.length);
  return memcpy(keys, record + list->alternate.offset, list->alternate.length);
}

Arrivals *arrivals_for(Arrivals *list, Key key) {
  while (list && (list->alternate.offset != key.offset || list->alternate.length != key.length)) list = list->next;
  return list;
}

/* Adds the lists that it lacks. Each is written as offset,length,keys,keys and so on, with the keys in hexadecimal. */
Arrivals *read_arrivals(Arrivals *lists, Key prime, const char *text) {
  Key key = {0};
  for (int used; sscanf(text, " %zu,%zu%n", &key.offset, &key.length, &used) == 2; text += strcspn(text, " ")) {
    text += used;
    if (arrivals_for(lists, key)) continue;
    Arrivals *list = allocate(NULL, sizeof *list);
    *list = (Arrivals){lists, key, prime};
    unsigned char keys[keys_length(list)];
    for (; *text == ',' && strcspn(++text, ", ") == 2 * sizeof keys; text += 2 * sizeof keys) {
      read_hex(text, keys, sizeof keys);
      number_keys(list, keys);
    }
    lists = list;
  }
  return lists;
}

long arrival_of(const Arrivals *list, const unsigned char *record) {
  const Arrival *found = list && list->count ? *link_for(list, keys_of(list, record)) : NULL;
  return found ? found->number : 0;
}

/* While records only come with ever higher prime keys, none needs a number. */
void note_arrival(Arrivals *list, Record record, const unsigned char *old, size_t old_length, int is_highest) {
  for (; list; list = list->next) {
    const size_t offset = list->alternate.offset, end = offset + list->alternate.length;
    const int is_unchanged = old_length >= end && record.length >= end && !memcmp(old + offset, record.data + offset, end - offset);
    if (record.length >= end && !is_unchanged && (list->count || !is_highest)) number_keys(list, keys_of(list, record.data));
  }
}

void forget_arrivals(Arrivals *list) {
  for (; list; list = list->next) list->buckets = NULL, list->bucket_count = list->count = 0;
}

static int by_arrival(const void *one, const void *other) { return (*(Arrival **)one)->number < (*(Arrival **)other)->number ? -1 : 1; }

/* In the form that `read_arrivals` takes, and only the latest `most` of each. */
void write_arrivals(const Arrivals *list, FILE *to, size_t most) {
  for (; list; list = list->next) {
    Arrival **all = allocate(NULL, (list->count + 1) * sizeof *all), **end = all;
    for (size_t bucket = 0; bucket < list->bucket_count; bucket++)
      for (Arrival *each = list->buckets[bucket]; each; each = each->next) *end++ = each;
    qsort(all, list->count, sizeof *all, by_arrival);
    fprintf(to, "%zu,%zu", list->alternate.offset, list->alternate.length);
    for (Arrival **each = list->count > most ? end - most : all; each < end; each++)
      for (size_t at = 0; at < keys_length(list); at++) fprintf(to, at ? "%02x" : ",%02x", (*each)->keys[at]);
    fputc(' ', to);
    free(all);
  }
}
