/** What a load takes over beside the employees themselves: their details, orders, and tax totals of other places. */
import { CardEdit, fieldNames, type Layouts, readDate, sum, ZERO } from 'jobstream';
import { type Action, type Master, type Order, PERSONNEL_ACTION } from '../employee.js';
import { setImage } from '../history/actions.js';
import { message } from '../messages.js';
import { ORDER_KINDS, orderFault } from '../orders.js';
import { claimsOf } from '../pay/claims.js';
import { TAX_LEVELS } from '../profile-rules.js';
import type { Rates } from '../rates.js';
import { keyOfTotal, type TaxTotal, tooManyFormer } from '../tax-totals.js';
import { codeRules, editNumbers } from './employee-cards.js';

type More = Layouts['payroll/employee-more'];
type Figures = Record<string, unknown>;

/** Copies YTD-GROSS to GROSS, and so on. Each is written again, so that a plain last digit takes its sign. */
export function copyFigures(from: object, to: object): void {
  for (const name of fieldNames(from as Figures)) {
    const own = name.charAt(3).toLowerCase() + name.slice(4);
    Reflect.set(to, own, Reflect.get(from, name));
  }
}

function editOf<Card extends { ssn: string }>(punched: Card, isOnFile: boolean): CardEdit<Card> {
  const edit = new CardEdit(punched);
  editNumbers(edit, edit.card);
  if (!isOnFile) edit.fail<{ ssn: string }>(message('9017'), edit.card, ['ssn']);
  return edit;
}

export function editMore(punched: More, isOnFile: boolean, isRepeated: boolean): CardEdit<More> {
  const edit = editOf(punched, isOnFile);
  const { card } = edit;
  for (const group of [card.details, card.ytd, card.qtd]) editNumbers(edit, group as object);
  edit.fields(card.details, codeRules(card.details));
  if (!edit.rejected && card.timeOff.gt(0) && !readDate(card, 'timeOffDate'))
    edit.fail('TIME-OFF NEEDS THE DAY THAT IT WAS GRANTED', card, ['timeOffDate']);
  if (isRepeated) edit.fail('DUPLICATE SSN', card, ['ssn']);
  return edit;
}

export function takeMore(master: Master, card: More): void {
  master.details = card.details;
  master.details.payOk = ZERO;
  copyFigures(card.ytd, master.ytdMore);
  copyFigures(card.qtd, master.qtd);
}

/** Time off that is taken over becomes an award of no period, which no federal file reports. */
export function fillTimeOff(action: Action, master: Master, card: More): Action {
  Object.assign(action, {
    docType: PERSONNEL_ACTION,
    ssn: card.ssn,
    noa: '846',
    eff: card.timeOffDate,
    hours: card.timeOff,
  });
  setImage(action, 'prior', master);
  setImage(action, 'result', master);
  return action;
}

export function editOrder(punched: Order, isOnFile: boolean, others: readonly Order[], rates: Rates): CardEdit<Order> {
  const edit = editOf(punched, isOnFile);
  const { card } = edit;
  edit.fields(card, { kind: { required: true, is: ORDER_KINDS.map(({ kind }) => kind) } });
  if (edit.rejected) return edit;
  Object.assign(card, { taken: ZERO, paidOff: '' });
  const fault = orderFault(card, others);
  if (fault) edit.fail(`D05 ${fault}`);
  for (const { code, detail } of claimsOf([card], rates).faults) edit.fail(`${message(code)}: ${detail}`);
  return edit;
}

export function editTaxTotal(
  punched: TaxTotal,
  isOnFile: boolean,
  others: readonly TaxTotal[],
  master?: Master,
): CardEdit<TaxTotal> {
  const edit = editOf(punched, isOnFile);
  const { card } = edit;
  edit.fields(card, { taxLevel: { is: 'code' }, place: {} }, { required: true });
  const level = TAX_LEVELS.find((each) => each.level === card.taxLevel);
  if (edit.rejected || !master || !level) return edit;
  const all = [...others, card];
  const withheld = level.adds === 'sit' ? master.ytd.sit : master.ytdMore[level.adds];
  const isOver = sum(all, (total) => (total.taxLevel === level.level ? total.ytdTax : 0)).gt(withheld);
  const fault = tooManyFormer(master, all);
  if (fault) edit.fail(`D02 ${fault}`);
  if (others.some((other) => keyOfTotal(other) === keyOfTotal(card)))
    edit.fail('THIS PLACE IS GIVEN TWICE', card, ['place']);
  if (isOver) edit.fail(`OVER THE EMPLOYEE'S ${level.level} TAX FOR THE YEAR`, card, ['ytdTax']);
  return edit;
}
