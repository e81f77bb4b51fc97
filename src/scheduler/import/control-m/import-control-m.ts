/**
 * Makes schedules of a Control-M export.
 *
 * There a predecessor that is not ordered on a date blocks its successor, and here it does not. So a job gets only the
 * dates on which Control-M would have both ordered it and met its conditions.
 */
import { UserError } from '../../../common/errors.js';
import { isZone } from '../../../common/wall-time.js';
import { type Days, Horizon, keysFor } from '../days.js';
import type { Import } from '../import.js';
import { wholeOf, withoutRepeats } from '../import.js';
import type { Element } from '../xml-tree.js';
import { Branches } from './branches.js';
import { importCalendar } from './calendars.js';
import { Conditions, type Groups, type Need } from './conditions.js';
import { OrderDays } from './order-days.js';
import { listUnread, paramsOf, retryOf } from './settings.js';
import { type Task, tasksOf } from './tasks.js';
import { cronTimes, type Times, timesOf } from './times.js';

const ROOTS = ['DEFTABLE', 'DEFJOB', 'DEFCAL', 'DEFFOLDER'];
const RULES = ['RULE_BASED_CALENDAR', 'TAG'];

type TaskNeed = Extract<Need, { kind: 'task' }>;
const isSameDate = (need: Need): need is TaskNeed => need.kind === 'task' && !need.previous;

interface Planned {
  readonly task: Task;
  /** Undefined if it has no criteria. */
  readonly ordered?: Days;
  readonly groups: Groups;
  readonly inOrder: boolean;
  readonly isForced: boolean;
}

/** Predecessors first. Those on a circle come last, and the check of the result names them. */
function inOrderOfWork(all: readonly Planned[]): Planned[] {
  const left = new Map(
    all.map((each) => [
      each,
      new Set(
        each.groups
          .flat()
          .filter(isSameDate)
          .map(({ task }) => task),
      ),
    ]),
  );
  const followers = new Map(all.map(({ task }) => [task, [] as Planned[]]));
  for (const [each, tasks] of left) for (const task of tasks) followers.get(task)?.push(each);
  const order = new Set(all.filter((each) => left.get(each)?.size === 0));
  for (const { task } of order)
    for (const next of followers.get(task) ?? [])
      if (left.get(next)?.delete(task) && left.get(next)?.size === 0) order.add(next);
  return [...new Set([...order, ...all])];
}

class ControlM {
  private readonly horizon: Horizon;
  private readonly orderDays: OrderDays;
  private readonly conditions: Conditions;
  private readonly branches = new Branches();
  private readonly dayStart: number;
  /** The dates on which each can run. One that depends wholly on being ordered by hand has none. */
  private readonly runs = new Map<Task, Days | undefined>();
  /** The names that a reader could also take for a job's. */
  private readonly jobsOfOthers: ReadonlySet<string>;

  constructor(
    private readonly into: Import,
    private readonly tasks: readonly Task[],
    rules: readonly Element[],
  ) {
    this.horizon = new Horizon(into.target.today);
    this.orderDays = new OrderDays(into, this.horizon, rules);
    this.conditions = new Conditions(tasks);
    this.dayStart = into.target.dayStart ?? 0;
    this.jobsOfOthers = new Set(
      [...tasks, ...into.target.existing].flatMap(({ name, job }) => (name === job ? [] : job)),
    );
  }

  write(): void {
    const all = inOrderOfWork(this.tasks.map((task) => this.plan(task)));
    for (const planned of all) this.draft(planned);
    for (const planned of all) this.questionPrevious(planned);
    const places = new Map(this.tasks.map(({ source }, index) => [source, index]));
    const placeOf = ({ source }: { source: string }): number => places.get(wholeOf(source)) ?? -1;
    this.into.drafts.sort((one, other) => placeOf(one) - placeOf(other));
  }

  /** There PREV is the waiter's own last date, and here it is the predecessor's. */
  private questionPrevious({ task, groups }: Planned): void {
    for (const need of groups.flat())
      if (need.kind === 'task' && need.previous && this.runs.get(need.task)?.mask !== this.runs.get(task)?.mask)
        task.remarks.differs(
          `It waits for an earlier date of ${need.task.name}, which has other days. Here that is the last date on which ${need.task.name} was due.`,
        );
  }

  private plan(task: Task): Planned {
    const own = this.orderedOn(task);
    const isForced = this.conditions.isForced(task) && !(own && this.isOrderedDaily(task));
    if (this.conditions.isForced(task) && !isForced)
      task.remarks.differs('Another job also forces it. Here it runs only on its own days.');
    const isOwnLast = (group: readonly Need[]): boolean =>
      group.every((need) => need.kind === 'task' && need.task === task && need.previous && need.on === undefined);
    const all = this.conditions.groupsOf(task, { onlyWhenForced: isForced });
    return {
      task,
      ordered: isForced ? undefined : own,
      isForced,
      groups: all.filter((group) => !isOwnLast(group)),
      inOrder: all.some(isOwnLast),
    };
  }

