/* Where each area of the programs' storage is, and which of its bytes are not text. */
#include "bytes.h"

unsigned char text_order[256];

static Area *areas;
static size_t area_count;
static int has_spans;
/* Those whose programs have been entered, by address. */
static Area **placed;
static size_t placed_count;

static void *read_numbers(FILE *stream, size_t count) {
  size_t *numbers = allocate(NULL, (count + 1) * sizeof(size_t));
  for (size_t index = 0; index < count; index++)
    if (fscanf(stream, "%zu", &numbers[index]) != 1) abend("S013", "a work file could not be read");
  return numbers;
}

static void index_spans(Area *area) {
  const Span *end = area->spans + area->span_count;
  for (const Span *span = area->spans; span < end; span++) {
    if (span->offset + span->length > area->reach) area->reach = span->offset + span->length;
    if (span->view > area->views) area->views = span->view;
  }
  area->span_at = allocate_zeroed((area->reach + 1) * sizeof(Span *));
  for (const Span *span = area->spans; span < end; span++)
    for (size_t at = span->offset; at < span->offset + span->length && span->kind != SIGN_SPAN; at++)
      if (!area->span_at[at] || span->kind == PACKED_SPAN) area->span_at[at] = span;
}

/* The form is that of `describe` in byte-plan.ts. */
void read_areas(const char *path) {
  char hex[513];
  FILE *stream = fopen(path, "r");
  if (!stream || fscanf(stream, "%512s", hex) != 1) abend("S013", "a work file could not be read");
  read_hex(hex, text_order, 256);
  for (Area area = {0}; fscanf(stream, "%79s %zu %zu %zu %zu %zu %zu", area.announcer, &area.index, &area.anchor_offset, &area.anchor_length,
                               &area.size, &area.fold_count, &area.span_count) == 7; area = (Area){0}) {
    area.folds = read_numbers(stream, 3 * area.fold_count);
    area.spans = read_numbers(stream, 4 * area.span_count);
    index_spans(&area);
    has_spans |= area.span_count > 0;
    areas = allocate(areas, (area_count + 1) * sizeof(Area));
    areas[area_count++] = area;
  }
  placed = allocate(NULL, (area_count + 1) * sizeof(Area *));
  fclose(stream);
}

/* LOCAL-STORAGE comes and goes, so an area may move, or take the place of another. EXTERNAL ones share theirs. */
static void place_area(Area *area, const unsigned char *start) {
  size_t kept = 0;
  for (size_t index = 0; index < placed_count; index++) {
    Area *other = placed[index];
    if (other == area || (other->start < start + area->size && start < other->start + other->size)) other->start = NULL;
    else placed[kept++] = other;
  }
  for (placed_count = kept + 1; kept > 0 && placed[kept - 1]->start > start; kept--) placed[kept] = placed[kept - 1];
  placed[kept] = area;
  area->start = start;
}

/* The first of the areas that a call names. Its label is the announcer and that area's number. */
static Area *first_named(const cob_field *label) {
  enum { REMEMBERED = 256, LONGEST_LABEL = 100 };
  static struct { char label[LONGEST_LABEL]; Area *area; } known[REMEMBERED];
  char announcer[80];
  size_t slot = 0, index;
  for (size_t at = 0; at < label->size; at++) slot = (slot * 31 + label->data[at]) % REMEMBERED;
  if (known[slot].area && !memcmp(known[slot].label, label->data, label->size)) return known[slot].area;
  snprintf(known[slot].label, LONGEST_LABEL, "%.*s", (int)label->size, label->data);
  sscanf(known[slot].label, "%79s %zu", announcer, &index);
  for (Area *area = areas; area < areas + area_count; area++)
    if (area->index == index && !strcmp(area->announcer, announcer)) return known[slot].area = area;
  abend("U4038", "%s was compiled from another text than the step has", announcer);
}

/* See announcements.ts. `address` is of use only where the first area is passed by its address. */
int JOBSTREAM_AREAS(void *label, const unsigned char **address) {
  if (!has_spans) return 0;
  const cob_global *global = cob_get_global_ptr();
  cob_field **given = global->cob_current_module->cob_procedure_params;
  Area *area = first_named(given[0]);
  for (int index = 1; index < global->cob_call_params; index++, area++) {
    const unsigned char *start = (area->anchor_length ? given[index]->data : *address) - area->anchor_offset;
    if (area->start == start) continue;
    place_area(area, start);
    if (area->span_count && area->anchor_length && given[index]->size != area->anchor_length && !area->is_misdescribed++)
      warn("a record has %zu bytes where %zu were expected, so its packed and binary fields may rank as text", given[index]->size, area->anchor_length);
  }
  return 0;
}

const Area *area_at(const unsigned char *byte) {
  size_t low = 0, high = placed_count;
  while (low < high) {
    const size_t middle = (low + high) / 2;
    if (byte < placed[middle]->start) high = middle;
    else if (byte >= placed[middle]->start + placed[middle]->size) low = middle + 1;
    else return placed[middle];
  }
  return NULL;
}

/* The packed or binary field that a byte may lie in, and where that starts. */
const Span *span_of(const unsigned char *byte, const unsigned char **start) {
  const Area *area = area_at(byte);
  if (!area) return NULL;
  size_t offset = byte - area->start;
  for (const Fold *fold = area->folds; fold < area->folds + area->fold_count; fold++)
    if (offset >= fold->offset && offset < fold->offset + fold->length * fold->count) offset = fold->offset + (offset - fold->offset) % fold->length;
  const Span *span = offset < area->reach ? area->span_at[offset] : NULL;
  if (span) *start = byte - (offset - span->offset);
  return span;
}

int is_filled_with(const unsigned char *data, size_t length, unsigned char byte) {
  while (length && data[length - 1] == byte) length--;
  return !length;
}

/* `to_text` is null for bytes as the program holds them. */
Look look_at(const Span *span, const unsigned char *data, const unsigned char *to_text) {
  int is_legible = 1, is_number = 1;
  for (size_t at = 0; at < span->length; at++) {
    const unsigned char character = to_text ? to_text[data[at]] : data[at];
    is_legible &= (character & 127) >= ' ' && (character & 127) != 127;
    is_number &= data[at] < 0xA0 && ((data[at] & 15) > 9) == (at == span->length - 1);
  }
  if (span->kind == PACKED_SPAN && !is_number) return SEEMS_TEXT;
  return is_legible ? SEEMS_EITHER : SEEMS_BINARY;
}

int is_binary_byte(const unsigned char *byte) {
  const unsigned char *start;
  const Span *span = span_of(byte, &start);
  if (!span) return 0;
  if (span->kind == PACKED_SPAN && *byte == ' ' && is_filled_with(start, span->length, ' ')) return 0;
  if (!span->view) return 1;
  const Look look = look_at(span, start, NULL);
  return look == SEEMS_BINARY || (look == SEEMS_EITHER && span->kind == PACKED_SPAN);
}

/* For bytes that a service has put in the program's storage as z/OS would. */
void take_from_ebcdic(unsigned char *data, size_t length) {
  const unsigned char *start;
  for (size_t at = 0; at < length; at++)
    if (!span_of(data + at, &start)) data[at] = (const unsigned char *)memchr(ebcdic_ranks, data[at], 256) - ebcdic_ranks;
}
