/** NDNEMS opens a case for each item of equipment that has been turned in as excess and has none. */
import { counted, defineProgram, input, output, report } from 'jobstream';
import { CODES, RC, turnInFor, turnInOf } from '../common.js';
import { Tables } from '../tables.js';
import { caseList, SCREENING } from './case-list.js';
import { NewCases } from './new-cases.js';

export default defineProgram('NDNEMS', {
  title: 'Open cases for excess equipment',
  files: {
    EQUIP: input('property/equipment'),
    CASES: input('property/case'),
    TABLES: input('property/table'),
    NEW: output('property/case'),
    ND007: report('Excess equipment taken from NEMS', { empty: 'NO EQUIPMENT WAS TURNED IN' }),
  },
  params: { defer: 'flag' },
  fallbacks: { files: { TABLES: 'NEMS.TABLES(0)' } },
  codes: CODES,
  run(step) {
    const { EQUIP, CASES, NEW, ND007 } = step.files;
    const newCases = new NewCases(NEW, new Tables(step.files.TABLES), step);
    const waiting = new Set<string>();
    for (const item of EQUIP.inOrder('ecn')) if (item.inDisposal) waiting.add(turnInOf(item));
    for (const disposal of CASES) {
      newCases.note(disposal);
      waiting.delete(turnInFor(disposal));
    }

    const list = caseList(ND007, SCREENING);
    for (const item of waiting.size > 0 ? EQUIP : []) {
      if (newCases.full && step.params.defer) break;
      if (!item.inDisposal || !waiting.delete(turnInOf(item))) continue;
      const { ecn, ern: doc, itemName, fsc, yearMade, cond, cost: unitCost } = item;
      const facts = { ecn, doc, itemName, fsc, yearMade, cond, qty: 1, unitCost };
      list.add(newCases.open(facts, 'Restart with --set DEFER=yes to leave the other equipment for the next day.'));
    }
    if (waiting.size === 0) return;
    ND007.totals({ 'ITEMS LEFT FOR THE NEXT DAY': waiting.size });
    step.log(`The day's case numbers are used up, with ${counted(waiting.size, 'item', 'items')} to go.`, RC.warning);
  },
});
