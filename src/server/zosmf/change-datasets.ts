/** Creating, writing and deleting a data set. Each is an import or a delete like any other: locked, versioned, logged. */
import { devNull } from 'node:os';
import * as z from 'zod';
import { absent, forbidden } from '../../access/denial.js';
import { refuseCode } from '../../access/job-text.js';
import { attributesOf, ownerOf, splitMember } from '../../catalog/attributes.js';
import { type DatasetName, parseDatasetName } from '../../catalog/names.js';
import { formatOf, newestVersion, wrongSort } from '../../catalog/queries/versions.js';
import type { Database, Version } from '../../catalog/schema.js';
import { Refusal, UserError, unsupported } from '../../common/errors.js';
import { declarationOf, declaredShape } from '../../job/datasets.js';
import { checkFormat, type RecordFormat } from '../../records/files/format.js';
import { deleteDataset } from '../../runner/datasets/delete-dataset.js';
import { dependentsOf } from '../../runner/datasets/dependents.js';
import { importDataset } from '../../runner/datasets/import-dataset.js';
import { refuseRecordless } from '../../runner/datasets/records-named.js';
import { allDeclarations } from '../../runner/jobs/find-job.js';
import type { Site } from '../../runner/open-site.js';
import { HttpError } from '../faults.js';
import type { Call } from '../route.js';
import { cataloged, entryNamed, isGroup, isLibrary } from './dataset-names.js';
import { headerOf } from './protocol.js';
import { dataTypeOf, encodingOfUpload, refuseBareVariable, unprefix } from './transfer.js';

/** Long enough for another upload to end. A client is not left hanging for the length of a job. */
export const PATIENCE_MS = 2000;

export type Named<Body = unknown> = Call<{ dataset: string }, unknown, Body>;

/** Space and volumes mean nothing here, so their keys are let by. */
export const allocation = z.object({
  dsorg: z
    .string()
    .toUpperCase()
    .pipe(z.enum(['PS', 'PS-L', 'PO', 'PO-E']))
    .optional(),
  dsntype: z.string().toUpperCase().optional(),
  recfm: z.string().optional(),
  lrecl: z.int().optional(),
  like: z.string().optional(),
});

const isGeneration = ({ relative, absolute }: DatasetName): boolean => (relative ?? absolute) !== undefined;

/** Nothing tells a library of procedures or programs from any other, so changing any of them counts as running code. */
export async function permitChange(call: Call, { name }: DatasetName, library: boolean): Promise<void> {
  call.check('UPDATE', 'DATASET', name);
  if (library || splitMember(name)) refuseCode(call.caller, 'changing a library', name);
  await call.audit({ object: name });
}

export function declaredFor({ root, layouts }: Site, name: string): { group?: boolean; format?: RecordFormat } {
  const declaration = declarationOf(allDeclarations(root), ownerOf(name));
  return { group: declaration?.generations, format: declaration && declaredShape(layouts, declaration)?.format };
}

export async function create(call: Named<z.infer<typeof allocation>>): Promise<void> {
  const wanted = parseDatasetName(call.params.dataset);
  const { name } = wanted;
  const { dsorg, dsntype, recfm, lrecl, like } = call.body;
  call.check('UPDATE', 'DATASET', name);
  const model = like === undefined ? undefined : await entryNamed(call, like);
  const library = dsorg ? dsorg.startsWith('PO') : dsntype === 'LIBRARY' || dsntype === 'PDS' || isLibrary(model);
  await permitChange(call, wanted, library);
  const declared = declaredFor(call.site, name);
  if (splitMember(name) || isGeneration(wanted) || declared.group)
    throw unsupported('creating a member or a generation', undefined, 'Upload to it: LIBRARY(MEMBER), or GROUP(+1).');
  const usual = model ? formatOf(model) : declared.format;
  const traits = model ? attributesOf(model) : {};
  if (traits.organization && traits.organization !== 'library')
    throw unsupported(`creating a data set like ${model?.name}`, undefined, 'Submit an IDCAMS DEFINE.');
  const format = checkFormat({ ...usual, recfm: recfm ?? usual?.recfm, lrecl: lrecl ?? usual?.lrecl });
  const asa = (recfm === undefined ? traits.asa : /A$/i.test(recfm)) || undefined;
  const precondition = async (db: Database): Promise<void> => {
    if ((await newestVersion(db, name)) || (await isGroup(db, name)))
      throw new Refusal({ code: 'DATASET_EXISTS', message: `${name} is already in the catalog` });
  };
  await precondition(call.db);
  await call.open((session) =>
    importDataset(session, wanted, {
      file: devNull,
      source: 'an allocation',
      format,
      laidOutAs: model?.lrecl === format.lrecl && model.recfm === format.recfm ? model : undefined,
      attributes: { ...(library && { organization: 'library' }), ...(asa && { asa }) },
      reading: { from: 'binary' },
      patience: PATIENCE_MS,
      precondition,
    }),
  );
}

