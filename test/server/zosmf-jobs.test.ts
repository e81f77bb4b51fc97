import { expect, test } from 'vitest';
import { auditEntries } from '../../src/access/audit-log.js';
import { actingAs } from '../../src/common/actor.js';
import { startRun } from '../../src/runner/run/start-run.js';
import { returnCode } from '../../src/server/zosmf/job-documents.js';
import { idcams, jclSite, printing, writing } from '../support/jcl.js';
import { basicClient, startServer, USERS } from '../support/server.js';
import { toySite, until } from '../support/toy-site.js';

const J = '/zosmf/restjobs/jobs';
const NOTHING = '//S1 EXEC PGM=IEFBR14\n';

/** Hands a job in, waits for its end, and gives its document with its `log`. */
async function finished(server, api, jcl) {
  const { json, text } = await api.put(J, jcl);
  if (!json.jobid) throw new Error(text);
  return ended(server, api, json);
}

async function ended(server, api, { jobname, jobid }) {
  const path = `${J}/${jobname}/${jobid}`;
  await until(async () => (await api.get(path)).json.status === 'OUTPUT');
  const all = basicClient(server);
  const files = (await all.get(`${path}/files`)).json;
  const texts = await Promise.all(files.map(async ({ id }) => (await all.get(`${path}/files/${id}/records`)).text));
  return { ...(await api.get(`${path}?step-data=Y`)).json, path, files, output: texts.join('') };
}

test.each([
  ['held', null, [], null],
  ['running', null, [{ rc: 0, abend: null }], null],
  ['succeeded', 4, [{ rc: 4, abend: null }], 'CC 0004'],
  ['failed', 12, [{ rc: 12, abend: null }], 'CC 0012'],
  ['failed', null, [], 'JCL ERROR'],
  ['failed', 0, [{ rc: 0, abend: null }], 'SYS FAIL'],
  ['abended', 0, [{ rc: 0, abend: null }], 'SYS FAIL'],
  ['abended', null, [{ rc: null, abend: 'S0C7' }], 'ABEND S0C7'],
  ['cancelled', null, [{ rc: null, abend: 'S222' }], 'CANCELED'],
  ['interrupted', 0, [{ rc: 0, abend: null }], 'SYS FAIL'],
  ['backed-out', 0, [{ rc: 0, abend: null }], 'SYS FAIL'],
])('a run that is %s with code %s has its return code in the words of JES', (status, rc, steps, expected) => {
  expect(returnCode(status, rc, steps)).toBe(expected);
});

test('a job shows its steps, its spool by step and DD, a range of lines and its own text', async () => {
  const server = await startServer(await jclSite(), { scheduler: true });
  const api = basicClient(server);
  const jcl = `//SHOW JOB\n//P PROC\n${printing('INNER', '*\nA\nB\nC\nD')}// PEND\n//OUTER EXEC P\n${printing('BAD', 'DSN=NO.SUCH,DISP=SHR')}`;
  const job = await finished(server, api, jcl);

  expect(job).toMatchObject({ retcode: 'JCL ERROR', owner: 'OPER', url: `${server.address}${J}/SHOW/JOB00001` });
  expect(job['step-data']).toMatchObject([
    { 'step-name': 'OUTER', 'proc-step-name': 'INNER', 'program-name': 'IEBGENER', completion: 'CC 0000' },
    { 'step-name': 'BAD', completion: 'JCL ERROR' },
  ]);
  expect(job.files[0]).toMatchObject({ id: 2, ddname: 'JESMSGLG', stepname: 'JES2' });
  const file = job.files.find(({ ddname }) => ddname === 'SYSUT2');
  expect(file).toMatchObject({ stepname: 'OUTER', procstep: 'INNER', 'record-count': 4, 'byte-count': 8 });
  const ranges = { '1-2': 'B\nC\n', '2-0': 'C\nD\n', '0,1': 'A\n', '-1': 'D\n', '3-9': 'D\n', '9,1': '' };
  for (const [range, lines] of Object.entries(ranges))
    expect((await api.get(`${job.path}/files/${file.id}/records`, { 'x-ibm-record-range': range })).text).toBe(lines);
  expect((await api.get(`${job.path}/files/2/records`, { 'x-ibm-record-range': '3-1' })).status).toBe(400);
  expect((await api.get(`${job.path}/files/JCL/records`)).text).toBe(jcl);
  expect((await api.get(`${job.path}/files/999/records`)).status).toBe(404);
  expect((await finished(server, api, '//BAD JOB\n//S1 EXEC PGM=IEFBR14,NOSUCH=1\n')).retcode).toBe('JCL ERROR');
});

