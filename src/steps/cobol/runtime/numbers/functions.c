/*
 * Intrinsic functions of numbers. GnuCOBOL works them out, from sound copies of their arguments. Where it would give
 * zero for an argument that is out of range, Language Environment ends the program, and so does this.
 */
#include "numbers.h"
#include <ctype.h>
#include <stdarg.h>

/* A float written out in full has fewer digits than the room. */
enum { MOST_ARGUMENTS = 256, ARGUMENT_ROOM = 400 };
/* How many years from now a window of a hundred ends. */
enum { USUAL_WINDOW = 50 };

typedef struct { cob_field field; cob_field_attr attr; unsigned char data[ARGUMENT_ROOM]; } Value;

/* A result must last while the other arguments of an outer function are worked out. */
static Value *new_value(size_t size, cob_field_attr attr) {
  static Value values[4 * MOST_ARGUMENTS];
  static unsigned next;
  Value *value = &values[next++ % (4 * MOST_ARGUMENTS)];
  value->attr = attr;
  value->field = (cob_field){size, value->data, &value->attr};
  return value;
}

static cob_decimal *scratch_decimal(void) {
  static cob_decimal value;
  static int is_ready;
  if (!is_ready) cob_decimal_init(&value), is_ready = 1;
  return &value;
}

cob_field *floating_result(const cob_decimal *number) {
  Value *value = new_value(0, (cob_field_attr){COB_TYPE_NUMERIC_DISPLAY, 0, number->scale, COB_FLAG_HAVE_SIGN | COB_FLAG_SIGN_SEPARATE | COB_FLAG_SIGN_LEADING | COB_FLAG_IS_FP});
  value->field.size = gmp_snprintf((char *)value->data, ARGUMENT_ROOM, "%+0*Zd", number->scale > 0 ? number->scale + 2 : 2, number->value);
  if (value->field.size >= ARGUMENT_ROOM) abend("S0CC", "a function's result is too large for floating point");
  value->attr.digits = value->field.size - 1;
  return &value->field;
}

cob_field *whole_result(int number) {
  Value *value = new_value(sizeof number, (cob_field_attr){COB_TYPE_NUMERIC_BINARY, 9, 0, COB_FLAG_HAVE_SIGN | COB_FLAG_BINARY_SWAP | COB_FLAG_BINARY_TRUNC});
  store_units(&value->field, number, 0);
  return &value->field;
}

/* It lasts while the other operands of its statement are worked out. */
cob_field *text_result(size_t size) {
  enum { MOST_AT_ONCE = 32 };
  static cob_field results[MOST_AT_ONCE];
  static unsigned next;
  cob_field *result = &results[next++ % MOST_AT_ONCE];
  *result = (cob_field){size, allocate(result->data, size + 1), &text_attr};
  return result;
}

cob_field *sound_copy(cob_field *field) {
  if (is_float(field)) return decimal_of(scratch_decimal(), field), floating_result(scratch_decimal());
  if (!is_fixed(field) || is_binary(field)) return field;
  Value *value = new_value(field->size, *field->attr);
  store_units(&value->field, units_of(field), 0);
  return &value->field;
}

void refuse_argument(const char *name, cob_field *first) {
  char shown[40] = "", text[80];
  for (int at = 0; name[at]; at++) shown[at] = name[at] == '_' ? '-' : toupper(name[at]);
  if (is_number(first)) decimal_of(scratch_decimal(), first);
  const int is_whole = is_number(first) && scratch_decimal()->scale == 0;
  gmp_snprintf(text, sizeof text, is_whole ? " (the first is %Zd)" : "", scratch_decimal()->value);
  abend("U4038", "FUNCTION %s was given an argument that is out of its range%s", shown, text);
}

#define FOUR(list, at) list[at], list[at + 1], list[at + 2], list[at + 3]
#define SIXTEEN(list, at) FOUR(list, at), FOUR(list, at + 4), FOUR(list, at + 8), FOUR(list, at + 12)
#define SIXTY_FOUR(list, at) SIXTEEN(list, at), SIXTEEN(list, at + 16), SIXTEEN(list, at + 32), SIXTEEN(list, at + 48)

