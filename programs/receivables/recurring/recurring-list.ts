import {
  counted,
  type Decimal,
  defineProgram,
  input,
  keyed,
  money,
  output,
  report,
  showNumber,
  ZERO,
  zeroFilled,
} from 'jobstream';
import { readControl, stored } from '../period.js';
import { DIRECTORY_FILES, price, type Sale } from '../sales/pricing.js';
import { inBranch, inRange, inWords } from '../selection.js';
import { readTables } from '../tables/tables.js';
import { type Head, monthsIn, nextDate, orderOf } from './schedule.js';

interface Row {
  readonly name: string;
  readonly head: Head;
  readonly sale?: Sale;
  readonly total?: Decimal;
  readonly status: string;
}

const cutoffsOf = ({ until, times, ceiling }: Head): string[] =>
  [until > 0 && `IN ${until}`, times > 0 && counted(times, 'TIME'), ceiling.gt(0) && showNumber(ceiling)].filter(
    (cutoff) => cutoff !== false,
  );

export default defineProgram('ARR120', {
  title: 'Recurring invoice listing',
  files: {
    ...DIRECTORY_FILES,
    CTL: input('receivables/control'),
    TABLES: input('receivables/table'),
    CUST: keyed('receivables/customer', 'cust'),
    RECUR: input('receivables/recurring'),
    KEPT: output('receivables/recurring'),
    RECURS: report('Recurring invoices'),
  },
  params: { FIRST: 'text', LAST: 'text', BRANCH: 'text', STATUS: 'text' },
  totals: ['listed'],
  run(step) {
    const { files, params, today } = step;
    const { period } = readControl(files.CTL, step);
    const directory = { tables: readTables(files.TABLES, step), shipTos: files.SHIPTO, salespeople: files.SLSP };
    step.headReports(`${params.STATUS}, ${inWords({ ...params, ORDER: 'C' })}`);
    const list = files.RECURS.table<Row>({
      columns: [
        { heading: 'CUSTOMER AND NUMBER', value: ({ name, head }) => [name, head.ref].filter(Boolean), width: 22 },
        { heading: 'DELIVER\nTO', value: ({ sale }) => sale?.shipTo?.shipto },
        { heading: 'SOLD\nBY', value: ({ sale }) => sale?.slsp },
        { heading: 'TERMS', value: ({ sale }) => sale?.terms.code },
        { heading: 'TAX CODE', value: ({ sale }) => sale?.taxcode },
        { heading: 'DAY', value: ({ head }) => head.day || 31, picture: 'Z9' },
        { heading: 'MONTHS', value: ({ head }) => monthsIn(head.months).join(' ') || 'ALL', width: 8 },
        money('EACH', 'total'),
        { heading: 'ENDS', value: ({ head }) => cutoffsOf(head), width: 12 },
        { heading: 'TIMES\nBILLED', value: 'head.postings', picture: 'ZZ9' },
        money('BILLED', 'head.billed'),
        { heading: 'STATUS', value: 'status', width: 18 },
      ],
      total: (count) => counted(count, 'INVOICE'),
    });

    for (const records of files.RECUR.groupBy('cust', 'seq')) {
      const [{ cust, seq, head }] = records;
      const customer = files.CUST.get(cust);
      const priced = customer ? price(orderOf(records), customer, directory) : 'NO SUCH CUSTOMER';
      const sale = typeof priced === 'string' ? undefined : priced;
      const next = nextDate(head, sale?.total ?? ZERO);
      const isDue = next !== undefined && next <= today;
      const statuses: Readonly<Record<string, boolean>> = {
        ALL: true,
        DUE: isDue,
        BILLED: head.lastBilled >= stored(period.first),
        EXPIRED: next === undefined,
        UNEXPIRED: next !== undefined,
      };
      const isOfBranch = inBranch(head.branch || customer?.branch, params);
      if (statuses[params.STATUS] && inRange(cust, params) && isOfBranch) {
        const status = typeof priced === 'string' ? priced : next ? `${isDue ? 'DUE' : 'NEXT'} ${next}` : 'EXPIRED';
        list.add({
          name: `${cust} ${zeroFilled(seq, 2)} ${customer?.name ?? ''}`,
          head,
          sale,
          total: sale?.total,
          status,
        });
        step.totals.listed.add();
      } else for (const record of records) files.KEPT.write(record);
    }
  },
});
