/** Runs the OUTFIL statements over the finished records. */
import {
  type Block,
  copyBytes,
  type Framing,
  fillBytes,
  lengthAt,
  newView,
  newWindow,
  pointAt,
  RDW,
  type RecordWindow,
  viewOf,
} from '../blocks.js';
import { paddingLoader } from '../plan/conditions.js';
import type { Context } from '../plan/context.js';
import { writeItems } from '../plan/items/items.js';
import type { DataTrailer, Outfil } from '../plan/outfil.js';
import type { Outlet } from './outlet.js';
import { ReportWriter } from './report-writer.js';
import { inRecord } from './stages.js';

export class OutfilWriter {
  /** Data records only. */
  accepted = 0;
  private written = 0;
  private ended = false;
  private readonly report: ReportWriter | undefined;
  private readonly line: DataView;
  private readonly ending: DataView;
  private readonly loadForTrailer: ReturnType<typeof paddingLoader> | undefined;

  constructor(
    readonly outfil: Outfil,
    private readonly outlets: readonly Outlet[],
    private readonly context: Context,
  ) {
    const { report, trailer, shape, ending } = outfil;
    this.report = report && new ReportWriter(report, context, (...line) => this.put(...line));
    // A line of the longest length may be too long for its output with these, which the outlet then says.
    this.line = newView(shape.length + 1 + (ending?.length ?? 0));
    this.ending = viewOf(ending ?? Buffer.alloc(0));
    this.loadForTrailer = trailer && paddingLoader(trailer.record, trailer.reach, 0);
  }

  /** Gives whether this OUTFIL selects the record, which SAVE needs to know. `only` holds just `record`. */
  offer(only: readonly [RecordWindow], number: number, wanted: boolean): boolean {
    const { inRange, keeps, accept, trailer, repeat, reformat, builtVariable } = this.outfil;
    const [record] = only;
    const { view, start, length } = record;
    if (trailer && this.isOutsideData(trailer, record, number)) return true;
    if (!wanted || this.accepted >= accept || !inRange(number) || (keeps && !keeps(view, start, length))) return false;
    this.accepted++;
    this.loadForTrailer?.(view, start, length);
    const skipped = builtVariable ? RDW : 0;
    for (let copy = 0; copy < repeat; copy++) {
      const lines = reformat?.apply(view, start, length) ?? only;
      trailer?.figures.add();
      if (this.report) this.report.add(record, lines, skipped);
      else for (const line of lines) this.put(line.view, line.start + skipped, line.length - skipped, false);
    }
    return true;
  }

  finish(): void {
    this.report?.finish();
  }

  /** IFTRAIL's header and trailer are written as they are, whatever selects and reformats the rest. */
  private isOutsideData(trailer: DataTrailer, { view, start, length }: RecordWindow, number: number): boolean {
    const { shape } = this.outfil;
    const isHeader = trailer.hasHeader && number === 1;
    if (this.ended) trailer.dropped.times++;
    else if (isHeader || trailer.matches(view, start, length)) {
      const kept = Math.min(length, shape.length);
      const copy = newView(shape.length);
      copyBytes(view, start, copy, 0, kept);
      fillBytes(copy, kept, shape.length, this.context.charset.blank);
      if (!isHeader) writeItems(trailer.update, copy, 0);
      const skipped = shape.variable ? RDW : 0;
      this.put(copy, skipped, Math.max(kept, isHeader ? 0 : trailer.update.width) - skipped, false);
      this.ended = !isHeader;
    } else return false;
    return true;
  }

  /** Frames one line's text as a record of the output. */
  private put(view: DataView, start: number, length: number, ejects: boolean): void {
    const { line, ending, outlets } = this;
    const { shape, report, trim, split } = this.outfil;
    const { blank, page } = this.context.charset;
    let end = shape.variable ? RDW : 0;
    if (report?.carriageControl) line.setUint8(end++, ejects ? page.byteOf(0x31) : blank);
    copyBytes(view, start, line, end, length);
    end += length;
    if (shape.variable) {
      // A variable record keeps one byte of data at least.
      if (end === RDW && (report || this.outfil.reformat)) line.setUint8(end++, blank);
      while (trim !== undefined && end > RDW + 1 && line.getUint8(end - 1) === trim) end--;
      copyBytes(ending, 0, line, end, ending.byteLength);
      end += ending.byteLength;
    }
    if (!split) {
      for (const outlet of outlets) outlet.put(line, 0, end);
      return;
    }
    const turn = Math.floor(this.written++ / split.records);
    outlets[split.rotates ? turn % outlets.length : Math.min(turn, outlets.length - 1)]?.put(line, 0, end);
  }
}

/** Gives what offers each record of a block to every OUTFIL. */
export function outfilFeeder(writers: readonly OutfilWriter[], framing: Framing): (block: Block) => void {
  const choosers = writers.filter(({ outfil }) => !outfil.saves);
  const savers = writers.filter(({ outfil }) => outfil.saves);
  const only = [newWindow()] as const;
  let number = 0;
  return ({ view, start, end }) => {
    try {
      for (let at = start; at < end; at += only[0].length) {
        pointAt(only[0], view, at, lengthAt(framing, view, at));
        number++;
        let taken = false;
        for (const writer of choosers) if (writer.offer(only, number, true)) taken = true;
        for (const writer of savers) writer.offer(only, number, !taken);
      }
    } catch (error) {
      throw inRecord(error, "OUTFIL's input", number);
    }
  };
}
