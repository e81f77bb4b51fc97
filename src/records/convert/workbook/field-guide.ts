/** The sheet that tells whoever fills in a workbook what each column takes. */
import { count } from '../../../common/wording.js';
import { columnsOf, describeField, FILLER, type Field, isNumeric, pathOf } from '../../layout/field.js';
import { codesInWords, nameInWords } from '../../layout/meanings.js';
import type { Column, Slot } from '../csv/columns.js';
import { TEXT, type WorkbookWriter } from './workbook-writer.js';

const HEADINGS = { Field: 28, Meaning: 50, Takes: 50, Codes: 50, 'Only for': 50, 'On the card': 32 };
/** A cell holds 32,767 characters. */
const LONGEST_CELL = 32_000;

function meaning(field: Field): string {
  if (field.remark) return field.remark;
  const groups = pathOf(field).filter((each) => each !== field && each.name !== FILLER);
  return [...groups, field].map(({ name }) => nameInWords(name)).join(': ');
}

function kindOf(field: Field): string {
  const { digits, scale, signed, date, kind, length } = field;
  if (date) return `A date${date.includes('YYYY') ? '' : ' from 1950 to 2049'}, or its digits as ${date}`;
  if (!isNumeric(field)) {
    const size = count(kind === 'national' ? length / 2 : length, 'character');
    return field.zeroFill ? `A code of ${size}; leading zeros may be left out` : `Text of up to ${size}`;
  }
  if (kind === 'float' || kind === 'edited') return 'A number';
  const size =
    scale > 0
      ? `A number of up to ${count(Math.max(0, digits - scale), 'digit')} and ${count(scale, 'decimal')}`
      : `A whole number of up to ${count(digits - scale, 'digit')}`;
  return `${size}, ${signed ? 'which may be' : 'not'} negative`;
}

function guideRow(name: string, { field, shift }: Slot): string[] {
  return [
    name,
    meaning(field),
    [kindOf(field), ...field.also].join('; or '),
    codesInWords(field).join('; '),
    pathOf(field)
      .flatMap(({ when }) => when?.text ?? [])
      .join('; '),
    `${columnsOf({ offset: field.offset + shift, length: field.length })}, ${describeField(field)}`,
  ];
}

/** A column that several types of card share has a row for each. */
export function writeGuide(writer: WorkbookWriter, columns: readonly Column[]): void {
  writer.startSheet(Object.entries(HEADINGS).map(([heading, width]) => ({ heading, width, style: TEXT })));
  for (const { name, slots } of columns)
    for (const slot of slots)
      writer.addRow(
        guideRow(name, slot).map((text) => {
          const fitted = text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text;
          return text === '' ? undefined : { text: fitted, style: TEXT };
        }),
      );
}
