import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { applicationSite, codesOf, linesOf } from '../../support/application.js';
import { cardsOfRun } from '../../support/fates.js';
import * as books from './books.js';

const { A, B, C, E, I, K, L, P, R, alter, post, read, reasonsIn, replay } = books;

const opened = await books.openBooks([
  ...[C({ cust: 'A' }), C({ cust: 'B', limit: 50 }), C({ cust: 'GONE' })],
  ...[C({ cust: 'HELD', hold: 'Y' }), C({ cust: 'IDLE', active: 'N' })],
]);
await post(opened, 'ARFEED', [
  E({ cust: 'A', doc: '000900', amount: 10000 }),
  E({ cust: 'A', doc: 'CM', amount: -500 }),
]);

const sale = (invoice, cust, price = 6000) => [I({ invoice, cust }), L({ invoice, price })];
const balanceOf = async (site) => (await read(site, 'AR.CTL'))[0].balance;
const NIGHT = {
  CASH: [B({ deposit: 7, total: 4000 }), K({ cust: 'A', amount: 4000, mode: 'A' })],
  RETURNS: [R({ cust: 'A', check: '5', return: 2, amount: 1000 })],
  SALES: [...sale(1, 'A'), ...sale(2, 'NOBODY')],
  OUTSIDE: [E({ cust: 'B', doc: 'X1', amount: 300 })],
};
const ALL_YES = { OKCASH: 'YES', OKRETURNS: 'YES', OKSALES: 'YES', OKOUTSIDE: 'YES' };

/** Runs a deck of [card, reason] pairs. Each card with a reason must be listed with it and handed back, and no other. */
async function expectReasons(site, job, deck, rc = 4) {
  const run = await post(
    site,
    job,
    deck.map(([card]) => card),
    { rc },
  );
  // The edit fills blank numbers with zeros, so a card is known by the columns that it was given.
  const isCard = (card, listed) => [...card].every((character, at) => character === ' ' || character === listed[at]);
  const listed = reasonsIn(run, 'EDITLIST', 'ERRORS');
  const bad = deck.filter(([, reason]) => reason);
  expect(bad.map(([card]) => [card, listed.find(([each]) => isCard(card, each))?.[1]])).toEqual(bad);
  expect(listed).toHaveLength(bad.length);
  if (rc === 4) expect(run.rejects()).toHaveLength(bad.length);
  return run;
}

