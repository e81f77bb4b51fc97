/** The options that say what a file and its copybook do not, for every command that reads or writes users' files. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  FILE_KINDS,
  type FieldOptions,
  type ReadingOptions,
  WORD_QUIRKS,
  type WordQuirk,
} from '../records/convert/options.js';
import { choice, repeated } from './arguments.js';

export interface FieldFlags extends Omit<FieldOptions, 'views' | 'decimalComma'> {
  readonly view?: readonly string[];
  readonly decimalPointIsComma?: boolean;
}

export interface ReadingFlags
  extends Omit<ReadingOptions, 'skipColumns' | 'columns'>,
    Pick<FieldOptions, 'textEncoding'> {
  readonly column?: ReadingOptions['columns'];
  readonly skipColumn?: readonly string[];
  /** A command's own short form of `--from binary`. */
  readonly binary?: boolean;
}

function delimiter(value: string): string {
  if (value === 'tab' || value === '\\t') return '\t';
  if (/^[^"\w\r\n ]$/.test(value)) return value;
  throw new InvalidArgumentError('Give one punctuation mark, or the word tab.');
}

/** A heading may hold an equals sign, and a field's name cannot. */
function column(value: string, earlier: ReadingOptions['columns'] = {}): ReadingOptions['columns'] {
  const [, heading, field] = /^(.+)=([^=]+)$/s.exec(value) ?? [];
  if (!heading || !field) throw new InvalidArgumentError('Give it as HEADING=FIELD.');
  if (Object.hasOwn(earlier, heading)) throw new InvalidArgumentError(`${heading} is already given.`);
  return { ...earlier, [heading]: field };
}

function wordQuirks(value: string): WordQuirk[] {
  const given = value.split(',');
  const quirks = WORD_QUIRKS.filter((quirk) => given.includes(quirk));
  if (quirks.length === given.length) return quirks;
  throw new InvalidArgumentError(`Give one or more of ${WORD_QUIRKS.join(', ')}, with commas between.`);
}

function addUnder(command: Command, heading: string, options: readonly Option[]): Command {
  for (const option of options)
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option.helpGroup(heading));
  return command;
}

const textEncoding = (): Option =>
  new Option('--text-encoding <name>', 'the characters of a text or CSV file: utf-8, utf-16le, cp1252, cp037, …');

export function addReadingOptions(command: Command): Command {
  return addUnder(command, 'When a file is ambiguous:', [
    choice('--from <kind>', 'what the file holds, if its name does not say', FILE_KINDS),
    textEncoding(),
    new Option('--delimiter <mark>', 'what separates the cells of a CSV file').argParser(delimiter),
    choice('--decimal-mark <mark>', 'what stands before the decimals in a CSV file', ['point', 'comma']),
    choice('--date-order <order>', 'how to read a date such as 01/02/77', ['mdy', 'dmy', 'ymd']),
    new Option('--zero-fill <field>', 'put back the leading zeros of this text field (repeatable)').argParser(repeated),
    new Option('--as-typed <field>', 'keep short numbers in this text field as they are (repeatable)').argParser(
      repeated,
    ),
    new Option('--skip-column <heading>', 'leave out this CSV column (repeatable)').argParser(repeated),
    new Option('--column <HEADING=FIELD>', 'the field of a column that is headed otherwise (repeatable)').argParser(
      column,
    ),
    new Option('--sheet <name>', 'the sheet of a workbook to read'),
    choice('--hidden-rows <action>', "what to do with a sheet's hidden or filtered rows", ['read', 'skip']),
    new Option('--rdw <form>', 'non-standard descriptor words: any of last,swapped,short').argParser(wordQuirks),
  ]);
}

export function addFieldOptions(command: Command): Command {
  return addUnder(command, 'What a copybook does not say:', [
    new Option('--view <name>', `the REDEFINES view to use: NAME, or "NAME when FIELD = 'A'" (repeatable)`).argParser(
      repeated,
    ),
    choice('--blank-numbers <as>', 'what a blank numeric field or an empty cell is', ['error', 'null', 'zero']),
    new Option('--full-tables', 'OCCURS DEPENDING ON tables take their full room in every record'),
    new Option('--blocks', 'VB records are in blocks with descriptor words (on reading, found by looking)'),
    new Option('--no-blocks', 'they are not'),
    choice('--floats <kind>', 'COMP-1 and COMP-2 (default: hex)', ['hex', 'ieee']),
    new Option('--little-endian', 'COMP-5 and IEEE floats came from an x86 machine'),
    choice('--ascii-signs <kind>', 'how -120 is written: 12} (default) or 12p', ['mainframe', 'gnucobol']),
    new Option('--decimal-point-is-comma', 'edited pictures have a comma before the decimals'),
    new Option('--keep-padding', 'keep the trailing spaces and low-values of text'),
    textEncoding(),
  ]);
}

export const BOM_FLAG = ['--bom', 'start CSV with a byte-order mark, so that Excel reads accented letters'] as const;
export const lineEndOption = (): Option =>
  choice('--line-end <kind>', 'for text (default: LF, or NL in EBCDIC)', ['lf', 'crlf']);

/** For a command that writes binary records. */
export function addWritingOptions(command: Command): Command {
  return command.option(
    '--to-encoding <page>',
    'write binary records in this code page, translating them field by field',
  );
}

export function fieldOptionsOf(flags: FieldFlags): FieldOptions {
  const { blankNumbers, fullTables, blocks, floats, littleEndian, asciiSigns, keepPadding, textEncoding } = flags;
  const rest = { views: flags.view, decimalComma: flags.decimalPointIsComma, toEncoding: flags.toEncoding };
  return { ...rest, blankNumbers, fullTables, blocks, floats, littleEndian, asciiSigns, keepPadding, textEncoding };
}

/** The flags of both groups. Add `format` and `layout` to make them the options of `importFile`. */
export function importOptionsOf(flags: FieldFlags & ReadingFlags): FieldOptions & ReadingOptions {
  const { delimiter, decimalMark, dateOrder, zeroFill, asTyped, rdw, sheet, hiddenRows } = flags;
  const renamed = {
    from: flags.binary ? 'binary' : flags.from,
    skipColumns: flags.skipColumn,
    columns: flags.column,
  } as const;
  return {
    ...fieldOptionsOf(flags),
    ...renamed,
    delimiter,
    decimalMark,
    dateOrder,
    zeroFill,
    asTyped,
    rdw,
    sheet,
    hiddenRows,
  };
}
