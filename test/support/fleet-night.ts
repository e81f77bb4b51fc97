import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { verifySite } from '../../src/catalog/files/verify.js';
import { packageRoot } from '../../src/common/package-files.js';
import { listRuns } from '../../src/runner/history/summarize.js';
import { resultsOf } from './faults.js';
import { withFaults } from './planted-faults.js';
import { newSite } from './site.js';

const sample = (name) => join(packageRoot, 'fixtures/fleet', name);
const DECK = sample('1977-03-15.txt');

/** A site that is ready for a night of EMIJ01, and a way to run that night in a copy of it with a fault planted. */
export async function fleetNight() {
  const ready = await newSite();
  await ready.load('FLEET.MASTER', readFileSync(sample('opening-master.txt'), 'latin1').split('\n').slice(0, 40));
  return withFaults(ready, ['run', 'EMIJ01', '--in', `CARDS=${DECK}`, '--date', '1977-03-15']);
}

/** Does what an operator would after a fault, and checks that nothing shows that there was one. */
export async function expectCleanAfterRestart(site, clean, label) {
  const [run] = await site.open(({ catalog }) => listRuns(catalog.db, { limit: 1 }));
  expect(['interrupted', 'abended', 'failed', 'succeeded', undefined], label).toContain(run?.status);
  expect((await site.open(({ catalog }) => verifySite(catalog))).findings, label).toEqual([]);
  expect(site.filesIn('data/work'), label).toEqual([]);

  if (!run) await site.run('EMIJ01', { inputs: { CARDS: DECK }, date: '1977-03-15' });
  else if (run.status !== 'succeeded') await site.restart(run.run);
  expect(await resultsOf(site), label).toEqual(clean);
}
