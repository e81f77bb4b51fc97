import { expect, test } from 'vitest';
import { linesOf, wordsOf } from '../../support/application.js';
import { expectFatesToAgree } from '../../support/fates.js';
import { reasonsIn, YES } from '../receivables/books.js';
import {
  AR_TABLES,
  balancesOf,
  bought,
  card,
  day,
  equipmentOf,
  goods,
  itemCards,
  loadTables,
  ofUnit,
  on,
  openBySheets,
  opened,
  rentsOf,
  sheet,
} from './sheets.js';

const yard = openBySheets([
  ...itemCards('SAW', { day: 100, week: 300, month: 900 }),
  ...itemCards('LIFT', { day: 10, week: 45, month: 180, insure: 10, delivery: 30, pickup: 20, cleanup: 8 }),
  ...itemCards('PUMP', { hour: 2, day: 18, week: 60, month: 180 }),
  ...itemCards('FRAME', { day: 1, week: 5, month: 15, price: 50 }),
  ...itemCards('TRUCK', { day: 50, week: 200, month: 600 }, { meter: 'D', meterRate: 0.5, free: 100 }),
  card('M', { whse: '01', item: 'TRUCK', meter: 'U', meterRate: 3, free: 8 }),
  card('M', { whse: '01', item: 'TRUCK', meter: 'F', meterRate: 4.25 }),
  ...['SAW', 'LIFT', 'PUMP'].map((item) => bought(item, 'NONSERIAL', { units: 5, cost: 5000 })),
  bought('FRAME', 'NONSERIAL', { units: 30, cost: 900, life: 10 }),
  bought('TRUCK', 'T1', { cost: 12_000, salvage: 1200, life: 60, reading: 1000 }),
  card('N', { whse: '01', item: 'TRUCK', equip: 'T1', runtime: 40, fuel: 20 }),
]);
const fresh = async (tables) => {
  const site = (await yard).copy();
  if (tables) await loadTables(site, tables);
  return site;
};

/** A contract whose one line goes out at 9:00 on one day, and is back on another. */
const rental = (contract, from, to, what, { head, back } = {}) => [
  opened(from, contract, head),
  on('L', from, contract, { line: 1, ...what }),
  ...(to ? [on('R', to, contract, { line: 1, ...back })] : []),
];
const reasons = (run) => reasonsIn(run, 'EDITLIST', 'ERRORS').map(([, reason]) => reason);

test("every invoice's tax reaches the tax register, and a payment credits the account that its invoice debited", async () => {
  const site = await fresh();
  const heads = [{ cust: 'THREE' }, { cust: 'TWO' }, { cust: 'ONE', prepay: 200 }];
  const run = await day(
    site,
    heads.flatMap((head, index) => rental(index + 1, 1, 2, goods('SAW'), { head: { ...head, rate: 'H' } })),
  );
  expect(await balancesOf(site)).toEqual({ AR2: 106.75, CASH: 213.5, RENTAL: -300, TAX: -20.25 });
  expect(wordsOf(run.report('INVOICES'))).toContain('Terms: 2% off within 10 days, net 30 days');
  expect(wordsOf(run.report('INVOICES'))).toContain(
    '106.75 is due on October 30, 2026. Take 2.00 off by October 10, 2026.',
  );

  await site.job('ARFEED', { set: YES, rc: 0 });
  const taxed = await site.read('AR.TAX(0)', 'receivables/tax');
  expect(taxed.map(({ taxable, state, county, local }) => [taxable, state, county, local].map(Number))).toEqual(
    Array(3).fill([100, 3, 2.25, 1.5]),
  );
  const deposit = [
    card('B', { batch: 1, deposit: 1, total: 106.75 }),
    card('K', { batch: 1, cust: 'THREE', check: '1', date: '2026-09-30', amount: 106.75, mode: 'S' }),
    card('P', { batch: 1, cust: 'THREE', check: '1', doc: 'R00001', pay: 106.75 }),
  ];
  await site.job('ARCASH', { decks: { CARDS: sheet(deposit) }, set: YES, rc: 0 });
  expect(await balancesOf(site, 'ER.GL', 'AR.GL')).toEqual({ CASH: 320.25, RENTAL: -300, TAX: -20.25 });
});

