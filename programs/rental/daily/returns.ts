/** The cards that return a rental line, undo its return, or void it. */
import { clearFields, copyOf, dateIn, isBlank } from 'jobstream';
import type { Fault } from '../../receivables/face.js';
import { METERS, meterNamed, metersOf, movedOn, readingOf, setReading, usedOn } from '../meters.js';
import { priceOf, spanInWords } from '../pricing/best-rate.js';
import { backOf } from '../pricing/charges.js';
import { isBefore, momentOf } from '../pricing/time.js';
import {
  type Card,
  isDisposed,
  isOut,
  isSale,
  isSerial,
  keyText,
  type Line,
  lineName,
  numberOr,
  unitsText,
} from '../records.js';
import { addDaysTo, daysIn, whyNotFree } from '../stock.js';
import { type Desk, type Exception, type Found, isFault, lineFor, linesOf, type Outcome, unlike } from './desk.js';
import { cancel } from './headings.js';
import { whileClosed } from './rentals.js';
import { voidSale } from './sales.js';

const LAST_LINE = 999;

/** With -1, takes away again the days that a line which is back has added. */
function countDays({ period }: Desk, { line, item, unit }: Found, sign: 1 | -1): void {
  const days = line.goods.units * daysIn(period, dateIn(line, 'back'), dateIn(line.goods, 'date'));
  addDaysTo('rented', item, unit, sign * days);
}

function bringIn({ line, item, unit }: Found): void {
  unit.out -= line.goods.units;
  unit.lost += line.lost;
  if (isSerial(unit.card) && item.card.checkin === 'Y' && line.lost === 0) unit.status = 'C';
}

/** A unit that is lost needs no reading. */
function readMeters(card: Card, { line, item, unit }: Found): Fault<Card> | undefined {
  const back = card.returnCard;
  const meters = metersOf(item, line.goods);
  const stray = METERS.find(({ kind, field }) => !isBlank(back, field) && !meterNamed(meters, kind));
  if (stray) return [card, `IT HAS NO ${stray.name} METER`, `returnCard.${stray.field}`];
  for (const meter of meters) {
    const isPlain = meter === meterNamed(meters);
    const field = isPlain && isBlank(back, meter.field) ? 'reading' : meter.field;
    if (isBlank(back, field)) {
      if (line.lost > 0) continue;
      return [card, isPlain ? 'NO METER READING' : `NO ${meter.name} READING`, `returnCard.${field}`];
    }
    if (isPlain && !isBlank(back, 'reading') && back.reading !== back[field])
      return [card, 'TWO READINGS OF ONE METER', 'returnCard.reading', `returnCard.${field}`];
    // A meter that was fitted while the unit was out starts now.
    const before = readingOf(unit, meter) ?? back[field];
    if (back[field] < before && meter.kind !== 'F') return [card, `LAST READING WAS ${before}`, `returnCard.${field}`];
    line.moved[meter.slot] = back[field] - before;
    if (meter.isMain) line.used = usedOn(line, meter);
    setReading(unit, meter, back[field]);
  }
  return undefined;
}

function takePeriod(back: Card['returnCard'], line: Line): void {
  if (!isBlank(back, 'minHours')) Object.assign(line, { ownMinimum: 'Y', minHours: back.minHours });
  if ((['months', 'weeks', 'days', 'hours'] as const).every((name) => isBlank(back, name))) return;
  line.ownPeriod = back.best === 'Y' ? 'B' : 'Y';
  line.period = {
    periodMonths: numberOr(back, 'months', 0),
    periodWeeks: numberOr(back, 'weeks', 0),
    periodDays: numberOr(back, 'days', 0),
    periodHours: numberOr(back, 'hours', 0),
  };
}

function periodExceptions({ pricing }: Desk, { line, item }: Found): (Exception | false)[] {
  if (!line.ownPeriod && !line.ownMinimum) return [];
  const usual = pricing.spanTo(item, line, backOf(line));
  const billed = pricing.billedSpan(item, line);
  const standard = spanInWords(usual);
  const actual = spanInWords(billed) || 'NONE';
  return [
    standard !== actual && { what: 'RENTAL PERIOD', standard, actual },
    unlike('RENT OF ONE UNIT FOR THE PERIOD', priceOf(usual, line.rates), priceOf(billed, line.rates)),
  ];
}

