import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { UserError } from '../../src/common/errors.js';
import { csvTemplate } from '../../src/records/convert/csv-template.js';
import { AsideFile } from '../../src/records/convert/input/aside-file.js';
import { scratchFolder } from '../support/command.js';
import { convert, imported, layoutOf, refusal, SEED } from './support.js';

const layout = layoutOf(`05 UNIT-NO PIC X(4). *> @zero-fill
  05 NAME PIC X(8).
  05 COST PIC S9(4)V99. *> @also '*'
  05 BOUGHT PIC 9(6). *> @date MMDDYY`);
const punch = (content, options) => imported(content, { layout, name: 'deck.csv', deck: true, ...options });
const HEADER = 'UNIT-NO,NAME,COST,BOUGHT';
const ROWS = '0012,José,1234.50,1977-02-15\n0345,"A, B",-7,1977-03-01';
const CARDS = ['0012José    12345{021577', '0345A, B    00070}030177'];

test.each([
  ['nothing odd', `${HEADER}\n${ROWS}\n`],
  [
    'headings in any case, spelling and order',
    'bought,Cost ,name,Unit No\n1977-02-15,1234.5,José,0012\n1977-03-01,-7,"A, B",0345',
  ],
  [
    'semicolons, decimal commas and thousands points',
    'UNIT-NO;NAME;COST;BOUGHT\r\n0012;José;1.234,50;15.02.1977\r\n0345;A, B;-7;01.03.1977\r\n',
  ],
  [
    'tabs in UTF-16',
    Buffer.from(
      '\ufeffUNIT-NO\tNAME\tCOST\tBOUGHT\r\n0012\tJosé\t1 234,5\t021577\r\n0345\tA, B\t7-\t030177\r\n',
      'utf16le',
    ),
  ],
  ['Windows-1252 and a DOS end mark', Buffer.from(`${HEADER}\r${ROWS}\r\x1a`, 'latin1')],
  [
    'a title, a sep line and empty rows',
    `sep=,\n"Cost of 12" pipe,,,\n\n${HEADER}\n,,,\n${ROWS.replace('\n', '\n  \n')}\n,,,\n`,
  ],
  ["Excel's own spellings", `${HEADER}\n12,José,"$1,234.50",2/15/77\n345,"A, B",(7.00),3/1/77`],
  ['dates that lost a zero', `${HEADER}\n="0012",José,1.2345E+03,21577\n345,"A, B",−7,30177`],
  ['month names', `${HEADER}\n12,José,1234.5,15-Feb-77\n345,"A, B",-7,"Tuesday, March 1st, 1977"`],
  ['midnight, and a year first', `${HEADER}\n12,José,1234.5,1977/2/15 00:00:00\n345,"A, B",-7,19770301`],
  [
    'spaces round cells and a separator at each end',
    `${HEADER},\n 12 , José , 1234.5, 021577,\n345, "A, B" ,-7,030177,`,
  ],
  ['a column of remarks', `${HEADER},Remarks\n${ROWS.replace('\n', ',new\n')},old`],
])('a CSV deck with %s gives the same cards', async (_, content) => {
  expect((await punch(content)).cards).toEqual(CARDS);
});

test('a file is known for CSV by its header, whatever its name', async () => {
  expect((await punch(`${HEADER}\n${ROWS}`, { name: 'deck.txt' })).cards).toEqual(CARDS);
});

test('an empty cell stays blank, which is not zero, and @also lets a mark stand', async () => {
  expect((await punch(`${HEADER}\n1,,,\n2,,0,\n3,,*,`)).cards.map((card) => card.slice(12, 18))).toEqual([
    '      ',
    '00000{',
    '*     ',
  ]);
});

