import { expect, test } from 'vitest';
import { resultsOf } from '../support/faults.js';
import { expectCleanAfterRestart, fleetNight } from '../support/fleet-night.js';
import { placesAmong } from '../support/planted-faults.js';

test('EMIJ01 that finds the disk full at any write, rename or commit restarts to the same bytes', {
  timeout: 600_000,
}, async () => {
  const night = await fleetNight();
  const { site: undisturbed, points: all } = await night();
  const clean = await resultsOf(undisturbed);

  for (const { point, nth } of placesAmong(all, ['write', 'rename', 'commit'])) {
    const { site, ended } = await night({ kind: 'full', point, nth });
    // A mark of the log's head may lag, so the job goes on without it.
    const said = point.startsWith('rename data/head/') ? /succeeded/ : /disk is full|no space left/;
    expect(ended.stdout + ended.stderr, point).toMatch(said);
    expect(ended.stderr, point).not.toMatch(/^\s+at /m);
    await expectCleanAfterRestart(site, clean, point);
  }
});
