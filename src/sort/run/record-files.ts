/** A sort's inputs and outputs, and the kinds that are stored record files. */
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { explainFileError } from '../../common/errors.js';
import { openBytes } from '../../records/files/byte-reader.js';
import type { DataPath } from '../../records/files/extents.js';
import type { RecordFormat } from '../../records/files/format.js';
import { type ReaderOptions, RecordReader } from '../../records/files/record-reader.js';
import { BLOCK_SIZE, type Block, BlockPacker, type Blocks, newView, RDW, setDescriptor, viewOf } from '../blocks.js';
import { backwards, type ReadAt } from '../sorter/backwards.js';
import { writeFully } from '../sorter/file-bytes.js';

export interface SortInput {
  readonly label: string;
  /** About how many bytes of records there are. */
  readonly size: number;
  /** It is quick to read, and can be read twice. */
  readonly plain?: boolean;
  blocks(): Blocks;
  /** For one that can be read from its last record to its first. */
  backwards?(): Blocks;
}

export interface SortOutput {
  readonly label: string;
  readonly format: RecordFormat;
  write(block: Block): void;
}

const becameShorter = (label: string): Error =>
  Object.assign(new Error(`${label} became shorter while it was read`), { code: 'EIO' });

function* blocksBackwards(path: string, length: number, size: number, label: string): Generator<Block> {
  let file: number | undefined;
  const read: ReadAt = (into, position) => {
    file ??= openSync(path, 'r');
    for (let held = 0; held < into.length; ) {
      const more = readSync(file, into, held, into.length - held, position + held);
      if (more === 0) throw becameShorter(label);
      held += more;
    }
  };
  try {
    yield* backwards(read, size, { variable: false, length });
  } catch (error) {
    throw explainFileError(error, label);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

function* wholeBlocks(path: DataPath, lrecl: number, size: number, label: string): Generator<Block> {
  const view = newView(Math.min(size, Math.floor(BLOCK_SIZE / lrecl) * lrecl));
  const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
  const file = openBytes(path);
  try {
    for (let left = size; left > 0; ) {
      const end = Math.min(left, view.byteLength);
      for (let held = 0; held < end; ) {
        const read = file.read(bytes, held, end - held);
        if (read === 0) throw becameShorter(label);
        held += read;
      }
      left -= end;
      yield { view, start: 0, end };
    }
  } finally {
    file.close();
  }
}

function* checkedBlocks(reader: RecordReader, variable: boolean): Generator<Block> {
  const packer = new BlockPacker();
  let buffer = reader.buffer;
  let view = viewOf(reader.buffer);
  try {
    while (reader.next()) {
      if (reader.buffer !== buffer) {
        buffer = reader.buffer;
        view = viewOf(buffer);
      }
      if (variable) {
        setDescriptor(packer.view, packer.end, reader.length + RDW);
        packer.end += RDW;
      }
      packer.add(view, reader.start, reader.length);
      if (packer.full) yield packer.take();
    }
    yield packer.take();
  } finally {
    reader.close();
  }
}

export function recordInput(
  path: DataPath,
  format: RecordFormat,
  options: ReaderOptions & { label: string },
): SortInput {
  const { label } = options;
  const stats = typeof path === 'string' ? statSync(path, { throwIfNoEntry: false }) : undefined;
  const size = typeof path === 'string' ? (stats?.size ?? 0) : path.bytes;
  // Fixed records that fill their file exactly need no checking, and so no handling one by one.
  const whole = format.recfm === 'FB' && stats?.isFile() !== false && size > 0 && size % format.lrecl === 0;
  function* blocks(): Generator<Block> {
    try {
      if (whole) yield* wholeBlocks(path, format.lrecl, size, label);
      else yield* checkedBlocks(new RecordReader([path], format, options), format.recfm === 'VB');
    } catch (error) {
      throw explainFileError(error, label);
    }
  }
  const turned = whole &&
    typeof path === 'string' && { backwards: () => blocksBackwards(path, format.lrecl, size, label) };
  return { label, size, blocks, plain: whole, ...turned };
}

/** Writes to a file that the caller opens and closes. */
export function recordOutput(file: number, format: RecordFormat, label: string): SortOutput {
  const write = ({ view, start, end }: Block): void => {
    try {
      writeFully(file, view, start, end, null);
    } catch (error) {
      throw explainFileError(error, label);
    }
  };
  return { label, format, write };
}
