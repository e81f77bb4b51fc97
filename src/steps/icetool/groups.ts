/** SELECT and SPLICE, which work on groups of records with the same ON fields. */
import { RDW } from '../../records/files/format.js';
import { readField } from '../../sort/plan/field-operands.js';
import type { Source } from '../files/dd-inputs.js';
import type { DdStep } from '../files/dd-step.js';
import { readerOf } from '../files/record-files.js';
import type { Operator } from './operators.js';
import { testOf } from './operators.js';
import { keyFor, type Records } from './records.js';
import { deliver, prepared, workFile } from './through-sort.js';

/** Tells the size of each group as it ends, with what `first` made of its first record. */
export function eachGroup<T>(
  records: Records,
  keyOf: () => string,
  first: () => T,
  ended: (size: number, first: T) => void,
): void {
  let group: { key: string; size: number; first: T } | undefined;
  records.each(() => {
    const key = keyOf();
    if (group && group.key !== key) ended(group.size, group.first);
    if (group?.key !== key) group = { key, size: 0, first: first() };
    group.size++;
  });
  if (group) ended(group.size, group.first);
}

const CHOICES = ['ALLDUPS', 'NODUPS', 'HIGHER', 'LOWER', 'EQUAL', 'FIRST', 'LAST', 'FIRSTDUP', 'LASTDUP'];

export async function select(step: DdStep, operator: Operator): Promise<void> {
  operator.needOneOf(...CHOICES);
  if (!operator.has('DISCARD')) operator.need('TO');
  const records = await prepared(step, operator, true);
  const values = operator.all('ON').map((operands) => records.value(operands));
  const keyOf = keyFor(operator, values);
  const passes = testOf(operator);
  const leading = ['FIRST', 'FIRSTDUP'].find((name) => operator.has(name));
  const most = leading ? Number(operator.number(leading) ?? 1) : Number.POSITIVE_INFINITY;
  const onlyLast = operator.has('LAST') || operator.has('LASTDUP');
  // A second reader follows a group behind the first, so no group need be held in memory.
  const split = (wanted: boolean): Source =>
    workFile(step, records.source, (writer) => {
      const follower = readerOf(records.source);
      eachGroup(
        records,
        keyOf,
        () => undefined,
        (size) => {
          for (let number = 1; number <= size && follower.next(); number++) {
            const chosen = passes(BigInt(size)) && (onlyLast ? number === size : number <= most);
            if (chosen === wanted) writer.write(follower.buffer, follower.start, follower.length);
          }
        },
      );
      follower.close();
    });
  if (operator.has('TO')) await deliver(step, operator, split(true));
  if (operator.has('DISCARD')) await deliver(step, operator, split(false), 'DISCARD');
}

export async function splice(step: DdStep, operator: Operator): Promise<void> {
  operator.need('WITH');
  operator.need('TO');
  const records = await prepared(step, operator, true);
  const values = operator.all('ON').map((operands) => records.value(operands));
  const keyOf = keyFor(operator, values);
  const { context, shape } = records.scope;
  const fields = operator.all('WITH').map((operands) => readField(operands, { ...records.scope }));
  const [all, any, each, keepsBase, keepsSingles] = ['WITHALL', 'WITHANY', 'WITHEACH', 'KEEPBASE', 'KEEPNODUPS'].map(
    (name) => operator.has(name),
  );
  const spliced = workFile(step, records.source, (writer) => {
    const write = (record: Buffer): void => writer.write(record, shape.variable ? RDW : 0);
    let group: { key: string; base: Buffer; result: Buffer; overlays: number } | undefined;
    const endGroup = (): void => {
      if (group && (group.overlays === 0 ? keepsSingles : !all)) write(group.result);
    };
    records.each((record) => {
      const key = keyOf();
      if (group?.key !== key) {
        endGroup();
        group = { key, base: Buffer.from(record), result: Buffer.from(record), overlays: 0 };
        return;
      }
      if (keepsBase && group.overlays === 0) write(group.base);
      if (!any && !each) group.base.copy(group.result);
      for (const { offset, length } of each ? fields.slice(group.overlays, group.overlays + 1) : fields) {
        const bytes = record.subarray(offset, offset + length);
        if (!any || bytes.some((byte) => byte !== context.charset.blank)) bytes.copy(group.result, offset);
      }
      group.overlays++;
      if (all) write(group.result);
    });
    endGroup();
  });
  await deliver(step, operator, spliced);
}
