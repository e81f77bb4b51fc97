/** Straight-line depreciation, by the month. */
import { addTo, Decimal, defineProgram, money, output, report, Sums, ZERO } from 'jobstream';
import { credit, debit } from '../../receivables/face.js';
import { accountFor, placeOf } from '../accounts.js';
import { byWarehouse } from '../equipment-list.js';
import { BY_EQUIPMENT, CODES, type Equipment, keyOf } from '../records.js';
import { journalOf } from '../register.js';
import { bookValue, monthlyShare } from '../stock.js';
import { readTables } from '../tables.js';
import { DEPRECIATION, isInFleet, openPeriodRegister, PERIOD_FILES } from './period-register.js';

function monthsDepreciation(unit: Equipment): Decimal {
  const { salvage, life } = unit.card;
  return life === 0 ? ZERO : Decimal.min(monthlyShare(unit), bookValue(unit).minus(salvage));
}

export default defineProgram('ERR840', {
  title: 'Depreciation register',
  files: {
    ...PERIOD_FILES,
    NEWTRAN: output('rental/transaction'),
    NEWGL: output('receivables/ledger'),
    DEPRECTN: report('Depreciation register'),
  },
  fallbacks: { files: { ARTABLES: 'AR.TABLES' } },
  totals: ['register'],
  codes: CODES,
  run(step) {
    const { EQUIP, NEWCTL, NEWEQUIP, NEWTRAN, DEPRECTN } = step.files;
    const tables = readTables(step);
    const register = openPeriodRegister(step, DEPRECIATION, tables.options);
    const list = DEPRECTN.table(
      byWarehouse<{ unit: Equipment; amount: Decimal }>([
        money('COST', 'unit.card.cost', 8),
        money('SALVAGE', 'unit.card.salvage', 6),
        { heading: 'MONTHS', value: 'unit.card.life', picture: 'ZZ9' },
        money('THIS PERIOD', 'amount'),
        money('TO DATE', 'unit.depreciated', 8),
        money('BOOK VALUE', ({ unit }) => bookValue(unit), 8),
      ]),
    );
    const warehouses = new Sums();
    for (const unit of EQUIP.inOrder(...BY_EQUIPMENT)) {
      const amount = monthsDepreciation(unit);
      if (isInFleet(unit, register) && amount.gt(0)) {
        addTo(unit, 'depreciated', amount);
        NEWTRAN.write(
          NEWTRAN.create({ ...keyOf(unit.card), type: 'P', date: register.date, units: unit.card.units, amount }),
        );
        warehouses.add(unit.card.whse, amount);
        list.add({ unit, amount });
      }
      NEWEQUIP.write(unit);
    }
    const journal = journalOf(step, tables, 'P', register);
    for (const [whse, amount] of warehouses) {
      const place = placeOf(tables, { whse });
      journal('', `WHSE ${whse}`, [
        debit(accountFor(tables, 'DEPR-DR', place), amount),
        credit(accountFor(tables, 'DEPR-CR', place), amount),
      ]);
    }
    NEWCTL.write(register.control);
    if (warehouses.size === 0) step.log('No equipment is left to depreciate.', 4);
  },
});
