/* HEX-OF, BIT-OF and their reverses, in which text is EBCDIC. dialect/functions.ts has them come by way of CONCATENATE. */
#include "bytes.h"
#include "numbers.h"
#include <ctype.h>

static cob_field *spelled_out(const cob_field *item, int bits) {
  const int each = 8 / bits;
  cob_field *result = text_result(item->size * each);
  for (size_t at = 0; at < result->size; at++) {
    const unsigned char *byte = item->data + at / each;
    const int code = is_zoned(item) ? ebcdic_ranks[*byte] : is_number(item) || is_binary_byte(byte) ? *byte : ebcdic_codes()[*byte];
    result->data[at] = "0123456789ABCDEF"[code >> (8 - bits * (at % each + 1)) & ((1 << bits) - 1)];
  }
  return result;
}

static cob_field *packed_up(const char *name, cob_field *digits, int bits) {
  const int each = 8 / bits;
  cob_field *result = text_result(digits->size / each);
  if (digits->size % each) refuse_argument(name, digits);
  for (size_t at = 0, code = 0; at < digits->size; at++) {
    const int character = toupper(digits->data[at]), digit = character - (character > '9' ? 'A' - 10 : '0');
    if (!isxdigit(character) || digit >> bits) refuse_argument(name, digits);
    code = (code << bits | digit) & 255;
    result->data[at / each] = (const unsigned char *)memchr(ebcdic_codes(), code, 256) - ebcdic_codes();
  }
  return result;
}

/* `start` and `length` are a reference modifier's, or 0. */
cob_field *jobstream_digits(const int start, const int length, const int count, const cob_field *named, cob_field *argument) {
  char name[16];
  snprintf(name, sizeof name, "%.*s", (int)named->size, named->data);
  const int bits = *name == 'H' ? 4 : 1;
  cob_field *result = strstr(name, "-OF") ? spelled_out(argument, bits) : packed_up(name, argument, bits);
  if (start == 0) return result;
  if (start < 0 || length < 0 || (size_t)start - 1 + (length ? length : 1) > result->size) abend("U4038", "the result of FUNCTION %s has no such part", name);
  result->size = length ? (size_t)length : result->size - start + 1;
  memmove(result->data, result->data + start - 1, result->size);
  return result;
}
