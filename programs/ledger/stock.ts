/** The fields of a warehouse record that each kind of movement adds to. */
import { type Decimal, type Layouts, type OutputFile, ZERO } from 'jobstream';
import { NO_DATE } from './periods.js';
import { RC, type Stop } from './step.js';

export type Item = Layouts['ledger/dsim'];
export type Stock = Layouts['ledger/dswh'];
export type Location = Layouts['ledger/dslod'];

/** By document type. A field's name is a span, one of these words, and Quantity or Value: monthSoldValue. */
export const MOVEMENTS = {
  F: { name: 'RECEIPTS', word: 'Received' },
  A: { name: 'SALES', word: 'Sold' },
  B: { name: 'RETURNS', word: 'Returned' },
  C: { name: 'TRANSFERS OUT', word: 'Sent' },
  D: { name: 'TRANSFERS IN', word: 'Arrived' },
  E: { name: 'ADJUSTMENTS', word: 'Adjusted' },
} as const;

export type MovementType = keyof typeof MOVEMENTS;

export const warehouseOf = (stock: Stock): string => stock.branch + stock.warehouseNumber;
export const warehouseAt = (location: Location): string => location.branch + location.warehouseNumber;
export const partsOfWarehouse = (code: string) => ({ branch: code.slice(0, 2), warehouseNumber: code.slice(2) });

/** Only stock that is on hand has one. */
export const averageCost = ({ quantityOnHand, valueOnHand }: Stock): Decimal | undefined =>
  quantityOnHand.gt(0) ? valueOnHand.div(quantityOnHand).toDecimalPlaces(4) : undefined;

/** A quantity with only the decimals that it has. */
export const quantity = (amount: Decimal): number | Decimal => (amount.isInteger() ? amount.toNumber() : amount);

/** An item's warehouse records, by warehouse. */
export function byWarehouse(records: readonly Stock[], stop: Stop): Map<string, Stock> {
  const stocks = new Map(records.map((stock) => [warehouseOf(stock), stock]));
  if (stocks.size < records.length) stop(`Item ${records[0]?.itemCode} has two records for one warehouse.`, RC.damaged);
  return stocks;
}

/** Opens the month or the year at the figures on hand, with no movements. */
export function openStock(stock: Stock, span: 'month' | 'year'): void {
  stock[`${span}OpeningQuantity`] = stock.quantityOnHand;
  stock[`${span}OpeningValue`] = stock.valueOnHand;
  for (const { word } of Object.values(MOVEMENTS)) {
    stock[`${span}${word}Quantity`] = ZERO;
    stock[`${span}${word}Value`] = ZERO;
  }
}

/** The item's overflow location in a warehouse, which is added to `locations` if it has none there yet. */
export function overflowAt(
  locations: Location[],
  place: { item: string; warehouse: string; code: string },
  file: OutputFile<Location>,
): Location {
  const { item, warehouse, code } = place;
  const found = locations.find((location) => warehouseAt(location) === warehouse && location.location === code);
  if (found) return found;
  const added = file.create({
    ...partsOfWarehouse(warehouse),
    locationType: '1',
    location: code,
    itemCode: item,
    status: 'A',
    lastInDate: NO_DATE,
    lastOutDate: NO_DATE,
  });
  locations.push(added);
  return added;
}