test.each([
  [
    'a date',
    'BOUGHT\n01/02/77',
    /1977-01-02 or 1977-02-01[\s\S]*--date-order mdy or --date-order dmy/,
    { dateOrder: 'dmy' },
    '020177',
  ],
  ['a date with hyphens', 'BOUGHT\n24-03-15', /--date-order dmy or --date-order ymd/, { dateOrder: 'ymd' }, '031524'],
  ['a number', 'COST;NAME\n1.250;', /1.250 or 1250[\s\S]*--decimal-mark/, { decimalMark: 'comma' }, '12500{'],
  ['a quoted number', 'COST\n"1,250"', /--decimal-mark/, { decimalMark: 'point' }, '12500{'],
  ['a code', 'NAME\n345678\n12345678', /--zero-fill NAME .* --as-typed NAME/, { zeroFill: ['name'] }, '00345678'],
  ['a code', 'NAME\n345678\n12345678', /AMBIGUOUS_CODE/, { asTyped: ['name'] }, '345678'],
  ['a heading', 'NAME,CSOT\nA,5', /'CSOT' names no field[\s\S]*--skip-column "CSOT"/, { skipColumns: ['csot'] }, 'A'],
])('%s that is ambiguous is refused with the option that settles it', async (_, content, message, option, card) => {
  expect((await refusal(punch(content))).message).toMatch(message);
  expect((await punch(content, option)).cards[0].trim()).toBe(card);
});

test.each([',', ';', '\t'])('quotes vouch only for the cell that they are round, between %j', async (mark) => {
  const deck = (...rows) =>
    punch(['NAME|Remarks', ...rows].join('\n').replaceAll('|', mark), { skipColumns: ['remarks'] });
  expect((await refusal(deck('345678|"345678"', '12345678|seen'))).code).toBe('AMBIGUOUS_CODE');
  expect((await refusal(deck('#N/A|"#N/A"'))).code).toBe('BAD_CELL');
  expect((await deck('"345678"|345678', '12345678|seen')).cards[0].trim()).toBe('345678');
});

test('a row with nothing but a remark makes no card, and is named', async () => {
  const { cards, notes } = await punch('UNIT-NO,Remarks\n1,checked twice\n,carried over\n2,');
  expect(cards).toHaveLength(2);
  expect(notes.join()).toContain('No card was made of row 3,');
});

test('an unknown column is left out only if it is prose and like no missing field', async () => {
  expect((await punch('UNIT-NO,Remarks\n1,checked twice')).notes.join()).toContain("'Remarks'");
  for (const content of ['UNIT-NO,Price\n1,12.50', 'UNIT-NO,Full name\n1,Ann', 'UNIT-NO,Nome\n1,Ann'])
    expect((await refusal(punch(content))).code).toBe('UNKNOWN_FIELD');
});

test('a quote left open in a remark does not swallow the rows after it', async () => {
  const { message } = await refusal(punch('UNIT-NO,COST,Remarks\n1,5,"see desk\n2,6,fine\n3,7,pipe of 12"\n'));
  expect(message).toContain('deck.csv:2: BAD_CSV');
  expect((await punch('UNIT-NO,COST,Remarks\n1,5,"see desk,\nthen call"\n')).records).toBe(1);
});

test('a later row settles an earlier one', async () => {
  const { cards } = await punch('COST;BOUGHT\n1.250;01/02/77\n2,5;13/02/77');
  expect(cards.map((card) => card.trim())).toEqual(['12500{020177', '00025{021377']);
});

test('whatever was decided or left out is told', async () => {
  const { notes } = await punch(`Fleet list\n${HEADER},Remarks\n12,77,1,021577,new`);
  expect(notes.join('\n')).toMatch(
    /1 line above the header.*\n.*'Remarks'.*\n.*put back in UNIT-NO.*\n.*kept as typed in NAME/,
  );
});

