/** LOAD. Rows go to a work table first, where those that Db2 would discard are found. */
import { count } from '../../../common/wording.js';
import { bytesIn } from '../../../records/files/cursor.js';
import type { DdStep } from '../../files/dd-step.js';
import { readerOf, writeRecords } from '../../files/record-files.js';
import { escaped } from '../../sql/copy-text.js';
import { showName } from '../language/syntax.js';
import { faultOf } from '../session/faults.js';
import { indexesOf } from '../session/indexes.js';
import type { Thread } from '../session/thread.js';
import type { Transaction } from '../session/transaction.js';
import { asOutcome, SqlError } from '../sqlcodes.js';
import { nameList } from '../translation/changes.js';
import type { Table } from '../translation/setting.js';
import { quoted } from '../translation/values.js';
import { CODES } from './db2-program.js';
import { type ForeignKey, foreignKeysOf, resume, suspend, withoutParents } from './foreign-keys.js';
import { RowMaker } from './load-fields.js';
import type { Load } from './utility-statements.js';

/** The utility stops with 8, and its statement has changed nothing. */
export class UtilityFault extends Error {}

const COPY_AT_ONCE = 1 << 20;
const MOST_LISTED = 100;
const INSERTING = { kind: 'insert' };

interface Target {
  readonly maker: RowMaker;
  readonly stage: string;
  readonly keys: readonly ForeignKey[];
  /** As the keys name its table. */
  readonly known: string;
  lines: string;
}

class Loader {
  private readonly transaction: Transaction;
  /** A bit for each record. */
  private discarded = new Uint8Array(0);
  private discards = 0;

  constructor(
    private readonly step: DdStep,
    private readonly thread: Thread,
    private readonly load: Load,
    private readonly dds: { readonly input: string; readonly discards?: string },
    private readonly say: (line: string) => void,
  ) {
    this.transaction = thread.subsystem.transaction;
  }

  async run(): Promise<number> {
    const { transaction, load, step } = this;
    const source = step.source(this.dds.input);
    const targets: Target[] = [];
    for (const into of load.tables)
      targets.push(
        await this.targetOf(
          new RowMaker(await this.thread.table(into.name), into, source.format.encoding, load.delimiters),
        ),
      );
    const suspended = await this.makeRoom(targets);
    const reader = readerOf(source);
    try {
      while (reader.next()) {
        this.convert(targets, bytesIn(reader), reader.count);
        for (const target of targets) if (target.lines.length > COPY_AT_ONCE) await this.copy(target);
      }
    } finally {
      reader.close();
    }
    step.count(this.dds.input, reader.count);
    // A parent goes before its dependents.
    for (const waiting = [...targets]; waiting.length > 0; ) {
      const isFree = ({ keys, known }: Target): boolean =>
        !keys.some(({ parent }) => parent !== known && waiting.some((each) => each.known === parent));
      await this.insert(waiting.splice(Math.max(0, waiting.findIndex(isFree)), 1)[0] as Target);
    }
    this.say(`DSNU302I NUMBER OF INPUT RECORDS PROCESSED=${reader.count}`);
    const faults = this.discards > 0 ? [`LOAD discarded ${count(this.discards, 'record')} of ${source.label}`] : [];
    for (const key of suspended) if (!(await resume(transaction, key))) faults.push(withoutParents(key));
    for (const fault of faults) this.say(fault);
    step.messages.push(...faults);
    if (this.dds.discards) this.writeDiscards(this.dds.discards);
    transaction.isChanged = true;
    return faults.length > 0 ? CODES.warning : 0;
  }

  private async targetOf(maker: RowMaker): Promise<Target> {
    const { transaction } = this;
    const { table, columns } = maker;
    const stage = `pg_temp.${transaction.newName()}`;
    await transaction.run(
      `create table ${stage} as select 0::bigint as "#", ${nameList(columns)} from ${table.sql} with no data`,
      [],
      INSERTING,
    );
    for (const { name } of maker.defaulted) {
      const expression = await this.thread.subsystem.dictionary.defaultOf(table, name);
      maker.defaults.set(name, (await transaction.run(`select ${expression}`)).row(0)[0] ?? null);
    }
    const [known] = (await transaction.run('select $1::regclass', [table.sql])).row(0);
    return { maker, stage, known: known ?? '', keys: await foreignKeysOf(transaction, table.sql, 'child'), lines: '' };
  }

  /** REPLACE empties the whole table space, and leaves the rows that depend on it. Gives the keys that it has put aside. */
  private async makeRoom(targets: readonly Target[]): Promise<ForeignKey[]> {
    const { transaction, load } = this;
    const { dictionary } = this.thread.subsystem;
    const tables = new Map<string, Table>(targets.map(({ maker: { table } }) => [table.sql, table]));
    for (const { name } of [...tables.values()]) {
      const { database, space } = (await dictionary.facts('TABLE', showName(name))) ?? {};
      for (const table of space ? await dictionary.tablesIn(database, space) : []) tables.set(table.sql, table);
    }
    const keys = load.enforces ? [] : targets.flatMap((each) => each.keys);
    for (const { sql, name } of load.mode === 'resume' ? [] : tables.values()) {
      await transaction.run(`lock table ${sql} in exclusive mode`, [], INSERTING);
      if ((await transaction.run(`select 1 from ${sql} limit 1`)).length === 0) tables.delete(sql);
      else if (load.mode === 'new')
        throw new UtilityFault(`DSNU256I ${showName(name)} is not empty, and LOAD has neither RESUME YES nor REPLACE`);
      else keys.push(...(await foreignKeysOf(transaction, sql, 'parent')));
    }
    const suspended = [...new Map(keys.map((key) => [`${key.child} ${key.name}`, key])).values()];
    for (const key of suspended) await suspend(transaction, key);
    for (const { sql } of load.mode === 'replace' ? tables.values() : [])
      await transaction.run(`delete from ${sql}`, [], { kind: 'delete' });
    return suspended;
  }

