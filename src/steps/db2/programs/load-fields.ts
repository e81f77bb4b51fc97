/** Makes the rows of one table from LOAD's records. */
import { codePage } from '../../../records/codecs/code-pages.js';
import { DEFAULT_ENCODING } from '../../../records/files/format.js';
import { type Page, pageOf } from '../../files/latin1-page.js';
import { momentIn, plainNumber } from '../display.js';
import { type Field, readField, textAt } from '../fields.js';
import { lacking } from '../language/reader.js';
import { SqlError } from '../sqlcodes.js';
import { typeOfColumn } from '../translation/relations.js';
import type { Column, Table } from '../translation/setting.js';
import { asDecimal, INTEGERS, isFloat, isMoment, isText, type Type } from '../types.js';
import type { Form } from './forms.js';
import { characterOf, formOf, spanOf } from './forms.js';
import type { Delimiters, FieldSpecification, Load, Test } from './utility-statements.js';

/** For LOAD, which must read just the columns that POSITION names. */
function formRead(specification: FieldSpecification, own: Type): Form {
  const form = formOf(specification, own);
  const { field } = form;
  const span = spanOf(specification);
  if (span === undefined || span === field.length || field.kind === 'varchar') return form;
  if (specification.type === undefined && /^(char|packed)$/.test(field.kind))
    return { ...form, field: { ...field, length: span } };
  throw lacking(
    `LOAD of ${specification.name} as ${form.words}, which is ${field.length} bytes, from a POSITION of ${span}`,
  );
}

/** Checks a value for a column, and gives it as PostgreSQL takes it. Decimals that do not fit are cut off. */
function checked(text: string, type: Type, { name, truncates, strips }: FieldSpecification): string {
  if (isText(type)) {
    const stripped = text.replace(
      strips === 'BOTH' ? /^ +| +$/g : strips === 'LEADING' ? /^ +/ : strips ? / +$/ : /^$/,
      '',
    );
    if (stripped.length > type.length && !truncates && stripped.trimEnd().length > type.length)
      throw new SqlError(-404, name);
    return stripped.slice(0, type.length);
  }
  if (isMoment(type)) return momentIn(text, type);
  if (isFloat(type)) return plainNumber(text);
  const [, sign, whole = '', fraction = ''] = /^(-?)\+?0*(\d*)\.?(\d*)$/.exec(plainNumber(text)) ?? [];
  const { precision, scale } = asDecimal(type);
  const { bytes } = INTEGERS[type.kind] ?? {};
  const number = `${sign}0${whole}`;
  if (bytes ? BigInt.asIntN(8 * bytes, BigInt(number)) !== BigInt(number) : whole.length > precision - scale)
    throw new SqlError(-406, name);
  return scale > 0 ? `${number}.${fraction.slice(0, scale)}0` : number;
}

interface Reading {
  readonly specification: FieldSpecification;
  readonly form: Form;
  /** Undefined for a field that is only tested or passed over. */
  readonly column?: Column;
}

