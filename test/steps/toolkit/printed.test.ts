import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openPrinted } from '../../../src/program/reports/printed.js';
import { scratchFolder } from '../../support/command.js';
import { newSite } from '../../support/site.js';

const siteWith = (declared, steps = '{ name: LIST }, { name: READ }') =>
  newSite({
    'jobs/front.txt': 'A COVER\n',
    'jobs/j.yaml': `job: J\nparams: { FAIL: { type: flag, default: no } }\nreports: { OUT: { cover: front } }\nsteps: [${steps}]\n`,
    'programs/list.ts': `import { defineProgram, report } from 'jobstream';
export default defineProgram('LIST', { title: 'List', files: { OUT: report('List') }, run({ files: { OUT } }) {
  OUT.print('item Żółw'); OUT.newPage(); OUT.print('item two', 'item three'); } });`,
    'programs/read.ts': `import { defineProgram, printed } from 'jobstream';
export default defineProgram('READ', { title: 'Read', params: { FAIL: 'flag' }, files: { IN: printed(${declared}) }, run({ files: { IN }, params }) {
  if (params.FAIL) throw new Error('asked to');
  const items = (lines) => [...lines].filter((line) => /item|COVER/.test(line)).join();
  console.log(JSON.stringify([items(IN), ...[...IN.pages()].map(items)])); } });`,
  });

test('a program reads the lines and pages of an earlier report, after a restart and in a replay too', async () => {
  const site = await siteWith("'LIST.OUT'");
  expect((await site.run('J', { set: { FAIL: 'yes' } })).status).toBe('abended');
  const run = await site.restart('last', { params: { FAIL: 'no' } });
  expect(JSON.parse(run.report('SYSOUT'))).toEqual([
    'item Żółw,item two,item three',
    'item Żółw',
    'item two,item three',
  ]);
  expect((await site.json(['replay', 'last'])).identical).toBe(true);
});

test('text before a page end in the same line is not lost', () => {
  const path = join(scratchFolder({ report: 'one\ftwo\n\fthree\n' }), 'report');
  expect([...openPrinted({ path, covered: false }).pages()]).toEqual([['one'], ['two'], ['three']]);
});

test('a report that is misspelt, absent or printed twice is an error', async () => {
  await expect((await siteWith("'OUTS'")).run('J')).rejects.toThrow('no earlier step prints OUTS');
  const skipped = '{ name: LIST, if: 1 = 2 }, { name: READ }';
  expect((await (await siteWith("'OUT'", skipped)).run('J')).log).toContain('no earlier step of a run has printed OUT');
  expect((await (await siteWith("'OUT', { optional: true }", skipped)).run('J')).report('SYSOUT')).toBe('[""]\n');
  const twice = '{ name: LIST }, { name: AGAIN, program: LIST }, { name: READ }';
  expect((await (await siteWith("'OUT'", twice)).run('J')).log).toContain('as LIST.OUT');
});
