/** Carries out CREATE, ALTER, RENAME and DROP. */
import { DEFAULT_ENCODING } from '../../../records/files/format.js';
import {
  type ColumnDefinition,
  type Definition,
  type Name,
  type Storage,
  showName,
  type TableDefinition,
} from '../language/syntax.js';
import { SqlError } from '../sqlcodes.js';
import { columnsNamed, nameList } from '../translation/changes.js';
import { DefinitionTranslator, describeColumn } from '../translation/definitions.js';
import { typeOfColumn } from '../translation/relations.js';
import type { Setting, Table } from '../translation/setting.js';
import { otherCase, quoted } from '../translation/values.js';
import type { Dictionary, Facts } from './dictionary.js';
import { dropTwins, indexesOf, mendTwins } from './indexes.js';
import type { Transaction } from './transaction.js';

type Of<Kind extends Definition['kind']> = Extract<Definition, { kind: Kind }>;

/** The database of a table space that names none. */
export const USUAL_DATABASE = 'DSNDB04';

export class Definer {
  private readonly translator: DefinitionTranslator;

  constructor(
    private readonly transaction: Transaction,
    private readonly dictionary: Dictionary,
    private readonly setting: Setting,
    private readonly qualified: (name: Name) => Required<Name>,
  ) {
    this.translator = new DefinitionTranslator(setting);
  }

  async define(definition: Definition): Promise<void> {
    const name = this.qualified(definition.name);
    const sql = this.dictionary.sqlOf(name);
    if (/^create (table|view|sequence)$/.test(definition.kind)) await this.makeRoomFor(name);
    switch (definition.kind) {
      case 'create table':
        return this.createTable(name, definition);
      case 'create view': {
        const { sql: query, columns } = this.translator.view(definition.query);
        const names = definition.columns ?? columns.flatMap((each) => each.name ?? []);
        if (names.length !== columns.length) throw new SqlError(-158, name.name);
        await this.run(`create view ${sql} (${names.map(quoted).join(', ')}) as ${query} ${definition.check}`);
        const notNull = names.filter(
          (_, index) => !columns[index]?.nullable && columns[index]?.origin !== 'arithmetic',
        );
        return this.note('TABLE', name, { notNull, isUnicode: this.setting.order() === DEFAULT_ENCODING });
      }
      case 'create index':
        return this.createIndex(name, definition);
      case 'create sequence':
      case 'alter sequence':
        return this.run(`${definition.kind} ${sql} ${definition.options}`);
      case 'create alias':
        if (await this.dictionary.table(name)) throw new SqlError(-601, showName(name));
        return this.create('ALIAS', showName(name), { table: this.qualified(definition.table) });
      case 'create storage': {
        const { object, storage } = definition;
        const database = object === 'TABLESPACE' ? (storage.space ?? USUAL_DATABASE) : undefined;
        const isUnicode = await this.isUnicode({ database, isUnicode: storage.isUnicode });
        return this.create(object, showName({ qualifier: database, name: name.name }), { database, isUnicode });
      }
      case 'alter table':
        return this.alter(this.setting.table(definition.name), definition);
      case 'rename':
        return this.rename(this.setting.table(definition.name), definition.to);
      case 'drop':
        return this.drop(name, definition);
    }
  }

  private async run(text: string): Promise<void> {
    await this.transaction.run(text, [], { kind: 'definition' });
    this.transaction.redefined();
  }

  private async note(kind: string, name: Required<Name>, facts: Facts): Promise<void> {
    if (name.qualifier !== 'SESSION') await this.dictionary.note(kind, showName(name), facts);
    this.transaction.redefined();
  }

  private async create(kind: string, name: string, facts: Facts): Promise<void> {
    if (await this.dictionary.facts(kind, name)) throw new SqlError(-601, name);
    await this.dictionary.note(kind, name, facts);
  }

