import { expect, test } from 'vitest';
import { resultsOf } from '../support/faults.js';
import { expectCleanAfterRestart, fleetNight } from '../support/fleet-night.js';
import { placesAmong, unsyncedAtCommit } from '../support/planted-faults.js';

test('EMIJ01 killed at any write, rename or commit restarts to the same bytes', { timeout: 600_000 }, async () => {
  const night = await fleetNight();
  const { site: undisturbed, points: all } = await night();
  const clean = await resultsOf(undisturbed);

  for (const { point, nth } of placesAmong(all, ['write', 'rename', 'commit'])) {
    const { site, ended } = await night({ kind: 'kill', point, nth });
    expect(ended.signal, point).toBe('SIGKILL');
    await expectCleanAfterRestart(site, clean, point);
  }
});

test('every file and its name are on the disk before the commit that catalogs it, as a power cut needs', async () => {
  const { points } = await (await fleetNight())();

  expect(unsyncedAtCommit(points)).toEqual([]);
  expect(unsyncedAtCommit(points.filter((point) => !point.startsWith('sync')))).not.toEqual([]);
});
