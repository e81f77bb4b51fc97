// What a change costs in disk and time, at two sizes: cluster updates, appends, libraries and generations.
// PARTS=cluster,log chooses among the parts, NIGHTS shortens the year, and MEMBERS sizes the library of `lease`.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { figure, JOBSTREAM, newSite, ROOT, race, ratio, roundsOr, run, scratch } from './measure.mjs';

const ROUNDS = roundsOr(7);
const NIGHTS = Number(process.env.NIGHTS ?? 365);
const MEMBERS = Number(process.env.MEMBERS ?? 5000);
const UPDATES = 300;
const MB = 1e6;

const folder = scratch('storage');
const program = (name) => readFileSync(join(ROOT, `bench/storage-${name}.cob`), 'utf8');
const idcams = (commands, dds = '') => `//S EXEC PGM=IDCAMS\n//SYSPRINT DD DUMMY\n${dds}//SYSIN DD *\n ${commands}\n`;
const adding = (step, dd) =>
  `//S${step} EXEC PGM=IEBGENER\n//SYSPRINT DD DUMMY\n//SYSUT1 DD *\nA LINE\n//SYSUT2 DD ${dd}\n`;

function siteOf(name, jobs, files = {}) {
  const texts = Object.entries(jobs).map(([job, steps]) => [`jobs/${job}.jcl`, `//${job} JOB\n${steps}`]);
  const site = newSite(join(folder, name), { ...Object.fromEntries(texts), ...files });
  mkdirSync(join(site.root, 'data'));
  const disk = (under) =>
    readdirSync(join(site.root, under), { recursive: true }).reduce(
      (sum, path) => sum + statSync(join(site.root, under, path)).blocks * 512,
      0,
    );
  /** Runs a command, and gives its seconds and the megabytes that data/ grew by. */
  const cost = (...args) => {
    const before = disk('data');
    const { seconds } = run([...JOBSTREAM, '--site', site.root, ...args]);
    return { seconds, megabytes: (disk('data') - before) / MB };
  };
  const load = (dsn, lines, lrecl) => {
    const path = join(site.root, 'lines.txt');
    writeFileSync(path, `${lines.join('\n')}\n`);
    site.command('dataset', 'import', dsn, path, '--lrecl', String(lrecl));
    rmSync(path);
  };
  const listed = (dsn) => JSON.parse(site.command('dataset', 'list', dsn, '--json'))[0];
  return { ...site, disk, cost, load, listed };
}

let seed = 1977;
function random(below) {
  seed = (seed * 48271) % 2147483647;
  return seed % below;
}

const keyOf = (number) => String(number).padStart(10, '0');

/** A cluster of 200-byte records, and beside it what each of its keys should hold. */
function clusterOf(records) {
  const site = siteOf(
    `cluster-${records}`,
    {
      DEFINE: idcams('DEFINE CLUSTER (NAME(BIG.KSDS) KEYS(10 0) RECORDSIZE(200 200))'),
      UPDATE: '//S EXEC PGM=UPDATER\n//CARDS DD DSN=BIG.CARDS,DISP=SHR\n//MASTER DD DSN=BIG.KSDS,DISP=OLD\n',
      MERGE: idcams('REPRO INDATASET(BIG.NEWS) OUTDATASET(BIG.KSDS) REPLACE'),
    },
    { 'programs/UPDATER.cbl': program('update') },
  );
  const model = Array.from({ length: 2 * records }, (_, key) => (key % 2 ? undefined : 'LOADED'));
  const lines = () => model.flatMap((text, key) => (text ? keyOf(key) + text : []));
  site.command('run', 'DEFINE');
  site.load('BIG.KSDS', lines(), 200);
  let nights = 0;
  const someKeys = () => {
    const keys = new Set();
    while (keys.size < UPDATES) keys.add(random(model.length));
    nights++;
    return [...keys];
  };
  const byCobol = () => {
    const cards = someKeys().map((key) => {
      const verb = model[key] ? 'RRD'[random(3)] : 'W';
      model[key] = verb === 'D' ? undefined : `NIGHT ${nights}`;
      return `${verb}${keyOf(key)}NIGHT ${nights}`;
    });
    site.load('BIG.CARDS', cards, 80);
    return site.cost('run', 'UPDATE');
  };
  const byRepro = () => {
    const keys = someKeys().sort((one, other) => one - other);
    for (const key of keys) model[key] = `NIGHT ${nights}`;
    site.load(
      'BIG.NEWS',
      keys.map((key) => keyOf(key) + model[key]),
      200,
    );
    return site.cost('run', 'MERGE');
  };
  const check = () => {
    const hash = createHash('sha256');
    for (const line of lines()) hash.update(line.padEnd(200));
    if (site.listed('BIG.KSDS').sha256 !== hash.digest('hex')) throw new Error('the cluster is not as it should be');
  };
  // The first night also compiles the program.
  byCobol();
  return { ...site, byCobol, byRepro, check };
}

