/* Relative files. Each is held as an indexed file, whose records start with their numbers: see relative.ts. */
#include "runtime.h"

enum { NUMBER = 4 };

static unsigned char numbered[NUMBER + LONGEST_RECORD];

static Record with_number(long number, Record record) {
  put_fullword(numbered, number);
  if (record.length) memcpy(numbered + NUMBER, record.data, record.length);
  return (Record){numbered, NUMBER + record.length};
}

static int is_in_sequence(const cob_file *file) { return file->access_mode == COB_ACCESS_SEQUENTIAL; }

static long relative_key(const cob_file *file) {
  const long long number = cob_get_llint(file->keys->field);
  return number < 0 || number > 0x7fffffff ? 0 : number;
}

/* A RELATIVE KEY that is too short for the number is an error, and not a smaller number. */
static int tell_number(cob_file *file, long number) {
  cob_set_int(file->keys->field, number);
  return cob_get_llint(file->keys->field) == number;
}

const unsigned char *relative_wanted(const cob_file *file) { return with_number(relative_key(file), (Record){0}).data; }

int relative_found(cob_file *file, int status, Record *found) {
  if (status >= AT_END) return status;
  if (!tell_number(file, fullword_at(found->data))) return KEY_TOO_SHORT;
  *found = (Record){found->data + NUMBER, found->length - NUMBER};
  return status;
}

int relative_write(cob_file *file, Record record) {
  const Record *last = keyed_last(file->file);
  const long number = !is_in_sequence(file) ? relative_key(file) : last ? (long)fullword_at(last->data) + 1 : 1;
  if (number == 0 || !tell_number(file, number)) return OUT_OF_BOUNDS;
  return keyed_write(file->file, with_number(number, record), 0);
}

int relative_rewrite(cob_file *file, Record record) {
  const long number = is_in_sequence(file) ? (long)fullword_at(((Handle *)file->file)->place) : relative_key(file);
  return keyed_rewrite(file->file, with_number(number, record), 0);
}
