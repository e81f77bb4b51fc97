/* A data set's records lie in extents of one or more files, and no record crosses from one extent to the next. */
#include "runtime.h"
#include <unistd.h>

/* The form is that of `handOver` in extent-lists.ts. A list is read once. */
Extents take_extents(const char *path) {
  Extents list = {0};
  FILE *stream = fopen(path, "rb");
  int sound = stream && fscanf(stream, "%d %zu", &list.files, &list.count) == 2 && getc(stream) == '\n';
  list.paths = allocate_zeroed((list.files + 1) * sizeof(char *));
  list.extents = allocate(NULL, (list.count + 1) * sizeof(Extent));
  for (int file = 0; sound && file < list.files; file++) sound = getdelim(&list.paths[file], &(size_t){0}, 0, stream) > 0;
  if (!sound || fread(list.extents, sizeof(Extent), list.count, stream) != list.count) abend("S013", "a work file could not be read");
  fclose(stream);
  unlink(path);
  return list;
}

void free_extents(Extents list) {
  for (int file = 0; file < list.files; file++) free(list.paths[file]);
  free(list.paths);
  free(list.extents);
}

struct Reading {
  Extents list;
  size_t next;
  /* Each file is open from its first extent to its last. */
  struct { FILE *stream; size_t last; } files[];
};

Reading *start_reading(const char *path) {
  const Extents list = take_extents(path);
  const size_t size = sizeof(Reading) + list.files * sizeof(((Reading *)NULL)->files[0]);
  Reading *reading = allocate_zeroed(size);
  reading->list = list;
  for (size_t index = 0; index < list.count; index++) reading->files[(int)list.extents[index].file].last = index;
  return reading;
}

FILE *next_extent(Reading *reading, long long *length) {
  if (reading->next == reading->list.count) return NULL;
  const int before = reading->next ? reading->list.extents[reading->next - 1].file : 0;
  if (reading->next && reading->files[before].last < reading->next) {
    fclose(reading->files[before].stream);
    reading->files[before].stream = NULL;
  }
  const Extent extent = reading->list.extents[reading->next++];
  FILE **stream = &reading->files[(int)extent.file].stream;
  if (!*stream) *stream = fopen(reading->list.paths[(int)extent.file], "rb");
  if (!*stream || fseeko(*stream, extent.start, SEEK_SET)) abend("S013", "a data set's file could not be opened");
  *length = extent.length;
  return *stream;
}

void stop_reading(Reading *reading) {
  for (int file = 0; file < reading->list.files; file++)
    if (reading->files[file].stream) fclose(reading->files[file].stream);
  free_extents(reading->list);
  free(reading);
}
