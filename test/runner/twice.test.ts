import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasTool } from '../support/command.js';
import { endings, fixed, idcams, jclSite, writing } from '../support/jcl.js';

const SETTINGS = `jcl:
  programs:
    FLAKY: { run: [sh, -c, 'test -f "$0" || kill -9 $$', ./mended], effects: catalog }
    SEND: { run: [sh, -c, 'printf sent >> "$0"; kill -9 $$', ./bank.txt] }`;
const FLAKY = '//LAST EXEC PGM=FLAKY\n';
const POST = writing('POST', 'DSN=A.LOG,DISP=(MOD,CATLG)', 'ENTRY');

async function shop(files = {}) {
  const site = await jclSite({ 'jobstream.yaml': SETTINGS, 'bank.txt': '', ...files });
  return {
    ...site,
    sent: () => readFileSync(join(site.root, 'bank.txt'), 'utf8'),
    job: (...steps) => site.write({ 'jobs/j.yaml': `job: J\nsteps: [${steps.map((each) => `{ ${each} }`)}]` }),
  };
}

const send = (name) => `name: ${name}, program: SEND`;
const NOTE = 'name: NOTE, message: hello';

test('an outside step that has been both renamed and moved is not repeated unasked', async () => {
  const site = await shop();
  site.job(send('BANK'));
  await site.run('J');

  site.job(NOTE, send('BANK2'));
  await expect(site.restart('1')).rejects.toThrow('BANK2, if it is the step that was BANK, acts outside');
  await expect(site.restart('1', { skip: ['BANK2'], repeat: ['BANK2'] })).rejects.toThrow('both repeated and skipped');
  site.job(send('MAIL'), send('BANK2'));
  await expect(site.restart('1')).rejects.toThrow('could now be any of MAIL and BANK2');
  expect(site.sent()).toBe('sent');
});

test('JCL steps with one name, or with none, are not taken for each other after an edit', async () => {
  for (const name of ['S', '']) {
    const site = await shop();
    const steps = `//${name} EXEC PGM=SEND\n`.repeat(2);
    await site.jcl(steps);
    site.write({ 'jobs/TEST.jcl': `//TEST JOB\n//NEW EXEC PGM=IEFBR14\n${steps}` });

    await expect(site.restart('1')).rejects.toThrow(name ? 'cannot go on unasked' : 'could now be any of #2 and #3');
    expect(site.sent()).toBe('sent');
  }
});

test('the word to skip a step does not pass to the one that takes its place', async () => {
  const site = await shop();
  const last = 'name: LAST, program: FLAKY';
  site.job(NOTE, send('BANK'), last);
  await site.run('J');
  await site.restart('1', { skip: ['BANK'] });

  site.job(NOTE, send('MAIL'), last);
  await expect(site.restart('1', { from: 'NOTE' })).rejects.toMatchObject({ code: 'OUTSIDE_STEP' });
});

test('a failed command that has changed a file which it names does not count as mended', async () => {
  const site = await shop();
  site.job(`name: BANK, run: [sh, -c, 'printf sent >> "$0"; exit 8', ./bank.txt]`);
  await site.run('J');

  await expect(site.restart('1')).rejects.toMatchObject({ code: 'OUTSIDE_STEP' });
});

test.each([
  ['outside', 'printf sent >> "$1"', false],
  ['undeclared', 'printf sent >> "$1"', false],
  ['catalog', 'echo other', true],
])('a replay goes by what the job says today of an edited command (%s)', async (today, script, isPerformed) => {
  const site = await shop({ 'programs/do.sh': 'true' });
  const step = 'name: DO, run: [sh, ./programs/do.sh, ./bank.txt]';
  site.job(`${step}, effects: catalog`);
  await site.run('J');
  site.job(today === 'undeclared' ? step : `${step}, effects: ${today}`);
  site.write({ 'programs/do.sh': script });

  expect(await site.json(['replay', '1'])).toMatchObject({
    differs: isPerformed,
    notPerformed: isPerformed ? [] : [{ step: 'DO' }],
  });
  expect(site.sent()).toBe('');
});

