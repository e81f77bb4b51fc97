/** Bills whatever months have come due, so a late run catches up and a second one bills nothing. */
import { defineProgram, input } from 'jobstream';
import { everyContract, ITEMS_BY_KEY } from '../masters.js';
import { Pricing } from '../pricing/charges.js';
import { CODES } from '../records.js';
import { readTables, TABLES } from '../tables.js';
import { BILLING_FILES, Billing } from './billing.js';

export default defineProgram('ERP230', {
  title: 'Monthly billing',
  files: { ...TABLES, ITEM: ITEMS_BY_KEY, CONT: input('rental/contract'), ...BILLING_FILES },
  codes: CODES,
  run(step) {
    const tables = readTables(step);
    const billing = new Billing(step, tables, new Pricing(tables));
    for (const contract of everyContract(step)) {
      const billed = billing.due(contract, step.today);
      if (billed.length === 0) continue;
      const invoice = billing.isPlain(contract.heading, billed) || billing.price(contract.heading, billed);
      if (typeof invoice === 'string') billing.hold(contract.heading, invoice);
      else billing.pass(billed);
    }
  },
});
