import {
  CardListing,
  clearFields,
  type Decimal,
  defineProgram,
  fieldOf,
  inKeyOrder,
  input,
  type OutputFile,
  output,
  type Report,
  rejects,
  report,
  sum,
  writeDate,
  ZERO,
  zeroFilled,
} from 'jobstream';
import { CTL, hasAny, openPayroll, type Payroll, REFUSED, SEVERE, TABLES, UNREADABLE } from '../../controls.js';
import { Rates } from '../../rates.js';
import { dollars } from '../../reports/columns.js';
import { addCards } from './from-cards.js';
import { PayrollSums } from './from-payroll.js';
import {
  detailsOf,
  isWithholding,
  RECORD_TYPES,
  type RitsRecord,
  sectionsOf,
  setTotals,
  type Voucher,
} from './sf2812.js';

type RitsFile = OutputFile<RitsRecord>;

function recordOf(file: RitsFile, type: keyof typeof RECORD_TYPES): RitsRecord {
  const record = file.blank();
  clearFields(record, type);
  // The type is the first thing in every view, and the rest of the line stays as cleared.
  record.ritsLine = RECORD_TYPES[type].id + record.ritsLine.slice(RECORD_TYPES[type].id.length);
  return record;
}

function head({ part1 }: Voucher, { control, period }: Payroll, submission: string): void {
  part1.office = control.office;
  part1.periodCode = `B${zeroFilled(period.number, 2)}`;
  part1.submission = submission;
  writeDate(part1, 'datePaid', period.payDate);
  writeDate(part1, 'fromDate', period.begin);
  writeDate(part1, 'toDate', period.end);
}

type Enrollment = readonly [code: string, amount: Decimal];

function writeEnrollments(file: RitsFile, codes: readonly Enrollment[]): void {
  if (codes.length === 0) return;
  for (let index = 0; index < codes.length; index += 2) {
    const record = recordOf(file, 'enrollments');
    for (const slot of [1, 2] as const) {
      const [code, amount] = codes[index + slot - 1] ?? ['', ZERO];
      record.enrollments[`code${slot}`] = code;
      record.enrollments[`amount${slot}`] = amount;
    }
    file.write(record);
  }
  const record = recordOf(file, 'enrollmentTotal');
  record.enrollmentTotal.codeCount = codes.length;
  record.enrollmentTotal.codeTotal = sum(codes, ([, amount]) => amount);
  file.write(record);
}

function printVoucher(report: Report, voucher: Voucher): void {
  const { office, periodCode, submission } = voucher.part1;
  const kind = submission === 'S' ? 'SUPPLEMENTAL' : 'ORIGINAL';
  report.form('SF 2812', { 'PAYROLL OFFICE': office, 'PAY PERIOD': periodCode, SUBMISSION: kind });
  const table = report.table<{ label: string; withheld: Decimal; contributed: Decimal }>({
    columns: [
      { heading: 'ITEM', value: ({ label }) => label, width: 28 },
      dollars('WITHHOLDINGS', ({ withheld }) => withheld),
      dollars('CONTRIBUTIONS', ({ contributed }) => contributed),
      dollars('TOTAL', ({ withheld, contributed }) => withheld.plus(contributed)),
    ],
  });
  for (const { title, section } of sectionsOf(voucher)) {
    const lines = new Map<string, { withheld: Decimal; contributed: Decimal }>();
    for (const name of detailsOf(section).filter((detail) => !section[detail].isZero())) {
      const item = fieldOf(section, name).name.replace(/-\w+$/, '');
      const line = lines.get(item) ?? { withheld: ZERO, contributed: ZERO };
      lines.set(item, { ...line, [isWithholding(name) ? 'withheld' : 'contributed']: section[name] });
    }
    for (const [item, line] of lines) table.add({ label: `  ${title.split(' ')[0]} ${item}`, ...line });
    const withheld = section.totalWithholding;
    const contributed = section.totalContribution;
    table.add({ label: `${title} TOTAL`, withheld, contributed });
  }
}

function printEnrollments(report: Report, codes: readonly Enrollment[]): void {
  const table = report.table<Enrollment>({
    columns: [
      { heading: 'SF 2812A ENROLLMENT CODE', value: ([code]) => code },
      dollars('AMOUNT', ([, amount]) => amount),
    ],
    total: () => 'TOTAL',
  });
  for (const enrollment of codes) table.add(enrollment);
}

export default defineProgram('RITSBLD', {
  title: 'Build the RITS bulk file: SF 2812 and SF 2812A',
  files: {
    CTL,
    TABLES,
    MASTER: input('payroll/master'),
    CARDS: input('payroll/supplement'),
    BULK: output('payroll/rits'),
    REJECTS: rejects('payroll/supplement'),
    R403: report('Voucher: SF 2812 and SF 2812A'),
  },
  params: { parm: 'text' },
  totals: ['withheld', 'contributed'],
  codes: UNREADABLE,
  run(step) {
    const { TABLES, MASTER, CARDS, BULK, REJECTS, R403 } = step.files;
    const payroll = openPayroll(step, 'final');
    const supplemental = step.params.parm === 'S';
    if (supplemental !== hasAny(CARDS))
      step.stop('A supplemental voucher needs both --set PARM=S and cards, and an original takes no cards.', SEVERE);

    const records = [recordOf(BULK, 'part1'), recordOf(BULK, 'part2'), recordOf(BULK, 'part3')] as const;
    const voucher = { part1: records[0].part1, part2: records[1].part2, part3: records[2].part3 };
    head(voucher, payroll, supplemental ? 'S' : 'I');
    const sums = supplemental ? undefined : new PayrollSums(MASTER, new Rates(TABLES, payroll.period), payroll.period);
    sums?.fill(voucher);
    const amounts = sums
      ? [...sums.health].map(([code, { amount }]): Enrollment => [code, amount])
      : [...addCards(CARDS, voucher, new CardListing(R403, { rejects: REJECTS, errorsOnly: true }))];
    if (REJECTS.count > 0) step.stop('A supplement card is bad, so no voucher was built. See R403.', REFUSED);
    const codes = inKeyOrder(amounts.filter(([, amount]) => !amount.isZero()));
    setTotals(voucher);
    for (const record of [recordOf(BULK, 'fileHeader'), ...records]) BULK.write(record);
    writeEnrollments(BULK, codes);

    const { totalWithholding, totalContribution } = voucher.part3.grand;
    step.totals.withheld.add(totalWithholding);
    step.totals.contributed.add(totalContribution);
    printVoucher(R403, voucher);
    if (!sums) {
      printEnrollments(R403, codes);
      return R403.totals({ 'CARDS READ AND USED': CARDS.count });
    }
    sums.print(R403);
    R403.totals({ 'MASTERS READ': MASTER.count, PAID: sums.paid, 'EXCLUDED: NOT PAID': MASTER.count - sums.paid });
    const { withholding, contribution } = sums.owed;
    if (!totalWithholding.eq(withholding) || !totalContribution.eq(contribution))
      step.stop('The voucher does not equal the payroll: a plan in the RET table has a rate but no fund.', SEVERE);
  },
});
