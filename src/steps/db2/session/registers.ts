/** A thread's special registers. With a program's package, they settle what the names in a statement mean. */
import { DEFAULT_ENCODING } from '../../../records/files/format.js';
import { isDummy } from '../language/query-parser.js';
import { lacking } from '../language/reader.js';
import { type Name, showName } from '../language/syntax.js';
import { precisionIn, type SqlOptions } from '../options.js';
import { SqlError } from '../sqlcodes.js';
import type { Setting, Table } from '../translation/setting.js';
import { INTEGER, type Type } from '../types.js';
import type { Facts } from './dictionary.js';
import { packageOf } from './packages.js';
import type { Request, Subsystem } from './requests.js';

/** Db2's usual wait for a lock, in seconds. */
const USUAL_LOCK_WAIT = 30;

export class Registers {
  private readonly texts: Record<string, string>;
  private precision: Partial<SqlOptions> = {};
  private lockWait = USUAL_LOCK_WAIT;

  constructor(
    private readonly subsystem: Subsystem,
    private readonly plan?: string,
  ) {
    const { user } = subsystem.dictionary.home;
    this.texts = { USER: user, SQLID: user, SCHEMA: user, SERVER: subsystem.name, PACKAGESET: '' };
  }

  get schema(): string {
    return this.texts.SCHEMA ?? '';
  }

  async set(name: string, value: string): Promise<void> {
    if (name === 'PRECISION') {
      const precision = precisionIn(value);
      if (!precision) throw new SqlError(-171, value);
      this.precision = precision;
    } else if (name === 'LOCK TIMEOUT') this.lockWait = value === '' ? USUAL_LOCK_WAIT : Number(value);
    else this.texts[name] = value;
    if (name === 'SQLID') this.texts.SCHEMA = value;
    await this.apply();
  }

  /** A rollback takes PostgreSQL's settings back too, and leaves Db2's registers. */
  async apply(): Promise<void> {
    const { USER = '', SQLID = '' } = this.texts;
    await this.subsystem.transaction.run(
      "select set_config('lock_timeout', $1, false), set_config('jobstream.user', $2, false), set_config('jobstream.sqlid', $3, false)",
      [String(this.lockWait < 0 ? 0 : Math.max(1, 1000 * this.lockWait)), USER, SQLID],
    );
  }

  async settingFor({
    parsed,
    hosts,
    program,
    isDynamic,
  }: Request): Promise<Setting & { qualified(name: Name): Required<Name> }> {
    const { dictionary, page, options } = this.subsystem;
    const { SCHEMA = '', USER = '', PACKAGESET = '' } = this.texts;
    const bound: Facts = program ? await packageOf(dictionary, program.names, this.plan, PACKAGESET) : {};
    const usual = isDynamic && !(bound.bindsDynamic && SCHEMA === USER) ? SCHEMA : (bound.qualifier ?? USER);
    const qualified = ({ qualifier = usual, name }: Name): Required<Name> => ({ qualifier, name });
    const tables = new Map<string, Table | undefined>();
    for (const name of parsed.tables)
      if (!isDummy(name)) tables.set(showName(name), await dictionary.table(qualified(name)));
    const sequences = new Map<string, Type | undefined>();
    for (const name of parsed.sequences)
      sequences.set(showName(name), await dictionary.typeOfSequence(qualified(name)));
    const orders = new Set(
      [...tables.values()].flatMap((table) => (table ? (table.isUnicode ? DEFAULT_ENCODING : page) : [])),
    );
    return {
      hosts,
      page,
      qualified,
      registers: this.texts,
      options: { ...options, ...program?.options, ...(isDynamic && this.precision) },
      order() {
        if (orders.size > 1) throw lacking('ordering of text in a statement on both EBCDIC and Unicode tables');
        return [...orders][0] ?? page;
      },
      table(name) {
        const table = tables.get(showName(name));
        if (!table) throw new SqlError(-204, showName(qualified(name)));
        return table;
      },
      typeOfSequence: (name) => sequences.get(showName(name)) ?? INTEGER,
      nameOf: (name) => tables.get(showName(name))?.sql ?? dictionary.sqlOf(qualified(name)),
    };
  }
}
