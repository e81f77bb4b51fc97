/** Plans an OUTFIL statement: which records go to which files, and in what form. */

import type { Place } from '../../common/errors.js';
import { BINARY } from '../../records/layout/columns.js';
import { LONGEST_RECORD, RDW, type RecordWindow } from '../blocks.js';
import { invalid, Keywords, type Operands } from '../language/operands.js';
import { type RecordTest, readSelection } from './conditions.js';
import { readByte, readString } from './constants.js';
import { type Context, newScope, type Shape, type Tally } from './context.js';
import { type Line, readLines } from './items/items.js';
import { type ReturnCode, readReturnCode } from './options.js';
import { REFORMAT_OPERANDS, type Reformat, readReformat } from './reformat.js';
import { Figures, REPORT_OPERANDS, type Report, readReport, takeFigure } from './report.js';

/** IFTRAIL: a trailer record in the data, whose counts and totals are brought up to date. */
export interface DataTrailer {
  readonly hasHeader: boolean;
  readonly matches: RecordTest;
  readonly record: RecordWindow;
  readonly reach: number;
  readonly figures: Figures;
  readonly update: Line;
  readonly dropped: Tally;
}

export interface Outfil {
  readonly at: Place;
  readonly names: readonly string[];
  /** Whether the record with this number, counted from 1, is in the range and the sample. */
  readonly inRange: (number: number) => boolean;
  readonly keeps: RecordTest | undefined;
  /** SAVE: it takes what no other OUTFIL does. */
  readonly saves: boolean;
  readonly accept: number;
  readonly reformat: Reformat | undefined;
  readonly repeat: number;
  /** So many records go to each file in turn. Without `rotates`, the last file takes the rest. */
  readonly split: { readonly records: number; readonly rotates: boolean } | undefined;
  readonly report: Report | undefined;
  readonly trailer: DataTrailer | undefined;
  /** Whether records come out of `reformat` with a descriptor word. */
  readonly builtVariable: boolean;
  readonly trim: number | undefined;
  readonly ending: Buffer | undefined;
  readonly whenEmpty: ReturnCode;
  readonly shape: Shape;
}

const OPERANDS = `FNAMES= FILES= STARTREC= ENDREC= SAMPLE= INCLUDE= OMIT= SAVE ACCEPT= OUTREC= ${REFORMAT_OPERANDS}
  VTOF CONVERT VLFILL= FTOV VLTRIM= VLTRAIL= REPEAT= SPLIT SPLITBY= SPLIT1R= NULLOFL= IFTRAIL= ${REPORT_OPERANDS}`;

