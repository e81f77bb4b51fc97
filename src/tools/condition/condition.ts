/**
 * A condition on records. As in SQL, a comparison with what has no value is neither true nor false, and picks nothing.
 * A field of a table with no subscript stands for any of its entries.
 */
import { UserError } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { Decimal } from '../../records/codecs/decimal.js';
import type { FieldOptions } from '../../records/convert/options.js';
import type { OneRecord } from '../../records/files/cursor.js';
import { type Field, isNumeric } from '../../records/layout/field.js';
import { plainName } from '../../records/layout/field-names.js';
import { RecordShapes } from '../../records/layout/record-shapes.js';
import { valueTest } from '../../records/layout/value-tests.js';
import { isView } from '../../records/layout/views.js';
import { isLike } from './like.js';
import { constantOf, modeFor } from './operands.js';
import { type Described, occurrencesOf, type Place, placesNamed, RecordAtHand } from './places.js';
import {
  BLANK,
  compareValues,
  INVALID,
  isValue,
  type Mode,
  type Reading,
  readerOf,
  usualMode,
  type Value,
} from './readers.js';
import { type Bound, type Clause, type Comparator, conditionFault, parseCondition, type Word } from './syntax.js';
import { combined, opposite, type Truth } from './truth.js';

type Of<Kind extends Clause['kind']> = Clause & { readonly kind: Kind };

/** What a range is of: a field, or the record's number. */
export type Subject = Field | 'record';
/** The least and the greatest value in some records. Null if they have none, and undefined if it is not known. */
export type RangeOf = (subject: Subject) => readonly [Value, Value] | null | undefined;

interface Test {
  holds(): Truth;
  /** False only if no record within these ranges can meet it. */
  mayHold?(rangeOf: RangeOf): boolean;
  /** The values of which a field must have one. */
  valuesOf?(field: Field): readonly Value[] | undefined;
}

const ORDERS: Readonly<Record<Comparator, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '<=': (order) => order <= 0,
  '>': (order) => order > 0,
  '>=': (order) => order >= 0,
};

function reaches([least, most]: readonly [Value, Value], comparator: Comparator, value: Value): boolean {
  if (comparator === '=') return compareValues(least, value) <= 0 && compareValues(most, value) >= 0;
  return [least, most].some((end) => ORDERS[comparator](compareValues(end, value)));
}

const isRecord = ({ kind, value }: Word): boolean => kind === 'name' && value.toUpperCase() === 'RECORD';

export class Condition {
  readonly #hand: RecordAtHand;
  readonly #test: Test;
  /** The fields that held bad data in the record at hand, and for each, the records that this left undecided. */
  readonly #bad = new Set<string>();
  readonly #undecided = new Map<string, number>();

  constructor(
    readonly text: string,
    source: Described,
    options: FieldOptions = {},
  ) {
    this.#hand = new RecordAtHand(source, options);
    this.#test = this.#compile(parseCondition(text));
  }

