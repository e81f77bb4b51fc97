/** Gives a step its files: each DD with the entries that it stands for, and the format that it is to have. */
import { type Problem, placed, UserError } from '../../common/errors.js';
import { isRead, memberNeeded, type Named, type NamedFile, type WiringContext } from '../../job/plan/file-names.js';
import { followLayouts, readsAsDescribed, remadeAs, usesLayouts } from '../../job/plan/follow-layouts.js';
import type { Findings, FoundFile } from '../../job/plan/found-files.js';
import type { Survey } from '../../job/plan/survey.js';
import { declaredShapeOf, shapeFiles, withDeclaredLayout } from '../../job/plan/wire-step.js';
import { type DdStatement, showSource } from '../../job/step-files.js';
import type { RecordShape } from '../../program/step-request.js';
import { isKept, todays } from '../../records/layout/layout-rules.js';
import type { AllocatedDd, Allocation } from '../../steps/files/request.js';
import { learnOtherTexts } from '../datasets/version-layout.js';
import type { Given } from '../history/stored-step.js';
import { Allocator } from './dispositions.js';
import { deckEntryName, rejectsEntryName } from './entries.js';
import type { StepView } from './step-view.js';

export interface Allocated extends Pick<Given, 'disposals' | 'absent'> {
  readonly dds: Readonly<Record<string, AllocatedDd>>;
  /** The entries that it is sure or likely to read. */
  readonly inputs: readonly string[];
  /** Where nothing tells whether it reads records by their own layout. */
  readonly warnings: readonly Problem[];
}

interface Part {
  readonly file: NamedFile;
  readonly parts: readonly Allocation[];
  readonly label: string;
}

const shaped = ({ format, layout }: RecordShape): Pick<AllocatedDd, 'dcb' | 'declared'> => ({
  dcb: { recfm: format.recfm, lrecl: format.lrecl },
  declared: { encoding: format.encoding, layout },
});

/** Of two DDs with one name the first is used, and a data set that several commands name is among the files as often. */
export function firstDdNamed<File extends Named>(files: readonly File[], dd: string): File[] {
  const own = files.filter((file) => file.dd === dd);
  const end = own.findIndex(({ part }, index) => index > 0 && part === 0);
  return end < 0 ? own : own.slice(0, end);
}

/** The entries that hold the decks given for an input. */
export function decksAsParts(view: StepView, input: string): Allocation[] {
  return view.run.decksFor(input).map((file) => {
    const { label: name, format, layout, layoutAssumed, records } = { ...file, ...file.carry?.seenAs };
    view.add({ entry: { name, format, layout, layoutAssumed, records }, file });
    return { kind: 'dataset', name };
  });
}

class Allocating {
  readonly allocator: Allocator;
  private readonly isExact: boolean;

  constructor(
    private readonly view: StepView,
    private readonly context: WiringContext,
  ) {
    this.allocator = new Allocator(view);
    this.isExact = context.job.rules.files === 'exact';
  }

  async partOf(file: NamedFile): Promise<Part> {
    const { source, at, use } = file;
    try {
      if (!source) throw new UserError({ code: 'UNKNOWN_NAME', message: 'this name needs a step that did not run' });
      if (source.kind === 'dataset') return { file, ...(await this.allocator.allocate(source, use)) };
      return { file, parts: this.partsOf(source), label: showSource(source) };
    } catch (error) {
      throw placed(at, error);
    }
  }

  ddOf(all: readonly Part[]): AllocatedDd {
    const [{ file }] = all as [Part];
    const parts = all.flatMap((each) => each.parts);
    const shape =
      this.isExact || file.source?.kind === 'dataset' ? declaredShapeOf(this.context, file.source) : undefined;
    const { dcb, declared } = shape ? shaped(shape) : { dcb: {}, declared: undefined };
    const needsFormat = parts.length === 0 || (this.isExact && file.use === 'output');
    const dd = { dcb: { ...(needsFormat ? dcb : {}), ...file.source?.dcb }, parts, declared };
    if (!this.isExact) return dd;
    return {
      ...dd,
      use: file.use === 'either' ? undefined : file.use,
      label: all.map(({ label }) => label).join(' + '),
    };
  }

  /** The shape that an input has, or that an output must have. */
  shapeOf({ file, parts: [first] }: Part): RecordShape | undefined {
    const { entries } = this.view;
    const { source } = file;
    const declared = declaredShapeOf(this.context, source);
    const entry = first?.kind === 'dataset' ? entries.get(first.name) : undefined;
    if (entry?.organization === 'library') throw placed(file.at, memberNeeded(entry.name));
    const library = source?.kind === 'dataset' && source.member ? entries.resolve(source.name) : undefined;
    const { format, layout: own, records } = (isRead(file) ? entry && entries.behind(entry).cluster : library) ?? {};
    const layout = records ? own : todays(this.context.layouts, own);
    if (!format) return declared;
    return isRead(file) ? withDeclaredLayout({ format, layout }, declared) : (declared ?? { format });
  }

