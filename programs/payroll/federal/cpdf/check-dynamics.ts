/** OPM's counts for a dynamics file. It may be in any order, so each action's four control fields are held in memory. */
import { addMonths, type CalendarDate, inKeyOrder, lastOfMonth, parseDate } from 'jobstream';
import { CANCELLATION, CORRECTION, isAmending } from '../../history/actions.js';
import { editFields, errorCode, type FieldError } from './field-edits.js';
import { CONTROL_FIELDS, dynamicsNeed } from './field-needs.js';
import { type Check, ErrorTally, percent } from './quality.js';
import type { Dynamics } from './required-by-action.js';

const keyOf = ({ agency, ssn, effectiveDate }: Dynamics, noa: string, noa2: string): string =>
  [agency, ssn, effectiveDate, noa, noa2].join();

/** Why a record needs no edit: another in this file cancels or corrects it. */
function supersededAs(record: Dynamics, amendments: ReadonlySet<string>) {
  const { noa, noa2 } = record;
  if (noa === CANCELLATION) return undefined;
  if (noa === CORRECTION)
    return amendments.has(keyOf(record, CANCELLATION, noa2)) ? 'CORRECTIONS CANCELLED' : undefined;
  if (amendments.has(keyOf(record, CANCELLATION, noa))) return 'CANCELLED';
  return amendments.has(keyOf(record, CORRECTION, noa)) ? 'CORRECTED' : undefined;
}

function fatalErrors(record: Dynamics, monthEnd: CalendarDate): FieldError<Dynamics>[] {
  const errors: FieldError<Dynamics>[] = [];
  const fail = (name: 'noa' | 'effectiveDate', expected: string): void =>
    void errors.push({ name, code: errorCode('F', record, name), expected });
  if (/^[09]\d\d$/.test(record.noa) && !isAmending(record.noa)) fail('noa', '001, 002 OR 100 TO 899');
  const effective = parseDate(record.effectiveDate, 'YYYYMMDD');
  const earliest = addMonths(monthEnd, -24);
  const latest = lastOfMonth(addMonths(monthEnd, 6));
  if (effective && (effective < earliest || effective > latest)) fail('effectiveDate', `${earliest} TO ${latest}`);
  return errors;
}

export function checkDynamics(records: Iterable<Dynamics>, check: Check): void {
  const { findings, codes, month, report } = check;
  const monthEnd = lastOfMonth(String(month).replace(/\d\d$/, '-$&-01'));
  const amendments = new Set<string>();
  for (const record of records) if (isAmending(record.noa)) amendments.add(keyOf(record, record.noa, record.noa2));

  const tally = new ErrorTally(check);
  const firstAt = new Map<string, number>();
  const byAction = new Map<string, number>();
  const unedited = { DUPLICATES: 0, CANCELLED: 0, 'CORRECTIONS CANCELLED': 0, CORRECTED: 0 };
  let edited = 0;
  let generated = 0;
  let fatal = 0;
  let incomplete = 0;
  for (const record of records) {
    findings.record++;
    const key = keyOf(record, record.noa, record.noa2);
    const twin = CONTROL_FIELDS.every((name) => record[name] !== '') ? firstAt.get(key) : undefined;
    if (twin) findings.field(record, 'ssn', 'DUPLICATE', `NOT THE ACTION OF RECORD ${twin}`, { severity: 'WARNING' });
    else firstAt.set(key, findings.record);
    const reason = twin ? 'DUPLICATES' : supersededAs(record, amendments);
    if (reason) {
      unedited[reason]++;
      continue;
    }

    edited++;
    byAction.set(record.noa, (byAction.get(record.noa) ?? 0) + 1);
    if (record.noa === CORRECTION && record.correctedNoa + record.correctedDate + record.correctedSsn !== '')
      generated++;
    const ownMonth = parseDate(record.effectiveDate, 'YYYYMMDD') ? Number(record.effectiveDate.slice(0, 6)) : month;
    const outOfBounds = fatalErrors(record, monthEnd);
    const others = editFields(record, (name) => dynamicsNeed(record, name), codes, ownMonth).filter(
      ({ name }) => !outOfBounds.some((error) => error.name === name),
    );
    const errors = [...outOfBounds, ...others].sort(
      (one, other) => Number(one.code.slice(1)) - Number(other.code.slice(1)),
    );
    tally.add(record, errors);
    // A control field that cannot be read is as good as missing.
    if (errors.some(({ name, code }) => CONTROL_FIELDS.includes(name) && !code.startsWith('C'))) fatal++;
    if (errors.some(({ code }) => code.startsWith('R'))) incomplete++;
  }

  edited += generated;
  if (fatal > 0 && 2 * fatal >= edited) findings.file('RECORDS WITH FATAL ERRORS', percent(fatal, edited), 'UNDER 50%');
  tally.print(edited);
  const table = report.table<[string, number]>({
    columns: [
      { heading: 'NOA', value: ([noa]) => noa },
      { heading: 'ACTION', value: ([noa]) => codes.translate('UA', noa, month), width: 40 },
      { heading: 'RECORDS', value: ([, count]) => count, picture: 'Z,ZZZ,ZZ9' },
    ],
  });
  for (const row of inKeyOrder(byAction)) table.add(row);
  report.totals({
    SUBMITTED: findings.record,
    ...unedited,
    'CANCELLATIONS GENERATED': generated,
    EDITED: edited,
    'WITH ERRORS': findings.recordsInError,
    'REJECTED FOR FATAL ERRORS': fatal,
    ACCEPTED: edited - fatal,
    'WITH ALL REQUIRED ELEMENTS': edited - incomplete,
  });
}
