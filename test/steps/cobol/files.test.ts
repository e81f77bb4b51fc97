import { expect, test } from 'vitest';
import { hasTool } from '../../support/command.js';
import { idcams, printing } from '../../support/jcl.js';
import { tryCases } from './trials.js';

const HEAD = `ENVIRONMENT DIVISION. CONFIGURATION SECTION.
SPECIAL-NAMES. C02 IS CHANNEL-2 CSP IS NO-SPACE.
INPUT-OUTPUT SECTION. FILE-CONTROL.
    SELECT KF ASSIGN TO KEYED ORGANIZATION INDEXED
      ACCESS DYNAMIC RECORD KEY K-KEY FILE STATUS FS
      ALTERNATE RECORD KEY K-ALT WITH DUPLICATES.
    SELECT BARE ASSIGN TO KEYED ORGANIZATION INDEXED
      ACCESS RANDOM RECORD KEY BARE-KEY FILE STATUS FS.
    SELECT OPTIONAL MAYBE ASSIGN TO KEYED ORGANIZATION INDEXED
      RECORD KEY MAYBE-KEY FILE STATUS FS.
    SELECT VF ASSIGN TO VARIES FILE STATUS FS.
    SELECT CARDS ASSIGN TO CARDS. SELECT MORE ASSIGN TO CARDS.
    SELECT PRF ASSIGN TO LISTING.
    SELECT WF ASSIGN TO WORK1. SELECT NF ASSIGN TO WORK2.
DATA DIVISION. FILE SECTION.
FD KF. 01 K-REC. 05 K-KEY PIC X. 05 K-ALT PIC X.
FD BARE. 01 BARE-REC. 05 BARE-KEY PIC X. 05 PIC X.
FD MAYBE. 01 MAYBE-REC. 05 MAYBE-KEY PIC X. 05 PIC X.
FD VF RECORD VARYING 1 TO 9 DEPENDING ON LEN. 01 V-REC PIC X(9).
FD CARDS. 01 PIC X(9). FD MORE. 01 PIC X(9).
FD PRF. 01 P-REC PIC X.
SD WF. 01 SHORT. 05 W-KEY PIC XX. 01 LONG PIC X(9).
SD NF. 01 N-REC. 05 N-KEY PIC S99. 05 N-FLOAT COMP-1.
   05 N-LARGE PIC S9(25) COMP-3.
WORKING-STORAGE SECTION.
01 FS PIC XX. 01 LEN PIC 9. 01 N PIC 99.
LINKAGE SECTION.`;

const TAIL = `RELEASE-TEXT. RELEASE LONG FROM 'BB3456789'
    RELEASE SHORT FROM 'CC' RELEASE SHORT FROM 'AA'.
RELEASE-NUMBERS.
    MOVE '12' TO N-REC MOVE -1.5 TO N-FLOAT
    MOVE 10000000000000000000000 TO N-LARGE RELEASE N-REC
    MOVE ' 3' TO N-REC MOVE 16 TO N-FLOAT
    MOVE -10000000000000000000000 TO N-LARGE RELEASE N-REC
    MOVE '1J' TO N-REC MOVE -.5 TO N-FLOAT
    MOVE -1 TO N-LARGE RELEASE N-REC.
RETURN-NUMBERS.
    PERFORM 3 TIMES RETURN NF END STOP RUN END-RETURN
      DISPLAY N-REC (1:2) END-PERFORM.
STOPPING. PERFORM DEEPER DISPLAY 'NOT REACHED'.
DEEPER. RETURN NF END STOP RUN END-RETURN
    MOVE 16 TO SORT-RETURN RETURN NF END STOP RUN.
LIST-VARYING. OPEN INPUT VF
    PERFORM 3 TIMES READ VF DISPLAY V-REC (1:LEN) LEN END-PERFORM
    CLOSE VF.
LIST-SHARED. MOVE 'X' TO K-ALT READ KF KEY K-ALT
    PERFORM UNTIL FS > '09' DISPLAY K-KEY READ KF NEXT
    END-PERFORM.`;

const sorted = (key) => `SORT NF ${key}\nINPUT PROCEDURE RELEASE-NUMBERS\nOUTPUT PROCEDURE RETURN-NUMBERS`;

