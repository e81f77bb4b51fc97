/*
 * Numbers as the mainframe reads and stores them. No item of a program reaches GnuCOBOL's arithmetic: that rewrites
 * the sign of what it reads, takes a blank for sixteen below zero, and holds floats in another form.
 */
#pragma once
#include "runtime.h"
#include "operands.h"

/* A fixed-point value, counted in its item's last decimal place. */
typedef __int128 Units;

/* GnuCOBOL's mark for the result of a division by zero. */
enum { NOT_A_NUMBER = -32768 };
enum { MOST_DIGITS = 38, PLUS = 0xC, MINUS = 0xD, NO_SIGN = 0xF };
enum { OTHER_ROUNDING = COB_STORE_AWAY_FROM_ZERO | COB_STORE_NEAR_EVEN | COB_STORE_NEAR_TOWARD_ZERO | COB_STORE_PROHIBITED | COB_STORE_TOWARD_GREATER | COB_STORE_TOWARD_LESSER | COB_STORE_TRUNCATION };

/* What an item's bytes are worth. The machine ignores a digit's zone, so a blank is 0 and the letter A is 1. */
typedef enum { SOUND, HAS_BLANKS, HAS_LETTERS, BAD_SIGN, BAD_DIGIT } Soundness;

/* Of plain text, and of the machine's own long long and int. */
static const cob_field_attr text_attr = {COB_TYPE_ALPHANUMERIC};
static const cob_field_attr long_attr = {COB_TYPE_NUMERIC_BINARY, 18, 0, COB_FLAG_HAVE_SIGN | COB_FLAG_REAL_BINARY, NULL};
static const cob_field_attr int_attr = {COB_TYPE_NUMERIC_BINARY, 9, 0, COB_FLAG_HAVE_SIGN | COB_FLAG_REAL_BINARY, NULL};

static inline int is_number(const cob_field *field) { return field->attr->type & COB_TYPE_NUMERIC; }
static inline int is_zoned(const cob_field *field) { return field->attr->type == COB_TYPE_NUMERIC_DISPLAY; }
static inline int is_packed(const cob_field *field) { return field->attr->type == COB_TYPE_NUMERIC_PACKED; }
static inline int is_binary(const cob_field *field) { return field->attr->type == COB_TYPE_NUMERIC_BINARY || field->attr->type == COB_TYPE_NUMERIC_COMP5; }
static inline int is_float(const cob_field *field) { return field->attr->type == COB_TYPE_NUMERIC_FLOAT || field->attr->type == COB_TYPE_NUMERIC_DOUBLE; }
static inline int has_flag(const cob_field *field, int flag) { return (field->attr->flags & flag) != 0; }
/* A float, or the result of a function that IBM works out in floating point. */
static inline int is_floating(const cob_field *field) { return has_flag(field, COB_FLAG_IS_FP); }

/* Whether Units can hold it. */
static inline int is_fixed(const cob_field *field) {
  return (is_zoned(field) || is_packed(field) || is_binary(field)) && !is_floating(field) && field->size <= MOST_DIGITS + has_flag(field, COB_FLAG_SIGN_SEPARATE);
}

static inline int is_minus(int sign) { return sign == MINUS || sign == 0xB; }
static inline int is_compiled_with(int option) { return cob_get_global_ptr()->cob_current_module->flag_host_sign & option; }

/* numbers.c */
extern Units tens[MOST_DIGITS + 1];
void start_numbers(void);
int digits_in(const cob_field *field);
unsigned char *sign_byte(const cob_field *zoned);
unsigned char zoned_byte(int zone, int digit);
Soundness peek_units(const cob_field *field, Units *units);
Units units_of(const cob_field *field);
void data_exception(const cob_field *field) __attribute__((noreturn));
Units rescaled(Units units, int places, int rounds);
int store_units(cob_field *field, Units units, int options);
int size_error(void);

/* decimals.c */
void decimal_of(cob_decimal *value, const cob_field *field);
void copy_value(cob_decimal *to, const cob_decimal *from);
mpz_srcptr power_of_ten(int power);
void set_scale(cob_decimal *value, int places, int rounds);
int store_decimal(const cob_decimal *value, cob_field *field, int options);

/* editing.c */
cob_field_attr unedited(const cob_field *field);
int scale_of(const cob_field *field);
int read_edited(const cob_field *from, unsigned char *text);
void edit_number(cob_field *plain, cob_field *to, int was_negative);

/* arithmetic.c */
int jobstream_add_whole(cob_field *target, cob_s64_t number, int options);

/* expressions.c */
void check_division(int by_zero, int options);

/* floats.c */
void read_float(cob_decimal *value, const unsigned char *data, size_t size);
int write_float(const cob_decimal *value, unsigned char *data, size_t size);
int compare_floating(const cob_decimal *left, const cob_decimal *right);
void doubt_last_digit(const cob_decimal *value);
int store_floating(const cob_decimal *value, cob_field *field, int options);

/* functions.c */
cob_field *floating_result(const cob_decimal *number);
cob_field *whole_result(int number);
cob_field *text_result(size_t size);
cob_field *sound_copy(cob_field *field);
void refuse_argument(const char *name, cob_field *first) __attribute__((noreturn));

/* moves.c */
void jobstream_move(cob_field *from, cob_field *to);
void jobstream_set_int(cob_field *field, const int number);
cob_field without_sign(const cob_field *zoned, unsigned char *room, cob_field_attr *attr);

/* comparisons.c */
int jobstream_compare(cob_field *left, cob_field *right, int (*compare_text)(cob_field *, cob_field *));
int jobstream_compare_digits(const unsigned char *left, const unsigned char *right, size_t size);
