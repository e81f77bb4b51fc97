/** Reads the chosen customers' records, in the order that a report is asked for. */
import { copyOf, type InputFile, input, type Layouts, setText, single } from 'jobstream';
import type { Customer } from '../records.js';
import { isChosen, type Selection, sortKeyFor } from '../selection.js';

/** What each master's records are called among those of one customer. */
export const GROUP_NAMES = {
  CUST: 'customers',
  OPEN: 'documents',
  TRAN: 'transactions',
  PAYS: 'history',
  SHIPTO: 'shipTos',
  LEDGER: 'cards',
} as const;

type Master = keyof typeof GROUP_NAMES;

/** The masters as the procedure ARORDER has sorted them. */
export const ORDERED = input('receivables/ordered');

type OrderedFiles = { readonly ORDERED: InputFile<Layouts['receivables/ordered']> } & {
  readonly [Name in Master]?: Iterable<object>;
};

function* reordered(files: OrderedFiles): Generator<Record<string, object[]>> {
  // A record is rebuilt on a copy of its master's first.
  const models = new Map<string, object>();
  const modelOf = (master: Master): object => {
    if (!models.has(master)) {
      const [first] = files[master] ?? [];
      if (first) models.set(master, copyOf(first));
    }
    return models.get(master) as object;
  };
  for (const rows of files.ORDERED.groupBy('sortKey', 'cust')) {
    const group = Object.fromEntries(Object.values(GROUP_NAMES).map((name) => [name, [] as object[]]));
    for (const { master, content } of rows) {
      const record = copyOf(modelOf(master as Master));
      setText(record, undefined, content);
      group[GROUP_NAMES[master as Master]]?.push(record);
    }
    yield group;
  }
}

/** The records of each chosen customer: `groups` in the masters' own order, and otherwise the same from ORDERED. */
export function* chosen<Group extends { readonly customers: readonly Customer[] }>(
  selection: Selection,
  files: OrderedFiles,
  groups: Iterable<Group>,
): Generator<Group & { customer: Customer }> {
  for (const group of sortKeyFor(selection.ORDER)
    ? (reordered(files) as Iterable<object> as Iterable<Group>)
    : groups) {
    const customer = single(group.customers);
    if (customer && isChosen(selection, customer)) yield { ...group, customer };
  }
}

export function* chosenCustomers(
  selection: Selection,
  files: OrderedFiles & { readonly CUST: Iterable<Customer> },
): Generator<Customer> {
  function* groups(): Generator<{ customers: Customer[] }> {
    for (const customer of files.CUST) yield { customers: [customer] };
  }
  for (const { customer } of chosen(selection, files, groups())) yield customer;
}
