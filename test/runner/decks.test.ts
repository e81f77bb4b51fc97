import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { firstDeckFrom, waitingDecks } from '../../src/catalog/queries/decks.js';
import { findRun } from '../../src/catalog/queries/runs.js';
import { actingAs } from '../../src/common/actor.js';
import { packageRoot } from '../../src/common/package-files.js';
import { withdrawDeck } from '../../src/runner/decks/decks.js';
import { submitDeck } from '../../src/runner/decks/submit.js';
import { backOut } from '../../src/runner/repair/backout.js';
import { newSite } from '../support/site.js';
import { gate, TOY, toyJob, toySite } from '../support/toy-site.js';

const submit = (site, cards, more = {}) =>
  site.open((session) =>
    submitDeck(session, { job: 'NIGHT', file: site.deck(cards), show: async () => undefined, ...more }),
  );
const waiting = (site) =>
  site.open(async ({ catalog }) => (await waitingDecks(catalog.db)).map(({ version }) => version.name));
const backout = (site, run) => site.open(async (session) => backOut(session, await findRun(session.catalog.db, run)));

test('a sender sees the listing, gets a receipt, and gets the rejected cards back to correct as CSV', async () => {
  const site = await newSite();
  const sample = join(packageRoot, 'fixtures/fleet/1977-03-01.txt');
  const { status, stdout } = await site.command(['submit', 'EMIJ01', sample, '--date', '1977-03-01']);
  const cards = readFileSync(sample, 'latin1').trimEnd().split('\n');

  expect(status).toBe(0);
  expect(stdout).toMatch(new RegExp(`EMIR01[\\s\\S]*Receipt DECK00001: ${cards.length} cards waiting`));
  expect(await site.json(['runs'])).toEqual([]);
  const run = await site.run('EMIJ01');
  expect(stdout).toContain(run.report('EMIR01'));

  await site.command(['deck', 'rejects', 'last', 'rejects.csv']);
  const piped = await site.command(['deck', 'rejects', 'last', '-', '--as', 'csv']);
  expect(`\ufeff${piped.stdout}`).toBe(readFileSync(join(site.root, 'rejects.csv'), 'utf8'));
  // The sample has the letter O for a zero in an amount. A cell that holds no number comes back marked, to be typed anew.
  expect((await site.command(['submit', 'EMIJ01', 'rejects.csv'])).stderr).toContain("'?0O392500' is not a number");
  site.write({ 'rejects.csv': readFileSync(join(site.root, 'rejects.csv'), 'utf8').replace('?0O392500', '3925.00') });
  expect(await site.json(['submit', 'EMIJ01', 'rejects.csv'])).toMatchObject({
    receipt: 'DECK00002',
    cards: run.rejects().length,
  });
  expect(await site.records('DECK00002')).toEqual(run.rejects().map((card) => card.replace('0O392500', '00392500')));
  expect(cards.map((card) => card.padEnd(80))).toEqual(expect.arrayContaining(run.rejects()));
});

test('a run takes the decks waiting at its start, and one that comes later waits for the next', async () => {
  const site = await toySite();
  await submit(site, ['BBBB0002']);
  await submit(site, ['AAAA0001']);
  const stop = gate(site);
  const first = site.run('NIGHT', { set: { EARLY: stop.what } });
  await stop.reached();
  await submit(site, ['CCCC0003']);
  await expect(submit(site, ['AAAA0001'])).rejects.toThrow('is in JOB00001, which is running');
  stop.open();
  await first;

  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001', 'BBBB0002']);
  await site.run('NIGHT');
  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001', 'BBBB0002', 'CCCC0003']);
  await expect(site.run('NIGHT')).rejects.toThrow('none is waiting');
});

test('a restart keeps its own decks and takes no new one', async () => {
  const site = await toySite();
  await submit(site, ['AAAA0001']);
  await site.run('NIGHT', { set: { EARLY: 'throw' } });
  await submit(site, ['BBBB0002']);
  await site.restart('1', { params: { EARLY: 'rest' } });

  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001']);
  expect(await waiting(site)).toEqual(['DECK00002']);
});

test('a deck passes from a run that stopped before any update to the next, and the first cannot then go on', async () => {
  const site = await toySite();
  await submit(site, ['AAAA0001']);
  await site.run('NIGHT', { set: { EARLY: 'throw' } });
  await site.run('NIGHT', { set: { EARLY: 'throw' } });

  await expect(site.restart('1', { params: { EARLY: 'rest' } })).rejects.toThrow('taken by a later run');
  await site.restart('2', { params: { EARLY: 'rest' } });
  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001']);
  expect(await waiting(site)).toEqual([]);
});

test("a deck that has passed on from a stopped run counts as its sender's own in the job's next run", async () => {
  const site = await toySite();
  await actingAs({ user: 'CLERK' }, () => submit(site, ['AAAA0001']));
  await site.run('NIGHT', { set: { EARLY: 'throw' } });
  const own = (who, id) => site.open(({ catalog }) => firstDeckFrom(catalog.db, who, { id, job: 'NIGHT' }));

  expect([await own('CLERK', 1), await own('CLERK', 2), await own('OTHER', 2)]).toEqual([1, 1, undefined]);
});

