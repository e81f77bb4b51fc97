import { execFileSync } from 'node:child_process';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import PDFDocument from 'pdfkit';
import { expect, test } from 'vitest';
import { Typesetter } from '../../src/spool/pdf-type.js';
import { hasTool } from '../support/command.js';

const STYLE = { face: 'mono', size: 8.5 };
const LEADING = 8.5;

function pdfOf(pages, setPage) {
  const document = new PDFDocument({ autoFirstPage: false, font: '' });
  const type = new Typesetter(document);
  for (const lines of pages) {
    document.addPage({ size: [330, 130], margin: 0 });
    setPage(type, lines);
  }
  document.end();
  return buffer(document);
}

const read = (tool, args, input) => execFileSync(tool, args, { input, maxBuffer: 2 ** 26 });

test.runIf(hasTool('pdftoppm'))(
  'a page that is set whole looks and reads as one that is set line by line',
  async () => {
    // A glyph's code goes by its first use, so other characters meet the codes that a PDF string must escape each time.
    const plain = fc.string({ unit: 'grapheme-ascii', maxLength: 60, size: 'max' });
    const accented = plain.map((text) => `${text.slice(1)}é`);
    const lines = fc.array(fc.oneof({ arbitrary: plain, weight: 5 }, accented), { minLength: 8, maxLength: 12 });
    const property = fc.asyncProperty(fc.array(lines, { minLength: 3, maxLength: 4 }), async (pages) => {
      const whole = await pdfOf(pages, (type, page) => type.setLines(page, 10, 10, LEADING, STYLE));
      const byLine = await pdfOf(pages, (type, page) => {
        for (const [index, line] of page.entries()) type.set(line, 10, 10 + index * LEADING, STYLE);
      });
      const [one, other] = [whole, byLine].map((pdf) => read('pdftoppm', ['-gray', '-r', '144', '-'], pdf));
      expect(one.equals(other)).toBe(true);
      const letters = (text) => [...text.replace(/\s/g, '')].sort().join('');
      expect(letters(read('pdftotext', ['-raw', '-', '-'], whole).toString())).toBe(letters(pages.flat().join('')));
    });
    await fc.assert(property, { seed: 24, numRuns: 15 });
  },
);
