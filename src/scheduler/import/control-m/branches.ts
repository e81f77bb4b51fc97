/**
 * A job on a branch runs only after a failure or a certain code. Where the branch is not taken, Control-M leaves its
 * successors waiting, and here a job that is not needed blocks nothing. So they are given the branch's conditions too.
 */
import { anyOf, type Groups, type Need, TooTangled } from './conditions.js';
import type { Task } from './tasks.js';

const isBranching = (need: Need): boolean => need.kind === 'task' && need.on !== undefined && need.on !== 'end';

export class Branches {
  /** The endings without which each does not run. */
  private readonly guards = new Map<Task, Groups>();

  /**
   * Gives the groups to add to a task's own. Predecessors come first. One that only follows a single group needs none,
   * since it is not needed when those are not.
   */
  guardsFor(task: Task, groups: Groups, byClock: boolean): Groups {
    try {
      const all = groups.map((group) => anyOf(group.map((need) => this.guardOf(need, task))));
      const keyOf = (group: readonly Need[]): string =>
        group.map((need) => (need.kind === 'task' ? `${need.task.name} ${need.on}` : '')).join();
      const distinct = [...new Map(all.flat().map((group) => [keyOf(group), group])).values()];
      this.guards.set(task, distinct);
      return byClock || groups.length > 1 ? distinct : [];
    } catch (error) {
      if (!(error instanceof TooTangled)) throw error;
      task.remarks.pauses('It lies on too many branches to be written out, so it may run when none is taken.');
      return [];
    }
  }

  private guardOf(need: Need, waiter: Task): Groups {
    if (need.kind !== 'task') return [];
    if (isBranching(need) && !need.previous) return [[need], ...(this.guards.get(need.task) ?? [])];
    const guards = this.guards.get(need.task) ?? [];
    if (guards.length === 0 || (!need.previous && need.addedWith.length === 1)) return guards;
    waiter.remarks.differs(
      `${need.task.name} runs only after a failure or a certain code. On other dates this does not wait for it.`,
    );
    return [];
  }
}
