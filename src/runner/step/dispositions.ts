/** Puts a step's data sets on its view of the catalog as their status says, and disposes of them when it has ended. */
import { ownerOf, splitGeneration } from '../../catalog/attributes.js';
import { notFound, wrongSort } from '../../catalog/queries/versions.js';
import { UserError } from '../../common/errors.js';
import type { NamedFile } from '../../job/plan/file-names.js';
import { type DdDataset, type DdStatement, type Disposition, isTemporary, showSource } from '../../job/step-files.js';
import { checkFormat } from '../../records/files/format.js';
import type { CatalogView } from '../../steps/files/catalog-view.js';
import type { Allocation } from '../../steps/files/request.js';
import type { Disposal } from '../history/stored-step.js';
import type { StepView } from './step-view.js';

type Statement = DdStatement & DdDataset;

/** Whether what a step writes is added to the records that are there. */
export const isAppended = ({ append, status }: DdDataset): boolean => append === true || status === 'mod';

const fault = (code: string, message: string, remedy: string): UserError => new UserError({ code, message, remedy });

/** It throws a UserError when a data set is not as its status says. */
export class Allocator {
  readonly disposals: Disposal[] = [];
  /** The optional data sets that are not there. */
  readonly absent: string[] = [];

  constructor(private readonly view: StepView) {}

  /** Gives what it stands for, and how messages name that. */
  async allocate(statement: Statement, use: NamedFile['use']): Promise<{ parts: Allocation[]; label: string }> {
    const { entries } = this.view;
    const name = await this.view.locate(statement);
    const label = name === undefined || statement.relative === undefined ? showSource(statement) : name;
    const parts = await (statement.status === 'any' ? this.byUse(statement, name, use) : this.asCoded(statement, name));
    const base = splitGeneration(name ?? '')?.base;
    const isJoining = base !== undefined && entries.get(name ?? '')?.passed;
    if (isJoining && entries.get(base)?.limit !== undefined)
      await this.view.see([{ name: base }], { incidental: true });
    return { parts, label };
  }

  /** An output that only this step knows of, such as a deck or rejected cards. */
  ownOutput(name: string): Allocation {
    this.view.entries.put({ name, records: 0, passed: true });
    this.disposals.push({ name, created: true, normal: 'pass', ifWritten: true });
    return { kind: 'dataset', name, anew: true };
  }

  private async byUse(statement: Statement, name: string | undefined, use: NamedFile['use']): Promise<Allocation[]> {
    const { entries } = this.view;
    const { member, append, number } = statement;
    const whole = name === undefined ? undefined : entries.resolve(name);
    if (whole?.organization === 'group') throw wrongSort({ name: whole.name, generation: 1 });
    const inLibrary = member !== undefined && number === undefined;
    if (whole && inLibrary) this.checkLibrary(whole.name, member);
    const within = (owner: string): string => (inLibrary ? `${owner}(${member})` : owner);
    const exists = whole !== undefined && entries.get(within(whole.name)) !== undefined;
    const isOptional = this.view.declared(statement.name)?.optional;
    if (!exists && isOptional && name !== undefined) this.absent.push(within(name));
    if (use === 'input' || name === undefined) {
      if (exists) return [{ kind: 'dataset', name: within(whole.name) }];
      // A generation that the run has counted on is not "absent": it has been lost.
      const isCounted = name !== undefined && splitGeneration(name) !== undefined;
      if (isOptional && !isCounted) return [];
      throw await this.missing(statement, isCounted ? name : showSource(statement));
    }
    if (!whole) {
      await this.create(statement, name);
      const normal = isTemporary(name) ? 'pass' : 'keep';
      this.disposals.push({ name, created: true, normal, abnormal: 'delete', ifWritten: true });
    }
    const flags = { append, anew: !append, absent: !exists && !isOptional };
    return [{ kind: 'dataset', name: within(whole?.name ?? name), ...flags }];
  }

  private async missing({ name, relative = 0 }: Statement, shown: string): Promise<UserError> {
    if (!isTemporary(name) && relative <= 0) return notFound(this.view.run.db, ownerOf(name), shown);
    const message = `${shown} was not written, because the step that writes it was skipped or failed`;
    return fault('DATASET_NOT_FOUND', message, 'Give both steps the same condition.');
  }

  private checkLibrary(name: string, member: string): void {
    if (this.view.entries.get(name)?.organization === 'library') return;
    throw fault(
      'NOT_A_LIBRARY',
      `${name} is not a library, so it has no member ${member}`,
      'Import a folder to make a library.',
    );
  }

