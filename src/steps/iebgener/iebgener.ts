/** IEBGENER copies SYSUT1 to SYSUT2. With GENERATE it also rearranges fields, and splits the records into members. */
import { MEMBER_NAME, splitMember } from '../../catalog/attributes.js';
import { collect, type Place, type Problem, unsupported, withoutEffect } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import type { RecordShape } from '../../program/step-request.js';
import { codePage } from '../../records/codecs/code-pages.js';
import { bytesIn } from '../../records/files/cursor.js';
import { dataLength } from '../../records/files/format.js';
import type { RecordReader } from '../../records/files/record-reader.js';
import { type Charset, charsetOf } from '../../sort/fields/charset.js';
import type { Cards } from '../../sort/language/cards.js';
import type { Operand } from '../../sort/language/syntax.js';
import { controlError, listed, numberOf, readControl } from '../files/control-cards.js';
import type { Shape } from '../files/dd-inputs.js';
import type { DdStep, Sink } from '../files/dd-step.js';
import { describeFormat, formatFault, readerOf, writeRecords } from '../files/record-files.js';
import { orderedSource, sortFiles, sortInput } from '../sort/sort-utility.js';
import { ownCards } from '../sort/statements.js';
import type { Utility } from '../utility.js';

interface Move {
  readonly at: Place;
  readonly length: number;
  /** An offset in the input record, or a literal. */
  readonly from: number | string;
  readonly conversion: string;
  readonly to: number;
}

/** Runs to the record that `last` identifies, or else to the end. */
interface Group {
  readonly moves: readonly Move[];
  readonly last?: { readonly text: string; readonly offset: number };
}

interface Output {
  readonly member?: string;
  readonly groups: Group[];
}

const STATEMENTS = {
  GENERATE: 'MAXNAME MAXFLDS MAXGPS MAXLITS',
  MEMBER: 'NAME',
  RECORD: 'FIELD IDENT',
  LABELS: 'DATA',
};
const CARD_COLUMNS = 80;

function moveOf(field: Operand): Move {
  const [length, from, conversion, to] = listed(field);
  const name = conversion?.source.toUpperCase() ?? '';
  if (!['', 'PZ', 'ZP'].includes(name)) throw unsupported(`IEBGENER conversion ${name}`, conversion?.at);
  return {
    at: field.at,
    length: numberOf(length, CARD_COLUMNS),
    from: from?.kind === 'literal' ? from.text : numberOf(from, 1) - 1,
    conversion: name,
    to: numberOf(to, 1) - 1,
  };
}

function outputsOf(cards: Cards | undefined): Output[] {
  const outputs: Output[] = [];
  for (const { name, settings, at } of readControl(cards, 'IEBGENER', STATEMENTS)) {
    if (name === 'MEMBER') {
      const [member, alias] = settings[0] ? listed(settings[0].value) : [];
      if (alias) throw unsupported('an alias of a member', alias.at);
      if (!MEMBER_NAME.test(member?.source ?? ''))
        throw controlError(member?.at ?? at, 'MEMBER needs NAME= and a name');
      outputs.push({ member: member?.source, groups: [] });
    } else if (name === 'RECORD') {
      const ident = settings.find((setting) => setting.name === 'IDENT');
      const [, text, position] = ident ? listed(ident.value) : [];
      if (ident && text?.kind !== 'literal') throw controlError(ident.at, "IDENT takes (length,'text',position)");
      if (outputs.length === 0) outputs.push({ groups: [] });
      outputs.at(-1)?.groups.push({
        moves: settings.filter((setting) => setting.name === 'FIELD').map(({ value }) => moveOf(value)),
        last: text?.kind === 'literal' ? { text: text.text, offset: numberOf(position, 1) - 1 } : undefined,
      });
    }
  }
  return outputs;
}

function converted(bytes: Buffer, conversion: string, { zonedSign, fromEbcdic }: Charset): Buffer {
  if (conversion === 'PZ') {
    const halves = [...bytes].flatMap((byte) => [byte >> 4, byte & 15]);
    const sign = halves.pop() ?? 15;
    return Buffer.from(
      halves.map((digit, index) => fromEbcdic[((index === halves.length - 1 ? sign : 15) << 4) | digit] ?? 0),
    );
  }
  if (conversion !== 'ZP') return bytes;
  const zoned = [...bytes].map((byte) => zonedSign[byte] ?? 0);
  const halves = [...zoned.map((byte) => byte & 15), (zoned.at(-1) ?? 0) >> 4]
    .map((half) => half.toString(16))
    .join('');
  return Buffer.from(halves.length % 2 === 0 ? halves : `0${halves}`, 'hex');
}

