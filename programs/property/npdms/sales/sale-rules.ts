/** What each card of the sales office needs, and what it does. A card's dates and numbers have been found well formed. */
import {
  type CalendarDate,
  type CardEdit,
  inKeyOrder,
  isBlank,
  type Layouts,
  prorate,
  readDate,
  ZERO,
} from 'jobstream';
import { type Case, fiscalYearOf, stampOf } from '../../common.js';
import type { CaseLog } from '../case-log.js';
import { type Check, rejectFirst, warn } from '../checks.js';
import { type Card as DisposalCard, disposeOf, SOLD, unreserved } from '../dispositions.js';
import { costOf, costOfLot, KIND, type Lot, METHODS, newLot, type Sale, type SaleRecord, STATE } from './sale.js';

export type Card = Layouts['property/sale-card'];

export interface Office {
  readonly sales: Map<string, Sale>;
  /** Every case that a card names, or that is in a sale which one names. */
  readonly cases: ReadonlyMap<string, Case>;
  readonly log: CaseLog;
  readonly today: CalendarDate;
  newRecord(values: Pick<SaleRecord, 'saleNo' | 'lotNo' | 'recordKind'> & { partNo?: string }): SaleRecord;
  newCard(): DisposalCard;
}

type Edit = CardEdit<Card>;
type LotRule = (edit: Edit, lot: Lot, sale: Sale, office: Office) => void;

const SEALED = '1';
const amountOf = (card: Card) => (isBlank(card, 'amount') ? undefined : card.amount);
const lotNoOf = (card: Card): number => (isBlank(card, 'lotNo') ? 0 : card.lotNo);
const NO_LOT = { saleNo: '', lotNo: 0, lotQty: 0 };

function caseOf({ cases }: Office, caseNo: string): Case {
  const disposal = cases.get(caseNo);
  if (!disposal) throw new RangeError(`case ${caseNo} is in a lot, but not on file`);
  return disposal;
}

function stillOpen(lot: Lot | undefined): Check<Card>[] {
  const state = lot?.record.lot.lotState;
  return [
    [6112, 'lotNo', state === STATE.closed],
    [6156, 'lotNo', state === STATE.awarded],
  ];
}

/** A blank field of a card for a sale that is on file leaves its term alone. */
function setTerms(edit: Edit, office: Office): void {
  const { card } = edit;
  const sale = office.sales.get(card.saleNo);
  const old = sale?.record.terms;
  const lots = [...(sale?.lots.values() ?? [])];
  const terms = {
    saleKind: card.saleKind || old?.saleKind || '',
    method: card.method || old?.method || '',
    saleDate: card.transDate || old?.saleDate || '',
    payDue: card.payDate || old?.payDue || '',
    removeBy: card.removalDate || old?.removeBy || '',
  };
  const { saleKind, method, saleDate, payDue, removeBy } = terms;
  const date = readDate(card, 'transDate');
  const oldDate = old && readDate(old, 'saleDate');
  const isRedated = date !== undefined && date !== oldDate;
  const isAwarded = lots.some(({ record }) => record.lot.lotState !== STATE.open);
  const rejected = rejectFirst(edit, [
    [6102, 'saleKind', !SOLD[saleKind]],
    [6156, 'saleNo', isAwarded && (isRedated || saleKind !== old?.saleKind || method !== old.method)],
    [6128, 'method', saleKind === 'L' && !method],
    [6129, 'method', method !== '' && !METHODS[method]],
    [6182, 'method', saleKind === 'G' && method === SEALED],
    [6194, 'method', method !== SEALED && lots.some(({ bids }) => bids.size > 0)],
    [5101, 'transDate', !saleDate],
    [6136, 'transDate', isRedated && saleKind === 'L' && date < office.today],
    [6130, 'transDate', isRedated && oldDate !== undefined && fiscalYearOf(date) !== fiscalYearOf(oldDate)],
    [6126, 'payDate', !payDue],
    [6127, 'payDate', payDue < saleDate],
    [6124, 'removalDate', !removeBy],
    [6125, 'removalDate', removeBy < saleDate],
    [6213, 'payDate', payDue > removeBy],
  ]);
  if (rejected) return;
  const record = sale?.record ?? office.newRecord({ saleNo: card.saleNo, lotNo: 0, recordKind: KIND.sale });
  Object.assign(record.terms, terms);
  office.sales.set(card.saleNo, sale ?? { record, lots: new Map() });
}

