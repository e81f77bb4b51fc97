/** Opens the files that a user names as a sort's input: binary records or lines of text, from a file or a pipe. */
import { codePage } from '../../records/codecs/code-pages.js';
import { hasBlocks } from '../../records/convert/input/descriptor-chains.js';
import { openSourceFile, type SourceFile } from '../../records/convert/input/source-file.js';
import { detectTextEncoding } from '../../records/convert/input/text-file.js';
import { checkIsText, formatFor, openRecords } from '../../records/convert/open-records.js';
import { DEFAULT_ENCODING, LONGEST_RECORD, type RecordFormat } from '../../records/files/format.js';
import type { Layout } from '../../records/layout/layout.js';
import type { Block } from '../blocks.js';
import { longestLine, textInput } from '../text/text-input.js';
import { recordInput, type SortInput } from './record-files.js';

export interface InputDescription {
  readonly recfm: string | undefined;
  readonly lrecl: number | undefined;
  readonly encoding: string | undefined;
  readonly textEncoding: string | undefined;
  readonly layout: Layout | undefined;
}

export interface UserInput {
  readonly format: RecordFormat;
  readonly layout: Layout | undefined;
  readonly files: readonly SortInput[];
  /** For text, what its outputs are to be written in. */
  readonly textEncoding?: string;
}

/** Control cards are commonly written for 80 columns, whatever the lines hold. */
const CARD_LENGTH = 80;

export function isText(recfm: string | undefined): boolean {
  return recfm?.toUpperCase() === 'TEXT';
}

export async function openTextInput(
  paths: readonly string[],
  given: InputDescription,
  notes: string[],
): Promise<UserInput> {
  const { layout } = given;
  const page = codePage(given.encoding ?? DEFAULT_ENCODING);
  const opened: { file: SourceFile; encoding: string }[] = [];
  for (const path of paths) {
    const file = await openSourceFile(path);
    const found = detectTextEncoding(file, page, given.textEncoding, notes);
    if (layout) checkIsText(layout, page.name, {}, file.shownAs);
    // Eight-bit text is taken byte for byte, so that it comes out as it went in.
    const isPlain = !page.ebcdic && !found.startsWith('utf') && !codePage(found).ebcdic;
    opened.push({ file, encoding: isPlain ? page.name : found });
  }
  const longest = (): number =>
    Math.max(CARD_LENGTH, ...opened.map(({ file, encoding }) => longestLine(file, encoding)));
  const lrecl = given.lrecl ?? layout?.length ?? Math.min(LONGEST_RECORD, longest());
  const format = formatFor({ format: { recfm: 'FB', lrecl, encoding: page.name }, layout });
  const encodings = [...new Set(opened.map(({ encoding }) => encoding.replace(/^utf.*/, 'utf-8')))];
  const files = opened.map(({ file, encoding }) => textInput(file, encoding, format, notes));
  return { format, layout, files, textEncoding: encodings.length === 1 ? encodings[0] : 'utf-8' };
}

export async function openBinaryInput(
  paths: readonly string[],
  given: InputDescription,
  notes: string[],
): Promise<UserInput> {
  const { layout, recfm, encoding } = given;
  const lrecl = given.lrecl ?? (/^v/i.test(recfm ?? '') && !layout ? LONGEST_RECORD : undefined);
  const options = { format: { recfm, lrecl, encoding }, layout };
  const format = formatFor(options);
  const files: SortInput[] = [];
  for (const path of paths) {
    const file = await openSourceFile(path);
    // Opened this way only for its checks, which name the damage that a transfer can do.
    const checked = await openRecords(file.path, { ...options, shownAs: file.shownAs, from: 'binary' });
    checked.close();
    notes.push(...checked.notes);
    const blocked = format.recfm === 'VB' && hasBlocks(file.head, layout);
    const input = recordInput(file.path, format, { label: file.shownAs, blocked });
    function* blocks(): Generator<Block> {
      try {
        yield* input.blocks();
      } catch (error) {
        throw checked.explain(error);
      }
    }
    files.push({ ...input, blocks });
  }
  return { format, layout, files };
}
