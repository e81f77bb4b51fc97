/**
 * IFTHEN clauses, and OVERLAY and FINDREP on their own. They change a working copy of the record, one after another.
 * Past the copy's length its bytes are always blank, so a field that a short record lacks reads as blanks.
 */
import { type Columns, columnsAt, eitherOf, MIXED, TEXT, UNKNOWN } from '../../records/layout/columns.js';
import { copyBytes, fillBytes, LONGEST_RECORD, newView, RDW, type RecordWindow, setDescriptor } from '../blocks.js';
import { invalid, Keywords, type Operands } from '../language/operands.js';
import { type BuildRules, readBuild } from './build.js';
import type { Test } from './byte-tests.js';
import { readCondition } from './conditions.js';
import { type Context, newScope, type Scope, type Shape } from './context.js';
import { readField } from './field-operands.js';
import { readFindReplace } from './find-replace.js';
import type { Item } from './items/item.js';
import { blankLine, columnsAfter, type Line, readLines } from './items/items.js';
import { changeWatcher, counterItem } from './items/number-items.js';
import { readParse } from './parse-fields.js';

/** Gives lines only when a BUILD has made several, which ends the work on that record. */
type Action = () => readonly RecordWindow[] | undefined;

interface Change {
  readonly shape: Shape;
  readonly run: Action;
}

interface Clause extends Change {
  readonly when: Test | 'ANY' | 'NONE' | 'ALWAYS';
  readonly goesOn: boolean;
}

export function workingScope(context: Context, shape: Shape): Scope {
  return newScope(context, shape, true, { view: blankLine(LONGEST_RECORD, context), start: 0, length: 0 });
}

/** Gives the working copy a new length, after its bytes were written. */
export function resize({ record, context, shape }: Scope, before: number, length: number): void {
  if (length < before) fillBytes(record.view, length, before, context.charset.blank);
  record.length = length;
  if (shape.variable) setDescriptor(record.view, 0, length);
}

/** Each item sees what those before it wrote. */
function overlaid(line: Line, operands: Operands, scope: Scope): Change {
  const { record, shape } = scope;
  if (shape.variable && line.items.some(({ offset }) => offset < RDW)) {
    const remedy = 'Start at column 5 or later, where the data of a variable record begins.';
    throw invalid(operands.at, `${operands.owner} would overwrite the descriptor word`, remedy);
  }
  const aside = newView(line.width);
  const run: Action = () => {
    for (const { item, offset } of line.items) {
      item.write(aside, 0);
      copyBytes(aside, 0, record.view, offset, item.width);
    }
    if (line.width > record.length) resize(scope, record.length, line.width);
    return undefined;
  };
  const columns = columnsAfter(line, columnsAt(shape.columns, 0, shape.length));
  return { shape: { ...shape, length: Math.max(shape.length, line.width), columns }, run };
}

function rebuilt(operands: Operands, scope: Scope, rules: BuildRules): Change {
  const { record } = scope;
  const build = readBuild(operands, scope, rules);
  const run: Action = () => {
    const lines = build.run();
    const [line] = lines;
    if (!line || lines.length > 1) return lines;
    copyBytes(line.view, 0, record.view, 0, line.length);
    resize(scope, record.length, line.length);
    return undefined;
  };
  return { shape: build.shape, run };
}

/** Once what follows a column may have moved, only text is still sure to be what it was. */
function shifted({ columns, length }: Shape, first: number): Columns {
  const moved = columnsAt(columns, first, Math.max(0, length - first));
  const kind = /[bx]/.test(moved) ? MIXED : moved.includes(UNKNOWN) ? UNKNOWN : TEXT;
  return columnsAt(columns, 0, first) + kind.repeat(moved.length);
}

function replaced(operands: Operands, scope: Scope): Change {
  const { record, shape } = scope;
  const replacing = readFindReplace(operands, scope);
  const run: Action = () => {
    const before = record.length;
    replacing.run();
    resize(scope, before, record.length);
    if (!shape.variable) record.length = replacing.length;
    return undefined;
  };
  return {
    shape: {
      ...shape,
      length: replacing.length,
      intact: replacing.shifts ? 0 : Math.min(shape.intact, replacing.length),
      columns: replacing.shifts ? shifted(shape, replacing.first) : shape.columns,
    },
    run,
  };
}

/** PARSE and then BUILD, OVERLAY or FINDREP, whichever are given. */
export function readChange(given: Keywords, scope: Scope, rules: BuildRules): Change {
  const parse = given.read('PARSE', (value) => readParse(value, scope));
  const name = given.oneOf('BUILD', 'OVERLAY', 'FINDREP');
  const change =
    name &&
    given.need(name, (value) => {
      if (name === 'BUILD') return rebuilt(value, scope, rules);
      return name === 'FINDREP'
        ? replaced(value, scope)
        : overlaid(readLines(value, scope, { overlay: true })[0], value, scope);
    });
  const run: Action = () => {
    parse?.();
    return change?.run();
  };
  return { shape: change?.shape ?? scope.shape, run };
}

