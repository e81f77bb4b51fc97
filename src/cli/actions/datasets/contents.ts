import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseDatasetName, versionName } from '../../../catalog/names.js';
import { versionJson } from '../../../catalog/version-summary.js';
import { UserError } from '../../../common/errors.js';
import { definedOnly } from '../../../common/objects.js';
import { count } from '../../../common/wording.js';
import { encodeRecords, exportRecords } from '../../../records/convert/export-records.js';
import { showRecords } from '../../../records/display/show-records.js';
import type { RecordFormat } from '../../../records/files/format.js';
import { copybooksIn } from '../../../records/layout/kept-layout.js';
import { deleteDataset } from '../../../runner/datasets/delete-dataset.js';
import { sendVersion, withExported } from '../../../runner/datasets/export-dataset.js';
import { importDataset, importLibrary } from '../../../runner/datasets/import-dataset.js';
import { layoutOfVersion, needsFields, openVersion } from '../../../runner/datasets/open-version.js';
import { versionToRead } from '../../../runner/datasets/records-named.js';
import { checkForm, type Form, formOf, isPacked } from '../../../steps/transfer/form-keys.js';
import { sftpConnection, splitServer } from '../../../steps/transfer/paths.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { type FieldFlags, fieldOptionsOf, importOptionsOf, type ReadingFlags } from '../../file-options.js';
import { note, printAll, printJson, printText } from '../../output.js';
import { noteMisnamed, writeOut } from '../../write-out.js';

interface LayoutFlags extends CommonFlags {
  readonly layout?: string;
}

interface ChangeFlags extends CommonFlags {
  readonly reason?: string;
  readonly override?: string;
}

const RECORDS_ON_A_TERMINAL = 20;

function* asLines(lines: Iterable<string>): Generator<string> {
  for (const line of lines) yield `${line}\n`;
}

export function show(
  dsn: string,
  flags: LayoutFlags & FieldFlags & { fields?: boolean; hex?: boolean; from?: number; count?: number; where?: string },
): Promise<void> {
  return atSite(flags, async (session) => {
    const version = await versionToRead(session.catalog.db, dsn);
    const wish = { layout: flags.layout, byField: flags.fields || flags.json };
    const search = { ...wish, where: flags.where, from: flags.from, options: fieldOptionsOf(flags) };
    const { source, matches } =
      flags.where === undefined
        ? { source: await openVersion(session, version, wish), matches: undefined }
        : await (await import('../../../runner/datasets/find-records.js')).openMatches(session, version, search);
    if (source.caution) note(source.caution);
    const { from = 1, count: wanted = process.stdout.isTTY ? RECORDS_ON_A_TERMINAL : undefined, fields, hex } = flags;
    if (flags.json) {
      const options = { blankNumbers: 'null', ...definedOnly(fieldOptionsOf(flags)), as: 'jsonl' } as const;
      await printAll(matches ? encodeRecords([matches], source, options) : exportRecords(source, options));
    } else {
      const { records, recfm, lrecl, encoding } = version;
      const facts = [
        versionName(version),
        count(records, 'record'),
        `${recfm} ${lrecl}`,
        encoding,
        source.layout?.name,
      ];
      printText([facts.filter(Boolean).join('  ')]);
      await printAll(
        asLines(showRecords(source, { ...fieldOptionsOf(flags), from, count: wanted, fields, hex }, matches)),
      );
      const isCut = matches ? matches.found === wanted : wanted !== undefined && from + wanted <= records;
      const next = matches ? matches.count + 1 : from + (wanted ?? 0);
      if (isCut && flags.count === undefined)
        note(`There ${matches ? 'may be' : 'are'} more: add --from ${next}, or --count.`);
    }
    if (matches?.found === 0) note('No record meets the condition.');
    for (const line of matches?.condition.notes() ?? []) note(line);
  });
}

export function showLayout(dsn: string, flags: CommonFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const version = await versionToRead(session.catalog.db, dsn);
    const { layout, caution } = await layoutOfVersion(session, version, { byField: true });
    if (!layout) throw new UserError({ code: 'NO_LAYOUT', message: `${versionName(version)} has no layout` });
    if (caution) note(caution);
    const copybooks = copybooksIn(layout.text).map(({ file, text }) => ({ file, text }));
    if (flags.json) return printJson({ version: versionName(version), layout: layout.name, copybooks });
    const headed = copybooks.map(({ file, text }) => `      * ${file}\n${text.trimEnd()}\n`);
    await printAll(copybooks.length > 1 ? headed : copybooks.map(({ text }) => text));
  });
}

export function importFile(
  dsn: string,
  file: string,
  flags: LayoutFlags & ChangeFlags & ReadingFlags & Partial<RecordFormat>,
): Promise<void> {
  const { recfm, lrecl, encoding, layout, reason, override } = flags;
  const format = definedOnly({ recfm, lrecl, encoding });
  return atSite(flags, async (session) => {
    const importing = { file, format, layout, reason, override, reading: importOptionsOf(flags) };
    if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
      const members = await importLibrary(session, parseDatasetName(dsn), importing);
      if (flags.json) return printJson(members.map(versionJson));
      return printText([`Imported ${count(members.length, 'member')} into the library ${dsn.toUpperCase()}.`]);
    }
    const version = await importDataset(session, parseDatasetName(dsn), importing);
    if (flags.json) return printJson(versionJson(version));
    printText([
      `Imported ${count(version.records, 'record')} as ${versionName(version)} (${version.recfm} ${version.lrecl}, ${version.encoding}).`,
    ]);
  });
}

export function exportFile(
  dsn: string,
  file: string,
  flags: LayoutFlags & FieldFlags & Pick<Form, 'as' | 'bom' | 'fixed' | 'lineEnd'> & { overwrite?: boolean },
): Promise<void> {
  const { bom, fixed, lineEnd, overwrite } = flags;
  const as = formOf(file, flags);
  if (!flags.as) noteMisnamed(file);
  return atSite(flags, async (session) => {
    const { root, settings } = session.site;
    const version = await versionToRead(session.catalog.db, dsn);
    const source = await openVersion(session, version, { layout: flags.layout, byField: needsFields(as) });
    if (source.caution && (needsFields(as) || flags.layout)) note(source.caution);
    const form = { ...fieldOptionsOf(flags), as, bom, fixed, lineEnd };
    const exporting = { version, source, name: file, form, note };
    const { server = '', path } = splitServer(file);
    // A file's own name may have a colon in it, such as a time of day.
    if (Object.hasOwn(settings.connections, server) || (server && path.startsWith('/')))
      await sendVersion(session, exporting, { path, connection: sftpConnection(settings, server) }, overwrite ?? false);
    else if (overwrite === false && file !== '-') await sendVersion(session, exporting, { path: resolve(file) }, false);
    else if (as === 'pdf' || isPacked(file))
      await withExported(exporting, (made) => writeOut(root, file, createReadStream(made)));
    else {
      checkForm(file, { as, fixed, lineEnd });
      await writeOut(root, file, exportRecords(source, { ...form, as, onNote: note }));
    }
    if (file !== '-') note(`Wrote ${count(version.records, 'record')} of ${versionName(version)} to ${file}.`);
  });
}

export function remove(dsn: string, flags: ChangeFlags & { all?: boolean }): Promise<void> {
  return atSite(flags, async (session) => {
    const versions = await deleteDataset(session, parseDatasetName(dsn), flags);
    printText(
      versions.map((version) => `Deleted ${versionName(version)}. Until it is purged, it can be read by that name.`),
    );
  });
}
