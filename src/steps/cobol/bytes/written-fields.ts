/**
 * Where a file is written from several descriptions, has each WRITE tell the run time which packed and binary fields
 * its own has. That settles the records whose bytes could as well be text: see runtime/files/door.c.
 */
import { before, type Edit, edited, runtimeCall } from '../dialect/words.js';
import { isBinary, viewOf } from './contents.js';
import { type Program, programsOf } from './statements.js';
import { type Item, startsOf } from './storage.js';

/** Their list must fit in one literal. */
const MOST_FIELDS = 500;

/** Each as `offset:length`. One that lies under a REDEFINES may be there or not, and is left out. */
function fieldsOf(described: Item): string[] {
  const within = (item: Item): Item[] => [item, ...item.children.flatMap(within)];
  const offsets = (item: Item): number[] =>
    startsOf(item)
      .map((start) => start - described.offset)
      .filter((offset) => offset < described.length);
  return within(described)
    .filter((item) => isBinary(item) && viewOf(item) === viewOf(described))
    .flatMap((item) => offsets(item).map((offset) => `${offset}:${item.length}`));
}

function notices({ writes }: Program): Edit[] {
  return writes.flatMap(({ record, described, at }) => {
    const hasRival = writes.some((other) => other.record.area === record.area && other.described !== described);
    const fields = described && hasRival ? fieldsOf(described).slice(0, MOST_FIELDS) : [];
    if (fields.length === 0) return [];
    return before(at, runtimeCall('JOBSTREAM_WRITING', `" ${fields.join(' ')} "`));
  });
}

export const withWrittenFields = (text: string): string => edited(text, programsOf(text).flatMap(notices));
