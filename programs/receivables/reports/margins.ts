/** The sales, cost and margin of customers or of salespeople. */
import {
  type Column,
  counted,
  type Decimal,
  money,
  prorate,
  type Report,
  type Step,
  Sums,
  showNumber,
} from 'jobstream';
import type { SalesFigures } from '../sales-figures.js';
import { codesIn } from '../selection.js';

export const MARGIN_PARAMS = { TIMES: 'text', FIGURES: 'text', CUTOFF: 'text', AMOUNT: 'decimal' } as const;

const TIMES = {
  M: { name: 'THIS PERIOD', sales: 'mtd', cost: 'mtdCost' },
  Y: { name: 'YEAR TO DATE', sales: 'ytd', cost: 'ytdCost' },
  P: { name: 'LAST YEAR', sales: 'prior', cost: 'priorCost' },
} as const;

interface Sold {
  readonly sales: Decimal;
  readonly cost: Decimal;
}

const FIGURES = {
  S: { name: 'SALES', of: ({ sales }: Sold) => sales },
  C: { name: 'COST', of: ({ cost }: Sold) => cost },
  G: { name: 'MARGIN', of: ({ sales, cost }: Sold) => sales.minus(cost) },
  P: {
    name: 'MARGIN PERCENT',
    of: ({ sales, cost }: Sold) => (sales.isZero() ? sales : prorate(sales.minus(cost), 100, sales)),
  },
} as const;

export interface Seller {
  readonly name: string;
  readonly figures: SalesFigures;
  /** A total prints when this changes. */
  readonly group?: string;
}

/** The cutoff goes by the first figure and the first time that are asked for, and says whom to leave out. */
export function printMargins(
  step: Pick<Step<object, typeof MARGIN_PARAMS>, 'params' | 'stop'>,
  report: Report,
  { heading, noun, plural }: { heading: string; noun: string; plural?: string },
  sellers: Iterable<Seller>,
): void {
  const { CUTOFF, AMOUNT } = step.params;
  const times = codesIn('TIMES', step.params.TIMES, ['M', 'Y', 'P'], step).map((code) => TIMES[code]);
  const figures = codesIn('FIGURES', step.params.FIGURES, ['S', 'C', 'G', 'P'], step).map((code) => FIGURES[code]);
  const [time] = times;
  const [figure] = figures;
  if (!time || !figure) step.stop('TIMES and FIGURES each need at least one letter.', 16);
  const cut = `LEAVING OUT ${figure.name} ${time.name} ${CUTOFF === 'A' ? 'ABOVE' : 'BELOW'} ${showNumber(AMOUNT)}`;
  report.newPage(heading, ...(CUTOFF === 'N' ? [] : [cut]));

  // A percentage cannot be added up, so totals are rows like the others.
  type Row = Sold & { name: string; time: string };
  let block = 0;
  const list = report.table<Row>({
    breaks: [{ by: () => block, heading: () => '' }],
    columns: [
      { heading: noun, value: 'name', width: 45 },
      { heading: 'TIME', value: 'time', width: 12 },
      ...figures.map(({ name, of }): Column<Row> => ({ ...money<Row>(name, of, 9), total: false })),
    ],
  });
  const print = (name: string, of: (field: keyof SalesFigures) => Decimal): void => {
    for (const [index, each] of times.entries())
      list.add({ name: index === 0 ? name : '', time: each.name, sales: of(each.sales), cost: of(each.cost) });
  };
  const printTotal = (name: string, sums: Sums): void => {
    block++;
    print(name, (field) => sums.of(field));
    block++;
  };

  const all = new Sums();
  let open: { group: string | undefined; sums: Sums } | undefined;
  let count = 0;
  for (const { name, figures: own, group } of sellers) {
    const side = figure.of({ sales: own[time.sales], cost: own[time.cost] }).comparedTo(AMOUNT);
    if ((CUTOFF === 'A' && side > 0) || (CUTOFF === 'B' && side < 0)) continue;
    if (open?.group && open.group !== group) printTotal(`TOTAL ${open.group}`, open.sums);
    if (!open || open.group !== group) open = { group, sums: new Sums() };
    print(name, (field) => own[field]);
    for (const field of times.flatMap(({ sales, cost }) => [sales, cost]))
      for (const sums of [all, open.sums]) sums.add(field, own[field]);
    count++;
  }
  if (open?.group) printTotal(`TOTAL ${open.group}`, open.sums);
  if (count > 0) printTotal(`ALL ${counted(count, noun, plural)}`, all);
}
