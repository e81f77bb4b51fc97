import { describe, expect, test } from 'vitest';
import { ALL_DATES, control, customer, document, EVERYONE, having, ledgerOf, T, tablesWith, trial } from './trials.js';

const BLANK_HEAD = { pct: 0, dollars: 0, freight: 0, date: '2002-09-27' };

/** Lines are prices, or a price and whether it is taxed. */
const invoice = (number, head, lines, foot) => [
  ...(foot ? [{ cardType: 'F', footCard: { invoice: number, ...foot } }] : []),
  { cardType: 'I', invoiceCard: { ...BLANK_HEAD, invoice: number, ...head } },
  ...lines.map((line, index) => {
    const [price, taxable = 'Y'] = [line].flat();
    return { cardType: 'L', lineCard: { invoice: number, line: index + 1, desc: 'GOODS', cost: 0, price, taxable } };
  }),
];

const sell = (invoices, files, options) =>
  trial('ARR110', { CTL: control(), TABLES: tablesWith(), CARDS: invoices.flat(), ...files }, options);

const WITH = 'REJECTED WITH ITS INVOICE';

describe('an invoice', () => {
  test('is taxed by its delivery address, goes to its own salesperson, and is posted by authority, branch and department', async () => {
    const accounts = 'AR1 AR2 DISCOUNT ADJUST SERVICE RETCHECK SALES1 SALES2 CASH TAX FREIGHT COGS CONTRA INVDISC';
    const chart = `${accounts} 120-00-00 120-00-02 415-00-00 415-01-02 331 332 333`.split(' ');
    const rates = { highState: 3, highCounty: '2.25', highLocal: '1.5' };
    const TABLES = tablesWith(
      T.tax({ code: 'ATLANTA', ...rates, stateAccount: '331', countyAccount: '332', localAccount: '333' }),
      T.general({ deptAt: 4, branchAt: 6 }),
      T.rule({ role: 'AR', basis: 'D', byBranch: 'Y', account: '120-00-00' }),
      T.rule({ role: 'SALES', basis: 'D', byDept: 'Y', byBranch: 'Y', account: '415-00-00' }),
      ...[T.branch({ branch: '02' }), T.dept({ dept: '01' }), T.dept({ dept: '09' })],
      ...chart.map((account) => T.account({ account })),
    );
    const run = await sell(
      [
        invoice(1, { cust: 'A', dept: '01', slsp: 'TWO' }, ['115.00']),
        invoice(2, { cust: 'A', dept: '01', shipto: 'SAME' }, ['50.00']),
        invoice(3, { cust: 'A', dept: '09' }, ['1.00']),
      ],
      {
        TABLES,
        CUST: [customer('A', { branch: '02', shipto: 'ATL', slsp: 'ONE' })],
        SHIPTO: [{ cust: 'A', shipto: 'ATL', name: 'DOCK', taxcode: 'ATLANTA', rate: 'H' }],
        SLSP: [{ slsp: 'ONE' }, { slsp: 'TWO' }],
      },
      { code: 4 },
    );
    // 6.75% of 115.00 is 7.76: the county's 2.59, the city's 1.73 and the rest.
    expect(ledgerOf(run, '000001')).toEqual({
      '120-00-02': '122.76',
      '415-01-02': '-115.00',
      331: '-3.44',
      332: '-2.59',
      333: '-1.73',
    });
    expect(ledgerOf(run, '000002')).toEqual({ '120-00-02': '50.00', '415-01-02': '-50.00' });
    expect(run.files.ACTIVITY).toMatchObject([{ slsp: 'TWO' }, { slsp: 'ONE' }]);
    expect(run.files.ADDOPEN[0]).toMatchObject({ account: '120-00-02', branch: '02', shipto: 'ATL' });
    expect(run.why()).toEqual(['ACCOUNT 415-09-02 IS NOT IN THE CHART', WITH]);
  });

  test('takes an amount off and a keyed tax only as the options allow, and prints for mailing', async () => {
    const CUST = [customer('A', { rate: 'H', terms: '21', address: ['1 SAMPLE ROAD'] })];
    const seller = [
      T.seller({ block: 'S', line: 1, text: 'Sample Supply' }),
      T.seller({ block: 'R', line: 1, text: 'PO Box 1' }),
    ];
    const TABLES = tablesWith(T.invoicing({ chargeTax: 'O', allowDiscount: '$', memo: 'Thank you.' }), ...seller);
    const run = await sell(
      [
        invoice(1, { cust: 'A', dollars: 40 }, [300, [100, 'N']]),
        invoice(2, { cust: 'A' }, [100], { tax: '13.50', memo: 'Own words.' }),
        invoice(3, { cust: 'A', pct: 5 }, [100]),
        invoice(4, { cust: 'A' }, [-200]),
        invoice(5, { cust: 'A' }, [-200], { tax: '13.50' }),
      ],
      { TABLES, CUST },
      { code: 4 },
    );
    // Three quarters of the 40.00 comes off the taxed line, and 6.75% of 270.00 is 18.225.
    expect(run.files.ADDOPEN).toMatchObject([
      { original: '378.23', disc: '7.20' },
      { original: '113.50' },
      { original: '-213.50' },
    ]);
    expect(run.files.ADDTAX[1]).toMatchObject({ state: '6.00', county: '4.50', local: '3.00', override: 'Y' });
    expect(run.why()).toEqual([
      'THE INVOICE OPTIONS ALLOW NO PERCENTAGE OFF',
      WITH,
      WITH,
      'THE KEYED TAX AND THE LINES DIFFER IN SIGN',
      WITH,
    ]);

    const params = { REPRINT: true, FIRST: 1, LAST: 4, CUST: '', BRANCH: '' };
    const printed = await trial('ARP110', { TABLES, INVOICE: run.lines.ADDINV }, { params });
    expect(printed.say('INVOICES')).toEqual(
      having(
        ...['Number 000001 (copy)', '1 SAMPLE ROAD', 'Sample Supply PO Box 1', 'Less discount 40.00', 'Total 378.23'],
        'Terms: 2% off within 10 days, net 30 days',
        '378.23 is due on October 27, 2002. Take 7.20 off by October 7, 2002.',
        ...['Thank you.', 'Own words.'],
      ),
    );
    expect(printed.say('CREDMEMO')).toEqual(having('Credit memo', 'Total credit 213.50', 'Sample Supply'));
    expect(printed.reports.CREDMEMO).not.toMatch(/Remit to|Thank you/);
  });

  test('falls due on a set date, or in twelve payments by day of the month', async () => {
    const TABLES = tablesWith(
      T.terms({ code: 'XM', type: 'S', pct: 5, setDue: '2003-01-10', setDisc: '2002-12-01' }),
      T.terms({ code: '12', type: 'D', parts: 12, net: 10, next: 31, cut1: 5 }),
    );
    const { files } = await sell(
      [invoice(1, { cust: 'A', terms: 'XM' }, [200]), invoice(2, { cust: 'A', terms: '12' }, [1000])],
      { TABLES, CUST: [customer('A')] },
    );
    const [set, ...parts] = files.ADDOPEN;
    expect(set).toMatchObject({ due: 20030110, discDate: 20021201, disc: '10.00' });
    expect([parts[0], parts[1], parts[4], parts[10], parts[11]]).toMatchObject([
      { due: 20021010, original: '83.33' },
      { due: 20021130 },
      { due: 20030228 },
      { due: 20030831, tens: 1, cont: 0 },
      { due: 20030930, tens: 1, cont: 1, original: '83.37' },
    ]);
  });

  test("is checked against the limit with rental's unposted invoices, and against the oldest debt", async () => {
    const limited = { limit: 1000, balance: 900, creditCheck: 'R' };
    const run = await sell(
      [
        ...[invoice(1, { cust: 'A' }, [40]), invoice(2, { cust: 'A' }, ['0.01']), invoice(3, { cust: 'B' }, [600])],
        ...[invoice(4, { cust: 'C' }, [1]), invoice(5, { cust: 'D' }, [1]), invoice(6, { cust: 'E' }, [1])],
        invoice(7, { cust: 'D', terms: 'CA' }, [1]),
      ],
      {
        TABLES: tablesWith(T.general({ creditCheck: 'R', creditDays: 30 })),
        CUST: [
          customer('A', limited),
          customer('B', limited),
          customer('C'),
          customer('D'),
          customer('E', { creditCheck: 'M' }),
        ],
        FEED: [{ cardType: 'E', outsideCard: { cust: 'A', amount: 60 } }],
        OPEN: [
          document('B', 'X', 500, '2002-01-01', { disputed: 'Y', noCheck: 'Y' }),
          document('C', 'X', 5, '2002-08-28'),
          ...['D', 'E'].map((cust) => document(cust, 'X', 5, '2002-08-27')),
        ],
      },
      { code: 4 },
    );
    expect(run.why()).toEqual([
      ...['CUSTOMER A: OVER THE CREDIT LIMIT OF 1000', WITH],
      ...['CUSTOMER D: A DEBT IS 31 DAYS OLD, AND THE LIMIT IS 30', WITH],
    ]);
    expect(run.say('CREDIT')).toContain('000006 E NAME E 1.00 A DEBT IS 31 DAYS OLD, AND THE LIMIT IS 30');
  });

  test('of a customer whose terms have left the tables is rejected by name, and no other is', async () => {
    const CUST = [customer('A', { terms: 'ZZ' }), customer('B')];
    const named = 'CUSTOMER A HAS TERMS ZZ, WHICH AR.TABLES LACKS';
    const sales = await sell([invoice(1, { cust: 'A' }, [1]), invoice(2, { cust: 'B' }, [1])], { CUST }, { code: 4 });
    const CARDS = ['A', 'B'].map((cust) => ({
      cardType: 'E',
      outsideCard: { cust, doc: 'X', date: 20020901, amount: 1 },
    }));
    const outside = await trial('ARFREG', { CTL: control(), TABLES: tablesWith(), CUST, CARDS }, { code: 4 });
    for (const run of [sales, outside])
      expect([run.why()[0], run.files.ADDOPEN]).toMatchObject([named, [{ cust: 'B' }]]);
  });
});

