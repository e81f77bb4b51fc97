/** Adds the night's invoice and credit lines to the sales history. MDONE makes the result the master. */
import { defineProgram, input, match, output, report, single, sum, ZERO } from 'jobstream';
import { salesSign } from '../documents.js';
import { addSale } from '../sales/sales-log.js';
import { beginStep, CODES } from '../step.js';

const KEY = ['period', 'cust', 'item'] as const;

export default defineProgram('DSO096', {
  title: 'Update the sales history',
  files: {
    RUN: input('ledger/sysctl'),
    SALES: input('ledger/dstr'),
    OLD: input('ledger/sahm'),
    NEW: output('ledger/sahm'),
    MONTH: output('ledger/sahm'),
    DSO096: report('Sales history totals'),
  },
  codes: CODES,
  run(step) {
    const { SALES, OLD, NEW, MONTH, DSO096 } = step.files;
    const night = beginStep(step);
    const isReprint = [...step.files.RUN].some(({ lastFinished }) => lastFinished === night.control);
    let opening = ZERO;
    let closing = ZERO;

    for (const { history, lines } of match({ history: OLD.groupBy(...KEY), lines: SALES.groupBy(...KEY) })) {
      let record = single(history);
      if (record?.period === night.period) opening = opening.plus(record.soldValue).minus(record.returnedValue);
      for (const line of isReprint ? [] : lines) {
        record ??= NEW.create({ period: line.period, cust: line.cust, item: line.item });
        addSale(record, { documentType: line.type, quantity: line.qty, net: line.net, cost: line.cost });
      }
      if (!record) continue;
      NEW.write(record);
      if (record.period !== night.period) continue;
      closing = closing.plus(record.soldValue).minus(record.returnedValue);
      MONTH.write(record);
    }

    const added = sum(isReprint ? [] : SALES, (line) => line.net.times(salesSign(line.type)));
    DSO096.print(
      isReprint ? 'THIS IS A REPRINT, AND NOTHING IS ADDED.' : "THE NIGHT'S INVOICES AND CREDIT NOTES ARE ADDED.",
    );
    DSO096.totals({
      'LINES READ': SALES.count,
      'HISTORY RECORDS ADDED': NEW.count - OLD.count,
      "PERIOD'S NET SALES BEFORE": opening,
      'NET SALES ADDED': added,
      "PERIOD'S NET SALES NOW": closing,
    });
    step.prove({ 'opening sales and those added': opening.plus(added), 'closing sales': closing });
  },
});
