/** REPRO, PRINT and BLDINDEX: the commands that work on records. */

import { isCluster, type Key } from '../../catalog/attributes.js';
import { formatWarning, type Problem, unsupported } from '../../common/errors.js';
import type { Foreseen, Foresight } from '../../job/plan/survey.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { bytesIn } from '../../records/files/cursor.js';
import { dataLength, LONGEST_RECORD } from '../../records/files/format.js';
import type { RecordReader } from '../../records/files/record-reader.js';
import { BINARY, type Columns, columnsAt, MIXED, TEXT } from '../../records/layout/columns.js';
import { loaded, showKey, slotsOf } from '../files/clusters.js';
import { isEbcdic } from '../files/code-pages.js';
import { controlError } from '../files/control-cards.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { keyOrderFor, keyReader, rankedColumns, ranksOf } from '../files/key-order.js';
import { readerOf, writeRecords } from '../files/record-files.js';
import { orderedSource } from '../sort/sort-utility.js';
import { checkUnique } from '../sort/unique-keys.js';
import { doubtAboutHexKey, doubtAboutListing, hexKey, inEbcdic } from './codes.js';
import type { Item } from './language.js';
import { type Command, Parameters } from './parameters.js';

const FILES = 'INFILE/IFILE INDATASET/IDS OUTFILE/OFILE OUTDATASET/ODS';
const RANGE = 'SKIP COUNT FROMKEY/FKEY TOKEY/TKEY FROMNUMBER/FNUM TONUMBER/TNUM';
const WARNING = 4;
const SOME_REFUSED = 8;
const FAILED = 12;
/** REPRO gives up at so many refused records, unless ERRORLIMIT says otherwise. */
const USUAL_ERROR_LIMIT = 4;

function filesOf(given: Parameters, sides: readonly ('IN' | 'OUT')[]): Pick<Command, 'names' | 'writes'> {
  const named = sides.filter((side) => !given.word(`${side}FILE`));
  return {
    names: named.map((side) => ({ name: given.dataset(`${side}DATASET`), written: side === 'OUT' })),
    writes: given.inner('OUTFILE').map(({ word }) => word),
  };
}

const fileOf = (given: Parameters, side: 'IN' | 'OUT'): string =>
  given.word(`${side}FILE`) ?? given.dataset(`${side}DATASET`);

const ddOf = (step: DdStep, given: Parameters, side: 'IN' | 'OUT'): string =>
  given.word(`${side}FILE`) ?? step.allocate(given.dataset(`${side}DATASET`));

const keyOf = ({ entry, index }: Source): Key | undefined => (index ?? entry)?.key;

async function opened(step: DdStep, given: Parameters): Promise<Source> {
  const source = await orderedSource(step, ddOf(step, given, 'IN'));
  const { entry } = source;
  // Jobs rely on this to tell whether a cluster is empty.
  if (entry && isCluster(entry) && !entry.collate)
    throw given.fault(`IDC3351I VSAM open return code is 160: ${entry.name} has never been loaded`);
  const key = keyOf(source);
  if (key) warn(step, ...boundsOf(given).map((item) => doubtAboutHexKey(item, source, key, rankedOf(source, key))));
  return source;
}

const rankedOf = ({ entry, index, format }: Source, key: Key): Columns =>
  rankedColumns(index ?? entry ?? {}, key, format.encoding);

function boundsOf(given: Parameters): Item[] {
  const bounds = [...given.inner('FROMKEY'), ...given.inner('TOKEY')];
  const bad = bounds.find(({ word, hex }) => hex && !/^([\dA-F]{2})+$/i.test(word));
  if (bad)
    throw controlError(bad.at, `X'${bad.word}' is not whole bytes in hexadecimal`, 'Write two digits for each byte.');
  return bounds;
}

function warn({ request, messages }: DdStep, ...doubts: readonly (Problem | undefined)[]): void {
  if (request.collate === 'ebcdic') messages.push(...doubts.flatMap((doubt) => (doubt ? formatWarning(doubt) : [])));
}

/** For `check`. Columns that nothing describes rank as text, unless some of them hold more. */
function foreseen(files: Foresight, given: Parameters): Foreseen {
  const records = files.read(fileOf(given, 'IN'));
  const { key } = records;
  if (!key) return records;
  const known = columnsAt(records.columns, key.offset, key.length);
  const ranked = known.replace(/[x?]/g, known.includes(MIXED) ? BINARY : TEXT);
  files.warn(...boundsOf(given).map((item) => doubtAboutHexKey(item, records, key, ranked)));
  return records;
}

