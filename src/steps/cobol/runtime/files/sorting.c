/*
 * SORT and MERGE. GnuCOBOL's sort keeps no record's length, and rewrites the signs of numeric keys. So it is given a
 * file of our own, whose records are the program's with a trailer: the length, where it came from, and those keys.
 */
#include "numbers.h"

enum { STOP_SORT = 16, MOST_NUMBER_KEYS = 256, MOST_MERGED = 256 };

typedef struct { long long length, input, number; } Trailer;

static struct {
  cob_file file;
  cob_field record;
  int *code, is_merge, key_count, inputs;
  /* The numeric keys, each with its place in the record. */
  struct { cob_field field; size_t offset; } keys[MOST_NUMBER_KEYS];
  /* All the keys that the statement has named so far. */
  struct { cob_field field; int direction; size_t offset; } named[MOST_NUMBER_KEYS];
  int named_count, named_wanted;
  const unsigned char *alphabet;
  size_t named_length;
  long long released, last_returned[MOST_MERGED];
} sorting;

/* Whether its value fits a long long, and needs only the low half of its room. */
static int is_short_key(const cob_field *key) { return is_float(key) || (is_binary(key) ? key->size < 8 : digits_in(key) <= 18); }

static size_t trailer_at(const cob_file *sort) { return sort->record_max; }
static size_t value_at(const cob_file *sort, int key) { return trailer_at(sort) + sizeof(Trailer) + key * sizeof(Units); }

/* The size of a record is fixed as the sort begins, and that depends on its keys. */
static void begin_sorting(cob_file *sort) {
  static cob_field halves[MOST_NUMBER_KEYS][2];
  static unsigned char status[4];
  static int ignored_code;
  int numbers = 0;
  for (int key = 0; key < sorting.named_count; key++) numbers += is_number(&sorting.named[key].field) != 0;
  const size_t size = value_at(sort, numbers);
  sorting.record = (cob_field){size, memset(allocate(sorting.record.data, size), 0, size), sort->record->attr};
  sorting.file = *sort;
  sorting.file.record = &sorting.record;
  sorting.file.record_min = sorting.file.record_max = size;
  sorting.file.variable_record = NULL;
  sorting.file.file_status = status;
  start_file_sort(&sorting.file, sorting.alphabet, &ignored_code);
  for (int key = 0; key < sorting.named_count; key++) {
    cob_field *field = &sorting.named[key].field;
    if (!is_number(field)) {
      add_file_sort_key(&sorting.file, field, sorting.named[key].direction, sorting.named[key].offset);
      continue;
    }
    for (int half = is_short_key(field); half < 2; half++) {
      halves[key][half] = (cob_field){sizeof(long long), sorting.record.data, &long_attr};
      add_file_sort_key(&sorting.file, &halves[key][half], sorting.named[key].direction, value_at(sort, sorting.key_count) + half * sizeof(long long));
    }
    sorting.keys[sorting.key_count].field = *field;
    sorting.keys[sorting.key_count++].offset = sorting.named[key].offset;
  }
}

void jobstream_start_sort(cob_file *sort, unsigned count, const unsigned char *alphabet, void *code, int is_merge) {
  if (sorting.code) abend("U4038", "a SORT or MERGE was started within another");
  if (count > MOST_NUMBER_KEYS) abend("U4038", "a sort may have at most %d keys", MOST_NUMBER_KEYS);
  *(sorting.code = code) = 0;
  sorting.is_merge = is_merge;
  sorting.alphabet = alphabet;
  sorting.named_wanted = count;
  sorting.inputs = sorting.named_count = sorting.key_count = sorting.named_length = sorting.released = 0;
  memset(sorting.last_returned, 0, sizeof sorting.last_returned);
  if (count == 0) begin_sorting(sort);
}

void jobstream_file_sort_init_key(cob_file *sort, cob_field *key, const int direction, const unsigned int offset) {
  sorting.named[sorting.named_count].field = *key;
  sorting.named[sorting.named_count].direction = direction;
  sorting.named[sorting.named_count].offset = offset;
  if (++sorting.named_count == sorting.named_wanted) begin_sorting(sort);
}

