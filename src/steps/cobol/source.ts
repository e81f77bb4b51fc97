/** What is learnt from a program's text once the compiler has taken out its comments and copied in its copybooks. */
import { VERB } from './dialect/words.js';

export interface FileFacts {
  /** As its RECORDING MODE says, or F where RECORD CONTAINS gives one length. */
  readonly recording?: string;
  /** It is written with ADVANCING, so its records get carriage control. */
  readonly printed: boolean;
  /** The control takes the place of a record's first byte. */
  readonly ownControl?: boolean;
}

export interface SourceFacts {
  readonly programId?: string;
  /** The names that it can be called by. */
  readonly entries: readonly string[];
  /** The names in CALL 'literal'. */
  readonly calls: readonly string[];
  /** Where it also calls by a data item, every literal that could be a program's name. */
  readonly mayCall: readonly string[];
  /** By the name in SELECT. */
  readonly files: Readonly<Record<string, FileFacts>>;
  /** The files whose names several of its programs use, which `files` lacks: the outermost program's, then each other's. */
  readonly namesakes: readonly { readonly program: string; readonly files: SourceFacts['files'] }[];
  /** The DDs that it opens for anything but input. */
  readonly writes: readonly string[];
  /** The DDs whose records it reads, updates or adds to. */
  readonly reads: readonly string[];
  /** The DDs that it writes afresh. */
  readonly remakes: readonly string[];
  /** The files that its text came from. */
  readonly sources: readonly string[];
}