/** Stops on each record that the command's range takes in. A short key stands for all that start with it. */
function* inRange(source: Source, given: Parameters): Generator<RecordReader> {
  const { encoding } = source.format;
  const key = keyOf(source);
  const [from, to] = ['FROMKEY', 'TOKEY'].map((keyword) => {
    const [item] = given.inner(keyword);
    if (!item) return undefined;
    if (!key) throw given.fault(`${keyword} needs a keyed data set, and ${source.label} is not one`);
    const bytes = item.hex
      ? hexKey(item, rankedOf(source, key))
      : codePage(encoding).encode(item.word.replace(/\*$/, ''));
    if (bytes.length > key.length)
      throw given.fault(`${keyword} has ${bytes.length} bytes, and the key of ${source.label} has only ${key.length}`);
    const read = keyReader(
      { offset: 0, length: bytes.length },
      ranksOf(source.index ?? source.entry ?? {}, key, encoding),
    );
    const bound = read({ buffer: bytes, start: 0 });
    return { bound, of: ({ buffer, start }: RecordReader) => read({ buffer, start: start + key.offset }) };
  });
  const [skip = 0] = given.numbers('SKIP');
  const [first = 1] = given.numbers('FROMNUMBER');
  const slots = slotsOf(source.entry ?? {});
  const last = given.numbers('TONUMBER')[0] ?? Number.POSITIVE_INFINITY;
  let left = given.numbers('COUNT')[0] ?? Number.POSITIVE_INFINITY;
  const reader = readerOf(source);
  try {
    while (left > 0 && reader.next() && !(to && to.of(reader) > to.bound)) {
      const slot = slots.next().value;
      if (slot > last) break;
      if (reader.count <= skip || slot < first || (from && from.of(reader) < from.bound)) continue;
      left--;
      yield reader;
    }
  } finally {
    reader.close();
  }
}

export function repro(verb: Item, items: readonly Item[]): Command {
  const given = new Parameters(
    items,
    `${FILES} ${RANGE} REPLACE/REP NOREPLACE/NREP REUSE/RUS NOREUSE/NRUS ERRORLIMIT/ELIMIT`,
    'REPRO',
    verb.at,
  );
  const limit = given.numbers('ERRORLIMIT')[0] ?? USUAL_ERROR_LIMIT;
  const hasRange = RANGE.split(' ').some((keyword) => given.has(keyword.replace(/\/.*/, '')));
  const from = fileOf(given, 'IN');
  const to = fileOf(given, 'OUT');
  return {
    ...filesOf(given, ['IN', 'OUT']),
    passes: [
      {
        kind: 'records',
        reads: [from],
        writes: [to],
        shapesFor: ({ [from]: shape }) => (shape ? { [to]: shape } : {}),
        toCluster: given.has('REUSE') ? 'replaces' : 'adds',
      },
    ],
    foresee: (files) => files.write(to, foreseen(files, given)),
    async run(step, say) {
      const source = await opened(step, given);
      const output = ddOf(step, given, 'OUT');
      const named = step.entryOf(output);
      const target = named && step.view.behind(named).cluster;
      let refused = 0;
      let taken = 0;
      const refuse = (fault: string): boolean => {
        say(`IDC3302I ${fault}`);
        step.messages.push(fault);
        return ++refused < limit;
      };
      if (target && isCluster(target)) {
        if (given.has('REUSE') && !target.reusable && target.records > 0)
          throw given.fault(`${target.name} holds records, and was not defined with REUSE`);
        const path = step.newFile();
        if (hasRange)
          writeRecords({ ...source, path }, (writer) => {
            for (const { buffer, start, length } of inRange(source, given)) writer.write(buffer, start, length);
          });
        const kept = given.has('REUSE') ? { ...target, path: undefined, records: 0 } : target;
        if (kept.records > 0) step.view.use(target);
        step.noteAlternateKeys(kept);
        if (!given.has('REUSE')) step.extended.add(target.name);
        const loading = {
          collate: step.request.collate,
          newFile: step.newFile,
          messages: step.messages,
          replace: given.has('REPLACE'),
          refuse,
        };
        const chosen = hasRange ? { ...source, paths: [path] } : source;
        const result = loaded(kept, step.suitedTo(kept, chosen, step.dd(output).declared), loading);
        // Between numbered clusters, each record keeps its number.
        const keepsNumbers = [target, source.entry].every((each) => each?.organization === 'numbered');
        if (keepsNumbers && (hasRange || kept.records > 0))
          throw unsupported('IDCAMS REPRO of part of a numbered cluster, or into one that holds records', verb.at);
        const empty = keepsNumbers ? source.entry?.empty : result.cluster.empty;
        step.view.put({ ...result.cluster, empty, ...step.layoutOfCluster(kept, source) });
        taken = result.taken;
        step.count(output, taken);
      } else {
        const sink = step.sink(output, source);
        const room = dataLength(sink.format);
        taken = writeRecords(sink, (writer) => {
          for (const { buffer, start, length, count } of inRange(source, given)) {
            if (sink.format.recfm === 'FB' ? length === room : length <= room) writer.write(buffer, start, length);
            else if (!refuse(`record ${count} of ${source.label} has ${length} bytes, and ${sink.label} takes ${room}`))
              break;
          }
        });
        sink.finish();
      }
      step.count(ddOf(step, given, 'IN'), taken + refused);
      say(`IDC0005I NUMBER OF RECORDS PROCESSED WAS ${taken}`);
      if (refused > 0) return refused < limit ? SOME_REFUSED : FAILED;
      return taken === 0 && hasRange ? WARNING : 0;
    },
  };
}

