/**
 * How records travel through a sort: in blocks, side by side as in a stored file, a variable record with its
 * descriptor word. Each stage is a generator of blocks, and a block is valid only until the next is asked for.
 */
import { LONGEST_RECORD, RDW, type RecordFormat } from '../records/files/format.js';

export { LONGEST_RECORD, RDW };

export interface Framing {
  readonly variable: boolean;
  /** For variable records, the longest, descriptor word included. */
  readonly length: number;
}

export interface Block {
  readonly view: DataView;
  readonly start: number;
  readonly end: number;
}

/** A stage that is still taking in records passes on empty blocks, so that its caller can attend to signals. */
export type Blocks = Iterable<Block>;

/** A window on one record. Compiled conditions and formats are bound to a window, which a stage moves along. */
export interface RecordWindow {
  view: DataView;
  start: number;
  length: number;
}

/** Small enough to stay in the processor's cache from one stage to the next. */
export const BLOCK_SIZE = 256 * 1024;
export const NO_RECORDS: Block = { view: new DataView(new ArrayBuffer(0)), start: 0, end: 0 };

export function framingOf({ recfm, lrecl }: RecordFormat): Framing {
  return { variable: recfm === 'VB', length: lrecl };
}

export function newView(size: number): DataView {
  return new DataView(new ArrayBuffer(size));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function bytesIn(view: DataView, start = 0, end = view.byteLength): Buffer {
  return Buffer.from(view.buffer, view.byteOffset + start, end - start);
}

export function newWindow(size = 0): RecordWindow {
  return { view: newView(size), start: 0, length: size };
}

export function pointAt(window: RecordWindow, view: DataView, start: number, length: number): void {
  window.view = view;
  window.start = start;
  window.length = length;
}

export function lengthAt(framing: Framing, view: DataView, at: number): number {
  return framing.variable ? view.getUint16(at) : framing.length;
}

export function countIn(framing: Framing, { view, start, end }: Block): number {
  if (!framing.variable) return (end - start) / framing.length;
  let records = 0;
  for (let at = start; at < end; at += view.getUint16(at)) records++;
  return records;
}

export function setDescriptor(view: DataView, at: number, length: number): void {
  view.setUint32(at, length * 0x10000);
}

/** Below this, a loop beats the cost of calling into the runtime. */
const LONG_COPY = 512;

/** The two ranges must not overlap. */
export function copyBytes(from: DataView, start: number, to: DataView, at: number, length: number): void {
  if (length >= LONG_COPY) {
    // Buffer's fill is a plain memcpy, where copy and set crawl through shared memory a byte at a time.
    bytesIn(to, at, at + length).fill(bytesIn(from, start, start + length));
    return;
  }
  let done = 0;
  for (; done + 16 <= length; done += 16) {
    const source = start + done;
    const target = at + done;
    to.setInt32(target, from.getInt32(source, true), true);
    to.setInt32(target + 4, from.getInt32(source + 4, true), true);
    to.setInt32(target + 8, from.getInt32(source + 8, true), true);
    to.setInt32(target + 12, from.getInt32(source + 12, true), true);
  }
  for (; done + 4 <= length; done += 4) to.setInt32(at + done, from.getInt32(start + done, true), true);
  for (; done < length; done++) to.setUint8(at + done, from.getUint8(start + done));
}

export function fillBytes(view: DataView, start: number, end: number, byte: number): void {
  let at = start;
  for (const word = byte * 0x01010101; at + 4 <= end; at += 4) view.setUint32(at, word, true);
  for (; at < end; at++) view.setUint8(at, byte);
}

export function sameBytes(left: DataView, start: number, right: DataView, at: number, length: number): boolean {
  let index = 0;
  for (; index + 4 <= length; index += 4) {
    if (left.getInt32(start + index, true) !== right.getInt32(at + index, true)) return false;
  }
  for (; index < length; index++) {
    if (left.getUint8(start + index) !== right.getUint8(at + index)) return false;
  }
  return true;
}

export const PACKER_SIZE = BLOCK_SIZE + 2 * LONGEST_RECORD;

/** Collects records into a block. There is room for one more, of any length, until it is `full`. */
export class BlockPacker {
  end = 0;

  constructor(readonly view: DataView = newView(PACKER_SIZE)) {}

  get full(): boolean {
    return this.end >= BLOCK_SIZE;
  }

  add(view: DataView, start: number, length: number): void {
    copyBytes(view, start, this.view, this.end, length);
    this.end += length;
  }

  take(): Block {
    const block = { view: this.view, start: 0, end: this.end };
    this.end = 0;
    return block;
  }
}
