/** DATASORT, SUBSET and RESIZE, which go by where a record stands in its file. */
import { count } from '../../common/wording.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { bytesIn } from '../../records/files/cursor.js';
import { checkFormat, dataLength, LONGEST_RECORD } from '../../records/files/format.js';
import { type Columns, columnsAt, eitherOf, TEXT } from '../../records/layout/columns.js';
import { controlError } from '../files/control-cards.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { readerOf, recordsIn } from '../files/record-files.js';
import type { Operator } from './operators.js';
import { deliver, hasOrder, inputOf, passed, usingCards, workFile } from './through-sort.js';

/** Each is overwritten by the next. */
function* recordsOf(source: Source): Generator<Buffer> {
  const reader = readerOf(source);
  try {
    while (reader.next()) yield bytesIn(reader);
  } finally {
    reader.close();
  }
}

/** Records are numbered from 1. */
function chosen(step: DdStep, source: Source, takes: (number: number) => boolean): Source {
  return workFile(step, source, (writer) => {
    let number = 0;
    for (const record of recordsOf(source)) if (takes(++number)) writer.write(record);
  });
}

async function countedInput(step: DdStep, operator: Operator): Promise<Source> {
  const source = await inputOf(step, operator);
  step.count(operator.need('FROM'), recordsIn(source));
  return source;
}

const afterUsing = async (step: DdStep, operator: Operator, source: Source): Promise<Source> =>
  operator.has('USING') ? (await passed(step, operator, source)).source : source;

/** How many records the operands mean at each end of the file. */
function endsOf(operator: Operator): { first: number; last: number } {
  const amountOf = (name: string | undefined): number => (name ? operator.amount(name, 1) : 0);
  return { first: amountOf(operator.oneOf('HEADER', 'FIRST')), last: amountOf(operator.oneOf('TRAILER', 'LAST')) };
}

/** Headers and trailers pass by INCLUDE, OMIT, INREC, the sort and SUM. OUTFIL sees them all. */
export async function datasort(step: DdStep, operator: Operator): Promise<void> {
  const { first, last } = endsOf(operator);
  operator.need('TO');
  operator.need('USING');
  if (first + last === 0) throw operator.fault('DATASORT needs HEADER or TRAILER');
  if (!hasOrder(usingCards(step, operator))) throw operator.fault('DATASORT needs a SORT statement');
  const input = await countedInput(step, operator);
  const lastDetail = Math.max(first, recordsIn(input) - last);
  const unsorted = chosen(step, input, (number) => number > first && number <= lastDetail);
  const { source: details } = await passed(step, operator, unsorted);
  const isFixed = input.format.recfm === 'FB';
  const lrecl = isFixed ? details.format.lrecl : Math.max(details.format.lrecl, input.format.lrecl);
  const format = { ...details.format, lrecl };
  const room = dataLength(format);
  const { space } = codePage(format.encoding);
  const headers = chosen(step, input, (number) => number <= first);
  const trailers = chosen(step, input, (number) => number > lastDetail);
  let cut = 0;
  const columns = eitherOf(details.columns ?? '', input.columns ?? '').slice(0, room);
  const all = workFile(step, { ...details, format, columns }, (writer) => {
    for (const part of [headers, details, trailers]) {
      for (const record of recordsOf(part)) {
        if (record.length > room && record.subarray(room).some((byte) => byte !== space)) cut++;
        writer.write(record, 0, Math.min(room, record.length));
      }
    }
  });
  if (cut > 0)
    step.messages.push(`DATASORT cut ${count(cut, 'header or trailer', 'headers and trailers')} to ${room} bytes`);
  await deliver(step, operator, all);
}

/** RRN(q), RRN(q,r) in either order, and RRN(q,*). */
function rangesOf(operator: Operator): { from: number; to: number }[] {
  return operator.operands
    .filter(({ name }) => name === 'RRN')
    .map(({ text, at }) => {
      const [, one, other = one] = /^\+?(0*[1-9]\d{0,14})(?:,\+?(0*[1-9]\d{0,14}|\*))?$/.exec(text) ?? [];
      if (!one) throw controlError(at, `RRN takes (q), (q,r) or (q,*) with record numbers from 1, not (${text})`);
      const ends = [Number(one), other === '*' ? Number.POSITIVE_INFINITY : Number(other)];
      return { from: Math.min(...ends), to: Math.max(...ends) };
    });
}

export async function subset(step: DdStep, operator: Operator): Promise<void> {
  const keeps = operator.needOneOf('KEEP', 'REMOVE') === 'KEEP';
  const ofInput = operator.needOneOf('INPUT', 'OUTPUT') === 'INPUT';
  const { first, last } = endsOf(operator);
  const ranges = rangesOf(operator);
  if (first + last + ranges.length === 0) throw operator.fault('SUBSET needs HEADER, TRAILER or RRN');
  if (!operator.has('DISCARD')) operator.need('TO');
  else if (ofInput && hasOrder(usingCards(step, operator)))
    throw operator.fault('SUBSET cannot sort when it has both INPUT and DISCARD');
  const input = await countedInput(step, operator);
  const numbered = ofInput ? input : await afterUsing(step, operator, input);
  const size = recordsIn(numbered);
  const meets = (number: number): boolean =>
    number <= first || number > size - last || ranges.some(({ from, to }) => number >= from && number <= to);
  for (const side of ['TO', 'DISCARD'] as const) {
    if (!operator.has(side)) continue;
    const part = chosen(step, numbered, (number) => (meets(number) === keeps) === (side === 'TO'));
    await deliver(step, operator, ofInput ? await afterUsing(step, operator, part) : part, side);
  }
}

/** Which bytes of the new records are text, so that later steps rank and convert them rightly. */
function resizedColumns({ columns, format }: Source, lrecl: number): Columns {
  const own = columnsAt(columns, 0, format.lrecl);
  if (own.length < lrecl) return own.repeat(Math.floor(lrecl / own.length)).padEnd(lrecl, TEXT);
  const pieces = Array.from({ length: Math.ceil(own.length / lrecl) }, (_, index) =>
    own.slice(index * lrecl, (index + 1) * lrecl),
  );
  return pieces.reduce(eitherOf);
}

/** Whole records are joined, or each is broken up. What is left of a new record is blank. */
export async function resize(step: DdStep, operator: Operator): Promise<void> {
  operator.need('TO');
  operator.need('TOLEN');
  const lrecl = operator.amount('TOLEN', 0, LONGEST_RECORD);
  const source = await afterUsing(step, operator, await countedInput(step, operator));
  const { recfm, lrecl: before, encoding } = source.format;
  if (recfm !== 'FB') throw operator.fault(`RESIZE needs fixed records, and those of ${source.label} are variable`);
  if (lrecl === before) throw operator.fault(`TOLEN must differ from the ${before} bytes that the records have`);
  const shape = {
    ...source,
    format: checkFormat({ lrecl, encoding }),
    layout: undefined,
    asa: undefined,
    columns: resizedColumns(source, lrecl),
  };
  const resized = workFile(step, shape, (writer) => {
    const joined = Buffer.alloc(lrecl);
    let filled = 0;
    for (const record of recordsOf(source)) {
      if (before > lrecl) {
        for (let start = 0; start < before; start += lrecl) writer.write(record.subarray(start, start + lrecl));
        continue;
      }
      filled += record.copy(joined, filled);
      if (filled + before <= lrecl) continue;
      writer.write(joined, 0, filled);
      filled = 0;
    }
    if (filled > 0) writer.write(joined, 0, filled);
  });
  await deliver(step, operator, resized);
}