void jobstream_file_sort_options(cob_file *sort, const char *options) {}

/* DFSORT checks no digits. A float's bits rank as its size does. */
static void put_key_value(const cob_field *key, unsigned char *to) {
  Units units = 0;
  if (is_float(key)) {
    for (size_t at = 0; at < key->size; at++) units = units << 8 | (at ? key->data[at] : key->data[at] & 127);
    if (key->data[0] & 128) units = -units;
  } else peek_units(key, &units);
  const int is_short = is_short_key(key);
  const long long halves[2] = {is_short ? 0 : units >> 63, is_short ? units : units & ~0ULL >> 1};
  memcpy(to, halves, sizeof halves);
}

static void check_sorting(const char *statement) {
  if (!sorting.code) abend("U4038", "%s was reached when no SORT or MERGE was under way", statement);
}

int next_sort_input(void) { return ++sorting.inputs; }

void sort_record(cob_file *sort, Record record, int input) {
  if (input >= MOST_MERGED) abend("U4038", "a sort may have at most %d input files", MOST_MERGED - 1);
  const size_t length = record.length < sort->record_max ? record.length : sort->record_max;
  unsigned char *own = sorting.record.data;
  memset((unsigned char *)memcpy(own, record.data, length) + length, ' ', sort->record_max - length);
  const Trailer trailer = {sort->record_min == sort->record_max ? sort->record_max : length, input, ++sorting.released};
  memcpy(own + trailer_at(sort), &trailer, sizeof trailer);
  for (int key = 0; key < sorting.key_count; key++)
    put_key_value(&(cob_field){sorting.keys[key].field.size, own + sorting.keys[key].offset, sorting.keys[key].field.attr}, own + value_at(sort, key));
  cob_file_release(&sorting.file);
  if (sorting.file.file_status[0] != '0') abend("SB37", "the sort has no room for its work files");
}

/* Its data is null after the last. A merge's files must each be in order already, or DFSORT fails. */
Record sorted_record(cob_file *sort) {
  cob_file_return(&sorting.file);
  if (sorting.file.file_status[0] == '1') return (Record){0};
  if (sorting.file.file_status[0] != '0') abend("SB37", "the sort could not read its work files");
  Trailer trailer;
  memcpy(&trailer, sorting.record.data + trailer_at(sort), sizeof trailer);
  if (sorting.is_merge && trailer.number < sorting.last_returned[trailer.input])
    abend("U4038", "ICE068A file %lld of the MERGE is out of sequence", trailer.input);
  sorting.last_returned[trailer.input] = trailer.number;
  return (Record){sorting.record.data, trailer.length};
}

/* See dialect/operands.ts. */
void JOBSTREAM_RELEASING(void) { sorting.named_length = cob_get_param_size(1); }

/* These two say whether the program has stopped the sort, through SORT-RETURN. See program.h. */
int jobstream_release(cob_file *sort) {
  check_sorting("RELEASE");
  if (*sorting.code == STOP_SORT) return 1;
  const long long named = sorting.named_length && sort->record_min < sort->record_max ? sorting.named_length : sort->record_max;
  const long long length = sort->variable_record ? cob_get_llint(sort->variable_record) : named;
  if (sort->variable_record && (length < (long long)sort->record_min || length > (long long)sort->record_max))
    abend("U4038", "RELEASE was given a length of %lld, and a record of %s has from %zu to %zu", length, sort->select_name, sort->record_min, sort->record_max);
  sort_record(sort, (Record){sort->record->data, length}, 0);
  return set_status(sort, NULL, OK), 0;
}

int jobstream_return(cob_file *sort) {
  check_sorting("RETURN");
  if (*sorting.code == STOP_SORT) return 1;
  const Record record = sorted_record(sort);
  if (record.data) {
    memcpy(sort->record->data, record.data, sort->record_max);
    if (sort->variable_record) jobstream_set_int(sort->variable_record, record.length);
  }
  return set_status(sort, NULL, record.data ? OK : AT_END), 0;
}

void jobstream_end_sort(void) {
  cob_file_sort_close(&sorting.file);
  sorting.code = NULL;
}
