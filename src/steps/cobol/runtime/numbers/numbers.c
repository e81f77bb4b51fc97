/* Reads and writes zoned, packed and binary items. Reading never changes an item. */
#include "numbers.h"

Units tens[MOST_DIGITS + 1];
Operand jobstream_operands[MOST_OPERANDS], *jobstream_last_operand;
static unsigned char from_ebcdic_code[256];

void start_numbers(void) {
  for (int power = 0; power <= MOST_DIGITS; power++) tens[power] = power ? tens[power - 1] * 10 : 1;
  for (int byte = 0; byte < 256; byte++) from_ebcdic_code[ebcdic_ranks[byte]] = byte;
}

unsigned char zoned_byte(int zone, int digit) { return from_ebcdic_code[zone << 4 | digit]; }

/* The digits that take room: a picture's P does not. */
int digits_in(const cob_field *field) {
  if (is_zoned(field)) return field->size - has_flag(field, COB_FLAG_SIGN_SEPARATE);
  const int digits = field->attr->digits + (field->attr->scale < 0 ? field->attr->scale : 0);
  const int room = is_packed(field) ? 2 * field->size - !has_flag(field, COB_FLAG_NO_SIGN_NIBBLE) : MOST_DIGITS;
  return digits > 0 && digits < room ? digits : room;
}

unsigned char *sign_byte(const cob_field *zoned) { return zoned->data + (has_flag(zoned, COB_FLAG_SIGN_LEADING) ? 0 : zoned->size - 1); }

static const char *describe(const cob_field *field) {
  static char text[200];
  const Operand *known = operand_at(field->data);
  const int is_named = known->field.data == field->data && known->field.size == field->size;
  int length = sprintf(text, "%.70s holds ", is_named ? known->name : is_packed(field) ? "a packed item" : "an item"), is_legible = is_zoned(field);
  for (size_t at = 0; at < field->size; at++) is_legible &= field->data[at] >= ' ' && field->data[at] < 127;
  if (is_legible) return sprintf(text + length, "'%.*s'", (int)field->size, field->data), text;
  length += sprintf(text + length, "X'");
  for (size_t at = 0; at < field->size; at++) length += sprintf(text + length, "%02X", field->data[at]);
  return strcat(text, "'");
}

void data_exception(const cob_field *field) {
  tell_records_read();
  abend("S0C7", "%s, which is not a number", describe(field));
}

static Soundness peek_zoned(const cob_field *field, Units *units) {
  const int is_signed = has_flag(field, COB_FLAG_HAVE_SIGN), is_apart = has_flag(field, COB_FLAG_SIGN_SEPARATE);
  const unsigned char *sign = sign_byte(field), *at = field->data + (is_apart && sign == field->data), *end = at + field->size - is_apart;
  const int zone = !is_signed ? NO_SIGN : !is_apart ? ebcdic_ranks[*sign] >> 4 : *sign == '-' ? MINUS : *sign == '+' || *sign == ' ' ? PLUS : 0;
  Soundness found = zone < 10 ? BAD_SIGN : is_apart && *sign == ' ' ? HAS_BLANKS : SOUND;
  Units value = 0;
  for (; at < end; at++) {
    unsigned digit = *at - '0';
    if (digit > 9) {
      digit = ebcdic_ranks[*at] & 15;
      const Soundness own = digit > 9 ? BAD_DIGIT : at == sign && is_signed ? SOUND : !*at || *at == ' ' || (at == sign && ebcdic_ranks[*at] >= 0xC0) ? HAS_BLANKS : HAS_LETTERS;
      if (own > found) found = own;
    }
    value = value * 10 + digit;
  }
  *units = is_minus(zone) ? -value : value;
  return found;
}

static Soundness peek_packed(const cob_field *field, Units *units) {
  const int has_sign = !has_flag(field, COB_FLAG_NO_SIGN_NIBBLE);
  const unsigned char *at = field->data, *last = at + field->size - has_sign;
  Units value = 0;
  int is_bad = 0;
  for (; at < last; at++) {
    is_bad |= *at >= 0xA0 || (*at & 15) > 9;
    value = value * 100 + ((*at >> 4) * 10 + (*at & 15));
  }
  const int sign = has_sign ? *last & 15 : NO_SIGN;
  if (has_sign) is_bad |= *last >= 0xA0, value = value * 10 + (*last >> 4);
  *units = is_minus(sign) && has_flag(field, COB_FLAG_HAVE_SIGN) ? -value : value;
  return is_bad ? BAD_DIGIT : sign < 10 ? BAD_SIGN : SOUND;
}

/* Where a binary item keeps the byte of this rank, the lowest being 0. */
static unsigned char *binary_byte(const cob_field *field, size_t rank) {
  const int is_high_first = has_flag(field, COB_FLAG_BINARY_SWAP) || __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
  return field->data + (is_high_first ? field->size - 1 - rank : rank);
}

Soundness peek_units(const cob_field *field, Units *units) {
  if (is_zoned(field)) return peek_zoned(field, units);
  if (is_packed(field)) return peek_packed(field, units);
  unsigned long long bits = 0;
  for (size_t rank = field->size; rank--;) bits = bits << 8 | *binary_byte(field, rank);
  const int is_negative = has_flag(field, COB_FLAG_HAVE_SIGN) && bits >> (8 * field->size - 1);
  *units = is_negative ? bits - ((Units)1 << 8 * field->size) : bits;
  return SOUND;
}

