// The sort against GNU sort, DuckDB and GnuCOBOL: whole processes in turn, with the same memory and equal outputs.
// SORT_BENCH=random,ledger runs only the rows whose names contain those words.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, JOBSTREAM, ROOT, race, ratio, roundsOr, run, runWatched, scratch, spreadOf } from './measure.mjs';
import { LENGTH, makeRecords } from './sort-data.mjs';

const RECORDS = 5_000_000;
const ROUNDS = roundsOr(3);
/** Enough for every contender to sort 500 MB without work files. */
const AMPLE = '1G';
const folder = scratch('sort');
const input = join(folder, 'input');
const control = join(folder, 'control');
const wanted = (name) => process.env.SORT_BENCH?.split(',').some((word) => name.includes(word)) ?? true;

const ours =
  (memory, recfm = 'FB') =>
  (output) => {
    const files = ['--control', control, '--in', input, '--out', output, '--work', folder];
    return runWatched([...JOBSTREAM, 'sort', ...files, '--recfm', recfm, '--lrecl', LENGTH, '--memory', memory]);
  };

const gnu = (memory, keyLength) => (output) => {
  // A separator that the data lacks makes each line one field, so that the key is found by position.
  const key = ['--stable', '-t', '|', `-k1.1,1.${keyLength}`];
  const room = ['--parallel=2', '-S', memory, '-T', folder];
  return runWatched(['sort', ...key, ...room, '-o', output, input], { env: { ...process.env, LC_ALL: 'C' } });
};

const duckdb = (output) => runWatched([process.execPath, join(ROOT, 'bench/sort-duckdb.mjs'), input, output, AMPLE]);

function cobol() {
  const program = join(folder, 'ledger');
  run(['cobc', '-x', '-O2', '-o', program, join(ROOT, 'bench/sort-ledger.cob')]);
  const env = { ...process.env, DD_SORTIN: input, COB_SORT_MEMORY: AMPLE, TMPDIR: folder };
  return (output) => runWatched([program], { env: { ...env, DD_SORTOUT: output } });
}

/** Every run starts with no output file, and every output must have the same checksum. */
function contest(statements, contenders, rounds = ROUNDS) {
  writeFileSync(control, statements);
  // Or the first to run would share the disk with the writing of its input.
  run(['sync']);
  const output = join(folder, 'output');
  const checksums = new Map();
  const checked = ([name, sort]) => [
    name,
    () => {
      const result = sort(output);
      checksums.set(run(['cksum', output]).stdout, name);
      rmSync(output);
      if (checksums.size > 1) throw new Error(`The outputs of ${[...checksums.values()].join(' and ')} differ.`);
      return result;
    },
  ];
  return race(Object.fromEntries(Object.entries(contenders).map(checked)), rounds);
}

const byFirst = (length) => ` SORT FIELDS=(1,${length},CH,A)\n`;

if (wanted('random')) {
  makeRecords(input, 'random', RECORDS);
  const times = contest(byFirst(10), { ours: ours(AMPLE), text: ours(AMPLE, 'TEXT'), gnu: gnu(AMPLE, 10), duckdb });
  ratio('5 million 100-byte records, 10-byte key: to GNU sort', times.ours, times.gnu, 0.33);
  ratio('the same: to DuckDB', times.ours, times.duckdb, 0.5);
  ratio('the same, read as lines of text: to GNU sort', times.text, times.gnu, 1);
}

if (wanted('300 MB')) {
  makeRecords(input, 'random', 3_000_000);
  const times = contest(byFirst(10), {
    ours: ours(AMPLE),
    usual: ours('256M'),
    text: ours('256M', 'TEXT'),
    gnu: gnu(AMPLE, 10),
  });
  ratio('300 MB: to GNU sort', times.ours, times.gnu, 0.3);
  ratio('the same in the usual 256M: to GNU sort in 1G', times.usual, times.gnu, 0.3);
  ratio('that, read as lines of text', times.text, times.gnu, 0.3);
  // What no change to the sorting itself can save.
  const copies = contest(' OPTION COPY\n', { usual: ours('256M'), text: ours('256M', 'TEXT') });
  for (const [name, copy] of Object.entries(copies)) {
    const processor = spreadOf(times[name].rounds.map((round) => round.processor));
    console.log(
      `  ${name}: ${processor} s of processor time. Copied with no sort, it takes ${copy.seconds.toFixed(2)} s.`,
    );
  }
}

for (const kind of ['presorted', 'reversed', '100 distinct keys', '50-byte common prefix'].filter(wanted)) {
  makeRecords(input, kind, RECORDS);
  const keyLength = kind.includes('prefix') ? 60 : 10;
  const times = contest(byFirst(keyLength), { ours: ours(AMPLE), gnu: gnu(AMPLE, keyLength) });
  ratio(`${kind}: to GNU sort`, times.ours, times.gnu, kind === 'reversed' ? 0.4 : 1);
}

if (wanted('ledger')) {
  makeRecords(input, 'ledger', RECORDS);
  const statements = ` INCLUDE COND=(15,1,CH,EQ,C'G')
 SORT FIELDS=(1,6,CH,A,7,4,PD,D,11,4,ZD,A)
 SUM FIELDS=(16,7,PD)
`;
  const times = contest(statements, { ours: ours(AMPLE), cobol: cobol() });
  ratio('three keys with INCLUDE and SUM: to GnuCOBOL', times.ours, times.cobol, 0.1);
}

if (wanted('large')) {
  makeRecords(input, 'random', 5 * RECORDS);
  const times = contest(byFirst(10), { ours: ours('256M'), gnu: gnu('256M', 10) });
  ratio('2.5 GB in 256M: to GNU sort', times.ours, times.gnu, 0.6);
  figure('the same: peak memory', times.ours.megabytes, { atMost: 400, unit: ' MB' });
}
