/**
 * The edits of one status or dynamics record. A field has at most one error, whose code is a letter and the field's
 * first column: R required, X must be blank, F format, C not in the code table.
 */
import { columnsOf, type FieldName, fieldNames, parseDate, zeroFilled } from 'jobstream';
import type { CodeTable } from './code-table.js';
import type { Need } from './field-needs.js';
import type { Status } from './personnel-records.js';
import type { Dynamics } from './required-by-action.js';

export interface FieldError<R> {
  readonly name: FieldName<R>;
  readonly code: string;
  readonly expected: string;
}

type Values = Readonly<Partial<Record<string, string>>>;

const matching = (pattern: RegExp, wanted: string) => ({ fits: (text: string) => pattern.test(text), wanted });
const digits = (count: number) => matching(new RegExp(`^\\d{${count}}$`), `${count} DIGITS`);
const MONTH = matching(/^(19|20)\d\d(0[1-9]|1[0-2])$/, 'A MONTH AS YYYYMM');
const SERVICE = matching(/^\d\d(0\d|1[01])$/, 'YEARS AND MONTHS AS YYMM');
const DAY = { fits: (text: string) => parseDate(text, 'YYYYMMDD') !== undefined, wanted: 'A DATE AS YYYYMMDD' };

/** A prior or corrected field has the format and code table of the field that it repeats. */
const FORMATS: Readonly<Record<string, { fits(text: string): boolean; wanted: string }>> = {
  agency: matching(/^[A-Z0-9]{4}$/, '4 CAPITALS OR DIGITS'),
  poi: digits(4),
  ssn: digits(9),
  birthMonth: MONTH,
  scdMonth: MONTH,
  ratingMonth: MONTH,
  militaryService: SERVICE,
  frozenService: SERVICE,
  occupation: digits(4),
  basicPay: digits(6),
  locality: digits(5),
  supvDifferential: digits(5),
  retentionAllowance: digits(5),
  award: digits(5),
  education: digits(2),
  degreeYear: digits(4),
  noa: digits(3),
  effectiveDate: DAY,
  date: DAY,
};

const CODE_TABLES: Readonly<Record<string, string>> = {
  agency: 'AG',
  functionalClass: 'BD',
  payStatus: 'BX',
  ratingPattern: 'EM',
  education: 'EV',
  authority: 'FE',
  specialPayTable: 'KW',
  payPlan: 'LA',
  plan: 'LA',
  veteransStatus: 'LB',
  instructionalProgram: 'LN',
  flsa: 'NP',
  rateDeterminant: 'PT',
  appointment: 'RT',
  supervisoryStatus: 'SU',
  noa: 'UA',
  step: 'VG',
  grade: 'VK',
  dutyStation: 'VX',
  workSchedule: 'WS',
  occupation: 'XB',
  sex: 'XS',
  payBasis: 'YZ',
};

/** `priorGrade` is the element `grade` with the prefix `prior`, and `authority2` is `authority`. */
function elementOf(name: string): { prefix: string; element: string } {
  const [, prefix = '', first = '', rest = ''] = /^(prior|corrected|retained)?(.)(\D*)/.exec(name) ?? [];
  return { prefix, element: first.toLowerCase() + rest };
}

/** The table that a field is looked up in, and the keys to try in turn. */
function searchFor(values: Values, name: string, codes: CodeTable): [table: string, ...keys: string[]] {
  const { prefix, element } = elementOf(name);
  const { agency = '', [name]: value = '' } = values;
  if (element === 'bargainingUnit' && !codes.has('PC')) return ['PD', value];
  if (element === 'bargainingUnit') return ['PC', agency + value, `${agency.slice(0, 2)}  ${value}`, `****${value}`];
  const table = CODE_TABLES[element] ?? '';
  if (element !== 'grade' && element !== 'step') return [table, value];
  const plan = (prefix ? (values[`${prefix}PayPlan`] ?? values[`${prefix}Plan`]) : values.payPlan) ?? '';
  if (element === 'grade') return [table, plan + value, `**${value}`];
  return [table, plan + values[prefix ? `${prefix}Grade` : 'grade'] + value, `****${value}`];
}

export function editFields<R extends Status | Dynamics>(
  record: R,
  needOf: (name: FieldName<R>) => Need,
  codes: CodeTable,
  month: number,
): FieldError<R>[] {
  const values = record as Values;
  const faultIn = (name: FieldName<R>): [letter: string, expected: string] | undefined => {
    const value = values[name] ?? '';
    if (value === '') return needOf(name) === 'required' ? ['R', 'A VALUE'] : undefined;
    if (needOf(name) === 'blank') return ['X', 'BLANKS'];
    const format = FORMATS[elementOf(name).element];
    if (format && !format.fits(value)) return ['F', format.wanted];
    const [table, ...keys] = searchFor(values, name, codes);
    if (!codes.has(table) || keys.some((key) => codes.isValid(table, key, month))) return undefined;
    return ['C', `A CODE OF TABLE ${table} FOR ${month}`];
  };
  return fieldNames(record).flatMap((name) => {
    const [letter, expected] = faultIn(name) ?? [];
    return letter && expected ? [{ name, code: errorCode(letter, record, name), expected }] : [];
  });
}

export function errorCode<R extends object>(letter: string, record: R, name: FieldName<R>): string {
  return letter + zeroFilled(columnsOf(record, name)[0], 3);
}
