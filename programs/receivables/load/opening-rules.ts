/** The edits of the customers, documents and numbers that are taken over. */
import { type CardEdit, copyOf, dateIn, isBlank, type Layouts, readDate } from 'jobstream';
import { basicRules, detailRules } from '../card-rules.js';
import { between, CODE, CODE_OR_BLANK, REQUIRED } from '../cards.js';
import { faultOfDiscount } from '../documents.js';
import { type Period, periodOf, stored } from '../period.js';
import { type Control, type Customer, type Document, REGISTER_NAMES } from '../records.js';
import { inChart, isInChart, receivableAccount } from '../tables/posting.js';
import type { Tables } from '../tables/tables.js';
import { datesOfPart } from '../terms.js';
import { type Salespeople, salespersonRule } from '../upkeep/master-rules.js';
import { editRecord, TEXT_KEY } from '../upkeep/record-edit.js';

const shipToRule = (codes: readonly string[]) => ({
  check: ({ shipto }: { shipto: string }) => shipto !== 'SAME' && !codes.includes(shipto) && 'NO SUCH DELIVERY ADDRESS',
});

export function editCustomer(
  edit: CardEdit<Customer>,
  shipTos: readonly string[],
  tables: Tables,
  salespeople: Salespeople,
): void {
  const { card } = edit;
  // The edit takes a table's entries for filler.
  const { address } = copyOf(card);
  for (const line of address.keys()) card.address[line] = '';
  editRecord(edit, card, {
    ...basicRules(tables),
    ...detailRules(tables),
    cust: TEXT_KEY,
    slsp: salespersonRule(salespeople),
    shipto: shipToRule(shipTos),
    letter: between('letter', 0, 5),
  });
  for (const [line, text] of address.entries()) card.address[line] = text;
  Object.assign(card, { cardType: 'C', action: 'A' });
}

/** Fills in what the sheet leaves to the customer and the terms. */
export function editDocument(
  edit: CardEdit<Document>,
  { customer, shipTos }: { customer: Customer; shipTos: readonly string[] },
  tables: Tables,
  period: Period,
): void {
  const { card, punched } = edit;
  card.terms ||= customer.terms;
  card.branch ||= customer.branch;
  editRecord(edit, card, {
    doc: TEXT_KEY,
    type: CODE_OR_BLANK,
    tens: between('tens', 0, 1),
    date: {
      required: true,
      check: ({ date }) => (date > stored(period.last) || date < 1900_01_01) && `NOT IN OR BEFORE ${period.name}`,
    },
    balance: { required: true, check: ({ balance }) => balance.isZero() && 'NOTHING IS OWED' },
    terms: { is: tables.terms },
    branch: { is: tables.branches },
    account: inChart(tables, 'account'),
    shipto: shipToRule(shipTos),
    disputed: CODE_OR_BLANK,
    noCheck: CODE_OR_BLANK,
    noLetter: CODE_OR_BLANK,
  });
  if (edit.rejected) return;

  const isCredit = card.balance.lt(0);
  const date = dateIn(card, 'date');
  if (isBlank(punched, 'original')) card.original = card.balance;
  card.type ||= isCredit ? 'CM' : 'IN';
  card.account ||= receivableAccount(tables, customer, card);
  if (card.shipto === 'SAME') card.shipto = '';
  const terms = tables.terms.get(card.terms);
  const usual =
    card.type === 'IN' ? datesOfPart(terms, date, card.tens * 10 + card.cont) : { due: date, discDate: date };
  card.due ||= stored(usual.due);
  card.discDate ||= stored(usual.discDate);
  Object.assign(card, { period: periodOf(date), trace: 0, removed: 0 });
  const badDiscount = faultOfDiscount(card);
  if (isCredit !== ['CM', 'OA'].includes(card.type))
    edit.fail('ONLY TYPES CM AND OA ARE NEGATIVE', card, ['type', 'balance']);
  else if (card.original.lt(0) !== isCredit)
    edit.fail('THE ORIGINAL AND THE BALANCE DIFFER IN SIGN', card, ['original']);
  else if (badDiscount) edit.fail(badDiscount, card, ['disc']);
  else if (!isInChart(tables, card.account)) edit.fail(`ACCOUNT ${card.account} IS NOT IN THE CHART`);
}

const COUNTERS = { TRACE: 'trace', OA: 'oa', RC: 'rc', SC: 'sc', RECURRING: 'recurring' } as const;
const LAST_RUNS = { SC: 'lastSc', RECURRING: 'through' } as const;

export function takeNumber(edit: CardEdit<Layouts['receivables/next-number']>, control: Control): void {
  const { card } = edit;
  const { series } = card;
  const lastRun = LAST_RUNS[series as keyof typeof LAST_RUNS];
  editRecord(edit, card, {
    series: CODE,
    next: { ...REQUIRED, ...between('next', 1, series === 'RECURRING' ? 999_999 : 9999) },
  });
  if (!lastRun && readDate(card, 'date')) edit.fail('ONLY SC AND RECURRING TAKE A DATE', card, ['date']);
  if (edit.rejected) return;
  const slot = Object.values<string>(REGISTER_NAMES).indexOf(series);
  // Zero stands for the usual start of recurring invoices, so a series from 1 follows the highest number.
  const last = series === 'RECURRING' ? card.next - 1 || 999_999 : card.next - 1;
  if (slot >= 0) control.register[slot] = last;
  else control[COUNTERS[series as keyof typeof COUNTERS]] = last;
  if (lastRun) control[lastRun] = card.date;
}