describe('a deposit', () => {
  const BANKS = [
    T.bank({ bank: '02', name: 'SECOND BANK', account: 'BANK2' }),
    T.adjustment({ code: 'BD', description: 'BAD DEBT', account: 'BADDEBT' }),
  ];
  const deposit = (...rules) => {
    const check = { batch: 1, cust: 'A', check: '7' };
    return trial('ARR210', {
      CTL: control(),
      TABLES: tablesWith(...BANKS, ...rules),
      CUST: [customer('A', { table: '002' })],
      OPEN: [document('A', 'X', 100, '2002-09-01', { account: 'AR1' })],
      CARDS: [
        { cardType: 'B', batchCard: { batch: 1, deposit: 1, total: 70, bank: '02' } },
        { cardType: 'K', checkCard: { ...check, date: 20020927, amount: 70, mode: 'S' } },
        {
          cardType: 'P',
          paymentCard: { ...check, doc: 'X', cont: 0, tens: 0, pay: 70, disc: 0, adj: -30, reason: 'BD' },
        },
      ],
    });
  };

  test("credits the account that the invoice debited, and writes off by the code or by the customer's table", async () => {
    expect(ledgerOf(await deposit(), '7')).toEqual({ BANK2: '70.00', ADJUST: '30.00', AR1: '-100.00' });
    expect(ledgerOf(await deposit(T.rule({ role: 'ADJUST', basis: 'A' })), '7')).toEqual({
      BANK2: '70.00',
      BADDEBT: '30.00',
      AR1: '-100.00',
    });
  });

  test('comes back from the bank that it went to', async () => {
    const CARDS = [{ cardType: 'R', returnCard: { cust: 'A', check: '7', return: 2, date: 20020927, amount: 70 } }];
    const files = {
      CTL: control(),
      TABLES: tablesWith(...BANKS),
      CUST: [customer('A')],
      CARDS,
      CHECKS: (await deposit()).lines.ADDCHECK,
    };
    const run = await trial('ARR310', files, { params: { BANK: '' } });
    expect(ledgerOf(run, '7')).toEqual({ AR1: '90.00', BANK2: '-70.00', RETCHECK: '-20.00' });
  });
});

