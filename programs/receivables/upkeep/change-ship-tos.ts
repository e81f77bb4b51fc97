import { defineProgram, input, keyed, match, output, report } from 'jobstream';
import { isChosen } from '../selection.js';
import { readTables } from '../tables/tables.js';
import { BULK_PARAMS, bulkChanger } from './bulk-change.js';
import { shipToRules } from './master-rules.js';

export default defineProgram('ARU920', {
  title: 'Change one field of many delivery addresses',
  files: {
    TABLES: input('receivables/table'),
    SLSP: keyed('receivables/salesperson', 'slsp'),
    CUST: input('receivables/customer'),
    SHIPTO: input('receivables/ship-to'),
    NEW: output('receivables/ship-to'),
    CHANGES: report('Changes to delivery addresses', { empty: 'NO ADDRESS IS CHANGED' }),
  },
  params: BULK_PARAMS,
  totals: ['changed'],
  run(step) {
    const { TABLES, SLSP, CUST, SHIPTO, NEW } = step.files;
    const rules = { ...shipToRules(readTables(TABLES, step), SLSP), zip: {}, via: {}, route: {}, zone: {} };
    const change = bulkChanger(step, { sample: NEW.create(), rules, noun: 'DELIVERY ADDRESS' });
    for (const { customers, shipTos } of match({ customers: CUST.groupBy('cust'), shipTos: SHIPTO.groupBy('cust') })) {
      const isTaken = customers.some((customer) => isChosen(step.params, customer));
      for (const shipTo of shipTos) {
        if (isTaken) change(shipTo, `${shipTo.cust} ${shipTo.shipto}`);
        NEW.write(shipTo);
      }
    }
  },
});
