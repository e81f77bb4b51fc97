/** Results go to standard output, progress to standard error, and colour only to a terminal. */
import { styleText } from 'node:util';
import { printable, systemCode } from '../common/errors.js';
import { type Cell, table } from '../common/table.js';

let readerLeft = false;

/**
 * A reader such as `head` may close the pipe early. That ends the output but not the command, which may still have a
 * run to finish or a deck to take in.
 */
export function watchOutput(failed: (error: Error) => void): void {
  process.stdout.on('error', (error) => {
    if (systemCode(error) === 'EPIPE') readerLeft = true;
    else failed(error);
  });
  process.stderr.on('error', () => undefined);
}

function drained(): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      process.stdout.off('drain', done).off('error', done);
      resolve();
    };
    process.stdout.on('drain', done).on('error', done);
  });
}

export function print(...lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

/** For lines that hold users' text, which must not act on the terminal. */
export function printText(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

/** Rows under their headings, or `none` where there are no rows. */
export function printTable(headings: readonly string[], rows: readonly (readonly Cell[])[], none: string): void {
  printText(rows.length > 0 ? table(headings, rows) : [none]);
}

/** Says that a list goes on, given one more item than the limit, and gives the items within it. */
export function withinLimit<T>(items: readonly T[], limit: number): readonly T[] {
  if (items.length > limit) note(`There are more than these ${limit}. Raise --limit to see them.`);
  return items.slice(0, limit);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, process.stdout.isTTY ? 2 : undefined));
}

/** Writes long output no faster than its reader takes it. */
export async function printAll(
  pieces: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>,
): Promise<void> {
  for await (const piece of pieces) {
    if (!process.stdout.write(piece)) await drained();
    if (readerLeft) return;
  }
}

/** JSON with one list that has no bound, which is written an item at a time. */
export async function* jsonList(
  items: Iterable<unknown> | AsyncIterable<unknown>,
  { before = '', between = ',', after = '' },
): AsyncGenerator<string> {
  let lead = '';
  yield `${before}[`;
  for await (const item of items) {
    yield lead + JSON.stringify(item);
    lead = between;
  }
  yield `]${after}\n`;
}

/** An object whose last field is such a list. */
export function printJsonWithList(
  facts: object,
  name: string,
  items: Iterable<unknown> | AsyncIterable<unknown>,
): Promise<void> {
  return printAll(
    jsonList(items, { before: `${JSON.stringify(facts).slice(0, -1)},${JSON.stringify(name)}:`, after: '}' }),
  );
}

/** The command as its reader must type it. */
export const ownCommand = (): string => (process.env.npm_lifecycle_event ? 'npx jobstream' : 'jobstream');

export function note(line: string): void {
  process.stderr.write(`${line.split('\n').map(printable).join('\n')}\n`);
}

export function coloured(colour: 'green' | 'yellow' | 'red', text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? styleText(colour, text) : text;
}

/** A report's text, byte for byte unless it goes to a terminal, where control characters would act. */
export async function printReport(pieces: AsyncIterable<string> | Iterable<string>, after = ''): Promise<void> {
  for await (const piece of pieces) {
    await printAll([process.stdout.isTTY ? piece.replace(/[^\n\f]+/g, printable) : piece]);
    if (readerLeft) return;
  }
  await printAll([after]);
}
