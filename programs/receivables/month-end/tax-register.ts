import { counted, defineProgram, input, keyed, money, report, showField, sum } from 'jobstream';
import { readControl } from '../period.js';
import { customerNameIn, type TaxRecord } from '../records.js';
import { taxIn } from '../sales-tax.js';

const RATES: Readonly<Record<string, string>> = { H: 'HIGH RATE', L: 'LOW RATE', X: 'EXEMPT' };

export default defineProgram('ARR820', {
  title: 'Sales tax register',
  files: {
    CTL: input('receivables/control'),
    CUST: keyed('receivables/customer', 'cust'),
    TAX: input('receivables/tax'),
    KEPT: input('receivables/tax'),
    SALESTAX: report('Sales tax register'),
  },
  params: { SCOPE: 'text' },
  totals: ['tax'],
  run(step) {
    const { CTL, CUST, TAX, KEPT, SALESTAX } = step.files;
    const { SCOPE } = step.params;
    step.headReports(`PERIOD ${readControl(CTL, step).period.name}`);
    const byCustomer = {
      by: 'cust' as const,
      total: ({ cust }: TaxRecord, count: number) => `${customerNameIn(CUST, cust)} (${count})`,
    };
    const invoiceOf = (sale: TaxRecord): string =>
      `${sale.cust.padEnd(10)} ${sale.doc.padEnd(6)} ${showField(sale, 'date')}${sale.override ? ' *' : ''}`;
    const list = SALESTAX.table<TaxRecord>({
      columns: [
        { heading: SCOPE === 'D' ? 'CUSTOMER, INVOICE AND DATE' : 'TAX CODE AND RATE', value: invoiceOf, width: 44 },
        money('NET SALES', 'net', 9),
        money('TAXABLE', 'taxable', 9),
        money<TaxRecord>('TOTAL TAX', taxIn),
        money('STATE', 'state'),
        money('COUNTY', 'county'),
        money('LOCAL', 'local'),
      ],
      breaks: [
        { by: 'code', total: ({ code }) => `TOTAL ${code}` },
        { by: 'rate', total: ({ code, rate }, count) => `${code} ${RATES[rate]}, ${counted(count, 'INVOICE')}` },
        ...(SCOPE === 'T' ? [] : [byCustomer]),
      ],
      total: (count) => `ALL ${counted(count, 'INVOICE')}`,
      detail: SCOPE === 'D',
    });
    for (const sale of TAX.inOrder('code', 'rate', 'cust')) {
      list.add(sale);
      step.totals.tax.add(taxIn(sale));
    }
    const waiting = sum(KEPT, taxIn);
    if (KEPT.count > 0) SALESTAX.totals({ 'INVOICES LEFT FOR A LATER REGISTER': KEPT.count, 'THEIR TAX': waiting });
    if (SCOPE === 'D' && TAX.count > 0) {
      list.end();
      SALESTAX.print('* THE TAX WAS KEYED IN PLACE OF WHAT THE RATE GIVES');
    }
  },
});
