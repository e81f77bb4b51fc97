/** All that a pass holds about one employee: the master, orders, documents in suspense, history and this period's log. */
import type { Layouts } from 'jobstream';
import type { Action, Master, Order } from '../employee.js';
import type { TaxTotal } from '../tax-totals.js';
import type { Document } from './suspense.js';

export interface Past {
  /** The personnel actions of earlier periods. */
  readonly stored: readonly Action[];
  readonly taxes: readonly TaxTotal[];
  readonly personnel: readonly Layouts['payroll/cpdf-status'][];
}

export interface EmployeeFile extends Past {
  orders: Order[];
  master: Master | undefined;
  documents: Document[];
  /** In the order applied. */
  readonly log: Action[];
}

/** The records that a rollback would put back are under another SSN. */
export const hasChangedSsn = ({ log }: EmployeeFile): boolean => log.some(({ newSsn }) => newSsn !== '');
