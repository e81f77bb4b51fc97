/**
 * Joins the C that GnuCOBOL writes for a program to our run time. Calls are turned aside by macros, and the one
 * pattern that is patched is counted, so a compiler that writes other code is refused and never half obeyed.
 */
import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../common/errors.js';
import { unitsOf } from './bytes/units.js';
import { compilerVersion } from './cobc.js';
import { DIGITS_FUNCTION } from './dialect/functions.js';
import { outlinesOf } from './dialect/outline.js';
import { ADDRESS_FUNCTION } from './dialect/pointers.js';
import type { CobolOptions } from './options.js';

/** The calls of GnuCOBOL's library that go to runtime/ in its place. runtime/program.h has more. */
export const REDIRECTED = [
  'open close read read_next start write rewrite delete accept display stop_run',
  'file_sort_using file_sort_giving',
  'cmp file_sort_init_key file_sort_options table_sort table_sort_init table_sort_init_key intr_ord intr_char',
  'move move_ibm put_indirect_field get_indirect_field get_int get_llint set_int cmp_llint is_numeric',
  'add sub mul div div_quotient div_remainder',
  'decimal_set_field decimal_add decimal_sub decimal_mul decimal_div decimal_pow',
  'decimal_cmp decimal_get_field decimal_pop',
  'call_field resolve_cobol cancel cancel_field',
  'accept_date accept_date_yyyymmdd accept_day accept_day_yyyyddd accept_day_of_week accept_time',
  'intr_current_date intr_seconds_past_midnight',
  'string_init unstring_init unstring_into unstring_tallying',
  'inspect_init inspect_init_converting inspect_start inspect_before inspect_after inspect_characters inspect_all',
  'inspect_leading inspect_first inspect_trailing inspect_converting inspect_finish',
  'intr_numval intr_numval_c intr_numval_f intr_test_numval intr_test_numval_c intr_random',
].flatMap((calls) => calls.split(' '));

/** The compiler clears an INITIAL program's RETURN-CODE just before it returns it. */
const LOST_CODE = /\/\* CANCEL for INITIAL program \*\/\s*(.*;)\s*\/\* Program return \*\/\s*return (.*);/g;

function unforeseen(name: string, what: string): UserError {
  return new UserError({
    code: 'UNSUPPORTED_COMPILER',
    message: `GnuCOBOL ${compilerVersion()} compiled ${name} in a way that is not known here: ${what}`,
    remedy: 'Use GnuCOBOL 3.1.2 or 3.2 as it was released.',
  });
}

const isInitial = ({ head }: { head: readonly { text: string }[] }): boolean =>
  head.slice(0, 7).some(({ text }) => text === 'INITIAL');

/** `text` is the COBOL that `c` was made from. */
export function withReturnCodeKept(c: string, { name, text }: { name: string; text: string }): string {
  let patched = 0;
  const result = c.replace(LOST_CODE, (_, cancel: string, code: string) => {
    patched++;
    return `{ const int code = ${code}; ${cancel} return code; }`;
  });
  const wanted = outlinesOf(text).filter(isInitial).length;
  if (patched !== wanted) throw unforeseen(name, `${patched} of its ${wanted} INITIAL programs end as expected`);
  return result;
}

/** In a program that declares an alphabet, the compiler compares only zoned numbers by their bytes, and never text. */
const declaresAlphabets = (text: string): boolean =>
  unitsOf(text).every(({ container, head }) => container || head.some((word) => word.text === 'ALPHABET'));

/** By their names in runtime/operands.h. */
const AT_RUN_TIME: Readonly<Record<string, keyof CobolOptions>> = {
  TRUNC_OPT: 'trustedBinary',
  NO_ZWB: 'keepsSigns',
  DYNAM: 'dynamicCalls',
  ARITH_EXTEND: 'extendedArithmetic',
};

/** Changes program.c and its header in `folder`. */
export function joinToRuntime(folder: string, module: { name: string; text: string; options?: CobolOptions }): void {
  const { name, text, options = {} } = module;
  const path = join(folder, 'program.c');
  const c = readFileSync(path, 'latin1');
  const included = c.indexOf('#include "program.c.h"');
  if (included < 0 || c.slice(0, included).includes('{')) throw unforeseen(name, 'its code does not follow its header');
  writeFileSync(path, withReturnCodeKept(c, module), 'latin1');
  const chosen = Object.entries(AT_RUN_TIME).map(([macro, option]) => (options[option] ? macro : '0'));
  const lines = [
    `#define JOBSTREAM_OPTIONS (${chosen.join(' | ')})`,
    ...(declaresAlphabets(text) ? ['#undef memcmp', '#define memcmp jobstream_compare_digits'] : []),
    ...(text.includes(ADDRESS_FUNCTION) ? ['#define JOBSTREAM_ADDRESSES'] : []),
    ...(text.includes(DIGITS_FUNCTION) ? ['#define JOBSTREAM_DIGITS'] : []),
    '#include "program.h"',
  ];
  appendFileSync(`${path}.h`, `\n${lines.join('\n')}\n`);
}
