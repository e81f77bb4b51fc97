import {
  copyOf,
  counted,
  defineProgram,
  type FieldName,
  input,
  keyed,
  match,
  moveFields,
  output,
  rejects,
  report,
  single,
} from 'jobstream';
import { rejections } from '../cards.js';
import { unpostedIn } from '../feed.js';
import { stored } from '../period.js';
import type { Card, Customer } from '../records.js';
import { differences } from './change-list.js';

const ACTIONS: Readonly<Record<string, string>> = { A: 'ADDED', C: 'REPLACED', D: 'DELETED' };

/** `ties` is what the customer has that forbids a deletion. */
function faultOf(action: string, exists: boolean, ties: string | undefined): [string, FieldName<Card>] | undefined {
  if (exists === (action === 'A'))
    return [exists ? 'CUSTOMER ALREADY EXISTS' : 'NO SUCH CUSTOMER', 'customerCard.cust'];
  return action === 'D' && ties ? [`CUSTOMER HAS ${ties}`, 'customerCard.action'] : undefined;
}

const describe = ({ name, terms, table, taxcode, rate, limit, grace, active, hold, stmt }: Customer): string =>
  [
    `${name}, TERMS ${terms}, TABLE ${table}, TAX ${taxcode} ${rate}`,
    limit > 0 && `LIMIT ${limit}`,
    grace > 0 && `GRACE ${grace}`,
    active === 'N' && 'INACTIVE',
    hold === 'Y' && 'ON HOLD',
    stmt === 'N' && 'NO STATEMENT',
  ]
    .filter(Boolean)
    .join(', ');

export default defineProgram('ARF910', {
  title: 'Maintain customers',
  files: {
    CARDS: input('receivables/card'),
    REFUSED: input('receivables/card'),
    CUST: input('receivables/customer'),
    OPEN: input('receivables/document'),
    SHIPTO: input('receivables/ship-to'),
    RECUR: input('receivables/recurring'),
    FEED: input('receivables/card'),
    SLSP: keyed('receivables/salesperson', 'slsp'),
    NEWCUST: output('receivables/customer'),
    REJECTS: rejects('receivables/card'),
    ERRORS: report('Rejected customer cards', { empty: 'NO CARD WAS REJECTED' }),
    CHANGES: report('Customer changes'),
  },
  fallbacks: { files: { SHIPTO: 'AR.SHIPTO', SLSP: 'AR.SLSP', RECUR: 'AR.RECUR', FEED: 'ER.FEED(0)' } },
  totals: ['applied', 'added', 'deleted'],
  run({ files, totals, log, today }) {
    const { CARDS, REFUSED, CUST, OPEN, NEWCUST, CHANGES } = files;
    const errors = rejections(files);
    // An address must not land on another customer whose number the rejected card took by mistake.
    const spoiled = new Set<string>();
    for (const card of REFUSED) if (card.cardType === 'C') spoiled.add(card.customerCard.cust);
    const unposted = unpostedIn(files.FEED);
    const list = CHANGES.table<{ cust: string; change: string; was?: string; now?: string }>({
      columns: [
        { heading: 'CUSTOMER', value: 'cust', width: 10 },
        { heading: 'CHANGE', value: 'change', width: 9 },
        { heading: 'NOW', value: 'now', width: 66 },
        { heading: 'WAS', value: 'was', width: 40 },
      ],
      total: (count) => counted(count, 'CHANGE'),
    });

    for (const { cards, customers, documents, shipTos, recurring } of match({
      cards: CARDS.groupBy('customerCard.cust'),
      customers: CUST.groupBy('cust'),
      documents: OPEN.groupBy('cust'),
      shipTos: files.SHIPTO.groupBy('cust'),
      recurring: files.RECUR.groupBy('cust'),
    })) {
      let customer = single(customers);
      const ties = [
        documents.length > 0 && 'DOCUMENTS',
        customer !== undefined && unposted.has(customer.cust) && 'INVOICES IN ER.FEED',
        recurring.length > 0 && 'RECURRING INVOICES',
        shipTos.length > 0 && 'DELIVERY ADDRESSES',
      ].find((tie) => tie !== false);
      for (const card of cards.filter(({ cardType }) => cardType === 'C')) {
        const { cust, action } = card.customerCard;
        const fault = faultOf(action, customer !== undefined, ties);
        if (fault) {
          errors.reject(card, ...fault);
          spoiled.add(cust);
          continue;
        }
        const was = customer && describe(customer);
        customer = action === 'D' ? undefined : (customer ?? NEWCUST.create({ cardType: 'C', opened: stored(today) }));
        if (customer) moveFields(card.customerCard, customer);
        else errors.note(card, 'THE CUSTOMER IS DELETED');
        if (action !== 'C') totals[action === 'A' ? 'added' : 'deleted'].add();
        list.add({ cust, change: ACTIONS[action] ?? action, was, now: customer && describe(customer) });
        totals.applied.add();
      }
      for (const card of cards.filter(({ cardType }) => cardType === 'A')) {
        const { cust, line, text } = card.addressCard;
        if (spoiled.has(cust)) errors.reject(card, 'ITS C CARD IS REJECTED');
        else if (!customer) errors.reject(card, 'NO SUCH CUSTOMER', 'addressCard.cust');
        else {
          list.add({ cust, change: `ADDRESS ${line}`, was: customer.address[line - 1], now: text });
          customer.address[line - 1] = text;
          totals.applied.add();
        }
      }
      for (const card of cards.filter(({ cardType }) => cardType === 'D')) {
        const { cust, slsp, shipto } = card.detailCard;
        if (spoiled.has(cust)) errors.reject(card, 'ITS C CARD IS REJECTED');
        else if (!customer) errors.reject(card, 'NO SUCH CUSTOMER', 'detailCard.cust');
        else if (slsp && !files.SLSP.has(slsp)) errors.reject(card, 'NO SUCH SALESPERSON', 'detailCard.slsp');
        else if (!['', 'SAME', ...shipTos.map((each) => each.shipto)].includes(shipto))
          errors.reject(card, 'NO SUCH DELIVERY ADDRESS', 'detailCard.shipto');
        else {
          const old = copyOf(customer);
          moveFields(card.detailCard, customer);
          list.add({ cust, change: 'DETAILS', now: differences(old, customer).join(', ') });
          totals.applied.add();
        }
      }
      if (customer) NEWCUST.write(customer);
    }
    if (totals.applied.value.isZero()) log('There is nothing to change.', 4);
    CHANGES.totals({
      'CUSTOMERS BEFORE': CUST.count,
      ADDED: totals.added,
      DELETED: totals.deleted,
      'CUSTOMERS NOW': NEWCUST.count,
    });
  },
});
