import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changesIn } from '../../src/catalog/amendments.js';
import { verifySite } from '../../src/catalog/files/verify.js';
import { parseDatasetName, versionName } from '../../src/catalog/names.js';
import { findRun } from '../../src/catalog/queries/runs.js';
import { copyDataset } from '../../src/runner/amend/copy-dataset.js';
import { editDataset } from '../../src/runner/amend/edit-dataset.js';
import { migrateDataset } from '../../src/runner/amend/migrate-dataset.js';
import { versionToRead } from '../../src/runner/datasets/records-named.js';
import { usesOf } from '../../src/runner/datasets/uses.js';
import { findDeck } from '../../src/runner/decks/decks.js';
import { fatesOf } from '../../src/runner/decks/fates.js';
import { originOf } from '../../src/runner/history/lineage.js';
import { replayRun } from '../../src/runner/history/replay.js';
import { backOut } from '../../src/runner/repair/backout.js';
import { RecordEditor } from '../../src/tools/edit/record-editor.js';
import { hasTool } from '../support/command.js';
import { sql } from '../support/faults.js';
import { fixed, idcams, jclSite } from '../support/jcl.js';
import { TOY } from '../support/toy-site.js';
import { copybook, layoutOf } from '../tools/records.js';

const edit = (site, dsn, request) =>
  site.open((session) =>
    editDataset(session, dsn, { reason: 'a test', ...request }, async (done) => ({
      ...done,
      changes: [...done.changes()],
    })),
  );
const withRun = (site, work) => site.open(async (session) => work(session, await findRun(session.catalog.db, 'last')));
const fates = (site) =>
  site.open(async ({ catalog }) => (await fatesOf(catalog, await findDeck(catalog.db, '1'))).map(({ fate }) => fate));

/** Runs the command that a message gives, with its value filled in, split as a shell would. */
async function paste(site, log, value) {
  const [, command = log] = /`jobstream (dataset edit .*)`/.exec(log) ?? [];
  const words = [...command.replace('<value>', value).matchAll(/'([^']*)'|"([^"]*)"|(\S+)/g)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );
  expect(await site.command(words), log).toMatchObject({ status: 0 });
  return command;
}

test('an edit changes only the named bytes, whatever the others hold', () => {
  const layout = layoutOf(
    '05 A PIC X(3).',
    '05 B PIC S9(5) COMP-3.',
    '05 FILLER PIC XX.',
    '05 T OCCURS 2.',
    '10 C PIC 99.',
    '10 D PIC S9(4) COMP.',
  );
  const choices = [
    { set: { A: 'x' }, at: 0, latin1: '782020', cp037: 'a74040' },
    { set: { B: '-12' }, at: 3, latin1: '00012d', cp037: '00012d' },
    { set: { 'C(2)': '7' }, at: 12, latin1: '3037', cp037: 'f0f7' },
    { set: { D_1: '-2' }, at: 10, latin1: 'fffe', cp037: 'fffe' },
    { set: { 'COLUMNS(7-8)': "X'0102'" }, at: 6, latin1: '0102', cp037: '0102' },
  ];
  const check = (bytes, chosen, encoding) => {
    const buffer = Buffer.from(bytes);
    const source = { layout, format: { recfm: 'FB', lrecl: 18, encoding }, label: 'F' };
    const wanted = Buffer.from(buffer);
    for (const choice of chosen) wanted.write(choice[encoding], choice.at, 'hex');

    const editor = new RecordEditor(source, Object.assign({}, ...chosen.map(({ set }) => set)));

    expect(editor.change({ buffer, start: 0, length: 18, count: 1 }).record).toEqual(wanted);
    expect([...buffer]).toEqual([...bytes]);
  };
  const inputs = [
    fc.uint8Array({ minLength: 18, maxLength: 18 }),
    fc.subarray(choices, { minLength: 1 }),
    fc.constantFrom('latin1', 'cp037'),
  ];
  fc.assert(fc.property(...inputs, check), { seed: 21, numRuns: 300 });
});

