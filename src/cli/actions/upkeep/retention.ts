import { holdsInForce } from '../../../catalog/queries/retention.js';
import { findRun } from '../../../catalog/queries/runs.js';
import { UserError } from '../../../common/errors.js';
import { formatSize } from '../../../common/quantities.js';
import { table } from '../../../common/table.js';
import { count } from '../../../common/wording.js';
import { showTime } from '../../../runner/history/job-log.js';
import type { Session } from '../../../runner/session.js';
import { liftHold, placeHold } from '../../../runner/upkeep/holds.js';
import { previewPurge, previewRunPurge, purgeRun, purge as removeExpired } from '../../../runner/upkeep/purge.js';
import type { Expiry } from '../../../runner/upkeep/retention.js';
import { diskUsage, type Pin, type Pinned } from '../../../runner/upkeep/usage.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { printJson, printTable, printText } from '../../output.js';

type HoldFlags = CommonFlags & { reason: string };

type PurgeFlags = CommonFlags & { apply?: boolean; asOf?: string; reason?: string; run?: string };

async function purgeOrPreview(session: Session, { apply, asOf, reason, run }: PurgeFlags): Promise<Expiry[]> {
  if (run === undefined)
    return apply
      ? removeExpired(session, reason)
      : previewPurge(session, asOf ? Date.parse(`${asOf}T23:59:59Z`) : undefined);
  const { id } = await findRun(session.catalog.db, run);
  return apply ? purgeRun(session, id, reason) : previewRunPurge(session.catalog.db, id);
}

export function purge(flags: PurgeFlags): Promise<void> {
  const { apply, asOf } = flags;
  if (apply && asOf)
    throw new UserError({ code: 'BAD_USAGE', message: '--as-of is only for a preview', remedy: 'Leave out --apply.' });
  return atSite(flags, async (session) => {
    const due = await purgeOrPreview(session, flags);
    const listed = due.map(({ name, bytes, frees, createdAt, keptBecause }) => ({
      name,
      bytes,
      frees,
      at: createdAt,
      keptBecause,
    }));
    const going = listed.filter(({ keptBecause }) => !keptBecause);
    if (flags.json)
      return printJson({
        applied: apply ?? false,
        expired: going,
        kept: listed.filter(({ keptBecause }) => keptBecause),
      });
    const rows = listed.map(({ name, bytes, at, keptBecause }) => [
      name,
      at.slice(0, 10),
      bytes,
      keptBecause ? `kept: ${keptBecause}` : apply ? 'removed' : 'expired',
    ]);
    const amount = `${count(going.length, 'file')}, ${formatSize(going.reduce((sum, { frees }) => sum + frees, 0))}`;
    const verdict = apply ? `Removed ${amount}.` : `Would remove ${amount}. Nothing is removed until you add --apply.`;
    printText([
      ...(rows.length > 0 ? table(['NAME', 'WRITTEN', 'BYTES', ''], rows) : []),
      going.length > 0 ? verdict : 'There is nothing to remove.',
    ]);
  });
}

export function addHold(pattern: string, flags: HoldFlags): Promise<void> {
  return atSite(flags, async ({ catalog }) =>
    printText([`${await placeHold(catalog, pattern, flags.reason)} is under legal hold.`]),
  );
}

export function removeHold(pattern: string, flags: HoldFlags): Promise<void> {
  return atSite(flags, async ({ catalog }) =>
    printText([`The legal hold on ${await liftHold(catalog, pattern, flags.reason)} is lifted.`]),
  );
}

export function listHolds(flags: CommonFlags): Promise<void> {
  return atSite(flags, async ({ catalog }) => {
    const holds = (await holdsInForce(catalog.db)).map(({ pattern, placed_at: at, who, why }) => ({
      pattern,
      at,
      who,
      why,
    }));
    if (flags.json) return printJson(holds);
    printTable(
      ['PATTERN', 'SINCE', 'BY', 'REASON'],
      holds.map(({ pattern, at, who, why }) => [pattern, showTime(at), who, why]),
      'No legal hold is in force.',
    );
  });
}

const WORDS: Readonly<Record<Pin, string>> = {
  current: 'current',
  'no-rule': 'kept for ever: no retention rule covers it',
  retention: 'kept by retention',
  needed: 'expired, but kept',
  expired: 'expired',
};

function stateOf({ pin, reasons: [first, ...rest] }: Pinned): string {
  const more = rest.length > 0 ? `, and ${count(rest.length, 'other reason')}` : '';
  return first === undefined ? WORDS[pin] : `${WORDS[pin]}: ${first}${more}`;
}

export function usage(pattern: string | undefined, flags: CommonFlags): Promise<void> {
  return atSite(flags, async (session) => {
    const found = await diskUsage(session, pattern?.toUpperCase());
    if (flags.json) return printJson(found);
    if (pattern !== undefined && found.datasets.length === 0) return printText([`No data set matches ${pattern}.`]);
    const rows = [
      ...found.datasets.flatMap(({ name, pins }) =>
        pins.map((each, index) => [index === 0 ? name : '', each.versions, each.disk, stateOf(each)]),
      ),
      ...found.other.map(({ path, disk }) => [path, '', disk, '']),
    ];
    const freeing =
      found.expired > 0
        ? `\`jobstream purge --apply\` would free ${formatSize(found.expired)}`
        : 'A purge would free nothing';
    printText([
      ...table(['NAME', 'VERSIONS', 'BYTES ON DISK', ''], rows),
      `${formatSize(found.disk)} in all. ${freeing}.`,
    ]);
  });
}
