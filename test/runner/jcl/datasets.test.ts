import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { verifySite } from '../../../src/catalog/files/verify.js';
import { findRun } from '../../../src/catalog/queries/runs.js';
import { stampFor } from '../../../src/runner/history/print-run.js';
import { replayRun } from '../../../src/runner/history/replay.js';
import { loadRun } from '../../../src/runner/history/run-record.js';
import { summaryOf } from '../../../src/runner/history/summarize.js';
import { queueJcl } from '../../../src/runner/jobs/internal-reader.js';
import { backOut } from '../../../src/runner/repair/backout.js';
import { endings, idcams, jclSite, printing, writing } from '../../support/jcl.js';

const NEW = 'DISP=(NEW,CATLG)';
const nothing = (step, ...dds) =>
  `//${step} EXEC PGM=IEFBR14\n${dds.map((dd, index) => `//D${index} DD ${dd}\n`).join('')}`;
const onRun = (site, work, run) => site.open(async (session) => work(session, await findRun(session.catalog.db, run)));

/** Writes a line to each of its DDs, and then ends with its PARM, or is killed if that is KILL. */
const SCRIPT = `jcl:
  programs:
    WRITER:
      lines: true
      run: [sh, -c, 'for dd in $(env | grep ^DD_ | cut -d= -f2); do echo NEW > $dd; done; [ $0 = KILL ] && kill -9 $$; exit $0']`;

test('DISP has its defaults, MOD appends or creates, OLD and SHR overwrite, and what is only passed goes', async () => {
  const site = await jclSite();
  const run = await site.ends(
    nothing(
      'A',
      'DSN=T.NONE',
      'DSN=T.NEW,DISP=NEW',
      'DSN=T.KEEP,DISP=(,KEEP)',
      'DSN=T.LEFT,DISP=(,PASS)',
      'DSN=T.ABSENT,DISP=(MOD,DELETE)',
    ) +
      writing('B', 'DSN=T.MOD,DISP=(MOD,CATLG)', 'ONE') +
      writing('C', 'DSN=T.MOD,DISP=MOD', 'TWO') +
      writing('D', 'DSN=T.KEEP,DISP=OLD', 'OLD') +
      writing('E', 'DSN=T.KEEP,DISP=SHR', 'SHR') +
      writing('F', 'DSN=T.TAKEN,DISP=(NEW,PASS)', 'PASSED') +
      writing('G', 'DSN=&&TEMP,DISP=(NEW,CATLG)', 'TEMP') +
      printing('H', 'DSN=T.TAKEN,DISP=(OLD,CATLG)\n// DD DSN=&&TEMP,DISP=SHR\n// DD DUMMY\n// DD DSN=T.MOD,DISP=SHR') +
      writing('I', 'DSN=NULLFILE,DISP=(NEW,CATLG)', 'LOST') +
      nothing('J', `DSN=T.SHORT,${NEW},RECFM=FB,LRECL=3`, `DSN=T.GONE,${NEW}`) +
      printing('K', 'DUMMY\n// DD DSN=T.GONE,DISP=(OLD,DELETE)') +
      writing('L', `DSN=T.LIKE,${NEW},DCB=T.SHORT`, 'ABCDE', '//SYSIN DD *', ' GENERATE\n RECORD FIELD=(3,2,,1)') +
      nothing('M', 'DSN=T.SHORT,DISP=(MOD,DELETE),RECFM=U'),
    '0 0 0 0 0 0 0 0 0 0 0 0 0',
  );
  expect(await site.names()).toEqual(['T.KEEP', 'T.LIKE', 'T.MOD', 'T.TAKEN']);
  expect([await site.lines('T.MOD'), await site.lines('T.KEEP'), await site.lines('T.TAKEN')]).toEqual([
    ['ONE', 'TWO'],
    ['SHR'],
    ['PASSED'],
  ]);
  expect(await site.records('T.LIKE')).toEqual(['BCD']);
  expect(run.report('H.SYSUT2')).toBe('PASSED\nTEMP\n');
  expect(run.log).toContain('2 //A EXEC PGM=IEFBR14');
  expect((await onRun(site, replayRun, run.run)).identical).toBe(true);
  expect((await site.open(({ catalog }) => verifySite(catalog))).findings).toEqual([]);
});

