/** Finds the likely cause of a binary file that does not read. The checks here use its layout, and then all are ranked. */
import { collect, type Problem, UserError } from '../../../common/errors.js';
import { count, listOf } from '../../../common/wording.js';
import { codePage } from '../../codecs/code-pages.js';
import { blankFill } from '../../codecs/field-codecs.js';
import { FieldError, hexOf } from '../../codecs/field-error.js';
import { LONGEST_RECORD } from '../../files/format.js';
import { RecordReader } from '../../files/record-reader.js';
import type { Field } from '../../layout/field.js';
import type { Layout } from '../../layout/layout.js';
import { Decoder } from '../decoder.js';
import type { FieldOptions } from '../options.js';
import { leaningOf } from './byte-evidence.js';
import {
  type Check,
  cause,
  cutShort,
  descriptors,
  endMark,
  isVariable,
  lineEnds,
  type Suspect,
  savedAsUtf8,
  textLines,
  trimmedLines,
} from './framing-damage.js';

const SAMPLED_RECORDS = 50;

/** Shows `visit` each field of the first records, and gives the field at which each fails, if one does. */
function sample(
  { file, format, layout, options }: Suspect,
  visit: (decoder: Decoder, field: Field, at: number) => void,
): (Field | undefined)[] {
  if (!layout) return [];
  const decoder = new Decoder(layout, format.encoding, file.shownAs, { ...options, blankNumbers: 'null' });
  const reader = new RecordReader([file.path], format, { blocked: options.blocks, blockSize: 16_384 });
  const faults: (Field | undefined)[] = [];
  while (faults.length < SAMPLED_RECORDS && collect([], () => reader.next())) {
    try {
      decoder.load(reader);
      decoder.walk((field, at) => visit(decoder, field, at));
      faults.push(undefined);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.push(error instanceof FieldError ? error.field : layout.root);
    }
  }
  reader.close();
  return faults;
}

function firstFaults(suspect: Suspect, change: FieldOptions = {}): (Field | undefined)[] {
  return sample({ ...suspect, options: { ...suspect.options, ...change } }, (decoder, field, at) =>
    decoder.valueOf(field, at),
  );
}

const readsWell = (faults: readonly unknown[]): boolean => faults.length > 0 && faults.every((fault) => !fault);
const hasNumbers = (layout?: Layout): boolean =>
  layout?.fields.some(({ kind }) => kind === 'zoned' || kind === 'packed') ?? false;

const USUAL_PACKED = /^\d+[cdf]$/;

/**
 * A text-mode transfer translates packed bytes as if they were letters. Some come out invalid, and some valid but
 * wrong: 5C becomes 2A. What gives it away is that every one is a usual packed number when translated back.
 */
const textModeTransfer: Check = (suspect) => {
  const family =
    leaningOf(suspect.file.head)?.family ?? (codePage(suspect.format.encoding).ebcdic ? 'ebcdic' : 'ascii');
  if (family === 'ebcdic' || !suspect.layout?.fields.some(({ kind }) => kind === 'packed')) return undefined;
  const pages = ['cp037', 'cp500', 'cp1047'].map(codePage);
  let evidence: string | undefined;
  let allMend = true;
  sample({ ...suspect, format: { ...suspect.format, encoding: 'latin1' } }, ({ record, page }, field, at) => {
    if (field.kind !== 'packed' || blankFill(field, page, record.buffer, at)) return;
    const bytes = record.buffer.subarray(at, at + field.length);
    const translated = pages.map(({ fromLatin1 }) => Buffer.from(bytes.map((byte) => fromLatin1[byte] as number)));
    const original = translated.find((each) => USUAL_PACKED.test(each.toString('hex')));
    allMend &&= original !== undefined;
    if (original && !USUAL_PACKED.test(bytes.toString('hex')))
      evidence ??= `${field.name} is ${hexOf(bytes)}, which was ${hexOf(original)}`;
  });
  if (!evidence || !allMend) return undefined;
  return cause(
    'TEXT_MODE_TRANSFER',
    `the file was probably transferred in text mode: its text is ASCII, and its packed field ${evidence}`,
    'Send it again in binary mode. Do not use this copy: other packed values may be valid but wrong.',
  );
};

