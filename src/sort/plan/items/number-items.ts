/** Numbers in reformatted records and reports: edit masks, conversions and sequence numbers. */

import type { Place } from '../../../common/errors.js';
import { BINARY, type Columns, SIGN, TEXT } from '../../../records/layout/columns.js';
import { copyBytes, newView, sameBytes } from '../../blocks.js';
import { editor, LAST_MASK, type Mask, MINUS_ONLY, maskNumbered, type Signs, setAside } from '../../fields/editing.js';
import { STORED_FORMATS, type StoredFormat, storedLength, storedWriter } from '../../fields/number-writers.js';
import { addWholes, type NumberWriter, type Whole } from '../../fields/numbers.js';
import { invalid, type Operands } from '../../language/operands.js';
import { encodeText, readPattern } from '../constants.js';
import type { Context, Scope } from '../context.js';
import { type FieldOperand, type NumberSource, readField } from '../field-operands.js';
import { OPERATORS } from './arithmetic.js';
import type { Item } from './item.js';

const LONGEST_EDIT = 44;
function takePattern(operands: Operands, context: Context): string | undefined {
  if (!/^ED..$/.test(operands.settingName())) return undefined;
  const value = operands.inside(operands.next());
  const [insignificant, significant] = value.owner.slice(2);
  const letters: Record<string, string> = {
    I: setAside('I'),
    T: setAside('T'),
    [insignificant ?? 'I']: 'I',
    [significant ?? 'T']: 'T',
  };
  const written = readPattern(value);
  const pattern = [...written].map((character) => letters[character] ?? character).join('');
  encodeText(written, value.at, context);
  if (!/[IT]/.test(pattern) || pattern.length > LONGEST_EDIT || insignificant === significant) {
    const remedy = `A pattern has 1 to ${LONGEST_EDIT} characters, with ${insignificant} or ${significant} for each digit.`;
    throw invalid(value.at, `(${written}) is not an edit pattern`, remedy);
  }
  return pattern;
}

function takeSigns(operands: Operands, context: Context): { letter: string; signs: Signs } | undefined {
  if (!/^SIGN.$/.test(operands.settingName())) return undefined;
  const value = operands.inside(operands.next());
  const written = value.verbatim()[0]?.source ?? '';
  const parts = [...`${written},`.matchAll(/(?:'(''|[^'])'|([^,']?)),/gy)];
  if (parts.length > 4 || parts.map(([part]) => part).join('') !== `${written},`) {
    throw invalid(
      value.at,
      `(${written}) is not a list of signs`,
      "Give up to four characters, like SIGNS=(+,-) or (,,' ',-).",
    );
  }
  const [a = ' ', b = ' ', c = ' ', d = ' '] = parts.map(
    ([, quoted, plain]) => (quoted ?? plain ?? '').charAt(0) || ' ',
  );
  encodeText(a + b + c + d, value.at, context);
  return { letter: value.owner.charAt(4), signs: [a, b, c, d] };
}

function takeMaskNumber(operands: Operands): number | undefined {
  const at = operands.place;
  const [name, number] = operands.takeMatch(/^M(\d\d?)$/) ?? [];
  if (Number(number) > LAST_MASK) throw invalid(at, `there is no edit mask ${name}`, `They are M0 to M${LAST_MASK}.`);
  return number === undefined ? undefined : Number(number);
}

/** Whether what comes next treats the field before it as a number. */
export function continuesNumber(operands: Operands): boolean {
  const words = [...OPERATORS.flat(), ...STORED_FORMATS] as string[];
  return (
    /^(ED..|SIGN.|TO|LENGTH)$/.test(operands.settingName()) ||
    /^M\d\d?$/.test(operands.word()) ||
    words.includes(operands.word())
  );
}

interface NumberStyle {
  mask?: number;
  pattern?: string;
  stored?: StoredFormat;
  signs?: { letter: string; signs: Signs };
  length?: number;
}

