/**
 * The one list of what needs an operator, whatever its business date. The terminal and the console show it, and each
 * alert is the news of an item on it. An item leaves it when its cause is gone, or when someone acknowledges it.
 */
import { runName } from '../../catalog/names.js';
import { acknowledgementsOf, openAlerts, undeliveredAlerts } from '../../catalog/queries/alerts.js';
import { blockedDates, datesInQueue } from '../../catalog/queries/network.js';
import { activeInQueue, placesOfRuns, type QueuedRun, waitingRequests } from '../../catalog/queries/queue.js';
import type { Patterns } from '../../catalog/queries/rights.js';
import { attemptsOfRuns } from '../../catalog/queries/run-search.js';
import { activeRuns, runById, unsettledStops } from '../../catalog/queries/runs.js';
import { QUEUE_HELD, switchedOnBy } from '../../catalog/queries/switches.js';
import { stateOfRun } from '../../catalog/run-state.js';
import type { Database, Row, Run } from '../../catalog/schema.js';
import { sha256 } from '../../common/digest.js';
import { formatPlace, type Problem } from '../../common/errors.js';
import { groupedBy } from '../../common/objects.js';
import { dateOfWall } from '../../common/wall-time.js';
import { count } from '../../common/wording.js';
import { SCHEDULES_FILE } from '../../site/business-date.js';
import { subjectOf } from '../alerts.js';
import { type Finding, findingsOn, recentDates, watchedIn } from '../network/findings.js';
import { Network } from '../network/network.js';
import type { Sees } from '../network/words.js';
import { seeing } from '../network/words.js';
import { isSchedulerRunning } from '../presence.js';
import type { AlertKind } from '../schedule-schema.js';
import { endingCalendars } from '../timers.js';
import { classOf, type Timetable } from '../timetable.js';
import { everyMissedTime } from './run-groups.js';

interface Found extends Omit<Finding, 'kind' | 'job' | 'date'> {
  readonly kind: AlertKind | 'held' | 'queue' | 'server' | 'delivery';
  readonly job?: string;
  readonly date?: string;
}

export interface Need extends Omit<Found, 'about' | 'run'> {
  /** What it is acknowledged by. It changes if the fault comes again. */
  readonly id: string;
  readonly subject: string;
  readonly run?: string;
  readonly acknowledged?: Pick<Row<'acknowledgements'>, 'who' | 'why' | 'at'>;
}

export interface Looking {
  readonly timetable: Timetable;
  readonly now: number;
  /** The jobs that the reader may see. By default, all. */
  readonly within?: Patterns;
  /** Given by a server, which knows better than its lease does. */
  readonly server?: 'ok' | 'starting' | 'stalled';
}

const firstLine = (text: string | null | undefined): string => text?.split('\n')[0]?.replace(/[.:]$/, '') ?? '';

async function ofRuns(network: Network, within: Patterns): Promise<Found[]> {
  const { db } = network;
  const held = (await activeRuns(db, within)).filter(({ status }) => status === 'held');
  const inHand = await network.facts.takenInHand();
  const runs = [...(await unsettledStops(db, within)), ...held].filter(({ id }) => !inHand.has(id));
  const attempts = await attemptsOfRuns(
    db,
    runs.map(({ id }) => id),
  );
  const ofRun = (run: Run): Found[] => {
    const { id, job, date, status, attempt: number } = run;
    const attempt = attempts.get(id)?.at(-1);
    const state = attempt && stateOfRun(run, attempt);
    const name = runName(id);
    const found = { about: `${name} ${number}`, job, date, run: id };
    if (state?.kind === 'asking')
      return [
        { ...found, kind: 'reply', cause: `${job} waits for ${state.question}`, next: `jobstream reply ${name} VALUE` },
      ];
    if (state?.kind === 'held')
      return [{ ...found, kind: 'held', cause: `${job} waits for an operator`, next: `jobstream release ${name}` }];
    const cause = `${job} ${status}${attempt?.message ? `: ${firstLine(attempt.message)}` : ''}`;
    return [{ ...found, kind: 'failure', cause, next: `jobstream restart ${name}` }];
  };
  return runs.sort((one, other) => one.id - other.id).flatMap(ofRun);
}