  /** By the rules of z/OS. */
  private async asCoded(statement: Statement, name: string | undefined): Promise<Allocation[]> {
    const { entries } = this.view;
    const { status, member, normal, abnormal } = statement;
    const entry = name === undefined ? undefined : entries.resolve(name);
    if (entry && status === 'new' && !isTemporary(entry.name))
      throw fault(
        'DATASET_EXISTS',
        `IGD17101I ${name} is already in the catalog, and DISP says NEW`,
        'Delete it first, or code DISP=OLD to write over it.',
      );
    const created = name !== undefined && (status === 'new' || (status === 'mod' && !entry));
    if (created) await this.create(statement, name);
    const generations = entry?.organization === 'group' ? entries.generationsOf(entry.name) : undefined;
    if (statement.oldestFirst ?? entry?.oldestFirst) generations?.reverse();
    const names = created ? [name] : (generations ?? (entry ? [entry] : [])).map((each) => each.name);
    const mayLack = status === 'mod' || statement.dispensable || this.view.declared(statement.name)?.optional;
    if (names.length === 0 && !mayLack) {
      const shown = showSource({ ...statement, member: undefined });
      const remedy = isTemporary(shown)
        ? 'An earlier step must make it, with DISP=(NEW,PASS).'
        : 'Load it with `jobstream dataset import`, or run the job that makes it.';
      throw fault(
        'DATASET_NOT_FOUND',
        `IEF212I data set not found: ${shown}${generations ? ' has no generations' : ''}`,
        remedy,
      );
    }
    if (names.length === 0 && name !== undefined) this.absent.push(name);
    for (const each of names) if (member) this.checkLibrary(each, member);
    for (const each of names) this.disposals.push({ name: each, created, normal, abnormal });
    return names.map((each) => ({
      kind: 'dataset',
      name: member ? `${each}(${member})` : each,
      append: status === 'mod' || undefined,
    }));
  }

  private async create({ dcb, like, member }: Statement, name: string): Promise<void> {
    const { entries } = this.view;
    if (like !== undefined) await this.view.see([{ name: like, alone: true }]);
    // A temporary that is made again goes with all its members.
    if (entries.get(name)) await this.view.see([{ name }]);
    const model = like === undefined ? undefined : (entries.generationsOf(like)[0] ?? entries.resolve(like));
    // A group's model DSCB is only a formality where the DD gives the format.
    if (like !== undefined && !model && dcb.lrecl === undefined)
      throw fault(
        'DATASET_NOT_FOUND',
        `${like}, which is to lend its attributes, is not in the catalog`,
        'Code RECFM and LRECL in its place.',
      );
    const usual = model?.format ?? this.view.declared(name)?.shape?.format;
    const lrecl = dcb.lrecl ?? usual?.lrecl;
    const organization = member
      ? 'library'
      : (dcb.organization ?? (model?.organization === 'group' ? undefined : model?.organization));
    const key = dcb.key ?? model?.key;
    if (organization === 'keyed' && !key) throw fault('JCL_SYNTAX', 'RECORG=KS needs KEYLEN', 'Add KEYLEN and KEYOFF.');
    entries.delete(name);
    entries.put({
      name,
      organization,
      key,
      format: lrecl === undefined ? undefined : checkFormat({ ...usual, recfm: dcb.recfm ?? usual?.recfm, lrecl }),
      asa: dcb.asa ?? model?.asa,
      longest: model?.longest,
      records: 0,
      passed: true,
    });
  }
}

function dispositionOf({ name, created, normal, abnormal }: Disposal, abnormally: boolean): Disposition | undefined {
  const usual = normal ?? (created ? 'delete' : undefined);
  const afterAbend = (isTemporary(name) ? undefined : abnormal) ?? (usual === 'pass' && created ? 'delete' : usual);
  const chosen = abnormally ? afterAbend : usual;
  return chosen === 'keep' && isTemporary(name) ? 'pass' : chosen;
}

export function dispose(view: CatalogView, disposals: readonly Disposal[], abnormally: boolean): void {
  for (const disposal of disposals) {
    const { name } = disposal;
    const disposition = dispositionOf(disposal, abnormally);
    const entry = view.get(name);
    if (disposition === 'delete') view.delete(name);
    if (disposition !== 'keep' || !entry?.passed) continue;
    for (const each of [entry, ...view.membersOf(name)]) {
      view.use(each);
      view.put({ ...each, passed: undefined });
    }
    const base = splitGeneration(name)?.base;
    if (base !== undefined) view.rollOff(base);
  }
}
