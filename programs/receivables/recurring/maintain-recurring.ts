import { counted, defineProgram, groupsOf, inKeyOrder, input, keyed, match, output, rejects, report } from 'jobstream';
import { rejections } from '../cards.js';
import { readControl } from '../period.js';
import { DIRECTORY_FILES } from '../sales/pricing.js';
import { readTables } from '../tables/tables.js';
import { ChangeList, differences } from '../upkeep/change-list.js';
import { editRecurring, firstUnbilled, sequenceOf } from './recurring-rules.js';

export default defineProgram('ARE130', {
  title: 'Maintain recurring invoices',
  files: {
    ...DIRECTORY_FILES,
    CTL: input('receivables/control'),
    TABLES: input('receivables/table'),
    CUST: keyed('receivables/customer', 'cust'),
    CARDS: input('receivables/recurring'),
    OLD: input('receivables/recurring'),
    NEW: output('receivables/recurring'),
    REJECTS: rejects('receivables/recurring'),
    ERRORS: report('Rejected recurring invoices', { empty: 'NO CARD WAS REJECTED' }),
    CHANGES: report('Changes to recurring invoices'),
  },
  totals: ['applied'],
  run(step) {
    const { files } = step;
    const { control, period } = readControl(files.CTL, step);
    const books = {
      tables: readTables(files.TABLES, step),
      shipTos: files.SHIPTO,
      salespeople: files.SLSP,
      firstUnbilled: firstUnbilled(control, period),
    };
    const errors = rejections(files);
    const changes = new ChangeList(files.CHANGES, 'CUSTOMER AND NUMBER');

    for (const group of match({ cards: files.CARDS.groupBy('cust'), old: files.OLD.groupBy('cust') })) {
      const cardsOf = groupsOf(group.cards, sequenceOf);
      const oldOf = groupsOf(group.old, sequenceOf);
      for (const [key] of inKeyOrder(new Map([...cardsOf, ...oldOf]))) {
        const cards = cardsOf.get(key) ?? [];
        const old = oldOf.get(key) ?? [];
        const cust = cards[0]?.cust;
        const { edits, records } =
          cust === undefined
            ? { edits: [], records: undefined }
            : editRecurring(cards, { old, customer: files.CUST.get(cust), isLoad: false }, books);
        for (const edit of edits) errors.add(edit);
        for (const record of records ?? old) files.NEW.write(record);
        if (!records) continue;
        const lines = cards.length > 1 ? [counted(cards.length - 1, 'NEW LINE')] : [];
        changes.add(`${cust} ${key}`, old[0], records[0], [...differences(old[0]?.head, records[0]?.head), ...lines]);
        step.totals.applied.add(cards.length);
      }
    }
  },
});
