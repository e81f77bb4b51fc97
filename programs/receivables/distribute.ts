/** A register's ledger entries by account. Rental's registers print through it too. */
import { defineProgram, input, keyed, money, report, zeroFilled } from 'jobstream';
import { customerNameIn, type LedgerEntry } from './records.js';

export default defineProgram('ARGLD', {
  title: 'Ledger distribution',
  files: {
    GL: input('receivables/ledger'),
    CUST: keyed('receivables/customer', 'cust'),
    GLDIST: report('General ledger distribution', { empty: 'NOTHING GOES TO THE LEDGER' }),
  },
  params: { OF: 'text' },
  totals: ['debits', 'credits'],
  run({ files: { GL, CUST, GLDIST }, params, totals: { debits, credits }, prove, headReports }) {
    let register = 0;
    for (const entry of GL) register = entry.register;
    headReports(`${params.OF} REGISTER${register > 0 ? ` ${zeroFilled(register, 4)}` : ''}`);
    const list = GLDIST.table<LedgerEntry>({
      columns: [
        { heading: 'ACCOUNT', value: 'account' },
        { heading: 'CUSTOMER', value: ({ cust }) => customerNameIn(CUST, cust), width: 41 },
        { heading: 'SOURCE', value: 'source' },
        money('DEBIT', ({ amount }) => (amount.gt(0) ? amount : undefined), 9),
        money('CREDIT', ({ amount }) => (amount.lt(0) ? amount.negated() : undefined), 9),
      ],
      breaks: [{ by: 'account', total: ({ account }) => `ACCOUNT ${account}` }],
      total: () => 'ALL ACCOUNTS',
    });
    for (const entry of GL.inOrder('account', 'cust', 'source')) {
      const { amount } = entry;
      list.add(entry);
      (amount.gt(0) ? debits : credits).add(amount.abs());
    }
    prove({ 'debits are': debits, 'credits are': credits });
  },
});