test.each([
  ['a field after a table is found where it lies', '1aZ', { Z: 'Y' }, '1aY'],
  ['a new count brings its entry', '1aZ', { 'E(2)': 'b', N: '2' }, '2abZ'],
  ['a bad count can be mended', '?aZ', { N: '1' }, '1aZ'],
])('%s', (_, before, set, after) => {
  const layout = layoutOf('05 N PIC 9.', '05 E PIC X OCCURS 0 TO 3 DEPENDING ON N.', '05 Z PIC X.');
  const editor = new RecordEditor({ layout, format: { recfm: 'VB', lrecl: 9, encoding: 'latin1' }, label: 'F' }, set);
  expect(
    editor.change({ buffer: Buffer.from(before), start: 0, length: before.length, count: 1 }).record.toString(),
  ).toBe(after);
});

test('a master and a cluster stay in key order, and the log has who, why and each value', async () => {
  const site = await jclSite(TOY);
  await site.load('TOY.BOOK', ['AAAA0001', 'CCCC0003', 'DDDD0004']);
  await site.ends(
    idcams(
      'S',
      ' DEFINE CLUSTER (NAME(T.KSDS) KEYS(4 0) RECORDSIZE(8 8))\n REPRO INFILE(I) ODS(T.KSDS)',
      '//I DD DSN=TOY.BOOK(0),DISP=SHR\n',
    ),
    '0',
  );

  const moving = { where: "code_name = 'AAAA'", set: { 'CODE-NAME': 'EEEE', AMOUNT: '77' } };
  expect((await edit(site, 'TOY.BOOK', { ...moving, preview: true })).version).toBeUndefined();
  const { version } = await edit(site, 'TOY.BOOK', moving);
  await edit(site, 'TOY.BOOK', { add: true, set: { 'CODE-NAME': 'BBBB' } });
  await edit(site, 'TOY.BOOK', { where: 'amount = 4', delete: true });
  await edit(site, 'T.KSDS', { add: true, set: { 'CODE-NAME': '1111' } });

  expect(await site.records('TOY.BOOK.G0001V00')).toEqual(['BBBB0000', 'CCCC0003', 'EEEE0077']);
  expect(await site.records('T.KSDS')).toEqual(['AAAA0001', 'CCCC0003', 'DDDD0004', '11110000']);
  await expect(edit(site, 'T.KSDS', { where: 'record = 1', set: { 'CODE-NAME': 'DDDD' } })).rejects.toThrow(
    /DUPLICATE_KEY/,
  );
  await expect(edit(site, 'T.KSDS', { where: 'true', set: { AMOUNT: '10000' } })).rejects.toThrow(/too many digits/);
  await expect(edit(site, 'TOY.BOOK@1', moving)).rejects.toThrow(/no longer current/);
  const logged = await site.open(async ({ catalog }) => (await changesIn(catalog.db, version.id).next()).value);
  expect(logged.fields).toEqual([
    { field: 'CODE-NAME', before: 'AAAA', after: 'EEEE' },
    { field: 'AMOUNT', before: '1', after: '77' },
  ]);
  const [event] = sql(site, "select why, summary, rows from events where kind = 'edit' order by id");
  expect(event).toMatchObject({
    why: 'a test',
    rows: expect.stringContaining('EEEE'),
    summary: expect.not.stringMatching(/AAAA|EEEE/),
  });
  expect((await site.open(({ catalog }) => verifySite(catalog))).findings).toEqual([]);
});

