/** The cards that send a line out, and that change what it is charged. */
import { addTo, dateIn, daysBetween, isBlank, percentOf } from 'jobstream';
import { meterNamed, metersOf, readingOf, withLetter } from '../meters.js';
import { TIME_UNITS } from '../pricing/best-rate.js';
import { billedEach, chargesOn } from '../pricing/charges.js';
import { agreementOn, rateBy, standardRates, whyNoBasis } from '../pricing/rates.js';
import { type Moment, minuteOf, momentOf } from '../pricing/time.js';
import { type Card, isSale, type Line, lineName, showMoment, unitsText } from '../records.js';
import { whyNotFree } from '../stock.js';
import { type Desk, type Exception, type Found, isFault, lineFor, newLineFor, type Outcome, unlike } from './desk.js';

const rateName = (unit: string): string => `RATE FOR ${unit === 'hour' ? 'AN' : 'A'} ${unit.toUpperCase()}`;

const agreementFor = ({ files }: Desk, { heading, line: { goods } }: Found) =>
  agreementOn(files.RATES, heading.head.cust, goods.item, dateIn(goods, 'date'));

export const whileClosed = ({ pricing }: Desk, { head }: Line, moment: Moment): Exception | false =>
  pricing.calendarOf(head.whse).isClosedAt(moment) && {
    what: 'THE WAREHOUSE WAS CLOSED',
    actual: showMoment(moment.date, moment.time),
  };

function otherMoment(what: string, usual: Moment, actual: Moment): Exception | false {
  const minutes = daysBetween(usual.date, actual.date) * 24 * 60 + minuteOf(actual.time) - minuteOf(usual.time);
  return (
    minutes !== 0 && {
      what,
      standard: showMoment(usual.date, usual.time),
      actual: showMoment(actual.date, actual.time),
      difference: `${(Math.abs(minutes) / 60).toFixed(1)} HOURS ${minutes < 0 ? 'EARLY' : 'LATE'}`,
    }
  );
}

export function sendOut(desk: Desk, card: Card): Outcome {
  const found = newLineFor(desk, card, 'O');
  if (isFault(found)) return found;
  const { heading, line, item, unit } = found;
  const { goods } = line;
  if (unit.status === 'C') return [card, 'AWAITING CHECK-IN', 'lineCard.equip'];
  const lack = whyNotFree(unit, goods.units);
  if (lack) return [card, lack, unit.status === 'A' ? 'lineCard.units' : 'lineCard.equip'];
  const unread = metersOf(item, goods).find((meter) => readingOf(unit, meter) === undefined);
  if (unread) return [card, `NO ${unread.name} READING IS ON FILE: GIVE A G CARD`, 'lineCard.equip'];
  const agreement = agreementFor(desk, found);
  const baseless = agreement && whyNoBasis(agreement.basis, item, unit);
  if (baseless) return [card, baseless, 'lineCard.item'];

  const standard = standardRates(item, unit, agreement);
  if (isBlank(goods, 'pct')) goods.pct = 100;
  if (isBlank(goods, 'due')) goods.due = 0;
  for (const each of TIME_UNITS) line.rates[each] = percentOf(standard[each], goods.pct);
  unit.out += goods.units;
  const start = momentOf(goods);
  return {
    subject: lineName(goods),
    action: `OUT: ${unitsText(line)}${agreement ? ", AT THE CUSTOMER'S OWN RATES" : ''}`,
    exceptions: [
      ...TIME_UNITS.map((each) => unlike(rateName(each), standard[each], line.rates[each])),
      otherMoment('TIME OUT', momentOf(heading.head), start),
      whileClosed(desk, heading, start),
    ],
    added: line,
    unit,
  };
}

const CHARGES = ['insure', 'delivery', 'pickup', 'cleanup'] as const;

/** The months already billed are remembered at what they cost, since the return takes them off. */
export function change(desk: Desk, card: Card): Outcome {
  const found = lineFor(desk, card);
  if (isFault(found)) return found;
  const { line, item, unit } = found;
  if (isSale(line)) return [card, 'A SALE HAS NO RATES: VOID IT, AND SELL AGAIN', 'changeCard.line'];
  const given = card.changeCard;
  const has = (name: (typeof TIME_UNITS | typeof CHARGES)[number] | 'meterRate'): boolean => !isBlank(given, name);
  const rates = TIME_UNITS.filter(has);
  const charges = CHARGES.filter(has);
  if (rates.length + charges.length === 0 && !has('meterRate')) return [card, 'NOTHING TO CHANGE'];
  if (has('delivery') && line.goods.deliver !== 'Y') return [card, 'IT IS NOT DELIVERED', 'changeCard.delivery'];
  if (has('pickup') && line.goods.pickup !== 'Y') return [card, 'IT IS NOT PICKED UP', 'changeCard.pickup'];
  const meter = has('meterRate') && meterNamed(metersOf(item, line.goods), given.meter);
  if (meter === undefined) return [card, 'IT HAS NO SUCH METER', 'changeCard.meter', 'changeCard.meterRate'];
  const baseless = rates.length > 0 && whyNoBasis(given.basis, item, unit);
  if (baseless) return [card, baseless, 'changeCard.basis'];

  const standard = standardRates(item, unit, agreementFor(desk, found));
  const billed = billedEach(line);
  for (const each of rates) line.rates[each] = rateBy(given.basis, given[each], standard[each], item, unit);
  line.rentGap = billed.minus(line.rates.month.times(line.months));
  if (charges.length > 0) {
    const { insure, delivery, pickupCharge, cleanup } = chargesOn(line, item);
    line.charges = { insure, delivery, pickupCharge, cleanup };
    line.ownCharges = 'Y';
    for (const each of charges) line.charges[each === 'pickup' ? 'pickupCharge' : each] = given[each];
    addTo(line, 'insureGap', billed.times(insure.minus(line.charges.insure)).div(100));
  }
  if (meter) {
    line.meterRate[meter.slot] = given.meterRate;
    line.ownMeters = withLetter(line.ownMeters, meter.kind);
  }
  const names = { insure: 'INSURANCE PERCENT', delivery: 'DELIVERY', pickup: 'PICKUP' };
  return {
    subject: lineName(given),
    action: `CHANGED: ${[...rates, ...charges, ...(meter ? [meter.name] : [])].join(', ').toUpperCase()}`,
    exceptions: [
      ...rates.map((each) => unlike(rateName(each), standard[each], line.rates[each])),
      // A change to cleanup is no exception.
      ...charges.map((each) => each !== 'cleanup' && unlike(names[each], item.rates[each], given[each])),
      meter && unlike(`RATE FOR ${meter.name}`, meter.rate, given.meterRate),
    ],
    changed: line,
  };
}