describe('recurring invoices', () => {
  const head = (cust, seq, values) => ({ cardType: 'H', cust, seq, head: { action: 'A', ...values } });
  const line = (cust, seq, price) => ({ cardType: 'L', cust, seq, detail: { line: 1, price } });
  const books = { CTL: control(), TABLES: tablesWith(), CUST: [customer('A'), customer('HELD', { hold: 'Y' })] };
  const entered = () =>
    trial(
      'ARE130',
      {
        ...books,
        CARDS: [
          ...[head('A', 1, { start: '2002-06-01', ceiling: '1499.99' }), line('A', 1, 500)],
          ...[head('A', 2, { start: '2002-01-01', day: 15, months: '3060912', until: 200208 }), line('A', 2, 20)],
          ...[head('A', 3, { day: 27, times: 2 }), line('A', 3, 3)],
          ...[head('A', 4, { months: '13' }), line('A', 4, 1)],
          ...[head('HELD', 1, { day: 1 }), line('HELD', 1, 9)],
        ],
      },
      { code: 4 },
    );

  test('are billed for each date that is due, never past a cutoff even in part, and stay due while refused', async () => {
    const { lines, why } = await entered();
    expect(why()).toEqual(['NOT MONTHS SUCH AS 03060912', WITH]);
    const run = await trial('ARU110', { ...books, RECUR: lines.NEW }, { code: 4 });
    expect(run.files.ADDOPEN.map(({ doc, date, original }) => `${doc} ${date} ${original}`)).toEqual([
      ...['900001 20020630 500.00', '900002 20020731 500.00', '900003 20020315 20.00', '900004 20020615 20.00'],
      '900005 20020927 3.00',
    ]);
    expect(run.say('UNBILLED')).toContain('HELD 01 2002-09-01 CUSTOMER IS ON HOLD');

    const after = { ...books, CTL: run.lines.ADDCTL, RECUR: run.lines.NEWRECUR };
    expect((await trial('ARU110', after, { code: 4 })).files.ADDOPEN).toEqual([]);
    const list = await trial('ARR120', after, { params: { FIRST: '', LAST: '', BRANCH: '', STATUS: 'EXPIRED' } });
    expect(list.say('RECURS')).toContain('2 INVOICES 520.00 1,040.00');
    expect(list.files.KEPT).toMatchObject([{ seq: 3 }, { seq: 3 }, { cust: 'HELD' }, { cust: 'HELD' }]);
  });

  test('keep their count and their lines through a change of the head', async () => {
    const OLD = (await trial('ARU110', { ...books, RECUR: (await entered()).lines.NEW }, { code: 4 })).lines.NEWRECUR;
    const CARDS = [head('A', 1, { action: 'C', ceiling: 1500 }), head('A', 2, { action: 'D' })];
    const { files } = await trial('ARE130', { ...books, OLD, CARDS });
    expect(files.NEW.slice(0, 3)).toMatchObject([
      { head: { ceiling: '1500.00', postings: 2, billed: '1000.00' } },
      { detail: { price: '500.00' } },
      { seq: 3 },
    ]);
  });
});