export function readFileName({ source, at }: { source: string; at: Place }): string {
  if (/^[A-Z@#$][\w@#$-]*$/i.test(source)) return source.toUpperCase();
  throw invalid(at, `'${source}' is not the name of a file of this sort`);
}

function readNames(given: Keywords): string[] {
  const listed = (name: string) => given.read(name, (value) => value.verbatim()) ?? [];
  const suffixed = listed('FILES').map(({ source, at }) => ({
    source: /^OUT$/i.test(source) ? 'SORTOUT' : `SORTOF${source}`,
    at,
  }));
  const names = [...listed('FNAMES'), ...suffixed].map(readFileName);
  return names.length > 0 ? names : ['SORTOUT'];
}

function readRange(given: Keywords): Outfil['inRange'] {
  const first = given.number('STARTREC') ?? 1;
  const last = given.number('ENDREC', first) ?? Number.POSITIVE_INFINITY;
  const [every, taken] = given.read('SAMPLE', (value) => {
    const interval = value.number('an interval');
    return [interval, value.done ? 1 : value.number('a sample size', 1, interval)] as const;
  }) ?? [1, 1];
  return (number) => number >= first && number <= last && (number - first) % every < taken;
}

function readDataTrailer(list: Operands, context: Context, shape: Shape): DataTrailer {
  const given = new Keywords(list, 'HD= TRLID= TRLUPD=');
  const scope = newScope(context, shape);
  const figures = new Figures();
  const takeOwn = (items: Operands) => {
    const item = takeFigure(items, scope, figures, figures);
    if (!item) throw items.expected('COUNT=(…) or TOTAL=(…)');
    return item;
  };
  const [update] = given.need('TRLUPD', (value) => readLines(value, scope, { takeOwn }));
  if (shape.variable && update.items.some(({ offset }) => offset < RDW)) {
    throw invalid(given.placeOf('TRLUPD'), 'TRLUPD would overwrite the descriptor word');
  }
  return {
    hasHeader: given.choice('HD', 'YES') !== undefined,
    matches: given.need('TRLID', (value) => readSelection(value, { ...context, shortCompare: 'zeros' }, shape, false)),
    record: scope.record,
    reach: scope.reach,
    figures,
    update,
    dropped: context.notes.tally(list.at, 'a record after the trailer was left out'),
  };
}

function readSplit(given: Keywords): Outfil['split'] {
  const name = given.oneOf('SPLIT', 'SPLITBY', 'SPLIT1R');
  return name && { records: name === 'SPLIT' ? 1 : (given.number(name) ?? 1), rotates: name !== 'SPLIT1R' };
}

export function readOutfil(operands: Operands, context: Context, input: Shape): Outfil {
  const given = new Keywords(operands, OPERANDS);
  const selection = given.oneOf('INCLUDE', 'OMIT', 'SAVE');
  const conversion = given.oneOf('VTOF', 'CONVERT', 'FTOV');
  const toFixed = input.variable && conversion !== undefined && conversion !== 'FTOV';
  const filler =
    given.read('VLFILL', (value) => readByte(value, context)) ?? (toFixed ? context.charset.blank : undefined);
  const reformat = readReformat(given, 'OUTREC', context, input, { lines: true, toFixed, filler });
  const built = reformat?.shape ?? input;
  const report = readReport(given, context, input);
  const trailer = given.read('IFTRAIL', (value) => readDataTrailer(value, context, input));
  const split = readSplit(given);
  if (report && (split || trailer))
    throw invalid(operands.at, `a report cannot be used with ${split ? 'SPLIT' : 'IFTRAIL'}`);
  const variable = built.variable || conversion === 'FTOV';
  if (trailer && (split || variable !== input.variable))
    throw invalid(operands.at, 'IFTRAIL cannot be used with SPLIT, VTOF or FTOV');
  for (const name of variable ? [] : ['VLTRIM', 'VLTRAIL']) {
    if (given.has(name)) throw invalid(given.placeOf(name), `${name} needs variable records`, 'Add FTOV.');
  }
  const ending = given.read('VLTRAIL', (value) => readString(value, context, 1));
  const data = Math.max(built.length - (built.variable ? RDW : 0), report?.width ?? 0) + (ending?.length ?? 0);
  const length = Math.max(trailer?.update.width ?? 0, data + (report?.carriageControl ? 1 : 0) + (variable ? RDW : 0));
  if (length > LONGEST_RECORD && !built.variable)
    throw invalid(operands.at, `this makes the record longer than ${LONGEST_RECORD} bytes`);
  const shift = (variable ? RDW : 0) - (built.variable ? RDW : 0);
  return {
    at: operands.at,
    names: readNames(given),
    inRange: readRange(given),
    keeps:
      selection === 'SAVE' || !selection
        ? undefined
        : given.read(selection, (value) => readSelection(value, context, input, selection === 'OMIT')),
    saves: selection === 'SAVE',
    accept: given.number('ACCEPT') ?? Number.POSITIVE_INFINITY,
    reformat,
    repeat: given.number('REPEAT') ?? 1,
    split,
    report,
    trailer,
    builtVariable: built.variable,
    trim: given.read('VLTRIM', (value) => readByte(value, context)),
    ending,
    whenEmpty: readReturnCode(given, 'NULLOFL'),
    shape: {
      variable,
      length: Math.min(length, LONGEST_RECORD),
      layout: built.layout,
      intact: report || toFixed ? 0 : built.intact + shift,
      columns: report ? undefined : BINARY.repeat(shift) + (built.columns ?? ''),
    },
  };
}
