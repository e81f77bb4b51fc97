import {
  type Decimal,
  type Documents,
  dateIn,
  defineProgram,
  groupsOf,
  inKeyOrder,
  input,
  keyed,
  documents as mailed,
  money,
  report,
  Sums,
  showField,
  sum,
  ZERO,
} from 'jobstream';
import { ageOf, transactionsBy } from '../documents.js';
import { customerRecords } from '../masters.js';
import { stored } from '../period.js';
import { type Customer, type Document, documentName, type Transaction, typeAndDispute } from '../records.js';
import { Aging } from '../reports/aging.js';
import { chosen, ORDERED } from '../reports/ordered.js';
import { transactionLines } from '../reports/transaction-lines.js';
import { SELECTION } from '../selection.js';
import { given, readTables, type Tables } from '../tables/tables.js';
import { addressOf, dateInWords, printSeller, termsInWords } from './wording.js';

interface Line {
  readonly date?: string;
  readonly document?: string;
  readonly due?: string;
  readonly text: string;
  readonly amount?: Decimal;
  /** On the last line of a document. */
  readonly balance?: Decimal;
}

interface Footing {
  readonly amounts: readonly Decimal[];
  readonly balance: Decimal;
}

function linesOf(document: Document, transactions: readonly Transaction[], tables: Tables): Line[] {
  const { original: amount, balance } = document;
  const text = typeAndDispute(document);
  const dates = { date: showField(document, 'date'), due: amount.lt(0) ? '' : showField(document, 'due') };
  const lines: Line[] = [
    { ...dates, text, amount, document: documentName(document) },
    ...transactions.flatMap((each) => transactionLines(each, tables)),
  ];
  return lines.map((line, index) => (index === lines.length - 1 ? { ...line, balance } : line));
}

/** The minimum holds back only those who owe something. */
function isDue({ balance, stmt, cycle }: Customer, cycles: string, balances: string, minimum: Decimal): boolean {
  if (stmt === 'N' || (cycles && !(cycle && cycles.includes(cycle)))) return false;
  return balance.gt(0) ? balances !== 'N' && balance.gte(minimum) : balances !== 'P';
}

function printStub(paper: Documents, { cust }: Customer, documents: readonly Document[], due: Decimal): void {
  paper.print('', '- '.repeat(46), `Please return this part with your payment. Customer ${cust}`, '');
  const stub = paper.table<Document>({
    columns: [{ heading: 'DOCUMENT', value: documentName, width: 9 }, money('BALANCE', 'balance')],
  });
  for (const document of documents) if (!document.balance.isZero()) stub.add(document);
  paper.totals({ 'Amount due': due, 'Amount enclosed': '_'.repeat(12) });
}

