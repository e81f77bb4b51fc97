// What the applications' benchmarks share: a site to time jobs in, and the same work at two sizes.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, JOBSTREAM, newSite, race, ratio, roundsOr, runWatched, scratch } from './measure.mjs';

export const rows = (count, row) => Array.from({ length: count }, (_, index) => row(index));
export const padded = (number, width) => String(number).padStart(width, '0');
/** The last so many digits. */
export const digits = (number, width) => padded(number % 10 ** width, width);

/** A deck is a path or lines. Lines whose first is a row of headings are a spreadsheet. */
function benchSite(root, timed) {
  const { command } = newSite(root, {});
  const fileOf = (name, deck) => {
    if (!Array.isArray(deck)) return deck;
    const path = join(root, `${name}.${/^[A-Z][\w -]*,/i.test(deck[0]) ? 'csv' : 'txt'}`);
    writeFileSync(path, `${deck.join('\n')}\n`, 'latin1');
    return path;
  };
  const job = (name, { date, set = {}, decks = {}, rc = 0 }) => {
    const params = Object.entries(set).flatMap(([key, value]) => ['--set', `${key}=${value}`]);
    const inputs = Object.entries(decks).flatMap(([key, deck]) => ['--in', `${key}=${fileOf(key, deck)}`]);
    const result = runWatched([
      ...JOBSTREAM,
      '--site',
      root,
      'run',
      name,
      '--date',
      date,
      '--json',
      ...params,
      ...inputs,
    ]);
    // A run that rejected its cards would be quick, and prove nothing.
    const ended = JSON.parse(result.stdout);
    if (ended.rc > rc) throw new Error(`${name} ended with ${ended.rc}: ${result.stdout}`);
    return { name, ...result };
  };
  return {
    root,
    command,
    load: (dsn, deck, ...flags) => command('dataset', 'import', dsn, fileOf('import', deck), ...flags),
    /** Runs a job without counting it. It may end with `rc` at most. */
    prepare: job,
    time: (name, options) => void timed.push(job(name, options)),
  };
}

/**
 * Calls `work(site, size)` on a new site at `size` and at a tenth of it, and prints the ratio of the times of the jobs
 * that it gave to `site.time`, and their peak memory. SCALE=0.01 shrinks both sizes; ROUNDS=3 takes medians.
 */
export function tenfold({ name, size, what }, work) {
  const folder = scratch(name);
  const large = Math.max(1, Math.round((size * Number(process.env.SCALE ?? 1)) / 10)) * 10;
  const once = (count) => {
    const timed = [];
    const site = benchSite(join(folder, 'site'), timed);
    work(site, count);
    rmSync(site.root, { recursive: true });
    const shown = timed.map((job) => `${job.name} ${job.seconds.toFixed(1)} s ${job.megabytes.toFixed(0)} MB`);
    console.log(`  ${count.toLocaleString('en-US')}: ${shown.join(', ')}`);
    return {
      seconds: timed.reduce((sum, { seconds }) => sum + seconds, 0),
      megabytes: Math.max(...timed.map(({ megabytes }) => megabytes)),
    };
  };
  const { tenth, whole } = race({ tenth: () => once(large / 10), whole: () => once(large) }, roundsOr(1));
  const label = what(large.toLocaleString('en-US'));
  ratio(`${label} / a tenth of that`, whole, tenth, 12);
  figure(`${label}, peak memory`, whole.megabytes, { atMost: 500, unit: ' MB' });
}
