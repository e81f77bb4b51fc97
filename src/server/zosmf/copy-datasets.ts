/** Copies a data set, a member or every member of a library. It is a read of the one and an import of the other. */
import { createWriteStream, readFileSync, rmSync, statSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import * as z from 'zod';
import { attributesOf, ownerOf, splitMember } from '../../catalog/attributes.js';
import { checkWritable, type DatasetName, parseDatasetName, versionName } from '../../catalog/names.js';
import { formatOf, newestVersions } from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { Refusal, UserError, unsupported } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import { dataLength, type RecordFormat } from '../../records/files/format.js';
import { type Importing, importAll } from '../../runner/datasets/import-dataset.js';
import { openVersion } from '../../runner/datasets/open-version.js';
import { describeFormat } from '../../steps/files/record-files.js';
import { JSON_LIMITS, parseInput } from '../request-body.js';
import { declaredFor, modelFor, type Named, PATIENCE_MS, permitChange } from './change-datasets.js';
import { entryNamed, isLibrary, listMembers, recordsNamed } from './dataset-names.js';
import { EVERY_RECORD } from './protocol.js';
import { outgoing, unprefix } from './transfer.js';

const copying = z.object({
  'from-dataset': z.object({ dsn: z.string(), member: z.string().optional() }),
  replace: z.boolean().default(false),
});

/** The request was saved as a file, beside which the copies can be made. */
function readRequest(path: string): z.infer<typeof copying> {
  let body: unknown;
  try {
    body = statSync(path).size > JSON_LIMITS.stranger ? undefined : JSON.parse(readFileSync(path, 'utf8'));
  } catch {
    throw new UserError({ code: 'BAD_REQUEST', message: 'the body is not JSON' });
  }
  if (parseInput('body', z.object({ request: z.string() }), body).request !== 'copy')
    throw unsupported('renaming, migrating or recalling', undefined, 'To rename, submit an IDCAMS ALTER.');
  return parseInput('body', copying, body);
}

/** Each target, with the version to copy to it. */
async function pairsOf(
  call: Named,
  wanted: DatasetName,
  dsn: string,
  member?: string,
): Promise<[DatasetName, Version][]> {
  if (member !== '*') return [[wanted, await recordsNamed(call, member ? `${dsn}(${member})` : dsn)]];
  const library = await entryNamed(call, dsn);
  if (!isLibrary(library) || splitMember(wanted.name))
    throw new UserError({
      code: 'NOT_A_LIBRARY',
      message: 'every member can be copied only from a library to a library',
    });
  await call.audit({ object: library.name, detail: `read every member of ${library.name}` });
  const members = await listMembers(call.db, call.caller, library.name);
  return members.map(([name, version]) => [{ name: `${wanted.name}(${name})` }, version]);
}

/** Nothing is cut, padded or translated, so the records must fit as they are. */
function formatOfCopy(from: Version, name: string, model: Version | undefined, declared?: RecordFormat): RecordFormat {
  const own = formatOf(from);
  const format = declared ?? { ...(model ? formatOf(model) : own), encoding: own.encoding };
  const fits =
    format.recfm === 'VB' ? dataLength(format) >= dataLength(own) : describeFormat(format) === describeFormat(own);
  if (fits && format.encoding === own.encoding) return format;
  const [is, takes] = [own, format].map((each) => `${describeFormat(each)} in ${each.encoding}`);
  const message = `${from.name} is ${is}, and ${name} takes ${takes}`;
  throw new UserError({ code: 'LENGTH_MISMATCH', message, remedy: 'Copy it with a job that reformats it.' });
}

export async function copy(call: Named): Promise<void> {
  const wanted = parseDatasetName(call.params.dataset);
  checkWritable(wanted);
  call.check('UPDATE', 'DATASET', wanted.name);
  const sent = await call.upload('request');
  const { 'from-dataset': from, replace } = readRequest(sent);
  await permitChange(call, wanted, from.member === '*');
  const pairs = await pairsOf(call, wanted, from.dsn, from.member);
  const [first] = pairs;
  if (!first) return;
  const declared = declaredFor(call.site, wanted.name);
  const precondition = async (db: Database): Promise<void> => {
    await modelFor(db, first[0], declared.group);
    const members = pairs.map(([{ name }]) => name).filter(splitMember);
    const present = replace ? [] : [...(await newestVersions(db, members)).keys()];
    if (present.length === 0) return;
    const message = `the copy would replace ${listOf(present.slice(0, 5))}${present.length > 5 ? ' and others' : ''}`;
    throw new Refusal({ code: 'DATASET_EXISTS', message, remedy: 'Add --replace.' });
  };
  await precondition(call.db);
  await call.open(async (session) => {
    const files: [DatasetName, Importing][] = [];
    for (const [target, version] of pairs) {
      const model = await modelFor(call.db, target, declared.group);
      const isFormatted = model !== undefined && !attributesOf(model).unformatted;
      const format = formatOfCopy(version, target.name, isFormatted ? model : undefined, declared.format);
      const file = `${sent}.${files.length}`;
      const records = await outgoing(await openVersion(session, version), { mode: 'record' }, EVERY_RECORD);
      await pipeline(records, createWriteStream(`${file}.sent`));
      await unprefix(`${file}.sent`, file, format, version.name);
      rmSync(`${file}.sent`);
      const source = `a copy of ${versionName(version)}`;
      const reading = { from: 'binary', shownAs: version.name, blocks: false } as const;
      const laidOutAs = version.lrecl === format.lrecl && version.recfm === format.recfm ? version : undefined;
      files.push([
        target,
        {
          file,
          source,
          format: isFormatted ? { encoding: format.encoding } : format,
          reading,
          laidOutAs,
          patience: PATIENCE_MS,
          precondition,
        },
      ]);
    }
    await importAll(session, ownerOf(wanted.name), files);
  });
}
