import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { packageRoot } from '../../src/common/package-files.js';

export const BIN = join(packageRoot, 'bin/jobstream.js');

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}

/** A folder holding the given files, removed when the test ends. */
export function scratchFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'jobstream-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Starts the real command. The promise gives how it ended, and carries the `child` and its output `sofar`. */
export function jobstream(args, { cwd, env } = {}) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...process.env, JOBSTREAM_SITE: '', ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const out = [];
  const errors = [];
  child.stdout.on('data', (piece) => out.push(piece));
  child.stderr.on('data', (piece) => errors.push(piece));
  const sofar = () => ({
    bytes: Buffer.concat(out),
    stdout: Buffer.concat(out).toString(),
    stderr: Buffer.concat(errors).toString(),
  });
  const ended = new Promise((resolve) =>
    child.on('close', (status, signal) => resolve({ status, signal, ...sofar() })),
  );
  return Object.assign(ended, { child, sofar });
}

/** Gives `found`. A test may skip without what it needs, but never in CI. */
export function isInstalled(name, found, how = '') {
  if (!found && process.env.CI) throw new Error(`${name} must be installed in CI. ${how}`.trim());
  if (!found) console.warn(`Skipping the tests that need ${name}, which is not installed. ${how}`.trim());
  return found;
}

/** Whether a tool is on the PATH. */
export const hasTool = (name) =>
  isInstalled(
    name,
    (process.env.PATH ?? '').split(':').some((folder) => existsSync(join(folder, name))),
  );