test('a deck waits again after a backout, a trial does not take it, and a withdrawn one is never run', async () => {
  const site = await toySite();
  await submit(site, ['AAAA0001']);
  await submit(site, ['BBBB0002']);
  expect((await site.run('NIGHT', { trial: true })).report('LIST')).toContain('added BBBB');
  await site.run('NIGHT');
  await expect(site.open((session) => withdrawDeck(session, '1'))).rejects.toThrow('was taken by JOB00002');
  await backout(site, '2');

  expect((await site.command(['deck', 'withdraw', 'DECK00001'])).status).toBe(0);
  expect(await site.json(['deck', 'list'])).toMatchObject([
    { receipt: 'DECK00002', job: 'NIGHT', cards: 1, state: 'waiting' },
  ]);
  await site.run('NIGHT');
  expect(await site.records('TOY.BOOK')).toEqual(['BBBB0002']);
});

test('the same cards are refused a second time however they come and whatever their file looks like, unless a reason is given', async () => {
  const site = await toySite({
    'same.csv': 'Amount;code name\r\n1;AAAA\r\n',
    'jobs/night.yaml': TOY['jobs/night.yaml'].replace('entry }', 'entry, edit: POST }'),
  });
  await submit(site, ['AAAA0001']);
  await expect(submit(site, ['AAAA0001  ', ''])).rejects.toThrow('is waiting for the next run of NIGHT');
  await expect(site.run('NIGHT', { cards: ['AAAA0001'] })).rejects.toThrow('is waiting for this run');
  await site.run('NIGHT');

  await expect(submit(site, ['AAAA0001'])).rejects.toThrow(/applied by JOB00001[\s\S]*--again REASON/);
  await expect(submit(site, ['AAAA0001'], { trial: true })).rejects.toThrow('applied by JOB00001');
  const show = () => Promise.reject(new Error('a listing showed the cards as posted again'));
  await expect(submit(site, ['AAAA0001'], { show })).rejects.toThrow('applied by JOB00001');
  await expect(site.run('NIGHT', { inputs: { CARDS: join(site.root, 'same.csv') } })).rejects.toThrow('DECK_REPEATED');
  await submit(site, ['AAAA0001'], { again: 'a second delivery' });
  await site.run('NIGHT');
  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001', 'AAAA0001']);
});

test('an empty deck, a report request and a repeatable input may come again', async () => {
  const request = '{ name: LIST, program: APPEND, files: { CARDS: CARDS, OLD: DUMMY, NEW: DUMMY } }';
  const standing = TOY['jobs/night.yaml'].replace('NIGHT', 'DUES').replace('entry }', 'entry, repeatable: true }');
  const site = await toyJob([request], 'inputs: { CARDS: { layout: entry } }', { 'jobs/dues.yaml': standing });
  for (const [job, cards] of [
    ['NIGHT', []],
    ['TEST', ['AAAA0001']],
    ['DUES', ['AAAA0001']],
  ]) {
    await site.run(job, { cards });
    expect((await site.run(job, { cards })).status).toBe('succeeded');
  }
});

test('a deck that abends the edit is not taken', async () => {
  const site = await toySite({ 'jobs/night.yaml': TOY['jobs/night.yaml'].replace('entry }', 'entry, edit: POST }') });

  await expect(submit(site, ['AAAA00X1'])).rejects.toThrow('POST abended with S0C7');
  await submit(site, ['AAAA0001']);
  expect(await waiting(site)).toEqual(['DECK00001']);
  await expect(site.records('TOY.BOOK')).rejects.toThrow('not in the catalog');
});

test("a step's output can wait as another job's deck, and a backout withdraws it unless it has been applied", async () => {
  const site = await toyJob(['{ name: PUNCH, copy: { TOY.PLAIN2: DECK(NIGHT.CARDS) } }']);
  await site.load('TOY.PLAIN2', ['AAAA0001']);
  await site.run('TEST');
  await site.run('TEST');
  await backout(site, '2');
  await site.run('NIGHT');

  expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001']);
  await expect(backout(site, '1')).rejects.toThrow(/JOB00003 .* took DECK00001/);
});

test('a job can close its intake, and an operator can open it again', async () => {
  const site = await toySite({ 'jobs/night.yaml': `${TOY['jobs/night.yaml']}  - { name: SHUT, intake: close }\n` });
  await site.run('NIGHT', { cards: [] });

  await expect(submit(site, ['AAAA0001'])).rejects.toThrow('JOB00001 closed its intake');
  await site.command(['deck', 'intake', 'night', 'open']);
  expect((await submit(site, ['AAAA0001'])).cards).toBe(1);
});

test("a template has the headers of the job's input", async () => {
  expect((await (await toySite()).command(['deck', 'template', 'NIGHT'])).stdout).toMatch(/^CODE-NAME,AMOUNT\r?\n$/);
});

test('a copy step keeps every card of every deck that it takes', async () => {
  const site = await toyJob(['{ name: SAVE, copy: { CARDS: TOY.PLAIN } }'], 'inputs: { CARDS: { layout: entry } }');
  await submit(site, ['AAAA0001', 'AAAA0002'], { job: 'TEST' });
  await submit(site, ['BBBB0003'], { job: 'TEST' });

  expect(await site.run('TEST', { cards: ['CCCC0004'] })).toMatchObject({ status: 'succeeded' });
  expect(await site.records('TOY.PLAIN')).toEqual(['AAAA0001', 'AAAA0002', 'BBBB0003', 'CCCC0004']);
  expect(await waiting(site)).toEqual([]);
});