Units units_of(const cob_field *field) {
  static int has_warned[BAD_SIGN];
  Units units;
  const Soundness found = peek_units(field, &units);
  if (found >= BAD_SIGN) data_exception(field);
  if (found != SOUND && !has_warned[found]++)
    warn("%s, and %s, as z/OS takes it under most compiler options", describe(field), found == HAS_LETTERS ? "each letter was taken for a digit" : "each blank was taken for a zero");
  return units;
}

/* Dividing 128 bits is slow, and seldom needed. */
static Units quotient_of(Units units, int power) {
  return power <= 18 && units == (long long)units ? (long long)units / (long long)tens[power] : units / tens[power];
}

/* With `places` more decimals, or fewer. Digits that would pass the thirty-eighth are dropped. */
Units rescaled(Units units, int places, int rounds) {
  if (places == 0) return units;
  if (abs(places) > MOST_DIGITS) return 0;
  if (places < 0) return quotient_of(rounds ? units + (units < 0 ? -5 : 5) * tens[-places - 1] : units, -places);
  const Units room = tens[MOST_DIGITS - places];
  return (units >= room || units <= -room ? units % room : units) * tens[places];
}

/* The digits of a size that has at most `count`, as values from 0 to 9. */
static void spell(Units size, unsigned char *digits, int count) {
  if (size >= tens[18]) {
    spell(size / tens[18], digits, count - 18);
    return spell(size % tens[18], digits + count - 18, 18);
  }
  for (unsigned long long rest = size; count--; rest /= 10) digits[count] = rest % 10;
}

static void write_zoned(cob_field *field, Units size, int sign) {
  const int is_apart = has_flag(field, COB_FLAG_SIGN_SEPARATE), count = field->size - is_apart;
  unsigned char *at = sign_byte(field), *digits = field->data + (is_apart && at == field->data);
  spell(size, digits, count);
  for (int index = 0; index < count; index++) digits[index] += '0';
  if (sign != NO_SIGN) *at = !is_apart ? zoned_byte(sign, *at - '0') : sign == MINUS ? '-' : '+';
}

static void write_packed(cob_field *field, Units size, int sign) {
  unsigned char halves[2 * MOST_DIGITS + 1];
  const int count = 2 * field->size - !has_flag(field, COB_FLAG_NO_SIGN_NIBBLE);
  spell(size, halves, count);
  halves[count] = sign;
  for (size_t index = 0; index < field->size; index++) field->data[index] = halves[2 * index] << 4 | halves[2 * index + 1];
}

int size_error(void) {
  cob_set_exception(COB_EC_SIZE_OVERFLOW);
  return cob_get_global_ptr()->cob_exception_code;
}

/* TRUNC(OPT) cuts to the picture only where the value came by decimal arithmetic, as one of ten digits must. */
static int is_left_uncut(const cob_field *field, Units size) {
  static int has_warned;
  if (!is_binary(field) || !is_compiled_with(TRUNC_OPT)) return 0;
  if (!has_warned++) warn("a binary item was given more digits than its picture has, and under TRUNC(OPT) IBM does not define the result");
  return size < tens[9];
}

/* Stores as many low digits as fit, with the preferred sign. Under ON SIZE ERROR it stores all or nothing. */
int store_units(cob_field *field, Units units, int options) {
  const int is_signed = has_flag(field, COB_FLAG_HAVE_SIGN), is_negative = units < 0 && is_signed;
  /* A size error goes by the picture, even for COMP-5 and under TRUNC(BIN). */
  const int by_picture = !is_binary(field) || ((has_flag(field, COB_FLAG_BINARY_TRUNC) || options & COB_STORE_KEEP_ON_OVERFLOW) && !has_flag(field, COB_FLAG_REAL_BINARY));
  const Units limit = by_picture ? tens[digits_in(field)] : ((Units)1 << (8 * field->size - is_signed)) + is_negative;
  Units size = units < 0 ? -units : units;
  if (size >= limit) {
    if (options & COB_STORE_KEEP_ON_OVERFLOW) return size_error();
    if (by_picture && !is_left_uncut(field, size)) size %= limit;
  }
  const int sign = !is_signed ? NO_SIGN : is_negative && size ? MINUS : PLUS;
  if (is_zoned(field)) write_zoned(field, size, sign);
  else if (is_packed(field)) write_packed(field, size, sign);
  else {
    unsigned long long bits = is_negative ? -size : size;
    for (size_t rank = 0; rank < field->size; rank++, bits >>= 8) *binary_byte(field, rank) = bits;
  }
  return 0;
}

cob_s64_t jobstream_get_llint(cob_field *field) {
  if (is_fixed(field)) return rescaled(units_of(field), -field->attr->scale, 0);
  cob_s64_t number = 0;
  jobstream_move(field, &(cob_field){sizeof number, (unsigned char *)&number, &long_attr});
  return number;
}

int jobstream_get_int(cob_field *field) { return jobstream_get_llint(field); }
