import {
  CardEdit,
  CardListing,
  defineProgram,
  groupsOf,
  input,
  match,
  output,
  rejects,
  report,
  validValues,
} from 'jobstream';
import { balance, CTL, openPayroll, UNREADABLE } from '../controls.js';
import { PERSONNEL_ACTION } from '../employee.js';
import { SSN } from '../profile-rules.js';
import { type Card, CardFields, DOCUMENT_TYPES, orderKindOf, readValue, slotOf } from './document-fields.js';
import {
  addCard,
  type Document,
  documentsIn,
  isMatured,
  isPersonnelAction,
  keyOf,
  retry,
  valueIn,
} from './suspense.js';

const NATURE_OF_ACTION = /^(00[12]|[1-9]\d\d)$/;

function noaFault(card: Card): string | undefined {
  if (card.docType === PERSONNEL_ACTION)
    return NATURE_OF_ACTION.test(card.noa) ? undefined : 'NOA MUST BE 001, 002 OR 100 TO 999';
  const slots = orderKindOf(card)?.slots;
  if (!slots) return card.noa === '' ? undefined : 'ONLY TYPE 063 HAS A NOA';
  // Taken as slot 1, a second order would silently change the first.
  const isGiven = card.noa === '' ? slots === 1 : /^ *0*[1-9]$/.test(card.noa);
  return isGiven && slotOf(card) <= slots ? undefined : `SLOT MUST BE 1 TO ${slots}`;
}

function editCard(punched: Card, fields: CardFields): CardEdit<Card> {
  const edit = new CardEdit(punched);
  const { card } = edit;
  const fail = (text: string, name: keyof Card): void => edit.fail(`D01 ${text}`, card, [name]);
  edit.fields(card, {
    docType: { required: true, is: DOCUMENT_TYPES, message: 'D01 UNKNOWN DOCUMENT TYPE' },
    ssn: { required: true, is: SSN, message: 'D01 SSN IS NOT 9 DIGITS' },
    eff: { required: true, is: 'date', message: 'D01 INVALID DATE' },
  });
  if (card.docType === '') return edit;
  const { fieldName, fieldValue } = punched;
  const badNoa = noaFault(punched);
  if (badNoa) fail(badNoa, 'noa');
  if (fieldName === '' && fieldValue === '') return edit;

  const field = fields.of(punched);
  const { wanted } = field ? readValue(field, fieldValue) : {};
  if (wanted) fail(`MUST BE ${wanted}`, 'fieldValue');
  if (!field) {
    const fault = fields.isKnown(fieldName) ? 'NOT FOR THIS DOCUMENT' : 'UNKNOWN FIELD';
    fail(`${fault}. ${validValues(fields.allowedOn(punched))}`, 'fieldName');
  }
  return edit;
}

const waitingLike = ([first]: Document, documents: readonly Document[]): Document | undefined =>
  documents.find((other) => !isMatured(other) && keyOf(other[0].card) === keyOf(first.card));

/** Two awards or amendments that are alike in columns 1-23 would be taken for one, and the first would be lost. */
function whyTwoInOne(arrived: Document, documents: readonly Document[]): string | undefined {
  const twice = ['AWARD', 'HOURS', 'AMENDS'].find(
    (name) => arrived.filter(({ card }) => card.fieldName === name).length > 1,
  );
  if (twice) return `D01 ${twice} IS GIVEN TWICE. HAND THE SECOND IN AFTER THE FIRST HAS MATURED`;
  const waiting = waitingLike(arrived, documents);
  const meant = waiting?.[0].docStatus === 'F' ? undefined : waiting && valueIn(waiting, 'AMENDS');
  const isOther = meant !== undefined && (valueIn(arrived, 'AMENDS') ?? meant) !== meant;
  return isOther ? `D01 A LIKE DOCUMENT THAT AMENDS ${meant} IS STILL WAITING` : undefined;
}

/** Joins the cards to the unmatured document like them, or starts one. Gives how many cards they replaced. */
function suspend(arrived: Document, edits: readonly CardEdit<Card>[], documents: Document[]): number {
  const [first] = arrived;
  const waiting = waitingLike(arrived, documents);
  const document = waiting ?? [first];
  if (!waiting) documents.push(document);
  let replaced = 0;
  for (const [index, card] of arrived.entries()) {
    if ((card === first && !waiting) || !addCard(document, card)) continue;
    const edit = edits[index];
    edit?.fail('REPLACES AN EARLIER CARD', edit.card, ['fieldName'], 'warning');
    replaced++;
  }
  // The actions that waited behind a failed one get their turn with it.
  if (document[0].docStatus === 'F' && isPersonnelAction(document))
    for (const other of documents) if (other[0].docStatus === 'B') retry(other);
  retry(document);
  return replaced;
}

export default defineProgram('DOCEDIT', {
  title: 'Edit document cards into suspense',
  files: {
    CTL,
    CARDS: input('payroll/suspense'),
    SUSPENSE: input('payroll/suspense'),
    NEWSUSP: output('payroll/suspense'),
    REJECTS: rejects('payroll/document'),
    DOCLIST: report('Rejected and replacing document cards', { empty: 'NO ERRORS' }),
  },
  codes: UNREADABLE,
  run(step) {
    const { CARDS, SUSPENSE, NEWSUSP, REJECTS, DOCLIST } = step.files;
    openPayroll(step, 'open');
    const fields = new CardFields(step.newRecord);
    const listing = new CardListing(DOCLIST, { rejects: REJECTS, errorsOnly: true });
    let dropped = 0;
    for (const { old, cards } of match({ old: SUSPENSE.groupBy('card.ssn'), cards: CARDS.groupBy('card.ssn') })) {
      const documents = documentsIn(old);
      for (const arrived of groupsOf(cards, ({ card }) => keyOf(card)).values()) {
        const edits = arrived.map(({ card }) => editCard(card, fields));
        const confusion = whyTwoInOne(arrived, documents);
        if (confusion) for (const edit of edits) edit.fail(confusion);
        if (!edits.some((edit) => edit.rejected)) dropped += suspend(arrived, edits, documents);
        else for (const edit of edits) if (!edit.rejected) edit.fail('D01 DOCUMENT HAS A BAD CARD');
        for (const edit of edits) listing.add(edit);
      }
      for (const card of documents.flat()) NEWSUSP.write(card);
    }
    const rejected = listing.counts.card;
    balance(DOCLIST, {
      'SUSPENSE CARDS': { read: SUSPENSE.count, added: CARDS.count, written: NEWSUSP.count, rejected, dropped },
    });
  },
});
