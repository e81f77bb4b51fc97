/** Puts its customer's sort key before each record of the masters that a report reads. */
import { defineProgram, input, match, output, single, textOf } from 'jobstream';
import { sortKeyFor } from '../selection.js';
import { GROUP_NAMES } from './ordered.js';

export default defineProgram('ARKEYS', {
  title: 'Key the masters for another order',
  files: {
    CUST: input('receivables/customer'),
    OPEN: input('receivables/document'),
    TRAN: input('receivables/transaction'),
    PAYS: input('receivables/payment-history'),
    SHIPTO: input('receivables/ship-to'),
    LEDGER: input('receivables/ledgercard'),
    KEYED: output('receivables/ordered'),
  },
  params: { ORDER: 'text' },
  run({ files, params }) {
    const keyOf = sortKeyFor(params.ORDER);
    if (!keyOf) return;
    for (const group of match({
      customers: files.CUST.groupBy('cust'),
      documents: files.OPEN.groupBy('cust'),
      transactions: files.TRAN.groupBy('cust'),
      history: files.PAYS.groupBy('cust'),
      shipTos: files.SHIPTO.groupBy('cust'),
      cards: files.LEDGER.groupBy('cust'),
    })) {
      const customer = single(group.customers);
      if (!customer) continue;
      const key = { sortKey: keyOf(customer), cust: customer.cust };
      for (const [master, name] of Object.entries(GROUP_NAMES))
        for (const record of group[name])
          files.KEYED.write(files.KEYED.create({ ...key, master, content: textOf<object>(record) }));
    }
  },
});
