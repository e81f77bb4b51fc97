/** Finds, for each field of an earlier layout, the field of a later one that takes its value. */
import { UserError } from '../../common/errors.js';
import { listOf } from '../../common/wording.js';
import { isAllText } from '../layout/columns.js';
import { FILLER, type Field, fieldsUnder, isCharacters, isNamed, pathOf } from '../layout/field.js';
import { fullName, plainName } from '../layout/field-names.js';
import type { Layout } from '../layout/layout.js';

export type Pairs = ReadonlyMap<Field, Field>;

const groupsOver = (field: Field): Field[] =>
  pathOf(field).filter((group) => group !== field && group.name !== FILLER && group.level !== 1);

/** A field may become a group, or a group a field, where its bytes can be taken as they are. */
function suits(old: Field, field: Field): boolean {
  if ((old.kind === 'group') === (field.kind === 'group')) return true;
  const [group, other] = old.kind === 'group' ? ([old, field] as const) : ([field, old] as const);
  return !group.varies && isCharacters(other) && (isAllText(group) || group.length === other.length);
}

class Pairing {
  /** By plain name, the later fields that answer to it. */
  readonly #answering = new Map<string, Field[]>();
  readonly #former = new Map<Field, string[]>();

  constructor(
    private readonly was: Layout,
    is: Layout,
    private readonly renamed: Pairs,
  ) {
    const taken = new Set(renamed.values());
    for (const field of is.fields.filter((each) => each.name !== FILLER && !taken.has(each))) {
      const names = [field.name, ...field.was].map(plainName);
      // Where the earlier text has the note too, that name has since been free for another field.
      const done = field.was[0] ? was.fields.filter(({ name }) => names.includes(plainName(name))) : [];
      const former = field.was
        .map(plainName)
        .filter((name) => !done.some((old) => old.was.map(plainName).includes(name)));
      this.#former.set(field, former);
      for (const name of new Set([plainName(field.name), ...former]))
        this.#answering.set(name, [...(this.#answering.get(name) ?? []), field]);
    }
  }

  #answers(old: Field): Field[] {
    const renamed = this.renamed.get(old);
    return renamed ? [renamed] : (this.#answering.get(plainName(old.name)) ?? []);
  }

  /** The groups that they share count most, then a `@was`, and then the groups that they do not share. */
  score(old: Field, field: Field): number {
    const theirs = groupsOver(field);
    const ours = groupsOver(old);
    const shared = ours.filter((group) => this.#answers(group).some((each) => theirs.includes(each))).length;
    const isRenamed = this.renamed.has(old) || this.#former.get(field)?.includes(plainName(old.name));
    return 1000 * shared + (isRenamed ? 100 : 0) - (ours.length + theirs.length - 2 * shared);
  }

  #best(old: Field, all: readonly Field[]): Field | undefined {
    const top = Math.max(...all.map((field) => this.score(old, field)));
    const best = all.filter((field) => this.score(old, field) === top);
    if (best.length < 2) return best[0];
    const twins = this.was.fields.filter((each) => each.kind !== 'group' && fullName(each) === fullName(old));
    const inTurn = twins.length === best.length ? best[twins.indexOf(old)] : undefined;
    const chosen = inTurn ?? best.find(({ offset }) => offset === old.offset);
    if (chosen) return chosen;
    throw new UserError({
      code: 'AMBIGUOUS_FIELD',
      message: `${fullName(old)} could have become ${listOf(best.slice(0, 8).map(fullName), 'or')}`,
      remedy: 'Say which with --rename OLD=NEW, or note @was on the group that was renamed.',
    });
  }

  /** A group has one only where it goes as a whole: into one field, or as a date of another pattern. */
  heirOf(old: Field): Field | undefined {
    const all = this.#answers(old).filter((field) => suits(old, field));
    const leaves = all.filter(({ kind }) => kind !== 'group');
    if (old.kind !== 'group') return this.#best(old, leaves.length > 0 ? leaves : all);
    const redated = all.filter(({ date }) => old.date && date && date !== old.date);
    if (redated.length > 0) return this.#best(old, redated);
    const livesOn = fieldsUnder(old).some((part) => this.#answers(part).length > 0);
    return livesOn || leaves.length < all.length ? undefined : this.#best(old, leaves);
  }
}

/** Several fields may become one only where it is common to the views that had them. */
export function pairFields(was: Layout, is: Layout, renamed: Pairs, dropped: ReadonlySet<Field>): Pairs {
  const pairing = new Pairing(was, is, renamed);
  const claims = new Map<Field, Field[]>();
  const visit = (group: Field): void => {
    for (const old of group.children.filter((each) => isNamed(each) && !dropped.has(each))) {
      const heir = old.name === FILLER ? undefined : pairing.heirOf(old);
      if (heir) claims.set(heir, [...(claims.get(heir) ?? []), old]);
      else visit(old);
    }
  };
  visit(was.root);

  const viewOf = (field: Field): Field | undefined => pathOf(field).findLast(({ when }) => when);
  const pairs = new Map<Field, Field>();
  for (const [heir, olds] of claims) {
    const ranked = olds.toSorted((one, other) => pairing.score(other, heir) - pairing.score(one, heir));
    const views = new Set<Field | undefined>();
    for (const old of viewOf(heir) ? ranked.slice(0, 1) : ranked) {
      if (views.size > 0 && (views.has(undefined) || !viewOf(old) || views.has(viewOf(old)))) continue;
      views.add(viewOf(old));
      pairs.set(old, heir);
    }
  }
  return pairs;
}