test('a sale and a return move stock and cost, and an allowance moves neither', async () => {
  const site = await fresh();
  await site.job('ERDEPR', { set: YES, rc: 0 });
  const frames = goods('FRAME', 'NONSERIAL', 4);
  await day(site, [
    opened(25, 1, { rate: 'H' }),
    on('S', 25, 1, { line: 1, ...frames, price: 30.05, per: 12 }),
    opened(25, 2),
    on('S', 25, 2, { line: 1, ...goods('TRUCK', 'T1'), price: 9000 }),
    on('E', 25, 2, { freight: 150 }),
  ]);
  // Four frames at 30.05 a dozen are 10.02, and cost 120.00 less 12.00 written off. The truck cost 12,000.00 less 180.00.
  expect(await balancesOf(site)).toEqual({
    ...{ 'DEPR-DR': 270, 'DEPR-CR': -78, FLEET: -12_120, COGS: 11_928 },
    ...{ AR1: 9160.7, SALES: -9010.02, FREIGHT: -150, TAX: -0.68 },
  });
  // The truck's freight is owed, but is no part of the net sales on the tax register.
  const [owed, taxed] = (await site.read('ER.FEED(0)', 'receivables/card')).slice(-2);
  expect([owed.outsideCard.amount, taxed.taxCard.net].map(Number)).toEqual([9150, 9000]);
  const run = await day(
    site,
    [
      opened(28, 3),
      on('S', 28, 3, { line: 1, ...goods('TRUCK', 'T1'), kind: 'R', price: 9000 }),
      on('S', 28, 3, { line: 2, ...goods('FRAME', 'NONSERIAL', 3), kind: 'A', price: 1 }),
      ...rental(4, 26, 0, goods('TRUCK', 'T1')),
    ],
    { rc: 4 },
  );
  expect(reasons(run)).toEqual(['SOLD']);
  expect(await balancesOf(site)).toMatchObject({
    'DEPR-CR': -258,
    FLEET: -120,
    COGS: 108,
    RETURNS: 9000,
    ALLOW: 3,
    AR1: 157.7,
  });
  expect(wordsOf(run.report('INVOICES'))).toMatch(/Credit memo.*credited with 9,003\.00/);
  await site.job('ERCLOSE', { set: YES, rc: 0 });
  const { 'FRAME NONSERIAL': left, 'TRUCK T1': truck } = await equipmentOf(site);
  // Four frames were there for 25 days, and the truck was away for three.
  expect([left.card.units, Number(left.card.cost), left.available]).toEqual([26, 780, 26 * 30 + 4 * 25]);
  expect([truck.status, Number(truck.depreciated), truck.available]).toEqual(['A', 180, 27]);
});

test('a calendar month runs from date to date, in monthly billing and at the return', async () => {
  const site = await openBySheets(
    [
      ...itemCards('LIFT', { day: 10, week: 45, month: 180 }),
      bought('LIFT', 'NONSERIAL', { units: 5, acquired: '2025-01-01' }),
    ],
    { options: { monthDays: 'C' } },
    '2026-03-31',
  );
  const out = (contract, date, billing) => [
    card('H', { date, time: 900, contract, cust: 'ONE', whse: '01', billing, due: '2026-12-31' }),
    card('L', { date, time: 900, contract, line: 1, ...goods('LIFT') }),
  ];
  const back = (contract, date) => card('R', { date, time: 900, contract, line: 1 });
  // The first has a month and two days, though it is out for 33 days. The second has two months and a day.
  await day(site, [
    ...out(1, '2026-01-15', 'R'),
    back(1, '2026-02-17'),
    ...out(2, '2026-01-15', 'R'),
    back(2, '2026-03-16'),
    ...out(3, '2026-01-31', 'M'),
  ]);
  await site.job('ERMONTH', { date: '2026-03-30', set: YES, rc: 0 });
  const second = await site.job('ERMONTH', { date: '2026-03-31', set: YES, rc: 0 });
  expect(await rentsOf(site)).toEqual([200, 370, 180, 180]);
  expect(second.report('INVOICES')).toContain('From 2026-02-28 to 2026-03-31');
});