test('jobs are listed by owner, prefix and status, and only within the access of whoever asks', async () => {
  const users = { ...USERS, PAYOP: { roles: ['operator'], may: ['JOB PAY* READ'] } };
  const server = await startServer(await jclSite(), { users });
  const [oper, payop] = [basicClient(server), basicClient(server, 'PAYOP')];
  await oper.put(J, ['PAY1', 'PAY22', 'LEDGER'].map((name) => `//${name} JOB\n${NOTHING}`).join(''));
  await oper.put(`${J}/PAY1/JOB00001`, { request: 'cancel' });
  const names = async (api, query) => (await api.get(`${J}?${query}`)).json.map(({ jobname }) => jobname);

  expect(await names(oper, '')).toEqual(['LEDGER', 'PAY22', 'PAY1']);
  expect(await names(oper, 'prefix=pay?')).toEqual(['PAY1']);
  expect(await names(oper, 'prefix=PAY_')).toEqual([]);
  expect(await names(oper, 'status=input&max-jobs=1')).toEqual(['LEDGER']);
  expect(await names(oper, 'jobid=JOB99999999999')).toEqual([]);
  expect(await names(payop, '')).toEqual([]);
  expect(await names(payop, 'owner=*')).toEqual(['PAY22', 'PAY1']);
  expect((await payop.put(`${J}/PAY22/JOB00002`, { request: 'hold' })).status).toBe(403);
  for (const reference of ['LEDGER/JOB00003', 'LEDGER/JOB00009', 'PAY1/JOB00003']) {
    const message = `No job found for reference: '${reference.replace('/', '(')})'`;
    expect(await payop.get(`${J}/${reference}`)).toMatchObject({ status: 400, json: { reason: 10, message } });
  }
});

test('what cannot be done is refused by name, and nothing is queued', async () => {
  const users = { ...USERS, PAYOP: { roles: ['operator'], may: ['JOB PAY* UPDATE', 'DATASET * UPDATE'] } };
  const server = await startServer(await jclSite(), { users });
  const [api, job] = [basicClient(server), `//PAY JOB\n${NOTHING}`];
  const refusals = [
    [await api.put(J, ''), 400, 'no JOB statement'],
    [await api.put(J, Buffer.from([0x61, 0x61, 0xd1, 0xd6, 0xc2, 0, 1])), 400, 'no JOB statement'],
    [await api.put(J, job, { 'x-ibm-intrdr-mode': 'BINARY' }), 400, 'BINARY mode'],
    [await api.put(J, job, { 'x-ibm-notification-url': server.address }), 400, 'not supported'],
    [await api.put(J, job, { 'x-ibm-jcl-symbol-much2long9': '1' }), 400, 'cannot name a symbol'],
    [await api.put(J, { file: 'jobs/pay.jcl' }), 400, 'not supported'],
    [await api.put(J, { file: "//'NO.SUCH(JOB)'" }), 404, 'does not exist'],
    [await basicClient(server, 'PAYOP').put(J, job), 403, 'UPDATE access to the JOB *'],
  ];
  for (const [answer, status, words] of refusals)
    expect(answer).toMatchObject({ status, json: { message: expect.stringContaining(words) } });
  expect((await api.get(`${J}?owner=*`)).json).toEqual([]);

  await api.put(J, job);
  expect((await api.put(`${J}/PAY/JOB00001`, { class: 'B' })).status).toBe(400);
  expect((await api.put(`${J}/PAY/JOB00001`, { request: 'release' })).status).toBe(409);
  expect((await api.delete(`${J}/PAY/JOB00001`)).status).toBe(409);
  expect((await api.get(`${J}/PAY/JOB00001`)).json.status).toBe('INPUT');
});

test("a job is listed in the class that the site's rule for it gives", async () => {
  const site = await toySite({ 'schedules.yaml': 'classes: { B: 0 }\njobs: { LOOK: { class: B } }' });
  const server = await startServer(site, { scheduler: true });
  await until(() => server.service.lastTick);
  await (await server.as('OPER')).post('/api/jobs/LOOK/runs', {});
  expect((await basicClient(server).get(J)).json).toMatchObject([{ jobname: 'LOOK', status: 'INPUT', class: 'B' }]);
});

