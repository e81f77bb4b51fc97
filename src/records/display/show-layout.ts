/** A layout's positions, for people and as data. */
import { printable } from '../../common/errors.js';
import { type Cell, table } from '../../common/table.js';
import { count, withCommas, wrapWords } from '../../common/wording.js';
import { describeField, type Field, isNumeric, pathOf, spanOf, type ValueRange } from '../layout/field.js';
import { fullName } from '../layout/field-names.js';
import type { Layout } from '../layout/layout.js';
import { codesInWords, codesOf } from '../layout/meanings.js';

export function lengthInWords({ root, length, minLength }: Layout): string {
  const varies = minLength < length && (root.varies || root.level === 0);
  return `${varies ? `${withCommas(minLength)} to ` : ''}${count(length, 'byte')}`;
}

function valuesInWords(values: readonly ValueRange[]): string {
  const show = ({ kind, value }: ValueRange['from']): string => {
    if (kind === 'number') return value;
    return `${kind === 'all' || kind === 'bytes' ? 'ALL ' : ''}${kind === 'hex' || kind === 'bytes' ? 'X' : ''}'${value}'`;
  };
  return values.map(({ from, thru }) => (thru ? `${show(from)} THRU ${show(thru)}` : show(from))).join(' ');
}

function remarksOn(field: Field): string {
  const { occurs, redefines, when, date } = field;
  const remarks = [
    field.called && `called ${field.called}`,
    field.level === 66 && 'renames',
    occurs && !occurs.dependingOn && `${occurs.max} times, to ${field.offset + spanOf(field)}`,
    occurs?.dependingOn && `${occurs.min} to ${occurs.max} times, by ${occurs.dependingOn.name}`,
    redefines && `redefines ${redefines.name}`,
    when && `when ${when.text}`,
    date && `date ${date}`,
    field.lineLength && `a line of ${field.lineLength}`,
    field.zeroFill && field.kind === 'text' && 'zero-filled',
    field.moves && 'moves',
  ];
  return remarks.filter(Boolean).join('; ');
}

const MEANING_WIDTH = 72;

/** Under each field, so that no line grows wider than a terminal. */
function meaningLines(field: Field, indent: number): string[] {
  const codes = field.codes.length > 0 ? codesInWords(field).map((code) => `  ${code}`) : [];
  const lines = [...(field.remark ? [field.remark] : []), ...codes];
  return lines.flatMap((line) => wrapWords(printable(line), MEANING_WIDTH)).map((line) => ' '.repeat(indent) + line);
}

export function layoutLines(layout: Layout): string[] {
  const rows = [...layout.fields, ...layout.renames].flatMap((field): { cells: Cell[]; field?: Field }[] => {
    const indent = '  '.repeat(pathOf(field).length - 1);
    const name = `${indent}${String(field.level).padStart(2, '0')} ${field.name}`;
    const conditions = field.conditions.map(({ name: own, values, remark }) => ({
      cells: [null, null, null, `${indent}  88 ${own}`, '', `${valuesInWords(values)}${remark ? `: ${remark}` : ''}`],
    }));
    const place = [field.offset + 1, field.offset + field.length, field.length];
    return [{ cells: [...place, name, describeField(field), remarksOn(field)], field }, ...conditions];
  });
  const [headings = '', ...lines] = table(
    ['FROM', 'TO', 'LENGTH', 'FIELD', 'PICTURE', 'NOTES'],
    rows.map(({ cells }) => cells),
  );
  const explained = rows.flatMap(({ field }, index) => [
    lines[index] ?? '',
    ...(field ? meaningLines(field, headings.indexOf('FIELD') + 2 * pathOf(field).length + 3) : []),
  ]);
  const moves = layout.fields.some((field) => field.moves);
  return [
    `${layout.name}: ${lengthInWords(layout)}`,
    '',
    headings,
    ...explained,
    ...(moves ? ['', 'A field that moves is shown where it lies when the tables before it are full.'] : []),
  ];
}

export function layoutFacts(layout: Layout): object {
  const fields = layout.fields.map((field) => ({
    name: field.name,
    called: field.called,
    path: fullName(field),
    level: field.level,
    kind: field.kind,
    column: field.offset + 1,
    length: field.length,
    picture: field.picture,
    ...(isNumeric(field) && field.kind !== 'float'
      ? { digits: field.digits, scale: field.scale, signed: field.signed }
      : {}),
    occurs: field.occurs && { ...field.occurs, dependingOn: field.occurs.dependingOn?.name },
    redefines: field.redefines?.name,
    when: field.when?.text,
    date: field.date,
    meaning: field.remark,
    codes: codesOf(field).length > 0 ? codesOf(field) : undefined,
  }));
  return { name: layout.name, length: layout.length, minLength: layout.minLength, fields };
}
