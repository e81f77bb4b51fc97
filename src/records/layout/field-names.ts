/** Finds fields by name: in any case, with or without hyphens, and qualified as far as is needed. */
import { UserError } from '../../common/errors.js';
import { listOf, suggest } from '../../common/wording.js';
import { FILLER, type Field, pathOf } from './field.js';

/** EQUIPMENT-NUMBER, equipmentNumber and Equipment Number are one name. */
export function plainName(name: string): string {
  // A range, since \p{L} takes milliseconds to compile in every process that reads a copybook.
  return name.toUpperCase().replace(/[^A-Z\d\u00c0-\u1fff\u3040-\ud7ff]/g, '');
}

/** AMOUNT-DUE(2) is amount_due_2, and OLD.AMOUNT is old_amount. */
export const sqlName = (name: string): string =>
  name
    .toLowerCase()
    .replace(/\)$/, '')
    .replace(/[-(,. ]+/g, '_');

export interface FieldReference {
  /** The name, then the groups that qualify it, innermost first. */
  readonly names: readonly string[];
  /** From 1. */
  readonly subscripts: readonly number[];
}

/** Takes `A OF B`, `B.A`, `A(2)` and `B[2].A`. */
export function parseReference(text: string): FieldReference {
  const subscripts: number[] = [];
  const bare = text.replace(/[([] *(\d[\d, ]*)[)\]]/g, (_, list: string) => {
    subscripts.push(...(list.match(/\d+/g) ?? []).map(Number));
    return '';
  });
  const names = bare.split(/\s(?:OF|IN)\s/i).flatMap((part) => part.split('.').reverse());
  return { names: names.map((name) => name.trim()), subscripts };
}

/** How far the occurrence with these subscripts lies from the first. With none it is the first. */
export function shiftOf(field: Field, tables: readonly Field[], subscripts: readonly number[]): number {
  const fits = (subscript: number, index: number): boolean =>
    subscript >= 1 && subscript <= (tables[index]?.occurs?.max ?? 0);
  if (subscripts.length > 0 && (subscripts.length !== tables.length || !subscripts.every(fits))) {
    const ranges = tables.map(({ occurs }) => `1 to ${occurs?.max}`).join(', ');
    const message = `${field.name} takes ${ranges ? `the subscripts (${ranges})` : 'no subscript'}`;
    throw new UserError({ code: 'BAD_SUBSCRIPT', message });
  }
  return subscripts.reduce((sum, each, index) => sum + (each - 1) * (tables[index]?.length ?? 0), 0);
}

function isWithin(field: Field, groups: readonly string[]): boolean {
  let next = 0;
  for (let above = field.parent; above && next < groups.length; above = above.parent)
    if (plainName(above.name) === plainName(groups[next] as string)) next++;
  return next === groups.length;
}

/** The name with every named group above it: TOTALS.AMOUNT. */
export function fullName(field: Field): string {
  const names = pathOf(field).map(({ name }) => name);
  return names.filter((name) => name !== FILLER).join('.');
}

/** A field, and then the groups above it. */
function outward(field: Field): Field[] {
  const chain: Field[] = [];
  for (let each: Field | undefined = field; each; each = each.parent) chain.push(each);
  return chain;
}

/** Lists each field under each of its keys, in order. */
function listedBy<Key>(fields: readonly Field[], keysOf: (field: Field) => Iterable<Key>): Map<Key, Field[]> {
  const lists = new Map<Key, Field[]>();
  for (const field of fields)
    for (const key of keysOf(field)) {
      if (!lists.has(key)) lists.set(key, []);
      lists.get(key)?.push(field);
    }
  return lists;
}

export class FieldNames {
  readonly #byName = new Map<string, Field[]>();
  /** Made when first needed, so that thousands of fields of one name are not searched for each use of it. */
  readonly #byQualifier = new Map<string, Map<string, Field[]>>();
  readonly #byGroup = new Map<string, Map<Field, Field[]>>();

  constructor(fields: Iterable<Field>) {
    for (const field of fields) {
      this.add(field);
      if (field.called) this.add(field, field.called);
    }
  }

  add(field: Field, name = field.name): void {
    if (field.name === FILLER) return;
    if (this.#byQualifier.size > 0) this.#byQualifier.clear();
    if (this.#byGroup.size > 0) this.#byGroup.clear();
    const same = this.#byName.get(plainName(name));
    if (same) same.push(field);
    else this.#byName.set(plainName(name), [field]);
  }

  /** Every field that the names could mean. An exact spelling, and then a complete path, narrows the choice. */
  matching([name = '', ...groups]: readonly string[]): Field[] {
    const narrowed = (fields: Field[], keep: (field: Field) => boolean): Field[] =>
      fields.some(keep) ? fields.filter(keep) : fields;
    const found = this.#candidates(plainName(name), groups).filter((field) => isWithin(field, groups));
    const spelt = narrowed(found, (field) => field.name === name.toUpperCase());
    return narrowed(spelt, (field) => fullName(field).split('.').length === groups.length + 1);
  }

  /** Its name, or its full name where that could mean several fields. */
  distinct(field: Field): string {
    return this.matching([field.name]).length > 1 ? fullName(field) : field.name;
  }

  /** Those that COBOL knows by this name. Two descriptions of a record are compared by no other. */
  declared(name: string): Field[] {
    return this.matching([name]).filter((field) => plainName(field.name) === plainName(name));
  }

  /** Of the fields that the names could mean, the one that shares more groups with `from` than any other does. */
  nearest(names: readonly string[], from: Field): Field | undefined {
    const key = names.join(' ');
    const byGroup = this.#byGroup.get(key) ?? listedBy(this.matching(names), outward);
    this.#byGroup.set(key, byGroup);
    const closest = outward(from)
      .map((group) => byGroup.get(group))
      .find(Boolean);
    return closest?.length === 1 ? closest[0] : undefined;
  }

  /** The fields of this name that lie in the rarest of the groups. */
  #candidates(name: string, groups: readonly string[]): Field[] {
    const same = this.#byName.get(name) ?? [];
    if (same.length < 2 || groups.length === 0) return same;
    const qualifiers = (field: Field): Set<string> =>
      new Set(
        outward(field)
          .slice(1)
          .map((group) => plainName(group.name)),
      );
    const lists = this.#byQualifier.get(name) ?? listedBy(same, qualifiers);
    this.#byQualifier.set(name, lists);
    return groups.map((group) => lists.get(plainName(group)) ?? []).reduce((a, b) => (b.length < a.length ? b : a));
  }

  /** `where` names the layout in the error. Fields that are the same bytes read the same way count as one. */
  one(names: readonly string[], where: string): Field {
    const all = this.matching(names);
    // No qualifier could tell a field from a record of the same name, so the field is meant.
    const found = all.length > 1 ? all.filter(({ parent }) => parent) : all;
    const [first] = found;
    const shown = names.join(' OF ');
    if (!first)
      throw new UserError({
        code: 'UNKNOWN_FIELD',
        message: `${where} has no field ${shown}`,
        remedy: this.suggest(names),
      });
    const isSame = (field: Field): boolean =>
      (['offset', 'length', 'kind', 'picture'] as const).every((key) => field[key] === first[key]);
    if (found.every(isSame)) return first;
    throw new UserError({
      code: 'AMBIGUOUS_FIELD',
      message: `${where} has ${found.length} fields named ${shown}`,
      remedy: `Say which: ${listOf(found.slice(0, 8).map(fullName), 'or')}.`,
    });
  }

  suggest([name = '', ...groups]: readonly string[]): string {
    const same = groups.length > 0 ? this.#byName.get(plainName(name)) : undefined;
    if (same) return `Did you mean ${listOf(same.slice(0, 8).map(fullName), 'or')}?`;
    const known = [...this.#byName.values()].flatMap(([field]) =>
      field?.called ? [field.called, field.name] : (field?.name ?? []),
    );
    return suggest(name.replace(/[ _]/g, '-'), known);
  }
}