  private convert(targets: readonly Target[], record: Buffer, number: number): void {
    try {
      const rows = targets.map(({ maker }) => maker.row(record));
      if (!rows.some(Boolean)) this.discard(number, 'no WHEN chooses it');
      for (const [index, row] of rows.entries())
        if (row) (targets[index] as Target).lines += `${number}\t${row.map(escaped).join('\t')}\n`;
    } catch (error) {
      const { message } = asOutcome(error);
      const why = message.replace(/^SQLCODE \S+ /, '');
      if (!this.dds.discards)
        throw new UtilityFault(
          `DSNU334I record ${number} of ${this.load.input} cannot be loaded, and there is no SYSDISC: ${why}`,
        );
      this.discard(number, why);
    }
  }

  private discard(number: number, why: string): void {
    if (number >> 3 >= this.discarded.length)
      this.discarded = Uint8Array.from({ length: (number >> 2) + 1 }, (_, index) => this.discarded[index] ?? 0);
    if (this.isDiscarded(number)) return;
    this.discarded[number >> 3] = (this.discarded[number >> 3] as number) | (1 << (number & 7));
    if (++this.discards <= MOST_LISTED) this.say(`DSNU310I RECORD ${number} IS DISCARDED: ${why}`);
    if (this.discards === this.load.mostDiscards)
      throw new UtilityFault(`DSNU307I LOAD has discarded ${count(this.discards, 'record')}, which is its limit`);
  }

  private isDiscarded(number: number): boolean {
    return (((this.discarded[number >> 3] ?? 0) >> (number & 7)) & 1) === 1;
  }

  private async copy(target: Target): Promise<void> {
    const { error } = await this.transaction.exchange((wire) => {
      wire.once(`copy ${target.stage} from stdin`);
      wire.copy(target.lines);
    }, true);
    if (error) throw faultOf(error, INSERTING);
    target.lines = '';
  }

  private async insert(target: Target): Promise<void> {
    const { transaction } = this;
    const { table, columns } = target.maker;
    await this.copy(target);
    const names = nameList(columns);
    const inserting = (): Promise<{ count: number }> =>
      transaction.run(
        `insert into ${table.sql} (${names}) overriding system value select ${names} from ${target.stage} order by "#"`,
        [],
        INSERTING,
      );
    const { count: loaded } = await inserting().catch(async (error: unknown) => {
      if (!(error instanceof SqlError) || ![-803, -530, -545].includes(error.code)) throw error;
      await this.weed(target);
      return inserting();
    });
    await transaction.run(`drop table ${target.stage}`);
    await transaction.run(`analyze ${table.sql}`);
    this.say(`DSNU304I NUMBER OF RECORDS=${loaded} FOR TABLE ${showName(table.name)}`);
  }

  /** Of records that share a unique key, Db2 loads none. */
  private async weed({ maker: { table, columns }, stage, keys, known }: Target): Promise<void> {
    const { transaction } = this;
    const remove = async (condition: string, why: string): Promise<number> => {
      const reply = await transaction.run(
        `with gone as (delete from ${stage} as s where ${condition} returning "#") select * from gone order by 1`,
        [],
        INSERTING,
      );
      for (const [number] of reply.rows()) this.discard(Number(number), why);
      return reply.length;
    };
    await transaction.run(`analyze ${stage}`);
    const checks = await transaction.run(
      "select conname, pg_get_expr(conbin, conrelid) from pg_constraint where contype = 'c' and conrelid = $1::regclass",
      [table.sql],
    );
    for (const [name, condition] of checks.rows())
      await remove(`not (${condition})`, `it does not satisfy ${name?.toUpperCase()}`);
    for (const index of await indexesOf(transaction, table)) {
      const own = index.columns.flatMap(({ name }) => columns.find((each) => each.name === name) ?? []);
      if (!index.isUnique || own.length === 0 || own.length < index.columns.length) continue;
      const key = own
        .map(({ name, type }) => `${quoted(name)}${type?.kind === 'varchar' ? '::bpchar' : ''}`)
        .join(', ');
      const all = `select "#", ${nameList(own)} from ${stage} union all select 0, ${nameList(own)} from ${table.sql}`;
      const counted = `select "#", count(*) over (partition by ${key}) as alike from (${all}) as a${index.nullsAreAlike ? '' : ` where (${key}) is not null`}`;
      await remove(`"#" in (select "#" from (${counted}) as c where alike > 1)`, 'its unique key is repeated');
    }
    for (const { parent, columns: own, parentColumns } of this.load.enforces ? keys : []) {
      const matches = own.map((name, index) => `p.${parentColumns[index]} = s.${name}`).join(' and ');
      const lacks = [parent, ...(parent === known ? [stage] : [])].map(
        (each) => `not exists (select from ${each} as p where ${matches})`,
      );
      const condition = `(${own.map((name) => `s.${name}`).join(', ')}) is not null and ${lacks.join(' and ')}`;
      while ((await remove(condition, `it has no parent in ${parent.toUpperCase()}`)) > 0 && parent === known);
    }
  }

  private writeDiscards(dd: string): void {
    const source = this.step.source(this.dds.input);
    const sink = this.step.sink(dd, source);
    writeRecords(sink, (writer) => {
      for (const reader = readerOf(source); this.discards > 0 && reader.next(); )
        if (this.isDiscarded(reader.count)) writer.write(reader.buffer, reader.start, reader.length);
    });
    sink.finish();
  }
}

export const runLoad = (...given: ConstructorParameters<typeof Loader>): Promise<number> => new Loader(...given).run();
