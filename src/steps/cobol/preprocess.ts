/**
 * Copies a program's copybooks in. GnuCOBOL is shown copies of the members, mended where they hold what IBM's compiler
 * takes and it does not. No line or column moves, so its errors point into the real ones.
 */

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Lack, type Place, UserError, unsupported } from '../../common/errors.js';
import { formatSize } from '../../common/quantities.js';
import { type Block, blocksIn, PLACEHOLDER, withoutBlocks } from '../db2/embedded/blocks.js';
import { type EmbeddedStatement, precompile } from '../db2/embedded/precompile.js';
import { SQLCA } from '../db2/embedded/sqlca.js';
import { withHexAsEbcdic } from './bytes/hex-literals.js';
import { cobc, compilerFault, flagsFor } from './cobc.js';
import { withMainframeByteOrder } from './dialect/data-items.js';
import { withConsoleApart, withPeriods, withPlainDdNames } from './dialect/names.js';
import { type CobolOptions, readOptions } from './options.js';

export interface Source {
  readonly text: string;
  readonly file: string;
}

/** `library` is the DD that COPY names after IN or OF. */
export type CopybookFinder = (name: string, library?: string) => Source | undefined;

export interface Preprocessed {
  readonly text: string;
  readonly options: CobolOptions;
  /** Its EXEC SQL statements, if it has any. */
  readonly sql?: readonly EmbeddedStatement[];
}

