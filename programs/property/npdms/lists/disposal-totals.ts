/** The totals of a period's dispositions. One that has been reversed is in none of them. */
import { type Decimal, inKeyOrder, money, type Report, textOf, ZERO } from 'jobstream';
import { supplyGroupOf } from '../../common.js';
import { QUANTITY } from '../case-list.js';
import type { Change } from '../case-log.js';
import { DISPOSITIONS } from '../dispositions.js';

interface Summary {
  readonly title: string;
  readonly selects?: (change: Change) => boolean;
  /** What the kinds of disposition are totalled within, as it prints. */
  readonly within?: (change: Change) => string;
}

export const proceedsOf = ({ card }: Change): Decimal => (DISPOSITIONS[card.trans]?.earns ? card.details.amount : ZERO);

export const SUMMARIES = {
  '010': { title: 'Annual report of utilization and disposal' },
  '017': {
    title: 'Annual report of exchange and sale',
    selects: ({ disposal, card }) => disposal.exch === 'Y' && DISPOSITIONS[card.trans]?.earns === true,
    within: ({ disposal }) => `SUPPLY GROUP ${supplyGroupOf(disposal)}`,
  },
  230: {
    title: 'Final dispositions by supply class',
    within: ({ disposal }) => `SUPPLY CLASS ${textOf(disposal, 'fsc')}`,
  },
} as const satisfies Record<string, Summary>;

interface Line {
  readonly group: string;
  readonly trans: string;
  count: number;
  qty: number;
  cost: Decimal;
  proceeds: Decimal;
}

export class DisposalTotals {
  readonly #summary: Summary;
  readonly #lines = new Map<string, Line>();

  constructor(summary: Summary) {
    this.#summary = summary;
  }

  add(change: Change): void {
    const { selects, within } = this.#summary;
    if (selects && !selects(change)) return;
    const { trans, qty } = change.card;
    const group = within?.(change) ?? '';
    const line = this.#lines.get(group + trans) ?? { group, trans, count: 0, qty: 0, cost: ZERO, proceeds: ZERO };
    line.count++;
    line.qty += qty;
    line.cost = line.cost.plus(change.disposal.unitCost.times(qty));
    line.proceeds = line.proceeds.plus(proceedsOf(change));
    this.#lines.set(group + trans, line);
  }

  /** Gives the number of lines. */
  print(report: Report): number {
    const table = report.table<Line>({
      columns: [
        { heading: 'DISPOSITION', value: ({ trans }) => `${trans} ${DISPOSITIONS[trans]?.title}`, width: 30 },
        { heading: 'NUMBER', value: 'count', picture: QUANTITY, total: true },
        { heading: 'QUANTITY', value: 'qty', picture: `ZZ${QUANTITY}`, total: true },
        money('COST', 'cost', 15),
        money('PROCEEDS', 'proceeds', 12),
      ],
      breaks: this.#summary.within && [
        { by: 'group', heading: ({ group }) => group, total: ({ group }) => `${group}:` },
      ],
      total: () => 'TOTAL:',
    });
    for (const [, line] of inKeyOrder(this.#lines)) table.add(line);
    table.end();
    return this.#lines.size;
  }
}
