import { dateIn, defineProgram, input, rejects, report, textOf, zeroFilled } from 'jobstream';
import { type Fault, rejectAll, rejections } from '../cards.js';
import type { Card } from '../records.js';
import { REGISTER } from '../registers/register.js';
import { SALES_FILES, SalesBook } from './sales-book.js';

type Cards = readonly [Card, ...Card[]];

const ofType = (cards: Cards, type: string): Card[] => cards.filter(({ cardType }) => cardType === type);

/** Gives the fault of an invoice that is not posted. Its lines come in order of their numbers. */
function postCards(cards: Cards, book: SalesBook): Fault<Card> | undefined {
  const [first, secondHead] = ofType(cards, 'I');
  const [foot, secondFoot] = ofType(cards, 'F');
  const lines = ofType(cards, 'L');
  if (!first) return [cards[0], 'NO I CARD', 'lineCard.invoice'];
  if (secondHead) return [secondHead, 'SECOND I CARD', 'invoiceCard.invoice'];
  if (secondFoot) return [secondFoot, 'SECOND F CARD', 'footCard.invoice'];
  if (lines.length === 0) return [first, 'NO LINES'];
  const repeat = lines.find((card, index) => card.lineCard.line === lines[index - 1]?.lineCard.line);
  if (repeat) return [repeat, 'LINE NUMBER REPEATED', 'lineCard.line'];

  const head = first.invoiceCard;
  const sale = book.price(head.cust, { head, foot: foot?.footCard, lines: lines.map(({ lineCard }) => lineCard) });
  if (typeof sale === 'string') return [first, sale, 'invoiceCard.cust'];
  if (book.used.has(zeroFilled(head.invoice, 6))) return [first, 'INVOICE ALREADY POSTED', 'invoiceCard.invoice'];
  const refusal = book.post(sale, head.invoice, dateIn(head, 'date'));
  return refusal ? [first, refusal, 'invoiceCard.cust'] : undefined;
}

export default defineProgram('ARR110', {
  title: 'Sales register',
  ...REGISTER,
  totals: [...REGISTER.totals, 'accepted'],
  files: {
    CARDS: input('receivables/card'),
    REFUSED: input('receivables/card'),
    REJECTS: rejects('receivables/card'),
    ERRORS: report('Rejected invoices', { empty: 'NO CARD WAS REJECTED' }),
    ...SALES_FILES,
  },
  run(step) {
    const { CARDS, REFUSED } = step.files;
    const numberOf = (card: Card): string => textOf(card, 'invoiceCard.invoice');
    const spoiled = new Set(Array.from(REFUSED, numberOf));
    const buyers = new Map<string, string>();
    for (const card of CARDS) if (card.cardType === 'I') buyers.set(numberOf(card), card.invoiceCard.cust);
    const book = new SalesBook(step, (doc, cust) => buyers.get(doc) === cust);
    const errors = rejections(step.files);

    for (const cards of CARDS.groupBy('invoiceCard.invoice')) {
      const isSpoiled = spoiled.has(numberOf(cards[0]));
      const fault = isSpoiled ? undefined : postCards(cards, book);
      if (!fault && !isSpoiled) {
        step.totals.accepted.add(cards.length);
        for (const card of ofType(cards, 'F')) errors.note(card, 'IT GOES WITH ITS INVOICE');
        continue;
      }
      rejectAll(errors, cards, fault, 'REJECTED WITH ITS INVOICE');
    }
    book.finish();
  },
});
