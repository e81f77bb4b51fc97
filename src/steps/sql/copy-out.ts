/**
 * Takes the rows of a COPY off a connection where they lie. The driver would make several objects of each, which costs
 * as much as making its record. Every other message still goes to the driver.
 */
import type { Duplex } from 'node:stream';
import type { RowTaker } from './database.js';
import { HEADER, messageCutter } from './messages.js';

const COPY_DATA = 0x64;
/** Holds until the connection is closed. A row is taken before the next is read, so none waits in memory. */
export function divertRows(stream: Duplex, taker: RowTaker, fail: (error: unknown) => void): void {
  const driver = stream.listeners('data') as ((bytes: Buffer) => void)[];
  const take = messageCutter((bytes, at, end) => {
    if (bytes[at] === COPY_DATA) taker.line(bytes, at + HEADER, end);
    else for (const listener of driver) listener(bytes.subarray(at, end));
  });
  stream.removeAllListeners('data').on('data', (piece: Buffer) => {
    try {
      if (!stream.destroyed) take(piece);
    } catch (error) {
      fail(error);
      stream.destroy();
    }
  });
}
