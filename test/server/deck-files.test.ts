import { readFileSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { number, text, workbook } from '../records/workbooks.js';
import { scheduledSite } from '../support/schedules.js';
import { startServer } from '../support/server.js';
import { newSite } from '../support/site.js';
import { until } from '../support/toy-site.js';

const job = (reading) => `
job: HOURS
inputs:
  CARDS: { layout: hours, reading: ${reading} }
steps:
  - { name: KEEP, copy: { CARDS: PAY.HOURS } }
`;
const FEED = {
  'layouts/hours.cpy': `
       01  HOURS-CARD.
           05  EMPLOYEE  PIC X(4).
           05  WEEK-END  PIC 9(6). *> @date MMDDYY
           05  RATE      PIC 9V999.
`,
  'jobs/datasets.yaml': 'PAY.HOURS: { layout: hours }',
  'jobs/hours.yaml': job(
    '{ columns: { Staff no.: EMPLOYEE, Week: WEEK-END }, skipColumns: [Dept], zeroFill: [EMPLOYEE], dateOrder: dmy, decimalMark: comma, sheet: March }',
  ),
};
const CSV = 'Staff No.;Week;Rate;Dept\n17;01/02/77;1,250;4\n';
const sheet = (employee) => [
  [text('Staff no.'), text('Week'), text('Rate')],
  [number(employee), number('28189', 14), number('1.125')],
];
const BOOK = workbook({ February: sheet('2'), March: sheet('3') });

test("a watched folder reads its files by what the job's input says of them", async () => {
  const files = { ...FEED, 'jobs/hours.yaml': `${FEED['jobs/hours.yaml']}  - { name: OFF, queue: stop }\n` };
  const site = await scheduledSite(['job: HOURS, watch: { folder: in, settle: 0.1s }'], '', {
    ...files,
    'in/1.dat': CSV,
    'in/2.xlsx': BOOK,
  });
  expect((await site.command(['serve', '--port', '0'])).status).toBe(0);
  expect(await site.records('PAY.HOURS')).toEqual(['00170201771250', '00030305771125']);
});

test('a watched file is taken once it has settled, however often the schedules are read meanwhile', async () => {
  const site = await scheduledSite(['job: HOURS, watch: { folder: in, settle: 1.5s }'], '', {
    ...FEED,
    'in/1.dat': CSV,
  });
  await startServer(site, { scheduler: true, users: {} });
  await until(() => {
    utimesSync(join(site.root, 'schedules.yaml'), new Date(), new Date());
    return site.statuses()[0] === 'succeeded';
  });
  expect(await site.records('PAY.HOURS')).toEqual(['00170201771250']);
});

test("the API takes a workbook's sheet, and an option overrules the input", async () => {
  const site = await newSite(FEED);
  const clerk = await (await startServer(site)).as('CLERK');
  const check = async (query, body) => (await clerk.post(`/api/jobs/HOURS/check?${query}`, body)).json;
  const cards = async (query, body) => (await check(query, body)).cards.map((card) => card.text);

  expect(await cards('name=a.xlsx&sheet=February', BOOK)).toEqual(['00020305771125']);
  expect(await cards('name=a.csv&dateOrder=mdy', CSV)).toEqual(['00170102771250']);
  // Rejected cards come back with commas and points, whatever the feed has.
  expect(await cards('name=a.csv', 'EMPLOYEE,RATE\nA,0.500\nB,1.250\n')).toEqual(['A         0500', 'B         1250']);
  expect((await check('name=a.csv', 'EMPLOYEE,RATE\nB,1.250\n')).problems[0].code).toBe('AMBIGUOUS_NUMBER');
  const faulty = workbook({ March: sheet('123456') });
  expect((await check('name=a.xlsx', faulty)).problems[0].at).toEqual({
    file: 'a.xlsx',
    line: 2,
    sheet: { name: 'March', column: 'A' },
  });

  const template = await clerk.get('/api/jobs/HOURS/template?as=xlsx');
  expect(template.headers.get('content-disposition')).toContain('HOURS.xlsx');
  expect(await check('name=HOURS.xlsx', template.bytes)).toMatchObject({ count: 0, problems: [] });
  await site.command(['deck', 'template', 'HOURS', 'blank.xlsx']);
  expect(readFileSync(join(site.root, 'blank.xlsx'))).toEqual(template.bytes);
});

test('a field that an input names for its feed must be in the layout', async () => {
  const site = await newSite({ ...FEED, 'jobs/hours.yaml': job('{ columns: { Who: EMPLOYE } }') });
  const { status, stdout, stderr } = await site.command(['check', 'HOURS']);
  expect(status).toBe(1);
  expect(stdout + stderr).toMatch(/hours\.yaml:4.*has no field EMPLOYE\n.*Did you mean EMPLOYEE/s);
});

test('the API takes a deck for a JCL job, but no symbols from a submitter', async () => {
  const site = await newSite({
    'jobs/keep.jcl': `//KEEP JOB
//COPY EXEC PGM=IEBGENER
//SYSPRINT DD SYSOUT=*
//SYSIN DD DUMMY
//SYSUT2 DD DSN=PAY.CARDS,DISP=(NEW,CATLG)
//SYSUT1 DD *
/*
`,
    'jobs/none.jcl': '//NONE JOB\n//S EXEC PGM=IEFBR14\n',
  });
  const clerk = await (await startServer(site)).as('CLERK');
  const handIn = (name, more = '') => clerk.post(`/api/jobs/${name}/decks?name=a.txt${more}`, 'ONE CARD\n');

  expect((await clerk.get('/api/jobs')).json.find(({ name }) => name === 'KEEP').inputs).toEqual(['SYSUT1']);
  expect((await handIn('KEEP', '&params={"A":"B"}')).status).toBe(403);
  expect((await handIn('NONE')).text).toContain('NONE takes no deck');
  expect((await clerk.get('/api/jobs/KEEP/template')).text).toContain('NO_LAYOUT');
  expect((await handIn('KEEP')).json.receipt).toBe('DECK00001');
  await site.command(['run', 'KEEP']);
  expect((await site.records('PAY.CARDS')).map((card) => card.trimEnd())).toEqual(['ONE CARD']);
});

test("a run's rejects as a workbook are the same cards as its rejects as CSV", async () => {
  const site = await newSite();
  const deck = join(import.meta.dirname, '../../fixtures/fleet/1977-03-01.txt');
  await site.command(['run', 'EMIJ01', '--in', `CARDS=${deck}`, '--date', '1977-03-01']);
  const read = async (name) => {
    await site.command(['deck', 'rejects', '1', name]);
    const { status, stdout, stderr } = await site.command([
      'convert',
      name,
      '--layout',
      'fleet/transaction',
      '--to',
      'text',
      '--set-aside',
      `${name}.bad`,
    ]);
    return { status, stdout, faults: stderr.match(/: [A-Z_]+: .*/g) };
  };
  const csv = await read('rejects.csv');
  expect(csv.stdout).toMatch(/\d/);
  expect(await read('rejects.xlsx')).toEqual(csv);
});
