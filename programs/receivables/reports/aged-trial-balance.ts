import {
  counted,
  type Decimal,
  defineProgram,
  money,
  type Report,
  readDate,
  report,
  Sums,
  showField,
  showNumber,
  sum,
} from 'jobstream';
import { ageOf, transactionsBy } from '../documents.js';
import { readControl } from '../period.js';
import { customerName, DOCUMENT_TYPES, type Document, documentName } from '../records.js';
import { codesIn, inWords, takesEveryone } from '../selection.js';
import { readTables, type Tables } from '../tables/tables.js';
import { type Aged, Aging } from './aging.js';
import { type ChosenItems, chosenItems, OPEN_ITEM_FILES, OPEN_ITEM_PARAMS } from './open-items.js';
import { type TransactionLine, transactionLines } from './transaction-lines.js';

const CREDITS: Readonly<Record<string, string>> = { A: 'AGED', C: 'CURRENT', O: 'OFF THE OLDEST COLUMNS' };
const LEGEND = Object.entries(DOCUMENT_TYPES).map((type) => type.join(' '));

type Printer = (items: ChosenItems, aged: readonly Aged[], notes: readonly string[]) => void;

function notesOn({ customer, overLimit }: ChosenItems, info: readonly string[]): string[] {
  const { hold, contact, phone, ytd, prior } = customer;
  return [
    hold === 'Y' ? 'ON HOLD' : '',
    overLimit,
    info.includes('C') ? `${contact} ${phone}`.trim() : '',
    info.includes('S') ? `SOLD THIS YEAR ${showNumber(ytd)}, LAST YEAR ${showNumber(prior)}` : '',
  ].filter(Boolean);
}

function summary(AGING: Report, aging: Aging): Printer {
  type Row = Pick<ChosenItems, 'customer'> & { amounts: Decimal[]; notes: readonly string[] };
  const list = AGING.table<Row>({
    columns: [
      { heading: 'CUSTOMER', value: ({ customer, notes }) => [customerName(customer), ...notes], width: 25 },
      { heading: 'LAST PAID', value: ({ customer }) => readDate(customer, 'lastPay'), width: 10 },
      { heading: 'LAST SALE', value: ({ customer }) => readDate(customer, 'lastSale'), width: 10 },
      money('BALANCE', ({ amounts }) => sum(amounts, (amount) => amount), 8),
      ...aging.columns<Row>(7),
    ],
    total: (count) => `ALL ${counted(count, 'CUSTOMER')}`,
  });
  return ({ customer }, aged, notes) => list.add({ customer, notes, amounts: aging.totals(aged) });
}

function detail(AGING: Report, aging: Aging, tables: Tables, withTransactions: boolean): Printer {
  /** With `under`, it is one of the lines that show how the document came to its balance. */
  type Row = Aged & { heading: string; under?: Omit<TransactionLine, 'text'> };
  const typeOf = ({ type, disputed }: Document): string => type + (disputed === 'Y' ? '*' : '');
  const list = AGING.table<Row>({
    columns: [
      { heading: 'DOCUMENT', value: ({ document, under }) => (under ? '' : documentName(document)), width: 9 },
      { heading: 'TYPE', value: ({ document, under }) => (under ? '' : typeOf(document)) },
      { heading: 'DATE', value: ({ document, under }) => under?.date ?? showField(document, 'date'), width: 10 },
      { heading: 'DUE', value: ({ document, under }) => under?.kind ?? showField(document, 'due'), width: 10 },
      money('BALANCE', ({ document, under }) => under?.amount ?? document.balance, 9),
      ...aging.columns<Row>(),
    ],
    breaks: [
      { by: 'document.cust', heading: ({ heading }) => heading, total: ({ document }) => `TOTAL ${document.cust}` },
    ],
    counts: ({ under }) => !under,
    total: (count) => `ALL ${counted(count, 'DOCUMENT')}`,
  });
  return ({ customer, transactions }, aged, notes) => {
    const paid = readDate(customer, 'lastPay');
    const heading = [customerName(customer), ...(paid ? [`LAST PAID ${paid}`] : []), ...notes].join('   ');
    const transactionsOf = transactionsBy(withTransactions ? transactions : []);
    for (const row of aged) {
      const { document } = row;
      list.add({ ...row, heading });
      const lines = transactionsOf(document).flatMap((each) => transactionLines(each, tables));
      if (lines.length === 0) continue;
      const original = { date: '', kind: 'ORIGINAL', amount: document.original };
      for (const under of [original, ...lines]) list.add({ document, heading, amounts: [], under });
    }
  };
}

