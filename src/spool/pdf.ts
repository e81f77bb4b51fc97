/**
 * Prints output as a PDF. A listing is as from a line printer: landscape sheets of 132 columns and 66 lines, after a
 * banner page. Documents are portrait, and a file that holds only those has nothing of the run in it.
 */
import { closeSync, openSync } from 'node:fs';
import PDFDocument from 'pdfkit';
import { PAPERS, type Paper, paperOf } from '../common/document-page.js';
import { giveWay } from '../common/turns.js';
import { writeFully } from '../records/files/record-writer.js';
import { passagesOf } from './passages.js';
import { SHEETS, setDocumentPage } from './pdf-documents.js';
import { MONO_WIDTH, Typesetter } from './pdf-type.js';

export interface PdfReport {
  readonly name: string;
  readonly title: string;
  readonly path: string;
  /** Only these pages. */
  readonly pages?: ReadonlySet<number>;
}

export interface PdfRequest {
  /** In large letters on the banner page. */
  readonly heading: string;
  readonly banner: readonly string[];
  readonly reports: readonly PdfReport[];
  readonly greenBars: boolean;
  /** Stamped on every sheet, for output that must not be taken for the real thing. */
  readonly stamp?: string;
  /** The file's own date, so that the same run always gives the same file. */
  readonly created: Date;
}

export interface PdfResult {
  readonly sheets: number;
  /** Characters that the font lacks, each printed as a question mark. */
  readonly replaced: number;
}

const COLUMNS = 132;
const WIDEST_PIECE = new RegExp(`.{1,${COLUMNS}}`, 'gsu');
const LINES = 66;
const WIDTH = 792;
const HEIGHT = 612;
const LISTING = { face: 'mono', size: 8.5 } as const;
const LEFT = (WIDTH - COLUMNS * LISTING.size * MONO_WIDTH) / 2;
const LEADING = 8.5;
const TOP = (HEIGHT - LINES * LEADING) / 2;
const BAR = { lines: 3, colour: '#e2f2e2', overhang: 8 };

/** Finished sheets go to the disk in pieces of this size. PDFKit's own are a few bytes each. */
const WRITTEN_AT_ONCE = 2 ** 18;

const LONGEST_DOCUMENT_PAGE = Math.max(...Object.values(PAPERS).map(({ lines }) => lines));

/** A whole page of a document, or some lines of a listing's page. */
interface Piece {
  readonly page: number;
  readonly lines: readonly string[];
  readonly opensPage: boolean;
  readonly paper?: Paper;
}

/** Holds a page back only for as long as it could be a document's. */
async function* piecesOf({ path, pages }: PdfReport): AsyncGenerator<Piece> {
  let held: Piece | undefined;
  for await (const { page, line, text } of passagesOf(path)) {
    if (held && held.page !== page) {
      yield { ...held, paper: paperOf(held.lines) };
      held = undefined;
    }
    if (pages && !pages.has(page)) continue;
    const lines = [...(held?.lines ?? []), ...text.split('\n')];
    const piece: Piece = { page, lines, opensPage: held !== undefined || line === 1 };
    held = piece.opensPage && lines.length <= LONGEST_DOCUMENT_PAGE ? piece : undefined;
    if (!held) yield piece;
  }
  if (held) yield { ...held, paper: paperOf(held.lines) };
}

/** Its first page may be a cover. */
async function holdsDocuments(report: PdfReport): Promise<boolean> {
  for await (const { page, paper } of piecesOf({ ...report, pages: undefined }))
    if (paper || page > 1) return paper !== undefined;
  return false;
}

class Printer {
  sheets = 0;
  readonly type: Typesetter;
  /** Those of the sheet that is being printed. */
  private lines: string[] = [];

  constructor(
    readonly document: PDFKit.PDFDocument,
    private readonly file: number,
    private readonly request: PdfRequest,
  ) {
    this.type = new Typesetter(document);
  }

  endSheet(): void {
    if (this.lines.length > 0) this.type.setLines(this.lines, LEFT, TOP, LEADING, LISTING);
    this.lines = [];
  }

  private async addSheet(size: readonly number[]): Promise<void> {
    const { document, file, request } = this;
    this.endSheet();
    if (document.readableLength >= WRITTEN_AT_ONCE) writeFully(file, document.read());
    await giveWay();
    const finished = this.sheets > 0 ? document.page.dictionary : undefined;
    document.addPage({ size: [...size], margin: 0 });
    // PDFKit keeps each page that it has written, with all that it refers to, and needs only its number again.
    if (finished) Object.assign(finished, { data: undefined });
    this.sheets++;
    if (!request.stamp) return;
    document.fillColor('#b00020');
    this.type.set(request.stamp, LEFT, TOP / 2 - 2, { face: 'bold', size: 9 });
    document.fillColor('black');
  }

  async newSheet(bars: boolean = this.request.greenBars): Promise<void> {
    const { document } = this;
    await this.addSheet([WIDTH, HEIGHT]);
    for (let line = 0; bars && line < LINES; line += 2 * BAR.lines) {
      document
        .rect(LEFT - BAR.overhang, TOP + line * LEADING - 0.5, WIDTH - 2 * (LEFT - BAR.overhang), BAR.lines * LEADING)
        .fill(BAR.colour);
    }
    document.fillColor('black');
  }

  /** A line that is too wide or a page that is too long goes on below or overleaf; nothing is cut. */
  async print(lines: readonly string[]): Promise<void> {
    for (const text of lines)
      for (const piece of text.length <= COLUMNS ? [text] : (text.match(WIDEST_PIECE) ?? [])) {
        if (this.lines.length === LINES) await this.newSheet();
        this.lines.push(piece);
      }
  }

  async banner(): Promise<void> {
    const { heading, banner } = this.request;
    await this.newSheet(false);
    this.document.outline.addItem('Banner');
    this.type.set(heading, LEFT, TOP + 5 * LEADING, { face: 'mono', size: 54, room: WIDTH - 2 * LEFT });
    const rule = '*'.repeat(COLUMNS);
    await this.print(['', rule, ...Array<string>(11).fill(''), rule, '', ...banner]);
  }

  async report(report: PdfReport, bookmarked: boolean): Promise<void> {
    const before = this.sheets;
    for await (const { lines, opensPage, paper } of piecesOf(report)) {
      if (opensPage) await (paper ? this.addSheet(SHEETS[paper].size) : this.newSheet());
      if (bookmarked && opensPage && this.sheets === before + 1)
        this.document.outline.addItem(`${report.name}  ${report.title}`);
      if (paper) setDocumentPage(this.type, lines, paper);
      else await this.print(lines);
    }
  }
}

export async function writePdf(path: string, request: PdfRequest): Promise<PdfResult> {
  const { reports, heading, created } = request;
  let isMail = reports.length > 0;
  for (const report of reports) isMail &&= await holdsDocuments(report);
  const info = { Title: (isMail && reports[0]?.title) || heading, Creator: 'jobstream', CreationDate: created };
  // With no font named, PDFKit would load one of its own.
  const document = new PDFDocument({ autoFirstPage: false, font: '', info });
  const file = openSync(path, 'w');
  try {
    const printer = new Printer(document, file, request);
    if (!isMail) await printer.banner();
    for (const report of reports) await printer.report(report, !isMail);
    if (printer.sheets === 0) await printer.newSheet(false);
    printer.endSheet();
    document.end();
    for await (const piece of document) writeFully(file, piece as Buffer);
    return { sheets: printer.sheets, replaced: printer.type.replaced };
  } finally {
    closeSync(file);
  }
}
