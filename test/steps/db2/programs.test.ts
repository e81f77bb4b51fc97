import { describe, expect, test } from 'vitest';
import { dsntep2, underDb2, withDb2 } from '../../support/db2.js';
import { failCommitsFrom } from '../../support/faults.js';
import { HAS_POSTGRES } from '../../support/hosts.js';
import { endings, writing } from '../../support/jcl.js';

const db2Site = withDb2();
const MAKE = dsntep2(
  'MAKE',
  `CREATE TABLE T (K CHAR(2) NOT NULL PRIMARY KEY, N DECIMAL(5,2), V VARCHAR(4), D DATE);
INSERT INTO T VALUES ('A', -1.5, 'ab', '2024-03-01');\nINSERT INTO T (K) VALUES ('B');`,
);
const ADD = dsntep2('ADD', 'UPDATE T SET N = N + 1;\nSELECT N FROM T;');
const NEW = 'DISP=(NEW,CATLG)';
const utility = (step, statements, dds) => `//${step} EXEC DSNUPROC,SYSTEM=DSN1\n${dds}//SYSIN DD *\n${statements}\n`;
const rowsOf = (site, table) => site.rows(`select trim(k), n, v, d::text from ${table} order by k`);
const ROWS = ['A -1.50 ab 2024-03-01', 'B   '];

describe.skipIf(!HAS_POSTGRES)("Db2's programs", () => {
  test('what DSNTIAUL and UNLOAD write, LOAD reads back by the statement that they punch', async () => {
    const site = await db2Site();
    const reload = (step, name) =>
      `//${step} EXEC DSNUPROC,SYSTEM=DSN1\n//SYSREC DD DSN=${name}.DATA,DISP=SHR\n//SYSREC00 DD DSN=${name}.DATA,DISP=SHR\n//SYSIN DD DSN=${name}.CARDS,DISP=SHR\n`;
    const files = (dd, name) => `//${dd} DD DSN=${name}.DATA,${NEW}\n//SYSPUNCH DD DSN=${name}.CARDS,${NEW}\n`;
    await site.ends(
      MAKE +
        underDb2('TIAUL', 'DSNTIAUL', `${files('SYSREC00', 'A')}//SYSIN DD *\n T\n`) +
        underDb2('EMPTY', 'DSNTIAD', '//SYSIN DD *\n DELETE FROM T;\n') +
        reload('LOAD1', 'A') +
        utility('UNLOAD', ' UNLOAD DATA FROM TABLE T', files('SYSREC', 'B')) +
        underDb2('AGAIN', 'DSNTIAD', '//SYSIN DD *\n DELETE FROM T;\n') +
        reload('LOAD2', 'B'),
      '0 0 0 0 0 0 0',
    );
    expect(await rowsOf(site, 't')).toEqual(ROWS);
  });

  test('LOAD discards bad records and duplicates, and utilities with nothing to do say so', async () => {
    const site = await db2Site();
    const run = await site.ends(
      MAKE +
        utility(
          'LOAD',
          ` LOAD DATA RESUME YES INTO TABLE T\n (K POSITION(1) CHAR(2), N POSITION(3:7) DECIMAL EXTERNAL)\n RUNSTATS TABLESPACE D.T`,
          `//SYSDISC DD DSN=T.BAD,${NEW}\n//SYSREC DD *\nC 12.50\nA 00001\nD WRONG\n`,
        ),
      '0 4',
    );
    expect(await rowsOf(site, 't')).toEqual([...ROWS, 'C 12.50  ']);
    expect((await site.lines('T.BAD')).sort()).toEqual(['A 00001', 'D WRONG']);
    expect(run.log).toMatch(/RUNSTATS has no effect/);
  });

  test('LOAD reads just the columns of POSITION, with NULLIF and WHEN, and what would lose or keep rows unasked is refused', async () => {
    const site = await db2Site();
    const load = (step, fields) =>
      utility(
        step,
        ` LOAD DATA RESUME YES INTO TABLE T WHEN(9:9 = 'Y')\n (${fields})`,
        '//SYSREC DD *\nC1250   Y\nD    ?  Y\nE0001   N\n',
      );
    const fields = "K POSITION(1:1),\n N POSITION(2:5) DECIMAL EXTERNAL(4,2) NULLIF(6)='?'";
    await site.ends(MAKE + load('GOOD', fields), '0 4');
    const wide = await site.jcl(load('WIDE', 'K POSITION(1:1), N POSITION(2:9) INTEGER'));
    expect(wide.log).toMatch(/N as INTEGER, which is 4 bytes, from a POSITION of 8/);
    const odd = await site.jcl(load('ODD', "K POSITION(1:1) NULLIF(6)=X'6F0'"));
    expect(odd.log).toMatch(/-104.*X'6F0'/);
    const reorg = await site.jcl(
      utility('REORG', " REORG TABLESPACE D.T DISCARD NOPAD YES\n FROM TABLE T WHEN (K = 'A')", ''),
    );
    expect(reorg.log).toMatch(/REORG DISCARD/);
    expect(await rowsOf(site, 't')).toEqual([...ROWS, 'C 12.50  ', 'D   ']);
  });

  test('DSNTIAUL gives updated rows in key order, and +100 is a warning only to DSNTEP2', async () => {
    const site = await db2Site();
    const none = "DELETE FROM T WHERE K = 'Z';";
    const query = "//SYSIN DD *\n SELECT * FROM T WHERE K <> 'Z' WITH UR;\n";
    await site.ends(
      MAKE +
        underDb2('TIAD', 'DSNTIAD', `//SYSIN DD *\n UPDATE T SET N = 1 WHERE K = 'A';\n ${none}\n`) +
        underDb2('TIAUL', 'DSNTIAUL', `//SYSREC00 DD DSN=T.OUT,${NEW}\n${query}`, "PARMS('SQL')") +
        dsntep2('TEP2', none),
      '0 0 0 4',
    );
    expect((await site.lines('T.OUT')).map((record) => record[0])).toEqual(['A', 'B']);
  });

  test('a step that the database committed and the catalog did not is restored, and is not done twice', async () => {
    const site = await db2Site();
    await site.ends(MAKE, '0');
    failCommitsFrom(site, 1);
    await site.jcl(writing('FIRST', 'SYSOUT=*', 'X') + ADD).catch(() => undefined);
    failCommitsFrom(site, undefined);
    const run = await site.restart('JOB00002');
    expect(endings(run), run.log).toBe('0 0');
    expect(run.report('ADD.SYSPRINT')).toMatch(/-0\.50/);
    expect(await site.rows("select n from t where k = 'A'")).toEqual(['-0.50']);
  });

  test("a trial's steps see each other's work, and none of it is kept", async () => {
    const site = await db2Site();
    const run = await site.ends(MAKE + ADD, '0 0', { trial: true });
    expect(run.report('ADD.SYSPRINT')).toMatch(/-0\.50/);
    expect(await site.rows("select count(*) from pg_tables where tablename = 't'")).toEqual(['0']);
  });
});

