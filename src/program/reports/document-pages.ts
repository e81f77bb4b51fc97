/** The pages of documents: a letterhead on each, an address on the first, and numbers that start again with each. */
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import {
  ADDRESS,
  BODY_LINE,
  DOCUMENT_WIDTH,
  HEAD,
  HEAD_RULE,
  type Letterhead,
  PAPERS,
} from '../../common/document-page.js';
import { printable, UserError } from '../../common/errors.js';
import { Pages, wrapped } from './pages.js';

export interface Addressing {
  /** The name and address, which show in the envelope's window. Blank lines are left out. */
  readonly to: readonly string[];
  /** Up to four labelled values. They stand at the same place on every page, so each can be an index field. */
  readonly about?: Readonly<Record<string, string>>;
  /** In place of the file's, as for a credit memo among invoices. */
  readonly title?: string;
}

export interface DocumentHeading {
  readonly title: string;
  readonly letterhead: Letterhead;
  /** The words of "Page 1 of 2". */
  readonly pageWords: readonly [string, string];
}

/** The blank line above the page's number, and that. */
const FOOT_LINES = 2;
/** A page is written before its document's length is known, with this room to fill in. */
const UNKNOWN_PAGES = '?     ';

const cleaned = (text: string): string => printable(text.normalize('NFC')).trim();

function refuse(message: string, remedy: string): never {
  throw new UserError({ code: 'BAD_DOCUMENT', message, remedy });
}

function within(width: number, what: string, given: string): string {
  const text = cleaned(given);
  return text.length <= width
    ? text
    : refuse(`${what}, '${text}', has ${text.length} characters, and there is room for ${width}`, 'Shorten it.');
}

export class DocumentPages extends Pages {
  readonly width = DOCUMENT_WIDTH;
  readonly #file: number;
  readonly #heading: DocumentHeading;
  /** Undefined between documents. */
  #open: { readonly head: readonly string[]; readonly address: readonly string[] } | undefined;
  #lines: string[] = [];
  /** Where each written page of the open document has room for the number of its pages. */
  #counts: number[] = [];
  #written = 0;

  constructor(path: string, heading: DocumentHeading) {
    super();
    if (heading.pageWords.some((word) => !/^\D{1,20}$/.test(word)))
      refuse('pageWords must be two words with no digits', "Write them as in ['Page', 'of'].");
    this.#heading = heading;
    this.#file = openSync(path, 'w');
  }

  get empty(): boolean {
    return this.#written === 0 && !this.isOpen;
  }

  get isOpen(): boolean {
    return this.#open !== undefined;
  }

  begin({ to, about = {}, title = this.#heading.title }: Addressing): void {
    this.end();
    this.#open = { head: this.#headOf(title, about), address: this.#addressOf(to) };
    this.forgetHeadings();
    this.startPage([]);
  }

  /** One that is not `whole` never learns how many pages it has. */
  end(whole = true): void {
    this.#writePage();
    const pages = String(this.#counts.length);
    for (const position of whole ? this.#counts : []) writeSync(this.#file, pages, position);
    this.#counts = [];
    this.#open = undefined;
    this.linesLeft = 0;
  }

  /** Between documents, as a listing's page. */
  sayInstead(text: string): void {
    this.#write(`${cleaned(text)}\n`);
  }

  close(): void {
    try {
      this.end(false);
    } finally {
      closeSync(this.#file);
    }
  }

  #headOf(title: string, about: Readonly<Record<string, string>>): string[] {
    const { letterhead } = this.#heading;
    const { lines, labelColumn, valueColumn } = HEAD;
    const values = Object.entries(about).map(
      ([label, value]) =>
        within(valueColumn - labelColumn - 1, 'a label', label).padEnd(valueColumn - labelColumn) +
        within(DOCUMENT_WIDTH - valueColumn, `the value of ${label}`, String(value)),
    );
    if (values.length >= lines) refuse(`about has more than ${lines - 1} values`, 'Print the others in the body.');
    const left = [letterhead.name, ...letterhead.lines].map(cleaned);
    const right = [within(DOCUMENT_WIDTH - labelColumn, 'the title', title), ...values];
    const line = (_: unknown, index: number): string =>
      ((left[index] ?? '').padEnd(labelColumn) + (right[index] ?? '')).trimEnd();
    return [...Array.from({ length: lines }, line), HEAD_RULE];
  }

  #addressOf(to: readonly string[]): string[] {
    const lines = to
      .map(cleaned)
      .filter(Boolean)
      .flatMap((line) => wrapped(line, ADDRESS.width));
    const room = PAPERS[this.#heading.letterhead.paper].addressLines;
    if (lines.length > room)
      refuse(
        `the address of ${lines[0]} takes ${lines.length} lines, and an envelope's window shows ${room} of ${ADDRESS.width} characters`,
        'Join or shorten its lines.',
      );
    return lines.map((line) => ' '.repeat(ADDRESS.column) + line);
  }

  #fillTo(length: number): void {
    while (this.#lines.length < length) this.#lines.push('');
  }

  /** A first page has less room than the others, so its body may start with lines that do not all fit. */
  protected override get isFresh(): boolean {
    return this.#counts.length === 0 && this.#lines.length === BODY_LINE.first;
  }

  protected startPage(columnHeadings: readonly string[]): void {
    const { head, address } = this.#open ?? refuse('no document has begun', 'Call begin({ to }) before printing.');
    this.#writePage();
    const isFirst = this.#counts.length === 0;
    this.#lines = [...head];
    if (isFirst) {
      this.#fillTo(ADDRESS.line);
      this.#lines.push(...address);
    }
    this.#fillTo(isFirst ? BODY_LINE.first : BODY_LINE.later);
    this.#lines.push(...this.fitted(columnHeadings));
    this.linesLeft = PAPERS[this.#heading.letterhead.paper].lines - FOOT_LINES - this.#lines.length;
  }

  protected put(line: string): void {
    this.#lines.push(line);
    this.linesLeft--;
  }

  /** Only whole pages are written, since a page is known for a document's by its length. */
  protected flush(): void {}

  #writePage(): void {
    if (this.#lines.length === 0) return;
    const { letterhead, pageWords } = this.#heading;
    const [page, of] = pageWords.map(cleaned);
    this.#fillTo(PAPERS[letterhead.paper].lines - 1);
    const foot = `${page} ${this.#counts.length + 1} ${of} ${UNKNOWN_PAGES}`;
    const text = `${this.#lines.join('\n')}\n${foot}\n`;
    this.#lines = [];
    this.#write(text);
    this.#counts.push(this.#written - UNKNOWN_PAGES.length - 1);
  }

  #write(page: string): void {
    const text = this.#written > 0 ? `\f${page}` : page;
    writeFileSync(this.#file, text);
    this.#written += Buffer.byteLength(text);
  }
}
