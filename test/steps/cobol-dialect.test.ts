import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasMovingItems, withMainframeByteOrder } from '../../src/steps/cobol/dialect/data-items.js';
import { preprocess } from '../../src/steps/cobol/preprocess.js';
import { hasTool } from '../support/command.js';
import { fixed, idcams, jclSite, printing } from '../support/jcl.js';

test('COMP-5 items fill 2, 4 or 8 bytes, by their own usage or by their group', () => {
  const written =
    "01 G COMP-5. 05 A PIC S9. 05 B PIC 9(3)V99. 01 C PIC X(6) VALUE 'COMP-5'. 77 D PIC 9(10) COMP-5. 01 E PIC 9.";
  expect(withMainframeByteOrder(written)).toBe(
    "01 G COMP-X. 05 A PIC S9(003)9. 05 B PIC 9(004)9(3)V99. 01 C PIC X(6) VALUE 'COMP-5'. 77 D PIC 9(008)9(10) COMP-X. 01 E PIC 9.",
  );
});

test.each([
  ['01 R. 05 T OCCURS 9 DEPENDING ON N. 10 A PIC X. 10 B PIC X. 01 S. 05 C PIC X.', false],
  ['01 R. 05 T PIC X OCCURS 9 DEPENDING ON N. 88 YES VALUE 1. 05 C PIC X.', true],
  ['01 R. 05 T OCCURS 2. 10 A PIC X OCCURS 9 DEPENDING ON N.', true],
])('items move in %s: %s', (text, expected) => expect(hasMovingItems(text)).toBe(expected));

/** Each case is what it does and the lines that z/OS would display, worked out by the rules of IBM's manuals. */
const CASES = {
  'HIGH-VALUES ranks above digits': [`MOVE '99' TO XX IF XX < HIGH-VALUES DISPLAY 'BELOW' END-IF`, 'BELOW'],
  'a quotient keeps only the decimals of the result': ['COMPUTE WHOLE = YEAR / 4 * 4 DISPLAY WHOLE', '2020'],
  'two decimals: 33.33 * 30': ['COMPUTE CENTS = 100 / 3 * 30 DISPLAY CENTS', '099990'],
  'ROUNDED adds one: 33.333 * 30': ['COMPUTE CENTS ROUNDED = 100 / 3 * 30 DISPLAY CENTS', '099999'],
  'an operand adds its own: 0.0043 * 1000': ['COMPUTE CENTS = RATE / 12 * 1000 DISPLAY CENTS', '000430'],
  'a divisor adds none: 2 * 10': ['COMPUTE WHOLE = 1 / .35 * 10 DISPLAY WHOLE', '0020'],
  'two quotients: 289.00 + 224.77 * 2': ['COMPUTE CENTS = YEAR / 7 + YEAR / 9 * 2 DISPLAY CENTS', '073854'],
  'a comparison cuts too': [`IF YEAR / 4 * 4 NOT = YEAR DISPLAY 'COMMON' END-IF`, 'COMMON'],
  'floating point cuts nothing': [`COMPUTE WHOLE = FUNCTION NUMVAL ('10') / 4 * 4 DISPLAY WHOLE`, '0010'],
  'COMP-5 has its high byte first, and its whole range': [
    `MOVE 30000 TO HALF IF HALF-BYTES = X'7530' DISPLAY HALF END-IF
     SUBTRACT 30002 FROM HALF IF HALF < 0 DISPLAY HALF END-IF DISPLAY PARM-LENGTH`,
    '30000',
    '0000K',
    '00002',
  ],
  'an unsigned item drops a sign': [`MOVE '012J' TO WHOLE (1:4) ADD 1 TO WHOLE DISPLAY WHOLE`, '0122'],
  'COMP-2 is displayed with an exponent': ['DISPLAY FLOAT', '-.12500000000000000E 02'],
  'a varying group takes its longest length when it receives its own count': [
    `MOVE 1 TO COL MOVE '3ABC' TO VARYING-GROUP DISPLAY VARYING-GROUP`,
    '3ABC',
  ],
  'READ INTO fills out a short record': [
    `OPEN OUTPUT VF WRITE LONG FROM 'ABCD' WRITE SHORT FROM 'E' CLOSE VF
     OPEN INPUT VF READ VF INTO XX READ VF INTO XX DISPLAY XX '.'`,
    'E .',
  ],
  'a relative file keeps its empty slots': [
    `OPEN OUTPUT NF MOVE 3 TO WHOLE WRITE NR FROM 'C' CLOSE NF
     OPEN INPUT NF MOVE 2 TO WHOLE READ NF DISPLAY FS
     START NF KEY > WHOLE READ NF NEXT DISPLAY WHOLE NR`,
    '23',
    '0003C',
  ],
  "an INITIAL program's code reaches its caller, and so does an ENTRY's": [
    `CALL 'FRESH' DISPLAY RETURN-CODE CALL 'SECOND' DISPLAY RETURN-CODE`,
    '0008',
    '0003',
  ],
  'UPSI comes from PARM': [`IF SWITCHED DISPLAY 'ON' END-IF`, 'ON'],
  // 15 October 1582 is day 1, so 1 November is day 18. It was a Monday.
  'the date services count Lilian days': [
    `CALL 'CEEDAYS' USING A-DATE ITS-FORM LILIAN FEEDBACK DISPLAY LILIAN
     CALL 'CEEDYWK' USING LILIAN WEEKDAY FEEDBACK DISPLAY WEEKDAY`,
    '000000018',
    '000000002',
  ],
};

