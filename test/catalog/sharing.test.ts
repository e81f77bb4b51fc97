import { createHash } from 'node:crypto';
import { mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dataPathOf, storedFilesOf } from '../../src/catalog/files/manifest.js';
import { Sealer } from '../../src/catalog/files/sealer.js';
import { damageTo } from '../../src/catalog/files/seals.js';
import { worthSharing } from '../../src/catalog/files/sharing.js';
import { movesOf } from '../../src/catalog/files/store.js';
import { browseRecords } from '../../src/records/display/browse-records.js';
import { piecesOf } from '../../src/records/files/byte-reader.js';
import { joined, splicedOf } from '../../src/records/files/extents.js';
import { RecordReader } from '../../src/records/files/record-reader.js';
import { Splicer } from '../../src/records/files/splicer.js';
import { described, SEED } from '../records/support.js';
import { scratchFolder } from '../support/command.js';

const FB = { recfm: 'FB', lrecl: 200, encoding: 'latin1' };
const VB = { recfm: 'VB', lrecl: 204, encoding: 'latin1' };

const recordOf = ({ recfm }, number) => Buffer.alloc(recfm === 'FB' ? 200 : 150 + (number % 50), `${number} `);
const bytesOf = (path) => Buffer.concat(Array.from(piecesOf(path), (piece) => Buffer.from(piece)));

/** A data set whose versions are sealed and put in place as a step's are. */
function history(format, count) {
  const site = { root: scratchFolder() };
  const folder = join(site.root, 'work');
  mkdirSync(folder);
  const versions = [];
  let made = 0;
  const seal = async (path, records, lenders = versions.slice(-1)) => {
    const sealed = await new Sealer(site, folder, lenders).seal(path);
    const name = `V${versions.length}`;
    for (const move of movesOf(sealed, name)) renameSync(move.from, join(site.root, move.path));
    const manifest = sealed.manifest && JSON.stringify(sealed.manifest);
    versions.push({ path: name, sha256: sealed.sha256, bytes: sealed.bytes, manifest, records });
    return versions.at(-1);
  };
  /** `edits` gives, for a record's place, whether it goes and how many new ones come before it. */
  const edit = (edits) => {
    const older = versions.at(-1);
    const path = older && dataPathOf(site, older);
    const splicer = new Splicer({ path, format }, { path: join(folder, 'new'), format, label: 'NEW' });
    const reader = new RecordReader(older ? [path] : [], format);
    const records = [];
    for (let place = 0, more = true; more; place++) {
      const { drops = false, adds = 0 } = edits.get(place) ?? {};
      for (let added = 0; added < adds; added++) {
        records.push(recordOf(format, made++));
        splicer.write(records.at(-1), 0, records.at(-1).length);
      }
      more = reader.next();
      if (!more || drops) continue;
      splicer.keep(reader);
      records.push(older.records[place]);
    }
    return seal(splicer.finish(), records);
  };
  return { site, versions, edit, seal, first: edit(new Map([[0, { adds: count }]])) };
}

test('a version has the bytes and the SHA-256 of its records, whatever it shares', async () => {
  const change = fc.record({ drops: fc.boolean(), adds: fc.oneof(fc.nat(2), fc.constant(0), fc.nat(400)) });
  const night = fc.array(fc.tuple(fc.nat(1000), change), { maxLength: 12 });
  let shared = 0;
  const property = fc.asyncProperty(
    fc.constantFrom(FB, VB),
    fc.array(night, { size: 'medium', maxLength: 12 }),
    async (format, nights) => {
      const { site, versions, edit, first } = history(format, 1000);
      await first;
      for (const edits of nights) await edit(new Map(edits));
      for (const version of versions) {
        const expected = format === FB ? Buffer.concat(version.records) : described(...version.records);
        const path = dataPathOf(site, version);
        expect(bytesOf(path).equals(expected)).toBe(true);
        expect(version.sha256).toBe(createHash('sha256').update(expected).digest('hex'));
        const page = await browseRecords({ paths: [path], format, label: 'V' }, 501, 30);
        expect(page.map(({ number, text }) => [number, text])).toEqual(
          version.records.slice(500, 530).map((record, index) => [501 + index, record.toString('latin1')]),
        );
        if (version.manifest) shared++;
      }
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 12 });
  expect(shared).toBeGreaterThan(20);
});

