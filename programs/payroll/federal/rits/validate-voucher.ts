import {
  type Decimal,
  defineProgram,
  type FieldName,
  fieldNames,
  input,
  readDate,
  report,
  Sums,
  setText,
  showNumber,
  sum,
  textOf,
  ZERO,
  zeroFilled,
} from 'jobstream';
import { UNREADABLE } from '../../controls.js';
import { type Finding, Findings } from '../findings.js';
import {
  RECORD_TYPES,
  type RitsRecord,
  type Section,
  sectionsOf,
  TOTAL_FIELDS,
  totalsOf,
  type Voucher,
} from './sf2812.js';

type RecordType = keyof typeof RECORD_TYPES;
const TYPES = Object.keys(RECORD_TYPES) as RecordType[];

/** What may follow each type of record. */
const NEXT: Record<RecordType | 'start', readonly (RecordType | 'end')[]> = {
  start: ['fileHeader'],
  fileHeader: ['part1'],
  part1: ['part2'],
  part2: ['part3'],
  part3: ['enrollments', 'part1', 'end'],
  enrollments: ['enrollments', 'enrollmentTotal'],
  enrollmentTotal: ['part1', 'end'],
};

const idsOf = (types: readonly (RecordType | 'end')[]): string =>
  types.map((type) => (type === 'end' ? 'THE END' : RECORD_TYPES[type].id)).join(' OR ');

/** One SF 2812 with its SF 2812A. An amount that cannot be read is reported once, and no total is blamed for it. */
class Transaction {
  readonly #findings: Findings;
  readonly #voucher: { -readonly [Part in keyof Voucher]?: Voucher[Part] } = {};
  readonly #recordOfPart: number[] = [];
  readonly #codes = new Sums();
  #readable = true;
  #hasTotalRecord = false;

  constructor(findings: Findings) {
    this.#findings = findings;
  }

  part1({ part1 }: RitsRecord): void {
    const findings = this.#findings;
    if (!/^\d{8}$/.test(part1.office)) findings.field(part1, 'office', 'REQUIRED', '8 DIGITS');
    if (!/^[A-Z]\d\d$/.test(part1.periodCode)) findings.field(part1, 'periodCode', 'REQUIRED', 'A CODE SUCH AS B24');
    if (!/^[IS]$/.test(part1.submission)) findings.field(part1, 'submission', 'REQUIRED', 'I OR S');
    const [, from, to] = (['datePaid', 'fromDate', 'toDate'] as const).map((name) => {
      const date = readDate(part1, name);
      if (!date) findings.field(part1, name, 'DATE', 'A DATE AS YYMMDD');
      return date;
    });
    if (from && to && from > to)
      findings.field(part1, 'fromDate', 'DATE ORDER', `NOT AFTER ${textOf(part1, 'toDate')}`);
    this.#voucher.part1 = part1;
    this.#readSections(1, part1.life);
  }

  part2({ part2 }: RitsRecord): void {
    this.#voucher.part2 = part2;
    this.#readSections(2, part2.health, part2.csrs);
  }

