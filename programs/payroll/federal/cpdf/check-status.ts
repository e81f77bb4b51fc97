/** OPM's acceptance of a status file: its size against the last, and the error rates of key fields in each agency. */
import { type FieldName, fieldOf } from 'jobstream';
import { editFields } from './field-edits.js';
import { statusNeed } from './field-needs.js';
import type { Status } from './personnel-records.js';
import { type Check, ErrorTally, percent } from './quality.js';

const KEY_FIELDS: readonly FieldName<Status>[] = [
  'agency',
  'basicPay',
  'appointment1',
  'birthMonth',
  'dutyStation',
  'grade',
  'handicap',
  'healthPlan',
  'locality',
  'occupation',
  'payBasis',
  'payPlan',
  'payStatus',
  'positionOccupied',
  'race',
  'scdMonth',
  'sex',
  'specialPayTable',
  'supervisoryStatus',
  'tenure',
  'veteransPreference',
  'veteransStatus',
  'workSchedule',
];

const MOST_PERCENT_CHANGE = 5;
const percentTolerated = (records: number): number => (records >= 1000 ? 3 : 5);

interface Agency {
  readonly code: string;
  records: number;
  withErrors: number;
  readonly keyErrors: Map<string, number>;
}

export function checkStatus(records: Iterable<Status>, priorCount: number, check: Check): void {
  const { findings, codes, month, report } = check;
  const tally = new ErrorTally(check);
  const agencies = new Map<string, Agency>();
  for (const record of records) {
    findings.record++;
    const errors = editFields(record, (name) => statusNeed(record, name, month), codes, month);
    tally.add(record, errors);
    const code = record.agency.slice(0, 2);
    const agency = agencies.get(code) ?? { code, records: 0, withErrors: 0, keyErrors: new Map() };
    agencies.set(code, agency);
    agency.records++;
    if (errors.length > 0) agency.withErrors++;
    for (const { name } of errors.filter((error) => KEY_FIELDS.includes(error.name))) {
      const field = fieldOf(record, name).name;
      agency.keyErrors.set(field, (agency.keyErrors.get(field) ?? 0) + 1);
    }
  }

  const count = findings.record;
  if (priorCount > 0 && 100 * Math.abs(count - priorCount) > MOST_PERCENT_CHANGE * priorCount)
    findings.file('CHANGE FROM THE PRIOR COUNT', String(count), `WITHIN ${MOST_PERCENT_CHANGE}% OF ${priorCount}`);
  for (const { code, records: size, keyErrors } of agencies.values()) {
    for (const [field, errors] of keyErrors) {
      if (100 * errors <= percentTolerated(size) * size) continue;
      const rule = `KEY FIELD IN AGENCY ${code}`;
      const expected = `ERRORS IN ${percentTolerated(size)}% AT MOST`;
      findings.add({ record: undefined, field, rule, found: percent(errors, size), expected, severity: 'REFUSAL' });
    }
  }

  tally.print(count);
  const table = report.table<Agency>({
    columns: [
      { heading: 'AGENCY', value: ({ code }) => code },
      { heading: 'NAME', value: ({ code }) => codes.translate('AH', code, month), width: 40 },
      { heading: 'RECORDS', value: (agency) => agency.records, picture: 'Z,ZZZ,ZZ9', total: true },
      { heading: 'WITH ERRORS', value: (agency) => agency.withErrors, picture: 'Z,ZZZ,ZZ9', total: true },
    ],
    total: () => 'ALL AGENCIES',
  });
  for (const agency of agencies.values()) table.add(agency);
}