test('a version that would be in too many pieces is written whole, and sharing starts again from it', async () => {
  const { site, edit, first } = history(FB, 2000);
  await first;
  const rewriting = (from) =>
    new Map(Array.from({ length: 20 }, (_, index) => [from + 100 * index, { drops: true, adds: 1 }]));
  const pieces = [];
  for (const from of [10, 30, 50, 70])
    pieces.push(splicedOf(dataPathOf(site, await edit(rewriting(from)))).extents.length / 3);

  // 400,000 bytes may be in 97 extents, and each night adds 40.
  expect(pieces).toEqual([41, 81, 1, 41]);
});

test('a small version is one plain file', async () => {
  const { edit, first } = history(FB, 300);
  await first;
  expect((await edit(new Map([[300, { adds: 1 }]]))).manifest).toBeUndefined();
});

test('a file of which less than half is wanted is not kept for the sake of it', async () => {
  const { site, edit, first } = history(FB, 2000);
  await first;
  const rest = await edit(new Map(Array.from({ length: 1001 }, (_, place) => [place, { drops: true }])));
  expect(rest.manifest).toBeUndefined();
  expect(statSync(join(site.root, rest.path)).size).toBe(999 * 200);
});

test('ten years of appends leave a log in a few files, and copy each line a few times', () => {
  let files = [{ file: 'LOG', bytes: 80e6, used: 80e6 }];
  let written = 0;
  for (let night = 1; night <= 3650; night++) {
    const bytes = 80e6 + 8000 * night;
    const kept = worthSharing(files, bytes);
    files = files.filter(({ file }) => kept.includes(file));
    const own = files.reduce((rest, { used }) => rest - used, bytes);
    files.push({ file: `${night}`, bytes: own, used: own });
    written += own;
    expect(files.length).toBeLessThanOrEqual(2 + Math.log2(night));
  }
  expect(written).toBeLessThan(3650 * 8000 * Math.log2(3650));
});

test('only the versions that a step was given are shared with', async () => {
  const { site, seal, first } = history(FB, 1000);
  const original = await first;
  const copy = joined([dataPathOf(site, original)]);
  expect(storedFilesOf(await seal(copy, [], [original])).map(({ path }) => path)).toContain(original.path);
  expect(storedFilesOf(await seal(copy, [], [])).map(({ path }) => path)).toEqual(['V2']);
});

test.each([
  ['is not JSON', (text) => text.replace('[', '{')],
  ['names a file that is not there', (text) => text.replace('[1', '[7')],
  ['starts an extent elsewhere', (text) => text.replace('[1,0,', '[1,8,')],
  ['reaches past the end of a file', (text) => text.replace(',0,0,', ',0,9,')],
])('a version whose list of extents %s is found to be altered', async (_, alter) => {
  const { site, edit, first } = history(FB, 1000);
  await first;
  const version = await edit(new Map([[500, { adds: 1 }]]));
  expect(await damageTo(dataPathOf(site, version), version)).toBeUndefined();
  const { list } = dataPathOf(site, version);
  writeFileSync(list, alter(bytesOf(list).toString()));
  expect(await damageTo(dataPathOf(site, version), version)).toBe('altered');
});

test('a version that is large enough to be hashed in another thread is proved, and found damaged, as any other', async () => {
  const path = join(scratchFolder(), 'file');
  const megabyte = Buffer.alloc(2 ** 20, 'RECORD');
  writeFileSync(path, megabyte);
  const data = joined(Array(33).fill(path));
  const seal = {
    sha256: createHash('sha256')
      .update(Buffer.concat(Array(33).fill(megabyte)))
      .digest('hex'),
  };
  expect(await damageTo(data, seal, { aside: true })).toBeUndefined();
  for (const altered of [Buffer.alloc(2 ** 20, 'RECORd'), megabyte.subarray(1)]) {
    writeFileSync(path, altered);
    expect(await damageTo(data, seal, { aside: true })).toBe('altered');
  }
});
