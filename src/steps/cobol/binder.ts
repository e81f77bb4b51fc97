/** The binder, which makes a load module of what a job's compile steps have written. */
import { MEMBER_NAME, splitMember } from '../../catalog/attributes.js';
import { formatWarning, unsupported, withoutEffect } from '../../common/errors.js';
import { controlError } from '../files/control-cards.js';
import type { DdStep } from '../files/dd-step.js';
import { librariesOf, memberOf } from '../files/libraries.js';
import { linesOfRecords } from '../files/record-files.js';
import type { Utility } from '../utility.js';
import type { CobolModule } from './compile.js';
import { modulesIn, readDeck, writeModules } from './decks.js';
import { factsOf } from './source.js';

/** These place a module in storage or label it. */
const WITHOUT_EFFECT = ['MODE', 'SETCODE', 'SETSSI', 'SETOPT', 'ORDER', 'PAGE', 'IDENTIFY'];
const USUAL_SEARCH = 'a call is looked for in SYSLIB, and then as the program runs';
/** The run time does the work of these. */
const DB2_INTERFACE = /^DSN([AERU]LI|TIAR|HADDR|HLI)$/;
const MOST_INCLUDES = 1000;

class Binder {
  private modules: CobolModule[] = [];
  private entry: string | undefined;
  private included = 0;
  private stored = 0;

  constructor(private readonly step: DdStep) {}

  read(cards: readonly string[]): void {
    for (const card of readDeck(cards)) {
      if (typeof card !== 'string') this.modules.push(card);
      else if (!/^(\*|\s*$)/.test(card.slice(0, 71))) this.statement(card);
    }
  }

  finish(): void {
    if (this.stored > 0 && this.modules.length === 0) return;
    const [target] = this.step.dd('SYSLMOD').parts;
    const member = target?.kind === 'dataset' ? splitMember(target.name)?.member : undefined;
    if (!member) throw controlError(undefined, 'the module has no name', 'Name a member in SYSLMOD, or add NAME.');
    this.store(member);
  }

  private statement(card: string): void {
    const [, verb, operands = ''] = /^ +([A-Z]+) +(\S+)/.exec(card.slice(0, 71)) ?? [];
    if (verb === undefined) throw unsupported('object code that was not compiled here from COBOL');
    if (verb === 'ENTRY') this.entry = operands;
    else if (verb === 'NAME') this.store(operands.replace(/\(R\)$/, ''), operands.endsWith('(R)'));
    else if (verb === 'LIBRARY') this.step.messages.push(formatWarning(withoutEffect('LIBRARY', USUAL_SEARCH)));
    else if (verb === 'INCLUDE')
      for (const [, dd = '', members] of operands.matchAll(/([\w@#$]+)(?:\(([^)]*)\))?/g)) this.include(dd, members);
    else if (!WITHOUT_EFFECT.includes(verb)) throw unsupported(`the binder's ${verb} statement`);
  }

  private include(dd: string, members: string | undefined): void {
    if (++this.included > MOST_INCLUDES) throw controlError(undefined, `INCLUDE ${dd} includes itself`);
    if (members === undefined) this.read([...linesOfRecords(this.step.source(dd))]);
    for (const member of members?.split(',').filter((name) => !DB2_INTERFACE.test(name)) ?? []) {
      const found = memberOf(this.step, dd, member);
      if (!found) throw controlError(undefined, `INCLUDE names ${member}, and ${dd} has no such member`);
      this.read(found.lines);
    }
  }

  /** A call that SYSLIB does not settle is left for the run, which looks in STEPLIB and under programs/. */
  private store(member: string, replaces = true): void {
    const { step, modules, entry = modules[0]?.name } = this;
    if (!MEMBER_NAME.test(member)) throw controlError(undefined, `${member} is not a member name`);
    // An array's loop also visits what is added to it along the way.
    for (const { text } of modules) {
      for (const called of factsOf(text).calls) {
        if (modules.some(({ name }) => name === called)) continue;
        const [first, ...rest] = modulesIn(memberOf(step, 'SYSLIB', called)?.lines ?? []);
        if (first) modules.push({ ...first, name: called }, ...rest);
      }
    }
    const unique = modules.filter(({ name }, index) => modules.findIndex((other) => other.name === name) === index);
    const main = unique.find(({ name }) => name === entry);
    if (!main)
      throw controlError(undefined, entry ? `ENTRY ${entry} is not a program here` : 'SYSLIN holds no program');
    const name = `${librariesOf(step, 'SYSLMOD')[0]?.name}(${member})`;
    if (!replaces && step.view.get(name))
      throw controlError(undefined, `${name} exists`, `Code NAME ${member}(R) to replace it.`);
    const ordered = [main, ...unique.filter((each) => each !== main)];
    step.store(name, writeModules(step.newFile(), name, ordered), {}, 'replace');
    step.print('SYSPRINT', [`${name} was stored, holding ${ordered.map((each) => each.name).join(', ')}`]);
    this.modules = [];
    this.entry = undefined;
    this.stored++;
  }
}

export const BINDER: Utility = {
  failure: 12,
  listing: 'SYSPRINT',
  survey: (_, parm) => ({
    writes: ['SYSLMOD'],
    linksInto: 'SYSLMOD',
    warnings: /\b(NCAL|NOCALL)\b/.test(parm) ? [withoutEffect('NCAL', USUAL_SEARCH)] : [],
  }),
  run(step) {
    const binder = new Binder(step);
    binder.read([...linesOfRecords(step.source('SYSLIN'))]);
    binder.finish();
    return 0;
  },
};
