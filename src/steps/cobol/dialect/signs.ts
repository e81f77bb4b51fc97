/**
 * Zero in a signed zoned item ends with the sign C on z/OS. For INITIALIZE, ALLOCATE and VALUE ZERO, GnuCOBOL fills
 * the item with plain digits, so it is asked to move a number there.
 */
import { ancestryOf, type Item, inherited, type Outline, operandOf, pictureOf, USAGE } from './outline.js';
import { after, type Edit, endOfIdentifier, endOfOperands, replacing, type Word } from './words.js';

const SIGNED_ZEROS = 'REPLACING NUMERIC BY +0';

const isSignedZoned = (item: Item): boolean =>
  pictureOf(item)?.startsWith('S') === true && (inherited(item, USAGE)?.text ?? 'DISPLAY') === 'DISPLAY';

export function zeroSigns({ items, statements }: Outline, all: readonly Outline[]): Edit[] {
  const values = items.filter(isSignedZoned).flatMap((item) => {
    const value = operandOf(item, /^VALUE$/);
    return value && /^ZERO(E?S)?$/.test(value.text) ? replacing(value, '+0') : [];
  });
  // A nested program may see the items of those around it.
  const signed = all.flatMap((each) => each.items).filter(isSignedZoned);
  const holders = new Set(signed.flatMap(ancestryOf).map(({ name }) => name));
  const initializing = statements.flatMap(({ text }, verb) => {
    if (text !== 'INITIALIZE' && text !== 'ALLOCATE') return [];
    const operands = statements.slice(verb + 1, endOfOperands(statements, verb));
    const has = (pattern: RegExp): boolean => operands.some((word) => pattern.test(word.text));
    if (!operands.some((word) => holders.has(word.text))) return [];
    if (text === 'ALLOCATE') {
      const initializing = `INITIALIZE ${operands[0]?.text} WITH FILLER ALL TO VALUE THEN ${SIGNED_ZEROS} THEN TO DEFAULT`;
      return has(/^INITIALIZED$/) && !has(/^CHARACTERS$/) ? [after(operands.at(-1) as Word, initializing)] : [];
    }
    if (has(/^DEFAULT$/) && !has(/^(NUMERIC|:)$/)) {
      const last = operands.findLast((word) => !/^(THEN|TO|DEFAULT)$/.test(word.text)) as Word;
      return [after(last, has(/^REPLACING$/) ? 'NUMERIC BY +0' : SIGNED_ZEROS)];
    }
    if (has(/^(REPLACING|VALUE|DEFAULT)$/)) return [];
    const edits: Edit[] = [];
    const tail = operands.findIndex((word) => /^(WITH|FILLER)$/.test(word.text));
    const targets = tail < 0 ? operands : operands.slice(0, tail);
    if (!targets.some((word) => holders.has(word.text))) return [];
    // Each target gets a statement of its own, since part of an item, such as A(1:2), is text.
    for (let start = 0, end = 0; start < targets.length; start = end) {
      end = endOfIdentifier(targets, start);
      const isWhole = !targets.slice(start, end).some((word) => word.text === ':');
      const isLast = end >= targets.length;
      const phrases = [
        tail >= 0 && !isLast ? 'WITH FILLER' : '',
        isWhole && holders.has(targets[start]?.text ?? '') ? `${SIGNED_ZEROS} THEN TO DEFAULT` : '',
        isLast ? '' : 'INITIALIZE',
      ];
      edits.push(after((isLast ? operands.at(-1) : targets[end - 1]) as Word, phrases.join(' ')));
    }
    return edits;
  });
  return [...values, ...initializing];
}
