/** Which fields each type of document may set, and how a card's plain text becomes a field's value. */
import { fieldNames, fieldOf, type Layouts, parseDate, type Step } from 'jobstream';
import { isAccession, PERSONNEL_ACTION } from '../employee.js';
import { CANCELLATION, CORRECTION, isAmending, isCashAward, isTimeOffAward, SSN_CHANGE } from '../history/actions.js';
import { ORDER_KINDS, type OrderKind } from '../orders.js';
import { CODES, FULL_TOUR, REQUIRED, SSN } from '../profile-rules.js';

export type Card = Layouts['payroll/document'];
export type Heading = Pick<Card, 'docType' | 'ssn' | 'eff' | 'noa'>;
export type ActionTerms = Layouts['payroll/action-terms'];

type DocumentType = { readonly form: string } & ({ readonly fields: RegExp } | { readonly order: OrderKind });

export const DOCUMENT_TYPES = new Map<string, DocumentType>([
  [PERSONNEL_ACTION, { form: 'SF-50', fields: /^(?!SSN$|AGE-GRP$|PAY-OK$)/ }],
  ['130', { form: 'W-4', fields: /^FED-/ }],
  ['140', { form: 'AD-304', fields: /^STATE/ }],
  ['150', { form: 'TFS-7311', fields: /^CITY/ }],
  ['151', { form: 'TFS-7311', fields: /^COUNTY/ }],
  ['125', { form: 'TSP-1', fields: /^TSP-/ }],
  ['180', { form: 'SF-2809', fields: /^FEHB$/ }],
  ['086', { form: 'SF-1187', fields: /^UNION$/ }],
  ['088', { form: 'CFC-804', fields: /^CFC$/ }],
  ['095', { form: 'SF-1199A', fields: /^ALLOT/ }],
  ['096', { form: 'SF-1199A', fields: /^NET-/ }],
  ['160', { form: 'NFC-109A', fields: /^(AL|SL)-(BAL|CARRY)$|^LWOP-YTD$/ }],
  ['349', { form: 'AD-349', fields: /^(STREET|TOWN|EMAIL)$/ }],
  ['031', { form: 'NFC-74', fields: /^(NEXT-BLOCK|AL-CEIL|PAY-OK)$|^(CSRS|FERS)-/ }],
  ...ORDER_KINDS.map((order) => [order.docType, { form: order.form, order }] as const),
]);

export function orderKindOf({ docType }: Heading): OrderKind | undefined {
  const type = DOCUMENT_TYPES.get(docType);
  return type && 'order' in type ? type.order : undefined;
}

/** An order's slot stands where a personnel action has its NOA. The log writes it as #2, which is no NOA. */
export const slotOf = ({ noa }: Heading): number => (noa === '' ? 1 : Number(noa.replace('#', '')));

const corrects = (noa: string): boolean => noa === CORRECTION;

/** The natures of action that have each term. */
const TERMS: Readonly<Record<keyof ActionTerms, (noa: string) => boolean>> = {
  award: (noa) => isCashAward(noa) || corrects(noa),
  awardCheck: (noa) => isCashAward(noa) || corrects(noa),
  hours: (noa) => isTimeOffAward(noa) || corrects(noa),
  amends: isAmending,
  newNoa: corrects,
  newEff: corrects,
  newAuth: corrects,
  newSsn: (noa) => corrects(noa) || noa === SSN_CHANGE,
};

const PARTS = {
  profile: 'payroll/profile',
  details: 'payroll/details',
  terms: 'payroll/action-terms',
  order: 'payroll/order',
} as const;

export type Part = keyof typeof PARTS;

export interface CardField {
  readonly part: Part;
  /** The record's property. */
  readonly name: string;
  readonly facts: ReturnType<typeof fieldOf>;
}

function mayBeSet({ docType, noa }: Heading, { part, name, facts }: CardField): boolean {
  const type = DOCUMENT_TYPES.get(docType);
  if (!type) return false;
  if ('order' in type) return part === 'order' && type.order.fields.some((field) => field === name);
  if (part === 'terms') return docType === PERSONNEL_ACTION && TERMS[name as keyof ActionTerms](noa);
  if (part === 'order' || noa === CANCELLATION || (name === 'payblock' && !isAccession(noa))) return false;
  return type.fields.test(facts.name);
}

