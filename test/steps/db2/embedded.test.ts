import { describe, expect, test } from 'vitest';
import { hasTool } from '../../support/command.js';
import { dsntep2, tso, underDb2, withDb2 } from '../../support/db2.js';
import { HAS_POSTGRES } from '../../support/hosts.js';
import { fixed } from '../../support/jcl.js';

const db2Site = withDb2();
const MAKE = dsntep2(
  'MAKE',
  `CREATE TABLE T (K CHAR(2) NOT NULL PRIMARY KEY, N DECIMAL(7,2), V VARCHAR(8));
CREATE TABLE U (A INT);
INSERT INTO T VALUES ('A', -1.5, 'abcdef');\nINSERT INTO T (K) VALUES ('B');\nINSERT INTO T VALUES ('1', 12345, 'x');`,
);
const program = (body) =>
  fixed(`IDENTIFICATION DIVISION.
PROGRAM-ID. P.
DATA DIVISION.
WORKING-STORAGE SECTION.
    EXEC SQL INCLUDE SQLCA END-EXEC.
01  ROW-T.
    10 K PIC X(2).
    10 N PIC S9(5)V99 COMP-3.
    10 V.
       49 V-LEN PIC S9(4) COMP.
       49 V-TEXT PIC X(8).
01  BAD-N REDEFINES ROW-T PIC S9(3) COMP-3.
01  INDS.
    10 IND PIC S9(4) COMP OCCURS 3.
01  IND1 PIC S9(4) COMP.
01  TINY PIC S9 COMP-3.
01  WIDE PIC X(12) VALUE 'TWELVE CHARS'.
01  SHOWN PIC -(5)9.99.
01  CODE-SHOWN PIC -(4)9.
01  WHOLE PIC S9(9) COMP.
01  TOTAL PIC S9(9) COMP VALUE 0.
01  WORDING.
    05 FILLER PIC S9(4) COMP VALUE 288.
    05 WORDING-LINE PIC X(72) OCCURS 4.
01  LINE-WIDTH PIC S9(9) COMP VALUE 72.
01  STMT.
    49 STMT-LEN PIC S9(4) COMP VALUE 40.
    49 STMT-TEXT PIC X(40).
    EXEC SQL DECLARE C CURSOR FOR
      SELECT K, N, V FROM T ORDER BY K END-EXEC.
    EXEC SQL DECLARE W CURSOR FOR
      SELECT K FROM T WHERE K = 'A' FOR UPDATE OF N END-EXEC.
    EXEC SQL DECLARE D CURSOR FOR S END-EXEC.
    EXEC SQL DECLARE MANY CURSOR WITH HOLD FOR
      SELECT A FROM U ORDER BY A END-EXEC.
    EXEC SQL DECLARE FAULTY CURSOR FOR SELECT 1 / A
      FROM (VALUES 1, 0) AS X (A) END-EXEC.
PROCEDURE DIVISION.
${body}
    GOBACK.
TELL.
    MOVE SQLCODE TO CODE-SHOWN DISPLAY CODE-SHOWN.
`);
const sql = (text) => `    EXEC SQL\n    ${text}\n    END-EXEC\n`;
const RUN = underDb2('RUN', 'P', '//SYSOUT DD SYSOUT=*\n');
const shown = (run) => run.report('RUN.SYSOUT').trim().split(/\s+/).join(' ');

