import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cents } from '../../src/program/amounts.js';
import { Decimal } from '../../src/records/codecs/decimal.js';
import { parsedRows, rowsOf } from '../../src/records/convert/csv/rows.js';
import { Punch } from '../../src/records/convert/input/punch.js';
import { parseLayout } from '../../src/records/layout/layout.js';
import { decimalOf, unitsIn } from '../../src/records/record/decimal-units.js';
import { anyUnits, formatUnits, parseUnits } from '../../src/records/record/units.js';

const check = (property, numRuns = 3000) => fc.assert(property, { seed: 1977, numRuns });
const textOf = (characters, maxLength) =>
  fc.array(fc.constantFrom(...characters), { maxLength, size: 'max' }).map((all) => all.join(''));
const outcome = (work) => {
  try {
    return work();
  } catch (error) {
    return error.why ?? error.message;
  }
};
// Zeros and nines make the groups that are dropped, and the carries.
const digits = (most) => textOf('0000995541', most);
const decimals = fc
  .tuple(fc.constantFrom('', '-'), digits(17), digits(17))
  .map(([sign, whole, part]) => new Decimal(`${sign}0${whole}.${part}0`));
const partsOf = ({ d, e, s }) => [d, e, s];

test('a Decimal made from units is the one that their text gives', () =>
  check(
    fc.property(digits(15), fc.boolean(), fc.nat(7), (size, isNegative, scale) => {
      const units = isNegative ? 0 - Number(size) : Number(size);
      expect(partsOf(decimalOf(units, scale))).toEqual(partsOf(new Decimal(formatUnits(units, scale))));
    }),
  ));

test("a Decimal's units are those of its text, and it has none where a digit would be lost", () =>
  check(
    fc.property(decimals, fc.nat(9), fc.nat(7), (exact, places, scale) => {
      const value = exact.toDecimalPlaces(places);
      const units = value.times(10 ** scale);
      const fits = units.isInteger() && units.abs().lt(1e15);
      expect(unitsIn(value, scale)).toBe(fits ? units.toNumber() + 0 : undefined);
    }),
  ));

test('cents rounds as decimal.js does', () =>
  check(
    fc.property(decimals, (value) => void expect(partsOf(cents(value))).toEqual(partsOf(value.toDecimalPlaces(2)))),
  ));

test('short numbers read as the general reader has them, faults included', () =>
  check(
    fc.property(textOf('00159..-+ ', 9), fc.integer({ min: -2, max: 8 }), (text, scale) => {
      expect(outcome(() => parseUnits(text, scale))).toBe(outcome(() => anyUnits(text, scale)));
    }),
  ));

async function filledRows(batches) {
  const rows = [];
  try {
    for await (const batch of batches) rows.push(...batch.filter(({ cells }) => cells.some(Boolean)));
  } catch (error) {
    rows.push(error.message);
  }
  return rows;
}

test('the rows of a file are those that csv-parse alone gives, however it comes in pieces', () => {
  const bits = ['a', 'b1', 'é', ' ', ' ', ',', ',', ';', '\t', '\n', '\n', '\r\n', '\r', '\u00a0', '\f', '€', '\0'];
  const quoted = ['\n" a ",""""\n', ';"""a";', '\t"a\tb"\t', ',"a,b",', '\n"x""y"\n', ',""\n'];
  const piece = fc.oneof({ arbitrary: textOf([...bits, ...quoted], 25), weight: 5 }, textOf([...bits, '"'], 8));
  const pieces = fc.array(piece, { maxLength: 4 });
  const property = fc.asyncProperty(pieces, fc.constantFrom(',', ';', '\t'), async (text, delimiter) => {
    expect(await filledRows(rowsOf(text, 'f', delimiter, 1))).toEqual(
      await filledRows(parsedRows(text, 'f', delimiter, 1)),
    );
  });
  return check(property, 1500);
});

test('a flat layout punches as it does when a view makes it be walked for each row', () => {
  const fields = '05 A PIC X(3). 05 G OCCURS 2. 10 N PIC S9V9 COMP-3. 10 FILLER PIC X. 10 Z PIC 99. 05 REST PIC X.';
  const punchOf = (text) => {
    const layout = parseLayout(`01 R. ${text}`.replaceAll('. ', '.\n'));
    const named = ['A', 'N(1)', 'Z(1)', 'N(2)', 'Z(2)'].map((name) => layout.locate(name));
    const slots = new Map(named.map(({ field }) => [field, new Map()]));
    for (const [index, { field, shift }] of named.entries()) slots.get(field).set(shift, index);
    return new Punch(layout, 'cp037', slots, (typed) => typed, { blankNumbers: 'zero', hasAllSlots: true });
  };
  const [flat, walked] = [fields, `${fields} 05 FILLER REDEFINES REST PIC X.`].map(punchOf);
  const cell = fc.constantFrom('', '', '1', '7', '-0.5', '12', 'ABCD');
  return check(
    fc.property(fc.array(cell, { maxLength: 6 }), (row) => {
      expect([flat.record(row), flat.faults, flat.zeroed]).toEqual([walked.record(row), walked.faults, walked.zeroed]);
    }),
    500,
  );
});
