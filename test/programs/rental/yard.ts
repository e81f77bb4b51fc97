// The sample yard that the rental tests start from. Money is in cents, and dates are YYYYMMDD.

import { columns } from '../../support/columns.js';
import { byAccount, C, cardOf, LEDGER, openBooks, reader } from '../receivables/books.js';

const DAILY = 'date:2-9 time:10-13 contract:14-21 line:22-24';
const STOCK = { whse: '01', equip: 'NONSERIAL', units: 1 };

export const H = cardOf(
  'H',
  `${DAILY} cust:25-34 whse:35-36 terms:37-38 rate:39 billing:40 due:41-48 dueTime:49-52 prepay:53-61`,
  { time: 0, line: 0, cust: 'ONE', whse: '01', billing: 'R' },
);
export const L = cardOf('L', `${DAILY} item:25-44 equip:45-64 units:65-67 deliver:68 pickup:69 pct:70-72`, {
  ...STOCK,
  ...{ time: 900, line: 1 },
});
export const R = cardOf('R', `${DAILY} units:25-27 bill:28-30 later:31 reading:32-38`, { time: 900, line: 1 });
const ofUnit = (type) =>
  cardOf(type, 'date:2-9 time:10-13 whse:25-26 item:27-46 equip:47-66 reading:67-73', { ...STOCK, time: 1200 });
export const K = ofUnit('K');
export const X = ofUnit('X');

const I = cardOf(
  'I',
  'whse:2-3 item:4-23 desc:24-53 taxable:54 checkin:55 minHours:56-58 meter:61 meterRate:62-66 free:67-71',
);
const J = cardOf(
  'J',
  'whse:2-3 item:4-23 hour:24-29 day:30-36 week:37-43 month:44-50 insure:51-54 delivery:55-60 pickup:61-66 cleanup:67-72',
);
export const Q = cardOf(
  'Q',
  'whse:2-3 item:4-23 equip:24-43 units:44-46 acquired:47-54 cost:55-62 salvage:63-70 life:71-73 reading:74-80',
  { ...STOCK, acquired: 19900101 },
);

/** An item's I and J cards. `rates` are by the hour, day, week and month. */
export function item(name, [hour, day, week, month], more = {}) {
  const values = { whse: '01', item: name, desc: 'SAMPLE', taxable: 'Y', checkin: 'N', hour, day, week, month };
  return [I({ ...values, ...more }), J({ ...values, ...more })];
}

const ROLES = 'AR CASH DEPOSITS RENTAL DELIVERY INSURE CLEANUP TAX FLEET DISPOSAL DEPR-DR DEPR-CR'.split(' ');

export const read = reader({
  'ER.CTL': 'period#:1-6 invoice#:27-31 deposits#:44-54',
  'ER.ITEM':
    'item:4-23 day#:110-116 week#:117-123 month#:124-130 revenue#:161-169 lastAvailable#:284-289 lastRented#:362-367',
  'ER.EQUIP':
    'item:4-23 equip:24-43 status:81 out#:82-84 revenue#:101-111 carried#:112-120 depreciated#:121-129 available#:130-136 rented#:137-143',
  'ER.CONT': 'contract:14-21 line#:22-24 status:81',
  'ER.TRAN': 'item:3-22 type:51 doc:52-57 amount#:61-69',
  'ER.GL': LEDGER,
});
const feedCard = columns('type:1 cust:2-11 doc:12-17 amount#:28-36 base#:37-45');
/** The invoices in the feed that leave something to pay. */
export const feedOf = async (site) =>
  (await site.records('ER.FEED(0)')).filter((card) => card.startsWith('E')).map(feedCard.read);
export const ledgerOf = async (site) => byAccount(await read(site, 'ER.GL'));

/**
 * Months have 28 days, the grace is 20 minutes, and accounts are named for their roles. ONE buys on credit and TWO for
 * cash. `yard` is the warehouse's card from column 12: tax rate, what is taxed, carrying percent and charged weekdays.
 */
export async function openYard(date, fleet, { yard = 'XNNNNN20YYYYYYY', dates = [] } = {}) {
  const customers = [C({ cust: 'ONE' }), C({ cust: 'TWO', terms: 'CA' }), C({ cust: 'HELD', hold: 'Y' })];
  const site = await openBooks(customers, { date });
  const accounts = ROLES.map((role) => `4${role.padEnd(8)}${role}`);
  await site.load('ER.TABLES', ['128200600300300YY', `201CITY    ${yard}`, ...dates, ...accounts]);
  await site.job('ERINIT', { set: { PERIOD: date.slice(0, 7).replace('-', '') }, rc: 0 });
  await site.job('ERSETUP', { decks: { CARDS: fleet }, rc: 0 });
  return site;
}
