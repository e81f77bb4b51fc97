/** How the programs of a step describe a file's records: in its FD, and in whatever they are moved to or from. */

import { collect } from '../../../common/errors.js';
import type { DescribedLayouts } from '../../../job/plan/survey.js';
import { parsePicture } from '../../../records/layout/copybook/picture.js';
import type { DescribedField, DescribedFile, Description } from '../../../records/layout/descriptions.js';
import type { CobolModule } from '../compile.js';
import { ancestryOf } from '../dialect/outline.js';
import { inGnuCobol } from '../dialect/rewrite.js';
import { placeOf } from '../dialect/words.js';
import { ddNameOf, type SourceFacts } from '../source.js';
import { type Move, type Program, programsOf } from './statements.js';
import { type Area, type Item, pictureOf } from './storage.js';
import { Tracer } from './tracing.js';

/** The bytes of an area that hold some of a record. The record's first byte is, or would be, at `origin`. */
interface Window {
  readonly area: Area;
  readonly start: number;
  readonly end: number;
  readonly origin: number;
}

/** A loop that shifts a buffer along would give a window for every byte. */
const MOST_WINDOWS = 500;

function windowAfter({ from, to }: Pick<Move, 'from' | 'to'>, window: Window): Window | undefined {
  const source = from.item.offset + (from.shift ?? 0);
  const shift = to.item.offset + (to.shift ?? 0) - source;
  const start = Math.max(window.start, source) + shift;
  const end = Math.min(window.end, source + Math.min(from.length, to.length)) + shift;
  return start < end ? { area: to.item.area, start, end, origin: window.origin + shift } : undefined;
}

/** Those that a record reaches from `first`. */
function windowsFrom(first: Window, moves: readonly Pick<Move, 'from' | 'to'>[]): Window[] {
  const windows = [first];
  const isWithin = (one: Window, other: Window): boolean =>
    one.area === other.area && one.origin === other.origin && other.start <= one.start && one.end <= other.end;
  // An array's loop also visits what is added to it along the way.
  for (const window of windows) {
    for (const move of moves) {
      const next = move.from.item.area === window.area ? windowAfter(move, window) : undefined;
      if (next && windows.length < MOST_WINDOWS && !windows.some((known) => isWithin(next, known))) windows.push(next);
    }
  }
  return windows.slice(1);
}

class RecordDescriptions {
  private readonly programs: readonly (Program & { readonly text: string })[];
  private readonly moves: readonly Move[];

  constructor(modules: readonly CobolModule[]) {
    this.programs = modules.flatMap((module) => {
      const text = inGnuCobol(module.text);
      return programsOf(text, module.name).map((program) => ({ ...program, text }));
    });
    this.moves = new Tracer(this.programs).moves;
  }

  of(dd: string, { isRead, isWritten }: { readonly isRead: boolean; readonly isWritten: boolean }): DescribedFile {
    const files = this.programs.flatMap(({ storage }) => [...storage.files.values()]);
    const areas = new Set(files.flatMap(({ assigned, area }) => (ddNameOf(assigned) === dd ? area : [])));
    const backwards = isWritten ? this.moves.map(({ from, to }) => ({ from: to, to: from })) : [];
    const accepted = this.programs.flatMap((program) => (dd === 'SYSIN' && isRead ? program.accepted : []));
    const records = [
      ...[...areas].map((area) => ({ area, start: 0, end: area.size, origin: 0 })),
      ...accepted.map(({ item: { area, offset }, shift = 0, length }) => {
        const start = offset + shift;
        return { area, start, end: start + length, origin: start };
      }),
    ];
    const descriptions = records.flatMap((record) => {
      const reached = (moves: readonly Pick<Move, 'from' | 'to'>[], mayBeFilled: boolean): Description[] =>
        windowsFrom(record, moves)
          .flatMap((window) => this.within(window, mayBeFilled))
          // A field that is only moved to another describes no record.
          .filter(({ fields }) => fields.length > 1);
      return [...this.within(record, true), ...reached(isRead ? this.moves : [], false), ...reached(backwards, true)];
    });
    return { length: Math.max(0, ...records.map(({ start, end }) => end - start)), descriptions };
  }

  /** One for each record that is laid over the area. */
  private within({ area, start, end, origin }: Window, mayBeFilled: boolean): Description[] {
    const owner = this.programs.find(({ storage }) => storage.areas.includes(area));
    const isInside = ({ offset, length }: Item, times = 1): boolean =>
      start <= offset && offset + length * times <= end;
    const described = (item: Item): DescribedField => {
      const { name, length, kind, clauses } = item;
      const picture = pictureOf(item) || undefined;
      const tables = ancestryOf(item).filter((table) => table.occurs > 1 && isInside(table, 2));
      return {
        name,
        length,
        kind,
        picture,
        offset: item.offset - origin,
        scale: picture === undefined ? undefined : collect([], () => parsePicture(picture).scale),
        tables: tables.reverse().map((table) => ({ times: table.occurs, length: table.length })),
        isUsed: this.programs.some(({ mentioned }) => mentioned.has(item)),
        file: () => (owner && clauses[0] ? placeOf(owner.text, clauses[0]).file : ''),
      };
    };
    const items = area.items.filter((item) => item.name !== '' && item.level !== 66 && isInside(item));
    return area.items
      .filter(({ parent }) => !parent)
      .map((record) => ({
        mayBeFilled,
        fields: items.filter((item) => ancestryOf(item).includes(record)).map(described),
      }));
  }
}

type Uses = Partial<Pick<SourceFacts, 'reads' | 'writes' | 'remakes'>>;

/** The check before a run and the step itself ask about the same program. */
let last: { readonly code: string; readonly descriptions: RecordDescriptions } | undefined;

/** A load module holds its text too. It is read only if some file has a layout to hold it against. */
export function ownLayoutsOf({ code = '[]', options = {} }: { code?: string; options?: Uses }): DescribedLayouts {
  const { reads = [], writes = [], remakes = [] } = options;
  const describe = (dd: string, isNew: boolean): DescribedFile => {
    if (last?.code !== code) last = { code, descriptions: new RecordDescriptions(JSON.parse(code)) };
    return last.descriptions.of(dd, { isRead: !isNew, isWritten: writes.includes(dd) });
  };
  return { kind: 'described', reads, remakes, describe };
}
