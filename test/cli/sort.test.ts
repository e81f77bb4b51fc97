import { chmodSync, linkSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { jobstream, scratchFolder } from '../support/command.js';

const BY_NAME = ' SORT FIELDS=(1,4,CH,A)\n';

function folderWith(files) {
  const cwd = scratchFolder({ ctl: BY_NAME, ...files });
  const sort = (words, env) => jobstream(['sort', ...words.split(' ')], { cwd, env });
  return { cwd, sort, read: (name) => readFileSync(join(cwd, name), 'utf8'), names: () => readdirSync(cwd).sort() };
}

test('text keeps its blank lines, tabs and accents, whatever its line ends', async () => {
  const { sort, read } = folderWith({ one: '\ufeffpear  \r\n\r\ne\u0301\tx', two: 'fig\n' });
  const { status, stdout } = await sort('--control ctl --in one --in two --out out --recfm TEXT --json');
  expect([status, JSON.parse(stdout)]).toEqual([
    0,
    { rc: 0, records: { SORTIN: 4, SORTOUT: 4 }, spilled: 0, notes: ['one: 1 blank line counted among the records'] },
  ]);
  expect(read('out')).toBe('\nfig\npear\né\tx\n');
});

test.each(['latin1', 'cp1252', 'cp037', 'cp500'])(
  'EBCDIC text sorted as %s records keeps its line ends',
  async (page) => {
    const { cwd, sort } = folderWith({ in: Buffer.from('978581991586898725', 'hex') });
    await sort(`--control ctl --in in --out out --recfm TEXT --text-encoding cp037 --encoding ${page}`);
    expect(readFileSync(join(cwd, 'out'), 'hex')).toBe('868987159785819915');
  },
);

test("a copybook's fields are keys and symbols, and binary records can be listed as text", async () => {
  const { sort } = folderWith({
    'sale.cpy': '       01 SALE.\n          05 ITEM PIC X(2).\n          05 AMOUNT PIC S9(3) COMP-3.\n',
    ctl: ' OUTREC BUILD=(ITEM,AMOUNT,M4)',
    sales: Buffer.from('c1c1005dc2c2120c', 'hex'),
  });
  const { stdout } = await sort(
    '--control ctl --key amount --layout sale.cpy --encoding cp037 --in sales --out - --recfm SORTOUT=TEXT',
  );
  expect(stdout).toBe('AA-0.05\nBB+1.20\n');
});

test('an input is never replaced, under any of its names', async () => {
  const { cwd, sort, read } = folderWith({ in: 'b\na\n' });
  symlinkSync('in', join(cwd, 'soft'));
  linkSync(join(cwd, 'in'), join(cwd, 'hard'));
  for (const out of ['./in', 'soft', 'hard', 'ctl', 'x --out OTHER=./x']) {
    const { status, stderr } = await sort(`--control ctl --in in --recfm TEXT --out ${out}`);
    expect([status, stderr]).toEqual([2, expect.stringMatching(/would replace/)]);
  }
  expect([read('in'), read('ctl')]).toEqual(['b\na\n', BY_NAME]);
});

test('a failure part of the way leaves the old output and no other file', async () => {
  const { sort, read, names } = folderWith({
    ctl: ' OPTION COPY\n OUTFIL FNAMES=NEW,BUILD=(1,3,ZD,M4)',
    in: `${'123\n'.repeat(20_000)}1.5\n`,
    old: 'kept',
  });
  const { status, stderr } = await sort('--control ctl --in in --out old --out NEW=new --recfm TEXT');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/record 20001: BAD_NUMBER/)]);
  expect([read('old'), names()]).toEqual(['kept', ['ctl', 'in', 'old']]);
});

test('a sort that is told to stop leaves nothing behind', async () => {
  const { sort, names } = folderWith({
    ctl: ' OPTION COPY\n OUTFIL FNAMES=SINK,REPEAT=100',
    in: 'x\n'.repeat(3_000_000),
  });
  const running = sort('--control ctl --in in --out out --out SINK=/dev/null --recfm TEXT --lrecl 20');
  await vi.waitFor(() => expect(names()).toHaveLength(3), { timeout: 60_000 });
  running.child.kill('SIGTERM');
  expect([(await running).signal, names()]).toEqual(['SIGTERM', ['ctl', 'in']]);
});

test('an output that is replaced keeps its permissions, and a link to it stays a link', async () => {
  const { cwd, sort, read } = folderWith({ in: 'b\na\n', real: 'old' });
  chmodSync(join(cwd, 'real'), 0o640);
  symlinkSync('real', join(cwd, 'link'));
  await sort('--control ctl --in in --out link --recfm TEXT');
  expect([read('real'), statSync(join(cwd, 'real')).mode & 0o777]).toEqual(['a\nb\n', 0o640]);
});

test('the sort works without WebAssembly', async () => {
  const { sort } = folderWith({ in: 'pear\nfig\n' });
  const { stdout } = await sort('--control ctl --in in --out - --recfm TEXT', { NODE_OPTIONS: '--jitless' });
  expect(stdout).toBe('fig\npear\n');
});

test.each([
  ['--recfm TEXT --lrecl 4', /^in:2:5: LINE_TOO_LONG/],
  ['--lrecl 4', /PARTIAL_RECORD/],
  ['--lrecl 11', /lines of text.*--recfm TEXT/s],
  ['--lrecl SORTIM=4', /Did you mean SORTIN/],
  ['--encoding latin1', /format of SORTIN is not known/],
  ['--recfm TEXT --in missing', /^missing: FILE_NOT_FOUND/],
  ['--recfm TEXT --out EXTRA=x', /nothing writes the output EXTRA/],
  ['--recfm TEXT --memory lots', /BAD_SIZE/],
])('%s is refused with its cause, and nothing is written', async (words, message) => {
  const { sort, names } = folderWith({ in: 'fig\nquince\n' });
  const { status, stderr } = await sort(`--control ctl --in in --out out ${words}`);
  expect([status, stderr, names()]).toEqual([2, expect.stringMatching(message), ['ctl', 'in']]);
});