export function takeBack(desk: Desk, card: Card): Outcome {
  const whole = lineFor(desk, card);
  if (isFault(whole)) return whole;
  const { heading, line: out, item, unit } = whole;
  const back = card.returnCard;
  if (!isOut(out)) return [card, isSale(out) ? 'IT IS A SALE' : 'ALREADY RETURNED', 'returnCard.line'];
  if (isBefore(momentOf(back), momentOf(out.goods)))
    return [card, 'BACK BEFORE IT WENT OUT', 'returnCard.date', 'returnCard.time'];
  const units = numberOr(back, 'units', out.goods.units);
  if (units > out.goods.units) return [card, `ONLY ${out.goods.units} OUT`, 'returnCard.units'];
  const billed = numberOr(back, 'bill', units);
  if (billed > units) return [card, 'MORE BILLED THAN RETURNED', 'returnCard.bill'];
  const lost = numberOr(back, 'lost', 0);
  if (lost > units) return [card, 'MORE LOST THAN RETURNED', 'returnCard.lost'];
  const splitTo = units < out.goods.units ? (linesOf(desk, back.contract).at(-1)?.goods.line ?? 0) + 1 : 0;
  if (splitTo > LAST_LINE) return [card, 'NO LINE LEFT TO SPLIT TO', 'returnCard.units'];

  const line = splitTo ? copyOf(out) : out;
  const found = { ...whole, line };
  if (splitTo) {
    out.goods.units -= units;
    Object.assign(line.goods, { line: splitTo, units });
  }
  const isLater = back.later === 'Y';
  Object.assign(line, { status: 'B', back: back.date, backTime: back.time, bill: billed, lost });
  line.billNow = isLater ? '' : 'Y';
  const fault = readMeters(card, found);
  if (fault) return fault;
  takePeriod(back, line);
  bringIn(found);
  countDays(desk, found, 1);
  if (isLater) desk.held.add(keyText(unit.card));

  const notes = [
    splitTo && `AS LINE ${splitTo}`,
    line.lost > 0 && `${line.lost} LOST`,
    isLater && 'TO BILL LATER',
    unit.status === 'C' && 'TO CHECK IN',
  ];
  const isUnread = !meterNamed(metersOf(item, line.goods)) && !isBlank(back, 'reading') && back.reading > 0;
  return {
    subject: lineName(back),
    action: [`BACK: ${unitsText(line)}`, ...notes].filter(Boolean).join(', '),
    exceptions: [
      ...periodExceptions(desk, found),
      billed < units && { what: 'UNITS BILLED', standard: units, actual: billed },
      line.lost > 0 && { what: 'UNITS NOT RETURNABLE', standard: 0, actual: line.lost },
      isUnread && { what: 'READING NOT USED: IT HAS NO METER' },
      whileClosed(desk, heading, momentOf(back)),
    ],
    changed: out,
    added: splitTo ? line : undefined,
    item,
    unit,
  };
}

/** Only a line that has not been invoiced is still there to be put back. */
export function undoReturn(desk: Desk, card: Card): Outcome {
  const found = lineFor(desk, card);
  if (isFault(found)) return found;
  const { line, item, unit } = found;
  if (isOut(line) || isSale(line)) return [card, 'IT HAS NOT BEEN RETURNED', 'voidCard.line'];
  unit.lost -= isDisposed(unit) ? 0 : Math.min(unit.lost, line.lost);
  const lack = whyNotFree(unit, line.goods.units);
  if (lack) return [card, lack, 'voidCard.line'];
  countDays(desk, found, -1);
  for (const meter of metersOf(item, line.goods))
    setReading(unit, meter, Math.max(0, (readingOf(unit, meter) ?? 0) - movedOn(line, meter)));
  unit.out += line.goods.units;
  unit.status = 'A';
  line.status = 'O';
  line.moved.fill(0);
  clearFields(
    line,
    'back',
    'backTime',
    'bill',
    'used',
    'billNow',
    'lost',
    'ownPeriod',
    'period',
    'ownMinimum',
    'minHours',
  );
  const action = `OUT AGAIN: ${unitsText(line)}`;
  return { subject: lineName(line.goods), action, exceptions: [{ what: 'RETURN UNDONE' }], changed: line, item, unit };
}

/** The goods are in the yard again, nothing is charged for them, and any months that were billed are credited. */
export function voidLine(desk: Desk, card: Card): Outcome {
  const { date, time, line: number } = card.voidCard;
  if (number === 0) return cancel(desk, card);
  const found = lineFor(desk, card);
  if (isFault(found)) return found;
  const { line, item, unit } = found;
  if (isSale(line)) return voidSale(desk, card, found);
  const isUnread = isOut(line) && metersOf(item, line.goods).length > 0;
  if (isOut(line)) {
    Object.assign(line, { status: 'B', back: date, backTime: time });
    bringIn(found);
  } else countDays(desk, found, -1);
  Object.assign(line, { voided: 'Y', bill: 0, billNow: line.months > 0 ? 'Y' : '' });
  const exceptions = [{ what: `LINE VOIDED: ${unitsText(line)}` }, isUnread && { what: 'ITS METERS NEED G CARDS' }];
  return { subject: lineName(line.goods), action: `VOIDED: ${unitsText(line)}`, exceptions, changed: line, item, unit };
}
