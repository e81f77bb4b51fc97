/** What a migration does to each field, for people to check. */
import { columnsOf, describeField, type Field, isNumeric, pathOf } from '../../records/layout/field.js';
import { leavesOf } from '../../records/layout/layout.js';
import type { Migration } from '../../records/migrate/migration.js';

export interface FieldFate {
  readonly field: string;
  readonly fate: 'new' | 'renamed' | 'changed' | 'moved' | 'dropped';
  readonly detail: string;
}

const timesOf = (field: Field): string =>
  pathOf(field)
    .flatMap(({ occurs }) => (occurs ? ` OCCURS ${occurs.max}` : []))
    .join('');
const formOf = (field: Field): string =>
  `${describeField(field) || 'a group'}${field.date ? ` as ${field.date}` : ''}${timesOf(field)}`;

/** The fields that stay as they are have none. */
export function fatesOfFields(
  { was, pairs, added, dropped }: Migration,
  defaults: (field: Field) => string | undefined,
): FieldFate[] {
  const kept = [...pairs].flatMap(([old, heir]): FieldFate | [] => {
    const details = {
      renamed: old.name !== heir.name && `was ${old.name}`,
      changed: formOf(old) !== formOf(heir) && `${formOf(old)} to ${formOf(heir)}`,
      moved: old.offset !== heir.offset && `${columnsOf(old)} to ${columnsOf(heir)}`,
    };
    const fate = (['renamed', 'changed', 'moved'] as const).find((each) => details[each]);
    return fate ? { field: heir.name, fate, detail: Object.values(details).filter(Boolean).join('; ') } : [];
  });
  const heirs = new Set(pairs.values());
  const fresh = added
    .filter((field) => !pathOf(field).some((group) => heirs.has(group)))
    .map((field) => ({
      field: field.name,
      fate: 'new' as const,
      detail: `${formOf(field)}, ${defaults(field) || (isNumeric(field) ? 'zero' : 'blank')}`,
    }));
  const gone = leavesOf(was)
    .filter((field) => !pathOf(field).some((each) => pairs.has(each)))
    .map((field) => ({
      field: field.name,
      fate: 'dropped' as const,
      detail: pathOf(field).some((each) => dropped.has(each)) ? 'with its values' : 'no value is lost',
    }));
  return [...fresh, ...kept, ...gone];
}
