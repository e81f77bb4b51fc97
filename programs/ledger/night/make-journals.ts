/** The G/L interface: journal S for the day's stock and sales, and journal R for its debtors cards. */
import { type Decimal, defineProgram, inKeyOrder, input, output, report, Sums, ZERO } from 'jobstream';
import { type DebtorsCard, DOCUMENT, debtOf, INTEREST, type StockLine, salesSign } from '../documents.js';
import { BY_JOURNAL, GENERATED, JOURNAL_COLUMNS, journalWriter } from '../journals.js';
import { beginStep, CODES } from '../step.js';
import { ControlTables, type Route } from '../tables/control-tables.js';
import type { Side } from '../tables/posting-rules.js';

/** What one journal's documents come to, by GL-IF event and by posting rule. */
class Postings {
  readonly events = new Sums();
  readonly routed = new Map<string, { route: Route; isPayment: boolean; debt: Decimal }>();

  addRouted(route: Route, debt: Decimal, isPayment = false): void {
    const key = `${route.sequence} ${isPayment}`;
    this.routed.set(key, { route, isPayment, debt: debt.plus(this.routed.get(key)?.debt ?? ZERO) });
  }
}

type Router = ReturnType<ControlTables['router']>;

function stockPostings(lines: Iterable<StockLine>, routeOf: Router): Postings {
  const postings = new Postings();
  const { events } = postings;
  for (const line of lines) {
    if (line.type === DOCUMENT.receipt) events.add('RECEIPT', line.cost);
    if (line.type === DOCUMENT.adjustment) events.add('ADJUST', line.cost);
    if (!line.saleOrReturn) continue;
    const sign = salesSign(line.type);
    const route = routeOf(line);
    if (route) postings.addRouted(route, line.net.times(sign));
    else events.add('SALE', line.net.times(sign));
    events.add('TAX', line.tax.times(sign));
    events.add('COST', line.cost.times(sign));
  }
  return postings;
}

function eventOf({ type, paymentType }: DebtorsCard): string {
  if (type === DOCUMENT.payment) return 'PAYMENT';
  if (type === DOCUMENT.discount) return 'DISCOUNT';
  return paymentType === INTEREST.paymentType ? 'INTEREST' : 'JOURNAL';
}

function debtorsPostings(cards: Iterable<DebtorsCard>, routeOf: Router): Postings {
  const postings = new Postings();
  for (const card of cards) {
    const route = routeOf(card);
    if (route) postings.addRouted(route, debtOf(card), card.type === DOCUMENT.payment);
    else postings.events.add(eventOf(card), card.amt);
  }
  return postings;
}

export default defineProgram('GLIFACE', {
  title: "Journalise the day's documents",
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    GLMD: input('ledger/glmd'),
    LINES: input('ledger/dstr'),
    CARDS: input('ledger/arcard'),
    GLIF: output('ledger/glcard'),
    GLIFACE: report('General ledger interface journals', { empty: 'NO JOURNAL IS NEEDED' }),
  },
  codes: CODES,
  run(step) {
    const { GLMD, LINES, CARDS, GLIF, GLIFACE } = step.files;
    const { number, period } = beginStep(step);
    const tables = new ControlTables(step);
    const routeOf = tables.router();
    const write = journalWriter(GLIF, { tables, accounts: GLMD, stop: step.stop });
    const table = GLIFACE.table({ columns: JOURNAL_COLUMNS, breaks: [BY_JOURNAL], total: () => 'ALL JOURNALS' });
    const journals = [
      { journalType: GENERATED.stock, usual: 'STOCK AND SALES', postings: stockPostings(LINES, routeOf) },
      { journalType: GENERATED.debtors, usual: 'DEBTORS', postings: debtorsPostings(CARDS, routeOf) },
    ];

    const figures: Record<string, Decimal> = {};
    for (const { journalType, usual, postings } of journals) {
      const lines = new Map<string, Required<Side> & { text: string; amt: Decimal }>();
      const add = ({ pc = tables.profitCentre, major, minor = '' }: Side, amt: Decimal, text = usual): void => {
        const key = [major, pc, minor].map((part) => part.padEnd(6)).join('') + text;
        lines.set(key, { pc, major, minor, text, amt: amt.plus(lines.get(key)?.amt ?? ZERO) });
      };
      for (const [event, amount] of postings.events) {
        if (amount.isZero()) continue;
        const [debit, credit = ''] = tables.need('GL-IF', event);
        add({ major: debit }, amount);
        add({ major: credit }, amount.negated());
        figures[`${event}, DEBIT ${debit} AND CREDIT ${credit}`] = amount;
      }
      for (const { route, isPayment, debt } of postings.routed.values()) {
        add(route.debtors, debt);
        // A payment passes through clearing all the same, and its deposit takes it to the rule's account.
        if (isPayment) add({ major: tables.major('CLEARING') }, debt.negated());
        else add(route.contra, debt.negated(), route.particulars || usual);
        const label = `RULE ${route.sequence}, ADDED TO DEBTORS AGAINST ${route.contra.major}`;
        figures[label] = debt.plus(figures[label] ?? ZERO);
      }
      for (const [, line] of inKeyOrder(lines))
        if (!line.amt.isZero()) table.add(write({ journalType, jno: number, period, ...line }));
    }
    GLIFACE.totals({
      'STOCK LINES READ': LINES.count,
      'DEBTORS CARDS READ': CARDS.count,
      'JOURNAL LINES WRITTEN': GLIF.count,
      ...figures,
    });
  },
});
