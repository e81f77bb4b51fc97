import { expect, test } from 'vitest';
import { COMPANY, codesOf, ENTRIES, ledgerSite, linesOf, openInvoice } from './ledger.js';

const rowsOf = (report) => linesOf(report).filter((line) => /^(DL\w+|CTL) \d* ?\S/.test(line));

test('every kind of error is listed with its file, record, key, field and value, and nothing is loaded', async () => {
  const site = ledgerSite();
  const run = await site.job(
    'DATALOAD',
    { MODE: '*LOAD', CTLN: '41', SAMPLES: '*YES' },
    {
      CTL: ['TABLE,CODE,VALUES', 'CM-PAYT,30,THIRTY', 'DEFAULT,C1STN,TOO-LONG'],
      DLIM00P: ['I1I,I1IDSC,I1UOM,I1TXP2', 'BK1,,,', 'BK2,Two,DZ,', 'BK3,Three,,5', 'BK2,Again,,'],
      DLWH00P: ['I2I,I2IBR,I2WH,I2SOHQ,I2SOHV,I2STDC', 'BK1,01,01,3,10.00,3.33', 'BK2,01,01,0,0,0', 'BK9,01,01,0,0,1'],
      DLCM00P: ['C1CN,C1REGN,C1BN,C1STN', 'C100,One,C999,X'],
      DLCC00P: ['C100      CC-INT  2026-02-30001'],
      DLLOD00P: [`01021${' '.repeat(20)}OVERFLOW  ${'BK1'.padEnd(35)}A00000001O0000`],
      DLARTR0P: [`${ENTRIES},T5CTLN`, `${openInvoice('C100', 1, '2026-03-01', '5.00').replace(',0,', ',1,')},41`],
      DLTR00P: ['G5PN,G5LN,G5PERD,G5CO,G5PC,G5AM,G5AMT', '1,1,202613,01,000,1000,5.00', '1,2,202602,01,000,7777,-4.00'],
    },
  );
  expect(codesOf(run)).toEqual({ DLZ500A: 8 });
  expect(rowsOf(run.report('DLZ500P0'))).toEqual([
    'DLTR00P 2 00000001/2 G5CO G5PC G5AM 01/000/7777 MISSING PARENT A RECORD IN DLMD00P',
    'DLIM00P 4 BK2 DUPLICATE KEY RECORD 2 HAS THIS KEY',
    'DLWH00P 3 BK9/01/01 I2I BK9 MISSING PARENT A RECORD IN DLIM00P',
    'DLCM00P 1 C100 C1BN C999 MISSING PARENT A RECORD IN DLCM00P',
    'DLLOD00P 1 01/02/1/OVERFLOW/BK1//0 VNI VNIBR VNWH BK1/01/02 MISSING PARENT A RECORD IN DLWH00P',
    'DLARTR0P 1 C100/2026-01-30/A/00000001/1 T5SEQ C100/2026-01-30/A/00 NO SEQUENCE 0 A RECORD IN DLARTR0P',
    'DLIM00P 3 BK3 I1STKF BK3 NO WAREHOUSE RECORD A RECORD IN DLWH00P',
    'DLTR00P 1 00000001/1 G5AMT 1.00 PROCESS OUT OF BALANCE A TOTAL OF 0.00',
  ]);
  expect(rowsOf(run.report('DLZ510P1'))).toEqual([
    'CTL 1 CM-PAYT/30 VALUES THIRTY BAD CONTROL VALUES A NUMBER OF DAYS',
    'DLIM00P 1 BK1 I1IDSC MANDATORY FIELD EMPTY',
    'DLIM00P 2 BK2 I1UOM DZ CODE NOT IN ITS TABLE A CODE OF IM-UOM. VALID:',
    'DLIM00P 3 BK3 I1TXP1 105.00 TAX PROPORTIONS A TOTAL OF 100.00',
    'CTL DEFAULT/C1STN VALUES TOO-LONG OVERLONG',
    'DLCC00P 1 C100/CC-INT/2026-02-30/001 C5EFDT 2026-02-30 BAD DATE YYYY-MM-DD',
    'DLWH00P 1 BK1/01/01 I2STDC 3.3300 STANDARD COST VALUE / QUANTITY, 3.3333',
    'DLWH00P 2 BK2/01/01 I2STDC 0.0000 STANDARD COST A COST, AS THERE IS NO',
    'DLLOD00P 1 01/02/1/OVERFLOW/BK1//0 VNSOHQ 00000001O0000 NOT NUMERIC',
    'DLARTR0P 1 C100/2026-01-30/A/00000001/1 T5CTLN 00000041 CONTROL NUMBER A NUMBER BELOW CTLN,',
    'DLTR00P 1 00000001/1 G5PERD 202613 BAD DATE A PERIOD AS YYYYMM',
  ]);
  expect(linesOf(run.report('DLZ510P1'))).toContain('UNIT EA');
  await expect(site.records('LEDGER.SYSCTL(0)')).rejects.toThrow('LEDGER.SYSCTL');
});

