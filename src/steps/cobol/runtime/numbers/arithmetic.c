/* ADD, SUBTRACT, MULTIPLY and DIVIDE with one operand. Longer ones come as expressions. */
#include "numbers.h"

/* Two values of up to 18 digits, scaled to match, cannot overflow Units. */
enum { MOST_SHIFT = 18 };

static cob_decimal first_operand, second_operand, quotient_taken, last_remainder;

static void take_operands(const cob_field *first, const cob_field *second) {
  static int is_ready;
  cob_decimal *all[] = {&first_operand, &second_operand, &quotient_taken, &last_remainder};
  for (; is_ready < 4; is_ready++) cob_decimal_init(all[is_ready]);
  decimal_of(&first_operand, first);
  decimal_of(&second_operand, second);
}

static int store_result(const cob_field *first, const cob_field *second, cob_field *target, int options) {
  return (is_floating(first) || is_floating(second) ? store_floating : store_decimal)(&first_operand, target, options);
}

static int operate_on(void (*operation)(cob_decimal *, cob_decimal *), cob_field *target, const cob_field *operand, int options) {
  take_operands(target, operand);
  if (operation == cob_decimal_div) check_division(!mpz_sgn(second_operand.value), options);
  operation(&first_operand, &second_operand);
  return store_result(target, operand, target, options);
}

static int add_to(cob_field *target, const cob_field *operand, int sign, int options) {
  const int shift = target->attr->scale - operand->attr->scale;
  if (is_fixed(target) && is_fixed(operand) && abs(shift) <= MOST_SHIFT && !(options & OTHER_ROUNDING)) {
    const Units own = units_of(target), added = sign * units_of(operand);
    if (own == (long long)own && added == (long long)added)
      return store_units(target, shift >= 0 ? own + added * tens[shift] : rescaled(own * tens[-shift] + added, shift, options & COB_STORE_ROUND), options);
  }
  return operate_on(sign > 0 ? cob_decimal_add : cob_decimal_sub, target, operand, options);
}

int jobstream_add_whole(cob_field *target, cob_s64_t number, int options) {
  if (is_fixed(target) && !target->attr->scale) return store_units(target, units_of(target) + number, options);
  return add_to(target, &(cob_field){sizeof number, (unsigned char *)&number, &long_attr}, 1, options);
}

void jobstream_add(cob_field *target, cob_field *operand, const int options) { add_to(target, operand, 1, options); }
void jobstream_sub(cob_field *target, cob_field *operand, const int options) { add_to(target, operand, -1, options); }
void jobstream_mul(cob_field *target, cob_field *operand, const int options) { operate_on(cob_decimal_mul, target, operand, options); }
void jobstream_div(cob_field *target, cob_field *operand, const int options) { operate_on(cob_decimal_div, target, operand, options); }

/* The remainder goes by the quotient as it is before ROUNDED. After a size error it is left as it was. */
void jobstream_div_quotient(cob_field *dividend, cob_field *divisor, cob_field *quotient, const int options) {
  take_operands(dividend, divisor);
  check_division(!mpz_sgn(second_operand.value), options);
  copy_value(&last_remainder, &first_operand);
  cob_decimal_div(&first_operand, &second_operand);
  copy_value(&quotient_taken, &first_operand);
  set_scale(&quotient_taken, scale_of(quotient), 0);
  cob_decimal_mul(&quotient_taken, &second_operand);
  cob_decimal_sub(&last_remainder, &quotient_taken);
  if (store_result(dividend, divisor, quotient, options)) last_remainder.scale = NOT_A_NUMBER;
}

void jobstream_div_remainder(cob_field *remainder, const int options) { store_decimal(&last_remainder, remainder, options); }
