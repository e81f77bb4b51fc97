/** Fixed-width text with some of it marked. */

import { escapedForRegExp } from '../../../common/name-pattern.js';
import type { View } from './page.js';

/** Both included, from 1. */
export type Columns = readonly [number, number];

/** A character that has no width of its own would shift the columns after it. */
export const visible = (text: string): string => text.replace(/[\p{Cc}\u00ad]/gu, '·');

export function Marked({ text, columns }: { text: string; columns: readonly Columns[] }): View {
  const letters = [...visible(text).padEnd(Math.max(0, ...columns.map(([, last]) => last)))];
  const pieces: { text: string; isMarked: boolean }[] = [];
  for (const [index, letter] of letters.entries()) {
    const isMarked = columns.some(([first, last]) => first <= index + 1 && index + 1 <= last);
    const piece = pieces.at(-1);
    if (piece?.isMarked === isMarked) piece.text += letter;
    else pieces.push({ text: letter, isMarked });
  }
  return pieces.map((piece) => (piece.isMarked ? <mark>{piece.text}</mark> : piece.text));
}

export function Found({ text, sought }: { text: string; sought: string | undefined }): View {
  if (!sought) return text;
  const pattern = new RegExp(`(${escapedForRegExp(sought)})`, 'i');
  return text.split(pattern).map((piece, index) => (index % 2 ? <mark>{piece}</mark> : piece));
}
