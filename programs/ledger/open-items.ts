/** One debtor's entries, in groups: a document at sequence 0, then whatever is allocated to it. */
import { addTo, type CalendarDate, type Decimal, groupsOf, type OutputFile } from 'jobstream';
import { type DebtorsEntry, DOCUMENT } from './documents.js';

export const ENTRY_KEY = ['billingNumber', 'groupDate', 'groupType', 'groupDocument', 'sequence'] as const;

export interface Posting {
  readonly type: string;
  readonly doc: string;
  readonly date: CalendarDate;
  readonly amount: Decimal;
  /** The invoice that it is allocated to, or blank. */
  readonly invoice: string;
  readonly fields: Partial<DebtorsEntry>;
}

type Group = [head: DebtorsEntry, ...allocated: DebtorsEntry[]];

const groupKey = (date: string, type: string, doc: string): string => `${date}${type}${doc}`;

/** From entries in key order. */
export const entryGroups = (entries: readonly DebtorsEntry[]): Map<string, Group> =>
  groupsOf(entries, (entry) => groupKey(entry.groupDate, entry.groupType, entry.groupDocument));

export class OpenItems {
  readonly #file: OutputFile<DebtorsEntry>;
  readonly #groups: Map<string, Group>;
  readonly #invoices = new Map<string, Group>();

  constructor(entries: readonly DebtorsEntry[], file: OutputFile<DebtorsEntry>) {
    this.#file = file;
    this.#groups = entryGroups(entries);
    for (const group of this.#groups.values()) this.#noteInvoice(group);
  }

  get entries(): DebtorsEntry[] {
    return [...this.#groups.values()].flat();
  }

  /** Gives false, and posts nothing, if the debtor does not have the invoice that is named. */
  post({ type, doc, date, amount, invoice, fields }: Posting): boolean {
    const ownKey = groupKey(date, type, doc);
    const group = invoice ? this.#invoices.get(invoice) : this.#groups.get(ownKey);
    if (invoice && !group) return false;
    const { groupDate, groupType, groupDocument } = group?.[0] ?? {
      groupDate: date,
      groupType: type,
      groupDocument: doc,
    };
    const sequence = (group?.at(-1)?.sequence ?? -1) + 1;
    const own = {
      documentDate: date,
      documentType: type,
      documentNumber: doc,
      dueDate: date,
      tradeAmount: amount,
      amount,
    };
    const entry = this.#file.create({ groupDate, groupType, groupDocument, sequence, ...own, ...fields });
    if (group) group.push(entry);
    else {
      const opened: Group = [entry];
      this.#groups.set(ownKey, opened);
      this.#noteInvoice(opened);
    }
    const head = group?.[0] ?? entry;
    addTo(head, 'outstanding', amount);
    addTo(head, 'tradeOutstanding', amount);
    return true;
  }

  #noteInvoice(group: Group): void {
    const [{ groupType, groupDocument }] = group;
    if (groupType === DOCUMENT.invoice && !this.#invoices.has(groupDocument)) this.#invoices.set(groupDocument, group);
  }
}
