/** The proof that every update and the close make of the masters. Any difference ends the step with 12. */
import { counted, type Decimal, type Report, report, type Step, Sums, showNumber, sum, zeroFilled } from 'jobstream';
import { balanceAfter, transactionsBy } from './documents.js';
import type { CustomerRecords } from './masters.js';
import { type Control, documentName, type History, type LedgerEntry } from './records.js';

export const PROOF_REPORT = report('Receivables proof', { empty: 'THE MASTERS AGREE' });

export class Proof {
  readonly #report: Report;
  readonly #sums = new Sums<'customers' | 'documents' | 'debits' | 'credits'>();
  readonly #counts = { customers: 0, documents: 0, faults: 0 };
  #lastEnd: Decimal | undefined;

  constructor(report: Report) {
    this.#report = report;
  }

  #fault(text: string): void {
    this.#counts.faults++;
    this.#report.print(`*** ${text}`);
  }

  #agree(subject: () => string, figure: Decimal, source: string, expected: Decimal): void {
    if (!figure.eq(expected))
      this.#fault(`${subject()} IS ${showNumber(figure)}, BUT ${source} ${showNumber(expected)}`);
  }

  account({ customers, documents, transactions }: CustomerRecords): void {
    const cust = (customers[0] ?? documents[0] ?? transactions[0])?.cust;
    if (customers.length !== 1) this.#fault(`CUSTOMER ${cust} HAS ${counted(customers.length, 'RECORD')} IN AR.CUST`);
    const transactionsOf = transactionsBy(transactions);
    const seen = new Set<string>();
    for (const document of documents) {
      const name = documentName(document);
      if (seen.has(name)) this.#fault(`DOCUMENT ${cust} ${name} IS IN AR.OPEN TWICE`);
      seen.add(name);
      const expected = balanceAfter(document, transactionsOf(document));
      this.#agree(
        () => `THE BALANCE OF DOCUMENT ${cust} ${name}`,
        document.balance,
        'ITS TRANSACTIONS LEAVE',
        expected,
      );
    }
    for (const name of transactions.map(documentName))
      if (!seen.has(name)) this.#fault(`A TRANSACTION OF ${cust} IS FOR ${name}, WHICH AR.OPEN LACKS`);
    const balance = sum(customers, 'balance');
    const open = sum(documents, 'balance');
    this.#agree(() => `THE BALANCE OF CUSTOMER ${cust}`, balance, 'ITS DOCUMENTS ADD TO', open);
    this.#sums.add('customers', balance);
    this.#sums.add('documents', open);
    this.#counts.customers += customers.length;
    this.#counts.documents += documents.length;
  }

  update({ trace, begin, amount, disc, adj, end }: History): void {
    const of = (figure: string) => (): string => `THE ${figure} OF TRACE ${zeroFilled(trace, 4)}`;
    this.#agree(of('BEGINNING'), begin, 'THE ONE BEFORE ENDED WITH', this.#lastEnd ?? begin);
    this.#agree(of('END'), end, 'ITS FIGURES GIVE', begin.plus(amount).minus(disc).plus(adj));
    this.#lastEnd = end;
  }

  entry({ amount }: LedgerEntry): void {
    this.#sums.add(amount.gt(0) ? 'debits' : 'credits', amount.abs());
  }

  finish({ balance }: Control, { stop }: Pick<Step, 'stop'>, { withLedger = true } = {}): void {
    const sums = this.#sums;
    const control = (): string => 'THE CONTROL BALANCE';
    this.#agree(control, balance, 'THE CUSTOMERS ADD TO', sums.of('customers'));
    this.#agree(control, balance, 'THE DOCUMENTS ADD TO', sums.of('documents'));
    this.#agree(control, balance, 'THE LAST UPDATE ENDED WITH', this.#lastEnd ?? balance);
    this.#agree(() => 'THE SUM OF LEDGER DEBITS', sums.of('debits'), 'THE CREDITS ADD TO', sums.of('credits'));
    const { customers, documents, faults } = this.#counts;
    this.#report.totals({
      'CONTROL BALANCE': balance,
      [`BALANCE OF ${counted(customers, 'CUSTOMER')}`]: sums.of('customers'),
      [`BALANCE OF ${counted(documents, 'DOCUMENT')}`]: sums.of('documents'),
      ...(withLedger && { 'LEDGER DEBITS TO DATE': sums.of('debits'), 'LEDGER CREDITS TO DATE': sums.of('credits') }),
      DIFFERENCES: faults,
    });
    if (faults > 0) stop(`The masters do not prove: PROOF lists ${counted(faults, 'difference')}.`, 12);
  }
}
