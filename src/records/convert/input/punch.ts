/**
 * Builds a record from named values: a row of a CSV file, or a line of JSON Lines.
 *
 * Every value given must land in the record. One that belongs to another view, or lies past a table's count, is a fault.
 */
import { listOf } from '../../../common/wording.js';
import { type CodePage, codePage } from '../../codecs/code-pages.js';
import type { ValueCodec } from '../../codecs/codec.js';
import { valueCodec } from '../../codecs/field-codecs.js';
import { FieldError, FieldFault, type RecordPlace } from '../../codecs/field-error.js';
import { TextCodec } from '../../codecs/text.js';
import {
  type Area,
  areasOf,
  describeField,
  FILLER,
  type Field,
  fieldsUnder,
  isCharacters,
  isNumeric,
  pathOf,
  sharedShift,
  spanOf,
  subscripted,
} from '../../layout/field.js';
import type { Layout } from '../../layout/layout.js';
import { Counters, Varying } from '../../layout/varying.js';
import { areaOf, type Candidate, isView, type RuleTest, Views } from '../../layout/views.js';
import { initialBytesOf } from '../../record/typed-values.js';
import type { Slots } from '../csv/columns.js';
import type { FieldOptions } from '../options.js';
import { ValueFault } from './value-fault.js';

export interface PunchFault {
  /** Which value, if it is one that was given. */
  readonly index?: number;
  readonly code: string;
  readonly message: string;
  readonly remedy?: string;
}

/** Turns a value as typed into the field's text or plain decimal. May throw ValueFault. */
export type Spelling = (text: string, field: Field, index: number) => string;

/** What a marked field holds. No card can hold X'1A' otherwise, and no number or date starts with a question mark. */
const MARKS: Readonly<Record<string, (typed: string, length: number) => string>> = {
  FIELD_OVERFLOW: (typed, length) => `${typed.slice(0, length - 1)}\x1a`,
  BAD_NUMBER: (typed, length) => `?${typed}`.slice(0, length),
  BAD_DATE: (typed, length) => `?${typed}`.slice(0, length),
};

export interface PunchOptions extends FieldOptions {
  /** The slots are those of a header. JSON Lines adds to them as it meets new names. */
  readonly hasAllSlots?: boolean;
  /** A field that has no slot gets its `@default`, if it has one. */
  readonly usesDefaults?: boolean;
  /** Whether an empty value in this number is zero, whatever `blankNumbers` says. */
  readonly zeroes?: (field: Field, shift: number) => boolean;
}

/** One occurrence of a field, with all that is the same in every row. */
interface Target {
  readonly field: Field;
  readonly shift: number;
  readonly index: number | undefined;
  readonly codec: ValueCodec;
}

type Choice = Candidate & { readonly holds: RuleTest; readonly testsItself: boolean };

export class Punch {
  readonly page: CodePage;
  readonly views: Views;
  /** The faults of the last row. */
  faults: PunchFault[] = [];
  /** Those that `markBadCells` let pass. */
  marked: PunchFault[] = [];
  /** Fields that some record had and no slot gave. */
  readonly unslotted = new Set<Field>();
  /** Those that got their `@default` instead, with its bytes. */
  readonly defaulted = new Map<Field, Buffer>();
  /** How many empty numbers became zero. */
  zeroed = 0;

  readonly #layout: Layout;
  readonly #options: PunchOptions;
  readonly #slots: Slots;
  readonly #spell: Spelling;
  readonly #record: RecordPlace;
  readonly #counters: Counters;
  readonly #varying?: Varying;
  readonly #codecs = new Map<Field, ValueCodec>();
  /** For a layout whose records all have the same fields, which therefore needs no walk for each. */
  readonly #targets: readonly Target[] | undefined;
  readonly #areas = new Map<Field, Area[]>();
  readonly #choices = new Map<Field, Choice[]>();
  #values: readonly string[] = [];
  #used: boolean[] = [];
  #length = 0;

  constructor(layout: Layout, encoding: string, slots: Slots, spell: Spelling, options: PunchOptions) {
    this.page = codePage(encoding);
    this.views = new Views(layout, this.page, options);
    this.#layout = layout;
    this.#options = options;
    this.#slots = slots;
    this.#spell = spell;
    this.#record = { buffer: Buffer.alloc(layout.length), offset: 0, length: layout.length };
    this.#counters = new Counters(this.page, options);
    if (layout.root.varies && !options.fullTables)
      this.#varying = new Varying(layout.root, this.page, this.views, options);
    const isFlat = layout.fields.every((field) => !field.redefines && (field.kind !== 'group' || !slots.has(field)));
    this.#targets =
      options.hasAllSlots && isFlat && !layout.root.varies && !slots.has(layout.root)
        ? this.#targetsOf(layout.root, 0)
        : undefined;
  }

