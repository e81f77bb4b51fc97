/** The cards that concern a unit of equipment, and no contract. */
import { addDays, dateIn, isBlank } from 'jobstream';
import type { Fault } from '../../receivables/face.js';
import { itemOf } from '../masters.js';
import { meterNamed, metersOf, readingOf, setReading } from '../meters.js';
import { type Card, type Equipment, isDisposed, keyText, numberOr } from '../records.js';
import { daysIn, moveToShop, retire, unitsFree, whyNotFree } from '../stock.js';
import { type Desk, type Done, isFault, type Outcome, shareEvent, unitEvent, unitOf } from './desk.js';

type UnitCard = (desk: Desk, card: Card, unit: Equipment) => Outcome;

/** An F card has the equipment's key in the same columns as the others. */
const ofUnit =
  (apply: UnitCard) =>
  (desk: Desk, card: Card): Outcome => {
    const unit = unitOf(desk, card.unitCard);
    return unit ? apply(desk, card, unit) : [card, 'NO SUCH EQUIPMENT', 'unitCard.item', 'unitCard.equip'];
  };

const done = (action: string, unit: Equipment, units?: number): Done => ({
  subject: '',
  action: `${action}: ${units === undefined ? '' : `${units} `}${unit.card.item} ${unit.card.equip}`,
  unit,
});

function read(desk: Desk, card: Card, unit: Equipment): Pick<Done, 'exceptions'> | Fault<Card> {
  const given = card.unitCard;
  if (isBlank(given, 'reading')) return {};
  const meters = metersOf(itemOf(desk, unit.card), unit.card);
  const meter = meterNamed(meters, given.meter);
  if (!meter && (meters.length > 0 || given.meter || card.cardType === 'G'))
    return [card, given.meter || meters.length === 0 ? 'IT HAS NO SUCH METER' : 'SAY WHICH METER', 'unitCard.meter'];
  const before = (meter ? readingOf(unit, meter) : unit.card.reading) ?? 0;
  if (meter) setReading(unit, meter, given.reading);
  else unit.card.reading = given.reading;
  const what = `METER SET BACK: ${unit.card.item} ${unit.card.equip}`;
  return {
    exceptions: [given.reading < before && meter?.kind !== 'F' && { what, standard: before, actual: given.reading }],
  };
}

export const checkIn = ofUnit((desk, card, unit) => {
  const isFound = unit.status === 'A' && unit.lost > 0;
  if (unit.status !== 'C' && !isFound) return [card, 'NOT AWAITING CHECK-IN', 'unitCard.equip'];
  const found = isFound ? numberOr(card.unitCard, 'units', unit.lost) : 0;
  if (found > unit.lost) return [card, `ONLY ${unit.lost} LOST`, 'unitCard.units'];
  unit.lost -= found;
  unit.status = 'A';
  const reading = read(desk, card, unit);
  return isFault(reading)
    ? reading
    : { ...(isFound ? done('FOUND', unit, found) : done('CHECKED IN', unit)), ...reading };
});

export const setMeter = ofUnit((desk, card, unit) => {
  // The use so far would never be billed.
  if (unit.out > 0 || isDisposed(unit)) return [card, whyNotFree(unit, 1) ?? '', 'unitCard.equip'];
  const reading = read(desk, card, unit);
  return isFault(reading) ? reading : { ...done(`METER READS ${card.unitCard.reading}`, unit), ...reading };
});

/** Lost units go first, then those in the yard, then those in the workshop. */
export const dispose = ofUnit((desk, card, unit) => {
  if (isDisposed(unit)) return [card, 'ALREADY DISPOSED OF', 'unitCard.equip'];
  const units = numberOr(card.unitCard, 'units', unit.card.units);
  if (units > unit.card.units) return [card, `ONLY ${unit.card.units} OWNED`, 'unitCard.units'];
  if (units > unit.card.units - unit.out) return [card, 'STILL OUT', 'unitCard.equip'];
  if (units === unit.card.units && desk.held.has(keyText(unit.card)))
    return [card, 'HELD TO BILL LATER', 'unitCard.equip'];
  const date = dateIn(card.unitCard, 'date');
  unit.lost -= Math.min(unit.lost, units);
  if (units > unitsFree(unit)) moveToShop(unit, unitsFree(unit) - units, desk.period, date);
  const share = retire(unit, units, desk.period, date);
  return { ...done('DISPOSED OF', unit, units), event: { ...unitEvent(desk, unit), ...shareEvent(share), type: 'X' } };
});

export const sendToShop = ofUnit((desk, card, unit) => {
  const units = numberOr(card.unitCard, 'units', Math.max(1, unitsFree(unit)));
  const lack = whyNotFree(unit, units);
  if (lack) return [card, lack, 'unitCard.equip'];
  moveToShop(unit, units, desk.period, dateIn(card.unitCard, 'date'));
  return done('TO THE WORKSHOP', unit, units);
});

/** Work that no W card announced says how many days it took, and may have been done on a unit that is out. */
export const finishWork = ofUnit((desk, card, unit) => {
  const work = card.workCard;
  const { days, code, cost, ref } = work;
  const date = dateIn(work, 'date');
  if (isDisposed(unit)) return [card, whyNotFree(unit, 1) ?? '', 'workCard.equip'];
  const leavesShop = unit.shop > 0 && days === 0;
  const units = numberOr(work, 'units', leavesShop ? unit.shop : 1);
  if (leavesShop) {
    if (units > unit.shop) return [card, `ONLY ${unit.shop} IN THE WORKSHOP`, 'workCard.units'];
    if (work.date < unit.shopSince) return [card, 'FINISHED BEFORE IT WENT IN', 'workCard.date'];
    moveToShop(unit, -units, desk.period, date);
  } else if (units > unit.card.units) return [card, `ONLY ${unit.card.units} OWNED`, 'workCard.units'];
  else if (units > unit.card.units - unit.shop) return [card, 'A W CARD SENT IT IN: LEAVE DAYS BLANK', 'workCard.days'];
  else unit.shopDays += units * daysIn(desk.period, date, addDays(date, -days));
  const { type, desc } = desk.tables.work.get(code);
  const event = { ...unitEvent(desk, unit), type: type === 'M' ? 'M' : 'F', units, amount: cost, code, ref };
  return { ...done(desc.toUpperCase(), unit, units), event };
});
