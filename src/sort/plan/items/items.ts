/** Reads the lists of BUILD, OVERLAY, PUSH, headers and trailers into items, each with its place in a line. */

import type { Place } from '../../../common/errors.js';
import { type Columns, columnsAt, TEXT, UNKNOWN } from '../../../records/layout/columns.js';
import { fillBytes, LONGEST_RECORD, newView } from '../../blocks.js';
import { formatNamed } from '../../fields/formats.js';
import { cardError } from '../../language/cards.js';
import { invalid, type Operands, unsupported } from '../../language/operands.js';
import { alignmentOf } from '../../language/symbols.js';
import { kindOfHex } from '../byte-order.js';
import { takeClockPattern, takeClockWord } from '../clock-constants.js';
import { encodeText, literalType, takeString } from '../constants.js';
import type { Context, Scope } from '../context.js';
import { type FieldOperand, layoutField, numberSource, readField, startsField, withFormat } from '../field-operands.js';
import { readExpression } from './arithmetic.js';
import { dateItem, packedItem } from './date-items.js';
import { columnsOfItem, constantItem, fieldItem, type Item } from './item.js';
import { continuesNumber, numberItem, sequenceItem } from './number-items.js';
import { changeItem, justifyItem, type Translation, takeTranslation } from './text-items.js';

export interface Line {
  readonly items: { readonly item: Item; readonly offset: number }[];
  width: number;
  /** `p` with no length: the rest of a variable record, which follows the items. */
  rest?: { readonly offset: number; readonly translation: Translation | undefined; readonly at: Place };
}

export interface ListRules {
  /** Columns may come in any order. */
  readonly overlay?: boolean;
  /** `/` starts a new line. */
  readonly lines?: boolean;
  /** Reads an item that only this kind of list has, if one is next. */
  readonly takeOwn?: (operands: Operands) => Item | undefined;
}

/** A few characters can ask for a thousand lines or a record's worth of blanks, and each needs its memory. */
const MOST_LINES = 2000;
const MOST_BYTES = 2 ** 20;

function takeConstant(operands: Operands, context: Context): Item | undefined {
  const at = operands.place;
  const [, times, filler] = operands.takeMatch(/^(\d{0,5})([XZ])$/) ?? [];
  if (filler === 'X') return constantItem(Buffer.alloc(Number(times || 1), context.charset.blank));
  if (filler) return constantItem(Buffer.alloc(Number(times || 1)), UNKNOWN);
  const today = takeClockWord(operands, context);
  if (today?.packed) return packedItem({ digits: today.text.length, read: () => Number(today.text) }, context);
  const text = today?.text ?? takeClockPattern(operands, context);
  const isHex = literalType(operands) === 'X' && text === undefined;
  const bytes = text === undefined ? takeString(operands, context) : encodeText(text, at, context);
  return bytes && constantItem(bytes, isHex ? kindOfHex(bytes) : TEXT);
}

const DATE_STEP =
  /^((ADD|SUB)(DAYS|MONS|YEARS)|DATEDIFF|(NEXT|PREV)D...|LASTDAY.|TOGREG|TOJUL|WEEKDAY|WEEKNUM|DT|DTNS)$/;

/** A symbol's format counts only where what follows needs one. Otherwise the field is copied as it is. */
function takeTypedItem(operands: Operands, field: FieldOperand, scope: Scope): Item | undefined {
  const written = operands.peek()?.source ?? '';
  const [, own] = operands.takeMatch(/^(Y[24][A-Z])(P|\(.\))?$/) ?? [];
  const named = own ?? (formatNamed(operands.word()) ? operands.next().source.toUpperCase() : undefined);
  const needed = continuesNumber(operands) || DATE_STEP.test(operands.word() || operands.settingName());
  const format = named ?? (needed ? field.format : undefined);
  if (!format) {
    if (needed) throw operands.expected(`the format of field ${field.name}`);
    return undefined;
  }
  const typed = withFormat(field, format);
  if (typed.kind === 'date') return dateItem(operands, typed, own ? written.slice(3) : '', scope);
  if (typed.kind === 'text' && !needed) return undefined;
  return numberItem(operands, readExpression(operands, scope, numberSource(typed, scope)), field.at, scope.context);
}

function readFieldItem(operands: Operands, scope: Scope): Item {
  const field = readField(operands, scope);
  const typed = takeTypedItem(operands, field, scope);
  if (typed) return typed;
  const table = operands.takeSetting('CHANGE');
  if (table) return changeItem(table, operands, field, scope);
  const justified = operands.takeSetting('JFY', 'SQZ');
  if (justified) return justifyItem(justified, field, scope.context);
  const translation = takeTranslation(operands, field, scope.context);
  if (!translation) return { ...fieldItem(field), boundary: alignmentOf(operands.take('H', 'F', 'D') ?? '') };
  const { record, offset, length } = field;
  return {
    width: translation.widthFor(length),
    columns: translation.columnsFor(field.columns),
    write: (out, at) => translation.write(record.view, record.start + offset, length, out, at),
  };
}