  part3({ part3 }: RitsRecord): void {
    this.#voucher.part3 = part3;
    this.#readSections(3, part3.fers, part3.rae, part3.retirement, part3.grand);
    const { part1, part2 } = this.#voucher;
    if (!part1 || !part2 || !this.#readable) return;
    for (const named of sectionsOf({ part1, part2, part3 })) {
      const totals = totalsOf(named);
      const where = { record: this.#recordOfPart[named.part] };
      for (const name of TOTAL_FIELDS) this.#agree(named.section, name, `${named.title} TOTAL`, totals[name], where);
    }
  }

  enrollments({ enrollments }: RitsRecord): void {
    for (const slot of [1, 2] as const) {
      const codeField = `code${slot}` as const;
      const amountField = `amount${slot}` as const;
      const code = enrollments[codeField];
      const amount = this.#amount(enrollments, amountField);
      if (code === '' && slot === 2 && amount.isZero()) continue;
      if (!/^[A-Z0-9]{3,5}$/.test(code)) this.#findings.field(enrollments, codeField, 'REQUIRED', 'AN ENROLLMENT CODE');
      else if (this.#codes.has(code)) this.#findings.field(enrollments, codeField, 'DISTINCT CODES', 'EACH CODE ONCE');
      this.#codes.add(code, amount);
    }
    if (enrollments.unused !== '') this.#findings.field(enrollments, 'unused', 'FILLER', 'BLANKS');
  }

  enrollmentTotal({ enrollmentTotal: totals }: RitsRecord): void {
    this.#hasTotalRecord = true;
    const count = zeroFilled(this.#codes.size, 5);
    if (textOf(totals, 'codeCount') !== count) this.#findings.field(totals, 'codeCount', 'COUNT OF CODES', count);
    this.#amount(totals, 'codeTotal');
    if (!this.#readable) return;
    this.#agree(
      totals,
      'codeTotal',
      '2812A TOTAL',
      sum(this.#codes.values(), (amount) => amount),
    );
    const health = this.#voucher.part2?.health;
    if (health) this.#agree(totals, 'codeTotal', 'EQUALS TOTAL HEALTH BENEFITS', health.total);
  }

  end(): void {
    const health = this.#voucher.part2?.health;
    if (!health || !this.#readable || this.#hasTotalRecord || this.#codes.size > 0) return;
    this.#agree(health, 'total', 'HEALTH NEEDS A 2812A', ZERO, { record: this.#recordOfPart[2] });
  }

  /** For a record whose fields cannot be trusted to be in their columns. */
  spoil(): void {
    this.#readable = false;
  }

  #readSections(part: number, ...sections: readonly Section[]): void {
    this.#recordOfPart[part] = this.#findings.record;
    for (const section of sections) for (const name of fieldNames(section)) this.#amount(section, name);
  }

  #amount<R extends object>(view: R, name: FieldName<R>): Decimal {
    const text = textOf(view, name);
    if (!/^\d+[\d{}A-R]$/.test(text)) {
      this.#findings.field(view, name, 'OVERPUNCH', 'DIGITS, THE LAST OVERPUNCHED');
      this.spoil();
      return ZERO;
    }
    if (/\d$/.test(text))
      this.#findings.field(view, name, 'OVERPUNCH', 'A SIGN. READ AS POSITIVE', { severity: 'WARNING' });
    return Reflect.get(view, name) as Decimal;
  }

  #agree<R extends object>(
    view: R,
    name: FieldName<R>,
    rule: string,
    expected: Decimal,
    more?: Partial<Finding>,
  ): void {
    const found = Reflect.get(view, name) as Decimal;
    if (!found.eq(expected))
      this.#findings.field(view, name, rule, showNumber(expected), { found: showNumber(found), ...more });
  }
}

export default defineProgram('VALRITS', {
  title: 'Check a RITS bulk file',
  files: { BULK: input('payroll/rits'), FINDINGS: report('RITS bulk file check', { empty: 'NO FINDINGS' }) },
  // A data set holds its records padded to one length, and a file of lines does not.
  params: { padded: 'flag' },
  codes: UNREADABLE,
  run(step) {
    const { BULK, FINDINGS } = step.files;
    const findings = new Findings(FINDINGS, 'REFUSAL');
    let transaction = new Transaction(findings);
    let transactions = 0;
    let previous: keyof typeof NEXT = 'start';
    for (const stored of BULK) {
      findings.record++;
      const text = textOf(stored);
      const type = TYPES.find((candidate) => text.startsWith(RECORD_TYPES[candidate].id));
      if (!type || !NEXT[previous].includes(type)) {
        const { id } = type ? RECORD_TYPES[type] : { id: text.slice(0, RECORD_TYPES.fileHeader.length) };
        const rule = type ? 'RECORD ORDER' : 'RECORD TYPE';
        findings.add({ columns: [1, id.length], rule, found: id, expected: idsOf(NEXT[previous]) });
      }
      if (!type) continue;
      previous = type;
      if (type === 'part1') {
        transaction.end();
        transaction = new Transaction(findings);
        transactions++;
      }

      const { length } = RECORD_TYPES[type];
      const found = step.params.padded ? Math.max(length, text.trimEnd().length) : text.length;
      if (found !== length) findings.wrongLength(found, length);
      // With only blanks too many or too few, the fields are still in their columns.
      const filled = text.trimEnd().length;
      if (found !== length && filled !== length && (type !== 'enrollments' || filled > length)) transaction.spoil();
      else if (type !== 'fileHeader') {
        const record = step.newRecord('payroll/rits');
        setText(record, 'ritsLine', text.slice(0, length));
        transaction[type](record);
      }
    }
    transaction.end();
    if (!NEXT[previous].includes('end')) findings.file('RECORD ORDER', 'THE END', idsOf(NEXT[previous]));
    FINDINGS.totals({ RECORDS: BULK.count, TRANSACTIONS: transactions });
    findings.conclude(step, 'FINDINGS');
  },
});
