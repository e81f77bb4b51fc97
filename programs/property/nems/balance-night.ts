/** NEMBAL prints the night's register and rejects, and proves the new masters against the old and the journal. */

import { Decimal, defineProgram, input, output, rejects, report, setText, unitsOf, writeDate } from 'jobstream';
import { CODES, type Item, NOTHING_SELECTED, RC } from '../common.js';
import { itemIn } from '../journals.js';
import { reportTable } from '../reports/report-table.js';
import { REPORTS } from '../reports/reports.js';
import { controlOf } from './control.js';
import { imagesOf, type Transaction } from './kind.js';
import { kindOf } from './kinds.js';

export default defineProgram('NEMBAL', {
  title: 'Equipment register and control totals',
  files: {
    CTL: input('property/control'),
    OLD: input('property/equipment'),
    NEW: input('property/equipment'),
    OLDHIST: input('property/equipment'),
    NEWHIST: input('property/equipment'),
    DAILY: input('property/journal'),
    REJ: input('property/transaction'),
    NEWCTL: output('property/control'),
    REJECTS: rejects('property/card'),
    NEMS010: report(REPORTS['010'].title, { empty: NOTHING_SELECTED }),
    NEMSREJ: report('Rejected equipment transactions', { empty: 'NO TRANSACTION WAS REJECTED' }),
    NEMSCTL: report('Equipment control totals'),
  },
  params: { read: 'integer' },
  totals: ['applied', 'added', 'deleted', 'delta'],
  codes: CODES,
  run({ files, params: { read }, totals: { applied, added, deleted, delta }, today, newRecord, log, stop }) {
    const { OLD, NEW, OLDHIST, NEWHIST, REJECTS, NEWCTL } = files;
    const register = reportTable(files.NEMS010, REPORTS['010']);
    for (const entry of files.DAILY) {
      const { oldAcct } = entry;
      const item = itemIn(entry, newRecord);
      const { action } = kindOf(item.lastTrans);
      register.add({ firstKey: item.lastTrans, item, oldAcct, delta: entry.delta });
      applied.add(entry.cardCount);
      if (action !== 'change') (action === 'retire' ? deleted : added).add();
      delta.add(entry.delta);
    }

    const list = files.NEMSREJ.table<Transaction>({
      columns: [
        { heading: 'CARD\nNO.', value: ({ deckNo }) => deckNo, picture: 'ZZZ9' },
        { heading: `CARD IMAGE\n${RULER}`, value: imagesOf, width: 80 },
        { heading: 'CODE', value: 'rejectCode' },
        { heading: 'REASON', value: 'reason', width: 38 },
      ],
    });
    for (const rejected of [...files.REJ].sort((one, other) => one.deckNo - other.deckNo)) {
      list.add(rejected);
      if (rejected.cardCount === 0)
        log(`The night's own ${rejected.trans} for ${rejected.ecn} is rejected.`, RC.warning);
      for (const image of imagesOf(rejected)) {
        const card = REJECTS.blank();
        setText(card, undefined, image);
        REJECTS.write(card, `${rejected.rejectCode} ${rejected.reason}`);
      }
    }

    const control = controlOf(files.CTL, stop);
    const costIn = costOf(OLD);
    const costOut = costOf(NEW);
    for (const history of [OLDHIST, NEWHIST]) for (const _ of history);
    const { NEMSCTL } = files;
    NEMSCTL.print('EACH GROUP MUST ADD UP TO ITS LAST LINE');
    NEMSCTL.balance({ 'CARDS APPLIED': applied, 'PLUS CARDS REJECTED': REJECTS.count, 'CARDS READ': read });
    NEMSCTL.balance({ 'ITEMS IN': OLD.count, 'PLUS ADDED': added, 'LESS DELETED': deleted, 'ITEMS OUT': NEW.count });
    NEMSCTL.balance({ 'HISTORY IN': OLDHIST.count, 'PLUS DELETED': deleted, 'HISTORY OUT': NEWHIST.count });
    NEMSCTL.balance({ 'COST IN': costIn, 'PLUS CHANGES': delta, 'COST OUT': costOut });
    NEMSCTL.balance({ 'ITEMS BY THE CONTROL RECORD': control.items, 'ITEMS IN': OLD.count });
    NEMSCTL.balance({ 'COST BY THE CONTROL RECORD': control.cost, 'COST IN': costIn });

    const next = NEWCTL.create({ items: NEW.count, cost: costOut });
    writeDate(next, 'runDate', today);
    NEWCTL.write(next);
  },
});

const RULER = Array.from({ length: 8 }, (_, tens) => `....+....${tens + 1}`).join('');

function costOf(items: Iterable<Item>): Decimal {
  let cents = 0n;
  for (const item of items) cents += BigInt(unitsOf(item, 'cost'));
  return new Decimal(String(cents)).dividedBy(100);
}
