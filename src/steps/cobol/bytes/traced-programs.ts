/** What a step's programs come to hold in their storage, given their files, and where that leaves a result in doubt. */
import type { Problem } from '../../../common/errors.js';
import { codePage } from '../../../records/codecs/code-pages.js';
import { DEFAULT_ENCODING } from '../../../records/files/format.js';
import { type Columns, TEXT } from '../../../records/layout/columns.js';
import { charsetOf } from '../../../sort/fields/charset.js';
import { KEEP_EBCDIC } from '../../../sort/plan/byte-order.js';
import { textTable } from '../../files/code-pages.js';
import { placeOf } from '../dialect/words.js';
import { ddNameOf } from '../source.js';
import { announcerOf } from './announcements.js';
import { type Contents, UNTRANSLATED } from './contents.js';
import { seed } from './records.js';
import type { Reference } from './references.js';
import { type Program, programsOf } from './statements.js';
import type { Area } from './storage.js';
import { type Trace, Tracer } from './tracing.js';
import { literalOf } from './units.js';

/** With its items laid out as the compiler has them. */
export interface Compiled {
  readonly name: string;
  readonly text: string;
}

export interface Surroundings {
  /** The EBCDIC page that the step works in, if any. */
  readonly page: string | undefined;
  /** Whether text is to rank as EBCDIC. */
  readonly isOrdered: boolean;
  /** What is known of a DD's records, if it has any. Cards have no `columns`, and are all text. */
  recordsOf(dd: string): { readonly columns?: Columns; readonly inEbcdic: boolean } | undefined;
}

type Placed = Program & { readonly announcer: string; readonly text: string };

export class TracedPrograms {
  readonly programs: readonly Placed[];
  private readonly tracer: Tracer;
  private readonly trace: Trace;

  constructor(
    modules: readonly Compiled[],
    private readonly around: Surroundings,
  ) {
    this.programs = modules.flatMap(({ name, text }) =>
      programsOf(text, name).map((program, index) => ({ ...program, announcer: announcerOf(name, index), text })),
    );
    this.tracer = new Tracer(this.programs);
    this.trace = this.tracer.held((trace) => {
      for (const { assigned, area } of new Set(this.programs.flatMap(({ read }) => [...read]))) {
        const records = around.recordsOf(ddNameOf(assigned));
        if (records)
          seed(area, trace.get(area) as Contents, records.columns ?? TEXT.repeat(area.size), records.inEbcdic);
      }
    });
  }

  contentsOf(area: Area): Contents {
    return this.trace.get(area) as Contents;
  }

  doubts(): Problem[] {
    return this.programs.flatMap((program) => [
      ...this.lostMoves(program),
      ...this.unsureComparisons(program),
      ...this.binaryAsText(program),
      ...this.foreignLiterals(program),
    ]);
  }

  private lostMoves({ moves, text }: Placed): Problem[] {
    const holdsBinary = ({ item }: Reference): boolean =>
      !this.contentsOf(item.area).within(item.offset, item.length).next().done;
    return moves
      .filter((move) => this.around.page && this.tracer.lost.has(move) && [move.from, move.to].some(holdsBinary))
      .map(({ from, to, at }) => ({
        code: 'BYTE_ORDER',
        at: placeOf(text, at),
        message: `only the run tells which bytes go from ${from.item.name} to ${to.item.name}, so any that are packed or binary may be translated as text`,
        remedy: 'Move named fields, or give fixed positions: see docs/reference/code-pages.md.',
      }));
  }

  private unsureComparisons({ compared, unit }: Placed): Problem[] {
    const isUndescribed = ({ item: { area, offset, length } }: Reference): boolean =>
      this.contentsOf(area)
        .marks.subarray(offset, offset + length)
        .some((mark) => mark & UNTRANSLATED);
    const unsure = this.around.isOrdered ? compared.flat().filter(isUndescribed) : [];
    return [...new Set(unsure.map(({ item }) => item.name))].map((name) => ({
      code: 'BYTE_ORDER',
      message: `${unit.name} compares ${name}, which holds more than text, and nothing says in which bytes`,
      remedy: KEEP_EBCDIC,
    }));
  }

  /** The first for each verb. */
  private binaryAsText({ asText, text }: Placed): Problem[] {
    const holdsBinary = ({ item, shift, length, isBytes }: Reference): boolean => {
      const contents = this.contentsOf(item.area);
      const start = item.offset + (shift ?? 0);
      const spans =
        isBytes || item.kind === 'text' ? [...contents.within(start, shift === undefined ? item.length : length)] : [];
      return spans.some(([offset, span]) => !contents.isShared(start + offset, span));
    };
    const found = asText.filter(({ item }) => holdsBinary(item));
    return found
      .filter(({ at }, index) => found.findIndex((each) => each.at.text === at.text) === index)
      .map(({ item: { item }, at }) => ({
        code: 'BYTE_ORDER',
        at: placeOf(text, at),
        message: `${at.text} takes the packed or binary bytes of ${item.name} for Latin-1 characters, where z/OS takes them for EBCDIC`,
        remedy: 'Name its fields one by one.',
      }));
  }

  /** Hexadecimal literals were translated from code page 037 as the program was compiled. */
  private foreignLiterals({ unit, text }: Placed): Problem[] {
    const { page } = this.around;
    if (!page) return [];
    const { ranks } = charsetOf(DEFAULT_ENCODING);
    const codes = textTable(codePage(DEFAULT_ENCODING), codePage(page));
    const differs = (byte: number): boolean => codes[byte] !== ranks[byte];
    if (!ranks.some(differs)) return [];
    const word = [...unit.head, ...unit.statements].find(
      (each) => /^X["']/i.test(each.text) && literalOf(each)?.bytes.some(differs),
    );
    const message = `a hexadecimal literal is read in code page 037, and as text this one is another character in ${page}`;
    return word
      ? [{ code: 'EBCDIC_CONSTANT', at: placeOf(text, word), message, remedy: 'Write the character itself.' }]
      : [];
  }
}