  /** An export that has the folder's number has all of its settings, so there no order method means none. */
  private isOrderedDaily({ folders: [folder] }: Task): boolean {
    const method = folder?.get('FOLDER_ORDER_METHOD', 'TABLE_USERDAILY', 'USERDAILY');
    return method !== undefined || folder?.get('REAL_FOLDER_ID', 'REAL_TABLEID') === undefined;
  }

  /** Within a SMART folder, a job or a sub-folder is ordered only on dates on which its parent is. */
  private orderedOn({ smartFolders, element, remarks }: Task): Days | undefined {
    const { horizon, orderDays } = this;
    const rules = smartFolders.flatMap((folder) => folder.all(...RULES));
    let parent: Days | undefined;
    for (const owner of [...smartFolders, element]) {
      const listed = owner.all('RULE_BASED_CALENDARS', 'TAG_NAMES', ...RULES);
      const names = listed.map((each) => each.get('NAME', 'TAG_NAME') ?? '');
      const named = orderDays.ofRules(
        names.filter((name) => name !== '*'),
        [...rules, ...listed],
        remarks,
      );
      const own = orderDays.own(owner, remarks);
      const inherits = names.includes('*') || (!own && names.length === 0);
      const ofRules =
        inherits && parent ? (named && names.some((name) => name.startsWith('!')) ? named : parent) : named;
      const needsBoth = owner.word('RULE_BASED_CALENDAR_RELATIONSHIP', 'TAG_RELATIONSHIP')?.startsWith('A');
      const days = own && ofRules ? horizon[needsBoth ? 'both' : 'either']([own, ofRules]) : (own ?? ofRules);
      const within = days && parent ? horizon.both([days, parent]) : days;
      parent = within && orderDays.whileActive(within, owner, remarks);
    }
    return parent;
  }

  /** The dates on which it can run, and whether following its predecessors gives just those. */
  private datesOf({ task, ordered, groups, isForced }: Planned): { days?: Days; follows: boolean } {
    const { horizon } = this;
    const { everyDay } = horizon;
    const predecessors = groups.flat().filter(isSameDate);
    const known = predecessors.map((need) => this.runs.get(need.task));
    if (!ordered && !known.some(Boolean)) {
      if (predecessors.length === 0)
        task.remarks.breaks(
          'It has no days in the export, so it was ordered by hand. Give it some with `schedule edit NAME --cron`.',
        );
      return { follows: predecessors.length > 0 };
    }
    if (!ordered && !isForced) {
      // An export that gives the months gives all the criteria, so there the job was taken out of the chain on purpose.
      if (task.element.get('JAN') === undefined)
        task.remarks.differs('It has no days in the export, so it runs whenever its predecessors do.');
      else
        task.remarks.pauses(
          'It has no days in the export, so it was ordered by hand. Resumed, it runs whenever its predecessors do.',
        );
    }
    const metOn = (need: Need): Days =>
      isSameDate(need) && need.addedWith.length > 0
        ? horizon.either(need.addedWith.map((each) => this.runs.get(each) ?? everyDay))
        : everyDay;
    const followed = horizon.either(known.map((days) => days ?? everyDay));
    const limits = groups.map((group) => horizon.either(group.map(metOn)));
    const days = horizon.both([ordered ?? followed, ...limits]);
    if (ordered && days.mask !== ordered.mask)
      task.remarks.differs(
        'Its conditions are not added on all of its days, so it is given only the days on which they are.',
      );
    const isSame = (other: Days | undefined): boolean => JSON.stringify(other?.form) === JSON.stringify(ordered?.form);
    const addsNothing = !ordered || ordered.mask === everyDay.mask || known.every(isSame);
    return { days, follows: predecessors.length > 0 && addsNothing && followed.mask === days.mask };
  }

  private after(groups: Groups): unknown[] | undefined {
    const written = (need: Need): unknown => {
      if (need.kind === 'file') return { file: need.file };
      const { task, on, previous } = need;
      const isPlain = on === undefined && !previous && !this.jobsOfOthers.has(task.name);
      return isPlain ? task.name : { schedule: task.name, on, date: previous ? 'previous' : undefined };
    };
    const items = groups
      .map((group) => withoutRepeats(group.map(written)))
      .map((any) => (any.length > 1 ? { any } : any[0]));
    return items.length > 0 ? withoutRepeats(items) : undefined;
  }

