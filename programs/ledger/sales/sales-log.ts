/** LEDGER.SALES: every line of every invoice and credit note, loaded or posted, with its branch, rep and reason. */
import { addTo, type KeyedFile, type Layouts, type Step } from 'jobstream';
import type { Customer } from '../debtors.js';
import { DOCUMENT, type StockLine, salesSign } from '../documents.js';
import { dayOf } from '../periods.js';

export type Sale = Layouts['ledger/sale'];

interface Sources {
  readonly files: {
    readonly SALES: Iterable<Sale>;
    readonly DSTR: Iterable<StockLine>;
    readonly DSCM: KeyedFile<Customer>;
  };
  readonly newRecord: Step['newRecord'];
}

/** Gives a function that makes a sale of a posted line, with the rep that its customer has now. */
export function saleMaker({ files: { DSCM }, newRecord }: Sources): (line: StockLine) => Sale {
  let last = { number: '', branch: '', salesRep: '' };
  return (line) => {
    const number = line.cust;
    if (number !== last.number) {
      const customer = DSCM.get(number);
      last = { number, branch: customer?.branch ?? '', salesRep: customer?.salesRep ?? '' };
    }
    const { controlNumber, period, documentNumber, billingNumber, itemCode, quantity, net, tax, cost } = line;
    return Object.assign(newRecord('ledger/sale'), {
      ...{ controlNumber, period, documentNumber, billingNumber, itemCode, quantity, net, tax, cost },
      documentType: line.type,
      lineNumber: line.line,
      documentDate: dayOf(line.date),
      customerNumber: number,
      branch: line.wh.slice(0, 2) || last.branch,
      salesRep: last.salesRep,
    });
  };
}

/**
 * The sales of the nights before `next`. Those that the log lacks come from the stock history, as on a site that has
 * been upgraded, or restored from a backup without a log.
 */
export function* salesBefore(next: number, sources: Sources): Generator<Sale> {
  let logged = 0;
  for (const sale of sources.files.SALES) {
    const { controlNumber } = sale;
    if (controlNumber >= next) break;
    logged = controlNumber;
    yield sale;
  }
  if (logged === next - 1) return;
  const saleOf = saleMaker(sources);
  for (const line of sources.files.DSTR)
    if (line.controlNumber > logged && line.controlNumber < next && line.saleOrReturn) yield saleOf(line);
}

/** Adds a line to its month's record in the sales history. */
export function addSale(
  history: Layouts['ledger/sahm'],
  sale: Pick<Sale, 'documentType' | 'quantity' | 'net' | 'cost'>,
): void {
  const isSale = sale.documentType === DOCUMENT.invoice;
  addTo(history, isSale ? 'soldQuantity' : 'returnedQuantity', sale.quantity);
  addTo(history, isSale ? 'soldValue' : 'returnedValue', sale.net);
  addTo(history, 'netcost', sale.cost.times(salesSign(sale.documentType)));
}