function readStyle(operands: Operands, context: Context): NumberStyle {
  const style: NumberStyle = {};
  const takers: { [Part in keyof NumberStyle]-?: () => NumberStyle[Part] } = {
    mask: () => takeMaskNumber(operands),
    pattern: () => takePattern(operands, context),
    stored: () =>
      operands.take(...STORED_FORMATS) ?? operands.takeSetting('TO')?.only((to) => to.choose(...STORED_FORMATS)),
    signs: () => takeSigns(operands, context),
    length: () => operands.takeSetting('LENGTH')?.only((value) => value.number('a length', 1, LONGEST_EDIT)),
  };
  for (let more = true; more; ) {
    const item = operands.peek();
    more = Object.entries(takers).some(([part, take]) => {
      const value = take();
      if (value === undefined || !item) return false;
      const repeated = part in style;
      Object.assign(style, { [part]: value });
      const forms = [style.mask, style.pattern, style.stored].filter((form) => form !== undefined);
      if (!repeated && forms.length <= 1 && !(style.stored && style.signs)) return true;
      throw invalid(item.at, `${item.source} conflicts with what is already given for this number`);
    });
  }
  return style;
}

function maskOf({ mask = 0, pattern, signs, length }: NumberStyle, digits: number): Mask {
  const base = pattern ? { pattern, signs: MINUS_ONLY, width: pattern.length } : maskNumbered(mask, digits);
  const ends = (end: string): string => (end === signs?.letter ? 'S' : end === 'S' ? setAside('S') : end);
  return {
    pattern: pattern && signs ? pattern.replace(/^.|.$/g, ends) : base.pattern,
    signs: signs?.signs ?? base.signs,
    width: length ?? base.width,
  };
}

function columnsStored(format: StoredFormat, length: number): Columns {
  if (format.startsWith('ZD')) return SIGN.padStart(length, TEXT);
  return (format === 'FS' || format === 'CSF' ? TEXT : BINARY).repeat(length);
}

function writtenBy(write: NumberWriter, width: number, source: NumberSource, at: Place, context: Context): Item {
  const cut = context.notes.tally(at, 'a number did not fit, and its left end was cut off');
  return {
    width,
    write(out, place) {
      if (!write(source.read(), out, place)) cut.times++;
    },
  };
}

/** Reads any mask, EDIT, SIGNS, TO and LENGTH that follow a number. With none, it is shown by mask `usual`. */
export function numberItem(operands: Operands, source: NumberSource, at: Place, context: Context, usual = 0): Item {
  const style = { mask: usual, ...readStyle(operands, context) };
  const { charset, rules } = context;
  if (style.stored) {
    const length = style.length ?? storedLength(style.stored, source.digits);
    const write = storedWriter(style.stored, length, charset, rules.signedZero);
    return { ...writtenBy(write, length, source, at, context), columns: columnsStored(style.stored, length) };
  }
  const mask = maskOf(style, source.digits);
  return writtenBy(editor(mask, charset, rules.signedZero), mask.width, source, at, context);
}

/** A count in a field of its own, as PAGE and COUNT are shown (FS), or ID and SEQ (ZD). */
export function counterItem(format: StoredFormat, width: number, read: () => Whole, at: Place, context: Context): Item {
  const write = storedWriter(format, width, context.charset, false);
  return { ...writtenBy(write, width, { digits: width, read }, at, context), columns: columnsStored(format, width) };
}

/** Tells whether a field differs from when it was last asked. The first time, it does. */
export function changeWatcher({ record, offset, length }: FieldOperand): () => boolean {
  const last = newView(length);
  let first = true;
  return () => {
    if (!first && sameBytes(record.view, record.start + offset, last, 0, length)) return false;
    copyBytes(record.view, record.start + offset, last, 0, length);
    first = false;
    return true;
  };
}

/** What follows SEQNUM. */
export function sequenceItem(operands: Operands, scope: Scope, at: Place): Item {
  const width = operands.number('a length', 1, 16);
  const format = operands.choose('ZD', 'PD', 'BI', 'FS', 'CSF');
  const given = new Map<string, Operands>();
  while (['START', 'INCR', 'RESTART'].includes(operands.settingName()) && !given.has(operands.settingName())) {
    given.set(operands.settingName(), operands.inside(operands.next()));
  }
  const start = given.get('START')?.only((value) => value.number('a number', 0, 1e11)) ?? 1;
  const step = given.get('INCR')?.only((value) => value.number('a number', 1, 1e7)) ?? 1;
  const restarts = given.get('RESTART')?.only((value) => changeWatcher(readField(value, scope)));
  let last: Whole = start - step;
  const next = (): Whole => {
    last = restarts?.() ? start : addWholes(last, step);
    return last;
  };
  return counterItem(format, width, next, at, scope.context);
}