test('a load with one table of its own gets no sample, and one that takes samples says so', async () => {
  const site = ledgerSite();
  const own = await site.job('DATALOAD', {}, { ...COMPANY, CTL: ['TABLE,CODE,VALUES', 'CM-PAYT,30,30'] });
  expect(codesOf(own)).toEqual({ DLZ500A: 8 });
  expect(own.report('PUNCH')).not.toMatch(/BK-BKCD|CC-INT|TRYOUT/);
  expect(own.log).toContain('for a tryout give SAMPLES=*YES');
  const bare = await site.job('DATALOAD', {}, COMPANY);
  for (const text of [bare.log, bare.report('PUNCH')]) expect(text).toMatch(/made-up samples fill the tables/i);
});

test('every error is counted, but only 20 of keys and LIMIT of fields are printed for each kind', async () => {
  const customers = ['C1CN,C1REGN,C1INCA', ...Array(26).fill('C100,One,X'), 'C200,,N'];
  const run = await ledgerSite().job('DATALOAD', { LIMIT: '2' }, { DLCM00P: customers });
  expect([rowsOf(run.report('DLZ500P0')).length, rowsOf(run.report('DLZ510P1')).length]).toEqual([20, 3]);
  expect(linesOf(run.report('DLZ500P0'))).toEqual(expect.arrayContaining(['DUPLICATE KEY 25', 'NOT PRINTED 5']));
  expect(linesOf(run.report('DLZ510P1'))).toEqual(expect.arrayContaining(['ALL ERRORS 27', 'NOT PRINTED 24']));
});

test("a spreadsheet's cells that do not fit are listed with its other errors, and nothing is loaded", async () => {
  const site = ledgerSite();
  const decks = {
    DLIM00P: ['I1I,I1IDSC,I1STKF,I1TXP1', 'BK1,One,NO,', 'BK2,Two,N,lots', 'BK3,Three,N,1000', 'BK4,Four,N,99.999'],
    DLCM00P: ['C1CN,C1REGN', 'C100,', 'C1234567890,Two', `C300,${'x '.repeat(70)}`],
    DLCC00P: ['C5CN,C5CTYP,C5EFDT,C5CODE', 'C100,CC-INT,30 Feb 26,001'],
  };
  const run = await site.job('DATALOAD', { MODE: '*LOAD' }, decks);
  expect(codesOf(run)).toEqual({ DLZ500A: 8 });
  expect(rowsOf(run.report('DLZ510P1'))).toEqual(
    [
      'DLIM00P 1 BK1 I1STKF ... OVERLONG AT MOST 1 CHARACTER',
      'DLIM00P 2 BK2 I1TXP1 ?lots NOT NUMERIC',
      'DLIM00P 3 BK3 I1TXP1 1000... OVERLONG 999.99 AT MOST',
      'DLIM00P 4 BK4 I1TXP1 99.9... OVERLONG 999.99 AT MOST',
      'DLCM00P 1 C100 C1REGN MANDATORY FIELD EMPTY',
      'DLCM00P 2 C12345678> C1CN C12345678... OVERLONG AT MOST 10 CHARACTERS',
      'DLCM00P 3 C300 C1REGN x x x x x x x x x x OVERLONG AT MOST 120 CHARACTERS',
      'DLCC00P 1 C100/CC-INT/?30 Feb 26/001 C5EFDT ?30 Feb 26 BAD DATE YYYY-MM-DD',
    ].map((row) => row.replace(' ... ', ' ')),
  );
  await expect(site.records('LEDGER.SYSCTL(0)')).rejects.toThrow('LEDGER.SYSCTL');
});

