/** Fills the empty fields of one file's records with their defaults, and checks every field by the file's rules. */
import {
  catchOverflow,
  counted,
  Decimal,
  type FieldName,
  fieldNames,
  fieldOf,
  parseDate,
  setText,
  textOf,
  validValues,
} from 'jobstream';
import { isPeriod, NO_DATE } from '../periods.js';
import type { Tables } from '../tables/entries.js';
import { type FieldRules, namesIn } from './interface-files.js';

export interface Fault<R> {
  readonly kind: string;
  readonly fields: readonly FieldName<R>[];
  readonly found: string;
  readonly wanted?: string;
}

interface Field<R> {
  readonly property: FieldName<R>;
  readonly start: number;
  readonly end: number;
  readonly numeric: boolean;
  /** What it holds when it is left empty. A mandatory field without a default has none. */
  readonly fallback: string | undefined;
  /** The error kind and what is wanted, if a value is wrong. */
  readonly judge: (value: string) => readonly [string, string] | undefined;
}

/** Digits, of which the last may carry the sign. */
const ZONED = /^ *\d*[\d{}A-Rp-y]$/;
/** How a spreadsheet's cell ends when it was too long for its field. */
const OVERLONG = '\x1a';
/** With its three dots, that fills the FOUND of a listed fault. */
const MOST_SHOWN = 117;
export const BAD_CODE = 'CODE NOT IN ITS TABLE';

export const codeWanted = (table: string, tables: Tables): string =>
  `A CODE OF ${table}. ${validValues(tables.get(table)?.keys() ?? [])}`;

/** `names` are those that one field goes by. */
function judgeOf(names: readonly string[], rules: FieldRules, tables: Tables): Field<object>['judge'] {
  const among = (list?: string): boolean => namesIn(list).some((name) => names.includes(name));
  if (among(rules.dates))
    return (value) => (value === NO_DATE || parseDate(value, 'YYYY-MM-DD') ? undefined : ['BAD DATE', 'YYYY-MM-DD']);
  if (among(rules.periods)) return (value) => (isPeriod(value) ? undefined : ['BAD DATE', 'A PERIOD AS YYYYMM']);
  const codes = among(rules.yesOrNo) ? ['Y', 'N'] : names.map((name) => rules.codes?.[name]).find(Boolean);
  if (codes === undefined) return () => undefined;
  if (typeof codes === 'string')
    return (value) => (tables.get(codes)?.has(value) ? undefined : [BAD_CODE, codeWanted(codes, tables)]);
  return (value) => (codes.includes(value) ? undefined : [BAD_CODE, codes.join(' OR ')]);
}

function roomIn<R extends object>(record: R, name: FieldName<R>): string {
  const { length, digits, scale, signed } = fieldOf(record, name);
  if (digits === 0) return `AT MOST ${counted(length, 'CHARACTER')}`;
  return `${signed ? '' : '0 TO '}${'9'.repeat(digits - scale)}${scale > 0 ? `.${'9'.repeat(scale)}` : ''}${signed ? ' AT MOST' : ''}`;
}

export class FieldCheck<R extends object> {
  /** The entries of the table DEFAULT that their fields cannot hold. */
  readonly badDefaults: { readonly code: string; readonly kind: string; readonly found: string }[] = [];
  readonly #fields: Field<R>[] = [];

  /** `zeroed` is a new record, which this may change. */
  constructor(zeroed: R, rules: FieldRules, tables: Tables) {
    const listed = [rules.key, rules.mandatory, rules.dates, rules.periods, rules.yesOrNo].flatMap(namesIn);
    const ruled = [...listed, ...Object.keys({ ...rules.codes, ...rules.defaults })] as FieldName<R>[];
    const mandatory = [rules.key, rules.mandatory]
      .flatMap(namesIn)
      .filter((name) => !namesIn(rules.optional).includes(name));
    for (const property of fieldNames(zeroed)) {
      const heading = fieldOf(zeroed, property).name;
      const names: string[] = ruled.filter((name) => fieldOf(zeroed, name).name === heading);
      const start = this.#fields.at(-1)?.end ?? 0;
      const numeric = typeof Reflect.get(zeroed, property) !== 'string';
      const isDate = namesIn(rules.dates).some((name) => names.includes(name));
      const empty = isDate ? NO_DATE : textOf(zeroed, property).trim();
      const given =
        names.map((name) => rules.defaults?.[name]).find(Boolean) ?? tables.get('DEFAULT')?.get(heading)?.join(',');
      const unfilled = mandatory.some((name) => names.includes(name)) ? undefined : empty;
      const fallback = given ? this.#punched(zeroed, property, given, numeric) : unfilled;
      const end = start + textOf(zeroed, property).length;
      this.#fields.push({ property, start, end, numeric, fallback, judge: judgeOf(names, rules, tables) });
    }
  }

  /** Afterwards every number can be read. It is not `readable` if one was wrong, and so now holds zero. */
  check(record: R): { faults: Fault<R>[]; readable: boolean } {
    const image = textOf(record);
    const faults: Fault<R>[] = [];
    let readable = true;
    for (const { property, start, end, numeric, fallback, judge } of this.#fields) {
      const punched = image.slice(start, end).trimEnd();
      if (punched.endsWith(OVERLONG)) {
        faults.push({
          kind: 'OVERLONG',
          fields: [property],
          found: `${punched.slice(0, -1).slice(0, MOST_SHOWN)}...`,
          wanted: roomIn(record, property),
        });
        setText(record, property, numeric ? '0'.repeat(end - start) : punched.replace(OVERLONG, '>'));
        readable &&= !numeric;
        continue;
      }
      const value = punched || fallback;
      const isBad = numeric && value !== undefined && !ZONED.test(value.padEnd(end - start));
      if (value === undefined || isBad) {
        faults.push({ kind: isBad ? 'NOT NUMERIC' : 'MANDATORY FIELD EMPTY', fields: [property], found: punched });
        if (numeric) setText(record, property, '0'.repeat(end - start));
        readable &&= !numeric;
        continue;
      }
      const settled = numeric ? value.replaceAll(' ', '0') : value;
      if (settled !== punched) setText(record, property, settled);
      const found = numeric && punched ? String(Reflect.get(record, property)) : settled;
      const [kind, wanted] = (found !== '' && judge(found)) || [];
      if (kind) faults.push({ kind, fields: [property], found, wanted });
    }
    return { faults, readable };
  }

  /** A default as its field holds it. */
  #punched(scratch: R, property: FieldName<R>, value: string, numeric: boolean): string | undefined {
    const isNumber = /^-?\d+(\.\d+)?$/.test(value);
    const tooLong =
      (!numeric || isNumber) &&
      catchOverflow(() => Reflect.set(scratch, property, numeric ? new Decimal(value) : value));
    if (!tooLong && (!numeric || isNumber)) return textOf(scratch, property).trimEnd();
    this.badDefaults.push({
      code: fieldOf(scratch, property).name,
      kind: tooLong ? 'OVERLONG' : 'NOT NUMERIC',
      found: value,
    });
    return undefined;
  }
}
