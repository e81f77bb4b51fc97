/**
 * Cuts sorted runs into batches such that every record of a batch belongs before every record of the next. Batches
 * can then be sorted apart, on any thread, and put end to end.
 *
 * Each run is seen in strides, of which only the last key is read. A batch takes the strides with the lowest last
 * keys, as many as there are runs, and from every run's next stride the records that are no higher. So it holds at
 * most two strides a run, however the keys are spread.
 */
import { type Block, type Framing, newView } from '../blocks.js';
import { type Extent, readExtent } from './file-bytes.js';
import { type Keyed, KeyQueue, precedes } from './key-queue.js';
import type { KeyMaker } from './keys.js';
import { type Sizes, takeRecords } from './sizes.js';

interface RunCursor {
  readonly run: Extent;
  readonly rank: number;
  /** The records from `given` to `taken` are in the batch being made. The rest of the stride ends at `strideEnd`. */
  given: number;
  taken: number;
  strideEnd: number;
  /** Of the stride's last record. */
  key: string;
}

export class RunCutter {
  private readonly buffer: DataView;
  private readonly strideCost: number;

  constructor(
    private readonly runs: readonly Extent[],
    private readonly sizes: Sizes,
    private readonly memory: DataView,
    private readonly keyMaker: KeyMaker,
  ) {
    this.strideCost = Math.floor(sizes.batch / (2 * runs.length));
    this.buffer = newView(this.strideCost);
  }

  *batches(): Generator<Extent[]> {
    const cursors = this.runs.map((run, rank): RunCursor => {
      return { run, rank, given: run.start, taken: run.start, strideEnd: run.start, key: '' };
    });
    const queue = new KeyQueue(cursors.filter((cursor) => this.takeStride(cursor)));
    while (queue.first) {
      let limit: Keyed = queue.first;
      for (let strides = 0; strides < cursors.length && queue.first; strides++) {
        limit = { key: queue.first.key, rank: queue.first.rank };
        queue.update(this.takeStride(queue.first));
      }
      const pieces: Extent[] = [];
      for (const cursor of cursors) {
        if (cursor.taken < cursor.strideEnd) this.takeUpTo(limit, cursor);
        if (cursor.given < cursor.taken) pieces.push({ file: cursor.run.file, start: cursor.given, end: cursor.taken });
        cursor.given = cursor.taken;
      }
      yield pieces;
    }
  }

  private get framing(): Framing {
    return this.sizes.framing;
  }

  private load({ file }: Extent, start: number, end: number): Block {
    if (file === undefined) return { view: this.memory, start, end };
    readExtent(file, { start, end }, this.buffer, 0);
    return { view: this.buffer, start: 0, end: end - start };
  }

  /** Takes the present stride and looks at the next, if there is one. */
  private takeStride(cursor: RunCursor): boolean {
    const { run, strideEnd: start } = cursor;
    cursor.taken = start;
    if (start === run.end) return false;
    const { variable, length } = this.framing;
    if (variable) {
      const block = this.load(run, start, Math.min(run.end, start + this.strideCost));
      const { end, last } = takeRecords(this.sizes, block, this.strideCost);
      cursor.strideEnd = start + end - block.start;
      cursor.key = this.keyMaker.textAt(block.view, last);
    } else {
      const records = Math.floor(this.strideCost / (length + this.sizes.perRecord));
      cursor.strideEnd = Math.min(run.end, start + records * length);
      const block = this.load(run, cursor.strideEnd - length, cursor.strideEnd);
      cursor.key = this.keyMaker.textAt(block.view, block.start);
    }
    return true;
  }

  private takeUpTo(limit: Keyed, cursor: RunCursor): void {
    const { view, start, end } = this.load(cursor.run, cursor.taken, cursor.strideEnd);
    const { variable, length } = this.framing;
    const starts: number[] = [];
    if (variable) for (let at = start; at < end; at += view.getUint16(at)) starts.push(at);
    const startOf = (index: number): number => (variable ? (starts[index] ?? end) : start + index * length);
    let low = 0;
    for (let high = variable ? starts.length : (end - start) / length; low < high; ) {
      const middle = (low + high) >> 1;
      if (precedes({ key: this.keyMaker.textAt(view, startOf(middle)), rank: cursor.rank }, limit)) low = middle + 1;
      else high = middle;
    }
    cursor.taken += startOf(low) - start;
  }
}
