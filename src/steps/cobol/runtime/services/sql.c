/*
 * EXEC SQL. The step's process runs each statement and converts every value, so this only copies bytes: see
 * db2/embedded/server.ts. It answers a FETCH with a block of rows, and the next FETCHes take theirs from that.
 *
 * A question is its length, the statement's key, how many rows are left in the cursor's block, and the input items. An answer
 * is its length, a count of outcomes, a count of cursors that have closed, their keys, and the outcomes. Each outcome has a
 * halfword and that many bytes for each output item, and then a flag that says whether a new SQLCA follows.
 */
#include "services.h"
#include <errno.h>
#include <unistd.h>

enum { SQL_CHANNEL = 5, SQL_KEY = 12, SQLCA_LENGTH = 136, MOST_SQL_ITEMS = 4000, QUESTION_HEADER = 4 + SQL_KEY + 4, ANSWER_HEADER = 12 };

/* The call's first parameter. `cursor` is zeros except in a FETCH, and `shape` is the same for like output items. */
typedef struct { char key[SQL_KEY], cursor[SQL_KEY], shape[SQL_KEY], inputs[4]; } SqlLabel;
typedef struct SqlBlock { struct SqlBlock *next; char cursor[SQL_KEY], shape[SQL_KEY]; unsigned char *bytes, *at, *sqlca; size_t room, left; } SqlBlock;

/* The SQLCA, the inputs and the outputs. */
static Record sql_items[MOST_SQL_ITEMS];
static int sql_item_count;
static SqlBlock *sql_blocks;

static void take_sql_items(int first) {
  const cob_global *global = cob_get_global_ptr();
  for (int index = first; index < global->cob_call_params; index++) {
    const cob_field *item = global->cob_current_module->cob_procedure_params[index];
    if (!item->data) abend("S0C4", "a host variable or the SQLCA has no address");
    if (sql_item_count == MOST_SQL_ITEMS) abend("U4038", "a statement has more than %d host variables", MOST_SQL_ITEMS);
    sql_items[sql_item_count++] = (Record){item->data, item->size};
  }
}

static void make_room(SqlBlock *block, size_t size) {
  if (size > block->room) block->bytes = allocate(block->bytes, block->room = 2 * size);
}

/* The step's process ends this one when it has no answer to give, so a channel that fails means that it has gone. */
static size_t transferred(ssize_t count) {
  if (count > 0) return count;
  if (count == 0 || errno != EINTR) _Exit(1);
  return 0;
}

static void ask_sql(const SqlLabel *label, int inputs, SqlBlock *block) {
  size_t length = QUESTION_HEADER, done = 0;
  for (int index = 1; index <= inputs; index++) length += sql_items[index].length;
  make_room(block, length + 4096);
  put_fullword(block->bytes, length);
  memcpy(block->bytes + 4, label->key, SQL_KEY);
  put_fullword(block->bytes + 4 + SQL_KEY, block->left);
  unsigned char *at = block->bytes + QUESTION_HEADER;
  for (int index = 1; index <= inputs; at += sql_items[index++].length) memcpy(at, sql_items[index].data, sql_items[index].length);
  while (done < length) done += transferred(write(SQL_CHANNEL, block->bytes + done, length - done));
  for (done = 0, length = ANSWER_HEADER; done < length;) {
    done += transferred(read(SQL_CHANNEL, block->bytes + done, block->room - done));
    if (done >= ANSWER_HEADER) make_room(block, length = ANSWER_HEADER + fullword_at(block->bytes));
  }
  block->at = block->bytes + ANSWER_HEADER;
  for (size_t closed = fullword_at(block->bytes + 8); closed--; block->at += SQL_KEY)
    for (SqlBlock *other = sql_blocks; other; other = other->next)
      if (!memcmp(other->cursor, block->at, SQL_KEY)) other->left = 0;
  block->left = fullword_at(block->bytes + 4);
  memcpy(block->shape, label->shape, SQL_KEY);
}

void JOBSTREAM_SQL_ITEMS(void) { take_sql_items(0); }

void JOBSTREAM_SQL(const SqlLabel *label) {
  int inputs = 0;
  for (size_t index = 0; index < sizeof label->inputs; index++) inputs = 10 * inputs + label->inputs[index] - '0';
  take_sql_items(1);
  SqlBlock *block = sql_blocks;
  while (block && memcmp(block->cursor, label->cursor, SQL_KEY)) block = block->next;
  if (!block) {
    *(block = allocate(NULL, sizeof(SqlBlock))) = (SqlBlock){sql_blocks};
    memcpy((sql_blocks = block)->cursor, label->cursor, SQL_KEY);
  }
  if (!block->left || memcmp(block->shape, label->shape, SQL_KEY)) ask_sql(label, inputs, block);
  for (int index = 1 + inputs; index < sql_item_count; index++) {
    const size_t length = block->at[0] << 8 | block->at[1];
    if (length > sql_items[index].length) abend("U4038", "a host variable is shorter than its description");
    memcpy(sql_items[index].data, block->at + 2, length);
    block->at += 2 + length;
  }
  if (*block->at++) block->sqlca = block->at, block->at += SQLCA_LENGTH;
  memcpy(sql_items[0].data, block->sqlca, sql_items[0].length < SQLCA_LENGTH ? sql_items[0].length : SQLCA_LENGTH);
  block->left--;
  sql_item_count = 0;
}

/* DSNTIAR. The message area starts with its length in a halfword. */
int describe_sqlca(const unsigned char *sqlca, unsigned char *message, const unsigned char *width) {
  char hex[2 * SQLCA_LENGTH + 1];
  if (cob_get_num_params() < 3) abend("S0C4", "DSNTIAR needs the SQLCA, a message area and the length of its lines");
  for (int index = 0; index < SQLCA_LENGTH; index++) sprintf(hex + 2 * index, "%02x", sqlca[index]);
  ask("DSNTIAR\tarea=%s\troom=%d\twidth=%d", hex, message[0] << 8 | message[1], (int)fullword_at(width));
  const char *text = answer_text("text");
  read_hex(text, message + 2, strlen(text) / 2);
  return answer_number("code");
}
