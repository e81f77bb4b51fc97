/**
 * Which fields a record has, given its views and the counts of its tables. Records that are alike in those get the very
 * same list, so that whatever is worked out from it need be worked out only once.
 */
import type { Decoder } from '../convert/decoder.js';
import { type Area, type Field, isNamed } from './field.js';

/** One occurrence of a field. */
export interface Slot {
  readonly field: Field;
  /** In the expanded record. */
  readonly at: number;
  /** From 0, outermost first. */
  readonly indexes: readonly number[];
  /** It lies in a further view of the same bytes, which no rule tells from the record's own. */
  readonly isRival: boolean;
}

export type Shape = readonly Slot[];

export interface ShapeOptions {
  /** Whether a group is to be one slot. */
  readonly isWhole?: (group: Field) => boolean;
  readonly withRivals?: boolean;
}

/** Bounds the memory that a layout with many tables of varying size can take. */
const MOST_SHAPES = 2000;

export class RecordShapes {
  readonly #decoder: Decoder;
  readonly #options: ShapeOptions;
  readonly #known = new Map<string, Shape>();
  readonly #deciding = new Map<Field, Area[]>();

  constructor(decoder: Decoder, options: ShapeOptions = {}) {
    this.#decoder = decoder;
    this.#options = options;
  }

  /** Of the record that the decoder has loaded. An area that no rule covers has no slots. */
  current(): Shape {
    const { root } = this.#decoder.layout;
    const choices = this.#choices(root, 0);
    let shape = this.#known.get(choices);
    if (!shape) {
      if (this.#known.size >= MOST_SHAPES) this.#known.clear();
      shape = this.#slots(root, { at: 0, indexes: [], isRival: false });
      this.#known.set(choices, shape);
    }
    return shape;
  }

  #view(area: Area, shift: number): Field | undefined {
    const { views, record } = this.#decoder;
    return area.length === 1 ? area[0] : views.chooser(area)(record.buffer, record.offset, shift);
  }

  #count(field: Field, shift: number): number {
    return field.occurs ? this.#decoder.countOf(field, this.#decoder.record.offset + shift) : 1;
  }

  #decidingIn(group: Field): Area[] {
    let areas = this.#deciding.get(group);
    if (!areas) {
      const isRuled = (area: Area): boolean => this.#decoder.views.candidates(area).some(({ rule }) => rule);
      const decides = (view: Field): boolean => view.varies || this.#decidingIn(view).length > 0;
      areas = this.#decoder.areasOf(group).filter((area) => isRuled(area) || area.some(decides));
      this.#deciding.set(group, areas);
    }
    return areas;
  }

  /** With its rivals, if they are wanted. */
  #viewsOf(area: Area, shift: number): Field[] {
    const view = this.#view(area, shift);
    if (!view || view.when || !this.#options.withRivals) return view ? [view] : [];
    return [view, ...area.filter((other) => other !== view && !other.when && !other.varies)];
  }

  #choices(group: Field, shift: number): string {
    let choices = '';
    for (const area of this.#decidingIn(group)) {
      for (const view of this.#viewsOf(area, shift)) {
        const count = this.#count(view, shift);
        choices += `${area.indexOf(view)} ${count} `;
        if (this.#decidingIn(view).length === 0) continue;
        for (let index = 0; index < count; index++) choices += this.#choices(view, shift + index * view.length);
      }
      choices += ',';
    }
    return choices;
  }

  /** In `within`, `at` is how far this occurrence of the group lies from its first. */
  #slots(group: Field, within: Omit<Slot, 'field'>): Slot[] {
    return this.#decoder.areasOf(group).flatMap((area) =>
      this.#viewsOf(area, within.at).flatMap((field, rank) =>
        Array.from({ length: isNamed(field) ? this.#count(field, within.at) : 0 }, (_, index) => {
          const own = {
            at: within.at + index * field.length,
            indexes: field.occurs ? [...within.indexes, index] : within.indexes,
            isRival: within.isRival || rank > 0,
          };
          const isLeaf = field.kind !== 'group' || this.#options.isWhole?.(field);
          return isLeaf ? [{ ...own, field, at: own.at + field.offset }] : this.#slots(field, own);
        }).flat(),
      ),
    );
  }
}

/** Works a thing out once for each shape. */
export function byShape<T>(make: (shape: Shape) => T): (shape: Shape) => T {
  const known = new WeakMap<Shape, T>();
  return (shape) => {
    if (!known.has(shape)) known.set(shape, make(shape));
    return known.get(shape) as T;
  };
}
