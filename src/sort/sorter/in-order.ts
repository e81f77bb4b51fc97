/**
 * Finds whether records are already in order, as a master often is, or in just the opposite order. Any other input shows
 * itself within a few records.
 */
import { type Block, type Blocks, lengthAt, NO_RECORDS, newView } from '../blocks.js';
import { compareKeys, KeyMaker, type Ordering } from './keys.js';

/** `falling` has no two keys equal, since turning those round would lose their order. */
export type Trend = 'rising' | 'falling' | 'neither';

/** Yields no records, only turns for other work. */
export function* trendOf(input: Blocks, ordering: Ordering): Generator<Block, Trend> {
  const keyMaker = new KeyMaker(ordering);
  let earlier = newView(keyMaker.size);
  let later = newView(keyMaker.size);
  let seen = 0;
  let falls = false;
  const goesOn = ({ view, start, end }: Block): boolean => {
    for (let at = start; at < end; at += lengthAt(ordering.framing, view, at)) {
      const key = later;
      keyMaker.write(view, at, key, 0);
      const isLower = compareKeys(key, earlier) < 0;
      if (++seen <= 2) falls = isLower;
      else if (isLower !== falls) return false;
      later = earlier;
      earlier = key;
    }
    return true;
  };
  for (const block of input) {
    if (!goesOn(block)) return 'neither';
    yield NO_RECORDS;
  }
  return falls ? 'falling' : 'rising';
}