/** A spreadsheet drops their leading zeros. */
const DIGIT_CODES = ['payblock', 'nextBlock', 'grade', 'step', 'occupation', 'station'];
const NOA = [/^[1-9]\d\d$/, 'A NOA FROM 100 TO 999'] as const;
const PATTERNS: Readonly<Record<string, readonly [RegExp, string]>> = {
  amends: NOA,
  newNoa: NOA,
  newSsn: [SSN, '9 DIGITS'],
};

/** OPM's file has five columns for an award's whole dollars. */
const MOST: Readonly<Record<string, number>> = { tour: FULL_TOUR, award: 99_999 };

/** A value as the field takes it, or what the field wants instead. */
type Reading = { readonly value: string; readonly wanted?: undefined } | { readonly wanted: string };

export function readValue({ name, facts }: CardField, punched: string): Reading {
  const text = punched.trim();
  const { kind, date, length, digits, scale } = facts;
  if (date) return readDay(name, text);
  if (kind !== 'text') return readNumber(name, text, digits - scale, scale);
  const codes = CODES[name];
  const [pattern, described = ''] = PATTERNS[name] ?? [];
  if (codes && !codes.includes(text)) return { wanted: `ONE OF ${codes.join(' ').trim()}` };
  if (pattern && !pattern.test(text)) return { wanted: described };
  if (text === '' && REQUIRED.some((field) => field === name)) return { wanted: 'A VALUE' };
  if (DIGIT_CODES.includes(name) && /^\d+$/.test(text) && text.length === length - 1) return { value: `0${text}` };
  return text.length <= length ? { value: text } : { wanted: `AT MOST ${length} CHARACTERS` };
}

function readDay(name: string, text: string): Reading {
  if (name === 'sepDate' && /^0+$/.test(text)) return { value: '0' };
  const day = parseDate(text, 'YYYYMMDD') ?? parseDate(text, 'YYYY-MM-DD');
  return day ? { value: day.replaceAll('-', '') } : { wanted: 'A DATE AS YYYYMMDD' };
}

function readNumber(name: string, text: string, whole: number, decimals: number): Reading {
  const most = MOST[name] ?? Number(`${'9'.repeat(whole)}.${'9'.repeat(decimals)}`);
  const [matched, fraction = ''] = /^\d+(?:\.(\d*?)0*)?$/.exec(text) ?? [];
  const fits = matched !== undefined && fraction.length <= decimals && Number(text) <= most;
  return fits ? { value: Number(text).toFixed(decimals) } : { wanted: `A NUMBER FROM 0 TO ${most}` };
}

export class CardFields {
  readonly #all: readonly CardField[];

  constructor(newRecord: Step['newRecord']) {
    this.#all = (Object.keys(PARTS) as Part[]).flatMap((part) => {
      const sample = newRecord(PARTS[part]) as unknown as Record<string, string>;
      return fieldNames(sample).map((name) => ({ part, name, facts: fieldOf(sample, name) }));
    });
  }

  isKnown(fieldName: string): boolean {
    return this.#all.some(({ facts }) => facts.name === fieldName);
  }

  allowedOn(heading: Heading): string[] {
    return this.#all.filter((field) => mayBeSet(heading, field)).map(({ facts }) => facts.name);
  }

  /** The field that a card names, if its document may set it. */
  of(card: Card): CardField | undefined {
    return this.#all.find((field) => field.facts.name === card.fieldName && mayBeSet(card, field));
  }

  /** Puts a document's values into those of these records that they belong to. Gives the names of the fields set. */
  set(cards: readonly { readonly card: Card }[], records: Partial<Record<Part, object>>): Set<string> {
    const set = new Set<string>();
    for (const { card } of cards) {
      const field = this.of(card);
      const record = field && records[field.part];
      if (!field || !record) continue;
      const reading = readValue(field, card.fieldValue);
      if (reading.wanted !== undefined) throw new Error(`${card.fieldName} in suspense must be ${reading.wanted}`);
      Reflect.set(record, field.name, reading.value);
      set.add(field.name);
    }
    return set;
  }
}
