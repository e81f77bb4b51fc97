/** Lays out an OUTFIL report in pages. Blank lines are real records, so a report reads the same after REMOVECC. */
import { copyBytes, fillBytes, newView, pointAt, type RecordWindow, sameBytes } from '../blocks.js';
import type { Context } from '../plan/context.js';
import { blankLine, type Line, writeItems } from '../plan/items/items.js';
import type { Division, Report } from '../plan/report.js';

/** Takes one line, and whether it starts a page. */
export type LineSink = (view: DataView, start: number, length: number, ejects: boolean) => void;

export class ReportWriter {
  private readonly divisions: readonly Division[];
  private readonly line: DataView;
  private readonly blank: number;
  /** As much of the latest record as the report looks at, and the same of the one before it. */
  private current: DataView;
  private previous: DataView;
  private started = false;
  /** Lines used on the open page, or undefined between pages. */
  private used: number | undefined;
  private ejects = false;
  private blanksOwed = 0;
  private pagesOpened = 0;

  constructor(
    private readonly report: Report,
    context: Context,
    private readonly sink: LineSink,
  ) {
    this.divisions = [report.whole, report.page, ...report.sections];
    this.blank = context.charset.blank;
    this.line = newView(report.width);
    this.current = blankLine(report.reach, context);
    this.previous = blankLine(report.reach, context);
  }

  /** `details` are the lines made from the record, whose text starts `skipped` bytes in. */
  add(record: RecordWindow, details: readonly RecordWindow[], skipped: number): void {
    const { sections, reach } = this.report;
    [this.current, this.previous] = [this.previous, this.current];
    copyBytes(record.view, record.start, this.current, 0, Math.min(record.length, reach));
    fillBytes(this.current, record.length, reach, this.blank);
    const broken = this.started
      ? sections.findIndex(
          ({ field }) => !sameBytes(this.current, field.offset, this.previous, field.offset, field.length),
        )
      : 0;
    if (!this.started) this.start();
    else if (broken >= 0) this.endSections(broken, this.previous);
    if (broken >= 0) this.startSections(broken);
    if (this.report.detail) {
      this.makeRoom(details.length, this.current, sections.length);
      for (const { view, start, length } of details) this.put(view, start + skipped, length - skipped);
    } else if (this.used === undefined) this.makeRoom(0, this.current, 0);
    this.lookAt(this.current);
    for (const { figures } of this.divisions) figures.add();
  }

  finish(): void {
    const { whole, page, noEject, pages } = this.report;
    if (this.started) this.endSections(0, this.current);
    else {
      this.start();
      if (page.header.length + page.trailer.length > 0) this.makeRoom(0, this.current, 0);
    }
    this.closePage(this.current);
    if (whole.trailer.length === 0) return;
    if (!noEject.end) pages.number++;
    this.ejects = !noEject.end;
    this.print(whole.trailer, this.current);
  }

  private start(): void {
    const { whole, pages, noEject } = this.report;
    this.started = true;
    if (pages.countsCover) pages.number++;
    this.ejects = !noEject.cover;
    this.print(whole.header, this.current);
    this.used = undefined;
  }

  private startSections(level: number): void {
    const { sections } = this.report;
    const lines = sections.slice(level).flatMap(({ header }) => header);
    // A heading stays with the line that follows it.
    if (lines.length > 0) this.makeRoom(lines.length + Number(this.report.detail), this.current, level);
    this.print(lines, this.current);
  }

  private endSections(level: number, last: DataView): void {
    const ending = this.report.sections.slice(level).reverse();
    for (const [index, { trailer, figures }] of ending.entries()) {
      if (trailer.length > 0) this.makeRoom(trailer.length, last, level + ending.length - index, last);
      this.print(trailer, last);
      figures.reset();
    }
    if (ending.some(({ skip }) => skip === 'page')) this.closePage(last);
    else this.blanksOwed = Math.max(0, ...ending.map(({ skip }) => Number(skip)));
  }

  /** Turns the page if need be. `next` is the record that a new page opens with, and `open` counts its sections. */
  private makeRoom(lines: number, next: DataView, open: number, last = this.previous): void {
    const { page, linesPerPage, sections, noEject, pages } = this.report;
    if (this.used !== undefined && this.used + this.blanksOwed + lines > linesPerPage - page.trailer.length) {
      this.closePage(last);
    }
    if (this.used === undefined) {
      pages.number++;
      this.used = 0;
      this.blanksOwed = 0;
      this.ejects = this.pagesOpened++ > 0 || !noEject.firstPage;
      this.print(page.header, next);
      for (const { header, headsPages } of sections.slice(0, open)) if (headsPages) this.print(header, next);
    }
    for (; this.blanksOwed > 0; this.blanksOwed--) this.put(this.line, 0, 0);
  }

  private closePage(last: DataView): void {
    const { page, linesPerPage } = this.report;
    if (this.used === undefined) return;
    while (page.trailer.length > 0 && this.used < linesPerPage - page.trailer.length) this.put(this.line, 0, 0);
    this.print(page.trailer, last);
    page.figures.reset();
    this.used = undefined;
  }

  private lookAt(record: DataView): void {
    pointAt(this.report.record, record, 0, record.byteLength);
  }

  private print(lines: readonly Line[], record: DataView): void {
    this.lookAt(record);
    for (const line of lines) {
      fillBytes(this.line, 0, line.width, this.blank);
      writeItems(line, this.line, 0);
      this.put(this.line, 0, line.width);
    }
  }

  private put(view: DataView, start: number, length: number): void {
    this.sink(view, start, length, this.ejects);
    this.ejects = false;
    if (this.used !== undefined) this.used++;
  }
}
