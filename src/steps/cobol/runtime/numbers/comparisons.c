/* Conditions on numbers. As on z/OS, comparing a bad one abends, and only the class test is safe. */
#include "numbers.h"

static int order_of(Units left, Units right) { return (left > right) - (left < right); }

static int compare_numbers(const cob_field *left, const cob_field *right) {
  static cob_decimal one, other;
  static int is_ready;
  if (is_fixed(left) && is_fixed(right) && left->attr->scale == right->attr->scale) return order_of(units_of(left), units_of(right));
  if (!is_ready) cob_decimal_init(&one), cob_decimal_init(&other), is_ready = 1;
  decimal_of(&one, left);
  decimal_of(&other, right);
  return is_float(left) || is_float(right) ? compare_floating(&one, &other) : cob_decimal_cmp(&one, &other);
}

int jobstream_cmp_llint(cob_field *field, const cob_s64_t number) {
  if (is_fixed(field) && (!field->attr->scale || !number)) return order_of(units_of(field), number);
  return compare_numbers(field, &(cob_field){sizeof number, (unsigned char *)&number, &long_attr});
}

static int digit_rank(unsigned char byte, int is_last) {
  const int code = ebcdic_ranks[byte];
  return byte == ' ' || (is_last && code >= 0xC0) ? code | 0xF0 : code;
}

/* Between zoned numbers with no sign IBM's code compares bytes, so HIGH-VALUES is the highest and nothing abends. */
int jobstream_compare_digits(const unsigned char *left, const unsigned char *right, size_t size) {
  for (size_t at = 0; at < size; at++) {
    const int order = left[at] == right[at] ? 0 : digit_rank(left[at], at == size - 1) - digit_rank(right[at], at == size - 1);
    if (order) return order;
  }
  return 0;
}

int jobstream_compare_zoned(const unsigned char *data, size_t size, cob_s64_t number, int is_signed, int is_literal) {
  const cob_field_attr attr = {COB_TYPE_NUMERIC_DISPLAY, size, 0, is_signed ? COB_FLAG_HAVE_SIGN : 0, NULL};
  const cob_field field = {size, (unsigned char *)data, &attr};
  Units units;
  const Soundness found = peek_units(&field, &units);
  if (found == SOUND) return order_of(units, number);
  if (found == HAS_BLANKS || is_signed || !is_literal) return order_of(units_of(&field), number);
  if (number < 0 || number >= tens[size]) return number < 0 ? 1 : -1;
  unsigned char digits[MOST_DIGITS];
  store_units(&(cob_field){size, digits, &attr}, number, 0);
  return jobstream_compare_digits(data, digits, size);
}

static int is_zeros(const cob_field *field) { return field->attr->type == COB_TYPE_ALPHANUMERIC_ALL && field->size == 1 && *field->data == '0'; }

/* Beside text a signed item loses its sign, unless the text is a group or the program has NOZWB. */
static cob_field beside_text(const cob_field *number, const cob_field *text, unsigned char *room, cob_field_attr *attr) {
  if (!is_zoned(number) || !is_fixed(number) || !has_flag(number, COB_FLAG_HAVE_SIGN)) return *number;
  if (text->attr->type != COB_TYPE_GROUP && !is_compiled_with(NO_ZWB)) return without_sign(number, room, attr);
  *attr = (cob_field_attr){COB_TYPE_ALPHANUMERIC};
  return (cob_field){number->size, number->data, attr};
}

int jobstream_compare(cob_field *left, cob_field *right, int (*compare_text)(cob_field *, cob_field *)) {
  if (!is_number(left) && !is_number(right)) return compare_text(left, right);
  if (is_number(left) && is_number(right)) return compare_numbers(left, right);
  if (!is_number(left)) return -jobstream_compare(right, left, compare_text);
  if (is_zeros(right)) return jobstream_cmp_llint(left, 0);
  unsigned char room[MOST_DIGITS + 1];
  cob_field_attr attr;
  cob_field digits = beside_text(left, right, room, &attr);
  return compare_text(&digits, right);
}

/* Under NUMPROC(NOPFD) a signed item may have the sign C, D or F, and one with no sign only F. */
int jobstream_is_numeric(const cob_field *field) {
  Units units;
  if (is_float(field)) return 1;
  if (!is_fixed(field) || is_binary(field) || has_flag(field, COB_FLAG_NO_SIGN_NIBBLE)) return cob_is_numeric(field);
  if (peek_units(field, &units) != SOUND) return 0;
  if (has_flag(field, COB_FLAG_SIGN_SEPARATE)) return 1;
  const int sign = is_packed(field) ? field->data[field->size - 1] & 15 : ebcdic_ranks[*sign_byte(field)] >> 4;
  return sign == NO_SIGN || (has_flag(field, COB_FLAG_HAVE_SIGN) && (sign == PLUS || sign == MINUS));
}
