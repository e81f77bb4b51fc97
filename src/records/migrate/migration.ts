/**
 * Carries records from one layout to another by field name. No value is ever cut or lost: a record that has one with
 * nowhere to go is a fault, unless its field has been named as one to drop.
 */
import { UserError } from '../../common/errors.js';
import { type CodePage, codePage } from '../codecs/code-pages.js';
import { FieldFault, overflow, placeFault } from '../codecs/field-error.js';
import { textEnd } from '../codecs/text.js';
import { Decoder } from '../convert/decoder.js';
import { fieldsNamed } from '../convert/usual-reading.js';
import type { OneRecord } from '../files/cursor.js';
import { dataLength, type RecordFormat } from '../files/format.js';
import { columnsOf, describeField, FILLER, type Field, isNumeric, pathOf, startsOf } from '../layout/field.js';
import { parseReference } from '../layout/field-names.js';
import { type Layout, leavesOf, naturalFormat } from '../layout/layout.js';
import { changesOfVersion } from '../layout/moved-fields.js';
import { byShape, RecordShapes, type Shape, type Slot } from '../layout/record-shapes.js';
import { Varying } from '../layout/varying.js';
import { isView } from '../layout/views.js';
import { initialBytesOf } from '../record/typed-values.js';
import { isEmpty, keepsBytes } from './convert-value.js';
import { type Gap, type MovePlan, planMoves, type Rest, restOf } from './move-plan.js';
import { type Pairs, pairFields } from './pair-fields.js';

/** What is said beyond the notes of the later copybook. */
export interface MigrationTerms {
  /** The later name of each field, by its earlier one. */
  readonly renames?: Readonly<Record<string, string>>;
  readonly defaults?: Readonly<Record<string, string>>;
  /** Earlier fields whose values may be lost. FILLER stands for all bytes that have no name. */
  readonly drops?: readonly string[];
}

/** The format that records go on having under a later layout. */
export function formatAfter(was: Layout, is: Layout, format: RecordFormat): RecordFormat {
  const recfm = is.root.varies && !was.root.varies ? 'VB' : format.recfm;
  const { lrecl } = naturalFormat(is, recfm);
  const isPadded = format.lrecl > naturalFormat(was, format.recfm).lrecl;
  return { ...format, recfm, lrecl: isPadded ? Math.max(lrecl, format.lrecl) : lrecl };
}

export class Migration {
  readonly pairs: Pairs;
  readonly dropped: ReadonlySet<Field>;
  /** The format of the records that it gives. */
  readonly format: RecordFormat;
  /** Every field that lives on is where and as it was, so all bytes stay. */
  readonly isInPlace: boolean;
  /** The later fields that take no earlier one's value. */
  readonly added: readonly Field[];
  readonly #page: CodePage;
  readonly #dropsFiller: boolean;
  readonly #initial = new Map<Field, Buffer>();
  readonly #old: Decoder;
  readonly #new: Decoder;
  readonly #oldShapes: RecordShapes;
  readonly #newShapes: RecordShapes;
  readonly #varying?: Varying;
  readonly #oldVarying?: Varying;
  readonly #source: Buffer;
  readonly #target: Buffer;
  /** New fields that every record has. They are filled first, since one may choose a view or count a table. */
  readonly #everywhere: readonly Pick<Slot, 'field' | 'at'>[];
  readonly #planFor: (shape: Shape) => { plan: MovePlan; restFor: (shape: Shape) => Rest };