test('the third DISP applies to an abend only, which leaves existing data sets as they were', async () => {
  const site = await jclSite({ 'jobstream.yaml': SCRIPT });
  const run = await site.ends(
    `${writing('A', `DSN=T.OLD,${NEW}`, 'OLD')}//B EXEC PGM=WRITER,PARM=16
//D DD DSN=T.RC16,DISP=(NEW,CATLG,DELETE)
//C EXEC PGM=WRITER,PARM=16,ABDISPCC=(8,GE)
//D DD DSN=T.ABDISP,DISP=(NEW,CATLG,DELETE)
//D EXEC PGM=WRITER,PARM=KILL
//OLD DD DSN=T.OLD,DISP=OLD
//GONE DD DSN=T.GONE,DISP=(NEW,CATLG,DELETE)
//SAME DD DSN=T.PARTIAL,DISP=(NEW,CATLG)
//PASS DD DSN=T.PASSED,DISP=(NEW,PASS)
${nothing('E', `DSN=T.SKIPPED,${NEW}`, 'DSN=T.OLD,DISP=(OLD,DELETE)')}//F EXEC PGM=IEFBR14,COND=EVEN
//D DD DSN=T.PASSED,DISP=(OLD,CATLG)`,
    '0 16 16 SEC6 - JCL',
  );
  expect(run.status).toBe('abended');
  expect(await site.names()).toEqual(['T.OLD', 'T.PARTIAL', 'T.RC16']);
  expect([await site.lines('T.OLD'), await site.lines('T.PARTIAL')]).toEqual([['OLD'], ['NEW']]);
  expect((await site.json(['dataset', 'list', 'T.PARTIAL']))[0].attributes).toMatchObject({ partial: true });
});

test('NEW on a cataloged name, or OLD on a missing one, is a JCL error at that step, and a syntax error is one before any', async () => {
  const site = await jclSite();
  const run = await site.ends(
    nothing('A', `DSN=T.A,${NEW}`) + nothing('B', `DSN=T.B,${NEW}`, `DSN=T.A,${NEW}`) + nothing('C'),
    '0 JCL -',
  );
  expect([run.status, run.message]).toEqual(['failed', expect.stringContaining('jobs/TEST.jcl:6:9: DATASET_EXISTS')]);
  await site.ends(nothing('A', 'DSN=T.B,DISP=OLD'), 'JCL');
  await site.ends(nothing('A', `DSN=T.B(+1),${NEW}`), 'JCL');
  await expect(site.jcl(nothing('A', `DSN=T.C,${NEW}`) + nothing('B', 'DSN=T.D,DISP=NO'))).rejects.toThrow(
    'JCL_SYNTAX',
  );
  expect(await site.names()).toEqual(['T.A']);
});

test('relative generations hold for the whole job, the base name reads them all, and LIMIT drops old ones', async () => {
  const site = await jclSite();
  const define = idcams('DEF', ' DEF GDG(NAME(T.G) LIMIT(3))\n DEF GDG(NAME(T.E) LIMIT(1) EMPTY FIFO)');
  await site.ends(
    define + writing('A', `DSN=T.G(+1),${NEW}`, 'G1') + writing('B', `DSN=T.G(+2),${NEW}`, 'G2'),
    '0 0 0',
  );
  const run = await site.ends(
    writing('A', `DSN=T.G(+1),${NEW}`, 'G3') +
      printing('B', 'DSN=T.G(+1),DISP=SHR\n// DD DSN=T.G(0),DISP=SHR\n// DD DSN=T.G(-1),DISP=SHR') +
      writing('C', `DSN=T.G(+2),${NEW}`, 'G4') +
      printing('D', 'DSN=T.G,DISP=SHR') +
      printing('E', 'DSN=T.G,DISP=SHR,GDGORDER=FIFO\n// DD DSN=T.G.G0003V00,DISP=SHR') +
      idcams('F', ' ALTER T.E LIMIT(2)') +
      nothing('G', `DSN=T.E(+1),${NEW}`, `DSN=T.E(+2),${NEW}`, `DSN=T.E(+3),${NEW}`),
    '0 0 0 0 0 0 0',
  );
  expect(['B', 'D', 'E'].map((step) => run.report(`${step}.SYSUT2`))).toEqual([
    'G3\nG2\nG1\n',
    'G4\nG3\nG2\n',
    'G2\nG3\nG4\nG3\n',
  ]);
  expect(await site.names()).toEqual(['T.E#3', 'T.E(*)', 'T.G#2', 'T.G#3', 'T.G#4', 'T.G(*)']);

  const fifo = await site.ends(
    idcams('DEF', ' DEF GDG(NAME(T.F) LIMIT(2) FIFO)') +
      writing('A', `DSN=T.F(+1),${NEW}`, 'F1') +
      writing('B', `DSN=T.F(+2),${NEW}`, 'F2') +
      printing('C', 'DSN=T.F,DISP=SHR') +
      idcams('D', ' DELETE T.F FORCE'),
    '0 0 0 0 0',
  );
  expect(fifo.report('C.SYSUT2')).toBe('F1\nF2\n');

  const byStep = await site.ends(
    `//TEST JOB GDGBIAS=STEP\n${writing('A', `DSN=T.G(+1),${NEW}`, 'G5')}${printing('B', 'DSN=T.G(0),DISP=SHR')}`,
    '0 0',
  );
  expect(byStep.report('B.SYSUT2')).toBe('G5\n');
  await onRun(site, backOut, byStep.run);
  await onRun(site, backOut, run.run);
  expect(await site.names()).toEqual(['T.E(*)', 'T.G#1', 'T.G#2', 'T.G(*)']);
});

