/** Applies transactions to items, for every step of the update. Each leaves a journal record or a rejection. */
import {
  type CalendarDate,
  catchOverflow,
  clearFields,
  copyOf,
  fieldNames,
  type InputFile,
  input,
  isBlank,
  type OutputFile,
  output,
  setText,
  textOf,
  zeroFilled,
} from 'jobstream';
import { dayNumberOf, type Item, installationOf, type Stop, stampOf } from '../common.js';
import { type JournalEntry, spread } from '../journals.js';
import { type Entry, Tables } from '../tables.js';
import { capFor } from './capital.js';
import { fillFromTables } from './item-rules.js';
import { ERASE, type Field, type ItemField, type Transaction } from './kind.js';
import { kindOf, RECEIPT_CORRECTED } from './kinds.js';
import { receiptAfter } from './new-receipts.js';
import { badCost, costAfter, faultAfter, type Rejection, refusalOf } from './update-rules.js';

export const POSTING_FILES = {
  TABLES: input('property/table'),
  NEW: output('property/equipment'),
  HIST: output('property/equipment'),
  JOURNAL: output('property/journal'),
  REJ: output('property/transaction'),
};

interface PostingStep {
  readonly files: {
    readonly TABLES: InputFile<Entry>;
    readonly NEW: OutputFile<Item>;
    readonly HIST: OutputFile<Item>;
    readonly JOURNAL: OutputFile<JournalEntry>;
    readonly REJ: OutputFile<Transaction>;
  };
  readonly params: { readonly install: string };
  readonly today: CalendarDate;
  readonly stop: Stop;
}

/** What is known of one ECN: its record on the master, its latest in history, and the entry that a 63 may correct. */
export interface Standing {
  readonly item: Item | undefined;
  readonly retired?: Item | undefined;
  readonly receipt?: string | undefined;
}

/** `cardCount` is given once for a transaction, however many records it leaves. */
interface Noted {
  readonly cardCount: number;
  readonly amends?: string;
}

const ON_FILE: Rejection = ['U01', 'ECN IS ALREADY ON FILE'];

export class Posting {
  readonly tables: Tables;
  readonly #files: PostingStep['files'];
  readonly #today: CalendarDate;
  readonly #ernPrefix: string;
  readonly #itemFields: ReadonlySet<string>;

  constructor({ files, params: { install }, today, stop }: PostingStep) {
    this.#files = files;
    this.#today = today;
    this.#ernPrefix = installationOf(install, stop) + dayNumberOf(today);
    this.#itemFields = new Set(fieldNames(files.NEW.create({})));
    this.tables = new Tables(files.TABLES);
  }

  /** Any transaction with one ECN. Gives that ECN's standing after it. */
  apply(transaction: Transaction, before: Standing): Standing {
    const { trans, cardCount } = transaction;
    const { action } = kindOf(trans);
    const adds = action === 'receive' || action === 'restore';
    const subject = action === 'restore' ? before.retired : before.item;
    const item = this.#changed(transaction, subject, adds && before.item !== undefined, before.receipt !== undefined);
    if (!item) return before;

    const receipt = receiptAfter(before.receipt, item);
    if (action === 'retire') {
      this.retire(item, { cardCount });
      return { item: undefined, retired: item, receipt };
    }
    this.journal(item, before.item, { cardCount, amends: trans === RECEIPT_CORRECTED ? receipt : '' });
    return { ...before, item, receipt };
  }

  /** Gives the item under its new number, or undefined if the transaction is rejected. */
  renumber(transaction: Transaction, old: Item | undefined, taken: boolean): Item | undefined {
    const { trans, ecn, cardCount } = transaction;
    const item = this.#changed(transaction, old, taken, false);
    if (!item || !old) return undefined;
    this.retire(this.stamp(copyOf(old), transaction, kindOf(trans).retiresAs, ecn), { cardCount: 0 });
    this.journal(Object.assign(item, { ecn, prevEcn: old.ecn }), undefined, { cardCount });
    return item;
  }

  reject(transaction: Transaction, [rejectCode, reason]: Rejection): undefined {
    this.#files.REJ.write(Object.assign(transaction, { rejectCode, reason }));
  }