function fillLot(edit: Edit, sale: Sale, office: Office): void {
  const { card } = edit;
  const { saleNo, lotNo, caseNo } = card;
  const known = sale.lots.get(lotNo);
  const disposal = office.cases.get(caseNo);
  const free = disposal ? unreserved(disposal) : 0;
  const qty = isBlank(card, 'qty') ? free : card.qty;
  const upset = amountOf(card);
  const cost = (known ? costOfLot(known) : ZERO).plus(disposal?.unitCost.times(qty) ?? 0);
  const ofCase = ({ closed, lotQty, ofaEnd, exch }: Case): Check<Card>[] => [
    [5032, 'caseNo', closed !== ''],
    [6178, 'caseNo', known?.cases.has(caseNo) === true],
    [6119, 'caseNo', lotQty > 0],
    [6118, 'caseNo', ofaEnd >= stampOf(office.today)],
    [6123, 'caseNo', known !== undefined && known.record.lot.exch !== exch],
    [8006, 'caseNo', known !== undefined && known.bids.size > 0],
    [6159, 'qty', free === 0 || qty > free],
    [6164, 'qty', qty === 0],
  ];
  const rejected = rejectFirst(edit, [
    ...stillOpen(known),
    [6115, 'caseNo', !caseNo && !(known && upset)],
    [6116, 'caseNo', caseNo !== '' && !disposal],
    ...(disposal ? ofCase(disposal) : []),
    [6181, 'amount', upset?.gt(cost) === true],
  ]);
  if (rejected) return;

  const lot = known ?? newLot(office.newRecord({ saleNo, lotNo, recordKind: KIND.lot }));
  if (!known) Object.assign(lot.record.lot, { lotState: STATE.open, exch: disposal?.exch, upset: ZERO, price: ZERO });
  sale.lots.set(lotNo, lot);
  if (upset) lot.record.lot.upset = upset;
  if (!disposal) return;
  const part = office.newRecord({ saleNo, lotNo, recordKind: KIND.case, partNo: caseNo });
  Object.assign(part.lotted, { itemName: disposal.itemName, qty, unitCost: disposal.unitCost, proceeds: ZERO });
  lot.cases.set(caseNo, part);
  Object.assign(disposal, { saleNo, lotNo, lotQty: qty });
}

const takeOut: LotRule = (edit, lot, sale, office) => {
  const { caseNo, lotNo } = edit.card;
  const rejected = rejectFirst(edit, [
    ...stillOpen(lot),
    [6219, 'caseNo', caseNo !== '' && !lot.cases.has(caseNo)],
    [8006, 'caseNo', caseNo !== '' && lot.bids.size > 0],
  ]);
  if (rejected) return;
  for (const each of caseNo ? [caseNo] : [...lot.cases.keys()]) {
    Object.assign(caseOf(office, each), NO_LOT);
    lot.cases.delete(each);
  }
  if (lot.cases.size === 0) sale.lots.delete(lotNo);
};

const enterBid: LotRule = (edit, lot, sale, office) => {
  const { saleNo, lotNo, bidderNo, bidderName, reason } = edit.card;
  const earlier = lot.bids.get(bidderNo);
  const elsewhere = [...sale.lots.values()].map(({ bids }) => bids.get(bidderNo)).find(Boolean);
  const name = elsewhere?.bid.bidderName ?? bidderName;
  const amount = amountOf(edit.card);
  const rejected = rejectFirst(edit, [
    ...stillOpen(lot),
    [6117, 'saleNo', sale.record.terms.method !== SEALED],
    [6137, 'bidderNo', !bidderNo],
    [6120, 'bidderName', !name],
    [6152, 'bidderNo', bidderName !== '' && bidderName !== name],
    [6153, 'amount', !amount?.gt(0)],
    [6140, 'reason', earlier !== undefined && !reason],
  ]);
  if (rejected) return;
  const record = office.newRecord({ saleNo, lotNo, recordKind: KIND.bid, partNo: bidderNo });
  Object.assign(record.bid, { bidderName: name, amount, reason });
  lot.bids.set(bidderNo, record);
};

const award: LotRule = (edit, lot, { record: { terms } }, { today }) => {
  const { card } = edit;
  const { bidderNo, transDate } = card;
  const isSealed = terms.method === SEALED;
  const isLocal = terms.saleKind === 'L';
  const bid = lot.bids.get(bidderNo)?.bid;
  const price = bid?.amount ?? amountOf(card) ?? ZERO;
  const buyer = bid?.bidderName ?? card.bidderName;
  const { upset } = lot.record.lot;
  const rejected = rejectFirst(edit, [
    ...stillOpen(lot),
    [6210, 'lotNo', isLocal && upset.isZero()],
    [6143, 'transDate', !transDate],
    [6144, 'transDate', transDate < terms.saleDate],
    [6193, 'transDate', transDate > stampOf(today)],
    [6201, 'lotNo', isSealed && lot.bids.size === 0],
    [6137, 'bidderNo', isLocal && !bidderNo],
    [6151, 'bidderNo', isSealed && !bid],
    [6120, 'bidderName', !buyer],
    [6147, 'amount', price.isZero()],
    [8007, 'amount', amountOf(card)?.eq(price) === false],
    [8008, 'amount', price.lt(upset)],
  ]);
  if (rejected) return;
  if ([...lot.bids.values()].some((each) => each.bid.amount.gt(price))) warn(edit, 6216);
  Object.assign(lot.record.lot, { lotState: STATE.awarded, buyerNo: bidderNo, buyer, price, awarded: transDate });
};

