/** Documents keep their own dates and accounts, so what is posted stays as it is. */
import { defineProgram, input, keyed, output, report } from 'jobstream';
import { basicRules, detailRules } from '../card-rules.js';
import { customerName } from '../records.js';
import { isChosen } from '../selection.js';
import { readTables } from '../tables/tables.js';
import { BULK_PARAMS, bulkChanger } from './bulk-change.js';
import { salespersonRule } from './master-rules.js';

export default defineProgram('ARU910', {
  title: 'Change one field of many customers',
  files: {
    TABLES: input('receivables/table'),
    SLSP: keyed('receivables/salesperson', 'slsp'),
    CUST: input('receivables/customer'),
    NEW: output('receivables/customer'),
    CHANGES: report('Changes to customers', { empty: 'NO CUSTOMER IS CHANGED' }),
  },
  params: BULK_PARAMS,
  totals: ['changed'],
  run(step) {
    const { TABLES, SLSP, CUST, NEW } = step.files;
    const tables = readTables(TABLES, step);
    const { name: _, ...codes } = basicRules(tables);
    const free = { class: {}, cycle: {}, zip: {}, limit: {}, grace: {} };
    const rules = { ...codes, ...detailRules(tables), ...free, slsp: salespersonRule(SLSP) };
    const change = bulkChanger(step, { sample: NEW.create(), rules, noun: 'CUSTOMER' });
    for (const customer of CUST) {
      if (isChosen(step.params, customer)) change(customer, customerName(customer));
      NEW.write(customer);
    }
  },
});
