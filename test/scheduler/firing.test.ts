import fc from 'fast-check';
import { expect, test } from 'vitest';
import { submitDeck } from '../../src/runner/decks/submit.js';
import { Scheduler } from '../../src/scheduler/scheduler.js';
import { sql } from '../support/faults.js';
import { scheduledSite, schedulesText } from '../support/schedules.js';
import { startServer } from '../support/server.js';

const [MINUTE, HOUR] = [60_000, 3_600_000];
const NIGHTLY = "job: LOOK, cron: '0 2 * * *', zone: UTC";

/** By watching the clock: a time is due at the first quarter hour that shows it, or that it was pushed to by a gap. */
function dueByWatching(zone, times, from, to) {
  const clock = new Intl.DateTimeFormat('sv', { timeZone: zone, dateStyle: 'short', timeStyle: 'short' });
  const wallAt = (instant) => Date.parse(`${clock.format(instant)}Z`);
  const isWanted = (wall) =>
    new Date(wall).getUTCDay() === 0 && times.includes(new Date(wall).toISOString().slice(11, 16));
  const due = new Set();
  for (let [instant, furthest] = [from + 15 * MINUTE, wallAt(from)]; instant <= to; instant += 15 * MINUTE) {
    const [wall, firstUnseen] = [wallAt(instant), furthest + 15 * MINUTE];
    for (; furthest < wall; furthest += 15 * MINUTE) {
      const passed = furthest + 15 * MINUTE;
      if (isWanted(passed)) due.add(passed === wall ? instant : instant + passed - firstUnseen);
    }
  }
  return [...due].sort((one, other) => one - other).map((instant) => new Date(instant).toISOString());
}

test('over a year in three zones, with outages and clocks set back, every slot fires once or says why not', async () => {
  const zones = { 'America/New_York': 'all', 'Europe/London': 'latest', 'Australia/Lord_Howe': 'none' };
  const entries = Object.entries(zones).map(
    ([zone, catchUp], index) => `name: Z${index}, job: LOOK, cron: '15 1,2 * * 0', zone: ${zone}, catchUp: ${catchUp}`,
  );
  const site = await scheduledSite(entries);
  const [start, end] = [Date.parse('2026-01-01'), Date.parse('2027-01-01')];
  const due = Object.keys(zones).map((zone) => dueByWatching(zone, ['01:15', '02:15'], start, end));
  const moments = [...new Set(due.flat())].sort().map(Date.parse);
  const luck = fc.sample(fc.nat(99), { seed: 1977, numRuns: moments.length });

  const ticks = [start];
  await site.open(async ({ catalog, site: opened }) => {
    let scheduler = new Scheduler(catalog, opened);
    await scheduler.tick(start);
    for (const [index, moment] of moments.entries()) {
      const outage = luck[index] < 15 ? luck[index] * 3 * HOUR + 2 * MINUTE : 0;
      const now = moment + 500 + outage;
      if (now <= ticks.at(-1)) continue;
      if (outage || luck[index] > 80) scheduler = new Scheduler(catalog, opened);
      await scheduler.tick(now);
      ticks.push(now);
      // The clock is set back, the server is restarted, and the same hours come round again.
      if (luck[index] > 90) for (const time of [now - 2 * HOUR, now]) await new Scheduler(catalog, opened).tick(time);
    }
    await scheduler.tick(end);
  });

  const slots = site.slots();
  for (const [index, catchUp] of Object.values(zones).entries()) {
    const expected = due[index].map((at, position) => {
      const seenAt = ticks.find((tick) => tick >= Date.parse(at)) ?? end;
      const isNewest = !(Date.parse(due[index][position + 1]) <= seenAt);
      const late = seenAt - Date.parse(at);
      const caughtUp = late <= 24 * HOUR && (catchUp === 'all' || (catchUp === 'latest' && isNewest));
      return `${at} ${late < MINUTE || caughtUp ? 'ran' : 'missed'}`;
    });
    expect(expected.length).toBeGreaterThan(100);
    expect(expected.some((slot) => slot.endsWith('missed'))).toBe(true);
    expect(
      slots.filter(({ schedule }) => schedule === `Z${index}`).map(({ at, outcome }) => `${at} ${outcome}`),
    ).toEqual(expected);
  }
  expect(site.statuses()).toHaveLength(slots.filter(({ outcome }) => outcome === 'ran').length);
});

