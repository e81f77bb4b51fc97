/** What each disposal card needs of its case, and what it does to it. */
import { type CalendarDate, type CardEdit, dateIn, isBlank, type Layouts, readDate, setText, textOf } from 'jobstream';
import { type Case, stampOf } from '../common.js';
import type { Tables } from '../tables.js';
import { changed } from './case-changes.js';
import { type CaseLog, OPENING, RECEIPT, REVERSAL } from './case-log.js';
import { type Check, fillAboveZero, fillNumber, rejectFirst, warn } from './checks.js';
import { type Card, DISPOSITIONS, type Disposition, disposeOf, TRADED_IN, unreserved } from './dispositions.js';
import type { MessageNo } from './messages.js';
import { agenciesBegin, moveEnd } from './screening.js';

export type Freeze = Layouts['property/freeze'];

/** One card at work on its case. */
export interface Work {
  readonly edit: CardEdit<Card>;
  readonly card: Card;
  readonly disposal: Case;
  /** The case's freezes, by their documents. */
  readonly freezes: Map<string, Freeze>;
  readonly newFreeze: () => Freeze;
  readonly log: CaseLog;
  readonly tables: Tables;
  readonly today: CalendarDate;
}

interface Rule {
  readonly title: string;
  /** Whether it may need the case's past, and so is not stopped by the case being closed. */
  readonly looksBack?: true;
  /** Rejects the card, or changes the case. */
  apply(work: Work): void;
}

export const DELETION = 'DEL';

/** What a freeze of each type says to a disposition that it does not suit. */
const UNSUITED: Readonly<Record<string, MessageNo>> = { N: 5108, F: 5109, D: 5112, E: 5092 };

function dated({ card, today }: Work, ahead: MessageNo): Check<Card>[] {
  const date = readDate(card, 'transDate');
  return [
    [4108, 'transDate', !date],
    [ahead, 'transDate', date !== undefined && date > today],
  ];
}

function erase({ disposal, today }: Work): void {
  Object.assign(disposal, { deleted: 'Y', closed: stampOf(today) });
}

/** Zero, unless the card gives a number above it. */
const quantityOn = (card: Card): number => (fillAboveZero(card, 'qty') ? card.qty : 0);

const standing = ({ qty, qtyLeft }: Case): boolean => qtyLeft < qty;

/** More or fewer were there all along, so the book of an inventory changes too. */
function recount(disposal: Case, more: number): void {
  Object.assign(disposal, { qty: disposal.qty + more, qtyLeft: disposal.qtyLeft + more });
  if (disposal.invDate) disposal.invQty = Math.max(0, disposal.invQty + more);
}

function receive(work: Work): void {
  const { edit, card, disposal, today } = work;
  const { qty, qtyLeft } = disposal;
  const isCounted = !isBlank(card.receipt, 'counted');
  const isNumber = fillNumber(card.receipt, 'counted');
  const more = isNumber ? card.receipt.counted - qtyLeft : 0;
  const rejected = rejectFirst(edit, [
    [5074, 'caseNo', disposal.received !== ''],
    [5062, 'whse', !card.whse],
    ...dated(work, 4221),
    [4083, 'receipt.counted', (isCounted && !isNumber) || qty + more > 99_999],
    [5066, 'receipt.counted', disposal.ecn !== '' && more !== 0],
    [4105, 'receipt.counted', unreserved(disposal) + more < 0],
  ]);
  if (rejected) return;
  if (!isCounted && fillAboveZero(card, 'qty') && card.qty !== qtyLeft) warn(edit, 8003);
  Object.assign(disposal, { received: card.transDate, whse: card.whse, countDiff: more });
  recount(disposal, more);
  if (disposal.qty === 0) erase(work);
  else if (disposal.qtyLeft === 0) disposal.closed = stampOf(today);
}

