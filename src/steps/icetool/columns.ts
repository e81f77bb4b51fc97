/** A column of a DISPLAY or OCCUR report: its field, its edit mask and its running figures. */
import { unsupported } from '../../common/errors.js';
import type { Operands } from '../../sort/language/operands.js';
import { type Operator, OWN_ERROR } from './operators.js';
import { isHex, type Records, type Value } from './records.js';

/** Separator, decimal mark, decimals, and where the sign goes. */
type Mask = readonly [
  separator: string,
  mark: string,
  decimals: number,
  sign: 'plus' | 'leading' | 'trailing' | 'brackets',
];

/** A1-A5, B1-B6, C1-C6, D1-D6 and G1-G6 differ only in their decimals, and E1-E4 and F1-F5 in their signs. */
function maskNamed(name: string): Mask | undefined {
  const family = name.charAt(0);
  const style = Number(name.slice(1));
  const decimals = { B: 1, C: 2, D: 3, G: 4 }[family];
  const [separator = '', mark = ''] = [',.', '.,', ' ,', "'.", "',", ' ,'][style - 1] ?? [];
  if (name === 'A0') return ['', '', 0, 'leading'];
  if (decimals) return style <= 6 ? [separator, mark, decimals, style === 6 ? 'trailing' : 'leading'] : undefined;
  if (family === 'A')
    return style <= 5
      ? [[',', '.', ' ', "'", ' '][style - 1] ?? '', '', 0, style === 5 ? 'trailing' : 'leading']
      : undefined;
  if (family === 'E') return style <= 4 ? [[',', '.', ' ', "'"][style - 1] ?? '', '', 0, 'brackets'] : undefined;
  return style <= 5 ? [separator, mark, 2, 'brackets'] : undefined;
}

function masked(value: bigint, [separator, mark, decimals, sign]: Mask, least: number): string {
  const digits = String(value < 0n ? -value : value).padStart(Math.max(least, decimals + 1), '0');
  const whole = digits.slice(0, digits.length - decimals).replace(/\B(?=(\d{3})+$)/g, separator);
  const text = decimals > 0 ? whole + mark + digits.slice(-decimals) : whole;
  if (sign === 'brackets') return value < 0n ? `(${text})` : `${text} `;
  if (sign === 'trailing') return text + (value < 0n ? '-' : ' ');
  return (value < 0n ? '-' : sign === 'plus' ? '+' : '') + text;
}

export class Figures {
  count = 0n;
  TOTAL = 0n;
  MINIMUM = 0n;
  MAXIMUM = 0n;

  /** A value was bad, so there are no figures to show. */
  spoilt = false;

  add(value: bigint | undefined): void {
    this.spoilt ||= value === undefined;
    if (value === undefined) return;
    if (this.count === 0n || value < this.MINIMUM) this.MINIMUM = value;
    if (this.count === 0n || value > this.MAXIMUM) this.MAXIMUM = value;
    this.TOTAL += value;
    this.count++;
  }

  get AVERAGE(): bigint {
    return this.count === 0n ? 0n : this.TOTAL / this.count;
  }
}

export const USUAL_DIGITS = 15;

/** As ICETOOL's messages show a number. */
export function signed(value: bigint, digits = USUAL_DIGITS): string {
  return (value < 0n ? '-' : '+') + String(value < 0n ? -value : value).padStart(digits, '0');
}

const DIVISORS: Readonly<Record<string, bigint>> = {
  D: 10n,
  C: 100n,
  K: 1000n,
  DK: 10_000n,
  CK: 100_000n,
  M: 10n ** 6n,
  G: 10n ** 9n,
  KB: 1024n,
  MB: 1024n ** 2n,
  GB: 1024n ** 3n,
};

export interface Column {
  readonly value: Value;
  /** Whether totals and the other figures are kept for it. */
  readonly summed: boolean;
  readonly width: number;
  readonly heading: string;
  /** It has formatting items, which put the whole report in the form that BLANK gives. */
  readonly formatted: boolean;
  /** Undefined stands for a bad value. */
  show(value: bigint | string | undefined): string;
}

function readValue(operands: Operands, records: Records): { value: Value; heading: string; isCounter?: true } {
  const counter = operands.takeMatch(/^(NUM|VALCNT)$/)?.[0];
  if (counter) {
    const value = { digits: USUAL_DIGITS, read: () => BigInt(records.count) };
    return { value, heading: counter === 'NUM' ? 'RECORD NUMBER' : 'VALUE COUNT', isCounter: true };
  }
  if (isHex(operands)) {
    const value = records.hexValue(operands);
    return { value, heading: `(${value.name},HEX)` };
  }
  const value = records.value(operands);
  return { value, heading: value.field ? `(${value.field.name},${value.field.format})` : 'RECORD LENGTH' };
}