test("an S0C7's command mends a temporary, and the restarted run can be traced, replayed and backed out", async () => {
  const site = await jclSite(TOY);
  const stopped = await site.run('NIGHT', { cards: ['CCCC0003', 'BBBB00x2', 'AAAA0001', 'DDDD0004'] });

  for (const field of ['AMOUNT', 'columns(1-8)'])
    await expect(edit(site, 'JOB00001.SORTED', { where: 'true', set: { [field]: '<value>' } })).rejects.toThrow(
      /has not been filled in/,
    );
  expect(await paste(site, stopped.log, '2')).toMatch(/JOB00001\.SORTED@1 --where 'record = 2' --set 'AMOUNT=<value>'/);
  await edit(site, 'JOB00001.SORTED', { where: "code_name = 'AAAA'", delete: true });
  expect(await site.restart('last')).toMatchObject({ status: 'succeeded' });

  expect(await site.records('TOY.BOOK')).toEqual(['BBBB0002', 'CCCC0003', 'DDDD0004']);
  expect(await fates(site)).toEqual(['applied', 'applied', 'not-posted', 'applied']);
  const origin = await site.open(async ({ catalog: { db } }) => originOf(db, await versionToRead(db, 'TOY.BOOK')));
  expect(origin.inputs.map(versionName)).toEqual(['DECK00001', 'JOB00001.SORTED@3', 'JOB00001.SORTED@2']);
  expect(await withRun(site, replayRun)).toMatchObject({ identical: true });
  await expect(edit(site, 'DECK00001', { where: 'true', delete: true })).rejects.toThrow(/which is succeeded/);
  await edit(site, 'TOY.BOOK', { where: 'record = 1', set: { AMOUNT: '5' } });
  expect((await withRun(site, backOut)).join('\n')).toMatch(/Take back TOY\.BOOK\.G0001V00@2, the edit of/);
  expect(await site.names()).toEqual([]);
  expect((await site.open(({ catalog }) => verifySite(catalog))).findings).toEqual([]);
});

test('a run goes on with an edited deck from the step that first read it, and with its own generation of a master', async () => {
  const site = await jclSite(TOY);
  await site.load('TOY.BOOK', ['AAAA0001']);
  const cards = ['BBBB00x2'];
  await site.run('NIGHT', { cards });
  await edit(site, 'DECK00001', { where: 'amount is invalid', set: { AMOUNT: '2' } });
  await edit(site, 'TOY.BOOK.G0001V00', { where: 'true', set: { AMOUNT: '9' } });

  await expect(site.restart('last', { from: 'POST' })).rejects.toThrow(/ORDER read a deck that has since been edited/);
  expect(await site.restart('last')).toMatchObject({ status: 'succeeded' });

  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0009', 'BBBB0002']);
  expect(await fates(site)).toEqual(['applied']);
  await expect(site.run('NIGHT', { cards })).rejects.toThrow(/DECK_REPEATED/);
});

test('a restart goes back to a step that the job has since given another temporary to write', async () => {
  const job = (more, last) =>
    `job: T\nsteps:\n  - { name: FIRST, copy: { TOY.PLAIN1: '&&A'${more} } }\n  - { name: STOP, program: ACT, params: { what: ${last} } }\n  - { name: LAST, copy: { '${more ? '&&B' : '&&A'}': TOY.PLAIN3 } }`;
  const site = await jclSite({ ...TOY, 'jobs/t.yaml': job('', 'throw') });
  await site.load('TOY.PLAIN2', ['BBBB0002']);
  await site.run('T');
  site.write({ 'jobs/t.yaml': job(", TOY.PLAIN2: '&&B'", 'rest') });

  await expect(site.restart('last')).rejects.toThrow(/FIRST ran before it had &&B to write.*--from FIRST/s);

  expect(await site.restart('last', { from: 'FIRST' })).toMatchObject({ status: 'succeeded' });
  expect(await site.records('TOY.PLAIN3')).toEqual(['BBBB0002']);
});

test('a receipt accounts for every card that was handed in, after some are deleted from the deck', async () => {
  const site = await jclSite(TOY);
  await site.run('NIGHT', { cards: ['AAAA0001', 'BBBB00x2', 'CCCC0003', 'DDDD00x4', 'EEEE0005'] });
  const { at } = await site.json(['deck', 'show', '1']);
  await edit(site, 'DECK00001', { where: 'record = 2', delete: true });
  await edit(site, 'DECK00001', { where: 'record = 3', delete: true });
  expect(await site.restart('last')).toMatchObject({ status: 'succeeded' });

  const receipt = await site.json(['deck', 'show', '1']);

  expect(receipt).toMatchObject({ at, fates: { applied: 3 }, deleted: 2 });
  expect(receipt.cards.map(({ card, handedInAs = card, text }) => `${handedInAs} ${text}`)).toEqual([
    '1 AAAA0001',
    '3 CCCC0003',
    '5 EEEE0005',
  ]);
  expect(receipt.edits.join('\n')).toMatch(/was card 2, .*BBBB00x2\n.*was card 4, .*DDDD00x4/);
  const origin = await site.open(async ({ catalog: { db } }) => originOf(db, await versionToRead(db, 'TOY.BOOK')));
  expect(origin.inputs.map(({ records }) => records)).toContain(3);
});