  private partsOf(source: Exclude<DdStatement, { kind: 'dataset' }>): Allocation[] {
    if (source.kind === 'sysout')
      return [{ kind: 'sysout', internalReader: source.internalReader, limit: source.limit }];
    if (source.kind === 'deck' && !this.view.run.run.trial)
      return [this.allocator.ownOutput(deckEntryName(source.job, source.input))];
    if (source.kind !== 'cards') return [{ kind: 'dummy' }];
    const decks = source.input === undefined ? undefined : decksAsParts(this.view, source.input);
    return decks && (decks.length > 0 || this.isExact) ? decks : [{ kind: 'cards', cards: source.cards }];
  }
}

/** The start of the run found most of these, but not for a name, a file or a program that was known only later. */
async function checkLayouts(
  { entries, run }: StepView,
  context: WiringContext,
  program: { readonly name: string; readonly survey: Survey },
  parts: readonly Part[],
): Promise<Problem[]> {
  const { survey } = program;
  if (!usesLayouts(survey)) return [];
  const found = parts.flatMap(({ file, parts: own }): FoundFile[] => {
    const { dd, at, use } = file;
    const held = own.flatMap((part) => {
      const entry = part.kind === 'dataset' ? entries.resolve(part.name) : undefined;
      return entry ? entries.behind(entry).cluster : [];
    });
    const isTaken = (use !== 'output' && !survey.writes.includes(dd)) || readsAsDescribed(survey, dd);
    const read = held.flatMap(({ name: label, format, layout, layoutAssumed, records }) =>
      isTaken && format && records ? { dd, at, label, format, layout, layoutAssumed } : [],
    );
    return [...read, ...remadeAs(context, survey, file, held[0]?.layout)];
  });
  if (survey.ownLayouts?.kind === 'described') await learnOtherTexts(run.db, context.layouts, found);
  else if (!found.some(({ layout }) => isKept(layout))) return [];
  const findings: Findings = { problems: [], warnings: [] };
  followLayouts(context.layouts, program, found, findings);
  if (findings.problems.length > 0) throw new UserError(findings.problems);
  return findings.warnings;
}

/** An alias or a path can make two names one data set, and the second output would take the place of the first. */
function checkWrittenOnce({ entries }: StepView, parts: Iterable<Part>): void {
  const writers = new Map<string, string>();
  for (const { file, label, parts: own } of parts) {
    const [first] = own;
    if ((file.use !== 'output' && !file.isUpdated) || first?.kind !== 'dataset') continue;
    const entry = entries.get(first.name);
    const name = entry ? entries.behind(entry).cluster.name : first.name;
    const other = writers.get(name);
    writers.set(name, label);
    if (other === undefined) continue;
    const message = `this step writes ${name} twice, as ${other} and as ${label}`;
    throw new UserError({ code: 'NAME_TAKEN', at: file.at, message, remedy: 'Give each output its own data set.' });
  }
}

/** Throws a UserError when a file is not as the job says. */
export async function allocate(
  view: StepView,
  context: WiringContext,
  files: readonly NamedFile[],
  program?: { readonly name: string; readonly survey: Survey },
): Promise<Allocated> {
  const contract = program?.survey.contract && { ...program.survey.contract, name: program.name };
  const allocating = new Allocating(view, context);
  const { allocator } = allocating;
  // What is read by its use comes first, so that it is not taken for the empty entry of an output with its name.
  const isEarly = ({ use, source }: NamedFile): boolean =>
    use === 'input' && source?.kind === 'dataset' && source.status === 'any';
  const parts = new Map<NamedFile, Part>();
  for (const file of [...files.filter(isEarly), ...files.filter((each) => !isEarly(each))])
    parts.set(file, await allocating.partOf(file));
  if (context.job.rules.files === 'exact') checkWrittenOnce(view, parts.values());
  const lists: Part[][] = [];
  for (const file of files) {
    if (file.part === 0) lists.push([]);
    lists.at(-1)?.push(parts.get(file) as Part);
  }
  const dds: Record<string, AllocatedDd> = {};
  // Of two DDs with one name, both are allocated and the first is used.
  for (const list of lists) dds[list[0]?.file.dd ?? ''] ??= allocating.ddOf(list);

  const warnings = program ? await checkLayouts(view, context, program, [...parts.values()]) : [];
  if (contract && context.job.rules.files === 'exact') {
    const problems: Problem[] = [];
    const shapes = shapeFiles(contract, files, (file) => allocating.shapeOf(parts.get(file) as Part), problems);
    if (problems.length > 0) throw new UserError(problems);
    for (const [name, shape] of Object.entries({ ...shapes.inputs, ...shapes.outputs })) {
      const dd = dds[name] as AllocatedDd;
      if (shape) dds[name] = { ...dd, ...shaped(shape) };
      else {
        const message = `nothing gives the record length of ${name} (${dd.label})`;
        const at = files.find((file) => file.dd === name)?.at;
        throw new UserError({ code: 'NO_LAYOUT', at, message, remedy: 'Declare its layout or lrecl.' });
      }
    }
  }
  for (const [dd, shape] of Object.entries(contract?.rejects ?? {}))
    dds[dd] ??= { ...shaped(shape), parts: [allocator.ownOutput(rejectsEntryName(dd))], use: 'output', label: dd };
  const inputs = [...parts.values()].flatMap(({ file, parts: own }) =>
    own.flatMap((part) => (isRead(file) && part.kind === 'dataset' ? part.name : [])),
  );
  return { dds, inputs, warnings, disposals: allocator.disposals, absent: allocator.absent };
}
