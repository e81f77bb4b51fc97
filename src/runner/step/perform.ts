/**
 * Runs one step over a view of the catalog, disposes of its data sets, and seals what it changed. It commits nothing, so
 * a run, a replay and the check of a deck all use it.
 */
import { createReadStream, createWriteStream, mkdirSync, writeFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { splitMember } from '../../catalog/attributes.js';
import { Sealer } from '../../catalog/files/sealer.js';
import type { Lease } from '../../catalog/lease.js';
import { collect, type Problem, UserError } from '../../common/errors.js';
import { severalAtOnce } from '../../common/turns.js';
import { CARD_IMAGES } from '../../job/datasets.js';
import { countRecordsInTurns } from '../../records/files/record-reader.js';
import { keptLayoutsOf } from '../../records/layout/layout-rules.js';
import type { LibraryFile } from '../../site/library.js';
import { secretVariablesOf } from '../../site/secrets.js';
import type { Limits } from '../../site/settings.js';
import { type ReportSeal, sealReport } from '../../spool/spool-files.js';
import { ABENDS, abended, IMPOSED } from '../../steps/files/abend.js';
import { CatalogView } from '../../steps/files/catalog-view.js';
import { CONSOLE_REPORT, printingIn, printPath, removeAllButPrinting, sizeOf } from '../../steps/files/printing.js';
import type { Entry, KeepTransfers, Notice, StepEnding, StepOrder } from '../../steps/files/request.js';
import type { Runnable } from '../../steps/kind-table.js';
import type { Given } from '../history/stored-step.js';
import { OutputFollower } from '../host/follow-output.js';
import { keepFromView } from '../host/live-output.js';
import { DiskWatch } from '../host/watch-disk.js';
import { PrintingWatch } from '../host/watch-printing.js';
import type { Session } from '../session.js';
import { dispose } from './dispositions.js';
import type { HeldFile, SealedFile } from './held-files.js';
import { InputChecks } from './input-checks.js';
import { readSecrets, SecretGuard } from './step-secrets.js';

export interface Order
  extends Omit<StepOrder, 'site' | 'entries' | 'folder' | 'secrets'>,
    Pick<Given, 'found' | 'allocated' | 'disposals' | 'abnormalFrom' | 'reports' | 'secrets'> {
  /** `idle` does nothing. `omitted` is left out, so that nothing which it would have made comes into being. */
  readonly program: Runnable | 'idle' | 'omitted';
  readonly limits: Limits;
  /** The files of `found`, by entry. */
  readonly files: ReadonlyMap<string, HeldFile>;
  /** The entries to check while it runs, since the runner is then idle. Others are checked once it has read them. */
  readonly likelyRead: readonly string[];
  readonly layoutFiles: readonly LibraryFile[];
  /** For a step that acts outside. It is called once all its files have been checked, just before it starts. */
  readonly beginOutside?: () => Promise<void>;
  readonly keep?: KeepTransfers;
}

export interface PrintedReport extends ReportSeal {
  readonly name: string;
  readonly title: string;
  readonly addressee?: string;
  readonly copies: number;
  readonly path: string;
}

export interface Performed extends Omit<StepEnding, 'changed' | 'read'> {
  /** By entry. Null is one that it deleted. */
  readonly changed: ReadonlyMap<string, { readonly entry: Entry; readonly file: SealedFile } | null>;
  readonly read: readonly string[];
  readonly printed: readonly PrintedReport[];
  /** Holds all its files. */
  readonly folder: string;
}

const DID_NOTHING: StepEnding = { end: { kind: 'returned', rc: 0 }, records: {}, totals: {}, messages: [] };

interface Ran {
  readonly ending: StepEnding;
  /** Has hashed the start of each output. */
  readonly follower?: OutputFollower;
}

async function inStepProcess(
  { host, signal, notice, site }: Session,
  lease: Lease,
  order: Order & { readonly program: Runnable },
  { entries, folder }: Pick<StepOrder, 'entries' | 'folder'>,
  checks: InputChecks,
): Promise<Ran> {
  const { program, limits, run, parm, params, words, dds, date, time, collate, encoding, memory, accept } = order;
  const { findings, traced, transfers, earlierReports, keep, wordTypes, letterhead, terse, inspect } = order;
  const problems: Problem[] = [];
  const secrets = collect(problems, () => readSecrets(site, order.secrets ?? []));
  if (!secrets) return { ending: { ...abended(ABENDS.notLoaded, new UserError(problems).message), unstarted: true } };
  const guard = new SecretGuard(site, secrets);
  const given = { run, parm, params, words, dds, date, time, collate, encoding, memory, accept, findings, traced };
  mkdirSync(folder, { recursive: true });
  if (order.secrets) keepFromView(folder);
  if (program.code !== undefined && (order.beginOutside || order.secrets)) await host.trustAuthorities();
  await lease.recordChild(await host.startWithin(limits));
  const ownLimits = Object.entries(dds).flatMap(([dd, { parts }]): [string, number][] =>
    parts[0]?.kind === 'sysout' && parts[0].limit ? [[dd, parts[0].limit]] : [],
  );
  const printing = new PrintingWatch(folder, limits, new Map(ownLimits));
  const disk = new DiskWatch(folder, limits.space, site.settings.limits.reserve);
  const follower = new OutputFollower();
  const hear = (heard: Notice): void => {
    if (heard.kind === 'progress') notice(guard.mask(heard.line));
    // The check may outlast the step, and this thread then has the new version to hash.
    else if (heard.kind === 'reading') checks.begin([heard.name], { aside: true });
    else if (heard.kind === 'sharing') follower.followShared(heard.path, heard.piece);
    else follower.follow(heard.path);
  };
  await order.beginOutside?.();
  const task = {
    kind: 'run',
    program,
    order: {
      ...given,
      transfers,
      earlierReports,
      wordTypes,
      letterhead,
      terse,
      inspect,
      step: order.step,
      db2: order.db2,
      site: site.root,
      entries,
      folder,
      secrets,
    },
    withheld: secretVariablesOf(site.settings),
    layouts: order.layoutFiles,
    texts: site.layouts.textsRead(),
    kept: keptLayoutsOf(site.layouts, entries),
  } as const;
  const answer = await host
    .ask(task, { limits, signal, hear, keep, breach: (pids) => printing.breach() ?? disk.breach(pids) })
    .finally(() => follower.stop());
  if (answer.kind !== 'ended') throw new Error(`a step answered ${answer.kind}`);

  const { ending } = answer;
  const outOfSpace = disk.breach([]);
  // Its files may be what filled the disk, and must make room for what it printed.
  if (ending.end.kind === 'abended' && ending.end.code === ABENDS.space) removeAllButPrinting(folder);
  // A short step can pass a limit and end between two looks.
  const breach = (await printing.close()) ?? outOfSpace;
  const isImposed = ending.end.kind === 'abended' && IMPOSED.includes(ending.end.code);
  if (ending.usedUp || order.secrets) await host.stop();
  if (breach && !isImposed)
    return { ending: guard.screen({ ...abended(breach.code, breach.message), read: ending.read }, folder) };
  return { ending: guard.screen(isImposed ? { ...ending, changed: {} } : ending, folder), follower };
}

/** Applies to the view what the program did, as far as that is to stand, and then the dispositions. */
function settle(view: CatalogView, order: Order, { end, changed = {} }: StepEnding): void {
  const created = new Set(order.disposals.flatMap(({ name, created: isNew }) => (isNew ? name : [])));
  const wholeOf = (name: string): string => splitMember(name)?.library ?? name;
  const isAbend = end.kind === 'abended';
  // After an abend, data sets that existed stay as they were.
  for (const [name, entry] of Object.entries(changed))
    if (!isAbend || created.has(wholeOf(name))) view.set(name, entry);
  for (const entry of isAbend ? view.all() : [])
    if (created.has(wholeOf(entry.name))) view.put({ ...entry, partial: true });
  const written = new Set(Object.keys(changed).map(wholeOf));
  for (const { name, ifWritten, created: isNew } of order.disposals)
    if (isNew && (ifWritten || order.program === 'omitted') && !written.has(name)) view.delete(name);
  dispose(view, order.disposals, isAbend || end.rc >= (order.abnormalFrom ?? Number.POSITIVE_INFINITY));
}

/** `checked` are the step's files that are checked against their digests, and so may be shared with. */
async function sealChanges(
  { catalog, site: { layouts } }: Session,
  { changed: entries }: CatalogView,
  checked: readonly HeldFile[],
  folder: string,
  { follower }: Ran,
): Promise<Performed['changed']> {
  const changed = new Map<string, { entry: Entry; file: SealedFile } | null>(
    [...entries.keys()].map((name) => [name, null]),
  );
  const kept = [...entries.values()].filter((entry) => entry !== null);
  if (kept.length > 0) mkdirSync(folder, { recursive: true });
  const sealer = new Sealer(
    catalog,
    folder,
    checked.flatMap(({ version }) => version ?? []),
  );
  await severalAtOnce(kept, async ({ path: source, ...entry }) => {
    const { name, format = CARD_IMAGES.format, layout } = entry;
    const { data: path, ...sealed } = await sealer.seal(
      source,
      source === undefined ? undefined : follower?.startOf(source),
    );
    const records = await countRecordsInTurns(path, format);
    const layoutAssumed = (entry.layoutAssumed && layout !== undefined && records > 0) || undefined;
    const layoutText = layoutAssumed ? undefined : layouts.textOf(layout);
    changed.set(name, {
      entry: { ...entry, layoutAssumed, records },
      file: { ...sealed, path, format, layout, layoutText, records, label: name, fresh: true },
    });
  });
  return changed;
}

async function sealPrinting(folder: string, { reports }: Order): Promise<PrintedReport[]> {
  const names = new Set([...Object.keys(reports), ...printingIn(folder).dds.sort()]);
  const printed = [...names].filter((name) => sizeOf(printPath(folder, name)) > 0);
  return Promise.all(
    printed.map(async (name) => {
      const { title = name === CONSOLE_REPORT ? 'Console output' : name, to, copies = 1, cover } = reports[name] ?? {};
      const body = printPath(folder, name);
      const path = cover === undefined ? body : `${body}.covered`;
      if (cover !== undefined) {
        writeFileSync(path, `${cover}\f`);
        await pipeline(createReadStream(body), createWriteStream(path, { flags: 'a' }));
      }
      return { name, title, addressee: to, copies, path, ...(await sealReport(path)) };
    }),
  );
}

export async function perform(session: Session, lease: Lease, order: Order): Promise<Performed> {
  const { program, files } = order;
  const folder = lease.workFile('step');
  const view = new CatalogView(
    order.found.map(({ version: _, carried: _texts, ...entry }) => ({ ...entry, path: files.get(entry.name)?.path })),
  );
  for (const [name, entry] of Object.entries(order.allocated)) view.set(name, entry);
  const checks = new InputChecks(files, order.beginOutside !== undefined);
  // A report made from altered data is worth less than none.
  const spoilt = (ending: StepEnding, read: readonly string[]): Performed => ({
    ...ending,
    changed: new Map(),
    read,
    printed: [],
    folder,
  });

  // What has gone outside cannot be called back, so all that such a step is given is checked first.
  const replaced = Object.values(order.dds).flatMap(({ use, parts: [first] }) =>
    use === 'output' && first?.kind === 'dataset' && first.anew && !order.likelyRead.includes(first.name)
      ? first.name
      : [],
  );
  const early =
    order.beginOutside && (await checks.damage([...files.keys()].filter((name) => !replaced.includes(name))));
  if (early) return spoilt({ ...early, unstarted: true }, []);
  checks.begin(typeof program === 'string' ? [] : order.likelyRead);
  const ran =
    typeof program === 'string'
      ? { ending: DID_NOTHING }
      : await inStepProcess(session, lease, { ...order, program }, { entries: view.all(), folder }, checks);
  const { ending } = ran;
  settle(view, order, ending);
  // A step that was killed cannot say what it read.
  const used = typeof program === 'string' ? [] : (ending.read ?? order.likelyRead);
  const read = [...new Set([...used.filter((name) => !(name in order.allocated)), ...view.read])];
  // What it wrote is sealed while what it read is checked, and is kept only if that was sound.
  const inputs = read.flatMap((name) => files.get(name) ?? []);
  const checking = checks.damage(read);
  const sealing = sealChanges(session, view, inputs, folder, ran);
  const printing = typeof program === 'string' ? [] : sealPrinting(folder, order);
  await Promise.allSettled([checking, sealing, printing]);
  const damage = (await checking) ?? (await checks.damageSince(read));
  if (damage) return spoilt(damage, read);
  const changed = await sealing;
  const printed = await printing;
  return { ...ending, changed, read, printed, folder };
}
