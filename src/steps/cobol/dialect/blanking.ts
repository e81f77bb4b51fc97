/** BLANK WHEN ZERO on a plain number with decimals, such as 9(3)V9. */
import { clauseOf, type Item, type Outline, pictureOf } from './outline.js';
import { areAt, type Edit, replacingAll, type Word } from './words.js';

/** GnuCOBOL makes such an item a byte too long, which would move all that follows it. */
export const blankWithDecimals = (item: Item): Word | undefined =>
  /^[9()\d]*V9[9()\d]*$/.test(pictureOf(item) ?? '') ? clauseOf(item, /^BLANK$/) : undefined;

export const withoutBlanking = ({ items }: Outline): Edit[] =>
  items.flatMap((item) => {
    const start = item.words.indexOf(blankWithDecimals(item) as Word);
    const clause = start < 0 ? [] : item.words.slice(start, start + (areAt(item.words, start + 1, 'WHEN') ? 3 : 2));
    return replacingAll(clause, '');
  });