  #targetsOf(field: Field, shift: number): Target[] {
    const shifts = Array.from({ length: field.occurs?.max ?? 1 }, (_, entry) => shift + entry * field.length);
    if (field.kind === 'group')
      return shifts.flatMap((each) => field.children.flatMap((child) => this.#targetsOf(child, each)));
    return field.name === FILLER ? [] : shifts.map((each) => this.#target(field, each));
  }

  #target(field: Field, shift: number): Target {
    return { field, shift, index: this.#slots.get(field)?.get(shift), codec: this.#codec(field) };
  }

  /** The record, or undefined if there are `faults`. An empty string is no value. */
  record(values: readonly string[]): Buffer | undefined {
    const { buffer } = this.#record;
    this.#values = values;
    this.#used = new Array<boolean>(values.length).fill(false);
    if (this.faults.length > 0) this.faults = [];
    if (this.marked.length > 0) this.marked = [];
    this.#length = buffer.length;
    buffer.fill(this.page.space);
    if (this.#targets) for (const target of this.#targets) this.#put(target);
    else this.#item(this.#layout.root, 0);
    if (this.faults.length === 0) this.#findUnused();
    if (this.faults.length > 0) return undefined;
    return (
      this.#varying?.compact(this.#record) ??
      Buffer.from(this.#length === buffer.length ? buffer : buffer.subarray(0, this.#length))
    );
  }

  /** Views come last, since their rules may test a field that stands after them. */
  #item(field: Field, shift: number): void {
    const waiting: [Area, number][] = [];
    this.#plain(field, shift, waiting);
    for (const [area, at] of waiting) {
      const view = this.#choose(area, at);
      if (view) this.#item(view, at);
      if (view?.level === 1 && !this.#options.fullTables) this.#length = spanOf(view);
    }
  }

  #plain(field: Field, shift: number, waiting: [Area, number][]): void {
    const end = shift + this.#count(field, shift) * field.length;
    for (let each = shift; each < end; each += field.length) {
      if (field.kind !== 'group' || this.#valueOf(field, each)) {
        if (field.name !== FILLER) this.#put(this.#target(field, each));
      } else
        for (const area of this.#areasOf(field)) {
          if (area.length === 1) this.#plain(area[0], each, waiting);
          else waiting.push([area, each]);
        }
    }
  }

  #areasOf(group: Field): Area[] {
    const areas = this.#areas.get(group) ?? areasOf(group);
    this.#areas.set(group, areas);
    return areas;
  }

  #count(field: Field, shift: number): number {
    try {
      return field.occurs ? this.#counters.count(field, this.#record, shift) : 1;
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      const index = this.#slots.get(error.field)?.get(error.shift);
      const why = error.fault.code === 'BAD_COUNT' ? error.fault.why : `a count of ${field.name} is needed`;
      if (!this.faults.some((fault) => index !== undefined && fault.index === index))
        this.faults.push({ index, code: 'BAD_COUNT', message: `${error.field.name}: ${why}` });
      return 0;
    }
  }

  #valueOf(field: Field, shift: number): string | undefined {
    return this.#values[this.#slots.get(field)?.get(shift) ?? -1];
  }

  #put(target: Target): void {
    const { field, shift, index } = target;
    const at = field.offset + shift;
    if (index === undefined && this.#options.usesDefaults && field.initial !== undefined) {
      const bytes = this.defaulted.get(field) ?? initialBytesOf(field, this.page);
      this.defaulted.set(field, bytes);
      bytes.copy(this.#record.buffer, at);
      return;
    }
    if (index === undefined) this.unslotted.add(field);
    else this.#used[index] = true;
    const typed = index === undefined ? '' : (this.#values[index] ?? '');
    try {
      this.#write(target, at, typed);
    } catch (thrown) {
      if (!(thrown instanceof FieldFault || thrown instanceof ValueFault)) throw thrown;
      const picture = field.kind === 'group' ? '' : ` (${describeField(field)})`;
      const message = `${subscripted(field, shift)}${picture}: ${thrown.why}`;
      const remedy = thrown instanceof ValueFault ? thrown.remedy : undefined;
      const mark = this.#options.markBadCells && isCharacters(field) ? MARKS[thrown.code] : undefined;
      (mark ? this.marked : this.faults).push({ index, code: thrown.code, message, remedy });
      const shown = mark?.(typed.replace(/[^ -~]/g, '?'), field.length);
      if (shown) new TextCodec(field, this.page).write(this.#record.buffer, at, shown);
    }
  }

  #write({ field, index = 0, codec }: Target, at: number, typed: string): void {
    const { buffer } = this.#record;
    if (field.also.length > 0 && field.also.includes(typed) && isCharacters(field)) {
      new TextCodec(field, this.page).write(buffer, at, typed);
      return;
    }
    const spelt = typed === '' ? '' : this.#spell(typed, field, index);
    const text = spelt === '' ? this.#empty(field, at - field.offset) : spelt;
    if (text !== undefined) codec.write(buffer, at, text);
  }

  #codec(field: Field): ValueCodec {
    const codec = this.#codecs.get(field) ?? valueCodec(field, this.page, this.#options);
    this.#codecs.set(field, codec);
    return codec;
  }

