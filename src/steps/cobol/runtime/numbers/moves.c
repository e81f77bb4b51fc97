/* MOVE to and from numbers. Text is a whole number with no sign, column by column, and bad digits travel with it. */
#include "numbers.h"

enum { MOST_TEXT_DIGITS = 31 };

static const cob_field_attr whole_number = {COB_TYPE_NUMERIC_DISPLAY, MOST_TEXT_DIGITS, 0, 0, NULL};

/* A zoned item's digits as text. The sign's zone becomes a digit's, even where it held a blank. */
cob_field without_sign(const cob_field *zoned, unsigned char *room, cob_field_attr *attr) {
  const int is_apart = has_flag(zoned, COB_FLAG_SIGN_SEPARATE), is_leading = has_flag(zoned, COB_FLAG_SIGN_LEADING);
  *attr = (cob_field_attr){COB_TYPE_NUMERIC_DISPLAY, zoned->attr->digits, zoned->attr->scale, 0, NULL};
  const cob_field digits = {zoned->size - is_apart, room, attr};
  memcpy(room, zoned->data + (is_apart && is_leading), digits.size);
  unsigned char *sign = room + (is_leading ? 0 : digits.size - 1);
  if (!is_apart && has_flag(zoned, COB_FLAG_HAVE_SIGN)) *sign = zoned_byte(NO_SIGN, ebcdic_ranks[*sign] & 15);
  return digits;
}

static int sign_of(const cob_field *field) {
  if (!has_flag(field, COB_FLAG_HAVE_SIGN)) return PLUS;
  const unsigned char byte = is_packed(field) ? field->data[field->size - 1] : *sign_byte(field);
  const int sign = is_packed(field) ? byte & 15 : !has_flag(field, COB_FLAG_SIGN_SEPARATE) ? ebcdic_ranks[byte] >> 4 : byte == '-' ? MINUS : PLUS;
  return sign < 10 ? sign : is_minus(sign) ? MINUS : PLUS;
}

/* The character for the digit that stands so many places from the right. */
static unsigned char character_at(const cob_field *field, int place) {
  if (place < 0 || place >= digits_in(field)) return '0';
  if (is_packed(field)) {
    const int half = 2 * field->size - 1 - !has_flag(field, COB_FLAG_NO_SIGN_NIBBLE) - place;
    return zoned_byte(NO_SIGN, field->data[half / 2] >> (half % 2 ? 0 : 4) & 15);
  }
  const int is_apart = has_flag(field, COB_FLAG_SIGN_SEPARATE);
  const unsigned char *at = field->data + field->size - 1 - (is_apart && !has_flag(field, COB_FLAG_SIGN_LEADING)) - place;
  return at == sign_byte(field) ? zoned_byte(NO_SIGN, ebcdic_ranks[*at] & 15) : *at;
}

/* Between zoned and packed items nothing is checked, so what is no number stays none, and fails where it is used. */
static void move_unsound(const cob_field *from, cob_field *to, int keeps_blanks) {
  unsigned char halves[2 * MOST_DIGITS + 1] = {0}, text[MOST_DIGITS];
  const int count = digits_in(to), sign = has_flag(to, COB_FLAG_HAVE_SIGN) ? sign_of(from) : NO_SIGN;
  for (int place = 0; place < count; place++) {
    const unsigned char character = character_at(from, place + from->attr->scale - to->attr->scale);
    text[count - 1 - place] = (character == ' ' || !character) && !keeps_blanks ? '0' : character;
  }
  if (is_packed(to)) {
    const int end = 2 * to->size - !has_flag(to, COB_FLAG_NO_SIGN_NIBBLE);
    for (int index = 0; index < count; index++) halves[end - count + index] = ebcdic_ranks[text[index]] & 15;
    halves[end] = sign;
    for (size_t index = 0; index < to->size; index++) to->data[index] = halves[2 * index] << 4 | halves[2 * index + 1];
    return;
  }
  const int is_apart = has_flag(to, COB_FLAG_SIGN_SEPARATE);
  unsigned char *at = sign_byte(to);
  memcpy(to->data + (is_apart && at == to->data), text, count);
  *at = !is_apart ? zoned_byte(sign, ebcdic_ranks[*at] & 15) : sign == MINUS ? '-' : '+';
}

static void move_by_decimal(const cob_field *from, cob_field *to) {
  static cob_decimal value;
  static int is_ready;
  if (!is_ready) cob_decimal_init(&value), is_ready = 1;
  decimal_of(&value, from);
  (is_floating(from) ? store_floating : store_decimal)(&value, to, 0);
}

static void edit(const cob_field *from, cob_field *to) {
  Units units;
  unsigned char text[MOST_DIGITS + 1];
  if (peek_units(from, &units) == BAD_DIGIT) data_exception(from);
  const cob_field_attr attr = unedited(to);
  cob_field plain = {attr.digits + 1, text, &attr};
  store_units(&plain, rescaled(units, attr.scale - from->attr->scale, 0), 0);
  edit_number(&plain, to, units < 0);
}

