import { expect, test } from 'vitest';
import { readDemo } from '../../src/runner/demos.js';
import { openSite } from '../../src/runner/open-site.js';
import { adding, sampleSchedules, schedulesOf } from '../../src/scheduler/editing/edits.js';
import { makeEdit } from '../../src/scheduler/editing/schedule-file.js';
import { parseTimetable, readTimetable, timetableText } from '../../src/scheduler/read-schedules.js';
import { slotsBetween, slotsOnDays } from '../../src/scheduler/slots.js';
import { listShelf } from '../../src/site/library.js';
import { schedulesText } from '../support/schedules.js';
import { toySite } from '../support/toy-site.js';

const timetableOf = async (entries, head = '') =>
  parseTimetable(openSite((await toySite()).root), schedulesText(entries, head));

async function scheduleOf(entry, head) {
  const { schedules, problems } = await timetableOf([`job: LOOK, ${entry}`], head);
  expect(problems).toEqual([]);
  return schedules[0];
}

const utc = (slots) => slots.map(({ at }) => new Date(at).toISOString().slice(11, 16));
const dates = (slots) => slots.filter(({ skip }) => !skip).map(({ date }) => date.slice(5));

// New York is 5 hours behind UTC in winter and 4 in summer. Lord Howe goes from 10:30 ahead to 11 at 02:00.
test.each([
  ['a time in the gap runs later by the gap', "cron: '30 2 * * *'", '2026-03-08', ['07:30']],
  ['two times that land together run once', "cron: '30 2,3 * * *'", '2026-03-08', ['07:30']],
  ['a gap of half an hour loses no run', "cron: '15 2 * * *', zone: Australia/Lord_Howe", '2026-10-04', ['15:45']],
  ['a repeated time runs the first time only', "cron: '30 1 * * *'", '2026-11-01', ['05:30']],
  ['a time that is given once keeps the same rules', "at: '2026-11-01 01:30'", '2026-11-01', ['05:30']],
])('%s', async (_, entry, day, times) => {
  expect(utc(slotsOnDays(await scheduleOf(entry), day, day))).toEqual(times);
});

test('an hourly job runs in every real hour of a short day and of a long one', async () => {
  const hourly = await scheduleOf("cron: '0 * * * *'");

  expect(['2026-03-08', '2026-11-01'].map((day) => slotsOnDays(hourly, day, day).length)).toEqual([23, 25]);
});

test('asking from within the changed hour neither loses a run nor doubles one', async () => {
  const between = async (cron, from, to) =>
    utc(slotsBetween(await scheduleOf(`cron: '${cron}'`), Date.parse(from), Date.parse(to)));

  expect(await between('30 2 * * *', '2026-03-08T03:10-04:00', '2026-03-08T12:00-04:00')).toEqual(['07:30']);
  expect(await between('30 1 * * *', '2026-11-01T01:10-05:00', '2026-11-01T12:00-05:00')).toEqual([]);
});

test("before the day's start, a slot belongs to the date before, and the calendar tests that date", async () => {
  const schedule = await scheduleOf("cron: '0 2 * * *', dayStart: '06:00', calendar: site");

  expect(slotsOnDays(schedule, '2026-01-10', '2026-01-11')).toMatchObject([
    { date: '2026-01-09' },
    { date: '2026-01-10', skip: 'calendar' },
  ]);
  expect(slotsOnDays(schedule, '2026-01-10', '2026-01-10')[0].skip).toBeUndefined();
});

// In 2026, 1 August is a Saturday, 1 November a Sunday, and 1 January a holiday.
test.each([
  ['skip', ['09-01', '10-01', '12-01']],
  ['run', ['08-01', '09-01', '10-01', '11-01', '12-01', '01-01']],
  ['next', ['08-03', '09-01', '10-01', '11-02', '12-01', '01-04']],
  ['previous', ['07-31', '09-01', '10-01', '10-30', '12-01', '12-31']],
])('on a closed day, %s does as it says, across month and year ends', async (rule, expected) => {
  const schedule = await scheduleOf(`cron: '0 9 1 * *', calendar: us-federal, closedDay: ${rule}`);

  expect(dates(slotsOnDays(schedule, '2026-07-15', '2027-01-15'))).toEqual(expected);
});

test('days that are moved onto one that runs anyway merge with it', async () => {
  const slots = slotsOnDays(
    await scheduleOf("cron: '0 9 * * *', calendar: site, closedDay: next"),
    '2026-01-10',
    '2026-01-12',
  );

  expect(slots.map(({ skip }) => skip)).toEqual(['merged', 'merged', undefined]);
});

test('the nth working day counts holidays and exceptions, and a month with too few has no slot', async () => {
  const head = 'calendars: { bank: { holidays: us-federal, open: [2026-01-31], closed: [2026-02-02] } }';
  const nth = async (n) =>
    dates(
      slotsOnDays(
        await scheduleOf(`cron: '0 9 * * *', calendar: bank, businessDay: ${n}`, head),
        '2026-01-01',
        '2026-03-31',
      ),
    );

  expect([await nth(1), await nth(-1), await nth(22)]).toEqual([
    ['01-02', '02-03', '03-02'],
    ['01-31', '02-27', '03-31'],
    ['03-31'],
  ]);
});

