/**
 * Follows packed and binary fields through the programs of a step.
 *
 * GnuCOBOL holds text in ASCII and such fields as z/OS does, so each byte of storage must be known as one or the other.
 * An FD often says only PIC X(80). So what a file's records are moved to is traced back to its FD, and what any item
 * holds is then traced on to wherever it is moved.
 */

import { Contents, declaredIn, HOLDS_TEXT, isBinary, isCharacters, textItemsOf } from './contents.js';
import { type Reference, whole } from './references.js';
import type { Move, Program } from './statements.js';
import { type Area, type Item, startsOf } from './storage.js';
import { literalOf } from './units.js';

/** Past this a move is of a large table, of which only the first entry is described. */
const LONGEST_TRACED = 65_536;

export type Trace = ReadonlyMap<Area, Contents>;

/** The entries of a table are alike, so a few at its start show what they all hold. */
const ENTRIES_LOOKED_AT = 16;

const placesOf = ({ item, shift = 0 }: Reference, most?: number): number[] =>
  startsOf(item)
    .slice(0, most)
    .map((start) => start + shift);

/** Bytes that are taken one at a time from a table could be any of them. */
const isPlaced = ({ item, shift, length }: Reference): boolean =>
  shift !== undefined && !(length === 1 && startsOf(item).length > 1);

const reversed = ({ from, to, at }: Move): Move => ({ from: to, to: from, at });

/** What a called program is handed. A call by a data item may be to any that takes as many parameters. */
function handedOver(programs: readonly Program[]): Move[] {
  const entries = programs.flatMap((program) => program.entries.map((entry) => ({ ...entry, program })));
  return programs.flatMap((caller) =>
    caller.calls.flatMap(({ name, given, at }) => {
      const named = entries.filter((entry) => entry.name === name);
      const likely = entries.filter(
        ({ program, parameters }) => name === undefined && program !== caller && parameters.length === given.length,
      );
      return [...named, ...likely].flatMap(({ parameters }) =>
        parameters.flatMap((to, index) => {
          const from = given[index];
          // A record that is passed is there whole, however short the item that is named.
          return from && to ? { from: { ...from, length: Math.max(from.length, to.length) }, to, at } : [];
        }),
      );
    }),
  );
}

function sharedByName(programs: readonly Program[]): Move[] {
  const records = programs.flatMap(({ storage, unit }) =>
    storage.areas.flatMap(({ external, items: [item] }) => (external && item ? { external, item, unit } : [])),
  );
  return records.flatMap(({ external, item, unit: { head } }) => {
    const first = records.find((other) => other.external === external)?.item;
    return first && head[0] && first !== item ? { from: whole(first), to: whole(item), at: head[0] } : [];
  });
}

export class Tracer {
  /** The moves whose places only the run will tell. */
  readonly lost: ReadonlySet<Move>;
  /** Every other way by which bytes pass unchanged from one place to another. */
  readonly moves: readonly Move[];
  private readonly areas: readonly Area[];
  private readonly textItems: ReadonlySet<Item>;
  /** From a called program's description of a parameter to its caller's storage. */
  private readonly described: readonly Move[];

  constructor(private readonly programs: readonly Program[]) {
    this.areas = programs.flatMap(({ storage }) => storage.areas);
    this.textItems = textItemsOf(programs);
    const own = programs.flatMap(({ moves }) => moves);
    const handed = [...handedOver(programs), ...programs.flatMap(({ overlays }) => overlays)];
    const shared = sharedByName(programs);
    // A program that only looks at its parameters passes nothing from one caller to another.
    const filled = new Set(own.map(({ to }) => to.item.area));
    const holdsBinary = ({ items }: Area): boolean => items.some(isBinary);
    for (let known = -1; known < filled.size; ) {
      known = filled.size;
      for (const { from, to } of handed)
        if (filled.has(to.item.area) || holdsBinary(to.item.area)) filled.add(from.item.area);
    }
    const returned = handed.filter(({ to }) => filled.has(to.item.area)).map(reversed);
    const all = [...own, ...handed, ...returned, ...shared, ...shared.map(reversed)];
    this.moves = all.filter(({ from, to }) => isPlaced(from) && isPlaced(to));
    this.lost = new Set(own.filter(({ from, to }) => !isPlaced(from) || !isPlaced(to)));
    this.described = handed.filter(({ from }) => isPlaced(from)).map(reversed);
  }