test('a night before any load ends with 16, and does no work', async () => {
  const run = await ledgerSite().night('2026-03-31');
  expect([run.status, codesOf(run)]).toEqual(['failed', { DSCEODA: 16 }]);
  expect(run.log).toContain('LEDGER.CTL is not in the catalog');
});

test('the samples run a week across a month end, with the controls and the bank in balance', async () => {
  const runs = await ledgerSite().demo('ledger');
  const nights = runs.filter(({ job }) => job === 'DSCEOD');
  expect(nights.map((night) => linesOf(night.report('DSO103'))[1])).toEqual(
    [202603, 202603, 202603, 202604, 202604].map((period, day) => `PERIOD ${period} CONTROL NUMBER 000000${41 + day}`),
  );
  for (const night of nights) expect(linesOf(night.report('DSO103'))).toContain('LEDGERS OUT OF BALANCE 0');
  expect(linesOf(nights[4].report('BKUPD'))).toContain('DIFFERENCE 0.00');
  const printed = (job, name) => linesOf(runs.find((run) => run.job === job).report(name));
  expect(printed('DATALOAD', 'DLZPROOF')).toContain('THE LOAD IS PROVED.');
  // 135.00 from the old system and 81.00 since, with 10% tax.
  expect(printed('DSR359', 'DSR359')).toContain('CREDITED, WITH TAX 237.60');
  // Invoice 8902 from the old system, then 9002 and 9006, against 5,000.00.
  expect(printed('DSR915', 'DSR915').join('\n')).toContain(
    'CLASS REF Reference 270.00 6,705.00 5,000.00 34.1 13,905.00',
  );
  expect(printed('DSINVOIC', 'INVOICES')).toContain('Please pay 1,265.00');
  expect(printed('DSSTMT', 'STATEMNT')).toContain('5,593.50 0.00 0.00 0.00 0.00 5,593.50');
  // 700.00 on a cost of 348.00 is over the 50% allowed.
  expect(linesOf(nights[1].followOns[0].report('DSR735'))).toContain('MARGINS TOO HIGH 1');
  const sheet = linesOf(runs.at(-1).report('GLR385'));
  const [assets, equity] = sheet.flatMap((line) => /^(?:NET ASSETS|TOTAL EQUITY) ([\d,.]+)$/.exec(line)?.[1] ?? []);
  expect(assets).toMatch(/^\d{3},/);
  expect(equity).toBe(assets);
});

test('a check loads nothing, a load fills the defaults, and a second load needs REPLACE', async () => {
  const site = ledgerSite();
  expect((await site.job('DATALOAD', {}, COMPANY)).rc).toBe(0);
  await expect(site.records('LEDGER.SYSCTL(0)')).rejects.toThrow('LEDGER.SYSCTL');

  await site.loadCompany();
  const [[item], [customer], [stock], debtors] = await Promise.all(['DSIM', 'DSCM', 'DSWH', 'ARDM'].map(site.read));
  expect([item.i1pper, item.i1txp1, item.i1uom, item.i1osrd, item.i1efcs].join(' ')).toBe('1 100 EA 0001-01-01 0');
  expect([customer.c1bn, customer.c1pytc, stock.i2msho, stock.i2mosv].join(' ')).toBe('C100 30 100 1250');
  expect(debtors.map(({ d1bn, d1bltd, d1paye }) => `${d1bn} ${d1bltd} ${d1paye}`)).toEqual([
    'C100 5000 First sample shop',
  ]);
  expect(await site.records('LEDGER.GLBAL(0)')).toContain(`01000   3000        202602${'0'.repeat(13)}0000001625000`);

  expect(codesOf(await site.job('DATALOAD', { MODE: '*LOAD' }, COMPANY))).toEqual({ PUNCH: 12 });
  const { DLTR00P: _journals, ...withoutLedger } = COMPANY;
  const replaced = await site.job('DATALOAD', { MODE: '*LOAD', REPLACE: '*YES' }, withoutLedger);
  expect(codesOf(replaced)).toEqual({ DSO103: 4 });
  expect(replaced.log).toContain('DEBTORS should make account 1100 5,000.00, but it stands at 0.00.');
});
