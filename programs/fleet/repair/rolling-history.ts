/**
 * The month-by-month figures behind the three monthly reports. A record has a bucket for each month, which holds the
 * latest such month, and two for this year and last year to date.
 *
 * The history is held in memory. It grows with the shops, repair types and classes, and not with the repairs.
 */
import {
  type Amount,
  addTo,
  type CalendarDate,
  clearFields,
  copyOf,
  counted,
  type FieldName,
  fieldNames,
  formatDate,
  monthsBetween,
  type OutputFile,
  partsOf,
  type Report,
  type Step,
  showNumber,
  sum,
} from 'jobstream';
import { AMOUNTS, type AmountName, type Amounts, balanceCosts, Costs, totalCost } from './costs.js';
import { type Charge, chargeOf, nameOf, type Repair } from './orders.js';
import { periodEnding } from './period-columns.js';

interface History {
  monthPointer: number;
  readonly bucket: readonly object[];
}
type Bucket<Line extends History> = Line['bucket'][number];

const THIS_YEAR = 12;
const LAST_YEAR = 13;
const MONTH_NAME = new Intl.DateTimeFormat('en-US', { month: 'long', timeZone: 'UTC' });
const monthName = (month: number): string => MONTH_NAME.format(Date.UTC(2000, month - 1)).toUpperCase();

export interface Rolling<Line extends History> {
  readonly step: Pick<Step, 'stop' | 'log' | 'prove'>;
  readonly report: Report;
  readonly periodEnd: CalendarDate;
  readonly old: Iterable<Line> & { sort(lines: readonly Line[]): Line[] };
  readonly output: OutputFile<Line>;
  readonly keyOf: (line: Line) => string;
}

export class RollingHistory<Line extends History> {
  readonly #rolling: Rolling<Line>;
  readonly #month: number;
  readonly #lines = new Map<string, Line>();
  readonly #read: number;
  readonly #costs = { input: new Costs(), applied: new Costs(), ignored: new Costs(), thisMonth: new Costs() };
  readonly #ignored = new Map<string, Costs>();