  private declared(): Map<Area, Contents> {
    return new Map(this.areas.map((area) => [area, declaredIn(area, this.textItems)]));
  }

  /** Says whether the target learnt anything. */
  private carry({ from, to }: Move, source: Trace, target: Trace): boolean {
    const had = source.get(from.item.area) as Contents;
    const gets = target.get(to.item.area) as Contents;
    const length = Math.min(from.length, to.length, LONGEST_TRACED);
    const marks = new Uint8Array(length);
    const found = new Contents(length);
    // A field of text does not take along the fields that other views have in its place.
    const isOverlaid = ({ view }: { view?: Item }): boolean =>
      this.textItems.has(from.item) && view?.area === from.item.area;
    for (const start of placesOf(from, ENTRIES_LOOKED_AT)) {
      for (let at = 0; at < length; at++) marks[at] = (marks[at] as number) | (had.marks[start + at] ?? 0);
      for (const [offset, span] of had.within(start, length)) if (!isOverlaid(span)) found.addSpan(offset, span);
    }
    const put = (starts: readonly number[]): boolean => {
      let learnt = false;
      for (const start of starts) {
        for (let at = 0; at < length; at++)
          if (marks[at] && gets.mark(start + at, 1, marks[at] as number)) learnt = true;
        for (const [offset, spans] of found.spans)
          for (const span of spans) if (gets.addSpan(start + offset, span)) learnt = true;
      }
      return learnt;
    };
    if (!put(placesOf(to, ENTRIES_LOOKED_AT))) return false;
    put(placesOf(to));
    return true;
  }

  private spread(moves: readonly Move[], trace: Trace): void {
    for (let changed = new Set(this.areas); changed.size > 0; ) {
      const due = moves.filter(({ from }) => changed.has(from.item.area));
      changed = new Set(due.filter((move) => this.carry(move, trace, trace)).map(({ to }) => to.item.area));
    }
  }

  /** What each area must hold, going by its own description and by those of all that it is moved to. */
  expected(): Trace {
    const trace = this.declared();
    this.spread(this.moves.map(reversed), trace);
    return trace;
  }

  /** What each area comes to hold. `seed` adds what is known of a file to what the program expects of it. */
  held(seed: (trace: Trace) => void): Trace {
    const expected = this.expected();
    const trace = this.declared();
    for (const move of this.described) this.carry(move, trace, trace);
    for (const { area } of this.programs.flatMap(({ read }) => [...read]))
      trace.set(area, expected.get(area) as Contents);
    seed(trace);
    for (const { literal, to } of this.programs.flatMap(constantsOf)) {
      const length = Math.min(to.length, literalOf(literal)?.bytes.length ?? to.length);
      if (literal && literalOf(literal)?.isHex) this.carry({ from: to, to, at: literal }, expected, trace);
      else if ((!literal || isCharacters(literal)) && to.shift !== undefined)
        for (const start of placesOf(to)) trace.get(to.item.area)?.mark(start, length, HOLDS_TEXT);
    }
    this.spread(this.moves, trace);
    return trace;
  }
}

/** What a program puts in its storage that is not moved from elsewhere, with the hexadecimal values of its items. */
export function constantsOf({ fills, storage }: Program): Program['fills'] {
  const values = storage.areas.flatMap(({ items }) =>
    items.flatMap((item) =>
      item.clauses.flatMap((literal) => (literalOf(literal)?.isHex ? { literal, to: whole(item) } : [])),
    ),
  );
  return [...values, ...fills];
}
