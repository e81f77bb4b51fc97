// What every benchmark shares: timing whole processes beside a peer in the same run, and printing the ratios.
import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const JOBSTREAM = [process.execPath, join(ROOT, 'bin/jobstream.js')];

/** An empty folder for one benchmark's data, removed when the process ends. */
export function scratch(name) {
  const folder = join(ROOT, 'bench/scratch', name);
  const remove = () => rmSync(folder, { recursive: true, force: true });
  remove();
  mkdirSync(folder, { recursive: true });
  process.on('exit', remove);
  return folder;
}

/** Runs a command that must succeed. `options` are those of spawnSync. */
export function run([command, ...args], options = {}) {
  const start = performance.now();
  const done = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  if (done.status !== 0) throw new Error(`${command} ${args.join(' ')} failed: ${done.error ?? done.stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout: done.stdout };
}

/** A site of these files. `command` gives what one prints; `start` leaves one running, until this process ends. */
export function newSite(root, files) {
  for (const [name, text] of Object.entries({ 'jobstream.yaml': '', ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  const start = (...args) => {
    const child = spawn(JOBSTREAM[0], [JOBSTREAM[1], '--site', root, ...args], { stdio: ['ignore', 'ignore', 'pipe'] });
    const stop = () => child.kill('SIGKILL');
    process.on('exit', stop);
    return child.on('exit', () => process.off('exit', stop));
  };
  return { root, start, command: (...args) => run([...JOBSTREAM, '--site', root, ...args]).stdout };
}

/** As `run`, adding the peak resident `megabytes` of the command's largest process and its `processor` seconds. */
export function runWatched(command, options) {
  const report = join(ROOT, `bench/scratch/peak-${process.pid}`);
  const result = run(['/usr/bin/time', '-f', '%M %U %S', '-o', report, ...command], options);
  const [kilobytes, user, system] = readFileSync(report, 'utf8').split(' ').map(Number);
  rmSync(report);
  return { ...result, megabytes: (kilobytes * 1024) / 1e6, processor: user + system };
}

/** Calls each contender in turn, round after round, and gives each one's median seconds and highest memory. */
export function race(contenders, rounds = 5) {
  const results = Object.entries(contenders).map(([name, once]) => ({ name, once, runs: [] }));
  for (let round = 0; round < rounds; round++) for (const { once, runs } of results) runs.push(once(round));
  const summary = (runs) => ({
    seconds: runs.map(({ seconds }) => seconds).sort((a, b) => a - b)[runs.length >> 1],
    rounds: runs,
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes ?? 0)),
  });
  return Object.fromEntries(results.map(({ name, runs }) => [name, summary(runs)]));
}

/** How many rounds to time: the benchmark's usual number, unless ROUNDS says. */
export const roundsOr = (usual) => Number(process.env.ROUNDS ?? usual);

/** The least and the greatest of some figures. */
export const spreadOf = (figures, places = 2) =>
  `${Math.min(...figures).toFixed(places)} to ${Math.max(...figures).toFixed(places)}`;

/** Prints one figure against its target, which is `atMost` or `atLeast`. */
export function figure(label, value, { atMost, atLeast, unit = '', detail = '' }) {
  const met = atMost === undefined ? value >= atLeast : value <= atMost;
  const target = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`;
  const shown = `${value.toFixed(value < 20 ? 2 : 0)}${unit}`;
  console.log(`${label.padEnd(64)} ${shown.padStart(9)}  ${met ? 'met   ' : 'MISSED'} ${target}${unit}  ${detail}`);
}

/** Prints our time as a ratio to a peer's, with the least and the greatest ratio of any one round. */
export function ratio(label, ours, peer, atMost) {
  const each = ours.rounds?.map(({ seconds }, round) => seconds / (peer.rounds?.[round] ?? peer).seconds) ?? [];
  const spread = each.length > 1 ? `; rounds ${spreadOf(each)}` : '';
  const detail = `(${ours.seconds.toFixed(3)} s / ${peer.seconds.toFixed(3)} s${spread})`;
  figure(label, ours.seconds / peer.seconds, { atMost, detail });
}

/** Logs on with a temporary password, and gives what calls the server's API as that user. */
export async function logOn(address, user, temporary) {
  let token;
  async function call(path, body) {
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
    const answer = await fetch(address + path, {
      headers,
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    });
    if (!answer.ok) throw new Error(`${path}: ${await answer.text()}`);
    return answer.json();
  }
  ({ token } = await call('/api/session', { user, password: temporary, bearer: true }));
  ({ token } = await call('/api/session/password', { old: temporary, new: 'harbour walnut eleven quilt' }));
  return call;
}