  private async makeRoomFor(name: Required<Name>): Promise<void> {
    const schema = this.dictionary.schemaOf(name.qualifier);
    if (await this.dictionary.facts('ALIAS', showName(name))) throw new SqlError(-601, showName(name));
    const [found] = (await this.transaction.run('select to_regnamespace($1)', [schema])).row(0);
    if (!found && name.qualifier !== 'SESSION') await this.run(`create schema ${schema}`);
  }

  private async isUnicode({ isUnicode, database, space }: Storage): Promise<boolean | undefined> {
    const ofSpace = space && (await this.dictionary.facts('TABLESPACE', `${database}.${space}`));
    return isUnicode ?? (ofSpace || (await this.dictionary.facts('DATABASE', database ?? '')))?.isUnicode;
  }

  private async mend(name: Required<Name>): Promise<void> {
    const table = (await this.dictionary.table(name)) as Table;
    await mendTwins(this.transaction, table, table.isUnicode ? DEFAULT_ENCODING : this.setting.page);
  }

  private columnsOf({ like, columns }: TableDefinition): readonly ColumnDefinition[] {
    if (!like || 'name' in like) return columns;
    return this.translator.query(like).columns.map(({ name, type, nullable }) => {
      if (name === undefined) throw new SqlError(-158, 'a column has no name');
      return { name, type, notNull: !nullable };
    });
  }

  private async createTable(name: Required<Name>, definition: TableDefinition): Promise<void> {
    const { like, constraints, storage } = definition;
    const model = like && 'name' in like ? this.setting.table(like) : undefined;
    const columns = model?.isView
      ? model.columns.map((each) => ({ name: each.name, type: typeOfColumn(each), notNull: !each.nullable }))
      : this.columnsOf(definition);
    const outline = { name, columns: columns.map(describeColumn) };
    const parts = [
      ...(model?.isView === false ? [`like ${model.sql} including defaults`] : []),
      ...columns.map((each) => this.translator.columnDefinition(each)),
      ...constraints.map((each) => this.translator.constraint(outline, each)),
    ];
    await this.run(`create table ${this.dictionary.sqlOf(name)} (${parts.join(', ')})`);
    const { space, isGuarded, database = space && USUAL_DATABASE } = storage;
    await this.note('TABLE', name, {
      table: name,
      database,
      space,
      isGuarded,
      isUnicode: await this.isUnicode({ ...storage, database }),
    });
    await this.mend(name);
  }

  /** PostgreSQL keeps an index among the tables of its table's schema, where Db2 has a name space for indexes. */
  private indexSql(name: Required<Name>, table: Required<Name>): string {
    return quoted(name.qualifier === table.qualifier ? `${name.name}$` : `${name.name}$${name.qualifier}`);
  }

  private async createIndex(
    name: Required<Name>,
    { table: written, columns, unique }: Of<'create index'>,
  ): Promise<void> {
    const table = this.setting.table(written);
    const key = nameList(
      columnsNamed(
        table,
        columns.map((each) => each.name),
        -205,
      ),
    );
    if (await this.indexFacts(name)) throw new SqlError(-601, showName(name));
    await this.note('INDEX', name, { table: table.name });
    // Db2 wants an index for each key, and PostgreSQL has made one already.
    const isForKey = (await indexesOf(this.transaction, table)).some(
      (each) => each.isUnique && !each.sql.endsWith('$"') && nameList(each.columns) === key,
    );
    if (isForKey && !columns.some(({ descending }) => descending)) return;
    const keys = columns.map((each) => `${quoted(each.name)}${each.descending ? ' desc' : ''}`);
    const kind = unique === 'no' ? 'index' : 'unique index';
    await this.run(
      `create ${kind} ${this.indexSql(name, table.name)} on ${table.sql} (${keys.join(', ')})${unique === 'yes' ? ' nulls not distinct' : ''}`,
    );
    await this.mend(table.name);
  }

  /** One whose table has gone is no longer there. */
  private async indexFacts(name: Required<Name>): Promise<Table | undefined> {
    const { table } = (await this.dictionary.facts('INDEX', showName(name))) ?? {};
    return table && this.dictionary.table(table);
  }

