import {
  type Change,
  type Definition,
  type Name,
  type Query,
  type QueryStatement,
  showName,
} from '../language/syntax.js';
import { DONE, NOT_FOUND, type Outcome, SqlError } from '../sqlcodes.js';
import { OWN_STATE } from '../translation/routines.js';
import type { ResultColumn, Setting, Table } from '../translation/setting.js';
import { Cursor, type Updating } from './cursor.js';
import { Definer } from './define.js';
import { faultOf } from './faults.js';
import { updateInOrder } from './ordered-update.js';
import { changePlan, checkPositioned, cursorPlan, type Plan, queryPlan } from './plans.js';
import { Registers } from './registers.js';
import type { Request, Subsystem, Values } from './requests.js';
import type { Reply } from './wire.js';

const DEPENDENTS = 'select 1 from pg_constraint where confrelid = $1::regclass and conrelid <> confrelid';

/** The warning that a row came with, if any. */
export const warningOf = ({ notices }: Reply, row: number): Outcome | undefined =>
  notices.size > 0 && notices.get(row)?.C === OWN_STATE
    ? { code: Number(notices.get(row)?.M), warnings: [1] }
    : undefined;

export class Thread {
  private readonly registers: Registers;
  private identity: string | null = null;
  private plans = new WeakMap<Request, Plan>();
  private generation = 0;
  private readonly cursors = new Set<Cursor>();
  /** What a commit does to each declared temporary table. */
  private readonly temporaries = new Map<string, string>();

  constructor(
    readonly subsystem: Subsystem,
    plan?: string,
  ) {
    this.registers = new Registers(subsystem, plan);
  }

  /** Any statement but a query. `cursor` is the one that a positioned change names. */
  async execute(request: Request, values: Values = [], cursor?: Cursor): Promise<Outcome> {
    const { statement } = request.parsed;
    try {
      if (
        statement.kind === 'insert' ||
        statement.kind === 'update' ||
        statement.kind === 'delete' ||
        statement.kind === 'merge'
      )
        return await this.change(request, statement, values, cursor);
      await this.control(request, values);
      return DONE;
    } catch (error) {
      throw await this.after(error);
    }
  }

  /** Its first two rows, which tell whether it has just one. */
  async one(
    request: Request,
    query: Query,
    values: Values,
  ): Promise<{ columns: readonly ResultColumn[]; reply: Reply }> {
    try {
      const plan = this.kept(request) ?? (await this.planned(request, (setting) => queryPlan(setting, query)));
      return { columns: plan.columns, reply: await this.run(plan, values, 2) };
    } catch (error) {
      throw await this.after(error);
    }
  }

  /** `isUpdated` says that the program has a positioned change for it. */
  async open(
    request: Request,
    statement: QueryStatement,
    values: Values = [],
    { isHeld = false, isUpdated = false } = {},
  ): Promise<Cursor> {
    try {
      const plan =
        this.kept(request) ?? (await this.planned(request, (setting) => cursorPlan(setting, statement, isUpdated)));
      const { table, reread } = plan;
      const updating: Updating | undefined = table &&
        reread && {
          table,
          columns: statement.updates ?? [],
          reread: (place) => this.run(reread, values, 0, place),
        };
      const cursor = new Cursor(this.subsystem.transaction, plan.columns, isHeld, updating);
      await cursor.open(plan.sql, this.bound(plan.parameters, values));
      for (const each of this.cursors) if (!each.isOpen) this.cursors.delete(each);
      this.cursors.add(cursor);
      return cursor;
    } catch (error) {
      throw await this.after(error);
    }
  }

  fetch(cursor: Cursor): Promise<Reply | undefined> {
    return cursor.next().catch(async (error: unknown) => Promise.reject(await this.after(error)));
  }

  /** Checks that it can be run, as PREPARE does. */
  async prepare(request: Request): Promise<void> {
    const { statement, markers } = request.parsed;
    const setting = await this.registers.settingFor(request);
    // The types of parameter markers are known only once it is run.
    if (statement.kind === 'query' && markers === 0) queryPlan(setting, statement.query);
    else if ('table' in statement) setting.table(statement.table);
  }

  /** It throws -204 for one that is not there. */
  async table(name: Name): Promise<Table> {
    const full = { name: name.name, qualifier: name.qualifier ?? this.registers.schema };
    const table = await this.subsystem.dictionary.table(full);
    if (!table) throw new SqlError(-204, showName(full));
    return table;
  }

  async commit(): Promise<void> {
    const { transaction } = this.subsystem;
    for (const cursor of this.cursors) cursor.current = undefined;
    await this.closeCursors(({ isHeld }) => !isHeld);
    const isInUse = [...this.cursors].some(({ isOpen }) => isOpen);
    for (const [sql, fate] of isInUse ? [] : this.temporaries) {
      if (fate === 'preserve') continue;
      if ((await transaction.run('select to_regclass($1)', [sql])).row(0)[0])
        await transaction.run(`${fate === 'drop' ? 'drop table' : 'truncate'} ${sql}`);
      if (fate === 'drop') transaction.redefined();
    }
    await transaction.commit();
  }

  async rollback(): Promise<void> {
    await this.closeCursors(() => true);
    await this.subsystem.transaction.rollback();
    await this.registers.apply();
  }

  async begin(): Promise<this> {
    await this.registers.apply();
    return this;
  }

  /** A program that ends normally commits. */
  async end(): Promise<void> {
    await this.closeCursors(() => true);
    for (const sql of this.temporaries.keys()) this.temporaries.set(sql, 'drop');
    await this.commit();
  }