test("JCL keeps to its sender's data sets, even those that it names only as it runs", async () => {
  const site = await jclSite();
  const secrets = { 'HR.PAY': 'SALARY 9000', 'HR.LIB(SECRET)': '//* SALARY 9000', 'REF.RATES': 'RATE 5' };
  for (const [name, line] of Object.entries(secrets)) await site.load(name, [line], { format: { lrecl: 80 } });
  const may = ['JOB * UPDATE', 'REPORT * READ', 'DATASET DEV.* UPDATE', 'DATASET REF.* READ'];
  const server = await startServer(site, { scheduler: true, users: { ...USERS, DEV: { roles: ['operator'], may } } });
  const dev = basicClient(server, 'DEV');
  const run = (steps) => finished(server, dev, `//MINE JOB\n${steps}`);
  const commanding = (command) =>
    `${writing('CARDS', 'DSN=&&CARDS,DISP=(NEW,PASS)', command)}//DO EXEC PGM=IDCAMS\n//SYSIN DD DSN=&&CARDS,DISP=OLD\n`;

  const named = {
    'READ access to HR.PAY': printing('S1', 'DSN=HR.PAY,DISP=SHR'),
    'UPDATE access to REF.RATES': writing('S1', 'DSN=REF.RATES,DISP=SHR', 'RATE 0'),
    'UPDATE access to HR.PAY': idcams('S1', ' DELETE HR.PAY'),
  };
  for (const [lacking, steps] of Object.entries(named))
    expect(await dev.put(J, `//MINE JOB\n${steps}`)).toMatchObject({
      status: 403,
      json: { message: expect.stringContaining(lacking) },
    });
  expect(await auditEntries(server.catalog.db, { user: 'DEV', result: 'denied' }, 9)).toHaveLength(3);

  const inner = `//INNER JOB\n${printing('S1', 'DSN=HR.PAY,DISP=SHR')}`;
  const [allowed, deleting, ...reading] = await Promise.all([
    run(printing('S1', 'DSN=REF.RATES,DISP=SHR') + writing('S2', 'DSN=DEV.OUT,DISP=(NEW,CATLG)', 'MINE')),
    run(commanding(' DELETE REF.RATES')),
    run(commanding(' PRINT INDATASET(HR.PAY) CHARACTER')),
    run(`// JCLLIB ORDER=HR.LIB\n// INCLUDE MEMBER=SECRET\n${NOTHING}`),
    run(`//S1 EXEC PGM=IEBGENER\n//SYSUT2 DD SYSOUT=(A,INTRDR)\n//SYSUT1 DD DATA\n${inner}/*\n`),
  ]);
  const [followOn] = (await dev.get(`${J}?owner=*&prefix=INNER`)).json;
  reading.push(await ended(server, dev, followOn));

  expect(allowed).toMatchObject({ retcode: 'CC 0000', output: expect.stringContaining('RATE 5') });
  expect(deleting).toMatchObject({ retcode: 'ABEND S913', output: expect.stringContaining('access to REF.RATES') });
  expect(reading.map(({ retcode }) => retcode)).toEqual(['CC 0012', 'JCL ERROR', 'CC 0000', 'JCL ERROR']);
  expect(reading.map(({ output }) => output).join()).not.toContain('SALARY');
  expect(await site.lines('REF.RATES')).toEqual(['RATE 5']);
});

test('a report needs its own entry, and nobody releases a run that would take their own deck', async () => {
  const site = await toySite();
  await site.run('NIGHT', { cards: ['AAAA0001'] });
  const users = {
    ...USERS,
    BOTH: { roles: ['operator', 'submitter'], may: ['JOB * UPDATE', 'REPORT NIGHT.LIST READ'] },
  };
  const server = await startServer(site, { users });
  const [both, oper] = [basicClient(server, 'BOTH'), basicClient(server)];
  const files = `${J}/NIGHT/JOB00001/files`;
  expect((await both.get(files)).json.map(({ ddname }) => ddname)).toEqual(['JESMSGLG', 'LIST']);
  const { id } = (await oper.get(files)).json.find(({ ddname }) => ddname === 'SAID');
  expect((await both.get(`${files}/${id}/records`)).status).toBe(404);

  await actingAs({ user: 'BOTH' }, () => site.submit('NIGHT', site.deck(['BBBB0002'])));
  const run = await site.open((session) => startRun(session, { job: 'NIGHT', queue: { held: 'to be checked' } }));
  expect(await both.put(`${J}/NIGHT/${run}`, { request: 'release' })).toMatchObject({
    status: 403,
    json: { message: expect.stringContaining('which you handed in') },
  });
  expect((await oper.put(`${J}/NIGHT/${run}`, { request: 'release' })).status).toBe(200);
});