/** One clause a line, so that none passes column 72. */
const statements = (text) => text.replace(/\s+(?=(DISPLAY|IF|OPEN|READ|WRITE|CLOSE|CALL) )/g, '\n    ');

const DIALECT = `CBL APOST
IDENTIFICATION DIVISION.
PROGRAM-ID. DIALECT
ENVIRONMENT DIVISION.
CONFIGURATION SECTION.
SPECIAL-NAMES. UPSI-1 ON STATUS IS SWITCHED.
INPUT-OUTPUT SECTION.
FILE-CONTROL.
    SELECT VF ASSIGN TO TAPE.
    SELECT PRF ASSIGN TO PRINT.
    SELECT MF ASSIGN TO MARKED.
    SELECT NF ASSIGN TO NUMBERED ORGANIZATION RELATIVE
      ACCESS DYNAMIC RELATIVE KEY WHOLE FILE STATUS FS.
DATA DIVISION.
FILE SECTION.
FD VF RECORDING V. 01 SHORT PIC X. 01 LONG PIC X(4).
FD PRF LINAGE 2. 01 PRINTED PIC X(4).
FD MF. 01 MARK PIC XX.
FD NF. 01 NR PIC X.
WORKING-STORAGE SECTION.
01 XX PIC XX. 01 FS PIC XX. 01 YEAR PIC 9(4) VALUE 2023.
COPY FIGURES IN OWNLIB.
01 CONTINUED PIC X(50) VALUE '${'A'.repeat(35)}
-'B'.
01 HALF-BYTES. 05 HALF PIC S9(4) COMP-5.
01 FLOAT COMP-2 VALUE -12.5.
01 VARYING-GROUP. 05 COL PIC 9.
   05 CELL PIC X OCCURS 0 TO 3 DEPENDING ON COL.
01 A-DATE. 05 PIC S9(4) COMP VALUE 8.
   05 PIC X(8) VALUE '15821101'.
01 ITS-FORM. 05 PIC S9(4) COMP VALUE 8.
   05 PIC X(8) VALUE 'YYYYMMDD'.
01 LILIAN PIC S9(9) COMP. 01 WEEKDAY PIC S9(9) COMP.
01 FEEDBACK PIC X(12).
LINKAGE SECTION.
01 PARM-LENGTH PIC S9(4) COMP-5.
PROCEDURE DIVISION USING PARM-LENGTH.
UPDATE.
${Object.values(CASES)
  .map(([code], index) => `    DISPLAY '#${index}'\n    ${statements(code)}.`)
  .join('\n')}
    OPEN OUTPUT PRF
    PERFORM 2 TIMES WRITE PRINTED FROM 'LINE' END-PERFORM.
    OPEN I-O MF READ MF
    IF MARK = HIGH-VALUES DISPLAY 'MARKED' UPON CONSOLE.
    MOVE 'A' TO MARK (1:1) REWRITE MARK.
    MOVE 0 TO RETURN-CODE GOBACK.`;

const FRESH = `IDENTIFICATION DIVISION.
PROGRAM-ID. FRESH IS INITIAL.
PROCEDURE DIVISION.
    MOVE 8 TO RETURN-CODE GOBACK.
ENTRY 'SECOND'.
    MOVE 3 TO RETURN-CODE GOBACK.`;