function reverseReceipt({ edit, disposal, log }: Work): void {
  const wasReversed = log.pastOf(disposal).some(({ change }) => change.card.trans === 'R02');
  const rejected = rejectFirst(edit, [
    [wasReversed ? 5058 : 5020, 'caseNo', !disposal.received],
    [5017, 'caseNo', standing(disposal)],
    [4105, 'caseNo', unreserved(disposal) < disposal.countDiff],
  ]);
  if (rejected) return;
  recount(disposal, -disposal.countDiff);
  Object.assign(disposal, { received: '', whse: '', countDiff: 0 });
}

function dispose({ freeze: suited, donates, earns, sale, needs }: Disposition, work: Work): void {
  const { edit, card, disposal, freezes, today } = work;
  const { details } = card;
  const freeze = freezes.get(details.ref);
  const qty = quantityOn(card);
  const hasAmount = earns === true && fillAboveZero(details, 'amount');
  const drawn = Math.min(qty, freeze?.qty ?? 0);
  const rejected = rejectFirst(edit, [
    [5107, 'trans', sale === true],
    ...dated(work, 5071),
    [5036, 'qty', qty === 0],
    [5000, 'qty', qty > disposal.qtyLeft],
    ...(needs?.(card, disposal) ?? []),
    [5129, 'details.amount', earns === true && !hasAmount],
    [5149, 'details.amount', hasAmount && details.amount.gt(disposal.unitCost.times(qty))],
    // A trade-in must name its order, whether or not there is a freeze for it.
    [5157, 'details.ref', !freeze && details.ref !== '' && freezes.size > 0 && card.trans !== TRADED_IN],
    [UNSUITED[freeze?.freezeType ?? ''] ?? 5157, 'details.ref', freeze !== undefined && freeze.freezeType !== suited],
    [5170, 'qty', qty - drawn > unreserved(disposal)],
  ]);
  if (rejected) return;
  if (donates && disposal.exch === 'Y') warn(edit, 5096);
  if (!earns) setText(details, 'amount', '');
  if (freeze) freeze.qty -= drawn;
  if (freeze?.qty === 0) freezes.delete(freeze.ref);
  disposal.frozen -= drawn;
  disposeOf(disposal, card, today);
}

function reverseDisposition({ edit, card, disposal, log }: Work): void {
  const qty = quantityOn(card);
  const alike = log.pastOf(disposal).filter(({ change: { card: past } }) => {
    const named = [past.trans, ''].includes(card.details.ref);
    return past.trans in DISPOSITIONS && named && past.transDate === card.transDate && past.qty === qty;
  });
  const stand = alike.filter(({ change }) => !change.reversed);
  const latest = stand.at(-1);
  const rejected = rejectFirst(edit, [
    [4108, 'transDate', !readDate(card, 'transDate')],
    [5036, 'qty', qty === 0],
    [5020, 'caseNo', alike.length === 0],
    [5058, 'caseNo', !latest],
    [5015, 'details.ref', stand.some(({ change }) => change.card.trans !== latest?.change.card.trans)],
    [5143, 'caseNo', DISPOSITIONS[latest?.change.card.trans ?? '']?.sale === true],
    [5147, 'caseNo', !log.canReopen(disposal)],
  ]);
  if (!rejected && latest) log.reverse(disposal, latest, card);
}

function freezeQuantity(work: Work): void {
  const { edit, card, disposal, freezes } = work;
  const { ref, freezeType, due, party } = card.details;
  const qty = quantityOn(card);
  const rejected = rejectFirst(edit, [
    ...dated(work, 5067),
    [5036, 'qty', qty === 0],
    [5081, 'details.ref', !ref],
    [5154, 'details.ref', freezes.has(ref)],
    [freezeType === 'S' ? 5107 : 5128, 'details.freezeType', !UNSUITED[freezeType]],
    [5110, 'details.freezeType', disposal.exch === 'Y' && freezeType === 'D'],
    [5127, 'details.freezeType', disposal.exch !== 'Y' && freezeType === 'E'],
    [5153, 'details.due', !readDate(card.details, 'due')],
    [5075, 'details.due', due < card.transDate],
    [5150, 'details.party', !party],
    [5042, 'qty', qty > unreserved(disposal)],
  ]);
  if (rejected) return;
  const facts = { caseNo: card.caseNo, ref, freezeType, qty, frozenOn: card.transDate, due, party };
  freezes.set(ref, Object.assign(work.newFreeze(), facts));
  disposal.frozen += qty;
}

