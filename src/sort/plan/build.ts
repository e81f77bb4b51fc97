/** BUILD: makes new records, or in OUTFIL several lines, from the scope's record. */
import { type Columns, columnsAt, eitherOf } from '../../records/layout/columns.js';
import { copyBytes, LONGEST_RECORD, RDW, type RecordWindow, setDescriptor } from '../blocks.js';
import { invalid, type Operands } from '../language/operands.js';
import { ALL_INTACT, type Scope, type Shape } from './context.js';
import { DataFault } from './field-operands.js';
import { blankLine, columnsAfter, type Line, readLines, writeItems } from './items/items.js';

export interface Build {
  readonly shape: Shape;
  /** The same windows every time. */
  run(): readonly RecordWindow[];
}

export interface BuildRules {
  readonly lines?: boolean;
  /** VTOF: the result is fixed, although the input is variable. */
  readonly toFixed?: boolean;
}

/** How many leading bytes the line leaves where they were. */
function untouched({ items, width, rest }: Line, { record }: Scope): number {
  let end = 0;
  for (const { item, offset } of items) {
    if (offset !== end || item.copies?.record !== record || item.copies.offset !== offset) return end;
    end += item.width;
  }
  return rest?.offset === end && width === end && !rest.translation ? ALL_INTACT : end;
}

function longest({ width, rest }: Line, inputLength: number): number {
  const length = rest ? Math.max(0, inputLength - rest.offset) : 0;
  return width + (rest?.translation?.widthFor(length) ?? length);
}

function columnsOf(line: Line, { columns, length }: Shape): Columns {
  const { rest } = line;
  const kept = rest ? columnsAt(columns, rest.offset, Math.max(0, length - rest.offset)) : '';
  return columnsAfter(line, '') + (rest?.translation?.columnsFor(kept) ?? kept);
}

export function readBuild(operands: Operands, scope: Scope, { lines: several, toFixed }: BuildRules): Build {
  const { context, record } = scope;
  const lines = readLines(operands, scope, { lines: several });
  const variable = scope.shape.variable && !toFixed;
  for (const line of lines) {
    if (line.rest && !variable) throw invalid(line.rest.at, 'a fixed record cannot take the rest of a variable one');
    if (variable && line.items.length === 0 && !line.rest) line.width = Math.max(line.width, RDW);
    else if (variable && untouched(line, scope) < RDW) {
      const remedy = 'Begin it with 1,4. The data of a variable record starts in column 5.';
      throw invalid(operands.at, `${operands.owner} for variable records must begin with the descriptor word`, remedy);
    }
  }
  const length = Math.min(LONGEST_RECORD, Math.max(...lines.map((line) => longest(line, scope.shape.length))));
  if (length === 0) throw invalid(operands.at, `${operands.owner} makes an empty record`);
  const intact = several && lines.length > 1 ? 0 : Math.min(scope.shape.intact, untouched(lines[0], scope));
  const built = lines.map((line) => ({ line, view: blankLine(length, context), start: 0, length }));
  const run = (): readonly RecordWindow[] => {
    for (const window of built) {
      const { line, view } = window;
      writeItems(line, view, 0);
      if (!variable) continue;
      window.length = longest(line, record.length);
      if (window.length > length) {
        throw new DataFault(
          'RECORD_TOO_LONG',
          `${operands.owner} makes a record of ${window.length} bytes`,
          'Build a shorter one.',
        );
      }
      if (line.rest && window.length > line.width) {
        const { offset, translation } = line.rest;
        if (translation)
          translation.write(record.view, record.start + offset, record.length - offset, view, line.width);
        else copyBytes(record.view, record.start + offset, view, line.width, record.length - offset);
      }
      setDescriptor(view, 0, window.length);
    }
    return built;
  };
  const columns = lines.map((line) => columnsOf(line, scope.shape)).reduce(eitherOf);
  return { shape: { ...scope.shape, variable, length, intact, columns }, run };
}
