import { counted, defineProgram, input, match, report } from 'jobstream';
import { type Customer, customerName, type ShipTo } from '../records.js';
import { codesIn, inWords, SELECTION } from '../selection.js';
import { linesAbout } from './customer-columns.js';
import { chosen, ORDERED } from './ordered.js';

export default defineProgram('ARR745', {
  title: 'Ship-to report',
  files: {
    CUST: input('receivables/customer'),
    ORDERED,
    SHIPTO: input('receivables/ship-to'),
    SHIPTOS: report('Delivery addresses'),
  },
  params: { ...SELECTION, INFO: 'text' },
  totals: ['customers'],
  run(step) {
    const { files, params, totals } = step;
    const info = codesIn('INFO', params.INFO, ['A', 'P', 'C'], step);
    const linesOf = ({ name, address1, address2, address3, phone, contact }: ShipTo): string[] => [
      name,
      ...linesAbout(info, { address: [address1, address2, address3], phone, contact }),
    ];
    const headingOf = (customer: Customer): string =>
      [customerName(customer), customer.class && `CLASS ${customer.class}`, customer.slsp && `SOLD BY ${customer.slsp}`]
        .filter(Boolean)
        .join('   ');
    step.headReports(inWords(params));
    const list = files.SHIPTOS.table<{ customer: Customer; shipTo: ShipTo }>({
      columns: [
        { heading: 'CODE', value: 'shipTo.shipto' },
        { heading: 'DELIVER TO', value: ({ shipTo }) => linesOf(shipTo), width: 30 },
        { heading: 'SOLD BY', value: 'shipTo.slsp' },
        { heading: 'TAX CODE', value: 'shipTo.taxcode' },
        { heading: 'RATE', value: 'shipTo.rate' },
        { heading: 'SENT BY', value: 'shipTo.via' },
        { heading: 'ROUTE', value: 'shipTo.route' },
        { heading: 'ZONE', value: 'shipTo.zone' },
      ],
      breaks: [{ by: 'customer.cust', heading: ({ customer }) => headingOf(customer) }],
      total: (count) => counted(count, 'ADDRESS', 'ADDRESSES'),
    });
    const groups = match({ customers: files.CUST.groupBy('cust'), shipTos: files.SHIPTO.groupBy('cust') });
    for (const { customer, shipTos } of chosen(params, files, groups)) {
      for (const shipTo of shipTos) list.add({ customer, shipTo });
      if (shipTos.length > 0) totals.customers.add();
    }
    files.SHIPTOS.totals({ CUSTOMERS: totals.customers });
  },
});
