/** The rules over several fields of a customer or an item, which a load and the upkeep cards both apply. */
import { type FieldName, showNumber, sum } from 'jobstream';
import type { Customer } from '../debtors.js';
import type { Item } from '../stock.js';
import type { Tables } from '../tables/entries.js';
import { BAD_CODE, codeWanted, type Fault } from './field-check.js';

const TAX_SHARES = ['taxShare1', 'taxShare2', 'taxShare3', 'taxShare4', 'taxShare5'] as const;

/** The code is the fields' values, one after another. */
export function codeFaults<R extends object>(
  record: R,
  fields: readonly FieldName<R>[],
  table: string,
  tables: Tables,
): Fault<R>[] {
  const found = fields.map((name) => Reflect.get(record, name)).join('');
  return found === '' || tables.get(table)?.has(found)
    ? []
    : [{ kind: BAD_CODE, fields, found, wanted: codeWanted(table, tables) }];
}

export function itemFaults(item: Item): Fault<Item>[] {
  const shares = sum(TAX_SHARES, (name) => item[name]);
  return shares.eq(100)
    ? []
    : [{ kind: 'TAX PROPORTIONS', fields: ['taxShare1'], found: showNumber(shares), wanted: 'A TOTAL OF 100.00' }];
}

/** A business that holds no stock has no warehouse for its customers. */
export const customerFaults = (customer: Customer, tables: Tables): Fault<Customer>[] =>
  tables.has('DSWHM00P') ? codeFaults(customer, ['branch', 'warehouseNumber'], 'DSWHM00P', tables) : [];
