/** Reads a report as numbered pages and lines. */
import { createReadStream } from 'node:fs';

/** Pages and lines count from 1. */
export interface Position {
  readonly page: number;
  readonly line: number;
}

/** Some whole lines of one page. */
export interface Passage extends Position {
  /** With no line feed at its end. */
  readonly text: string;
}

/** Splits whole lines at their form feeds. */
export function passagesIn(lines: string, from: Position): Passage[] {
  return lines.split('\f').flatMap((text, index, all) => {
    const page = from.page + index;
    const line = index === 0 ? from.line : 1;
    // A blank page counts, but not the nothing that lies between a page's last line and its form feed.
    const isNothing = text === '' && (line > 1 || index === all.length - 1);
    return isNothing ? [] : { page, line, text: text.replace(/\n$/, '') };
  });
}

/** A report to its end, by default from its start. A long page comes in several passages, so memory stays bounded. */
export async function* passagesOf(path: string, from?: Position & { offset: number }): AsyncGenerator<Passage> {
  let next: Position = from ?? { page: 1, line: 1 };
  let unfinished = '';
  for await (const piece of createReadStream(path, { encoding: 'utf8', highWaterMark: 2 ** 18, start: from?.offset })) {
    const text = `${unfinished}${piece}`;
    const end = text.lastIndexOf('\n') + 1;
    const passages = passagesIn(text.slice(0, end), next);
    yield* passages;
    const last = passages.at(-1);
    if (last) next = { page: last.page, line: last.line + last.text.split('\n').length };
    unfinished = text.slice(end);
  }
  yield* passagesIn(unfinished, next);
}
