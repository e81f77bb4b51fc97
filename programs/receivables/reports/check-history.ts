import { compare, defineProgram, input, match, money, readDate, report, showField, zeroFilled } from 'jobstream';
import { stored } from '../period.js';
import { type CheckLine, customerName, type Document, documentName } from '../records.js';
import { inRange } from '../selection.js';

interface Row {
  readonly payer: string;
  readonly line: CheckLine;
  readonly status: string;
}

/** So that check 999 comes before check 1000. */
const aligned = (check: string): string => (check === '' ? '' : check.padStart(6));

function statusOf(line: CheckLine, open: readonly Document[], paid: readonly Document[]): string {
  if (!line.doc) return 'NO DOCUMENT';
  const isIt = (each: Document): boolean => documentName(each) === documentName(line) && each.date === line.docDate;
  const document = open.find(isIt);
  if (document) return document.balance.isZero() ? 'SETTLED' : 'OPEN';
  return paid.some(isIt) ? 'IN HISTORY' : 'REMOVED';
}

export default defineProgram('ARR760', {
  title: 'Check history report',
  files: {
    CUST: input('receivables/customer'),
    OPEN: input('receivables/document'),
    PAID: input('receivables/document'),
    LINES: input('receivables/check-line'),
    CHECKS: report('What each check paid'),
  },
  params: { CUST: 'text', ORDER: 'text', FIRST: 'text', LAST: 'text', FROM: 'date', TO: 'date' },
  run({ files, params, headReports }) {
    const numbers = { FIRST: aligned(params.FIRST), LAST: aligned(params.LAST) };
    const from = stored(params.FROM);
    const to = stored(params.TO);
    const range = `CHECKS ${params.FIRST || 'FIRST'} TO ${params.LAST || 'LAST'}, DATED ${params.FROM} TO ${params.TO}`;
    headReports(`${params.CUST ? `CUSTOMER ${params.CUST}` : 'ALL CUSTOMERS'}, ${range}`);
    const list = files.CHECKS.table<Row>({
      columns: [
        { heading: 'DOCUMENT', value: ({ line }) => (line.doc ? documentName(line) : line.account), width: 9 },
        { heading: 'STATUS', value: 'status', width: 11 },
        { heading: 'DATE', value: ({ line }) => readDate(line, 'docDate'), width: 10 },
        { ...money<Row>('ORIGINAL', ({ line }) => (line.doc ? line.original : undefined)), total: false },
        money('PAYMENT', 'line.pay', 9),
        money('DISCOUNT', 'line.disc'),
        money('ADJUSTMENT', 'line.adj'),
        { heading: 'REASON', value: 'line.reason' },
      ],
      breaks: [
        { by: 'line.cust', heading: ({ payer }) => payer, total: ({ line }) => `TOTAL ${line.cust}` },
        {
          by: ({ line }) => `${line.period} ${line.trace} ${line.serial}`,
          heading: ({ line }) =>
            `CHECK ${line.check} OF ${showField(line, 'date')} FOR ${showField(line, 'amount')}   TRACE ${zeroFilled(line.trace, 4)}`,
        },
      ],
      total: () => 'ALL CHECKS',
    });
    const keyOf = (line: CheckLine): string | number => (params.ORDER === 'D' ? line.date : aligned(line.check));

    for (const { customers, open, paid, lines } of match({
      customers: files.CUST.groupBy('cust'),
      open: files.OPEN.groupBy('cust'),
      paid: files.PAID.groupBy('cust'),
      lines: files.LINES.groupBy('cust'),
    })) {
      const shown = lines.filter(
        ({ cust, check, date }) =>
          (!params.CUST || cust === params.CUST) && inRange(aligned(check), numbers) && date >= from && date <= to,
      );
      for (const line of shown.sort((a, b) => compare(keyOf(a), keyOf(b)))) {
        const payer = customers[0] ? customerName(customers[0]) : line.cust || 'NO CUSTOMER';
        list.add({ payer, line, status: statusOf(line, open, paid) });
      }
    }
  },
});