const LITERAL = /"[^"\n]*"|'[^'\n]*'/g;
const PROGRAM_ID = /\bPROGRAM-ID\s*\.?\s*["']?([\w@#$-]+)["']?/i;
const ACCEPTS_CARDS = /\sACCEPT\s+[\w-]+(?![\w-]|(\s+(OF|IN)\s+[\w-]+)*\s*(\([^.]*?\)\s*)?FROM\s+(DATE|DAY|TIME))/;

/** UT-S-INFILE is the DD INFILE. */
export const ddNameOf = (assigned: string): string => assigned.trim().toUpperCase().replace(/^.*-/, '');

/** What the pattern's group finds, where the match does not start within a literal. */
const captured = (text: string, { source }: RegExp): string[] =>
  [...text.matchAll(new RegExp(`${LITERAL.source}|${source}`, 'gi'))].flatMap(
    ([, found]) => found?.toUpperCase() ?? [],
  );

const codeOf = (program: string): string => program.replace(LITERAL, "''").toUpperCase();

function fileFacts(code: string): Pick<SourceFacts, 'files'> & Record<'written' | 'read' | 'remade', Set<string>> {
  const words = code.match(/[\w@#$-]+|\.(?=\s)/g) ?? [];
  const written = new Set<string>();
  const read = new Set<string>();
  const remade = new Set<string>();
  const advanced = new Set<string>();
  let verb = '';
  let subject = '';
  let mode = '';
  for (const [index, word] of words.entries()) {
    if (VERB.test(word)) {
      verb = word;
      subject = words[index + 1] ?? '';
      mode = '';
    } else if (verb === 'WRITE' && /^(AFTER|BEFORE)$/.test(word)) advanced.add(subject);
    else if (/^(GIVING|USING)$/.test(word) || (verb === 'OPEN' && /^(INPUT|OUTPUT|I-O|EXTEND)$/.test(word)))
      mode = word;
    else if (mode !== '') {
      if (mode !== 'INPUT' && mode !== 'USING') written.add(word);
      if (mode !== 'OUTPUT' && mode !== 'GIVING') read.add(word);
      else remade.add(word);
    }
  }
  const entries = code.split(/\s(?=[FS]D\s|[A-Z-]+\s+(?:SECTION|DIVISION)\b)/).filter((entry) => /^FD\s/.test(entry));
  const files = entries.map((entry): [string, FileFacts] => {
    const printed =
      /\sLINAGE\s/.test(entry) || captured(entry, /\s0?1\s+([\w-]+)/).some((record) => advanced.has(record));
    const [clauses = ''] = entry.split(/\.\s/);
    const hasOneLength = /\sRECORD\s+(CONTAINS\s+)?\d+(?!\d|\s+TO\s)/.test(clauses);
    const recording = /\sRECORDING\s+(?:MODE\s+)?(?:IS\s+)?([FVUS])/.exec(clauses)?.[1];
    return [
      /^FD\s+([\w-]+)/.exec(entry)?.[1] ?? '',
      { recording: recording ?? (hasOneLength ? 'F' : undefined), printed },
    ];
  });
  return { files: Object.fromEntries(files), written, read, remade };
}

/** A nested program may write a GLOBAL file of the one that it is in, so only a name that is declared again is its own. */
function setApart(all: SourceFacts['files'], program: string): Pick<SourceFacts, 'files' | 'namesakes'> {
  const starts = [
    ...program.matchAll(
      new RegExp(`${LITERAL.source}|(?<![\\w-])PROGRAM-ID\\s*\\.?\\s*["']?([\\w@#$-]+)(?: *["'])?`, 'gi'),
    ),
  ].filter(([, id]) => id);
  if (starts.length < 2) return { files: all, namesakes: [] };
  const parts = starts.map(({ 1: id = '', index }, at) => ({
    program: id.toUpperCase(),
    files: fileFacts(codeOf(program.slice(index, starts[at + 1]?.index))).files,
  }));
  const only = (files: SourceFacts['files'], isShared: boolean): SourceFacts['files'] =>
    Object.fromEntries(
      Object.entries(files).filter(([name]) => parts.filter((part) => name in part.files).length > 1 === isShared),
    );
  return { files: only(all, false), namesakes: parts.map((part) => ({ ...part, files: only(part.files, true) })) };
}

export function factsOf(text: string): SourceFacts {
  const program = text.replace(/^#.*$/gm, '');
  const code = codeOf(program);
  const { files, written, read, remade } = fileFacts(code);
  const assigned = [...program.matchAll(/\bSELECT\s+(?:OPTIONAL\s+)?([\w-]+)\s+ASSIGN\s+(?:TO\s+)?["']?([\w@#$-]+)/gi)];
  const ddsOf = (used: ReadonlySet<string>): string[] =>
    assigned.flatMap(([, file = '', dd = '']) => (used.has(file.toUpperCase()) ? ddNameOf(dd) : []));
  const contained = captured(program, /(?<![\w-])(?:PROGRAM-ID\s*\.?|ENTRY(?=\s*["']))\s*["']?([\w@#$-]+)(?: *["'])?/);
  const literals = /\sCALL\s+[A-Z]/.test(code) ? (program.match(LITERAL) ?? []) : [];
  return {
    programId: PROGRAM_ID.exec(program)?.[1],
    entries: contained,
    calls: captured(program, /(?<![\w-])CALL\s+["']([\w@#$-]+) *["']/).filter((name) => !contained.includes(name)),
    mayCall: literals.flatMap((literal) => literal.toUpperCase().match(/[\w@#$-]+/g) ?? []),
    ...setApart(files, program),
    writes: ddsOf(written),
    reads: [...ddsOf(read), ...(ACCEPTS_CARDS.test(code) ? ['SYSIN'] : [])],
    remakes: ddsOf(remade),
    sources: [...new Set([...text.matchAll(/^#line \d+ "(.*)"$/gm)].map(([, file = '']) => file))],
  };
}

/** z/OS loads a program by its member's name, whatever its PROGRAM-ID. */
export function knownAs(text: string, name: string): string {
  return text.replace(PROGRAM_ID, (found, id: string) =>
    id.toUpperCase() === name ? found : `${found} AS "${name.replace(/[^\w@#$-]/g, '')}"`,
  );
}
