/** The edit of one journal from the G/L deck. */
import { CardEdit, showNumber, sum } from 'jobstream';
import { accountKey } from '../general-ledger.js';
import { GENERATED, type JournalCard } from '../journals.js';
import { periodFault } from '../periods.js';

export interface JournalContext {
  readonly period: number;
  /** Allows another period, and a journal number that has been used. */
  readonly override: boolean;
  readonly chart: { has(account: string): boolean };
  readonly alreadyPosted: boolean;
}

const RESERVED: readonly string[] = Object.values(GENERATED);

function editLine(
  punched: JournalCard,
  { period, override, chart, alreadyPosted }: JournalContext,
): CardEdit<JournalCard> {
  const edit = new CardEdit(punched);
  const { card } = edit;
  edit.fields(
    card,
    {
      journalType: {
        check: ({ journalType }) =>
          RESERVED.includes(journalType) && `RESERVED JOURNAL TYPE VALID: ANY BUT ${RESERVED.join(', ')}`,
      },
      jno: { check: () => alreadyPosted && !override && 'JOURNAL ALREADY POSTED' },
      period: {
        is: 'numeric',
        check: () =>
          periodFault(card) || (card.period !== period && !override && `NOT THE CURRENT PERIOD VALID: ${period}`),
      },
      amt: { is: 'numeric' },
    },
    { required: true },
  );
  if (!chart.has(accountKey(card))) edit.fail('UNKNOWN ACCOUNT', card, ['co', 'pc', 'major', 'minor']);
  return edit;
}

export function editJournal(cards: readonly JournalCard[], context: JournalContext): CardEdit<JournalCard>[] {
  const edits = cards.map((card) => editLine(card, context));
  if (edits.some(({ rejected }) => rejected)) return edits;
  const out = sum(edits, ({ card }) => card.amt);
  // A journal across two periods would leave each one's trial balance out.
  const mixed = new Set(edits.map(({ card }) => card.period)).size > 1;
  for (const edit of edits) {
    if (mixed) edit.fail('LINES DIFFER IN PERIOD', edit.card, ['period']);
    if (!out.isZero()) edit.fail(`OUT OF BALANCE BY ${showNumber(out)}`, edit.card, ['amt']);
  }
  return edits;
}