test('a schedule that missed hundreds of times does not hide one that missed a single night', async () => {
  const often = "name: OFTEN, job: LOOK, cron: '* 1-10 * * *', zone: UTC, catchUp: none";
  const site = await scheduledSite([`${NIGHTLY}, catchUp: none`, often]);
  await site.tickAt('2026-01-02T00:00Z', '2026-01-02T12:00Z');

  const { needs, missedTotal } = (await (await (await startServer(site)).as('OPER')).get('/api/attention')).json;
  const causes = needs.filter(({ kind }) => kind === 'missed').map(({ cause }) => cause);
  expect(causes).toEqual(['OFTEN missed 600 times', 'LOOK missed its time']);
  expect(missedTotal).toBe(601);
});

test('after downtime there is one alert for all that was missed, and a backfill runs those and no others', async () => {
  const site = await scheduledSite([NIGHTLY]);
  await site.tickAt('2026-01-01T12:00Z');
  await site.tickAt('2026-01-05T12:00Z');
  await site.run('LOOK', { date: '2026-01-03' });

  expect(site.outcomes()).toEqual([
    '2026-01-02 missed downtime',
    '2026-01-03 missed downtime',
    '2026-01-04 missed downtime',
    '2026-01-05 ran catch-up',
  ]);
  expect(site.alerts()).toMatchObject([
    { kind: 'missed', message: expect.stringContaining('backfill LOOK --from 2026-01-02 --to 2026-01-04') },
  ]);
  const backfill = ['schedule', 'backfill', 'LOOK', '--from', '2026-01-02', '--to', '2026-01-05'];
  expect((await site.command(backfill)).stdout).toContain('Add --apply to queue 2 runs');
  expect((await site.json([...backfill, '--apply'])).map(({ run }) => run)).toEqual([
    'JOB00003',
    undefined,
    'JOB00004',
    undefined,
  ]);
  expect((await site.json(['queue']))[2]).toMatchObject({
    date: '2026-01-04',
    waitingFor: expect.stringContaining('the earlier run'),
  });
});

test('pausing, resuming and editing fire no past slot, and every due time still has its outcome', async () => {
  const site = await scheduledSite([`${NIGHTLY}, paused: true, catchUp: all, window: 999h`]);
  await site.tickAt('2026-01-01T12:00Z', '2026-01-02T02:00Z');
  site.write({ 'schedules.yaml': schedulesText([`${NIGHTLY}, catchUp: all, window: 999h`]) });
  await site.tickAt('2026-01-03T12:00Z');
  site.write({ 'schedules.yaml': schedulesText(["job: LOOK, cron: '0 3 * * *', zone: UTC"]) });
  await site.tickAt('2026-01-04T12:00Z', '2026-01-05T03:00Z');

  expect(site.outcomes()).toEqual([
    '2026-01-02 skipped paused',
    '2026-01-03 skipped paused',
    '2026-01-04 missed edited',
    '2026-01-05 ran',
  ]);
});

test('with overlap skip, a slot is skipped while the last run is unfinished', async () => {
  const site = await scheduledSite([`${NIGHTLY}, overlap: skip`]);
  await site.tickAt('2026-01-01T12:00Z', '2026-01-02T02:00Z', '2026-01-03T02:00Z');
  await site.command(['cancel', '1']);
  await site.tickAt('2026-01-04T02:00Z');

  expect(site.outcomes()).toEqual(['2026-01-02 ran', '2026-01-03 skipped overlap', '2026-01-04 ran']);
});

test('a bad schedule is told with its cause while the others run, and a broken file leaves the last good one in force', async () => {
  const site = await scheduledSite([NIGHTLY, "name: BAD, job: LOOK, cron: '61 2 * * *'"]);
  await site.open(async ({ catalog, site: opened }) => {
    const scheduler = new Scheduler(catalog, opened);
    await scheduler.tick(Date.parse('2026-01-02T01:00Z'));
    site.write({ 'schedules.yaml': 'schedules: [' });
    await scheduler.tick(Date.parse('2026-01-02T02:00Z'));
  });

  expect(site.outcomes()).toEqual(['2026-01-02 ran']);
  expect(site.alerts().map(({ message }) => message)).toEqual([
    expect.stringMatching(/^schedules\.yaml:5:\d+: BAD_CRON/),
    expect.stringContaining('BAD_YAML'),
  ]);
});

