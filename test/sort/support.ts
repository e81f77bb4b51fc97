import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseLayout } from '../../src/records/layout/layout.js';
import { sortFiles } from '../../src/sort/sort-files.js';
import { scratchFolder } from '../support/command.js';

/** A Wednesday. */
const CLOCK = { date: '2024-02-28', time: '13:05:09.250' };

export { hex } from '../records/support.js';

/** Variable records, each with its descriptor word. */
export function variable(...records) {
  const framed = records
    .map((record) => Buffer.from(record, 'latin1'))
    .map((data) => [(data.length + 4) >> 8, (data.length + 4) & 255, 0, 0, ...data]);
  return Buffer.from(framed.flat());
}

/**
 * Sorts real files. An input is a list of lines, or a Buffer of records, or several of those by DD name.
 * Gives the outcome, `out` (SORTOUT's lines or bytes) and `files` (every output's).
 */
export async function sort(control, input, options = {}) {
  const { outputs = ['SORTOUT'], cards = {}, copybook, outputFormat = {} } = options;
  const named = Array.isArray(input) || Buffer.isBuffer(input) ? { SORTIN: input } : input;
  const isText = Array.isArray(Object.values(named)[0]);
  const each = (record, make) =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [name, make(value, name)]));
  const folder = scratchFolder(each(named, (data) => (isText ? data.map((line) => `${line}\n`).join('') : data)));
  const { recfm = isText ? 'TEXT' : 'FB', lrecl, encoding = 'latin1' } = options;
  const layout = copybook && parseLayout(copybook);
  const outcome = await sortFiles({
    keys: options.keys,
    cards: each({ SYSIN: control, ...cards }, (text, file) => text && { text, file, line: 1, column: 1 }),
    collate: options.collate ?? 'data',
    clock: CLOCK,
    inputs: each(named, (_, name) => ({ paths: [join(folder, name)], recfm, lrecl, encoding, layout })),
    outputs: Object.fromEntries(outputs.map((name) => [name, { path: join(folder, name), ...outputFormat }])),
    sources: [],
    scratch: folder,
    memory: options.memory,
  });
  const read = (name) => {
    const bytes = readFileSync(join(folder, name));
    return isText && !outputFormat.recfm ? bytes.toString().split('\n').slice(0, -1) : bytes;
  };
  const files = Object.fromEntries(outputs.map((name) => [name, read(name)]));
  return { ...outcome, files, out: files.SORTOUT };
}

/** The output of a copy with these further statements. */
export async function copy(statements, input, options) {
  return (await sort(` OPTION COPY\n ${statements}`, input, options)).out;
}

/** What one BUILD list makes of one line. */
export async function build(items, line, options) {
  return (await copy(`OUTREC BUILD=(${items})`, [line], options))[0];
}

/** The message with which a sort is refused. */
export function refusal(...given) {
  return sort(...given).then(
    () => 'It was not refused.',
    (error) => error.message,
  );
}
