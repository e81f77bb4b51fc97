/**
 * The one job that every sorting thread does: put a batch of records, small enough to stay in the processor's
 * cache, in order. Equal keys keep the order of the batch's pieces, which is what makes the whole sort stable.
 */
import { type Framing, lengthAt, newView } from '../blocks.js';
import type { SharedMemory } from './assembler.js';
import { type Extent, readExtent, writeFully } from './file-bytes.js';
import { type Gather, gatherIn } from './gather.js';
import { KeyMaker, type Ordering } from './keys.js';
import { RadixSort } from './radix.js';

/** Its pieces are in files or its target is, never both. */
export interface Batch {
  readonly pieces: readonly Extent[];
  readonly target: Extent;
}

export interface Workspace {
  readonly memory: SharedMemory;
  readonly ordering: Ordering;
  /** The most records that a batch can hold. */
  readonly capacity: number;
}

/** A thread's own part of the shared memory: room for a batch of records, and for a list of their starts. */
export interface Scratch {
  readonly records: number;
  readonly list: number;
}

export class BatchSorter {
  private readonly view: DataView;
  private readonly framing: Framing;
  private readonly keyMaker: KeyMaker;
  private readonly keys: DataView;
  private readonly starts: Int32Array;
  private readonly radix: RadixSort;
  private readonly gather: Gather;

  constructor(
    { memory, ordering, capacity }: Workspace,
    private readonly scratch: Scratch,
  ) {
    this.view = new DataView(memory.buffer);
    this.gather = gatherIn(memory, ordering.framing);
    this.framing = ordering.framing;
    this.keyMaker = new KeyMaker(ordering);
    this.keys = newView(capacity * this.keyMaker.size);
    this.starts = new Int32Array(capacity);
    this.radix = new RadixSort(this.keys, this.keyMaker.size);
  }

  sort({ pieces, target }: Batch): void {
    let count = 0;
    const { records, list } = this.scratch;
    let free = records;
    for (const piece of pieces) {
      if (piece.file === undefined) {
        count = this.addKeys(piece.start, piece.end, count);
        continue;
      }
      const end = free + piece.end - piece.start;
      readExtent(piece.file, piece, this.view, free);
      count = this.addKeys(free, end, count);
      free = end;
    }
    this.radix.sort(count);
    this.listInOrder(count);
    this.gather(list, list + 4 * count, target.file === undefined ? target.start : records);
    if (target.file === undefined) return;
    writeFully(target.file, this.view, records, records + target.end - target.start, target.start);
  }

  private addKeys(start: number, end: number, before: number): number {
    const { view, framing, keyMaker, keys, starts } = this;
    let count = before;
    for (let at = start; at < end; at += lengthAt(framing, view, at)) {
      keyMaker.write(view, at, keys, count * keyMaker.size);
      starts[count++] = at;
    }
    return count;
  }

  private listInOrder(count: number): void {
    const { view, starts, radix } = this;
    const { list } = this.scratch;
    for (let index = 0; index < count; index++)
      view.setInt32(list + 4 * index, starts[radix.keyAt(index)] as number, true);
  }
}
