/** Translates the parts of a table's definition. */
import type { Alteration, ColumnDefinition, Constraint, Expression } from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import { isInteger, isMoment, isText, storedAs, type Type } from '../types.js';
import { ChangeTranslator, columnsNamed, nameList } from './changes.js';
import { NO_SCOPE, relationOf, typeOfColumn } from './relations.js';
import type { Column, Table } from './setting.js';
import { quoted } from './values.js';

/** A table that need not exist yet. */
export type Outline = Pick<Table, 'name' | 'columns'>;

export const describeColumn = ({ name, type, notNull, initial, identity }: ColumnDefinition): Column => ({
  name,
  type,
  shown: storedAs(type),
  nullable: !notNull,
  hasDefault: initial !== undefined,
  isIdentity: identity !== undefined,
});

/** What WITH DEFAULT means when it gives no value. */
function usualValue(type: Type): Expression {
  if (isMoment(type)) return { kind: 'register', name: type.kind.toUpperCase() };
  return isText(type) ? { kind: 'string', text: '' } : { kind: 'number', text: '0' };
}

export class DefinitionTranslator extends ChangeTranslator {
  /** A default cannot hold a subquery. */
  protected override readonly now = 'db2_now()';

  columnDefinition(definition: ColumnDefinition): string {
    const { name, type, notNull, initial, identity } = definition;
    const start = `${quoted(name)} ${storedAs(type)}${notNull ? ' not null' : ''}`;
    if (!identity) return initial ? `${start} default ${this.initial(describeColumn(definition), initial)}` : start;
    // PostgreSQL's identities are integers, so a decimal one is a bigint.
    const holder = isInteger(type) ? start : `${quoted(name)} bigint not null`;
    return `${holder} generated ${identity.always ? 'always' : 'by default'} as identity${identity.options && ` (${identity.options})`}`;
  }

  constraint(table: Outline, constraint: Constraint): string {
    const named = constraint.name ? `constraint ${this.constraintName(table, constraint)} ` : '';
    if (constraint.kind === 'check')
      return `${named}check (${this.condition(constraint.condition, { relations: [relationOf(table)] })})`;
    const columns = columnsNamed(table, constraint.columns, -205);
    const start = `${named}${constraint.kind} (${nameList(columns)})`;
    if (constraint.kind === 'foreign key') {
      const { parent, parentColumns, onDelete } = constraint;
      const key = parentColumns ? ` (${nameList(parentColumns.map((name) => ({ name })))})` : '';
      return `${start} references ${this.setting.nameOf(parent)}${key} on delete ${onDelete}`;
    }
    const nullable = columns.find((column) => column.nullable);
    if (nullable) throw new SqlError(-542, nullable.name);
    return start;
  }

  /** A key's constraint is also an index here, whose name must be the only such in its schema. */
  private constraintName({ name: table }: Outline, { kind, name = '' }: Pick<Constraint, 'kind' | 'name'>): string {
    return quoted(kind === 'check' || kind === 'foreign key' ? name : `${table.name}$${name}`);
  }

  /** The clause of ALTER TABLE. */
  alteration(table: Table, change: Exclude<Alteration, { kind: 'guard' | 'drop constraint' }>): string {
    if (change.kind === 'add column') return `add ${this.columnDefinition(change.column)}`;
    if (change.kind === 'add constraint') return `add ${this.constraint(table, change.constraint)}`;
    const [column] = columnsNamed(table, [change.column], -205) as [Column];
    const name = quoted(column.name);
    if (change.kind === 'drop column') return `drop ${name}`;
    if (change.kind === 'rename column') return `rename ${name} to ${quoted(change.to)}`;
    if (change.kind === 'restart') return `alter ${name} ${change.options}`;
    if (change.kind === 'default') return `alter ${name} set default ${this.initial(column, change.initial)}`;
    const now = this.value({ kind: 'column', name: column.name }, { relations: [relationOf(table)] });
    return `alter ${name} type ${storedAs(change.type)} using ${this.stored(now, { ...column, type: change.type })}`;
  }

  private initial(column: Column, given: Expression): string {
    if (given.kind === 'register' && /^(USER|SQLID)$/.test(given.name))
      return `coalesce(nullif(current_setting('jobstream.${given.name.toLowerCase()}', true), ''), upper(current_user))`;
    return this.stored(
      this.value(given.kind === 'default' ? usualValue(typeOfColumn(column)) : given, NO_SCOPE),
      column,
    );
  }
}
