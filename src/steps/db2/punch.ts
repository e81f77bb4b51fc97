/** Writes the statements that a program makes for a later step. */
import { UserError } from '../../common/errors.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { CARD } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { allText } from '../files/known-columns.js';
import { writeRecords } from '../files/record-files.js';

/** As card images. */
export function punch(step: DdStep, dd: string, lines: readonly string[]): void {
  const format = { ...CARD, encoding: step.pageFor(dd) };
  const long = lines.find(({ length }) => length > 72);
  if (long) throw new UserError({ code: 'RECORD_TOO_LONG', message: `${long.trim()} does not fit on a card of ${dd}` });
  const sink = step.sink(dd, { format, columns: allText(format) });
  writeRecords(sink, (writer) => {
    for (const line of lines) writer.write(codePage(format.encoding).encode(line));
  });
  sink.finish();
}
