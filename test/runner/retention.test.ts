import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { letGo } from '../../src/catalog/files/store.js';
import { verifySite } from '../../src/catalog/files/verify.js';
import { liftHold, placeHold } from '../../src/runner/upkeep/holds.js';
import { applyPurge, planPurge, previewPurge, purge } from '../../src/runner/upkeep/purge.js';
import { toySite } from '../support/toy-site.js';

const DAY = 86_400_000;
const going = (due) =>
  due
    .filter(({ keptBecause }) => !keptBecause)
    .map(({ name }) => name)
    .sort();
const preview = (site, days = 0) => site.open((session) => previewPurge(session, Date.now() + days * DAY));
const rules = (site, text) => site.write({ 'jobstream.yaml': `retention: { ${text} }` });

async function afterThreeNights() {
  const site = await toySite();
  for (const card of ['AAAA0001', 'BBBB0002', 'CCCC0003']) await site.run('NIGHT', { cards: [card] });
  return site;
}

test('a version is kept while either its days or its copies hold, the newest for ever, and with no rule all stay', async () => {
  const site = await toySite();
  for (const card of ['AAAA0001', 'BBBB0002', 'CCCC0003']) await site.load('TOY.BOOK', [card]);
  expect(await preview(site, 9999)).toEqual([]);

  rules(site, "datasets: [{ match: 'TOY.B*', days: 10, copies: 2 }, { match: '*', days: 0 }]");
  expect(going(await preview(site, 9))).toEqual([]);
  expect(going(await preview(site, 10))).toEqual(['TOY.BOOK.G0001V00@1']);
  rules(site, "datasets: [{ match: '*', days: 0 }]");
  expect(going(await preview(site))).toEqual(['TOY.BOOK.G0001V00@1', 'TOY.BOOK.G0002V00@2']);
});

test('a retained report keeps its inputs unless the site says otherwise, and then a replay names what expired', async () => {
  const site = await afterThreeNights();
  rules(site, 'datasets: [{ match: TOY.BOOK, copies: 1 }]');
  expect((await preview(site))[0]).toMatchObject({
    name: 'TOY.BOOK.G0001V00@1',
    keptBecause: 'the reports of JOB00002 were made from it',
  });

  rules(site, 'datasets: [{ match: TOY.BOOK, copies: 1 }], reportsKeepInputs: false');
  expect((await site.command(['purge'])).stdout).toContain('Would remove 2 files');
  expect(await site.records('TOY.BOOK(-2)')).toHaveLength(1);
  await site.command(['purge', '--apply']);
  expect((await site.command(['replay', '2'])).stderr).toContain('TOY.BOOK.G0001V00@1 has expired');
  expect((await site.command(['backout', '3'])).stderr).toContain('TOY.BOOK.G0002V00@2, which came before');
  expect(site.filesIn('data/sets').filter((path) => path.includes('BOOK'))).toHaveLength(1);
});

test('expired reports go with their decks, and the purge is an event, not tampering', async () => {
  const site = await afterThreeNights();
  rules(site, "reports: [{ match: NIGHT.LIST, copies: 2 }, { match: '*', copies: 1 }]");
  await site.open((session) => purge(session, 'year end'));

  expect(existsSync(join(site.root, 'spool/JOB00001'))).toBe(false);
  expect(site.filesIn('spool/JOB00002')).toEqual(['spool/JOB00002/POST.LIST.txt']);
  expect(site.filesIn('data/sets').filter((path) => path.includes('CARDS'))).toHaveLength(2);
  expect((await site.command(['spool', 'show', '1', 'LIST'])).stderr).toContain('REPORT_EXPIRED');
  expect((await site.open(({ catalog }) => verifySite(catalog))).findings).toEqual([]);
  await expect(site.run('NIGHT', { cards: ['AAAA0001'] })).rejects.toThrow('DECK_REPEATED');
});

test('nothing expires of a run that is under legal hold or awaits restart, its inputs included', async () => {
  const site = await afterThreeNights();
  await site.run('NIGHT', { cards: ['DDDD0004'], set: { LATE: 'throw' } });
  rules(site, "datasets: [{ match: '*', days: 0 }], reports: [{ match: '*', days: 0 }], reportsKeepInputs: false");
  await site.open(({ catalog }) => placeHold(catalog, '2', 'a dispute'));

  const names = going(await site.open((session) => purge(session)));
  expect(names.filter((name) => !/^JOB0000[13] /.test(name))).toEqual(['DECK00001', 'DECK00003']);
  expect((await site.restart('4', { from: 'POST', params: { LATE: 'rest' } })).status).toBe('succeeded');
  await site.open(({ catalog }) => liftHold(catalog, 'JOB00002', 'settled'));
  expect(going(await preview(site))).toContain('JOB00002 POST.LIST');
});

test('a purge spares what has been held, brought back or used since it looked the site over', async () => {
  const site = await afterThreeNights();
  rules(site, "datasets: [{ match: 'TOY.*', days: 0 }], reportsKeepInputs: false");
  const purgedDespite = async (meanwhile) => {
    const plan = await site.open(planPurge);
    await meanwhile();
    return [plan.due, await site.open((session) => applyPurge(session, plan))].map(going);
  };
  const BOOKS = ['TOY.BOOK.G0001V00@1', 'TOY.BOOK.G0002V00@2'];
  const PLAIN = ['TOY.PLAIN@1', 'TOY.PLAIN@2'];

  const held = await purgedDespite(() => site.open(({ catalog }) => placeHold(catalog, 'TOY.*', 'a dispute')));
  expect(held).toEqual([[...BOOKS, ...PLAIN], []]);
  await site.open(({ catalog }) => liftHold(catalog, 'TOY.*', 'settled'));
  await site.open(({ catalog }) => placeHold(catalog, 'TOY.PLAIN', 'a dispute'));

  expect(await purgedDespite(() => site.command(['dataset', 'delete', 'TOY.BOOK(0)']))).toEqual([BOOKS, []]);
  expect(await site.records('TOY.BOOK(0)')).toEqual(['AAAA0001', 'BBBB0002']);

  await site.open(({ catalog }) => liftHold(catalog, 'TOY.PLAIN', 'settled'));
  const [planned, removed] = await purgedDespite(() => site.command(['backout', '3']));
  expect([planned, removed].map((names) => names.includes('TOY.PLAIN@2'))).toEqual([true, false]);
  expect(await site.records('TOY.PLAIN')).toEqual(['AAAA0001', 'BBBB0002']);
});

test('a purge that stopped after its commit is finished by the next command', async () => {
  const site = await toySite();
  const version = await site.load('TOY.PLAIN', ['AAAA0001']);
  await site.open(({ catalog }) =>
    catalog.change(async (change) => {
      await letGo(change, 'versions', [version.id]);
      await change.log({ kind: 'purge', summary: 'cut short' });
    }),
  );
  expect(site.filesIn('data/sets')).toHaveLength(1);

  await site.open(async () => undefined);
  expect(site.filesIn('data/sets')).toEqual([]);
});