/** They run in turn, over the same data sets. */
const CASES = {
  'a cluster that was never loaded is not available': [
    'OPEN INPUT KF DISPLAY FS OPEN I-O KF DISPLAY FS OPEN INPUT MAYBE DISPLAY FS',
    ...['35', '35', '05'],
  ],
  'one without REUSE is loaded only once, and is available once emptied': [
    `OPEN OUTPUT KF WRITE K-REC FROM '1X' CLOSE KF OPEN OUTPUT KF DISPLAY FS\nOPEN I-O KF DISPLAY FS\nDELETE KF DISPLAY FS CLOSE KF`,
    ...['37', '00', '00'],
  ],
  'a file that was closed with a lock stays closed': [
    'OPEN INPUT KF DISPLAY FS CLOSE KF WITH LOCK OPEN INPUT KF DISPLAY FS',
    '00',
    '38',
  ],
  'records that share an alternate key come as they were written': [
    `OPEN I-O KF WRITE K-REC FROM '5X' WRITE K-REC FROM '3A' WRITE K-REC FROM '2X' WRITE K-REC FROM '7X'
     REWRITE K-REC FROM '3X'\nREWRITE K-REC FROM '5X' PERFORM LIST-SHARED`,
    ...['5', '2', '7', '3'],
  ],
  'a program that does not know of the key adds to it': [`OPEN I-O BARE WRITE BARE-REC FROM '1X' DISPLAY FS`, '00'],
  'the order lasts to later steps': ['OPEN INPUT KF PERFORM LIST-SHARED', ...['5', '2', '7', '3', '1']],
  'a sort keeps the length of each record': [
    `SORT WF ASCENDING W-KEY INPUT PROCEDURE RELEASE-TEXT\nGIVING VF PERFORM LIST-VARYING
     SORT WF DESCENDING W-KEY USING VF GIVING VF PERFORM LIST-VARYING`,
    ...['AA2', 'BB34567899', 'CC2', 'CC2', 'BB34567899', 'AA2'],
  ],
  'numeric keys rank by value, and come back as they went in': [
    ['ASCENDING N-KEY', 'DESCENDING N-FLOAT', 'DESCENDING N-LARGE'].map(sorted).join('\n'),
    ...['1J', ' 3', '12', ' 3', '1J', '12', '12', '1J', ' 3'],
  ],
  'SORT-RETURN stops a sort from within any PERFORM, and the next one runs': [
    `SORT NF ASCENDING N-KEY INPUT PROCEDURE RELEASE-NUMBERS\nOUTPUT PROCEDURE STOPPING DISPLAY SORT-RETURN
     ${sorted('ASCENDING N-KEY')} DISPLAY SORT-RETURN`,
    ...['0016', '1J', ' 3', '12', '0000'],
  ],
  'a merge takes files that are in order': [
    `MERGE WF DESCENDING W-KEY USING CARDS MORE GIVING VF PERFORM LIST-VARYING`,
    ...['BB       9', 'BB       9', 'AA       9'],
  ],
  'and no others': [
    'MERGE WF ASCENDING W-KEY USING CARDS MORE GIVING VF',
    { abend: 'U4038', says: 'file 1 of the MERGE is out of sequence' },
  ],
  'a line may skip to a channel, or not space': [
    `OPEN OUTPUT PRF WRITE P-REC FROM 'A' AFTER CHANNEL-2 WRITE P-REC FROM 'B' AFTER NO-SPACE DISPLAY 'PRINTED'`,
    'PRINTED',
  ],
  'a record is deleted by its key': [`OPEN I-O BARE MOVE '1' TO BARE-KEY\nDELETE BARE DISPLAY FS`, '00'],
};

test.skipIf(!hasTool('cobc'))('files and sorts behave as on z/OS', async () => {
  const { site } = await tryCases(CASES, {
    head: HEAD,
    tail: TAIL,
    before: idcams('DEFINE', ' DEF CL(NAME(T.K) KEYS(1 0) RECSZ(2 2))'),
    dds: `//KEYED DD DSN=T.K,DISP=OLD\n//VARIES DD DSN=&&V,DISP=(NEW,DELETE)\n//LISTING DD DSN=T.LIST,DISP=(MOD,CATLG)\n//CARDS DD *\nBB\nAA\n`,
  });
  expect(await site.lines('T.LIST')).toEqual(['2A', '+B']);

  const building = ' BLDINDEX IDS(T.K) ODS(T.AIX)';
  const defining = ' DEF AIX(NAME(T.AIX) RELATE(T.K) KEYS(1 1) NUNQK)\n DEF PATH(NAME(T.PATH) PATHENTRY(T.AIX))';
  const step = (number) =>
    `//S${number} EXEC PGM=CASES,PARM=${String(number).padStart(3, '0')}\n//SYSOUT DD SYSOUT=*\n//KEYED DD DSN=T.K,DISP=OLD\n`;
  const shared = (run) => run.report('S6.SYSOUT').replaceAll('\n', '');
  expect(
    shared(
      await site.ends(idcams('BUILD', `${defining}\n${building}`) + step(6), '0 0', { override: 'a case abended' }),
    ),
  ).toBe('2357');
  const added = await site.ends(step(5) + step(6) + printing('P', 'DSN=T.PATH,DISP=SHR'), '0 0 0');
  expect([shared(added), added.log]).toEqual([
    '23571',
    expect.stringContaining('share a key of T.AIX come by prime key'),
  ]);
  expect(shared(await site.ends(idcams('BUILD', building) + step(6), '0 0'))).toBe('12357');
});