  private async closeCursors(which: (cursor: Cursor) => boolean): Promise<void> {
    for (const cursor of this.cursors) if (cursor.isOpen && which(cursor)) await cursor.close();
  }

  private async after(error: unknown): Promise<unknown> {
    if (error instanceof SqlError && error.code === -911) await this.rollback();
    return error;
  }

  private kept(request: Request): Plan | undefined {
    const { generation } = this.subsystem.transaction;
    if (generation !== this.generation) this.plans = new WeakMap();
    this.generation = generation;
    return this.plans.get(request);
  }

  private async planned(request: Request, make: (setting: Setting) => Plan): Promise<Plan> {
    const plan = make(await this.registers.settingFor(request));
    this.plans.set(request, plan);
    return plan;
  }

  private bound(parameters: Plan['parameters'], values: Values, place?: string): (string | null)[] {
    return parameters.map((each) =>
      each === 'identity' ? this.identity : ((each === 'row' ? place : values[each]) ?? null),
    );
  }

  private async run(plan: Plan, values: Values, most: number, place?: string): Promise<Reply> {
    const { transaction } = this.subsystem;
    const reply = await transaction.exchange((wire) => {
      transaction.bind('', plan.sql, this.bound(plan.parameters, values, place));
      wire.execute('', most);
    }, most === 0);
    if (reply.error) throw faultOf(reply.error, plan.doing);
    return reply;
  }

  private async change(request: Request, change: Change, values: Values, cursor?: Cursor): Promise<Outcome> {
    const plan = this.kept(request) ?? (await this.planned(request, (setting) => changePlan(setting, change)));
    const isPositioned = 'cursor' in change && change.cursor !== undefined;
    if (isPositioned) checkPositioned(plan, change, cursor);
    let reply: Reply;
    try {
      reply = await this.run(plan, values, 0, cursor?.current);
    } catch (error) {
      const isRepeat = error instanceof SqlError && error.code === -803;
      if (!isRepeat || change.kind !== 'update' || isPositioned) throw error;
      const setting = await this.registers.settingFor(request);
      const moved = await updateInOrder(this.subsystem, setting, { update: change, doing: plan.doing }, (parameters) =>
        this.bound(parameters, values),
      );
      if (!moved) throw error;
      return this.changed(plan, moved);
    }
    if (isPositioned && reply.count === 0) throw new SqlError(-508, change.cursor);
    if (isPositioned && cursor) cursor.current = change.kind === 'update' ? (reply.row(0)[0] ?? undefined) : undefined;
    else if (reply.length > 0) this.identity = reply.row(0)[0] ?? null;
    return this.changed(plan, reply);
  }

  private changed(plan: Plan, reply: Reply): Outcome {
    if (reply.count === 0) return NOT_FOUND;
    this.subsystem.transaction.isChanged ||= plan.table?.name.qualifier !== 'SESSION';
    return { code: 0, ...warningOf(reply, 0), rows: reply.count };
  }

  private async control(request: Request, values: Values): Promise<void> {
    const { transaction, tell } = this.subsystem;
    const { statement, verb } = request.parsed;
    switch (statement.kind) {
      case 'commit':
        return this.commit();
      case 'rollback':
        if (statement.savepoint === undefined) return this.rollback();
        await transaction.leave(statement.savepoint, 'rollback to');
        await this.closeCursors(({ portal }) => transaction.isSinceSavepoint(portal));
        return this.registers.apply();
      case 'savepoint':
        return transaction.savepoint(statement.savepoint);
      case 'release':
        return transaction.leave(statement.savepoint, 'release');
      case 'idle':
        return tell(`${statement.what} has no effect here.`);
      case 'register': {
        const { reply } = await this.one(request, statement.value, values);
        this.plans = new WeakMap();
        return this.registers.set(statement.name, (reply.row(0)[0] ?? '').trim());
      }
      case 'definition':
        return this.define(request, statement.definition);
      case 'lock':
      case 'truncate': {
        const { sql, name } = (await this.registers.settingFor(request)).table(statement.table);
        const mode = statement.kind === 'lock' && (statement.mode.includes('SHARE') ? 'share' : 'exclusive');
        if (!mode && (await transaction.run(DEPENDENTS, [sql])).length > 0) throw new SqlError(-4731, showName(name));
        await transaction.run(mode ? `lock table ${sql} in ${mode} mode` : `delete from ${sql}`, [], {
          kind: 'delete',
        });
        transaction.isChanged ||= !mode && name.qualifier !== 'SESSION';
        return;
      }
      default:
        throw new SqlError(-84, verb);
    }
  }

  private async define(request: Request, definition: Definition): Promise<void> {
    const { transaction, dictionary, tell } = this.subsystem;
    const setting = await this.registers.settingFor(request);
    await transaction.asOne(() => new Definer(transaction, dictionary, setting, setting.qualified).define(definition));
    const onCommit = definition.kind === 'create table' && definition.onCommit;
    if (onCommit) this.temporaries.set(setting.nameOf(definition.name), onCommit);
    transaction.isChanged ||= ('table' in definition ? definition.table : definition.name).qualifier !== 'SESSION';
    if (definition.kind === 'create storage')
      tell(`${request.parsed.verb} has no effect here, but that its name is kept for DROP and the utilities.`);
    else if ('storage' in definition && definition.storage.hasOthers)
      tell(`The storage clauses of ${request.parsed.verb} have no effect here.`);
  }
}