test('a restart keeps generation numbers, codes and temporaries, and brings back what later steps deleted', async () => {
  const site = await jclSite();
  const job = `${idcams('DEF', ' DEF GDG(NAME(T.G) LIMIT(3))\n SET MAXCC=4')}${writing('A', `DSN=T.G(+1),${NEW}`, 'G1')}${writing('B', 'DSN=&&T,DISP=(,PASS)', 'TEMP')}//C EXEC PGM=LATER
//SYSUT1 DD DSN=T.G(+1),DISP=SHR
// DD DSN=&&T,DISP=(OLD,DELETE)
//SYSUT2 DD DSN=T.G(+2),DISP=(NEW,CATLG)
${idcams('DEL', ' DELETE T.G.G0001V00')}//D EXEC PGM=IEFBR14,COND=(4,EQ,DEF)`;
  const run = await site.ends(job, '4 0 0 S806 - -');
  site.write({ 'jobstream.yaml': 'jcl: { programs: { LATER: IEBGENER } }' });
  expect(endings(await site.restart(run.run))).toBe('4 0 0 0 0 -');
  expect([await site.names(), await site.lines('T.G(0)')]).toEqual([
    ['T.G#2', 'T.G(*)'],
    ['G1', 'TEMP'],
  ]);
  await expect(site.restart(run.run, { from: 'C', force: 'again' })).rejects.toThrow('&&T is gone');
  expect(endings(await site.restart(run.run, { from: 'B', force: 'again' }))).toBe('4 0 0 0 0 -');
});

test("RESTART= is a new job: the failed run's (+1) is now (0), and what it made as NEW is in the way", async () => {
  const site = await jclSite();
  const steps = `${idcams('DEF', ' DEF GDG(NAME(T.G) LIMIT(3))')}${writing('A', `DSN=T.G(+1),${NEW}`, 'G1')}${printing('B', 'DSN=T.G(+1),DISP=SHR')}${nothing('C', `DSN=T.C,${NEW}`)}`;
  await site.ends(steps, '0 0 0 0');
  await site.ends(`//TEST JOB RESTART=B\n${steps}`, '- - JCL -');
  await site.ends(`//TEST JOB RESTART=C\n${steps}`, '- - - JCL');
});

test('JCL handed in as text is queued job by job, and TYPRUN=HOLD holds it', async () => {
  const site = await jclSite();
  const runs = await site.open(async (session) => {
    await expect(queueJcl(session, nothing('A'))).rejects.toThrow('no JOB statement');
    const numbers = await queueJcl(session, `//ONE JOB\n${nothing('A')}//TWO JOB TYPRUN=HOLD\n${nothing('A')}`);
    return Promise.all(numbers.map((number) => summaryOf(session.catalog.db, number)));
  });
  expect(runs.map(({ job, status }) => `${job} ${status}`)).toEqual(['ONE queued', 'TWO held']);
});

test('a high code fails the run but stops nothing, and a restart goes back to it', async () => {
  const site = await jclSite();
  const job = `${nothing('A')}${idcams('B', ' DELETE T.IN')}${nothing('B', 'DSN=T.OUT,DISP=(MOD,CATLG)')}`;
  const run = await site.ends(job, '0 8 0');
  expect([run.status, run.rc]).toEqual(['failed', 8]);
  expect((await site.ends(`//TEST JOB JOBRC=LASTRC\n${job}`, '0 8 0')).status).toBe('succeeded');
  await site.load('T.IN', ['A'], { format: { lrecl: 80 } });
  expect(endings(await site.restart(run.run))).toBe('0 0 0');
});

test('a trial sees its own changes and keeps none', async () => {
  const site = await jclSite();
  await site.load('T.IN', ['REAL'], { format: { lrecl: 80 } });
  const job =
    idcams('A', ' DELETE T.IN') + writing('B', `DSN=T.IN,${NEW}`, 'TRIAL') + printing('C', 'DSN=T.IN,DISP=SHR');
  const run = await site.ends(job, '0 0 0', { trial: true });
  expect([run.report('C.SYSUT2'), await site.lines('T.IN')]).toEqual(['TRIAL\n', ['REAL']]);
});

