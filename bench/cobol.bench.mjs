// A sequential COBOL step on EBCDIC data with no layout, beside the same program under plain GnuCOBOL.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { JOBSTREAM, newSite, ROOT, race, ratio, roundsOr, run, scratch } from './measure.mjs';

const RECORDS = Number(process.env.RECORDS ?? 2_000_000);
const ROUNDS = roundsOr(5);
const LENGTH = 100;
const EBCDIC_BLANK = 0x40;

const folder = scratch('cobol');
const source = join(ROOT, 'bench/cobol-post.cob');
const file = (name) => join(folder, name);

function accounts() {
  const all = Buffer.alloc(RECORDS * LENGTH, EBCDIC_BLANK);
  for (let number = 0; number < RECORDS; number++) {
    const start = number * LENGTH;
    all.write(`c2d9f0f1${String(number).padStart(9, '0')}c`, start, 'hex');
    for (let at = 0; at < 20; at++) all[start + 9 + at] = 0xc1 + ((number + at) % 9);
    all.write(`${String((number * 7919) % 100_000_000).padStart(11, '0')}c0000`, start + 39, 'hex');
  }
  return all;
}

writeFileSync(file('old'), accounts());
const site = newSite(file('site'), {
  'programs/POST.cbl': readFileSync(source, 'utf8'),
  'jobs/POST.jcl':
    '//POST JOB\n//POST EXEC PGM=POST\n//OLDF DD DSN=BANK.OLD,DISP=SHR\n//NEWF DD DSN=BANK.NEW,DISP=OLD\n',
});
const load = ['--binary', '--lrecl', String(LENGTH), '--encoding', 'cp037'];
writeFileSync(file('empty'), '');
site.command('dataset', 'import', 'BANK.OLD', file('old'), ...load);
site.command('dataset', 'import', 'BANK.NEW', file('empty'), ...load);
run(['cobc', '-x', '-O2', '-std=ibm', '-fno-arithmetic-osvs', '-o', file('post'), source]);

const contenders = {
  ours: () => run([...JOBSTREAM, '--site', site.root, 'run', 'POST']),
  plain: () => run([file('post')], { env: { ...process.env, DD_OLDF: file('old'), DD_NEWF: file('new') } }),
};
// The first run also compiles the program.
contenders.ours();
const { ours, plain } = race(contenders, ROUNDS);
site.command('dataset', 'export', 'BANK.NEW', file('ours'), '--as', 'binary');
if (!readFileSync(file('ours')).equals(readFileSync(file('new')))) throw new Error('the two outputs differ');
ratio(`a COBOL step on ${RECORDS} EBCDIC records / plain GnuCOBOL`, ours, plain, 1.3);
