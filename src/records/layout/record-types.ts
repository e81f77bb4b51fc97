/** Writes the TypeScript types of records, so that a misspelt field fails the type check. */

import { type Member, membersOf, secondNamesOf, valueTypeOf } from '../record/record-members.js';
import { columnsOf, describeField, type Field } from './field.js';
import type { Layout } from './layout.js';
import type { Layouts } from './layouts.js';

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function keyOf(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : JSON.stringify(name);
}

function memberLines({ property, field, condition }: Member, group: Field, layout: Layout): string[] {
  const isTable = field.occurs !== undefined && field !== group;
  const facts = [field.name, describeField(field), columnsOf(field), field.date && `a date as ${field.date}`];
  const about = condition ? `${condition.name}, a condition of ${field.name}` : facts.filter(Boolean).join(', ');
  // A picture such as **/99 would end the comment.
  const comment = `/** ${about.replaceAll('*/', '*\\/')} */`;
  const table = isTable ? '[]' : '';
  if (condition) return [comment, `${keyOf(property)}: boolean${table};`];
  if (field.kind !== 'group') return [comment, `${keyOf(property)}: ${valueTypeOf(field)}${table};`];
  return [comment, `${keyOf(property)}: {`, ...groupLines(field, layout), `}${table};`];
}

function groupLines(group: Field, layout: Layout): string[] {
  const members = [...membersOf(group, layout), ...secondNamesOf(group, layout)];
  return indented(members.flatMap((member) => memberLines(member, group, layout)));
}

/** A declaration file that adds each layout to the package's `Layouts` interface. */
export function recordTypesText(layouts: Pick<Layouts, 'names' | 'get'>): string {
  const entries = layouts.names().flatMap((name) => {
    const layout = layouts.get(name);
    return [`${JSON.stringify(name)}: {`, ...groupLines(layout.root, layout), '};'];
  });
  return [
    '// Written by `jobstream layout types` from the copybooks. Run it again after changing one.',
    "import type { Decimal } from 'jobstream';",
    '',
    "declare module 'jobstream' {",
    ...indented(['interface Layouts {', ...indented(entries), '}']),
    '}',
    '',
  ].join('\n');
}
