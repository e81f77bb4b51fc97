/* Finds what CALL names: the site's stand-in, a loaded program, or a service of z/OS. See calls/linkage.ts. */
#include "services.h"
#include <ctype.h>

/* One that `is_loaded` has been called dynamically, and CANCEL does nothing to any other. */
typedef struct Callee { struct Callee *next; char *called, *name; void *function; int is_loaded; } Callee;

enum { LONGEST_NAME = 63, TO_UPPER = 1 };

static int do_nothing(void) { return 0; }

void jobstream_acts_outside(void) {
  static int has_told;
  if (!has_told++) ask("ACTING");
}

static void *service_named(const char *name) {
  static const struct { const char *name; void *function; } services[] = {
    {"CEE3DLY", delay_seconds}, {"CEEDLYM", delay_thousandths}, {"ILBOWAT0", wait_seconds}, {"CEEGMT", greenwich_time},
    {"CEEUTC", greenwich_time}, {"CEEGMTO", greenwich_offset}, {"CEESECS", seconds_of_text}, {"CEEDATM", text_of_seconds},
    {"CEEISEC", seconds_of_parts}, {"CEESECI", parts_of_seconds}, {"CEECBLDY", cobol_day_of_text}, {"CEEGTST", get_storage},
    {"CEEFRST", free_storage}, {"BPXWDYN", allocate_dynamically}, {"BPXWDY2", allocate_dynamically},
    {"DSNTIAR", describe_sqlca}};
  for (size_t index = 0; index < sizeof services / sizeof *services; index++)
    if (!strcmp(name, services[index].name)) return services[index].function;
  return NULL;
}

/* The step's process is asked once for each name. */
static Callee *callee_of(const char *text, size_t size) {
  static Callee *callees;
  char called[LONGEST_NAME + 1];
  while (size > 0 && (text[size - 1] == ' ' || !text[size - 1])) size--;
  while (size > 0 && *text == ' ') text++, size--;
  if (size > LONGEST_NAME) size = LONGEST_NAME;
  for (size_t at = 0; at < size; at++) called[at] = text[at] ? toupper((unsigned char)text[at]) : '?';
  called[size] = 0;
  for (Callee *callee = callees; callee; callee = callee->next)
    if (!strcmp(callee->called, called)) return callee;
  ask("RESOLVE\tname=%s", as_field(called, size));
  Callee *callee = allocate(NULL, sizeof(Callee));
  *callee = (Callee){callees, strdup(called), strdup(answer_text("name")), answer_number("skip") ? do_nothing : NULL};
  return callees = callee;
}

static cob_field name_field(const Callee *callee) {
  return (cob_field){strlen(callee->name), (unsigned char *)callee->name, &text_attr};
}

static void *function_of(Callee *callee, const struct cob_call_struct *contained, int must_exist) {
  if (callee->function) return callee->function;
  cob_global *global = cob_get_global_ptr();
  const int exception = global->cob_exception_code;
  const cob_field name = name_field(callee);
  /* GnuCOBOL would take a name with a slash for the path of a library. */
  void *function = name.size && !strpbrk(callee->name, "/\\.") ? cob_call_field(&name, contained, 0, TO_UPPER) : NULL;
  if (!function && (function = callee->function = service_named(callee->name))) global->cob_exception_code = exception;
  if (function) return function;
  ask("MISSING\tname=%s\thandled=%d", as_field(callee->called, strlen(callee->called)), !must_exist);
  cob_set_exception(COB_EC_PROGRAM_NOT_FOUND);
  return NULL;
}

void *jobstream_call_field(const cob_field *name, const struct cob_call_struct *contained, const unsigned int must_exist, const int fold) {
  Callee *callee = callee_of((const char *)name->data, name->size);
  callee->is_loaded = 1;
  return function_of(callee, contained, must_exist);
}

void *jobstream_resolve_cobol(const char *name, const int fold, const int must_exist) {
  Callee *callee = callee_of(name, strlen(name));
  callee->is_loaded |= is_compiled_with(DYNAM);
  return function_of(callee, NULL, must_exist);
}

void jobstream_cancel_field(const cob_field *name, const struct cob_call_struct *contained) {
  const Callee *callee = callee_of((const char *)name->data, name->size);
  const cob_field own = name_field(callee);
  int acts = callee->is_loaded;
  for (const struct cob_call_struct *each = contained; each && each->cob_cstr_name; each++) acts |= !strcmp(each->cob_cstr_name, callee->name);
  if (own.size && acts) cob_cancel_field(&own, contained);
}

void jobstream_cancel(const char *name) {
  const Callee *callee = callee_of(name, strlen(name));
  if (callee->is_loaded) cob_cancel(callee->name);
}

/* A parameter is text after a halfword of length, or text that ends with a null or with its item. */
static Record string_parameter(int number) {
  unsigned char *data = cob_get_param_data(number);
  const size_t size = cob_get_param_size(number), length = size >= 2 ? data[0] << 8 | data[1] : 0;
  if (size >= 2 && data[0] < ' ') return (Record){data + 2, length};
  return (Record){data, strnlen((const char *)data, size)};
}

/* BPXWDYN. Each parameter after the first holds a key, and gets that key's value in its place. */
int allocate_dynamically(void) {
  enum { BAD_PARAMETERS = 20, MOST_ASKED = 20, KEY_ROOM = 12 };
  const int count = cob_get_num_params();
  char asked[MOST_ASKED * KEY_ROOM] = "";
  if (count < 1 || count > MOST_ASKED) return BAD_PARAMETERS;
  for (int number = 2; number <= count; number++) {
    const Record key = string_parameter(number);
    size_t length = 0;
    while (length < key.length && length < KEY_ROOM - 2 && isalpha(key.data[length])) length++;
    if (!length) return BAD_PARAMETERS;
    sprintf(asked + strlen(asked), "%.*s ", (int)length, key.data);
  }
  const Record request = string_parameter(1);
  ask("ALLOCATE\ttext=%s\tasked=%s", as_field(request.data, request.length), asked);
  const int code = answer_number("code");
  const char *value = answer_text("values");
  for (int number = 2; !code && number <= count; number++) {
    const Record key = string_parameter(number);
    const int has_length = key.data != cob_get_param_data(number);
    const size_t length = strcspn(value, ","), room = has_length ? key.length : (size_t)cob_get_param_size(number);
    if (length > room) abend("U4038", "BPXWDYN has no room to return %.*s", (int)length, value);
    memcpy(memset(key.data, ' ', room), value, length);
    if (length < room) key.data[length] = 0;
    if (has_length) key.data[-2] = length >> 8, key.data[-1] = length;
    value += length + (value[length] == ',');
  }
  refresh_control_blocks();
  return code;
}
