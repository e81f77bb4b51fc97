/** A report of an earlier step of the run, as a program reads it. */
import { linesOfFile } from '../../records/files/byte-reader.js';

export interface PrintedFile {
  readonly use: 'printed';
  readonly report: string;
  readonly optional?: boolean;
}

/** A loop over it gives each line. */
export interface Printed extends Iterable<string> {
  /** Each page's lines. A cover page is left out. */
  pages(): Iterable<string[]>;
}

/** `report` is NAME or STEP.NAME. An `optional` one that was not printed has no pages. */
export function printed(report: string, options: { readonly optional?: boolean } = {}): PrintedFile {
  return { use: 'printed', report, ...options };
}

export function openPrinted(file: { readonly path: string; readonly covered: boolean } | undefined): Printed {
  function* numbered(): Generator<readonly [page: number, line: string]> {
    let page = file?.covered ? 0 : 1;
    for (const line of file ? linesOfFile(file.path, 'utf8') : []) {
      const parts = line.split('\f');
      for (const [index, part] of parts.entries()) {
        if (index > 0) page++;
        if (page > 0 && (part !== '' || index === parts.length - 1)) yield [page, part];
      }
    }
  }
  return {
    *[Symbol.iterator](): Generator<string> {
      for (const [, line] of numbered()) yield line;
    },
    *pages(): Generator<string[]> {
      let lines: string[] = [];
      let current = 1;
      for (const [page, line] of numbered()) {
        for (; current < page; current++, lines = []) yield lines;
        lines.push(line);
      }
      if (lines.length > 0) yield lines;
    },
  };
}
