/** Sales of rental stock and their credits. Stock and its cost move with the card, and the price with the invoice. */
import { dateIn, isBlank, prorate } from 'jobstream';
import { sellingPrice } from '../pricing/rates.js';
import { type Card, type Event, isCredit, isDisposed, isSale, isSerial, lineName, unitsText } from '../records.js';
import { restock, retire, type Share, unitsFree, whyNotFree } from '../stock.js';
import {
  contractEvent,
  type Desk,
  type Found,
  isFault,
  linesOf,
  newLineFor,
  type Outcome,
  shareEvent,
  unitEvent,
  unlike,
} from './desk.js';

const ACTIONS: Readonly<Record<string, string>> = { R: 'TAKEN BACK FOR CREDIT', A: 'ALLOWANCE ON' };

const stockEvent = (desk: Desk, { heading, unit }: Found, type: 'C' | 'R', share: Share): Partial<Event> => ({
  ...contractEvent(desk, heading),
  ...unitEvent(desk, unit),
  ...shareEvent(share),
  type,
});

/** A sale takes the units that its own contract has lost before any that are in the yard. */
function lostAmong(desk: Desk, { line: { sale }, unit }: Found): number {
  if (unit.lost === 0) return 0;
  if (sale.kind === 'L') return Math.min(sale.units, unit.lost);
  const alike = linesOf(desk, sale.contract).filter(
    ({ goods }) => goods.item === sale.item && goods.equip === sale.equip,
  );
  const unsold = alike.reduce((total, line) => total + (isSale(line) ? -line.lost : line.lost), 0);
  return Math.min(sale.units, unit.lost, Math.max(0, unsold, sale.units - unitsFree(unit)));
}

export function sell(desk: Desk, card: Card): Outcome {
  const found = newLineFor(desk, card, 'B');
  if (isFault(found)) return found;
  const { line, item, unit } = found;
  const { sale } = line;
  const { kind, units } = sale;
  const usual = sellingPrice(item);
  if (isSerial(sale) && units > 1) return [card, 'A SERIAL UNIT IS 1 UNIT', 'saleCard.units'];
  if (isBlank(sale, 'price')) {
    if (usual.isZero() || kind === 'A') return [card, 'NO PRICE', 'saleCard.price'];
    Object.assign(sale, { price: usual, per: 1 });
  }
  sale.per ||= 1;
  line.billNow = sale.now === 'Y' || isCredit(sale) ? 'Y' : '';

  const date = dateIn(sale, 'date');
  let event: Partial<Event> | undefined;
  if (kind === 'R') {
    if (isSerial(sale) && unit.sold !== 'Y') return [card, 'IT WAS NOT SOLD', 'saleCard.equip'];
    if (isDisposed(unit) && sale.date < unit.disposed) return [card, 'BACK BEFORE IT WAS SOLD', 'saleCard.date'];
    event = stockEvent(desk, found, 'R', restock(unit, units, desk.period, date));
  } else if (kind !== 'A') {
    line.lost = lostAmong(desk, found);
    const lack = kind === 'L' && line.lost < units ? `ONLY ${line.lost} LOST` : whyNotFree(unit, units - line.lost);
    if (lack) return [card, lack, 'saleCard.units'];
    unit.lost -= line.lost;
    event = stockEvent(desk, found, 'C', retire(unit, units, desk.period, date));
    if (isDisposed(unit)) unit.sold = 'Y';
  }
  return {
    subject: lineName(sale),
    action: `${ACTIONS[kind] ?? 'SOLD'}: ${unitsText(line)}${line.lost > 0 ? `, ${line.lost} OF THEM LOST` : ''}`,
    exceptions: [kind !== 'A' && usual.gt(0) && unlike('PRICE OF ONE UNIT', usual, prorate(sale.price, 1, sale.per))],
    added: line,
    unit,
    event,
  };
}

/** The stock moves the other way again. */
export function voidSale(desk: Desk, card: Card, found: Found): Outcome {
  const { line, unit } = found;
  const { kind, units } = line.sale;
  const date = dateIn(card.voidCard, 'date');
  let event: Partial<Event> | undefined;
  if (kind === 'R') {
    const lack = whyNotFree(unit, units);
    if (lack) return [card, lack, 'voidCard.line'];
    event = stockEvent(desk, found, 'C', retire(unit, units, desk.period, date));
    if (isDisposed(unit)) unit.sold = 'Y';
  } else if (kind !== 'A') {
    if (isSerial(unit.card) && unit.sold !== 'Y') return [card, 'IT HAS BEEN TAKEN BACK', 'voidCard.line'];
    event = stockEvent(desk, found, 'R', restock(unit, units, desk.period, date));
    unit.lost += line.lost;
  }
  Object.assign(line, { voided: 'Y', billNow: '', lost: 0 });
  const what = `VOIDED: ${unitsText(line)}`;
  return {
    subject: lineName(line.sale),
    action: what,
    exceptions: [{ what: `LINE ${what}` }],
    changed: line,
    unit,
    event,
  };
}
