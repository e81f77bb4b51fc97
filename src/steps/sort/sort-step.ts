/** A job's sort step: the same plan and sorter as `jobstream sort`, over a step's data sets. */

import { closeSync, openSync } from 'node:fs';
import { explainFileError, type Problem, UserError } from '../../common/errors.js';
import { mapValues } from '../../common/objects.js';
import { CARD_IMAGES } from '../../job/datasets.js';
import type { RecordShape, StepRequest, StepResult } from '../../program/step-request.js';
import { namedLength } from '../../records/layout/layout.js';
import {
  bestLayout,
  commonLayout,
  isOutdated,
  type LaidOut,
  layoutForNames,
} from '../../records/layout/layout-rules.js';
import type { Layouts } from '../../records/layout/layouts.js';
import type { Collation } from '../../sort/fields/charset.js';
import type { Cards } from '../../sort/language/cards.js';
import type { Clock, SortLayout } from '../../sort/plan/context.js';
import { planSort, type SortPlan } from '../../sort/plan/plan-sort.js';

export interface SortOptions {
  readonly keys?: readonly string[];
  /** DFSORT statements, and where they start in the job file. */
  readonly control?: Cards;
  /** Further cards by DD name: SYMNAMES, DFSPARM, JNF1CNTL, JNF2CNTL. */
  readonly cards?: Readonly<Record<string, Cards | undefined>>;
  readonly collate?: Collation;
  readonly memory?: number;
}

/** A check has no run, and nothing that it finds depends on the date. */
const ANY_CLOCK: Clock = { date: '2000-01-01', time: '00:00:00.000' };

/** Its name is the reference, which is thereby carried to the outputs. A sort by position never asks it for a field. */
function fieldsOf(layouts: Layouts, records: LaidOut & { readonly layout: string }): SortLayout {
  const { layout: name } = records;
  const { length, root, fields } = layouts.get(bestLayout(layouts, name) as string);
  return {
    name,
    length,
    root,
    fields,
    // Old records whose filler alone is rebuilt are still old, and must not take the layout that is declared today.
    essential: isOutdated(layouts, name) ? namedLength(layouts.get(name)) : undefined,
    field: (reference) => layouts.get(layoutForNames(layouts, records)).field(reference),
  };
}

function planOf(
  { keys, control, cards, collate = 'data' }: SortOptions,
  inputs: Readonly<Record<string, RecordShape>>,
  outputs: readonly string[],
  layouts: Layouts,
  clock: Clock,
): SortPlan {
  // The two sides of a join may differ, but the inputs of a merge become one file.
  const isJoin = [control, cards?.DFSPARM].some((each) => /^\S*\s+JOINKEYS\s/im.test(each?.text ?? ''));
  const shapes = mapValues(inputs, (input) => {
    const layout = commonLayout(layouts, isJoin ? [input] : [input, ...Object.values(inputs)]);
    return {
      format: input.format,
      columns: input.columns,
      layout: layout === undefined ? undefined : fieldsOf(layouts, { ...input, layout }),
    };
  });
  return planSort({ keys, cards: { ...cards, SYSIN: control }, collate, clock, inputs: shapes, outputs });
}

/** Finds every error and doubt without reading data. A problem with a key is placed at line n of the file `keys`. */
export function surveySort(
  options: SortOptions,
  inputs: Readonly<Record<string, RecordShape>>,
  outputs: readonly string[],
  layouts: Layouts,
): { outputs: Record<string, RecordShape>; warnings: readonly Problem[] } {
  const plan = planOf(options, inputs, outputs, layouts, ANY_CLOCK);
  const shapes = mapValues(plan.outputs, ({ format, layout, columns }) => ({
    format,
    columns,
    ...(layout && { layout: layout.name }),
  }));
  return { outputs: shapes, warnings: plan.notes.warnings };
}

export const planSortStep = (...given: Parameters<typeof surveySort>): Record<string, RecordShape> =>
  surveySort(...given).outputs;

/** Planning the first sort takes longer than a small one runs, since none of its code or patterns has been used. */
export async function rehearse(): Promise<void> {
  await Promise.all([import('../../sort/run/record-files.js'), import('../../sort/run/run-sort.js')]);
  const inputs = { SORTIN: { format: CARD_IMAGES.format } };
  planSort({ keys: ['1-2', '3'], cards: {}, collate: 'data', clock: ANY_CLOCK, inputs, outputs: ['SORTOUT'] });
}

/** As DFSORT does, it ends with S0C7 for a bad number and with return code 16 for any other fault in the data. */
export async function runSortStep(
  options: SortOptions,
  request: Pick<StepRequest, 'date' | 'time' | 'inputs' | 'outputs' | 'scratch'>,
  layouts: Layouts,
  progress: (line: string) => void,
): Promise<StepResult> {
  const { recordInput, recordOutput } = await import('../../sort/run/record-files.js');
  const { runSort } = await import('../../sort/run/run-sort.js');
  const records: Record<string, number> = {};
  const files: number[] = [];
  try {
    const outputs = mapValues(request.outputs, ({ path, format, label }) => {
      const file = openSync(path, 'w');
      files.push(file);
      return recordOutput(file, format, label);
    });
    const inputs = mapValues(request.inputs, ({ paths, format, label }) =>
      paths.map((path) => recordInput(path, format, { label })),
    );
    const clock = { date: request.date, time: new Date(request.time).toISOString().slice(11, 23) };
    const plan = planOf(options, request.inputs, Object.keys(outputs), layouts, clock);
    const { scratch } = request;
    const { rc, notes } = await runSort(plan, { inputs, outputs, scratch, memory: options.memory, progress, records });
    return { end: { kind: 'returned', rc }, records, totals: {}, messages: notes };
  } catch (thrown) {
    const error = explainFileError(thrown);
    if (!(error instanceof UserError)) throw error;
    const { message } = error;
    if (error.code === 'BAD_NUMBER')
      return { end: { kind: 'abended', code: 'S0C7', message }, records, totals: {}, messages: [] };
    return { end: { kind: 'returned', rc: 16 }, records, totals: {}, messages: [message] };
  } finally {
    for (const file of files) closeSync(file);
  }
}
