// Converts 1 GB of 350-byte EBCDIC transactions to JSON Lines and to CSV, beside a plain copy of the same file.
// BENCH_MB=100 runs it on less.
import { closeSync, openSync, rmSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { digits } from './application.mjs';
import { figure, JOBSTREAM, race, roundsOr, run, runWatched, scratch, spreadOf } from './measure.mjs';

const LRECL = 350;
const SAMPLE = 10_000;
const ROUNDS = roundsOr(3);
const COPYBOOK = `
       01  CARD-TRANSACTION.
           05  TRANSACTION-ID          PIC X(16).
           05  TRANSACTION-TYPE        PIC X(2).
           05  TRANSACTION-CATEGORY    PIC 9(4).
           05  TRANSACTION-SOURCE      PIC X(10).
           05  TRANSACTION-DESCRIPTION PIC X(100).
           05  TRANSACTION-AMOUNT      PIC S9(9)V99.
           05  MERCHANT-NUMBER         PIC 9(9).
           05  MERCHANT-NAME           PIC X(50).
           05  MERCHANT-CITY           PIC X(50).
           05  MERCHANT-POSTCODE       PIC X(10).
           05  CARD-NUMBER             PIC X(16).
           05  ORIGINATED-AT           PIC X(26).
           05  PROCESSED-AT            PIC X(26).
           05  FILLER                  PIC X(20).
`;

function sampleLine(index) {
  const merchant = `Sample Stores ${index % 977}${index % 3 === 0 ? ', Hardware and Feed' : ''}`;
  const cents = digits(index * 7919, 6).padStart(11, '0');
  const amount = cents.slice(0, -1) + (index % 5 === 0 ? '}JKLMNOPQR' : '{ABCDEFGHI')[cents.at(-1)];
  const time = `2024-06-${digits(1 + (index % 28), 2)} 19:27:${digits(index % 60, 2)}.000000`;
  const fields = [
    digits(index * 104_729, 16),
    digits(index % 7, 2),
    digits(index % 18, 4),
    'POS TERM'.padEnd(10),
    `Purchase at ${merchant}`.padEnd(100),
    amount,
    digits(800_000_000 + index, 9),
    merchant.padEnd(50),
    `Sample Town ${index % 211}`.padEnd(50),
    digits(index * 31, 5).padEnd(10),
    `4${digits(index * 15_485_863, 15)}`,
    time,
    time,
  ];
  return fields.join('').padEnd(LRECL);
}

const folder = scratch('convert');
const [layout, deck, input, output] = ['layout.cpy', 'sample.txt', 'input.bin', 'output'].map((name) =>
  join(folder, name),
);
writeFileSync(layout, COPYBOOK);
writeFileSync(deck, Array.from({ length: SAMPLE }, (_, index) => `${sampleLine(index)}\n`).join(''));

const convert = (file, ...more) => [...JOBSTREAM, 'convert', file, '--layout', layout, '--encoding', 'cp037', ...more];
const sampleAs = (kind) => run(convert(deck, '--from', 'text', '--to', kind), { encoding: 'buffer' }).stdout;
const sample = sampleAs('binary');
const repeats = Math.ceil((Number(process.env.BENCH_MB ?? 1000) * 1e6) / sample.length);
const file = openSync(input, 'w');
for (let index = 0; index < repeats; index++) writeSync(file, sample);
closeSync(file);
const megabytes = statSync(input).size / 1e6;

/** Every contender writes a real file, whose size must be what the sample's conversion says. */
function toFile(command, expectedSize) {
  return () => {
    const target = openSync(output, 'w');
    const result = runWatched(command, { stdio: ['ignore', target, 'pipe'] });
    closeSync(target);
    if (statSync(output).size !== expectedSize) throw new Error(`${command.join(' ')} wrote the wrong amount`);
    rmSync(output);
    return result;
  };
}

const csv = sampleAs('csv');
const header = csv.indexOf('\n') + 1;
const { copy, ...ours } = race(
  {
    // dd reads and writes every byte, where cp might only share the file's blocks.
    copy: toFile(['dd', `if=${input}`, 'bs=256K', 'status=none'], repeats * sample.length),
    jsonl: toFile(convert(input, '--to', 'jsonl'), repeats * sampleAs('jsonl').length),
    csv: toFile(convert(input, '--to', 'csv'), header + repeats * (csv.length - header)),
  },
  ROUNDS,
);

for (const [kind, { seconds, rounds, megabytes: memory }] of Object.entries(ours)) {
  const rates = spreadOf(
    rounds.map((round) => megabytes / round.seconds),
    0,
  );
  const detail = `(rounds ${rates}; ${(seconds / copy.seconds).toFixed(1)} x a plain copy's ${copy.seconds.toFixed(2)} s)`;
  const label = `convert ${megabytes.toFixed(0)} MB of ${LRECL}-byte records to ${kind}`;
  figure(`${label}: input`, megabytes / seconds, { atLeast: 100, unit: ' MB/s', detail });
  figure(`${label}: memory`, memory, { atMost: 200, unit: ' MB' });
}
