/** Moving-average costing, and what one movement does to a warehouse record and its locations. */
import { addTo, cents, Decimal, type OutputFile } from 'jobstream';
import { DOCUMENT, type StockLine, stockSign } from '../documents.js';
import { dayOf } from '../periods.js';
import {
  averageCost,
  type Location,
  MOVEMENTS,
  type MovementType,
  overflowAt,
  type Stock,
  warehouseAt,
} from '../stock.js';

export function costOf(line: StockLine, stock: Stock): Decimal {
  if (line.type === DOCUMENT.receipt) return line.net;
  const onHand = stock.quantityOnHand;
  return cents(onHand.gt(0) ? stock.valueOnHand.times(line.qty).div(onHand) : stock.unitCost.times(line.qty));
}

export function moveStock(line: StockLine, stock: Stock): void {
  const { type, qty, cost } = line;
  const date = dayOf(line.date);
  const { word } = MOVEMENTS[type as MovementType];
  addTo(stock, 'quantityOnHand', qty * stockSign(type));
  addTo(stock, 'valueOnHand', cost.times(stockSign(type)));
  for (const span of ['month', 'year', 'life'] as const) {
    addTo(stock, `${span}${word}Quantity`, qty);
    addTo(stock, `${span}${word}Value`, cost);
  }
  const average = averageCost(stock);
  if (average && !average.eq(stock.unitCost)) Object.assign(stock, { unitCost: average, costChangeDate: date });
  if (type === DOCUMENT.invoice) Object.assign(stock, { lastSaleDate: date, lastSaleQuantity: qty });
  if (type === DOCUMENT.receipt)
    Object.assign(stock, {
      lastReceiptDate: date,
      lastReceiptQuantity: qty,
      lastUnitCost: cost.div(qty).toDecimalPlaces(4),
    });
}

/** Stock enters at the overflow location. It leaves the locations in code order, and any shortfall the overflow. */
export function moveLocations(
  line: StockLine,
  locations: Location[],
  {
    overflow,
    file,
    inOrder,
  }: { overflow: string; file: OutputFile<Location>; inOrder: (all: Location[]) => Location[] },
): void {
  const date = dayOf(line.date);
  const move = (location: Location, change: Decimal): void => {
    addTo(location, 'quantityOnHand', change);
    location[change.gt(0) ? 'lastInDate' : 'lastOutDate'] = date;
  };
  let change = new Decimal(line.qty * stockSign(line.type));
  for (const location of change.lt(0) ? inOrder(locations) : []) {
    if (change.isZero() || warehouseAt(location) !== line.wh || location.quantityOnHand.lte(0)) continue;
    const taken = Decimal.min(location.quantityOnHand, change.negated());
    move(location, taken.negated());
    change = change.plus(taken);
  }
  if (!change.isZero())
    move(overflowAt(locations, { item: line.item, warehouse: line.wh, code: overflow }, file), change);
}