describe('a bad card is listed with its reason and loses no other', () => {
  test('among customers', async () => {
    const site = opened.copy();
    await expectReasons(site, 'ARMAINT', [
      [C({ cust: 'NEW' })],
      [A({ cust: 'NEW', line: 1, text: '1 SAMPLE ROAD' })],
      [C({ cust: 'BADCODES', terms: 'ZZ', taxcode: 'MOON' }), 'INVALID TERMS; INVALID TAXCODE'],
      [C({ cust: 'B' }), 'CUSTOMER ALREADY EXISTS'],
      [A({ cust: 'B', line: 1, text: 'NOT FOR THE OLD B' }), 'ITS C CARD IS REJECTED'],
      [C({ cust: 'NOBODY', action: 'C' }), 'NO SUCH CUSTOMER'],
      [C({ cust: 'A', action: 'D' }), 'CUSTOMER HAS DOCUMENTS'],
      [C({ cust: 'A', action: 'C', name: 'RENAMED' })],
      [C({ cust: 'GONE', action: 'D' })],
      ['Z', 'TYPE IS NOT C, A, D'],
    ]);
    expect(await read(site, 'AR.CUST')).toMatchObject([
      { cust: 'A', name: 'RENAMED', balance: 9500 },
      ...[{ cust: 'B', address: '' }, { cust: 'HELD' }, { cust: 'IDLE' }, { cust: 'NEW', address: '1 SAMPLE ROAD' }],
    ]);
  });

  test('among invoices, each of which posts whole or not at all', async () => {
    const site = opened.copy();
    const WITH = 'REJECTED WITH ITS INVOICE';
    const refused = (invoice, cust, reason) => sale(invoice, cust).map((card, n) => [card, n ? WITH : reason]);
    const run = await expectReasons(site, 'ARSALES', [
      ...sale(1, 'B').map((card) => [card]),
      ...refused(2, 'HELD', 'CUSTOMER IS ON HOLD'),
      ...refused(3, 'IDLE', 'CUSTOMER IS INACTIVE'),
      ...refused(900, 'A', 'INVOICE ALREADY POSTED'),
      ...refused(4, 'A', WITH),
      [L({ invoice: 4, line: 2, price: '12.50' }), 'NOT NUMERIC'],
      [I({ invoice: 5, cust: 'A', date: 20020931 }), 'INVALID DATE'],
      [I({ invoice: 6, cust: 'A' }), 'NO LINES'],
      [L({ invoice: 7, price: 1 }), 'NO I CARD'],
      [I({ invoice: 8, cust: 'A', terms: 'CA' })],
      [L({ invoice: 8, price: 700 })],
    ]);
    expect(run.report('SALES')).toMatch(/000001 +2002-09-27 30\* +B/);
    expect(await balanceOf(site)).toBe(9500 + 6000);
    // A cash sale opens no document, and still cannot be posted twice.
    await expectReasons(site, 'ARSALES', refused(8, 'A', 'INVOICE ALREADY POSTED'));
  });

  test('a first return is not posted, alone or beside a check that is', async () => {
    const first = R({ cust: 'A', check: '1', return: 1, amount: 100 });
    const second = R({ cust: 'B', check: '2', return: 2, amount: 100 });
    const site = opened.copy();
    const fatesOf = async (deck, rc) =>
      (await cardsOfRun(site, await post(site, 'ARRETCK', deck, { rc }))).map(({ fate }) => fate);
    expect([await fatesOf([first], 4), await fatesOf([first, second], 0)]).toEqual([
      ['not-posted'],
      ['not-posted', 'applied'],
    ]);
  });

  test('among returned checks and outside invoices', async () => {
    const site = opened.copy();
    await expectReasons(site, 'ARRETCK', [
      [R({ cust: 'A', check: '1', return: 2, amount: 100 })],
      [R({ cust: 'A', check: '1', return: 2, amount: 101 }), 'CHECK REPEATED'],
      [R({ cust: 'NOBODY', check: '2', return: 2, amount: 100 }), 'NO SUCH CUSTOMER'],
      [R({ cust: 'B', check: '3', return: 3, amount: 0 }), 'INVALID RETURN; AMOUNT NOT POSITIVE'],
    ]);
    const stuck = E({ cust: 'NOBODY', doc: 'R00002', amount: 20 });
    await site.load('ER.FEED(+1)', [stuck, E({ cust: 'B', doc: 'R00001', amount: 30 })]);
    const run = await expectReasons(site, 'ARFEED', [
      [E({ cust: 'B', doc: 'X1', amount: 4 })],
      [E({ cust: 'A', doc: '000900', amount: 5 }), 'DOCUMENT ALREADY OPEN'],
      [E({ cust: 'B', doc: 'X2', terms: 'CA', amount: 5 }), 'CASH TERMS OPEN NOTHING'],
      [E({ cust: 'B', doc: 'X3', date: 22020901, amount: 5 }), 'YEAR IS NOT 1900-2099'],
    ]);
    expect(reasonsIn(run, 'HELD')).toEqual([[stuck, 'NO SUCH CUSTOMER']]);
    expect(await read(site, 'ER.FEED')).toMatchObject([{ doc: 'R00002' }]);
    expect(await balanceOf(site)).toBe(9500 + 100 + 2000 + 30 + 4);
  });

  test('but a deposit posts whole or not at all, with every fault listed at once', async () => {
    const site = opened.copy();
    const of = (check, more) => ({ cust: 'A', check, amount: 100, pay: 100, doc: '000900', ...more });
    await expectReasons(
      site,
      'ARCASH',
      [
        [B({ deposit: 1, total: 10_600 })],
        ...[[K(of('1'))], [P(of('1'))]],
        ...[[K(of('2')), 'ITS P CARDS PAY 0.99'], [P(of('2', { pay: 99 }))]],
        ...[[K(of('3'))], [P(of('3', { doc: 'NONE' })), 'NO SUCH DOCUMENT']],
        ...[[K(of('4', { amount: 10_000 }))], [P(of('4', { pay: 10_000 })), 'BALANCE WOULD CROSS ZERO, TO -1.00']],
        ...[[K(of('5', { mode: 'A' }))], [P(of('5')), 'MODE A TAKES NO P CARDS']],
        [P(of('6')), 'NO K CARD'],
        [K(of('7', { cust: 'NOBODY', mode: 'A' })), 'NO SUCH CUSTOMER'],
        [K(of('8', { mode: 'R' }))],
        [K(of('9', { mode: 'Q' })), 'INVALID MODE'],
        [B({ batch: 2, deposit: 2 }), 'DEPOSIT NUMBERS DIFFER'],
        [K(of('1', { batch: 3, mode: 'A' })), 'NO B CARD'],
      ],
      8,
    );
    expect(await balanceOf(site)).toBe(9500);
  });
});

