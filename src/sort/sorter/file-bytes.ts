/** Moves bytes between a sort's memory and its files. */
import { readSync, writeSync } from 'node:fs';
import { systemCode } from '../../common/errors.js';

/** Whole records, in a work file or, with no `file`, in the shared memory. */
export interface Extent {
  readonly file?: number | undefined;
  readonly start: number;
  readonly end: number;
}

export function readExtent(file: number, { start, end }: Extent, view: DataView, at: number): void {
  for (let done = 0; done < end - start; ) {
    const read = readSync(file, view, at + done, end - start - done, start + done);
    if (read === 0) throw new Error('A sort work file is shorter than what was written to it.');
    done += read;
  }
}

/** With a `position` of null, writes at the file's own position. */
export function writeFully(file: number, view: DataView, start: number, end: number, position: number | null): void {
  for (let at = start; at < end; ) {
    try {
      at += writeSync(file, view, at, end - at, position === null ? null : position + at - start);
    } catch (error) {
      if (systemCode(error) !== 'EAGAIN') throw error;
      // A pipe that does not block is full, so give its reader a moment.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
