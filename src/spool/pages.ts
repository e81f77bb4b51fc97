/** Opens a report at any page, without reading what comes before it where the index says where the page lies. */
import type { Catalog } from '../catalog/catalog.js';
import type { SpoolFile } from '../catalog/schema.js';
import { UserError } from '../common/errors.js';
import { count } from '../common/wording.js';
import { inSegment, isUntouched, segmentsOf } from './index-files.js';
import { type Position, passagesOf } from './passages.js';
import { checkIntact, reportName } from './spool-files.js';

export interface PageText extends Position {
  readonly lines: string[];
}

export interface Pages {
  readonly pages: readonly PageText[];
  /** Where the report goes on, if it does. */
  readonly next?: Position;
}

/** Console output has no form feeds, so one page can be any length. */
const MOST_LINES = 2000;

export async function readPages(catalog: Catalog, file: SpoolFile, from: Position, wanted: number): Promise<Pages> {
  const path = catalog.pathOf(file);
  const segment = (await segmentsOf(catalog)).find(({ first, last }) => first <= file.id && file.id <= last);
  const block = segment && inSegment(catalog.root, segment, (reader) => reader.blockAt(file.id, from.page, from.line));
  const start = block?.first === file.id && block.length > 0 ? block : undefined;
  if (!start || file.purged_at || !isUntouched(path, start)) await checkIntact(catalog, file);
  if (from.page > Math.max(1, file.pages))
    throw new UserError({ code: 'PAGE_NOT_FOUND', message: `${reportName(file)} has ${count(file.pages, 'page')}` });

  const pages: PageText[] = [];
  let taken = 0;
  for await (const { page, line: first, text } of passagesOf(path, start)) {
    if (page < from.page) continue;
    for (const [index, shown] of text.split('\n').entries()) {
      const line = first + index;
      if (page === from.page && line < from.line) continue;
      if (page >= from.page + wanted || taken++ === MOST_LINES) return { pages, next: { page, line } };
      if (pages.at(-1)?.page !== page) pages.push({ page, line, lines: [] });
      pages.at(-1)?.lines.push(shown);
    }
  }
  return { pages };
}
