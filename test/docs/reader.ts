/** Does what a page tells its reader to do, in a folder of its own. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { freePort } from '../../scripts/throwaway-postgres.mjs';
import { packageRoot } from '../../src/common/package-files.js';
import { firstMissing } from './pages.js';

/** The port that the pages name. A free one takes its place. */
const SHOWN_PORT = '8370';

/** One side of a diff: its lines, less those with the other side's mark. */
const without = (mark, diff) =>
  diff
    .split(/(?<=\n)/)
    .flatMap((line) => (line.startsWith(mark) ? [] : line.slice(1)))
    .join('');

function handleFile(path, { kind, body }) {
  mkdirSync(dirname(path), { recursive: true });
  if (kind === 'save') return writeFileSync(path, body, { flag: 'wx' });
  const text = readFileSync(path, 'utf8');
  if (kind === 'append') return appendFileSync(path, body);
  const old = without('+', body);
  const pieces = text.split(old);
  if (pieces.length !== 2) throw new Error(`${path} should hold this once:\n${old}`);
  writeFileSync(path, pieces.join(without('-', body)));
}

export class Reader {
  #started = [];

  constructor(home) {
    const bin = join(home, '.bin');
    mkdirSync(bin);
    symlinkSync(join(packageRoot, 'bin/jobstream.js'), join(bin, 'jobstream'));
    symlinkSync(process.execPath, join(bin, 'node'));
    this.folder = home;
    this.env = { PATH: `${bin}:${process.env.PATH}`, HOME: home, LANG: 'C.UTF-8', TZ: 'UTC' };
    for (const name of ['LD_LIBRARY_PATH', 'TMPDIR']) if (process.env[name]) this.env[name] = process.env[name];
  }

  /** A command gives its status and output. One that ends in `&` does so once it has printed what the page shows. */
  async take(action) {
    if (action.kind === 'not run') return undefined;
    if (action.kind !== 'command') return handleFile(join(this.folder, action.file), action);
    this.port ??= String(await freePort());
    const command = action.command.replaceAll(SHOWN_PORT, this.port);
    const staysOn = command.endsWith(' &');
    const script = `exec 2>&1; set -o pipefail; ${staysOn ? `exec ${command.slice(0, -2)}` : command}`;
    const child = spawn('bash', ['-c', script], {
      cwd: this.folder,
      env: this.env,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    const closed = once(child, 'close');
    this.#started.push({ child, closed });
    let printed = '';
    const output = () => printed.replaceAll(`:${this.port}`, `:${SHOWN_PORT}`);
    const [status] = await new Promise((resolve, reject) => {
      closed.then(resolve, reject);
      child.stdout.setEncoding('utf8').on('data', (piece) => {
        printed += piece;
        if (staysOn && !firstMissing(action.shown, output())) resolve([0]);
      });
    });
    const entered = /(?:^|&& )cd (\S+)$/.exec(command)?.[1];
    if (entered) this.folder = join(this.folder, entered);
    return { status, output: output() };
  }

  async leave() {
    for (const { child, closed } of this.#started) {
      child.kill();
      await closed;
    }
  }
}
