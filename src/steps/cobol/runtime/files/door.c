/* Converts each record of an EBCDIC file as it is read or written, by what the program's record area is known to hold. */
#include "bytes.h"
#include <ctype.h>

enum { EBCDIC_BLANK = 0x40 };

/* What each byte of text and each sign becomes, on the way in or on the way out. */
typedef struct { unsigned char text[256], sign[256]; } Tables;

struct Door {
  Tables in, out;
  const Area *area;
  int has_warned, has_told_of_blanks;
  unsigned char record[LONGEST_RECORD];
};

/* The record that was read last, of those whose fields had to be told from text, and which of its bytes were binary. */
static struct { unsigned char record[LONGEST_RECORD], is_binary[LONGEST_RECORD]; size_t length; } last_read;

/* The packed and binary fields of the description that is being written, where written-fields.ts could tell. */
static cob_field written_fields;

void JOBSTREAM_WRITING(void) { written_fields = *cob_get_global_ptr()->cob_current_module->cob_procedure_params[0]; }
void forget_written_fields(void) { written_fields.size = 0; }

static int is_being_written(const Span *span) {
  char field[48];
  const size_t length = sprintf(field, " %zu:%zu ", span->offset, span->length);
  for (size_t at = 0; at + length <= written_fields.size; at++)
    if (!memcmp(written_fields.data + at, field, length)) return 1;
  return 0;
}

/* `page` gives the Latin-1 for each of the file's bytes. A printed record is all text. */
Door *open_door(const char *page, const cob_file *file, int is_printed) {
  static const Area all_text;
  if (!*page) return NULL;
  Door *door = allocate_zeroed(sizeof(Door));
  read_hex(page, door->in.text, 256);
  for (int byte = 0; byte < 256; byte++) {
    door->out.text[door->in.text[byte]] = byte;
    door->out.sign[byte] = ebcdic_ranks[byte];
    door->in.sign[ebcdic_ranks[byte]] = byte;
  }
  door->area = file && !is_printed ? area_at(file->record->data) : NULL;
  if (!door->area) door->area = &all_text;
  if (door->area->is_misdescribed) abend("S013", "the records of %s cannot be converted, since their fields could not be placed", file->select_name);
  return door;
}

/* What all the fields of one view say of it. */
enum { HAS_BINARY = 1, HAS_BLANK = 2, HAS_TEXT = 4, MAY_HAVE_PACKED = 8 };

/* A number such as "12," or a word such as "ALL" is also a packed number, and far more often it is text. */
static int is_usual_text(const Span *span, const unsigned char *data, const unsigned char *to_text) {
  for (size_t at = 0; at < span->length; at++) {
    const unsigned char character = to_text ? to_text[data[at]] : data[at];
    if (!isalnum(character) && !strchr(" ,.-/:", character)) return 0;
  }
  return 1;
}

static int evidence_of(const Span *span, const unsigned char *data, const unsigned char *to_text) {
  const Look look = look_at(span, data, to_text);
  if (is_filled_with(data, span->length, 0) || is_filled_with(data, span->length, 0xFF)) return 0;
  if (look != SEEMS_TEXT) return look == SEEMS_BINARY ? HAS_BINARY : span->kind == PACKED_SPAN && !is_usual_text(span, data, to_text) ? MAY_HAVE_PACKED : 0;
  return is_filled_with(data, span->length, to_text ? EBCDIC_BLANK : ' ') ? HAS_BLANK : HAS_TEXT;
}

/* Whether a field that only some records have is in this one. `is_sure` is cleared where that is a guess. */
static int is_present(const Span *span, Record record, const unsigned char *to_text, int evidence, int *is_sure) {
  const unsigned char *data = record.data + span->offset;
  const Look look = look_at(span, data, to_text);
  if (look == SEEMS_TEXT) return 0;
  if (look == SEEMS_BINARY && (span->kind == PACKED_SPAN || !(evidence & HAS_TEXT))) return 1;
  if (!to_text && span->offset + span->length <= last_read.length && !memcmp(data, last_read.record + span->offset, span->length))
    return !memchr(last_read.is_binary + span->offset, 0, span->length);
  if (look == SEEMS_EITHER && (evidence & ~MAY_HAVE_PACKED) == HAS_BINARY) return 1;
  if (look == SEEMS_EITHER && evidence & (HAS_BLANK | HAS_TEXT) && !(evidence & HAS_BINARY)) return 0;
  if (!is_filled_with(data, span->length, 0) && !is_filled_with(data, span->length, to_text ? EBCDIC_BLANK : ' ')) *is_sure = 0;
  if (!to_text && is_being_written(span)) return 1;
  return evidence == MAY_HAVE_PACKED || (span->kind == PACKED_SPAN && !is_usual_text(span, data, to_text));
}

