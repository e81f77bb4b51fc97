/**
 * A layout as a table: its columns, and the rows that a record gives.
 *
 * A record is one row, with the columns that it has in CSV. A field that it lacks, by its type or a table's count, is
 * NULL. With a part, each place where the record has that group or table entry is a row.
 */
import { allRivals, csvColumns, type Slot } from '../../records/convert/csv/columns.js';
import type { Decoder } from '../../records/convert/decoder.js';
import {
  FILLER,
  type Field,
  isCharacters,
  isDay,
  pathOf,
  sharedShift,
  startsOf,
  tablesOver,
  uniqueNames,
} from '../../records/layout/field.js';
import { sqlName } from '../../records/layout/field-names.js';
import { valueTest } from '../../records/layout/value-tests.js';
import { areaOf } from '../../records/layout/views.js';
import {
  type ColumnType,
  commonType,
  dateReader,
  storedReader,
  storedTypeOf,
  type Value,
  type ValueReader,
} from './field-values.js';

export interface TableColumn {
  readonly name: string;
  readonly type: ColumnType;
  readonly isHidden?: boolean;
  /** `row` is the shift of the row's entry from the first. */
  read(row: number): Value;
}

interface Reading {
  typeOf(field: Field): ColumnType;
  readerOf(field: Field, type: ColumnType): ValueReader;
}

const COUNTER: ColumnType = { kind: 'number', whole: 18, places: 0 };
const isAllCharacters = (field: Field): boolean =>
  field.kind === 'group' ? field.children.every(isAllCharacters) : isCharacters(field);

export class RecordTable {
  readonly #decoder: Decoder;
  readonly #part: Field;
  readonly #entries: readonly number[];
  readonly #hasEntry: (shift: number) => boolean;

  constructor(decoder: Decoder, part?: string) {
    this.#decoder = decoder;
    const { layout } = decoder;
    this.#part = part === undefined ? layout.root : layout.names.one([part], `the layout ${layout.name}`);
    this.#entries = startsOf(this.#part).map((start) => start - this.#part.offset);
    this.#hasEntry = this.#presenceOf(this.#part);
  }

  /** The rows of the decoder's record. */
  rows(): readonly number[] {
    return this.#part.parent ? this.#entries.filter(this.#hasEntry) : this.#entries;
  }