/** What no field fills is binary zeros. */
function edited(reader: RecordReader, moves: readonly Move[], { format }: Sink, charset: Charset): Buffer {
  const record = bytesIn(reader);
  if (moves.length === 0) return record;
  const result = Buffer.alloc(dataLength(format));
  let end = 0;
  for (const { from, length, conversion, to, at } of moves) {
    if (typeof from === 'number' && from + length > record.length)
      throw controlError(
        at,
        `this field ends in column ${from + length}, and record ${reader.count} has ${record.length}`,
      );
    const taken =
      typeof from === 'string'
        ? charset.page.encode(from.padEnd(length).slice(0, length))
        : record.subarray(from, from + length);
    const bytes = converted(taken, conversion, charset);
    if (to + bytes.length > result.length)
      throw controlError(at, `this field ends in column ${to + bytes.length}, and SYSUT2 has ${result.length}`);
    end = Math.max(end, to + bytes.copy(result, to));
  }
  return format.recfm === 'FB' ? result : result.subarray(0, end);
}

/** Variable records and printed lines can be of any length that fits. */
function checkAlike({ format }: Shape, sink: Sink, isPrinted: boolean): void {
  if (sink.format.recfm === 'VB' || isPrinted || describeFormat(sink.format) === describeFormat(format)) return;
  throw formatFault(
    `IEB311I conflicting DCB parameters: SYSUT1 is ${describeFormat(format)}, and SYSUT2 is ${describeFormat(sink.format)}`,
  );
}

async function generate(step: DdStep): Promise<number> {
  const outputs = outputsOf(step.cards('SYSIN'));
  const source = await orderedSource(step, 'SYSUT1');
  const charset = charsetOf(source.format.encoding);
  const reader = readerOf(source);
  const isLast = ({ last }: Group): boolean =>
    last !== undefined &&
    codePage(source.format.encoding)
      .decode(reader.buffer, reader.start, reader.start + reader.length)
      .startsWith(last.text, last.offset);
  const sinks = (outputs.length > 0 ? outputs : [{ groups: [] } as Output]).map(({ member, groups }) => {
    const [part] = step.dd('SYSUT2').parts;
    const library = part?.kind === 'dataset' ? (splitMember(part.name)?.library ?? part.name) : '';
    if (member && step.view.get(library)?.organization !== 'library')
      throw controlError(undefined, 'MEMBER needs a library as SYSUT2');
    const edits = groups.some(({ moves }) => moves.length > 0);
    const sink = step.sink(
      member ? step.allocate(`${library}(${member})`) : 'SYSUT2',
      edits ? { format: source.format } : source,
    );
    if (source.paths.length > 0 && (groups.length === 0 || groups.some(({ moves }) => moves.length === 0)))
      checkAlike(source, sink, part?.kind === 'sysout');
    if (outputs.length === 0 && describeFormat(sink.format) === describeFormat(source.format)) {
      while (reader.next());
      return { ...sink, finish: () => sink.finish(source.paths) };
    }
    writeRecords(sink, (writer) => {
      for (const group of groups.length > 0 ? groups : [{ moves: [] }]) {
        while (reader.next()) {
          writer.write(edited(reader, group.moves, sink, charset));
          if (isLast(group)) break;
        }
      }
    });
    return sink;
  });
  for (const sink of sinks) sink.finish();
  step.count('SYSUT1', reader.count);
  step.print('SYSPRINT', [`${count(reader.count, 'record')} copied from ${source.label}`]);
  if (reader.next())
    step.messages.push(`the records after the last IDENT, from record ${reader.count} on, were not copied`);
  reader.close();
  return 0;
}

export const IEBGENER: Utility = {
  failure: 12,
  listing: 'SYSPRINT',
  survey(cards) {
    const problems: Problem[] = [];
    const isCopy = collect(problems, () => outputsOf(cards('SYSIN')))?.length === 0;
    return {
      writes: ['SYSUT2'],
      problems,
      shapesFor: ({ SYSUT1 }): Record<string, RecordShape> => (isCopy && SYSUT1 ? { SYSUT2: SYSUT1 } : {}),
      foresee: isCopy ? (files) => files.write('SYSUT2', files.read('SYSUT1')) : undefined,
    };
  },
  run: generate,
};

/** A plain copy is done by the sort, which pads or cuts records of another length where IEBGENER refuses them. */
export const ICEGENER: Utility = {
  ...IEBGENER,
  survey(cards, ...rest) {
    const unread = ['SORTCNTL', 'DFSPARM'].filter((dd) => cards(dd)?.text.trim());
    const warnings = unread.map((dd) =>
      withoutEffect(dd, 'every record is copied as it is', undefined, 'Use PGM=SORT.'),
    );
    return { ...IEBGENER.survey(cards, ...rest), warnings };
  },
  async run(step) {
    if (outputsOf(step.cards('SYSIN')).length > 0) return generate(step);
    const inputs = { SORTIN: await sortInput(step, 'SYSUT1', 'SYSUT2') };
    const outputs = { SORTOUT: (offered: Shape) => step.sink('SYSUT2', offered) };
    const { rc, records } = await sortFiles(step, { control: ownCards(' OPTION COPY', 'ICEGENER'), inputs, outputs });
    step.count('SYSUT1', records.SORTIN ?? 0);
    return rc === 16 ? 12 : rc;
  },
};