/** The version that an upload takes its format from. An upload makes only members and generations. */
export async function modelFor(
  db: Database,
  wanted: DatasetName,
  declaredGroup?: boolean,
): Promise<Version | undefined> {
  const { name } = wanted;
  const own = await newestVersion(db, name);
  const owner = await newestVersion(db, ownerOf(name));
  const group = (await isGroup(db, name)) || (declaredGroup === true && !owner);
  if ((owner && owner.kind !== 'dataset') || !(owner || group))
    throw new UserError({ ...absent(ownerOf(name)), remedy: 'Create it first.' });
  if (group !== isGeneration(wanted)) throw wrongSort({ name, generation: group ? 1 : null });
  if (splitMember(name) && !isLibrary(owner))
    throw new UserError({ code: 'NOT_A_LIBRARY', message: `${ownerOf(name)} is not a library` });
  if (own) refuseRecordless(own);
  return own ?? owner;
}

export async function write(call: Named): Promise<void> {
  const { request, reply } = call;
  const wanted = parseDatasetName(call.params.dataset);
  const { name } = wanted;
  await permitChange(call, wanted, false);
  const type = dataTypeOf(request);
  const declared = declaredFor(call.site, name);
  const model = await modelFor(call.db, wanted, declared.group);
  const usual = declared.format ?? (model && !attributesOf(model).unformatted ? formatOf(model) : undefined);
  if (!usual) {
    const remedy = 'Give it one: with a job that writes it, or `jobstream dataset import --lrecl`.';
    throw new UserError({ code: 'NO_LRECL', message: `${name} has no record format yet`, remedy });
  }
  refuseBareVariable(type, usual, name);
  // Text is translated, so nothing is lost by keeping to the code page that jobs already read it in.
  const isSettled = type.mode === 'text' && (declared.format || (model?.records ?? 0) > 0);
  const format = { ...usual, encoding: (isSettled ? undefined : type.encoding) ?? usual.encoding };
  const expected = headerOf(request, 'If-Match')?.replaceAll('"', '');
  const precondition = async (db: Database): Promise<void> => {
    await modelFor(db, wanted, declared.group);
    if (expected === undefined || (await cataloged(db, wanted))?.sha256 === expected) return;
    const remedy = 'Read it again, and make your change to that.';
    throw new HttpError(412, { code: 'CHANGED_SINCE', message: `${name} has changed since you read it`, remedy });
  };
  const sent = await call.upload('records');
  const file = type.mode === 'record' ? `${sent}.framed` : sent;
  if (file !== sent) await unprefix(sent, file, format, 'the upload');
  const replaced = await cataloged(call.db, wanted);
  const from = type.mode === 'text' ? 'text' : 'binary';
  const isOpen = from === 'binary' && !type.encoding && !declared.format;
  const encoding = isOpen
    ? await encodingOfUpload(file, usual.encoding, {
        isFirst: !model?.records,
        ofSite: call.site.settings.jcl.encoding,
      })
    : format.encoding;
  const version = await call.open((session) =>
    importDataset(session, wanted, {
      file,
      source: 'an upload',
      laidOutAs: replaced?.records ? replaced : undefined,
      format: { encoding },
      reading: { from, shownAs: 'the upload', verbatim: true, blocks: false },
      patience: PATIENCE_MS,
      precondition,
    }),
  );
  reply.header('etag', version.sha256);
}

/** `check` may refuse the entry, once it is locked. */
export async function remove(call: Call, text: string, check?: (version: Version) => void): Promise<void> {
  const wanted = parseDatasetName(text);
  const { name } = wanted;
  call.check('UPDATE', 'DATASET', name);
  await permitChange(call, wanted, isLibrary(await cataloged(call.db, wanted)));
  const precondition = async (db: Database): Promise<void> => {
    if (!isGeneration(wanted) && (await isGroup(db, name)))
      throw unsupported('deleting a whole group', undefined, `Name a generation, like ${name}(0), or submit IDCAMS.`);
    const version = await cataloged(db, wanted);
    if (!version) throw new UserError(absent(name));
    check?.(version);
    if ((await dependentsOf(db, version)).every((each) => call.caller.may('UPDATE', 'DATASET', each.name))) return;
    throw forbidden(`an index, path or alias outside your access would go with ${name}`, name);
  };
  await call.open((session) => deleteDataset(session, wanted, { all: true, patience: PATIENCE_MS, precondition }));
}
