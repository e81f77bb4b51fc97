/**
 * Journal K: each batch of payments moves from clearing to its bank, as the one deposit that the bank will show.
 * A posting rule can send some of them to another account, as card receipts that are settled later.
 */
import { defineProgram, groupsOf, input, output, report, sum } from 'jobstream';
import { MONEY } from '../amounts.js';
import { type DebtorsCard, DOCUMENT } from '../documents.js';
import { type Account, accountKey } from '../general-ledger.js';
import { GENERATED, journalWriter } from '../journals.js';
import { beginStep, CODES, eightDigits } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';

const journalNumber = ({ batch }: DebtorsCard): string => eightDigits(/^ *\d+$/.test(batch) ? batch.trim() : 0);

export default defineProgram('ARBANK', {
  title: "Bank the day's payments",
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    GLMD: input('ledger/glmd'),
    CARDS: input('ledger/arcard'),
    GLIF: output('ledger/glcard'),
    ARBANK: report('Bank deposits', { empty: 'NO PAYMENTS' }),
  },
  totals: ['payments', 'deposits', 'deposited'],
  codes: CODES,
  run(step) {
    const { files, totals, stop } = step;
    const { GLMD, CARDS, GLIF, ARBANK } = files;
    const { period } = beginStep(step);
    const tables = new ControlTables(step);
    const write = journalWriter(GLIF, { tables, accounts: GLMD, stop });
    const routeOf = tables.router();
    const destinationOf = (payment: DebtorsCard): Account => {
      const contra = routeOf(payment)?.contra;
      const ruled = contra?.major === tables.major('CLEARING') ? undefined : contra;
      return {
        co: tables.company,
        pc: tables.profitCentre,
        minor: '',
        ...(ruled ?? { major: tables.bankMajor(payment.bank) }),
      };
    };
    const table = ARBANK.table<DebtorsCard>({
      columns: [
        { heading: 'PAYMENT', value: 'doc' },
        { heading: 'DATE', value: 'date' },
        { heading: 'BILLING\nNUMBER', value: 'bill' },
        { heading: 'TYPE', value: 'paymentType' },
        { heading: 'INVOICE', value: 'invoice' },
        { heading: 'REFERENCE', value: 'ref' },
        { heading: 'AMOUNT', value: 'amt', picture: MONEY, total: true },
      ],
      breaks: [
        { by: 'bank', total: ({ bank }) => `TOTAL FOR BANK ${bank}` },
        {
          by: 'batch',
          heading: ({ bank, batch }) => `BANK ${bank}, BATCH ${batch || 'NOT GIVEN'}`,
          total: (card) => `DEPOSIT, JOURNAL K ${journalNumber(card)}`,
        },
      ],
    });

    for (const cards of CARDS.groupBy('bank', 'batch')) {
      const payments = cards.filter(({ type }) => type === DOCUMENT.payment);
      const [first] = payments;
      if (!first) continue;
      for (const payment of payments) table.add(payment);
      const amt = sum(payments, 'amt');
      const jno = journalNumber(first);
      const deposit = { journalType: GENERATED.deposit, jno, period, key: jno, text: `DEPOSIT ${first.batch}` };
      // One line for each account, so that a deposit stays the one amount that the bank will show.
      for (const own of groupsOf(payments, (payment) => accountKey(destinationOf(payment))).values()) {
        const text = routeOf(own[0])?.particulars || deposit.text;
        write({ ...deposit, ...destinationOf(own[0]), text, amt: sum(own, 'amt') });
      }
      write({ ...deposit, major: tables.major('CLEARING'), amt: amt.negated() });
      totals.payments.add(payments.length);
      totals.deposits.add();
      totals.deposited.add(amt);
    }
    ARBANK.totals({
      'PAYMENT CARDS': totals.payments,
      DEPOSITS: totals.deposits,
      'AMOUNT DEPOSITED': totals.deposited.value,
    });
  },
});