test.each([
  ['1,A,12.345,', 'more than 2 decimal places'],
  ['1,A,10000,', 'too many digits'],
  ['1,A,n/a,', "'n/a' is not a number"],
  ['1,A,5%,', 'not a number'],
  ['1,A,"1,23.4",', 'not a number'],
  ['1,A,001250,', 'could be 1250, or 12.50'],
  ['1,A,1.5,\n1,A,1.5,\n1,A,"2,5",', 'not a number with a decimal point'],
  ['1,A,1,234.50,', 'the row has 5 cells|not a date'],
  ['1,A,1,2/30/77', 'not a date'],
  ['1,A,1,2/15/77\n1,A,1,2/16/77\n1,A,1,15/2/77', "in this file's order, mdy"],
  ['1,A,1,28171', 'serial number'],
  ['1,A,1,1949-12-31', '1950 to 2049'],
  ['1,A,1,1977-02-15 13:30', 'not a date'],
  ['1,LONG NAME,1,', 'has 9 characters'],
  ['1,4.86E+15,1,', 'rounded'],
  ['1,#REF!,1,', 'error value'],
  ['1,"A\nB",1,', 'line break'],
  ['1,€,1,', 'not in code page latin1'],
  ['1,"A,1,\n2,B,2,', 'deck.csv:2: BAD_CSV'],
  ['1,A,1,\nSum,,1,', 'row of totals'],
  [`1,A,1,\n${HEADER}`, 'header is repeated'],
])('the rows %j are refused', async (rows, words) => {
  expect((await refusal(punch(`${HEADER}\n${rows}`))).message).toMatch(new RegExp(words));
});

test.each([
  ['', 'the file is empty'],
  [ROWS, 'no row near the top names the fields'],
  [`${ROWS}\n${HEADER}`, 'the header is below it'],
  ['NAME,name\nA,B', 'heads two columns'],
  [`NAME${',x'.repeat(40_000)}`, 'at most 32760 columns'],
  ['NAME,\nA,B', 'column 2 has values but no heading'],
])('a file is refused for its header: case %#', async (content, words) => {
  expect((await refusal(punch(content))).message).toContain(words);
});

test('a six-digit date is not taken for a year in the first century', async () => {
  const long = layoutOf('05 DUE PIC 9(8). *> @date YYYYMMDD');
  expect((await refusal(punch('DUE\n770301', { layout: long }))).code).toBe('BAD_DATE');
});

test('every bad cell is named by its line and column', async () => {
  const { problems } = await refusal(punch(`Title\r\n\r\n${HEADER}\r\n1,"A\r\nB",1,\r\n\r\n2,"x,""y",x,x\r\n`));
  expect(problems.map(({ at, message }) => `${at.line}:${at.column} ${message.split(' ')[0]}`)).toEqual([
    '4:3 NAME',
    '7:11 COST',
    '7:13 BOUGHT',
  ]);
});

describe('several card types', () => {
  const cards = layoutOf(`05 ACTION PIC X.
    05 BODY PIC X(6).
    05 FIRST-CARD REDEFINES BODY. *> @when CARD = 1 AND ACTION = 'A'
    10 DEPT PIC 99.
    10 RATE PIC 99V99.
    05 STATUS-CARD REDEFINES BODY. *> @when ACTION = 'R' 'S'
    10 METER PIC 9(4).
    10 DEPT PIC 99.
    05 CARD PIC 9.`);
  const header = 'ACTION,CARD,DEPT,RATE,METER\n';

  test('the template has the common columns first, and one column for a shared name', () => {
    expect(csvTemplate(cards)).toBe(header);
  });

  test('each row is punched through the view that its rule picks', async () => {
    expect((await punch(`${header}A,1,7,1.5,\nS,,7,,42`, { layout: cards })).cards).toEqual(['A0701501', 'S004207 ']);
  });

  test("a value that is not on its row's card is refused, not dropped", async () => {
    const { message } = await refusal(punch(`${header}S,,7,1.5,42`, { layout: cards }));
    expect(message).toContain(
      "RATE has a value, but this record has no such field: it is in FIRST-CARD (for CARD = 1 AND ACTION = 'A')",
    );
  });

  test('rejected cards become a CSV deck in which a bad number cannot pass for a good one', async () => {
    const { text } = await convert('A07 1501\nS123A07\nX ODD\nS0042\n', {
      layout: cards,
      format: { recfm: 'TEXT' },
      as: 'csv',
      deck: true,
    });
    expect(text).toBe('ACTION,CARD,BODY,DEPT,RATE,METER\nA,1,,7,? 150,\nS,,,7,,?123A\nX,," ODD",,,\nS,,,,,42\n');
    expect((await refusal(punch(text, { layout: cards }))).problems.map(({ at }) => at.line)).toEqual([2, 3]);
    const mended = await punch(text.replace('? 150', '1.50').replace('?123A', '1234'), { layout: cards });
    expect(mended.cards).toEqual(['A0701501', 'S123407 ', 'X ODD   ', 'S0042   ']);
  });
});