test('the counter changes the period, rates and charges, and the exceptions show all of that but cleanup', async () => {
  const site = await fresh();
  const lift = { ...goods('LIFT'), deliver: 'Y' };
  const run = await day(site, [
    ...rental(1, 1, 11, goods('PUMP'), { back: { weeks: 1, days: 1 } }),
    ...rental(2, 1, 2, goods('PUMP'), { back: { weeks: 3, days: 3, best: 'Y' } }),
    ...rental(3, 1, 1, goods('PUMP'), { back: { time: 1000, minHours: 4 } }),
    ...rental(4, 1, 3, lift),
    on('C', 3, 4, { line: 1, day: 50, basis: 'S', insure: 5, delivery: 25, cleanup: 0 }),
    ...rental(5, 1, 2, goods('SAW')),
    on('C', 2, 5, { line: 1, day: 3, basis: 'C' }),
  ]);
  expect(await rentsOf(site)).toEqual([78, 180, 8, 10, 30]);
  expect(await balancesOf(site)).toEqual({ AR1: 331.5, RENTAL: -306, INSURE: -0.5, DELIVERY: -25 });
  const exceptions = wordsOf(run.report('EXCEPTS'));
  for (const line of [
    'RENTAL PERIOD 1 WEEK 3 DAYS 1 WEEK 1 DAY',
    'RENT OF ONE UNIT FOR THE PERIOD 114.00 78.00 36.00-',
    'RATE FOR A DAY 10.00 5.00 5.00-',
    'DELIVERY 30.00 25.00 5.00-',
    'CONTRACTS LISTED 5',
  ])
    expect(exceptions).toContain(line);
  expect(exceptions).not.toContain('CLEANUP');
});

test('months already billed are credited at what they cost, when the rate is changed or the line is voided', async () => {
  const site = await fresh();
  const head = { billing: 'A', due: '2026-12-01' };
  await day(
    site,
    [1, 2].flatMap((contract) => rental(contract, 1, 0, goods('LIFT'), { head })),
  );
  await day(site, [
    ...[1, 2].map((contract) => on('C', 2, contract, { line: 1, month: 150, insure: 0 })),
    on('R', 29, 1, { line: 1 }),
    on('V', 29, 2, { line: 1 }),
  ]);
  expect(await rentsOf(site)).toEqual([180, 180, -30, -180]);
  expect(await balancesOf(site)).toEqual({ AR1: 158, RENTAL: -150, CLEANUP: -8 });
});

test('a lost unit closes its line and is not rented again, and a sale line charges for it', async () => {
  const site = await fresh();
  const run = await day(
    site,
    [
      ...rental(1, 1, 3, goods('FRAME', 'NONSERIAL', 10), { back: { lost: 3 } }),
      on('S', 3, 1, { line: 2, ...goods('FRAME', 'NONSERIAL', 2) }),
      ...rental(2, 4, 0, goods('FRAME', 'NONSERIAL', 28)),
      on('V', 5, 2),
      ofUnit('X', 6, 'FRAME', 'NONSERIAL', { units: 1 }),
    ],
    { rc: 4 },
  );
  expect(reasons(run)).toEqual(['ONLY 27 AVAILABLE']);
  expect(wordsOf(run.report('EXCEPTS'))).toContain('UNITS NOT RETURNABLE 0 3 3');
  expect(await balancesOf(site)).toEqual({ AR1: 120, RENTAL: -20, SALES: -100, COGS: 60, DISPOSAL: 30, FLEET: -90 });
  const { card: owned, lost, out } = (await equipmentOf(site))['FRAME NONSERIAL'];
  expect([owned.units, lost, out]).toEqual([27, 0, 0]);
  expect(await site.records('ER.CONT(0)')).toEqual([]);
});

test('a return is undone as if it had not been, and a void line uses no invoice', async () => {
  const site = await fresh();
  const readings = { distance: 1300, runtime: 50, fuel: 12 };
  await day(site, [
    ...rental(1, 1, 3, goods('TRUCK', 'T1'), { back: readings }),
    on('U', 3, 1, { line: 1 }),
    ...rental(2, 1, 0, goods('SAW'), { head: { prepay: 40 } }),
    on('V', 4, 2, { line: 1 }),
  ]);
  expect(await balancesOf(site)).toEqual({});
  await loadTables(site, { warehouse: { rate: 'H', taxMeters: 'NYN' } });
  const run = await day(site, [on('E', 4, 1, { rate: 'H' }), on('R', 4, 1, { line: 1, ...readings })]);
  // Three days; 200 miles at 0.50, 2 hours at 3.00 and 8 gallons at 4.25. Tax is 6.75% of the rent and the hours.
  expect(await balancesOf(site)).toEqual({ AR1: 300.53, RENTAL: -290, TAX: -10.53 });
  expect(run.report('REGISTER')).toContain('R00001');
  expect((await equipmentOf(site))['TRUCK T1'].rented).toBe(3);
});

