/* Writes a sequential record, with the carriage control that ADVANCING and LINAGE ask for if its file is printed. */
#include "runtime.h"

static void put_line(Handle *handle, char control, Record record) {
  unsigned char *line = handle->place;
  const size_t start = handle->control == ADDED_CONTROL;
  const size_t length = handle->variable ? start + record.length : handle->room;
  memcpy(line + start, record.data, record.length);
  memset(line + start + record.length, stored_character(handle, ' '), length - start - record.length);
  if (handle->control != NO_CONTROL) line[0] = stored_character(handle, control);
  put_record(handle->stream, handle->variable, line, length);
}

/* Counts a line against LINAGE. Says whether it reached the footing, and sets `page` where it overflows. */
static int advance_linage(cob_linage *linage, int lines, int *page) {
  const int size = cob_get_int(linage->linage), counter = cob_get_int(linage->linage_ctr) + lines;
  const int overflows = !*page && counter > size;
  *page |= overflows;
  cob_set_int(linage->linage_ctr, *page ? 1 : counter);
  return overflows || (!*page && counter >= (linage->latfoot ? cob_get_int(linage->latfoot) : size));
}

/* ANSI control acts before a line is printed, so what BEFORE ADVANCING asks for is owed to the next line. */
int print_record(cob_file *file, Record record, int options) {
  Handle *handle = file->file;
  const int plain = !(options & (COB_WRITE_LINES | COB_WRITE_PAGE)) ||
                    (file->organization == COB_ORG_LINE_SEQUENTIAL && options == (COB_WRITE_BEFORE | COB_WRITE_LINES | 1));
  int page = (options & COB_WRITE_PAGE) != 0, lines = plain ? 1 : page ? 0 : options & COB_WRITE_MASK;
  const int at_footing = file->flag_select_features & COB_SELECT_LINAGE && advance_linage(file->linorkeyptr, lines, &page);
  const int before = !plain && options & COB_WRITE_BEFORE;
  int skip = handle->lines_owed + (before ? handle->records == 0 : lines);
  /* GnuCOBOL counts the channels of the carriage tape from 2. */
  const int channel = options & COB_WRITE_CHANNEL ? (options & COB_WRITE_MASK) - 2 : 0, skip_to = "123456789ABC"[channel % 12];
  const int new_page = page && !before ? skip_to : handle->page_owed;
  for (; handle->control != NO_CONTROL && !new_page && skip > 3; skip -= 3) put_line(handle, '-', (Record){&(unsigned char){stored_character(handle, ' ')}, 1});
  put_line(handle, new_page ? new_page : "+ 0-"[skip > 3 ? 3 : skip], record);
  handle->lines_owed = before ? lines : 0;
  handle->page_owed = before && page ? skip_to : 0;
  return at_footing;
}