test("a sort's S0C7 is mended by column, in a temporary that the abend deleted", async () => {
  const site = await jclSite();
  const sum =
    '//SUM EXEC PGM=SORT\n//SORTIN DD DSN=&&IN,DISP=(OLD,DELETE)\n//SORTOUT DD DSN=T.OUT,DISP=(NEW,CATLG,DELETE)\n//SYSIN DD *\n SORT FIELDS=(1,1,CH,A)\n SUM FIELDS=(2,2,PD)\n';
  const make =
    "//MAKE EXEC PGM=SORT\n//SORTIN DD *\nA12\nA  \n//SORTOUT DD DSN=&&IN,DISP=(NEW,PASS)\n//SYSIN DD *\n OPTION COPY\n INREC IFTHEN=(WHEN=(2,1,CH,EQ,C'1'),OVERLAY=(2:X'012C'))\n";

  await paste(site, (await site.ends(make + sum, '0 S0C7')).log, "X'001C'");

  expect(await site.restart('last')).toMatchObject({ status: 'succeeded' });
  expect(await site.lines('T.OUT')).toEqual(['A\x01\x3c']);
});

test.skipIf(!hasTool('cobc'))("a COBOL program's S0C7 names the record that it had in hand", async () => {
  const program = `IDENTIFICATION DIVISION. PROGRAM-ID. ADDUP.
ENVIRONMENT DIVISION. INPUT-OUTPUT SECTION. FILE-CONTROL.
SELECT F ASSIGN TO BOOK.
DATA DIVISION. FILE SECTION. FD F.
01 R. 05 K PIC X(4). 05 IN-AMOUNT PIC S9(3) COMP-3.
WORKING-STORAGE SECTION. 01 T PIC S9(7) COMP-3 VALUE 0.
PROCEDURE DIVISION. OPEN INPUT F. READ F. READ F.
ADD IN-AMOUNT TO T. GOBACK.`;
  const site = await jclSite({
    'programs/addup.cbl': fixed(program),
    'layouts/p.cpy': copybook('05 K PIC X(4).', '05 AMOUNT PIC S9(3) COMP-3.'),
    'p.bin': 'AAAA\x01\x2cBBBBz1',
  });
  await site.load('T.BOOK', [], { file: join(site.root, 'p.bin'), layout: 'p', reading: { from: 'binary' } });

  const { log } = await site.ends('//S EXEC PGM=ADDUP\n//BOOK DD DSN=T.BOOK,DISP=SHR\n', 'S0C7');

  expect(await paste(site, log, '7')).toContain("'record = 2' --set 'AMOUNT=<value>'");
  expect(await site.restart('last')).toMatchObject({ status: 'succeeded' });
});

test('a migration takes defaults and renames, puts a changed key in order, and refuses to cut', async () => {
  const site = await jclSite({
    'layouts/r.cpy': copybook('05 D PIC 9(6). *> @date MMDDYY', '05 PAY PIC 999.'),
    'jobs/datasets.yaml': 'T.R: { layout: r, key: [d] }',
  });
  await site.load('T.R', ['010180123', '120179005']);
  const change = (wage) =>
    site.write({
      'layouts/r.cpy': copybook('05 SITE PIC XX.', '05 D PIC 9(8). *> @date YYYYMMDD', `05 WAGE PIC ${wage}.`),
    });
  const migrate = (request) => site.open((session) => migrateDataset(session, 'T.R', request));
  const request = { renames: { PAY: 'WAGE' }, defaults: { SITE: 'NE' } };

  change('99');
  await expect(migrate(request)).rejects.toThrow(/record 1, field PAY: .*too many digits/);
  change('9(4)');
  await expect(migrate({})).rejects.toThrow(/--rename PAY=NEW/);
  expect((await migrate(request)).fields.map(({ fate }) => fate)).toEqual(['new', 'changed', 'renamed']);

  expect(await site.records('T.R')).toEqual(['NE197912010005', 'NE198001010123']);
  expect((await migrate({})).version).toBeUndefined();
});