/* Puts back the bytes of the fields that only some records have. Gives the first that had to be guessed at. */
static const Span *keep_present(const Door *door, Record record, int is_inward, unsigned char *to) {
  static const Span *taken[LONGEST_RECORD];
  const Area *area = door->area;
  const Span *end = area->spans + area->span_count, *guessed = NULL;
  const unsigned char *to_text = is_inward ? door->in.text : NULL;
  unsigned char evidence[area->views + 1];
  memset(evidence, 0, sizeof evidence);
  memset(taken, 0, record.length * sizeof *taken);
  for (const Span *span = area->spans; span < end; span++)
    if (span->view && span->offset + span->length <= record.length) evidence[span->view] |= evidence_of(span, record.data + span->offset, to_text);
  for (const Span *span = area->spans; span < end; span++) {
    int is_sure = 1;
    const int is_there = span->view && span->offset + span->length <= record.length && is_present(span, record, to_text, evidence[span->view], &is_sure);
    for (size_t at = span->offset; is_there && at < span->offset + span->length; at++) {
      /* Two views may both seem to be there. That matters only where one has text. */
      if (taken[at] && (taken[at]->offset != span->offset || taken[at]->length != span->length)) is_sure = 0;
      taken[at] = span;
      to[at] = record.data[at];
    }
    if (!is_sure && !guessed) guessed = span;
  }
  if (is_inward) {
    memcpy(last_read.record, to, last_read.length = record.length);
    for (size_t at = 0; at < record.length; at++) last_read.is_binary[at] = taken[at] != NULL;
  }
  return guessed;
}

static Record pass_through(const cob_file *file, const Handle *handle, Record record, int is_inward) {
  Door *door = handle->door;
  if (!door) return record;
  const Tables *tables = is_inward ? &door->in : &door->out;
  const Span *spans = door->area->spans, *end = spans + door->area->span_count;
  unsigned char *to = door->record;
  for (size_t at = 0; at < record.length; at++) to[at] = tables->text[record.data[at]];
  for (const Span *span = spans; span < end; span++) {
    if (span->view || span->offset >= record.length) continue;
    const unsigned char *from = record.data + span->offset;
    const size_t length = span->offset + span->length < record.length ? span->length : record.length - span->offset;
    if (span->kind == SIGN_SPAN) to[span->offset] = tables->sign[*from];
    else memcpy(to + span->offset, from, length);
  }
  /* Blanks are no packed number, so they can be the program's own blanks, whatever it does with them. */
  for (const Span *span = spans; span < end; span++) {
    const unsigned char *from = record.data + span->offset;
    if (span->kind == SIGN_SPAN || span->view || span->offset + span->length > record.length) continue;
    if (span->kind == BINARY_SPAN) {
      if (*from == ' ' && !is_inward && span->length > 1 && is_filled_with(from, span->length, ' ') && !door->has_told_of_blanks++)
        warn("the binary field in columns %zu-%zu of %s is written as X'2020', and if that came from SPACES, z/OS writes X'4040': initialize the field",
             span->offset + 1, span->offset + span->length, file->select_name);
      continue;
    }
    if ((*from == ' ' || *from == EBCDIC_BLANK) && is_filled_with(from, span->length, *from)) memset(to + span->offset, *from ^ ' ' ^ EBCDIC_BLANK, span->length);
  }
  const Span *guessed = door->area->views ? keep_present(door, record, is_inward, to) : NULL;
  if (guessed && !door->has_warned++)
    warn("columns %zu-%zu of %s are text in some records and packed or binary in others, and in record %ld, and perhaps in later ones, they could be either: give the data set a layout that says which",
         guessed->offset + 1, guessed->offset + guessed->length, file->select_name, handle->records + 1);
  return (Record){to, record.length};
}

/* Each result lasts until the file's next. */
Record from_stored(const cob_file *file, const Handle *handle, Record record) { return pass_through(file, handle, record, 1); }
Record to_stored(const cob_file *file, Record record) { return pass_through(file, file->file, record, 0); }

unsigned char stored_character(const Handle *handle, unsigned char character) { return handle->door ? handle->door->out.text[character] : character; }
