import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { factsOf } from '../../../src/steps/cobol/source.js';
import { hasTool } from '../../support/command.js';
import { endings, fixed, jclSite, writing } from '../../support/jcl.js';

test('words within a literal are no call and no entry point', () => {
  const { calls, entries } = factsOf(`PROGRAM-ID. MAIN. PROCEDURE DIVISION.
    DISPLAY "TRY CALL 'HELP'" 'BAD ENTRY DATECONV' MOVE WS-ENTRY TO A CALL 'DATECONV'. ENTRY 'SECOND'.`);
  expect({ calls, entries }).toEqual({ calls: ['DATECONV'], entries: ['MAIN', 'SECOND'] });
});

const MAIN = `ID DIVISION. PROGRAM-ID. MAIN.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
    SELECT OUT-F ASSIGN TO PLAIN. SELECT END-F ASSIGN TO PRINTED.
    SELECT ANY-F ASSIGN TO HANDED.
DATA DIVISION. FILE SECTION.
FD OUT-F. 01 OUT-REC PIC X(4). FD END-F. 01 END-REC PIC X(3).
FD ANY-F. 01 ANY-REC PIC X(3).
WORKING-STORAGE SECTION. 01 N PIC 9 VALUE 0.
01 TITLES PIC X(20) VALUE 'PROGRAM-ID DATE PAGE'.
PROCEDURE DIVISION.
    OPEN OUTPUT OUT-F END-F ANY-F WRITE OUT-REC FROM 'ABCD'
    INSPECT TITLES TALLYING N FOR CHARACTERS BEFORE '-'
    WRITE END-REC FROM 'END' AFTER ADVANCING 2
    DISPLAY TITLES N CALL 'MEMBER' USING ANY-REC
    WRITE ANY-REC GOBACK.`;

/** Its member has another name than its PROGRAM-ID, and its file has the name of its caller's. */
const MEMBER = `ID DIVISION. PROGRAM-ID. INNER.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
    SELECT OUT-F ASSIGN TO PACKED.
DATA DIVISION. FILE SECTION.
FD OUT-F. 01 OUT-REC. 05 KIND PIC X. 05 AMOUNT PIC S9(5) COMP-3.
LINKAGE SECTION. 01 GIVEN. 05 TOTAL PIC S9(5) COMP-3.
PROCEDURE DIVISION USING GIVEN. MOVE 54321 TO TOTAL
    OPEN OUTPUT OUT-F MOVE 'A' TO KIND MOVE 12345 TO AMOUNT
    WRITE OUT-REC CLOSE OUT-F GOBACK.`;

const nest = (name, dd, write) => `ID DIVISION. PROGRAM-ID. ${name}.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
    SELECT OUT-F ASSIGN TO ${dd}.
DATA DIVISION. FILE SECTION. FD OUT-F. 01 OUT-REC PIC X(4).
PROCEDURE DIVISION. OPEN OUTPUT OUT-F
    WRITE OUT-REC FROM 'ABCD' ${write} GOBACK.`;
const NESTED = `${nest('OUTER', 'PLAIN', "CALL 'INNER'")}
${nest('INNER', 'PRINTED', 'AFTER ADVANCING 2')}
END PROGRAM INNER.
END PROGRAM OUTER.`;

const CUTTER = `ID DIVISION. PROGRAM-ID. CUTTER.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
    SELECT IN-F ASSIGN TO CARDS.
DATA DIVISION. FILE SECTION. FD IN-F. 01 IN-REC PIC X(80).
LINKAGE SECTION. 01 PARM. 05 PIC XX. 05 CUTTING PIC X(100).
PROCEDURE DIVISION USING PARM.
    OPEN INPUT IN-F CALL 'SYSTEM' USING CUTTING
    PERFORM 3 TIMES
      READ IN-F END GO TO DONE END-READ
    END-PERFORM.
DONE.
    CALL 'SYSTEM' USING CUTTING
    GOBACK.`;

describe.skipIf(!hasTool('cobc'))('COBOL', () => {
  const files = { 'programs/MAIN.cbl': fixed(MAIN), 'programs/MEMBER.cbl': fixed(MEMBER) };

  test("a nested program's file is its own, though it has the name of the outer program's", async () => {
    const site = await jclSite({ 'programs/OUTER.cbl': fixed(NESTED) });
    await site.ends(
      '//RUN EXEC PGM=OUTER\n//PLAIN DD DSN=T.PLAIN,DISP=(,CATLG)\n//PRINTED DD DSN=T.PRINTED,DISP=(,CATLG)\n',
      '0',
    );
    expect([await site.records('T.PLAIN'), await site.records('T.PRINTED')]).toEqual([['ABCD'], ['0ABCD']]);
  });

  test('each file is written as its own statements and its own program describe it, and literals stay as they are', async () => {
    const site = await jclSite({ ...files, 'jobstream.yaml': 'jcl:\n  encoding: cp037\n' });
    const dds = ['PLAIN', 'PRINTED', 'PACKED', 'HANDED'];
    const coded = dds.map((dd) => `//${dd} DD DSN=T.${dd},DISP=(,CATLG)\n`).join('');
    const run = await site.ends(`//RUN EXEC PGM=MAIN\n//SYSOUT DD SYSOUT=*\n${coded}`, '0');
    const written = await Promise.all(dds.map((dd) => site.records(`T.${dd}`)));
    expect({
      shown: run.report('RUN.SYSOUT'),
      records: written.flat().map((record) => Buffer.from(record, 'latin1').toString('hex')),
    }).toEqual({ shown: 'PROGRAM-ID DATE PAGE7\n', records: ['c1c2c3c4', 'f0c5d5c4', 'c112345c', '54321c'] });
    const { attributes } = await site.open(({ catalog }) =>
      catalog.db.selectFrom('versions').select('attributes').where('name', '=', 'T.PACKED').executeTakeFirstOrThrow(),
    );
    expect(JSON.parse(attributes).columns).toBe('1t3b');
  });

  test('an input that is cut short while it is read abends the step, and is not taken to have ended', async () => {
    const site = await jclSite({ 'programs/CUTTER.cbl': fixed(CUTTER) });
    await site.ends(writing('MAKE', 'DSN=T.CARDS,DISP=(,CATLG)', 'FIRST CARD', 'SECOND', 'THIRD'), '0');
    site.write({
      'cut.sh': `PATH=/usr/bin:/bin
echo called >> "$(dirname "$0")/calls"
for f in $(find "$(dirname "$0")/data" -type f -size 240c); do chmod u+w $f; truncate -s 80 $f; done`,
      'jobs/CUT.yaml': `job: CUT
steps: [{ name: CUTTER, parm: '/bin/sh ${site.root}/cut.sh', files: { CARDS: T.CARDS } }]`,
    });
    const run = await site.run('CUT');
    expect([endings(run), run.log]).toEqual(['S001', expect.stringContaining('T.CARDS@1 has been altered')]);
    // A second call would show that the program got past its reads.
    expect(readFileSync(join(site.root, 'calls'), 'utf8')).toBe('called\n');
  });
});
