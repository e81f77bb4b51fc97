/*
 * Opens and saves clusters. Stored files are mapped and never changed: the indexes point into them, or at the records
 * that the program has written since. Only a program that ends well has its clusters saved, and then only those records
 * are written out, with a list of where they go among the stored ones.
 */
#include "keyed.h"
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static Cluster *clusters;

static Map map_file(const Cluster *cluster, const char *path) {
  struct stat facts;
  const int file = open(path, O_RDONLY);
  if (file < 0 || fstat(file, &facts)) abend("S013", "%s could not be opened", cluster->name);
  const Map map = {facts.st_size > 0 ? mmap(NULL, facts.st_size, PROT_READ, MAP_PRIVATE, file, 0) : NULL, facts.st_size};
  if (map.start == MAP_FAILED) abend("S878", "%s is too large to open", cluster->name);
  close(file);
  return map;
}

/* Fixed records that are known to be `in_order` are not even looked at. */
static void load(Cluster *cluster, const char *path, int variable, size_t length, int in_order) {
  const Extents list = take_extents(path);
  cluster->variable = variable;
  cluster->maps = allocate(NULL, (list.files + 1) * sizeof(Map));
  for (; cluster->files < list.files; cluster->files++) cluster->maps[cluster->files] = map_file(cluster, list.paths[cluster->files]);
  for (const Extent *extent = list.extents; extent < list.extents + list.count; extent++) {
    const Map map = cluster->maps[(int)extent->file];
    const size_t end = extent->start + extent->length;
    if (end > map.size) abend("S013", "a file of %s has been cut short", cluster->name);
    for (size_t start = extent->start; start < end; start += length) {
      if (variable) length = (map.start[start] << 8 | map.start[start + 1]) - RDW;
      if (variable) start += RDW;
      if (length > end || start + length > end) abend("S013", "a file of %s has been altered", cluster->name);
      (in_order ? append : insert)(cluster->indexes, (Record){map.start + start, length});
    }
  }
  free_extents(list);
}

static int lies_in(Map map, Record record) { return record.data >= map.start && record.data < map.start + map.size; }

/* The mapped file that holds a record, trying `likely` first. One that the program wrote is in the file after the last. */
static int file_of(const Cluster *cluster, Record record, int likely) {
  if (likely < cluster->files && lies_in(cluster->maps[likely], record)) return likely;
  int file = 0;
  while (file < cluster->files && !lies_in(cluster->maps[file], record)) file++;
  return file;
}

static Index *index_for(Cluster *cluster, Key key) {
  Index *index = cluster->indexes;
  for (; index < cluster->indexes + cluster->count; index++)
    if (index->key.offset == key.offset && index->key.length == key.length) return index;
  if (cluster->count++ == MOST_INDEXES) abend("S013", "%s has too many keys", cluster->name);
  *index = (Index){key, &cluster->indexes[0].key, index == cluster->indexes ? NULL : arrivals_for(cluster->arrivals, key)};
  for (long block = 0; index != cluster->indexes && block < cluster->indexes->count; block++)
    for (int slot = 0; slot < cluster->indexes->blocks[block]->count; slot++) insert(index, cluster->indexes->blocks[block]->entries[slot]);
  return index;
}

/* Runs of text and of binary bytes, such as 2t3b. Gives where they end. */
static const char *read_key_columns(const char *runs, Key *key) {
  char *is_text = allocate(NULL, key->length), kind;
  size_t length;
  int used;
  for (size_t at = 0; at < key->length && sscanf(runs, "%zu%c%n", &length, &kind, &used) == 2; at += length, runs += used)
    memset(is_text + at, kind == 't', length);
  key->is_text = is_text;
  return runs;
}

