/* The USING and GIVING files of a SORT or a MERGE. */
#include "runtime.h"
#include <stdarg.h>

static void check_sort_file(const cob_file *file) {
  if (file->file_status[0] > '1') abend("U4038", "SORT or MERGE met status %.2s on %s", file->file_status, file->select_name);
}

void jobstream_file_sort_using(cob_file *sort, cob_file *input) {
  jobstream_open(input, COB_OPEN_INPUT, 0, NULL);
  check_sort_file(input);
  const int number = next_sort_input();
  for (jobstream_read_next(input, NULL, 0); input->file_status[0] == '0'; jobstream_read_next(input, NULL, 0))
    sort_record(sort, (Record){input->record->data, input->record->size}, number);
  check_sort_file(input);
  jobstream_close(input, NULL, COB_CLOSE_NORMAL, 0);
}

void jobstream_file_sort_giving(cob_file *sort, const size_t count, ...) {
  cob_file *outputs[count];
  va_list given;
  va_start(given, count);
  for (size_t index = 0; index < count; index++) {
    jobstream_open(outputs[index] = va_arg(given, cob_file *), COB_OPEN_OUTPUT, 0, NULL);
    check_sort_file(outputs[index]);
  }
  va_end(given);
  for (Record sorted; (sorted = sorted_record(sort)).data;) {
    for (size_t index = 0; index < count; index++) {
      cob_file *output = outputs[index];
      const size_t length = output->record_max < sorted.length ? output->record_max : sorted.length;
      const size_t kept = !((Handle *)output->file)->varies ? output->record_max : length > output->record_min ? length : output->record_min;
      int at_footing;
      memcpy(output->record->data, sorted.data, length);
      memset(output->record->data + length, ' ', output->record_max - length);
      set_status(output, NULL, write_record(output, (Record){output->record->data, kept}, 0, &at_footing));
      check_sort_file(output);
    }
  }
  for (size_t index = 0; index < count; index++) jobstream_close(outputs[index], NULL, COB_CLOSE_NORMAL, 0);
}
