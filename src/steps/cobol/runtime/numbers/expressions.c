/*
 * Intermediate results, as IBM's compiler keeps them. GnuCOBOL keeps every digit and 37 decimals of a quotient. IBM keeps
 * 30 digits, and of a quotient only as many decimals as the statement's widest operand or result has ("dmax"), so that
 * 2023 / 4 * 4 is 2020. That is known only once the result is stored or compared, so an expression that divides or grows
 * too long is noted as it goes, and worked out again then.
 */
#include "numbers.h"
#include <stdarg.h>

/* More work fields than GnuCOBOL has. */
enum { MOST_WORK_FIELDS = 64 };

typedef void Operation(cob_decimal *, cob_decimal *);

/* The places before and after the point, going by the pictures. */
typedef struct { int whole, decimals; } Places;

/* An operation on the two values before it, or with none, a value. */
typedef struct { Operation *operation; cob_decimal value; Places places; } Term;

/* What has happened in an expression. */
enum { IS_FLOATING = 1, HAS_OPERATED = 2, HAS_DIVIDING_POWER = 4, HAS_LONG_POWER = 8, HAS_NO_POWER = 16, HAS_BINARY_ITEM = 32 };

/* What a work field was made from. It has terms, in postfix order, only once IBM's result may differ. */
typedef struct { const cob_decimal *of; Places places; int dmax, traits, count, room; Term *terms; } Expression;

static Expression expressions[MOST_WORK_FIELDS];
static int in_use;

static int larger(int one, int other) { return one > other ? one : other; }
static int digits_kept(void) { return is_compiled_with(ARITH_EXTEND) ? 31 : 30; }

/* A literal has no note, since a program may have any number of them. */
static Expression *known(const cob_decimal *value) {
  for (int index = 0; index < in_use; index++)
    if (expressions[index].of == value) return &expressions[index];
  return NULL;
}

static Places places_of_value(const cob_decimal *value) {
  int digits = mpz_sizeinbase(value->value, 10);
  if (digits <= 18 && mpz_cmpabs_ui(value->value, tens[digits - 1]) < 0) digits--;
  return (Places){larger(digits - value->scale, 0), larger(value->scale, 0)};
}

static Expression *begin(const cob_decimal *value, Places places) {
  Expression *own = known(value);
  if (!own && in_use == MOST_WORK_FIELDS) abend("U4038", "an expression is too deeply nested");
  if (!own) own = &expressions[in_use++];
  *own = (Expression){value, places, places.decimals, 0, 0, own->room, own->terms};
  return own;
}

/* Its place goes to the last that has one. */
static void forget(const cob_decimal *value) {
  Expression *old = known(value);
  if (!old) return;
  const Expression last = expressions[--in_use];
  expressions[in_use] = *old;
  *old = last;
}

static void add_term(Expression *own, const Term *term) {
  if (own->count == own->room) {
    own->terms = allocate(own->terms, ++own->room * sizeof(Term));
    cob_decimal_init(&own->terms[own->count].value);
  }
  if (!term->operation) copy_value(&own->terms[own->count].value, &term->value);
  own->terms[own->count].places = term->places;
  own->terms[own->count++].operation = term->operation;
}

static int is_fraction(const cob_decimal *value) {
  if (value->scale <= 0) return 0;
  mpz_t unit;
  mpz_init(unit);
  mpz_ui_pow_ui(unit, 10, value->scale);
  const int has_rest = !mpz_divisible_p(value->value, unit);
  mpz_clear(unit);
  return has_rest;
}

/* Zero to the power of zero, or a fractional power of a negative number. Each has a value only without ON SIZE ERROR. */
static int has_no_power(const cob_decimal *base, const cob_decimal *power) {
  return mpz_sgn(base->value) < 0 ? is_fraction(power) : !mpz_sgn(base->value) && !mpz_sgn(power->value);
}

static void raise_to(cob_decimal *base, cob_decimal *power) {
  if (base->scale == NOT_A_NUMBER || (!mpz_sgn(base->value) && mpz_sgn(power->value) < 0)) return (void)(base->scale = NOT_A_NUMBER);
  if (has_no_power(base, power)) mpz_abs(base->value, base->value);
  cob_decimal_pow(base, power);
}

/* The places of a result, before any are dropped. A power has those that its value needs. */
static Places places_after(Operation *operation, Places left, Places right, int dmax, const cob_decimal *result) {
  if (operation == raise_to) return result->scale == NOT_A_NUMBER ? left : places_of_value(result);
  if (operation == cob_decimal_mul) return (Places){left.whole + right.whole, left.decimals + right.decimals};
  if (operation == cob_decimal_div) return (Places){left.whole + right.decimals, larger(left.decimals - right.decimals, dmax)};
  return (Places){larger(left.whole, right.whole) + 1, larger(left.decimals, right.decimals)};
}

