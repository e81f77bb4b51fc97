/**
 * Finds text in the archive. The index only says where to look: every hit is read from the report itself, and is marked
 * unless that matches its digest.
 */
import { closeSync, lstatSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import type { Catalog } from '../catalog/catalog.js';
import { damageSinceLastLook } from '../catalog/files/intact.js';
import type { Damage } from '../catalog/files/seals.js';
import { sha256 } from '../common/digest.js';
import { systemCode, UserError } from '../common/errors.js';
import { escapedForRegExp } from '../common/name-pattern.js';
import { isWanted, type Output, type OutputFilter, remarksOn } from './find-output.js';
import { type Block, isUntouched } from './index-files.js';
import { type Passage, type Position, passagesIn, passagesOf } from './passages.js';
import { type Candidate, candidatesFor } from './search-candidates.js';
import { indexValueIn } from './spool-files.js';

/** A place on every page that holds a value such as the account number. */
export interface IndexField {
  readonly line: number;
  readonly column: number;
  readonly length: number;
}

/** The pages that show a value there. */
export interface PageIndex extends IndexField {
  readonly value: string;
}

export interface Hit extends Position {
  readonly file: Output;
  readonly text: string;
  /** Its report is not as it was printed, and nothing tells the genuine lines from the others. */
  readonly altered?: true;
}

/** A search has been through the newer files, and this one up to this place. */
export interface Bookmark extends Position {
  readonly file: number;
}

export interface Search extends OutputFilter {
  /** Plain text, not a pattern. It matches in any case. */
  readonly text: string;
  /** The text must be the whole value of this field, in the same case. */
  readonly field?: IndexField;
  /** Only in this spool file. */
  readonly file?: number;
  readonly after?: Bookmark;
  /** When to stop, as by `performance.now()`. */
  readonly until?: number;
}

export type Finding =
  | ({ readonly kind: 'hit' } & Hit)
  | { readonly kind: Damage; readonly file: Output }
  | { readonly kind: 'out of time'; readonly reached: Bookmark };

const READ_WHOLE_BYTES = 2 ** 18;
/** Other requests get their turn at least this often. */
const LONGEST_TURN_MS = 8;

const isAfter = (one: Position, other: Position): boolean => (one.page - other.page || one.line - other.line) > 0;

/** A piece that cannot hold the text comes as an empty passage, which still says how far the search has got. */
const passagesWith = (wanted: RegExp, text: string, { page, line }: Position): Passage[] =>
  wanted.test(text) ? passagesIn(text, { page, line }) : [{ page, line, text: '' }];

function* passagesOfBlocks(path: string, blocks: readonly Block[], wanted: RegExp): Generator<Passage> {
  const descriptor = openSync(path, 'r');
  try {
    for (const block of blocks) {
      const bytes = Buffer.allocUnsafe(block.length);
      const read = readSync(descriptor, bytes, 0, block.length, block.offset);
      yield* passagesWith(wanted, bytes.toString('utf8', 0, read), block);
    }
  } finally {
    closeSync(descriptor);
  }
}

async function passagesToSearch(
  catalog: Catalog,
  { file, blocks }: Candidate,
  wanted: RegExp,
  after?: Position,
): Promise<Iterable<Passage> | AsyncIterable<Passage> | Damage> {
  const path = catalog.pathOf(file);
  if (!blocks && file.bytes <= READ_WHOLE_BYTES) {
    const stats = statSync(path);
    const bytes = stats.isFile() && stats.size === file.bytes ? readFileSync(path) : undefined;
    if (!bytes || sha256(bytes) !== file.sha256) return 'altered';
    return passagesWith(wanted, bytes.toString(), { page: 1, line: 1 });
  }
  const damage = blocks?.[0] && isUntouched(path, blocks[0]) ? undefined : await damageSinceLastLook(catalog, file);
  if (damage || !blocks) return damage ?? passagesOf(path);
  const start = after ? blocks.findLastIndex((block) => !isAfter(block, after)) : 0;
  return passagesOfBlocks(path, blocks.slice(Math.max(0, start)), wanted);
}

/** The newest output first, and each file from its start. */
export async function* searchOutput(catalog: Catalog, search: Search): AsyncGenerator<Finding> {
  const { field, until = Number.POSITIVE_INFINITY } = search;
  const text = field ? search.text.trim() : search.text;
  if (text.trim() === '') throw new UserError({ code: 'NOTHING_TO_FIND', message: 'give some text to search for' });
  const wanted = new RegExp(escapedForRegExp(text), 'i');
  const matches = (shown: string, line: number): boolean =>
    field ? line === field.line && indexValueIn(shown, field) === text : wanted.test(shown);
  let turnEnds = performance.now() + LONGEST_TURN_MS;
  const isOutOfTime = async (): Promise<boolean> => {
    if (performance.now() < turnEnds) return false;
    await breathe();
    turnEnds = performance.now() + LONGEST_TURN_MS;
    return performance.now() > until;
  };

  for await (const candidate of candidatesFor(catalog, { ...search, text })) {
    const { file } = candidate;
    const after = search.after?.file === file.id ? search.after : undefined;
    if (!after && (await isOutOfTime()))
      return yield { kind: 'out of time', reached: { file: file.id, page: 0, line: 0 } };
    if (!isWanted(search, file)) continue;
    try {
      const passages = await passagesToSearch(catalog, candidate, wanted, after);
      const isDamaged = typeof passages === 'string';
      // A search that goes on from within the file has told of that already.
      if (isDamaged && !after?.page) yield { kind: passages, file };
      const path = catalog.pathOf(file);
      if (isDamaged && !lstatSync(path, { throwIfNoEntry: false })?.isFile()) continue;
      for await (const passage of isDamaged ? passagesOf(path) : passages) {
        const { page } = passage;
        const before = { page, line: passage.line - 1 };
        if ((await isOutOfTime()) && (!after || isAfter(before, after)))
          return yield { kind: 'out of time', reached: { file: file.id, ...before } };
        if (!wanted.test(passage.text)) continue;
        for (const [index, shown] of passage.text.split('\n').entries()) {
          const line = passage.line + index;
          if (matches(shown, line) && (!after || isAfter({ page, line }, after)))
            yield { kind: 'hit', file, page, line, text: shown, altered: isDamaged || undefined };
        }
      }
    } catch (error) {
      if (systemCode(error) !== 'ENOENT') throw error;
      yield { kind: 'missing', file };
    }
  }
}

export const remarksOnHit = ({ file, altered }: Hit): string[] => [...remarksOn(file), ...(altered ? ['altered'] : [])];

export async function pagesShowing(
  catalog: Catalog,
  file: number,
  { value, ...field }: PageIndex,
): Promise<Set<number>> {
  const pages = new Set<number>();
  for await (const found of searchOutput(catalog, { text: value, field, file }))
    if (found.kind === 'hit') pages.add(found.page);
  return pages;
}
