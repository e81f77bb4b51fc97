/** NDSELL applies the sales office's cards in deck order. It holds only the sales that they name, and their cases. */
import {
  CardEdit,
  CardListing,
  copyOf,
  defineProgram,
  inKeyOrder,
  input,
  isBlank,
  output,
  readDate,
  rejects,
  report,
  sum,
} from 'jobstream';
import { type Case, CODES } from '../../common.js';
import { titleOf } from '../card-rules.js';
import { CaseLog, LOG_FILES } from '../case-log.js';
import { fillNumber, rejectFirst } from '../checks.js';
import { type Lot, recordsOf, type Sale, STATE, saleOf } from './sale.js';
import { printSale } from './sale-listing.js';
import { applyCard, type Card, type Office, REVERSE } from './sale-rules.js';

export default defineProgram('NDSELL', {
  title: 'Sales of surplus property',
  files: {
    CARDS: input('property/sale-card'),
    OLDSALES: input('property/sale'),
    OLD: input('property/case'),
    ...LOG_FILES,
    NEWSALES: output('property/sale'),
    NEW: output('property/case'),
    REJECTS: rejects('property/sale-card'),
    NDSALES: report('Sales cards', { empty: 'NO CARDS WERE READ' }),
    ND003: report('Sales listing', { empty: '' }),
    ND016: report('Cases sold, and sales reversed'),
  },
  totals: ['sold'],
  codes: CODES,
  run(step) {
    const { files, today, newRecord } = step;
    const { CARDS, NEWSALES, NEW, REJECTS, NDSALES, ND016 } = files;
    const named = { sales: new Set<string>(), cases: new Set<string>(), reversed: new Set<string>() };
    for (const { trans, saleNo, caseNo } of CARDS) {
      named.sales.add(saleNo);
      named.cases.add(caseNo);
      if (trans === REVERSE) named.reversed.add(saleNo);
    }
    const sales = new Map<string, Sale>();
    for (const records of files.OLDSALES.groupBy('saleNo')) {
      const [{ saleNo }] = records;
      if (named.sales.has(saleNo)) sales.set(saleNo, saleOf(records.map((record) => copyOf(record))));
      else for (const record of records) NEWSALES.write(record);
    }
    const lots = (): Lot[] => [...sales.values()].flatMap((sale) => [...sale.lots.values()]);
    for (const lot of lots()) for (const caseNo of lot.cases.keys()) named.cases.add(caseNo);
    const cases = new Map<string, Case>();
    for (const disposal of files.OLD)
      if (named.cases.has(disposal.caseNo)) cases.set(disposal.caseNo, copyOf(disposal));

    const figures = () => {
      const closed = lots().filter(({ record }) => record.lot.lotState === STATE.closed);
      const parts = closed.flatMap((lot) => [...lot.cases.values()]);
      return {
        left: sum(cases.values(), 'qtyLeft'),
        sold: sum(parts, ({ lotted }) => lotted.qty),
        prices: sum(closed, ({ record }) => record.lot.price),
        shares: sum(parts, ({ lotted }) => lotted.proceeds),
      };
    };
    const before = figures();
    const office: Office = {
      sales,
      cases,
      today,
      log: new CaseLog(step, ND016, titleOf, named.reversed.size > 0 ? [...cases.values()] : []),
      newRecord: (values) => NEWSALES.blank(values),
      newCard: () => newRecord('property/disposal-card'),
    };
    const listing = new CardListing(NDSALES, { rejects: REJECTS });
    for (const punched of CARDS) {
      const edit = new CardEdit(punched);
      if (isWellFormed(edit)) applyCard(edit, office);
      listing.add(edit);
    }

    for (const disposal of files.OLD.inOrder('caseNo')) NEW.write(cases.get(disposal.caseNo) ?? disposal);
    for (const [, sale] of inKeyOrder(sales)) {
      for (const record of recordsOf(sale)) NEWSALES.write(record);
      printSale(files.ND003, sale);
    }
    const after = figures();
    step.totals.sold.add(after.prices.minus(before.prices));
    NDSALES.totals({ 'CARDS READ': CARDS.count, 'CARDS REJECTED': REJECTS.count });
    ND016.balance({
      'QUANTITY OF THESE CASES IN': before.left.toNumber(),
      'LESS SOLD, NET OF REVERSALS': after.sold.minus(before.sold).toNumber(),
      'QUANTITY OUT': after.left.toNumber(),
    });
    ND016.balance({
      'PRICES OF THE LOTS, NET OF REVERSALS': step.totals.sold,
      'PROCEEDS OF THEIR CASES': after.shares.minus(before.shares),
    });
  },
});

function isWellFormed(edit: CardEdit<Card>): boolean {
  const { card } = edit;
  const numbers = (['lotNo', 'qty', 'amount'] as const).filter((name) => !isBlank(card, name));
  const dates = (['transDate', 'payDate', 'removalDate'] as const).filter((name) => card[name]);
  return !rejectFirst(edit, [
    ...numbers.map((name) => [4083, name, !fillNumber(card, name)] as const),
    ...dates.map((name) => [4108, name, !readDate(card, name)] as const),
  ]);
}
