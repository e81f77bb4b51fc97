/** Reads a file a key at a time, checking its order, and passes on the keys that need no visit. */
import { UserError } from '../../common/errors.js';
import { placeOf } from '../../records/record/record.js';
import { compareKeys } from '../../sort/sorter/keys.js';
import { placeOfRecord } from '../fields.js';
import type { InHand } from '../files/in-hand.js';
import type { KeySource, RecordKey } from './record-key.js';
import type { Stretch } from './shared-output.js';
import type { Block, Blocks, BytesTest, Passage } from './untouched.js';

/** Gives the next record, and undefined at the end. Layers of these cost much less than layers of generators. */
export type Reading<R> = (() => R | undefined) & {
  /** With the orders that the layers above the file check. */
  readonly raw?: { readonly blocks: Blocks; readonly orders: readonly RecordKey[] };
};

export interface Passing {
  readonly output: Passage;
  readonly holds: BytesTest;
}

export function outOfSequence(key: RecordKey, before: object, record: object): UserError {
  return new UserError({
    code: 'OUT_OF_SEQUENCE',
    at: placeOfRecord(record),
    message: `the key ${key.show(record)} comes after ${key.show(before)}`,
    remedy: `Sort the file by ${key.description} first.`,
  });
}

/** Only groups of several records are in it. */
const keysOfGroups = new WeakMap<readonly object[], RecordKey>();

/** The record of a master's group, if it has one. A master that holds a key twice is out of sequence. */
export function single<R extends object>(group: readonly R[]): R | undefined {
  const second = group[1];
  if (!second) return group[0];
  throw new UserError({
    code: 'OUT_OF_SEQUENCE',
    at: placeOfRecord(second),
    message: `${keysOfGroups.get(group)?.show(second) ?? 'this key'} is on its master twice`,
    remedy: 'Delete one of the records with `jobstream dataset edit`.',
  });
}

const stretchOf = ({ paths, number, buffer, start, length }: Block, count: number): Stretch => ({
  paths,
  first: number,
  count,
  bytes: buffer.subarray(start, start + count * length),
});

/** Reads a group at a time, one record ahead. */
export class GroupReader<R extends object> {
  /** The key of the group that `take` gives next. */
  key: DataView;
  #spare: DataView;
  #ahead: R | undefined;
  readonly #read: Reading<R>;
  readonly #maker: RecordKey;
  readonly #inHand: InHand | undefined;

  readonly #passing: Passing | undefined;
  /** Set where untouched records can be told, and passed on, as bytes. */
  readonly #raw: { readonly blocks: Blocks; readonly pass: (stretch: Stretch, record: object) => void } | undefined;

  constructor(records: { readonly source: KeySource; open(): Reading<R> }, maker: RecordKey, passing?: Passing) {
    const read = records.open();
    this.#passing = passing;
    this.#read = read;
    this.#inHand = records.source.inHand;
    this.#maker = maker;
    this.key = maker.create();
    this.#spare = maker.create();
    this.#ahead = read();
    if (this.#ahead) maker.write(this.#ahead, this.key);
    const { raw } = read;
    const pass =
      this.#ahead && raw?.orders.every((order) => maker.leads(order)) && passing?.output.passerOf?.(this.#ahead);
    this.#raw = raw && pass ? { blocks: raw.blocks, pass } : undefined;
  }

  get ended(): boolean {
    return this.#ahead === undefined;
  }

  take(): [R, ...R[]] | undefined {
    this.#inHand?.take(undefined);
    if (!this.#ahead) return undefined;
    const group: [R, ...R[]] = [this.#ahead];
    for (this.#ahead = this.#read(); this.#ahead; this.#ahead = this.#read()) {
      const key = this.#maker.write(this.#ahead, this.#spare);
      const order = compareKeys(key, this.key);
      if (order < 0) throw outOfSequence(this.#maker, group[0], this.#ahead);
      if (order > 0) {
        this.#spare = this.key;
        this.key = key;
        break;
      }
      group.push(this.#ahead);
    }
    if (group.length > 1) keysOfGroups.set(group, this.#maker);
    this.#inHand?.take(group[0], group.at(-1), this.#maker);
    return group;
  }

  /** As `take`, for a key that no other file has. It gives nothing for one that it passes on. `limit` is their next key. */
  takeAlone(limit: DataView | undefined): R[] | undefined {
    const passing = this.#passing;
    if (!passing) return this.take();
    if (this.#passStretch(passing, limit)) return undefined;
    const block = this.#raw?.blocks.here();
    const group = this.take();
    if (group?.length !== 1) return group;
    const { buffer, offset, length } = placeOf(group[0]);
    if (!passing.holds(buffer, offset, length)) return group;
    if (block) this.#raw?.pass(stretchOf(block, 1), group[0]);
    else passing.output.write(group[0]);
    return undefined;
  }

  /** A record passes only if the next one's key is higher, which both proves the order and shows that it stands alone. */
  #passStretch({ holds }: Passing, limit: DataView | undefined): boolean {
    if (!this.#raw || !this.#ahead) return false;
    const { blocks, pass } = this.#raw;
    const block = blocks.here();
    const { buffer, length, following } = block;
    let count = 0;
    for (let start = block.start; count < following && holds(buffer, start, length); start += length) {
      if (limit && compareKeys(this.key, limit) >= 0) break;
      const next = this.#maker.writeFrom(buffer, start + length, this.#spare);
      if (compareKeys(next, this.key) <= 0) break;
      this.#spare = this.key;
      this.key = next;
      count++;
    }
    if (count === 0) return false;
    pass(stretchOf(block, count), this.#ahead);
    blocks.skip(count - 1);
    this.#ahead = this.#read();
    return true;
  }

  /** For a key that this file lacks. */
  pass(): R[] {
    this.#inHand?.take(undefined);
    return [];
  }
}
