import { printable } from '../../common/errors.js';
import { concealed } from '../../common/secrets/conceal.js';
import { wrapWords } from '../../common/wording.js';

const NO_HEADINGS: readonly string[] = [];

export const wrapped = (text: string, width: number): string[] => wrapWords(concealed(text), width);

export abstract class Pages {
  abstract readonly width: number;
  /** Centred under the title of each page of a listing from now on. */
  subtitles: readonly string[] = [];
  protected linesLeft = 0;
  #columnHeadings: readonly string[] = [];
  #headingsDue = false;
  #gapDue = false;

  abstract get empty(): boolean;
  abstract close(): void;
  protected abstract startPage(columnHeadings: readonly string[]): void;
  protected abstract put(line: string): void;
  protected abstract flush(): void;

  /** Whether a page has been started that has no body yet. */
  protected get isFresh(): boolean {
    return false;
  }

  /** Prints lines on one page if they fit on one, under column headings that each new page repeats. */
  print(lines: readonly string[], columnHeadings: readonly string[] = NO_HEADINGS): void {
    if (columnHeadings !== this.#columnHeadings) {
      this.#columnHeadings = columnHeadings;
      this.#headingsDue = true;
      this.gap();
    }
    const body = this.fitted(lines);
    const isFresh = this.isFresh && this.linesLeft > 0;
    const above = [...(this.#gapDue && !isFresh ? [''] : []), ...(this.#headingsDue ? columnHeadings : [])];
    if (above.length + body.length > this.linesLeft && !isFresh) this.startPage(columnHeadings);
    else for (const line of above) this.put(line);
    this.#gapDue = false;
    this.#headingsDue = false;
    for (const line of body) {
      if (this.linesLeft <= 0) this.startPage(columnHeadings);
      this.put(line);
    }
    // At once, so that a step which is killed keeps all that it printed.
    this.flush();
  }

  /** Leaves one blank line before whatever comes next, unless that opens a page. */
  gap(): void {
    this.#gapDue = true;
  }

  endPage(): void {
    this.linesLeft = 0;
  }

  protected forgetHeadings(): void {
    this.#columnHeadings = NO_HEADINGS;
  }

  protected fitted(lines: readonly string[]): string[] {
    return lines.flatMap((line) => wrapped(printable(concealed(line)), this.width));
  }
}
