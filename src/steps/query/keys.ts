/** Reads `query:` in a YAML job. */
import * as z from 'zod';
import { placed, UserError } from '../../common/errors.js';
import type { Reading, StepKeys } from '../../job/yaml/step-keys.js';
import { about } from '../../site/about.js';
import { type QueryText, readQuery, valuesNamed } from '../../tools/query/sql-text.js';
import { fileAt, targetKey, targetNamed } from '../file-keys.js';
import type { QueryOptions, QueryReport } from './options.js';

const schema = z.lazy(() => {
  const name = z.string().min(1);
  const report = z.strictObject({
    name: about(
      "The report's name.",
      z
        .string()
        .regex(/^[A-Za-z][A-Za-z\d]{0,7}$/, 'must be a letter and up to 7 more letters or digits')
        .optional(),
    ),
    title: about('The title on each page.', name.optional()),
    breaks: z
      .array(
        z.union([
          name,
          z.strictObject({
            by: name.describe('The column.'),
            newPage: about('Each group starts a page.', z.boolean().optional()),
          }),
        ]),
      )
      .optional()
      .describe('The columns whose change ends a group, the major one first.'),
    detail: z.boolean().optional().describe('With false, only the total lines print.'),
  });
  const full = z.strictObject({
    sql: name.describe('One SELECT over data sets, which are named in double quotes. :name is a value.'),
    to: about('The data set for its rows.', targetKey(() => z.string().min(1)).optional()),
    report: report.optional().describe('Prints the rows. A query with no `to` always does.'),
    totals: z.array(name).optional().describe("The columns to add up, for the report and as the step's totals."),
    layout: name.optional().describe('For a `to` that has none.'),
    columns: z.record(z.string(), name).optional().describe('By field of `to`, the columns that have other names.'),
    omit: z.array(name).optional().describe('The fields of `to` that have no column.'),
    blankNumbers: z.enum(['keep', 'zero']).optional().describe('What a blank number or a NULL one becomes.'),
    approximate: z.boolean().optional().describe('It may work in floating point.'),
  });
  return z.union([name, full]).describe('Makes this a query over data sets, whose result is a data set or a report.');
});

export type Written = z.infer<typeof schema>;
type Full = Exclude<Written, string>;

const ONLY_WITH_TO = ['layout', 'columns', 'omit'] as const;

function reportOf({ report, to }: Full): QueryReport | undefined {
  if (!report && to !== undefined) return undefined;
  const { name = 'REPORT', title = 'Query', breaks = [], detail = true } = report ?? {};
  const levels = breaks.map((each) => (typeof each === 'string' ? { by: each } : each));
  return { name: name.toUpperCase(), title, breaks: levels, detail };
}

function checkForm(written: Full, { placeOf }: Reading): void {
  const refuse = (key: string, message: string, remedy: string): never => {
    throw new UserError({ code: 'BAD_KEY', at: placeOf(['query', key], 'key'), message, remedy });
  };
  for (const key of ONLY_WITH_TO)
    if (written[key] && written.to === undefined) refuse(key, `${key} is about a data set to write`, 'Add to.');
  if (written.totals?.some((total) => total.toLowerCase() === 'rows' || !/^[a-z]\w*$/i.test(total)))
    refuse('totals', 'a total is named with letters, digits and _, and not as rows', 'Rename its column with AS.');
  if (/^(TO|FROM\d+|JOBLOG)$/i.test(written.report?.name ?? ''))
    refuse('report', `${written.report?.name} is a name that the step has a use for`, 'Choose another.');
}

export const keys: StepKeys<QueryOptions, { query: Written }> = {
  schema: { query: schema },
  read({ query }, reading) {
    const written = typeof query === 'string' ? { sql: query } : query;
    const { to, layout, columns = {}, omit = [], blankNumbers, totals = [], approximate = false }: Full = written;
    checkForm(written, reading);
    const at = reading.placeOf(typeof query === 'string' ? ['query'] : ['query', 'sql'], 'content');
    let text: QueryText;
    try {
      text = readQuery(written.sql);
    } catch (error) {
      throw placed(at, error);
    }
    const datasets = [...new Set(Object.values(text.tables).map(({ dataset }) => dataset))];
    const ddOf = (dataset: string): string => `FROM${datasets.indexOf(dataset) + 1}`;
    const files = datasets.map((dataset) => fileAt(ddOf(dataset), dataset, at, reading));
    if (to) files.push(targetNamed('TO', to, ['query', 'to'], reading));
    const dds = Object.fromEntries(Object.entries(text.tables).map(([name, { dataset }]) => [name, ddOf(dataset)]));
    const mapping = { layout, columns, omit, blankNumbers };
    return {
      options: { ...mapping, text, dds, writes: to !== undefined, report: reportOf(written), totals, approximate },
      words: valuesNamed(text).map((name) => ({ at, parts: [{ kind: 'name', text: name, at }] })),
      files,
    };
  },
};
