/** ALLOCATE, FREE, DELETE, RENAME, LISTDS and SUBMIT. */
import { isCluster, ownerOf, splitMember } from '../../catalog/attributes.js';
import { unsupported } from '../../common/errors.js';
import { controlError } from '../files/control-cards.js';
import { SUBMITTED } from '../files/printing.js';
import { linesOfRecords } from '../files/record-files.js';
import { alter, remove, TYPES, typesIn } from '../idcams/entries.js';
import type { Item } from '../idcams/language.js';
import { type Command, FAILED, type Given, type Terminal } from './command.js';
import { datasetOf, Keywords, leadingList, operandsOf } from './language.js';

const STATUSES = ['OLD', 'SHR', 'MOD', 'NEW'];
const DISPOSITIONS = ['KEEP', 'DELETE', 'CATALOG', 'UNCATALOG'];
const NAMING = 'DATASET/DA/DSNAME/DS/DSN FILE/F/FI/DDNAME/DD';
/** These concern volumes, space, buffers and printers. */
const WITHOUT_EFFECT =
  'SPACE/SP TRACKS/TR CYLINDERS BLOCK AVBLOCK AVGREC BLKSIZE/BLK UNIT VOLUME/VOL MAXVOL UCOUNT RELEASE ROUND STORCLAS MGMTCLAS DATACLAS BUFNO HOLD NOHOLD SPIN COPIES DEST FORMS EATTR INPUT OUTPUT';

/** Has the allocation do a request, and says why if it does not. */
function request({ allocation, step, say }: Terminal, text: string): boolean {
  const { code } = allocation.request(text, []);
  if (code !== 0) say(step.messages.at(-1) ?? '');
  return code === 0;
}

function allocate({ operands, profile, at }: Given): Command {
  const known = `${NAMING} ${[...STATUSES, ...DISPOSITIONS].join(' ')} REUSE/REU DUMMY SYSOUT WRITER RECFM LRECL DSORG DIR DSNTYPE LIKE ${WITHOUT_EFFECT}`;
  const given = new Keywords(operandsOf(operands), known, 'ALLOCATE', at);
  const isTerminal = given.word('DATASET') === '*';
  const names = isTerminal ? [] : given.list('DATASET').map((each) => datasetOf(each, profile.prefix, at));
  const [like] = given.list('LIKE').map((each) => datasetOf(each, profile.prefix, at));
  const dd = given.word('FILE');
  const submits = given.has('WRITER');
  if (submits && given.word('WRITER') !== 'INTRDR')
    throw unsupported(`the external writer ${given.word('WRITER')}`, at);
  if (!dd && names.length !== 1) throw controlError(at, 'ALLOCATE needs FILE, or one DATASET');
  const isNew = like !== undefined || ['SPACE', 'TRACKS', 'CYLINDERS', 'BLOCK', 'DIR'].some((each) => given.has(each));
  const status = STATUSES.find((each) => given.has(each)) ?? (isNew ? 'NEW' : 'OLD');
  const disposition = DISPOSITIONS.find((each) => given.has(each)) ?? 'CATALOG';
  const isLibrary = Number(given.word('DIR') ?? 0) > 0 || /^(LIBRARY|PDS)/.test(given.word('DSNTYPE') ?? '');
  const shape = [
    ...['RECFM', 'LRECL', 'DSORG'].flatMap((name) => (given.has(name) ? `${name}(${given.text(name)})` : [])),
    ...(isLibrary ? ['DSORG(PO)'] : []),
    ...(like ? [`LIKE(${like})`] : []),
    ...['REUSE', 'DUMMY'].filter((name) => given.has(name)),
    ...(given.has('SYSOUT') || isTerminal ? ['SYSOUT'] : []),
  ].join(' ');
  return {
    submits,
    names: [
      ...names.map((name) => ({ name: ownerOf(name), written: status !== 'SHR' || disposition === 'DELETE' })),
      ...(like ? [{ name: like, written: false }] : []),
    ],
    run(terminal) {
      const dds = (names.length > 1 ? names : ['']).map((_, index) => (index === 0 ? dd : `SYS#${index}`));
      for (const [index, own] of dds.entries()) {
        const dataset = names[index] ? `DSN(${names[index]}) ${status} ${disposition}` : '';
        if (!request(terminal, `ALLOC ${own ? `DD(${own})` : ''} ${dataset} ${shape}`)) return FAILED;
      }
      if (dds.length > 1 && !request(terminal, `CONCAT DDLIST(${dds.join(',')})`)) return FAILED;
      if (dd && submits)
        terminal.step.assign(dd, { ...terminal.step.dd(dd), parts: [{ kind: 'sysout', internalReader: true }] });
      return 0;
    },
  };
}

