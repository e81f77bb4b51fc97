/**
 * Applies the day's cards in order of time to working copies of the masters, and prices what is to be invoiced. The
 * masters are reached by key, so memory goes with the day's deck and not with the books.
 */
import { catchOverflow, copyOf, defineProgram, input, output, rejects, report, showNumber, update } from 'jobstream';
import { type Fault, readControl, rejectAll, rejections } from '../../receivables/face.js';
import { journalOfEvent, whyNotPosted } from '../accounts.js';
import { BILLING_FILES, Billing } from '../billing/billing.js';
import { isEmpty } from '../billing/invoice.js';
import { AGREEMENTS_BY_KEY, everyContract } from '../masters.js';
import { Pricing } from '../pricing/charges.js';
import { BY_EQUIPMENT, BY_ITEM, BY_LINE, type Card, CODES, isOut, keyOfLine, keyText } from '../records.js';
import { readTables, TABLES } from '../tables.js';
import { type Desk, headingFor, isFault, type Outcome, unlike } from './desk.js';
import { checkIn, dispose, finishWork, sendToShop, setMeter } from './equipment.js';
import { amend, deposit, open } from './headings.js';
import { LISTINGS, listings } from './listings.js';
import { change, sendOut } from './rentals.js';
import { takeBack, undoReturn, voidLine } from './returns.js';
import { sell } from './sales.js';

const CARD_TYPES: Readonly<Record<string, (desk: Desk, card: Card) => Outcome>> = {
  ...{ H: open, E: amend, D: deposit, L: sendOut, C: change, R: takeBack, U: undoReturn, V: voidLine, S: sell },
  ...{ K: checkIn, G: setMeter, X: dispose, W: sendToShop, F: finishWork },
};

/** An invoice cannot be put right once it is posted, so it waits while one of these cards of its contract is rejected. */
const SHAPES_INVOICE = /[CDEPSUV]/;

function heldAmong(desk: Desk, cards: Iterable<Card>): string[] {
  const disposed = new Set<string>();
  for (const card of cards) if (card.cardType === 'X') disposed.add(keyText(card.unitCard));
  const held: string[] = [];
  for (const { heading, lines } of disposed.size > 0 ? everyContract(desk) : []) {
    const keys = lines.filter((line) => !isOut(line)).map((line) => keyText(keyOfLine(heading, line)));
    held.push(...keys.filter((key) => disposed.has(key)));
  }
  return held;
}

function attempt(desk: Desk, card: Card): Outcome {
  const apply = CARD_TYPES[card.cardType] ?? desk.stop(`A card of type ${card.cardType} has passed the edit.`, 12);
  let outcome: Outcome | undefined;
  const field = catchOverflow(() => {
    outcome = apply(desk, card);
  });
  return outcome ?? [card, `THE RESULT DOES NOT FIT ${field}`];
}

