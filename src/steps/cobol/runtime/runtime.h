/*
 * What stands in for z/OS under a COBOL program. Programs are compiled so that their calls to cob_NAME reach
 * jobstream_NAME here: see generated-c.ts. The step's process opens each DD when asked over descriptor 3, and this
 * code reads and writes the stored format itself, so no data passes through GnuCOBOL's own file formats.
 */
#pragma once
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <gmp.h>
#include <libcob.h>

enum { LONGEST_RECORD = 32760, RDW = 4 };

/* File status values. */
enum {
  OK = 0, DUPLICATE_FOLLOWS = 2, WRONG_LENGTH = 4, AT_END = 10, KEY_TOO_SHORT = 14, OUT_OF_SEQUENCE = 21, DUPLICATE_KEY = 22,
  NOT_FOUND = 23, OUT_OF_BOUNDS = 24, LOCKED = 38, ALREADY_OPEN = 41, NOT_OPEN = 42, NOT_READ = 43, BAD_LENGTH = 44, NO_NEXT = 46,
  NOT_INPUT = 47, NOT_OUTPUT = 48, NOT_I_O = 49
};

typedef struct { unsigned char *data; size_t length; } Record;
/* `is_text` says which of its bytes rank as EBCDIC text would, and not as themselves. */
typedef struct { size_t offset, length; int unique; const char *is_text; } Key;
typedef struct Door Door;
/* Doubles, since that is what the step's process holds them as. */
typedef struct { double file, start, length; } Extent;
typedef struct { int files; char **paths; size_t count; Extent *extents; } Extents;
typedef struct Reading Reading;
typedef struct Cluster Cluster;
typedef struct Index Index;
typedef struct Arrivals Arrivals;

/* How carriage control reaches a record. */
enum { NO_CONTROL, ADDED_CONTROL, OVERLAID_CONTROL };

typedef struct Handle {
  struct Handle *next;
  int number, mode, variable, control, padded, changed;
  /* Whether a record written has the length of the description that the statement names. */
  int varies;
  size_t room;
  long records;
  /* Null unless its records are in EBCDIC. */
  Door *door;
  /* Whether the last statement was a READ that succeeded, and whether a READ NEXT has anywhere to go. */
  int just_read, lost;
  /* A sequential file. */
  FILE *stream;
  /* For input: its extents, and the bytes that are left of the one that `stream` is in. */
  Reading *reading;
  long long left;
  size_t last_length;
  int lines_owed, page_owed;
  /* An indexed file: the index of each of its keys, and the record at or after which it reads on. */
  Cluster *cluster;
  Index *indexes[255], *browsing;
  int placed, passed;
  unsigned char place[LONGEST_RECORD + RDW];
} Handle;

/* main.c */
extern const unsigned char *ebcdic_ranks;

/* memory.c */
void *allocate(void *old, size_t size);
void *allocate_zeroed(size_t size);
void read_hex(const char *hex, unsigned char *to, size_t count);
size_t fullword_at(const unsigned char *at);
void put_fullword(unsigned char *at, size_t number);

/* messages.c */
void ask(const char *format, ...);
const char *answer_text(const char *name);
long answer_number(const char *name);
const char *as_field(const void *data, size_t size);
void abend(const char *code, const char *format, ...) __attribute__((noreturn));
void warn(const char *format, ...);

/* files.c */
void set_status(cob_file *file, cob_field *field, int status);
void put_record(FILE *stream, int variable, const unsigned char *data, size_t length);
void close_stream(FILE *stream);
void close_files(void);
void tell_records_read(void);
void jobstream_open(cob_file *file, int mode, int sharing, cob_field *status);
void jobstream_close(cob_file *file, cob_field *status, int option, int cancelled);
void jobstream_read_next(cob_file *file, cob_field *status, int options);
int write_record(cob_file *file, Record record, int options, int *at_footing);

/* printing.c. It says whether the line reached the footing. */
int print_record(cob_file *file, Record record, int options);

/* extents.c */
Extents take_extents(const char *path);
void free_extents(Extents list);
Reading *start_reading(const char *path);
/* A stream that stands at the start of the next extent, or null after the last. */
FILE *next_extent(Reading *reading, long long *length);
void stop_reading(Reading *reading);

/* keyed.c */
int keyed_read(Handle *handle, int key, const unsigned char *wanted, Record *found);
int keyed_next(Handle *handle, Record *found);
int keyed_start(Handle *handle, int key, const unsigned char *wanted, size_t length, int relation);
int keyed_write(Handle *handle, Record record, int in_sequence);
int keyed_rewrite(Handle *handle, Record record, int in_sequence);
int keyed_delete(Handle *handle, const unsigned char *wanted, int in_sequence);
const Record *keyed_last(const Handle *handle);

/* clusters.c */
void keyed_open(Handle *handle);
char *filled_clusters(void);
void save_clusters(void);

/* arrivals.c */
Arrivals *read_arrivals(Arrivals *lists, Key prime, const char *text);
Arrivals *arrivals_for(Arrivals *lists, Key key);
long arrival_of(const Arrivals *list, const unsigned char *record);
void note_arrival(Arrivals *lists, Record record, const unsigned char *old, size_t old_length, int is_highest);
void forget_arrivals(Arrivals *lists);
void write_arrivals(const Arrivals *lists, FILE *to, size_t most);

/* sorting.c. The inputs of USING are counted from 1. */
void sort_record(cob_file *sort, Record record, int input);
Record sorted_record(cob_file *sort);
int next_sort_input(void);

/* order.c */
void start_file_sort(cob_file *sort, const unsigned char *alphabet, void *code);
void add_file_sort_key(cob_file *sort, cob_field *key, int direction, size_t offset);

/* relative.c */
const unsigned char *relative_wanted(const cob_file *file);
int relative_found(cob_file *file, int status, Record *found);
int relative_write(cob_file *file, Record record);
int relative_rewrite(cob_file *file, Record record);

/* numbers.c, which reads the program's counts and keys in GnuCOBOL's place. */
cob_s64_t jobstream_get_llint(cob_field *field);
#define cob_get_llint(field) jobstream_get_llint(field)
#define cob_get_int(field) ((int)jobstream_get_llint(field))

/* door.c */
void forget_written_fields(void);
Door *open_door(const char *page, const cob_file *file, int is_printed);
Record from_stored(const cob_file *file, const Handle *handle, Record record);
Record to_stored(const cob_file *file, Record record);
unsigned char stored_character(const Handle *handle, unsigned char character);