test('a biweekly payday that falls on a holiday moves to the day before, and the rhythm is kept', async () => {
  const schedule = await scheduleOf(
    "cron: '0 9 * * *', every: { days: 14, from: 2026-06-05 }, calendar: us-federal, closedDay: previous",
  );

  expect(dates(slotsOnDays(schedule, '2026-05-01', '2026-07-20'))).toEqual(['06-05', '06-18', '07-02', '07-17']);
});

test('past the end of its calendar a run is held, weekend or not', async () => {
  const schedule = await scheduleOf(
    "cron: '0 9 * * *', calendar: short",
    'calendars: { short: { until: 2026-01-09 } }',
  );

  expect(slotsOnDays(schedule, '2026-01-09', '2026-01-10').map(({ hold, skip }) => [hold, skip])).toEqual([
    [undefined, undefined],
    [true, undefined],
  ]);
});

test('L and # name the days that they say, in a leap year too', async () => {
  const days = async (cron) => dates(slotsOnDays(await scheduleOf(`cron: '${cron}'`), '2028-02-01', '2028-02-29'));

  expect([await days('0 9 L * *'), await days('0 9 * * 5L'), await days('0 9 * * THU#2')]).toEqual([
    ['02-29'],
    ['02-25'],
    ['02-10'],
  ]);
});

test.each([
  ["cron: ''", /has 0 fields/],
  ["cron: '* * *'", /has 3 fields/],
  ["cron: '0 0 2 * * *'", /has 6 fields/],
  ["cron: 'H 2 * * *'", /H would not mean/],
  ["cron: '0 2 15W * *'", /not a cron expression/],
  ["cron: '0 2 30 2 *'", /not a cron expression/],
  ["cron: '0 2 * * *', zone: EST", /IANA/],
  ["cron: '0 2 * * *', zone: America/Nowhere", /IANA/],
  ["cron: '0 2 * * *', calendar: us-fedral", /no calendar us-fedral/],
  ["cron: '0 2 * * *', calendar: site, businessDay: 0", /counts from 1/],
  ["cron: '0 2 * * *', params: { WAT: 1 }", /no parameter WAT/],
  ["cron: '0 2 * * *', class: Z", /no class Z/],
  ["cron: '0 2 * * *', at: '2026-01-01 02:00'", /both cron and at/],
  ['after: NOTHING', /no schedule or job NOTHING/],
  ['onDeck: true', /takes no deck/],
])('the schedule { %s } is refused at its line, and the others stand', async (entry, cause) => {
  const { schedules, problems } = await timetableOf([
    "name: ONE, job: LOOK, cron: '0 1 * * *'",
    `job: LOOK, ${entry}`,
    'name: TWO, job: LOOK, after: NIGHT',
  ]);

  expect(schedules.map(({ name }) => name)).toEqual(['ONE', 'TWO']);
  expect(problems).toMatchObject([{ at: { file: 'schedules.yaml', line: 5 }, message: expect.stringMatching(cause) }]);
});

test('schedules are added, paused and removed from the command line, and comments in the file stay', async () => {
  const site = await toySite({ 'schedules.yaml': '# Ours.\nschedules: []\n' });
  const schedule = (...args) => site.command(['schedule', ...args]);
  expect(await schedule('add', 'LOOK', '--cron', '30 2 * * *')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs a time zone'),
  });
  await schedule('add', 'LOOK', '--cron', '30 2 * * *', '--zone', 'America/New_York');
  await schedule('add', 'look', '--cron', '0 9 * * *', '--zone', 'UTC');
  await schedule('pause', 'look-2');

  expect(await site.json(['schedule', 'forecast', '--from', '2026-03-07', '--to', '2026-03-08'])).toEqual([
    { job: 'LOOK', at: '2026-03-07T07:30:00.000Z', date: '2026-03-07' },
    { job: 'LOOK', at: '2026-03-08T07:30:00.000Z', date: '2026-03-08' },
  ]);
  await schedule('remove', 'LOOK');
  expect(await site.json(['schedule', 'list'])).toMatchObject([{ name: 'LOOK-2', paused: true, next: null }]);
  expect((await site.command(['check', 'schedules.yaml'])).stdout).toBe('schedules.yaml: no errors\n');
  expect(timetableText(openSite(site.root))).toMatch(/^# Ours\./);
});

test("the shipped applications' schedules are off until a site adds them, and are sound", async () => {
  const site = await toySite();
  expect(readTimetable(openSite(site.root)).schedules).toEqual([]);
  // A demo with a site of its own has no jobs in other sites.
  const shipped = listShelf(undefined, 'fixtures', /\/demo\.yaml$/).filter(({ name }) => !readDemo(name).site);
  const samples = shipped.flatMap(({ name }) => sampleSchedules(name));
  const edit = adding(samples.map((entry) => ({ ...entry, zone: 'UTC' })));
  const added = schedulesOf(await site.open((session) => makeEdit(session, edit)));

  expect(added.map(({ job }) => job)).toEqual(expect.arrayContaining(['EMIJ01', 'DSCEOD', 'CA00006']));
  const { graph, warnings } = readTimetable(openSite(site.root));
  expect(warnings).toEqual([]);
  expect(graph.downstreamOf('REPAIR-DAILY')).toEqual(['REPAIR-SHOPS', 'REPAIR-TYPES', 'REPAIR-CAUSES', 'REPAIR-CLOSE']);
});
