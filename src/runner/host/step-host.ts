/**
 * Keeps the child process that runs the steps: starts it, watches its time and memory from outside, and makes sure
 * that it dies with the runner. One that has abended is replaced, since its state cannot be trusted.
 */

import type { ChildProcess } from 'node:child_process';
import { elapsed } from '../../common/elapsed.js';
import { packageRoot } from '../../common/package-files.js';
import { giveLastCall, signalGroup, signalProcess, startOf } from '../../common/processes.js';
import { formatSize } from '../../common/quantities.js';
import { count } from '../../common/wording.js';
import type { Limits } from '../../site/settings.js';
import { ABENDS, Abend, abended } from '../../steps/files/abend.js';
import type { KeepTransfers, Notice } from '../../steps/files/request.js';
import { memoryOf, ProcessTree } from './process-tree.js';
import { takeOrStart } from './start-processes.js';
import type { Answer, Hint, Kept, Message, Task } from './step-messages.js';
import { ToldOnce } from './told-once.js';

export interface Supervision {
  readonly limits: Pick<Limits, 'time' | 'memory'>;
  readonly signal?: AbortSignal;
  readonly hear?: (notice: Notice) => void;
  readonly keep?: KeepTransfers;
  /** Looks for any other limit that these processes have passed. */
  readonly breach?: (pids: readonly number[]) => Abend | undefined;
}

const WATCH_EVERY_MS = process.platform === 'linux' ? 25 : 500;
/** A look at the step's files is followed by a rest of this many times its length. */
const REST_AFTER_LOOK = 20;
/** How long a step that is told to end has before it is killed. */
const GRACE_MS = 2000;

class Child {
  readonly process: ChildProcess;
  readonly pid: number;
  readonly tree: ProcessTree;
  /** Says how it ended. */
  readonly ended: Promise<string>;
  alive = true;
  private readonly told = new ToldOnce();
  private lastWords = '';

  constructor(withAuthorities = false) {
    const { steps, guard } = takeOrStart(packageRoot, withAuthorities);
    this.process = steps;
    this.pid = steps.pid as number;
    this.tree = new ProcessTree(this.pid);
    this.process.stderr?.on('data', (piece) => {
      this.lastWords = (this.lastWords + piece).slice(0, 4000);
    });
    this.process.once('exit', () => {
      this.alive = false;
      signalGroup(this.pid, 'SIGKILL');
      guard.kill('SIGKILL');
    });
    this.ended = new Promise((resolve) => {
      const resolveWith = (status: number | null, signal: string | null): void => resolve(signal ?? `status ${status}`);
      this.process.once('close', resolveWith);
      // Something that it started outside its group may keep the pipe open for ever.
      this.process.once('exit', (status, signal) => setTimeout(resolveWith, GRACE_MS, status, signal).unref());
    });
  }

  send(message: Task | Hint): void {
    this.process.send(this.told.shorten(message));
  }

  /** Why it ended when nobody asked it to. */
  async deathOf(): Promise<Answer> {
    const how = await this.ended;
    if (/heap out of memory|allocation failed/i.test(this.lastWords))
      return failure(ABENDS.memory, 'the step ran out of memory');
    const cause = /^\w*Error\b.*$/m.exec(this.lastWords)?.[0];
    const message = `the step's process ended with ${how} before the step did${cause ? `: ${cause}` : ''}`;
    return { kind: 'ended', ending: { ...abended(ABENDS.error, message), died: true } };
  }
}

const failure = (code: string, message: string): Answer => ({ kind: 'ended', ending: abended(code, message) });

export class StepHost {
  private child: Child | undefined;
  private dying: Promise<unknown> | undefined;

  /** Starts the process if need be, so that it can load while the runner does other work. Gives its number. */
  start(): number {
    return this.living().pid;
  }

  /** Lets a process that is already waiting get ready for a step while the runner does. */
  hint(hint: Hint): void {
    if (this.child?.alive) this.child.send(hint);
  }

  /** As `start`, but not with a process that earlier steps have left large enough to count against this limit. */
  async startWithin({ memory }: Supervision['limits']): Promise<number> {
    if (this.child && memoryOf(this.child.tree.membersSoFar()) > memory / 2) await this.stop();
    return this.start();
  }