describe('the close', () => {
  const paid = (doc, pay, date, period) => ({ cust: 'A', doc, pay, date, period, trace: 1 });
  const items = {
    OPEN: [
      document('A', 'LARGE', 0, '2002-09-12', { original: 100 }),
      document('A', 'LATER', 0, '2002-09-01', { original: 7 }),
      document('A', 'SMALL', 0, '2002-09-22', { original: 10 }),
    ],
    TRAN: [
      paid('LARGE', 100, '2002-09-27', 200209),
      paid('LATER', 7, '2002-10-01', 200210),
      paid('SMALL', 10, '2002-09-27', 200209),
    ],
  };
  const close = (general) =>
    trial('ARU890', {
      ...items,
      CTL: control(),
      TABLES: tablesWith(T.general(general)),
      CUST: [customer('A', { mtd: 5, ytd: 50, prior: 500, nextSales: 8 })],
      SLSP: [{ slsp: 'ONE', ytd: 50, ytdCost: 30 }],
      PAID: [200207, 200208].map((removed) => document('A', `P${removed % 100}`, 0, '2002-01-01', { removed })),
    });

  test("ends the user's year, keeps paid documents as long as asked, and leaves the next period's work", async () => {
    const { files } = await close({ yearEnd: 9, keepPeriods: 2 });
    expect(files.NEWCUST).toMatchObject([{ mtd: '8.00', ytd: '8.00', prior: '50.00', nextSales: '0.00' }]);
    expect(files.NEWSLSP).toMatchObject([{ ytd: '0.00', prior: '50.00', priorCost: '30.00' }]);
    expect([files.NEWOPEN, files.NEWPAID].map((all) => all.map(({ doc }) => doc))).toEqual([
      ['LATER'],
      ['LARGE', 'P8', 'SMALL'],
    ]);
    expect(files.NEWPAYS).toMatchObject([
      { period: 200209, invoices: 2, days: 20, dollars: '110.00', dollarDays: '1550.00' },
    ]);

    const forever = await close({ keepPeriods: 99 });
    expect([forever.files.NEWPAID.length, forever.files.NEWCUST[0].ytd]).toEqual([4, '58.00']);
    expect((await close({ keepPeriods: 0 })).files.NEWPAID).toEqual([]);
  });

  test('reports tax on paid invoices only if asked, and clears only what it prints', async () => {
    const sale = (doc, state, more) => ({ code: 'CITY', rate: 'H', cust: 'A', doc, date: 20020901, state, ...more });
    const TAX = [
      sale('CASH', 1, { override: 'Y' }),
      sale('LARGE', 2),
      sale('LATER', 4),
      sale('NEXT', 8, { period: 200210 }),
      sale('NOTAX', 0),
    ];
    const params = { FIRST: '', LAST: '', BRANCH: '', ...ALL_DATES };
    const choose = (general) =>
      trial('ARTAXSEL', { ...items, CTL: control(), TABLES: tablesWith(T.general(general)), TAX }, { params });
    const keptBy = ({ files }) => files.KEPT.map(({ doc }) => doc);
    const onPaid = await choose({ taxUnpaid: 'N', taxNone: 'N' });
    expect([keptBy(await choose({})), keptBy(onPaid)]).toEqual([['NEXT'], ['LATER', 'NEXT', 'NOTAX']]);

    const files = { CTL: control(), CUST: [customer('A')], TAX: onPaid.lines.DUE, KEPT: onPaid.lines.KEPT };
    expect((await trial('ARR820', files, { params: { SCOPE: 'D' } })).say('SALESTAX')).toEqual(
      having(
        'A CASH 2002-09-01 * 0.00 0.00 1.00 1.00 0.00 0.00',
        'ALL 2 INVOICES 0.00 0.00 3.00 3.00 0.00 0.00',
        'THEIR TAX 12.00',
      ),
    );
  });
});