describe("the operator's reply", () => {
  test('given with --set is recorded with the run, and a replay reuses it', async () => {
    const site = opened.copy();
    const declined = await post(site, 'ARSALES', sale(1, 'A'), { set: { UPDATE: 'N' }, rc: 4 });
    expect(await balanceOf(site)).toBe(9500);
    const run = await post(site, 'ARSALES', sale(1, 'A'));
    expect(await balanceOf(site)).toBe(15_500);

    // The run that did not update took no register number.
    expect(declined.log).toContain('UPDATE=N, to: Sales register 1. OK TO UPDATE?');
    expect(run.log).toContain('UPDATE=YES, to: Sales register 1. OK TO UPDATE?');
    const [no, yes] = [await replay(site, declined), await replay(site, run)];
    const updates = ({ results }) => results.some(({ name }) => name.startsWith('AR.OPEN'));
    expect([no.identical, updates(no), yes.identical, updates(yes)]).toEqual([true, false, true, true]);
  });

  test('is waited for with the register printed, and is recorded and replayed likewise', async () => {
    const site = opened.copy();
    const held = await site.job('ARSALES', { decks: { CARDS: sale(1, 'A') } });
    expect([held.status, await balanceOf(site)]).toEqual(['held', 9500]);
    expect(linesOf(held.report('SALES'))).toContain('ENDING AR BALANCE 155.00');

    const run = await site.restart(held.run, { reply: 'YES' });
    expect([run.status, await balanceOf(site)]).toEqual(['succeeded', 15_500]);
    expect(run.log).toContain('UPDATE=YES, to: Sales register 1.');
    expect(await replay(site, run)).toMatchObject({ identical: true });
  });

  test.each([
    ['ARSALES', { CARDS: sale(1, 'A') }],
    ['ARNIGHT', { CASH: NIGHT.CASH }],
  ])('cannot post a register of %s after another run has changed the masters', async (job, decks) => {
    const site = opened.copy();
    const held = await site.job(job, { decks });
    // Applying a credit leaves the balance as it was, so no proof would notice.
    await post(site, 'ARCREDIT');
    await expect(site.restart(held.run, { reply: 'YES' })).rejects.toThrow(/AR\.CTL is now/);
    expect(await read(site, 'AR.HIST')).toMatchObject([{ type: 'E' }, { type: 'A' }]);
  });

  test("cannot post the night's outside invoices over those that rental has since added", async () => {
    const site = opened.copy();
    const held = await site.job('ARNIGHT', { decks: { OUTSIDE: NIGHT.OUTSIDE } });
    await site.load('ER.FEED(+1)', [E({ cust: 'B', doc: 'R00001', amount: 30 })]);
    await expect(site.restart(held.run, { reply: 'YES' })).rejects.toThrow(/ER\.FEED is now/);
    expect(await read(site, 'ER.FEED')).toHaveLength(1);
  });

  test('is asked for twice by a close within 20 days of the last', async () => {
    const site = opened.copy();
    const held = await site.job('ARCLOSE', { date: '2002-09-19', set: books.YES });
    expect(held.log).toContain('The last close was only 19 days ago.');
    expect(codesOf(await site.restart(held.run, { reply: 'N' }))).toEqual({ ARNOUPD: 4 });
    expect(await read(site, 'AR.CTL')).toMatchObject([{ period: 200209 }]);
  });
});

test('the night, failed at each step and restarted, gives the files of a clean run, and its deposit posts once', async () => {
  const { site } = await opened.expectRestartsClean('ARNIGHT', { decks: NIGHT, set: ALL_YES });
  expect(await balanceOf(site)).toBe(9500 - 4000 + 3000 + 6000 + 300);

  const decks = { CASH: NIGHT.CASH.toReversed(), SALES: sale(3, 'A') };
  const again = await site.job('ARNIGHT', { decks, set: ALL_YES, rc: 8 });
  expect(again.report('ERRORS')).toContain('DEPOSIT ALREADY POSTED');
  expect(await read(site, 'AR.HIST')).toHaveLength(5);
});