export default defineProgram('ARR715', {
  title: 'Aged trial balance',
  files: { ...OPEN_ITEM_FILES, AGING: report('Aged trial balance') },
  params: { ...OPEN_ITEM_PARAMS, OVERDUE: 'flag', DAYS: 'integer', DISPUTED: 'flag', OVERLIMIT: 'flag', INFO: 'text' },
  fallbacks: {
    files: { TRAN: 'AR.TRAN(0)', FEED: 'ER.FEED(0)' },
    params: {
      ORDER: 'C',
      FIRST: '',
      LAST: '',
      BRANCH: '',
      NEXT: 'yes',
      SCOPE: 'D',
      OVERDUE: 'no',
      DAYS: '0',
      DISPUTED: 'no',
      OVERLIMIT: 'no',
      INFO: '',
    },
  },
  totals: ['aged'],
  run(step) {
    const { params, today, totals } = step;
    const { CTL, TABLES, AGING } = step.files;
    const { control, period } = readControl(CTL, step);
    const tables = readTables(TABLES, step);
    const options = tables.options.get();
    const aging = new Aging(tables, today);
    const info = codesIn('INFO', params.INFO, ['C', 'S'], step);
    const overdueBy = params.OVERDUE || params.DAYS > 0 ? Math.max(1, params.DAYS) : undefined;
    const limits = [
      overdueBy && `ONLY DEBTS AT LEAST ${counted(overdueBy, 'DAY')} OVERDUE`,
      params.DISPUTED && 'ONLY DISPUTED DOCUMENTS',
      params.OVERLIMIT && 'ONLY CUSTOMERS OVER THEIR LIMITS',
      !params.NEXT && `AS AT THE END OF ${period.name}`,
    ].filter(Boolean);
    const basis = options.ageBasis === 'I' ? 'INVOICE' : 'DUE';
    step.headReports(
      `DAYS FROM THE ${basis} DATE, WITH CREDITS ${CREDITS[options.ageCredits]}`,
      [inWords(params), ...limits].join(', '),
    );
    const print = params.SCOPE === 'S' ? summary(AGING, aging) : detail(AGING, aging, tables, params.SCOPE === 'T');
    const disputed = new Sums<number>();

    for (const items of chosenItems(step, control)) {
      if (params.OVERLIMIT && !items.overLimit) continue;
      const documents = items.documents.filter(
        (each) =>
          (!params.DISPUTED || each.disputed === 'Y') &&
          (!overdueBy || (each.balance.gt(0) && ageOf(each, 'D', today) >= overdueBy)),
      );
      const aged = aging.age(documents);
      if (aged.length === 0) continue;
      print(items, aged, notesOn(items, info));
      const columns = sum(aging.totals(aged), (amount) => amount);
      step.prove({
        [`the columns of ${items.customer.cust} add to`]: columns,
        'its documents to': sum(documents, 'balance'),
      });
      totals.aged.add(columns);
      const inDispute = aged.filter(({ document }) => document.disputed === 'Y');
      if (inDispute.length > 0)
        for (const [column, amount] of aging.totals(inDispute).entries()) disputed.add(column, amount);
    }

    const isWhole = limits.length === 0 && takesEveryone(params);
    AGING.totals({ 'TOTAL AGED': totals.aged, ...(isWhole && { 'CONTROL BALANCE': control.balance }) });
    if (disputed.size > 0) {
      type Row = { amounts: Decimal[] };
      const whole = money<Row>('OF WHICH DISPUTED', ({ amounts }) => sum(amounts, (amount) => amount), 9);
      AGING.print('');
      AGING.table<Row>({ columns: [whole, ...aging.columns<Row>()] }).add({ amounts: [...disputed.values()] });
    }
    if (params.SCOPE !== 'S') AGING.print('', [...LEGEND, '* DISPUTED'].join(', '));
    if (isWhole) step.prove({ 'the columns add to': totals.aged, 'the control balance is': control.balance });
  },
});
