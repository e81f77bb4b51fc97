/** DELETE, ALTER and LISTCAT: the commands that work on catalog entries. */

import { type Attributes, isCluster, ownerOf, splitGeneration, splitMember } from '../../catalog/attributes.js';
import { inCatalogOrder } from '../../catalog/names.js';
import { count } from '../../common/wording.js';
import type { Pass } from '../../job/plan/survey.js';
import type { CatalogView } from '../files/catalog-view.js';
import { controlError } from '../files/control-cards.js';
import type { Entry } from '../files/request.js';
import { GROUP_LIMITS, limitOf, RETENTION, UNERASED, WITHOUT_EFFECT } from './define.js';
import type { Item } from './language.js';
import { type Command, catalogPattern, datasetName, Parameters } from './parameters.js';

export const TYPES = 'CLUSTER/CL ALTERNATEINDEX/AIX PATH GENERATIONDATAGROUP/GDG ALIAS NONVSAM/NVSAM';
const TYPE_NAMES: Readonly<Record<string, string>> = {
  index: 'ALTERNATEINDEX',
  path: 'PATH',
  group: 'GENERATIONDATAGROUP',
  alias: 'ALIAS',
};
const WARNING = 4;
const NOT_FOUND = 8;

/** A cluster's data and index have no entries of their own here. */
const isComponent = (name: string): boolean => /\.(DATA|INDEX|\*)$/.test(name);

export const typeOf = (entry: Attributes): string =>
  isCluster(entry) ? 'CLUSTER' : (TYPE_NAMES[entry.organization ?? ''] ?? 'NONVSAM');

export const typesIn = (given: Pick<Parameters, 'has'>): string[] =>
  TYPES.split(' ')
    .map((type) => type.replace(/\/.*/, ''))
    .filter((type) => given.has(type));

/** The cataloged entries that a name or a pattern means, of the types that the command names if it names any. */
function matching(view: CatalogView, pattern: string, given: Parameters): Entry[] {
  const types = typesIn(given);
  const matches = catalogPattern(pattern);
  return view
    .all()
    .filter(
      (entry) =>
        matches(entry.name) &&
        !entry.passed &&
        !entry.name.startsWith('&') &&
        (types.length === 0 || types.includes(typeOf(entry))),
    );
}

/** The names that stand first in a command, alone or in brackets, and the parameters after them. */
function leadingNames(verb: Item, items: readonly Item[]): [names: string[], rest: readonly Item[]] {
  const named = verb.inner ?? items.slice(0, 1);
  if (named.length === 0) throw controlError(verb.at, `${verb.word} needs the name of an entry`);
  return [named.map((item) => datasetName(item, true)), verb.inner ? items : items.slice(1)];
}

const deleting = (name: string): Pass => ({ kind: 'delete', matches: catalogPattern(name) });

export function remove(verb: Item, items: readonly Item[]): Command {
  const [names, rest] = leadingNames(verb, items);
  const given = new Parameters(
    rest,
    `${TYPES} FORCE/FRC NOFORCE/NFRC MASK NOMASK ${WITHOUT_EFFECT}`,
    'DELETE',
    verb.at,
  );
  // Without MASK an asterisk stands only for a whole qualifier, or within the name of a member.
  const filter = names.find((name) => /%|\*[^.]|[^.]\*/.test(splitMember(name)?.library ?? name));
  if (filter && !given.has('MASK')) throw given.fault(`${filter} is a filter, which DELETE takes only with MASK`);
  return {
    warnings: given.warnings({
      NOSCRATCH: 'the data set is deleted, and no later job can read it by its volume',
      ...UNERASED,
    }),
    names: names.map((name) => ({ name, written: true })),
    passes: names.map(deleting),
    run({ view }, say) {
      let code = 0;
      for (const name of names) {
        const entries = matching(view, name, given);
        if (entries.length === 0) say(`IDC3012I entry ${name} not found`);
        if (entries.length === 0) code = NOT_FOUND;
        if (!view.get(name)) view.dropped.add(name);
        for (const entry of entries) {
          if (view.generationsOf(entry.name).length > 0 && !given.has('FORCE')) {
            say(`IDC0551I entry ${entry.name} not deleted: it has generations, and FORCE was not given`);
            code = NOT_FOUND;
          } else for (const gone of view.delete(entry.name)) say(`IDC0550I entry ${gone.name} deleted`);
        }
      }
      return code;
    },
  };
}

function rename(view: CatalogView, entry: Entry, name: string, given: Parameters): void {
  if (view.get(name)) throw given.fault(`IDC3013I duplicate data set name: ${name} is already in the catalog`);
  if (
    entry.organization === 'group' ||
    splitMember(name)?.library !== splitMember(entry.name)?.library ||
    (splitGeneration(name) && !view.get(ownerOf(name)))
  )
    throw given.fault(`${entry.name} cannot be renamed to ${name}`);
  for (const each of [entry, ...view.membersOf(entry.name)]) {
    view.use(each);
    view.set(each.name, null);
    view.put({ ...each, name: name + each.name.slice(entry.name.length) });
  }
  for (const dependent of view.relatedTo(entry.name)) view.put({ ...dependent, relates: name });
}

