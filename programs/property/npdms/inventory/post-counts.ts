/** NDCOUNT keeps one count for each case and place. A wrong count is deleted and added again. */
import { CardEdit, CardListing, defineProgram, input, match, output, rejects, report, single } from 'jobstream';
import { CODES } from '../../common.js';
import { fillAboveZero, rejectFirst } from '../checks.js';
import { CASE_NUMBER } from '../new-cases.js';
import { presentInventory } from './inventory-date.js';

export default defineProgram('NDCOUNT', {
  title: 'Post inventory counts',
  files: {
    CARDS: input('property/disposal-card'),
    OLD: input('property/disposal-card'),
    INVDATE: input('property/inventory-date'),
    NEW: output('property/disposal-card'),
    REJECTS: rejects('property/disposal-card'),
    NDREJ: report('Rejected count cards', { empty: 'NO CARD WAS REJECTED' }),
  },
  totals: ['added', 'deleted', 'quantity'],
  codes: CODES,
  run({ files: { CARDS, OLD, INVDATE, NEW, REJECTS, NDREJ }, totals: { added, deleted, quantity }, stop }) {
    NDREJ.newPage(`INVENTORY OF ${presentInventory(INVDATE, stop)}`);
    const listing = new CardListing(NDREJ, { rejects: REJECTS, errorsOnly: true });
    for (const { counts, cards } of match({
      counts: OLD.groupBy('caseNo', 'whse'),
      cards: CARDS.groupBy('caseNo', 'whse'),
    })) {
      let count = single(counts);
      for (const punched of cards) {
        const edit = new CardEdit(punched);
        const { card } = edit;
        const adds = card.trans === 'A';
        const deletes = card.trans === 'D';
        rejectFirst(edit, [
          [6028, 'trans', !adds && !deletes],
          [4279, 'caseNo', !CASE_NUMBER.test(card.caseNo)],
          [5062, 'whse', !card.whse],
          [5036, 'qty', adds && !fillAboveZero(card, 'qty')],
          [6031, 'whse', adds && count !== undefined],
          [3006, 'whse', deletes && count === undefined],
        ]);
        listing.add(edit);
        if (edit.rejected) continue;
        count = adds ? card : undefined;
        (adds ? added : deleted).add();
      }
      if (!count) continue;
      NEW.write(count);
      quantity.add(count.qty);
    }

    NDREJ.totals({ 'CARDS READ': CARDS.count, 'CARDS REJECTED': REJECTS.count, 'QUANTITY COUNTED': quantity });
    NDREJ.balance({ 'COUNTS IN': OLD.count, 'PLUS ADDED': added, 'LESS DELETED': deleted, 'COUNTS OUT': NEW.count });
  },
});
