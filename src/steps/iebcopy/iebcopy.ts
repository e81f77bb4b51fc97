/** IEBCOPY copies members between libraries. Compressing one in place has nothing to do here. */
import { MEMBER_NAME } from '../../catalog/attributes.js';
import { collect, type Problem } from '../../common/errors.js';
import { matchesPattern } from '../../common/name-pattern.js';
import type { Pass } from '../../job/plan/survey.js';
import type { Cards } from '../../sort/language/cards.js';
import type { Operand } from '../../sort/language/syntax.js';
import { controlError, listed, readControl } from '../files/control-cards.js';
import type { DdStep } from '../files/dd-step.js';
import { librariesOf, membersIn } from '../files/libraries.js';
import { describeFormat, formatFault } from '../files/record-files.js';
import type { Utility } from '../utility.js';

interface Copy {
  readonly to: string;
  readonly from: readonly { readonly dd: string; readonly replace: boolean }[];
  readonly selected: { readonly name: string; readonly newName: string; readonly replace: boolean }[];
  readonly excluded: string[];
}

const COPYING = 'OUTDD O INDD I LIST MAXBLK MINBLK';
const MEMBERS = 'MEMBER M';
const STATEMENTS = {
  COPY: COPYING,
  C: COPYING,
  COPYMOD: COPYING,
  COPYGRP: COPYING,
  COPYGROUP: COPYING,
  SELECT: MEMBERS,
  S: MEMBERS,
  EXCLUDE: MEMBERS,
  E: MEMBERS,
};

const wordsOf = (operand: Operand): string[] => listed(operand).map(({ source }) => source.toUpperCase());

/** What is copied where no COPY statement says. */
const usualCopy = (): Copy => ({ to: 'SYSUT2', from: [{ dd: 'SYSUT1', replace: false }], selected: [], excluded: [] });

function copiesOf(cards: Cards | undefined): Copy[] {
  const copies: Copy[] = [];
  for (const { name, settings, at } of readControl(cards, 'IEBCOPY', STATEMENTS)) {
    const items = (initial: string): string[][] =>
      settings.filter((setting) => setting.name.startsWith(initial)).flatMap(({ value }) => listed(value).map(wordsOf));
    const copy = copies.at(-1);
    if (name.startsWith('C')) {
      const to = items('O')[0]?.[0];
      const from = items('I').map(([dd = '', replace]) => ({ dd, replace: replace === 'R' }));
      if (!to || from.length === 0) throw controlError(at, `${name} needs OUTDD= and INDD=`);
      copies.push({ to, from, selected: [], excluded: [] });
    } else if (!copy) copies.push(usualCopy());
    const target = copies.at(-1);
    for (const [member = '', newName = '', replace] of name.startsWith('C') ? [] : items('M')) {
      if (newName && !MEMBER_NAME.test(newName)) throw controlError(at, `${newName} is not a member name`);
      if (name.startsWith('S')) target?.selected.push({ name: member, newName, replace: replace === 'R' });
      else target?.excluded.push(member);
    }
  }
  return copies.length > 0 ? copies : [usualCopy()];
}

function copyMembers(step: DdStep, { to, from, selected, excluded }: Copy): number {
  const library = librariesOf(step, to)[0]?.name;
  const found = new Set<Copy['selected'][number]>();
  const copied = new Set<string>();
  const say = (line: string): void => step.print('SYSPRINT', [line]);
  let rc = 0;
  for (const { dd, replace } of from) {
    if (selected.length === 0 && librariesOf(step, dd)[0]?.name === library) continue;
    for (const [member, { name }] of membersIn(step, dd)) {
      const choices = selected.filter((each) => matchesPattern(each.name, member));
      if (excluded.some((pattern) => matchesPattern(pattern, member))) continue;
      for (const choice of selected.length > 0 ? choices : [{ name: member, newName: '', replace }]) {
        const target = `${library}(${choice.newName || member})`;
        found.add(choice);
        // A selected member comes from the first library that has it.
        if (selected.length > 0 && copied.has(target)) continue;
        if (step.view.get(target) && !replace && !choice.replace) {
          say(`${name} was not copied: ${target} exists, and R was not given`);
          if (selected.length > 0 || step.request.parm.includes('RC4NOREP')) rc = 4;
          continue;
        }
        const source = step.source(step.allocate(name));
        const sink = step.sink(step.allocate(target), source);
        if (describeFormat(sink.format) !== describeFormat(source.format))
          throw formatFault(
            `${name} is ${describeFormat(source.format)}, and ${library} is ${describeFormat(sink.format)}`,
          );
        sink.finish(source.paths);
        copied.add(target);
        say(`${name} was copied to ${target}`);
      }
    }
  }
  const missing = selected.filter((choice) => !found.has(choice));
  for (const { name } of missing) say(`${name} was selected but not found`);
  return missing.length > 0 ? 4 : rc;
}

function passOf({ to, from, selected, excluded }: Copy): Pass {
  return {
    kind: 'members',
    to,
    renamed: selected.flatMap(({ name, newName }) => (newName ? name : [])),
    originsOf(target) {
      const choices = (selected.length > 0 ? selected : [{ name: target, newName: '', replace: false }])
        .filter(({ name, newName }) => (newName ? newName === target : matchesPattern(name, target)))
        .map(({ name, newName, replace }) => ({ member: newName ? name : target, replace }))
        .filter(({ member }) => !excluded.some((pattern) => matchesPattern(pattern, member)));
      // With nothing selected, each library that replaces writes over the ones before it.
      const searched = selected.length > 0 ? from : [...from.filter(({ replace }) => replace).reverse(), ...from];
      return searched.flatMap(({ dd, replace }) =>
        choices.map((choice) => ({ dd, member: choice.member, replaces: replace || choice.replace })),
      );
    },
  };
}

function asParmHasThem(copies: readonly Copy[], parm: string): readonly Copy[] {
  const replaced = (copy: Copy): Copy => ({ ...copy, from: copy.from.map(({ dd }) => ({ dd, replace: true })) });
  return parm.includes('REPLACE') ? copies.map(replaced) : copies;
}

export const IEBCOPY: Utility = {
  failure: 8,
  listing: 'SYSPRINT',
  survey(cards, parm) {
    const problems: Problem[] = [];
    const copies = asParmHasThem(collect(problems, () => copiesOf(cards('SYSIN'))) ?? [], parm);
    return {
      writes: copies.map(({ to }) => to),
      passes: parm.includes('COMPRESS') ? [] : copies.map(passOf),
      problems,
    };
  },
  run(step) {
    const { parm } = step.request;
    if (parm.includes('COMPRESS')) return 0;
    return Math.max(...asParmHasThem(copiesOf(step.cards('SYSIN')), parm).map((copy) => copyMembers(step, copy)));
  },
};
