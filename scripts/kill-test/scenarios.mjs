// The work that is killed. Each scenario has:
//   share     its part of the kills
//   prepare   makes the site that every round starts from
//   command   the work
//   again     what an operator types after a kill, if not the same
//   done      the refusal which says that the killed command had already done the work
//   reach     the part of its points among which a kill is placed. A restart goes on from where the run was, so a night
//             can be killed several times on its way
//   drift     the most milliseconds by which a timer puts a kill off
//   check     proves from an undisturbed site that the work is what it is meant to be
import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { extract } from 'tar';
import { inPackage, jobstream } from './command.mjs';

const FORMAT_1 = inPackage('test/fixtures/formats/1');
const ACCOUNTS = 2000;
const MOVES = 8;

const night = (job, date, run) => ({
  command: ['run', job, '--date', date],
  again: ['restart', run],
  done: 'RUN_SUCCEEDED',
  reach: 0.5,
  drift: 20,
});

/** `untouched` more vehicles follow the sample's own, and no card is for them. */
async function fleetSite(site, untouched = 0) {
  const sample = (name) => inPackage(`fixtures/fleet/${name}`);
  await jobstream(site, 'init', site);
  const opening = readFileSync(sample('opening-master.txt'), 'latin1');
  const active = opening.split('\n').find((line) => line[20] === ' ');
  const more = Array.from({ length: untouched }, (_, at) => `Z${String(at).padStart(5, '0')}${active.slice(6)}\n`);
  const master = join(site, 'master.txt');
  writeFileSync(master, opening + more.join(''), 'latin1');
  await jobstream(site, 'dataset', 'import', 'FLEET.MASTER', master);
  await jobstream(site, 'submit', 'EMIJ01', sample('1977-03-01.txt'), '--date', '1977-03-01');
}

/** After one night, which compiles the program, or after more. */
async function millSite(site, nights) {
  cpSync(inPackage('scripts/kill-test/site'), site, { recursive: true });
  const load = (dsn, length, recordAt) => {
    const file = join(site, 'records.txt');
    const line = ({ key, amount }) => `${String(key).padStart(6, '0')}${String(amount).padStart(9, '0')}\n`;
    writeFileSync(file, Array.from({ length }, (_, index) => line(recordAt(index))).join(''));
    return jobstream(site, 'dataset', 'import', dsn, file, '--lrecl', '200');
  };
  await jobstream(site, 'run', 'DEFINE');
  for (const dsn of ['MILL.ACCOUNTS', 'MILL.JOURNAL', 'MILL.ARCHIVE'])
    await load(dsn, ACCOUNTS, (index) => ({ key: 2 * index, amount: 1000 }));
  // An odd key opens an account, and a large amount closes one.
  await load('MILL.MOVES', MOVES, (index) => ({ key: (index * 1237) % (2 * ACCOUNTS), amount: 40 * index + 1 }));
  for (let day = 1; day <= nights; day++) await jobstream(site, 'run', 'NIGHT', '--date', `2026-03-0${day}`);
}

const newIn = (before, after) => after.versions.slice(before.versions.length);
const sharing = (versions) => versions.filter(({ sharesWith }) => sharesWith.length > 0);
const stems = (versions) => versions.map(({ name }) => name.replace(/^MILL\.|@.*/g, '')).sort();
const SHARED_EACH_NIGHT = ['ACCOUNTS', 'ACCOUNTS', 'ARCHIVE', 'JOURNAL', 'JOURNAL'];

export const SCENARIOS = {
  fleet: {
    share: 4,
    prepare: (site) => fleetSite(site),
    ...night('EMIJ01', '1977-03-01', 'JOB00001'),
    check: (before, after) => assert(newIn(before, after).some(({ name }) => name.startsWith('FLEET.MASTER'))),
  },
  // Large enough to be hashed while the step is still passing it on.
  passing: {
    share: 2,
    prepare: (site) => fleetSite(site, 14_000),
    ...night('EMIJ01', '1977-03-01', 'JOB00001'),
    check: (before, after) => assert(sharing(newIn(before, after)).some(({ name }) => name.startsWith('FLEET.MASTER'))),
  },
  cobol: {
    share: 6,
    prepare: (site) => millSite(site, 1),
    ...night('NIGHT', '2026-03-02', 'JOB00003'),
    check: (before, after) => assert.deepEqual(stems(sharing(newIn(before, after))), SHARED_EACH_NIGHT),
  },
  backout: {
    share: 3,
    prepare: (site) => millSite(site, 2),
    command: ['backout', 'JOB00003'],
    done: 'RUN_CLOSED',
    check: (_, after) =>
      assert.deepEqual(stems(sharing(after.versions).filter(({ state }) => state === 'undone')), SHARED_EACH_NIGHT),
  },
  purge: {
    share: 3,
    prepare: (site) => millSite(site, 3),
    command: ['purge', '--apply'],
    check(_, { versions, reports }) {
      const purged = versions.filter(({ bytes }) => bytes === 'purged');
      const lenders = versions.flatMap((version) => (purged.includes(version) ? [] : version.sharesWith));
      const lent = new Set(stems(purged.filter(({ name }) => lenders.includes(name))));
      assert.deepEqual(lent, new Set(SHARED_EACH_NIGHT));
      assert(sharing(purged).length > 0 && reports.some(({ bytes }) => bytes === 'purged'));
    },
  },
  upgrade: {
    share: 2,
    format: 1,
    head: JSON.parse(readFileSync(join(FORMAT_1, 'verified.json'), 'utf8')).head,
    async prepare(site) {
      mkdirSync(site);
      await extract({ file: join(FORMAT_1, 'site.tar.gz'), cwd: site });
    },
    // Any command upgrades the site that it opens.
    command: ['runs'],
    check: (_before, _after, points) => assert(points.includes('change site_format')),
  },
};
