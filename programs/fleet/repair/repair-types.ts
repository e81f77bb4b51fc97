/** EMRP12 prints each shop's orders, hours and costs by type of repair. */
import { defineProgram, groupsOf, input, output, report, zeroFilled } from 'jobstream';
import { periodEnd } from './control-cards.js';
import { FAULT_CODES, nameOf } from './orders.js';
import { PERIOD_COLUMNS, periodEnding, type ReportLine } from './period-columns.js';
import { type Block, ShopHistory } from './shop-history.js';

const LINES = ['orders', 'scheduled', 'hours', 'labor', 'parts', 'commercial', 'total'] as const;
const TYPES_PER_PAGE = 3;

export default defineProgram('EMRP12', {
  title: 'Shop performance analysis by type of repair',
  files: {
    CONTROL: input('fleet/repair-control'),
    REPAIRS: input('fleet/repair'),
    OLD: input('fleet/shop-history'),
    NEW: output('fleet/shop-history'),
    EMRR12: report('Shop performance analysis by type of repair'),
  },
  params: { AUTO: 'flag' },
  codes: FAULT_CODES,
  run(step) {
    const { REPAIRS, OLD, NEW, EMRR12 } = step.files;
    const end = periodEnd(step, 'EMRP12');
    const history = new ShopHistory(LINES, { step, report: EMRR12, periodEnd: end, old: OLD, output: NEW });

    for (const records of REPAIRS.groupBy('visit.facility', 'repairType', 'orderNumber', 'equipmentNumber')) {
      const [first] = records;
      if (first.isHeader) continue;
      if (!/^\d\d$/.test(first.repairType)) step.stop(`Order ${nameOf(first)} has no repair type of two digits.`, 12);
      const type = history.block(first.visit.facility, Number(first.repairType));
      const [ordinary] = history.post(type, records);
      if (ordinary) type.add('orders', 1);
      if (ordinary?.costs.workClass === 'X') type.add('scheduled', 1);
    }

    const table = EMRR12.table({ columns: PERIOD_COLUMNS });
    for (const [shop, types] of groupsOf(history.blocks, (type) => zeroFilled(type.shop, 4))) {
      for (const [index, type] of types.entries()) {
        if (index % TYPES_PER_PAGE === 0) EMRR12.newPage(periodEnding(end), `SHOP ${shop}`);
        else table.add({ label: '' });
        for (const line of linesOf(type)) table.add(line);
      }
    }
    history.finish(REPAIRS.count);
  },
});

function linesOf({ type, figures }: Block<(typeof LINES)[number]>): ReportLine[] {
  return [
    { label: `REPAIR TYPE - ${zeroFilled(type, 2)}` },
    { label: '  REPAIR ORDERS' },
    { label: '    TOTAL', figures: figures('orders') },
    { label: '    SCHEDULED', figures: figures('scheduled') },
    { label: '  LABOR HOURS', figures: figures('hours'), decimals: 1 },
    { label: '  REPAIR COSTS' },
    { label: '    LABOR', figures: figures('labor'), decimals: 2 },
    { label: '    PARTS', figures: figures('parts'), decimals: 2 },
    { label: '    COMMERCIAL', figures: figures('commercial'), decimals: 2 },
    { label: '    TOTAL', figures: figures('total'), decimals: 2 },
  ];
}