test.skipIf(!HAS_POSTGRES)(
  'a row that another session holds gives -911, and an account without a privilege -551',
  async () => {
    const site = await db2Site();
    await site.ends(MAKE, '0');
    const holding = site.rows("begin; update t set n = 0 where k = 'A'; select pg_sleep(120)").catch(() => undefined);
    const holder = "from pg_stat_activity where wait_event = 'PgSleep'";
    await expect.poll(() => site.rows(`select count(*) ${holder}`), { timeout: 60_000 }).toEqual(['1']);
    const run = await site.ends(
      dsntep2(
        'WAIT',
        "INSERT INTO T (K) VALUES ('C');\nSET CURRENT LOCK TIMEOUT = 1;\nUPDATE T SET N = 1;\nINSERT INTO T (K) VALUES ('D');",
      ),
      '12',
    );
    await site.rows(`select pg_cancel_backend(pid) ${holder}`);
    await holding;
    expect(run.log).toContain('SQLCODE -911');
    expect(await rowsOf(site, 't')).toEqual(ROWS);

    await site.rows(`create function refuse() returns trigger language plpgsql as $$ begin raise insufficient_privilege; end $$;
    create trigger refuse before delete on t execute function refuse()`);
    expect((await site.ends(dsntep2('DENIED', 'DELETE FROM T;'), '8')).log).toContain('SQLCODE -551');
  },
);
