// Cards and master records are built here by column, so the tests check the copybooks as well as the programs.
import { newSite } from '../../support/site.js';

/** Overlays texts on a record, each at its column. */
export function punch(record, texts) {
  return Object.entries(texts).reduce(
    (line, [column, text]) => line.slice(0, column - 1) + text + line.slice(column - 1 + text.length),
    record,
  );
}

export const columns = (record, first, last = first) => record.slice(first - 1, last);

export const card = (type, number, sequence, texts = {}) =>
  punch(' '.repeat(80), { 1: type, 2: number, 80: sequence, ...texts });

/** A sedan bought for 6,500.00 with a salvage value of 500 and a life of 60 months, in organization 410000. */
const CARD_1 = '1AB2CD3E021577060100500006500004100000600500ABAC    0001MYDABC173';
export const addition = (number, texts) => punch(card('2', number, '1', { 8: CARD_1 }), texts ?? {});

export const status = (type, number, texts) => card(type, number, ' ', { 8: number, 14: '410000', ...texts });

/** The last column of each signed field of the master, in runs that start at the key. */
const SIGNED = {
  28: [30],
  32: [36, 44, 50, 52, 57],
  77: [79],
  81: [86],
  88: [93, 99, 104, 110, 115],
  136: [141, 148, 156, 159],
  193: [194],
  305: [311, 318],
  320: [326, 332, 338, 345],
  352: [355, 361, 366, 372, 379, 387, 393, 400, 408, 413, 419, 426, 432, 440, 448, 451, 455, 460, 465, 472, 479],
  480: [484, 491, 498, 500, 503, 505, 508, 513, 519, 524, 530, 537, 545, 552, 560, 567, 575, 583, 591, 599, 607],
  608: [614, 621, 629, 635],
  642: [648],
  656: [663],
};

const EMPTY_MASTER = Object.entries(SIGNED).reduce((record, [first, ends]) => {
  const zeros = ends.map((end, index) => '{'.padStart(end - (ends[index - 1] ?? first - 1), '0'));
  return punch(record, { [first]: zeros.join('') });
}, ' '.repeat(700));

/** A positive number of so many digits, with its overpunched sign. */
export const signed = (units, digits) => String(units).padStart(digits, '0').slice(0, -1) + '{ABCDEFGHI'[units % 10];

/** The record that `addition` makes on 15 February 1977. */
export function master(number, texts = {}) {
  const sedan = punch(EMPTY_MASTER, {
    1: number,
    7: '1AB2CD3E410000 02157706{10050{0065000{10000{0F0050{ABAC    10001MYDABC17C',
    319: '0',
    346: '021577',
    380: '0065000{',
  });
  return punch(sedan, texts);
}

/** Runs a job once on a new site, and gathers what the tests read. */
export async function runJob(job, { date = '1977-03-01', cards, masters, tables }) {
  const site = await newSite();
  if (masters) await site.load('FLEET.MASTER(+1)', masters);
  if (tables) await site.load('FLEET.TABLES', tables);
  const run = await site.run(job, { date, cards });
  const ids = { EMIJ01: [1, 2, 3, 4, 5, 6, 7], EMIJ02: [8, 9, 10, 11], EMIJ03: [12] }[job];
  const names = run.status === 'succeeded' ? ids.map((id) => `EMIR${String(id).padStart(2, '0')}`) : [];
  const records = job === 'EMIJ01' ? await site.records('FLEET.MASTER(0)') : [];
  return {
    ...run,
    ...Object.fromEntries(names.map((name) => [name, run.report(name)])),
    site,
    records,
    recordsOf: (number) => records.filter((record) => record.startsWith(number)),
  };
}

/** Many rules are checked from one run, which the first test to ask for it makes. */
export function once(make) {
  let made = null;
  return () => {
    made ??= make();
    return made;
  };
}

/** What a listing says under each card of a vehicle, as `columns message disposition`. */
export function findingsOf(listing, number) {
  const found = [];
  let current = '';
  for (const line of listing.split('\n')) {
    const image = line.slice(0, 80);
    const marked = line.slice(81, 90).trim();
    const rest = line.slice(91).trim();
    if (/[^ *]/.test(image) || !line) current = image.slice(1, 7);
    else if (current === number && !rest.startsWith('VALID: ')) {
      const starred = [...image.matchAll(/\*+/g)].map(({ 0: run, index }) =>
        run.length === 1 ? index + 1 : `${index + 1}-${index + run.length}`,
      );
      if (starred.join(', ').slice(0, marked.length) !== marked) throw new Error(`Misplaced asterisks:\n${line}`);
      found.push(`${starred.join(', ')} ${rest.replace(/ +/g, ' ')}`.trim());
    }
  }
  return found;
}

/** With dots and runs of blanks made one blank. */
export const plain = (report) => report.replace(/ \.+ /g, ' ').replace(/ +/g, ' ');

/** Gives each case of a table its own vehicle. */
export const numbered = (cases) =>
  cases.map((row, index) => [row[0], `V${String(index).padStart(5, '0')}`, ...row.slice(1)]);
