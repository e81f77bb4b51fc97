/** Works out, for one shape of record, which bytes go where. */
import type { CodePage } from '../codecs/code-pages.js';
import { type Field, pathOf, tablesOver } from '../layout/field.js';
import type { Shape, Slot } from '../layout/record-shapes.js';
import { type Conversion, conversionOf, keepsBytes } from './convert-value.js';
import type { Pairs } from './pair-fields.js';

export interface Move {
  readonly slot: Slot;
  readonly heir: Field;
  readonly to: number;
  /** Absent where the bytes are copied. */
  readonly convert?: Conversion;
}

/** Bytes that no field takes with it: filler, slack, and what lies beyond a short view. */
export interface Gap {
  readonly from: number;
  readonly to: number;
  /** How far they would move with the field before them, and with the one after. */
  readonly shifts: readonly number[];
}

export interface MovePlan {
  readonly moves: readonly Move[];
  /** Those of the moves that are copies, with neighbours joined. */
  readonly copies: readonly { readonly from: number; readonly to: number; readonly length: number }[];
  /** Fields that have nowhere to go, and so must be empty. `rival` shares its bytes and goes another way. */
  readonly orphans: readonly { readonly slot: Slot; readonly heir?: Field; readonly rival?: Field }[];
  readonly gaps: readonly Gap[];
}

export interface Planning {
  readonly pairs: Pairs;
  readonly dropped: ReadonlySet<Field>;
  readonly page: CodePage;
  /** The most bytes that a record has, before and after. */
  readonly lengths: readonly [number, number];
}

/** Entry for entry. A field that becomes a table is its first entry, and the other way round. */
function placeIn(heir: Field, indexes: readonly number[]): number | undefined {
  const tables = tablesOver(heir);
  if (indexes.some((index, depth) => index >= (tables[depth]?.occurs?.max ?? 1))) return undefined;
  return tables.reduce((at, { length }, depth) => at + (indexes[depth] ?? 0) * length, heir.offset);
}

function joinedCopies(moves: readonly Move[]): MovePlan['copies'] {
  const copies: { from: number; to: number; length: number }[] = [];
  for (const { slot, to } of moves.filter(({ convert }) => !convert)) {
    const last = copies.at(-1);
    if (last && last.from + last.length === slot.at && last.to + last.length === to) last.length += slot.field.length;
    else copies.push({ from: slot.at, to, length: slot.field.length });
  }
  return copies;
}

function gapsIn(taken: readonly (Move | true | undefined)[], growth: number): Gap[] {
  const gaps: Gap[] = [];
  let before = 0;
  for (let from = 0; from < taken.length; from++) {
    const own = taken[from];
    if (own && own !== true) before = own.to + own.heir.length - own.slot.at - own.slot.field.length;
    if (own) continue;
    let to = from;
    while (to < taken.length && !taken[to]) to++;
    const next = taken[to];
    gaps.push({ from, to, shifts: [before, next && next !== true ? next.to - next.slot.at : growth, 0] });
    from = to - 1;
  }
  return gaps;
}

export function planMoves(shape: Shape, { pairs, dropped, page, lengths }: Planning): MovePlan {
  const sources = new Array<Move | true | undefined>(lengths[0]).fill(undefined);
  const targets = new Array<Move | undefined>(lengths[1]).fill(undefined);
  const moves: Move[] = [];
  const orphans: MovePlan['orphans'][number][] = [];
  const left: Slot[] = [];

  for (const slot of shape) {
    const { field, at } = slot;
    const heir = pairs.get(field);
    const to = heir && placeIn(heir, slot.indexes);
    if (!heir || to === undefined) {
      left.push(slot);
      continue;
    }
    const move = { slot, heir, to, convert: keepsBytes(field, heir) ? undefined : conversionOf(field, heir, page) };
    const clashes = (other: Move | true | undefined): other is Move =>
      typeof other === 'object' && Boolean(other.convert || move.convert || other.to - other.slot.at !== to - at);
    const end = to + (move.convert ? heir : field).length;
    const clash = [...sources.slice(at, at + field.length), ...targets.slice(to, end)].find(clashes);
    if (clash) orphans.push({ slot, rival: clash.slot.field });
    else {
      moves.push(move);
      sources.fill(move, at, at + field.length);
      targets.fill(move, to, end);
    }
  }

  // One that shares bytes with a field that lives on has lost nothing by that.
  for (const slot of left) {
    const { field, at } = slot;
    const isDropped = pathOf(field).some((each) => dropped.has(each));
    const own = sources.slice(at, at + field.length);
    if (!isDropped && own.some(Boolean)) continue;
    if (!isDropped) orphans.push({ slot, heir: pairs.get(field) });
    for (const [index, taken] of own.entries()) sources[at + index] = taken ?? true;
  }
  return { moves, copies: joinedCopies(moves), orphans, gaps: gapsIn(sources, lengths[1] - lengths[0]) };
}

const isOptional = (field: Field): boolean =>
  pathOf(field).some(({ when, occurs }) => when !== undefined || occurs?.dependingOn !== undefined);

/** What is left to do once a record's fields have moved, given the shape that it then has. */
export interface Rest {
  readonly unfilled: readonly Slot[];
  /** Those whose heirs are not among its fields. */
  readonly stranded: readonly Move[];
  /** 1 for each byte that a field has. */
  readonly named: Uint8Array;
}

export function restOf({ moves }: MovePlan, shape: Shape, length: number): Rest {
  const keyOf = ({ name, offset }: Field, at: number): string => `${name} ${offset} ${at}`;
  const present = new Set(shape.map(({ field, at }) => keyOf(field, at)));
  const filled = new Set(moves.map(({ heir, to }) => keyOf(heir, to)));
  const own = shape.filter(({ isRival }) => !isRival);
  const named = new Uint8Array(length);
  const binary = new Uint8Array(length);
  for (const { field, at } of own) named.fill(1, at, at + field.length);
  for (const { heir, to } of moves)
    if (heir.kind !== 'text' && heir.kind !== 'group') binary.fill(1, to, to + heir.length);
  return {
    // A binary zero looks blank, and a further view must not write over it.
    unfilled: own.filter(
      ({ field, at }) => !filled.has(keyOf(field, at)) && !binary.subarray(at, at + field.length).includes(1),
    ),
    stranded: moves.filter(
      ({ slot, heir, to }) =>
        !slot.isRival && heir.kind !== 'group' && isOptional(heir) && !present.has(keyOf(heir, to)),
    ),
    named,
  };
}