function thaw({ edit, card, disposal, freezes }: Work): void {
  const freeze = freezes.get(card.details.ref);
  if (rejectFirst(edit, [[freezes.size > 0 ? 5156 : 5006, 'details.ref', !freeze]]) || !freeze) return;
  freezes.delete(freeze.ref);
  disposal.frozen -= freeze.qty;
}

function recordAnswer({ edit, card, disposal, today }: Work): void {
  const date = readDate(card, 'transDate');
  const rejected = rejectFirst(edit, [
    [4142, 'caseNo', !disposal.gsaSent],
    [4143, 'caseNo', disposal.srd !== ''],
    [4140, 'transDate', !date],
    [4144, 'answer.gsaControl', !card.answer.gsaControl],
    [4292, 'transDate', date !== undefined && date < agenciesBegin(disposal)],
  ]);
  if (rejected) return;
  if (card.transDate < stampOf(today)) warn(edit, 4286);
  moveEnd(disposal, 'ofaEnd', dateIn(card, 'transDate'));
  Object.assign(disposal, { srd: card.transDate, gsaNo: card.answer.gsaControl });
}

function change({ edit, card, disposal, tables, today }: Work): void {
  const { fieldName, newValue } = card.change;
  const result = changed(disposal, fieldName, newValue, tables, today);
  if (typeof result === 'number')
    rejectFirst(edit, [[result, result === 8001 ? 'change.fieldName' : 'change.newValue', true]]);
  else {
    setText(disposal, undefined, textOf(result));
    if (disposal.gsaSent) warn(edit, 4226);
  }
}

function deleteCase(work: Work): void {
  const { edit, disposal, log } = work;
  const rejected = rejectFirst(edit, [
    [4133, 'caseNo', standing(disposal)],
    [4135, 'caseNo', unreserved(disposal) < disposal.qtyLeft],
    [disposal.ecn ? 4238 : 4228, 'caseNo', disposal.received !== ''],
    [4298, 'caseNo', !log.isOnMaster(disposal)],
  ]);
  if (rejected) return;
  if (disposal.gsaSent) warn(edit, 4226);
  erase(work);
}

function resend({ edit, disposal }: Work): void {
  if (!rejectFirst(edit, [[7000, 'caseNo', !disposal.gsaSent]])) disposal.gsaSent = '';
}

export const RULES: Readonly<Record<string, Rule>> = {
  [RECEIPT]: { title: 'RECEIVED', apply: receive },
  R02: { title: 'RECEIPT REVERSED', apply: reverseReceipt, looksBack: true },
  [REVERSAL]: { title: 'DISPOSITION REVERSED', apply: reverseDisposition, looksBack: true },
  E02: { title: 'CHANGED', apply: change },
  [DELETION]: { title: 'DELETED', apply: deleteCase, looksBack: true },
  FRZ: { title: 'FROZEN', apply: freezeQuantity },
  THW: { title: 'FREEZE LIFTED', apply: thaw },
  SRD: { title: 'ANSWERED BY GSA', apply: recordAnswer },
  RES: { title: 'TO BE REPORTED AGAIN', apply: resend },
  ...Object.fromEntries(
    Object.entries(DISPOSITIONS).map(([trans, row]) => [
      trans,
      { title: row.title, apply: (work: Work) => dispose(row, work) },
    ]),
  ),
};

export const titleOf = (trans: string): string => (trans === OPENING ? 'CASE OPENED' : (RULES[trans]?.title ?? ''));