test.skipIf(!hasTool('cobc'))('a trial leaves out COBOL that deletes a file by its path', async () => {
  const source = `IDENTIFICATION DIVISION.
PROGRAM-ID. TIDY.
DATA DIVISION.
LINKAGE SECTION.
01 PARM. 05 FILLER PIC XX. 05 PATH PIC X(100).
PROCEDURE DIVISION USING PARM.
    CALL 'CBL_DELETE_FILE' USING PATH
    GOBACK.`;
  const site = await shop({ 'programs/TIDY.cbl': fixed(source) });
  site.job(`name: TIDY, parm: ${site.root}/bank.txt`);

  expect(endings(await site.run('J', { trial: true }))).toBe('-');
  expect(existsSync(join(site.root, 'bank.txt'))).toBe(true);
});

test("a restart does not start the later jobs of the run's file again", async () => {
  const site = await shop();
  await site.jcl(`${FLAKY}//NEXT JOB\n${POST}`);
  site.write({ mended: '' });

  expect(await site.restart('1')).toMatchObject({ status: 'succeeded', followOns: [{ job: 'NEXT' }] });
  expect(await site.lines('A.LOG')).toEqual(['ENTRY']);
});

test('a job is not written to the internal reader twice unasked', async () => {
  const site = await shop();
  const hand = `//HAND EXEC PGM=IEBGENER\n//SYSUT2 DD SYSOUT=(,INTRDR)\n//SYSUT1 DD DATA,DLM=ZZ\n//NEXT JOB\n${POST}ZZ\n`;
  await site.jcl(`//FIRST EXEC PGM=IEFBR14\n${hand}${FLAKY}`);
  site.write({ mended: '' });

  await expect(site.run('TEST')).rejects.toMatchObject({ code: 'RUN_HALFWAY' });
  await expect(site.restart('1', { from: 'FIRST' })).rejects.toMatchObject({ code: 'OUTSIDE_STEP' });
  expect(await site.restart('1', { from: 'FIRST', skip: ['HAND'] })).toMatchObject({ status: 'succeeded' });
  expect(await site.lines('A.LOG')).toEqual(['ENTRY']);
});

const define = (more = '') => ` DEFINE CLUSTER (NAME(A.LOG) NONINDEXED -\n RECORDSIZE(80 80) ${more})\n SET MAXCC=0\n`;
const repro = (more = '', before = '') =>
  idcams('LOAD', `${before} REPRO IFILE(IN) ODS(A.LOG) ${more}`, '//IN DD *\nENTRY\n');
const allocate = (disposition) =>
  `//${disposition} EXEC PGM=IEFBR14\n//D DD DSN=A.LOG,DISP=(MOD,${disposition}),LRECL=80\n`;

test.each([
  ['allocates a log if need be and adds to it', '', allocate('CATLG') + POST, true],
  ['defines a cluster if need be and loads it', '', idcams('D', define()) + repro(), true],
  ['does both in one step', '', repro('', define()), true],
  ['adds to an empty reusable cluster', idcams('D', define('REUSE')), repro(), true],
  ['reloads a reusable cluster', idcams('D', define('REUSE')), repro('REUSE'), false],
  ['first deletes the log, which is not there', '', allocate('DELETE') + allocate('CATLG') + POST, false],
  ['first deletes the cluster, which is not there', '', idcams('D', ` DELETE A.LOG\n${define()}`) + repro(), false],
])('a rerun never posts twice after the first night of a job that %s', async (_, before, steps, isBarred) => {
  const site = await shop();
  if (before) await site.ends(before, '0');
  await site.jcl(steps + FLAKY);

  expect(
    await site.run('TEST').then(
      () => undefined,
      ({ code }) => code,
    ),
  ).toBe(isBarred ? 'RUN_HALFWAY' : undefined);
  expect(await site.lines('A.LOG')).toEqual(['ENTRY']);
});

test("an outside step that takes the step's process with it bars a fresh run", async () => {
  const site = await shop();
  site.job(`name: BANK, run: [sh, -c, 'trap "kill 0" EXIT; printf sent >> "$0"', ./bank.txt]`);
  await site.run('J');

  await expect(site.run('J')).rejects.toMatchObject({ code: 'RUN_HALFWAY' });
});

test('a restart gives up what a skipped step wrote only on an override, and names it', async () => {
  const site = await shop();
  site.job(NOTE, "name: BANK, run: [sh, -c, 'echo OK > $DD_R'], lines: true, files: { R: A.RECEIPT }");
  await site.run('J');
  await expect(site.restart('1', { force: 'again', skip: ['BANK'] })).rejects.toThrow('take back A.RECEIPT@1');
  await site.restart('1', { force: 'again', skip: ['BANK'], override: 'not needed' });

  expect(site.notices.join()).toContain('Nothing will take the place of A.RECEIPT@1');
});
