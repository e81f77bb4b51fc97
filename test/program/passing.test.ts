import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { runProgram } from 'jobstream/testing';
import { expect, test } from 'vitest';
import { applicationSite } from '../support/application.js';
import { endsOf } from '../support/toy-site.js';

const MASTER = `       01  MASTER.
           05  ID      PIC 9(5) COMP-3.
           05  PART    PIC X.
           05  STATE   PIC X.
               88  LIVE VALUE 'L'.
           05  HITS    PIC 9(3).
           05  FILLER  PIC X(1992).
`;
const update = (name, groups, skip) => `import { defineProgram, input, match, output } from 'jobstream';
export default defineProgram('${name}', { title: 'Update', totals: ['visited'],
  files: { OLD: input('master'), CARDS: input('master'), NEW: output('master') },
  run({ files: { OLD, CARDS, NEW }, totals, log }) {
    for (const { old, cards } of match({ old: OLD.inOrder('id', 'part').groupBy('id')${groups}, cards: CARDS.groupBy('id') })) {
      ${skip}
      totals.visited.add();
      log(\`read \${OLD.count}, written \${NEW.count}\`);
      for (const record of old.length > 0 ? old : cards) {
        record.hits = cards.length + 1;
        if (record.state !== 'D') NEW.write(record);
      }
    }
  } });`;

const site = applicationSite({
  files: {
    'layouts/master.cpy': MASTER,
    'programs/fast.ts': update('FAST', '.passingTo(NEW, { live: true })', ''),
    'programs/plain.ts': update(
      'PLAIN',
      '',
      'if (old.length === 1 && cards.length === 0 && old[0].live) { NEW.write(old[0]); continue; }',
    ),
    'jobs/night.yaml': `job: NIGHT
datasets:
  M.MASTER: { layout: master, generations: true }
  M.*: { layout: master }
steps:
  - { name: FAST, files: { OLD: M.MASTER(0), CARDS: M.CARDS, NEW: M.MASTER(+1) } }
  - { name: PLAIN, files: { OLD: M.MASTER(0), CARDS: M.CARDS, NEW: M.PLAIN } }
`,
  },
});

const rarely = (times, value, usual) => fc.oneof({ arbitrary: fc.constant(usual), weight: times }, fc.constant(value));
const masters = (step) =>
  fc
    .array(fc.tuple(step, fc.oneof(rarely(30, 'D', 'L'), rarely(30, 'X', 'L'))), { maxLength: 200, size: 'max' })
    .map((rows) => {
      let id = 200;
      return rows.map(([by, state], at) => {
        id += by;
        return { id, state, part: String.fromCharCode(33 + (at >> 2)) };
      });
    });
const cards = fc
  .array(fc.integer({ min: 190, max: 620 }), { maxLength: 8 })
  .map((ids) => ids.toSorted().map((id) => ({ id })));

test.each([
  ['in order', rarely(25, 0, 2)],
  ['with a record out of order', rarely(150, -1, 2)],
])('passing untouched masters %s gives what visiting each of them does', async (_, step) => {
  const codes = new Set();
  const property = fc.asyncProperty(masters(step), cards, async (OLD, CARDS) => {
    const given = { site: site.root, files: { OLD, CARDS } };
    const plain = await runProgram('PLAIN', given);
    expect(await runProgram('FAST', given)).toEqual(plain);
    codes.add(plain.code);
  });
  await fc.assert(property, { seed: 1977, numRuns: 40 });
  expect([...codes].sort()).toEqual(_ === 'in order' ? [0] : [0, 12]);
});

test('night after night, a master shares its untouched records, and verifies and replays', async () => {
  const csv = { reading: { from: 'csv' } };
  const rows = (ids) => ['id,part,state,hits', ...ids.map((id) => `${id},A,L,0`)];
  await site.load('M.MASTER(+1)', rows(Array.from({ length: 400 }, (_, at) => 2 * at)), csv);
  for (const ids of [[100, 301], [0, 102, 798], [999]]) {
    await site.load('M.CARDS', rows(ids), csv);
    await site.job('NIGHT', { rc: 0 });
    expect(await site.records('M.MASTER(0)')).toEqual(await site.records('M.PLAIN'));
  }
  expect(await site.json(['replay', 'last'])).toMatchObject({ identical: true });
  expect(await site.json(['verify'])).toMatchObject({ intact: true });
  const [{ disk, bytes }] = (await site.json(['dataset', 'usage', 'M.MASTER'])).datasets;
  expect(disk).toBeLessThan(bytes / 3);
});

test('a master that is hashed while it is passed on has the digest of its bytes, and verifies', async () => {
  const large = site.copy();
  const csv = { reading: { from: 'csv' } };
  const rows = (ids) => ['id,part,state,hits', ...ids.map((id) => `${id},A,L,0`)];
  await large.load('M.MASTER(+1)', rows(Array.from({ length: 14_000 }, (_, at) => 2 * at)), csv);
  for (const ids of [[100, 301, 9000, 9002, 27_001], [1]]) {
    await large.load('M.CARDS', rows(ids), csv);
    await large.job('NIGHT', { rc: 0 });
    const versions = await large.json(['dataset', 'list']);
    const [fast, plain] = ['M.MASTER', 'M.PLAIN'].map((dsn) => versions.find(({ name }) => name === dsn).sha256);
    expect(fast).toMatch(/^[0-9a-f]{64}$/);
    expect(fast).toBe(plain);
  }
  expect(await large.json(['verify'])).toMatchObject({ intact: true });
});

test.each([
  ['altered', 'Z', 'FAST S001'],
  ['only touched', ' ', 'FAST 0'],
])('a master that is %s after its check, while the step works, is checked again', async (_, byte, end) => {
  const own = site.copy();
  const rows = (ids) => ['id,part,state,hits', ...ids.map((id) => `${id},A,L,0`)];
  await own.load('M.MASTER(+1)', rows(Array.from({ length: 500 }, (_, at) => at)), { reading: { from: 'csv' } });
  await own.load('M.CARDS', rows([0]), { reading: { from: 'csv' } });
  const stored = readdirSync(join(own.root, 'data'), { recursive: true })
    .map((name) => join(own.root, 'data', name))
    .find((path) => statSync(path).size === 500 * 2000);
  const meddle = `const fs = process.getBuiltinModule('node:fs');
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
      fs.chmodSync(${JSON.stringify(stored)}, 0o644);
      fs.writeSync(fs.openSync(${JSON.stringify(stored)}, 'r+'), '${byte}', 499 * 2000 + 100);`;
  writeFileSync(join(own.root, 'programs/fast.ts'), update('FAST', '.passingTo(NEW)', meddle));
  expect(endsOf(await own.job('NIGHT'))[0]).toBe(end);
});
