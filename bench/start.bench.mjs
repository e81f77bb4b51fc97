// How long small work takes: beside `node -e 0`, and on a site with 100,000 past runs beside an empty one.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JOBSTREAM, ROOT, race, ratio, roundsOr, run, scratch } from './measure.mjs';
import { addPastRuns, PAST_RUNS } from './past-runs.mjs';

const ROUNDS = roundsOr(15);

const folder = scratch('start');
const deck = join(folder, 'deck.txt');
const cards = readFileSync(join(ROOT, 'fixtures/fleet/1977-03-01.txt'), 'latin1').split('\n').slice(0, 100);
writeFileSync(deck, cards.join('\n'));

const at = (site, ...args) => run([...JOBSTREAM, '--site', join(folder, site), ...args]);
const night = (site) => at(site, 'run', 'EMIJ01', '--in', `CARDS=${deck}`, '--date', '1977-03-01', '--again', 'timing');

for (const site of ['new', 'old']) {
  run([...JOBSTREAM, 'init', join(folder, site)]);
  night(site);
}

const start = race(
  {
    node: () => run([process.execPath, '-e', '0']),
    help: () => run([...JOBSTREAM, '--help']),
    night: () => night('new'),
  },
  ROUNDS,
);
ratio('jobstream --help / node -e 0', start.help, start.node, 2);
ratio('EMIJ01 on 100 cards / node -e 0', start.night, start.node, 10);

addPastRuns(join(folder, 'old'));
run(['sync']);
run([...JOBSTREAM, 'init', join(folder, 'empty')]);
const pairs = {
  runs: [() => at('old', 'runs'), () => at('empty', 'runs')],
  status: [() => at('old', 'status', String(PAST_RUNS / 2)), () => at('new', 'status', '1')],
  'run EMIJ01': [() => night('old'), () => night('new')],
};
for (const [name, [old, fresh]] of Object.entries(pairs)) {
  const times = race({ old, fresh }, ROUNDS);
  ratio(`${name}, with ${PAST_RUNS.toLocaleString('en-US')} past runs / with none`, times.old, times.fresh, 2);
}