function readGroup(given: Keywords, scope: Scope): Change {
  const { context, record } = scope;
  const begins = given.read('BEGIN', (value) => readCondition(value, scope));
  const ends = given.read('END', (value) => readCondition(value, scope));
  const keyChanges = given.read('KEYBEGIN', (value) => changeWatcher(readField(value, scope)));
  const size = given.number('RECORDS');
  if (!begins && !ends && !keyChanges && !size)
    throw invalid(given.list.at, 'WHEN=GROUP needs BEGIN, KEYBEGIN, END or RECORDS');
  let id = 0;
  let sequence = 0;
  let open = false;
  const takeOwn = (list: Operands): Item | undefined => {
    const value = list.takeSetting('ID', 'SEQ');
    const width = value?.only(() => value.number('a length', 1, 15));
    return value && counterItem('ZD', width ?? 1, value.owner === 'ID' ? () => id : () => sequence, value.at, context);
  };
  const first = workingScope(context, scope.shape);
  const push = given.need('PUSH', (value) =>
    overlaid(readLines(value, first, { overlay: true, takeOwn })[0], value, scope),
  );
  const run: Action = () => {
    const starts = keyChanges?.() || begins?.() || (!open && !begins && !keyChanges);
    if (starts) {
      copyBytes(record.view, 0, first.record.view, 0, first.reach);
      id++;
      sequence = 0;
      open = true;
    }
    if (!open) return undefined;
    if (++sequence === size || ends?.()) open = false;
    return push.run();
  };
  return { shape: push.shape, run };
}

const CHANGES = 'PARSE= BUILD= OVERLAY= FINDREP=';

function kindOf(clause: Operands): string {
  for (let index = 0, item = clause.peek(); item; item = clause.peek(++index)) {
    if (item.kind === 'setting' && item.name === 'WHEN') {
      const value = clause.inside(item);
      return value.peek(1) || value.peek()?.kind === 'list' ? 'TEST' : value.choose('INIT', 'GROUP', 'ANY', 'NONE');
    }
  }
  throw invalid(clause.at, 'IFTHEN needs WHEN=');
}

function readClause(clause: Operands, kind: string, scope: Scope, rules: BuildRules): Clause {
  if (kind === 'GROUP') {
    const given = new Keywords(clause, 'WHEN= BEGIN= END= KEYBEGIN= RECORDS= PUSH=');
    return { ...readGroup(given, scope), when: 'ALWAYS', goesOn: true };
  }
  const always = kind === 'INIT' || kind === 'NONE';
  const given = new Keywords(clause, `WHEN= ${CHANGES} ${always ? '' : 'HIT='}`);
  const test = kind === 'TEST' ? given.need('WHEN', (value) => readCondition(value, scope)) : undefined;
  const change = readChange(given, scope, { lines: rules.lines && kind !== 'INIT' });
  const when = test ?? (kind === 'ANY' || kind === 'NONE' ? kind : 'ALWAYS');
  return { ...change, when, goesOn: always || given.choice('HIT', 'NEXT') !== undefined };
}

function widest(one: Shape, other: Shape): Shape {
  const columns = eitherOf(columnsAt(one.columns, 0, one.length), columnsAt(other.columns, 0, other.length));
  return { ...one, length: Math.max(one.length, other.length), intact: Math.min(one.intact, other.intact), columns };
}

/** INIT and GROUP clauses come first and NONE last, however they were written. */
export function readClauses(written: readonly Operands[], scope: Scope, rules: BuildRules): Change {
  const kinds = written.map((operands) => ({ operands, kind: kindOf(operands) }));
  const clauses: Clause[] = [];
  const readAll = (wanted: readonly string[], after: (clause: Clause) => void): void => {
    for (const { operands, kind } of kinds.filter((each) => wanted.includes(each.kind))) {
      const clause = readClause(operands, kind, scope, rules);
      clauses.push(clause);
      after(clause);
    }
  };
  const passOn = ({ shape }: Clause): void => {
    scope.shape = shape;
  };
  readAll(['INIT', 'GROUP'], passOn);
  const unmatched = scope.shape;
  const results: Shape[] = [];
  readAll(['TEST', 'ANY'], ({ shape, goesOn }) => {
    results.push(shape);
    if (goesOn) scope.shape = widest(scope.shape, shape);
  });
  scope.shape = unmatched;
  readAll(['NONE'], passOn);

  const run: Action = () => {
    let matched = false;
    let matchedSinceAny = false;
    for (const { when, run: change, goesOn } of clauses) {
      if (typeof when === 'function') {
        if (!when()) continue;
        matched = matchedSinceAny = true;
      } else if (when === 'ANY') {
        if (!matchedSinceAny) continue;
        matchedSinceAny = false;
      } else if (when === 'NONE' && matched) break;
      const lines = change();
      if (lines || !goesOn) return lines;
    }
    return undefined;
  };
  return { shape: results.reduce(widest, scope.shape), run };
}
