/** What the three kinds of CPDF check share: listing a record's errors, the error file, and the tallies. */
import { fieldOf, type Layouts, moveFields, type OutputFile, type Report } from 'jobstream';
import { isAmending } from '../../history/actions.js';
import type { Findings } from '../findings.js';
import type { CodeTable } from './code-table.js';
import type { FieldError } from './field-edits.js';
import type { Status } from './personnel-records.js';
import type { Dynamics } from './required-by-action.js';

export type ErrorRecord = Layouts['payroll/cpdf-error'];

export interface Check {
  /** As YYYYMM. */
  readonly month: number;
  readonly codes: CodeTable;
  readonly findings: Findings;
  readonly report: Report;
  readonly errorFile: OutputFile<ErrorRecord>;
}

const RULES: Readonly<Record<string, string>> = { R: 'REQUIRED', F: 'FORMAT', C: 'CODE TABLE', X: 'MUST BE BLANK' };

export const percent = (part: number, whole: number): string => `${((100 * part) / (whole || 1)).toFixed(1)}%`;

export class ErrorTally {
  readonly #check: Check;
  readonly #byCode = new Map<string, { field: string; count: number }>();

  constructor(check: Check) {
    this.#check = check;
  }

  /** Lists the errors, and writes the record with the first ten of them to the error file. */
  add<R extends Status | Dynamics>(record: R, errors: readonly FieldError<R>[]): void {
    if (errors.length === 0) return;
    for (const { name, code, expected } of errors) {
      this.#check.findings.field(record, name, `${code} ${RULES[code.charAt(0)]}`, expected);
      const count = (this.#byCode.get(code)?.count ?? 0) + 1;
      this.#byCode.set(code, { field: fieldOf(record, name).name, count });
    }
    const entry = this.#errorRecord(record);
    for (const [index, { code }] of errors.slice(0, entry.errorCodes.length).entries()) entry.errorCodes[index] = code;
    this.#check.errorFile.write(entry);
  }

  print(records: number): void {
    const table = this.#check.report.table<[string, { field: string; count: number }]>({
      columns: [
        { heading: 'ERROR', value: ([code]) => code },
        { heading: 'FIELD', value: ([, { field }]) => field, width: 22 },
        { heading: 'RECORDS', value: ([, { count }]) => count, picture: 'Z,ZZZ,ZZ9' },
        { heading: 'OF ALL', value: ([, { count }]) => percent(count, records), right: true },
      ],
    });
    for (const row of [...this.#byCode].sort(([, one], [, other]) => other.count - one.count)) table.add(row);
  }

  #errorRecord(record: Status | Dynamics): ErrorRecord {
    const { errorFile, month } = this.#check;
    const entry = errorFile.blank();
    moveFields(record, entry);
    if (!('noa' in record))
      return Object.assign(entry, { submission: 'S', effectiveDate: String(month), previousCoverage: '' });
    Object.assign(entry, { submission: 'D', productionMonth: String(month) });
    if (isAmending(record.noa)) Object.assign(entry, { noa: record.noa2, cancelOrCorrect: record.noa });
    return entry;
  }
}
