/** DSR915's first half: puts each sale and budget of the year in the section and line of the report that it counts in. */
import { defineProgram, input, keyed, output } from 'jobstream';
import { DOCUMENT, salesSign } from '../documents.js';
import { beginStep, CODES, RC } from '../step.js';
import type { Item } from '../stock.js';
import { ControlTables } from '../tables/control-tables.js';
import { layoutNumbered, SPAN } from './sales-layouts.js';

/** The levels under the class, each with the table of its descriptions. */
const LEVELS = [
  ['DIVISION', 'division', 'IM-IL2'],
  ['GROUP', 'itemGroup', 'IM-IL3'],
  ['CATEGORY', 'category', 'IM-IL4'],
  ['SUBCATEGORY', 'subCategory', 'IM-IL5'],
] as const;

function lineOf(item: Item, level: string, tables: ControlTables): { detail: string; name: string } {
  if (level === 'ITEM') return { detail: item.itemCode, name: item.description };
  const levels = LEVELS.slice(0, LEVELS.findIndex(([name]) => name === level) + 1);
  const [, lowest, table = ''] = levels.at(-1) ?? [];
  return {
    detail: levels.map(([, field]) => item[field]).join('/'),
    name: lowest ? tables.description(table, item[lowest]) : '',
  };
}

export default defineProgram('DSR915S', {
  title: 'Place the sales and budgets',
  files: {
    RUN: input('ledger/sysctl'),
    CTL: input('ledger/ctl'),
    LINES: input('ledger/sale'),
    BUDGETS: input('ledger/budget'),
    DSIM: keyed('ledger/dsim', 'itemCode'),
    FIGURES: output('ledger/sales-figure'),
  },
  params: { LAYOUT: 'text', PERIOD: 'integer', BRANCH: 'text', LEVEL: 'text' },
  codes: CODES,
  run(step) {
    const { files, params, log, stop } = step;
    const { LINES, BUDGETS, DSIM, FIGURES } = files;
    const { PERIOD, BRANCH, LEVEL } = params;
    const { control } = beginStep(step);
    const tables = new ControlTables(step);
    const { by, isGross, hasBudget } = layoutNumbered(params.LAYOUT, stop);
    const spanOf = (period: number): number => (period === PERIOD ? SPAN.month : SPAN.year);
    const isChosen = ({ branch }: { branch: string }): boolean => BRANCH === '' || branch === BRANCH;

    for (const sale of LINES) {
      if (!isChosen(sale) || (isGross && sale.documentType !== DOCUMENT.invoice)) continue;
      const item = DSIM.get(sale.itemCode);
      const sign = salesSign(sale.documentType);
      const isToday = control > 0 && sale.controlNumber === control && sale.period === PERIOD;
      const figure = FIGURES.create({
        ...(item && { itemClass: item.itemClass, ...lineOf(item, LEVEL, tables) }),
        section: sale[by],
        kind: 'S',
        span: isToday ? SPAN.day : spanOf(sale.period),
        quantity: sale.quantity * sign,
        amount: sale.net.times(sign),
        cost: sale.cost.times(sign),
      });
      FIGURES.write(figure);
    }
    const first = tables.fiscalYear.firstPeriodOf(PERIOD);
    for (const budget of hasBudget ? BUDGETS : []) {
      const { period, itemClass, amount } = budget;
      if (period >= first && period <= PERIOD && isChosen(budget))
        FIGURES.write(FIGURES.create({ section: budget[by], itemClass, kind: 'B', span: spanOf(period), amount }));
    }
    if (BRANCH && FIGURES.count === 0) log(`Branch ${BRANCH} has no sales and no budget in this year.`, RC.warning);
  },
});