test('a folder imports as a library, and JCLLIB searches libraries in order', async () => {
  const site = await jclSite({
    'one/say.jcl': printing('S', 'DSN=LIB.TWO(&WHAT),DISP=SHR'),
    'two/SAY': '//S EXEC PGM=WRONG\n',
    'two/card.txt': 'A CARD\n',
  });
  for (const name of ['one', 'two'])
    expect((await site.command(['dataset', 'import', `LIB.${name}`, name])).status).toBe(0);
  const run = await site.ends(
    '// JCLLIB ORDER=(LIB.NONE,LIB.ONE,LIB.TWO)\n//A EXEC SAY,WHAT=CARD\n//B EXEC SAY,WHAT=NONE',
    '0 S013',
  );
  expect(run.report('A.S.SYSUT2')).toBe('A CARD\n');
  expect(run.log).toContain('XXSYSUT1 DD DSN=LIB.TWO(&WHAT),DISP=SHR');
});

test('the internal reader starts a job, and a site can skip a program, which is logged', async () => {
  const site = await jclSite({ 'jobstream.yaml': 'jcl: { programs: { SDSF: { skip: there is no CICS } } }' });
  const next = `//NEXT JOB\n${nothing('A', `DSN=T.NEXT,${NEW}`)}`;
  const run = await site.ends(
    `//A EXEC PGM=SDSF\n//B EXEC PGM=IEBGENER\n//SYSUT2 DD SYSOUT=(A,INTRDR)\n//SYSUT1 DD DATA\n${next}/*\n//C EXEC PGM=ADRDSSU`,
    '0 0 S806',
  );
  expect(run.log).toMatch(/SDSF was not run, as the site asks: there is no CICS.*ADRDSSU/s);
  expect(run.followOns.map(({ job, status }) => [job, status])).toEqual([['NEXT', 'succeeded']]);
  expect(await site.names()).toEqual(['T.NEXT']);
});

test('an executable gets its DDs as variables and its PARM as one argument, with no shell in between', async () => {
  const site = await jclSite({
    'programs/upper.sh': '#!/bin/sh\ntr a-z A-Z < "$DD_IN" > "$DD_OUT"\necho "$1 $DCB_IN $JOBSTREAM_DATE"\nexit 3\n',
  });
  chmodSync(join(site.root, 'programs/upper.sh'), 0o755);
  const run = await site.ends(`//A EXEC PGM=UPPER,PARM='$(id); *'\n//OUT DD DSN=T.OUT,${NEW}\n//IN DD *\nsmall`, '3');
  expect([run.report('SYSOUT'), await site.lines('T.OUT')]).toEqual(['$(id); * FB,80,latin1 1977-03-01\n', ['SMALL']]);
});

test('check on a folder says what runs as it is, and what is missing, most used first', async () => {
  const site = await jclSite({
    'old/GOOD': `//GOOD JOB\n${nothing('A')}`,
    'old/one.jcl': '//ONE JOB\n//A EXEC PGM=RARE\n//B EXEC PGM=COMMON\n//C EXEC NOPROC\n//X.D DD DUMMY\n',
    'old/deep/two.JCL': `//TWO JOB\n//A EXEC PGM=COMMON\n//D DD SUBSYS=X\n${idcams('B', ' EXPORT A.B')}`,
    'old/notes.txt': 'Not JCL',
  });
  const { ready, programs, procedures, features } = await site.json(['check', 'old']);
  const counts = (missing) => missing.map(({ name, uses }) => `${name} ${uses}`);
  expect([ready, counts(programs), counts(procedures), counts(features)]).toEqual([
    ['old/GOOD'],
    ['COMMON 2', 'RARE 1'],
    ['NOPROC 1'],
    ['IDCAMS EXPORT 1', 'SUBSYS on a DD statement 1'],
  ]);
});

test('EMIJ01 as JCL gives the same master as the YAML job', async () => {
  const masters = ['EMIJ01', 'EMIJ01.jcl'].map(async (job) => {
    const site = await jclSite();
    await site.load('FLEET.MASTER(+1)', [], { file: 'fixtures/fleet/opening-master.txt' });
    const run = await site.run(job, { inputs: { CARDS: 'fixtures/fleet/1977-03-01.txt' } });
    expect(run.status, run.log).toBe('succeeded');
    return [await site.records('FLEET.MASTER(0)'), run.report('EMIR03'), await site.records('FLEET.MASTER(-1)')];
  });
  const [yaml, jcl] = await Promise.all(masters);
  expect(jcl).toEqual(yaml);
  expect(jcl[0]).not.toEqual(jcl[2]);
});

test('the output of a run that failed before any step ran is stamped with no code', async () => {
  const site = await jclSite({ 'jobs/gone.jcl': '//GONE JOB\n//S EXEC PGM=IEFBR14\n//IN DD DSN=NOT.THERE,DISP=OLD\n' });
  await site.command(['run', 'GONE']);
  const record = await site.open(({ catalog }) => loadRun(catalog.db, 1));

  expect(record.run).toMatchObject({ status: 'failed', rc: null });
  expect(stampFor(record, record.spool)).toBe('THIS RUN STOPPED BEFORE ITS END');
});
