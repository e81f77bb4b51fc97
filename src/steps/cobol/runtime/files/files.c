/* COBOL's file statements over DDs. Sequential files are handled here, and indexed ones in keyed.c. */
#include "runtime.h"

static Handle *open_handles;

static int is_relative(const cob_file *file) { return file->organization == COB_ORG_RELATIVE; }

void set_status(cob_file *file, cob_field *field, int status) {
  forget_written_fields();
  static const int exceptions[10] = {0, COB_EC_I_O_AT_END, COB_EC_I_O_INVALID_KEY, COB_EC_I_O_PERMANENT_ERROR, COB_EC_I_O_LOGIC_ERROR, [9] = COB_EC_I_O_IMP};
  cob_global *global = cob_get_global_ptr();
  global->cob_error_file = file;
  global->cob_exception_code = 0;
  file->file_status[0] = '0' + status / 10;
  file->file_status[1] = '0' + status % 10;
  if (field) memcpy(field->data, file->file_status, 2);
  if (status >= AT_END) cob_set_exception(exceptions[status / 10]);
}

void put_record(FILE *stream, int variable, const unsigned char *data, size_t length) {
  const unsigned char descriptor[RDW] = {(length + RDW) >> 8, (length + RDW) & 255};
  if ((variable && !fwrite(descriptor, RDW, 1, stream)) || fwrite(data, 1, length, stream) != length) abend("SB37", "the disk is full");
}

void close_stream(FILE *stream) {
  if (fclose(stream)) abend("SB37", "the disk is full");
}

/* From the answer to OPEN. */
static Handle *take_up(const cob_file *file, int mode, int indexed) {
  Handle *handle = allocate_zeroed(sizeof(Handle));
  handle->number = answer_number("handle");
  handle->mode = mode;
  handle->variable = answer_number("variable");
  handle->room = answer_number("room");
  handle->control = answer_number("control");
  handle->padded = answer_number("padded");
  handle->varies = answer_number("varies");
  handle->door = open_door(answer_text("page"), file, handle->control != NO_CONTROL);
  if (indexed) keyed_open(handle);
  else if (mode == COB_OPEN_INPUT) handle->reading = start_reading(answer_text("path"));
  else {
    handle->stream = fopen(answer_text("path"), mode == COB_OPEN_I_O ? "r+b" : "wb");
    if (!handle->stream) abend("S013", "a work file could not be opened");
    setvbuf(handle->stream, NULL, answer_number("unbuffered") ? _IONBF : _IOFBF, mode == COB_OPEN_I_O ? 4096 : 1 << 18);
  }
  handle->next = open_handles;
  return open_handles = handle;
}

void jobstream_open(cob_file *file, const int mode, const int sharing, cob_field *status) {
  if (file->file) return set_status(file, status, ALREADY_OPEN);
  if (file->open_mode == COB_OPEN_LOCKED) return set_status(file, status, LOCKED);
  char keys[8192] = "";
  const int indexed = file->organization == COB_ORG_INDEXED;
  for (size_t index = 0; indexed && index < file->nkeys; index++) {
    const cob_file_key *key = &file->keys[index];
    sprintf(keys + strlen(keys), "%d,%d,%d ", (int)(key->field->data - file->record->data), (int)key->field->size, !key->tf_duplicates);
  }
  char *filled = filled_clusters();
  ask("OPEN\tassigned=%s\tprogram=%s\tfile=%s\tmode=%d\torganization=%d\tshortest=%d\tlongest=%d\toptional=%d\tkeys=%s\tfilled=%s",
      as_field(file->assign->data, file->assign->size), cob_get_global_ptr()->cob_current_module->module_name, file->select_name,
      mode, file->organization, (int)file->record_min, (int)file->record_max, file->flag_optional, keys, filled);
  free(filled);
  const int outcome = answer_number("status");
  if (outcome < AT_END) {
    file->file = take_up(file, mode, indexed || is_relative(file));
    if (file->flag_select_features & COB_SELECT_LINAGE) cob_set_int(((cob_linage *)file->linorkeyptr)->linage_ctr, 1);
  }
  set_status(file, status, outcome);
}

static void release(Handle *handle) {
  Handle **link = &open_handles;
  while (*link != handle) link = &(*link)->next;
  *link = handle->next;
  if (handle->reading) stop_reading(handle->reading);
  else if (handle->stream) close_stream(handle->stream);
  ask("CLOSE\thandle=%d\trecords=%ld\tchanged=%d", handle->number, handle->records, handle->changed);
  free(handle->door);
  free(handle);
}

/* Before an abend: how far each sequential input has been read, which tells the record that the program had in hand. */
void tell_records_read(void) {
  for (const Handle *handle = open_handles; handle; handle = handle->next)
    if (handle->reading) ask("READ\thandle=%d\trecords=%ld", handle->number, handle->records);
}

