/** Performs a recorded step again in a scratch area, from what it was recorded as given, and compares the results. */

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Lease } from '../../catalog/lease.js';
import { runName, versionName } from '../../catalog/names.js';
import { keptText } from '../../catalog/queries/steps.js';
import { versionById } from '../../catalog/queries/versions.js';
import { sha256 } from '../../common/digest.js';
import { collect, ignoreUserError, Refusal, UserError } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import { keptDigestOf, layoutNameOf } from '../../records/layout/kept-layout.js';
import type { LibraryFile } from '../../site/library.js';
import type { Effects } from '../../site/settings.js';
import { reportName } from '../../spool/spool-files.js';
import { IMPOSED } from '../../steps/files/abend.js';
import { KINDS, kindOf, type Runnable } from '../../steps/kind-table.js';
import type { Called } from '../../steps/step-kind.js';
import { carriedAgain } from '../datasets/carry.js';
import { jobFor } from '../jobs/recorded-job.js';
import { cancelled } from '../run/wait-for-locks.js';
import type { Session } from '../session.js';
import { reportsBefore } from '../step/earlier-reports.js';
import { entryNameOf } from '../step/entries.js';
import { type HeldFile, heldFile } from '../step/held-files.js';
import { type Performed, perform } from '../step/perform.js';
import { readSecrets } from '../step/step-secrets.js';
import { showEnd } from './job-log.js';
import type { RunRecord, StepRecord } from './run-record.js';
import type { Given, StoredProgram } from './stored-step.js';

export interface Comparison {
  readonly step: string;
  readonly kind: 'code' | 'dataset' | 'report' | 'total';
  readonly name: string;
  readonly identical: boolean;
}

const OUTSIDE = 'it acts outside the site, so later steps were given what it recorded';

const IN_DB2 = 'it worked in a database that has changed since, so later steps were given what it recorded';

/** Undefined for a step that can be performed again. */
export function whyNotRepeatable({ given, abend, omitted, reason }: StepRecord): string | undefined {
  if (omitted) return `the run did not perform it either: ${reason}`;
  if (!given) return `it never started${abend ? ` (${showEnd({ status: 'abended', rc: null, abend })})` : ''}`;
  if (given.isTransaction) return IN_DB2;
  if (given.outside) return OUTSIDE;
  return IMPOSED.includes(abend ?? '') ? `it was stopped from outside (${abend})` : undefined;
}

export function refuseExpired({ run }: RunRecord, steps: readonly StepRecord[]): void {
  const files = steps.flatMap((step) => step.files);
  const made = new Set(files.filter(({ use }) => use === 'output').map(({ version }) => version.id));
  const expired = files.filter(
    ({ use, version }) => use === 'input' && version.purged_at && !made.has(version.id) && version.kind !== 'temporary',
  );
  if (expired.length === 0) return;
  const names = [...new Set(expired.map(({ version }) => versionName(version)))];
  const message = `${runName(run.id)} cannot be replayed: ${listOf(names)} ${names.length > 1 ? 'have' : 'has'} expired`;
  throw new Refusal({
    code: 'DATASET_EXPIRED',
    message,
    remedy: 'Restore an earlier backup into another folder, and replay it there.',
  });
}

/** What the run's job says of its steps today, by their names. Nothing, if it can no longer be read. */
export async function effectsToday(session: Session, record: RunRecord): Promise<Map<string, Effects | undefined>> {
  const job = await jobFor(session, record, { despiteFaults: true }).catch(ignoreUserError);
  return new Map(job?.steps.map(({ name, effects }) => [name, effects]));
}

export class Replayer {
  readonly results: Comparison[] = [];
  readonly changed = new Set<string>();
  readonly notes: string[] = [];
  /** The step that abended when it had not before, after which nothing is replayed. */
  stoppedBy: string | undefined;
  /** What the latest step left. */
  last: Performed | undefined;
  /** The replay's own outputs, by the version that each stands for. */
  private readonly remade = new Map<number, HeldFile>();

