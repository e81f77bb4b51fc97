import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError } from '../../src/common/errors.js';
import { importFile } from '../../src/records/convert/import-file.js';
import { scratchFolder } from '../support/command.js';
import { described, hex, imported, layoutOf, refusal, SEED } from './support.js';

const format = { lrecl: 10 };
const DECK = '1José    9\n 2B\n';
const CARDS = ['1José    9', ' 2B       '];
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', DECK],
  ['a byte-order mark', `\ufeff${DECK}`],
  ['UTF-16', utf16(`\ufeff${DECK}`)],
  ['big-endian UTF-16', utf16(`\ufeff${DECK}`).swap16()],
  ['UTF-16 with no mark', utf16(DECK)],
  ['Windows-1252', Buffer.from(DECK, 'latin1')],
  ['separate accents', DECK.normalize('NFD')],
  ['CR LF', DECK.replaceAll('\n', '\r\n')],
  ['CR alone', DECK.replaceAll('\n', '\r')],
  ['no last line end', DECK.trimEnd()],
  ['extra trailing blanks', DECK.replaceAll('\n', `${' '.repeat(90)}\n`)],
  ['blank lines', `\n${DECK.replaceAll('\n', '\n  \n\t\n')}`],
  ['a DOS end mark', `${DECK}\x1a`],
  ['a DOS end mark on the last card', `${DECK.trimEnd()}\x1a\r\n`],
  ['no-break spaces', DECK.replaceAll(' ', '\xa0')],
  ['two files joined', `\ufeff${DECK.replace('\n', '\n\ufeff')}`],
])('a deck with %s gives the same cards', async (_, content) => {
  expect((await imported(content, { format })).cards).toEqual(CARDS);
});

test('a character or a line end that straddles two reads is still one', async () => {
  for (const content of [
    `${'ééé\r\n'.repeat(30_000)}`,
    `\n${'ééé\r\n'.repeat(30_000)}`,
    utf16(`\ufeff${'ééé\r\n'.repeat(30_000)}`),
  ]) {
    const { bytes } = await imported(content, { format: { lrecl: 3 } });
    expect(bytes.equals(Buffer.alloc(90_000, 0xe9))).toBe(true);
  }
  const { problems } = await refusal(imported(`${'AB\r\n'.repeat(16_383)}ABC\r\nABCD`, { format: { lrecl: 3 } }));
  expect(problems[0].at.line).toBe(16_385);
});

test('every long line, tab and missing character is named by line and column, and nothing is stored', async () => {
  const folder = scratchFolder({ 'deck.txt': 'GOOD\né234567890  X\n\nA\tB\né€ 🚚\nA\0\n' });
  const target = join(folder, 'stored');
  const { problems } = await refusal(importFile(join(folder, 'deck.txt'), target, { format }));
  expect(problems.map(({ at, code }) => `${at.line}:${at.column} ${code}`)).toEqual([
    '2:13 LINE_TOO_LONG',
    '4:2 TAB',
    '5:2 BAD_CHARACTER',
    '5:4 BAD_CHARACTER',
    '6:2 BAD_CHARACTER',
  ]);
  expect(existsSync(target)).toBe(false);
});

test("a deck is stored in its data set's code page", async () => {
  expect((await imported(hex('41 80 0A'), { format: { lrecl: 3, encoding: 'cp1140' } })).bytes).toEqual(
    hex('C1 9F 40'),
  );
  expect((await refusal(imported('é', { format: { lrecl: 3, encoding: 'ascii' } }))).message).toContain(
    'é (U+00E9) is not in code page ascii',
  );
});

test('variable records lose trailing blanks, except those that the layout needs', async () => {
  expect((await imported('AB  \nC\n', { format: { recfm: 'VB' } })).bytes).toEqual(described('AB', 'C'));
  const layout = layoutOf('05 N PIC 9.\n05 T PIC XXX OCCURS 0 TO 4 DEPENDING ON N.');
  expect((await imported('2ABCD\n0\n', { layout })).bytes).toEqual(described('2ABCD  ', '0'));
});

test.each([
  ['a workbook with no layout', hex('50 4B 03 04 14 00'), 'a workbook needs a layout'],
  ['EBCDIC records', hex('C1 C2 40 40 F1 F2 40 40 40 40'), 'in EBCDIC'],
  ['binary records', hex('00 00 00 01 41 00 00 00 02 42'), '--from binary'],
  ['mixed encodings', Buffer.concat([Buffer.from('é\n'), hex('E9 0A')]), 'deck.txt:2: BAD_ENCODING'],
  ['another script', hex('D1 F3 E7 EE 20 41 42 43 44 0A'), '--text-encoding'],
  ['cut UTF-16', utf16('\ufeffAB').subarray(0, -1), 'not valid UTF-16LE'],
  ['an endless line', 'A'.repeat(3e6), 'more than 1,048,576 characters'],
  ['a thousand bad lines', '\tA\n'.repeat(5000), '5,000 faults like this, in lines 1, 2, 3, 4, 5 … 5000.'],
])('%s is refused, naming the cause', async (_, content, words) => {
  expect((await refusal(imported(content, { format }))).message).toContain(words);
});

test('a mutated deck gives its own lines as cards or an error, and never a crash', async () => {
  const edits = fc.array(
    fc.tuple(fc.nat(20), fc.nat(2), fc.oneof(fc.nat(255), fc.constantFrom(9, 10, 13, 26, 32, 65))),
    { minLength: 1, maxLength: 3 },
  );
  let accepted = 0;
  const property = fc.asyncProperty(edits, async (changes) => {
    const bytes = [...Buffer.from('1ABC    9\n 2B\n3CCC\n')];
    for (const [at, removed, byte] of changes) bytes.splice(at, removed, byte);
    const result = await imported(Buffer.from(bytes), { format }).catch(
      (error) => expect(error).toBeInstanceOf(UserError) && undefined,
    );
    if (!result || bytes.some((byte) => byte > 126 || byte === 26 || byte === 0)) return;
    const lines = String(Buffer.from(bytes))
      .split(/[\r\n]/)
      .filter((line) => line.trim());
    expect(result.cards).toEqual(lines.map((line) => line.trimEnd().padEnd(10)));
    accepted++;
  });
  await fc.assert(property, { seed: SEED, numRuns: 300 });
  expect(accepted).toBeGreaterThan(30);
});

test('a doubled CR before a line feed ends one line, wherever the file is cut into pieces', async () => {
  // With lines of 5 bytes, the first four cuts of 64 KiB fall at each place within one.
  const { records } = await imported('AB\r\r\n'.repeat(60_000), { format, keepBlankLines: true });
  expect(records).toBe(60_000);
});