void close_files(void) {
  while (open_handles) release(open_handles);
}

void jobstream_close(cob_file *file, cob_field *status, const int option, const int cancelled) {
  const int was_open = file->file != NULL;
  if (was_open && option != COB_CLOSE_UNIT && option != COB_CLOSE_UNIT_REMOVAL) {
    release(file->file);
    file->file = NULL;
    if (option == COB_CLOSE_LOCK) file->open_mode = COB_OPEN_LOCKED;
  }
  if (!cancelled) set_status(file, status, was_open ? OK : NOT_OPEN);
}

/* A file that fails or is cut short has not ended, or the program would take its first records for all. */
static void read_bytes(const Handle *handle, unsigned char *to, size_t length) {
  if (fread(to, 1, length, handle->stream) != length) abend("S001", "a data set's file could not be read after record %ld", handle->records);
}

static int has_ended(Handle *handle) {
  if (handle->reading) return handle->left <= 0 && !(handle->stream = next_extent(handle->reading, &handle->left));
  return ungetc(getc(handle->stream), handle->stream) == EOF && !ferror(handle->stream);
}

static int next_in_stream(Handle *handle, Record *found) {
  unsigned char descriptor[RDW];
  if (has_ended(handle)) return AT_END;
  if (handle->variable) read_bytes(handle, descriptor, RDW);
  handle->last_length = handle->variable ? (descriptor[0] << 8 | descriptor[1]) - RDW : handle->room;
  handle->left -= handle->last_length + (handle->variable ? RDW : 0);
  *found = (Record){handle->place, handle->last_length};
  read_bytes(handle, found->data, found->length);
  return OK;
}

/* Moves what was read to the record area. */
static int deliver(cob_file *file, int status, Record found) {
  Handle *handle = file->file;
  if (is_relative(file)) status = relative_found(file, status, &found);
  handle->just_read = status < AT_END;
  handle->lost = status >= AT_END;
  if (status >= AT_END) return status;
  found = from_stored(file, handle, found);
  handle->records++;
  while (handle->padded && found.length > file->record_max && found.data[found.length - 1] == ' ') found.length--;
  const size_t length = found.length < file->record_max ? found.length : file->record_max;
  memcpy(file->record->data, found.data, length);
  /* READ INTO may move the whole area, where z/OS moves only the record and fills out with blanks. */
  memset(file->record->data + length, ' ', file->record_max - length);
  file->record->size = handle->padded ? file->record_max : length;
  if (file->variable_record) cob_set_int(file->variable_record, length);
  return found.length > file->record_max || (!handle->padded && length < file->record_min) ? WRONG_LENGTH : status;
}

static int is_readable(const Handle *handle) {
  return handle && (handle->mode == COB_OPEN_INPUT || handle->mode == COB_OPEN_I_O);
}

void jobstream_read_next(cob_file *file, cob_field *status, const int options) {
  Handle *handle = file->file;
  Record found = {0};
  if (options & COB_READ_PREVIOUS) abend("U4038", "READ PREVIOUS is not supported");
  if (!is_readable(handle)) return set_status(file, status, NOT_INPUT);
  const int outcome = handle->lost ? NO_NEXT : handle->cluster ? keyed_next(handle, &found) : next_in_stream(handle, &found);
  set_status(file, status, deliver(file, outcome, found));
}

/* What holds the key that a statement asks for. */
static const unsigned char *wanted_by(const cob_file *file) {
  return is_relative(file) ? relative_wanted(file) : to_stored(file, (Record){file->record->data, file->record_max}).data;
}

/* START may name the leading part of a key. */
static int key_number(const cob_file *file, const cob_field *key) {
  int leading = 0;
  for (int index = file->nkeys - 1; index >= 0; index--) {
    if (file->keys[index].field->data != key->data) continue;
    if (file->keys[index].field->size == key->size) return index;
    leading = index;
  }
  return leading;
}

void jobstream_read(cob_file *file, cob_field *key, cob_field *status, const int options) {
  Record found = {0};
  if (!key || !is_readable(file->file)) return jobstream_read_next(file, status, options);
  const int outcome = keyed_read(file->file, key_number(file, key), wanted_by(file), &found);
  set_status(file, status, deliver(file, outcome, found));
}

void jobstream_start(cob_file *file, const int relation, cob_field *key, cob_field *size, cob_field *status) {
  Handle *handle = file->file;
  if (!is_readable(handle)) return set_status(file, status, NOT_INPUT);
  if (relation != COB_EQ && relation != COB_GT && relation != COB_GE) abend("U4038", "START is supported only with =, > and >=");
  const size_t length = is_relative(file) ? LONGEST_RECORD : size ? (size_t)cob_get_int(size) : key->size;
  const int outcome = keyed_start(handle, key_number(file, key), wanted_by(file), length, relation);
  handle->just_read = 0;
  handle->lost = outcome != OK;
  set_status(file, status, outcome);
}