static int traits_of_power(const cob_decimal *base, const cob_decimal *power, const Expression *exponent) {
  return (power->scale > 0 && !(exponent && exponent->count) ? IS_FLOATING : 0) | (exponent && exponent->count ? HAS_DIVIDING_POWER : 0) |
         (has_no_power(base, power) ? HAS_NO_POWER : 0) | (exponent && base->scale > 0 ? HAS_LONG_POWER : 0);
}

static void operate(Operation *operation, cob_decimal *left, cob_decimal *right) {
  Expression *own = known(left);
  if (!own) own = begin(left, places_of_value(left));
  const Expression *other = known(right);
  const Places given = other ? other->places : places_of_value(right);
  const int divides = operation == cob_decimal_div, raises = operation == raise_to, nested = other ? other->count : 0;
  if (!(divides || raises) || (other && other->traits & HAS_OPERATED)) own->dmax = larger(own->dmax, other ? other->dmax : given.decimals);
  own->traits |= HAS_OPERATED | (other ? other->traits : 0) | (raises ? traits_of_power(left, right, other) : 0);
  const Places places = places_after(operation, own->places, given, own->dmax, left);
  if (divides || own->count || nested || places.whole + places.decimals > digits_kept()) {
    if (!own->count) add_term(own, &(Term){NULL, *left, own->places});
    if (!nested) add_term(own, &(Term){NULL, *right, given});
    for (int index = 0; index < nested; index++) add_term(own, &other->terms[index]);
    add_term(own, &(Term){operation});
  }
  operation(left, right);
  own->places = raises ? places_after(operation, places, given, 0, left) : places;
  if (raises && own->places.whole + own->places.decimals > digits_kept()) own->traits |= HAS_LONG_POWER;
}

void jobstream_decimal_add(cob_decimal *left, cob_decimal *right) { operate(cob_decimal_add, left, right); }
void jobstream_decimal_sub(cob_decimal *left, cob_decimal *right) { operate(cob_decimal_sub, left, right); }
void jobstream_decimal_mul(cob_decimal *left, cob_decimal *right) { operate(cob_decimal_mul, left, right); }
void jobstream_decimal_div(cob_decimal *left, cob_decimal *right) { operate(cob_decimal_div, left, right); }
void jobstream_decimal_pow(cob_decimal *left, cob_decimal *right) { operate(raise_to, left, right); }

/* A recursive program has work fields of its own, which end with it. */
void jobstream_decimal_pop(const cob_u32_t count, ...) {
  va_list values;
  va_start(values, count);
  for (cob_u32_t index = 0; index < count; index++) {
    cob_decimal *value = va_arg(values, cob_decimal *);
    forget(value);
    cob_decimal_pop(1, value);
  }
  va_end(values);
}

void jobstream_decimal_set_field(cob_decimal *value, cob_field *field) {
  decimal_of(value, field);
  const int scale = field->attr->scale;
  if (has_flag(field, COB_FLAG_CONSTANT)) forget(value);
  else if (is_fixed(field)) begin(value, (Places){larger(digits_in(field) - scale, 0), larger(scale, 0)});
  else begin(value, places_of_value(value))->traits = is_floating(field) ? IS_FLOATING : 0;
}

/* The compiler gives only the size of a whole binary item, so it counts as having all the digits that fit. A literal has size 0. */
void jobstream_decimal_set_whole(cob_decimal *value, const cob_s64_t number, int is_signed, size_t size) {
  is_signed ? cob_decimal_set_llint(value, number) : cob_decimal_set_ullint(value, number);
  if (size) begin(value, (Places){size <= 2 ? 4 : size <= 4 ? 9 : 18, 0})->traits = HAS_BINARY_ITEM;
  else forget(value);
}

/* How many times decimals have been dropped to make room. */
static unsigned long shortenings;

/*
 * Drops decimals down to dmax, and then the highest digits. Gives the places that are left. More decimals than an item can
 * have come from a quotient in a function's argument, whose places on z/OS are not known.
 */
