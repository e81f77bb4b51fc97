/** Proves the checked files against the old system's totals, and against each other, before anything is loaded. */
import { defineProgram, input, proveLoad, report, Sums, showNumber, sum, ZERO } from 'jobstream';
import { salesSign } from '../documents.js';
import { accountKey, accountOf, balanceSheetMajors, yearToDate } from '../general-ledger.js';
import { beginStep, CODES, RC } from '../step.js';
import { ControlTables } from '../tables/control-tables.js';

export default defineProgram('DLZPROOF', {
  title: 'Prove the load',
  files: {
    RUN: input('ledger/sysctl'),
    CONTROLS: input('control-total'),
    CTL: input('ledger/ctl'),
    GLMB: input('ledger/glmb'),
    GLTR: input('ledger/gltr'),
    DSWH: input('ledger/dswh'),
    ARTR: input('ledger/artr'),
    PAST: input('ledger/sale'),
    BANKOPEN: input('ledger/bank-item'),
    DLZPROOF: report('Proof of the load', { empty: '' }),
  },
  params: { CUSTOMERS: 'integer', ITEMS: 'integer' },
  codes: CODES,
  run(step) {
    const { files, params, log } = step;
    const { CONTROLS, GLMB, GLTR, DSWH, ARTR, PAST, BANKOPEN, DLZPROOF } = files;
    const { period } = beginStep(step);
    const tables = new ControlTables(step);
    const { company, classOf } = tables;
    const counts = yearToDate(period, GLMB, tables);
    const balanceSheet = balanceSheetMajors(GLMB);
    const accounts = new Sums();
    const majors = new Sums();
    let profit = ZERO;
    for (const line of GLTR) {
      const { major, amount } = line;
      if (line.company === company) majors.add(major, amount);
      if (!counts(major, line.period)) continue;
      accounts.add(accountKey(accountOf(line)), amount);
      if (!balanceSheet.has(major) && classOf(major) !== 'APPROP') profit = profit.minus(amount);
    }
    const ledgers = { DEBTORS: sum(ARTR, 'amount'), STOCK: sum(DSWH, 'valueOnHand'), CLEARING: ZERO };
    const pastSales = sum(PAST, (sale) => sale.net.times(salesSign(sale.documentType)));
    const bankItems = sum(BANKOPEN, 'amount');
    const figures = {
      CUSTOMERS: params.CUSTOMERS,
      ITEMS: params.ITEMS,
      DEBTORS: ledgers.DEBTORS,
      'STOCK VALUE': ledgers.STOCK,
      'TRIAL BALANCE': sum(accounts.values(), (balance) => (balance.gt(0) ? balance : 0)),
      'NET PROFIT': profit,
      ...(PAST.count > 0 && { 'PAST SALES': pastSales }),
      ...(BANKOPEN.count > 0 && { 'OPEN BANK ITEMS': bankItems }),
    };
    const [isProved] = CONTROLS;
    // An unproved load goes in as it is, and DSO103 then shows any difference.
    const disagreements = Object.entries(isProved ? ledgers : {}).flatMap(([role, total]) => {
      const [major] = tables.table('ACCOUNT').get(role) ?? [];
      const account = major === undefined ? ZERO : majors.of(major);
      return account.eq(total)
        ? []
        : `${role} should make account ${major} ${showNumber(total)}, but it is loaded at ${showNumber(account)}.`;
    });
    proveLoad(DLZPROOF, CONTROLS, figures, { optional: true });
    for (const message of disagreements) {
      DLZPROOF.print('', `*** NOTHING IS LOADED: ${message.toUpperCase()}`);
      log(message, RC.error);
    }
  },
});