test('nothing is updated out of period, by an overflow, from masters that do not prove, or with a bad table', async () => {
  const site = opened.copy();
  const refused = async (rc, CARDS, more) => (await post(site, 'ARSALES', CARDS, { rc, ...more })).log;
  expect(await refused(8, sale(1, 'A'), { date: '2002-11-01' })).toContain('not in the open period, SEP 2002');
  const huge = [...sale(77, 'A', 999_999_999), L({ invoice: 77, line: 2, price: 1 })];
  expect(await refused(12, huge)).toMatch(/ORIGINAL: 10000000.00 has too many digits.*\n.*CARDS records 1 to 3/);
  expect((await site.job('ARINIT', { set: { PERIOD: '200301' }, rc: 8 })).log).toContain('already open');

  await alter(site, 'AR.OPEN', 62, '000009999');
  const unproved = await post(site, 'ARSALES', sale(1, 'A'), { rc: 12 });
  expect(unproved.report('PROOF')).toContain('DOCUMENT A 000900-0 IS 99.99, BUT ITS TRANSACTIONS LEAVE 100.00');
  await site.load('AR.TABLES', [...books.tables(), '130N']);
  expect(await refused(16, sale(1, 'A'))).toContain('card 19 is a second terms card (type 1) for 30');
  expect(await balanceOf(site)).toBe(9500);
});

test('a register dated in the next period waits there through the close, and so does rental tax that is not posted', async () => {
  const site = opened.copy();
  await post(site, 'ARSALES', sale(1, 'A'), { date: '2002-10-01' });
  const taxCard = (date, state) =>
    `TA         R${date % 100_000}${date}CITY    H000010000000010000${state}0000000000000000`;
  await site.load('ER.FEED(+1)', [taxCard(20020930, '00000675'), taxCard(20021001, '00000100')]);
  const early = await post(site, 'ARCLOSE', undefined, { date: '2002-09-30', set: { UPDATE: 'N' }, rc: 4 });
  expect(early.log).toContain('ER.FEED still holds 1 card of this period, with 0.00 owed and 6.75 of tax');

  await post(site, 'ARFEED', undefined, { date: '2002-10-01' });
  const close = await post(site, 'ARCLOSE', undefined, { date: '2002-09-30' });
  expect(linesOf(close.report('CONTROL'))).toContain('ACCOUNT AR1 95.00');
  expect(linesOf(close.report('SALESTAX'))).toContain('ALL 1 INVOICE 100.00 100.00 6.75 6.75 0.00 0.00');
  expect((await read(site, 'AR.CUST'))[0]).toMatchObject({ mtd: 6000, ytd: 6000 });
  expect([(await read(site, 'AR.TAX')).length, (await read(site, 'AR.HIST')).length]).toEqual([2, 2]);
});

test('a repair sets balances by the documents, with no ledger entry, and the books then prove', async () => {
  const site = opened.copy();
  await alter(site, 'AR.OPEN', 62, '000009000');
  const repair = await post(site, 'ARREPAIR', undefined, { rc: 4 });
  expect(linesOf(repair.report('BALANCES'))).toContain('A SAMPLE 95.00 85.00 10.00-');
  expect([await balanceOf(site), await read(site, 'AR.GL')]).toEqual([8500, []]);
  await post(site, 'ARCREDIT');
});