  private async alter({ name, sql }: Table, { alterations }: Of<'alter table'>): Promise<void> {
    for (const change of alterations) {
      const table = (await this.dictionary.table(name)) as Table;
      if (change.kind === 'retype' || change.kind === 'drop column') await dropTwins(this.transaction, table);
      if (change.kind === 'guard')
        await this.note('TABLE', name, {
          ...(await this.dictionary.facts('TABLE', showName(name))),
          isGuarded: change.isGuarded,
        });
      else if (change.kind !== 'drop constraint')
        await this.run(`alter table ${sql} ${this.translator.alteration(table, change)}`);
      else {
        const names = [change.name, `${name.name}$${change.name}`].map((each) => otherCase(each ?? ''));
        const found = await this.transaction.run(
          `select conname from pg_constraint where conrelid = $1::regclass and (conname in ($2, $3) or $2 = '' and contype = 'p')`,
          [sql, ...names],
        );
        if (found.length === 0) throw new SqlError(-204, change.name ?? 'PRIMARY KEY');
        await this.run(`alter table ${sql} drop constraint ${quoted(otherCase(found.row(0)[0] ?? ''))} cascade`);
      }
    }
    await this.mend(name);
  }

  private async rename({ name, sql }: Table, to: string): Promise<void> {
    const renamed = { ...name, name: to };
    await this.run(`alter table ${sql} rename to ${quoted(to)}`);
    await this.note('TABLE', renamed, { ...(await this.dictionary.facts('TABLE', showName(name))), table: renamed });
    await this.dictionary.forget('TABLE', showName(name));
    for (const [index] of await this.dictionary.having('INDEX', { table: name }))
      await this.dictionary.note('INDEX', index, { table: renamed });
    await this.mend(renamed);
  }

  private async dropTable({ name, sql, isView }: Table): Promise<void> {
    if ((await this.dictionary.facts('TABLE', showName(name)))?.isGuarded) throw new SqlError(-672, showName(name));
    await this.run(`drop ${isView ? 'view' : 'table'} ${sql} cascade`);
    await this.dictionary.forget('TABLE', showName(name));
    for (const [index] of await this.dictionary.having('INDEX', { table: name }))
      await this.dictionary.forget('INDEX', index);
  }

  private async drop(name: Required<Name>, { object, name: written }: Of<'drop'>): Promise<void> {
    const { dictionary } = this;
    if (object === 'SEQUENCE') return this.run(`drop sequence ${dictionary.sqlOf(name)}`);
    if (object === 'TABLE' || object === 'VIEW') {
      const table = await dictionary.table(name);
      if (table?.isView !== (object === 'VIEW') || showName(table.name) !== showName(name))
        throw new SqlError(-204, showName(name));
      return this.dropTable(table);
    }
    const indexed = object === 'INDEX' ? await this.indexFacts(name) : undefined;
    if (indexed) {
      await this.run(
        `drop index if exists ${dictionary.schemaOf(indexed.name.qualifier)}.${this.indexSql(name, indexed.name)} cascade`,
      );
      await this.mend(indexed.name);
    }
    const database = object === 'DATABASE' ? name.name : (written.qualifier ?? USUAL_DATABASE);
    const holds = object === 'DATABASE' || object === 'TABLESPACE';
    const tables = holds ? await dictionary.tablesIn(database, object === 'TABLESPACE' ? name.name : undefined) : [];
    for (const table of tables) await this.dropTable(table);
    const spaces = object === 'DATABASE' ? await dictionary.having('TABLESPACE', { database }) : [];
    for (const [space] of spaces) await dictionary.forget('TABLESPACE', space);
    const key =
      object === 'TABLESPACE'
        ? `${database}.${name.name}`
        : holds || object === 'STOGROUP'
          ? name.name
          : showName(name);
    if (!(await dictionary.forget(object, key)) && tables.length + spaces.length === 0) throw new SqlError(-204, key);
    this.transaction.redefined();
  }
}