function cellsOf(line: string, { COLDEL, CHARDEL }: Delimiters): (string | null)[] {
  const [comma = ',', quote = '"'] = [COLDEL, CHARDEL].map(
    (each) => `\\u${characterOf(each).charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  const pattern = new RegExp(
    ` *(?:${quote}((?:[^${quote}]|${quote}${quote})*)${quote} *|([^${comma}]*))(${comma}|$)`,
    'y',
  );
  const cells: (string | null)[] = [];
  for (let found = pattern.exec(line); found; found = found[3] ? pattern.exec(line) : null) {
    const mark = characterOf(CHARDEL);
    cells.push(found[1]?.replaceAll(mark + mark, mark) ?? (found[2]?.trimEnd() || null));
  }
  return cells;
}

export class RowMaker {
  readonly columns: readonly Column[];
  /** For DEFAULTIF, by column. */
  readonly defaults = new Map<string, string | null>();
  private readonly readings: readonly Reading[];
  private readonly page: Page;
  /** Where each field of the record in hand starts. */
  private starts: number[] = [];

  constructor(
    readonly table: Table,
    private readonly into: Load['tables'][number],
    private readonly encoding: string,
    private readonly delimiters?: Delimiters,
  ) {
    this.page = pageOf(encoding);
    const fields =
      into.fields ?? table.columns.map(({ name }): FieldSpecification => ({ name, position: {}, sizes: [] }));
    const tested = [into.when, ...fields.flatMap(({ nullIf, defaultIf }) => [nullIf, defaultIf])].flatMap(
      (test) => test?.of ?? [],
    );
    const unknown = tested.find((of) => (typeof of === 'string' ? !fields.some(({ name }) => name === of) : false));
    if (unknown) throw new SqlError(-206, String(unknown));
    if (delimiters && tested.length > 0) throw lacking('LOAD with a test of delimited fields');
    this.readings = fields.map((specification) => {
      const column = table.columns.find(({ name }) => name === specification.name);
      if (!column && !into.ignores && !tested.includes(specification.name))
        throw new SqlError(-205, specification.name);
      return {
        specification,
        column,
        form: formRead(specification, column ? typeOfColumn(column) : { kind: 'char', length: 1 }),
      };
    });
    this.columns = this.readings.flatMap(({ column }) => column ?? []);
    const lacked = table.columns.find(
      (each) => !this.columns.includes(each) && !each.nullable && !each.hasDefault && !each.isIdentity,
    );
    if (lacked) throw new SqlError(-407, lacked.name);
  }

  get defaulted(): Column[] {
    return this.readings.flatMap(({ column, specification }) => (column && specification.defaultIf ? column : []));
  }

  /** Undefined for a record that WHEN does not choose. It throws an SqlError for one that cannot be converted. */
  row(record: Buffer): (string | null)[] | undefined {
    const cells = this.delimiters && cellsOf(textAt(record, 0, record.length, this.page).trimEnd(), this.delimiters);
    if (!cells) this.place(record);
    if (this.into.when && !this.holds(this.into.when, record)) return undefined;
    return this.readings.flatMap(({ specification, form, column }, index) => {
      if (!column) return [];
      const { name, nullIf, defaultIf } = specification;
      if (defaultIf && this.holds(defaultIf, record)) return [this.defaults.get(name) ?? null];
      const type = typeOfColumn(column);
      const text = cells
        ? (cells[index] ?? null)
        : nullIf && this.holds(nullIf, record)
          ? null
          : this.read(form.field, record, index);
      if (text === null && !column.nullable) throw new SqlError(-407, name);
      const pointed =
        this.delimiters && !isText(type) && !isMoment(type)
          ? text?.replace(characterOf(this.delimiters.DECPT), '.')
          : text;
      const isImplied = form.isExternal && form.field.scale && !/[.e]/i.test(pointed ?? '');
      return [
        text === null
          ? null
          : checked(isImplied ? `${pointed?.trim()}E-${form.field.scale}` : (pointed ?? ''), type, specification),
      ];
    });
  }

  private place(record: Buffer): void {
    let next = 0;
    this.starts = this.readings.map(({ specification: { position }, form: { field } }) => {
      const start = position.start === undefined ? next + (position.gap ?? 0) : position.start - 1;
      next =
        start +
        (field.kind === 'varchar' && start + 2 <= record.length ? 2 + record.readUInt16BE(start) : field.length);
      return start;
    });
  }

  private read(field: Field, record: Buffer, index: number): string {
    const start = this.starts[index] as number;
    const own = field.kind === 'varchar' ? { ...field, length: record.length - start } : field;
    if (start + Math.max(own.length, field.kind === 'varchar' ? 2 : 0) > record.length)
      throw new SqlError(-311, `${this.readings[index]?.specification.name} lies past the end of the record`);
    return readField(own, record, start, this.page);
  }

  /** In data that is not EBCDIC, a constant in hexadecimal is those bytes, or the characters that they are on z/OS. */
  private holds({ of, isEqual, constant }: Test, record: Buffer): boolean {
    const index =
      typeof of === 'string' ? this.readings.findIndex(({ specification }) => specification.name === of) : -1;
    const isHex = constant.kind === 'hex';
    const bytes = isHex ? Buffer.from(constant.text, 'hex') : codePage(DEFAULT_ENCODING).encode(constant.text);
    const start = typeof of === 'string' ? (this.starts[index] as number) : (of.start ?? 1) - 1;
    const length =
      typeof of === 'string' ? (this.readings[index]?.form.field.length ?? 0) : of.end ? of.end - start : bytes.length;
    const { toPage, fromEbcdic } = this.page;
    const forms = isHex
      ? [bytes, ...(codePage(this.encoding).ebcdic ? [] : [bytes.map((byte) => fromEbcdic[byte] as number)])]
      : [bytes.map((byte) => toPage[byte] as number)];
    const actual = record.subarray(start, start + length);
    const padding = isHex ? 0 : toPage[0x20];
    return (
      isEqual ===
      forms.some((form) => actual.length >= form.length && actual.every((byte, at) => byte === (form[at] ?? padding)))
    );
  }
}
