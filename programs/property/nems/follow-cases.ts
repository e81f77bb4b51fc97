/**
 * NEMX90 makes the transactions that keep the master in step with the disposal cases: a 90 for an item whose case has
 * closed, a 91 for one whose case was deleted, and a 92 for one that has retired and whose case is open again.
 */
import { compare, counted, defineProgram, input, output } from 'jobstream';
import { RC, turnInFor, turnInOf } from '../common.js';
import { MOST_CARDS } from './kind.js';
import { DISPOSED, RELEASED, UNDISPOSED } from './kinds.js';

const FIRST_NUMBER = MOST_CARDS + 2;
const LAST_NUMBER = 9999;

export default defineProgram('NEMX90', {
  title: 'Follow the disposal cases of equipment',
  files: {
    EQUIP: input('property/equipment'),
    CASES: input('property/case'),
    TRAN: output('property/transaction'),
  },
  run({ files: { EQUIP, CASES, TRAN }, log }) {
    const excess = new Set<string>();
    for (const item of EQUIP) if (item.inDisposal) excess.add(turnInOf(item));
    const due: { trans: string; ecn: string; caseNo: string; turnIn: string }[] = [];
    for (const disposal of CASES) {
      const { ecn, caseNo, doc, closed, deleted } = disposal;
      if (!ecn) continue;
      const onMaster = excess.has(turnInFor(disposal));
      if (onMaster && closed) due.push({ trans: deleted ? RELEASED : DISPOSED, ecn, caseNo, turnIn: '' });
      if (!onMaster && !closed) due.push({ trans: UNDISPOSED, ecn, caseNo, turnIn: doc });
    }

    due.sort((one, other) => compare(one.ecn, other.ecn));
    for (const { caseNo, ...facts } of due.splice(0, LAST_NUMBER - FIRST_NUMBER + 1)) {
      const transaction = TRAN.blank({ deckNo: FIRST_NUMBER + TRAN.count, cardCount: 0, ...facts });
      transaction.given.ref = caseNo;
      TRAN.write(transaction);
    }
    if (due.length > 0)
      log(`Tonight's numbers are used up, so ${counted(due.length, 'item', 'items')} will follow later.`, RC.warning);
  },
});
