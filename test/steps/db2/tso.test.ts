import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasTool } from '../../support/command.js';
import { tso } from '../../support/db2.js';
import { jclSite, writing } from '../../support/jcl.js';

const INPUT = writing('MAKE', 'DSN=T.IN,DISP=(NEW,CATLG)', 'ONE', 'TWO');

test('TSO commands allocate, call a program, rename and delete', async () => {
  const site = await jclSite();
  const commands = ` PROFILE NOPREFIX
 ALLOC F(SYSUT1) DA(T.IN) SHR
 ALLOC F(SYSUT2) DA('T.COPY') NEW CATALOG -
   RECFM(F B) LRECL(80)
 ALLOC F(SYSIN) DUMMY
 CALL *(IEBGENER)
 FREE F(SYSUT1 SYSUT2)
 RENAME T.COPY T.OUT
 DELETE T.IN`;
  await site.ends(INPUT + tso('TSO', commands), '0 0');
  expect(await site.names()).toEqual(['T.OUT']);
  expect(await site.lines('T.OUT')).toEqual(['ONE', 'TWO']);
});

test('LISTDS describes a data set, and SUBMIT hands a job to the internal reader', async () => {
  const site = await jclSite();
  const job =
    '//JOB EXEC PGM=IEBGENER\n//SYSUT2 DD DSN=T.CNTL,DISP=(NEW,CATLG)\n//SYSUT1 DD DATA,DLM=@@\n//NEXT JOB\n//A EXEC PGM=IEFBR14\n@@\n';
  const run = await site.ends(
    job + tso('A', " LISTDS 'T.CNTL'\n SUBMIT 'T.CNTL'") + tso('B', " LISTDS 'T.NONE'"),
    '0 0 8',
  );
  expect(run.report('A.SYSTSPRT')).toMatch(/FB +80 +80 +PS.*JOB NEXT SUBMITTED/s);
  const runs = await site.open(({ catalog }) => catalog.db.selectFrom('runs').selectAll().execute());
  expect(JSON.stringify(runs)).toContain('NEXT');
});

test('IKJEFT01 ends with the code of its last command, and IKJEFT1B with the first that is not 0', async () => {
  const site = await jclSite();
  const commands = " DELETE 'T.NONE'\n PROFILE NOPREFIX";
  await site.ends(tso('A', commands) + tso('B', commands, '', 'IKJEFT1B'), '0 8');
});

describe.skipIf(!hasTool('regina-config'))('REXX', () => {
  test('an exec reads and writes with EXECIO, calls another, compares in EBCDIC and gives its code', async () => {
    const site = await jclSite({
      'programs/MAIN.rexx': `/* REXX */
parse arg word
"ALLOC F(IN) DA('T.IN') SHR"
"EXECIO * DISKR IN (STEM L. FINIS"
do i = 1 to l.0; queue twice(strip(l.i)); end
"EXECIO" queued() "DISKW OUT (FINIS"
say word sysdsn("'T.IN'") sysdsn("'T.NO'") ('a' << '1') c2x('A') date('S')
exit 4`,
      'programs/TWICE.rexx': '/* REXX */\nreturn arg(1) || arg(1)',
    });
    const out = '//OUT DD DSN=T.OUT,DISP=(NEW,CATLG),RECFM=FB,LRECL=20\n';
    const run = await site.ends(INPUT + tso('REXX', ' %MAIN hello', out), '0 4', { date: '2024-03-01' });
    expect(run.report('REXX.SYSTSPRT')).toContain('hello OK DATASET NOT FOUND 1 C1 20240301');
    expect(await site.lines('T.OUT')).toEqual(['ONEONE', 'TWOTWO']);
  });

  test('EXECIO replaces a record in its place, and never adds the whole file to itself', async () => {
    const site = await jclSite({
      'programs/MAIN.rexx': `/* REXX */
"EXECIO 1 DISKRU IO"
pull line
queue strip(line) || '+'
"EXECIO 1 DISKW IO (FINIS"
code = rc
"DELSTACK"
exit code`,
    });
    const step = (disp) => tso(disp, ' %MAIN', `//IO DD DSN=T.IN,DISP=${disp}\n`);
    await site.ends(INPUT + step('OLD') + step('MOD'), '0 0 20');
    expect(await site.lines('T.IN')).toEqual(['ONE+', 'TWO']);
  });

  test('IRXJCL runs an exec from SYSEXEC, and it reaches no shell and no file', async () => {
    const site = await jclSite();
    const made = join(site.root, 'made');
    const library = writing('LIB', 'DSN=T.EXEC(MAIN),DISP=(NEW,CATLG)', ' /* REXX */', 'say arg(1)', 'exit 3');
    const step = (name) =>
      `//RUN EXEC PGM=IRXJCL,PARM='${name} hi'\n//SYSEXEC DD DSN=T.EXEC,DISP=SHR\n//SYSTSPRT DD SYSOUT=*\n`;
    expect((await site.ends(library + step('MAIN'), '0 3')).report('RUN.SYSTSPRT')).toContain('hi');
    const commands = ['address SYSTEM', 'address PATH', 'call popen'].map((way) => `${way} "touch ${made}"`);
    for (const line of [...commands, `call lineout "${made}", "x"`, `call stream "${made}", "C", "OPEN WRITE"`]) {
      site.write({ 'programs/OUT.rexx': `/* REXX */\ninterpret '${line}'` });
      await site.jcl(step('OUT'));
      expect(existsSync(made)).toBe(false);
    }
  });

  test('an exec that needs ISPF is refused by name', async () => {
    const site = await jclSite({ 'programs/MAIN.rexx': '/* REXX */\naddress ISPEXEC "VGET X"' });
    expect((await site.ends(tso('REXX', ' %MAIN'), '12')).log).toContain('ISPEXEC');
  });
});