test("a job follows another's success once for that business date, and yesterday's success releases nothing", async () => {
  const site = await scheduledSite(['name: THEN, job: LOOK, after: NIGHT', `name: TIMED, ${NIGHTLY}, after: NIGHT`]);
  await site.tickAt('2026-01-01T12:00Z');
  await site.run('NIGHT', { date: '2026-01-01', cards: [], set: { EARLY: 'throw' } });
  for (const trial of [true, false, false]) await site.run('NIGHT', { date: '2026-01-01', cards: [], trial });
  await site.tickAt('2026-01-02T02:00Z');

  expect(site.outcomes().sort()).toEqual(['2026-01-01 ran', '2026-01-02 ran']);
  expect(await site.json(['queue'])).toMatchObject([
    { schedule: 'TIMED', waitingFor: 'NIGHT to succeed for 2026-01-02' },
    { schedule: 'THEN', date: '2026-01-01', waitingFor: expect.stringContaining('an initiator') },
  ]);
  expect(site.alerts()).toMatchObject([
    {
      kind: 'failure',
      message: expect.stringMatching(
        /abended with U4038\. Its job log has the cause\.\nTo go on: jobstream restart JOB00001$/,
      ),
    },
  ]);
});

test('decks that arrive together make one run', async () => {
  const site = await scheduledSite(['job: NIGHT, onDeck: true']);
  await site.tickAt(Date.now());
  for (const card of ['AAAA0001', 'BBBB0002'])
    await site.open((session) => submitDeck(session, { job: 'NIGHT', file: site.deck([card]) }));
  await site.tickAt(Date.now());

  expect(site.slots().map(({ outcome, reason }) => reason ?? outcome)).toEqual(['ran', 'merged']);
});

test('a run that never starts raises one late alert and one for its deadline, and the morning view shows it', async () => {
  const site = await scheduledSite([`${NIGHTLY}, lateAfter: 15m, deadline: '06:00'`]);
  await site.tickAt('2026-01-01T12:00Z', '2026-01-02T02:00Z', '2026-01-02T02:14Z');
  expect(site.alerts()).toEqual([]);
  await site.tickAt('2026-01-02T02:15Z', '2026-01-02T06:00Z', '2026-01-02T07:00Z');
  await site.run('LOOK', { date: '2026-01-02', set: { WHAT: 'rc 8' } });

  expect(site.alerts().map(({ kind }) => kind)).toEqual(['late', 'deadline']);
  expect((await site.command(['night'])).stdout).toMatch(
    /Business date 2026-01-02[\s\S]*JOB00001 .* queued .*late; missed its deadline[\s\S]*jobstream restart JOB00002 +LOOK failed[\s\S]*jobstream serve/,
  );
});

test("a schedule's calendar sets the job's flags, warns 30 days before its end, and holds runs after it", async () => {
  const job =
    'job: CLOSE\nparams: { EOM: { type: flag, calendar: endOfMonth } }\nsteps: [{ name: SAY, message: done }]';
  const entry = "job: CLOSE, cron: '0 2 29 1,3 *', zone: UTC, calendar: short";
  const site = await scheduledSite([entry], 'calendars: { short: { closed: [2026-01-30], until: 2026-03-01 } }', {
    'jobs/close.yaml': job,
  });
  await site.tickAt('2026-01-01T12:00Z', '2026-01-29T02:00Z');
  expect(site.alerts()).toEqual([]);
  await site.tickAt('2026-01-30T02:00Z', '2026-03-29T02:00Z');

  expect(sql(site, 'select params from attempts')[0].params).toBe('{"EOM":"true"}');
  expect(site.statuses()).toEqual(['queued', 'held']);
  expect(site.alerts().map(({ kind }) => kind)).toEqual(['calendar', 'calendar']);
});
