/**
 * Turns Control-M's conditions into dependencies. There a job waits for a name that any job may add, and here it waits
 * for the schedules that add that name, so two chains that share a member stay apart.
 */

import { HIGHEST_CODE } from '../../../common/return-codes.js';
import { append } from '../../network/graph.js';
import type { Element } from '../xml-tree.js';
import { folderName, type Task } from './tasks.js';

export type Need =
  | {
      readonly kind: 'task';
      readonly task: Task;
      readonly on?: string | number;
      readonly previous?: boolean;
      /** The condition comes on the dates on which any of these runs. With none, Control-M takes it as met on others too. */
      readonly addedWith: readonly Task[];
    }
  | { readonly kind: 'file'; readonly file: string };

/** Every group must be met, each by any one of its needs. */
export type Groups = readonly (readonly Need[])[];

interface Adder {
  /** All of these must end so. A folder adds a condition when all its jobs have succeeded. */
  readonly tasks: readonly Task[];
  readonly on?: string | number;
  readonly date: string;
}

const MOST_GROUPS = 2000;
const OFFSETS: Readonly<Record<string, number>> = { ODAT: 0, PREV: -1, NEXT: 1 };
const OPERATORS: Readonly<Record<string, string>> = { EQ: '=', GT: '>', LT: '<', GE: '>=', LE: '<=', NE: '!=' };

export class TooTangled extends Error {}

export const anyOf = (choices: readonly Groups[]): Groups =>
  choices.reduce((groups, others) => {
    if (groups.length * others.length > MOST_GROUPS) throw new TooTangled();
    return groups.flatMap((group) => others.map((other) => [...group, ...other]));
  });

/** The endings of which any sets off an ON block. Undefined if it goes by a step or by the job's output. */
export function endingsOf(on: Element): (string | number)[] | undefined {
  const code = on.word('CODE')?.replace(/\s+/g, '') ?? '';
  const isOfJob = ['STMT', 'PGMS', 'PROCS']
    .map((name) => on.word(name) ?? '*')
    .every((step) => ['*', 'ANYSTEP'].includes(step));
  if (!isOfJob) return undefined;
  if (code === 'OK' || code === 'NOTOK') return [code === 'OK' ? 'success' : 'failure'];
  if (code === '*' || code === '*****') return ['end'];
  const [, word = '', digits] =
    /^COMPSTAT(EQ|NE|[GL][TE]|!=|[<>]?=|[<>])(\d{1,4})$/.exec(code) ?? /^(>)C(\d{4})$/.exec(code) ?? [];
  const rc = Number(digits);
  const below = [0, rc - 1];
  const above = [rc + 1, HIGHEST_CODE];
  const ranges: Record<string, number[][]> = {
    '=': [[rc, rc]],
    '<': [below],
    '>': [above],
    '<=': [[0, rc]],
    '>=': [[rc, HIGHEST_CODE]],
    '!=': [below, above],
  };
  const found = (ranges[OPERATORS[word] ?? word] ?? []).filter(
    ([from = 0, to = 0]) => from <= to && to <= HIGHEST_CODE,
  );
  return found.length > 0 ? found.map(([from = 0, to]) => (from === to ? from : `${from}-${to}`)) : undefined;
}

const isAdded = (condition: Element): boolean => !['-', 'DEL', 'DELETE'].includes(condition.word('SIGN') ?? '+');
const dateOf = (condition: Element): string => condition.word('ODATE') ?? 'ODAT';

const serverOf = ({ folders, element }: Task): string | undefined => (folders[0] ?? element).get('DATACENTER');

export class Conditions {
  private readonly adders = new Map<string, Adder[]>();
  private readonly waiters = new Map<string, Element[]>();
  private readonly forcers = new Map<Task, Adder[]>();
  private readonly named = new Map<string, Task[]>();

  constructor(tasks: readonly Task[]) {
    const members = new Map<Element, Task[]>();
    for (const task of tasks) {
      for (const owner of [...task.smartFolders, task.element]) append(members, owner, task);
      const folder = task.folders[0] ? folderName(task.folders[0]) : '';
      for (const key of new Set(['', task.jobName, task.element.get('MEMNAME') ?? '']))
        append(this.named, `${folder}/${key}`, task);
    }
    for (const owner of members.keys())
      for (const each of owner.all('INCOND')) append(this.waiters, each.get('NAME') ?? '', owner);
    for (const [owner, within] of members) this.readActions(owner, within);
  }

  /** Whether another job orders it, whatever its own days. */
  isForced(task: Task): boolean {
    return this.forcers.has(task);
  }

  groupsOf(task: Task, { onlyWhenForced }: { onlyWhenForced: boolean }): Groups {
    try {
      const forcers = onlyWhenForced ? (this.forcers.get(task) ?? []) : [];
      const forced = forcers.length > 0 ? anyOf(forcers.map((each) => this.groupsFor(task, each, false))) : [];
      const own = this.expression(task, task.element.all('INCOND'));
      // A job that must follow another of its folder has waited for the folder's conditions through that one.
      const follows = (folder: Element): boolean =>
        own.some((group) =>
          group.every(
            (need) =>
              need.kind === 'task' &&
              !need.previous &&
              need.addedWith.length === 1 &&
              need.task.folders.includes(folder),
          ),
        );
      const ofFolders = task.smartFolders.flatMap((folder) =>
        follows(folder) ? [] : this.expression(task, folder.all('INCOND')),
      );
      return [...ofFolders, ...own, ...forced];
    } catch (error) {
      if (!(error instanceof TooTangled)) throw error;
      task.remarks.pauses('Its conditions have too many alternatives to be written out, so it has none here.');
      return [];
    }
  }