function readItem(operands: Operands, scope: Scope): Item {
  const { context } = scope;
  const at = operands.place;
  const constant = takeConstant(operands, context);
  if (constant) return constant;
  if (operands.take('SEQNUM')) return sequenceItem(operands, scope, at);
  if (operands.peek()?.kind === 'list') {
    // (p,m) in brackets is the field itself.
    const inner = operands.inside(operands.peek() ?? operands.next());
    if (inner.isNumber() && inner.isNumber(1) && !inner.peek(2))
      return readFieldItem(operands.inside(operands.next()), scope);
  } else if (startsField(operands)) return readFieldItem(operands, scope);
  else if (!/^[+-]\d+$/.test(operands.word())) throw unsupported(operands.next(), operands.owner);
  return numberItem(operands, readExpression(operands, scope), at, context);
}

/** The offset that `c:` names. A field's name stands for its position. */
function readColumn(operands: Operands, scope: Scope): number {
  const { source, at } = operands.next();
  const symbol = operands.symbols.get(source);
  if (symbol?.kind === 'field') return symbol.offset;
  const column = symbol?.source ?? source;
  if (!/^\+?\d+$/.test(column)) return layoutField(scope.shape, source, at).offset;
  if (Number(column) < 1 || Number(column) > LONGEST_RECORD) throw invalid(at, `there is no column ${column}`);
  return Number(column) - 1;
}

function readRest(operands: Operands, scope: Scope): NonNullable<Line['rest']> {
  const at = operands.place;
  const offset = operands.number('a position', 1, LONGEST_RECORD) - 1;
  if (!scope.shape.variable) {
    throw invalid(at, `position ${offset + 1} needs a length`, 'A position alone means the rest of a variable record.');
  }
  const columns = columnsAt(scope.shape.columns, offset, Math.max(0, scope.shape.length - offset));
  return { offset, translation: takeTranslation(operands, { offset, columns, at }, scope.context), at };
}

/** Reads the whole list. Where `/` is not allowed there is one line. */
export function readLines(operands: Operands, scope: Scope, rules: ListRules): [Line, ...Line[]] {
  let line: Line = { items: [], width: 0 };
  const lines: [Line, ...Line[]] = [line];
  let offset = 0;
  let bytes = 0;
  do {
    const at = operands.place;
    const [breaks, times] = (rules.lines && operands.takeMatch(/^(\d{1,3})\/$|^\/+$/)) || [];
    if (breaks) {
      for (let left = Number(times ?? breaks.length); left > 0; left--) lines.push({ items: [], width: 0 });
      if (lines.length > MOST_LINES)
        throw cardError('LIMIT', at, `${operands.owner} may make at most ${MOST_LINES} lines`);
      line = lines.at(-1) ?? line;
      offset = 0;
      continue;
    }
    if (line.rest) throw invalid(at, 'nothing can follow the rest of the record');
    if (operands.peek()?.kind === 'label') {
      const column = readColumn(operands, scope);
      if (column < offset && !rules.overlay) {
        throw invalid(at, `column ${column + 1} overlaps the item before it, which ends in column ${offset}`);
      }
      offset = column;
    }
    if (operands.isNumber() && !operands.isNumber(1) && !rules.overlay && !rules.takeOwn)
      line.rest = readRest(operands, scope);
    else {
      const item = rules.takeOwn?.(operands) ?? readItem(operands, scope);
      offset = Math.ceil(offset / (item.boundary ?? 1)) * (item.boundary ?? 1);
      line.items.push({ item, offset });
      offset += item.width;
      bytes += item.width;
    }
    line.width = Math.max(line.width, offset);
    if (line.width > LONGEST_RECORD) throw invalid(at, `this makes the record longer than ${LONGEST_RECORD} bytes`);
    if (bytes > MOST_BYTES)
      throw cardError('LIMIT', at, `the items of ${operands.owner} may hold at most ${MOST_BYTES} bytes in all`);
  } while (!operands.done);
  // A list of nothing but n/ is n blank lines.
  if (lines.length > 1 && lines.every(({ width }) => width === 0)) lines.pop();
  return lines;
}

/** What a record holds once a line's items are written over it. The gaps before them are blank. */
export function columnsAfter({ items, width }: Line, before: Columns): Columns {
  const columns = Array.from(before.padEnd(width, TEXT));
  for (const { item, offset } of items) {
    const own = columnsOfItem(item);
    for (let index = 0; index < item.width; index++) columns[offset + index] = own.charAt(index);
  }
  return columns.join('');
}

/** Writes a line's items over whatever is there. */
export function writeItems({ items }: Line, out: DataView, at: number): void {
  for (const { item, offset } of items) item.write(out, at + offset);
}

/** A blank buffer for a line, in which the gaps between items then stay blank. */
export function blankLine(length: number, { charset }: Context): DataView {
  const view = newView(length);
  fillBytes(view, 0, length, charset.blank);
  return view;
}