  private limits({ remarks }: Task, { span, isCyclic, deadline }: Times, byClock: boolean): Record<string, unknown> {
    if (isCyclic) return { overlap: 'skip', deadline };
    if (span === undefined) return { deadline };
    const instead = byClock
      ? 'one that has not started by then raises an alert'
      : 'it may start at any time, so give it a deadline';
    remarks.differs(`TIMETO kept it from starting late. Here ${instead}.`);
    return byClock ? { lateAfter: `${span}m`, window: `${span}m`, deadline } : { deadline };
  }

  private draft(planned: Planned): void {
    const { into, horizon, dayStart } = this;
    const { task, groups, inOrder, isForced } = planned;
    const { element, remarks, job, source } = task;
    const times = timesOf(task, dayStart);
    const { days, follows } = this.datesOf(planned);
    // Without days it gets no cron at all, since any would be a guess that one `schedule resume` set going.
    const byClock = Boolean(days?.mask) && (!follows || times.starts.length > 0);
    this.runs.set(task, days);

    const followsOwnFolder =
      !byClock && groups.flat().some((need) => isSameDate(need) && need.task.folders[0] === task.folders[0]);
    if (days && !this.isOrderedDaily(task) && !isForced && !followsOwnFolder)
      remarks.pauses('Its folder has no order method, so Control-M did not order it by itself.');
    if (!days?.mask && times.starts.length > 0)
      remarks.pauses('It has no days, so its TIMEFROM is left out. Give it both with `schedule edit NAME --cron`.');
    if (days?.mask === 0n)
      remarks.pauses('There is no date to come on which it would be ordered and its conditions met.');
    if ([...task.smartFolders, element].some((owner) => owner.isSet('CONFIRM')))
      remarks.pauses('It waited for an operator to confirm each run.');
    if (times.isCyclic && groups.length > 0)
      remarks.differs('It is cyclic, and here its conditions are met once for the whole date.');
    const zone = element.get('TIMEZONE') ?? task.smartFolders.map((folder) => folder.get('TIMEZONE')).find(Boolean);
    if (zone && !isZone(zone))
      remarks.pauses(`Its time zone ${zone} is not one of the IANA list. Give it one with \`schedule edit\`.`);
    const isRetro = element.isSet('RETRO');
    if (isRetro)
      remarks.differs(
        'RETRO ordered it for every date that was missed. Here it catches up on those of the last 30 days.',
      );

    const keys = {
      after: this.after([...groups, ...this.branches.guardsFor(task, groups, byClock)]),
      inOrder: inOrder || undefined,
      zone: zone && isZone(zone) ? zone : undefined,
      params: paramsOf(into, task),
      retry: retryOf(task, times.isCyclic),
      ...this.limits(task, times, byClock),
      ...(isRetro && byClock && { catchUp: 'all', window: '720h' }),
    };
    if (!byClock) return void into.drafts.push({ source, name: task.name, job, keys });
    const parts = cronTimes(times.starts.length > 0 ? times.starts : [dayStart], dayStart);
    if (parts.length > 1)
      remarks.differs(
        'Its times need more than one cron expression, so it is several schedules. Its successors wait for the first.',
      );
    for (const [index, { fields, isAfterMidnight }] of parts.entries()) {
      const { fields: ofDays, ...narrowing } = keysFor(days as Days, {
        into,
        horizon,
        remarks,
        isAfterMidnight,
      });
      const part = index === 0 ? source : `${source}, part ${index + 1}`;
      const name = index === 0 ? task.name : into.nameFor(part, [task.name]);
      into.drafts.push({ source: part, name, job, keys: { cron: `${fields} ${ofDays}`, ...narrowing, ...keys } });
    }
  }
}

export function importControlM(into: Import, roots: readonly Element[]): void {
  for (const { tag, at } of roots.filter((root) => !ROOTS.includes(root.tag))) {
    const remedy = 'Export folders, jobs or calendars as XML. Such a file starts with DEFTABLE, DEFJOB or DEFCAL.';
    throw new UserError({ code: 'BAD_IMPORT', at, message: `${tag} does not start a Control-M export`, remedy });
  }
  for (const calendar of roots.flatMap((root) => root.all('CALENDAR'))) importCalendar(into, calendar);
  const tasks = tasksOf(into, roots);
  const rules = roots.flatMap((root) => root.all(...RULES));
  new ControlM(into, tasks, rules).write();
  if (into.target.dayStart === undefined && tasks.some(({ element }) => element.get('TIMEFROM'))) {
    const message =
      "An export does not say when Control-M's day starts, so midnight is taken. If its New Day time is another, give --day-start.";
    into.remarks.push({ effect: 'differs', message });
  }
  listUnread(into, roots, tasks);
}
