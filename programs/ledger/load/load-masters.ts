/** Makes the checked files the masters, all in one commit, and starts the stock and bank histories afresh. */
import { defineProgram, input, match, type OutputFile, output, report, sum } from 'jobstream';
import { COUNT } from '../amounts.js';
import { matchKey } from '../bank/statement-lines.js';
import { newDebtor } from '../debtors.js';
import { INTEREST } from '../documents.js';
import { Balances } from '../general-ledger.js';
import { ENTRY_KEY, entryGroups } from '../open-items.js';
import { digitsOf } from '../periods.js';
import { addSale } from '../sales/sales-log.js';
import { beginStep, CODES, systemControl } from '../step.js';
import { openStock } from '../stock.js';

function copy<R>(from: Iterable<R>, to: OutputFile<R>, prepare?: (record: R) => void): void {
  for (const record of from) {
    prepare?.(record);
    to.write(record);
  }
}

export default defineProgram('DLZ600A', {
  title: 'Load the masters',
  files: {
    RUN: input('ledger/sysctl'),
    INCTL: input('ledger/ctl'),
    INGLMA: input('ledger/glma'),
    INGLMB: input('ledger/glmb'),
    INGLMC: input('ledger/glmc'),
    INGLMD: input('ledger/glmd'),
    INDSIM: input('ledger/dsim'),
    INDSCM: input('ledger/dscm'),
    INDSCC: input('ledger/dscc'),
    INDSWH: input('ledger/dswh'),
    INDSLOD: input('ledger/dslod'),
    INARDM: input('ledger/ardm'),
    INARTR: input('ledger/artr'),
    INGLTR: input('ledger/gltr'),
    ACCOUNTS: input('ledger/gltr'),
    PAST: input('ledger/sale'),
    BANKOPEN: input('ledger/bank-item'),
    CTL: output('ledger/ctl'),
    SYSCTL: output('ledger/sysctl'),
    GLMA: output('ledger/glma'),
    GLMB: output('ledger/glmb'),
    GLMC: output('ledger/glmc'),
    GLMD: output('ledger/glmd'),
    GLTR: output('ledger/gltr'),
    GLBAL: output('ledger/glbal'),
    DSIM: output('ledger/dsim'),
    DSCM: output('ledger/dscm'),
    DSCC: output('ledger/dscc'),
    DSWH: output('ledger/dswh'),
    DSLOD: output('ledger/dslod'),
    ARDM: output('ledger/ardm'),
    ARTR: output('ledger/artr'),
    DSTR: output('ledger/dstr'),
    SAHM: output('ledger/sahm'),
    SALES: output('ledger/sale'),
    GLBNI: output('ledger/glbni'),
    BKREC: output('ledger/bkrec'),
    NIGHT: output('ledger/sysctl'),
    DLZ600A: report('Masters loaded'),
  },
  fallbacks: { files: { PAST: 'DUMMY', BANKOPEN: 'DUMMY', SALES: 'DUMMY' } },
  codes: CODES,
  run(step) {
    const { files, stop } = step;
    const { CTL, SYSCTL, GLMA, GLMB, GLMC, GLMD, GLTR, GLBAL, DSIM, DSCM, DSCC, DSWH, DSLOD, ARDM, ARTR } = files;
    beginStep(step);
    const system = systemControl(files.RUN, stop);
    copy(files.INCTL, CTL);
    copy(files.INGLMA, GLMA);
    copy(files.INGLMB, GLMB);
    copy(files.INGLMC, GLMC);
    copy(files.INGLMD, GLMD);
    copy(files.INGLTR, GLTR);
    copy(files.INDSIM, DSIM);
    copy(files.INDSCC, DSCC);
    copy(files.INDSLOD, DSLOD);
    copy(files.INDSWH, DSWH, (stock) => openStock(stock, 'month'));

    for (const { customers, debtors, entries } of match({
      customers: files.INDSCM.groupBy('customerNumber'),
      debtors: files.INARDM.groupBy('billingNumber'),
      entries: files.INARTR.inOrder(...ENTRY_KEY).groupBy('billingNumber'),
    })) {
      for (const group of entryGroups(entries).values()) {
        group[0].outstanding = sum(group, 'amount');
        group[0].tradeOutstanding = group[0].outstanding;
      }
      for (const { documentNumber } of entries) {
        if (INTEREST.number.test(documentNumber))
          system.nextInterestNumber = Math.max(system.nextInterestNumber, Number(documentNumber.slice(1)) + 1);
      }
      if (debtors.length === 0 && entries[0]) {
        const owed = sum(entries, 'amount');
        ARDM.write(
          Object.assign(newDebtor(ARDM, entries[0].billingNumber, customers[0]?.name), {
            balance: owed,
            balanceYesterday: owed,
          }),
        );
      }
      copy(customers, DSCM);
      copy(debtors, ARDM);
      copy(entries, ARTR);
    }

    const balances = new Balances(GLBAL);
    for (const line of files.ACCOUNTS.inOrder('company', 'centre', 'major', 'minor', 'period')) balances.post(line);
    copy(balances.records, GLBAL);
    SYSCTL.write(system);

    const { SALES, SAHM, BKREC } = files;
    for (const sales of files.PAST.groupBy('period', 'customerNumber', 'itemCode')) {
      const [{ period, customerNumber, itemCode }] = sales;
      const history = SAHM.create({ period, customerNumber, itemCode });
      copy(sales, SALES, (sale) => addSale(history, sale));
      SAHM.write(history);
    }
    for (const { bank, side, date, bankKey, amount, particulars } of files.BANKOPEN)
      BKREC.write(
        BKREC.create({ bank, side, date: digitsOf(date), key: matchKey(bankKey), amount, text: particulars }),
      );

    const counts = files.DLZ600A.table<[string, { count: number }]>({
      columns: [
        { heading: 'MASTER', value: ([name]) => `LEDGER.${name}`, width: 14 },
        { heading: 'RECORDS', value: ([, { count }]) => count, picture: COUNT, total: true },
      ],
      total: () => 'TOTAL',
    });
    const masters = { CTL, SYSCTL, GLMA, GLMB, GLMC, GLMD, GLTR, GLBAL, DSIM, DSCM, DSCC, DSWH, DSLOD, ARDM, ARTR };
    for (const master of Object.entries({ ...masters, SALES, SAHM, BKREC })) counts.add(master);
    const debits = sum(balances.records, 'dr');
    const credits = sum(balances.records, 'cr');
    files.DLZ600A.totals({
      'DEBTORS BUILT FROM THEIR ENTRIES': ARDM.count - files.INARDM.count,
      'GENERAL LEDGER DEBITS': debits,
      'GENERAL LEDGER CREDITS': credits,
    });
    step.prove({ "the ledger's debits": debits, 'its credits': credits });
  },
});
