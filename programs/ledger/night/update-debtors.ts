/** Phases F and G: posts invoices, credit notes and debtors cards to the debtors ledger. */
import {
  addDays,
  addTo,
  defineProgram,
  groupsOf,
  input,
  match,
  output,
  report,
  Sums,
  single,
  sum,
  ZERO,
} from 'jobstream';
import { COUNT, MONEY } from '../amounts.js';
import { type Debtor, newDebtor } from '../debtors.js';
import { type DebtorsCard, DOCUMENT, debtOf, documentName, INTEREST, type StockLine, salesSign } from '../documents.js';
import { ENTRY_KEY, OpenItems, type Posting } from '../open-items.js';
import { dayOf } from '../periods.js';
import { beginStep, CODES, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';

const TYPES = [DOCUMENT.invoice, DOCUMENT.credit, DOCUMENT.payment, DOCUMENT.journal, DOCUMENT.discount];

/** One for each invoice, and for a credit note one for each invoice that it credits. */
function salesPostings(lines: readonly StockLine[], termsDays: () => number): Posting[] {
  const documents = groupsOf(
    lines,
    ({ type, doc, ref }) => type + doc.padEnd(8) + (type === DOCUMENT.credit ? ref : ''),
  );
  return [...documents.values()].map((own) => {
    const [{ type, doc, cust, ref, date: digits }] = own;
    const date = dayOf(digits);
    const tax = sum(own, 'tax').times(salesSign(type));
    const net = sum(own, 'net').times(salesSign(type));
    const isInvoice = type === DOCUMENT.invoice;
    const fields = {
      customerNumber: cust,
      reference: ref,
      tradeTax: tax,
      tax,
      dueDate: isInvoice ? addDays(date, termsDays()) : date,
    };
    return { type, doc, date, amount: net.plus(tax), invoice: isInvoice ? '' : ref, fields };
  });
}

function cardPosting(card: DebtorsCard): Posting {
  const { type, doc, invoice } = card;
  const batch = card.paymentType === INTEREST.paymentType ? INTEREST.batch : card.batch;
  return {
    type,
    doc,
    date: dayOf(card.date),
    amount: debtOf(card),
    invoice,
    fields: { customerNumber: card.bill, reference: card.ref, batch },
  };
}

function charge(debtor: Debtor, { type, date, amount }: Posting): void {
  addTo(debtor, 'balance', amount);
  if (type === DOCUMENT.invoice && date >= debtor.lastInvoiceDate)
    Object.assign(debtor, { lastInvoiceDate: date, lastInvoiceAmount: amount });
  if (type === DOCUMENT.payment && date >= debtor.lastPaymentDate)
    Object.assign(debtor, { lastPaymentDate: date, lastPaymentAmount: amount.negated() });
}

export default defineProgram('ARUPD', {
  title: 'Update debtors',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    SALES: input('ledger/dstr'),
    CARDS: input('ledger/arcard'),
    DSCM: input('ledger/dscm'),
    OLDDM: input('ledger/ardm'),
    OLDTR: input('ledger/artr'),
    NEWDM: output('ledger/ardm'),
    NEWTR: output('ledger/artr'),
    ARUPD: report('Debtors update totals'),
  },
  // The night's first pass makes today's balance yesterday's.
  params: { RESET: 'flag' },
  codes: CODES,
  run(step) {
    const { files, params, stop } = step;
    const { SALES, CARDS, DSCM, OLDDM, OLDTR, NEWDM, NEWTR, ARUPD } = files;
    const { number, period } = beginStep(step);
    const tables = new ControlTables(step);
    const ordered = OLDTR.inOrder(...ENTRY_KEY);
    const counts = new Sums();
    const amounts = new Sums();
    let opening = ZERO;
    let closing = ZERO;

    for (const { customers, debtors, entries, sales, cards } of match({
      customers: DSCM.groupBy('customerNumber'),
      debtors: OLDDM.groupBy('billingNumber'),
      entries: ordered.groupBy('billingNumber'),
      sales: SALES.inOrder('bill', 'type', 'doc').groupBy('bill'),
      cards: CARDS.inOrder('bill', 'type', 'doc').groupBy('bill'),
    })) {
      let debtor = single(debtors);
      let kept = entries;
      if (debtor) opening = opening.plus(debtor.balance);
      if (debtor && params.RESET) debtor.balanceYesterday = debtor.balance;

      const bill = (sales[0] ?? cards[0])?.bill;
      if (bill !== undefined) {
        const customer = single(customers);
        if (!customer) return stop(`Billing number ${bill} is not on the customer master.`, RC.damaged);
        debtor ??= newDebtor(NEWDM, bill, customer.name);
        const items = new OpenItems(entries, NEWTR);
        const tonight = {
          company: tables.company,
          billingNumber: bill,
          currency: customer.currency,
          period,
          processNumber: number,
          controlNumber: number,
        };
        const termsDays = (): number => Number(tables.need('CM-PAYT', customer.terms)[0]);
        for (const posting of [...salesPostings(sales, termsDays), ...cards.map(cardPosting)]) {
          if (!items.post({ ...posting, fields: { ...tonight, ...posting.fields } })) {
            stop(`Billing number ${bill} has no invoice ${posting.invoice} for ${posting.doc}.`, RC.damaged);
          }
          charge(debtor, posting);
          counts.add(posting.type, 1);
          amounts.add(posting.type, posting.amount);
        }
        kept = ordered.sort(items.entries);
      }

      for (const entry of kept) NEWTR.write(entry);
      if (!debtor) continue;
      closing = closing.plus(debtor.balance);
      NEWDM.write(debtor);
    }

    const table = ARUPD.table<{ type: string }>({
      columns: [
        { heading: 'DOCUMENT TYPE', value: ({ type }) => `${type} ${documentName(type)}`, width: 24 },
        { heading: 'ENTRIES', value: ({ type }) => counts.of(type), picture: COUNT, total: true },
        { heading: 'AMOUNT', value: ({ type }) => amounts.of(type), picture: MONEY, total: true },
      ],
      total: () => 'NET MOVEMENT',
    });
    for (const type of TYPES) table.add({ type });
    // Taken from the inputs again, so that a line lost on its way to an entry shows.
    const moved = sum(SALES, (line) => line.net.plus(line.tax).times(salesSign(line.type))).plus(sum(CARDS, debtOf));
    ARUPD.totals({
      'SALES LINES READ': SALES.count,
      'DEBTORS CARDS READ': CARDS.count,
      'DEBTORS ADDED': NEWDM.count - OLDDM.count,
      'OPENING DEBTORS': opening,
      'NET MOVEMENT': moved,
      'CLOSING DEBTORS': closing,
    });
    step.prove({ 'opening debtors and movements': opening.plus(moved), 'closing debtors': closing });
  },
});