/* A fixed record is always written whole, whichever of its descriptions the statement names. */
static Record record_of(const cob_file *file, const cob_field *named) {
  const Handle *handle = file->file;
  if (file->variable_record) return (Record){file->record->data, cob_get_int(file->variable_record)};
  return (Record){file->record->data, handle->padded || handle->varies ? named->size : file->record_max};
}

int write_record(cob_file *file, Record record, int options, int *at_footing) {
  Handle *handle = file->file;
  const int in_sequence = file->access_mode == COB_ACCESS_SEQUENTIAL;
  handle->just_read = 0;
  if (handle->mode == COB_OPEN_INPUT || (handle->mode == COB_OPEN_I_O && in_sequence)) return NOT_OUTPUT;
  while (handle->padded && record.length > handle->room && record.data[record.length - 1] == ' ') record.length--;
  if (record.length > file->record_max || record.length + (handle->control == ADDED_CONTROL) > handle->room) return BAD_LENGTH;
  if (file->variable_record && record.length < file->record_min) return BAD_LENGTH;
  record = to_stored(file, record);
  const int outcome = is_relative(file) ? relative_write(file, record) : handle->cluster ? keyed_write(handle, record, in_sequence) : OK;
  if (!handle->cluster) *at_footing = print_record(file, record, options);
  if (outcome < AT_END && handle->mode != COB_OPEN_I_O) handle->records++;
  return outcome;
}

void jobstream_write(cob_file *file, cob_field *named, const int options, cob_field *status, const unsigned int checks_page) {
  int at_footing = 0;
  set_status(file, status, file->file ? write_record(file, record_of(file, named), options, &at_footing) : NOT_OUTPUT);
  if (at_footing && checks_page) cob_set_exception(COB_EC_I_O_EOP);
}

/* What REWRITE and DELETE both need. */
static int check_update(cob_file *file) {
  Handle *handle = file->file;
  if (!handle || handle->mode != COB_OPEN_I_O) return NOT_I_O;
  const int was_read = handle->just_read;
  handle->just_read = 0;
  return file->access_mode == COB_ACCESS_SEQUENTIAL && !was_read ? NOT_READ : OK;
}

static int rewrite_record(cob_file *file, Record record) {
  Handle *handle = file->file;
  if (handle->cluster && record.length > handle->room) return BAD_LENGTH;
  record = to_stored(file, record);
  if (is_relative(file)) return relative_rewrite(file, record);
  if (handle->cluster) return keyed_rewrite(handle, record, file->access_mode == COB_ACCESS_SEQUENTIAL);
  if (record.length != handle->last_length) return BAD_LENGTH;
  fseek(handle->stream, -(long)record.length, SEEK_CUR);
  put_record(handle->stream, 0, record.data, record.length);
  if (fflush(handle->stream)) abend("SB37", "the disk is full");
  handle->changed = 1;
  return OK;
}

void jobstream_rewrite(cob_file *file, cob_field *named, const int options, cob_field *status) {
  const int refusal = check_update(file);
  set_status(file, status, refusal ? refusal : rewrite_record(file, record_of(file, named)));
}

void jobstream_delete(cob_file *file, cob_field *status) {
  const int refusal = check_update(file);
  set_status(file, status, refusal ? refusal : keyed_delete(file->file, wanted_by(file), file->access_mode == COB_ACCESS_SEQUENTIAL));
}

/* ACCEPT fills its item from as many cards of SYSIN as that takes, and leaves it alone when there are none. */
void jobstream_accept(cob_field *field) {
  static Handle *sysin;
  /* STOP with a literal waits for the operator, and here goes straight on. */
  if (!field) return;
  if (!sysin) {
    ask("OPEN\tassigned=SYSIN\tprogram=\tfile=SYSIN\tmode=%d\torganization=%d\tshortest=0\tlongest=80\toptional=0\tkeys=\tfilled=",
        COB_OPEN_INPUT, COB_ORG_LINE_SEQUENTIAL);
    if (answer_number("status") != OK) abend("U4038", "ACCEPT could not open SYSIN");
    sysin = take_up(NULL, COB_OPEN_INPUT, 0);
  }
  Record card;
  for (size_t filled = 0; filled < field->size && next_in_stream(sysin, &card) == OK; filled += card.length) {
    card = from_stored(NULL, sysin, card);
    const size_t left = field->size - filled;
    memcpy(memset(field->data + filled, ' ', left), card.data, card.length < left ? card.length : left);
    sysin->records++;
  }
}