const CODE_STARTS = 7;
const CODE_ENDS = 72;
const OPTIONS_CARD = /^(?:\d.{5})? *(?:CBL|PROCESS)(?: +(.*))?$/i;
const COPY_OR_LITERAL =
  /(?<![\w-])COPY\s+(?:'([^'\n]+)'|"([^"\n]+)"|([\w@#$-]+(?:\.\w+)?))(?:\s+(?:IN|OF)\s+["']?([\w@#$-]+)["']?)?|'[^'\n]*'?|"[^"\n]*"?/gi;
/** GnuCOBOL refuses the first two in other words, and compiles the rest to nothing or to the wrong thing. */
const LACKING =
  /^[^'"\n]*?(?<![\w-])(EXEC\s+(?:CICS|DLI)|XML\s+PARSE|JSON\s+(?:PARSE|GENERATE)|REPORT\s+SECTION|FUNCTION\s+(?:NATIONAL|DISPLAY)-OF|USAGE\s+(?:IS\s+)?NATIONAL)(?![\w-])/im;
const COMMENT_ENTRY = /^ *(AUTHOR|INSTALLATION|DATE-WRITTEN|DATE-COMPILED|SECURITY|REMARKS) *\./i;

/** Every copybook that a text may copy, even in a comment. */
export const copybooksNamedIn = (text: string): { name: string; library?: string }[] =>
  [...text.matchAll(COPY_OR_LITERAL)].flatMap(([, single, double, plain, library]) => {
    const name = single ?? double ?? plain;
    return name === undefined ? [] : { name: name.toUpperCase(), library: library?.toUpperCase() };
  });

const expandTabs = (line: string, width: number): string =>
  line.split('\t').reduce((sofar, piece) => sofar + ' '.repeat(width - (sofar.length % width)) + piece);

/** An editor put the tabs there, and did not say how wide they are: the widest that keeps the code within its area. */
function withoutTabs(line: string): string {
  if (!line.includes('\t')) return line;
  const tries = [8, 4, 2, 1].map((width) => expandTabs(line, width));
  const fits = (each: string): boolean => each.trimEnd().length <= CODE_ENDS && /^.{6}[ */-]/.test(each);
  return tries.find(fits) ?? (tries[0] as string);
}

/** An accent that was saved apart joins its letter, and a no-break space outside a literal is a blank. */
const asTyped = (text: string): string =>
  text.normalize('NFC').replace(/'[^'\n]*'?|"[^"\n]*"?|\xa0/g, (found) => (found === '\xa0' ? ' ' : found));

/** Each line's code, with nothing for a comment. */
function codeOf(lines: readonly string[], isFree: boolean): string[] {
  let inEntry = false;
  return lines.map((line) => {
    const code = isFree ? line : /^.{6}[*/]/.test(line) ? '' : line.slice(CODE_STARTS, CODE_ENDS);
    inEntry = COMMENT_ENTRY.test(code) || (inEntry && !isFree && code.slice(0, 4).trim() === '');
    return inEntry ? '' : code.replace(/\*>.*/, '');
  });
}

/**
 * At the period of a COPY, GnuCOBOL reads on to the next line. If that starts a continued literal, it then wants the
 * rest from the copybook. A separator after the period keeps it from reading on, and means nothing.
 */
function withPeriodsSeparated(lines: readonly string[], code: readonly string[]): string[] {
  const rows = code.flatMap((each, row) => (each.trim() === '' ? [] : row));
  const mended = [...lines];
  let isInCopy = false;
  for (const [index, row] of rows.entries()) {
    const own = (code[row] as string).trimEnd();
    isInCopy ||= /(?<![\w-])COPY(\s|$)/i.test(own);
    if (!isInCopy || !own.endsWith('.')) continue;
    isInCopy = false;
    const [next, following] = [1, 2].map((ahead) => lines[rows[index + ahead] ?? -1]?.[CODE_STARTS - 1]);
    const fitted = `${own.length + 2 > CODE_ENDS - CODE_STARTS ? own.replace(/^ {1,2}/, '') : own} ;`;
    if (next !== '-' && following === '-' && fitted.length <= CODE_ENDS - CODE_STARTS)
      mended[row] = (lines[row] as string).slice(0, CODE_STARTS) + fitted;
  }
  return mended;
}

/** Far above any real program. Copybooks that each copy the next twice would otherwise fill the machine. */
const LARGEST_PROGRAM = 32 * 2 ** 20;
const DEEPEST_COPY = 50;
/** The compiler opens a copybook each time, so even an empty one counts for something. */
const COST_OF_COPY = 500;

class Stage {
  /** What each copy stands for. */
  readonly shown = new Map<string, string>();
  readonly blocks: Block[] = [];
  /** The size of each with all that it copies. */
  private readonly sizes = new Map<string, number>();

  constructor(
    readonly folder: string,
    private readonly isFree: boolean,
    private readonly copybook: CopybookFinder,
  ) {}

  add(name: string, { text, file }: Source, depth = 0): void {
    this.shown.set(name, file);
    // One byte is one column, as it was on the mainframe. What Latin-1 lacks stays as the bytes that it came as.
    const narrow = asTyped(text).replace(/[^\0-\xff]/gu, (wide) => Buffer.from(wide).toString('latin1'));
    const lines = this.withoutSql(
      narrow.split('\n').map((line) => (this.isFree ? line : withoutTabs(line))),
      file,
    );
    const codes = codeOf(lines, this.isFree);
    const code = codes.join('\n');
    const placeOf = (index: number): { file: string; line: number } => ({
      file,
      line: code.slice(0, index).split('\n').length,
    });
    const lacking = LACKING.exec(code);
    if (lacking) throw unsupported(`${lacking[1]?.toUpperCase().replace(/\s+/, ' ')} in COBOL`, placeOf(lacking.index));
    const mended = this.isFree ? lines : withPeriodsSeparated(lines, codes);
    writeFileSync(join(this.folder, name), mended.join('\n'), 'latin1');
    let size = text.length;
    for (const { 1: single, 2: double, 3: plain, 4: library, index } of code.matchAll(COPY_OR_LITERAL)) {
      const wanted = single ?? double ?? plain;
      if (wanted === undefined) continue;
      if (!this.shown.has(wanted) && depth < DEEPEST_COPY)
        this.add(
          wanted,
          this.find(wanted, library, () => placeOf(index)),
          depth + 1,
        );
      size += COST_OF_COPY + (this.sizes.get(wanted) ?? 0);
      if (size <= LARGEST_PROGRAM && depth < DEEPEST_COPY) continue;
      throw new UserError({
        code: 'BAD_PROGRAM',
        at: placeOf(index),
        message: `a program's copybooks may nest ${DEEPEST_COPY} deep and come to ${formatSize(LARGEST_PROGRAM)}`,
        remedy: 'Look for copybooks that copy each other many times over.',
      });
    }
    this.sizes.set(name, size);
  }

  /** An INCLUDE is a COPY, and any other statement leaves a placeholder. */
  private withoutSql(lines: string[], file: string): string[] {
    const { isFree } = this;
    if (!lines.some((line) => /END-EXEC|EXEC\s+SQL/i.test(line))) return lines;
    const blocks = blocksIn(codeOf(lines, isFree), file, (row) => !isFree && lines[row]?.[CODE_STARTS - 1] === '-');
    return withoutBlocks(lines, blocks, isFree ? 0 : CODE_STARTS, (block) => {
      if (block.included === 'SQLDA') throw unsupported("Db2's SQLDA", block.at);
      return block.included ? `COPY ${block.included}.` : PLACEHOLDER + (this.blocks.push(block) - 1);
    });
  }

  private find(name: string, library: string | undefined, place: () => Place): Source {
    if (name.toUpperCase() === 'SQLCA') return { text: SQLCA, file: 'SQLCA' };
    const found = /^[\w@#$-]+(\.\w+)?$/.test(name) && this.copybook(name.toUpperCase(), library?.toUpperCase());
    if (found) return found;
    const problem: Lack = {
      code: 'BAD_PROGRAM',
      at: place(),
      message: `there is no copybook ${name}`,
      remedy: 'Put it under layouts/ or, for a compile step, in a library of SYSLIB. Name it with no folder.',
      lacks: { kind: 'copybook', name: name.toUpperCase() },
    };
    throw new UserError(problem);
  }
}

const MENDS = [withPeriods, withPlainDdNames, withConsoleApart, withMainframeByteOrder, withHexAsEbcdic];

/** `options` are as IBM's compiler takes them, and the program's own CBL or PROCESS cards outrank them. */
export function preprocess(source: Source, copybook: CopybookFinder, options: readonly string[]): Preprocessed {
  const typed = asTyped(source.text);
  const lines = typed.split('\n');
  const start = lines.findIndex((line) => /^(?!.{6}[*/]).*\b(IDENTIFICATION|ID) +DIVISION|PROGRAM-ID/i.test(line));
  const cards = lines.map((line, row) => (row < start ? OPTIONS_CARD.exec(line.slice(0, CODE_ENDS)) : null));
  const isFree = /^ {0,6}(IDENTIFICATION|ID) +DIVISION/im.test(typed) || /^\s*>>\s*SOURCE\b.*\bFREE/im.test(typed);
  const stage = new Stage(mkdtempSync(join(tmpdir(), 'jobstream-cobol-')), isFree, copybook);
  try {
    const main = 'main program.cbl';
    stage.add(main, { ...source, text: lines.map((line, row) => (cards[row] ? '' : line)).join('\n') });
    const { ok, stdout, stderr } = cobc(['-E', ...flagsFor(), isFree ? '-free' : '-fixed', main], stage.folder);
    const shown = (name: string): string => stage.shown.get(name) ?? name;
    if (!ok) throw compilerFault(stderr, source.file, shown);
    if (!/\bPROGRAM-ID\b/i.test(stdout))
      throw new UserError({
        code: 'BAD_PROGRAM',
        at: { file: source.file },
        message: 'there is no PROGRAM-ID, so this is no program',
        remedy: 'If it is a copybook, give it the ending .cpy.',
      });
    const text = stdout.replace(
      /^(#line \d+ )"(.*)"$/gm,
      (_, mark: string, name: string) => `${mark}"${shown(name).replace(/["\\]|[^ -~]/g, '?')}"`,
    );
    const written = [...options, ...cards.map((card) => card?.[1] ?? '')];
    const own = stage.blocks.length > 0 ? precompile(withPeriods(text), stage.blocks, written) : { text, sql: [] };
    return {
      text: MENDS.reduce((sofar, mend) => mend(sofar), own.text),
      options: readOptions(written),
      ...(own.sql.length > 0 && { sql: own.sql }),
    };
  } finally {
    rmSync(stage.folder, { recursive: true, force: true });
  }
}
