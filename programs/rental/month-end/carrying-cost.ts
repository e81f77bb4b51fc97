/** What it costs to own the fleet. It is a figure for comparison with revenue, and goes to no ledger. */
import { addTo, type Decimal, defineProgram, input, money, prorate, report, single } from 'jobstream';
import { byWarehouse } from '../equipment-list.js';
import { byUnit, everyItem } from '../masters.js';
import { CODES, type Equipment, numberOr } from '../records.js';
import { readTables } from '../tables.js';
import { CARRYING_COST, isInFleet, openPeriodRegister, PERIOD_FILES } from './period-register.js';

export default defineProgram('ERR830', {
  title: 'Carrying cost register',
  files: { ...PERIOD_FILES, ITEM: input('rental/item'), CARRYING: report('Carrying cost register') },
  fallbacks: { files: { ARTABLES: 'AR.TABLES' } },
  totals: ['register', 'carried'],
  codes: CODES,
  run(step) {
    const { EQUIP, NEWCTL, NEWEQUIP, CARRYING } = step.files;
    const { options, warehouses } = readTables(step);
    const register = openPeriodRegister(step, CARRYING_COST, options);
    const list = CARRYING.table(
      byWarehouse<{ unit: Equipment; percent: number; amount: Decimal }>([
        money('COST', 'unit.card.cost', 9),
        { heading: 'PERCENT\nA YEAR', value: 'percent', picture: 'Z9' },
        money('THIS PERIOD', 'amount'),
        money('TO DATE', 'unit.carried', 9),
        money('REVENUE\nTO DATE', 'unit.revenue', 9),
      ]),
    );
    function* equipment() {
      for (const units of byUnit(EQUIP)) yield { unit: single(units) as Equipment };
    }
    for (const { item, units } of everyItem(step, equipment())) {
      const percent = numberOr(item.card, 'carry', warehouses.get(item.card.whse).carry);
      for (const { unit } of units) {
        const amount = prorate(unit.card.cost, percent, 100 * 12);
        if (isInFleet(unit, register) && amount.gt(0)) {
          addTo(unit, 'carried', amount);
          step.totals.carried.add(amount);
          list.add({ unit, percent, amount });
        }
        NEWEQUIP.write(unit);
      }
    }
    NEWCTL.write(register.control);
    if (step.totals.carried.value.isZero()) step.log('No equipment has a carrying cost.', 4);
  },
});