const wrongEncoding: Check = ({ file, format }) => {
  const leaning = leaningOf(file.head);
  if (!leaning || codePage(format.encoding).ebcdic === (leaning.family === 'ebcdic')) return undefined;
  const [family, bytes, page] =
    leaning.family === 'ebcdic' ? ['EBCDIC', '40 and F0-F9', 'cp037'] : ['ASCII', '20 and 30-39', 'latin1'];
  const evidence = `${leaning.percent}% of its bytes are ${bytes}, which are spaces and digits in ${family}`;
  return cause(
    'WRONG_ENCODING',
    `the encoding is probably not ${format.encoding}: ${evidence}`,
    `Read it with --encoding ${page}, or its own code page.`,
  );
};

const reservedTables: Check = (suspect) => {
  const { layout, options } = suspect;
  if (!layout?.root.varies || readsWell(firstFaults(suspect))) return undefined;
  if (!readsWell(firstFaults(suspect, { fullTables: !options.fullTables }))) return undefined;
  const message = `the records read well if each table takes ${options.fullTables ? 'only the room it uses' : 'its full room'}`;
  return cause('TABLE_ROOM', message, `Read it ${options.fullTables ? 'without' : 'with'} --full-tables.`);
};

/** The other record lengths that divide the file, the nearest first. */
function divisorsOf({ file, format, layout }: Suspect): number[] {
  const divisors: number[] = [];
  for (let length = layout?.minLength ?? 2; length <= Math.min(LONGEST_RECORD, file.size / 2); length++)
    if (file.size % length === 0 && length !== format.lrecl) divisors.push(length);
  return divisors.sort((a, b) => Math.abs(a - format.lrecl) - Math.abs(b - format.lrecl));
}

const wrongLength: Check = (suspect) => {
  const { file, format, layout } = suspect;
  if (format.recfm !== 'FB') return undefined;
  const faults = firstFaults(suspect);
  const drifts = !faults[0] && faults.filter(Boolean).length >= Math.max(1, (faults.length - 1) / 2);
  const divides = file.size % format.lrecl === 0;
  // Without numbers to read, nothing tells a wrong length from a file cut short.
  if (!drifts && (divides || hasNumbers(layout))) return undefined;
  const nearest = divisorsOf(suspect)
    .slice(0, 6)
    .sort((a, b) => a - b);
  const reads = (lrecl: number): boolean =>
    lrecl % format.lrecl !== 0 && readsWell(firstFaults({ ...suspect, format: { ...format, lrecl } }));
  const good = drifts ? nearest.find(reads) : undefined;
  if (!good && divides) return undefined;
  const lengths = listOf((good ? [good] : nearest).map(String), 'or');
  const remedy = `Check --lrecl.${lengths && ` The file's ${count(file.size, 'byte')} divide into records of ${lengths}.`}`;
  const message = drifts
    ? 'the record length is probably wrong: record 1 reads well, and later ones drift'
    : `the file was cut short, or its record length is not ${format.lrecl}`;
  return cause('WRONG_LRECL', message, remedy);
};

const wrongCopybook: Check = (suspect) => {
  const faults = firstFaults(suspect);
  const failed = faults.filter((field) => field !== undefined);
  const [first] = failed.sort((a, b) => a.offset - b.offset);
  if (!first || faults.length < 2 || failed.length < faults.length) return undefined;
  const evidence = `each of the first ${faults.length} records fails${first.parent ? `, from ${first.name} on` : ''}`;
  const remedy =
    'Check the copybook and its version, the lengths before that field, and whether binary items are SYNC.';
  return cause('WRONG_COPYBOOK', `the copybook is probably not this file's: ${evidence}`, remedy);
};

function firstCause(suspect: Suspect, checks: readonly Check[]): Problem | undefined {
  for (const check of checks) {
    const found = check(suspect);
    if (found) return { ...found, at: { file: suspect.file.shownAs } };
  }
  return undefined;
}

/** Damage that reading might never trip over, so that it is looked for first. */
export function plainDamage(suspect: Suspect): Problem | undefined {
  return firstCause(suspect, [lineEnds, isVariable, trimmedLines, textModeTransfer]);
}

/** Signs that the text will read as the wrong characters, though every field may decode. */
export function encodingDoubt(suspect: Suspect): Problem | undefined {
  return firstCause(suspect, [savedAsUtf8, wrongEncoding]);
}

/** The likely cause of a failure. The checks with the firmest evidence come first. */
export function likelyCause(suspect: Suspect): Problem | undefined {
  const framing = [lineEnds, isVariable, textLines, savedAsUtf8, endMark, descriptors];
  return firstCause(suspect, [
    ...framing,
    textModeTransfer,
    wrongEncoding,
    reservedTables,
    wrongLength,
    wrongCopybook,
    cutShort,
  ]);
}
