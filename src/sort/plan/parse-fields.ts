/** PARSE: lifts delimited fields out of the record into fixed ones named %nn. */
import { copyBytes, fillBytes, newWindow, RDW, type RecordWindow, sameBytes, viewOf } from '../blocks.js';
import { invalid, Keywords, type Operands, unsupported } from '../language/operands.js';
import { readString, takeClass } from './constants.js';
import type { Context, Scope, Tally } from './context.js';
import { LONGEST_FIELD } from './items/item.js';
import { pairByte } from './items/text-items.js';

/** Something to look for. `after` gives where a match that starts at `at` ends, or -1. */
interface Delimiter {
  /** Whether the match itself is part of the field. */
  readonly kept: boolean;
  after(view: DataView, at: number, end: number): number;
}

interface ParsedField {
  readonly target: RecordWindow | undefined;
  readonly length: number | undefined;
  readonly position: number | undefined;
  readonly shift: number;
  readonly starts: readonly Delimiter[];
  readonly ends: readonly Delimiter[];
  readonly pair: number;
  readonly cut: Tally;
}

function readDelimiter(value: Operands, context: Context): Delimiter {
  const { blank } = context.charset;
  const kept = value.owner.endsWith('AT');
  if (value.take('BLANKS')) {
    const after: Delimiter['after'] = (view, at, end) => {
      let next = at;
      while (next < end && view.getUint8(next) === blank) next++;
      return next > at ? next : -1;
    };
    return { kept, after };
  }
  if (value.owner === 'STARTAT' && value.take('NONBLANK')) {
    return { kept, after: (view, at) => (view.getUint8(at) === blank ? -1 : at) };
  }
  const members = takeClass(value, context);
  if (members) return { kept, after: (view, at) => (members[view.getUint8(at)] === 1 ? at + 1 : -1) };
  const string = viewOf(readString(value, context, 1));
  const size = string.byteLength;
  return {
    kept,
    after: (view, at, end) => (at + size <= end && sameBytes(view, at, string, 0, size) ? at + size : -1),
  };
}

function readDefinition(operands: Operands, scope: Scope): ParsedField[] {
  const { context } = scope;
  const item = operands.next();
  const symbol = operands.symbols.get(item.source);
  const [name, number] = /^%(\d{0,3})$/.exec(symbol?.kind === 'word' ? symbol.source : item.source) ?? [];
  if (item.kind !== 'setting' || !name) throw unsupported(item, 'PARSE', "Write %01=(ENDBEFR=C',',FIXLEN=8).");
  const given = new Keywords(
    operands.inside(item),
    'FIXLEN= ABSPOS= ADDPOS= SUBPOS= STARTAFT=* STARTAT=* ENDBEFR=* ENDAT=* PAIR= REPEAT=',
  );
  const delimiters = (...names: string[]): Delimiter[] =>
    names
      .flatMap((each) => given.all(each))
      .sort((a, b) => (a.at.line ?? 0) - (b.at.line ?? 0) || (a.at.column ?? 0) - (b.at.column ?? 0))
      .map((value) => value.only(() => readDelimiter(value, context)));
  given.oneOf('ABSPOS', 'ADDPOS', 'SUBPOS');
  const length = given.number('FIXLEN', 1, LONGEST_FIELD);
  if (number && !length) throw invalid(item.at, `${name} needs FIXLEN=`);
  const field = {
    length,
    position: given.number('ABSPOS', 1, LONGEST_FIELD),
    shift: (given.number('ADDPOS') ?? 0) - (given.number('SUBPOS') ?? 0),
    starts: delimiters('STARTAFT', 'STARTAT'),
    ends: delimiters('ENDBEFR', 'ENDAT'),
    pair: pairByte(given, context),
    cut: context.notes.tally(item.at, `a value was longer than FIXLEN=${length} and was cut`),
  };
  return Array.from({ length: given.number('REPEAT', 1, 1000) ?? 1 }, (_, index) => {
    if (!number) return { ...field, target: undefined };
    if (scope.parsed.has(Number(number) + index)) throw invalid(item.at, `%${Number(number) + index} is defined twice`);
    const target = newWindow(length);
    scope.parsed.set(Number(number) + index, target);
    return { ...field, target };
  });
}

class Parser {
  /** Of the last match: where it starts and ends. */
  private matchStart = 0;
  private matchEnd = 0;

  constructor(
    private readonly fields: readonly ParsedField[],
    private readonly record: RecordWindow,
    private readonly skipped: number,
    private readonly blank: number,
  ) {}

  /** The fields must be blank beforehand. Once a delimiter is missing, the later ones stay so. */
  run(): void {
    const { start, length } = this.record;
    const first = start + this.skipped;
    const end = start + length;
    let next = first;
    for (const field of this.fields) {
      next = Math.max(first, field.position === undefined ? next + field.shift : start + field.position - 1);
      let from = next;
      if (field.starts.length > 0) {
        const found = this.find(field.starts, field.pair, next, end);
        if (!found) return;
        from = found.kept ? this.matchStart : this.matchEnd;
        next = this.matchEnd;
      }
      let to = end;
      if (field.ends.length > 0) {
        const found = this.find(field.ends, field.pair, next, end);
        if (found) to = found.kept ? this.matchEnd : this.matchStart;
        next = found ? this.matchEnd : Number.POSITIVE_INFINITY;
      } else if (field.length !== undefined) {
        next = from + field.length;
        to = Math.min(end, next);
      }
      if (field.target && from < to) this.store(field, field.target, from, to);
      if (next === Number.POSITIVE_INFINITY) return;
    }
  }

  private find(delimiters: readonly Delimiter[], pair: number, from: number, end: number): Delimiter | undefined {
    const { view } = this.record;
    for (let at = from, paired = false; at < end; at++) {
      for (let index = 0; !paired && index < delimiters.length; index++) {
        this.matchStart = at;
        this.matchEnd = delimiters[index]?.after(view, at, end) ?? -1;
        if (this.matchEnd >= 0) return delimiters[index];
      }
      if (view.getUint8(at) === pair) paired = !paired;
    }
    return undefined;
  }

  private store({ cut }: ParsedField, target: RecordWindow, from: number, to: number): void {
    const { view } = this.record;
    copyBytes(view, from, target.view, 0, Math.min(to - from, target.length));
    let lost = from + target.length;
    while (lost < to && view.getUint8(lost) === this.blank) lost++;
    if (lost < to) cut.times++;
  }
}

/** Reads the whole list, and gives what parses the scope's record. */
export function readParse(operands: Operands, scope: Scope): () => void {
  const fields: ParsedField[] = [];
  do fields.push(...readDefinition(operands, scope));
  while (!operands.done);
  const parser = new Parser(fields, scope.record, scope.shape.variable ? RDW : 0, scope.context.charset.blank);
  return () => parser.run();
}

/** Gives what blanks every parsed field of a statement, as each record starts. */
export function parsedFieldEraser({ parsed, context }: Scope): () => void {
  const targets = [...parsed.values()];
  return () => {
    for (const { view, length } of targets) fillBytes(view, 0, length, context.charset.blank);
  };
}