  holds(record: OneRecord): boolean {
    this.#hand.load(record);
    const truth = this.#test.holds();
    if (this.#bad.size === 0) return truth === true;
    for (const name of truth === undefined ? this.#bad : [])
      this.#undecided.set(name, (this.#undecided.get(name) ?? 0) + 1);
    this.#bad.clear();
    return truth === true;
  }

  mayHold(rangeOf: RangeOf): boolean {
    return this.#test.mayHold?.(rangeOf) ?? true;
  }

  valuesOf(field: Field): readonly Value[] | undefined {
    return this.#test.valuesOf?.(field);
  }

  notes(): string[] {
    return [...this.#undecided].map(
      ([name, records]) =>
        `Bad data in ${name} left out ${count(records, 'record')}. "${name} IS INVALID" finds such records.`,
    );
  }

  #compile(clause: Clause): Test {
    switch (clause.kind) {
      case 'and':
      case 'or':
        return this.#joined(clause.parts, clause.kind === 'or');
      case 'not': {
        const { holds } = this.#compile(clause.part);
        return { holds: () => opposite(holds()) };
      }
      case 'compare':
        return this.#comparison(clause);
      case 'like':
        return this.#like(clause);
      case 'is':
        return this.#state(clause);
      case 'name':
        return this.#named(clause.left);
    }
  }

  #joined(clauses: readonly Clause[], isOr: boolean): Test {
    const parts = clauses.map((part) => this.#compile(part));
    return {
      holds: combined(
        parts.map(({ holds }) => holds),
        isOr,
      ),
      mayHold: (rangeOf) => parts[isOr ? 'some' : 'every']((part) => part.mayHold?.(rangeOf) ?? true),
      valuesOf(field) {
        const lists = parts.map((part) => part.valuesOf?.(field));
        if (!isOr) return lists.find(Boolean);
        return lists.every(Boolean) ? lists.flatMap((list) => list ?? []) : undefined;
      },
    };
  }

  #places(word: Word): Place[] {
    if (word.kind !== 'name') throw conditionFault(this.text, word, 'a field must stand here');
    try {
      return placesNamed(this.#hand.decoder.layout, word.value);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const { message = '', remedy = '' } = error.problems[0] ?? {};
      throw conditionFault(this.text, word, message, `${remedy} Text goes in single quotes.`.trim());
    }
  }

  /** Whether any of the places that the record has passes. */
  #any(left: Word, read: readonly (() => Reading)[], passes: (value: Value) => Truth): () => Truth {
    return () => {
      let truth: Truth;
      let isUnknown = false;
      for (let index = 0; index < read.length; index++) {
        const reading = (read[index] as () => Reading)();
        if (reading === INVALID) this.#bad.add(left.value);
        const own = isValue(reading) ? passes(reading) : undefined;
        if (own) return true;
        truth ??= own;
        isUnknown ||= reading === INVALID;
      }
      return isUnknown ? undefined : truth;
    };
  }

