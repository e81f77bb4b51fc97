/**
 * OCCURS DEPENDING ON. A record holds only the occurrences present, and later fields follow the last of them.
 *
 * Everything else works on the expanded record, where each table has room for its maximum and so each field has one
 * offset. This module alone moves bytes between the two forms.
 */
import type { CodePage } from '../codecs/code-pages.js';
import type { CodecOptions, NumberCodec } from '../codecs/codec.js';
import { numberCodec } from '../codecs/field-codecs.js';
import { FieldFault, placeFault, type RecordPlace } from '../codecs/field-error.js';
import { type Area, areasOf, type Field, pathOf, sharedShift, spanOf } from './field.js';
import type { Views } from './views.js';

/** Reads how many occurrences of a table an expanded record has. */
export class Counters {
  readonly #page: CodePage;
  readonly #options: CodecOptions;
  readonly #codecs = new Map<Field, NumberCodec>();

  constructor(page: CodePage, options: CodecOptions = {}) {
    this.#page = page;
    this.#options = options;
  }

  /** `shift` is that of the table's first occurrence. */
  count(table: Field, record: RecordPlace, shift: number): number {
    const { min = 1, max = 1, dependingOn: counter } = table.occurs ?? {};
    if (!counter) return max;
    const codec = this.#codecs.get(counter) ?? numberCodec(counter, this.#page, this.#options);
    this.#codecs.set(counter, codec);
    const counterShift = sharedShift(table, shift, counter);
    try {
      const count = codec.read(record.buffer, record.offset + counter.offset + counterShift);
      if (count >= min && count <= max) return Number(count);
      throw new FieldFault('BAD_COUNT', `the count is ${count}, and ${table.name} occurs ${min} to ${max} times`);
    } catch (thrown) {
      throw placeFault(thrown, counter, record, { shift: counterShift });
    }
  }
}

/** Called for each stretch that the record holds, in order: where it lies when expanded, and where in the record. */
type Move = (expanded: number, stored: number, length: number) => void;

interface Walk {
  readonly expanded: RecordPlace;
  readonly move: Move;
  /** How much of the stored record has been passed. */
  stored: number;
}

function advance(walk: Walk, from: number, length: number): void {
  if (length > 0) walk.move(from, walk.stored, length);
  walk.stored += length;
}

function endsRecord(root: Field, view: Field, span: number): boolean {
  return view.offset + span === root.length && !pathOf(view.parent ?? root).some(({ occurs }) => occurs);
}

export class Varying {
  readonly #root: Field;
  readonly #views: Views;
  readonly #counters: Counters;
  readonly #space: number;
  readonly #areas = new Map<Field, Area[]>();

  constructor(root: Field, page: CodePage, views: Views, options: CodecOptions = {}) {
    this.#root = root;
    this.#views = views;
    this.#counters = new Counters(page, options);
    this.#space = page.space;
  }

  /** Fills `expanded` from a record, and gives the length that its counts call for. What it lacks is blank. */
  expand({ buffer, offset, length }: RecordPlace, expanded: RecordPlace): number {
    return this.walk(expanded, (to, from, size) => {
      const present = Math.max(0, Math.min(size, length - from));
      if (present > 0) buffer.copy(expanded.buffer, expanded.offset + to, offset + from, offset + from + present);
      if (present < size)
        expanded.buffer.fill(this.#space, expanded.offset + to + present, expanded.offset + to + size);
    });
  }

  /** The record as it is stored. */
  compact(expanded: RecordPlace): Buffer {
    const stored = Buffer.alloc(
      this.walk(expanded, () => {}),
      this.#space,
    );
    this.walk(expanded, (from, to, size) => {
      expanded.buffer.copy(stored, to, expanded.offset + from, expanded.offset + from + size);
    });
    return stored;
  }

  /** Where the stored record holds the byte that is at `offset` when expanded. */
  positionOf(expanded: RecordPlace, offset: number): number {
    let position = offset;
    try {
      this.walk(expanded, (from, to, size) => {
        if (offset >= from && offset < from + size) position = to + offset - from;
      });
    } catch {
      // This only places another fault, and the bytes before a bad count have been seen.
    }
    return position;
  }

  /** Gives the stored length. Each count is read only after the stretch that holds it has been moved. */
  walk(expanded: RecordPlace, move: Move): number {
    const walk = { expanded, move, stored: 0 };
    this.#group(this.#root, 0, walk);
    return walk.stored;
  }

  #group(group: Field, shift: number, walk: Walk): void {
    const areas = this.#areas.get(group) ?? areasOf(group).filter((area) => area.some(({ varies }) => varies));
    this.#areas.set(group, areas);
    let from = group.offset;
    for (const area of areas) {
      const [first] = area;
      advance(walk, from + shift, first.offset - from);
      if (area.length === 1) this.#item(first, shift, walk);
      else this.#redefined(area, shift, walk);
      from = first.offset + Math.max(...area.map(spanOf));
    }
    advance(walk, from + shift, group.offset + group.length - from);
  }

  #item(field: Field, shift: number, walk: Walk): void {
    const count = this.#counters.count(field, walk.expanded, shift);
    if (!field.children.some(({ varies }) => varies)) advance(walk, field.offset + shift, count * field.length);
    else for (let index = 0; index < count; index++) this.#group(field, shift + index * field.length, walk);
  }

  /** An area keeps the length of its longest view, unless it ends the record. */
  #redefined(area: Area, shift: number, walk: Walk): void {
    const { offset } = area[0];
    const span = Math.max(...area.map(spanOf));
    const start = walk.stored;
    // The rule may test a field inside the area.
    walk.move(offset + shift, start, span);
    const view = this.#views.chooser(area)(walk.expanded.buffer, walk.expanded.offset, shift);
    if (view) this.#item(view, shift, walk);
    if (!view || !endsRecord(this.#root, view, span)) walk.stored = start + span;
  }
}