const piecesOf = (text: string, width: number): string[] => text.match(new RegExp(`.{1,${width}}`, 'gs')) ?? [];
const LINE_WIDTH = 120;
const DUMP_BYTES = 32;

function shown(bytes: Buffer, given: Parameters, encoding: string): string[] {
  const text = codePage(encoding)
    .decode(bytes)
    .replace(/\p{Cc}/gu, '.');
  const hex = bytes.toString('hex').toUpperCase();
  if (given.has('CHARACTER') || given.has('HEX')) return piecesOf(given.has('HEX') ? hex : text, LINE_WIDTH);
  return piecesOf(hex, 2 * DUMP_BYTES).map((digits, row) => {
    const offset = row * DUMP_BYTES;
    return `${offset.toString(16).toUpperCase().padStart(6, '0')}  ${piecesOf(digits, 8).join(' ').padEnd(71)}  *${text.slice(offset, offset + DUMP_BYTES).padEnd(DUMP_BYTES)}*`;
  });
}

export function print(verb: Item, items: readonly Item[]): Command {
  const given = new Parameters(
    items,
    `INFILE/IFILE INDATASET/IDS OUTFILE/OFILE ${RANGE} CHARACTER/CHAR HEX DUMP`,
    'PRINT',
    verb.at,
  );
  return {
    ...filesOf(given, ['IN']),
    passes: given.inner('OUTFILE').map(({ word }) => ({ kind: 'records', reads: [], writes: [word] })),
    foresee(files) {
      const records = foreseen(files, given);
      const isShown = !given.has('CHARACTER') && records.columns !== undefined && records.format.lrecl < LONGEST_RECORD;
      if (isShown) files.warn(doubtAboutListing(records, verb.at));
    },
    async run(step, say) {
      const source = await opened(step, given);
      const doubt = doubtAboutListing(source, verb.at);
      if (!given.has('CHARACTER') && source.paths.length > 0) warn(step, doubt);
      const isConverted = !doubt && step.request.collate === 'ebcdic' && !isEbcdic(source.format.encoding);
      const convert = isConverted ? inEbcdic(source) : undefined;
      const encoding = convert ? 'cp037' : source.format.encoding;
      const key = keyOf(source);
      let printed = 0;
      function* lines(): Generator<string> {
        yield `LISTING OF DATA SET -${source.label}`;
        for (const record of inRange(source, given)) {
          printed++;
          const stored = bytesIn(record);
          const buffer = convert?.(stored) ?? stored;
          yield key
            ? `KEY OF RECORD - ${showKey({ buffer, start: 0 }, key, encoding)}`
            : `RECORD SEQUENCE NUMBER - ${record.count}`;
          yield* shown(buffer, given, encoding);
        }
      }
      step.print(given.word('OUTFILE') ?? 'SYSPRINT', lines());
      say(`IDC0005I NUMBER OF RECORDS PROCESSED WAS ${printed}`);
      return printed === 0 ? WARNING : 0;
    },
  };
}

/** An index is derived from its cluster whenever it is used, so building it only checks it and opens it for use. */
export function bldindex(verb: Item, items: readonly Item[]): Command {
  const known = `${FILES} INTERNALSORT/ISORT EXTERNALSORT/ESORT WORKFILES/WFILE SORTCALL NOSORTCALL SORTDEVICETYPE/SDVT SORTFILENUMBER/SFN SORTMESSAGEDD/SMDD SORTMESSAGELEVEL/SML CATALOG/CAT`;
  const given = new Parameters(items, known, 'BLDINDEX', verb.at);
  const named = given.inner('OUTDATASET').map(({ word }) => word);
  return {
    ...filesOf(given, ['IN', 'OUT']),
    foresee: (files) => files.write(fileOf(given, 'OUT'), foreseen(files, given)),
    async run(step, say) {
      const source = await opened(step, given);
      for (const dd of named.length > 0
        ? named.map((name) => step.allocate(name))
        : given.inner('OUTFILE').map(({ word }) => word)) {
        const entry = step.entryOf(dd);
        const { index, cluster } = entry ? step.view.behind(entry) : {};
        if (!index?.key || cluster?.name !== source.entry?.name)
          throw given.fault(`${entry?.name ?? dd} is not an alternate index of ${source.label}`);
        const built = {
          ...index,
          built: true,
          arrivals: undefined,
          ...keyOrderFor(source, index.key, step.request.collate, step.messages),
        };
        await checkUnique(step, source, built);
        step.view.put(built);
        say(`IDC0652I ${index.name} successfully built`);
      }
      return 0;
    },
  };
}
