import { sha256 } from '../../common/digest.js';
import { listOf } from '../../common/wording.js';
import { type Audited, BEFORE_FIRST_EVENT, hashOfEvent, type LoggedRows } from '../events.js';
import { deckName, runName, versionName } from '../names.js';
import { AUDITED_TABLES, type Database, type Row, type Version } from '../schema.js';
import type { StoredVersion } from './manifest.js';

export interface Finding {
  readonly what: string;
  readonly problem: 'altered' | 'missing' | 'added';
  readonly detail: string;
}

type AnyRow = { id: number } & Record<string, unknown>;

const PAGE = 500;

function nameOf(table: Audited, row: AnyRow): string {
  if (table === 'versions') return versionName(row as Version);
  if (table === 'runs') return runName(row.id);
  if (table === 'decks') return deckName(row.id);
  const run = typeof row.run_id === 'number' ? ` of ${runName(row.run_id)}` : '';
  if (table === 'spool_files') return `report ${row.name}${run}`;
  return `${table.replace('_', ' ').replace(/(?<=ch)es$|s$/, '')} ${row.name ?? row.number ?? row.id}${run}`;
}

/** Newest first. */
async function* pagesOf<T extends Audited | 'events'>(db: Database, table: T): AsyncGenerator<Row<T>[]> {
  for (let below = Number.MAX_SAFE_INTEGER; ; ) {
    const query = db
      .selectFrom(table as 'events')
      .selectAll()
      .where('id', '<', below);
    const rows = await query.orderBy('id', 'desc').limit(PAGE).execute();
    if (rows.length === 0) return;
    below = rows.at(-1)?.id ?? 0;
    yield rows as Row<T>[];
  }
}

function rowsIn(event: Row<'events'>): LoggedRows {
  try {
    return JSON.parse(event.rows);
  } catch {
    // Its hash no longer fits, which is reported.
    return {};
  }
}

/** The digests of the texts that a row relies on. */
function textsNamedBy(row: AnyRow): string[] {
  const named = [
    ...String(row.details ?? '').matchAll(/"(?:(?:code|copybooks)":"|layout":"[^"]*@)([0-9a-f]{64})"/g),
  ].map(([, digest]) => digest ?? '');
  return [row.job_digest, row.layout_sha256, ...named].filter((digest) => typeof digest === 'string');
}

export class Audit {
  readonly findings: Finding[] = [];
  /** As the log has them, not as the catalog does. */
  readonly files: {
    table: 'versions' | 'spool_files';
    file: StoredVersion & { id: number };
    what: string;
  }[] = [];
  private readonly logged = new Map(AUDITED_TABLES.map((table) => [table, new Set<number>()]));
  private readonly texts = new Set<string>();

  constructor(private readonly db: Database) {}

  /** From the newest back, so the first sight of a row is how it should stand. Says whether `head` is in the chain. */
  async walkLog(head?: string): Promise<boolean> {
    let later: Row<'events'> | undefined;
    let found = head === BEFORE_FIRST_EVENT;
    for await (const events of pagesOf(this.db, 'events')) {
      for (const event of events) {
        if (later) this.checkLink(event, later);
        later = event;
        found ||= event.hash === head;
      }
      const written = events.map(rowsIn);
      for (const table of AUDITED_TABLES)
        await this.compare(
          table,
          written.flatMap((rows) => (rows[table] ?? []) as AnyRow[]),
        );
    }
    if (later) this.checkLink({ id: 0, hash: BEFORE_FIRST_EVENT }, later);
    return found;
  }

  async findUnlogged(): Promise<void> {
    for (const [table, ids] of this.logged) {
      for await (const rows of pagesOf(this.db, table)) {
        for (const row of rows.filter(({ id }) => !ids.has(id)))
          this.find(nameOf(table, row as AnyRow), 'added', 'no event made this catalog entry');
      }
    }
  }

  async checkTexts(): Promise<void> {
    for (const digest of this.texts) {
      const kept = await this.db.selectFrom('texts').select('text').where('sha256', '=', digest).executeTakeFirst();
      if (kept && sha256(kept.text) === digest) continue;
      this.find(
        `text ${digest}`,
        kept ? 'altered' : 'missing',
        'a job, program or copybook as a run or a version recorded it',
      );
    }
  }

  find(what: string, problem: Finding['problem'], detail: string): void {
    this.findings.push({ what, problem, detail });
  }

  private checkLink(earlier: { id: number; hash: string }, event: Row<'events'>): void {
    if (earlier.id + 1 !== event.id) {
      const gap = earlier.id + 2 === event.id ? `event ${event.id - 1}` : `events ${earlier.id + 1} to ${event.id - 1}`;
      this.find(gap, 'missing', 'the log has a gap');
    } else if (hashOfEvent(earlier.hash, event) !== event.hash) {
      this.find(`event ${event.id}`, 'altered', 'its hash does not follow from its content and the event before it');
    }
  }

  private async compare(table: Audited, written: readonly AnyRow[]): Promise<void> {
    const seen = this.logged.get(table) ?? new Set();
    const latest = written.filter(({ id }) => !seen.has(id) && seen.add(id));
    for (let start = 0; start < latest.length; start += PAGE) {
      const expected = latest.slice(start, start + PAGE);
      const rows = await this.db
        .selectFrom(table)
        .selectAll()
        .where(
          'id',
          'in',
          expected.map(({ id }) => id),
        )
        .execute();
      const present = new Map(rows.map((row) => [row.id, row as AnyRow]));
      for (const row of expected) {
        const what = nameOf(table, row);
        const now = present.get(row.id);
        // Format 1 logged neither, and one that was added since would lead to other bytes or other fields.
        const logged: AnyRow = table === 'versions' ? { manifest: null, layout_sha256: null, ...row } : row;
        const changed = Object.keys(logged).filter((column) => now?.[column] !== logged[column]);
        if (!now) this.find(what, 'missing', 'its catalog entry is gone');
        else if (changed.length > 0)
          this.find(what, 'altered', `its catalog entry differs from the log in ${listOf(changed)}`);
        for (const digest of textsNamedBy(row)) this.texts.add(digest);
        if ((table === 'versions' || table === 'spool_files') && row.purged_at === null) {
          const { id, path, manifest, sha256: digest, bytes } = row as Version;
          this.files.push({ table, what, file: { id, path, manifest, sha256: digest, bytes } });
        }
      }
    }
  }
}
