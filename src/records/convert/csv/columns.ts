/** The CSV columns of a layout: one for each occurrence of each field, shared by same-named fields of rival views. */
import { UserError } from '../../../common/errors.js';
import { groupedBy } from '../../../common/objects.js';
import { type Area, areasOf, type Field, isNamed, pathOf, subscripted, uniqueNames } from '../../layout/field.js';
import { fullName } from '../../layout/field-names.js';
import { type Layout, leavesOf } from '../../layout/layout.js';

export interface Slot {
  readonly field: Field;
  readonly shift: number;
}

export interface Column {
  readonly name: string;
  readonly slots: Slot[];
}

/** A record's worth of one-byte fields, which is already twice what a spreadsheet can open. */
export const MOST_COLUMNS = 32_760;

/** Whether no record can have both. */
function areRivals(one: Field, other: Field): boolean {
  const path = pathOf(one);
  const otherPath = pathOf(other);
  const fork = path.findIndex((field, depth) => field !== otherPath[depth]);
  const a = path[fork];
  const b = otherPath[fork];
  return a !== undefined && b !== undefined && (a.redefines ?? a) === (b.redefines ?? b);
}

const MOST_RIVALS = 200;

export function allRivals(fields: readonly Field[]): boolean {
  return (
    fields.length <= MOST_RIVALS &&
    fields.every((one, index) => fields.slice(0, index).every((other) => areRivals(one, other)))
  );
}

/** Names are settled among all the layout's fields, so that a column keeps its name whichever views are chosen. */
function columnNames(layout: Layout): Map<Field, string> {
  const byName = groupedBy(leavesOf(layout), ({ name }) => name);
  const unique = uniqueNames();
  const entries = [...byName].flatMap(([name, fields]) => {
    const shared = allRivals(fields) ? unique(name) : undefined;
    return fields.map((field) => [field, shared ?? unique(fullName(field))] as const);
  });
  return new Map(entries);
}

/** `viewsOf` gives the views of an area that are to have columns. */
export function csvColumns(layout: Layout, viewsOf: (area: Area) => readonly Field[]): Column[] {
  const names = columnNames(layout);
  const columns = new Map<string, Column>();
  let slots = 0;
  const add = (field: Field, shift: number): void => {
    const name = subscripted(field, shift, names.get(field));
    if (!columns.has(name)) columns.set(name, { name, slots: [] });
    columns.get(name)?.slots.push({ field, shift });
    if (++slots <= MOST_COLUMNS) return;
    const message = `the layout ${layout.name} needs more than ${MOST_COLUMNS} CSV columns`;
    throw new UserError({ code: 'LIMIT', message, remedy: 'Use JSON Lines.' });
  };
  const addGroup = (group: Field, shift: number): void => {
    for (const field of areasOf(group).flatMap(viewsOf).filter(isNamed))
      for (let index = 0; index < (field.occurs?.max ?? 1); index++)
        (field.kind === 'group' ? addGroup : add)(field, shift + index * field.length);
  };
  addGroup(layout.root, 0);
  return [...columns.values()];
}

/** For each field, and each occurrence by its shift, which of a row's values is its own. */
export type Slots = Map<Field, Map<number, number>>;

export function addSlot(slots: Slots, field: Field, shift: number, index: number): void {
  slots.set(field, (slots.get(field) ?? new Map<number, number>()).set(shift, index));
}
