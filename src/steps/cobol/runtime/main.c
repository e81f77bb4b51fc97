/* Starts a program as z/OS does, and reports how it ended. Arguments: its name, its PARM, and the modules to load. */
#include "bytes.h"
#include "numbers.h"
#include <dlfcn.h>

const unsigned char *ebcdic_ranks;

void jobstream_stop_run(const int code) {
  close_files();
  save_clusters();
  if (fflush(NULL)) abend("SB37", "the disk is full");
  ask("END\tcode=%d", code & 4095);
  _Exit(0);
}

/* See dialect/transfers.ts. A called program returns from there. */
void JOBSTREAM_PAST_END(void) {
  const cob_module *module = cob_get_global_ptr()->cob_current_module;
  if (!module->next) abend("U4038", "IGZ0037S %s ran past its last statement: end it with GOBACK or STOP RUN", module->module_name);
}

/* Binary items that were received BY VALUE come in the machine's byte order. */
void JOBSTREAM_RECEIVED(void) {
  for (int number = 1; __BYTE_ORDER__ != __ORDER_BIG_ENDIAN__ && number <= cob_get_num_params(); number++) {
    unsigned char *low = cob_get_param_data(number), *high = low + cob_get_param_size(number) - 1;
    for (unsigned char byte; low < high; low++, high--) byte = *low, *low = *high, *high = byte;
  }
}

/* A user abend's code is the low 12 bits of the first parameter. */
static int user_abend(const char *service, const void *number) {
  char code[8];
  const int given = cob_get_global_ptr()->cob_call_params > 0 && number;
  sprintf(code, "U%04d", given ? (int)(cob_get_s64_param(1) & 4095) : 0);
  abend(code, "the program called %s", service);
}

int CEE3ABD(const void *code) { return user_abend("CEE3ABD", code); }
int CEE3AB2(const void *code) { return user_abend("CEE3AB2", code); }
int ILBOABN0(const void *code) { return user_abend("ILBOABN0", code); }

int main(int count, char **arguments) {
  static unsigned char parm[2 + LONGEST_RECORD];
  if (count < 4) return 1;
  static unsigned char ranks[256];
  read_hex(getenv("JOBSTREAM_RANKS"), ranks, 256);
  ebcdic_ranks = ranks;
  start_numbers();
  const size_t length = strlen(arguments[2]) / 2;
  parm[0] = length >> 8;
  parm[1] = length & 255;
  memset(parm + 2, ' ', LONGEST_RECORD);
  read_hex(arguments[2], parm + 2, length);

  cob_init(1, arguments);
  read_areas(getenv("JOBSTREAM_AREAS"));
  for (int index = 3; index < count; index++)
    if (!dlopen(arguments[index], RTLD_LAZY | RTLD_GLOBAL)) abend("S806", "%s", dlerror());
  void *parameters[] = {parm};
  jobstream_stop_run(cob_call(arguments[1], 1, parameters));
}