test('a security deposit is neither cash nor applied, and a bill is paid in parts', async () => {
  const site = await fresh({ options: { taxOverride: 'Y' } });
  const first = await day(site, [
    ...rental(1, 1, 0, goods('SAW')),
    on('D', 1, 1, { kind: 'S', amount: 500, terms: 'CA', check: '101' }),
    on('D', 1, 1, { kind: 'P', amount: 60, terms: 'CA' }),
    on('D', 1, 1, { kind: 'P', amount: 25, terms: 'CC' }),
  ]);
  expect(await balancesOf(site)).toEqual({ CASH: 60, CARDS: 25, DEPOSITS: -85 });
  const back = [on('R', 4, 1, { line: 1 }), on('E', 4, 1, { tax: 5 })];
  const held = await day(site, [...back, on('P', 4, 1, { amount: 221, terms: 'CA' })], { rc: 4 });
  expect(reasons(held)).toEqual(['WHAT IS LEFT TO PAY IS 220.00']);
  const run = await day(site, [
    on('P', 4, 1, { amount: 70, terms: 'CA', tendered: 100 }),
    on('P', 4, 1, { amount: 110, terms: 'CC', check: 'VISA 1234' }),
  ]);
  expect(await balancesOf(site)).toEqual({ CASH: 130, CARDS: 135, AR1: 40, RENTAL: -300, TAX: -5 });
  expect(wordsOf(run.report('INVOICES'))).toMatch(
    /with 30\.00 change.*40\.00 is due on October 30.*deposit of 500\.00 is due back/,
  );
  expect(linesOf(run.report('SECURITY'))).toContain('SECURITY DEPOSITS HELD NOW 0.00');
  await expectFatesToAgree(site, [first, held, run]);
});

test('a day that is not charged overnight still charges its open hours', async () => {
  const hours = (weekday, opens, closes) => card('5', { whse: '01', weekday, opens, closes });
  const site = await fresh({
    warehouse: { charge: 'YYYYYNN' },
    more: [
      hours('SAT', 800, 1200),
      hours('FRI', 800, 1700),
      card('3', { whse: '01', date: '2026-09-07', charge: 'N', opens: 1000, closes: 1100 }),
    ],
  });
  // From Saturday at 9:00: three hours, none on Sunday, one on the holiday, and two on Tuesday.
  const run = await day(site, rental(1, 5, 8, goods('PUMP'), { back: { time: 200 } }));
  expect(await rentsOf(site)).toEqual([12]);
  expect(wordsOf(run.report('EXCEPTS'))).toContain('THE WAREHOUSE WAS CLOSED 2026-09-08 02:00');
});

test.each([
  ['N', 150, 'D', { 'WORK-DR': 340 }],
  ['Y', 145 - 2, 'C', { LUBE: 90, WELDING: 250 }],
])('workshop days come off the days available only by option (%s)', async (shopDaysOff, available, basis, debits) => {
  const site = await fresh({ options: { shopDaysOff, useDepr: 'N' }, accounts: { 'WORK-DR': { basis } } });
  const saws = (type, date, values) => ofUnit(type, date, 'SAW', 'NONSERIAL', values);
  const run = await day(
    site,
    [
      saws('W', 10, { units: 4 }),
      ...rental(1, 10, 0, goods('SAW', 'NONSERIAL', 2)),
      saws('F', 11, { code: 'M1', cost: 90 }),
      saws('F', 20, { code: 'R1', cost: 250, days: 1 }),
      saws('W', 28, { units: 1 }),
    ],
    { rc: 4 },
  );
  expect(reasons(run)).toEqual(['ONLY 1 AVAILABLE']);
  expect(linesOf(run.report('REPAIRS'))).toContain('2 JOBS 90.00 250.00');
  expect(await balancesOf(site)).toEqual({ ...debits, 'WORK-CR': -340 });
  await site.job('ERCLOSE', { set: YES, rc: 0 });
  const saw = (await equipmentOf(site))['SAW NONSERIAL'];
  expect([saw.available, Number(saw.maintained), Number(saw.repaired)]).toEqual([available, 90, 250]);
});

test("a customer's own rates are for that customer and that item alone", async () => {
  const site = await fresh();
  const agreed = (cust, item, values) => card('A', { action: 'A', cust, item, ...values });
  const run = await site.job('ERRATES', {
    decks: {
      CARDS: sheet([
        agreed('ONE', 'SAW', { day: 80 }),
        agreed('ONE', 'SAW', { day: 70 }),
        agreed('THREE', 'FRAME', { day: 1.25, basis: 'P' }),
        agreed('THREE', 'PUMP', { day: 1, until: '2026-08-31' }),
      ]),
    },
    rc: 4,
  });
  expect(reasons(run)).toEqual(['ALREADY ON FILE']);
  const rentals = [
    ['ONE', 'SAW'],
    ['THREE', 'SAW'],
    ['ONE', 'FRAME'],
    ['THREE', 'FRAME'],
    ['THREE', 'PUMP'],
  ];
  await day(
    site,
    rentals.flatMap(([cust, item], index) => rental(index + 1, 1, 2, goods(item), { head: { cust } })),
  );
  expect(await rentsOf(site)).toEqual([80, 100, 1, 0.63, 18]);
});

