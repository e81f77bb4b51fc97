/** The masters, and reading them a customer at a time. */
import { type InputFile, input, match, output, type Step, single } from 'jobstream';
import { BY_DOCUMENT, type Customer, type Document, type Transaction } from './records.js';

export const MASTERS = {
  CTL: input('receivables/control'),
  CUST: input('receivables/customer'),
  OPEN: input('receivables/document'),
  TRAN: input('receivables/transaction'),
};

export const NEW_MASTERS = {
  NEWCTL: output('receivables/control'),
  NEWCUST: output('receivables/customer'),
  NEWOPEN: output('receivables/document'),
  NEWTRAN: output('receivables/transaction'),
  NEWTAX: output('receivables/tax'),
  NEWHIST: output('receivables/history'),
};

/** All that the masters hold under one customer number. */
export interface CustomerRecords {
  readonly customers: readonly Customer[];
  readonly documents: readonly Document[];
  readonly transactions: readonly Transaction[];
}

export const customerRecords = ({
  CUST,
  OPEN,
  TRAN,
}: Omit<Step<typeof MASTERS>['files'], 'CTL'>): Iterable<CustomerRecords> =>
  match({
    customers: CUST.groupBy('cust'),
    documents: OPEN.inOrder(...BY_DOCUMENT).groupBy('cust'),
    transactions: TRAN.inOrder(...BY_DOCUMENT).groupBy('cust'),
  });

interface AccountsStep extends Pick<Step, 'stop'> {
  readonly files: { readonly CUST: InputFile<Customer>; readonly OPEN: InputFile<Document> };
}

/** Each customer in turn, with its documents. */
export function* everyAccount({
  files,
  stop,
}: AccountsStep): Generator<{ customers: Customer[]; customer: Customer; documents: Document[] }> {
  for (const { customers, documents } of match({
    customers: files.CUST.groupBy('cust'),
    documents: files.OPEN.inOrder(...BY_DOCUMENT).groupBy('cust'),
  })) {
    const customer =
      single(customers) ?? stop(`AR.OPEN has documents of ${documents[0]?.cust}, which AR.CUST lacks.`, 12);
    yield { customers, customer, documents };
  }
}