async function ofMissedTimes(db: Database, within: Patterns): Promise<Found[]> {
  const missed = groupedBy(await everyMissedTime(db, within), ({ schedule }) => schedule);
  return [...missed].flatMap(([name, slots]): Found[] => {
    const dates = slots.map(({ date }) => date).sort();
    const [newest] = slots;
    const cause = `${name} missed ${slots.length > 1 ? count(slots.length, 'time') : 'its time'}`;
    const next = `jobstream schedule backfill ${name} --from ${dates[0]} --to ${dates.at(-1)}`;
    return newest
      ? [{ kind: 'missed', about: `${name} up to ${newest.at}`, job: newest.job, date: newest.date, cause, next }]
      : [];
  });
}

async function ofNetwork(network: Network, timetable: Timetable, sees: Sees): Promise<Found[]> {
  const { db } = network;
  const dates = [
    ...recentDates(network, watchedIn(timetable)),
    ...(await datesInQueue(db)),
    ...(await blockedDates(db)),
  ];
  const found: Found[] = [];
  for (const date of [...new Set(dates)].sort())
    found.push(...(await findingsOn(network, timetable, date, sees)).findings);
  return found;
}

/** What has happened and cannot be undone stays until it is acknowledged. Lateness passes as the run gets on. */
async function ofAlerts(db: Database, within: Patterns): Promise<Found[]> {
  return (await openAlerts(db)).flatMap(({ kind, subject, job, date, run_id: run, message, status }): Found[] => {
    const isOver =
      (kind === 'late' && status !== 'queued' && status !== 'held') || (kind === 'overlong' && status !== 'running');
    const next = /jobstream .*$|cat '.*$/.exec(message.split('\n').at(-1) ?? '')?.[0] ?? 'jobstream alerts';
    const about = subject.slice(kind.length + 1);
    // A missed deadline goes on to its root cause, which may be any job.
    const told = kind === 'deadline' && !within.includes('*') ? message.split(': ')[0] : message;
    return isOver
      ? []
      : [
          {
            kind: kind as AlertKind,
            about,
            job: job ?? undefined,
            date: date ?? undefined,
            run: run ?? undefined,
            cause: firstLine(told),
            next,
          },
        ];
  });
}

function ofSchedules({ timetable, now, within = ['*'] }: Looking): Found[] {
  const next = `jobstream check ${SCHEDULES_FILE}`;
  const told = ({ at, message }: Problem): string => `${at ? `${formatPlace(at)}: ` : ''}${firstLine(message)}`;
  const own = new Set(timetable.broken.flatMap(({ problems }) => problems));
  // A fault that is no one schedule's quotes the file, which may be about any job.
  const others = within.includes('*') ? timetable.problems.filter((problem) => !own.has(problem)) : [];
  return [
    ...timetable.broken.map(({ name, job, paused, problems }): Found => {
      const cause = `the schedule ${name} is broken, and will not run: ${problems.map(told)[0]}`;
      // Unless it is paused, it is told afresh each day, so an acknowledgement cannot hide it for good.
      return {
        kind: 'schedule',
        about: `${name} ${paused ? 'paused' : dateOfWall(now)} ${problems[0]?.message}`,
        job,
        cause,
        next,
      };
    }),
    ...others.map(
      (problem): Found => ({
        kind: 'schedule',
        about: `${dateOfWall(now)} ${problem.message}`,
        cause: told(problem),
        next,
      }),
    ),
    ...endingCalendars(timetable, now).map(
      ({ kind, about, message }): Found => ({
        kind,
        about,
        cause: firstLine(message),
        next: `$EDITOR ${SCHEDULES_FILE}`,
      }),
    ),
  ];
}

