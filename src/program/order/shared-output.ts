/**
 * An output that takes stretches of an input where they lie, so that they are not written again.
 *
 * A stretch is held back until it is known to be long enough to be worth an extent. A shorter one is written as usual.
 */
import { Cutter, type DataPath, type Extent, ExtentList, joined, MOST_EXTENTS } from '../../records/files/extents.js';
import type { RecordWriter } from '../../records/files/record-writer.js';
import type { StepOutput } from '../step-request.js';

/** Shorter stretches would slow the version's readers more than they save its writer. */
const SHORTEST_SHARED_BYTES = 16 * 1024;
/** The runner hears of the records in pieces of about this size, and hashes each while the next is made. */
const PIECE_BYTES = 2 ** 23;

/** Whole records of a file of fixed length, as they were read. `first` counts from 1. */
export interface Stretch {
  readonly paths: readonly DataPath[];
  readonly first: number;
  readonly count: number;
  readonly bytes: Buffer;
}

interface Open {
  readonly paths: readonly DataPath[];
  readonly first: number;
  count: number;
  /** Dropped once the stretch is long enough to be shared. */
  pieces: Buffer[] | undefined;
}

export class SharedOutput {
  /** The records that are not, or not yet, the writer's. */
  passed = 0;
  readonly #list = new ExtentList();
  #untold = new ExtentList();
  /** How many of the writer's records are in the list. */
  #listed = 0;
  #open: Open | undefined;
  #source: { readonly paths: readonly DataPath[]; readonly cutter: Cutter; end: number } | undefined;

  constructor(
    private readonly writer: RecordWriter,
    private readonly file: StepOutput,
  ) {}

  pass({ paths, first, count, bytes }: Stretch): void {
    if (this.#open && (this.#open.paths !== paths || this.#open.first + this.#open.count !== first)) this.settle();
    this.#open ??= { paths, first, count: 0, pieces: [] };
    const open = this.#open;
    open.count += count;
    open.pieces?.push(bytes);
    this.passed += count;
    const length = open.count * this.file.format.lrecl;
    if (length < SHORTEST_SHARED_BYTES) return;
    // Past the limit the list stops growing, which keeps memory flat.
    if (this.#list.count < MOST_EXTENTS / 2) open.pieces = undefined;
    if (open.pieces || length >= PIECE_BYTES) this.settle();
  }

  /** Ends the stretch. It must be called before the writer is given a record. */
  settle(): void {
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    const { lrecl } = this.file.format;
    if (open.pieces) {
      this.passed -= open.count;
      for (const piece of open.pieces)
        for (let at = 0; at < piece.length; at += lrecl) this.writer.write(piece, at, lrecl);
      return;
    }
    const from = (open.first - 1) * lrecl;
    if (this.#source?.paths !== open.paths || this.#source.end > from)
      this.#source = { paths: open.paths, cutter: new Cutter(joined(open.paths)), end: 0 };
    this.#source.end = from + open.count * lrecl;
    this.#listWritten();
    for (const extent of this.#source.cutter.cut(from, this.#source.end)) this.#add(extent);
    if (this.#untold.bytes < PIECE_BYTES) return;
    this.writer.flush();
    this.file.foretell?.(this.#untold.finish());
    this.#untold = new ExtentList();
  }

  /** All the records, or undefined if the writer's own file has them all. */
  finish(): DataPath | undefined {
    this.settle();
    if (this.passed === 0) return undefined;
    this.#listWritten();
    return this.#list.finish();
  }

  #listWritten(): void {
    const { path, format } = this.file;
    const { count } = this.writer;
    this.#add({ file: path, start: this.#listed * format.lrecl, length: (count - this.#listed) * format.lrecl });
    this.#listed = count;
  }

  #add(extent: Extent): void {
    this.#list.add(extent);
    this.#untold.add(extent);
  }
}
