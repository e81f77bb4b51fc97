/**
 * Db2 checks unique keys at the end of an UPDATE, and PostgreSQL at each row. So one that PostgreSQL has refused is done again
 * row by row, each after the rows that hold its new keys. A key that is repeated even then is truly repeated.
 */
import { groupedBy } from '../../../common/objects.js';
import { itemsOf } from '../language/query-parser.js';
import { lacking } from '../language/reader.js';
import { SqlError } from '../sqlcodes.js';
import { ChangeTranslator, columnsNamed, type Searched } from '../translation/changes.js';
import { wasAt } from '../translation/queries.js';
import { typeOfColumn } from '../translation/relations.js';
import type { Column, Parameter, Setting, Table } from '../translation/setting.js';
import { literal, quoted } from '../translation/values.js';
import { isMoment, isText } from '../types.js';
import { type Doing, faultOf } from './faults.js';
import { type Index, indexesOf } from './indexes.js';
import type { Subsystem, Values } from './requests.js';
import type { Transaction } from './transaction.js';
import type { Reply } from './wire.js';

const ROWS_AT_ONCE = 1000;
/** A private plane of Unicode, which no code page reaches. */
const SPARE_CHARACTERS = 0xf0000;
/** A spare value may be too large for its column, or go against a check or a foreign key. */
const NO_ROOM = [-802, -545, -530];

/** To `park` a row is to give it spare keys for a while. `slot` tells apart those that are parked at one time. */
type Turn =
  | { readonly kind: 'move'; readonly row: number }
  | { readonly kind: 'park'; readonly row: number; readonly slot: number };

/** `waits` has, for each row, those that must give up their keys first. Rows that wait in a ring have one parked. */
function* turnsOf(waits: readonly (readonly number[])[]): Generator<Turn> {
  const states = waits.map((): 'new' | 'waiting' | 'parked' | 'moved' => 'new');
  for (const first of waits.keys()) {
    let slot = 0;
    for (const path = states[first] === 'new' ? [first] : []; path.length > 0; ) {
      const row = path.at(-1) as number;
      if (states[row] === 'new') states[row] = 'waiting';
      const holder = waits[row]?.find((other) => states[other] === 'new' || states[other] === 'waiting');
      if (holder === undefined) {
        states[row] = 'moved';
        path.pop();
        yield { kind: 'move', row };
      } else if (states[holder] === 'new') path.push(holder);
      else {
        states[holder] = 'parked';
        yield { kind: 'park', row: holder, slot: ++slot };
      }
    }
  }
}

/** The rows of `ChangeTranslator.preview`. */
class Preview {
  readonly rows: readonly Values[];

  constructor(
    reply: Reply,
    readonly assigned: readonly Column[],
    private readonly keys: Index['columns'],
  ) {
    this.rows = reply.rows();
  }

  placeOf(row: number): string {
    return this.rows[row]?.at(-1) ?? '';
  }

  before(row: number, name: string): string | null {
    return this.rows[row]?.[this.assigned.length + this.keys.findIndex((each) => each.name === name)] ?? null;
  }

  after(row: number, name: string): string | null {
    const at = this.assigned.findIndex((each) => each.name === name);
    return at < 0 ? this.before(row, name) : (this.rows[row]?.[at] ?? null);
  }

  changedKeysOf(row: number): Column[] {
    const isKey = ({ name }: Column): boolean => this.keys.some((each) => each.name === name);
    return this.assigned.filter((each) => isKey(each) && this.before(row, each.name) !== this.after(row, each.name));
  }

  /** For each row, the others that now hold a key that it is to have. Blanks at the end of a string do not count. */
  waitsUnder(indexes: readonly Index[]): number[][] {
    const waits = this.rows.map((): number[] => []);
    for (const { columns, nullsAreAlike } of indexes) {
      const keyOf = (row: number, when: 'before' | 'after'): string | undefined => {
        const values = columns.map(({ name }) => this[when](row, name)?.replace(/ +$/, ''));
        return nullsAreAlike || !values.includes(undefined) ? JSON.stringify(values) : undefined;
      };
      const holders = groupedBy([...waits.keys()], (row) => keyOf(row, 'before'));
      holders.delete(undefined);
      for (const [row, own] of waits.entries())
        own.push(...(holders.get(keyOf(row, 'after')) ?? []).filter((other) => other !== row));
    }
    return waits;
  }
}

class Mover {
  /** By column, the highest value that it has or will have. */
  private readonly highest = new Map<Column, string>();
  private readonly waiting: number[] = [];

