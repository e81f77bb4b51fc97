import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { placeHold } from '../../src/runner/upkeep/holds.js';
import { jclSite } from '../support/jcl.js';

const CARDS = { format: { lrecl: 80 } };
const cards = (count) => Array.from({ length: count }, (_, index) => `CARD ${index}`);
const pinsOf = ({ datasets }, name) => datasets.find((each) => each.name === name).pins;
const onDisk = (site) => site.filesIn('data/sets').reduce((sum, path) => sum + statSync(join(site.root, path)).size, 0);

test('dataset usage says what keeps each version, and what a purge then frees', async () => {
  const site = await jclSite({
    'jobstream.yaml': "retention: { datasets: [{ match: 'SHORT.*', copies: 2 }] }",
    'members/ONE.txt': 'A\n',
    'members/TWO.txt': 'B\nC\n',
  });
  for (const name of ['SHORT.FREE', 'SHORT.HELD', 'LONG'])
    for (const count of [1, 2, 4]) await site.load(name, cards(count), CARDS);
  await site.command(['dataset', 'import', 'LIB', 'members']);
  await site.open(({ catalog }) => placeHold(catalog, 'SHORT.HELD', 'a dispute'));

  const usage = await site.json(['dataset', 'usage']);
  const current = { pin: 'current', versions: 1, disk: 320 };
  const retained = { pin: 'retention', versions: 1, disk: 160 };
  expect(pinsOf(usage, 'SHORT.FREE')).toMatchObject([current, retained, { pin: 'expired', disk: 80 }]);
  expect(pinsOf(usage, 'SHORT.HELD')).toMatchObject([
    current,
    retained,
    { pin: 'needed', reasons: ['it is under legal hold'] },
  ]);
  expect(pinsOf(usage, 'LONG')).toMatchObject([current, { pin: 'no-rule', versions: 2, disk: 240 }]);
  expect(pinsOf(usage, 'LIB')).toMatchObject([{ pin: 'current', versions: 3, disk: 240 }]);
  const { stdout } = await site.command(['dataset', 'usage', 'short.*']);
  expect(stdout).toMatch(/1 +80 +expired, but kept: it is under legal hold\n/);
  expect(stdout).not.toContain('LONG');

  const before = onDisk(site);
  expect(usage.datasets.reduce((sum, { disk }) => sum + disk, 0)).toBe(before);
  await site.command(['purge', '--apply']);
  expect(before - onDisk(site)).toBe(usage.expired);
});

test('a folder imported again replaces its own members, in one event, and leaves the others', async () => {
  const site = await jclSite({
    'first/ONE.txt': 'A\n',
    'first/TWO.txt': 'B\n',
    'next/TWO.txt': 'C\n',
    'next/NEW.txt': 'D\nE\n',
  });
  await site.command(['dataset', 'import', 'LIB', 'first']);
  const imported = await site.json(['dataset', 'import', 'LIB', 'next']);

  expect(imported.map(({ version }) => version)).toEqual(['LIB(NEW)@1', 'LIB(TWO)@2']);
  expect(await site.names()).toEqual(['LIB', 'LIB(NEW)', 'LIB(ONE)', 'LIB(TWO)']);
  expect([await site.lines('LIB(TWO)@1'), await site.lines('LIB(TWO)')]).toEqual([['B'], ['C']]);
  expect((await site.command(['audit'])).stdout).toMatch(/imported 2 members into LIB, 3\s+records/);
  expect(await site.json(['verify'])).toMatchObject({ intact: true });
});
