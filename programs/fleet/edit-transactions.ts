/** EMIP01 lists every card with what is wrong with it, and passes on those that the update can use. */
import {
  type CalendarDate,
  CardEdit,
  CardListing,
  defineProgram,
  type Effect,
  type FieldName,
  type FieldRules,
  fieldNames,
  input,
  isBlank,
  output,
  rejects,
  report,
  textOf,
} from 'jobstream';
import {
  CARD_2_RULES,
  CARD_3_RULES,
  CARD_4_RULES,
  card1Rules,
  erases,
  hasData,
  METER_RULES,
  STATUS_RULES,
} from './transaction-rules.js';
import { type Card, LIFE } from './vehicle.js';

type Edit = CardEdit<Card>;

export default defineProgram('EMIP01', {
  title: 'Equipment inventory edit',
  files: {
    CARDS: input('fleet/transaction'),
    VALID: output('fleet/transaction'),
    REJECTS: rejects('fleet/transaction'),
    EMIR01: report('Equipment inventory edit listing', { empty: 'NO CARDS WERE READ' }),
  },
  totals: ['rejected'],
  run({ files: { CARDS, VALID, REJECTS, EMIR01 }, totals, today }) {
    const listing = new CardListing(EMIR01, { rejects: REJECTS });
    for (const set of CARDS.inOrder('equipmentNumber', 'transactionType', 'cardNumber').groupBy(
      'equipmentNumber',
      'transactionType',
    )) {
      const edits = set.map((card, index) => editCard(card, set[index - 1], today));
      if (set[0].inventoryForm) editSet(edits);
      for (const edit of edits) {
        listing.add(edit);
        if (edit.rejected) totals.rejected.add();
        else VALID.write(edit.card);
      }
    }
    EMIR01.totals({
      'CARDS READ': CARDS.count,
      'CARDS ACCEPTED': VALID.count,
      'CARDS REJECTED': totals.rejected,
      'FIELDS REJECTED ON ACCEPTED CARDS': listing.counts.field,
      'WARNINGS ON ACCEPTED CARDS': listing.counts.warning,
    });
  },
});

function editCard(punched: Card, previous: Card | undefined, today: CalendarDate): Edit {
  const edit = new CardEdit(punched);
  const { card } = edit;
  if (!card.inventoryForm && !card.statusForm) {
    edit.fail('INVALID CODE', card, ['transactionType']);
    return edit;
  }
  edit.fields(card, { equipmentNumber: { required: true } });
  if (card.statusForm) editStatusCard(edit);
  else if (card.cardNumber === '1') editCard1(edit, today);
  else if (card.cardNumber === '2') editFormFields(edit, card.card2, CARD_2_RULES);
  else if (card.cardNumber === '3') editFormFields(edit, card.card3, CARD_3_RULES);
  else if (card.cardNumber === '4') editFormFields(edit, card.card4, CARD_4_RULES);
  else {
    edit.fail('NO SEQUENCE #', card, ['cardNumber']);
    return edit;
  }
  if (previous?.cardNumber === punched.cardNumber)
    edit.fail('DUPLICATE CARD', card, ['transactionType', 'equipmentNumber', 'cardNumber']);
  return edit;
}

function editStatusCard(edit: Edit): void {
  const { card } = edit;
  if (card.equipmentNumber !== card.statusCard.equipmentNumberAgain)
    edit.fail('FIELDS NOT EQUAL', card, ['equipmentNumber', 'statusCard.equipmentNumberAgain']);
  edit.fields(card.statusCard, card.meterChange ? METER_RULES : STATUS_RULES, { required: true });
  const spare = ['statusCard.newMeter', 'statusCard.meterAtFailure', 'statusCard.unused', 'cardNumber'] as const;
  if (!card.meterChange && !spare.every((name) => isBlank(card, name))) edit.fail('20-80 NOT BLANK', card, spare);
}

function editCard1(edit: Edit, today: CalendarDate): void {
  const { addition, card1 } = edit.card;
  const effect = addition ? 'card' : 'field';
  editFormFields(edit, card1, card1Rules(today), { erasable: ['insuranceSchedule'], effect, required: addition });
  const meter = LIFE[card1.lifeCode]?.meter;
  // The life goes with its code: kept alone, a life in miles could be read as months.
  if (meter && card1.meterUnit && card1.meterUnit !== meter)
    edit.fail('LIFE AND METER CONFLICT', card1, ['estimatedLife', 'lifeCode', 'meterUnit'], effect);
}

function editFormFields<View extends object>(
  edit: Edit,
  view: View,
  rules: FieldRules<View>,
  options: { erasable?: FieldName<View>[]; effect?: Effect; required?: boolean } = {},
): void {
  const { erasable = edit.card.modification ? fieldNames(view) : [], effect = 'field', required } = options;
  // Left-justifying must not turn text such as " *SPARE*" into an order to erase.
  const starred = fieldNames(view).filter((name) =>
    rules[name]?.justify === 'left' ? textOf(view, name).trimStart().startsWith('*') : erases(view, name),
  );
  for (const name of starred) {
    if (!erasable.includes(name) || !erases(view, name)) edit.fail('ASTERISK ILLEGAL', view, [name], effect);
  }
  edit.fields(view, rules, { effect, required, except: starred });
}

/** The rules that look across the cards of one inventory form. */
function editSet(edits: readonly Edit[]): void {
  const first = edits.find(({ punched }) => punched.cardNumber === '1');
  const rates = edits.find(({ punched }) => punched.cardNumber === '2')?.card.card2;
  if (
    first?.card.card1.billingBasis === 'R' &&
    !(rates && (hasData(rates, 'flatRate') || hasData(rates, 'basicUseRate')))
  )
    first.fail('NO BILLING DATA ON CARD 2', first.card.card1, ['billingBasis'], 'warning');

  if (first && !first.rejected) return;
  for (const edit of edits) {
    if (edit !== first && edit.punched.addition && !edit.rejected) edit.fail(first ? 'CARD 1 REJECTED' : 'NO CARD 1');
  }
}