test('masked copies still join across usages, are in key order, and leave no clear value in the site', async () => {
  const site = await jclSite({
    'layouts/a.cpy': copybook('05 SSN PIC X(11).', '05 NAME PIC X(6).'),
    'layouts/b.cpy': copybook('05 NAME PIC X(9).', '05 WHO PIC 9(11).'),
    'jobs/datasets.yaml': 'T.A: { layout: a, key: [ssn] }\nT.B: { layout: b }',
  });
  const people = Array.from({ length: 20 }, (_, at) => [`0123456${10 + at}`, `Smit${'abcdefghijklmnopqrst'[at]}`]);
  await site.load(
    'T.A',
    people.map(([ssn, name]) => ssn.replace(/(...)(..)/, '$1-$2-') + name),
  );
  await site.load(
    'T.B',
    people.map(([ssn, name]) => `${name.padEnd(9)}00${ssn}`),
  );
  const copy = (from, request) =>
    site.open(async (session) =>
      copyDataset(session, await versionToRead(session.catalog.db, from), parseDatasetName(`X${from}`), request),
    );

  await copy('T.A', { mask: ['ssn', 'name'] });
  await copy('T.B', { mask: ['who', 'name'], where: 'who <> 12345629' });

  const masters = await site.records('XT.A');
  const names = new Map(
    masters.map((record) => [`00${record.slice(0, 11).replaceAll('-', '')}`, record.slice(11).trim()]),
  );
  const details = await site.records('XT.B');
  expect([names.size, details.length, masters]).toEqual([20, 19, masters.toSorted()]);
  for (const record of details) expect(names.get(record.slice(9))).toBe(record.slice(0, 9).trim());
  for (const record of masters) expect(record).toMatch(/^0\d\d-\d\d-\d{4}(?!Smit)[A-Z][a-z]{4} $/);
  const key = readFileSync(join(site.root, 'data/masking.key'), 'utf8');
  expect(JSON.stringify(sql(site, 'select * from events'))).not.toMatch(new RegExp(`123456|${key}`));
});

test('the uses of a data set and of a layout are found in YAML, JCL, procedures and programs', async () => {
  const site = await jclSite({
    ...TOY,
    'jobs/KEEP.jcl': '//KEEP JOB\n//S EXEC SAVER,WHAT=TOY.BOOK\n',
    'jobs/SAVER.proc': '//SAVER PROC\n//C EXEC PGM=IEBGENER\n//SYSUT1 DD DSN=&WHAT(0),DISP=OLD\n//SYSUT2 DD DUMMY\n',
  });
  const found = await site.open((session) => usesOf(session, 'entry'));
  const ofBook = found.steps.filter(({ dataset }) => dataset.startsWith('TOY.BOOK'));

  expect(ofBook.map(({ job, step, use }) => `${job} ${step} ${use}`)).toEqual([
    'KEEP S.C reads',
    'LOOK LIST reads',
    'NIGHT POST reads',
    'NIGHT POST writes',
    'NIGHT SAVE reads',
  ]);
  expect(found.mentions.map(({ at }) => at)).toContain('programs/append.ts:5');
}, 120_000);

test("a copy has the generation's version number that it is given, and keeps that of one it writes over", async () => {
  const site = await jclSite({ 'in.txt': 'A\n' });
  await site.command(['dataset', 'import', 'T.FROM', 'in.txt', '--lrecl', '1']);
  const copy = (to) =>
    site.open(async (session) =>
      versionName(
        await copyDataset(session, await versionToRead(session.catalog.db, 'T.FROM'), parseDatasetName(to), {}),
      ),
    );

  expect(await copy('T.TO.G0002V01')).toBe('T.TO.G0002V01@1');
  expect(await copy('T.TO(0)')).toBe('T.TO.G0002V01@2');
  expect(await copy('T.TO(+1)')).toBe('T.TO.G0003V00@3');
});
