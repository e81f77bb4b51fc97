/* Items to and from the numbers of any length in which expressions are worked out. */
#include "numbers.h"

void decimal_of(cob_decimal *value, const cob_field *field) {
  if (is_float(field)) return read_float(value, field->data, field->size);
  if (!is_fixed(field)) return cob_decimal_set_field(value, (cob_field *)field);
  const Units units = units_of(field), size = units < 0 ? -units : units;
  if (units == (long)units) mpz_set_si(value->value, units);
  else {
    mpz_import(value->value, 1, 1, sizeof size, 0, 0, &size);
    if (units < 0) mpz_neg(value->value, value->value);
  }
  value->scale = field->attr->scale;
}

void copy_value(cob_decimal *to, const cob_decimal *from) {
  mpz_set(to->value, from->value);
  to->scale = from->scale;
}

/* It lasts until the next call. */
mpz_srcptr power_of_ten(int power) {
  static mpz_t result;
  static int last = -1;
  if (last < 0) mpz_init(result);
  if (power != last && power <= 18) mpz_set_ui(result, tens[power]);
  else if (power != last) mpz_ui_pow_ui(result, 10, power);
  last = power;
  return result;
}

void set_scale(cob_decimal *value, int places, int rounds) {
  if (value->scale == NOT_A_NUMBER) return;
  if (value->scale < places) mpz_mul(value->value, value->value, power_of_ten(places - value->scale));
  if (value->scale > places + rounds) mpz_tdiv_q(value->value, value->value, power_of_ten(value->scale - places - rounds));
  if (value->scale > places && rounds) {
    (mpz_sgn(value->value) < 0 ? mpz_sub_ui : mpz_add_ui)(value->value, value->value, 5);
    mpz_tdiv_q_ui(value->value, value->value, 10);
  }
  value->scale = places;
}

/* ROUNDED MODE is not IBM's, so GnuCOBOL does it. */
static void round_by_mode(cob_decimal *value, int places, int options) {
  unsigned char text[MOST_DIGITS + 1];
  const cob_field_attr attr = {COB_TYPE_NUMERIC_DISPLAY, MOST_DIGITS, places, COB_FLAG_HAVE_SIGN | COB_FLAG_SIGN_SEPARATE, NULL};
  cob_field rounded = {sizeof text, text, &attr};
  if (!cob_decimal_get_field(value, &rounded, options | COB_STORE_KEEP_ON_OVERFLOW)) decimal_of(value, &rounded);
}

int store_decimal(const cob_decimal *value, cob_field *field, int options) {
  static cob_decimal own;
  static int is_ready;
  if (!is_ready) cob_decimal_init(&own), is_ready = 1;
  if (value->scale == NOT_A_NUMBER) return size_error();
  if (is_float(field)) {
    if (write_float(value, field->data, field->size)) return 0;
    if (options & COB_STORE_KEEP_ON_OVERFLOW) return size_error();
    abend("S0CC", "a result is too large for a floating-point item");
  }
  if (field->attr->type == COB_TYPE_NUMERIC_EDITED) {
    unsigned char text[MOST_DIGITS + 1];
    const cob_field_attr attr = unedited(field);
    cob_field plain = {attr.digits + 1, text, &attr};
    const int error = store_decimal(value, &plain, options);
    if (!error) edit_number(&plain, field, mpz_sgn(value->value) < 0);
    return error;
  }
  copy_value(&own, value);
  if (!is_fixed(field)) return cob_decimal_get_field(&own, field, options);
  if (options & COB_STORE_ROUND && options & OTHER_ROUNDING) round_by_mode(&own, field->attr->scale, options);
  set_scale(&own, field->attr->scale, options & COB_STORE_ROUND);
  if (mpz_fits_slong_p(own.value)) return store_units(field, mpz_get_si(own.value), options);
  if (mpz_cmpabs(own.value, power_of_ten(MOST_DIGITS)) >= 0) {
    if (options & COB_STORE_KEEP_ON_OVERFLOW) return size_error();
    mpz_tdiv_r(own.value, own.value, power_of_ten(MOST_DIGITS));
  }
  Units size = 0;
  mpz_export(&size, NULL, 1, sizeof size, 0, 0, own.value);
  return store_units(field, mpz_sgn(own.value) < 0 ? -size : size, options);
}