  /** Moves every old line on to the period's month, which starts at zero. */
  constructor(rolling: Rolling<Line>) {
    this.#rolling = rolling;
    this.#month = partsOf(rolling.periodEnd).month;
    for (const old of rolling.old) {
      const key = rolling.keyOf(old);
      if (this.#lines.has(key)) rolling.step.stop(`The old history is out of sequence: it has ${key} twice.`, 12);
      this.#lines.set(key, this.#rolled(copyOf(old)));
    }
    this.#read = this.#lines.size;
  }

  /** The line with this key, which `values` starts if the history lacks it. */
  line(key: string, values: Partial<Line>): Line {
    const line = this.#lines.get(key) ?? this.#rolling.output.create({ ...values, monthPointer: this.#month });
    this.#lines.set(key, line);
    return line;
  }

  /** Adds to the period's month and the year, or to whatever a correction of an earlier month changes. */
  add(line: Line, field: FieldName<Bucket<Line>>, amount: Amount, corrects?: CalendarDate): void {
    for (const index of this.#bucketsOf(corrects)) addTo(bucketOf(line, index), field, amount);
  }

  /** Reads a cost record and accounts for it. The caller adds it to its lines. */
  charge(record: Repair): Charge & { amounts: Amounts } {
    const { step } = this.#rolling;
    const charge = chargeOf(record, step.stop);
    const { corrects, amounts } = charge;
    this.#costs.input.add(amounts);
    if (!corrects) return charge;
    const buckets = this.#bucketsOf(corrects);
    this.#costs[buckets.length > 0 ? 'applied' : 'ignored'].add(amounts);
    if (buckets.includes(this.#month - 1)) this.#costs.thisMonth.add(amounts);
    if (buckets.length === 0)
      this.#ignored.set(
        `${nameOf(record)}  TYPE ${charge.type}  FOR ${formatDate(corrects, 'MM/YY')}`,
        new Costs().add(amounts),
      );
    return charge;
  }

  /** The buckets of the report's four columns. */
  periods(line: Line): Bucket<Line>[] {
    return [this.#month - 1, (this.#month + 10) % 12, THIS_YEAR, LAST_YEAR].map((index) => bucketOf(line, index));
  }

  /** Every line, in the order of the file. */
  get lines(): Line[] {
    return this.#rolling.old.sort([...this.#lines.values()]);
  }

  /** Writes the history, and proves the month's buckets, which `amountsOf` reads, against the repair records. */
  finish(
    recordsRead: number,
    amountsOf: (line: Line, bucket: Bucket<Line>) => Partial<Amounts>,
    names: readonly AmountName[] = AMOUNTS,
  ): void {
    const { step, report, output, periodEnd } = this.#rolling;
    const { input, applied, ignored, thisMonth } = this.#costs;
    const current = new Costs();
    for (const line of this.lines) {
      output.write(line);
      current.add(amountsOf(line, bucketOf(line, this.#month - 1)));
    }
    for (const name of names) current[name] = current[name].minus(thisMonth[name]);

    report.newPage(periodEnding(periodEnd), 'CONTROL TOTALS');
    for (const [name, costs] of this.#ignored) {
      step.log('A correction is for neither this year to date nor last year, and is ignored.', 4);
      report.print(
        `CORRECTION IGNORED: ORDER ${name}  HOURS ${costs.hours.toFixed(1)}  COST ${showNumber(totalCost(costs))}`,
      );
    }
    report.print(`${counted(recordsRead, 'REPAIR RECORD')} READ`);
    report.balance({
      'HISTORY RECORDS READ': this.#read,
      'PLUS CREATED': this.#lines.size - this.#read,
      'HISTORY RECORDS WRITTEN': output.count,
    });
    const lines = {
      'THIS PERIOD': current,
      'CORRECTIONS APPLIED': applied,
      'CORRECTIONS IGNORED': ignored,
      READ: input,
    };
    balanceCosts(report, step.prove, lines, names);
  }

  #bucketsOf(corrects: CalendarDate | undefined): number[] {
    if (!corrects) return [this.#month - 1, THIS_YEAR];
    const back = monthsBetween(corrects, this.#rolling.periodEnd);
    const month = partsOf(corrects).month - 1;
    if (back < 0 || back >= this.#month + 12) return [];
    if (back < this.#month) return [month, THIS_YEAR];
    return back < 12 ? [month] : [LAST_YEAR];
  }

  #rolled(line: Line): Line {
    const month = this.#month;
    if (line.monthPointer !== (month === 1 ? 12 : month - 1)) this.#refuse(line.monthPointer);
    const current = bucketOf(line, month - 1);
    const lastYear = bucketOf(line, LAST_YEAR);
    const fields = fieldNames(current);
    if (month === 1) for (const year of [THIS_YEAR, LAST_YEAR]) clearFields(bucketOf(line, year), ...fields);
    for (const field of fields) addTo(lastYear, field, sum([current], field));
    clearFields(current, ...fields);
    line.monthPointer = month;
    return line;
  }

  #refuse(pointer: number): never {
    const { report, step } = this.#rolling;
    if (pointer < 1 || pointer > 12) step.stop(`The old history has ${pointer} for a month pointer.`, 8);
    const last = monthName(pointer);
    const next = monthName((pointer % 12) + 1);
    const asked = monthName(this.#month);
    report.print(`LAST UP DATE WAS ${last}`, `UP DATE BEING PERFORMED IS ${asked}`, 'JOB TERMINATED');
    return step.stop(`The history stands at ${last}, so the period must end in ${next} and not in ${asked}.`, 8);
  }
}

function bucketOf<Line extends History>(line: Line, index: number): Bucket<Line> {
  return line.bucket[index] as Bucket<Line>;
}
