import { defineProgram, input, report } from 'jobstream';
import { customerName } from '../records.js';
import { inWords, SELECTION } from '../selection.js';
import { MARGIN_PARAMS, printMargins, type Seller } from './margins.js';
import { chosenCustomers, ORDERED } from './ordered.js';

export default defineProgram('ARR720', {
  title: 'Sales history report',
  files: { CUST: input('receivables/customer'), ORDERED, SOLD: report('Sales by customer') },
  params: { ...SELECTION, ...MARGIN_PARAMS },
  run(step) {
    const { files, params } = step;
    function* buyers(): Generator<Seller> {
      for (const figures of chosenCustomers(params, files)) yield { name: customerName(figures), figures };
    }
    printMargins(step, files.SOLD, { heading: inWords(params), noun: 'CUSTOMER' }, buyers());
  },
});