  constructor(
    private readonly session: Session,
    private readonly lease: Lease,
    private readonly record: RunRecord,
    private readonly asRecorded: boolean,
  ) {}

  /** Gives the reason if it could not be performed. `inspect` is the port on which it is to wait for a debugger. */
  async replay(step: StepRecord, given: Given, effects?: Effects, inspect?: number): Promise<string | undefined> {
    const { session, lease, record } = this;
    if (effects === 'outside') return OUTSIDE;
    const read = step.files.filter(({ use }) => use === 'input').map(({ version }) => version);
    const readIds = new Set<number | undefined>(read.map(({ id }) => id));
    const lost = read.find(({ id, purged_at }) => purged_at && !this.remade.has(id));
    if (lost) return `it read ${versionName(lost)}, which is gone and which the replay did not make`;
    if (!collect([], () => readSecrets(session.site, given.secrets ?? [])))
      return `it needs ${listOf(given.secrets ?? [])}, and not every one of those secrets can be read`;
    const earlierReports = await reportsBefore(session.catalog, record, step.position, given.readsReports ?? []).catch(
      (error: unknown) => {
        if (error instanceof UserError) return error;
        throw error;
      },
    );
    if (earlierReports instanceof UserError) return `it read a report, and ${earlierReports.problems[0]?.message}`;
    const program = await this.programOf(given.program, effects);
    if (typeof program === 'string') return program;
    const files = new Map<string, HeldFile>();
    for (const { name, version: id } of given.found) {
      if (id === undefined) continue;
      // What the step only saw in the catalog may since have expired, and is not needed.
      const stored = async (): Promise<HeldFile> =>
        heldFile(session.catalog, { ...(await versionById(session.catalog.db, id)), purged_at: null });
      files.set(name, this.remade.get(id) ?? (await stored()));
    }
    for (const { layout = '' } of given.found.flatMap((each) => [each, ...Object.values(each.carried ?? {})])) {
      const digest = keptDigestOf(layout);
      if (digest) session.site.layouts.keep(layoutNameOf(layout), await this.trusted(digest));
    }
    for (const { name, carried } of given.found) {
      const file = files.get(name);
      if (file && carried) files.set(name, await carriedAgain(lease, session.site.layouts, file, carried));
    }
    await session.programs.prepare(program);
    const { settings } = session.site;
    const performed = await perform(session, lease, {
      ...given,
      program,
      files,
      earlierReports,
      likelyRead: given.found.flatMap(({ name, version }) => (readIds.has(version) ? name : [])),
      limits: { ...settings.limits, ...given.limits, ...(inspect !== undefined && { time: Number.POSITIVE_INFINITY }) },
      inspect,
      collate: given.collate ?? settings.sort.collate ?? 'data',
      layoutFiles: await this.layoutsOf(given),
      run: { name: runName(record.run.id), job: record.run.job, trial: record.run.trial === 1, replay: true },
      step: step.name,
      date: record.run.date,
      time: record.run.created_at,
    });
    if (session.signal.aborted) throw cancelled();
    this.last = performed;
    this.compare(step, given, performed);
    const { end } = performed;
    if (end.kind === 'abended' && end.code !== step.abend) {
      this.notes.push(`${step.name} abended with ${end.code}, so no later step was replayed: ${end.message}`);
      this.stoppedBy = step.name;
    }
    return undefined;
  }

  /** What is about to run as code must be what the run recorded. */
  private async trusted(digest: string): Promise<string> {
    const text = await keptText(this.session.catalog.db, digest);
    if (sha256(text) === digest) return text;
    throw new Refusal({
      code: 'CATALOG_DAMAGED',
      message: 'a recorded text has been altered',
      remedy: 'Run `jobstream verify`.',
    });
  }