function free({ operands, profile, at }: Given): Command {
  const given = new Keywords(
    operandsOf(operands),
    `${NAMING} ${DISPOSITIONS.join(' ')} ALL HOLD NOHOLD SPIN DEST SYSOUT`,
    'FREE',
    at,
  );
  const names = given.list('DATASET').map((each) => datasetOf(each, profile.prefix, at));
  const disposition = DISPOSITIONS.find((each) => given.has(each)) ?? '';
  return {
    run(terminal) {
      const { step } = terminal;
      const all = given.has('ALL')
        ? step.ddNames().filter((dd) => /^[\w@#$]+$/.test(dd) && step.dd(dd) !== step.request.dds[dd])
        : [];
      const dds = [...all, ...given.list('FILE').map(({ word }) => word)];
      const requests = [...dds.map((dd) => `DD(${dd})`), ...names.map((name) => `DSN(${name})`)];
      return requests.map((each) => request(terminal, `FREE ${each} ${disposition}`)).includes(false) ? FAILED : 0;
    },
  };
}

/** As IDCAMS would have read it. */
function itemOf(name: string, { at = { file: 'an exec' } }: Given): Item {
  const { library = name, member } = splitMember(name) ?? {};
  return { word: library, inner: member === undefined ? undefined : [{ word: member, at }], at };
}

/** They are IDCAMS's commands, with TSO's names for data sets. */
function byIdcams(names: readonly string[], { run }: ReturnType<typeof remove>, failure?: number): Command {
  return {
    names: names.map((name) => ({ name: ownerOf(name), written: true })),
    async run(terminal) {
      for (const name of names) terminal.see(name);
      const code = await run(terminal.step, terminal.say);
      return code > 0 ? (failure ?? code) : 0;
    },
  };
}

function deleting(given: Given): Command {
  const [written, rest] = leadingList(given.operands);
  const names = written.map((each) => datasetOf(each, given.profile.prefix, given.at));
  const keywords = new Keywords(
    rest,
    `${TYPES} FORCE/FRC PURGE/PRG NOPURGE/NPRG SCRATCH/SCR ERASE/ERAS NOERASE`,
    'DELETE',
    given.at,
  );
  const options = [...(keywords.has('FORCE') ? ['FORCE'] : []), ...typesIn(keywords)];
  const verb = { ...itemOf('DELETE', given), inner: names.map((name) => itemOf(name, given)) };
  return byIdcams(
    names,
    remove(
      verb,
      options.map((each) => itemOf(each, given)),
    ),
  );
}

function rename(given: Given): Command {
  const [from, to, other] = operandsOf(given.operands);
  if (other) throw unsupported(`TSO's RENAME ${other.word}`, given.at);
  if (!from || !to) throw controlError(given.at, 'RENAME needs the old name and the new');
  const old = datasetOf(from, given.profile.prefix, given.at);
  const name =
    to.word === '' ? `${ownerOf(old)}(${to.inner?.toUpperCase()})` : datasetOf(to, given.profile.prefix, given.at);
  const items = [itemOf(old, given), { ...itemOf('NEWNAME', given), inner: [itemOf(name, given)] }];
  return byIdcams([old, name], alter(itemOf('ALTER', given), items), FAILED);
}

function listds({ operands, profile, at }: Given): Command {
  const [written, rest] = leadingList(operands);
  const names = written.map((each) => datasetOf(each, profile.prefix, at));
  const given = new Keywords(rest, 'MEMBERS STATUS HISTORY', 'LISTDS', at);
  return {
    names: names.map((name) => ({ name: ownerOf(name), written: false })),
    run({ step: { view }, see, say }) {
      let code = 0;
      for (const name of names) {
        see(name);
        const entry = view.resolve(name);
        say(name);
        if (!entry) {
          say(`IKJ58503I DATA SET '${name}' NOT IN CATALOG`);
          code = 8;
          continue;
        }
        const members = view.membersOf(entry.name);
        const { recfm = '**', lrecl = '**' } = entry.format ?? members[0]?.format ?? {};
        const organization = entry.organization === 'library' ? 'PO' : isCluster(entry) ? 'VSAM' : 'PS';
        const shape = `  ${`${recfm}${entry.asa ? 'A' : ''}`.padEnd(6)}${String(lrecl).padEnd(6)}${String(lrecl).padEnd(8)}${organization}`;
        const listed = given.has('MEMBERS')
          ? ['--MEMBERS--', ...members.map((each) => `  ${splitMember(each.name)?.member}`)]
          : [];
        for (const line of ['--RECFM-LRECL-BLKSIZE-DSORG', shape, '--VOLUMES--', '  ******', ...listed]) say(line);
      }
      return code;
    },
  };
}

function submit({ operands, profile, at }: Given): Command {
  const [written, rest] = leadingList(operands);
  if (written[0]?.word === '*') throw unsupported("TSO's SUBMIT *", at, 'Write the job to a data set first.');
  const names = written.map((each) => datasetOf(each, profile.prefix, at, 'CNTL'));
  new Keywords(rest, 'NOTIFY NONOTIFY HOLD NOHOLD JOBCHAR NOJOBCHAR', 'SUBMIT', at);
  return {
    submits: true,
    names: names.map((name) => ({ name: ownerOf(name), written: false })),
    run({ step, see, say }) {
      for (const name of names) see(name);
      const absent = names.find((name) => !step.view.resolve(name));
      const lines = absent ? [] : names.flatMap((name) => [...linesOfRecords(step.source(step.allocate(name)))]);
      const jobs = lines.flatMap((line) => /^\/\/([^*\s]\S*) +JOB\b/.exec(line)?.[1] ?? []);
      if (jobs.length === 0)
        throw controlError(
          at,
          absent ? `IKJ56228I ${absent} is not in the catalog` : `${names.join(' ')} has no JOB statement`,
        );
      step.print(SUBMITTED, lines);
      for (const job of jobs) say(`IKJ56250I JOB ${job} SUBMITTED`);
      return 0;
    },
  };
}

export const DATASET_COMMANDS: Readonly<Record<string, (given: Given) => Command>> = {
  ALLOCATE: allocate,
  ALLOC: allocate,
  FREE: free,
  UNALLOC: free,
  DELETE: deleting,
  DEL: deleting,
  RENAME: rename,
  REN: rename,
  LISTDS: listds,
  LISTD: listds,
  SUBMIT: submit,
  SUB: submit,
};
