/** Tells whether a process is the one that was recorded: process numbers are reused, so its start time counts too. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';
import { delimiter, resolve } from 'node:path';
import { systemCode } from './errors.js';

export interface Machine {
  /** With the process namespace, since containers of one name cannot see each other's processes. */
  readonly host: string;
  readonly boot: string;
}

const HAS_PROC = process.platform === 'linux';

function orEmpty(read: () => string): string {
  try {
    return read().trim();
  } catch {
    return '';
  }
}

const readProc = (path: string): string => orEmpty(() => readFileSync(`/proc/${path}`, 'utf8'));

const askPs = (pid: number, columns: string): string =>
  orEmpty(() => {
    const env = { ...process.env, LC_ALL: 'C', TZ: 'UTC' };
    return spawnSync('ps', ['-o', columns, '-p', String(pid)], { encoding: 'utf8', env }).stdout;
  });

export function thisMachine(): Machine {
  const namespace = orEmpty(() => readlinkSync('/proc/self/ns/pid'));
  return { host: `${hostname()} ${namespace}`.trim(), boot: readProc('sys/kernel/random/boot_id') };
}

/** A machine's `host` as people know it. */
export const hostNameOf = (host: string): string => host.split(' ')[0] ?? host;

/** The fields of a process's status line from its state on. The name before them may itself hold blanks and brackets. */
function statusOf(pid: number): string[] {
  const stat = readProc(`${pid}/stat`);
  return stat.slice(stat.lastIndexOf(')') + 2).split(' ');
}

/** The processes that are running. None where the system does not list them. */
export const allProcesses = (): number[] => (HAS_PROC ? readdirSync('/proc').map(Number).filter(Boolean) : []);

const LAST_PID = '/proc/sys/kernel/ns_last_pid';
const HAS_LAST_PID = existsSync(LAST_PID);

/** It changes whenever a process is started. Undefined where the system does not tell. */
export const lastProcessStarted = (): string | undefined =>
  HAS_LAST_PID ? readFileSync(LAST_PID, 'latin1') : undefined;

export function ancestryOf(pid: number): { parent: number; session: number } {
  const [, parent, , session] = statusOf(pid);
  return { parent: Number(parent), session: Number(session) };
}

/** When a process started, in the system's own terms. Undefined when it is gone, hidden, or only awaits burial. */
export function startOf(pid: number): string | undefined {
  if (!HAS_PROC) return /^[^Z]\S*\s+(.+)$/.exec(askPs(pid, 'stat=,lstart='))?.[1];
  const [state, ...fields] = statusOf(pid);
  return state === 'Z' || state === 'X' ? undefined : fields[18];
}

export function isRunning(pid: number, started: string): boolean {
  const start = startOf(pid);
  if (start !== undefined) return start === started;
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    // Another user's process may be hidden from us, and must not be taken for dead.
    return systemCode(error) === 'EPERM' && readProc(`${pid}/stat`) === '';
  }
}

/** Zero when the process is gone. */
export function residentBytes(pid: number): number {
  const kilobytes = HAS_PROC ? /^VmRSS:\s*(\d+)/m.exec(readProc(`${pid}/status`))?.[1] : askPs(pid, 'rss=');
  return Number(kilobytes ?? 0) * 1024;
}

/** One that is gone or not ours is left alone. */
export function signalProcess(pid: number, signal: NodeJS.Signals): void {
  try {
    process.kill(pid, signal);
  } catch (error) {
    if (systemCode(error) !== 'ESRCH' && systemCode(error) !== 'EPERM') throw error;
  }
}

/** Signals a process and all that it started. */
export const signalGroup = (leader: number, signal: NodeJS.Signals): void => signalProcess(-leader, signal);

/** No user's program has a use for this signal, so it ends a process at once unless that has something to save. */
export const LAST_CALL = 'SIGVTALRM';

/** Freezes all that a process has started, and ends the process itself. The caller must then kill the group. */
export function giveLastCall(leader: number): void {
  signalGroup(leader, 'SIGSTOP');
  signalProcess(leader, LAST_CALL);
  signalProcess(leader, 'SIGCONT');
}

/** Each place on the PATH where a program of this name could be. */
export const placesOnPath = (name: string): string[] =>
  (process.env.PATH ?? '').split(delimiter).map((folder) => resolve(folder, name));

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
