/** EMRP11 prints each shop's month beside its last month and its years to date. */
import { type Decimal, defineProgram, input, output, report, zeroFilled } from 'jobstream';
import { loadShops, periodEnd } from './control-cards.js';
import { ratio } from './costs.js';
import { asOrder, FAULT_CODES, TURNAROUND } from './orders.js';
import { PERIOD_COLUMNS, periodEnding, type ReportLine } from './period-columns.js';
import { type Block, ShopHistory } from './shop-history.js';

// The last two lines are worked out as they print, and are stored as zeros.
const LINES = [
  'employees',
  'hours',
  'labor',
  'parts',
  'commercial',
  'total',
  'orders',
  'preventive',
  'roadCalls',
  'emergency',
  'scheduled',
  'unscheduled',
  'oneDay',
  'twoDays',
  'hoursPerOrder',
  'costPerOrder',
] as const;
type Name = (typeof LINES)[number];

const PREVENTIVE_TYPES = ['01', '02', '03'];
const WORK_CLASSES: Readonly<Record<string, Name>> = { X: 'scheduled', Z: 'emergency' };

export default defineProgram('EMRP11', {
  title: 'Shop performance',
  files: {
    CONTROL: input('fleet/repair-control'),
    REPAIRS: input('fleet/repair'),
    SHOPS: input('fleet/shops'),
    OLD: input('fleet/shop-history'),
    NEW: output('fleet/shop-history'),
    EMRR11: report('Shop performance'),
  },
  params: { AUTO: 'flag' },
  codes: FAULT_CODES,
  run(step) {
    const { REPAIRS, SHOPS, OLD, NEW, EMRR11 } = step.files;
    const end = periodEnd(step, 'EMRP11');
    const shops = loadShops(SHOPS, step.stop);
    const history = new ShopHistory(LINES, { step, report: EMRR11, periodEnd: end, old: OLD, output: NEW });

    for (const records of REPAIRS.groupBy('visit.facility', 'orderNumber', 'equipmentNumber')) {
      const order = asOrder(records, step.stop);
      const shop = history.block(order.header.visit.facility);
      const ordinary = history.post(shop, order.costs);
      if (ordinary.length === 0) continue;
      const { workClass, roadCall, turnaround } = order.header.header;
      shop.add('orders', 1);
      shop.add(WORK_CLASSES[workClass] ?? 'unscheduled', 1);
      if (ordinary.some(({ repairType }) => PREVENTIVE_TYPES.includes(repairType))) shop.add('preventive', 1);
      if (roadCall === 'Y') shop.add('roadCalls', 1);
      if (turnaround === TURNAROUND.oneDay) shop.add('oneDay', 1);
      if (turnaround === TURNAROUND.twoDays) shop.add('twoDays', 1);
    }

    const table = EMRR11.table({ columns: PERIOD_COLUMNS });
    for (const shop of history.blocks) {
      const number = zeroFilled(shop.shop, 4);
      if (!shops.has(shop.shop)) step.log(`Shop ${number} is not in the shop file, so it shows no employees.`, 4);
      shop.add('employees', shops.get(shop.shop) ?? 0);
      EMRR11.newPage(periodEnding(end), `SHOP ${number}`);
      for (const line of pageOf(shop)) table.add(line);
    }
    history.finish(REPAIRS.count);
  },
});

function pageOf({ figures }: Block<Name>): ReportLine[] {
  const orders = figures('orders');
  const perOrder = (name: Name, times = 1): (Decimal | undefined)[] =>
    figures(name).map((figure, period) => ratio(figure.times(times), orders[period]));
  return [
    { label: 'EMPLOYEES', figures: figures('employees').slice(0, 2) },
    { label: 'LABOR HOURS', figures: figures('hours'), decimals: 1 },
    { label: '' },
    { label: 'LABOR COST', figures: figures('labor'), decimals: 2 },
    { label: 'PARTS COST', figures: figures('parts'), decimals: 2 },
    { label: 'COMMERCIAL COST', figures: figures('commercial'), decimals: 2 },
    { label: 'TOTAL COST', figures: figures('total'), decimals: 2 },
    { label: '' },
    { label: 'REPAIR ORDERS', figures: orders },
    { label: '  PREVENTIVE MAINTENANCE', figures: figures('preventive') },
    { label: '  ROAD CALLS', figures: figures('roadCalls') },
    { label: '  EMERGENCY', figures: figures('emergency') },
    { label: '  SCHEDULED', figures: figures('scheduled') },
    { label: '  UNSCHEDULED', figures: figures('unscheduled') },
    { label: '' },
    { label: 'COMPLETED WITHIN 24 HOURS', figures: figures('oneDay') },
    { label: '  PERCENT OF ORDERS', figures: perOrder('oneDay', 100), decimals: 1 },
    { label: 'COMPLETED IN 24 TO 48 HOURS', figures: figures('twoDays') },
    { label: '  PERCENT OF ORDERS', figures: perOrder('twoDays', 100), decimals: 1 },
    { label: '' },
    { label: 'HOURS PER ORDER', figures: perOrder('hours'), decimals: 2 },
    { label: 'COST PER ORDER', figures: perOrder('total'), decimals: 2 },
  ];
}
