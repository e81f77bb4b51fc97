import type { Catalog } from '../catalog/catalog.js';
import { keptOutputIn, type Narrowing, type Span, spanPrinted } from '../catalog/queries/output.js';
import type { Database } from '../catalog/schema.js';
import { narrowingOf, type Output, type OutputFilter } from './find-output.js';
import { type Block, inSegment, LAST_ID, segmentsOf } from './index-files.js';
import { bitsOf } from './signature.js';

export interface Scope extends OutputFilter {
  readonly text: string;
  readonly file?: number;
  readonly after?: { readonly file: number };
}

export interface Candidate {
  readonly file: Output;
  /** By default, all of it. */
  readonly blocks?: readonly Block[];
}

const SPANS_AT_ONCE = 50;
const FILES_AT_ONCE = 200;

async function spanToSearch(db: Database, { file, run, from, to, after }: Scope): Promise<Span> {
  const last = after?.file ?? LAST_ID;
  if (file !== undefined) return { first: file, last: Math.min(file, last) };
  if (run === undefined && (from === undefined || from !== to)) return { first: 1, last };
  const printed = await spanPrinted(db, run === undefined ? { date: from ?? '' } : { run });
  return { first: printed.first, last: Math.min(last, printed.last) };
}

/** Newest first, with those that touch joined. */
function spansOf(blocks: readonly Span[]): Span[] {
  const spans: Span[] = [];
  for (const { first, last } of blocks) {
    const before = spans.at(-1);
    if (before && first <= before.last + 1) spans[spans.length - 1] = { first: before.first, last };
    else spans.push({ first, last });
  }
  return spans.reverse();
}

async function* filesIn(
  db: Database,
  narrowing: Narrowing,
  all: readonly Span[],
  within: Span,
): AsyncGenerator<Output> {
  for (let start = 0; start < all.length; start += SPANS_AT_ONCE) {
    const spans = all.slice(start, start + SPANS_AT_ONCE);
    const first = Math.max(within.first, spans.at(-1)?.first ?? 0);
    for (let last = Math.min(within.last, spans[0]?.last ?? 0); ; ) {
      const files = await keptOutputIn(db, narrowing, { spans, bounds: { first, last }, limit: FILES_AT_ONCE });
      yield* files;
      if (files.length < FILES_AT_ONCE) break;
      last = (files.at(-1)?.id ?? 0) - 1;
    }
  }
}

/** The newest file first. */
export async function* candidatesFor(catalog: Catalog, search: Scope): AsyncGenerator<Candidate> {
  const { db, root } = catalog;
  const within = await spanToSearch(db, search);
  const narrowing = await narrowingOf(db, search);
  const bits = bitsOf(search.text);
  const unindexed = async function* (first: number, last: number): AsyncGenerator<Candidate> {
    if (first <= last) for await (const file of filesIn(db, narrowing, [{ first, last }], within)) yield { file };
  };
  let upTo = within.last;
  for (const segment of (await segmentsOf(catalog)).reverse()) {
    if (segment.first > upTo || segment.last < within.first) continue;
    const blocks = inSegment(root, segment, (reader) => reader.having(bits));
    if (!blocks) continue;
    yield* unindexed(segment.last + 1, upTo);
    for await (const file of filesIn(db, narrowing, spansOf(blocks), within)) {
      const own = blocks.filter(({ first, last }) => first <= file.id && file.id <= last);
      yield { file, blocks: own.every(({ length }) => length > 0) ? own : undefined };
    }
    upTo = segment.first - 1;
  }
  yield* unindexed(within.first, upTo);
}
