/** A repair order as the month-to-date file and the history hold it: a header, then its cost records. */
import {
  type CalendarDate,
  catchOverflow,
  copyOf,
  type InputFile,
  inKeyOrder,
  isBlank,
  type Layouts,
  moveFields,
  type OutputFile,
  parseDate,
  type Step,
  setText,
  textOf,
} from 'jobstream';
import { AMOUNTS, type Amounts, Costs } from './costs.js';

export type Repair = Layouts['fleet/repair'];

export interface Order {
  readonly header: Repair;
  readonly costs: readonly Repair[];
}

/** What was spent on one type of repair. `corrects` is the month of a correction, as its first day. */
export interface Charge {
  readonly type: string;
  readonly corrects?: CalendarDate;
  readonly amounts: Partial<Amounts>;
}

export const TURNAROUND = { oneDay: '1', twoDays: '2', longer: '3', unknown: '4' } as const;
export const FAULT_CODES = { overflow: 12, badNumber: 12 } as const;
const MOST_COST_RECORDS = 20;
const CORRECTION_DAY = 'XX';

export const nameOf = ({ equipmentNumber, orderNumber }: Pick<Repair, 'equipmentNumber' | 'orderNumber'>): string =>
  `${equipmentNumber} ${orderNumber}`;

export const ordersIn = (file: InputFile<Repair>) => file.groupBy('equipmentNumber', 'orderNumber');

export function asOrder([header, ...costs]: readonly [Repair, ...Repair[]], stop: Step['stop']): Order {
  if (header.isHeader && costs.every(({ isCost }) => isCost)) return { header, costs };
  return stop(`Order ${nameOf(header)} is out of sequence: it must be one header, then cost records.`, 12);
}

/** Undefined for a file that lacks the order. */
export function orderIn([first, ...rest]: readonly Repair[], stop: Step['stop']): Order | undefined {
  return first && asOrder([first, ...rest], stop);
}

/** Undefined while the order is open. */
export function completionOf(header: Repair, stop: Step['stop']): CalendarDate | undefined {
  const { completed } = header.visit;
  if (!completed) return undefined;
  return parseDate(completed, 'MMDDYY') ?? stop(`Order ${nameOf(header)} has ${completed} for a completion date.`, 12);
}

export function chargeOf(
  { repairType, visit: { completed }, costs }: Repair,
  stop: Step['stop'],
): Charge & { amounts: Amounts } {
  const { hours, labor, parts, commercial } = costs;
  const charge = { type: repairType, amounts: { hours, labor, parts, commercial } };
  if (completed.slice(2, 4) !== CORRECTION_DAY) return charge;
  const corrects = parseDate(completed.replace(CORRECTION_DAY, ''), 'MMYY');
  return corrects ? { ...charge, corrects } : stop(`A correction is dated ${completed}, which is no month.`, 12);
}

const VISIT = ['organization', 'apwaCode', 'facility', 'started', 'completed'] as const;
const REPLACED = ['workClass', 'meterDigits', 'roadCall', 'warranty', 'reason', 'billUser'] as const;

/** The later header's fields replace the earlier's unless blank. Downtime adds, and a measured turnaround stays. */
export function mergedHeader(earlier: Repair | undefined, later: Repair): Repair {
  const merged = copyOf(earlier ?? later);
  if (!earlier) return merged;
  merged.identifier = later.identifier || earlier.identifier;
  for (const name of VISIT) if (!isBlank(later.visit, name)) setText(merged.visit, name, textOf(later.visit, name));
  const { header } = later;
  moveFields(
    header,
    merged.header,
    REPLACED.filter((name) => !isBlank(header, name)),
  );
  if (header.turnaround && header.turnaround !== TURNAROUND.unknown) merged.header.turnaround = header.turnaround;
  merged.header.downtime = earlier.header.downtime.plus(header.downtime);
  return merged;
}

/** Writes orders, and totals what it wrote from the records themselves. */
export class OrderWriter {
  readonly costs = new Costs();
  orders = 0;
  readonly #file: OutputFile<Repair>;
  readonly #stop: Step['stop'];

  constructor(file: OutputFile<Repair>, stop: Step['stop']) {
    this.#file = file;
    this.#stop = stop;
  }

  copy({ header, costs }: Order): void {
    this.orders++;
    this.#file.write(header);
    for (const record of costs) {
      this.#file.write(record);
      this.costs.add(record.costs);
    }
  }

  /** Writes the header that `head` gives, and one cost record for each repair type and correction period. */
  write(name: string, head: () => Repair, charges: readonly Charge[]): void {
    const summed = new Map<string, Charge & { amounts: Costs }>();
    for (const charge of charges) {
      const key = charge.type + (charge.corrects ?? '');
      summed.set(key, { ...charge, amounts: (summed.get(key)?.amounts ?? new Costs()).add(charge.amounts) });
    }
    if (summed.size > MOST_COST_RECORDS) {
      const excess = `${summed.size} cost records, and the most is ${MOST_COST_RECORDS}`;
      this.#stop(`Order ${name} would have ${excess}. Put the rest of its work on another order.`, 12);
    }
    const field = catchOverflow(() => {
      const header = head();
      this.copy({ header, costs: inKeyOrder(summed).map(([, charge]) => this.#costRecord(header, charge)) });
    });
    if (field) this.#stop(`Order ${name} overflows ${field}. Put the rest of its work on another order.`, 12);
  }

  #costRecord(header: Repair, { type, corrects, amounts }: Charge & { amounts: Costs }): Repair {
    const { equipmentNumber, orderNumber } = header;
    const record = this.#file.blank({ equipmentNumber, orderNumber, recordType: '2', repairType: type });
    setText(record, 'visit', textOf(header, 'visit'));
    if (corrects) record.visit.completed = corrects.slice(5, 7) + CORRECTION_DAY + corrects.slice(2, 4);
    for (const name of AMOUNTS) record.costs[name] = amounts[name];
    record.costs.workClass = header.header.workClass;
    return record;
  }
}
