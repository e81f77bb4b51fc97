/** Puts into words how a schedule stands, and what it waits for. */
import { runName } from '../../catalog/names.js';
import type { Patterns } from '../../catalog/queries/rights.js';
import { matchesPattern } from '../../common/name-pattern.js';
import { listOf } from '../../common/wording.js';
import { showInZone } from '../zones.js';
import { showEnding } from './after.js';
import { fileFor } from './network.js';
import { type Condition, type Group, holds, type Standing } from './standing.js';

/** Whether the reader may see a job. */
export type Sees = (job: string) => boolean;

export const HIDDEN = 'a job that you may not see';
const MOST_NAMED = 5;

export const someOf = (names: readonly string[]): string =>
  listOf(
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`] : names,
  );

/** Finishes "It waits for …". */
export function showCondition({ need, on }: Condition, date: string, sees: Sees = () => true): string {
  if (need.kind === 'file') return `the file ${fileFor(need.name, date)}`;
  if (need.kind === 'deck') return `a deck for ${need.name}`;
  if (need.kind === 'lost') return `its schedule ${need.schedule}, which is broken or gone`;
  if (need.kind === 'turn') return `its own run for ${on[0]?.date} to end or be cancelled`;
  const when = on[0]?.date ?? (need.kind === 'run' && !need.previous ? date : 'the date before');
  if (need.kind === 'order') return `its own run for ${when} to succeed`;
  return `${sees(need.job) ? need.name : HIDDEN} ${showEnding(need.on)} for ${when}`;
}

export const unmet = (groups: readonly Group[]): Group[] => groups.filter((group) => !holds(group));
export const openIn = ({ conditions }: Group): Condition[] => conditions.filter((condition) => !holds(condition));

/** Finishes "It waits for …". Undefined if it waits for none of these. */
export function showWait(groups: readonly Group[], date: string, sees?: Sees): string | undefined {
  const parts = unmet(groups).map((group) =>
    openIn(group)
      .map((each) => showCondition(each, date, sees))
      .join(' or '),
  );
  return parts.length > 0 ? someOf(parts) : undefined;
}

/** Finishes a sentence that starts with its name. */
function stateInWords({ state, run, schedule, dueAt, note, groups, date }: Standing, sees?: Sees): string {
  const as = run ? ` as ${runName(run.id)}` : '';
  const wait = showWait(groups, date, sees);
  const at = dueAt !== undefined && schedule && `is due at ${showInZone(schedule.zone, dueAt)}`;
  const trigger = schedule?.watch
    ? `waits for a file in ${schedule.watch.folder}`
    : schedule?.onDeck && 'waits for a deck';
  const words: Record<typeof state, string> = {
    'not-due': 'is not due',
    'not-needed': `is not needed${wait ? `: it was waiting for ${wait}` : ''}`,
    paused: 'is paused',
    idle: `has not run: ${note ?? 'nothing before it has'}`,
    broken: 'is broken',
    due: `${at || trigger || (schedule ? 'waits for its date to begin' : 'waits for someone to run it')}${wait ? `, and waits for ${wait}` : ''}`,
    waiting: `waits for ${wait}`,
    blocked: `is blocked: it waits for ${wait}`,
    ready: 'is about to be queued',
    queued: `is queued${as}`,
    held: `is held${as}`,
    running: `is running${as}`,
    retrying: `stopped${as}, and is to be restarted`,
    succeeded: `succeeded${as}, with code ${run?.rc ?? 0}`,
    failed: `${run?.status === 'interrupted' ? 'was interrupted' : run?.status}${as}`,
    cancelled: `was cancelled${as}`,
    'backed-out': `${run?.status === 'backed-out' ? 'was' : 'is to be'} backed out${as}`,
    missed: `missed its time${note ? ` (${note})` : ''}`,
  };
  return words[state];
}

export const showStanding = (standing: Standing, sees: Sees = () => true): string =>
  sees(standing.job)
    ? `${standing.name} for ${standing.date} ${stateInWords(standing, sees)}`
    : `It waits for ${HIDDEN}`;

export const seeing = (within: Patterns): Sees =>
  within.includes('*') ? () => true : (job) => within.some((pattern) => matchesPattern(pattern, job));
