/** The cards that concern a contract as a whole. */
import { addTo, dateIn, isBlank, showField, showNumber } from 'jobstream';
import { customerName, isCash, whyNoCredit } from '../../receivables/face.js';
import { completeHeading } from '../billing/billing.js';
import { type Card, isOut, type Line, lineName } from '../records.js';
import { contractEvent, type Desk, headingFor, isFault, lineFor, linesOf, type Outcome } from './desk.js';

export function open(desk: Desk, card: Card): Outcome {
  const { files, tables } = desk;
  const { contract, cust, prepay } = card.contractCard;
  const customer = files.CUST.get(cust);
  const refusal = whyNoCredit(customer);
  if (!customer || refusal) return [card, refusal ?? '', 'contractCard.cust'];
  if (files.CONT.has(contract, 0)) return [card, 'CONTRACT NUMBER IN USE', 'contractCard.contract'];
  const heading = files.CONT.create({ cardType: 'H', cardData: card.cardData, status: 'O' });
  const { head } = heading;
  if (isBlank(head, 'due')) head.due = 0;
  const fault = completeHeading(tables, heading, customer);
  if (fault) return [card, fault, 'contractCard.cust'];
  const code = isCash(tables.receivables.terms.get(head.terms)) ? head.terms : '';
  return {
    subject: contract,
    action: `OPENED FOR ${customerName(customer)}${prepay.isZero() ? '' : `, PREPAID ${showNumber(prepay)}`}`,
    added: heading,
    event: prepay.isZero() ? undefined : { ...contractEvent(desk, heading), type: 'P', amount: prepay, code },
  };
}

const AMENDED = {
  due: 'DUE',
  dueTime: 'DUE AT',
  ref: 'REFERENCE',
  terms: 'TERMS',
  rate: 'TAX RATE',
  taxcode: 'TAX CODE',
  freight: 'FREIGHT',
  tax: 'TAX',
} as const;

export function amend(desk: Desk, card: Card): Outcome {
  const heading = headingFor(desk, card);
  if (isFault(heading)) return heading;
  const given = card.amendCard;
  const names = (Object.keys(AMENDED) as (keyof typeof AMENDED)[]).filter((name) => !isBlank(given, name));
  const action = `AMENDED: ${names.map((name) => `${AMENDED[name]} ${showField(given, name).trim()}`).join(', ')}`;
  if (names.length === 0) return [card, 'NOTHING TO CHANGE'];
  const tooEarly = ({ goods }: Line): boolean => names.includes('due') && dateIn(given, 'due') < dateIn(goods, 'date');
  if (given.line > 0) {
    const found = lineFor(desk, card);
    if (isFault(found)) return found;
    if (names.length > 1) return [card, 'A LINE TAKES ONLY A DUE DATE', 'amendCard.line'];
    if (!isOut(found.line)) return [card, 'NOT OUT', 'amendCard.line'];
    if (tooEarly(found.line)) return [card, 'DUE BEFORE IT STARTS', 'amendCard.due'];
    found.line.goods.due = given.due;
    return { subject: lineName(given), action, changed: found.line };
  }
  if (tooEarly(heading)) return [card, 'DUE BEFORE IT STARTS', 'amendCard.due'];
  for (const name of names) {
    const isOnCard = name !== 'taxcode' && name !== 'freight' && name !== 'tax';
    Object.assign(isOnCard ? heading.head : heading, { [name]: given[name] });
  }
  if (names.includes('tax')) heading.ownTax = 'Y';
  return { subject: given.contract, action, changed: heading };
}

export function cancel(desk: Desk, card: Card): Outcome {
  const heading = headingFor(desk, card);
  if (isFault(heading)) return heading;
  const { contract } = heading.head;
  if (linesOf(desk, contract).length > 0) return [card, 'IT HAS LINES: VOID EACH BY ITS NUMBER', 'voidCard.line'];
  heading.status = 'X';
  return { subject: contract, action: 'CANCELLED', exceptions: [{ what: 'CONTRACT CANCELLED' }], changed: heading };
}

const DEPOSITS: Readonly<Record<string, string>> = {
  P: 'PREPAYMENT TAKEN',
  S: 'SECURITY DEPOSIT TAKEN',
  B: 'SECURITY DEPOSIT GIVEN BACK',
};

export function deposit(desk: Desk, card: Card): Outcome {
  const heading = headingFor(desk, card);
  if (isFault(heading)) return heading;
  const given = card.depositCard;
  const { kind, amount, terms, check } = given;
  if (kind === 'B' && amount.gt(heading.securityHeld))
    return [card, `ONLY ${showNumber(heading.securityHeld)} IS HELD`, 'depositCard.amount'];
  if (kind === 'P') addTo(heading.head, 'prepay', amount);
  else addTo(heading, 'securityHeld', kind === 'B' ? amount.negated() : amount);
  const change = isBlank(given, 'tendered') ? '' : `, CHANGE ${showNumber(given.tendered.minus(amount))}`;
  return {
    subject: given.contract,
    action: `${DEPOSITS[kind]}: ${showNumber(amount)}${change}`,
    changed: heading,
    event: { ...contractEvent(desk, heading), type: kind, amount, code: terms, ref: check },
  };
}