describe.skipIf(!hasTool('cobc'))("IBM's COBOL", () => {
  test("a job compiles, links and runs a program, which gives the mainframe's answers", async () => {
    const site = await jclSite({ 'programs/FRESH.cbl': fixed(FRESH), 'layouts/mark.cpy': fixed('01 MARK PIC XX.') });
    writeFileSync(join(site.root, 'mark.bin'), Buffer.from('FFFF', 'hex'));
    await site.load('T.MARKED', [], {
      file: join(site.root, 'mark.bin'),
      layout: join(site.root, 'layouts/mark.cpy'),
      format: { encoding: 'cp037' },
      reading: { from: 'binary' },
    });
    await site.load('T.COPY(FIGURES)', [
      fixed('01 WHOLE PIC 9(4). 01 CENTS PIC 9(4)V99.'),
      fixed('01 RATE PIC V9(4) VALUE .0525.'),
    ]);
    const run = await site.ends(
      `${idcams('DEF', ' DEF CL(NAME(T.N) NUMBERED RECSZ(1 1))')}//A EXEC IGYWCLG,PARM.GO='AB/UPSI(01000000)'
//COBOL.OWNLIB DD DSN=T.COPY,DISP=SHR
//COBOL.SYSIN DD *\n${fixed(DIALECT).replace(/^ {7}-'/m, "      -    '")}
//GO.TAPE DD DSN=&&V,DISP=(,PASS)
//GO.PRINT DD SYSOUT=*
//GO.NUMBERED DD DSN=T.N,DISP=OLD
//GO.MARKED DD DSN=T.MARKED,DISP=OLD
//WRONG EXEC IGYWCLG\n${fixed('ID DIVISION. PROGRAM-ID. W.\nPROCEDURE DIVISION.\n    MOVE 1 TO NOWHERE.')}`,
      '0 0 0 0 12 - -',
    );
    const displayed = run
      .report('A.GO.SYSOUT')
      .split(/#\d+\n/)
      .slice(1);
    expect(Object.keys(CASES).map((name, index) => [name, displayed[index]])).toEqual(
      Object.entries(CASES).map(([name, [, ...lines]]) => [name, `${lines.join('\n')}\n`]),
    );
    expect([run.report('PRINT'), run.report('CONSOLE')]).toEqual(['LINE\n\fLINE\n', 'MARKED\n']);
    expect(await site.records('T.MARKED')).toEqual(['\xc1\xff']);
    expect(run.report('WRONG.COBOL.SYSPRINT')).toMatch(/SYSIN:3.*NOWHERE/);
  });

  test.each(['EXEC CICS', 'XML PARSE', 'JSON GENERATE', 'REPORT SECTION', 'USAGE NATIONAL'])(
    '%s is refused by name',
    (words) => {
      const source = { text: fixed(`ID DIVISION.\n    DISPLAY '${words}'\n    ${words} X.`), file: 'P.cbl' };
      expect(() => preprocess(source, () => undefined, [])).toThrow(`P.cbl:3: NOT_SUPPORTED: ${words} in COBOL`);
    },
  );
});

test('records are converted by their layout where they meet others in EBCDIC, and HIGH-VALUES sorts last', async () => {
  const site = await jclSite({ 'layouts/pair.cpy': fixed('01 PAIR. 05 NAME PIC X. 05 N PIC S9 COMP-3.') });
  const load = (name, hex, encoding) => {
    writeFileSync(join(site.root, name), Buffer.from(hex, 'hex'));
    return site.load(name, [], {
      file: join(site.root, name),
      layout: 'pair',
      format: { encoding },
      reading: { from: 'binary' },
    });
  };
  await load('T.E', 'C21CFF2C', 'cp037');
  await load('T.A', '413C394C', 'latin1');
  await site.ends(
    `//S EXEC PGM=SORT\n//SORTIN DD DSN=T.E,DISP=SHR\n// DD DSN=T.A,DISP=SHR
//SORTOUT DD DSN=T.OUT,DISP=(,CATLG)\n SORT FIELDS=(1,1,CH,A)
${idcams('K', ' DEF CL(NAME(T.K) KEYS(1 0) RECSZ(2 2))\n REPRO IDS(T.E) ODS(T.K)\n REPRO IDS(T.A) ODS(T.K)')}${printing('P', 'DSN=T.A,DISP=SHR\n// DD *\nCARD')}`,
    '0 0 12',
  );
  const hexOf = async (name) => Buffer.from((await site.records(name)).join(''), 'latin1').toString('hex');
  expect([await hexOf('T.OUT'), await hexOf('T.K')]).toEqual(['c13cc21cf94cff2c', 'c13cc21cf94cff2c']);
});
