/** Follows what a schedule waits for, down to the causes that wait for nothing else. */
import { runName } from '../../catalog/names.js';
import type { Condition, Group, Standing } from './standing.js';
import { HIDDEN, openIn, type Sees, showCondition, showStanding, unmet } from './words.js';

export interface Cause {
  /** What makes it this cause and no other. */
  readonly about: string;
  readonly text: string;
  /** The command that mends it, where there is one. */
  readonly next?: string;
  /** Absent for a file or a deck. */
  readonly standing?: Standing;
}

export interface Reason {
  /** 0 is the schedule that was asked about, and each further level is what the one above waits for. */
  readonly depth: number;
  readonly text: string;
  readonly run?: string;
}

const MOST_REASONS = 60;

function nextFor({ state, run, schedule, name, job, date }: Standing): string | undefined {
  const backfill = `jobstream schedule backfill ${name} --from ${date} --to ${date} --apply`;
  const afresh = schedule ? backfill : `jobstream run ${job} --date ${date}`;
  if (run && (state === 'failed' || state === 'cancelled'))
    return run.started || state === 'failed' ? `jobstream restart ${runName(run.id)}` : afresh;
  if (run && state === 'held') return `jobstream status ${runName(run.id)}`;
  if (state === 'broken') return 'jobstream check schedules.yaml';
  return ['paused', 'idle', 'missed', 'backed-out'].includes(state) ? afresh : undefined;
}

const FAULTS = ['paused', 'idle', 'broken', 'failed', 'cancelled', 'backed-out', 'missed', 'blocked'];

/** Whether the cause lies further up. */
const isPassedOn = ({ state, groups, note }: Standing): boolean =>
  unmet(groups).length > 0 && (state === 'waiting' || state === 'blocked' || (state === 'idle' && note === undefined));

/** With `faultsOnly`, it follows only what blocks. */
function conditionsBehind({ groups }: Pick<Standing, 'groups'>, faultsOnly = false): Condition[] {
  const isFault = ({ verdict }: Group | Condition): boolean => verdict === 'blocked' || verdict === 'dormant';
  return (faultsOnly ? groups.filter(isFault) : unmet(groups))
    .flatMap(openIn)
    .filter((each) => !faultsOnly || isFault(each));
}

export function causeOf(standing: Standing, sees: Sees = () => true): Cause {
  const { name, date, state, run, job } = standing;
  const about = `${name} ${date} ${state} ${run?.id ?? ''} ${run?.attempt ?? ''}`;
  return {
    about,
    standing,
    text: showStanding(standing, sees),
    next: sees(job) ? nextFor(standing) : undefined,
  };
}

/** Finds causes, and remembers them, since thousands of schedules may share one. */
export class Causes {
  private readonly known = new Map<Standing, readonly Cause[]>();

  constructor(
    private readonly faultsOnly: boolean,
    private readonly sees?: Sees,
  ) {}

  of(asked: Standing): readonly Cause[] {
    // Without recursion, since a chain may be thousands long.
    for (const waiting = [asked]; waiting.length > 0; ) {
      const next = waiting.at(-1) as Standing;
      const conditions = isPassedOn(next) && !this.known.has(next) ? conditionsBehind(next, this.faultsOnly) : [];
      const unknown = conditions.flatMap((each) => this.above(each)).filter((each) => !this.known.has(each));
      if (unknown.length > 0) for (const each of unknown) waiting.push(each);
      else if (waiting.pop() && !this.known.has(next)) this.known.set(next, this.gather(next, conditions));
    }
    return this.known.get(asked) ?? [];
  }

  private above({ on }: Condition): Standing[] {
    const open = on.filter(({ state }) => state !== 'succeeded' && (!this.faultsOnly || FAULTS.includes(state)));
    return open.length > 0 ? open : [...on];
  }

  private gather(standing: Standing, conditions: readonly Condition[]): Cause[] {
    const { name, date, job } = standing;
    const causes = conditions.flatMap((condition): readonly Cause[] => {
      const { need } = condition;
      if (need.kind !== 'file' && need.kind !== 'deck')
        return this.above(condition).flatMap((each) => this.known.get(each) ?? []);
      const what = showCondition(condition, date);
      const text =
        this.sees?.(job) === false
          ? `It waits for ${HIDDEN}`
          : `${name} for ${date} waits for ${what}, which has not come`;
      const next = need.kind === 'deck' ? `jobstream submit ${job} FILE` : undefined;
      return [
        {
          about: `${name} ${date} ${what}`,
          text,
          next: this.sees?.(job) === false ? undefined : next,
        },
      ];
    });
    return causes.length > 0
      ? [...new Map(causes.map((cause) => [cause.about, cause])).values()]
      : [causeOf(standing, this.sees)];
  }
}

/** The chain from a schedule to its causes, depth first. Each schedule is followed once. */
export function reasonsFor(asked: Standing, sees: Sees = () => true): { reasons: Reason[]; more: boolean } {
  const reasons: Reason[] = [];
  const told = new Set<Standing>();
  const waiting = [{ standing: asked, depth: 0 }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { standing, depth } = next;
    if (told.has(standing)) continue;
    if (reasons.length >= MOST_REASONS) return { reasons, more: true };
    told.add(standing);
    const run = sees(standing.job) && standing.run ? runName(standing.run.id) : undefined;
    reasons.push({ depth, text: showStanding(standing, sees), run });
    const above = sees(standing.job) ? conditionsBehind(standing).flatMap(({ on }) => on) : [];
    for (const each of above.toReversed()) waiting.push({ standing: each, depth: depth + 1 });
  }
  return { reasons, more: false };
}