test('a mutated CSV deck gives cards or an error, and never a crash', async () => {
  const text = `${HEADER}\n${ROWS}\n`;
  const stray = fc.oneof(fc.constantFrom(...'",;\t\r\n().-/E0=\'', ''), fc.string({ unit: 'binary', maxLength: 2 }));
  const edits = fc.array(fc.tuple(fc.nat(text.length), fc.nat(3), stray), { minLength: 1, maxLength: 3 });
  const outcomes = { cards: 0, errors: 0 };
  const property = fc.asyncProperty(edits, async (changes) => {
    const mutated = changes.reduce(
      (so, [at, removed, added]) => so.slice(0, at) + added + so.slice(at + removed),
      text,
    );
    try {
      await punch(mutated);
      outcomes.cards++;
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      outcomes.errors++;
    }
  });
  await fc.assert(property, { seed: SEED, numRuns: 500 });
  expect(Math.min(outcomes.cards, outcomes.errors)).toBeGreaterThan(20);
});

test.each([
  ['12,A,10²,021577', 'BAD_NUMBER'],
  ['12,A,①,021577', 'BAD_NUMBER'],
  ['12,A,1,Jan 1² 1977', 'BAD_DATE'],
])("a footnote's mark is not read as a digit: %s", async (row, code) => {
  expect((await refusal(punch(`${HEADER}\n${row}\n`))).code).toBe(code);
});

test('full-width digits are digits', async () => {
  expect((await punch(`${HEADER}\n12,A,１２．５,１９７７／２／１５\n`)).cards).toEqual(['0012A       00125{021577']);
});

test('a row is set aside as it was written, with the wide spaces round its cells', async () => {
  const path = join(scratchFolder(), 'aside.csv');
  const aside = new AsideFile(path);
  const rows = ['12, "A" ,\u00a0ten,021577', '13,\u2003"B\r\nC",1,021577', '14,\u00a0é,ten,021577'];
  await punch(`${HEADER}\r\n${rows.join('\r\n')}`, { aside });
  aside.close({ finished: true });
  expect(readFileSync(path, 'utf8')).toBe(`${[HEADER, ...rows].join('\n')}\n`);
});

test("each entry of a table has the view that it gives values for, whatever the others' are", async () => {
  const entries = layoutOf('05 E OCCURS 2.\n10 WORD PIC XX.\n10 NUM REDEFINES WORD PIC 99.');
  expect((await punch('WORD(1),NUM(1),WORD(2),NUM(2)\nAB,,,7\n', { layout: entries })).cards).toEqual(['AB07']);
});

test('a view that was only tried adds nothing to the notes', async () => {
  const typed = layoutOf(`05 ONE. *> @when KIND-1 = 'A'
    10 KIND-1 PIC X.
    10 QTY PIC 9.
    10 UNIT PIC X. *> @default E
    05 TWO REDEFINES ONE. *> @when KIND-2 = 'B'
    10 KIND-2 PIC X.
    10 QTY PIC 99.`);
  const { cards, notes } = await punch('KIND-2,QTY\nB,12\n', { layout: typed, deck: false, markBadCells: true });
  expect([cards, notes]).toEqual([['B12'], []]);
});
