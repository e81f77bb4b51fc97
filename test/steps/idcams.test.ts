import { expect, test } from 'vitest';
import { idcams, jclSite, printing, writing } from '../support/jcl.js';

const DEFINE = ' DEFINE CLUSTER (NAME(T.K) KEYS(2,1) RECSZ(80 80) CYL(1))';
const loading = (step, options, ...cards) =>
  idcams(step, ` REPRO IFILE(IN) ODS(T.K) ${options}`, `//IN DD *\n${cards.join('\n')}\n`);

test('the step ends with MAXCC, and each fault has its code', async () => {
  const site = await jclSite();
  const cases = [
    [' LISTCAT ENT(T.NONE)', 4],
    [' DELETE T.NONE', 8],
    [' ALTER T.NONE NEWNAME(T.OTHER)', 8],
    [' REPRO IDS(T.NONE) ODS(T.OTHER)', 12],
    [' DEF GDG(NAME(T.G) LIM(1))\n DEF GDG(NAME(T.G) LIM(1))', 12],
    [' SET LASTCC=16\n DEF GDG(NAME(T.DROPPED) LIM(1))', 16],
    [' DELETE T.NONE\n SET MAXCC=0\n IF LASTCC=8 THEN SET MAXCC=1', 1],
    [' SET LASTCC=3\n SET LASTCC=2', 3],
    [' IF MAXCC GT 0 THEN SET MAXCC=9 -\n ELSE DO\n  SET MAXCC=5\n  IF MAXCC ¬= 5 THEN\n  ELSE SET MAXCC=6\n END', 6],
    [`${' DEFINE,GDG (NAME(T.JO+'.padEnd(72)}00000010\n   INED) /* NOTE */ -\n   LIMIT(1))`, 0],
    [' LISTCAT /* NOT CLOSED\n DELETE T.G', 16],
    [' LISTCAT /* CLOSED\n  LATER */', 0],
    [' ALTER (T.G T.JOINED) LIMIT(2)', 12],
    [' EXPORT T.G\n SET MAXCC=0', 12],
  ];
  const run = await site.ends(
    cases.map(([commands]) => idcams('S', commands)).join(''),
    cases.map(([, code]) => code).join(' '),
  );
  expect(run.log).toContain('IDCAMS EXPORT is not supported');
  expect(await site.names()).toEqual(['T.G(*)', 'T.JOINED(*)']);
});

test('REPRO merges into a cluster by key, in EBCDIC order, and refuses duplicates and records out of sequence', async () => {
  const site = await jclSite();
  const run = await site.ends(
    idcams('DEF', DEFINE) +
      idcams('EMPTY', ' PRINT IDS(T.K) COUNT(1)') +
      loading('A', '', '-AA first', '-CC first', '-11 first') +
      loading('B', '', '-BB second', '-CC second', '-AB late') +
      loading('C', 'REPLACE', '-AA third') +
      loading('D', '', '-ZZ', '-Z ', '-Y ', '-X ', '-W ', '-99') +
      idcams(
        'E',
        ' REPRO IDS(T.K) OFILE(OUT) FROMKEY(B) TOKEY(C)\n PRINT IDS(T.K) CHAR SKIP(1) COUNT(1)',
        '//OUT DD SYSOUT=*\n',
      ) +
      idcams('F', " PRINT IDS(T.K) FROMKEY(X'C2C')"),
    '0 12 0 8 0 12 0 12',
  );
  expect(await site.lines('T.K')).toEqual(['-AA third', '-BB second', '-CC first', '-ZZ', '-11 first']);
  expect(run.report('B.SYSPRINT')).toMatch(/record 2 .* is a duplicate.*record 3 .* is out of sequence/s);
  expect(run.report('E.OUT')).toBe('-BB second\n-CC first\n');
  expect(run.report('E.SYSPRINT')).toContain(
    'KEY OF RECORD - BB\n-BB second\nIDC0005I NUMBER OF RECORDS PROCESSED WAS 1',
  );
});

test('a path reads by the alternate key, follows a renamed cluster, and goes when it is deleted', async () => {
  const site = await jclSite();
  const index = (name, options) =>
    ` DEF AIX(NAME(${name}) RELATE(T.K) KEYS(1 0) ${options})\n BIX IDS(T.K) ODS(${name})`;
  const run = await site.ends(
    idcams('DEF', DEFINE) +
      loading('A', '', 'ZAA', 'MBB', 'ZCC') +
      idcams('B', `${index('T.X', 'NUNQK')}\n DEF PATH(NAME(T.P) PENT(T.X))`) +
      idcams('C', index('T.U', 'UNIQUEKEY')) +
      loading('D', '', 'ADD') +
      idcams('E', ' ALTER T.K NEWNAME(T.L)\n LISTCAT LEVEL(T) ALL') +
      printing('F', 'DSN=T.P,DISP=SHR') +
      writing('G', 'DSN=T.S,DISP=(,CATLG)', 'A') +
      idcams('H', ' DELETE T.S CLUSTER') +
      idcams('I', ' DELETE T.L'),
    '0 0 0 12 0 0 0 0 8 0',
  );
  expect(run.report('F.SYSUT2')).toBe('ADD\nMBB\nZAA\nZCC\n');
  expect(run.report('E.SYSPRINT')).toMatch(/CLUSTER -+ T\.L\n +MAXLRECL 80\n +KEYLEN 2 {2}RKP 1\n +REC-TOTAL 4/);
  expect(await site.names()).toEqual(['T.S']);
});

test('DELETE takes a filter only with MASK, VERIFY needs a loaded cluster, and what is passed over is warned of', async () => {
  const site = await jclSite();
  const run = await site.ends(
    writing('W', 'DSN=T.ONE.OLD,DISP=(,CATLG)', 'A') +
      writing('X', 'DSN=T.TWO.OLD,DISP=(,CATLG)', 'A') +
      idcams('A', ' DELETE T.**') +
      idcams('B', ' DELETE T.O*.OLD MASK') +
      idcams('C', ' VERIFY DATASET(T.K)') +
      idcams('D', `${DEFINE.replace('CYL(1)', 'FOR(30)')}\n VERIFY DATASET(T.K)`) +
      loading('E', '', '-AA') +
      idcams('F', ' VERIFY FILE(K)', '//K DD DSN=T.K,DISP=SHR\n') +
      idcams('G', ' VERIFY DATASET(T.TWO.OLD)') +
      idcams('H', ' DELETE T.*.OLD NOSCRATCH'),
    '0 0 12 0 12 12 0 0 12 0',
  );
  expect(await site.names()).toEqual(['T.K']);
  expect(run.log).toMatch(/DEFINE CLUSTER FOR has no effect.*DELETE NOSCRATCH has no effect/s);
});