describe('moving in', () => {
  const sample = (name) => join(import.meta.dirname, '../../../fixtures/receivables', name);

  test('refuses a table that names an account outside the chart, a bad row, and a load that does not prove', async () => {
    const site = applicationSite({ date: '2026-09-01' });
    const chart = readFileSync(sample('chart.csv'), 'utf8').trim().split('\n');
    const tables = (CHART, rc) => site.job('ARTABLES', { decks: { TABLES: sample('tables.csv'), CHART }, rc });
    const refused = await tables(
      chart.filter((row) => !row.startsWith('691')),
      8,
    );
    expect(reasonsIn(refused, 'ERRORS')).toEqual([
      [expect.stringContaining('BAD DEBT'), 'ACCOUNT 691-01-0 IS NOT IN THE CHART'],
    ]);
    await tables(chart, 0);

    const CUSTOMERS = [
      'CUST,NAME,TERMS,TABLE,TAXCODE,RATE,YTD',
      'B,Second,10,001,CITY,H,',
      'A,First,10,002,CITY,H,700',
    ];
    const DOCUMENTS = ['CUST,DOC,DATE,ORIGINAL,BALANCE', 'A,004001,2026-08-10,100,60', 'B,004002,2026-08-11,,-5'];
    const totals = ['NAME,AMOUNT', 'CUSTOMERS,2', 'DOCUMENTS,2', 'YEAR SALES,700', 'UNREPORTED TAX,0'];
    const load = (decks, rc) =>
      site.job('ARLOAD', {
        set: { PERIOD: 202609 },
        decks: { CUSTOMERS, DOCUMENTS, CONTROLS: [...totals, 'OPEN BALANCE,55'], ...decks },
        rc,
      });
    const bad = await load(
      { DOCUMENTS: [...DOCUMENTS, 'Z,004003,2026-08-11,,1', 'A,004001,2026-08-11,,1', 'A,004004,2026-10-01,,1'] },
      8,
    );
    expect(
      reasonsIn(bad, 'BADDOCS')
        .map(([, reason]) => reason)
        .slice(0, 3),
    ).toEqual(['004001-0 IS REPEATED', 'NOT IN OR BEFORE SEP 2026', 'NO SUCH CUSTOMER']);
    const offers = ['CUST,DOC,DATE,BALANCE,DISC', 'A,004001,2026-08-11,55,-1', 'A,004002,2026-08-11,55,55.01'];
    expect(reasonsIn(await load({ DOCUMENTS: offers }, 8), 'BADDOCS').map(([, reason]) => reason)).toEqual([
      'NEGATIVE DISCOUNT',
      'MORE THAN THE DOCUMENT',
    ]);
    expect((await load({ CONTROLS: [...totals, 'OPEN BALANCE,65'] }, 12)).log).toContain(
      'OPEN BALANCE should be 65.00, and 55.00 was loaded',
    );
    await load({}, 0);
    expect(await read(site, 'AR.OPEN')).toMatchObject([
      { due: 20260909, original: 10000, balance: 6000 },
      { type: 'CM' },
    ]);
    const again = { CUSTOMERS: CUSTOMERS.slice(0, 2), DOCUMENTS: DOCUMENTS.slice(0, 2), CONTROLS: totals };
    expect((await load(again, 8)).log).toContain('already have customers');
  });

  test('is how the demo starts, which runs through a close, and every report can then be asked for', async () => {
    const site = applicationSite({ date: '2026-10-02' });
    await site.demo('receivables');
    expect(await read(site, 'AR.CTL')).toMatchObject([{ period: 202610 }]);
    const asked = {
      ARPRINT: [{ FIRST: 900009 }, 'INVOICES', 'Total 215.00'],
      ARDOCS: [
        { PAID: true },
        'DOCUMENT',
        '004655-0 INVOICE 202607 0000 2026-07-08 2026-08-07 1,847.27 0.00 1,847.27- 0.00',
      ],
      ARCHECKS: [{ CUST: 'C110' }, 'CHECKS', 'TOTAL C110 9,497.60 0.00 0.00'],
      ARDUNLST: [{}, 'OVERDUE', 'LETTERS 2'],
    };
    for (const [job, [set, report, line]] of Object.entries(asked))
      expect(linesOf((await site.job(job, { set, rc: 0 })).report(report))).toContain(line);

    const pagesBy = async (ORDER) =>
      (await site.job('ARAGE', { set: { ORDER }, rc: 0 })).report('STATEMNT').split('\f');
    const nameOn = (page) => /Name +(.*)/.exec(page)[1].toUpperCase();
    const byNumber = await pagesBy('C');
    expect(byNumber.map(nameOn)).not.toEqual(byNumber.map(nameOn).sort());
    expect(await pagesBy('A')).toEqual(byNumber.toSorted((a, b) => (nameOn(a) < nameOn(b) ? -1 : 1)));
  });
});

test('books that the released version kept go on with no command', async () => {
  const site = applicationSite({ date: '2026-09-30' });
  const backup = join(import.meta.dirname, '../../fixtures/released/receivables.tar.gz');
  expect(await site.command(['restore', backup])).toMatchObject({ status: 0 });
  // A owes 60.00 of an invoice for 107.50, of which 7.50 was tax.
  await post(site, 'ARCASH', [B({ total: 6000 }), K({ cust: 'A', date: 20260930, amount: 6000, mode: 'A' })]);
  const close = await post(site, 'ARCLOSE');
  expect(linesOf(close.report('SALESTAX'))).toContain('ALL 1 INVOICE 100.00 100.00 7.50 4.00 2.00 1.50');
  expect(books.byAccount(await read(site, 'AR.GL'))).toEqual({
    '100-01-0': 10750,
    '330-01-0': -750,
    '410-01-1': -10000,
  });
  expect(await read(site, 'AR.CUST')).toMatchObject([{ cust: 'A', balance: 0, ytd: 10000 }]);
});

test('customers that the released version exported can be imported again, and post', async () => {
  const site = applicationSite({ date: '2026-09-30' });
  const fixture = (name) => join(import.meta.dirname, '../../fixtures/released', name);
  expect(await site.command(['restore', fixture('receivables.tar.gz')])).toMatchObject({ status: 0 });
  await site.load('AR.CUST(+1)', [], { file: fixture('customers.csv') });
  await post(site, 'ARSALES', [I({ invoice: 77, cust: 'A', date: 20260930 }), L({ invoice: 77, price: 10000 })]);
  expect(await read(site, 'AR.CUST')).toMatchObject([{ cust: 'A', balance: 16750, ytd: 20000 }]);
});