  /** For a user's program that may use TLS. Only a new process can be given the machine's own authorities. */
  async trustAuthorities(): Promise<void> {
    if (!process.env.NODE_EXTRA_CA_CERTS) return;
    await this.stop();
    this.child = new Child(true);
  }

  async ask(task: Task, { limits, signal, hear: notice, keep, breach }: Supervision): Promise<Answer> {
    const child = this.living();
    const started = elapsed();
    const before = child.tree.membersSoFar();
    const what = task.kind === 'run' ? 'the step' : 'compiling';
    let answered: (answer: Answer) => void;
    let verdict: Answer | undefined;
    let grace: NodeJS.Timeout | undefined;
    let nextLook = 0;
    const end = (code: string, message: string, stop = giveLastCall): void => {
      verdict ??= failure(code, message);
      stop(child.pid);
      grace ??= setTimeout(() => signalGroup(child.pid, 'SIGKILL'), GRACE_MS);
    };
    const passedLimit = (): Abend | undefined => {
      const now = elapsed();
      const pids = child.tree.members();
      if (now - started > limits.time)
        return new Abend(ABENDS.time, `${what} passed its time limit of ${limits.time / 1000} s`);
      if (memoryOf(pids) > limits.memory)
        return new Abend(ABENDS.memory, `${what} passed its memory limit of ${formatSize(limits.memory)}`);
      if (now < nextLook) return undefined;
      const passed = breach?.(pids);
      nextLook = now + Math.min(1000, REST_AFTER_LOOK * (elapsed() - now));
      return passed;
    };
    const watch = setInterval(() => {
      const passed = passedLimit();
      if (passed) end(passed.code, passed.message);
    }, WATCH_EVERY_MS);
    const cancel = (): void => end(ABENDS.cancelled, 'the run was cancelled', (pid) => signalGroup(pid, 'SIGTERM'));
    let keeping: Promise<void> | undefined;
    const hear = (message: Message): void => {
      if (message.kind === 'keep') {
        keeping = keep?.(message.transfers) ?? Promise.resolve();
        // A step must not go on to do what could not be recorded.
        keeping.then(
          () => child.process.send({ kind: 'kept' } satisfies Kept, () => undefined),
          () => end(ABENDS.error, 'a transfer could not be recorded'),
        );
      } else if (
        message.kind === 'progress' ||
        message.kind === 'appending' ||
        message.kind === 'sharing' ||
        message.kind === 'reading'
      )
        notice?.(message);
      else answered(message);
    };

    const answer = new Promise<Answer>((resolve) => {
      answered = resolve;
    });
    child.process.on('message', hear);
    child.send(task);
    if (signal?.aborted) cancel();
    signal?.addEventListener('abort', cancel);
    try {
      const heard = await Promise.race([answer, child.deathOf()]);
      await keeping;
      const outcome = verdict ?? heard;
      if (outcome.kind !== 'ended') return outcome;
      // They could still change what the step wrote, and would count against the next step's memory.
      const left = child.tree.membersSoFar().filter((pid) => !before.includes(pid) && startOf(pid) !== undefined);
      for (const pid of left) signalProcess(pid, 'SIGKILL');
      // One that only wants more ended itself in good order, and may hold a trial's transaction.
      if (outcome.ending.end.kind === 'abended' && outcome.ending.wants === undefined) await this.stop();
      else if (left.length > 0) {
        const message = `It left ${count(left.length, 'process', 'processes')} running, now ended.`;
        return { ...outcome, ending: { ...outcome.ending, messages: [...outcome.ending.messages, message] } };
      }
      return outcome;
    } finally {
      clearInterval(watch);
      clearTimeout(grace);
      signal?.removeEventListener('abort', cancel);
      child.process.off('message', hear);
    }
  }

  /** Returns once the process is gone. */
  async stop(): Promise<void> {
    const { child } = this;
    this.child = undefined;
    if (child?.alive) signalGroup(child.pid, 'SIGKILL');
    this.dying = Promise.all([this.dying, child?.ended]).then(() => undefined);
    await this.dying;
  }

  private living(): Child {
    if (!this.child?.alive) this.child = new Child();
    return this.child;
  }
}