  /** Gives the reason if there is none to run. */
  private async programOf(stored: StoredProgram, effects?: Effects): Promise<Runnable | string> {
    const { programs } = this.session;
    const { name, kind, file, digest, code, named } = stored;
    if (!KINDS.has(kind)) return `this jobstream has no kind of step ${kind}`;
    const called: Called[] = [];
    for (const each of stored.called ?? []) {
      const found = await this.programOf(each, effects);
      if (typeof found === 'string') return found;
      called.push({ ...found, calledAs: each.calledAs });
    }
    const recorded = async (): Promise<Runnable> => ({ ...stored, called, code: code && (await this.trusted(code)) });
    // What is built in is today's, and a load module is a version like the rest of what the step read.
    if (digest === undefined || (code !== undefined && !named)) return recorded();
    const present = named
      ? await programs
          .named(name, kind)
          .then((found) => programs.widened(found, stored.wanted))
          .catch(ignoreUserError)
      : programs.identified({ ...stored, foundBy: 'keys' });
    const isChanged = present?.digest !== digest;
    if (isChanged) this.changed.add(`program ${name} (${present ? (present.file ?? file) : 'no longer loads'})`);
    const isRecorded = code !== undefined && (this.asRecorded || !present);
    // That the step stayed within the site holds only for the program that it had.
    const isUnvouched = present && isChanged && !isRecorded && !present.effects && !effects;
    if (present?.effects === 'outside' || (isUnvouched && kindOf(present).effects(present) === 'outside'))
      return OUTSIDE;
    if (!present && code && !this.asRecorded) this.notes.push(`${name} was replayed from its recorded text.`);
    if (isRecorded) return recorded();
    return present?.kind === kind ? present : `its program ${name} is no longer there`;
  }

  private async layoutsOf({ layouts, copybooks }: Given): Promise<readonly LibraryFile[]> {
    const { site } = this.session;
    for (const [name, digest] of Object.entries(layouts)) {
      if ((collect([], () => site.layouts.get(name).digest) ?? '') !== digest) this.changed.add(`layout ${name}`);
    }
    if (!this.asRecorded) return site.layoutFiles;
    const folder = this.lease.workFile('layouts');
    const recorded: { name: string; shownAs: string; text: string }[] = JSON.parse(await this.trusted(copybooks));
    // Backwards, so that the site's own copybook is written over a shipped one of the same name.
    return recorded.toReversed().map(({ name, shownAs, text }) => {
      const path = join(folder, join('/', shownAs));
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      return { name, shownAs, path, shipped: false };
    });
  }

  private compare(step: StepRecord, { dds }: Given, { end, changed, printed, totals }: Performed): void {
    const add = (kind: Comparison['kind'], name: string, identical: boolean): void => {
      this.results.push({ step: step.name, kind, name, identical });
    };
    const returned = step.returned ?? step.rc;
    add(
      'code',
      showEnd({ ...step, rc: returned }),
      end.kind === 'returned' ? end.rc === returned : end.code === step.abend,
    );
    for (const { dd, version } of step.files.filter(({ use }) => use === 'output')) {
      const [part] = dds[dd]?.parts ?? [];
      const { file } =
        changed.get(entryNameOf(version)) ?? changed.get(part?.kind === 'dataset' ? part.name : dd) ?? {};
      if (file) this.remade.set(version.id, file);
      add('dataset', versionName(version), file?.sha256 === version.sha256);
    }
    const then = this.record.spool.filter(({ step_id }) => step_id === step.id);
    const now = new Map(printed.map((report) => [report.name, report.sha256]));
    for (const name of new Set([...then.map((report) => report.name), ...now.keys()])) {
      add(
        'report',
        reportName({ step: step.name, name }),
        then.find((report) => report.name === name)?.sha256 === now.get(name),
      );
    }
    for (const name of Object.keys({ ...step.totals, ...totals }))
      add('total', name, step.totals?.[name] === totals[name]);
  }
}