  /**
   * The first is the record's number, since DuckDB reads the first column even to count. That, and whatever is not a
   * field, is there only for a query whose `words` name it, so that `select *` gives just the fields.
   */
  columns(words: ReadonlySet<string>): TableColumn[] {
    const decoder = this.#decoder;
    const stored: Reading = {
      typeOf: (field) => storedTypeOf(field, decoder),
      readerOf: (field, type) => storedReader(field, decoder, type),
    };
    const usual: Reading = {
      typeOf: (field) => (isDay(field) ? { kind: 'date' } : stored.typeOf(field)),
      readerOf: (field, type) => (isDay(field) ? dateReader(field, decoder) : stored.readerOf(field, type)),
    };
    const unique = uniqueNames();
    const named = this.#slots();
    const fields = named.map(({ name, slots }) => this.#column(unique(name), slots, usual));
    const taken = new Set(fields.map(({ name }) => name));
    const isWanted = (name: string): boolean => words.has(name) && !taken.has(name) && Boolean(taken.add(name));
    const extra = (name: string, slots: readonly Slot[], reading: Reading): TableColumn[] =>
      isWanted(name) ? [this.#column(name, slots, reading)] : [];
    const single = decoder.layout.fields.filter((field) => tablesOver(field).length === this.#sharedTables(field));
    const number = { name: unique('record_number'), type: COUNTER, read: () => String(decoder.record.record) };
    return [
      { ...number, isHidden: !isWanted(number.name) },
      ...this.#entryNumbers().map((column) => ({ ...column, name: unique(column.name) })),
      ...fields,
      ...named.flatMap(({ name, slots }) => {
        const { name: first = '', called } = slots[0]?.field ?? {};
        return called && name === sqlName(first) ? extra(sqlName(called), slots, usual) : [];
      }),
      ...(isWanted('record_type') ? [this.#recordType()] : []),
      ...named.flatMap(({ name, slots }) => extra(`${name}_stored`, slots, stored)),
      ...single.flatMap((field) => this.#conditionsOf(field, extra)),
      // Groups, and the views that no rule gives to any record.
      ...single
        .filter((field) => field.name !== FILLER && (field.kind !== 'group' || isAllCharacters(field)))
        .flatMap((field) => extra(sqlName(field.name), [{ field, shift: 0 }], usual)),
    ];
  }

  #sharedTables(field: Field): number {
    return tablesOver(field).filter((table) => pathOf(this.#part).includes(table)).length;
  }

  /** The fields of the part's own tables stand once, without those subscripts. */
  #slots(): { name: string; slots: Slot[] }[] {
    const part = this.#part;
    const { layout, views } = this.#decoder;
    return csvColumns(layout, (area) => views.possible(area)).flatMap(({ name, slots: all }) => {
      const slots = all.filter(
        ({ field, shift }) => sharedShift(field, shift, part) === 0 && !allRivals([field, part]),
      );
      const [, base = name, subscripts] = /^(.*)\((.*)\)$/.exec(name) ?? [];
      const kept = slots[0] && subscripts?.split(',').slice(this.#sharedTables(slots[0].field));
      return slots.length > 0 ? { name: [sqlName(base), ...(kept ?? [])].join('_'), slots } : [];
    });
  }

  #column(name: string, slots: readonly Slot[], { typeOf, readerOf }: Reading): TableColumn {
    const { record } = this.#decoder;
    const type = commonType(slots.map(({ field }) => typeOf(field)));
    let places: { field: Field; shift: number; isThere(shift: number): boolean; read: ValueReader }[] | undefined;
    return {
      name,
      type,
      read: (row) => {
        places ??= slots.map((slot) => ({
          ...slot,
          isThere: this.#presenceOf(slot.field),
          read: readerOf(slot.field, type),
        }));
        for (const { field, shift: own, isThere, read } of places) {
          const shift = own + sharedShift(this.#part, row, field);
          if (isThere(shift)) return read(record.offset + field.offset + shift);
        }
        return null;
      },
    };
  }

  /** Whether the record has an item, at its shift. A view that no rule speaks of is in every record. */
  #presenceOf(item: Field): (shift: number) => boolean {
    const decoder = this.#decoder;
    const tests = pathOf(item).flatMap((field) => {
      const area = areaOf(field);
      const candidates = decoder.views.candidates(area);
      const isRuled = candidates.some(({ rule }) => rule) && candidates.some(({ view }) => view === field);
      const outside = (shift: number): number => sharedShift(item, shift, field.parent as Field);
      const base = (shift: number): number => decoder.record.offset + outside(shift);
      const isCounted = (shift: number): boolean =>
        (sharedShift(item, shift, field) - outside(shift)) / field.length < decoder.countOf(field, base(shift));
      return [
        ...(isRuled && area.length > 1 ? [(shift: number) => decoder.viewOf(area, base(shift)) === field] : []),
        ...(field.occurs?.dependingOn ? [isCounted] : []),
      ];
    });
    return tests.length === 0 ? () => true : (shift) => tests.every((test) => test(shift));
  }

  #entryNumbers(): TableColumn[] {
    const part = this.#part;
    return tablesOver(part).map((table) => ({
      name: `${sqlName(table.name)}_entry`,
      type: COUNTER,
      read: (row) =>
        String((sharedShift(part, row, table) - sharedShift(part, row, table.parent as Field)) / table.length + 1),
    }));
  }

  /** The name of the record's view of the first area that has rules. */
  #recordType(): TableColumn {
    const decoder = this.#decoder;
    const ruled = decoder.layout.fields.find(
      (field) => tablesOver(field).length === 0 && decoder.views.candidates(areaOf(field)).some(({ rule }) => rule),
    );
    const area = ruled && areaOf(ruled);
    const read = (): string => (area ? decoder.viewOf(area, decoder.record.offset) : decoder.layout.root).name;
    return { name: 'record_type', type: { kind: 'text' }, read };
  }

  #conditionsOf(field: Field, extra: (name: string, slots: Slot[], reading: Reading) => TableColumn[]): TableColumn[] {
    const { page, record, options } = this.#decoder;
    return field.conditions.flatMap(({ name, values }) =>
      extra(sqlName(name), [{ field, shift: 0 }], {
        typeOf: () => ({ kind: 'flag' }),
        readerOf: () => {
          const holds = valueTest(field, page, values, options);
          const read = storedReader(field, this.#decoder);
          return (at) => (read(at) === null ? null : holds(record.buffer, at));
        },
      }),
    );
  }
}