describe.skipIf(!HAS_POSTGRES || !hasTool('cobc'))('SQL in COBOL', () => {
  test('a job precompiles, links, binds and runs a program that reads a cursor into a structure', async () => {
    const site = await db2Site();
    const source = program(`${sql('WHENEVER NOT FOUND GO TO DONE')}${sql('OPEN C')}    .
AGAIN.
${sql('FETCH C INTO :ROW-T :IND')}    MOVE N TO SHOWN
    IF IND(2) < 0 DISPLAY K ' NULL'
    ELSE DISPLAY K SHOWN ' ' V-TEXT(1:V-LEN) END-IF
    GO TO AGAIN.
DONE.
    PERFORM TELL`);
    const build = `//B EXEC DSNHICOB,MEM=P,USER=T\n//PC.SYSLIB DD DUMMY\n//PC.SYSIN DD *\n${source}\n`;
    const bind = tso('BIND', ' DSN SYSTEM(DSN1)\n BIND PLAN(P) MEMBER(P) -\n  ACTION(REPLACE) ISOLATION(CS)');
    const run = await site.ends(
      MAKE + build + bind + underDb2('RUN', 'P', '//SYSOUT DD SYSOUT=*\n', "LIB('T.RUNLIB.LOAD')"),
      '0 0 0 0 0 0 0',
    );
    expect(shown(run)).toBe('A -1.50 abcdef B NULL 1 12345.00 x 100');
  });

  test('host variables, cursors and prepared statements give their SQLCODEs', async () => {
    const cases: [statement: string, code: number, before?: string][] = [
      ["SELECT N INTO :N FROM T WHERE K = 'Z'", 100],
      ["SELECT N INTO :TINY :IND1 FROM T WHERE K = '1'", 304],
      ['SELECT 0 INTO :TINY FROM SYSIBM.SYSDUMMY1', 0],
      ['UPDATE T SET V = :WIDE', -302],
      ['SELECT CURRENT DATE INTO :N FROM SYSIBM.SYSDUMMY1', -303],
      ["SELECT N INTO :TINY FROM T WHERE K = '1'", -304],
      ["SELECT N INTO :N FROM T WHERE K = 'B'", -305],
      ['UPDATE T SET N = :BAD-N', -310, 'MOVE SPACES TO K'],
      ['UPDATE T SET V = :V', -311, 'MOVE -1 TO V-LEN'],
      ['SELECT K INTO :K FROM T', -811],
      ['SELECT 1 / 0 INTO :N :IND1 FROM SYSIBM.SYSDUMMY1', -802],
      ['OPEN FAULTY', 0],
      ['FETCH FAULTY INTO :N', 0],
      ['FETCH FAULTY INTO :N', -802],
      ['FETCH FAULTY INTO :N', -501],
      ['CLOSE C', -501],
      ['UPDATE T SET N = 1 WHERE CURRENT OF W', -507],
      ['OPEN W', 0],
      ['OPEN W', -502],
      ['UPDATE T SET N = 1 WHERE CURRENT OF W', -508],
      ['FETCH W INTO :K', 0],
      ["UPDATE T SET V = 'A' WHERE CURRENT OF W", -503],
      ['DELETE FROM U WHERE CURRENT OF W', -509],
      ['UPDATE T SET N = N * 2 WHERE CURRENT OF W', 0],
      ['OPEN C', 0],
      ['FETCH C INTO :ROW-T :IND', 0],
      ['DELETE FROM T WHERE CURRENT OF C', -510],
      ['OPEN MANY', 0],
      ['DROP TABLE U', -910],
      ['COMMIT', 0],
      ['FETCH MANY INTO :WHOLE', 100],
      ['FETCH W INTO :K', -501],
      ['OPEN D', -514],
      ['EXECUTE S', -518],
      ['PREPARE S FROM :STMT', 0, "MOVE 'DELETE FROM T WHERE K = ?' TO STMT-TEXT"],
      ['OPEN D', -517],
      ['EXECUTE S', -313],
      ['EXECUTE S USING :K', 0, "MOVE 'B' TO K"],
      ['CLOSE MANY', 0],
      ['CREATE UNIQUE INDEX TN ON T (N)', 0],
      ['UPDATE T SET N = :N - N WHERE K <> :K', 0, 'MOVE 12342 TO N'],
      ["SELECT K INTO :K FROM T WHERE K = 'A' AND N = 12345", 0],
      ['ROLLBACK', 0],
    ];
    const body = cases.map(([text, , before = '']) => `    ${before}\n${sql(text)}    PERFORM TELL`).join('\n');
    const site = await db2Site({ 'programs/P.cbl': program(body) });
    expect(shown(await site.ends(MAKE + RUN, '0 0'))).toBe(cases.map(([, code]) => code).join(' '));
    expect(await site.rows('select n from t order by k')).toEqual(['12345.00', '-3.00', '']);
  });

  test('a string that is cut, or a column with no variable, sets its SQLWARN flag, and a mass change sets none', async () => {
    const statements = [
      "SELECT V INTO :K FROM T WHERE K = 'A'",
      "SELECT K, N INTO :K FROM T WHERE K = 'A'",
      'UPDATE T SET N = 1',
    ];
    const flags = "    DISPLAY '[' SQLWARN0 SQLWARN1 SQLWARN3 SQLWARN4 ']'";
    const site = await db2Site({ 'programs/P.cbl': program(statements.map((text) => sql(text) + flags).join('\n')) });
    const run = await site.ends(MAKE + RUN, '0 0');
    expect(run.report('RUN.SYSOUT').match(/\[.*\]/g)).toEqual(['[WW  ]', '[W W ]', '[    ]']);
  });

  test('a long cursor gives each row once, as it was at OPEN, through changes, commits and other variables', async () => {
    const body = `${sql('OPEN MANY')}    PERFORM 1000 TIMES
${sql('FETCH MANY INTO :WHOLE')}    ADD WHOLE TO TOTAL
${sql('DELETE FROM U WHERE A = :WHOLE + 1')}    IF FUNCTION MOD(WHOLE, 333) = 0
${sql('COMMIT')}${sql('FETCH MANY INTO :N')}    ADD N TO TOTAL END-IF
    END-PERFORM
    MOVE TOTAL TO SHOWN DISPLAY SHOWN
${sql('SELECT K INTO :K FROM T ORDER BY K')}    DISPLAY K
    CALL 'DSNTIAR' USING SQLCA WORDING LINE-WIDTH
    DISPLAY WORDING-LINE(1)(1:25)
${sql('DELETE FROM T')}    MOVE SQLERRD(3) TO CODE-SHOWN DISPLAY CODE-SHOWN`;
    const site = await db2Site({ 'programs/P.cbl': program(body) });
    await site.ends(MAKE, '0');
    await site.rows('insert into u select generate_series(-500, 2000)');
    // -333, 0 and 333 each bring one more fetch, so the rows are -500 to 502.
    expect(shown(await site.ends(RUN, '0'))).toBe('1003.00 A DSNT408I SQLCODE = -811, 3');
  });

  test('an abend takes back all that the step did in the database', async () => {
    const body = `${sql('DELETE FROM T')}${sql('COMMIT')}    CALL 'NOWHERE'`;
    const site = await db2Site({ 'programs/P.cbl': program(body) });
    await site.ends(MAKE + RUN + RUN.replace('RUN EXEC PGM=IKJEFT01', 'AGAIN EXEC PGM=IKJEFT1B'), '0 12 S04C');
    expect(await site.rows('select count(*) from t')).toEqual(['3']);
  });
});
