// The engine's rules. Each row is played in both notations, and must give the same, stated result.
import { describe, expect, test } from 'vitest';
import { endings } from '../support/jcl.js';
import { NOTATIONS, siteIn } from '../support/notations.js';
import { TOY } from '../support/toy-site.js';

const refusal = (request) => request.then(({ status }) => status).catch(({ code }) => code);
const ended = (run) => `${run.status}: ${endings(run)}`;
const steps = (list) => list.map(({ step }) => step);

async function night(site, cards, set) {
  await site.hand('NIGHT', cards);
  return site.run('NIGHT', { set });
}

/** A limit, what passes it, the abend, and how its output starts. */
const LIMITS = [
  // With the step's process held up, the second line is still in its pipe at the limit.
  ['time: 2s', 'kill -STOP $PPID; echo late; sleep 60', 'S322', 'begun\nlate\n'],
  ['memory: 200M', '(tail /dev/zero); echo', 'S878'],
  ['output: 1M', 'yes', 'S722'],
  ['outputLines: 100', 'seq 101', 'S722'],
  ['space: 4M', 'cat /dev/zero > work', 'SB37'],
];

const SCENARIOS = [
  {
    rule: 'a run takes every waiting deck, and the next takes none of them again',
    async play(site) {
      await site.hand('NIGHT', ['CCCC0003']);
      await night(site, ['BBBB0002', 'AAAA0001']);
      await site.hand('JOURNAL', ['DDDD0004']);
      await site.hand('JOURNAL', ['EEEE0005']);
      await site.run('JOURNAL');
      await site.hand('JOURNAL', ['FFFF0006']);
      await site.run('JOURNAL');
      return site.records('TOY.SAVED');
    },
    gives: ['OPEN0001', 'AAAA0001', 'BBBB0002', 'CCCC0003', 'DDDD0004', 'EEEE0005', 'FFFF0006'],
  },
  {
    rule: 'each night adds one generation, which its later steps read as (+1)',
    async play(site) {
      await night(site, ['AAAA0001']);
      const run = await night(site, ['BBBB0002']);
      return [ended(run), await site.names(), await site.records('TOY.BOOK(-1)'), await site.records('TOY.SAVED')];
    },
    gives: [
      'succeeded: 0 0 0 0 0 -',
      ['TOY.BOOK#1', 'TOY.BOOK#2', 'TOY.BOOK#3', 'TOY.SAVED'],
      ['OPEN0001', 'AAAA0001'],
      ['OPEN0001', 'AAAA0001', 'BBBB0002'],
    ],
  },
  {
    rule: 'a failure before any update keeps its report, runs the steps for failure and bars nothing',
    async play(site) {
      const high = await night(site, ['AAAA0001'], { EARLY: 'rc 8' });
      const abended = await site.run('NIGHT', { set: { EARLY: 'throw' } });
      await site.run('NIGHT');
      return [
        ended(high),
        ended(abended),
        abended.report('EARLY.SAID').includes('told to throw'),
        await site.records('TOY.SAVED'),
      ];
    },
    gives: ['failed: 0 8 - - - 0', 'abended: 0 U4038 - - - 0', true, ['OPEN0001', 'AAAA0001']],
  },
  {
    rule: 'a run that stopped after posting bars a fresh one, and its restart posts once',
    async play(site) {
      await night(site, ['AAAA0001'], { LATE: 'throw' });
      const fresh = await refusal(night(site, ['BBBB0002']));
      const again = await site.restart('1', { params: { LATE: 'rest' } });
      return [fresh, ended(again), await site.names(), await site.records('TOY.SAVED')];
    },
    gives: [
      'RUN_HALFWAY',
      'succeeded: 0 0 0 0 0 -',
      ['TOY.BOOK#1', 'TOY.BOOK#2', 'TOY.SAVED'],
      ['OPEN0001', 'AAAA0001'],
    ],
  },
  {
    rule: 'an append bars a fresh run too, and a restart from the top appends once',
    async play(site) {
      await site.hand('JOURNAL', ['AAAA0001']);
      await site.run('JOURNAL', { set: { LATE: 'throw' } });
      const fresh = await refusal(site.run('JOURNAL'));
      await site.restart('1', { from: 'ADD', params: { LATE: 'rest' } });
      return [fresh, await site.records('TOY.SAVED')];
    },
    gives: ['RUN_HALFWAY', ['NONE0000', 'AAAA0001']],
  },
  {
    rule: 'a backout goes newest first, restores the data and lets the decks wait again',
    async play(site) {
      await night(site, ['AAAA0001']);
      await night(site, ['BBBB0002']);
      const early = await refusal(site.backout('1'));
      for (const run of ['2', '1']) await site.backout(run);
      const restored = [await site.names(), await site.records('TOY.SAVED')];
      await site.run('NIGHT');
      return [early, restored, await site.records('TOY.BOOK.G0002V00')];
    },
    gives: ['LATER_WORK', [['TOY.BOOK#1', 'TOY.SAVED'], ['NONE0000']], ['OPEN0001', 'AAAA0001', 'BBBB0002']],
  },
  {
    rule: 'a trial prints the real reports, and leaves the data and the deck',
    async play(site) {
      await site.hand('NIGHT', ['AAAA0001']);
      const trial = await site.run('NIGHT', { trial: true });
      const after = [await site.names(), await site.records('TOY.SAVED')];
      await site.run('NIGHT');
      return [ended(trial), trial.report('LIST').includes('added AAAA'), after, await site.records('TOY.SAVED')];
    },
    gives: ['succeeded: 0 0 0 0 0 -', true, [['TOY.BOOK#1', 'TOY.SAVED'], ['NONE0000']], ['OPEN0001', 'AAAA0001']],
  },
  {
    rule: 'a replay is identical after later nights, and differs once its program does',
    async play(site) {
      await night(site, ['AAAA0001']);
      await night(site, ['BBBB0002']);
      const { identical } = await site.replay('1');
      site.write({ 'programs/append.ts': TOY['programs/append.ts'].replace('NEW.write(card);', '') });
      const { results } = await site.replay('1');
      return [identical, steps(results.filter((each) => each.kind === 'dataset' && !each.identical))];
    },
    gives: [true, ['POST', 'SAVE']],
  },
  {
    rule: 'neither a trial nor a replay acts outside, and each names what it left out',
    async play(site) {
      const trial = await site.run('PAY', { trial: true });
      await site.run('PAY');
      const { identical, differs, notPerformed, results } = await site.replay('2');
      const replayed = { identical, differs, left: steps(notPerformed), done: [...new Set(steps(results))] };
      return [
        ended(trial),
        steps((await site.json(['status', '1'])).notPerformed),
        replayed,
        site.sent(),
        await site.records('TOY.SAVED'),
      ];
    },
    gives: [
      'succeeded: 0 - - 0',
      ['SEND', 'FILE'],
      { identical: false, differs: false, left: ['SEND'], done: ['MAKE', 'FILE', 'LATE'] },
      'OPEN0001',
      ['SENT0001'],
    ],
  },
  {
    rule: "an outside step is repeated only on an operator's word",
    async play(site) {
      await site.run('PAY', { set: { HOW: 'fail' } });
      const unasked = [await refusal(site.restart('1', { params: { HOW: 'well' } })), site.sent()];
      await site.restart('1', { repeat: ['SEND'], params: { HOW: 'well', LATE: 'throw' } });
      const passing = [await refusal(site.run('PAY')), await refusal(site.restart('1', { from: 'MAKE' }))];
      return [unasked, passing, ended(await site.restart('1', { params: { LATE: 'rest' } })), site.sent()];
    },
    gives: [['OUTSIDE_STEP', 'OPEN0001'], ['RUN_HALFWAY', 'OUTSIDE_STEP'], 'succeeded: 0 0 0 0', 'OPEN0001OPEN0001'],
  },
  {
    rule: 'each limit stops a command and all that it started, and what it printed is kept',
    async play(site) {
      const ends = [];
      for (const [limit, DO, , start = 'begun\n'] of LIMITS) {
        site.write({ 'jobstream.yaml': `limits: { ${limit} }\njcl: { programs: { SHELL: { effects: catalog } } }` });
        const run = await site.run('SHELL', { set: { DO } });
        ends.push([endings(run), run.report('SYSOUT').slice(0, start.length)]);
      }
      return ends;
    },
    gives: LIMITS.map(([, , abend, start = 'begun\n']) => [abend, start]),
  },
];

describe.each(NOTATIONS)('in %s', (notation) => {
  for (const { rule, play, gives } of SCENARIOS)
    test(rule, async () => expect(await play(await siteIn(notation))).toEqual(gives));
});
