// What a JCL step costs when its program does nothing: a job of 200 IEFBR14 steps, beside `node -e 0`.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JOBSTREAM, race, ratio, roundsOr, run, scratch } from './measure.mjs';

const STEPS = 200;
const ROUNDS = roundsOr(7);

const site = scratch('jcl');
run([...JOBSTREAM, 'init', site]);

/** Gives what runs the job and takes its whole time, the command's start included, for each step. */
function jobOf(name, ddsOf) {
  const steps = Array.from({ length: STEPS }, (_, step) => `//S${step} EXEC PGM=IEFBR14\n${ddsOf(step)}`);
  writeFileSync(join(site, `jobs/${name}.jcl`), `//${name} JOB\n${steps.join('')}`);
  return () => {
    const { seconds, stdout } = run([...JOBSTREAM, '--site', site, 'run', name, '--json']);
    const ran = JSON.parse(stdout).steps.filter(({ rc }) => rc === 0).length;
    if (ran !== STEPS) throw new Error(`${name} ran ${ran} steps of ${STEPS}`);
    return { seconds: seconds / STEPS };
  };
}

const makeOrDelete = (step) =>
  `//D DD DSN=WORK.D${step >> 1},DISP=(${step % 2 ? 'OLD,DELETE' : 'NEW,CATLG'}),LRECL=80\n`;
const times = race(
  {
    node: () => run([process.execPath, '-e', '0']),
    bare: jobOf('BARE', () => ''),
    files: jobOf('FILES', makeOrDelete),
  },
  ROUNDS,
);
ratio(`a step of ${STEPS} IEFBR14 / node -e 0`, times.bare, times.node, 0.2);
ratio('the same, each making or deleting a data set / node -e 0', times.files, times.node, 0.2);