const partyOf = (lotNo: number): string => `LOT ${lotNo}`;

const close: LotRule = (edit, lot, sale, office) => {
  const { saleNo, lotNo, payDate, removalDate } = edit.card;
  const { lotState, awarded, price } = lot.record.lot;
  const rejected = rejectFirst(edit, [
    [6112, 'lotNo', lotState === STATE.closed],
    [6142, 'lotNo', lotState === STATE.open],
    [6148, 'removalDate', !removalDate],
    [6145, 'payDate', !payDate],
    [6206, 'payDate', payDate > stampOf(office.today)],
    [5071, 'removalDate', removalDate > stampOf(office.today)],
    [6220, 'payDate', payDate < awarded],
    [6150, 'payDate', payDate > removalDate],
  ]);
  if (rejected) return;
  Object.assign(lot.record.lot, { lotState: STATE.closed, paid: payDate, removed: removalDate });

  // Each share is that of the cases so far less what they already have, so that the shares add up to the price.
  const whole = costOfLot(lot);
  let cost = ZERO;
  let shared = ZERO;
  for (const [caseNo, part] of inKeyOrder(lot.cases)) {
    cost = cost.plus(costOf(part));
    const amount = prorate(price, cost, whole).minus(shared);
    shared = shared.plus(amount);
    part.lotted.proceeds = amount;
    const trans = SOLD[sale.record.terms.saleKind];
    const sold = Object.assign(office.newCard(), { trans, caseNo, transDate: removalDate, qty: part.lotted.qty });
    Object.assign(sold.details, { amount, ref: saleNo, party: partyOf(lotNo) });
    const disposal = Object.assign(caseOf(office, caseNo), NO_LOT);
    disposeOf(disposal, sold, office.today);
    office.log.record(disposal, sold);
  }
};

/** The lot is then open again, with its cases and its bids. */
const reverse: LotRule = (edit, lot, sale, office) => {
  const { saleNo, lotNo } = edit.card;
  const { lotState, reversed } = lot.record.lot;
  const sold = (lotState === STATE.closed ? inKeyOrder(lot.cases) : []).map(([caseNo, part]) => {
    const disposal = caseOf(office, caseNo);
    const past = office.log.pastOf(disposal).findLast(({ change: { card, reversed } }) => {
      const ofLot = card.trans === SOLD[sale.record.terms.saleKind] && card.details.party === partyOf(lotNo);
      return ofLot && card.details.ref === saleNo && !reversed;
    });
    return { part, disposal, past };
  });
  const rejected = rejectFirst(edit, [
    [reversed ? 5058 : 6142, 'lotNo', lotState === STATE.open],
    [5020, 'lotNo', sold.some(({ past }) => !past)],
    [6119, 'lotNo', sold.some(({ disposal }) => disposal.lotQty > 0)],
    [5147, 'lotNo', sold.some(({ disposal }) => !office.log.canReopen(disposal))],
  ]);
  if (rejected) return;
  for (const { part, disposal, past } of sold) {
    part.lotted.proceeds = ZERO;
    Object.assign(disposal, { saleNo, lotNo, lotQty: part.lotted.qty });
    if (past) office.log.reverse(disposal, past, office.newCard());
  }
  const cleared = { buyerNo: '', buyer: '', price: ZERO, awarded: '', paid: '', removed: '' };
  Object.assign(lot.record.lot, cleared, { lotState: STATE.open, reversed: stampOf(office.today) });
};

export const REVERSE = 'REV';
const OF_A_LOT: Readonly<Record<string, LotRule>> = {
  OUT: takeOut,
  BID: enterBid,
  AWD: award,
  CLS: close,
  [REVERSE]: reverse,
};

/** Rejects the card, or applies it. */
export function applyCard(edit: Edit, office: Office): void {
  const { card } = edit;
  const { trans, saleNo } = card;
  const rule = OF_A_LOT[trans];
  const sale = office.sales.get(saleNo);
  const lot = sale?.lots.get(lotNoOf(card));
  const rejected = rejectFirst(edit, [
    [5022, 'trans', !rule && trans !== 'SAL' && trans !== 'LOT'],
    [6107, 'saleNo', !saleNo],
    [6109, 'saleNo', trans !== 'SAL' && !sale],
    [5102, 'lotNo', trans !== 'SAL' && lotNoOf(card) === 0],
    [6111, 'lotNo', rule !== undefined && !lot],
  ]);
  if (rejected) return;
  if (trans === 'SAL') setTerms(edit, office);
  else if (sale && rule && lot) rule(edit, lot, sale, office);
  else if (sale) fillLot(edit, sale, office);
}
