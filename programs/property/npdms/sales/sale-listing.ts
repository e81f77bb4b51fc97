/** A sale's page: its terms, and each lot with its bids and cases. */
import { counted, inKeyOrder, money, type Report, showField } from 'jobstream';
import { QUANTITY } from '../case-list.js';
import { costOf, type Lot, METHODS, type Sale, type SaleRecord, STATE } from './sale.js';

function headingOf({ record: { lotNo, lot }, bids }: Lot): string[] {
  const upset = lot.upset.isZero() ? 'NO UPSET PRICE' : `UPSET PRICE ${showField(lot, 'upset')}`;
  const award = `AWARDED ON ${showField(lot, 'awarded')} TO ${lot.buyerNo} ${lot.buyer} FOR ${showField(lot, 'price')}`;
  const highestFirst = [...bids.values()].sort((one, other) => other.bid.amount.cmp(one.bid.amount));
  return [
    `LOT ${lotNo}: ${upset}${lot.exch ? ', EXCHANGE OR SALE' : ''}${lot.lotState === STATE.open ? ', OPEN' : ''}`,
    ...highestFirst.map(
      ({ partNo, bid }) => `  BID OF ${showField(bid, 'amount')} BY ${partNo} ${bid.bidderName}  ${bid.reason}`,
    ),
    ...(lot.lotState === STATE.open ? [] : [`  ${award}`]),
    ...(lot.lotState === STATE.closed
      ? [`  PAID ON ${showField(lot, 'paid')}, REMOVED ON ${showField(lot, 'removed')}`]
      : []),
  ];
}

export function printSale(report: Report, { record: { saleNo, terms }, lots }: Sale): void {
  report.newPage(
    `SALE ${saleNo} BY ${terms.saleKind === 'G' ? 'GSA' : 'THIS CENTER'}  ${METHODS[terms.method] ?? ''}`,
    `ON ${showField(terms, 'saleDate')}, PAYMENT BY ${showField(terms, 'payDue')}, REMOVAL BY ${showField(terms, 'removeBy')}`,
  );
  if (lots.size === 0) report.print('THE SALE HAS NO LOTS');
  const table = report.table<{ lot: Lot; part: SaleRecord }>({
    columns: [
      { heading: 'CASE', value: 'part.partNo' },
      { heading: 'NAME', value: 'part.lotted.itemName' },
      { heading: 'QUANTITY', value: 'part.lotted.qty', picture: QUANTITY, total: true },
      money('COST', ({ part }) => costOf(part), 12),
      money('PROCEEDS', 'part.lotted.proceeds', 12),
    ],
    breaks: [
      {
        by: ({ part }) => part.lotNo,
        heading: ({ lot }) => headingOf(lot),
        total: ({ part }, count) => `LOT ${part.lotNo}: ${counted(count, 'CASE')}`,
      },
    ],
    total: () => `SALE ${saleNo}: ${counted(lots.size, 'LOT')}`,
  });
  for (const [, lot] of inKeyOrder(lots)) for (const [, part] of inKeyOrder(lot.cases)) table.add({ lot, part });
  table.end();
}
