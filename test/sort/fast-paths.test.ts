import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src/common/package-files.js';
import { scratchFolder } from '../support/command.js';
import { refusal, sort } from './support.js';

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** Quick, where drawing thousands of values from fast-check is not. */
function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

test('input that is in order, in reverse, or nearly so, sorts as a plain stable sort does', async () => {
  const shapes = fc.record({
    seed: fc.nat(),
    lrecl: fc.constantFrom(9, 16, 100, 3001),
    many: fc.integer({ min: 1, max: 400 }),
    falls: fc.boolean(),
    down: fc.boolean(),
    flaw: fc.constantFrom('none', 'none', 'tie', 'stray'),
    where: fc.oneof(fc.constantFrom(0, 1, -1), fc.nat()),
  });
  const passedOn = new Set();
  const property = fc.asyncProperty(shapes, async ({ seed, lrecl, many, falls, down, flaw, where }) => {
    const random = seeded(seed);
    let last = -40_000;
    const keys = Array.from({ length: many }, () => {
      last += 1 + random(200);
      return falls ? -last : last;
    });
    const at = (where + many) % many;
    if (flaw !== 'none') keys[at] = flaw === 'tie' ? (keys[at - 1] ?? keys[at + 1] ?? 0) : random(80_000) - 40_000;
    const records = keys.map((key, number) => {
      const bytes = Buffer.alloc(lrecl, `${number}.`);
      bytes.write(`${String(Math.abs(key)).padStart(5, '0')}${key < 0 ? 'd' : 'c'}`, lrecl - 3, 'hex');
      return { key, bytes };
    });
    const file = (some) => Buffer.concat(some.map(({ bytes }) => bytes));
    const statements = ` SORT FIELDS=(${lrecl - 2},3,PD,${down ? 'D' : 'A'})`;
    const { out, spilled } = await sort(statements, file(records), { lrecl, memory: 2048 });
    expect(out.equals(file(records.toSorted((a, b) => (down ? b.key - a.key : a.key - b.key))))).toBe(true);
    if (many > 100) passedOn.add(`${falls === down ? 'in order' : 'reversed'} ${spilled === 0}`);
  });
  await fc.assert(property, { seed: 24, numRuns: 80 });
  expect([...passedOn].sort()).toEqual(['in order false', 'in order true', 'reversed false', 'reversed true']);
});

test('thousands of keys sort as a plain stable sort does, whichever of their bits differ', async () => {
  const masks = fc.array(fc.constantFrom(0, 0, 1, 0x0f, 0x18, 0x80, 0xff), { minLength: 1, maxLength: 9 });
  const property = fc.asyncProperty(masks, fc.nat(), fc.integer({ min: 1500, max: 6000 }), async (bits, seed, many) => {
    const random = seeded(seed);
    const records = Array.from({ length: many }, (_, number) =>
      String.fromCharCode(...bits.map((mask) => 0x55 ^ (random(256) & mask)), number >> 8, number & 0xff),
    );
    const file = (some) => Buffer.from(some.join(''), 'latin1');
    const { out } = await sort(` SORT FIELDS=(1,${bits.length},BI,A)`, file(records), { lrecl: bits.length + 2 });
    expect(out.equals(file(records.toSorted((a, b) => compare(a.slice(0, -2), b.slice(0, -2)))))).toBe(true);
  });
  await fc.assert(property, { seed: 24, numRuns: 40 });
});

/** Of every length up to the record's, some blank, and some with blanks beyond its end. */
function linesFor(seed, lrecl, many) {
  const random = seeded(seed);
  return Array.from({ length: many }, () => {
    const length = random(4) === 0 ? lrecl : random(lrecl + 1);
    const letters = random(6) === 0 ? ' ' : '  abZ9\té';
    const line = Array.from({ length }, () => letters[random(letters.length)]).join('');
    return random(10) === 0 ? line + ' '.repeat(random(40)) : line;
  });
}

const trimmed = (line) => line.replace(/ +$/, '');

test('lines of any length are padded to records, and trimmed again, with nothing else changed', async () => {
  const shapes = fc.record({
    seed: fc.nat(),
    lrecl: fc.oneof(fc.integer({ min: 1, max: 50 }), fc.constantFrom(16, 32, 80, 133, 1000)),
    many: fc.integer({ min: 1, max: 700 }),
    encoding: fc.constantFrom('latin1', 'cp037'),
  });
  const property = fc.asyncProperty(shapes, async ({ seed, lrecl, many, encoding }) => {
    const lines = linesFor(seed, lrecl, many);
    const fixed = await sort(' OPTION COPY', lines, { lrecl, outputFormat: { recfm: 'FB' } });
    expect(fixed.out.toString('latin1')).toBe(lines.map((line) => trimmed(line).padEnd(lrecl)).join(''));
    const { out, notes } = await sort(' OPTION COPY', lines, { lrecl, encoding });
    expect(out).toEqual(lines.map(trimmed));
    const blank = lines.filter((line) => trimmed(line) === '').length;
    expect(Number(/(\d+) blank line/.exec(notes.join())?.[1] ?? 0)).toBe(blank);

    const at = seed % many;
    const tooLong = lines.with(at, `${lines[at].padEnd(lrecl)}X`);
    expect(await refusal(' OPTION COPY', tooLong, { lrecl, encoding })).toMatch(`SORTIN:${at + 1}:`);
  });
  await fc.assert(property, { seed: 24, numRuns: 40 });
});

test('text sorts to the same bytes without WebAssembly', () => {
  const lines = linesFor(1, 80, 8000).map(trimmed);
  const cwd = scratchFolder({ in: `${lines.join('\n')}\n`, cards: ' SORT FIELDS=(1,80,CH,A)\n' });
  const command = [join(packageRoot, 'bin/jobstream.js'), 'sort', '--control', 'cards', '--recfm', 'TEXT'];
  execFileSync(process.execPath, ['--jitless', ...command, '--in', 'in', '--out', 'out'], { cwd, stdio: 'pipe' });
  const expected = lines.toSorted((a, b) => compare(a.padEnd(80), b.padEnd(80)));
  expect(readFileSync(join(cwd, 'out'), 'utf8')).toBe(`${expected.join('\n')}\n`);
});