  /** What an empty value is written as; undefined leaves the blanks. Blank and zero differ on a card. */
  #empty(field: Field, shift: number): string | undefined {
    const { blankNumbers, zeroes } = this.#options;
    if (!isNumeric(field)) return field.kind === 'national' ? '' : undefined;
    if (zeroes?.(field, shift)) return '0';
    if (blankNumbers === 'zero') {
      this.zeroed++;
      return '0';
    }
    if (blankNumbers === 'error') throw new ValueFault('BAD_NUMBER', 'a number is needed');
    if (isCharacters(field) || (blankNumbers === 'null' && field.kind === 'packed')) return undefined;
    throw new ValueFault(
      'BAD_NUMBER',
      'a number is needed, as this field cannot be blank',
      'Fill it in, or add --blank-numbers zero.',
    );
  }

  #choicesOf(area: Area): Choice[] {
    const isInside = (field: Field): boolean => pathOf(field).some((group) => area.includes(group));
    const choices =
      this.#choices.get(area[0]) ??
      this.views.candidates(area).map((candidate) => ({
        ...candidate,
        holds: this.views.test(candidate),
        testsItself: candidate.rule?.alternatives.flat().some(({ field }) => isInside(field)) ?? false,
      }));
    this.#choices.set(area[0], choices);
    return choices;
  }

  /** In one occurrence of its area. */
  #hasValues(view: Field, shift: number): boolean {
    return [view, ...fieldsUnder(view)].some((field) =>
      [...(this.#slots.get(field) ?? [])].some(
        ([own, index]) => this.#values[index] && sharedShift(field, own, view.parent as Field) === shift,
      ),
    );
  }

  #choose(area: Area, shift: number): Field | undefined {
    const choices = this.#choicesOf(area);
    // With nothing to say which view a record has, it has the one that it gives values for.
    if (!this.#options.views?.length && !choices[0]?.rule)
      return area.find((view) => this.#hasValues(view, shift)) ?? area[0];
    // Blanks can pass a rule such as NOT = 'D', so a view that tests its own fields must be given some.
    const isBlank = (): boolean => !area.some((view) => this.#hasValues(view, shift));
    const found = choices.find(
      (choice) =>
        (!choice.testsItself || this.#hasValues(choice.view, shift) || isBlank()) && this.#holds(choice, shift),
    );
    if (found) return found.view;
    const remedy = choices.map(({ view, rule }) => `${view.name} is for ${rule?.text}`).join('\n');
    this.faults.push({
      code: 'NO_VIEW',
      message: `no rule says which view of ${area[0].name} this record has`,
      remedy,
    });
    return undefined;
  }

  /** A rule on a field inside the area can be tested only by punching the view, which is then undone. */
  #holds({ view, holds, testsItself }: Choice, shift: number): boolean {
    const { buffer } = this.#record;
    if (!testsItself) return holds(buffer, 0, shift);
    const { faults, marked, zeroed } = this;
    const used = this.#used;
    const unslotted = [...this.unslotted];
    const defaulted = [...this.defaulted.keys()];
    this.faults = [];
    this.marked = [];
    this.#used = [];
    this.#item(view, shift);
    const result = holds(buffer, 0, shift);
    buffer.fill(this.page.space, view.offset + shift, view.offset + shift + spanOf(view));
    this.faults = faults;
    this.marked = marked;
    this.zeroed = zeroed;
    this.#used = used;
    for (const field of this.unslotted) if (!unslotted.includes(field)) this.unslotted.delete(field);
    for (const field of this.defaulted.keys()) if (!defaulted.includes(field)) this.defaulted.delete(field);
    return result;
  }

  #findUnused(): void {
    if (this.#values.every((value, index) => !value || this.#used[index])) return;
    const strays = new Map<number, string[]>();
    for (const [field, occurrences] of this.#slots)
      for (const [shift, index] of occurrences)
        if (this.#values[index] && !this.#used[index])
          strays.set(index, [...(strays.get(index) ?? [subscripted(field, shift)]), this.#whereOf(field)]);
    for (const [index, [name, ...places]] of strays)
      this.faults.push({
        index,
        code: 'NOT_IN_RECORD',
        message: `${name} has a value, but this record has no such field: it is ${listOf(places, 'or')}`,
      });
  }

  #whereOf(field: Field): string {
    const owner = pathOf(field).findLast((each) => each.occurs?.dependingOn ?? isView(each)) ?? field;
    if (owner.occurs?.dependingOn) return `past the count in ${owner.occurs.dependingOn.name}`;
    const rule = this.views.candidates(areaOf(owner)).find(({ view }) => view === owner)?.rule;
    return rule ? `in ${owner.name} (for ${rule.text})` : `in another view, ${owner.name}`;
  }
}
