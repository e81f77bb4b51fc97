/** Work that reads the whole site. It is done by a command in a process of its own, so the server goes on answering. */
import { spawn } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { packageRoot } from '../common/package-files.js';

/** Gives what the command printed. One that printed nothing has failed. */
export async function commandAside(root: string, args: readonly string[], signal?: AbortSignal): Promise<string> {
  const child = spawn(process.execPath, [join(packageRoot, 'bin/jobstream.js'), '--site', root, ...args], {
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
  });
  const ended = new Promise((resolve, reject) => child.once('close', resolve).once('error', reject));
  try {
    if (child.pid) setPriority(child.pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It has already ended, or the server itself runs lower.
  }
  const [printed, errors] = await Promise.all([text(child.stdout), text(child.stderr), ended]);
  if (printed === '') throw new Error(errors.trim() || `jobstream ${args[0]} was stopped`);
  return printed;
}