  stamp(item: Item, transaction: Transaction, lastTrans = transaction.trans, lastRef = transaction.given.ref): Item {
    const ern = this.#ernPrefix + zeroFilled(transaction.deckNo, 4);
    return Object.assign(item, { lastTrans, ern, lastRef, lastDate: stampOf(this.#today) });
  }

  journal(item: Item, before: Item | undefined, noted: Noted): void {
    this.#enter(item, { oldAcct: before?.acct ?? '', delta: item.cost.minus(before?.cost ?? 0), ...noted });
  }

  retire(item: Item, noted: Noted): void {
    this.#files.HIST.write(item);
    this.#enter(item, { oldAcct: item.acct, delta: item.cost.negated(), ...noted });
  }

  #enter(item: Item, fields: Noted & Pick<JournalEntry, 'oldAcct' | 'delta'>): void {
    const entry = this.#files.JOURNAL.create(fields);
    spread(item, entry.item, entry.further);
    this.#files.JOURNAL.write(entry);
  }

  /** A record to try a change on. Changing a copy of the master's would tell a card's receipt that it had been posted. */
  draftOf(item: Item): Item {
    const draft = this.#files.NEW.blank({});
    setText(draft, undefined, textOf(item));
    return draft;
  }

  /** A copy of the master's record, as the draft has it. */
  settled(draft: Item, before: Item): Item {
    const item = copyOf(before);
    setText(item, undefined, textOf(draft));
    return item;
  }

  /** An item takes its custodian afresh in another account, and its type account in another supply class. */
  refresh(item: Item, before: Item | undefined): void {
    if (item.acct !== before?.acct) clearFields(item, 'custodian', 'org');
    if (item.fsc !== before?.fsc) clearFields(item, 'typeAcct');
    fillFromTables(item, this.tables);
  }

  /** Gives a copy of the item as the transaction leaves it, or rejects the transaction. */
  #changed(transaction: Transaction, before: Item | undefined, taken: boolean, isNew: boolean): Item | undefined {
    const today = this.#today;
    const refusal = taken ? ON_FILE : refusalOf(transaction, before, { today, isNew });
    if (refusal) return this.reject(transaction, refusal);

    const { trans, ecn, given, turnIn } = transaction;
    const kind = kindOf(trans);
    const draft = before ? this.draftOf(before) : this.#files.NEW.create({ ecn, acqTrans: trans });
    const overflow = catchOverflow(() => this.#change(draft, transaction, before));
    if (overflow) return this.reject(transaction, ['U07', `${overflow} WOULD BE TOO LARGE`]);
    const fault = faultAfter(transaction, draft, before, today);
    if (fault) return this.reject(transaction, fault);

    const item = before ? this.settled(draft, before) : draft;
    if (turnIn) item.turnIn = turnIn;
    if (given.newAcct || kind.action === 'restore') clearFields(item, 'custodian', 'org');
    if (!isBlank(given, 'fsc')) clearFields(item, 'typeAcct');
    if (kind.action === 'restore') item.receiver = '';
    this.refresh(item, before);
    return this.stamp(item, transaction);
  }

  #change(item: Item, { trans, given }: Transaction, before: Item | undefined): void {
    const kind = kindOf(trans);
    const filled = fieldNames(given).filter((name) => !isBlank(given, name));
    // Those that go by their own names come first, since ACCT names the item and NEW-ACCT then replaces it.
    const own = filled.filter((name) => this.#itemFields.has(name)).map((name) => [name, name]);
    const moved = filled.flatMap((name) => (kind.moves?.[name] ? [[name, kind.moves[name]]] : []));
    for (const [from, to] of [...own, ...moved] as [Field, ItemField][]) {
      const text = textOf(given, from);
      setText(item, to, kind.erases && text.trimEnd() === ERASE ? '' : text);
    }
    Object.assign(item, kind.sets);
    if (kind.priced && !badCost(costAfter(before, given), kind)) {
      item.cost = costAfter(before, given);
      if (!given.cap) item.cap = capFor(item.cap, item.cost);
    }
    kind.effect?.(item, given, this.#today);
    if (kind.seen) item.seen = stampOf(this.#today);
  }
}