  constructor(
    readonly was: Layout,
    readonly is: Layout,
    from: { readonly format: RecordFormat; readonly label: string; readonly becomes?: RecordFormat },
    { renames = {}, defaults = {}, drops = [] }: MigrationTerms = {},
  ) {
    const { encoding } = from.format;
    const page = codePage(encoding);
    const isFiller = (name: string): boolean => name.toUpperCase() === FILLER;
    const noted = is.root.drops.filter((name) => !isFiller(name));
    const dropped = new Set([
      ...fieldsNamed(
        was,
        drops.filter((name) => !isFiller(name)),
      ),
      // Where the earlier text has the note too, that name has since been free for another field.
      ...noted.flatMap((name) => (was.root.drops.includes(name) ? [] : was.names.matching(parseReference(name).names))),
    ]);
    const renamed = Object.entries(renames).map(
      ([old, name]) => [was.locate(old).field, is.locate(name).field] as const,
    );
    const pairs = pairFields(was, is, new Map(renamed), dropped);
    const heirs = new Set(pairs.values());
    const stays = ([old, heir]: [Field, Field]): boolean => old.offset === heir.offset && keepsBytes(old, heir);
    const isLost = (old: Field): boolean =>
      !pathOf(old).some((each) => pairs.has(each)) && old.offset + old.length > is.length;
    this.pairs = pairs;
    this.dropped = dropped;
    this.format = from.becomes ?? formatAfter(was, is, from.format);
    this.isInPlace =
      dropped.size === 0 &&
      [...pairs].every(stays) &&
      !leavesOf(was).some(isLost) &&
      changesOfVersion(was, is).length === 0;
    this.added = leavesOf(is).filter((field) => !heirs.has(field));
    this.#page = page;
    this.#dropsFiller = [...drops, ...is.root.drops].some(isFiller);
    this.#settleDefaults(defaults);

    this.#old = new Decoder(was, encoding, from.label);
    this.#new = new Decoder(is, encoding, from.label, { fullTables: true });
    this.#oldShapes = new RecordShapes(this.#old, { withRivals: true, isWhole: (group) => pairs.has(group) });
    this.#newShapes = new RecordShapes(this.#new, { withRivals: true });
    if (is.root.varies) this.#varying = new Varying(is.root, page, this.#new.views);
    if (was.root.varies) this.#oldVarying = new Varying(was.root, page, this.#old.views);
    this.#source = Buffer.alloc(was.root.varies ? was.length : Math.max(was.length, dataLength(from.format)));
    this.#target = Buffer.alloc(is.root.varies ? is.length : Math.max(is.length, dataLength(this.format)));
    this.#everywhere = this.added
      .filter((field) => !pathOf(field).some(isView))
      .flatMap((field) => startsOf(field).map((at) => ({ field, at })));
    const lengths = [this.#source.length, this.#target.length] as const;
    this.#planFor = byShape((shape) => {
      const plan = planMoves(shape, { pairs, dropped, page, lengths });
      return { plan, restFor: byShape((later) => restOf(plan, later, lengths[1])) };
    });
  }

  /** Whether the records would come out as they went in. */
  isIdle(format: RecordFormat): boolean {
    const isFilled = (field: Field): boolean => isNumeric(field) || field.initial !== undefined;
    return this.isInPlace && format.lrecl === this.format.lrecl && !this.added.some(isFilled);
  }

  #settleDefaults(defaults: Readonly<Record<string, string>>): void {
    const { fields } = this.is;
    const given = new Map<Field, string | undefined>();
    for (const { occurs } of fields)
      if (occurs?.dependingOn) given.set(occurs.dependingOn, occurs.dependingOn.initial ?? String(occurs.min));
    for (const [name, value] of Object.entries(defaults)) {
      const mayTake = (field: Field): boolean => this.added.includes(field) || startsOf(field).length > 1;
      const named = fieldsNamed(this.is, [name]).filter(mayTake);
      const remedy = 'A default is for a new field that is no group. `jobstream dataset edit` changes any other.';
      if (named.length === 0)
        throw new UserError({ code: 'BAD_OPTION', message: `${name} is not a new field`, remedy });
      for (const field of named) given.set(field, value);
    }
    for (const field of leavesOf(this.is)) {
      try {
        this.#initial.set(field, initialBytesOf(field, this.#page, given.get(field)));
      } catch (thrown) {
        throw placeFault(thrown, field, { buffer: Buffer.alloc(0), offset: 0, length: 0 });
      }
    }
  }

  /** The result is overwritten by the next. Throws a UserError that names the record and the field. */
  carry(cursor: OneRecord): Buffer {
    const source = this.#source;
    const target = this.#target;
    const { space } = this.#page;
    this.#old.load(cursor);
    const { buffer, offset } = this.#old.record;
    const own = this.#oldVarying ? this.was.length : Math.max(cursor.length, this.was.length);
    source.fill(space, buffer.copy(source, 0, offset, offset + own));
    target.fill(space);
    const { plan, restFor } = this.#planFor(this.#oldShapes.current());

    if (this.isInPlace) source.copy(target);
    else this.#move(plan);
    for (const slot of this.#everywhere) this.#fill(slot);
    this.#new.load({ buffer: target, start: 0, length: target.length, count: cursor.count });
    const rest = restFor(this.#newShapes.current());
    for (const slot of rest.unfilled) if (!this.isInPlace || this.added.includes(slot.field)) this.#fill(slot);
    if (this.isInPlace) this.#keep({ from: target.length, to: source.length, shifts: [] }, rest.named);
    else {
      for (const { slot, heir } of rest.stranded)
        this.#mustBeEmpty(slot, `this record would not have ${heir.name}, by the rule or the count above it`);
      for (const gap of plan.gaps) this.#keep(gap, rest.named);
    }
    return this.#stored(cursor, plan);
  }

  #move({ copies, moves, orphans }: MovePlan): void {
    const source = this.#source;
    const target = this.#target;
    for (const { from, to, length } of copies) source.copy(target, to, from, from + length);
    for (const { slot, heir, to, convert } of moves) {
      const { field, at } = slot;
      // HIGH-VALUES mark the end of a file, and must go on filling their field.
      if (!convert && source[at] === 0xff && source.subarray(at, at + field.length).every((byte) => byte === 0xff))
        target.fill(0xff, to, to + heir.length);
      try {
        convert?.(source, at, target, to);
      } catch (thrown) {
        if (!(thrown instanceof FieldFault)) throw thrown;
        const why = `it cannot become ${heir.name} ${describeField(heir)}: ${thrown.why}`;
        throw this.#fault(
          new FieldFault(thrown.code, why),
          slot,
          'Make room for it, or mend the record with `jobstream dataset edit`.',
        );
      }
    }
    for (const { slot, heir, rival } of orphans) {
      const { name } = slot.field;
      const why = heir ? `${heir.name} now has fewer entries` : `${this.is.name} has no field ${name}`;
      if (!rival) this.#mustBeEmpty(slot, why, heir ? undefined : `If it has been renamed, add --rename ${name}=NEW.`);
      else if (!this.#isBlank(source, slot.at, slot.field.length)) {
        const parted = `it shared bytes with ${rival.name} and no longer does, and no @when says which this record has`;
        throw this.#fault(overflow(parted), slot, `Add --drop ${name} to go by the other.`);
      }
    }
  }

  #fault(fault: FieldFault, { field, at }: Slot, remedy: string): UserError {
    return this.#old.error(fault, field, this.#old.record.offset + at, remedy);
  }

  #mustBeEmpty(slot: Slot, why: string, remedy?: string): void {
    if (isEmpty(slot.field, this.#page, this.#source, slot.at)) return;
    const drop = `To let its values go, add --drop ${slot.field.name}.`;
    throw this.#fault(overflow(`its value would be lost: ${why}`), slot, remedy ? `${remedy} ${drop}` : drop);
  }

  #isBlank(bytes: Buffer, at: number, length: number): boolean {
    return textEnd(bytes, at, at + length, this.#page.space) === at;
  }

  /** What a new field finds in its bytes is its value, as it is in filler that has been named. */
  #fill({ field, at }: Pick<Slot, 'field' | 'at'>): void {
    if (this.#isBlank(this.#target, at, field.length)) this.#initial.get(field)?.copy(this.#target, at);
  }

  /** Bytes without a name go with a neighbour, if they then lie in no field. */
  #keep({ from, to, shifts }: Gap, named: Uint8Array): void {
    const source = this.#source;
    const { space } = this.#page;
    const fits = (start: number, end: number, shift: number): boolean =>
      start + shift >= 0 && end + shift <= named.length && !named.subarray(start + shift, end + shift).includes(1);
    for (const padding of [[space], [space, 0]]) {
      let start = from;
      let end = to;
      while (start < end && padding.includes(source[start] as number)) start++;
      while (start < end && padding.includes(source[end - 1] as number)) end--;
      if (start >= end) return;
      const shift = shifts.find(
        (each) => fits(start, end, each) && this.#isBlank(this.#target, start + each, end - start),
      );
      if (shift !== undefined) return void source.copy(this.#target, start + shift, start, end);
    }
    if (!this.#dropsFiller) throw this.#noRoom(`in ${columnsOf({ offset: from, length: to - from })}`);
  }

  #noRoom(where: string): UserError {
    const { file = '', record } = this.#old.record;
    return new UserError({
      code: 'FIELD_OVERFLOW',
      at: { file, record },
      message: `it has data ${where} that no field names, and ${this.is.name} has no room for that`,
      remedy: 'Keep a FILLER for it. To let it go, add --drop FILLER.',
    });
  }

  #stored({ buffer, start, length }: OneRecord, { moves }: MovePlan): Buffer {
    const target = this.#target;
    const { space } = this.#page;
    const used = this.#oldVarying?.walk(this.#old.record, () => {}) ?? length;
    const tail = buffer.subarray(start + used, textEnd(buffer, start + used, start + length, space));
    let record = this.#varying?.compact(this.#new.record) ?? target;
    if (!this.#varying && (this.format.recfm === 'VB' || tail.length > 0)) {
      const last = moves.at(-1);
      const moved = last && !this.isInPlace ? last.to + last.heir.length - last.slot.at - last.slot.field.length : 0;
      const whole = this.#oldVarying ? this.is.length : length + this.is.length - this.was.length;
      const wanted = this.#oldVarying || length >= this.was.length ? whole : length + moved;
      record = target.subarray(0, Math.max(wanted, this.#newEnd()));
    }
    const room = dataLength(this.format);
    if (tail.length > 0 && record.length + tail.length <= room) return Buffer.concat([record, tail]);
    if (tail.length > 0 && !this.#dropsFiller) throw this.#noRoom('after its last table');
    if (record.length > room && !this.#isBlank(record, room, record.length - room)) throw this.#noRoom('at its end');
    return record.subarray(0, room);
  }

  /** A record may end before its text does, but never within a number. */
  #newEnd(): number {
    const end = textEnd(this.#target, 0, this.#target.length, this.#page.space);
    const numbers = this.#newShapes.current().filter(({ field, isRival }) => field.kind !== 'text' && !isRival);
    return numbers.reduce((most, { field, at }) => Math.max(most, at + field.length), end);
  }
}