export function alter(verb: Item, items: readonly Item[]): Command {
  const [[name = '', other], rest] = leadingNames(verb, items);
  if (other) throw controlError(verb.at, 'ALTER takes one name', `Give ${other} an ALTER of its own.`);
  const known = `NEWNAME/NEWNM REUSE/RUS NOREUSE/NRUS ADDVOLUMES/AVOL REMOVEVOLUMES/RVOL NULLIFY/NULL ${GROUP_LIMITS} ${WITHOUT_EFFECT}`;
  const given = new Parameters(rest, known, 'ALTER', verb.at);
  const newName = given.has('NEWNAME') ? given.dataset('NEWNAME', name.includes('*')) : undefined;
  const either = (on: string, off: string, usual?: boolean): boolean | undefined =>
    given.has(on) || given.has(off) ? given.has(on) : usual;
  return {
    warnings: given.warnings(RETENTION),
    names: [name, ...(newName ? [newName] : [])].map((each) => ({ name: each, written: true })),
    passes: !newName
      ? []
      : name.includes('*')
        ? [name, newName].map(deleting)
        : [{ kind: 'rename', name, to: newName }],
    run({ view }, say) {
      const entries = matching(view, name, given);
      if (entries.length === 0 && isComponent(name))
        say(`${name} is taken for a component of a cluster, which has no entry of its own here`);
      else if (entries.length === 0) {
        say(`IDC3012I entry ${name} not found`);
        return NOT_FOUND;
      }
      for (const entry of entries) {
        if (entry.organization === 'group') {
          const limit = given.has('LIMIT') ? limitOf(given) : entry.limit;
          // A lower limit drops only the oldest, even where the group is otherwise emptied.
          view.put({ ...entry, limit, empties: false });
          for (const gone of view.rollOff(entry.name)) say(`${gone.name} rolled off`);
          view.put({
            ...entry,
            limit,
            empties: either('EMPTY', 'NOEMPTY', entry.empties),
            oldestFirst: either('FIFO', 'LIFO', entry.oldestFirst),
          });
        } else if (given.has('LIMIT')) throw given.fault(`${entry.name} is not a generation data group`);
        else if (either('REUSE', 'NOREUSE') !== undefined) {
          view.use(entry);
          view.put({ ...entry, reusable: given.has('REUSE') });
        }
        const starred = entry.name.split('.')[name.split('.').indexOf('*')] ?? '';
        if (newName) rename(view, view.get(entry.name) ?? entry, newName.replace('*', starred), given);
        say(`IDC0531I entry ${entry.name} altered`);
      }
      return 0;
    },
  };
}

/** Nothing is ever left half closed here. But VERIFY opens its cluster, and jobs use that to test for one. */
export function verify(verb: Item, items: readonly Item[]): Command {
  const given = new Parameters(items, 'FILE DATASET/DS RECOVER', 'VERIFY', verb.at);
  const dd = given.word('FILE');
  const name = dd ?? given.dataset('DATASET');
  return {
    names: dd ? [] : [{ name, written: false }],
    run(step, say) {
      const entry = dd ? step.entryOf(dd) : step.view.resolve(name);
      if (!entry && !dd && isComponent(name)) say(`${name} is taken for a component of a cluster`);
      else if (!entry) throw given.fault(`IDC3300I ${name} cannot be opened: it is not in the catalog`);
      else {
        const { cluster } = step.view.behind(entry);
        if (!isCluster(cluster)) throw given.fault(`${cluster.name} is not a cluster`);
        if (!cluster.collate && cluster.records === 0)
          throw given.fault(`IDC3351I VSAM open return code is 160: ${cluster.name} has never been loaded`);
      }
      return 0;
    },
  };
}

function detailsOf({
  format,
  key,
  records,
  limit,
  empties,
  oldestFirst,
  relates,
  organization,
  longest,
}: Entry): string[] {
  const holdsRecords = relates === undefined && organization !== 'group' && organization !== 'library';
  const facts = [
    format && (longest ? `MAXLRECL ${longest}` : `RECFM ${format.recfm}  LRECL ${format.lrecl}`),
    key && `KEYLEN ${key.length}  RKP ${key.offset}`,
    holdsRecords && `REC-TOTAL ${records}`,
    limit && `LIMIT ${limit}  ${empties ? 'EMPTY' : 'NOEMPTY'}  ${oldestFirst ? 'FIFO' : 'LIFO'}`,
    relates && `ASSOCIATED ${relates}`,
  ];
  return facts.flatMap((fact) => (fact ? `     ${fact}` : []));
}

const HEADINGS: Readonly<Record<string, string>> = { ALTERNATEINDEX: 'AIX', GENERATIONDATAGROUP: 'GDG BASE' };

export function listcat(verb: Item, items: readonly Item[]): Command {
  const known = `ENTRIES/ENT/ENTRY LEVEL/LVL OUTFILE/OFILE ALL NAME/NAMES HISTORY/HIST VOLUME/VOL ALLOCATION/ALLOC DATA INDEX/IX CATALOG/CAT ${TYPES}`;
  const given = new Parameters(items, known, 'LISTCAT', verb.at);
  const entries = given.inner('ENTRIES').map((item) => datasetName(item, true));
  const patterns = entries.length > 0 ? entries : [given.has('LEVEL') ? `${given.dataset('LEVEL', true)}.**` : '**'];
  const output = given.word('OUTFILE');
  return {
    writes: output ? [output] : [],
    names: patterns.map((name) => ({ name, written: false })),
    run(step, say) {
      let code = 0;
      for (const pattern of patterns) {
        const found = inCatalogOrder(matching(step.view, pattern, given), ({ name }) => name);
        const listed = new Set(found.flatMap((entry) => [entry, ...step.view.generationsOf(entry.name).reverse()]));
        for (const entry of listed) {
          const heading = `${HEADINGS[typeOf(entry)] ?? typeOf(entry)} `.padEnd(15, '-');
          step.print(output ?? 'SYSPRINT', [`${heading} ${entry.name}`, ...(given.has('ALL') ? detailsOf(entry) : [])]);
        }
        say(
          listed.size > 0 ? `${count(listed.size, 'entry', 'entries')} listed` : `IDC3012I entry ${pattern} not found`,
        );
        if (listed.size === 0) code = WARNING;
      }
      return code;
    },
  };
}
