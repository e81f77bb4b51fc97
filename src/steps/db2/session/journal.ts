/**
 * Keeps what a step made in the transaction that holds its changes. The database commits before the catalog does, and a
 * run that dies between the two cannot do the step again. Its restart takes the step's files from here.
 */
import { createHash } from 'node:crypto';
import { appendFileSync, writeFileSync } from 'node:fs';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { sha256 } from '../../../common/digest.js';
import { piecesOf } from '../../../records/files/byte-reader.js';
import type { DataPath } from '../../../records/files/extents.js';
import type { DdStep } from '../../files/dd-step.js';
import { printingIn, printPath } from '../../files/printing.js';
import type { Entry } from '../../files/request.js';
import { MARKS } from '../../sql/database.js';
import type { Program } from '../../step-kind.js';
import type { Transaction } from './transaction.js';

export const JOURNAL = 'jobstream_db2_journal';
export const JOURNAL_COLUMNS = `run text not null, run_created text not null, step text not null, file int not null,
  piece int not null, bytes bytea not null, primary key (run, run_created, step, file, piece)`;

const OWN = 'run = $1 and run_created = $2 and step = $3';
const KEPT_DAYS = 7;
const ACCOUNT = 0;

/** File 0. The others are counted from 1: the entries that have records, and then the reports. */
export interface Account extends Pick<DdStep, 'records' | 'messages'> {
  readonly rc: number;
  readonly wanted: readonly string[];
  /** The digest of each entry that it read. */
  readonly read: Readonly<Record<string, string>>;
  readonly changed: readonly (readonly [name: string, entry: Entry | null])[];
  readonly printed: readonly string[];
  readonly extended: readonly string[];
  readonly dropped: readonly string[];
}

export interface Done {
  readonly digest: string;
  readonly at: string;
  /** Absent once it has been cleared away. */
  readonly account?: Account;
}

/** Of all but its data sets that decides what a step does. */
export function digestOf({ request }: DdStep, { name, code, called = [] }: Program): string {
  const cards = Object.entries(request.dds).map(([dd, { parts }]) => [
    dd,
    parts.map((part) => (part.kind === 'cards' ? part.cards.text : part.kind === 'dataset' ? part.name : part.kind)),
  ]);
  return sha256(JSON.stringify([name, code, called.map((each) => each.digest), request.parm, cards]));
}

export function digestOfEntry({ request }: DdStep, name: string): string {
  const { path } = request.entries.find((entry) => entry.name === name) ?? {};
  const hash = createHash('sha256');
  for (const piece of path ? piecesOf(path) : []) hash.update(piece);
  return hash.digest('hex');
}

export class Journal {
  private readonly key: readonly string[];

  constructor(
    private readonly transaction: Transaction,
    private readonly step: DdStep,
  ) {
    const { run, time, step: name, db2 } = step.request;
    this.key = [run.name, time, db2?.namesakes ? `${name}#${db2.namesakes + 1}` : name];
  }

  async find(): Promise<Done | undefined> {
    const [[digest, at] = []] = (
      await this.transaction.run(`select digest, done_at from ${MARKS} where ${OWN}`, this.key)
    ).rows();
    if (!digest || !at) return undefined;
    const pieces: Buffer[] = [];
    await this.read(ACCOUNT, (piece) => pieces.push(piece));
    return { digest, at, account: pieces.length > 0 ? JSON.parse(Buffer.concat(pieces).toString()) : undefined };
  }

  async remove(): Promise<void> {
    for (const table of [MARKS, JOURNAL]) await this.transaction.run(`delete from ${table} where ${OWN}`, this.key);
  }

  async write(rc: number, program: Program): Promise<void> {
    const { step, transaction, key } = this;
    const { view, records, messages, request } = step;
    const printed = printingIn(request.folder).dds;
    const account: Account = {
      rc,
      records,
      messages,
      printed,
      wanted: program.wanted ?? [],
      read: Object.fromEntries([...view.read].map((name) => [name, digestOfEntry(step, name)])),
      changed: [...view.changed].map(([name, entry]) => [name, entry && { ...entry, path: entry.path && '' }]),
      extended: [...step.extended],
      dropped: [...view.dropped],
    };
    const paths: DataPath[] = [
      ...[...view.changed.values()].flatMap((entry) => (entry?.path ? [entry.path] : [])),
      ...printed.map((dd) => printPath(request.folder, dd)),
    ];
    await this.keep(ACCOUNT, [Buffer.from(JSON.stringify(account))]);
    for (const [index, path] of paths.entries()) await this.keep(index + 1, piecesOf(path));
    const now = Date.now();
    await transaction.run(
      `delete from ${JOURNAL} as old using ${MARKS} as mark where (old.run, old.run_created, old.step) = (mark.run, mark.run_created, mark.step)
       and mark.job = $1 and mark.step = $2 and mark.done_at < $3`,
      [request.run.job, key[2] ?? '', new Date(now - KEPT_DAYS * 86_400_000).toISOString()],
    );
    await transaction.run(
      `insert into ${MARKS} (run, run_created, step, job, digest, row_count, done_at) values ($1, $2, $3, $4, $5, 0, $6)`,
      [...key, request.run.job, digestOf(step, program), new Date(now).toISOString()],
    );
  }

  /** Leaves the step as it was when it committed. */
  async restore({ read, changed, printed, records, messages, extended, dropped }: Account): Promise<void> {
    const { step } = this;
    let files = 0;
    const restored = async (path: string): Promise<string> => {
      writeFileSync(path, '');
      await this.read(++files, (piece) => appendFileSync(path, piece));
      return path;
    };
    for (const name of Object.keys(read)) step.view.use({ name, records: 0 });
    for (const [name, entry] of changed)
      step.view.set(name, entry?.path === undefined ? entry : { ...entry, path: await restored(step.newFile()) });
    for (const dd of printed) await restored(printPath(step.request.folder, dd));
    Object.assign(step.records, records);
    step.messages.push(...messages);
    for (const name of extended) step.extended.add(name);
    for (const name of dropped) step.view.dropped.add(name);
  }

  private async keep(file: number, pieces: Iterable<Buffer>): Promise<void> {
    let number = 0;
    for (const piece of pieces)
      await this.transaction.run(`insert into ${JOURNAL} values ($1, $2, $3, $4, $5, $6)`, [
        ...this.key,
        String(file),
        String(number++),
        deflateRawSync(piece, { level: 1 }),
      ]);
  }

  private async read(file: number, take: (piece: Buffer) => void): Promise<void> {
    for (let number = 0; ; number++) {
      const text = `select encode(bytes, 'base64') from ${JOURNAL} where ${OWN} and file = $4 and piece = $5`;
      const [[coded] = []] = (await this.transaction.run(text, [...this.key, String(file), String(number)])).rows();
      if (!coded) return;
      take(inflateRawSync(Buffer.from(coded, 'base64')));
    }
  }
}
