// The work around the sort: computing on every record, punching a spreadsheet, and printing. PARTS chooses among them.
import { openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { figure, JOBSTREAM, newSite, ROOT, race, ratio, roundsOr, run, runWatched, scratch } from './measure.mjs';

const folder = scratch('night');
const ROUNDS = roundsOr(5);
const inProcessorTime = (command, options) => {
  const { processor, megabytes } = runWatched(command, options);
  return { seconds: processor, megabytes };
};

/** The same numbers in every run. */
function randomBelow(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

const ACCOUNT = `       01  ACCOUNT.
           05  ACCOUNT-NUMBER  PIC X(10).
           05  HOLDER          PIC X(40).
           05  BALANCE         PIC S9(9)V99 COMP-3.
           05  FILLER          PIC X(44).
`;
const INTEREST = `import { cents, Decimal, defineProgram, input, output } from 'jobstream';
const GROWTH = new Decimal('1.00375');
export default defineProgram('INTEREST', {
  title: 'Add interest',
  files: { OLD: input('account'), NEW: output('account') },
  run({ files: { OLD, NEW } }) {
    for (const account of OLD) {
      account.balance = cents(account.balance.times(GROWTH));
      NEW.write(account);
    }
  },
});
`;

function compute() {
  const records = 3_000_000;
  const random = randomBelow(1);
  const bytes = Buffer.alloc(records * 100, ' ');
  for (let index = 0; index < records; index++) {
    bytes.write(`${String(index).padStart(10, '0')}SAMPLE HOLDER`, index * 100, 'latin1');
    bytes.write(`${String(1 + random(1e9)).padStart(11, '0')}${random(10) ? 'c' : 'd'}`, index * 100 + 50, 'hex');
  }
  const [old, theirs, ours] = ['old', 'theirs', 'ours'].map((name) => join(folder, name));
  writeFileSync(old, bytes);
  run(['cobc', '-x', '-O2', '-free', '-o', 'interest', join(ROOT, 'bench/night-interest.cob')], { cwd: folder });
  const site = newSite(join(folder, 'compute'), {
    'layouts/account.cpy': ACCOUNT,
    'programs/interest.ts': INTEREST,
    'jobs/interest.yaml':
      'job: INTEREST\nsteps:\n  - { name: INTEREST, files: { OLD: ACCOUNTS.OLD, NEW: ACCOUNTS.NEW } }\n',
  });
  site.command('dataset', 'import', 'ACCOUNTS.OLD', old, '--binary', '--layout', 'account');
  site.command('check', 'INTEREST');
  run(['sync']);
  const { toolkit, cobol } = race(
    {
      toolkit: () => runWatched([...JOBSTREAM, '--site', site.root, 'run', 'INTEREST']),
      cobol: () => {
        rmSync(theirs, { force: true });
        const result = runWatched([join(folder, 'interest')], { env: { ...process.env, DD_OLD: old, DD_NEW: theirs } });
        run(['sync']);
        return result;
      },
    },
    ROUNDS,
  );
  site.command('dataset', 'export', 'ACCOUNTS.NEW', ours, '--as', 'binary');
  run(['cmp', ours, theirs]);
  ratio('Interest on 3 million packed balances / GnuCOBOL -O2', toolkit, cobol, 0.7);
  figure('  Peak memory', toolkit.megabytes, { atMost: 200, unit: ' MB' });
}

const SALE = `       01  SALE.
           05  CUSTOMER        PIC X(10).
           05  GOODS           PIC X(30).
           05  SOLD-ON         PIC 9(8).  *> @date YYYYMMDD
           05  AMOUNT          PIC S9(7)V99 COMP-3.
           05  QUANTITY        PIC 9(5).
`;
const PARSE_ONLY = `import { createReadStream } from 'node:fs';
import { parse } from 'csv-parse';
let rows = 0;
createReadStream(process.argv[1]).pipe(parse()).on('data', () => rows++).on('end', () => console.log(rows));`;

function punch() {
  const rows = 500_000;
  const random = randomBelow(2);
  const two = (number) => String(number).padStart(2, '0');
  const row = () => {
    const goods = random(10) ? `SAMPLE GOODS ${random(1000)}` : `"SAMPLE, SIZE ${random(100)}"`;
    const day = `2026-${two(1 + random(12))}-${two(1 + random(28))}`;
    return `C${random(1e6)},${goods},${day},${random(20) ? '' : '-'}${1 + random(1e5)}.${two(random(100))},${random(1000)}\n`;
  };
  const [csv, layout, cards] = ['sales.csv', 'sale.cpy', 'sales.bin'].map((name) => join(folder, name));
  writeFileSync(csv, `customer,goods,sold-on,amount,quantity\n${Array.from({ length: rows }, row).join('')}`);
  writeFileSync(layout, SALE);
  const { punching, parsing } = race(
    {
      punching() {
        const stdio = ['ignore', openSync(cards, 'w'), 'pipe'];
        return inProcessorTime([...JOBSTREAM, 'convert', csv, '--layout', layout, '--to', 'binary'], { stdio });
      },
      parsing: () => inProcessorTime([process.execPath, '--input-type=module', '-e', PARSE_ONLY, csv], { cwd: ROOT }),
    },
    ROUNDS,
  );
  if (readFileSync(cards).length !== rows * 58) throw new Error('not every row was punched');
  ratio('Punching 500,000 CSV rows / csv-parse alone, in processor time', punching, parsing, 1.5);
  figure('  Peak memory', punching.megabytes, { atMost: 200, unit: ' MB' });
}

const REGISTER = `import { defineProgram, report } from 'jobstream';
export default defineProgram('REGISTER', {
  title: 'Print 2,000 full pages',
  files: { REGISTER: report('Register') },
  run({ files: { REGISTER } }) {
    let state = 3;
    const figure = () => ((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 1e4).toFixed(2).padStart(13);
    for (let line = 0; line < 2000 * 58 - 2; line++)
      REGISTER.print(\`\${String(line).padStart(10, '0')}  SAMPLE CUSTOMER (\${line % 977})\`.padEnd(41) + Array.from({ length: 7 }, figure).join(''));
  },
});
`;

function print() {
  const site = newSite(join(folder, 'print'), {
    'programs/register.ts': REGISTER,
    'jobs/register.yaml': 'job: REGISTER\nsteps:\n  - { name: REGISTER }\n',
  });
  site.command('run', 'REGISTER');
  const [{ path, pages }] = JSON.parse(site.command('spool', 'list', '--report', 'REGISTER', '--json'));
  if (pages !== 2000) throw new Error(`the register has ${pages} pages`);
  const { pdf, gzip } = race(
    {
      pdf: () =>
        inProcessorTime([
          ...JOBSTREAM,
          '--site',
          site.root,
          'spool',
          'export',
          'last',
          'REGISTER',
          '--pdf',
          join(folder, 'register.pdf'),
        ]),
      gzip: () => inProcessorTime(['gzip', '-kfc', join(site.root, path)], { stdio: ['ignore', 'ignore', 'pipe'] }),
    },
    ROUNDS,
  );
  ratio('A PDF of 2,000 full pages / gzip of the text, in processor time', pdf, gzip, 2);
  figure('  Peak memory', pdf.megabytes, { atMost: 250, unit: ' MB' });
}

const PARTS = { compute, punch, print };
for (const part of process.env.PARTS?.split(',') ?? Object.keys(PARTS)) PARTS[part]();
