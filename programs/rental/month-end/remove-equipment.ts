/** Drops equipment that was disposed of long enough ago, with its transactions. */
import { addDays, dateIn, defineProgram, input, match, money, output, readDate, report, single } from 'jobstream';
import { checkInPeriod, readControl } from '../../receivables/face.js';
import { byWarehouse } from '../equipment-list.js';
import { BY_EQUIPMENT, BY_KEY, type Equipment, isDisposed, isSerial } from '../records.js';

const MOST_DAYS = 9999;

export default defineProgram('ERR820', {
  title: 'Equipment removal register',
  files: {
    CTL: input('rental/control'),
    EQUIP: input('rental/equipment'),
    TRAN: input('rental/transaction'),
    HOLDINGS: input('rental/holding'),
    NEWEQUIP: output('rental/equipment'),
    NEWTRAN: output('rental/transaction'),
    REMOVALS: report('Equipment removal register', { empty: 'NO EQUIPMENT IS DUE FOR REMOVAL' }),
  },
  params: { KEEP: 'integer', NONSERIAL: 'text' },
  totals: ['equipment', 'transactions'],
  run(step) {
    const { files, params, totals } = step;
    if (params.KEEP < 0 || params.KEEP > MOST_DAYS)
      step.stop(`KEEP is ${params.KEEP}. Give 0 to ${MOST_DAYS} days.`, 16);
    const { period } = readControl(files.CTL, step);
    const cutoff = addDays(step.today, -params.KEEP);
    checkInPeriod(period, step);
    step.headReports(`PERIOD ${period.name}   WITH NO TRANSACTION SINCE ${addDays(cutoff, -1)}`);
    // The close has yet to count the days of what was disposed of in the open period.
    const goes = (unit: Equipment): boolean =>
      isDisposed(unit) &&
      dateIn(unit, 'disposed') < period.first &&
      (readDate(unit, 'lastDate') ?? '') < cutoff &&
      (isSerial(unit.card) || params.NONSERIAL === 'Y');

    const list = files.REMOVALS.table(
      byWarehouse<{ unit: Equipment; transactions: number }>([
        { heading: 'ACQUIRED', value: 'unit.card.acquired' },
        { heading: 'DISPOSED', value: 'unit.disposed' },
        money('COST', 'unit.card.cost', 8),
        money('DEPRECIATED', 'unit.depreciated', 8),
        money('REVENUE', 'unit.revenue', 8),
        { heading: 'TRANS-\nACTIONS', value: 'transactions', picture: 'ZZZ,ZZ9', total: true },
      ]),
    );
    for (const { equipment, transactions, holdings } of match({
      equipment: files.EQUIP.groupBy(...BY_EQUIPMENT),
      transactions: files.TRAN.groupBy(...BY_KEY),
      holdings: files.HOLDINGS.groupBy(...BY_KEY),
    })) {
      const unit = single(equipment);
      // A unit that was sold stays while its line waits to be billed.
      if (unit && holdings.length === 0 && goes(unit)) {
        list.add({ unit, transactions: transactions.length });
        totals.equipment.add();
        totals.transactions.add(transactions.length);
        continue;
      }
      for (const record of equipment) files.NEWEQUIP.write(record);
      for (const transaction of transactions) files.NEWTRAN.write(transaction);
    }
    if (totals.equipment.value.isZero()) step.log('There is nothing to remove.', 4);
  },
});
