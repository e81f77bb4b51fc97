/** What the aged trial balance and the open receivables report both select. */
import { input, type Step } from 'jobstream';
import { atEndOf, type OpenItems } from '../documents.js';
import { unpostedIn } from '../feed.js';
import { customerRecords, MASTERS } from '../masters.js';
import type { Control, Customer } from '../records.js';
import { isOverLimit } from '../sales/credit-check.js';
import { branchIn, SELECTION } from '../selection.js';
import { chosen, ORDERED } from './ordered.js';

export const OPEN_ITEM_FILES = {
  ...MASTERS,
  ORDERED,
  TABLES: input('receivables/table'),
  FEED: input('receivables/card'),
};
export const OPEN_ITEM_PARAMS = { ...SELECTION, NEXT: 'flag', SCOPE: 'text' } as const;

export interface ChosenItems extends OpenItems {
  readonly customer: Customer;
  /** Words for a customer who is over the credit limit, and otherwise none. */
  readonly overLimit: string;
}

/** A document goes by its own branch, which need not be its customer's. */
export function* chosenItems(
  { files, params }: Pick<Step<typeof OPEN_ITEM_FILES, typeof OPEN_ITEM_PARAMS>, 'files' | 'params'>,
  control: Control,
): Generator<ChosenItems> {
  const unposted = unpostedIn(files.FEED);
  const branch = branchIn(params);
  for (const records of chosen({ ...params, BRANCH: '' }, files, customerRecords(files))) {
    const { customer } = records;
    const { documents, transactions } = params.NEXT ? records : atEndOf(control.period, records);
    yield {
      customer,
      transactions,
      documents: branch ? documents.filter((each) => (each.branch || customer.branch) === branch) : documents,
      overLimit: isOverLimit(customer, records.documents, unposted) ? `OVER THE CREDIT LIMIT OF ${customer.limit}` : '',
    };
  }
}