export default defineProgram('ERE210', {
  title: 'Apply contracts, returns and sales',
  files: {
    CARDS: input('rental/card'),
    REFUSED: input('rental/card'),
    CTL: input('rental/control'),
    ...TABLES,
    RATES: AGREEMENTS_BY_KEY,
    ITEM: update('rental/item', ...BY_ITEM),
    EQUIP: update('rental/equipment', ...BY_EQUIPMENT),
    CONT: update('rental/contract', ...BY_LINE),
    ...BILLING_FILES,
    ACCEPTED: output('rental/card'),
    PAID: output('rental/card'),
    EVENTS: output('rental/event'),
    WORK: output('rental/event'),
    REJECTS: rejects('rental/card'),
    ERRORS: report('Rejected rental cards', { empty: 'NO CARD WAS REJECTED' }),
    ...LISTINGS,
  },
  totals: ['before', 'added'],
  codes: CODES,
  run(step) {
    const { files, totals, stop } = step;
    const { CARDS, CONT, ACCEPTED, EVENTS } = files;
    const tables = readTables(step);
    const pricing = new Pricing(tables);
    const { period } = readControl(files.CTL, step);
    const desk: Desk = { files, stop, tables, pricing, period, spoiled: new Set(), held: new Set() };
    for (const key of heldAmong(desk, CARDS)) desk.held.add(key);
    totals.before.add(CONT.count);

    const errors = rejections(files);
    const lists = listings(files);
    const waiting = new Map<string, string>();
    const noteRejected = ({ cardType, lineCard: { contract } }: Card): void => {
      if (cardType === 'H') desk.spoiled.add(contract);
      else if (SHAPES_INVOICE.test(cardType) && !desk.spoiled.has(contract)) waiting.set(contract, cardType);
    };
    const reject = (fault: Fault<Card>): void => {
      noteRejected(fault[0]);
      errors.reject(...fault);
    };
    for (const card of files.REFUSED) noteRejected(card);

    const apply = (card: Card): Fault<Card> | undefined => {
      const outcome = attempt(desk, card);
      if (isFault(outcome)) return outcome;
      const { added, changed, item, unit } = outcome;
      const event = outcome.event && EVENTS.create({ ...outcome.event, date: card.unitCard.date });
      const unposted = event && whyNotPosted(tables, journalOfEvent(tables, event));
      if (unposted) return [card, unposted];
      if (card.cardType === 'H') desk.spoiled.delete(card.contractCard.contract);
      if (changed) CONT.replace(changed);
      if (added) CONT.add(added);
      if (item) files.ITEM.replace(item);
      if (unit) files.EQUIP.replace(unit);
      if (event) (card.cardType === 'F' ? files.WORK : EVENTS).write(event);
      totals.added.add(added ? 1 : 0);
      ACCEPTED.write(card);
      lists.add(card, outcome);
      return undefined;
    };

    // A payment is judged against the invoice, which is known only when all the cards are in.
    const payments = new Map<string, Card[]>();
    const keepPayment = (card: Card): Fault<Card> | undefined => {
      const heading = headingFor(desk, card);
      if (isFault(heading)) return heading;
      const { contract } = heading.head;
      payments.set(contract, [...(payments.get(contract) ?? []), copyOf(card)]);
      return undefined;
    };
    for (const card of CARDS.inOrder('unitCard.date', 'unitCard.time')) {
      const fault = card.cardType === 'P' ? keepPayment(card) : apply(card);
      if (fault) reject(fault);
    }

    const billing = new Billing(step, tables, pricing);
    for (const contract of everyContract(step)) {
      const { heading } = contract;
      const subject = heading.head.contract;
      const billed = billing.due(contract);
      let paid = payments.get(subject) ?? [];
      if (paid.length > 0 && (billed.length === 0 || isEmpty(contract, billed))) {
        for (const card of paid) errors.reject(card, 'THIS RUN MAKES NO INVOICE FOR IT', 'paymentCard.contract');
        paid = [];
      }
      if (billed.length === 0) continue;
      if (paid.length === 0 && !waiting.has(subject) && billing.isPlain(heading, billed)) {
        billing.pass(billed);
        continue;
      }
      const invoice = waiting.has(subject)
        ? `ITS ${waiting.get(subject)} CARD IS REJECTED`
        : billing.price(heading, billed, paid);
      if (typeof invoice === 'string' || invoice.fault) {
        const fault = typeof invoice === 'string' ? undefined : invoice.fault;
        billing.hold(heading, typeof invoice === 'string' ? invoice : 'ITS P CARD IS REJECTED');
        rejectAll(errors, paid, fault, 'ITS INVOICE IS HELD');
        continue;
      }
      billing.pass(billed);
      for (const card of paid) {
        ACCEPTED.write(card);
        files.PAID.write(card);
        lists.add(card, { subject, action: `PAYMENT ON AN INVOICE OF ${showNumber(invoice.total)}` });
      }
      const otherTax = unlike('TAX', invoice.usualTax, invoice.tax.total);
      if (otherTax) lists.except({ when: step.today, subject }, otherTax);
    }
    lists.end();
  },
});
