/**
 * What the six registers share. A register changes no master: it writes what ARUPDT will post if the operator agrees,
 * with a control record whose counters have moved on. So a run that does not update takes no number.
 */

import {
  addTo,
  type CalendarDate,
  type Decimal,
  input,
  nextNumber,
  output,
  type Step,
  ZERO,
  zeroFilled,
} from 'jobstream';
import { applyPayment, type Payment } from '../documents.js';
import { type JournalLine, writeJournal } from '../journal.js';
import { postingPeriod, readControl, stored } from '../period.js';
import {
  CODES,
  type Control,
  type Customer,
  type Document,
  type History,
  REGISTER_NAMES,
  type RegisterType,
} from '../records.js';
import { receivableAccount } from '../tables/posting.js';
import { readTables, type Tables } from '../tables/tables.js';
import type { Charge } from '../terms.js';
import type { Account } from './deck-accounts.js';

export const REGISTER_FILES = {
  CTL: input('receivables/control'),
  TABLES: input('receivables/table'),
  CUST: input('receivables/customer'),
  OPEN: input('receivables/document'),
  ADDCTL: output('receivables/control'),
  ADDHIST: output('receivables/history'),
  ADDOPEN: output('receivables/document'),
  ADDTRAN: output('receivables/transaction'),
  ADDGL: output('receivables/ledger'),
  ACTIVITY: output('receivables/activity'),
};

/** `entries` counts what there is to post. */
export const REGISTER = { totals: ['register', 'entries'], codes: CODES } as const;

type RegisterStep = Step<Omit<typeof REGISTER_FILES, 'CUST' | 'OPEN'>, Record<never, never>, 'register' | 'entries'>;

export class Register {
  readonly control: Control;
  readonly tables: Tables;
  readonly history: History;
  readonly #step: RegisterStep;

  constructor(step: RegisterStep, type: RegisterType) {
    const { control, period } = readControl(step.files.CTL, step);
    const slot = Object.keys(REGISTER_NAMES).indexOf(type);
    const register = nextNumber(control.register[slot] ?? 0);
    control.register[slot] = register;
    control.trace = nextNumber(control.trace);
    this.#step = step;
    this.control = control;
    this.tables = readTables(step.files.TABLES, step);
    const { trace, balance: begin } = control;
    const posting = postingPeriod(period, step);
    this.history = step.files.ADDHIST.create({
      trace,
      type,
      register,
      begin,
      date: stored(step.today),
      period: posting.number,
    });
    step.totals.register.add(register);
    step.headReports(`REGISTER ${zeroFilled(register, 4)}   PERIOD ${posting.name}`);
  }

  /** By default a document is of its customer's branch and account, and of the register's period. */
  open(customer: Customer, doc: string, charge: Charge, about: Partial<Document> = {}): Document {
    const { type, amount, date, due = date, discDate = date, disc = ZERO, cont = 0 } = charge;
    const { ADDOPEN } = this.#step.files;
    const { trace, period } = this.history;
    const branch = about.branch || customer.branch;
    const account = about.account || receivableAccount(this.tables, customer, { branch });
    const key = { cust: customer.cust, doc, tens: Math.floor(cont / 10), cont: cont % 10 };
    const dates = { date: stored(date), due: stored(due), discDate: stored(discDate) };
    const amounts = { original: amount, balance: amount, disc };
    const document = ADDOPEN.create({ ...key, type, trace, period, ...dates, ...amounts, ...about, branch, account });
    ADDOPEN.write(document);
    addTo(this.history, 'amount', amount);
    return document;
  }

  /** Opens the next OAnnnn, RCnnnn or SCnnnn. After the counter has wrapped, a number that the customer has is passed. */
  openNext({ customer, documents }: Account, charge: Charge & { type: 'OA' | 'RC' | 'SC' }): Document {
    const counter = ({ OA: 'oa', RC: 'rc', SC: 'sc' } as const)[charge.type];
    const start = this.control[counter] || 9999;
    do {
      this.control[counter] = nextNumber(this.control[counter]);
      const doc = charge.type + zeroFilled(this.control[counter], 4);
      if (documents.some((document) => document.doc === doc)) continue;
      const document = this.open(customer, doc, charge);
      documents.push(document);
      return document;
    } while (this.control[counter] !== start);
    return this.#step.stop(`Customer ${customer.cust} has every ${charge.type} number. Close the period first.`, 12);
  }

  /** A register of the open period cannot pay what the next has posted, or the period's accounts would not agree. */
  canPay({ period }: Document): boolean {
    return period <= this.history.period;
  }

  /** Changes the given record too, so that later cards see its new balance. */
  apply(document: Document, payment: Payment & { reason?: string }, date: CalendarDate, check = ''): void {
    const { ADDTRAN } = this.#step.files;
    const { cust, doc, tens, cont } = document;
    const { pay, disc, adj, reason = '' } = payment;
    const { trace, period } = this.history;
    ADDTRAN.write(
      ADDTRAN.create({ cust, doc, tens, cont, check, pay, disc, adj, reason, trace, period, date: stored(date) }),
    );
    applyPayment(document, payment);
    addTo(this.history, 'amount', pay.negated());
    addTo(this.history, 'disc', disc);
    addTo(this.history, 'adj', adj);
  }

  journal(cust: string, source: string, lines: readonly JournalLine[]): void {
    const { date, type, register } = this.history;
    writeJournal(this.#step.files.ADDGL, { cust, source, date, type, register }, lines);
  }

  noteActivity(
    cust: string,
    activity: { sold: number; net: Decimal; cost: Decimal; slsp: string } | { paid: number },
  ): void {
    const { ACTIVITY } = this.#step.files;
    ACTIVITY.write(ACTIVITY.create({ cust, ...activity }));
  }

  /** Gives the balance before and after, for the register's last lines. */
  finish(): Record<string, Decimal> {
    const { control, history } = this;
    const { files, totals, log } = this.#step;
    history.end = history.begin.plus(history.amount).minus(history.disc).plus(history.adj);
    control.balance = history.end;
    files.ADDHIST.write(history);
    files.ADDCTL.write(control);
    if (totals.entries.value.isZero())
      log(history.type === 'S' ? 'Nobody is charged.' : 'There is nothing to post.', 4);
    return { 'BEGINNING AR BALANCE': history.begin, 'ENDING AR BALANCE': history.end };
  }
}
