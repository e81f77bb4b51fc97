import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { digestOf } from '../../src/catalog/files/digest.js';
import { ExtentList } from '../../src/records/files/extents.js';
import { OutputFollower } from '../../src/runner/host/follow-output.js';
import { scratchFolder } from '../support/command.js';

test('hashing the start of an output ahead gives the digest of its bytes, even if the step foretold others', async () => {
  const contents = Object.fromEntries(
    ['old', 'own'].map((name, seed) => [name, Buffer.from(fc.sample(fc.nat(255), { seed, numRuns: 400 }))]),
  );
  const folder = scratchFolder(contents);
  const listOf = (extents) => {
    const list = new ExtentList();
    for (const extent of extents) list.add({ ...extent, file: join(folder, extent.file) });
    return list.finish();
  };
  const extent = fc.record({
    file: fc.constantFrom('old', 'own'),
    start: fc.nat(3).map((at) => 50 * at),
    length: fc.constantFrom(1, 50, 100),
  });
  const pieces = fc.array(fc.array(extent, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 4 });
  const stray = fc.option(
    fc.constantFrom({ file: 'old', start: 7, length: 50 }, { file: 'gone', start: 0, length: 9 }),
  );
  const seen = new Set();
  const property = fc.asyncProperty(pieces, fc.array(extent, { maxLength: 2 }), stray, async (told, rest, wrong) => {
    const follower = new OutputFollower();
    for (const piece of wrong ? [[wrong], ...told] : told) follower.followShared(join(folder, 'own'), listOf(piece));
    await sleep(2);
    await follower.stop();
    const all = [...told.flat(), ...rest];
    const bytes = Buffer.concat(all.map(({ file, start, length }) => contents[file].subarray(start, start + length)));
    const start = follower.startOf(listOf(all));
    seen.add(wrong ? `wrong ${start}` : `right ${start.bytes > 0}`);
    const sha256 = createHash('sha256').update(bytes).digest('hex');
    expect(await digestOf(listOf(all), start)).toEqual({ sha256, bytes: bytes.length });
  });
  await fc.assert(property, { seed: 24, numRuns: 60 });
  expect([...seen].sort()).toEqual(['right true', 'wrong undefined']);
});
