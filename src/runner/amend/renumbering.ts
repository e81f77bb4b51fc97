/** Follows records by their numbers through the edits that led to a version, so that cards can be traced past them. */
import { amendmentsBehind, changesIn } from '../../catalog/amendments.js';
import type { Database, Version } from '../../catalog/schema.js';
import { lastNotAbove } from '../../common/objects.js';

export interface Renumbering {
  /** The version that the first edit was made from. */
  readonly origin: Version;
  /** Who deleted the record of this number. Absent where nobody deleted any. */
  deleterOf?(record: number): string | undefined;
  /** A record's number now, or undefined if it was deleted. Absent where the records have been sorted. */
  numberOf?(record: number): number | undefined;
}

const countBelow = (rising: readonly number[], limit: number): number => lastNotAbove(rising, limit - 1) + 1;

export async function renumberingOf(db: Database, version: Version): Promise<Renumbering | undefined> {
  const amendments = await amendmentsBehind(db, version);
  const origin = amendments[0]?.from;
  if (!origin || amendments.some(({ reordered }) => reordered)) return origin && { origin };
  const edits: { who: string; deleted: number[]; added: number[] }[] = [];
  for (const { version_id, who } of amendments) {
    const edit = { who, deleted: [] as number[], added: [] as number[] };
    for await (const { change, record } of changesIn(db, version_id))
      if (change !== 'changed') edit[change].push(record);
    edits.push(edit);
  }
  const follow = (record: number): { number?: number; deleter?: string } => {
    let number = record;
    for (const { who, deleted, added } of edits) {
      const gone = countBelow(deleted, number);
      if (deleted[gone] === number) return { deleter: who };
      number += countBelow(added, number) - gone;
    }
    return { number };
  };
  return {
    origin,
    numberOf: (record) => follow(record).number,
    deleterOf: edits.some(({ deleted }) => deleted.length > 0) ? (record) => follow(record).deleter : undefined,
  };
}
