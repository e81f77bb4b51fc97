/** Changes, adds or deletes records by hand, as a new version. */
import type { RecordChange } from '../../catalog/amendments.js';
import { type Attributes, attributesOf, ownerOf } from '../../catalog/attributes.js';
import { numberedName } from '../../catalog/names.js';
import type { Version } from '../../catalog/schema.js';
import { Refusal, UserError } from '../../common/errors.js';
import { count, listOf } from '../../common/wording.js';
import { slotsOf } from '../../steps/files/clusters.js';
import { TO_FILL_IN } from '../../tools/edit/bad-numbers.js';
import { type Edit, editFile } from '../../tools/edit/edit-file.js';
import { JsonLines } from '../../tools/json-lines.js';
import { keyFieldsOf } from '../datasets/find-records.js';
import { declarationFor, openVersion } from '../datasets/open-version.js';
import type { Session } from '../session.js';
import { type Amended, type Amending, amend, type Work } from './amend.js';
import { layoutKeptBy } from './draft.js';
import { keepOrder } from './keep-order.js';

export interface EditRequest extends Amending {
  readonly where?: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly delete?: boolean;
  readonly add?: boolean;
  /** The record that an added one follows. By default it goes by its key, or last. */
  readonly after?: number;
  /** Names the fields, in place of the version's own. The new version keeps its own. */
  readonly layout?: string;
}

export interface EditOutcome extends Amended {
  /** Such as `2 records changed, in AMOUNT`. */
  readonly summary: string;
  readonly count: number;
  changes(): Iterable<RecordChange>;
}

function editOf({ where, set, add, after, delete: deletes }: EditRequest, version: Version): Edit {
  const refuse = (message: string, remedy?: string): never => {
    throw new UserError({ code: 'BAD_OPTION', message, remedy });
  };
  for (const [field, value] of Object.entries(set ?? {}))
    if (value === TO_FILL_IN)
      refuse(`the value of ${field} has not been filled in`, `Put the right one in place of ${TO_FILL_IN}.`);
  if (after !== undefined && (!add || attributesOf(version).organization))
    refuse('--after places a record that is added to no cluster');
  if (after !== undefined && after > version.records) refuse(`${version.name} has ${count(version.records, 'record')}`);
  if (add && (where !== undefined || deletes || !set)) refuse('--add takes its values from --set, and no condition');
  if (add && set) return { kind: 'add', after: after ?? version.records, set };
  if (where === undefined)
    return refuse('nothing says which records', 'Add --where CONDITION, or for all of them, --where true.');
  if (Boolean(set) === Boolean(deletes)) refuse('give either --set FIELD=VALUE or --delete');
  return set ? { kind: 'change', where, set } : { kind: 'delete', where };
}

/** In a relative cluster, a record that is deleted leaves its slot empty. */
function emptyAfter(own: Attributes, changes: Iterable<RecordChange>): Attributes['empty'] {
  const runs = [...(own.empty ?? [])];
  const slots = slotsOf(own);
  let passed = 0;
  for (const { change, record } of changes) {
    let slot = 0;
    for (; change === 'deleted' && passed < record; passed++) slot = slots.next().value;
    if (slot > 0) runs.push([slot, slot]);
  }
  const joined: [number, number][] = [];
  for (const [first, last] of runs.sort(([one], [other]) => one - other)) {
    const before = joined.at(-1);
    if (before?.[1] === first - 1) before[1] = last;
    else joined.push([first, last]);
  }
  return joined.length > 0 ? joined : undefined;
}

export function editDataset<T>(
  session: Session,
  dsn: string,
  request: EditRequest,
  tell: (outcome: EditOutcome) => Promise<T>,
): Promise<T> {
  if (!request.preview && request.reason === undefined)
    throw new UserError({
      code: 'BAD_OPTION',
      message: 'an edit needs its reason',
      remedy: 'Add --reason TEXT, or --preview.',
    });
  let changes: JsonLines<RecordChange>;
  let summary: string;

  const work: Work = async (lease, from) => {
    const edit = editOf(request, from);
    const source = await openVersion(session, from, { layout: request.layout });
    if (source.caution) session.notice(source.caution);
    changes = new JsonLines(lease.workFile('changes'));
    const key = keyFieldsOf(session, from, source.layout);
    const edited = await editFile(source, edit, {
      path: lease.workFile('edited'),
      key,
      tell: (each) => changes.add(each),
    });
    for (const note of edited.notes) session.notice(note);
    if (edited.matched === 0)
      throw new Refusal({
        code: 'NO_RECORDS',
        message: `no record of ${source.label} meets the condition`,
        remedy: 'Nothing was changed.',
      });
    const verb = { change: 'changed', add: 'added', delete: 'deleted' }[edit.kind];
    summary = `${count(changes.count, 'record')} ${verb}${edit.kind === 'change' ? `, in ${listOf(Object.keys(edit.set))}` : ''}`;
    if (changes.count === 0) return undefined;

    const own = attributesOf(from);
    const attributes = own.organization === 'numbered' ? { ...own, empty: emptyAfter(own, changes.read()) } : own;
    const made = { ...edited, ...(await layoutKeptBy(session, from)), format: source.format, attributes };
    const { notes: _, matched: _matched, ...plain } = made;
    const declaration = from.kind === 'dataset' ? declarationFor(session.site, ownerOf(from.name)) : undefined;
    const draft = await keepOrder(session, lease, plain, {
      name: from.name,
      before: source,
      layout: source.layout,
      declaration,
      cluster: from,
    });
    if (draft.isReordered) summary += ', and put in key order';
    const account = {
      action: 'edit',
      source: `edit of ${numberedName(from)}`,
      terms: edit,
      changes: () => changes.read(),
    } as const;
    return { draft, account, summary };
  };
  return amend(session, dsn, { ...request, purpose: 'an edit' }, work, (amended) =>
    tell({ ...amended, summary, count: changes.count, changes: () => changes.read() }),
  );
}
