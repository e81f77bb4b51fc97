/** Brings the search index up to date. It is never part of a run: the server has a process of its own do it. */
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Catalog } from '../catalog/catalog.js';
import { type Indexed, keptIn, type Span } from '../catalog/queries/output.js';
import { namesIn } from '../common/durable-files.js';
import {
  INDEX_FOLDER,
  inSegment,
  LAST_ID,
  type Segment,
  SHEET_BLOCKS,
  segmentPath,
  segmentsOf,
} from './index-files.js';
import { SegmentWriter } from './segment-writer.js';

/** A segment with fewer is made again with whatever comes after it, so that segments stay few. */
const FULL_BLOCKS = SHEET_BLOCKS / 2;
/** Less than this is read as quickly as the index is. */
const WORTH_INDEXING = { files: 100, bytes: 2 ** 21 };
const FILES_AT_ONCE = 1000;
const ABANDONED_AFTER_MS = 86_400_000;

function gapsBetween(segments: readonly Segment[]): (Span & { before?: Segment })[] {
  return [undefined, ...segments]
    .map((before, index) => ({
      before,
      first: (before?.last ?? 0) + 1,
      last: (segments[index]?.first ?? LAST_ID + 1) - 1,
    }))
    .filter(({ first, last }) => first <= last);
}

export async function isIndexBehind(catalog: Catalog): Promise<boolean> {
  const unindexed: Indexed[] = [];
  for (const gap of gapsBetween(await segmentsOf(catalog)))
    unindexed.push(...(await keptIn(catalog.db, gap, WORTH_INDEXING.files)));
  const bytes = unindexed.reduce((sum, file) => sum + file.bytes, 0);
  return unindexed.length >= WORTH_INDEXING.files || bytes >= WORTH_INDEXING.bytes;
}

/** Gives the last file that it covers, or undefined when the span has none. */
async function writeSegment(catalog: Catalog, { first, last }: Span): Promise<number | undefined> {
  mkdirSync(join(catalog.root, INDEX_FOLDER), { recursive: true });
  const writer = new SegmentWriter(join(catalog.root, INDEX_FOLDER, `${randomUUID()}.part`));
  try {
    let end: Indexed | undefined;
    while (writer.blocks < FULL_BLOCKS) {
      const files = await keptIn(catalog.db, { first: end ? end.id + 1 : first, last }, FILES_AT_ONCE);
      if (files.length === 0) break;
      for (const file of files) {
        if (writer.blocks >= FULL_BLOCKS) break;
        await writer.add(catalog.pathOf(file), file);
        end = file;
      }
    }
    if (!end) return undefined;
    writer.finish();
    const span = { first, last: end.id };
    const path = segmentPath(first, end);
    // In a transaction, so that a purge either finds this segment or is seen here.
    await catalog.change(async ({ db }) => {
      const kept = await keptIn(db, span, writer.ids.length);
      if (kept.length === writer.ids.length && existsSync(writer.path))
        renameSync(writer.path, catalog.pathOf({ path }));
    });
    return end.id;
  } finally {
    rmSync(writer.path, { force: true });
  }
}

/** Removes what has been replaced, is of another catalog, or was left by a crash. */
async function tidy(catalog: Catalog): Promise<Segment[]> {
  const { root } = catalog;
  const present = namesIn(join(root, INDEX_FOLDER)).map((name) => `${INDEX_FOLDER}/${name}`);
  const sound = (await segmentsOf(catalog)).filter((segment) => inSegment(root, segment, () => true));
  for (const path of present.filter((each) => !sound.some((segment) => segment.path === each))) {
    const written = statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (!path.endsWith('.part') || Date.now() - written > ABANDONED_AFTER_MS) rmSync(join(root, path), { force: true });
  }
  return sound;
}

/** Gives the size of the index in bytes. */
export async function updateIndex(catalog: Catalog): Promise<number> {
  for (const { before, ...gap } of gapsBetween(await tidy(catalog))) {
    if ((await keptIn(catalog.db, gap, 1)).length === 0) continue;
    const isOpen = before && (inSegment(catalog.root, before, ({ blocks }) => blocks) ?? 0) < FULL_BLOCKS;
    for (let done: number | undefined = (isOpen ? before.first : gap.first) - 1; done !== undefined; )
      done = await writeSegment(catalog, { first: done + 1, last: gap.last });
  }
  const sizeOf = (segment: Segment): number => statSync(catalog.pathOf(segment), { throwIfNoEntry: false })?.size ?? 0;
  return (await tidy(catalog)).reduce((sum, segment) => sum + sizeOf(segment), 0);
}
