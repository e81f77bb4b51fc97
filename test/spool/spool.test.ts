import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { passagesOf } from '../../src/spool/passages.js';
import { hasTool, scratchFolder } from '../support/command.js';
import { alter } from '../support/faults.js';
import { startServer } from '../support/server.js';
import { toyJob } from '../support/toy-site.js';

const PAGES = `import { defineProgram, report } from 'jobstream';
export default defineProgram('PAGES', {
  title: 'Statements',
  files: { STMT: report('Statements') },
  run({ files: { STMT } }) {
    for (const account of ['1001', '1002', '1003']) {
      STMT.newPage('ACCOUNT ' + account);
      STMT.print('Café (a.b) owes ' + account, 'L' + '-'.repeat(130) + 'R');
    }
    console.log('Łódź 水道');
  },
});`;

const printing = (head = '', files = {}) => toyJob(['{ name: PAGES }'], head, { 'programs/pages.ts': PAGES, ...files });
const statementOf = (site) => readFileSync(join(site.root, 'spool/JOB00001/PAGES.STMT.txt'), 'utf8');

test('reports are plain files with form feeds, listed and shown whole or by page', async () => {
  const site = await printing();
  await site.run('TEST');
  const pages = statementOf(site).split('\f');
  const show = async (...args) => (await site.command(['spool', 'show', '1', ...args])).stdout;
  const line = pages[0].split('\n').findIndex((text) => text.includes('ACCOUNT 1001'));
  const index = `${line + 1},${pages[0].split('\n')[line].indexOf('1001') + 1},4=1003`;

  expect(await site.json(['spool', 'list', 'last'])).toMatchObject([
    { report: 'STMT', pages: 3 },
    { report: 'SYSOUT' },
    { report: 'JOBLOG' },
  ]);
  expect(await show()).toMatch(/^JOB00001 {2}TEST[\s\S]*ACCOUNT 1003[\s\S]*Łódź 水道\n$/);
  expect([await show('stmt', '--page', '2'), await show('STMT', '--index', index)]).toEqual([pages[1], pages[2]]);
  expect(await site.command(['spool', 'show', '1', '../../jobstream.yaml'])).toMatchObject({ status: 2, stdout: '' });
});

test('a search takes plain text in any case, and gives the run, page and line within the dates asked for', async () => {
  const site = await printing();
  for (const date of ['1977-03-01', '1977-03-02', '1977-03-03']) await site.run('TEST', { date });
  const line = statementOf(site).split('\f')[1].split('\n').indexOf('Café (a.b) owes 1002') + 1;

  expect(
    await site.json(['spool', 'search', 'CAFÉ (A.B) OWES 1002', '--to', '1977-03-02', '--job', 'T*']),
  ).toMatchObject([
    { run: 'JOB00002', report: 'STMT', page: 2, line },
    { run: 'JOB00001', report: 'STMT', page: 2, line },
  ]);
  expect(await site.json(['spool', 'search', 'owes.1002'])).toEqual([]);
});

test.each([
  ['a short', 1],
  ['a long', 9000],
])('a search marks each hit in %s report that was altered, with or without the index', async (_, times) => {
  const program = PAGES.replace(
    "console.log('Łódź 水道')",
    `for (let line = 0; line < ${times}; line++) STMT.print('.'.repeat(40))`,
  );
  const site = await printing('', { 'programs/pages.ts': program });
  for (const date of ['1977-03-01', '1977-03-02']) await site.run('TEST', { date });
  const auditor = await (await startServer(site)).as('AUDIT');
  const path = 'spool/JOB00001/PAGES.STMT.txt';

  for (const indexed of [false, true]) {
    if (indexed) await site.command(['spool', 'index']);
    alter(site, path, 'owes 1002', 'owes 9002');
    expect((await auditor.get('/api/search?text=owes')).json).toMatchObject({
      hits: [
        ...Array(3).fill({ report: { run: 'JOB00002', remarks: [] } }),
        ...Array(3).fill({ report: { run: 'JOB00001', remarks: ['altered'] } }),
      ],
      altered: [{ run: 'JOB00001', name: 'STMT' }],
    });
    const { status, stdout, stderr } = await site.command(['spool', 'search', 'owes']);
    expect([status, stdout.match(/JOB00001.*STMT \(altered\)/g)?.length]).toEqual([1, 3]);
    expect(stderr).toContain(`${path} has been altered`);
    alter(site, path, 'owes 9002', 'owes 1002');
  }
  expect(await site.json(['spool', 'search', 'owes'])).toHaveLength(6);
});

test('pages and lines are counted rightly across the pieces that a long report is read in', async () => {
  const pages = [3, 40_000, 1, 25_000].map((length, page) =>
    Array.from({ length }, (_, line) => `é ${page + 1} ${line + 1}\n`).join(''),
  );
  let lines = 0;
  for await (const { page, line, text } of passagesOf(join(scratchFolder({ report: pages.join('\f') }), 'report'))) {
    const texts = text.split('\n');
    expect([texts[0], texts.at(-1)]).toEqual([`é ${page} ${line}`, `é ${page} ${line + texts.length - 1}`]);
    lines += texts.length;
  }
  expect(lines).toBe(65_004);
});

test("a report carries its cover page, and a site's addressee does not take the cover away", async () => {
  const files = {
    'jobs/privacy.txt': 'PRIVATE\r\n',
    'jobstream.yaml': 'distribution: [{ match: TEST.STMT, to: Audit }]',
  };
  const site = await printing('reports: { "ST*": { to: Accounts, copies: 2, cover: privacy } }', files);
  await site.run('TEST');

  expect(statementOf(site)).toMatch(/^PRIVATE\n\f/);
  expect(await site.json(['spool', 'list', '--addressee', 'audit'])).toMatchObject([
    { report: 'STMT', copies: 2, pages: 4 },
  ]);
  expect((await site.command(['spool', 'export', '1', '--addressee', 'Audit', '--pdf', 'a.pdf'])).stdout).toContain(
    '9 pages',
  );
  site.write({ 'jobs/privacy.txt': 'CHANGED' });
  expect((await site.command(['replay', '1'])).status).toBe(0);
});

test.runIf(hasTool('pdftotext'))(
  'a PDF has a banner, bookmarks, and landscape pages that hold all 132 columns',
  async () => {
    const site = await printing();
    await site.run('TEST');
    const { stderr } = await site.command(['spool', 'export', '1', '--pdf', 'out.pdf', '--green-bars']);
    const tool = (name, ...args) => execFileSync(name, args, { cwd: site.root, encoding: 'utf8' });
    const pages = tool('pdftotext', '-layout', 'out.pdf', '-').split('\f').slice(0, -1);

    expect(tool('pdfinfo', 'out.pdf')).toMatch(/Page size: +792 x 612/);
    expect(pages).toHaveLength(6);
    expect(pages[0]).toMatch(/TEST +JOB00001[\s\S]*1977-03-01[\s\S]*PAGES\.STMT/);
    expect(pages[3]).toContain(`Café (a.b) owes 1002\nL${'-'.repeat(130)}R`);
    expect(tool('pdftohtml', '-xml', '-stdout', 'out.pdf')).toContain('<item page="3">PAGES.STMT  Statements</item>');
    expect(pages.join()).toContain('Łódź ??');
    expect(stderr).toContain("2 characters that the PDF's font lacks");
  },
);
