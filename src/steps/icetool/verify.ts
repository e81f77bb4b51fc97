/** VERIFY, and the account of bad decimal values that DISPLAY shares with it. */
import { hexOf } from '../../records/codecs/field-error.js';
import { bytesIn } from '../../sort/blocks.js';
import type { Charset } from '../../sort/fields/charset.js';
import { readTypedField, type TypedOperand } from '../../sort/plan/field-operands.js';
import type { DdStep } from '../files/dd-step.js';
import { type Operator, OWN_ERROR } from './operators.js';
import type { Records } from './records.js';
import { prepared } from './through-sort.js';

const USUAL_LIMIT = 200;

export class BadValues {
  private readonly limit: number;
  private found = 0;

  constructor(
    private readonly operator: Operator,
    private readonly records: Records,
  ) {
    this.limit = operator.amount('LIMIT', USUAL_LIMIT);
  }

  /** The field of the current record is bad. At the operator's LIMIT, no more records are read. */
  add({ name, format, record, offset, length }: TypedOperand): void {
    const { operator, records } = this;
    const hex = hexOf(bytesIn(record.view, record.start + offset, record.start + offset + length));
    operator.raise(OWN_ERROR);
    operator.tell(`ICE618A 0 INVALID (${name},${format}) VALUE - RECORD: ${records.count}, HEX VALUE: ${hex}`);
    if (++this.found !== this.limit) return;
    operator.messages.push(`The limit of ${this.limit} bad values is reached, so no more records are read.`);
    records.stop();
  }
}

/** A digit is a half-byte of 0 to 9, and a sign one of A to F. */
function isValid(bytes: Buffer, format: string, checksSign: boolean, { toEbcdic, zonedSign }: Charset): boolean {
  const last = bytes.length - 1;
  return bytes.every((stored, index) => {
    const byte = format === 'PD' ? stored : ((index === last ? zonedSign : toEbcdic)[stored] ?? 0);
    const high = byte >> 4;
    const low = byte & 15;
    if (index < last) return low <= 9 && (format === 'ZD' || high <= 9);
    return format === 'PD' ? high <= 9 && (!checksSign || low > 9) : low <= 9 && (!checksSign || high > 9);
  });
}

export async function verify(step: DdStep, operator: Operator): Promise<number> {
  operator.need('ON');
  const records = await prepared(step, operator, false);
  const fields = operator.all('ON').map((operands) => operands.only(() => readTypedField(operands, records.scope)));
  const other = fields.find(({ format }) => format !== 'PD' && format !== 'ZD');
  if (other) throw operator.fault(`VERIFY checks PD and ZD fields, and ${other.name} is ${other.format}`);
  const bad = new BadValues(operator, records);
  const checksSign = !operator.has('NOSIGN');
  const { charset } = records.scope.context;
  records.each((record) => {
    for (const field of fields) {
      const bytes = record.subarray(field.offset, field.offset + field.length);
      if (!isValid(bytes, field.format, checksSign, charset)) bad.add(field);
    }
  });
  return records.count;
}
