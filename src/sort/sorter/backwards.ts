/** Reads a file from its last record to its first. */
import { BLOCK_SIZE, type Block, type Framing } from '../blocks.js';
import { gatherIn, releaseMemory, SLACK, sharedMemory } from './gather.js';

/** Reads so many bytes of a file, from a place in it. */
export type ReadAt = (into: Uint8Array, position: number) => void;

/** The records must be of a fixed length. */
export function* backwards(read: ReadAt, size: number, framing: Framing): Generator<Block> {
  const { length } = framing;
  const most = Math.ceil(BLOCK_SIZE / length);
  const turned = most * length + SLACK;
  const list = 2 * turned;
  const memory = sharedMemory(list + 4 * most);
  const view = new DataView(memory.buffer);
  const gather = gatherIn(memory, framing);
  try {
    for (let end = size; end > 0; end -= most * length) {
      const count = Math.min(most, end / length);
      read(new Uint8Array(memory.buffer, 0, count * length), end - count * length);
      for (let index = 0; index < count; index++) view.setInt32(list + 4 * index, (count - 1 - index) * length, true);
      gather(list, list + 4 * count, turned);
      yield { view, start: turned, end: turned + count * length };
    }
  } finally {
    releaseMemory(memory);
  }
}
