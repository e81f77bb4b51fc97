import { cpSync } from 'node:fs';
import { createPostgresBackend, Queue } from 'bullmq';
import { describe, expect, onTestFinished, test } from 'vitest';
import { listHosts } from '../../src/scheduler/presence.js';
import { brokerConnection, QUEUE_NAME } from '../../src/scheduler/queue/broker.js';
import { scratchFolder } from '../support/command.js';
import { eventually, HAS_POSTGRES, network, ownCluster, sharedSite } from '../support/hosts.js';
import { startServer } from '../support/server.js';
import { gate, TOY } from '../support/toy-site.js';

const RESUMING = { 'jobs/night.yaml': `${TOY['jobs/night.yaml']}resume: true\n` };
const WAITING = { 'jobs/wait.yaml': 'job: WAIT\nparams: { WHAT: { default: rest } }\nsteps: [{ name: ACT }]' };

const history = ({ attempts }) => attempts.map(({ host, status, first_step }) => `${host} ${first_step} ${status}`);

describe.skipIf(!HAS_POSTGRES)('several hosts', () => {
  const cluster = ownCluster();

  test('a worker takes runs that were only ever recorded, by priority, and a second delivery runs nothing', async () => {
    const site = await sharedSite(cluster);
    await site.queue('NIGHT', { cards: ['AAAA0001'] });
    await site.queue('NIGHT', { cards: ['BBBB0002'], queue: { priority: 12 } });
    await site.queue('NIGHT', { cards: ['CCCC0003'], queue: { held: 'for now' } });
    const worker = site.start('north');
    await site.reaches(1, 'succeeded');

    const queue = new Queue(QUEUE_NAME, { connection: brokerConnection(site.catalog.shared) }, createPostgresBackend);
    onTestFinished(() => queue.close());
    await queue.addBulk([1, 2, 3].map((run) => ({ name: 'run', data: { run } })));
    await eventually(async () => (await queue.getCompletedCount()) === 3);
    worker.kill('SIGTERM');

    expect((await worker.ended).status).toBe(0);
    expect(await site.records('TOY.BOOK')).toEqual(['BBBB0002', 'AAAA0001']);
    expect(history(await site.record(1))).toEqual(['north 0 succeeded']);
    expect((await site.record(3)).run.status).toBe('held');
    expect(await listHosts(site.catalog.db)).toEqual([]);
  });

  test("a server shows the steps and the live log of a run on another host's worker", async () => {
    const site = await sharedSite(cluster);
    const step = gate(site);
    site.start('far');
    const id = await site.queue('LOOK', { set: { WHAT: step.what } });
    await step.reached();
    const api = await (await startServer(site)).as('OPER');

    const { json: run } = await api.get('/api/runs/JOB00001');
    expect([run.status, ...run.steps.map(({ status }) => status)]).toEqual(['running', 'ran', 'pending']);
    expect((await api.get('/api/runs/JOB00001/log')).json.log).toMatch(/Host +far[\s\S]*LIST +RC 0/);
    step.open();
    await site.reaches(id, 'succeeded');
    expect((await api.get('/api/runs/JOB00001/log')).json.log).toMatch(/ACT +RC 0/);
  });

  test('a class holds across hosts, a stopping worker finishes its run, and a copy of the folder is refused', async () => {
    const site = await sharedSite(cluster, { ...WAITING, 'schedules.yaml': 'classes: { PAY: 1 }' });
    const copy = scratchFolder();
    cpSync(site.root, copy, { recursive: true });
    const stop = gate(site);
    await site.queue('WAIT', { set: { WHAT: stop.what }, queue: { class: 'PAY' } });
    const north = site.start('north');
    await stop.reached();
    await site.queue('WAIT', { queue: { class: 'PAY' } });
    await site.queue('WAIT');
    site.start('south');
    north.kill('SIGTERM');
    await site.reaches(3, 'succeeded');

    expect((await site.record(2)).run.status).toBe('queued');
    expect(await site.start('east', ['worker', '--site', copy]).ended).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('FOLDER_NOT_SHARED'),
    });
    expect(await site.json(['hosts'])).toMatchObject([
      { host: 'north', role: 'worker', runs: ['JOB00001'] },
      { host: 'south', role: 'worker', runs: [] },
    ]);
    stop.open();
    expect((await north.ended).status).toBe(0);
    await site.reaches(2, 'succeeded');
    expect(history(await site.record(1))).toEqual(['north 0 succeeded']);
  });

  test("a dead worker's run is interrupted and its locks are freed, or it resumes at its step if its job says so", async () => {
    const site = await sharedSite(cluster, {
      ...RESUMING,
      'jobs/wait.yaml': `locks: [DESK]\n${WAITING['jobs/wait.yaml']}`,
    });
    const [first, second] = [gate(site, 'first'), gate(site, 'second')];
    await site.queue('WAIT', { set: { WHAT: first.what } });
    await site.queue('NIGHT', { cards: ['AAAA0001'], set: { LATE: second.what } });
    const north = site.start('north', ['worker', '--initiators', '2']);
    await Promise.all([first.reached(), second.reached()]);
    // It takes the other worker's only initiator, and waits there for the locks of the run that is cut off.
    await site.queue('NIGHT', { cards: ['BBBB0002'] });
    await site.start('south').says('Waiting for TOY.BOOK');
    north.kill('SIGKILL');
    await north.ended;
    second.open();
    await site.reaches(await site.queue('WAIT'), 'succeeded');

    expect((await site.record(1)).attempts).toMatchObject([
      { status: 'interrupted', message: expect.stringMatching(/^process \d+ on north stopped answering$/) },
    ]);
    expect(history(await site.record(2))).toEqual(['north 0 interrupted', 'south 3 succeeded']);
    expect(await site.records('TOY.PLAIN')).toEqual(['AAAA0001', 'BBBB0002']);
    expect(await site.findings()).toEqual([]);
  });

  test.each([
    ['a data set', 'TOY.BOOK.G0001V00', 2],
    ['a report', 'POST.LIST.txt', 2],
    ['its job log', 'JOBLOG.txt', 5],
  ])('a worker that froze in its commit, about to place %s, can change nothing on waking', async (_, name, step) => {
    const site = await sharedSite(cluster, RESUMING);
    await site.queue('NIGHT', { cards: ['AAAA0001'] });
    const north = site.start('north', ['worker'], { FREEZE_AT: name });
    await north.says('Frozen.');
    site.start('south');
    await site.reaches(1, 'succeeded');
    north.kill('SIGCONT');
    await north.says('LEASE_LOST');

    expect(history(await site.record(1))).toEqual(['north 0 interrupted', `south ${step} succeeded`]);
    expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001']);
    expect(await site.findings()).toEqual([]);
  });

  test('a worker that was cut off finishes its step in vain, and takes work again once it is back', async () => {
    const link = await network(cluster);
    const site = await sharedSite(cluster, RESUMING);
    const stop = gate(site);
    await site.queue('NIGHT', { cards: ['AAAA0001'], set: { EARLY: stop.what } });
    const north = site.start('north', ['worker'], { VIA: link.port });
    await stop.reached();
    link.cut(true);
    stop.open();
    const south = site.start('south');
    await site.reaches(1, 'succeeded');
    south.kill('SIGTERM');
    await south.ended;
    link.cut(false);
    await site.reaches(await site.queue('NIGHT', { cards: ['BBBB0002'] }), 'succeeded');

    expect(north.log()).toContain('JOB00001: LEASE_LOST');
    expect(history(await site.record(1))).toEqual(['north 0 interrupted', 'south 1 succeeded']);
    expect(await site.records('TOY.BOOK')).toEqual(['AAAA0001', 'BBBB0002']);
    expect(await site.findings()).toEqual([]);
  });

  test('a run whose job has changed under it is not resumed, and the alerts say both', async () => {
    const site = await sharedSite(cluster, RESUMING);
    const stop = gate(site);
    site.start('east', ['serve', '--port', '0', '--initiators', '0']);
    await eventually(() => site.catalog.db.selectFrom('scheduler_state').selectAll().executeTakeFirst());
    await site.queue('NIGHT', { cards: ['AAAA0001'], set: { LATE: stop.what } });
    const north = site.start('north');
    await stop.reached();
    north.kill('SIGKILL');
    await site.reaches(1, 'interrupted');
    await expect(site.restart('1')).rejects.toThrow('waits for a server or a worker to resume it');

    site.write({ 'jobs/night.yaml': RESUMING['jobs/night.yaml'].replace('name: ORDER', 'name: SORTED') });
    site.start('south');
    const alerts = site.catalog.db.selectFrom('alerts').select('message').orderBy('id');
    await eventually(async () => (await alerts.execute()).length === 2);
    expect((await alerts.execute()).map(({ message }) => message)).toEqual([
      expect.stringMatching(/will be resumed\nTo follow it: jobstream status JOB00001$/),
      expect.stringMatching(/was not resumed: .*no longer ORDER[\s\S]*To go on: jobstream restart JOB00001$/),
    ]);
    await eventually(async () => (await site.catalog.db.selectFrom('locks').selectAll().execute()).length === 0);
  });

  test('two servers, one with its clock a day fast, fire each slot once', async () => {
    const schedules = "zone: UTC\nschedules: [{ job: WAIT, cron: '* * * * *', catchUp: all, overlap: allow }]";
    const site = await sharedSite(cluster, { ...WAITING, 'schedules.yaml': schedules });
    const { db } = site.catalog;
    const serving = ['serve', '--port', '0'];
    const servers = [site.start('east', serving), site.start('west', serving, { CLOCK_AHEAD_MS: 86_400_000 })];
    await eventually(async () => (await listHosts(db)).length === 2);
    await eventually(() => db.selectFrom('schedule_states').selectAll().executeTakeFirst());
    // As if both had been down for five minutes. A changed file makes each look again.
    const since = new Date(Date.now() - 300_000).toISOString();
    await db.updateTable('schedule_states').set({ since, done_to: since }).execute();
    site.write({ 'schedules.yaml': `${schedules}\n` });
    await site.reaches(
      await eventually(async () => (await db.selectFrom('runs').select('id').execute()).length >= 5 && 5),
      'succeeded',
    );
    for (const server of servers) server.kill('SIGTERM');
    expect((await Promise.all(servers.map(({ ended }) => ended))).map(({ status }) => status)).toEqual([0, 0]);

    const slots = await db.selectFrom('slots').selectAll().orderBy('at').execute();
    const first = Math.floor(Date.parse(since) / 60_000) + 1;
    expect(slots.map(({ at, run_id }) => [Date.parse(at) / 60_000, run_id])).toEqual(
      slots.map((_, index) => [first + index, index + 1]),
    );
    expect(Date.parse(slots.at(-1).at)).toBeLessThan(Date.now());
    expect(await db.selectFrom('attempts').select('id').execute()).toHaveLength(slots.length);
  });
});
