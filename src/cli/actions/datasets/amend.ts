import { amendmentOf, changesIn, type RecordChange } from '../../../catalog/amendments.js';
import { fullName, parseDatasetName, runName, versionName } from '../../../catalog/names.js';
import { currentVersions } from '../../../catalog/queries/versions.js';
import { versionJson } from '../../../catalog/version-summary.js';
import { UserError } from '../../../common/errors.js';
import { table } from '../../../common/table.js';
import { count } from '../../../common/wording.js';
import type { Amended } from '../../../runner/amend/amend.js';
import { type CopyRequest, copyDataset } from '../../../runner/amend/copy-dataset.js';
import { type EditRequest, editDataset } from '../../../runner/amend/edit-dataset.js';
import { type MigrateOutcome, migrateDataset } from '../../../runner/amend/migrate-dataset.js';
import { versionToRead } from '../../../runner/datasets/records-named.js';
import { showTime } from '../../../runner/history/job-log.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { note, printAll, printJson, printJsonWithList, printText } from '../../output.js';
import { changeLines } from './changes.js';

const MOST_SHOWN = 50;

function linesOf({ change, record, key, fields }: RecordChange): string {
  const place =
    change !== 'added' ? [`record ${record}`] : Object.keys(key).length > 0 ? [] : [`after record ${record}`];
  return changeLines(change, [...place, ...Object.entries(key).map((pair) => pair.join(' '))].join(', '), fields);
}

const amendedJson = ({ from, version }: Amended): object => ({
  from: versionName(from),
  version: version ? versionJson(version) : null,
});

export function edit(dsn: string, flags: CommonFlags & EditRequest): Promise<void> {
  return atSite(flags, (session) =>
    editDataset(session, dsn, flags, async (outcome) => {
      const { from, version, run, summary, count: changed } = outcome;
      if (flags.json)
        return printJsonWithList({ ...amendedJson(outcome), records: changed }, 'changes', outcome.changes());
      let shown = 0;
      for (const change of outcome.changes()) {
        if (++shown > MOST_SHOWN) break;
        await printAll([linesOf(change)]);
      }
      if (changed > MOST_SHOWN)
        note(
          `These are the first ${MOST_SHOWN}. ${version ? '`jobstream dataset changes`' : '--json'} gives them all.`,
        );
      if (changed === 0)
        return printText([`The records of ${versionName(from)} have those values already, so nothing was changed.`]);
      if (!version) return printText([`A preview of ${versionName(from)}: ${summary}. Nothing was kept.`]);
      printText([
        `Made ${versionName(version)}: ${summary}.`,
        ...(run ? [`To go on with it: jobstream restart ${runName(run)}`] : []),
      ]);
    }),
  );
}

export function changes(dsn: string, flags: CommonFlags): Promise<void> {
  return atSite(flags, async ({ catalog: { db } }) => {
    const version = await versionToRead(db, dsn);
    const name = versionName(version);
    const amendment = await amendmentOf(db, version.id);
    if (!amendment) {
      const remedy = `\`jobstream dataset history ${version.name}\` shows the versions that were. Name one as ${version.name}@NUMBER.`;
      throw new UserError({
        code: 'NOT_EDITED',
        message: `${name} was not made by an edit, a migration or a copy`,
        remedy,
      });
    }
    const { action, who, at, why } = amendment;
    const all = changesIn(db, version.id);
    if (flags.json)
      return printJsonWithList(
        { version: name, action, who, at, why, terms: JSON.parse(amendment.terms) },
        'changes',
        all,
      );
    printText([`${name}  ${action} by ${who}, ${showTime(at)}${why ? `: ${why}` : ''}`]);
    for await (const change of all) await printAll([linesOf(change)]);
  });
}

interface MigrateFlags extends CommonFlags {
  readonly default?: Record<string, string>;
  readonly rename?: Record<string, string>;
  readonly drop?: string[];
  readonly layout?: string;
  readonly fromLayout?: string;
  readonly all?: boolean;
  readonly preview?: boolean;
  readonly reason?: string;
}

function migrationLines({ from, version, layout, fields }: MigrateOutcome): string[] {
  if (!fields) return [`${versionName(from)} has today's ${layout} already.`];
  const rows = fields.map(({ field, fate, detail }) => [field, fate, detail]);
  const records = count(from.records, 'record');
  return [
    ...(rows.length > 0 ? table(['FIELD', 'IS', ''], rows) : []),
    version
      ? `Made ${versionName(version)}: ${records} carried to ${layout} (${version.recfm} ${version.lrecl}).`
      : `A preview of ${versionName(from)}: all ${records} can be carried to ${layout}. Nothing was kept.`,
  ];
}

export function migrate(dsn: string, flags: MigrateFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const request = {
      ...flags,
      defaults: flags.default,
      renames: flags.rename,
      drops: flags.drop,
      from: flags.fromLayout,
    };
    const group = flags.all
      ? await currentVersions(session.catalog.db, parseDatasetName(dsn).name, Number.MAX_SAFE_INTEGER)
      : [];
    const results: object[] = [];
    for (const name of group.length > 0 ? group.reverse().map(fullName) : [dsn]) {
      const outcome = await migrateDataset(session, name, request);
      if (flags.json) results.push({ ...amendedJson(outcome), layout: outcome.layout, fields: outcome.fields ?? [] });
      else printText(migrationLines(outcome));
    }
    if (flags.json) printJson(flags.all ? results : results[0]);
  });
}

export function copy(from: string, to: string, flags: CommonFlags & CopyRequest): Promise<void> {
  return atSite(flags, async (session) => {
    const source = await versionToRead(session.catalog.db, from);
    const version = await copyDataset(session, source, parseDatasetName(to), flags);
    if (flags.json) return printJson(versionJson(version));
    const masked = flags.mask ? ', masked' : '';
    printText([
      `Copied ${count(version.records, 'record')} of ${versionName(source)} to ${versionName(version)}${masked}.`,
    ]);
  });
}