interface Formatting {
  mask?: Mask;
  /** Ndd gives a field at least so many digits, and Udd exactly so many. */
  digits?: { readonly amount: number; readonly exactly: boolean };
  divisor: bigint;
  summed: boolean;
  zeros: boolean;
  /** E'…', and the leading, floating and trailing strings. */
  readonly texts: Record<'E' | 'L' | 'F' | 'T', string>;
}

function readFormatting(operands: Operands): Formatting {
  const formatting: Formatting = { divisor: 1n, summed: true, zeros: false, texts: { E: '', L: '', F: '', T: '' } };
  while (!operands.done) {
    const item = operands.next();
    const source = item.kind === 'literal' ? item.text : item.source;
    const mask = /^[A-G]\d$/.test(source) ? maskNamed(source) : undefined;
    const divisor = source.startsWith('/') ? DIVISORS[source.slice(1)] : undefined;
    const [, letter, text = ''] = /^([LFTE]):(.*)$/.exec(source) ?? [];
    if (mask) formatting.mask = mask;
    else if (letter) formatting.texts[letter as keyof Formatting['texts']] = text;
    else if (/^[NU]\d\d$/.test(source))
      formatting.digits = { amount: Number(source.slice(1)), exactly: source.startsWith('U') };
    else if (divisor) formatting.divisor = divisor;
    else if (source === 'NOST') formatting.summed = false;
    else if (source === 'LZ') formatting.zeros = true;
    else throw unsupported(`the ICETOOL formatting item ${source}`, item.at);
  }
  return formatting;
}

/** What stands for each 9 is a digit. Those that do not fit are lost on the left. */
function patterned(digits: string, pattern: string): string {
  const places = pattern.split('9').length - 1;
  const shown = [...digits.padStart(places, '0').slice(-places)];
  return pattern.replace(/9/g, () => shown.shift() ?? '');
}

export interface ColumnStyle {
  /** Without it a number has its sign and all its leading zeros. */
  readonly signs?: 'BLANK' | 'PLUS';
  /** A number's column is widened, so that its total fits. */
  readonly totalled?: boolean;
}

export function columnOf(operator: Operator, operands: Operands, records: Records, style: ColumnStyle): Column {
  const { value, heading, isCounter } = readValue(operands, records);
  const formatted = !operands.done;
  const { divisor, zeros, texts, ...formatting } = readFormatting(operands);
  const summed = formatting.summed && !isCounter && value.digits !== undefined;
  const signs = style.signs ?? (formatted ? 'BLANK' : undefined);
  const own = value.digits ?? 0;
  const isLong = own > USUAL_DIGITS || (value.field?.kind === 'binary' && value.field.length > 4);
  const usual = (style.totalled && summed) || !signs ? (isLong ? 31 : USUAL_DIGITS) : own;
  const { amount = usual, exactly = true } = formatting.digits ?? {};
  const digits = exactly || isCounter ? amount : Math.max(amount, own);
  const mask: Mask | undefined =
    formatting.mask ?? (signs && ['', '', 0, signs === 'PLUS' && !formatted && !isCounter ? 'plus' : 'leading']);
  const edited = (number: bigint): string => {
    if (texts.E) return patterned(String(number < 0n ? -number : number), texts.E);
    if (!mask) return signed(number, digits).slice(isCounter ? 1 : 0);
    return masked(number, mask, zeros ? digits : 0).replace(/^[-+(]?/, (sign) => sign + texts.F);
  };
  // A count needs no room for a sign, unless a mask gives it one.
  const widest = (10n ** BigInt(digits) - 1n) * (isCounter && !formatted ? 1n : -1n);
  const inner = value.digits === undefined ? (value.width ?? value.field?.length ?? 0) : edited(widest).length;
  const room = texts.E ? texts.E.split('9').length - 1 : digits;
  let hasOverflowed = false;
  const show = (shown: bigint | string | undefined): string => {
    if (typeof shown === 'string') return texts.L + shown + texts.T;
    const number = shown === undefined ? undefined : shown / divisor;
    const fits = number !== undefined && String(number < 0n ? -number : number).length <= room;
    if (number !== undefined && !fits && !hasOverflowed) {
      hasOverflowed = true;
      const outcome = texts.E ? 'its pattern cuts it on the left' : 'it is shown as asterisks';
      operator.tell(`${number} has more than the ${room} digits of ${heading}, so ${outcome}`);
      if (!texts.E) operator.raise(OWN_ERROR);
    }
    const text = number !== undefined && (fits || texts.E) ? edited(number) : '*'.repeat(inner);
    return texts.L + text.padStart(inner) + texts.T;
  };
  return { value, summed, heading, formatted, show, width: texts.L.length + inner + texts.T.length };
}

/** The form that EDCOUNT or EDBCOUNT gives a count. */
export function countColumn(operator: Operator, name: string, records: Records): Column | undefined {
  const edit = operator.operands.find((operand) => operand.name === name);
  return edit && columnOf(operator, operator.read({ ...edit, text: `NUM,${edit.text}` }), records, {});
}
