/**
 * The stable sort, within a fixed amount of memory. Input is cut into batches, each sorted into a run, which stays in
 * memory while there is room and goes to a work file after that. The runs are then cut across into batches of
 * neighbouring keys, and each of those is sorted again. Both halves use every thread.
 */
import { closeSync } from 'node:fs';
import { type Block, type Blocks, copyBytes, NO_RECORDS } from '../blocks.js';
import type { SharedMemory } from './assembler.js';
import type { Scratch } from './batch-sorter.js';
import { Crew, type Ticket } from './crew.js';
import { type Extent, writeFully } from './file-bytes.js';
import { releaseMemory, SLACK, sharedMemory } from './gather.js';
import { KeyMaker, type Ordering } from './keys.js';
import { RunCutter } from './merge-batches.js';
import { type Sizes, sizesFor, takeRecords } from './sizes.js';
import { onWorkFiles, openWorkFile } from './work-files.js';

export interface SortRoom {
  readonly memory: number;
  /** A folder for work files. */
  readonly scratch: string;
  /** A guess, which affects only speed. */
  readonly expectedBytes: number;
  /** Told of each stretch of bytes written to a work file. */
  readonly onSpill?: (bytes: number) => void;
}

interface WorkFile {
  readonly file: number;
  end: number;
}

/** A batch under way, and the part of memory that is its until it is done. */
interface Pending {
  readonly ticket: Ticket;
  readonly slot: number;
  readonly bytes: number;
}

class Sorter {
  private readonly keyMaker: KeyMaker;
  private readonly sizes: Sizes;
  private readonly memory: SharedMemory;
  private readonly view: DataView;
  private readonly crew: Crew;
  private readonly freeSlots: number[];
  private readonly pending: Pending[] = [];
  private workFiles: WorkFile[] = [];
  private storeEnd = 0;
  private readonly storeLimit: number;

  constructor(
    ordering: Ordering,
    private readonly room: SortRoom,
  ) {
    this.keyMaker = new KeyMaker(ordering);
    this.sizes = sizesFor(ordering.framing, this.keyMaker.size, room.memory, room.expectedBytes);
    const { batch, slots, threads, store, capacity } = this.sizes;
    const reserve = (bytes: number): number => {
      this.storeEnd += bytes + SLACK;
      return this.storeEnd - bytes - SLACK;
    };
    const scratch = (): Scratch => ({ records: reserve(batch), list: reserve(4 * capacity) });
    this.freeSlots = Array.from({ length: slots }, () => reserve(batch));
    const scratches = [scratch(), ...Array.from({ length: threads - 1 }, scratch)] as const;
    this.memory = sharedMemory(this.storeEnd + store);
    // Keeping a small part of a large input saves too little to be worth the memory.
    this.storeLimit = this.storeEnd + (room.expectedBytes > 4 * store ? 0 : store);
    this.view = new DataView(this.memory.buffer);
    this.crew = new Crew({ memory: this.memory, ordering, capacity }, scratches);
    if (room.expectedBytes > batch) this.crew.start();
  }

  *sort(input: Blocks): Generator<Block> {
    let runs: Extent[] = [];
    let slot = this.takeSlot();
    let end = slot;
    let cost = 0;
    for (const block of input) {
      for (let start = block.start; start < block.end; ) {
        const taken = takeRecords(this.sizes, { ...block, start }, this.sizes.batch - cost);
        copyBytes(block.view, start, this.view, end, taken.end - start);
        end += taken.end - start;
        cost += taken.cost;
        start = taken.end;
        if (start === block.end) break;
        this.crew.start();
        runs.push(this.makeRun(slot, end, runs.length));
        slot = this.takeSlot();
        end = slot;
        cost = 0;
      }
      yield NO_RECORDS;
    }
    if (runs.length === 0) {
      yield* this.sortBatches([[{ start: slot, end }]]);
      return;
    }
    runs.push(this.makeRun(slot, end, runs.length));
    while (this.pending.length > 0) this.finishOldest();
    while (runs.length > this.sizes.fanIn) runs = yield* this.mergePass(runs);
    yield* this.merge(runs);
  }