export default defineProgram('ARP810', {
  title: 'Statements',
  files: {
    TABLES: input('receivables/table'),
    CUST: input('receivables/customer'),
    OPEN: input('receivables/document'),
    TRAN: input('receivables/transaction'),
    SHIPTO: keyed('receivables/ship-to', 'cust', 'shipto'),
    ORDERED,
    STATEMNT: mailed('Statement of account', { empty: 'NO CUSTOMER IS DUE A STATEMENT' }),
    RECAP: report('Statement recap', { empty: '' }),
  },
  params: { ...SELECTION, CYCLES: 'text', BALANCES: 'text', DISCOUNTS: 'date', MINAGE: 'integer', BYSHIPTO: 'flag' },
  fallbacks: {
    files: { SHIPTO: 'AR.SHIPTO' },
    params: {
      ORDER: 'C',
      FIRST: '',
      LAST: '',
      BRANCH: '',
      CYCLES: '',
      BALANCES: 'P',
      DISCOUNTS: '9999-12-31',
      MINAGE: '0',
      BYSHIPTO: 'no',
    },
  },
  totals: ['statements'],
  run(step) {
    const { params, today } = step;
    const { TABLES, SHIPTO, STATEMNT, RECAP } = step.files;
    const tables = readTables(TABLES, step);
    const aging = new Aging(tables, today);
    const minimum = given(tables.statements, 'minimum', ZERO);
    const showsSettled = given(tables.statements, 'settled', 'Y') === 'Y';
    const isShown = (document: Document): boolean =>
      (showsSettled || !document.balance.isZero()) &&
      (params.MINAGE === 0 || ageOf(document, tables.options.get().ageBasis, today) >= params.MINAGE);
    const offeredFrom = stored(params.DISCOUNTS);
    const offerOn = ({ disc, discDate, balance }: Document): Decimal =>
      discDate >= offeredFrom && disc.gt(0) && balance.gt(0) ? (disc.lt(balance) ? disc : balance) : ZERO;
    const body = STATEMNT.table<Line>({
      columns: [
        { heading: 'DOCUMENT', value: 'document', width: 9 },
        { heading: 'DATE', value: 'date', width: 10 },
        { heading: 'DUE', value: 'due', width: 10 },
        { heading: 'DESCRIPTION', value: 'text', width: 30 },
        money('AMOUNT', 'amount', 8),
        money('BALANCE', 'balance', 8),
      ],
    });
    const footingColumns = [...aging.columns<Footing>(), money<Footing>('TOTAL DUE', 'balance', 8)];
    const footing = STATEMNT.table({ columns: footingColumns });
    const recap = new Sums<number>();

    for (const { customer, documents, transactions } of chosen(params, step.files, customerRecords(step.files))) {
      if (!isDue(customer, params.CYCLES, params.BALANCES, minimum)) continue;
      const { cust, name, balance } = customer;
      STATEMNT.begin({ to: addressOf(customer), about: { Customer: cust, Name: name, Date: dateInWords(today) } });
      printSeller(STATEMNT, tables);
      const terms = tables.terms.find(customer.terms);
      if (terms) STATEMNT.print(`Terms: ${termsInWords(terms)}`, '');

      const transactionsOf = transactionsBy(transactions);
      const shown = documents.filter(isShown);
      for (const [code, group] of inKeyOrder(groupsOf(shown, ({ shipto }) => (params.BYSHIPTO ? shipto : '')))) {
        if (code) body.add({ text: `DELIVERED TO ${code} ${SHIPTO.get(cust, code)?.name ?? ''}` });
        for (const document of group)
          for (const line of linesOf(document, transactionsOf(document), tables)) body.add(line);
      }
      const others = balance.minus(sum(shown, 'balance'));
      if (!others.isZero()) body.add({ text: 'NEWER DOCUMENTS', balance: others });
      const amounts = aging.totals(aging.age(documents));
      footing.add({ amounts, balance });

      const offers = documents.filter((document) => offerOn(document).gt(0));
      const due = balance.minus(sum(offers, offerOn));
      const labelOf = (each: Document): string =>
        `Less discount on ${documentName(each)}, if paid by ${dateInWords(dateIn(each, 'discDate'))}`;
      if (offers.length > 0)
        STATEMNT.totals({
          ...Object.fromEntries(offers.map((each) => [labelOf(each), offerOn(each)])),
          'Amount due': due,
        });
      if (balance.lt(0)) STATEMNT.print('Your account is in credit. Please do not pay.');
      const oldest = balance.gt(0) ? amounts.findLastIndex((amount) => amount.gt(0)) + 1 : 0;
      const message = [1, 2, 3].flatMap((line) => tables.messages.find(`${oldest}, line ${line}`)?.text ?? []);
      if (message.length > 0) STATEMNT.print(...message);
      if (due.gt(0) && given(tables.statements, 'stub', 'N') === 'Y') printStub(STATEMNT, customer, documents, due);
      for (const [column, amount] of amounts.entries()) recap.add(column, amount);
      step.totals.statements.add();
    }
    if (recap.size === 0) return;
    const amounts = [...recap.values()];
    RECAP.table({ columns: footingColumns }).add({ amounts, balance: sum(amounts, (amount) => amount) });
    RECAP.totals({ STATEMENTS: step.totals.statements });
  },
});
