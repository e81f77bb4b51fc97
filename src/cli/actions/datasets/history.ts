import { type Amendment, amendmentOf } from '../../../catalog/amendments.js';
import { attributesOf } from '../../../catalog/attributes.js';
import { fullName, parseDatasetName, runName, versionName } from '../../../catalog/names.js';
import { versionHistory } from '../../../catalog/queries/dataset-lists.js';
import { sendingsOf } from '../../../catalog/queries/steps.js';
import { currentVersions, datasetNames, findVersion, notFound } from '../../../catalog/queries/versions.js';
import type { Version } from '../../../catalog/schema.js';
import { stateOf, versionJson } from '../../../catalog/version-summary.js';
import { shortDigest } from '../../../common/digest.js';
import { printable } from '../../../common/errors.js';
import { matchesPattern } from '../../../common/name-pattern.js';
import { count } from '../../../common/wording.js';
import { showTime } from '../../../runner/history/job-log.js';
import { type Origin, originOf } from '../../../runner/history/lineage.js';
import { type Crossing, crossingsOf } from '../../../runner/history/transfers.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { printJson, printTable, printText, withinLimit } from '../../output.js';

function madeBy({ run_id, step_id, source, kind }: Version): string {
  if (step_id === null && /^(edit|migration|(masked )?copy) of /.test(source ?? '')) return source as string;
  return run_id === null ? `${kind === 'deck' ? 'deck' : 'import of'} ${source}` : runName(run_id);
}

export function list(pattern: string | undefined, flags: CommonFlags & { generations?: boolean }): Promise<void> {
  return atSite(flags, async ({ catalog: { db } }) => {
    const versions: Version[] = [];
    // As on a mainframe, FLEET alone stands for all that starts FLEET.
    const wanted = (name: string): boolean =>
      [pattern ?? '*', `${pattern}.*`, `${pattern}(*`].some((each) => matchesPattern(each, name));
    for (const name of (await datasetNames(db)).filter(wanted)) {
      for (const version of await currentVersions(db, name, flags.generations ? Number.MAX_SAFE_INTEGER : 1))
        versions.push(version);
    }
    if (flags.json) return printJson(versions.map(versionJson));
    const rows = versions.map((version) => {
      const { records, recfm, lrecl, encoding, layout, created_at } = version;
      const { organization, unformatted, partial } = attributesOf(version);
      const format = [organization, !unformatted && `${recfm} ${lrecl}`, partial && '(partial)']
        .filter(Boolean)
        .join(' ');
      return [fullName(version), records, format, encoding, layout, showTime(created_at), madeBy(version)];
    });
    printTable(['DATA SET', 'RECORDS', 'FORMAT', 'ENCODING', 'LAYOUT', 'WRITTEN', 'BY'], rows, 'No data sets.');
  });
}

function historyLines(
  version: Version,
  origin: Origin | undefined,
  sent: readonly Crossing[],
  amendment?: Amendment,
): string[] {
  const crossed = [...(origin?.received ?? []), ...sent].map(({ direction, place, sha256, at }) =>
    printable(`  ${direction === 'sent' ? 'sent to' : 'from   '}   ${place} ${shortDigest(sha256)}, ${showTime(at)}`),
  );
  const heading = `${versionName(version)}  ${stateOf(version)}  ${count(version.records, 'record')}  ${shortDigest(version.sha256)}`;
  const when = `${showTime(version.created_at)} by ${version.who}`;
  if (amendment) {
    const { action, at, who, why } = amendment;
    const made = `  made by   ${version.kind === 'deck' ? action : version.source}, ${showTime(at)} by ${who}`;
    return [heading, made, ...(why ? [`  reason    ${why}`] : []), ...crossed, ''];
  }
  if (!origin) return [heading, `  made by   ${madeBy(version)}, ${when}`, ...crossed, ''];
  const programs = origin.programs.map(({ name, digest }) => (digest ? `${name} ${shortDigest(digest)}` : name));
  return [
    heading,
    `  made by   ${origin.run} step ${origin.step}, ${when}`,
    `  job       ${origin.job} ${shortDigest(origin.jobDigest)}, for ${origin.date}`,
    `  programs  ${programs.join(', ')}`,
    ...origin.inputs.map(
      (input) =>
        `  from      ${versionName(input)} (${madeBy(input)}${input.step_id === null ? `, by ${input.who}` : ''})`,
    ),
    ...crossed,
    '',
  ];
}

export function history(dsn: string, flags: CommonFlags & { limit: number }): Promise<void> {
  const wanted = parseDatasetName(dsn);
  const { name, relative, absolute, number } = wanted;
  return atSite(flags, ({ catalog }) =>
    catalog.read(async (db) => {
      const upTo = (relative ?? absolute ?? number) === undefined ? undefined : await findVersion(db, wanted);
      const versions = withinLimit(
        await versionHistory(db, upTo?.name ?? name, flags.limit + 1, upTo?.number),
        flags.limit,
      );
      if (versions.length === 0) throw await notFound(db, name, name);
      const traced: [Version, Origin | undefined, Crossing[], Amendment?][] = [];
      for (const version of versions)
        traced.push([
          version,
          await originOf(db, version),
          crossingsOf(await sendingsOf(db, version.id)),
          await amendmentOf(db, version.id),
        ]);
      if (!flags.json) return printText(traced.flatMap((pair) => historyLines(...pair)).slice(0, -1));
      const originJson = (origin: Origin): object => ({ ...origin, inputs: origin.inputs.map(versionJson) });
      printJson(
        traced.map(([version, origin, sent, made]) => ({
          ...versionJson(version),
          origin: origin ? originJson(origin) : null,
          byHand: made && { action: made.action, who: made.who, at: made.at, why: made.why },
          sent: sent.length > 0 ? sent : undefined,
        })),
      );
    }),
  );
}
