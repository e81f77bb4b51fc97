/** A NACHA file of PPD entries: direct deposits, or debits to customers. Its layouts are in `layouts/nacha/`. */
import { type CalendarDate, formatDate } from '../../common/dates.js';
import { Decimal } from '../../records/codecs/decimal.js';
import type { ControlledOutput } from '../files/output-file.js';
import { zeroFilled } from '../reports/printed-values.js';
import type { Amount } from '../total.js';

const WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7, 1];
const NAME_LENGTH = 22;

/** The service class of a batch, and its entries' codes for a checking and a savings account. */
const DIRECTIONS = {
  credit: { serviceClass: 220, codes: { C: 22, S: 32 } },
  debit: { serviceClass: 225, codes: { C: 27, S: 37 } },
};

const goes =
  (direction: keyof typeof DIRECTIONS) =>
  ({ transaction }: { transaction: number }): boolean =>
    Object.values(DIRECTIONS[direction].codes).includes(transaction);

const FIGURES = {
  entries: 'count',
  entryHash: { hash: 'bank' },
  debits: { sum: 'amount', where: goes('debit') },
  credits: { sum: 'amount', where: goes('credit') },
} as const;

/** The controls of `output('nacha/entry', NACHA)`. With `input`, they prove a file that was received. */
export const NACHA = {
  header: { layout: 'nacha/file-header', is: { kind: '1' } },
  batch: {
    header: { layout: 'nacha/batch-header', is: { kind: '5' } },
    trailer: {
      layout: 'nacha/batch-control',
      is: { kind: '8' },
      has: {
        ...FIGURES,
        serviceClass: { header: 'serviceClass' },
        company: { header: 'company' },
        bank: { header: 'bank' },
        batch: { header: 'batch' },
      },
    },
  },
  trailer: {
    layout: 'nacha/file-control',
    is: { kind: '9' },
    has: { ...FIGURES, batches: 'batches', blocks: 'blocks' },
  },
  blocks: { of: 10, fill: '9' },
} as const;

/** What the sender's bank gives it. */
export interface Originator {
  readonly bank: string;
  readonly bankName: string;
  readonly company: string;
  readonly companyName: string;
}

export interface BankAccount {
  readonly routing: string;
  readonly account: string;
  /** C for checking, S for savings. */
  readonly kind: string;
}

export interface AchBatch {
  readonly direction: keyof typeof DIRECTIONS;
  /** Up to ten characters, for the receiver's bank statement. */
  readonly description: string;
  readonly effectiveOn: CalendarDate;
}

export interface AchEntry extends BankAccount {
  readonly amount: Amount;
  /** The sender's own number for the person. */
  readonly id: string;
  readonly name: string;
}

const isAscii = (text: string): boolean => /^[!-~][ -~]*$/.test(text);

export function isRoutingNumber(text: string): boolean {
  const weighed = WEIGHTS.reduce((all, weight, at) => all + weight * Number(text[at]), 0);
  return /^(?!0{9})\d{9}$/.test(text) && weighed % 10 === 0;
}

/** Why a bank would refuse an entry for this account, if it would. */
export function faultOfBankAccount({ routing, account, kind }: BankAccount): string | undefined {
  if (!isRoutingNumber(routing)) return `ROUTING NUMBER ${routing || '(BLANK)'} FAILS ITS CHECK`;
  if (kind !== 'C' && kind !== 'S') return 'THE BANK ACCOUNT IS OF NO KNOWN KIND. VALID: C OR S';
  return isAscii(account) ? undefined : 'THE BANK ACCOUNT NEEDS A NUMBER IN ASCII';
}

export function faultOfOriginator({ bank, bankName, company, companyName }: Originator): string | undefined {
  if (!isRoutingNumber(bank)) return `BANK is ${bank || 'blank'}, which is no routing number`;
  if (!isAscii(company) || company.length !== 10) return 'COMPANY must have 10 characters in ASCII';
  if (!isAscii(bankName) || bankName.length > 23) return 'BANKNAME must have 1 to 23 characters in ASCII';
  if (!isAscii(companyName) || companyName.length > 16) return 'COMPANYNAME must have 1 to 16 characters in ASCII';
  return undefined;
}

/** A bank posts by the account's number. The name only describes it, in as much as 22 columns of ASCII hold. */
const achName = (name: string): string =>
  name
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/g, '?')
    .slice(0, NAME_LENGTH);

const achDate = (date: CalendarDate): number => Number(formatDate(date, 'YYMMDD'));

export class AchWriter {
  readonly #file: ControlledOutput<object, object, object>;
  readonly #originator: Originator;
  #batch: string | undefined;
  #batches = 0;

  /** `modifier` tells apart the files of one day. */
  constructor(file: ControlledOutput<object, object, object>, from: Originator, today: CalendarDate, modifier = 'A') {
    const fault = faultOfOriginator(from);
    if (fault) throw new RangeError(fault);
    this.#file = file;
    this.#originator = from;
    file.begin({
      priorityCode: 1,
      destination: ` ${from.bank}`,
      origin: from.company,
      createdOn: achDate(today),
      modifier,
      recordSize: 94,
      blocking: 10,
      formatCode: 1,
      bankName: from.bankName,
      originName: from.companyName,
    });
  }

  /** Starts a batch whenever `batch` differs from that of the entry before. */
  add({ direction, description, effectiveOn }: AchBatch, entry: AchEntry): void {
    const fault = new Decimal(entry.amount).gt(0) ? faultOfBankAccount(entry) : 'THE AMOUNT IS NOT ABOVE ZERO';
    if (fault) throw new RangeError(`the entry for ${entry.id} cannot be sent: ${fault}`);
    const file = this.#file;
    const { company, companyName } = this.#originator;
    const bank = this.#originator.bank.slice(0, 8);
    const { serviceClass, codes } = DIRECTIONS[direction];
    const batch = [direction, description, effectiveOn].join();
    if (batch !== this.#batch)
      file.beginBatch({
        serviceClass,
        companyName,
        company,
        entryClass: 'PPD',
        description,
        effectiveOn: achDate(effectiveOn),
        originator: '1',
        bank,
        batch: ++this.#batches,
      });
    this.#batch = batch;
    file.write(
      file.create({
        kind: '6',
        transaction: entry.kind === 'S' ? codes.S : codes.C,
        bank: Number(entry.routing.slice(0, 8)),
        checkDigit: Number(entry.routing[8]),
        bankAccount: entry.account,
        amount: entry.amount,
        account: entry.id,
        name: achName(entry.name),
        trace: bank + zeroFilled(file.count + 1, 7),
      }),
    );
  }
}
