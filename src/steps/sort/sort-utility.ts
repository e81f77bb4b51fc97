/** The sorting that PGM=SORT, `sort:` and other utilities share: runs a sort step over DDs. */

import { isCluster } from '../../catalog/attributes.js';
import { UserError } from '../../common/errors.js';
import { mapValues } from '../../common/objects.js';
import { withColumns } from '../../records/layout/columns.js';
import type { Cards } from '../../sort/language/cards.js';
import { Abend } from '../files/abend.js';
import { longestOf, variableFormat } from '../files/clusters.js';
import { isEbcdic } from '../files/code-pages.js';
import type { Shape, Source } from '../files/dd-inputs.js';
import type { DdStep, Sink } from '../files/dd-step.js';
import { rankedColumns } from '../files/key-order.js';
import { sampledColumns } from '../files/known-columns.js';
import { reframe } from '../files/record-files.js';
import { isSortInput } from './input-names.js';
import { planSortStep, runSortStep, type SortOptions } from './sort-step.js';
import { lastOption, ownCards, reportNames, statementsOf } from './statements.js';

export interface Sorting {
  readonly keys?: readonly string[];
  readonly control?: Cards;
  readonly cards?: Readonly<Record<string, Cards | undefined>>;
  readonly inputs: Readonly<Record<string, Source>>;
  /** Each opens its output, given the shape of the records that the sort makes for it. */
  readonly outputs: Readonly<Record<string, Opener>>;
}

/** `resets` is false under NORESET. */
type Opener = (offered: Shape, resets: boolean) => Sink;

export interface Sorted {
  readonly rc: number;
  readonly records: Readonly<Record<string, number>>;
}

/** With NORESET, a reusable cluster keeps its records as any other cluster does. */
export function outputTo(step: DdStep, dd: string): Opener {
  return (offered, resets) => {
    const entry = step.entryOf(dd);
    return step.sink(dd, offered, { extend: !resets && entry && isCluster(step.view.behind(entry).cluster) });
  };
}

/** An output that is only a work file. It shows in `into` once the sort has ended. */
export function workOutput(step: DdStep, into: Source[], label: string): (offered: Shape) => Sink {
  return (offered) => {
    const path = step.newFile();
    return { ...offered, path, label, finish: () => into.push({ ...offered, paths: [path], label, formatted: true }) };
  };
}

export async function sortFiles(
  step: DdStep,
  { keys, control, cards = {}, inputs: sources, outputs }: Sorting,
  collate = step.request.collate,
): Promise<Sorted> {
  const { date, time, memory, folder } = step.request;
  const inputs = mapValues(sources, (source) =>
    collate === 'ebcdic' && !isEbcdic(source.format.encoding) ? { ...source, columns: sampledColumns(source) } : source,
  );
  const options = { keys, control, cards: { SYMNAMES: step.cards('SYMNAMES'), ...cards }, collate, memory };
  const shapes = planSortStep(options, inputs, Object.keys(outputs), step.layouts);
  const statements = statementsOf(control, cards.DFSPARM);
  const reports = reportNames(statements);
  const resets = lastOption(statements, 'RESET', 'NORESET') !== 'NORESET';
  const unloaded = Object.values(inputs).find(({ entry }) => entry && isCluster(entry) && entry.records === 0);
  if (unloaded && lastOption(statements, 'VSAMEMT', 'NVSAMEMT') === 'NVSAMEMT')
    throw new UserError({ code: 'SORT_FILES', message: `${unloaded.label} is empty, and NVSAMEMT is given` });
  const [first] = Object.values(inputs);
  const layoutAssumed = Object.values(inputs).some((input) => input.layoutAssumed);
  const sinks = mapValues(outputs, (open, name) => {
    const shape = shapes[name] as Shape;
    return open(
      {
        ...shape,
        layoutAssumed,
        asa: reports.includes(name) || (first?.asa && first.format.lrecl === shape.format.lrecl),
      },
      resets,
    );
  });
  const request = { date, time, inputs, outputs: sinks, scratch: folder };
  const { end, records, messages } = await runSortStep(options, request, step.layouts, step.progress);
  if (end.kind === 'abended') throw new Abend(end.code, end.message);
  step.messages.push(...messages);
  // A sort that fails leaves its outputs as they were.
  if (end.rc < 16) for (const sink of Object.values(sinks)) sink.finish();
  return { rc: end.rc, records };
}

/** A DD's records in the order that it gives them: a path's by its alternate key. */
export async function orderedSource(step: DdStep, name: string, parts = step.partsOf(name)): Promise<Source> {
  const source = step.source(name, parts);
  if (source.index?.arrivals)
    step.messages.push(
      `warning: records that share a key of ${source.index.name} come by prime key, where z/OS gives those written since BLDINDEX last`,
    );
  return source.index ? inIndexOrder(step, source) : source;
}

export async function inIndexOrder(step: DdStep, source: Source): Promise<Source> {
  const { offset = 0, length = 1 } = source.index?.key ?? {};
  if (source.paths.length === 0) return source;
  const position = offset + (source.format.recfm === 'VB' ? 5 : 1);
  const sorted: Source[] = [];
  const ranked = rankedColumns(source.index ?? {}, { offset, length }, source.format.encoding);
  const input = { ...source, layout: undefined, columns: withColumns('', offset, ranked) };
  const control = ownCards(` SORT FIELDS=(${position},${length},CH,A)`, source.label);
  await sortFiles(
    step,
    { control, inputs: { SORTIN: input }, outputs: { SORTOUT: workOutput(step, sorted, source.label) } },
    source.index?.collate,
  );
  if (!sorted[0])
    throw new UserError({
      code: 'KEY_FAULT',
      message: `a record of ${source.label} is too short for the key of ${source.index?.name}`,
    });
  return { ...source, paths: sorted[0].paths };
}

/** A cluster has no RECFM. DFSORT takes its records as variable, with a descriptor word, only where the output's are. */
export async function sortInput(step: DdStep, name: string, output?: string, variable = false): Promise<Source> {
  const source = await orderedSource(step, name);
  const settled = output !== undefined && step.has(output) ? step.settled(output) : {};
  const { entry, format } = source;
  if (!source.formatted)
    return { ...source, format: { ...format, recfm: settled.recfm ?? 'FB', lrecl: settled.lrecl ?? format.lrecl } };
  const recfm = variable || settled.recfm === 'VB' ? 'VB' : 'FB';
  if (!entry || !isCluster(entry) || format.recfm === recfm) return source;
  const wanted =
    recfm === 'VB'
      ? variableFormat(entry, format.encoding)
      : { ...format, recfm: 'FB' as const, lrecl: longestOf(entry) };
  return { ...source, ...reframe(source, step.newFile(), wanted) };
}

/** A `sort:` step. Its files are in the shapes that the job's check has matched, so they are taken as they are. */
export async function sortAsKeyed(step: DdStep, { keys, control, collate }: SortOptions): Promise<number> {
  const inputs: Record<string, Source> = {};
  const outputs: Record<string, Opener> = {};
  for (const dd of Object.keys(step.request.dds)) {
    if (isSortInput(dd)) inputs[dd] = await orderedSource(step, dd);
    else outputs[dd] = outputTo(step, dd);
  }
  const { rc, records } = await sortFiles(step, { keys, control, inputs, outputs }, collate);
  for (const dd of Object.keys(inputs)) step.count(dd, records[dd] ?? 0);
  return rc;
}
