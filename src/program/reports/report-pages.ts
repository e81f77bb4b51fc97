/** A listing's pages, of 132 columns and 60 lines: their headings, and the file itself. */
import { closeSync, fstatSync, openSync, readSync, writeFileSync, writeSync } from 'node:fs';
import { type CalendarDate, formatDate } from '../../common/dates.js';
import { Pages } from './pages.js';

export const PAGE_WIDTH = 132;
const PAGE_LINES = 60;

export interface PageHeading {
  readonly id: string;
  readonly program: string;
  readonly title: string;
  readonly date: CalendarDate;
}

export function centred(text: string): string {
  return ' '.repeat(Math.max(0, (PAGE_WIDTH - text.length) >> 1)) + text;
}

/** Moves the rest of the file along from its end, a block at a time. */
function insertInto(path: string, at: number, bytes: Buffer): void {
  const file = openSync(path, 'r+');
  const block = Buffer.allocUnsafe(2 ** 16);
  try {
    for (let end = fstatSync(file).size; end > at; end -= block.length) {
      const start = Math.max(at, end - block.length);
      writeSync(file, block, 0, readSync(file, block, 0, end - start, start), start + bytes.length);
    }
    writeSync(file, bytes, 0, bytes.length, at);
  } finally {
    closeSync(file);
  }
}

export class ReportPages extends Pages {
  readonly width = PAGE_WIDTH;
  #page = 0;
  #pending = '';
  /** Where the blank line under the first page's title is, in bytes. */
  #noticeAt: number | undefined;
  readonly #path: string;
  readonly #file: number;
  readonly #heading: PageHeading;

  constructor(path: string, heading: PageHeading) {
    super();
    this.#path = path;
    this.#file = openSync(path, 'w');
    this.#heading = heading;
  }

  get empty(): boolean {
    return this.#page === 0;
  }

  close(): void {
    try {
      this.flush();
    } finally {
      closeSync(this.#file);
    }
  }

  /** Once it is closed, puts a notice under the first title. It takes a blank line, so no page grows. */
  mark(notice: string): void {
    if (this.#noticeAt !== undefined) insertInto(this.#path, this.#noticeAt, Buffer.from(centred(notice)));
  }

  protected startPage(columnHeadings: readonly string[]): void {
    const { id, program, title, date } = this.#heading;
    if (this.#page++ > 0) this.#pending += '\f';
    this.linesLeft = PAGE_LINES;
    const left = `REPORT ${id}  PROGRAM ${program}`;
    const right = `RUN DATE ${formatDate(date, 'MMM DD, YYYY')}  PAGE ${String(this.#page).padStart(4)}`;
    const middle = centred(title.toUpperCase());
    const fits = middle.length - title.length > left.length && middle.length + right.length < PAGE_WIDTH;
    const start = fits ? left + middle.slice(left.length) : left;
    const top = [start.padEnd(PAGE_WIDTH - right.length) + right, ...(fits ? [] : [middle])];
    for (const line of this.fitted([...top, ...this.subtitles.map(centred)])) this.put(line);
    this.#noticeAt ??= Buffer.byteLength(this.#pending);
    for (const line of this.fitted(['', ...columnHeadings])) this.put(line);
  }

  protected put(line: string): void {
    this.#pending += `${line}\n`;
    this.linesLeft--;
  }

  protected flush(): void {
    const text = this.#pending;
    this.#pending = '';
    writeFileSync(this.#file, text);
  }
}
