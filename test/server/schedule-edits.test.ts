import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { actingAs } from '../../src/common/actor.js';
import { scheduledSite } from '../support/schedules.js';
import { startServer, USERS } from '../support/server.js';

const BOTH = { BOTH: { roles: ['operator', 'submitter'] } };
const entriesOf = ({ root }) => parse(readFileSync(join(root, 'schedules.yaml'), 'utf8')).schedules;
const planOf = async (answer) => (await answer).json.plan?.join('\n') ?? (await answer).json.message;

test('a schedule is edited key by key after its preview, and a second like it is questioned', async () => {
  const site = await scheduledSite([
    'job: LOOK, cron: 0 3 * * *, deadline: "06:00", params: { what: 007 }',
    'job: NIGHT, cron: 0 22 * * *',
  ]);
  const server = await startServer(site, {
    users: { ...USERS, LOOKER: { roles: ['operator'], may: ['JOB LOOK UPDATE'] } },
  });
  const oper = await server.as('OPER');
  const keys = {
    cron: '0 4 */2 * 1',
    deadline: null,
    after: '[{schedule: NIGHT}, {file: rates.txt}]',
    retry: { times: 2 },
    calendar: 'us-federal',
  };
  const { version } = (await oper.get('/api/schedules/look')).json;

  expect((await oper.get('/api/schedule-choices')).json).toMatchObject({
    calendars: ['site', 'us-federal'],
    zone: 'America/New_York',
  });
  const plan = await planOf(
    oper.get(`/api/schedule-preview?${new URLSearchParams({ name: 'LOOK', keys: JSON.stringify(keys) })}`),
  );
  expect(plan).toMatch(
    /Change cron from 0 3 \* \* \* to 0 4.*Take out deadline.*Next at \S+ 04:00 America\/New_York.*Warning: Linux/s,
  );
  expect((await oper.patch('/api/schedules/LOOK', { ...keys, version })).status).toBe(200);
  const edited = {
    job: 'LOOK',
    cron: keys.cron,
    params: { what: '007' },
    after: [{ schedule: 'NIGHT' }, { file: 'rates.txt' }],
    retry: { times: 2 },
    calendar: 'us-federal',
  };
  expect(entriesOf(site)[0]).toEqual(edited);

  const looker = await server.as('LOOKER');
  const refusals = [
    [oper.patch('/api/schedules/LOOK', { cron: '0 5 * * *', version }), 409],
    [oper.patch('/api/schedules/LOOK', { cron: 'never' }), 400],
    [oper.patch('/api/schedules/NIGHT', { after: ['LOOK'] }), 400],
    [oper.post('/api/schedules/NIGHT/remove', {}), 409],
    [oper.post('/api/schedules', { job: 'NIGHT', cron: '0 22 * * 1-5' }), 409],
    [looker.patch('/api/schedules/LOOK', { job: 'NIGHT' }), 404],
    [looker.patch('/api/schedules/LOOK', { after: [{ schedule: 'NIGHT' }] }), 404],
    [looker.patch('/api/schedules/LOOK', { watch: { folder: 'data' } }), 403],
  ];
  for (const [answer, status] of refusals) expect.soft((await answer).status, (await answer).text).toBe(status);
  expect(entriesOf(site)).toEqual([edited, { job: 'NIGHT', cron: '0 22 * * *' }]);
  expect((await oper.post('/api/schedules', { job: 'NIGHT', cron: '0 22 * * *', anyway: true })).json).toEqual({
    name: 'NIGHT-2',
  });

  await site.command(['schedule', 'edit', 'NIGHT-2', '--on-deck', '--retry', '3', '--set', 'LATE=x', '--anyway']);
  await site.command(['schedule', 'edit', 'LOOK', '--unset', 'params.WHAT', '--unset', 'after']);
  expect(entriesOf(site)[2]).toEqual({
    name: 'NIGHT-2',
    job: 'NIGHT',
    onDeck: true,
    retry: { times: 3 },
    params: { LATE: 'x' },
  });
  expect(Object.keys(entriesOf(site)[0])).toEqual(['job', 'cron', 'calendar', 'retry']);
});

