/** Comparing two versions, field by field. */
import { appendFileSync } from 'node:fs';
import * as z from 'zod';
import { OVERSEERS } from '../../access/roles.js';
import { versionName } from '../../catalog/names.js';
import { giveWay } from '../../common/turns.js';
import { WORKBOOK_TYPE } from '../../records/convert/deck-template.js';
import { type Compared, withComparison } from '../../runner/datasets/diff.js';
import { refuseRecordless } from '../../runner/datasets/records-named.js';
import type { Difference } from '../../tools/compare/compare-records.js';
import { ResultSheet } from '../../tools/query/result-sheet.js';
import { download } from '../download.js';
import { counting, shortText } from '../inputs.js';
import { type Call, type Route, route } from '../route.js';
import { comparison } from '../shapes/datasets.js';
import type { Shaped } from '../shapes/parts.js';
import { versionNamed } from './look-up.js';

const ON_A_PAGE = 100;

const fields = z
  .string()
  .max(2000)
  .transform((text) => text.split(/,(?![^(]*\))/).flatMap((name) => name.trim() || []));
const terms = z.strictObject({
  before: shortText,
  after: shortText,
  key: fields.optional().describe("The fields that pair records, with commas between. By default, the data set's key."),
  ignore: fields.optional().describe('The fields to leave out, with commas between.'),
});

async function compare<T>(
  call: Call<unknown, z.infer<typeof terms>>,
  use: (compared: Compared) => Promise<T>,
): Promise<T> {
  const { key, ignore } = call.query;
  const before = await versionNamed(call, call.query.before);
  const after = await versionNamed(call, call.query.after);
  for (const version of [before, after]) {
    await call.audit({ object: versionName(version), detail: `${versionName(before)} to ${versionName(after)}` });
    refuseRecordless(version);
  }
  return call.open((session) => withComparison(session, { before, after, key, ignore }, use));
}

function pageOf({ differences: all, ...compared }: Compared, from: number): Shaped<typeof comparison> {
  const differences: Difference[] = [];
  let number = 0;
  for (const difference of all()) {
    if (differences.length === ON_A_PAGE) return { ...compared, differences, next: from + ON_A_PAGE };
    if (++number >= from) differences.push(difference);
  }
  return { ...compared, differences };
}

/** A row for each field that changed, and one for each record that came or went. */
async function writeDifferences(compared: Compared, ignored: readonly string[], path: string): Promise<void> {
  const { before, after, key, counts, byField, notes } = compared;
  const names = ['Change', ...(key.length > 0 ? key : ['Record']), 'Field', 'Before', 'After'];
  const columns = names.map((name) => ({ name, kind: 'text' }) as const);
  const sheet = new ResultSheet(columns, Array(names.length).fill(18), (bytes) => appendFileSync(path, bytes));
  for (const { change, key: values, fields: changes, text = '' } of compared.differences()) {
    const start = [change, ...Object.values(values).map(String)];
    for (const each of changes) sheet.add([...start, each.field, each.before, each.after]);
    if (changes.length === 0) sheet.add([...start, '', ...(change === 'added' ? ['', text] : [text])]);
    await giveWay();
  }
  sheet.end([
    ['Before', before],
    ['After', after],
    ...ignored.map((name) => ['Ignored', name] as const),
    [
      'Records',
      Object.entries(counts)
        .map(([what, records]) => `${records} ${what}`)
        .join(', '),
    ],
    ...byField.map(
      ({ field, differs, net }) => ['Field', `${field}: ${differs} differ${net ? `, net ${net}` : ''}`] as const,
    ),
    ...notes.map((note) => ['Note', note] as const),
  ]);
}

export const COMPARE_ROUTES: Route[] = [
  route({
    name: 'dataset.compare',
    method: 'GET',
    path: '/api/comparison',
    summary: 'Compare two versions by key and field name',
    roles: OVERSEERS,
    query: terms.extend({ from: counting.default(1).describe('The number of the first difference to give.') }),
    returns: comparison,
    handle: (call) => compare(call, async (compared) => pageOf(compared, call.query.from)),
  }),
  route({
    name: 'dataset.compare.save',
    method: 'GET',
    path: '/api/comparison/workbook',
    summary: 'Download all the differences between two versions as a workbook',
    roles: OVERSEERS,
    query: terms,
    returns: WORKBOOK_TYPE,
    handle: (call) =>
      download(call.reply, { name: 'comparison.xlsx', type: WORKBOOK_TYPE }, (path) =>
        compare(call, (compared) => writeDifferences(compared, call.query.ignore ?? [], path)),
      ),
  }),
];