  close(): void {
    this.crew.stop();
    releaseMemory(this.memory);
    for (const { file } of this.workFiles.splice(0)) closeSync(file);
  }

  private finishOldest(): Block {
    const oldest = this.pending.shift();
    if (!oldest) return NO_RECORDS;
    onWorkFiles(this.room.scratch, () => this.crew.finish(oldest.ticket));
    this.freeSlots.push(oldest.slot);
    return { view: this.view, start: oldest.slot, end: oldest.slot + oldest.bytes };
  }

  private takeSlot(): number {
    if (this.freeSlots.length === 0) this.finishOldest();
    return this.freeSlots.pop() ?? 0;
  }

  private submit(pieces: readonly Extent[], target: Extent, slot: number): void {
    const ticket = onWorkFiles(this.room.scratch, () => this.crew.submit({ pieces, target }));
    this.pending.push({ ticket, slot, bytes: target.end - target.start });
  }

  private makeRun(start: number, end: number, number: number): Extent {
    const bytes = end - start;
    let run: Extent = { start: this.storeEnd, end: this.storeEnd + bytes };
    if (run.end + SLACK <= this.storeLimit) this.storeEnd = run.end + SLACK;
    else {
      // Writes to one file wait for each other, so runs take turns among several.
      const work = this.workFiles[number % (2 * this.sizes.threads)] ?? this.addWorkFile();
      run = this.reserve(work, bytes);
    }
    this.submit([{ start, end }], run, start);
    return run;
  }

  private merge(runs: readonly Extent[]): Generator<Block> {
    return this.sortBatches(new RunCutter(runs, this.sizes, this.view, this.keyMaker).batches());
  }

  private *sortBatches(batches: Iterable<readonly Extent[]>): Generator<Block> {
    const { pending, crew, freeSlots } = this;
    for (const pieces of batches) {
      // Passing on finished batches comes before sorting one here, since no other thread can do that.
      while (pending[0] && (freeSlots.length === 0 || (!crew.hasRoom && crew.isDone(pending[0].ticket)))) {
        yield this.finishOldest();
      }
      const slot = this.takeSlot();
      const bytes = pieces.reduce((sum, { start, end }) => sum + end - start, 0);
      this.submit(pieces, { start: slot, end: slot + bytes }, slot);
    }
    while (pending.length > 0) yield this.finishOldest();
  }

  /** Merges neighbouring runs into fewer and longer ones, for when there are too many to merge at once. */
  private *mergePass(runs: readonly Extent[]): Generator<Block, Extent[]> {
    const work = this.addWorkFile();
    const longer: Extent[] = [];
    for (let first = 0; first < runs.length; first += this.sizes.fanIn) {
      const runStart = work.end;
      for (const { view, start, end } of this.merge(runs.slice(first, first + this.sizes.fanIn))) {
        onWorkFiles(this.room.scratch, () =>
          writeFully(work.file, view, start, end, this.reserve(work, end - start).start),
        );
        yield NO_RECORDS;
      }
      longer.push({ file: work.file, start: runStart, end: work.end });
    }
    for (const { file } of this.workFiles) if (file !== work.file) closeSync(file);
    this.workFiles = [work];
    return longer;
  }

  private reserve(work: WorkFile, bytes: number): Extent {
    work.end += bytes;
    this.room.onSpill?.(bytes);
    return { file: work.file, start: work.end - bytes, end: work.end };
  }

  private addWorkFile(): WorkFile {
    const work = { file: openWorkFile(this.room.scratch), end: 0 };
    this.workFiles.push(work);
    return work;
  }
}

export function* sorted(input: Blocks, ordering: Ordering, room: SortRoom): Generator<Block> {
  const sorter = new Sorter(ordering, room);
  try {
    yield* sorter.sort(input);
  } finally {
    sorter.close();
  }
}