static void move_number(const cob_field *from, cob_field *to, int is_from_text) {
  Units units;
  if (is_fixed(from) && to->attr->type == COB_TYPE_NUMERIC_EDITED) return edit(from, to);
  if (!is_fixed(from) || !is_fixed(to)) return move_by_decimal(from, to);
  if (peek_units(from, &units) != SOUND) {
    if (!is_binary(to)) return move_unsound(from, to, is_from_text);
    units = units_of(from);
  }
  store_units(to, rescaled(units, to->attr->scale - from->attr->scale, 0), 0);
}

static void move_to_text(cob_field *from, cob_field *to) {
  unsigned char room[MOST_DIGITS + 1];
  cob_field_attr attr = {COB_TYPE_NUMERIC_DISPLAY, from->attr->digits, from->attr->scale, 0, NULL};
  if (is_float(from)) abend("U4038", "a floating-point item cannot be moved to text");
  if (!is_fixed(from) || (is_binary(from) && from->attr->scale >= 0)) return cob_move(from, to);
  cob_field digits = is_zoned(from) ? without_sign(from, room, &attr) : (cob_field){digits_in(from), room, &attr};
  if (!is_zoned(from)) move_number(from, &digits, 0);
  cob_move(&digits, to);
}

static void move_from_edited(cob_field *from, cob_field *to) {
  unsigned char text[MOST_DIGITS + 1];
  const cob_field_attr own = unedited(from);
  if (read_edited(from, text)) return move_number(&(cob_field){own.digits + 1, text, &own}, to, 0);
  const int places = own.scale > 0 ? own.scale : 0;
  const cob_field_attr attr = {COB_TYPE_NUMERIC_DISPLAY, MOST_DIGITS, places, COB_FLAG_HAVE_SIGN | COB_FLAG_SIGN_SEPARATE, NULL};
  cob_field plain = {sizeof text, text, &attr};
  cob_move(from, &plain);
  move_number(&plain, to, 0);
}

/* The literal is repeated from the left, as far as the item has digits. */
static void move_repeated(const cob_field *from, cob_field *to) {
  unsigned char text[MOST_TEXT_DIGITS];
  const size_t size = to->attr->digits < MOST_TEXT_DIGITS ? to->attr->digits : MOST_TEXT_DIGITS;
  for (size_t at = 0; at < size; at++) text[at] = from->data[at % from->size];
  move_number(&(cob_field){size, text, &whole_number}, to, 1);
}

void jobstream_move(cob_field *from, cob_field *to) {
  const int type = from->attr->type, takes_number = is_number(to) || to->attr->type == COB_TYPE_NUMERIC_EDITED;
  if (type == COB_TYPE_GROUP || to->attr->type == COB_TYPE_GROUP || !from->size || !to->size) cob_move(from, to);
  else if (is_number(from)) takes_number ? move_number(from, to, 0) : move_to_text(from, to);
  else if (!takes_number) cob_move(from, to);
  else if (type == COB_TYPE_NUMERIC_EDITED) move_from_edited(from, to);
  else if (type == COB_TYPE_ALPHANUMERIC_ALL && from->size > 1 && is_fixed(to)) move_repeated(from, to);
  else if (type == COB_TYPE_ALPHANUMERIC_ALL && (from->size > 1 || *from->data != '0')) cob_move(from, to);
  else {
    const size_t size = from->size < MOST_TEXT_DIGITS ? from->size : MOST_TEXT_DIGITS;
    move_number(&(cob_field){size, from->data + from->size - size, &whole_number}, to, 1);
  }
}

/* Between items of one picture the compiler copies bytes, where IBM's gives the receiver the preferred sign. */
void jobstream_move_ibm(void *to, void *from, const int size) {
  const cob_field *source = jobstream_last_operand ? &jobstream_last_operand->field : NULL;
  cob_move_ibm(to, from, size);
  if (!source || source->data != from || source->size != (size_t)size || has_flag(source, COB_FLAG_SIGN_SEPARATE | COB_FLAG_NO_SIGN_NIBBLE)) return;
  const cob_field copy = {size, to, source->attr};
  const int sign = has_flag(&copy, COB_FLAG_HAVE_SIGN) ? sign_of(&copy) : NO_SIGN;
  if (is_packed(&copy) && (copy.data[size - 1] & 15) >= 10) copy.data[size - 1] = (copy.data[size - 1] & 0xF0) | sign;
  if (is_zoned(&copy) && sign != NO_SIGN) *sign_byte(&copy) = zoned_byte(sign, ebcdic_ranks[*sign_byte(&copy)] & 15);
}

void jobstream_set_int(cob_field *field, const int number) {
  jobstream_move(&(cob_field){sizeof number, (unsigned char *)&number, &int_attr}, field);
}

/* What a MOVE with several receivers sends, taken once. */
static cob_field held_sender;

void jobstream_put_indirect_field(cob_field *from) {
  static cob_field_attr attr;
  attr = *from->attr;
  held_sender = (cob_field){from->size, memcpy(allocate(held_sender.data, from->size + 1), from->data, from->size), &attr};
}

void jobstream_get_indirect_field(cob_field *to) { jobstream_move(&held_sender, to); }
