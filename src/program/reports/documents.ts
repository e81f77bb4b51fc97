/** Documents to be mailed, such as bills. They are kept as one report, and name no program, job or other addressee. */
import type { Letterhead } from '../../common/document-page.js';
import { type Addressing, DocumentPages } from './document-pages.js';
import { type Report, ReportWriter } from './report.js';

export interface Documents extends Pick<Report, 'print' | 'table' | 'totals' | 'balance'> {
  /** Ends the document before, with any totals that its tables have due, and starts another on a sheet of its own. */
  begin(addressing: Addressing): void;
  newPage(): void;
}

export interface DocumentsFile {
  readonly use: 'report';
  readonly title: string;
  readonly empty?: string;
  readonly documents: { readonly pageWords: readonly [string, string] };
}

/** `empty` is as for a report. `pageWords` are those of "Page 1 of 2". */
export function documents(
  title: string,
  {
    empty,
    pageWords = ['Page', 'of'],
  }: { readonly empty?: string; readonly pageWords?: readonly [string, string] } = {},
): DocumentsFile {
  return { use: 'report', title, empty, documents: { pageWords } };
}

const NO_LETTERHEAD: Letterhead = { paper: 'letter', name: '', lines: [] };

export class DocumentWriter extends ReportWriter implements Documents {
  readonly #pages: DocumentPages;
  readonly #empty: string;

  constructor(
    path: string,
    { title, empty = 'NOTHING TO REPORT', documents }: DocumentsFile,
    letterhead = NO_LETTERHEAD,
  ) {
    const pages = new DocumentPages(path, { title, letterhead, ...documents });
    super(pages, '');
    this.#pages = pages;
    this.#empty = empty;
  }

  begin(addressing: Addressing): void {
    this.endBody();
    this.#pages.begin(addressing);
  }

  override newPage(): void {
    this.#pages.endPage();
  }

  /** The cause of a failure is for the job log, since it may quote another addressee's record. */
  override finish(failure?: string): void {
    if (failure === undefined) {
      this.endBody();
      this.#pages.end();
      if (this.#pages.empty && this.#empty !== '') this.#pages.sayInstead(this.#empty);
    } else if (this.#pages.isOpen) this.print('', '*** DOCUMENT INCOMPLETE ***');
    else this.#pages.sayInstead('*** REPORT INCOMPLETE ***');
  }
}
