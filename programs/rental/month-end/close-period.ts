/** Counts the period's days available and rented, and opens the next period. */
import {
  addDays,
  Decimal,
  dateIn,
  defineProgram,
  input,
  match,
  money,
  output,
  report,
  showNumber,
  single,
  ZERO,
} from 'jobstream';
import { advancePeriod, placeInYear, readControl } from '../../receivables/face.js';
import { byWarehouse } from '../equipment-list.js';
import { byUnit, everyItem, FLEET, NEW_FLEET } from '../masters.js';
import { BY_KEY, CODES, type Equipment, type Item, isDisposed } from '../records.js';
import { addDaysTo, bookValue, closeDays, daysIn } from '../stock.js';
import { readTables, TABLES } from '../tables.js';
import { isPosted, PERIOD_REGISTERS } from './period-register.js';

const MOST_DAYS_SINCE_CLOSE = 35;
const DAYS = { picture: 'ZZZ,ZZZ,ZZ9', total: true } as const;

function statusOf(unit: Equipment): string[] {
  if (isDisposed(unit)) return [unit.sold === 'Y' ? 'SOLD' : 'DISPOSED'];
  const counts = Object.entries({ OUT: unit.out, LOST: unit.lost, 'IN SHOP': unit.shop });
  return [
    ...(unit.status === 'C' ? ['CHECK-IN'] : []),
    ...counts.flatMap(([name, units]) => (units > 0 ? `${units} ${name}` : [])),
  ];
}

const percentRented = (rented = 0, available = 0): string =>
  available === 0 ? '' : showNumber(new Decimal(rented).times(100).div(available), 'ZZZ9.9');

/** The oldest period drops out. */
function shift<Figure>(slots: Figure[], zero: Figure): void {
  for (const [slot, figure] of [zero, ...slots].slice(0, -1).entries()) slots[slot] = figure;
}

export default defineProgram('ERU890', {
  title: 'Close the rental period',
  files: {
    CTL: input('rental/control'),
    ...TABLES,
    ...FLEET,
    HOLDINGS: input('rental/holding'),
    NEWCTL: output('rental/control'),
    ...NEW_FLEET,
    ITEMDAYS: report('Days available and rented, by item'),
    UNITDAYS: report('Equipment to date'),
  },
  totals: ['period'],
  codes: CODES,
  run(step) {
    const { files, today, log } = step;
    const { control, period } = readControl(files.CTL, step);
    const { options, receivables } = readTables(step);
    const latest = addDays(dateIn(control, 'lastClose'), MOST_DAYS_SINCE_CLOSE);
    if (today < period.last || today > latest)
      log(`${period.name} closes from ${period.last} to ${latest}. Give one of those days with --date.`, 8);
    for (const kind of PERIOD_REGISTERS)
      if (options[kind.option] === 'Y' && !isPosted(control, kind))
        log(`${kind.name} is not posted for ${period.name}. Run ${kind.job} first.`, 8);
    step.headReports(`PERIOD ${period.name}, MONTH ${placeInYear(receivables, period)} OF THE FISCAL YEAR`);
    step.totals.period.add(control.period);

    const unitList = files.UNITDAYS.table(
      byWarehouse<{ unit: Equipment }>([
        { heading: 'STATUS', value: ({ unit }) => statusOf(unit), width: 9 },
        { heading: 'DAYS\nAVAILABLE', value: 'unit.available', picture: 'Z,ZZZ,ZZ9', total: true },
        { heading: 'DAYS\nRENTED', value: 'unit.rented', picture: 'Z,ZZZ,ZZ9', total: true },
        { heading: 'PERCENT\nRENTED', value: ({ unit }) => percentRented(unit.rented, unit.available), right: true },
        money('REVENUE', 'unit.revenue', 8),
        money('MAINTENANCE\nAND REPAIR', ({ unit }) => unit.maintained.plus(unit.repaired), 6),
        money('BOOK VALUE', ({ unit }) => (isDisposed(unit) ? undefined : bookValue(unit)), 8),
      ]),
    );
    const items = files.ITEMDAYS.table<Item>({
      columns: [
        { heading: 'WAREHOUSE', value: 'card.whse' },
        { heading: 'ITEM', value: 'card.item' },
        { heading: 'DESCRIPTION', value: 'card.desc' },
        { heading: 'DAYS\nAVAILABLE', value: ({ available }) => available[0], ...DAYS },
        { heading: 'DAYS\nRENTED', value: ({ rented }) => rented[0], ...DAYS },
        {
          heading: 'PERCENT\nRENTED',
          value: ({ rented, available }) => percentRented(rented[0], available[0]),
          right: true,
        },
        money('REVENUE', ({ revenue }) => revenue[0], 9),
        money('REVENUE,\nPERIOD BEFORE', ({ revenue }) => revenue[1], 9),
      ],
      breaks: [{ by: 'card.whse', total: ({ card }) => `WAREHOUSE ${card.whse}` }],
      total: () => 'ALL WAREHOUSES',
    });
    function* equipment() {
      for (const { units, holdings } of match({
        units: byUnit(files.EQUIP),
        holdings: files.HOLDINGS.groupBy(...BY_KEY),
      })) {
        const unit = single(units);
        if (unit) yield { unit, holdings };
      }
    }
    for (const { item, units } of everyItem(step, equipment())) {
      for (const { unit, holdings } of units) {
        for (const line of holdings)
          addDaysTo('rented', item, unit, line.out * daysIn(period, period.last, dateIn(line, 'date')));
        const { owned, inShop } = closeDays(unit, period);
        addDaysTo('available', item, unit, Math.max(0, owned - (options.shopDaysOff === 'Y' ? inShop : 0)));
        unitList.add({ unit });
        files.NEWEQUIP.write(unit);
      }
      items.add(item);
      shift(item.revenue, ZERO);
      shift(item.available, 0);
      shift(item.rented, 0);
      files.NEWITEM.write(item);
    }
    advancePeriod(control, period, today);
    files.NEWCTL.write(control);
  },
});