static Places cut_to_fit(cob_decimal *value, Places places, int dmax) {
  static int has_warned;
  const int most = digits_kept();
  if (places.whole + places.decimals <= most || value->scale == NOT_A_NUMBER || dmax > (is_compiled_with(ARITH_EXTEND) ? 31 : 18)) return places;
  const int decimals = places.decimals <= dmax ? places.decimals : larger(most - places.whole, dmax);
  shortenings += value->scale > decimals && !mpz_divisible_p(value->value, power_of_ten(value->scale - decimals));
  set_scale(value, decimals, 0);
  if (mpz_cmpabs(value->value, power_of_ten(most)) >= 0) {
    if (!has_warned++) warn("an intermediate result has more than %d digits, and loses its highest as on z/OS", most);
    mpz_tdiv_r(value->value, value->value, power_of_ten(most));
  }
  return (Places){most - decimals, decimals};
}

/* Works out the terms that end before `end`, and gives where they start. */
static int work_out(const Term *terms, int end, int dmax, cob_decimal *result, Places *places) {
  const Term *last = &terms[end - 1];
  if (!last->operation) return copy_value(result, &last->value), *places = last->places, end - 1;
  cob_decimal right;
  Places given;
  cob_decimal_init(&right);
  const int start = work_out(terms, work_out(terms, end - 1, dmax, &right, &given), dmax, result, places);
  last->operation(result, &right);
  *places = places_after(last->operation, *places, given, dmax, result);
  if (last->operation == cob_decimal_div) set_scale(result, places->decimals, 0);
  *places = cut_to_fit(result, *places, dmax);
  cob_decimal_clear(&right);
  return start;
}

static int is_worked_in_floats(const Expression *own, int dmax) { return own && (own->traits & IS_FLOATING || (own->traits & HAS_DIVIDING_POWER && dmax > 0)); }

static void settle(const Expression *own, int dmax, int floats, cob_decimal *value) {
  static int has_warned_of_length, has_warned_of_value, has_warned_of_binary;
  Places places;
  if (!own) return;
  if (own->traits & HAS_NO_POWER && !has_warned_of_value++) warn("0 ** 0 was taken as 1, or a negative number with a fractional power as positive, as on z/OS");
  if (floats) return;
  if (own->traits & HAS_LONG_POWER && !has_warned_of_length++)
    warn("a whole power was worked out exactly, where z/OS may drop decimals at each multiplication, so compare the result with the mainframe's");
  const unsigned long before = shortenings;
  if (own->count) work_out(own->terms, own->count, dmax, value, &places);
  if (shortenings != before && own->traits & HAS_BINARY_ITEM && !has_warned_of_binary++)
    warn("an intermediate result lost decimals to fit %d digits, counting a binary item as 4, 9 or 18, and z/OS may keep more if its picture is shorter", digits_kept());
}

void check_division(int by_zero, int options) {
  if (by_zero && !(options & COB_STORE_KEEP_ON_OVERFLOW)) abend("S0CB", "the program divided by zero, or asked for a power that has no value, with no ON SIZE ERROR");
}

int jobstream_decimal_get_field(cob_decimal *value, cob_field *field, const int options) {
  Expression *own = known(value);
  if (own && own->traits & HAS_NO_POWER && options & COB_STORE_KEEP_ON_OVERFLOW) return size_error();
  if (own) own->dmax = larger(own->dmax, scale_of(field) + !!(options & COB_STORE_ROUND));
  const int floats = is_worked_in_floats(own, own ? own->dmax : 0);
  /* One division alone comes to the same either way, unless it is too long. */
  const int is_plain = own && own->count == 3 && (own->traits & ~HAS_BINARY_ITEM) == HAS_OPERATED && own->places.whole + larger(own->places.decimals, own->dmax) <= digits_kept();
  if (own && !is_plain) settle(own, own->dmax, floats || is_floating(field), value);
  check_division(value->scale == NOT_A_NUMBER, options);
  return floats ? store_floating(value, field, options) : store_decimal(value, field, options);
}

int jobstream_decimal_cmp(cob_decimal *left, cob_decimal *right) {
  const Expression *one = known(left), *other = known(right);
  const int dmax = larger(one ? one->dmax : left->scale, other ? other->dmax : right->scale);
  const int floats = is_worked_in_floats(one, dmax) || is_worked_in_floats(other, dmax);
  settle(one, dmax, floats, left);
  settle(other, dmax, floats, right);
  check_division(left->scale == NOT_A_NUMBER || right->scale == NOT_A_NUMBER, 0);
  if (!floats) return cob_decimal_cmp(left, right);
  const int order = compare_floating(left, right);
  if (!order && ((one ? one->traits : 0) | (other ? other->traits : 0)) & HAS_OPERATED) doubt_last_digit(left);
  return order;
}
