/** Reads `sql:` in a YAML job. */
import * as z from 'zod';
import { UserError } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import type { StepFile } from '../../job/step-files.js';
import type { Reading, StepKeys } from '../../job/yaml/step-keys.js';
import { about } from '../../site/about.js';
import { fileNamed, targetKey, targetNamed } from '../file-keys.js';
import type { SqlOptions } from './options.js';
import { readStatements } from './statement-text.js';

const schema = z.lazy(() => {
  const name = z.string().min(1);
  return z
    .strictObject({
      connection: name.describe("One of the connections in the site's settings."),
      query: name.optional().describe('Its rows become the data set `to`. :name is a bound value.'),
      to: about('The data set for the rows of `query`.', targetKey(() => z.string().min(1)).optional()),
      from: name.optional().describe('The data set to load into `table`.'),
      table: about('The table to load.', name.optional()),
      mode: about(
        '`insert`, the default, adds rows, `replace` first deletes every row, and `upsert` updates or adds by key.',
        z.enum(['insert', 'replace', 'upsert']).optional(),
      ),
      key: z.array(name).min(1).optional().describe('The columns by which an upsert finds a row.'),
      statements: z
        .union([name, z.array(name).min(1)])
        .optional()
        .describe('They run in one transaction. :name is a bound value.'),
      layout: name.optional().describe('For a data set that has none.'),
      columns: z.record(z.string(), name).optional().describe('By field, the columns that have other names.'),
      omit: z.array(name).optional().describe('The fields that have no column.'),
      blankNumbers: z.enum(['keep', 'zero']).optional().describe('What a blank number or a NULL one becomes.'),
    })
    .describe('Makes this a database step: a query into a data set, a data set into a table, or statements.');
});

export type Written = z.infer<typeof schema>;

const MAPPING = ['layout', 'columns', 'omit', 'blankNumbers'];
const FORMS: Readonly<Record<string, { needs: readonly string[]; takes: readonly string[] }>> = {
  query: { needs: ['to'], takes: MAPPING },
  from: { needs: ['table'], takes: ['mode', 'key', ...MAPPING] },
  statements: { needs: [], takes: [] },
};

function checkForm(written: Written, { placeOf }: Reading): void {
  const refuse = (key: string | undefined, message: string, remedy?: string): never => {
    throw new UserError({ code: 'BAD_KEY', at: placeOf(key ? ['sql', key] : ['sql'], 'key'), message, remedy });
  };
  const given = Object.keys(written).filter((key) => key !== 'connection');
  const [form, { needs, takes }] =
    Object.entries(FORMS).find(([key]) => given.includes(key)) ??
    refuse(undefined, `sql needs ${listOf(Object.keys(FORMS), 'or')}`);
  for (const key of given)
    if (![form, ...needs, ...takes].includes(key))
      refuse(key, `${key} cannot stand with ${form}`, 'Remove it, or make it a step of its own.');
  for (const key of needs) if (!given.includes(key)) refuse(form, `${form} needs ${key}`);
  if (written.mode === 'upsert' && !written.key)
    refuse('mode', 'an upsert needs key', 'Give the columns of a unique index, as in key: [account].');
  if (written.mode !== 'upsert' && written.key) refuse('key', 'key is for an upsert', 'Add mode: upsert.');
}

function workOf(written: Written, { placeOf }: Reading, names: string[]): SqlOptions['work'] {
  const { query, statements = [], table, mode = 'insert', key = [], columns = {}, omit = [], blankNumbers } = written;
  const mapping = { layout: written.layout, columns, omit, blankNumbers };
  if (table !== undefined) return { kind: 'load', table, mode, key, ...mapping };
  if (query !== undefined) {
    const at = placeOf(['sql', 'query'], 'content');
    const [statement = [], another] = readStatements(query, at, names);
    if (another) throw new UserError({ code: 'BAD_SQL', at, message: 'a query is one statement' });
    return { kind: 'query', statement, ...mapping };
  }
  return {
    kind: 'statements',
    statements: Array.isArray(statements)
      ? statements.flatMap((text, index) =>
          readStatements(text, placeOf(['sql', 'statements', index], 'content'), names, true),
        )
      : readStatements(statements, placeOf(['sql', 'statements'], 'content'), names),
  };
}

function filesOf({ from, to }: Written, reading: Reading): StepFile[] {
  if (from !== undefined) return [fileNamed('FROM', from, ['sql', 'from'], reading)];
  return to ? [targetNamed('TO', to, ['sql', 'to'], reading)] : [];
}

export const keys: StepKeys<SqlOptions, { sql: Written }> = {
  schema: { sql: schema },
  read({ sql: written }, reading) {
    checkForm(written, reading);
    const names: string[] = [];
    const work = workOf(written, reading, names);
    const at = reading.placeOf(['sql', work.kind === 'load' ? 'from' : work.kind], 'key');
    return {
      options: { connection: written.connection, work, names },
      words: names.map((text) => ({ at, parts: [{ kind: 'name', text, at }] })),
      files: filesOf(written, reading),
    };
  },
};
