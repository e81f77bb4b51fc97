/** NDUPD adds tonight's cases and applies the cards, in deck order within a case. */
import {
  CardEdit,
  CardListing,
  copyOf,
  defineProgram,
  inKeyOrder,
  input,
  match,
  output,
  rejects,
  report,
  single,
} from 'jobstream';
import { type Case, CODES } from '../common.js';
import { Tables } from '../tables.js';
import { DELETION, type Freeze, RULES, titleOf } from './card-rules.js';
import { CaseLog, LOG_FILES, OPENING, RECEIPT, REVERSAL } from './case-log.js';
import { rejectFirst } from './checks.js';
import { type Card, DISPOSITIONS } from './dispositions.js';
import { SupplyReceipts } from './supply-receipts.js';

export default defineProgram('NDUPD', {
  title: 'Disposal case update',
  files: {
    OLD: input('property/case'),
    OPENED: input('property/case'),
    CARDS: input('property/disposal-card'),
    TABLES: input('property/table'),
    OLDFRZ: input('property/freeze'),
    OLDDEL: input('property/case'),
    ...LOG_FILES,
    NEW: output('property/case'),
    NEWFRZ: output('property/freeze'),
    NEWDEL: output('property/case'),
    RECEIPTS: output('property/supply'),
    REJECTS: rejects('property/disposal-card'),
    ND016: report('Daily disposal transactions', { empty: 'NO CASE WAS CHANGED' }),
    ND026: report('Supply receipts: matched, over and short', { empty: 'NO SUPPLIES WERE RECEIVED' }),
    NDREJ: report('Rejected disposal cards', { empty: 'NO CARD WAS REJECTED' }),
  },
  totals: [
    'changes',
    'leftIn',
    'opened',
    'disposed',
    'reversed',
    'recounted',
    'deleted',
    'leftOut',
    'frozen',
    'reserved',
  ],
  codes: CODES,
  run(step) {
    const { files, totals, today, newRecord } = step;
    const { OLD, OPENED, CARDS, NEW, NEWFRZ, NEWDEL, REJECTS, ND016 } = files;
    for (const disposal of files.OLDDEL) NEWDEL.write(disposal);
    const named = new Set<string>();
    for (const { trans, caseNo } of CARDS) if (RULES[trans]?.looksBack) named.add(caseNo);
    const watched: Case[] = [];
    for (const cases of named.size > 0 ? [OLD, OPENED] : [])
      for (const disposal of cases) if (named.has(disposal.caseNo)) watched.push(copyOf(disposal));

    const log = new CaseLog(step, ND016, titleOf, watched);
    const tables = new Tables(files.TABLES);
    const receipts = new SupplyReceipts(files.RECEIPTS, files.ND026);
    const listing = new CardListing(files.NDREJ, { rejects: REJECTS, errorsOnly: true });
    const newFreeze = (): Freeze => NEWFRZ.create({});
    const apply = (edit: CardEdit<Card>, disposal: Case | undefined, freezes: Map<string, Freeze>): void => {
      const { card } = edit;
      const { trans } = card;
      const rule = RULES[trans];
      const rejected = rejectFirst(edit, [
        [5022, 'trans', !rule],
        [5016, 'caseNo', disposal?.deleted !== ''],
        [5032, 'caseNo', Boolean(disposal?.closed) && !rule?.looksBack],
      ]);
      if (rejected || !rule || !disposal) return;
      const { qty, qtyLeft } = disposal;
      rule.apply({ edit, card, disposal, freezes, newFreeze, log, tables, today });
      if (edit.rejected) return;

      if (trans === REVERSAL) totals.reversed.add(card.qty);
      else log.record(disposal, card);
      if (trans in DISPOSITIONS) totals.disposed.add(card.qty);
      totals.recounted.add(disposal.qty - qty);
      if (!disposal.ecn && (trans === RECEIPT || trans === DELETION))
        receipts.add(disposal, qtyLeft, trans === RECEIPT ? disposal.qtyLeft : 0);
    };

    for (const { old, added, frozen, cards } of match({
      old: OLD.groupBy('caseNo'),
      added: OPENED.groupBy('caseNo'),
      frozen: files.OLDFRZ.groupBy('caseNo'),
      cards: CARDS.groupBy('caseNo'),
    })) {
      const disposal = single(added.length > 0 ? [...old, ...added] : old);
      for (const { qtyLeft } of old) totals.leftIn.add(qtyLeft);
      for (const fresh of added) {
        const { caseNo, entryDate: transDate, qty } = fresh;
        log.record(
          fresh,
          Object.assign(newRecord('property/disposal-card'), { trans: OPENING, caseNo, transDate, qty }),
        );
        totals.opened.add(qty);
      }
      const freezes = new Map(frozen.map((freeze) => [freeze.ref, freeze]));
      for (const punched of cards) {
        const edit = new CardEdit(punched);
        apply(edit, disposal, freezes);
        listing.add(edit);
      }
      for (const [, freeze] of inKeyOrder(freezes)) {
        NEWFRZ.write(freeze);
        totals.frozen.add(freeze.qty);
      }
      if (!disposal) continue;
      (disposal.deleted ? NEWDEL : NEW).write(disposal);
      (disposal.deleted ? totals.deleted : totals.leftOut).add(disposal.qtyLeft);
      totals.reserved.add(disposal.frozen);
    }

    totals.changes.add(files.CHANGES.count);
    const applied = files.CHANGES.count - OPENED.count;
    ND016.balance({ 'CARDS APPLIED': applied, 'PLUS CARDS REJECTED': REJECTS.count, 'CARDS READ': CARDS.count });
    ND016.balance({
      'CASES IN': OLD.count,
      'PLUS OPENED': OPENED.count,
      'LESS DELETED': NEWDEL.count - files.OLDDEL.count,
      'CASES OUT': NEW.count,
    });
    ND016.balance({
      'QUANTITY IN': totals.leftIn,
      'PLUS OPENED': totals.opened,
      'PLUS REVERSED': totals.reversed,
      'PLUS RECOUNTED': totals.recounted,
      'LESS DISPOSED OF': totals.disposed,
      'LESS DELETED': totals.deleted,
      'QUANTITY OUT': totals.leftOut,
    });
    ND016.balance({ 'QUANTITY IN FREEZES': totals.frozen, 'FROZEN BY THE CASES': totals.reserved });
  },
});