/** A retry needs an initiator, as a queued run does. */
async function waitingRetries(db: Database): Promise<Pick<QueuedRun, 'run_id' | 'job' | 'date' | 'class'>[]> {
  const ids = (await waitingRequests(db)).flatMap(({ run_id, retry_at }) => (retry_at === null ? [] : run_id));
  if (ids.length === 0) return [];
  const places = [...(await placesOfRuns(db, ids))];
  return Promise.all(places.map(async ([id, place]) => ({ ...place, ...(await runById(db, id)), run_id: id })));
}

async function ofSite(network: Network, { timetable, now, server }: Looking): Promise<Found[]> {
  const { db } = network;
  const found: Found[] = [];
  // These are told afresh each day, so an acknowledgement cannot hide them for good.
  const about = dateOfWall(now);
  const holder = await switchedOnBy(db, QUEUE_HELD);
  if (holder)
    found.push({
      kind: 'queue',
      about: `${holder} ${about}`,
      cause: `${holder} held the queue, so no queued run starts`,
      next: 'jobstream queue release',
    });
  const queued = (await activeInQueue(db)).filter(({ status, taken }) => status === 'queued' && !taken);
  for (const run of [...queued, ...(await waitingRetries(db))].filter(
    (each) => !timetable.classes[classOf(timetable, each)],
  )) {
    const cause = `${runName(run.run_id)} (${run.job}) cannot start: its class ${classOf(timetable, run)} has no initiator`;
    found.push({
      kind: 'blocked',
      about: `${runName(run.run_id)} class`,
      job: run.job,
      date: run.date,
      run: run.run_id,
      cause,
      next: `$EDITOR ${SCHEDULES_FILE}`,
    });
  }
  const hasWork =
    timetable.schedules.length + timetable.broken.length + queued.length + (await network.facts.takenInHand()).size > 0;
  if (server === 'stalled')
    found.push({
      kind: 'server',
      about,
      cause: "the scheduler has stalled, so nothing will start: the server's log says why",
      next: 'jobstream serve',
    });
  if (!server && hasWork && !(await isSchedulerRunning(db)))
    found.push({ kind: 'server', about, cause: 'no scheduler is running', next: 'jobstream serve' });
  const [newest, ...earlier] = await undeliveredAlerts(db);
  const lost = earlier.length > 0 ? `${count(earlier.length + 1, 'alert')} were` : 'an alert was';
  if (newest)
    found.push({
      kind: 'delivery',
      about: `up to ${newest.alert_id}`,
      cause: `${lost} not delivered: ${newest.fault}`,
      next: 'jobstream alerts',
    });
  return found;
}

/** Those that have been acknowledged are included, and say so. */
export async function whatNeedsAttention(db: Database, looking: Looking): Promise<Need[]> {
  const { timetable, now, within = ['*'] } = looking;
  const network = new Network(db, timetable, now);
  const sees = seeing(within);
  const all = [
    ...(await ofRuns(network, within)),
    ...(await ofAlerts(db, within)),
    ...(await ofNetwork(network, timetable, sees)),
    ...(await ofMissedTimes(db, within)),
    ...ofSchedules(looking),
    ...(await ofSite(network, looking)),
  ];
  const bySubject = groupedBy(
    all.filter(({ job }) => job === undefined || sees(job)),
    subjectOf,
  );
  const acknowledged = await acknowledgementsOf(db, [...bySubject.keys()]);
  return [...bySubject].map(([subject, same]) => {
    const { about: _, run, ...first } = same[0] as Found;
    // A failure is also found as what holds up others.
    const more = first.kind === 'failure' ? same.slice(1).flatMap(({ cause }) => /, so .*$/.exec(cause) ?? []) : [];
    const cause = `${first.cause}${more.join('')}`;
    return {
      ...first,
      cause,
      id: sha256(subject).slice(0, 8),
      subject,
      run: run === undefined ? undefined : runName(run),
      acknowledged: acknowledged.get(subject),
    };
  });
}
