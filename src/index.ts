export {
  addDays,
  addMonths,
  type CalendarDate,
  dateOf,
  daysBetween,
  daysInMonth,
  formatDate,
  fullYear,
  lastOfMonth,
  monthsBetween,
  parseDate,
  partsOf,
  weekdayOf,
} from './common/dates.js';
export { isInScope, type Sender } from './common/sender.js';
export { cents, nextNumber, percentOf, prorate, Sums, sum, ZERO } from './program/amounts.js';
export { CardEdit, type Effect, type FieldRule, type FieldRules } from './program/cards/card-edit.js';
export { CardListing } from './program/cards/card-listing.js';
export { validValues } from './program/cards/valid-values.js';
export { proveLoad } from './program/controls/load-proof.js';
export {
  type AchBatch,
  AchWriter,
  type BankAccount,
  faultOfBankAccount,
  faultOfOriginator,
  isRoutingNumber,
  NACHA,
} from './program/controls/nacha.js';
export {
  defineProgram,
  input,
  keyed,
  type Layouts,
  output,
  rejects,
  report,
  type Step,
  update,
} from './program/define-program.js';
export { fieldOf, holdsNumber, setUnits, unitsOf } from './program/field-facts.js';
export {
  addTo,
  catchOverflow,
  clearFields,
  columnsOf,
  dateIn,
  type FieldName,
  fieldNames,
  isBlank,
  moveFields,
  readDate,
  setText,
  textOf,
  writeDate,
} from './program/fields.js';
export type { InputFile } from './program/files/input-file.js';
export type { OutputFile } from './program/files/output-file.js';
export { compare, groupsOf, inKeyOrder } from './program/groups.js';
export type { KeyedFile, UpdatedFile } from './program/keyed/keyed-file.js';
export { type Lookup, lookup } from './program/lookup.js';
export { single } from './program/order/group-reader.js';
export { match } from './program/order/sequence.js';
export type { Addressing } from './program/reports/document-pages.js';
export { type Documents, documents } from './program/reports/documents.js';
export { type Printed, printed } from './program/reports/printed.js';
export { counted, showField, showNumber, zeroFilled } from './program/reports/printed-values.js';
export type { Report } from './program/reports/report.js';
export { type Column, money, type Table, type TableDefinition } from './program/reports/report-table.js';
export type { Amount, Total } from './program/total.js';
export { Decimal } from './records/codecs/decimal.js';
export { copyOf } from './records/record/record.js';
export type { RunSummary, StepSummary } from './runner/history/summary.js';
export { type RunOptions, runJob } from './runner/run-job.js';
