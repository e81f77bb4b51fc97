// What the tests of every shipped application share. The runner and the catalog are the real ones. Only the steps'
// process is kept from run to run, since starting it costs more than most runs do.
import { cpSync, existsSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { Layouts } from '../../src/records/layout/layouts.js';
import { recordType } from '../../src/records/record/record.js';
import { readDemo } from '../../src/runner/demos.js';
import { StepHost } from '../../src/runner/host/step-host.js';
import { withSession } from '../../src/runner/session.js';
import { listLayouts } from '../../src/site/library.js';
import { writeFiles } from './command.js';
import { expectFatesToAgree } from './fates.js';
import { failAtEachStep, resultsOf } from './faults.js';
import { siteAt } from './site.js';

export const layouts = new Layouts(listLayouts(undefined));

const folders = [];
const idleHosts = [];
afterAll(async () => {
  await Promise.all(idleHosts.map((host) => host.stop()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

async function withKeptProcess(options, work) {
  if (existsSync(join(options.site, 'programs')) || existsSync(join(options.site, 'layouts')))
    return withSession(options, work);
  const host = idleHosts.pop() ?? new StepHost();
  const kept = {
    start: () => host.start(),
    hint: (name, files) => host.hint(name, files),
    startWithin: (limits) => host.startWithin(limits),
    ask: (task, supervision) => host.ask(task, supervision),
    stop: async () => undefined,
  };
  try {
    return await withSession(options, work, kept);
  } finally {
    idleHosts.push(host);
  }
}

function newFolder() {
  folders.push(realpathSync(mkdtempSync(join(tmpdir(), 'jobstream-'))));
  return folders.at(-1);
}

/** A report's lines, with single blanks and without the dots that lead to a total, so that a test can quote one. */
export const linesOf = (report) =>
  report
    .split(/[\n\f]/)
    .map((line) =>
      line
        .replace(/ \.{2,} /g, ' ')
        .replace(/ +/g, ' ')
        .trim(),
    )
    .filter(Boolean);

/** A report as one line, to find a message that its column has wrapped. */
export const wordsOf = (report) => linesOf(report).join(' ');

/** The steps that ended above 0, by the last part of their names. */
export const codesOf = (run) =>
  Object.fromEntries(run.steps.filter(({ rc }) => rc > 0).map(({ name, rc }) => [name.split('.').at(-1), rc]));

export const stepsRun = (run) => run.steps.filter(({ status }) => status === 'ran').map(({ name }) => name);

/** A card listing as [card, messages] for each card that has findings, with each message joined up again, less its list of valid values. */
export function findingsIn(report) {
  const cards = [];
  let rule = '';
  for (const line of report.split(/[\n\f]/)) {
    if (line.startsWith('....+')) rule = line;
    else if (/^(REPORT |CARD IMAGE|[A-Z ]+ \.{2,} +[\d,]+$)/.test(line)) rule = '';
    else if (rule) {
      const last = rule.lastIndexOf(' ');
      const image = line.slice(0, 80);
      const message = line.slice(91, last).trim();
      const disposition = line.slice(last).trim();
      if (image.trim() && !message) cards.push([image.trimEnd(), []]);
      else if (message && disposition) cards.at(-1)?.[1].push(message);
      else if (message) cards.at(-1)?.[1].push(`${cards.at(-1)[1].pop()} ${message}`);
    }
  }
  const withoutValid = (messages) => messages.map((message) => message.replace(/ VALID: .*/, ''));
  return cards.flatMap(([card, messages]) => (messages.length > 0 ? [[card, withoutValid(messages)]] : []));
}

function driving(root, defaults) {
  const site = { ...siteAt(root, withKeptProcess), sharesProcess: true };
  let files = 0;
  /** Lines whose first is a row of headings are a spreadsheet. */
  const fileOf = (deck) => {
    if (!Array.isArray(deck)) return deck;
    const path = join(root, `given-${++files}.${/^[A-Z][\w -]*,/i.test(deck[0]) ? 'csv' : 'txt'}`);
    writeFileSync(path, deck.map((line) => `${line}\n`).join(''));
    return path;
  };
  const request = ({ date = defaults.date, set, decks = {}, rc: _, ...more }) => {
    const inputs = Object.fromEntries(Object.entries(decks).map(([name, deck]) => [name, fileOf(deck)]));
    return { date, set, inputs, ...more };
  };
  const copy = () => {
    const to = newFolder();
    cpSync(root, to, { recursive: true });
    return driving(to, defaults);
  };
  /** `decks` gives each input as lines or as a path. With `rc`, the run must end with that code, and no step may abend. */
  const job = async (name, options = {}) => {
    const run = await site.run(name, request(options));
    const abended = run.steps.filter(({ status }) => status === 'abended').map((step) => step.name);
    if (options.rc !== undefined) expect({ rc: run.rc, abended }, run.log).toEqual({ rc: options.rc, abended: [] });
    return run;
  };
  return {
    ...site,
    copy,
    job,
    /** A data set's records, as a program sees them. */
    async read(dsn, layout) {
      const type = recordType(layouts.get(layout), 'latin1');
      return (await site.records(dsn)).map((text) => type.view(Buffer.from(text, 'latin1')));
    },
    /** Does what `jobstream demo` does, and gives the runs. Each must succeed. */
    async demo(application) {
      const { steps, pathOf } = readDemo(application);
      const runs = [];
      for (const step of steps) {
        if (step.import) await site.load(step.import, [], { file: pathOf(step.from) });
        else if (step.submit) await site.submit(step.submit, pathOf(step.from), step);
        else {
          const decks = Object.fromEntries(Object.entries(step.in).map(([name, file]) => [name, pathOf(file)]));
          runs.push(await job(step.run, { date: step.date, set: step.set, decks }));
          for (const run of [runs.at(-1), ...runs.at(-1).followOns]) expect(run.status, run.log).toBe('succeeded');
        }
      }
      await expectFatesToAgree(site, runs);
      return runs;
    },
    /**
     * Runs a job clean in one copy of this site. In another, fails it at each of its steps in turn and restarts it.
     * Every data set, rejected card and report must come out the same. Gives the second copy and its run.
     */
    async expectRestartsClean(name, options = {}) {
      const clean = copy();
      const broken = copy();
      const given = request(options);
      const expected = await clean.run(name, given);
      expect(expected.status, expected.log).toBe('succeeded');
      const run = await failAtEachStep(broken, name, given);
      expect(run.failures).toEqual(expected.steps.map((step) => step.name));
      expect([run.status, run.steps]).toEqual(['succeeded', expected.steps]);
      expect(await resultsOf(broken)).toEqual(await resultsOf(clean));
      return { site: broken, run };
    },
  };
}

/** A site that lasts until the test file ends, so that its tests can share it or `copy` it. `date` is its jobs' default. */
export function applicationSite({ date, files } = {}) {
  const root = newFolder();
  writeFiles(root, { 'jobstream.yaml': '', ...files });
  return driving(root, { date });
}
