/** Runs an `sql` step, in the step's process. */
import { createHash } from 'node:crypto';
import { sha256 } from '../../common/digest.js';
import { UserError } from '../../common/errors.js';
import { count, suggest } from '../../common/wording.js';
import { Decoder } from '../../records/convert/decoder.js';
import { piecesOf } from '../../records/files/byte-reader.js';
import { checkFits } from '../../records/layout/layout.js';
import type { Connection } from '../../site/connections.js';
import { ABENDS, Abend } from '../files/abend.js';
import type { DdStep } from '../files/dd-step.js';
import { type BoundValue, commitInDoubt, type Database, DatabaseFault, type Mark } from './database.js';
import { once } from './once.js';
import type { Load, Query, SqlOptions, Statements } from './options.js';
import { named, pairUp } from './pairing.js';
import { TableRows } from './table-rows.js';
import { noLayout, writeRows } from './write-rows.js';

interface Driver {
  open(root: string, connection: Connection, mayCreate: boolean): Promise<Database>;
}

interface Worked {
  readonly rows: number;
  /** The table took another number of rows than it was given. */
  readonly isMiscounted?: boolean;
}

export const driverFor = ({ reached }: SqlOptions): Promise<Driver> =>
  reached?.url.startsWith('sqlite:') ? import('./sqlite.js') : import('./postgres.js');

const valuesOf = ({ request: { words, wordTypes } }: DdStep): BoundValue[] =>
  words.map((text, index) => ({ text, type: wordTypes?.[index] ?? 'text' }));

const markOf = ({ request: { run, time, step } }: DdStep): Omit<Mark, 'target' | 'digest'> => ({
  run: run.name,
  run_created: time,
  step,
  job: run.job,
});

const query = async (step: DdStep, database: Database, work: Query): Promise<Worked> => ({
  rows: await writeRows(step, work, (start) => database.query(work.statement, valuesOf(step), start)),
});

async function load(step: DdStep, database: Database, work: Load): Promise<Worked> {
  const source = step.source('FROM');
  const name = source.layout ?? work.layout;
  if (name === undefined) throw noLayout(source.label);
  const layout = step.layouts.get(name);
  checkFits(layout, source.format);
  const decoder = new Decoder(layout, source.format.encoding, source.label, { blankNumbers: 'null' });
  const table = await database.table(work.table);
  if (!table) throw new DatabaseFault(`there is no table ${work.table}`);
  const pairs = pairUp(decoder, work, { owner: `the table ${work.table}`, columns: table.columns, takesAll: false });
  const columns = pairs.map(({ column }) => column);
  const key = work.key.map((word) => {
    const column = named(columns, word) ?? pairs.find(({ fields }) => named([fields], word))?.column;
    if (column) return column.name;
    const names = columns.map((each) => each.name);
    throw new UserError({
      code: 'BAD_COLUMN',
      message: `the key ${word} is not a column that is loaded`,
      remedy: suggest(word, names),
    });
  });
  const hash = createHash('sha256').update(JSON.stringify([work, table.name, layout.digest, source.format]));
  for (const path of source.paths) for (const piece of piecesOf(path)) hash.update(piece);
  const mark = { ...markOf(step), target: table.name, digest: hash.digest('hex') };
  const tell = (message: string): void => void step.messages.push(message);
  let isMiscounted = false;
  const records = await once(database, { mark, replaces: work.mode === 'replace', tell }, async () => {
    const rows = new TableRows(source, decoder, pairs, { ...work, key });
    const taken = await database.load(table, rows, work.mode, key).catch((error: unknown) => {
      if (!(error instanceof DatabaseFault) || error.facts.record === undefined) throw error;
      throw new UserError({
        code: 'ROW_REFUSED',
        at: { file: source.label, record: error.facts.record },
        message: error.message,
      });
    });
    // The decoder reads every blank number as empty, so that the step can say what becomes of it.
    const blank = work.blankNumbers === 'zero' ? 'was read as zero, or as NULL in a date' : 'was read as NULL';
    for (const note of decoder.notes()) tell(note.replace('was read as empty', blank));
    isMiscounted = taken !== rows.count;
    if (isMiscounted)
      tell(
        `warning: the database counts ${count(taken, 'row')} for ${count(rows.count, 'record')}, as a trigger or a view may cause`,
      );
    return rows.count;
  });
  step.count('FROM', records);
  return { rows: records, isMiscounted };
}

function execute(step: DdStep, database: Database, { statements }: Statements): Promise<number> {
  const values = valuesOf(step);
  const mark = { ...markOf(step), target: null, digest: sha256(JSON.stringify([statements, values])) };
  const tell = (message: string): void => void step.messages.push(message);
  return once(database, { mark, replaces: false, tell }, async () => {
    let rows = 0;
    for (const [index, statement] of statements.entries())
      rows += await database.execute(statement, values).catch((error: unknown) => {
        throw error instanceof DatabaseFault ? new DatabaseFault(`statement ${index + 1}: ${error.message}`) : error;
      });
    return rows;
  });
}

async function change(step: DdStep, database: Database, work: Load | Statements): Promise<Worked> {
  await database.begin(markOf(step));
  const worked =
    work.kind === 'load' ? await load(step, database, work) : { rows: await execute(step, database, work) };
  await database.commit().catch((error: unknown) => {
    throw error instanceof DatabaseFault && !error.facts.isRefusal ? commitInDoubt(error) : error;
  });
  return worked;
}

export async function runSql(step: DdStep, options: SqlOptions): Promise<number> {
  const { connection, reached, work } = options;
  let database: Database | undefined;
  try {
    if (!reached) throw new DatabaseFault("the site's settings no longer have it");
    database = await (await driverFor(options)).open(step.request.site, reached, work.kind === 'statements');
    const { rows, isMiscounted } = await (work.kind === 'query'
      ? query(step, database, work)
      : change(step, database, work));
    step.totals.rows = String(rows);
    return isMiscounted ? 4 : 0;
  } catch (error) {
    if (!(error instanceof DatabaseFault || error instanceof UserError)) throw error;
    if (work.kind === 'query' && error instanceof UserError && error.code === 'DISK_FULL') throw error;
    const said = error instanceof DatabaseFault ? `${connection}: ${error.message}` : error.message;
    throw new Abend(ABENDS.error, work.kind === 'query' ? said : `${said}\nThis try changed nothing in ${connection}.`);
  } finally {
    await database?.close();
  }
}