test('a schedule whose job is broken shows as broken, and can be paused and removed', async () => {
  const site = await scheduledSite(['job: LOOK, cron: 0 3 * * *']);
  const server = await startServer(site);
  await server.service.scheduler.tick(Date.now());
  const oper = await server.as('OPER');

  const listed = async () => (await oper.get('/api/schedules')).json.schedules;
  const broken = { name: 'LOOK', next: null, mayUpdate: true, broken: expect.stringContaining('steps') };

  expect((await listed())[0].broken).toBeUndefined();
  site.write({ 'jobs/look.yaml': 'job: LOOK\nsteps: 3\n' });
  expect(await listed()).toMatchObject([broken]);
  expect((await oper.post('/api/schedules/LOOK/pause', {})).status).toBe(204);
  await server.service.scheduler.tick(Date.now());
  expect(await listed()).toMatchObject([{ ...broken, paused: true }]);
  expect((await site.command(['schedule', 'list'])).stdout).toMatch(/LOOK +LOOK .*broken, paused/);
  expect((await oper.post('/api/schedules/LOOK/remove', {})).status).toBe(204);
  expect(entriesOf(site)).toEqual([]);
});

test.each([false, true])(
  "no schedule gets round the rule against running one's own deck, unless ownDecks is set: %s",
  async (ownDecks) => {
    const site = await scheduledSite(
      ['job: NIGHT, cron: 0 22 * * *', 'name: NEXT, job: NIGHT, after: [LOOK]', 'job: LOOK, cron: 0 3 * * *'],
      '',
      {
        'jobstream.yaml': `server: { ownDecks: ${ownDecks} }\n`,
      },
    );
    const both = await (await startServer(site, { users: BOTH })).as('BOTH');
    const statuses = [];
    const send = async (method, path, body = {}) =>
      statuses.push((await both.send(method, `/api/${path}`, body)).status < 300);

    // The deck may come after the schedule.
    await send('POST', 'schedules', { job: 'NIGHT', onDeck: true });
    await send('PATCH', 'schedules/NIGHT', { cron: '* * * * *' });
    expect(
      (
        await both.post('/api/schedules', {
          name: 'LATER',
          job: 'NIGHT',
          cron: '7 7 * * *',
          paused: true,
          anyway: true,
        })
      ).status,
    ).toBe(200);
    await send('POST', 'schedules/LATER/resume');
    await actingAs({ user: 'BOTH' }, () => site.submit('NIGHT', site.deck(['AAAA0001'])));
    await send('PATCH', 'schedules/LOOK', { cron: '* * * * *' });
    await send('POST', 'jobs/NIGHT/runs');
    await send('POST', 'schedules/LATER/backfill', { from: '2020-03-02', to: '2020-03-02' });
    expect(statuses).toEqual(Array(6).fill(ownDecks));
  },
);

test("the Run preview makes the run's own checks, and a run's page says what was done to it", async () => {
  const site = await scheduledSite([], '', {
    'jobs/need.yaml':
      'job: NEED\ndatasets: { NOT.THERE: { layout: entry } }\nsteps:\n  - { name: COPY, copy: { NOT.THERE: TOY.PLAIN } }\n',
  });
  await site.submit('NIGHT', site.deck(['AAAA0001']));
  await site.run('NIGHT', { date: '2026-03-02' });
  await site.submit('NIGHT', site.deck(['BBBB0002']));
  const oper = await (await startServer(site)).as('OPER');
  const preview = (job, query = '') => planOf(oper.get(`/api/jobs/${job}/preview?date=2026-03-02${query}`));

  expect(await preview('NEED')).toMatch(/^(?!Run).*NOT.THERE/);
  expect(await preview('NEED', '&held=true')).toMatch(/Warning: It will be refused.*NOT.THERE/);
  expect(await preview('NIGHT')).toMatch(
    /Warning: NIGHT has already succeeded for 2026-03-02, as JOB00001.*Take DECK00002/s,
  );
  expect((await oper.get('/api/jobs/NIGHT/preview?date=0026-03-02')).status).toBe(400);
  await oper.post('/api/jobs/NIGHT/runs', { date: '2026-03-03' });
  expect(await preview('NIGHT')).toMatch(/needs a deck for CARDS, and JOB00002 .* will take DECK00002 first/);

  await oper.post('/api/runs/JOB00002/hold', { reason: 'totals look odd' });
  await oper.post('/api/runs/JOB00002/cancel', { reason: 'they were' });
  expect((await oper.get('/api/runs/JOB00002')).json.history).toMatchObject([
    { kind: 'create', who: 'OPER' },
    { kind: 'hold', who: 'OPER', why: 'totals look odd' },
    { kind: 'cancel', who: 'OPER', why: 'they were' },
  ]);
});
