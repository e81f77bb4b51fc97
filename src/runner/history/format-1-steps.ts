/** Reads the `details` that format 1 stored, where YAML and JCL steps each had a form of their own. */
import type { StepFile } from '../../catalog/queries/steps.js';
import { generationsOf } from '../../catalog/run-state.js';
import type { Row, Run } from '../../catalog/schema.js';
import { mapValues } from '../../common/objects.js';
import { kindBuiltInAs } from '../../steps/kind-table.js';
import { entryNameOf, entryOf, isUpdate } from '../step/entries.js';
import type { Given, StepDetails, StoredDd, StoredFormat, StoredProgram } from './stored-step.js';

interface Shape {
  readonly format: StoredFormat;
  readonly layout?: string;
  readonly label: string;
}

interface JclWork extends Pick<StoredProgram, 'name' | 'file' | 'digest' | 'code'> {
  readonly kind: 'exec';
  readonly program: 'nothing' | 'utility' | 'toolkit' | 'cobol' | 'executable';
  readonly description?: unknown;
  readonly given: Pick<
    Given,
    'parm' | 'dds' | 'collate' | 'memory' | 'found' | 'allocated' | 'disposals' | 'abnormalFrom'
  >;
}

type YamlWork =
  | { readonly kind: 'copy' }
  | { readonly kind: 'sort'; readonly options: { readonly collate?: 'data' | 'ebcdic'; readonly memory?: number } }
  | ({ readonly kind: 'program' } & Pick<StoredProgram, 'name' | 'file' | 'digest' | 'code'>);

interface FirstGiven extends Pick<Given, 'params' | 'collate' | 'reports' | 'limits' | 'layouts' | 'copybooks'> {
  readonly work: JclWork | YamlWork;
  readonly inputs: Readonly<Record<string, Shape>>;
  readonly outputs: Readonly<Record<string, Shape>>;
}

type Stored = Omit<StepDetails, 'given'> & { readonly given?: Given | FirstGiven };

/** Format 1 did not record it, and it matters only to a command. */
const USUAL_ACCEPT = 4;

function ofJcl({ work: _, ...common }: FirstGiven, work: JclWork): Given {
  const { name, program: sort, file, digest, code, description, given } = work;
  const kind = sort === 'utility' ? (kindBuiltInAs(name) ?? sort) : sort === 'executable' ? 'command' : sort;
  return {
    ...common,
    ...given,
    program: { kind, name, options: description, file, digest, code, named: file !== undefined },
    outside: sort === 'executable',
    params: {},
    words: [],
    collate: sort === 'toolkit' ? undefined : given.collate,
    terse: true,
    accept: USUAL_ACCEPT,
    absent: [],
  };
}

function programOf({ inputs, outputs, reports }: FirstGiven, work: YamlWork): StoredProgram {
  if (work.kind !== 'program')
    return { kind: work.kind, name: work.kind.toUpperCase(), options: work.kind === 'sort' ? work.options : undefined };
  const files = {
    ...mapValues(inputs, ({ layout }) => ({ use: 'input', layout })),
    ...mapValues(outputs, ({ layout }) => ({ use: 'output', layout })),
    ...mapValues(reports, ({ title }) => ({ use: 'report', title })),
  };
  return { ...work, kind: 'toolkit', options: { name: work.name, files, params: {}, totals: [] }, named: true };
}

function ofYaml(given: FirstGiven, work: YamlWork, files: readonly StepFile[]): Given {
  const { work: _, ...common } = given;
  const read = files.filter(({ use }) => use === 'input');
  const ddOf = ({ format, layout, label }: Shape, use: 'input' | 'output', names: readonly string[]): StoredDd => ({
    dcb: { recfm: format.recfm, lrecl: format.lrecl },
    parts: names.map((name) => ({ kind: 'dataset', name })),
    declared: { encoding: format.encoding, layout },
    use,
    label,
  });
  const namesRead = (dd: string): string[] => read.flatMap((file) => (file.dd === dd ? `#${file.version.id}` : []));
  const outputs = Object.keys(given.outputs).map((dd) => `&&${dd}`);
  const labels = Object.values(given.inputs).flatMap(({ label }) => label.split(' + '));
  return {
    ...common,
    program: programOf(given, work),
    parm: '',
    words: [],
    collate: given.collate ?? 'data',
    memory: (work.kind === 'sort' && work.options.memory) || given.limits.memory / 2,
    terse: true,
    accept: USUAL_ACCEPT,
    dds: {
      ...mapValues(given.inputs, (shape, dd) => ddOf(shape, 'input', namesRead(dd))),
      ...mapValues(given.outputs, (shape, dd) => ddOf(shape, 'output', [`&&${dd}`])),
    },
    found: read.map(({ dd, version }) => ({
      name: `#${version.id}`,
      format: entryOf(version).format ?? given.inputs[dd]?.format,
      layout: given.inputs[dd]?.layout,
      records: version.records,
      version: version.id,
    })),
    absent: labels.filter(
      (label) => label.includes('.') && !read.some(({ version }) => entryNameOf(version) === label),
    ),
    allocated: Object.fromEntries(outputs.map((name) => [name, { name, records: 0, passed: true }])),
    disposals: outputs.map((name) => ({ name, created: true, normal: 'pass' })),
  };
}

export function detailsOf(run: Run, step: Row<'steps'>, files: readonly StepFile[]): StepDetails {
  const { given, ...details }: Stored = JSON.parse(step.details);
  if (!given || !('work' in given)) return { ...details, given };
  const { work } = given;
  if (work.kind === 'exec') {
    const acted = step.abend ? 'cut off' : details.unaccepted ? 'failed' : 'finished';
    return { ...details, given: ofJcl(given, work), acted: work.program === 'executable' ? acted : undefined };
  }
  const written = files.filter(({ use }) => use === 'output').map(({ version }) => version);
  return {
    ...details,
    given: ofYaml(given, work, files),
    changed: written.filter(({ kind }) => kind === 'dataset').map(entryNameOf),
    generations: generationsOf(run),
    halfway: written.some(isUpdate),
  };
}
