/** Joins two ordered streams. Records with equal keys give every pairing, in the order of F1 and then of F2. */
import { closeSync } from 'node:fs';
import {
  type Block,
  BlockPacker,
  copyBytes,
  type Framing,
  fillBytes,
  lengthAt,
  RDW,
  type RecordWindow,
  setDescriptor,
} from '../blocks.js';
import type { Join } from '../plan/join.js';
import { type Extent, readExtent, writeFully } from '../sorter/file-bytes.js';
import { onWorkFiles, openWorkFile } from '../sorter/work-files.js';
import type { KeyedCursor } from './merge.js';

/** F2's records of one key, which are read once for each F1 record. All but the last block wait in a work file. */
class Group {
  private readonly packer = new BlockPacker();
  private readonly earlier: Extent[] = [];
  private spill: { readonly file: number; readonly view: DataView } | undefined;

  constructor(private readonly scratch: string) {}

  clear(): void {
    this.packer.take();
    this.earlier.length = 0;
  }

  add({ view, start, length }: RecordWindow): void {
    if (this.packer.full) this.putAside(this.packer.take());
    this.packer.add(view, start, length);
  }

  get blockCount(): number {
    return this.earlier.length + 1;
  }

  block(index: number): Block {
    const extent = this.earlier[index];
    const { spill } = this;
    if (!extent || !spill) return { view: this.packer.view, start: 0, end: this.packer.end };
    onWorkFiles(this.scratch, () => readExtent(spill.file, extent, spill.view, 0));
    return { view: spill.view, start: 0, end: extent.end - extent.start };
  }

  close(): void {
    if (this.spill) closeSync(this.spill.file);
  }

  private putAside({ view, end }: Block): void {
    this.spill ??= { file: openWorkFile(this.scratch), view: new BlockPacker().view };
    const start = this.earlier.at(-1)?.end ?? 0;
    const { file } = this.spill;
    onWorkFiles(this.scratch, () => writeFully(file, view, 0, end, start));
    this.earlier.push({ start, end: start + end });
  }
}

type Pairing = (first: RecordWindow | undefined, second: RecordWindow | undefined) => void;

function pairing({ parts, shape, filler, sides }: Join, packer: BlockPacker): Pairing {
  const { view } = packer;
  const [both = 0, firstOnly = 0, secondOnly = 0] = sides[0].pass.context.charset.page.encode('B12');
  const wholeRecords = sides.map(({ pass }, file) => {
    const offset = pass.shape.variable ? RDW : 0;
    return [{ file, offset, length: undefined }];
  });
  return (first, second) => {
    const start = packer.end;
    let at = start + (shape.variable ? RDW : 0);
    for (const part of parts ?? wholeRecords[first ? 0 : 1] ?? []) {
      if (part === 'indicator') {
        view.setUint8(at++, first && second ? both : first ? firstOnly : secondOnly);
        continue;
      }
      const record = part.file === 0 ? first : second;
      const held = Math.max(0, (record?.length ?? 0) - part.offset);
      const length = part.length ?? held;
      if (record) copyBytes(record.view, record.start + part.offset, view, at, Math.min(held, length));
      fillBytes(view, at + held, at + length, filler);
      at += length;
    }
    if (shape.variable) setDescriptor(view, start, at - start);
    packer.end = at;
  };
}

function* pairs(
  first: KeyedCursor,
  group: Group,
  framing: Framing,
  pair: Pairing,
  packer: BlockPacker,
): Generator<Block> {
  for (const { key } = first; !first.done && first.key === key; first.next()) {
    for (let index = 0; index < group.blockCount; index++) {
      const { view, end } = group.block(index);
      for (const second = { view, start: 0, length: 0 }; second.start < end; second.start += second.length) {
        second.length = lengthAt(framing, view, second.start);
        pair(first, second);
        if (packer.full) yield packer.take();
      }
    }
  }
}

export function* joined(join: Join, first: KeyedCursor, second: KeyedCursor, scratch: string): Generator<Block> {
  const packer = new BlockPacker();
  const pair = pairing(join, packer);
  const group = new Group(scratch);
  try {
    yield* first.open();
    yield* second.open();
    while (!first.done || !second.done) {
      const { key } = first;
      if (second.done || (!first.done && key < second.key)) {
        if (join.sides[0].keepsUnpaired) pair(first, undefined);
        first.next();
      } else if (first.done || second.key < key) {
        if (join.sides[1].keepsUnpaired) pair(undefined, second);
        second.next();
      } else {
        group.clear();
        for (; !second.done && second.key === key; second.next()) if (join.keepsPairs) group.add(second);
        yield* pairs(first, group, join.sides[1].pass.shape, pair, packer);
      }
      if (packer.full) yield packer.take();
    }
    yield packer.take();
  } finally {
    first.close();
    second.close();
    group.close();
  }
}
