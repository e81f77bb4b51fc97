/** Punches a table, of CSV or of a workbook, through a layout. Each row becomes one record, or the file is refused. */
import type { Place, Problem } from '../../../common/errors.js';
import { listOf, showRanges } from '../../../common/wording.js';
import { codePage } from '../../codecs/code-pages.js';
import type { RecordCursor } from '../../files/cursor.js';
import { type Field, isNumeric } from '../../layout/field.js';
import { Punch } from '../input/punch.js';
import { type NamedValuesShape, PunchedRecords } from '../input/punched-records.js';
import type { FieldOptions } from '../options.js';
import { type CellOptions, CellReader } from './cell-reader.js';
import { EMPTY_ROW, TOTALS_LABEL } from './cell-text.js';
import { addSlot, type Slots } from './columns.js';
import { type Binding, bindHeader, type Header, type Headings } from './header.js';
import { type Row, wasQuoted } from './rows.js';
import { Survey } from './survey.js';
import { UnknownColumns } from './unknown-columns.js';

export type TableOptions = FieldOptions & CellOptions;

export interface Table<Own extends Row = Row> {
  readonly header: Header;
  readonly headings: Headings;
  readonly headerAt: Place;
  /** As a line of CSV. */
  readonly headerText: string;
  /** Those under the header, in batches. It is called twice. */
  rows(): AsyncIterable<Own[]>;
  placeOf(row: Own, index?: number): Place;
  /** What is wrong with a whole row that only this kind of file can have wrong. */
  faultOf(row: Own, survey: Survey, unknown: UnknownColumns): Problem | undefined;
  notes(survey: Survey): string[];
}

function notARecord(row: Row, { headings, delimiter }: Header, survey: Survey): Omit<Problem, 'at'> | undefined {
  const { cells } = row;
  if (cells.every((cell, index) => cell === (headings[index] ?? '')))
    return { code: 'BAD_ROW', message: 'the header is repeated here', remedy: 'Remove the row.' };
  const label = cells.find(Boolean) ?? '';
  const couldBeTotals = row.line === survey.lastLine || cells.includes('');
  if (couldBeTotals && TOTALS_LABEL.test(label) && !wasQuoted(row, cells.indexOf(label), delimiter))
    return {
      code: 'BAD_ROW',
      message: 'this looks like a row of totals, not a record',
      remedy: `Remove it, or put ${row.stored ? 'an apostrophe before' : 'quotes round'} ${label} if it is one.`,
    };
  return cells[0]?.startsWith('```')
    ? { code: 'BAD_ROW', message: 'this is a code fence, not a record', remedy: 'Remove the line.' }
    : undefined;
}

function slotsOf({ slots }: Binding): Slots {
  const byField: Slots = new Map();
  for (const [index, own] of slots.entries()) for (const { field, shift } of own) addSlot(byField, field, shift, index);
  return byField;
}

function leftBlank({ unslotted, defaulted }: Punch, { blankNumbers }: FieldOptions): string[] {
  const fields = [...unslotted];
  const isZeroed = (field: Field): boolean => blankNumbers === 'zero' && isNumeric(field);
  const note = (some: readonly Field[], fate: string): string[] => {
    const names = [...new Set(some.map(({ name, called }) => called ?? name))];
    return names.length > 0
      ? [`No column gives ${listOf(names)}, so ${names.length > 1 ? 'they were' : 'it was'} ${fate}.`]
      : [];
  };
  return [
    ...note(
      fields.filter((field) => !isZeroed(field)),
      'left blank',
    ),
    ...note(fields.filter(isZeroed), 'made zero'),
    ...note([...defaulted.keys()], "given the copybook's default"),
  ];
}

export async function* tableRecords<Own extends Row>(
  table: Table<Own>,
  { layout, format, notes, aside }: NamedValuesShape,
  options: TableOptions,
): AsyncGenerator<RecordCursor> {
  const { header, headerAt } = table;
  if (aside) aside.heading = table.headerText;
  const binding = bindHeader(headerAt, header, table.headings, options);
  const isFilled = (row: Row): boolean =>
    row.cells.some(Boolean) || (!options.deck && row.raw.replaceAll(',', '') === EMPTY_ROW);

  const survey = new Survey(binding.slots, header.delimiter);
  for await (const batch of table.rows()) for (const row of batch.filter(isFilled)) survey.add(row);

  const cells = new CellReader(layout, codePage(format.encoding), survey, header.delimiter, options);
  const punch = new Punch(
    layout,
    format.encoding,
    slotsOf(binding),
    (text, field, index) => cells.read(text, field, index),
    // On a card, a blank has a meaning of its own.
    { ...options, usesDefaults: !options.deck, hasAllSlots: true },
  );
  const records = new PunchedRecords(punch, format, aside);
  const unknown = new UnknownColumns(header, binding);
  const remarks: number[] = [];
  for await (const batch of table.rows()) {
    for (const row of batch.filter(isFilled)) {
      cells.row = row;
      unknown.add(row);
      const fault = table.faultOf(row, survey, unknown) ?? notARecord(row, header, survey);
      if (fault)
        records.refuse(row.raw, [[{ at: table.placeOf(row), ...fault }, fault.code === 'BAD_ROW' ? fault.remedy : '']]);
      else if (options.deck && unknown.hasNothingElse(row)) remarks.push(row.line);
      else
        records.add(
          row.cells,
          (index) => table.placeOf(row, index),
          () => row.raw,
        );
    }
    if (records.isFull) yield records.take();
  }
  notes.push(...unknown.settle(headerAt, [...punch.unslotted, ...punch.defaulted.keys()]));
  if (remarks.length > 0)
    notes.push(
      `No card was made of ${remarks.length > 1 ? 'rows' : 'row'} ${showRanges(remarks)}, where only columns that are left out are filled.`,
    );
  const last = records.finish(notes);
  if (punch.unslotted.size > 0) options.onMissingColumn?.();
  notes.push(...leftBlank(punch, options), ...table.notes(survey), ...cells.notes());
  yield last;
}
