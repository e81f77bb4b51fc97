/*
 * A program holds text in Latin-1, and packed and binary fields as z/OS does. The step's process works out which bytes
 * of its storage are which (see bytes/byte-plan.ts), so that records can be converted and keys ranked as on z/OS.
 */
#pragma once
#include "runtime.h"

enum { BINARY_SPAN, PACKED_SPAN, SIGN_SPAN };
/* With a view, it is there in only some records, and others have text in its place. */
typedef struct { size_t offset, length, kind, view; } Span;
/* A large table, whose first entry stands for all. */
typedef struct { size_t offset, length, count; } Fold;

typedef struct {
  char announcer[80];
  size_t index, anchor_offset, anchor_length, size, fold_count, span_count, views;
  Fold *folds;
  Span *spans;
  /* For each byte up to the end of the last span, the span that it lies in, or null. */
  const Span **span_at;
  size_t reach;
  /* Null until its program is entered. */
  const unsigned char *start;
  int is_misdescribed;
} Area;

/* What a span's own bytes say that it is. */
typedef enum { SEEMS_TEXT, SEEMS_BINARY, SEEMS_EITHER } Look;

/* order.c */
const unsigned char *ebcdic_codes(void);
const unsigned char *order_of_sort(const unsigned char *alphabet);
int rank_in(const unsigned char *byte, const unsigned char *order);

/* areas.c */
extern unsigned char text_order[256];
void read_areas(const char *path);
const Area *area_at(const unsigned char *byte);
const Span *span_of(const unsigned char *byte, const unsigned char **start);
int is_filled_with(const unsigned char *data, size_t length, unsigned char byte);
Look look_at(const Span *span, const unsigned char *data, const unsigned char *to_text);
int is_binary_byte(const unsigned char *byte);
void take_from_ebcdic(unsigned char *data, size_t length);