static cob_field *apply(void *function, int traits, int count, cob_field **list) {
  cob_field *(*with_count)(int, ...) = function;
  if (traits & IS_OPERATOR) return cob_intr_binop(list[0], traits >> 8, list[1]);
  if (traits & TAKES_LIST) return with_count(count, SIXTY_FOUR(list, 0), SIXTY_FOUR(list, 64), SIXTY_FOUR(list, 128), SIXTY_FOUR(list, 192));
  return count == 1 ? ((cob_field * (*)(cob_field *)) function)(list[0]) : ((cob_field * (*)(cob_field *, cob_field *)) function)(list[0], list[1]);
}

/* A mixed function has the decimals of its widest argument, which a quotient in the same statement then keeps. */
static cob_field *with_decimals_of(cob_field *result, int count, cob_field **list) {
  int scale = 0;
  for (int index = 0; index < count; index++)
    if (list[index]->attr->scale > scale) scale = list[index]->attr->scale;
  if (result->attr->scale >= scale) return result;
  const int digits = result->attr->digits + scale - result->attr->scale;
  if (digits > MOST_DIGITS) return result;
  Value *value = new_value(digits, (cob_field_attr){COB_TYPE_NUMERIC_DISPLAY, digits, scale, COB_FLAG_HAVE_SIGN});
  jobstream_move(result, &value->field);
  return &value->field;
}

/* See program.h. */
cob_field *jobstream_function(const char *name, void *function, int traits, int count, ...) {
  static cob_field *list[MOST_ARGUMENTS];
  if (count > MOST_ARGUMENTS) abend("U4038", "a function may have at most %d arguments", MOST_ARGUMENTS);
  va_list given;
  va_start(given, count);
  for (int index = 0; index < count; index++) {
    list[index] = sound_copy(va_arg(given, cob_field *));
    if (traits & MIXED && is_floating(list[index])) traits |= FLOATING;
  }
  va_end(given);
  /* Left to itself, GnuCOBOL takes the year from the machine's clock. */
  if (traits & HAS_WINDOW && count == 1) list[count++] = whole_result(USUAL_WINDOW);
  if (traits & HAS_WINDOW && count == 2) list[count++] = whole_result(atoi(getenv("COB_CURRENT_DATE")));
  if (traits & DIVIDES) decimal_of(scratch_decimal(), list[1]), check_division(!mpz_sgn(scratch_decimal()->value), 0);
  int *exception = &cob_get_global_ptr()->cob_exception_code;
  const int before = *exception;
  *exception = 0;
  cob_field *result = apply(function, traits, count, list);
  if (*exception && cob_last_exception_is(COB_EC_ARGUMENT_FUNCTION) && !(traits & TESTS)) refuse_argument(name, list[0]);
  *exception = before;
  const int is_small = is_binary(result) && result->size == sizeof(int) && !result->attr->scale && !(traits & (FLOATING | MIXED));
  if (is_small && llabs(cob_get_llint(result)) < tens[9]) return whole_result(cob_get_int(result));
  if (!is_number(result)) return result;
  if (!(traits & FLOATING || is_float(result))) return traits & MIXED && !(traits & IS_OPERATOR) ? with_decimals_of(result, count, list) : result;
  cob_decimal_set_field(scratch_decimal(), result);
  return floating_result(scratch_decimal());
}

/* For a date or a time that is out of range, GnuCOBOL gives blanks. */
cob_field *jobstream_formatted(const char *name, cob_field *result) {
  if (result->size && *result->data == ' ') refuse_argument(name, result);
  return result;
}

/* The generator that IBM gives for CEERAN0. With no seed it starts as with zero, so a run can be repeated. */
cob_field *jobstream_intr_random(const int count, ...) {
  enum { MODULUS = 2147483647, MULTIPLIER = 950706376 };
  static long long state = 1;
  va_list given;
  va_start(given, count);
  cob_field *seed = count > 0 ? va_arg(given, cob_field *) : NULL;
  va_end(given);
  if (seed && cob_get_llint(seed) < 0) refuse_argument("random", seed);
  if (seed) state = cob_get_llint(seed) % (MODULUS - 1) + 1;
  state = state * MULTIPLIER % MODULUS;
  cob_decimal_set_llint(scratch_decimal(), state * tens[17] / MODULUS);
  scratch_decimal()->scale = 17;
  return floating_result(scratch_decimal());
}