  private readActions(owner: Element, tasks: readonly Task[]): void {
    const { remarks } = tasks[0] as Task;
    const note = (condition: Element, ons: readonly (string | number)[]): void => {
      const name = condition.get('NAME') ?? '';
      const date = dateOf(condition);
      const waiters = this.waiters.get(name) ?? [];
      if (!isAdded(condition)) {
        // A job that deletes what it alone waited for is only tidying up.
        if (waiters.some((each) => each !== owner))
          remarks.differs(
            `It deletes the condition ${name}, for which others wait. Here a dependency that is met stays met.`,
          );
        return;
      }
      if (waiters.length === 0)
        remarks.differs(`Nothing in the export waits for its condition ${name}, so that is not kept.`);
      for (const on of ons) append(this.adders, name, { tasks, on: on === 'success' ? undefined : on, date });
    };
    for (const condition of owner.all('OUTCOND')) note(condition, ['success']);
    for (const on of owner.all('ON')) {
      const endings = endingsOf(on);
      // What is not asked for here is listed as left out.
      if (!endings || (owner.tag !== 'JOB' && endings.join() !== 'success')) continue;
      for (const condition of on.all('DOCOND')) note(condition, endings);
      for (const force of on.all('DOFORCEJOB')) {
        const key = `${force.get('TABLE_NAME', 'FOLDER_NAME') ?? ''}/${force.get('NAME') ?? ''}`;
        const targets = dateOf(force) === 'ODAT' ? this.named.get(key) : undefined;
        if (!targets)
          remarks.differs(`It forces ${key}, which is not in the export or is for another date. That is left out.`);
        for (const target of targets ?? [])
          for (const ending of endings)
            append(this.forcers, target, { tasks, on: ending === 'success' ? undefined : ending, date: 'ODAT' });
      }
    }
  }

  private expression(task: Task, conditions: readonly Element[]): Groups {
    const terms = conditions.map((each) => ({
      groups: this.condition(task, each),
      isOr: each.word('AND_OR')?.startsWith('O') ?? false,
      brackets: each.get('OP') ?? '',
    }));
    if (terms.some(({ brackets }) => /[()]/.test(brackets))) return this.bracketed(task, terms);
    const ors = terms.filter(({ isOr }) => isOr).map(({ groups }) => groups);
    const ands = terms.filter(({ isOr }) => !isOr).flatMap(({ groups }) => groups);
    if (ors.length > 0 && ors.length < terms.length)
      task.remarks.differs(
        'Its conditions mix AND and OR with no brackets. It waits for all those marked AND, and for one of the others.',
      );
    return [...ands, ...(ors.length > 0 ? anyOf(ors) : [])];
  }

  /** Each condition's AND or OR stands between it and the next. AND binds closer. */
  private bracketed(task: Task, terms: readonly { groups: Groups; isOr: boolean; brackets: string }[]): Groups {
    const open: Groups[][] = [[[]]];
    const and = (groups: Groups): void => {
      const choices = open.at(-1) as Groups[];
      choices.push([...(choices.pop() ?? []), ...groups]);
    };
    let isSound = true;
    for (const [index, { groups, isOr, brackets }] of terms.entries()) {
      for (const _ of brackets.match(/\(/g) ?? []) open.push([[]]);
      and(groups);
      for (const _ of brackets.match(/\)/g) ?? []) {
        if (open.length > 1) and(anyOf(open.pop() as Groups[]));
        else isSound = false;
      }
      if (isOr && index < terms.length - 1) open.at(-1)?.push([]);
    }
    if (isSound && open.length === 1) return anyOf(open[0] as Groups[]);
    task.remarks.pauses('The brackets among its conditions do not match, so it waits for all of them.');
    return terms.flatMap(({ groups }) => groups);
  }

  private condition(task: Task, condition: Element): Groups {
    const name = condition.get('NAME') ?? '';
    const date = dateOf(condition);
    if (/^[!¬\\]|%%/.test(name)) task.remarks.pauses(`Its condition ${name} is negated or holds a variable.`);
    const all = this.adders.get(name) ?? [];
    // Each server has conditions of its own, unless it has been told to pass some on.
    const own = all.filter(({ tasks }) => serverOf(tasks[0] as Task) === serverOf(task));
    const adders = own.length > 0 ? own : all;
    if (own.length < all.length)
      task.remarks.differs(
        `Its condition ${name} is added in another DATACENTER${own.length > 0 ? ' too, and it waits only for its own' : ', and is taken for a global one'}.`,
      );
    if (adders.length === 0) {
      const file = `conditions/${name.replace(/[^\w@#-]/g, '_')}${date in OFFSETS ? `-\${date}` : ''}`;
      task.remarks.differs(`Nothing that was imported adds its condition ${name}, so it waits for the file ${file}.`);
      return [[{ kind: 'file', file }]];
    }
    return anyOf(
      adders.map((adder) => {
        const back = (OFFSETS[adder.date] ?? Number.NaN) - (OFFSETS[date] ?? Number.NaN);
        if (back !== 0 && back !== 1)
          task.remarks.pauses(
            `Its condition ${name} goes by the dates ${adder.date} and ${date}, and here by the same business date.`,
          );
        return this.groupsFor(task, adder, back === 1);
      }),
    );
  }

  private groupsFor(waiter: Task, { tasks, on }: Adder, previous: boolean): Groups {
    const adjusts = (task: Task): boolean =>
      waiter.smartFolders.some((folder) => folder.isSet('ADJUST_COND') && task.folders.includes(folder));
    // A folder ends with those of its jobs that were ordered.
    return tasks.map((task) => [{ kind: 'task', task, on, previous, addedWith: adjusts(task) ? [] : tasks }]);
  }
}