function cluster() {
  for (const [way, how] of Object.entries({ byCobol: 'COBOL', byRepro: 'REPRO' })) {
    const sites = { small: clusterOf(100_000), large: clusterOf(1_000_000) };
    const { small, large } = race({ small: sites.small[way], large: sites.large[way] }, Math.min(ROUNDS, 7));
    figure(`${UPDATES} updates by ${how} to 100,000 records: disk`, small.megabytes, { atMost: 5, unit: ' MB' });
    figure('the same to 1,000,000', large.megabytes, { atMost: 5, unit: ' MB' });
    ratio('the time at 1,000,000 / at 100,000', large, small, 2);
    for (const site of Object.values(sites)) {
      site.check();
      rmSync(site.root, { recursive: true });
    }
  }
}

function year() {
  const site = clusterOf(1_000_000);
  const grown = Array.from({ length: NIGHTS }, () => site.byCobol().megabytes);
  site.check();
  const whole = grown.filter((megabytes) => megabytes > 100);
  const most = Math.max(...grown.filter((megabytes) => megabytes <= 100));
  figure(`${NIGHTS} such nights by COBOL: disk a night`, grown.reduce((sum, each) => sum + each) / NIGHTS, {
    atMost: 5,
    unit: ' MB',
    detail: `(written whole ${whole.length} times; otherwise at most ${most.toFixed(2)} MB)`,
  });
  // Version 2 is the load and 3 the first night. The one before a rewrite is in the most pieces.
  const rewritten = grown.findLastIndex((megabytes) => megabytes > 100);
  const reading = (number) => () =>
    run([...JOBSTREAM, '--site', site.root, 'dataset', 'export', `BIG.KSDS@${number}`, '-', '--as', 'binary'], {
      stdio: ['ignore', 'ignore', 'pipe'],
    });
  const { plain, pieces } = race(
    { plain: reading(2), pieces: reading(3 + (rewritten < 0 ? NIGHTS : rewritten)) },
    ROUNDS,
  );
  ratio('export of the version in most pieces / of a plain one', pieces, plain, 1.25);
  writeFileSync(
    join(site.root, 'jobstream.yaml'),
    "retention: { datasets: [{ match: '*', days: 0 }], reportsKeepInputs: false }",
  );
  site.command('purge', '--apply');
  site.command('verify');
  figure(
    'disk once the older versions are purged / the newest',
    site.disk('data/sets') / site.listed('BIG.KSDS').bytes,
    { atMost: 2 },
  );
}

function log() {
  for (const megabytes of [8, 80]) {
    const jobs = {
      ADD: adding(1, 'DSN=BIG.LOG,DISP=MOD'),
      EXTEND: '//S EXEC PGM=LOGGER\n//LOG DD DSN=BIG.LOG,DISP=OLD\n',
    };
    const site = siteOf(`log-${megabytes}`, jobs, { 'programs/LOGGER.cbl': program('extend') });
    const lines = (megabytes * MB) / 80;
    site.load(
      'BIG.LOG',
      Array.from({ length: lines }, (_, line) => `LINE ${line}`),
      80,
    );
    site.cost('run', 'EXTEND');
    const { add, extend } = race(
      { add: () => site.cost('run', 'ADD'), extend: () => site.cost('run', 'EXTEND') },
      ROUNDS,
    );
    if (site.listed('BIG.LOG').records !== lines + 1000 + 1001 * ROUNDS) throw new Error('the log lacks lines');
    const within = ({ seconds }) => ({ atMost: 1, unit: ' MB', detail: `(${seconds.toFixed(3)} s)` });
    figure(`a line added to a log of ${megabytes} MB by DISP=MOD`, add.megabytes, within(add));
    figure('1,000 lines, each by its own OPEN EXTEND', extend.megabytes, within(extend));
  }
}

function folderOfMembers({ root }, members) {
  const source = join(root, 'members');
  mkdirSync(source);
  for (let member = 0; member < members; member++)
    writeFileSync(join(source, `M${member}.txt`), `LINE ${member}\n`.repeat(20));
  return source;
}