  /** For one place, or for the record's number. */
  #bound(left: Word, place: Place | undefined, { comparator, right }: Bound): Test & { equals?: Value } {
    const hand = this.#hand;
    const field = place?.field;
    const passes = ORDERS[comparator];
    const readerIn = (mode: Mode): (() => Reading) =>
      place ? readerOf(hand, place, mode) : () => new Decimal(hand.stored.count);
    if (right.kind === 'name') {
      const holds = this.#places(right).map((other) => {
        const mode = modeFor(field, right, other.field);
        const theirs = readerOf(hand, other, mode);
        return this.#any(left, [readerIn(mode)], (value) =>
          this.#any(right, [theirs], (their) => passes(compareValues(value, their)))(),
        );
      });
      return { holds: combined(holds, true) };
    }
    const mode = modeFor(field, right);
    const constant = constantOf(this.text, right, field, mode);
    const holds = this.#any(left, [readerIn(mode)], (value) => passes(compareValues(value, constant)));
    if (place && (mode !== usualMode(place.field) || place.shift > 0)) return { holds };
    const mayHold = (rangeOf: RangeOf): boolean => {
      const range = rangeOf(field ?? 'record');
      return range === undefined || (range !== null && reaches(range, comparator, constant));
    };
    return { holds, mayHold, equals: comparator === '=' ? constant : undefined };
  }

  #comparison({ left, alternatives }: Of<'compare'>): Test {
    const places = isRecord(left) ? [undefined] : this.#places(left);
    const all = places.map((place) => ({
      isPresent: place && places.length > 1 ? this.#hand.presenceOf(place) : undefined,
      choices: alternatives.map((bounds) => bounds.map((bound) => this.#bound(left, place, bound))),
    }));
    const tests = all.map(({ isPresent, choices }) => {
      const holds = combined(
        choices.map((bounds) =>
          combined(
            bounds.map((bound) => bound.holds),
            false,
          ),
        ),
        true,
      );
      return { isPresent, holds };
    });
    const isAnyPresent = (): boolean => tests.some(({ isPresent }) => isPresent?.() ?? true);
    const ofAny = combined(
      tests.map(({ isPresent, holds }) => (isPresent ? () => isPresent() && holds() : holds)),
      true,
    );
    const choices = all.flatMap((each) => each.choices);
    const values = choices.flatMap(([only]) => only?.equals ?? []);
    return {
      holds: places.length > 1 ? () => (isAnyPresent() ? ofAny() : undefined) : ofAny,
      mayHold: (rangeOf) => choices.some((bounds) => bounds.every((bound) => bound.mayHold?.(rangeOf) ?? true)),
      valuesOf: (field) =>
        places.every((place) => place?.field === field) && values.length === choices.length ? values : undefined,
    };
  }

  #like({ left, pattern, inAnyCase }: Of<'like'>): Test {
    const fold = (text: string): string => (inAnyCase ? text.toUpperCase() : text);
    const wanted = fold(pattern);
    const readers = this.#places(left).map((place) => readerOf(this.#hand, place, 'text'));
    return { holds: this.#any(left, readers, (value) => isLike(fold(String(value)), wanted)) };
  }

  #stateTest(place: Place, state: Of<'is'>['state']): () => boolean {
    const { field } = place;
    const asNumber = state === 'NUMERIC' || isNumeric(field);
    const read = readerOf(this.#hand, place, asNumber ? 'number' : 'text');
    const date = field.date ? readerOf(this.#hand, place, 'date') : undefined;
    if (state === 'NUMERIC') return () => isValue(read());
    if (state === 'NULL') return () => isValue((date ?? read)());
    if (state === 'BLANK') return () => ['', BLANK].includes(read() as string);
    // A blank number stops a program as surely as a bad one.
    return () => [BLANK, INVALID].includes(read() as number) || date?.() === INVALID;
  }

  #state({ left, state }: Of<'is'>): Test {
    const hand = this.#hand;
    if (isRecord(left) && state === 'INVALID') {
      const shapes = new RecordShapes(hand.decoder);
      const tests = new WeakMap<object, (() => boolean)[]>();
      const holds = (): boolean => {
        if (hand.isBroken) return true;
        const shape = shapes.current();
        const own =
          tests.get(shape) ?? shape.map(({ field, at }) => this.#stateTest({ field, shift: at - field.offset }, state));
        tests.set(shape, own);
        return own.some((test) => test());
      };
      return { holds };
    }
    const tests = this.#places(left).map((place) => this.#stateTest(place, state));
    return { holds: () => tests.some((test) => test()) !== (state === 'NULL') };
  }

  #named(word: Word): Test {
    const hand = this.#hand;
    const { layout, page, record, options } = hand.decoder;
    const [, name = '', subscripts = ''] = /^(.*?)([([].*)?$/.exec(word.value) ?? [];
    if (word.kind === 'name' && /^(TRUE|FALSE)$/i.test(name)) return { holds: () => /^T/i.test(name) };
    const tests = [layout.root, ...layout.fields].flatMap((field) =>
      field.conditions
        .filter((each) => word.kind === 'name' && plainName(each.name) === plainName(name))
        .flatMap(({ values }) => {
          const passes = valueTest(field, page, values, options);
          const places = subscripts ? this.#places({ ...word, value: field.name + subscripts }) : occurrencesOf(field);
          return places.map((place) => {
            const isPresent = hand.presenceOf(place);
            return () => isPresent() && passes(record.buffer, hand.startOf(place));
          });
        }),
    );
    const views = tests.length > 0 ? [] : this.#places(word);
    if (views.some(({ field }) => !isView(field)))
      throw conditionFault(
        this.text,
        word,
        `${word.value} is neither a level 88 name nor a view`,
        'Compare it with a value.',
      );
    tests.push(...views.map((view) => hand.presenceOf(view)));
    return { holds: () => tests.some((test) => test()) };
  }
}
