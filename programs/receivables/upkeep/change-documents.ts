/** Changes an open document in all but its amount, so no register is needed. */
import {
  CardEdit,
  copyOf,
  defineProgram,
  fieldNames,
  input,
  isBlank,
  keyed,
  match,
  output,
  rejects,
  report,
  setText,
  textOf,
} from 'jobstream';
import { CODE_OR_BLANK, REQUIRED, rejections } from '../cards.js';
import { byName, faultOfDiscount } from '../documents.js';
import { isPeriod, readControl } from '../period.js';
import { BY_DOCUMENT, documentName } from '../records.js';
import { ChangeList } from './change-list.js';
import { editRecord, TEXT_KEY } from './record-edit.js';

export default defineProgram('ARF210', {
  title: 'Change open documents',
  files: {
    CTL: input('receivables/control'),
    SHIPTO: keyed('receivables/ship-to', 'cust', 'shipto'),
    CARDS: input('receivables/document-change'),
    OLD: input('receivables/document'),
    NEW: output('receivables/document'),
    REJECTS: rejects('receivables/document-change'),
    ERRORS: report('Rejected document changes', { empty: 'NO CARD WAS REJECTED' }),
    CHANGES: report('Changes to documents'),
  },
  totals: ['applied'],
  run(step) {
    const { CTL, SHIPTO, CARDS, OLD, NEW, CHANGES } = step.files;
    const { period: open } = readControl(CTL, step).control;
    const errors = rejections(step.files);
    const changes = new ChangeList(CHANGES, 'CUSTOMER AND DOCUMENT');

    for (const { cards, documents } of match({
      cards: CARDS.groupBy('cust'),
      documents: OLD.inOrder(...BY_DOCUMENT).groupBy('cust'),
    })) {
      const named = byName(cards.length > 0 ? documents : []);
      for (const punched of cards) {
        const edit = new CardEdit(punched);
        const { card } = edit;
        const flags = { disputed: CODE_OR_BLANK, noCheck: CODE_OR_BLANK, noLetter: CODE_OR_BLANK };
        editRecord(edit, card, { cust: TEXT_KEY, doc: REQUIRED, ...flags });
        const old = edit.rejected ? undefined : named.get(documentName(card));
        if (!old) {
          if (!edit.rejected) edit.fail('NO SUCH DOCUMENT', card, ['cust', 'doc', 'cont']);
          errors.add(edit);
          continue;
        }
        const now = copyOf(old);
        for (const name of fieldNames(card).filter((each) => !isBlank(punched, each)))
          setText(now, name, textOf(card, name).replace(/^(-|SAME) *$/, ''));
        if (now.date === 0 || now.due === 0 || now.discDate === 0) edit.fail('A DATE CANNOT BE EMPTIED');
        const badDiscount = !isBlank(punched, 'disc') && faultOfDiscount(now);
        if (badDiscount) edit.fail(badDiscount, card, ['disc']);
        if (now.shipto && now.shipto !== old.shipto && !SHIPTO.has(now.cust, now.shipto))
          edit.fail('NO SUCH DELIVERY ADDRESS', card, ['shipto']);
        if (now.period !== old.period && !(isPeriod(now.period) && Math.max(now.period, old.period) <= open))
          edit.fail(`IT CAN MOVE ONLY AMONG PERIODS UP TO ${open}`, card, ['period']);
        errors.add(edit);
        if (edit.rejected) continue;
        changes.add(`${old.cust} ${documentName(old)}`, old, now);
        setText(old, undefined, textOf(now));
        step.totals.applied.add();
      }
      for (const document of documents) NEW.write(document);
    }
    if (step.totals.applied.value.isZero()) step.log('There is nothing to change.', 4);
  },
});
