/** An operator's records, read field by field as the sort reads them. */
import { formatWarning, UserError } from '../../common/errors.js';
import { BINARY } from '../../records/layout/columns.js';
import { bytesIn, framingOf, pointAt, RDW, viewOf } from '../../sort/blocks.js';
import type { Operands } from '../../sort/language/operands.js';
import { codesFor } from '../../sort/plan/byte-order.js';
import type { Scope } from '../../sort/plan/context.js';
import { Notes, newScope } from '../../sort/plan/context.js';
import { Deck } from '../../sort/plan/deck.js';
import type { TypedOperand } from '../../sort/plan/field-operands.js';
import { DataFault, numberSource, readField, readTypedField } from '../../sort/plan/field-operands.js';
import type { Source } from '../files/dd-inputs.js';
import { readerOf } from '../files/record-files.js';
import type { StepOrder } from '../files/request.js';
import type { Operator } from './operators.js';

export interface Value {
  readonly field?: TypedOperand;
  /** Absent for text. */
  readonly digits?: number;
  /** Of text that is not its field's own. */
  readonly width?: number;
  read(): bigint | string;
  /** As `read`, for finding equal values. Minus zero differs from plus zero. */
  key?(): bigint | string;
}

/** What reading records needs of a step. */
export interface Reading {
  readonly request: Pick<StepOrder, 'collate' | 'date' | 'time'>;
  readonly messages: string[];
}

export class Records {
  readonly scope: Scope;
  /** The current record's number. */
  count = 0;
  private stopped = false;

  constructor(
    private readonly step: Reading,
    readonly source: Source,
  ) {
    const { collate, date, time } = step.request;
    const deck = new Deck([], [], {
      symbols: new Map(),
      collate,
      clock: { date, time: time.slice(11, 23) },
      notes: new Notes(),
      signedZero: false,
    });
    deck.settle(source.format.encoding);
    const framing = framingOf(source.format);
    const columns = BINARY.repeat(framing.variable ? RDW : 0) + (source.columns ?? '');
    this.scope = newScope(deck.context, { ...framing, layout: undefined, intact: framing.length, columns });
  }

  /** Reads p,m,HEX. Text shows its codes on z/OS. */
  hexValue(operands: Operands): Value & { name: string } {
    const field = readField(operands, this.scope);
    const { offset, length, record, name } = field;
    const { notes } = this.scope.context;
    operands.next();
    const told = notes.warnings.length;
    const codes = codesFor('HEX', field, this.scope.context);
    this.step.messages.push(...notes.warnings.slice(told).map(formatWarning));
    const read = (): string => {
      const bytes = bytesIn(record.view, record.start + offset, record.start + offset + length);
      return Buffer.from(bytes.map((byte, column) => codes[column]?.[byte] ?? byte))
        .toString('hex')
        .toUpperCase();
    };
    return { name, read, width: 2 * length };
  }

  /** Reads p,m,f or VLEN. */
  value(operands: Operands): Value {
    const { record, context } = this.scope;
    if (operands.takeMatch(/^VLEN$/)) return { digits: 5, read: () => BigInt(record.length) };
    const field = readTypedField(operands, this.scope);
    if (field.kind === 'text' || field.kind === 'date') {
      const read = (): string =>
        context.charset.page.decode(
          bytesIn(record.view, record.start + field.offset, record.start + field.offset + field.length),
        );
      return { field, read };
    }
    const { digits, read } = numberSource(field, this.scope);
    const key = (): bigint | string => {
      const value = read();
      return Object.is(value, -0) ? '-0' : BigInt(value);
    };
    return { field, digits, key, read: () => BigInt(read()) };
  }

  /** Makes `each` end after the current record. */
  stop(): void {
    this.stopped = true;
  }

  /** Gives each record with its descriptor word, as positions count it. It is overwritten by the next. */
  each(visit: (record: Buffer) => void): void {
    const { record, shape, reach } = this.scope;
    const header = shape.variable ? RDW : 0;
    const reader = readerOf(this.source);
    try {
      while (!this.stopped && reader.next()) {
        const bytes = reader.buffer.subarray(reader.start - header, reader.start + reader.length);
        this.count = reader.count;
        if (bytes.length < reach)
          throw new DataFault(
            'SHORT_RECORD',
            `the record has ${bytes.length} bytes, and a field ends in byte ${reach}`,
            'Leave short records out first.',
          );
        pointAt(record, viewOf(bytes), 0, bytes.length);
        visit(bytes);
      }
    } catch (error) {
      if (!(error instanceof DataFault)) throw error;
      throw new UserError({
        code: error.code,
        at: { file: this.source.label, record: reader.count },
        message: error.message,
      });
    } finally {
      reader.close();
    }
  }
}

export const isHex = (operands: Operands): boolean => operands.word(1) === 'HEX' || operands.word(2) === 'HEX';

/** Equal for records whose fields have equal values. */
export function keyFor(operator: Operator, values: readonly Value[]): () => string {
  const unsigned = operator.has('UZERO');
  const readers = values.map(({ read, key = read }) => (unsigned ? read : key));
  return () => readers.map((read) => read()).join('\0');
}
