/** Parts the tax records that the register prints from those that stay. Only what prints is ever cleared. */
import { defineProgram, input, match, output } from 'jobstream';
import { atEndOf } from '../documents.js';
import { readControl, stored } from '../period.js';
import { BY_DOCUMENT, type TaxRecord } from '../records.js';
import { taxIn } from '../sales-tax.js';
import { inBranch, inRange } from '../selection.js';
import { given, readTables } from '../tables/tables.js';

export default defineProgram('ARTAXSEL', {
  title: 'Choose the tax to report',
  files: {
    CTL: input('receivables/control'),
    TABLES: input('receivables/table'),
    TAX: input('receivables/tax'),
    OPEN: input('receivables/document'),
    TRAN: input('receivables/transaction'),
    DUE: output('receivables/tax'),
    KEPT: output('receivables/tax'),
  },
  params: { FIRST: 'text', LAST: 'text', FROM: 'date', TO: 'date', BRANCH: 'text' },
  run(step) {
    const { files, params } = step;
    const { control } = readControl(files.CTL, step);
    const { general } = readTables(files.TABLES, step);
    const waitsForPayment = given(general, 'taxUnpaid', 'Y') === 'N';
    const showsUntaxed = given(general, 'taxNone', 'Y') === 'Y';
    const from = stored(params.FROM);
    const to = stored(params.TO);
    const isAsked = (sale: TaxRecord): boolean =>
      sale.period <= control.period &&
      inRange(sale.code, params) &&
      sale.date >= from &&
      sale.date <= to &&
      inBranch(sale.branch, params) &&
      (showsUntaxed || !taxIn(sale).isZero());

    for (const records of match({
      sales: files.TAX.groupBy('cust'),
      documents: files.OPEN.inOrder(...BY_DOCUMENT).groupBy('cust'),
      transactions: files.TRAN.groupBy('cust'),
    })) {
      const documents = waitsForPayment ? atEndOf(control.period, records).documents : [];
      const unpaid = new Set(documents.flatMap(({ doc, balance }) => (balance.isZero() ? [] : doc)));
      for (const sale of records.sales) (isAsked(sale) && !unpaid.has(sale.doc) ? files.DUE : files.KEPT).write(sale);
    }
  },
});
