import { statSync } from 'node:fs';
import type { Version } from '../../../catalog/schema.js';
import { UserError } from '../../../common/errors.js';
import { definedOnly } from '../../../common/objects.js';
import { table } from '../../../common/table.js';
import type { RecordFormat } from '../../../records/files/format.js';
import { type Compared, type FileToCompare, withComparison } from '../../../runner/datasets/diff.js';
import { versionToRead } from '../../../runner/datasets/records-named.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { type FieldFlags, importOptionsOf, type ReadingFlags } from '../../file-options.js';
import { note, printAll, printJsonWithList, printText } from '../../output.js';
import { changeLines } from './changes.js';

interface DiffFlags extends CommonFlags, FieldFlags, ReadingFlags, Partial<RecordFormat> {
  readonly key?: readonly string[];
  readonly byPosition?: boolean;
  readonly layout?: string;
  readonly ignore?: readonly string[];
  readonly tolerance?: Readonly<Record<string, string>>;
  readonly summary?: boolean;
  readonly exitCode?: boolean;
}

function* differenceLines({ differences }: Compared): Generator<string> {
  for (const { change, key, fields, text } of differences()) {
    const named = Object.entries(key).map(([field, value]) => `${field} ${value}`);
    yield changeLines(change, `${named.join(', ')}${text === undefined ? '' : `  ${text}`}`, fields);
  }
}

async function print(compared: Compared, flags: DiffFlags): Promise<void> {
  const { before, after, key, byField, counts, notes } = compared;
  const { added, removed, changed } = counts;
  for (const line of notes) note(line);
  if (flags.exitCode && added + removed + changed > 0) process.exitCode = 1;
  if (flags.json)
    return printJsonWithList(
      { before, after, key, byField, ...counts },
      'differences',
      flags.summary ? [] : compared.differences(),
    );
  const rows = byField.map(({ field, differs, tolerated, net }) => [
    field,
    differs,
    ...(flags.tolerance ? [tolerated] : []),
    net,
  ]);
  if (rows.length > 0)
    printText([...table(['FIELD', 'DIFFERS', ...(flags.tolerance ? ['TOLERATED'] : []), 'NET'], rows), '']);
  if (!flags.summary) await printAll(differenceLines(compared));
  const pairing = key.length > 0 ? `by ${key.join(', ')}` : 'by position';
  printText([`${before} to ${after}, ${pairing}: ${added} added, ${removed} removed, ${changed} changed.`]);
}

export function diff(before: string, after: string, flags: DiffFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const { recfm, lrecl, encoding, layout, ignore, tolerance } = flags;
    const sideOf = (named: string): Promise<Version | FileToCompare> =>
      versionToRead(session.catalog.db, named).catch((error: unknown) => {
        const isFile = named.includes('/') || statSync(named, { throwIfNoEntry: false });
        if (!(error instanceof UserError) || !isFile) throw error;
        return { ...importOptionsOf(flags), file: named, format: definedOnly({ recfm, lrecl, encoding }) };
      });
    const sides = { before: await sideOf(before), after: await sideOf(after) };
    const key = flags.byPosition ? [] : flags.key;
    await withComparison(session, { ...sides, key, layout, ignore, tolerance }, (compared) => print(compared, flags));
  });
}