test('accounts go by posting table, tax code, department and branch, and must be in the chart', async () => {
  const site = await fresh();
  const byAuthority = (line) => (line.startsWith('2CITY') ? `${line}STATETAX COUNTYTAX` : line);
  const receivables = [...AR_TABLES.map(byAuthority), '7      46'];
  await site.load('AR.TABLES', receivables);
  const accounts = {
    RENTAL: { account: '415-00-00', byDept: 'Y', byBranch: 'Y' },
    SALES: { basis: 'C' },
    TAX: { basis: 'T' },
  };
  await loadTables(site, { warehouse: { branch: '02' }, accounts });
  await day(site, [
    ...rental(1, 1, 2, goods('SAW'), { head: { cust: 'THREE', dept: '01', rate: 'H' } }),
    on('S', 2, 1, { line: 2, ...goods('FRAME', 'NONSERIAL', 2) }),
  ]);
  expect(await balancesOf(site)).toEqual({
    ...{ AR2: 213.5, '415-01-02': -100, SALES2: -100, STATETAX: -6, COUNTYTAX: -4.5, TAX: -3 },
    ...{ COGS: 60, FLEET: -60 },
  });

  const named = [
    ...receivables
      .filter((line) => /^[34]/.test(line))
      .flatMap((line) => line.slice(line[0] === '3' ? 4 : 1).match(/.{9}/g)),
    'CARDS',
    'STATETAX',
    'COUNTYTAX',
  ];
  await site.load('AR.TABLES', [...receivables, ...new Set(named.map((account) => `C${account.trim()}`))]);
  const refused = await loadTables(site, { accounts }, 8);
  expect(reasonsIn(refused, 'EDITLIST').map(([, reason]) => reason)).toContain('ACCOUNT 415-00-00 IS NOT IN THE CHART');
});

test("one customer's lost terms hold only its own invoice, until they are mended", async () => {
  const site = await fresh();
  await day(site, [...rental(1, 1, 0, goods('SAW'), { head: { cust: 'THREE' } }), ...rental(2, 1, 0, goods('SAW'))]);
  await site.load(
    'AR.TABLES',
    AR_TABLES.filter((line) => !line.startsWith('121')),
  );
  const run = await day(
    site,
    [on('R', 2, 1, { line: 1 }), on('R', 2, 2, { line: 1 }), opened(2, 3, { cust: 'THREE' })],
    { rc: 4 },
  );
  const fault = 'CUSTOMER THREE HAS TERMS 21, WHICH AR.TABLES LACKS';
  expect(reasons(run)).toEqual([fault]);
  expect(wordsOf(run.report('HELD'))).toContain(`00000001 THREE ${fault}`);
  expect(await balancesOf(site)).toEqual({ AR1: 100, RENTAL: -100 });
  await day(site, [on('E', 3, 1, { terms: '30' })]);
  expect(await balancesOf(site)).toEqual({ AR1: 100, AR2: 100, RENTAL: -200 });
});

test('each line is on one pickup ticket, and the receiving list has all that is out', async () => {
  const site = await fresh();
  const line = (number, item, values) => on('L', 1, 1, { line: number, ...goods(item), pickup: 'Y', ...values });
  await day(site, [
    opened(1, 1, { due: '2026-09-20' }),
    line(1, 'SAW', { due: '2026-09-15' }),
    line(2, 'LIFT'),
    line(3, 'PUMP', { pickup: 'N' }),
  ]);
  const tickets = async (date, set) => wordsOf((await site.job('ERPICKUP', { date, set, rc: 0 })).report('TICKETS'));
  const itemsOn = (text) => text.match(/Ticket \d+|A (SAW|LIFT|PUMP)/g);
  expect(itemsOn(await tickets('2026-09-15'))).toEqual(['Ticket 000001', 'A SAW']);
  expect(itemsOn(await tickets('2026-09-15', { CUTOFF: '2026-09-20' }))).toEqual(['Ticket 000002', 'A LIFT']);
  expect(itemsOn(await tickets('2026-09-30'))).toBeNull();
  expect(itemsOn(await tickets('2026-09-30', { TICKET: 1 }))).toEqual(['Ticket 000001', 'A SAW']);
  const list = await site.job('ERRECV', { set: { CONTRACT: '1' }, rc: 0 });
  expect(itemsOn(list.report('RECEIVE'))).toEqual(['A SAW', 'A LIFT', 'A PUMP']);
});
