/* STRING and UNSTRING are GnuCOBOL's. These see to the numbers that they are given. */
#include "numbers.h"

/* A count or a pointer is about to be stored in, so its blanks may become zeros now. */
static cob_field *tidied(cob_field *counter) {
  if (counter && is_fixed(counter)) store_units(counter, units_of(counter), 0);
  return counter;
}

void jobstream_string_init(cob_field *target, cob_field *pointer) { cob_string_init(target, tidied(pointer)); }
void jobstream_unstring_tallying(cob_field *counter) { cob_unstring_tallying(tidied(counter)); }

static int is_delimited;

void jobstream_unstring_init(cob_field *source, cob_field *pointer, const size_t delimiters) {
  is_delimited = delimiters > 0;
  cob_unstring_init(source, tidied(pointer), delimiters);
}

/* A number receives its piece as a MOVE of text. With no delimiter, the piece is as long as its digits. */
void jobstream_unstring_into(cob_field *target, cob_field *delimiter, cob_field *counter) {
  static const cob_field_attr from_right = {COB_TYPE_ALPHANUMERIC, 0, 0, COB_FLAG_JUSTIFIED, NULL};
  if (!is_fixed(target)) return cob_unstring_into(target, delimiter, counter);
  unsigned char text[MOST_DIGITS];
  int length = -1;
  const int room = is_delimited ? MOST_DIGITS : digits_in(target);
  cob_unstring_into(&(cob_field){room, text, &from_right}, delimiter, &(cob_field){sizeof length, (unsigned char *)&length, &int_attr});
  if (length < 0) return;
  const int size = length < room ? length : room;
  if (size > 0) jobstream_move(&(cob_field){size, text + room - size, &from_right}, target);
  else store_units(target, 0, 0);
  if (counter) jobstream_set_int(counter, length);
}