  constructor(
    private readonly transaction: Transaction,
    private readonly table: Table,
    private readonly doing: Doing,
    private readonly preview: Preview,
    private readonly defaults: ReadonlyMap<string, string>,
  ) {}

  async take(turns: Iterable<Turn>): Promise<void> {
    for (const turn of turns) {
      if (turn.kind === 'park') await this.park(turn.row, turn.slot);
      else if (this.waiting.push(turn.row) === ROWS_AT_ONCE) await this.move();
    }
    await this.move();
  }

  private statement(settings: readonly string[]): string {
    return `update only ${this.table.sql} set ${settings.join(', ')} where ${wasAt(this.table, '$1')} returning 1`;
  }

  private async move(): Promise<void> {
    const { preview, defaults } = this;
    const rows = this.waiting.splice(0);
    const given = preview.assigned.map(({ name }) => name).filter((name) => !defaults.has(name));
    const text = this.statement([
      ...given.map((name, index) => `${quoted(name)} = $${index + 2}`),
      ...[...defaults.keys()].map((name) => `${quoted(name)} = default`),
    ]);
    const reply = await this.transaction.exchange((wire) => {
      wire.parse('', text);
      for (const row of rows) {
        wire.bind('', '', [preview.placeOf(row), ...given.map((name) => preview.after(row, name))]);
        wire.execute('');
      }
    }, true);
    if (reply.error) throw faultOf(reply.error, this.doing);
    if (reply.length < rows.length)
      throw lacking("UPDATE that passes unique keys on under PostgreSQL's triggers or inheritance");
  }

  private async park(row: number, slot: number): Promise<void> {
    await this.move();
    const settings: string[] = [];
    for (const column of this.preview.changedKeysOf(row))
      settings.push(`${quoted(column.name)} = ${await this.spareFor(column, slot)}`);
    // A row that keeps its keys gives up none, and the row that wants one is about to be refused.
    if (settings.length === 0) return;
    try {
      await this.transaction.run(this.statement(settings), [this.preview.placeOf(row)], this.doing);
    } catch (error) {
      if (!(error instanceof SqlError && NO_ROOM.includes(error.code))) throw error;
      throw lacking('UPDATE that exchanges unique keys, in a column that can hold no value above its highest,');
    }
  }

  private async spareFor(column: Column, slot: number): Promise<string> {
    const { name, shown } = column;
    const type = typeOfColumn(column);
    if (isText(type)) return `chr(${SPARE_CHARACTERS + slot})`;
    if (!this.highest.has(column)) {
      const coming = JSON.stringify(this.preview.rows.map((_, row) => this.preview.after(row, name)));
      const text = `select greatest((select max(${quoted(name)}) from ${this.table.sql}), max(each::${shown}))
        from json_array_elements_text($1) as each`;
      this.highest.set(column, (await this.transaction.run(text, [coming])).row(0)[0] ?? '');
    }
    const step = isMoment(type) ? `interval '${slot} ${type.kind === 'time' ? 'seconds' : 'days'}'` : slot;
    return `${literal(this.highest.get(column) ?? '')}::${shown} + ${step}`;
  }
}

/** Gives a reply with a row for each that it changed. Undefined if no row takes another's key, so that the refusal was right. */
export async function updateInOrder(
  { transaction, dictionary }: Subsystem,
  setting: Setting,
  { update, doing }: { readonly update: Searched; readonly doing: Doing },
  bound: (parameters: readonly Parameter[]) => Values,
): Promise<Reply | undefined> {
  const table = setting.table(update.table);
  const assigned = columnsNamed(
    table,
    update.assignments.flatMap(({ columns }) => columns),
  );
  const indexes = (await indexesOf(transaction, table)).filter(
    ({ isUnique, columns }) => isUnique && columns.some(({ name }) => assigned.some((each) => each.name === name)),
  );
  if (indexes.length === 0) return undefined;
  const defaults = new Map<string, string>();
  for (const { columns, value } of update.assignments)
    for (const [index, name] of columns.entries())
      if (itemsOf(value)[index]?.kind === 'default') defaults.set(name, await dictionary.defaultOf(table, name));
  const keys = indexes.flatMap(({ columns }) => columns);
  const translator = new ChangeTranslator(setting);
  const query = translator.preview(update, keys, defaults);
  const reply = await transaction.run(query, bound(translator.parameters), doing);
  const preview = new Preview(reply, assigned, keys);
  const waits = preview.waitsUnder(indexes);
  if (waits.every(({ length }) => length === 0)) return undefined;
  await transaction.asOne(() => new Mover(transaction, table, doing, preview, defaults).take(turnsOf(waits)));
  return reply;
}
