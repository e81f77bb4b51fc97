/* The native order of z/OS, in comparisons, sorts and functions: text ranks as EBCDIC, and other bytes as themselves. */
#include "bytes.h"
#include "numbers.h"

/* Each character's code in the step's page. */
const unsigned char *ebcdic_codes(void) { return text_order['A'] == 0xC1 ? text_order : ebcdic_ranks; }

/* The table to use for one of a program's alphabets. alphabets.ts gives NATIVE a form that is known by its start. */
const unsigned char *jobstream_order_for(const unsigned char *alphabet) {
  if (!alphabet) return NULL;
  if (alphabet[1] == 2 && alphabet[2] == 1 && alphabet['A'] == 'A') return text_order;
  if (alphabet['a'] != 0x81 || alphabet['A'] != 0xC1 || alphabet['0'] != 0xF0 || alphabet['9'] != 0xF9) return alphabet;
  return ebcdic_codes();
}

static const unsigned char *program_order(void) { return cob_get_global_ptr()->cob_current_module->collating_sequence; }
static int is_native(const unsigned char *order) { return order == text_order || order == ebcdic_ranks; }
static int repeats(const cob_field *field) { return field->attr->type == COB_TYPE_ALPHANUMERIC_ALL; }
static int is_plain(const cob_field *field) { return !is_number(field) || (is_zoned(field) && !has_flag(field, COB_FLAG_HAVE_SIGN)); }

static const unsigned char *byte_of(const cob_field *field, size_t at) {
  return at < field->size ? field->data + at : repeats(field) ? field->data + at % field->size : (const unsigned char *)" ";
}

static int rank_of(const unsigned char *byte, const unsigned char *order) { return is_binary_byte(byte) ? *byte : order[*byte]; }

/* Equal bytes are equal whatever they are, so only one that differs is looked up. */
int jobstream_cmp(cob_field *left, cob_field *right) {
  const unsigned char *order = program_order();
  if (!is_native(order) || !is_plain(left) || !is_plain(right)) return cob_cmp(left, right);
  const size_t shorter = left->size < right->size ? left->size : right->size;
  const size_t length = repeats(left) ? right->size : repeats(right) ? left->size : left->size + right->size - shorter;
  size_t at = 0;
  while (at < shorter && left->data[at] == right->data[at]) at++;
  for (; at < length; at++) {
    const unsigned char *one = byte_of(left, at), *other = byte_of(right, at);
    const int difference = *one == *other ? 0 : rank_of(one, order) - rank_of(other, order);
    if (difference) return difference;
  }
  return 0;
}

/* A key that spans text and other bytes is given to GnuCOBOL's sort in parts, the binary ones as numbers. */
enum { MOST_KEY_PARTS = 1024, LONGEST_BINARY_PART = 4 };

typedef struct { const unsigned char *order; cob_field parts[MOST_KEY_PARTS]; int count; } SortKeys;

static SortKeys file_keys;

static cob_field *next_part(SortKeys *keys, const cob_field *key, size_t done) {
  static const cob_field_attr binary = {COB_TYPE_NUMERIC_BINARY, 10, 0, COB_FLAG_BINARY_SWAP, NULL};
  static int has_warned;
  if (keys->count == MOST_KEY_PARTS) abend("U4038", "the keys of a sort may span at most %d fields", MOST_KEY_PARTS);
  cob_field *part = &keys->parts[keys->count++];
  if (is_number(key) || !is_native(keys->order)) return *part = *key, part;
  const unsigned char *start;
  const int is_binary = span_of(key->data + done, &start) != NULL;
  *part = (cob_field){0, key->data + done, is_binary ? &binary : &text_attr};
  for (; done + part->size < key->size && !(is_binary && part->size == LONGEST_BINARY_PART); part->size++) {
    const Span *span = span_of(part->data + part->size, &start);
    if ((span != NULL) != is_binary) break;
    if (span && span->view && !has_warned++) warn("a sort key has bytes that may be text in some records, and they rank as packed or binary in all");
  }
  return part;
}

const unsigned char *order_of_sort(const unsigned char *alphabet) { return alphabet ? jobstream_order_for(alphabet) : program_order(); }

int rank_in(const unsigned char *byte, const unsigned char *order) { return is_native(order) ? rank_of(byte, order) : order ? order[*byte] : *byte; }

void start_file_sort(cob_file *sort, const unsigned char *alphabet, void *code) {
  file_keys.count = 0;
  file_keys.order = order_of_sort(alphabet);
  cob_file_sort_init(sort, MOST_KEY_PARTS, file_keys.order, code, NULL);
}

void add_file_sort_key(cob_file *sort, cob_field *key, int direction, size_t offset) {
  for (size_t done = 0; done < key->size; done += file_keys.parts[file_keys.count - 1].size)
    cob_file_sort_init_key(sort, next_part(&file_keys, key, done), direction, offset + done);
}

cob_field *jobstream_intr_ord(cob_field *character) { return whole_result(1 + rank_in(character->data, program_order())); }

cob_field *jobstream_intr_char(cob_field *position) {
  const long long rank = cob_get_llint(position) - 1;
  const unsigned char *order = program_order(), *found = rank == (rank & 255) ? memchr(order, rank, 256) : NULL;
  if (!found) abend("U4038", "FUNCTION CHAR was given %lld, which is no position in the collating sequence", rank + 1);
  cob_field *result = text_result(1);
  *result->data = found - order;
  return result;
}
