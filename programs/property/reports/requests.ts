/** Edits a request for a report, and settles the range of its first key. */
import { addDays, addMonths, type CalendarDate, type CardEdit, isBlank } from 'jobstream';
import { type Item, stampOf, typedDay } from '../common.js';
import { type Card, Clauses } from './clauses.js';
import { type Definition, reportNumbered } from './reports.js';

/** A blank bound is open. */
export interface Request {
  readonly reportNo: string;
  readonly definition: Definition;
  readonly from: string;
  readonly to: string;
  readonly clauses: Clauses;
  /** The cards of those clauses. */
  readonly further: readonly Card[];
}

const MONTHS_AHEAD = 3;
const days = (count: number) => (date: CalendarDate) => addDays(date, -count);
const months = (count: number) => (date: CalendarDate) => addMonths(date, -count);

/** The day one period earlier, for each FREQ from 01. */
export const PERIODS = [...[1, 7, 14].map(days), ...[1, 3, 4, 6, 12, 24, 36].map(months)];

/** A request takes the clauses that directly follow it, whatever report they name, so that none is lost unnoticed. */
export function gathered(cards: Iterable<Card>): Card[][] {
  const requests: Card[][] = [];
  for (const card of cards) {
    const last = requests.at(-1);
    if (card.clause && last) last.push(card);
    else requests.push([card]);
  }
  return requests;
}

/** `item` is any record of the master's layout. A fault on any card rejects them all. */
export function editRequest(edits: readonly CardEdit<Card>[], item: Item, today: CalendarDate): Request | undefined {
  const [edit, ...further] = edits;
  const request = edit && editFirst(edit, item, today);
  for (const clause of request ? further : []) {
    const { card } = clause;
    if (card.reportNo === request?.reportNo) request.clauses.add(clause);
    else clause.fail('NOT THE REPORT OF THE REQUEST BEFORE IT', card, ['reportNo']);
  }
  if (request?.definition.as === 'query' && request.clauses.shown.length === 0) edit?.fail('NO P CLAUSE FOLLOWS');
  if (request && edits.every(({ rejected }) => !rejected))
    return { ...request, further: further.map(({ punched }) => punched) };
  for (const each of edits) if (!each.rejected) each.fail('ANOTHER CARD OF ITS REQUEST IS REJECTED');
  return undefined;
}

function editFirst(edit: CardEdit<Card>, item: Item, today: CalendarDate): Omit<Request, 'further'> | undefined {
  const { card } = edit;
  const { reportNo } = card;
  const definition = reportNumbered(reportNo);
  if (!definition) edit.fail('UNKNOWN REPORT', card, ['reportNo']);
  if (card.clause) edit.fail('A CLAUSE IS NOT BEHIND ITS REQUEST', card, ['clause']);
  else if (card.fieldName) edit.fail('A FIELD IS NAMED, BUT NO CLAUSE', card, ['clause', 'fieldName']);
  edit.fields(card, {
    freq: { is: 'numeric', check: ({ freq }) => !PERIODS[freq - 1] && `FREQ IS NOT 01 TO ${PERIODS.length}` },
  });
  if (!definition) return undefined;

  const clauses = new Clauses(definition, item);
  if (definition.mostEcns) {
    clauses.addEcn(edit);
    return { reportNo, definition, clauses, from: '', to: '' };
  }
  if (definition.loneStart) card.toKey ||= card.fromKey;
  const { from, to } =
    definition.first.holds === 'date' ? dateRange(edit, definition, today) : { from: card.fromKey, to: card.toKey };
  if (!edit.rejected && to && from > to)
    edit.fail(card.toKey ? 'FROM IS ABOVE TO' : `FROM IS ABOVE THE DEFAULT TO, ${to}`, card, ['fromKey', 'toKey']);
  return { reportNo, definition, clauses, from, to };
}

function dateRange(edit: CardEdit<Card>, { expires }: Definition, today: CalendarDate): Pick<Request, 'from' | 'to'> {
  const { card } = edit;
  const bound = (name: 'fromKey' | 'toKey'): CalendarDate | undefined => {
    const date = typedDay(card[name]);
    // No period can be taken from the first years of the calendar, and only a slip of the hand gives one.
    if (date && date >= '1000') return date;
    if (card[name]) edit.fail('NOT A DAY AS YYYYMMDD', card, [name]);
    return undefined;
  };
  let from = bound('fromKey');
  let to = bound('toKey');
  if (expires) {
    to ??= addMonths(today, MONTHS_AHEAD);
    if (!isBlank(card, 'freq')) from ??= PERIODS[card.freq - 1]?.(to);
  }
  return { from: from ? stampOf(from) : '', to: to ? stampOf(to) : '' };
}