describe('upkeep', () => {
  const TABLES = tablesWith(T.region({ region: 'N' }));

  test("changes a document's dates and marks a dispute, and never its amount", async () => {
    const change = (doc, values) => ({ cust: 'A', doc, ...values });
    const blank = `A         X     0 ${' '.repeat(8)}20021231${' '.repeat(53)}YSHORT`;
    const run = await trial(
      'ARF210',
      {
        CTL: control(),
        OLD: [document('A', 'X', '58.90', '2002-07-30', { disc: '0.59', memo: 'KEPT' })],
        CARDS: [
          blank,
          change('NONE'),
          `A         X     0 ${' '.repeat(24)}000005891`,
          `A         X     0 ${' '.repeat(24)}00000010}`,
        ],
      },
      { code: 4 },
    );
    expect(run.files.NEW).toMatchObject([
      { date: 20020730, due: 20021231, disc: '0.59', balance: '58.90', memo: 'KEPT', disputed: 'Y', dispute: 'SHORT' },
    ]);
    expect(run.why()).toEqual(['NO SUCH DOCUMENT', 'MORE THAN THE DOCUMENT', 'NEGATIVE DISCOUNT']);
  });

  test("gives a delivery address its customer's tax, and keeps the one that a customer uses", async () => {
    const CARDS = [
      ...[
        { action: 'A', cust: 'A', shipto: 'NEW' },
        { action: 'C', cust: 'A', shipto: 'OLD', rate: 'L', via: '-' },
      ],
      ...[
        { action: 'D', cust: 'A', shipto: 'OLD' },
        { action: 'A', cust: 'B', shipto: 'X' },
      ],
    ];
    const OLD = [{ cust: 'A', shipto: 'OLD', name: 'DOCK', taxcode: 'PORT', rate: 'H', via: 'TRUCK' }];
    const run = await trial('ARF920', { TABLES, CUST: [customer('A', { shipto: 'OLD' })], OLD, CARDS }, { code: 4 });
    expect(run.files.NEW).toMatchObject([
      { name: 'NAME A', taxcode: 'CITY', rate: 'X' },
      { name: 'DOCK', taxcode: 'PORT', rate: 'L', via: '' },
    ]);
    expect(run.why()).toEqual(["IT IS THE CUSTOMER'S USUAL ADDRESS", 'NO SUCH CUSTOMER']);
  });

  test("moves a deleted salesperson's figures to another", async () => {
    const OLD = ['1', '2', '3', '4'].map((slsp) => ({ slsp, name: slsp, ytd: 100 * slsp }));
    const CARDS = [
      { action: 'D', slsp: '2', transfer: '1' },
      { action: 'D', slsp: '3' },
      { action: 'D', slsp: '4', transfer: '1' },
    ];
    const run = await trial('ARF935', { TABLES, CUST: [customer('A', { slsp: '4' })], OLD, CARDS }, { code: 4 });
    expect(run.files.NEW).toMatchObject([{ ytd: '300.00' }, { slsp: '3' }, { slsp: '4' }]);
    expect(run.why()).toEqual([
      'TRANSFER MUST NAME A SALESPERSON ON FILE, TO TAKE THE FIGURES',
      'STILL NAMED BY CUSTOMER A',
    ]);
  });

  test('corrects a tax record and the payment history', async () => {
    const key = { code: 'CITY', rate: 'H', cust: 'A', doc: 'X', date: 20020901 };
    const tax = await trial('ARF945', {
      CTL: control(),
      TABLES,
      OLD: [{ ...key, state: 5 }],
      CARDS: [{ ...key, state: 4, action: 'C' }],
    });
    expect(tax.say('CHANGES')).toEqual(
      having('CITY H A X CHANGED STATE 4.00 (WAS 5.00)', 'CHANGE, NOT IN THE LEDGER 1.00-'),
    );
    const CARDS = [200208, 200209].map((period) => ({ action: 'A', cust: 'A', period, invoices: 2, days: 20 }));
    const history = await trial('ARF930', { CTL: control(), CUST: [customer('A')], CARDS }, { code: 4 });
    expect([history.files.NEW, history.why()]).toMatchObject([
      [{ period: 200208, days: 20 }],
      ['NOT A PERIOD BEFORE 200209'],
    ]);
  });

  test('changes one field for a range of customers or their addresses, to a valid value only', async () => {
    const CUST = [customer('A'), customer('B'), customer('C', { terms: '21' }), customer('D')];
    const params = { ...EVERYONE, FIRST: 'B', LAST: 'C', FIELD: 'terms', FROM: '30', TO: '0' };
    expect((await trial('ARU910', { TABLES, CUST }, { params })).files.NEW.map(({ terms }) => terms)).toEqual([
      '30',
      '00',
      '21',
      '30',
    ]);
    expect((await trial('ARU910', { TABLES, CUST }, { params: { ...params, TO: 'ZZ' }, code: 16 })).log.join()).toMatch(
      /INVALID TERMS VALID: .*D1/,
    );
    const SHIPTO = ['A', 'B'].map((cust) => ({ cust, shipto: '1', taxcode: 'CITY' }));
    const moved = await trial(
      'ARU920',
      { TABLES, CUST, SHIPTO },
      { params: { ...params, FIELD: 'TAXCODE', FROM: '*', TO: 'PORT' } },
    );
    expect(moved.files.NEW).toMatchObject([{ taxcode: 'CITY' }, { taxcode: 'PORT' }]);
  });

  test('trims running accounts through the last closed period, but leaves the fewest that are asked for', async () => {
    const LEDGER = ['A 20020701', 'A 20020801', 'A 20020831', 'B 20020831', 'B 20020901', 'B 20020902']
      .map((each) => each.split(' '))
      .map(([cust, date]) => ({ cust, date }));
    const params = { ...EVERYONE, THROUGH: '9999-12-31', KEEP: 2 };
    const { files } = await trial(
      'ARU810',
      { CTL: control(), CUST: [customer('A'), customer('B')], LEDGER },
      { params },
    );
    expect(files.KEPT.map(({ date }) => date)).toEqual([20020801, 20020831, 20020901, 20020902]);
  });
});
