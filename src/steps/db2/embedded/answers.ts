/** Builds what the run time copies into a program's storage: see cobol/runtime/services/sql.c. */
import { DEFAULT_ENCODING } from '../../../records/files/format.js';
import { pageOf } from '../../files/latin1-page.js';
import { type Writer, type Writing, writerOf } from '../fields.js';
import type { SqlOptions } from '../options.js';
import { warningOf } from '../session/thread.js';
import type { Reply } from '../session/wire.js';
import { asOutcome, DONE, type Outcome, SqlError } from '../sqlcodes.js';
import type { ResultColumn } from '../translation/setting.js';
import type { EmbeddedStatement } from './precompile.js';
import { SQLCA_LENGTH, sqlcaOf } from './sqlca.js';

export const PROGRAM_PAGE = pageOf(DEFAULT_ENCODING);

const HEADER = 12;
const CUT: Outcome = { code: 0, state: '01004', warnings: [1] };
const TOO_FEW: Outcome = { code: 0, state: '01503', warnings: [3] };

/** Buffer's own method checks its argument, which shows over millions of values. */
const fullwordAt = (bytes: Buffer, at: number): number =>
  ((bytes[at] as number) << 24) |
  ((bytes[at + 1] as number) << 16) |
  ((bytes[at + 2] as number) << 8) |
  (bytes[at + 3] as number);

/** Puts the rows of one query into the variables of one statement. */
export class Assigner {
  private readonly outputs: EmbeddedStatement['variables'];
  private readonly writers: (Writer | SqlError)[];
  private readonly writing: Writing;
  private readonly usual: Outcome;
  /** The most bytes of one outcome. */
  private readonly room: number;

  constructor({ variables, into }: EmbeddedStatement, columns: readonly ResultColumn[], options: SqlOptions) {
    this.outputs = into.flatMap((index) => variables[index] ?? []);
    this.writing = { page: PROGRAM_PAGE, options, cut: 0 };
    this.writers = columns.slice(0, into.length).map(({ type }, index) => {
      try {
        return writerOf(type, (this.outputs[index] as (typeof variables)[number]).field, this.writing);
      } catch (error) {
        return asOutcome(error);
      }
    });
    this.usual = into.length > 0 && into.length < columns.length ? TOO_FEW : DONE;
    this.room = this.outputs.reduce((sum, { field }) => sum + field.length + 6, 1 + SQLCA_LENGTH);
  }

  /** An answer that gives these rows in turn. `instead` takes the place of a row's own outcome. */
  answer(rows: Reply, first: number, count: number, instead?: Outcome): Buffer {
    const to = Buffer.allocUnsafe(HEADER + count * this.room);
    let at = HEADER;
    let last: Outcome | undefined;
    for (let row = first; row < first + count; row++) {
      const { end, outcome } = this.assign(rows.buffers[row] as Buffer, (rows.offsets[row] as number) + 2, to, at);
      const own = instead ?? (outcome.code === 0 ? (warningOf(rows, row) ?? outcome) : outcome);
      to[end] = Number(own !== last);
      at = end + 1 + (own === last ? 0 : sqlcaOf(own).copy(to, end + 1));
      last = own;
    }
    return headed(to.subarray(0, at), count, 0);
  }

  /** After a fault the remaining variables are left as they were. */
  private assign(from: Buffer, start: number, to: Buffer, first: number): { end: number; outcome: Outcome } {
    const { outputs, writers, writing } = this;
    let outcome = this.usual;
    let read = start;
    let at = first;
    for (let index = 0; index < outputs.length; index++) {
      const { hasIndicator } = outputs[index] as (typeof outputs)[number];
      const writer = outcome.code < 0 ? undefined : writers[index];
      let written = 0;
      let indicator = 0;
      if (writer) {
        const size = fullwordAt(from, read);
        read += 4 + Math.max(0, size);
        try {
          if (size < 0 && !hasIndicator) throw new SqlError(-305, String(index + 1));
          if (size < 0) indicator = -1;
          else if (writer instanceof SqlError) throw writer;
          else written = writer(from, read - size, read, to, at + 2);
        } catch (error) {
          const fault = asOutcome(error);
          outcome = fault.code === -304 && hasIndicator ? { code: 304, detail: fault.detail } : fault;
          indicator = -2;
        }
        if (writing.cut > 0 && outcome.code === 0)
          outcome = outcome.warnings?.includes(3) ? { ...CUT, warnings: [1, 3] } : CUT;
        indicator ||= Math.min(writing.cut, 0x7fff);
        writing.cut = 0;
      }
      to[at] = written >> 8;
      to[at + 1] = written;
      at += 2 + written;
      if (!hasIndicator) continue;
      const isSet = writer !== undefined && outcome.code >= 0;
      at = to.writeUInt16BE(isSet ? 2 : 0, at);
      if (isSet) at = to.writeInt16BE(indicator, at);
    }
    return { end: at, outcome };
  }
}

function headed(bytes: Buffer, outcomes: number, closed: number): Buffer {
  bytes.writeUInt32BE(bytes.length - HEADER, 0);
  bytes.writeUInt32BE(outcomes, 4);
  bytes.writeUInt32BE(closed, 8);
  return bytes;
}

/** One that sets no variable. `closed` has the keys of the cursors whose blocks the program must give up. */
export function plainAnswer(
  { variables, into }: EmbeddedStatement,
  outcome: Outcome,
  closed: readonly string[],
): Buffer {
  const outputs = into.reduce((sum, index) => sum + 1 + Number(variables[index]?.hasIndicator), 0);
  const keys = closed.join('');
  const bytes = Buffer.allocUnsafe(HEADER + keys.length + 2 * outputs + 1 + SQLCA_LENGTH).fill(0);
  bytes.write(keys, HEADER, 'latin1');
  bytes[bytes.length - SQLCA_LENGTH - 1] = 1;
  sqlcaOf(outcome).copy(bytes, bytes.length - SQLCA_LENGTH);
  return headed(bytes, 1, closed.length);
}
