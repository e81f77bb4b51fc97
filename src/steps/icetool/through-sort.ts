/** Has the sort bring an operator its input, sorted and selected, and deliver its output. */
import { UserError } from '../../common/errors.js';
import type { RecordWriter } from '../../records/files/record-writer.js';
import type { Cards } from '../../sort/language/cards.js';
import { readField } from '../../sort/plan/field-operands.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { writeRecords } from '../files/record-files.js';
import { outputTo, type Sorting, sortFiles, sortInput, workOutput } from '../sort/sort-utility.js';
import { operandsOf, outfilNames, ownCards, statementsOf } from '../sort/statements.js';
import type { Operator } from './operators.js';
import { isHex, type Reading, Records } from './records.js';

/** The sort that an operator called has failed, and said why. */
export class SortFailure extends Error {}

/** Records that only the operator reads again. */
export function workFile(step: DdStep, like: Source, write: (writer: RecordWriter) => void): Source {
  const path = step.newFile();
  writeRecords({ ...like, path }, write);
  return { ...like, paths: [path] };
}

export function usingCards(step: DdStep, operator: Operator): Cards | undefined {
  if (!operator.has('USING')) return undefined;
  const name = `${operator.need('USING')}CNTL`;
  step.dd(name);
  return step.cards(name);
}

/** Only the wanted statements. The rest are blanked, so that lines keep their numbers. */
export function statementsIn(cards: Cards | undefined, wanted: (name: string, index: number) => boolean): Cards {
  if (!cards) return ownCards('', 'TOOLIN');
  const statements = statementsOf(cards);
  const lines = cards.text.split('\n').map((line, row) => {
    const owner = statements.findLast(({ at }) => (at.line ?? 0) <= cards.line + row);
    return owner && wanted(owner.name, statements.indexOf(owner)) ? line : '';
  });
  return { ...cards, text: lines.join('\n') };
}

export async function sorting(
  step: DdStep,
  operator: Operator,
  work: Sorting,
): Promise<Readonly<Record<string, number>>> {
  const before = step.messages.length;
  const { rc, records } = await sortFiles(step, work).catch((error: unknown) => {
    throw error instanceof UserError ? new SortFailure(error.message) : error;
  });
  if (rc >= 16) throw new SortFailure(step.messages.splice(before).join('\n'));
  operator.raise(rc);
  return records;
}

export const inputOf = (step: DdStep, operator: Operator, name = operator.need('FROM')): Promise<Source> =>
  sortInput(step, name, operator.names('TO')[0], operator.names('VSAMTYPE')[0] === 'V');

/** These options are about what is written, so they wait for the operator's last sort. */
const OF_OUTPUT = /^(NULLOUT=|PAD=|TRUNC=|(NO)?VLLONG$|(NO)?RESET$)/i;

/** Records after USING's statements, other than OUTFIL. `order` holds unless those statements have a SORT. */
export async function passed(
  step: DdStep,
  operator: Operator,
  source: Source,
  order = ' OPTION COPY',
): Promise<{ source: Source; read: number }> {
  const control = statementsIn(usingCards(step, operator), (name) => name !== 'OUTFIL');
  const own = `${hasOrder(control) ? '' : order}\n OPTION NULLOUT=RC0`;
  const results: Source[] = [];
  const records = await sorting(step, operator, {
    control,
    cards: { DFSPARM: ownCards(own, operator.at.file) },
    inputs: { SORTIN: source },
    outputs: { SORTOUT: workOutput(step, results, source.label) },
  });
  return { source: results[0] ?? source, read: records.SORTIN ?? 0 };
}

export const hasOrder = (cards: Cards | undefined): boolean =>
  operandsOf(statementsOf(cards), 'SORT', 'MERGE').some((operand) => /^FIELDS=(?!\(?COPY\b)/.test(operand));

export function orderByFields(step: Reading, operator: Operator, source: Source): string {
  // The fields lie in the records as INREC leaves them, so their bounds are the sort's to check.
  const wide = new Records(step, { ...source, format: { ...source.format, lrecl: 32_760 } });
  const keys = operator.all('ON').flatMap((operands) => {
    if (operands.word() === 'VALCNT') return [];
    const field = isHex(operands) ? { ...readField(operands, wide.scope), format: 'BI' } : wide.value(operands).field;
    return field ? `${field.offset + 1},${field.length},${field.format},A` : '1,2,BI,A';
  });
  if (keys.length === 0) throw operator.fault(`${operator.name} needs ON`);
  return ` SORT FIELDS=(${keys.join(',\n   ')})\n OPTION ${operator.has('UZERO') ? 'NOSZERO' : 'SZERO'}`;
}

/** The input after USING's statements, other than OUTFIL. With `sorted` it is in the order of the ON fields. */
export async function prepared(step: DdStep, operator: Operator, sorted: boolean): Promise<Records> {
  const input = await inputOf(step, operator);
  if (!operator.has('USING') && !sorted) return new Records(step, input);
  const { source, read } = await passed(
    step,
    operator,
    input,
    sorted ? orderByFields(step, operator, input) : undefined,
  );
  step.count(operator.need('FROM'), read);
  return new Records(step, source);
}

/** Copies records to the DDs of TO or DISCARD, through those of USING's OUTFIL statements that are for that side. */
export async function deliver(
  step: DdStep,
  operator: Operator,
  source: Source,
  side: 'TO' | 'DISCARD' = 'TO',
): Promise<void> {
  const using = usingCards(step, operator);
  const statements = statementsOf(using);
  const [discard = ''] = operator.names('DISCARD');
  const control = statementsIn(
    using,
    (name, index) =>
      name === 'OUTFIL' && outfilNames(statements.slice(index, index + 1)).includes(discard) === (side === 'DISCARD'),
  );
  const options = operandsOf(statements, 'OPTION').filter(
    (option) => OF_OUTPUT.test(option) && (side === 'TO' || !/^NULLOUT/i.test(option)),
  );
  const named = outfilNames(statementsOf(control));
  const [main, ...others] = operator.names(side).filter((name) => !named.includes(name));
  const own = [
    ...['COPY', ...options].map((each) => ` OPTION ${each}`),
    ...others.map((name) => ` OUTFIL FNAMES=${name}`),
  ];
  await sorting(step, operator, {
    control,
    cards: { DFSPARM: ownCards(own.join('\n'), 'TOOLIN') },
    inputs: { SORTIN: source },
    outputs: outputsOf(step, [...named, ...others], main),
  });
}

/** `main` is the DD that stands for SORTOUT. */
function outputsOf(step: DdStep, names: readonly string[], main: string | undefined): Sorting['outputs'] {
  const outputs = Object.fromEntries(names.map((name) => [name, outputTo(step, name)]));
  return main ? { ...outputs, SORTOUT: outputTo(step, main) } : outputs;
}