function libraryOf(members) {
  const site = siteOf(`library-${members}`, {
    IDCAMS: idcams('DELETE BIG.LIB'),
    DISP: '//S EXEC PGM=IEFBR14\n//D DD DSN=BIG.LIB,DISP=(OLD,DELETE)\n',
  });
  const source = folderOfMembers(site, members);
  const imports = [];
  const deleting =
    (...args) =>
    () => {
      imports.push(site.cost('dataset', 'import', 'BIG.LIB', source).seconds);
      const cost = site.cost(...args);
      if (site.listed('BIG.*')) throw new Error('the library is still there');
      return cost;
    };
  const deletes = race(
    {
      'dataset delete': deleting('dataset', 'delete', 'BIG.LIB', '--all'),
      'IDCAMS DELETE': deleting('run', 'IDCAMS'),
      'DISP=(OLD,DELETE)': deleting('run', 'DISP'),
    },
    Math.min(ROUNDS, 3),
  );
  return { deletes, seconds: imports.sort((one, other) => one - other)[imports.length >> 1] };
}

function library() {
  const small = libraryOf(500);
  const large = libraryOf(5000);
  figure('import of 5,000 members, for each', large.seconds / 5, { atMost: 2, unit: ' ms' });
  ratio('import of 5,000 members / of 500', large, small, 10);
  for (const way of Object.keys(large.deletes))
    ratio(`${way} of 5,000 members / of 500`, large.deletes[way], small.deletes[way], 10);
}

/** The longest that any lease is silent during a command, as it is seen by a writer that could take it away. */
async function longestSilence(site, args) {
  const db = new Sqlite(join(site.root, 'data/catalog.db'), { timeout: 600_000 });
  const oldest = db.prepare('select min(renewed_at) from leases').pluck();
  const look = db.transaction(() => Date.now() - Date.parse(oldest.get() ?? '') || 0).immediate;
  const start = performance.now();
  const child = site.start(...args);
  let longest = 0;
  while (child.exitCode === null && child.signalCode === null) {
    longest = Math.max(longest, look());
    await sleep(25);
  }
  db.close();
  if (child.exitCode !== 0) throw new Error(`${args.join(' ')} failed`);
  return { silence: longest / 1000, seconds: (performance.now() - start) / 1000 };
}

async function lease() {
  const LASTS = 3;
  const site = siteOf(
    'lease',
    { RENAME: idcams('ALTER BIG.LIB NEWNAME(BIG.OTHER)') },
    {
      'jobstream.yaml': `lease: ${LASTS}s\nretention: { datasets: [{ match: '*', days: 0 }], reportsKeepInputs: false }`,
    },
  );
  site.command('runs');
  const commands = {
    import: ['dataset', 'import', 'BIG.LIB', folderOfMembers(site, MEMBERS)],
    rename: ['run', 'RENAME'],
    backout: ['backout', '1'],
    delete: ['dataset', 'delete', 'BIG.LIB', '--all'],
  };
  for (const [name, args] of Object.entries(commands)) {
    const { silence, seconds } = await longestSilence(site, args);
    const within = { atMost: LASTS, unit: ' s', detail: `(of ${seconds.toFixed(2)} s)` };
    figure(`longest silence of a lease in the ${name} of ${MEMBERS} members`, silence, within);
  }
}

function generations() {
  const catalogFor = (steps) => {
    const site = siteOf(`generations-${steps}`, {
      DEFINE: idcams('DEFINE GDG (NAME(BIG.GROUP) LIMIT(255))'),
      ADD: Array.from({ length: steps }, (_, step) =>
        adding(step, `DSN=BIG.GROUP(+${step + 1}),DISP=(NEW,CATLG)`),
      ).join(''),
    });
    const size = () => statSync(join(site.root, 'data/catalog.db')).size;
    site.command('run', 'DEFINE');
    const before = size();
    site.command('run', 'ADD');
    return (size() - before) / MB;
  };
  const few = catalogFor(25);
  const many = catalogFor(255);
  figure('catalog for each of 255 new generations / of 25', many / 255 / (few / 25), {
    atMost: 1.2,
    detail: `(${many.toFixed(2)} MB, ${few.toFixed(2)} MB)`,
  });
}

const parts = { cluster, log, library, lease, generations, year };
for (const name of process.env.PARTS?.split(',') ?? Object.keys(parts)) await parts[name]();
