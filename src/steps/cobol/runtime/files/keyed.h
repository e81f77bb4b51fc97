/* An indexed file as it is held. These names are static, so that no library sees them: the run time is compiled as one unit. */
#pragma once
#include "runtime.h"

/* An index is a list of blocks, so that an insertion moves few entries however many there are. */
enum { BLOCK = 256, MOST_INDEXES = 512 };

typedef struct { int count; Record entries[BLOCK]; } Block;

struct Index { Key key; const Key *prime; const Arrivals *arrivals; Block **blocks; long count; };

typedef struct { unsigned char *start; size_t size; } Map;

struct Cluster {
  Cluster *next;
  char *name;
  Map *maps;
  /* How many files are mapped, and whether their records have descriptor words. */
  int files, variable;
  /* The first is by the prime key. */
  Index indexes[MOST_INDEXES];
  Arrivals *arrivals;
  int count, changed;
};

typedef struct { long block; int slot; } Spot;

/* As a length to `seek`: the whole key, and among equal ones their arrival and then the prime key. */
static const size_t EXACT = (size_t)-1;

/* indexes.c */
static int compare(const Index *index, size_t length, const unsigned char *left, const unsigned char *right);
static Spot seek(const Index *index, const unsigned char *wanted, size_t length, int after);
static Record *at(const Index *index, Spot spot);
static Record *find(const Index *index, const unsigned char *wanted);
static int holds_key(const Index *index, Record record);
static void append(Index *index, Record record);
static void insert(Index *index, Record record);
static void take_out(Index *index, Record record);

/* clusters.c */
static int file_of(const Cluster *cluster, Record record, int likely);
