import { clearFields, defineProgram, input, match, output, report, single, ZERO } from 'jobstream';
import { type AmountSet, clearAmounts } from '../amounts.js';
import { nextPeriod, type Period } from '../calendar.js';
import { balance, CTL, NEWCTL, type Payroll, passOn, TABLES, UNREADABLE, WARNING } from '../controls.js';
import { clearPay, type Master } from '../employee.js';
import { ORDER_FALLBACKS, TAX_FALLBACKS } from '../fallbacks.js';
import { positionIn } from '../history/position.js';
import { MASTER_AND_NORM, MasterUpdate } from '../master-update.js';
import { ORDER_FILES } from '../orders.js';
import { FUND_FIELDS } from '../profile-rules.js';
import { FUNDS, Rates } from '../rates.js';
import { dollars, EMPLOYEE } from '../reports/columns.js';
import { closingStep, passOnMasters } from './closing-step.js';
import { isPurgeable, LeaveYear } from './leave-year.js';

const ACCUMULATORS = { cur: 'THIS PERIOD', mtd: 'MONTH TO DATE', qtd: 'QUARTER TO DATE', ytd: 'YEAR TO DATE' };

function accumulatorsEnding({ monthEnd, taxQuarter }: Period): AmountSet[] {
  const ends = { cur: true, mtd: monthEnd, qtd: taxQuarter !== undefined, ytd: taxQuarter === 4 };
  return (['cur', 'mtd', 'qtd', 'ytd'] as const).filter((name) => ends[name]);
}

/** Gives whether there was a split to clear. */
function clearFundSplit({ profile }: Master, rates: Rates): boolean {
  const hasSplit = profile.tspG + profile.tspF + profile.tspC > 0;
  if (!hasSplit || profile.tspStat === 'Y' || rates.fundOf(profile.ret) !== FUNDS.csrs) return false;
  clearFields(profile, ...FUND_FIELDS);
  return true;
}

export default defineProgram('PPINIT', {
  title: 'Clear the fields that each period, month, quarter and year uses afresh',
  files: {
    CTL,
    NEWCTL,
    TABLES,
    ...MASTER_AND_NORM,
    ...ORDER_FILES,
    TAXES: input('payroll/tax-total'),
    NEWTAXES: output('payroll/tax-total'),
    PER: input('payroll/cpdf-status'),
    TADATA: input('payroll/time-card'),
    NEWTA: output('payroll/time-card'),
    PURGED: output('payroll/master'),
    R6060: report('Pay period initialization'),
    R6061: report('Annual leave projected for the new leave year', { empty: '' }),
    R6062: report('Separated employees purged', { empty: '' }),
  },
  params: { purge: 'flag' },
  fallbacks: {
    files: {
      ...ORDER_FALLBACKS,
      ...TAX_FALLBACKS,
      NORM: 'PAY.NORM(0)',
      NEWNORM: 'PAY.NORM(+1)',
      PER: 'PAY.PER(0)',
      PURGED: 'DUMMY',
    },
    params: { purge: 'no' },
  },
  codes: UNREADABLE,
  run(step) {
    const { TABLES, MASTER, ORDERS, NEWORDS, TAXES, NEWTAXES, PER, TADATA, NEWTA, PURGED, R6060, R6061, R6062 } =
      step.files;

    function work({ period }: Payroll): void {
      const rates = new Rates(TABLES, period);
      const next = nextPeriod(period);
      const leaveYear = next.leavePeriod === 1 ? new LeaveYear(next, new Rates(TABLES, next), R6060, R6061) : undefined;
      if (step.params.purge && !leaveYear)
        step.log('Nobody was purged: PURGE holds only as a leave year opens.', WARNING);
      const cleared = accumulatorsEnding(period).map((name) => ({ name, gross: ZERO, net: ZERO }));
      const purged = R6062.table<Master>({
        columns: [
          ...EMPLOYEE,
          { heading: 'SEPARATED', value: 'profile.sepDate' },
          { heading: 'STREET', value: 'details.street' },
          { heading: 'TOWN', value: 'details.town' },
        ],
      });
      const update = new MasterUpdate(step);
      const dropped = { orders: 0, taxes: 0, cards: 0 };
      let fundsCleared = 0;
      for (const { masters, orders, taxes, personnel } of match({
        masters: MASTER.groupBy('profile.ssn'),
        orders: ORDERS.groupBy('ssn'),
        taxes: TAXES.groupBy('ssn'),
        personnel: PER.sortedBy('ssn').groupBy('ssn'),
      })) {
        const master = single(masters);
        const isPurged = master && leaveYear && step.params.purge && isPurgeable(master);
        for (const order of orders) {
          if (isPurged || order.paidOff === 'Y') dropped.orders++;
          else NEWORDS.write(Object.assign(order, { taken: ZERO }));
        }
        for (const total of taxes) {
          if (period.taxQuarter) clearFields(total, 'qtdWage', 'qtdTax');
          if (isPurged || period.taxQuarter === 4) dropped.taxes++;
          else NEWTAXES.write(total);
        }
        if (!master) continue;
        update.read(master);
        if (isPurged) {
          PURGED.write(master);
          purged.add(master);
          continue;
        }
        for (const totals of cleared) {
          totals.gross = totals.gross.plus(master[totals.name].gross);
          totals.net = totals.net.plus(master[totals.name].net);
          clearAmounts(master, totals.name);
        }
        clearPay(master);
        clearFields(master.details, 'payOk');
        Object.assign(master.opening, positionIn(personnel));
        if (clearFundSplit(master, rates)) fundsCleared++;
        leaveYear?.open(master);
        update.write(master);
      }
      leaveYear?.end();

      const table = R6060.table<(typeof cleared)[number]>({
        columns: [
          { heading: 'TOTALS CLEARED', value: ({ name }) => ACCUMULATORS[name], width: 16 },
          dollars('GROSS', ({ gross }) => gross),
          dollars('NET', ({ net }) => net),
        ],
      });
      for (const totals of cleared) table.add(totals);
      R6060.totals({ 'NEW LEAVE YEAR': leaveYear ? 'YES' : 'NO', 'CSRS TSP FUND SPLITS CLEARED': fundsCleared });
      for (const _card of TADATA) dropped.cards++;
      balance(R6060, {
        MASTERS: { ...update.finish(), dropped: PURGED.count },
        ORDERS: { read: ORDERS.count, written: NEWORDS.count, dropped: dropped.orders },
        'TAX TOTALS': { read: TAXES.count, written: NEWTAXES.count, dropped: dropped.taxes },
        'TIME CARDS': { read: TADATA.count, written: NEWTA.count, dropped: dropped.cards },
      });
    }

    function skip(): void {
      passOnMasters(step.files);
      passOn(ORDERS, NEWORDS);
      passOn(TAXES, NEWTAXES);
      passOn(TADATA, NEWTA);
    }

    closingStep(step, 4, { work, skip });
  },
});
