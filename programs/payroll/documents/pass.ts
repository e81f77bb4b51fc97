/** One pass over the employees' files. It applies and rolls back documents, and counts what it adds and drops. */
import { type InputFile, input, type OutputFile, output, single } from 'jobstream';
import type { RecordCounts } from '../controls.js';
import { type Action, type Master, type Order, PERSONNEL_ACTION } from '../employee.js';
import { deletesMaster, imageOf, isNewHire } from '../history/actions.js';
import { MASTER_AND_NORM, type MasterUpdate, type UpdateFiles } from '../master-update.js';
import { ORDER_FILES, replaceOrder } from '../orders.js';
import type { EmployeeFile, Past } from './employee-file.js';
import { addCard, type Document, documentsIn, isMatured, keyOf, type Suspended, setState } from './suspense.js';

/** What a pass only reads, each in SSN order. */
export const PAST_FILES = {
  ACTIONS: input('payroll/action'),
  TAXES: input('payroll/tax-total'),
  PER: input('payroll/cpdf-status'),
};

export const PASS_FILES = {
  ...ORDER_FILES,
  ...MASTER_AND_NORM,
  SUSPENSE: input('payroll/suspense'),
  IMFH: input('payroll/action'),
  NEWSUSP: output('payroll/suspense'),
  NEWIMFH: output('payroll/action'),
};

interface PassFiles extends UpdateFiles {
  readonly SUSPENSE: InputFile<Suspended>;
  readonly IMFH: InputFile<Action>;
  readonly NEWSUSP: OutputFile<Suspended>;
  readonly NEWIMFH: OutputFile<Action>;
  readonly ORDERS: InputFile<Order>;
  readonly NEWORDS: OutputFile<Order>;
}

export class Pass {
  readonly #added = { masters: 0, actions: 0, orders: 0 };
  readonly #dropped = { masters: 0, actions: 0, cards: 0, orders: 0 };
  readonly #files: PassFiles;
  readonly #update: MasterUpdate;

  constructor(files: PassFiles, update: MasterUpdate) {
    this.#files = files;
    this.#update = update;
  }

  /** The sides of a `match`. */
  sides() {
    const { MASTER, SUSPENSE, IMFH, ORDERS } = this.#files;
    return {
      masters: MASTER.groupBy('profile.ssn'),
      cards: SUSPENSE.groupBy('card.ssn'),
      log: IMFH.groupBy('ssn'),
      orders: ORDERS.groupBy('ssn'),
    };
  }

  open(
    records: { masters: Master[]; cards: Suspended[]; log: Action[]; orders: Order[] } & Partial<Past>,
  ): EmployeeFile {
    const { cards, log, orders, stored = [], taxes = [], personnel = [] } = records;
    const master = single(records.masters);
    if (master) this.#update.read(master);
    return { master, documents: documentsIn(cards), log, orders, stored, taxes, personnel };
  }

  write({ master, documents, log, orders }: EmployeeFile): void {
    if (master) this.#update.write(master);
    for (const card of documents.flat()) this.#files.NEWSUSP.write(card);
    for (const action of log) this.#files.NEWIMFH.write(action);
    for (const order of orders) this.#files.NEWORDS.write(order);
  }

  /** Logs a document that has passed its checks, and makes its changes. Gives the master, unless it has been deleted. */
  apply(employee: EmployeeFile, action: Action): Master | undefined {
    employee.log.push(action);
    this.#added.actions++;
    if (deletesMaster(action)) return void this.#deleteMaster(employee);
    if (!employee.master) this.#added.masters++;
    employee.master ??= this.#files.NEWMAST.create();
    Object.assign(employee.master, imageOf(action, 'result'));
    this.#setOrders(employee, replaceOrder(employee.orders, action.priorOrder, action.resultOrder));
    return employee.master;
  }

  #setOrders(employee: EmployeeFile, orders: Order[]): void {
    this.#added.orders += Math.max(0, orders.length - employee.orders.length);
    this.#dropped.orders += Math.max(0, employee.orders.length - orders.length);
    employee.orders = orders;
  }

  #deleteMaster(employee: EmployeeFile): void {
    if (employee.master) this.#dropped.masters++;
    employee.master = undefined;
    this.#setOrders(employee, []);
  }

  delete(employee: EmployeeFile, doomed: readonly Document[]): void {
    employee.documents = employee.documents.filter((document) => !doomed.includes(document));
    this.#dropped.cards += doomed.flat().length;
  }

  /**
   * Takes back the employee's first personnel action of the period and all that was applied after it. Gives those
   * documents, waiting again. The normals follow at the end of the pass.
   */
  rollBack(employee: EmployeeFile): Document[] {
    const first = employee.log.findIndex((action) => action.docType === PERSONNEL_ACTION);
    const { master } = employee;
    const undone = first < 0 ? [] : employee.log.splice(first);
    if (!undone[0]) return [];
    for (const { priorOrder, resultOrder } of undone.toReversed())
      this.#setOrders(employee, replaceOrder(employee.orders, resultOrder, priorOrder));
    if (master && !isNewHire(undone[0])) Object.assign(master, imageOf(undone[0], 'prior'));
    else this.#deleteMaster(employee);
    this.#dropped.actions += undone.length;

    const pulled = new Set<Document>();
    for (const action of undone.reverse()) {
      const alike = employee.documents.filter(([{ card }]) => keyOf(card) === keyOf(action));
      const later = alike.find((document) => !isMatured(document));
      const [document] = alike.filter(isMatured).sort(([one], [other]) => other.seq - one.seq);
      if (!document) throw new Error(`the log has the document ${keyOf(action)}, and suspense does not`);
      setState(document, { docStatus: 'W' });
      pulled.add(document);
      if (!later) continue;
      // Unmatured cards that are alike form one document.
      employee.documents = employee.documents.filter((other) => other !== later);
      pulled.delete(later);
      for (const card of later) if (addCard(document, card)) this.#dropped.cards++;
    }
    return [...pulled];
  }

  finish(): Record<string, RecordCounts> {
    const { SUSPENSE, IMFH, NEWSUSP, NEWIMFH, ORDERS, NEWORDS } = this.#files;
    const { read, written } = this.#update.finish();
    const added = this.#added;
    const dropped = this.#dropped;
    return {
      MASTERS: { read, added: added.masters, written, dropped: dropped.masters },
      'SUSPENSE CARDS': { read: SUSPENSE.count, written: NEWSUSP.count, dropped: dropped.cards },
      'LOG RECORDS': { read: IMFH.count, added: added.actions, written: NEWIMFH.count, dropped: dropped.actions },
      ORDERS: { read: ORDERS.count, added: added.orders, written: NEWORDS.count, dropped: dropped.orders },
    };
  }
}
