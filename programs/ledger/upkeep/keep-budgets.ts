/** Sets the sales budgets. A card replaces the budget with its key, and an amount of zero removes it. */
import {
  CardEdit,
  CardListing,
  defineProgram,
  input,
  type Layouts,
  match,
  money,
  output,
  rejects,
  report,
  single,
} from 'jobstream';
import { periodFault } from '../periods.js';
import { CODES } from '../step.js';
import { partsOfWarehouse } from '../stock.js';
import { ControlTables } from '../tables/control-tables.js';

type Budget = Layouts['ledger/budget'];

export default defineProgram('DSMBUDG', {
  title: 'Set the sales budgets',
  files: {
    CTL: input('ledger/ctl'),
    CARDS: input('ledger/budget'),
    OLD: input('ledger/budget'),
    NEW: output('ledger/budget'),
    REJECTS: rejects('ledger/budget'),
    ERRORS: report('Budget cards in error', { empty: 'NO CARD IS IN ERROR' }),
    BUDGETS: report('Sales budgets', { empty: 'THERE ARE NO BUDGETS' }),
  },
  codes: CODES,
  run(step) {
    const { CARDS, OLD, NEW, REJECTS, ERRORS, BUDGETS } = step.files;
    const tables = new ControlTables(step);
    const stocked = [...tables.table('DSWHM00P').keys()].map((code) => partsOfWarehouse(code).branch);
    const branches = new Set([...stocked, ...tables.table('BRANCH').keys()]);
    const listing = new CardListing(ERRORS, { rejects: REJECTS, errorsOnly: true });
    const table = BUDGETS.table<Budget>({
      columns: [
        { heading: 'PERIOD', value: 'period' },
        { heading: 'BRANCH', value: 'branch' },
        { heading: 'SALES REP', value: 'salesRep' },
        { heading: 'ITEM CLASS', value: 'itemClass' },
        money('BUDGET', 'amount', 11),
      ],
      breaks: [{ by: 'period', total: ({ period }) => `TOTAL FOR ${period}` }],
    });

    for (const { kept, cards } of match({ kept: OLD.groupBy('budgetKey'), cards: CARDS.groupBy('budgetKey') })) {
      let budget = single(kept);
      for (const punched of cards) {
        const edit = new CardEdit(punched);
        edit.fields(edit.card, {
          period: { required: true, check: periodFault },
          branch: { is: branches },
          salesRep: { is: tables.table('CM-SLRP') },
          itemClass: { is: tables.table('IM-IL1') },
          amount: { required: true, is: 'numeric' },
        });
        if (cards.length > 1) edit.fail('ANOTHER CARD HAS THE SAME MONTH, BRANCH, REP AND CLASS');
        if (!edit.rejected) budget = edit.card;
        listing.add(edit);
      }
      if (!budget || budget.amount.isZero()) continue;
      NEW.write(budget);
      table.add(budget);
    }
    BUDGETS.totals({ 'CARDS READ': CARDS.count, 'CARDS REJECTED': REJECTS.count, 'BUDGETS NOW': NEW.count });
  },
});
