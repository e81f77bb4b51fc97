/** Follows a job's files from step to step, keeping the shape of each as it is written, to find faults before a run. */
import { ownerOf, splitGeneration } from '../../catalog/attributes.js';
import { wrongSort } from '../../catalog/queries/versions.js';
import { collect, type Problem, UserError } from '../../common/errors.js';
import { didYouMean, suggest } from '../../common/wording.js';
import type { RecordShape } from '../../program/step-request.js';
import { checkDeclaration, declarationOf } from '../datasets.js';
import { type DdDataset, isTemporary, showSource } from '../step-files.js';
import { isRead, memberNeeded, type NamedFile, type WiringContext } from './file-names.js';
import type { Survey } from './survey.js';
import { declaredShapeOf, shapeFiles, withDeclaredLayout } from './wire-step.js';

/** A data set as it now stands, behind any alias or path. */
export interface Cataloged {
  readonly organization?: string;
  readonly shape?: RecordShape;
}

export interface FollowingContext extends WiringContext {
  /** For a group, its newest generation's shape. For a member that is absent, its library's. */
  cataloged(dataset: DdDataset): Promise<Cataloged | undefined>;
}

export class FileFollower {
  /** Set once a step's files or figures cannot be known, after which an unknown name proves nothing. */
  blind = false;
  private readonly written = new Map<string, RecordShape | undefined>();
  /** What control statements define, delete or write, so that the catalog now says nothing of it. */
  private readonly commanded = new Set<string>();

  constructor(
    private readonly context: FollowingContext,
    private readonly problems: Problem[],
  ) {}

  async follow(name: string, { contract, names = [] }: Survey, files: readonly NamedFile[]): Promise<void> {
    const shapes = new Map<NamedFile, RecordShape | undefined>();
    for (const file of files) shapes.set(file, await this.shapeOf(file, contract !== undefined));
    const outputs =
      contract && shapeFiles({ ...contract, name }, files, (file) => shapes.get(file), this.problems).outputs;
    for (const { dd, source } of files.filter(({ use }) => use !== 'input')) {
      if (!source) this.blind = true;
      if (source?.kind !== 'dataset') continue;
      const isNewest = source.relative && this.context.job.generations === 'step';
      this.written.set(showSource(isNewest ? { ...source, relative: 0 } : source), outputs?.[dd]);
    }
    for (const each of names) if (each.written) this.commanded.add(ownerOf(each.name));
  }

  private async shapeOf(file: NamedFile, readsRecords: boolean): Promise<RecordShape | undefined> {
    const { source, at } = file;
    const declared = declaredShapeOf(this.context, source);
    if (source?.kind !== 'dataset') return declared;
    if (this.commanded.has(ownerOf(source.name))) return undefined;
    const shown = showSource(source);
    const found = isTemporary(source.name) ? undefined : await this.context.cataloged(source);
    const find = (): RecordShape | undefined => {
      if (!isTemporary(source.name)) this.checkDataset(source, found, readsRecords);
      if (!isRead(file)) return declared ?? (source.member ? found?.shape : undefined);
      if (this.written.has(shown)) return this.written.get(shown);
      if (!isTemporary(source.name) && (source.relative ?? 0) <= 0)
        return this.shapeOfExisting(source, found, declared);
      if (this.blind) return undefined;
      const remedy = suggest(shown, this.written.keys());
      throw new UserError({ code: 'UNKNOWN_FILE', message: `no earlier step writes ${shown}`, remedy });
    };
    return collect(this.problems, find, at);
  }

  private checkDataset(source: DdDataset, found: Cataloged | undefined, readsRecords: boolean): void {
    const { declarations, job, layouts } = this.context;
    const name = ownerOf(source.name);
    const declaration = declarationOf(declarations, name);
    if (declaration && !job.datasets.includes(declaration)) checkDeclaration(layouts, declaration, this.problems);
    if (found?.organization === 'library' && !source.member && readsRecords) throw memberNeeded(name);
    const isGroup = found ? found.organization === 'group' : declaration?.generations;
    const hasGeneration = source.relative !== undefined || splitGeneration(source.name) !== undefined;
    if (source.number !== undefined || hasGeneration === Boolean(isGroup)) return;
    if (found || isGroup) throw wrongSort({ name, generation: isGroup ? 1 : null });
    if (this.blind && !declaration) return;
    const near = didYouMean(
      name,
      declarations.filter(({ generations }) => generations).map(({ pattern }) => pattern),
    );
    throw new UserError({
      code: 'GDG_NOT_DEFINED',
      message: `${name} is not a generation data group`,
      remedy: near ?? 'Declare it under datasets with `generations: true`, or name no generation.',
    });
  }

  private shapeOfExisting(source: DdDataset, found?: Cataloged, declared?: RecordShape): RecordShape | undefined {
    const { declarations } = this.context;
    const name = ownerOf(source.name);
    // An older version may have another shape, which only the step itself will see.
    const isNewest = !source.relative && name === source.name && source.number === undefined;
    if (found) return isNewest ? (found.shape ? withDeclaredLayout(found.shape, declared) : declared) : undefined;
    if (declarationOf(declarations, name) || this.blind || source.number !== undefined) return declared;
    const near = didYouMean(name, [...declarations.map(({ pattern }) => pattern), ...this.written.keys()]);
    throw new UserError({
      code: 'DATASET_NOT_FOUND',
      message: `${name} is not in the catalog, and nothing declares it`,
      remedy: near ?? 'Load it with `jobstream dataset import`, or declare it under datasets.',
    });
  }
}
