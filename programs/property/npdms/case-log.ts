/**
 * What the nightly update and the sales office share: the record of each change to a case, its register, and the past
 * that a reversal needs. Only the cases that a deck may reverse or delete are looked up.
 */
import {
  type CalendarDate,
  copyOf,
  counted,
  type InputFile,
  input,
  type Layouts,
  type OutputFile,
  output,
  type Report,
  showField,
  type Table,
} from 'jobstream';
import { type Case, type Item, stampOf, turnInFor, turnInOf } from '../common.js';
import { spread } from '../journals.js';
import { DISPOSED } from '../nems/kinds.js';
import { type Card, DISPOSITIONS, lowersBook } from './dispositions.js';

export type Change = Layouts['property/case-change'];

export const OPENING = 'E01';
export const RECEIPT = 'T02';
export const REVERSAL = 'R99';

export const LOG_FILES = {
  OLDTRANS: input('property/case-change'),
  EQUIP: input('property/equipment'),
  HIST: input('property/equipment'),
  INVDATE: input('property/inventory-date'),
  CHANGES: output('property/case-change'),
};

interface LogStep {
  readonly files: {
    readonly OLDTRANS: InputFile<Change>;
    readonly EQUIP: InputFile<Item>;
    readonly HIST: InputFile<Item>;
    readonly INVDATE: InputFile<Layouts['property/inventory-date']>;
    readonly CHANGES: OutputFile<Change>;
  };
  readonly today: CalendarDate;
}

/** `number` is its record number in NPDMS.TRANS. */
export interface Past {
  readonly number: number;
  readonly change: Change;
}

function detailOf({ card }: Change): string {
  const { trans, details, change, answer } = card;
  if (trans === 'E02') return `${change.fieldName} ${change.newValue}`;
  if (trans === 'SRD') return answer.gsaControl;
  if (trans === RECEIPT) return '';
  const earns = DISPOSITIONS[trans === REVERSAL ? details.ref : trans]?.earns;
  return [details.ref, details.party, earns && showField(details, 'amount')].filter(Boolean).join(' ');
}

export class CaseLog {
  readonly #files: LogStep['files'];
  readonly #today: CalendarDate;
  readonly #register: Table<Change>;
  readonly #past = new Map<string, Past[]>();
  /** The turn-ins whose items are on the master, and the cases by which the others last left it. */
  readonly #onMaster = new Set<string>();
  readonly #leftBy = new Map<string, string>();

  constructor(
    { files, today }: LogStep,
    register: Report,
    titleOf: (trans: string) => string,
    watched: readonly Case[],
  ) {
    this.#files = files;
    this.#today = today;
    const counts = ({ trans }: Card): boolean => [OPENING, REVERSAL, 'FRZ'].includes(trans) || trans in DISPOSITIONS;
    this.#register = register.table({
      columns: [
        { heading: 'CASE', value: 'disposal.caseNo' },
        { heading: 'NAME', value: (change) => [change.disposal.itemName, detailOf(change)].filter(Boolean), width: 30 },
        { heading: 'TRANSACTION', value: ({ card }) => `${card.trans} ${titleOf(card.trans)}`, width: 26 },
        { heading: 'DATE', value: 'card.transDate' },
        { heading: 'QUANTITY', value: ({ card }) => (counts(card) ? card.qty : ''), picture: 'ZZ,ZZ9' },
        { heading: 'LEFT', value: 'disposal.qtyLeft', picture: 'ZZ,ZZ9' },
        { heading: 'WAREHOUSE', value: 'disposal.whse' },
        { heading: 'CLOSED', value: 'disposal.closed' },
      ],
      total: (count) => `TOTAL: ${counted(count, 'TRANSACTION')}`,
    });

    for (const { caseNo } of watched) this.#past.set(caseNo, []);
    for (const change of watched.length > 0 ? files.OLDTRANS : []) this.#remember(change, files.OLDTRANS.count);
    const ecns = new Set(watched.map(({ ecn }) => ecn).filter(Boolean));
    if (ecns.size === 0) return;
    for (const { ecn, lastTrans, lastRef } of files.HIST)
      if (ecns.has(ecn)) this.#leftBy.set(ecn, lastTrans === DISPOSED ? lastRef : '');
    for (const item of files.EQUIP) {
      if (!ecns.has(item.ecn)) continue;
      this.#leftBy.delete(item.ecn);
      if (item.inDisposal) this.#onMaster.add(turnInOf(item));
    }
  }

  record(disposal: Case, card: Card, reverses = 0): void {
    const { CHANGES, OLDTRANS } = this.#files;
    const change = CHANGES.create({ card, reverses });
    spread(disposal, change.disposal, change.further);
    CHANGES.write(change);
    this.#register.add(change);
    this.#remember(change, OLDTRANS.count + CHANGES.count);
  }

  /** Oldest first. */
  pastOf({ caseNo }: Case): readonly Past[] {
    return this.#past.get(caseNo) ?? [];
  }

  /** True of supplies too, which NEMS does not keep. */
  isOnMaster(disposal: Case): boolean {
    return !disposal.ecn || this.#onMaster.has(turnInFor(disposal));
  }

  canReopen(disposal: Case): boolean {
    return this.isOnMaster(disposal) || this.#leftBy.get(disposal.ecn) === disposal.caseNo;
  }

  /** Gives a disposition's quantity back to its case. `card` is the reversal's own, and is made to say what it reversed. */
  reverse(disposal: Case, { number, change }: Past, card: Card): void {
    const { trans, transDate, qty, details } = change.card;
    const invDate = this.#files.INVDATE.only()?.invDate ?? '';
    // A case that was closed as the inventory began has no book quantity for it yet.
    if (disposal.invDate !== invDate && disposal.entryDate < invDate) Object.assign(disposal, { invDate, invQty: 0 });
    const goneBefore = change.disposal.invDate !== disposal.invDate;
    if (goneBefore || lowersBook(change.card, disposal)) disposal.invQty += qty;
    Object.assign(disposal, { qtyLeft: disposal.qtyLeft + qty, closed: '' });
    change.reversed = stampOf(this.#today);

    Object.assign(card, { trans: REVERSAL, caseNo: disposal.caseNo, transDate, qty });
    Object.assign(card.details, { ref: trans }, DISPOSITIONS[trans]?.earns && { amount: details.amount });
    this.record(disposal, card, number);
  }

  #remember(change: Change, number: number): void {
    this.#past.get(change.disposal.caseNo)?.push({ number, change: copyOf(change) });
  }
}
