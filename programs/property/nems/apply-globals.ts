/** NEMGLOB passes the master through the night's 62s, which come after every other transaction and in deck order. */
import {
  type CalendarDate,
  CardEdit,
  counted,
  defineProgram,
  fieldOf,
  input,
  isBlank,
  report,
  setText,
  textOf,
} from 'jobstream';
import { CODES, type Item, RC } from '../common.js';
import type { Edits } from './edit-fields.js';
import { CHANGEABLE, editGlobal, type Global } from './globals.js';
import { dateFault } from './item-rules.js';
import { imagesOf, type Transaction } from './kind.js';
import { GLOBAL, LEFT_CONTRACTOR } from './kinds.js';
import { POSTING_FILES, Posting } from './posting.js';

interface Tally {
  readonly transaction: Transaction;
  readonly global: Global;
  done: number;
  passedOver: number;
}

export default defineProgram('NEMGLOB', {
  title: 'Global changes of equipment',
  files: {
    TRAN: input('property/transaction'),
    OLD: input('property/equipment'),
    ...POSTING_FILES,
    NEMSGLOB: report('Global changes of equipment', { empty: '' }),
  },
  params: { install: 'text' },
  codes: CODES,
  run(step) {
    const { files, today, newRecord, log } = step;
    const posting = new Posting(step);
    const tallies: Tally[] = [];
    for (const transaction of files.TRAN.inOrder('deckNo')) {
      if (transaction.trans !== GLOBAL) continue;
      const edits = imagesOf(transaction).map((image) => {
        const card = newRecord('property/card');
        setText(card, undefined, image);
        return new CardEdit(card);
      });
      const global = editGlobal(edits as Edits, newRecord('property/equipment'), posting.tables);
      if (!global) throw new RangeError(`card ${transaction.deckNo} has not passed the edit`);
      tallies.push({ transaction, global, done: 0, passedOver: 0 });
    }

    const passedOver = files.NEMSGLOB.table<{ deckNo: number; item: Item; reason: string }>({
      columns: [
        { heading: 'CARD\nNO.', value: 'deckNo', picture: 'ZZZ9' },
        { heading: 'ECN', value: 'item.ecn' },
        { heading: 'NAME', value: 'item.itemName' },
        { heading: 'PASSED OVER, BECAUSE', value: 'reason', width: 60 },
      ],
    });
    const apply = (before: Item, tally: Tally): Item | undefined => {
      const { transaction, global } = tally;
      if (!global.selects(before)) return before;
      const draft = posting.draftOf(before);
      if (global.kind === 'change') {
        if (textOf(draft, global.field) === global.characters) return before;
        setText(draft, global.field, global.characters);
      }
      const reason = hindrance(global, draft, before, today);
      if (reason) {
        tally.passedOver++;
        passedOver.add({ deckNo: transaction.deckNo, item: before, reason });
        return before;
      }
      const { cardCount } = transaction;
      const noted = { cardCount: tally.done++ === 0 ? cardCount : 0 };
      const item = posting.settled(draft, before);
      if (global.kind === 'delete') {
        posting.retire(posting.stamp(item, transaction, LEFT_CONTRACTOR, global.installation), noted);
        return undefined;
      }
      posting.refresh(item, before);
      posting.journal(posting.stamp(item, transaction), before, noted);
      return item;
    };
    for (const old of files.OLD) {
      const item = tallies.reduce<Item | undefined>((each, tally) => each && apply(each, tally), old);
      if (item) files.NEW.write(item);
    }
    passedOver.end();

    const summary = files.NEMSGLOB.table<Tally>({
      columns: [
        { heading: 'CARD\nNO.', value: ({ transaction }) => transaction.deckNo, picture: 'ZZZ9' },
        { heading: 'CARDS', value: ({ transaction }) => [...transaction.punched].filter(Boolean), width: 80 },
        { heading: 'CHANGED OR\nDELETED', value: 'done', picture: 'Z,ZZZ,ZZ9' },
        { heading: 'PASSED\nOVER', value: 'passedOver', picture: 'Z,ZZZ,ZZ9' },
      ],
    });
    for (const tally of tallies) {
      const { transaction, done, passedOver: left } = tally;
      summary.add(tally);
      if (done === 0) posting.reject(transaction, ['U08', 'IT CHANGES NO ITEM']);
      if (left > 0) log(`Card ${transaction.deckNo} passed over ${counted(left, 'item', 'items')}.`, RC.warning);
    }
  },
});

function hindrance(global: Global, item: Item, before: Item, today: CalendarDate): string | false {
  if (item.inDisposal) return 'THE ITEM IS IN DISPOSAL';
  if (global.kind === 'delete') return false;
  const needed = CHANGEABLE[global.field];
  if (needed && isBlank(before, needed)) return `THE ITEM HAS NO ${fieldOf(item, needed).name}`;
  return dateFault(item, before, today);
}