/* Every file on one cluster shares it, so each sees what the others write. The keys are the prime, the program's, and then any others. */
void keyed_open(Handle *handle) {
  Cluster *cluster = clusters;
  while (cluster && strcmp(cluster->name, answer_text("cluster")) != 0) cluster = cluster->next;
  if (!cluster) {
    cluster = allocate_zeroed(sizeof(Cluster));
    cluster->name = strdup(answer_text("cluster"));
    cluster->next = clusters;
    clusters = cluster;
  }
  Key key;
  int number = 0, used;
  for (const char *rest = answer_text("keys"); sscanf(rest, "%zu,%zu,%d,%n", &key.offset, &key.length, &key.unique, &used) == 3;) {
    rest = read_key_columns(rest + used, &key);
    const int is_first = cluster->count == 0;
    if (number == 0) cluster->arrivals = read_arrivals(cluster->arrivals, key, answer_text("arrivals"));
    Index *index = index_for(cluster, key);
    if (is_first && handle->mode != COB_OPEN_OUTPUT)
      load(cluster, answer_text("path"), handle->variable, answer_number("lrecl"), answer_number("inOrder"));
    if (number > 0 && number <= 255) handle->indexes[number - 1] = index;
    number++;
  }
  for (int index = 0; handle->mode == COB_OPEN_OUTPUT && index < cluster->count; index++) cluster->indexes[index].count = 0;
  if (handle->mode == COB_OPEN_OUTPUT) forget_arrivals(cluster->arrivals);
  cluster->changed |= handle->mode == COB_OPEN_OUTPUT;
  handle->cluster = cluster;
  handle->browsing = handle->indexes[0];
}

/* The names of those that hold records now, each with a blank after it. The caller frees them. */
char *filled_clusters(void) {
  size_t room = 1;
  for (const Cluster *cluster = clusters; cluster; cluster = cluster->next) room += strlen(cluster->name) + 1;
  char *names = allocate_zeroed(room);
  for (const Cluster *cluster = clusters; cluster; cluster = cluster->next)
    if (cluster->indexes->count > 0) strcat(strcat(names, cluster->name), " ");
  return names;
}

/* The length that all of its records have, or 0. */
static size_t common_length(const Index *prime, long *records) {
  size_t length = prime->count ? prime->blocks[0]->entries[0].length : 0;
  for (long block = 0; block < prime->count; *records += prime->blocks[block++]->count)
    for (int slot = 0; length && slot < prime->blocks[block]->count; slot++)
      if (prime->blocks[block]->entries[slot].length != length) length = 0;
  return length;
}

static void put_extent(FILE *list, Extent extent) {
  if (extent.length > 0) put_record(list, 0, (const unsigned char *)&extent, sizeof extent);
}

/* Its records are fixed if they all have one length. Where the stored ones are not framed so, all are written. */
static void save(const Cluster *cluster) {
  const Index *prime = cluster->indexes;
  long records = 0;
  const size_t length = common_length(prime, &records), header = length ? 0 : RDW;
  ask("SAVE\tcluster=%s\trecords=%ld\tlength=%zu", cluster->name, records, length);
  FILE *own = fopen(answer_text("own"), "wb"), *list = fopen(answer_text("list"), "wb");
  FILE *arrivals = fopen(answer_text("arrivals"), "w");
  if (!own || !list || !arrivals) abend("SB37", "%s could not be written", cluster->name);
  write_arrivals(cluster->arrivals, arrivals, answer_number("mostArrivals"));
  close_stream(arrivals);
  long extents_left = cluster->variable == !length ? answer_number("extents") : 0;
  size_t written = 0, start = 0, end = 0;
  int file = cluster->files;
  for (long block = 0; block < prime->count; block++)
    for (int slot = 0; slot < prime->blocks[block]->count; slot++) {
      const Record record = prime->blocks[block]->entries[slot];
      const int holder = extents_left > 0 ? file_of(cluster, record, file) : cluster->files;
      const size_t at = holder == cluster->files ? written : record.data - header - cluster->maps[holder].start;
      if (holder != file || at != end) {
        put_extent(list, (Extent){file, start, end - start});
        extents_left--;
        file = holder;
        start = at;
      }
      end = at + header + record.length;
      if (holder < cluster->files) continue;
      put_record(own, !length, record.data, record.length);
      written = end;
    }
  put_extent(list, (Extent){file, start, end - start});
  close_stream(own);
  close_stream(list);
}

void save_clusters(void) {
  for (const Cluster *cluster = clusters; cluster; cluster = cluster->next)
    if (cluster->changed) save(cluster);
}
