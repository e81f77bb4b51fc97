/** Reads JSON Lines in the shape that `convert` writes. A JSON number is taken by its text, never through a JS number. */
import { listOf, suggest } from '../../../common/wording.js';
import type { RecordCursor } from '../../files/cursor.js';
import { type Field, isNumeric, sharedShift } from '../../layout/field.js';
import { plainName } from '../../layout/field-names.js';
import { isPlainDecimal, quoted } from '../../record/units.js';
import { withoutExponent } from '../csv/cell-numbers.js';
import { addSlot, type Slots } from '../csv/columns.js';
import { jsonKeys } from '../json-members.js';
import type { FieldOptions } from '../options.js';
import { Punch } from './punch.js';
import { type NamedValuesShape, PunchedRecords } from './punched-records.js';
import { ValueFault } from './value-fault.js';

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*("\s*:|"|\\?$)|-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?/g;

const refuse = (why: string, remedy?: string): never => {
  throw new ValueFault('BAD_JSON', why, remedy);
};

function spell(text: string, field: Field): string {
  if (!isNumeric(field)) return text;
  const plain = withoutExponent(text);
  if (isPlainDecimal(plain)) return plain;
  throw new ValueFault('BAD_NUMBER', `${quoted(text)} is not a number`);
}

/** Lays one line's values out by slot. */
class Flattener {
  readonly slots: Slots = new Map();
  readonly #members = new Map<Field, Map<string, Field>>();
  #slotCount = 0;
  #values: string[] = [];
  #keys = 0;
  /** Each table given, for checking against its counter. */
  #tables: { table: Field; length: number; shift: number }[] = [];

  valuesOf(line: string, root: Field): string[] {
    this.#values = [];
    this.#keys = 0;
    this.#tables = [];
    const exact = line.replace(STRING_OR_NUMBER, (text, ending?: string) => {
      if (ending?.endsWith(':')) this.#keys++;
      return ending === undefined ? `"${text}"` : text;
    });
    let parsed: unknown;
    try {
      parsed = JSON.parse(exact);
    } catch {
      refuse('the line is not JSON', 'JSON Lines has one whole object on each line.');
    }
    this.#object(parsed, root, 0);
    if (this.#keys > 0) refuse('a key is given twice in one object');
    return this.#values;
  }

  #membersOf(group: Field): Map<string, Field> {
    let members = this.#members.get(group);
    if (!members) {
      const keys = [...jsonKeys(group)];
      members = new Map([
        ...keys.map(([field, key]) => [plainName(key), field] as const),
        ...keys.map(([field, key]) => [key, field] as const),
      ]);
      this.#members.set(group, members);
    }
    return members;
  }

  #object(value: unknown, group: Field, shift: number): void {
    if (typeof value !== 'object' || value === null || Array.isArray(value))
      refuse(`${group.parent ? group.name : 'a record'} must be an object`);
    const members = this.#membersOf(group);
    for (const [key, member] of Object.entries(value as object)) {
      const field = members.get(key) ?? members.get(plainName(key));
      if (!field)
        throw new ValueFault(
          'UNKNOWN_FIELD',
          `there is no field ${key.slice(0, 80)} here`,
          suggest(key, jsonKeys(group).values()),
        );
      this.#keys--;
      if (field.occurs) this.#table(member, field, shift);
      else this.#item(member, field, shift);
    }
  }

  #table(value: unknown, table: Field, shift: number): void {
    const { min = 0, max = 0 } = table.occurs ?? {};
    if (!Array.isArray(value) || value.length < min || value.length > max)
      refuse(`${table.name} must be an array of ${min === max ? max : `${min} to ${max}`}`);
    const entries = value as unknown[];
    for (const [index, entry] of entries.entries()) this.#item(entry, table, shift + index * table.length);
    if (table.occurs?.dependingOn) this.#tables.push({ table, length: entries.length, shift });
  }

  #item(value: unknown, field: Field, shift: number): void {
    if (field.kind === 'group') {
      this.#object(value, field, shift);
      return;
    }
    if (typeof value !== 'string' && value !== null)
      refuse(`${field.name} must be ${isNumeric(field) ? 'a number' : 'text'}`);
    const index = this.slots.get(field)?.get(shift) ?? this.#slotCount++;
    addSlot(this.slots, field, shift, index);
    if (this.#values[index] !== undefined) refuse(`${field.name} is given twice`);
    this.#values[index] = (value as string | null) ?? '';
  }

  /** An array shorter than its count would otherwise be made up with blanks. */
  checkCounts(): void {
    for (const { table, length, shift } of this.#tables) {
      const counter = table.occurs?.dependingOn as Field;
      const given = this.#values[this.slots.get(counter)?.get(sharedShift(table, shift, counter)) ?? -1];
      if (given && Number(given) !== length)
        throw new ValueFault(
          'BAD_COUNT',
          `${counter.name} is ${given.slice(0, 40)}, but ${table.name} has ${length} entries`,
        );
    }
  }
}

export function* jsonRecords(
  lines: Iterable<string>,
  shape: NamedValuesShape,
  options: FieldOptions,
): Generator<RecordCursor> {
  const { file, layout, format, notes } = shape;
  const flattener = new Flattener();

  const punch = new Punch(layout, format.encoding, flattener.slots, spell, options);
  const records = new PunchedRecords(punch, format, shape.aside);
  let line = 0;
  for (const text of lines) {
    const at = { file, line: ++line };
    if (text.trim() === '') continue;
    try {
      const values = flattener.valuesOf(text, layout.root);
      flattener.checkCounts();
      records.add(
        values,
        () => at,
        () => text,
      );
    } catch (thrown) {
      if (!(thrown instanceof ValueFault)) throw thrown;
      records.refuse(text, [[{ code: thrown.code, at, message: thrown.why, remedy: thrown.remedy }]]);
    }
    if (records.isFull) yield records.take();
  }
  const absent = [...punch.unslotted].map(({ name }) => name);
  if (absent.length > 0)
    notes.push(`Some lines give no ${listOf(absent.slice(0, 8), 'or')}${absent.length > 8 ? ', among others' : ''}.`);
  yield records.finish(notes);
}
