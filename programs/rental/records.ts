import { type CalendarDate, isBlank, type Layouts, readDate, zeroFilled } from 'jobstream';

export type Card = Layouts['rental/card'];
export type Control = Layouts['rental/control'];
export type Item = Layouts['rental/item'];
export type Equipment = Layouts['rental/equipment'];
export type Agreement = Layouts['rental/agreement'];
export type Charge = Layouts['rental/charge'];
export type Event = Layouts['rental/event'];
export type Transaction = Layouts['rental/transaction'];
/** A contract's heading, or one of its lines. A sale line starts as a rental line does, so `goods` reads both. */
export type Line = Layouts['rental/contract'];
export type Rates = Line['rates'];

export interface Contract {
  readonly heading: Line;
  readonly lines: readonly Line[];
}

export interface ItemKey {
  readonly whse: string;
  readonly item: string;
}

export interface EquipmentKey extends ItemKey {
  readonly equip: string;
}

export const BY_ITEM = ['card.whse', 'card.item'] as const;
export const BY_EQUIPMENT = [...BY_ITEM, 'card.equip'] as const;
export const BY_KEY = ['whse', 'item', 'equip'] as const;
export const BY_LINE = ['head.contract', 'head.line'] as const;

export const CODES = { overflow: 12 } as const;
export const LAST_INVOICE = 99_999;
export const LAST_TICKET = 999_999;

/** The equipment number of stock that is only counted. */
const NONSERIAL = 'NONSERIAL';
export const isSerial = ({ equip }: Pick<EquipmentKey, 'equip'>): boolean => equip !== NONSERIAL;

export const isDisposed = ({ status }: Equipment): boolean => status === 'X';
export const isOut = ({ status }: Line): boolean => status === 'O';
export const isSale = ({ cardType }: Line): boolean => cardType === 'S';
export const isVoid = ({ voided }: Line): boolean => voided === 'Y';
export const isCredit = ({ kind }: { kind: string }): boolean => kind === 'R' || kind === 'A';
export const isCancelled = ({ status }: Line): boolean => status === 'X';

export const keyOf = ({ whse, item, equip }: EquipmentKey): EquipmentKey => ({ whse, item, equip });

/** A line's equipment is in its contract's warehouse. */
export const keyOfLine = ({ head }: Line, { goods }: Line): EquipmentKey => ({
  whse: head.whse,
  item: goods.item,
  equip: goods.equip,
});

export const keyText = ({ whse, item, equip }: EquipmentKey): string => `${whse} ${item} ${equip}`;

export const goodsName = ({ item, equip }: Omit<EquipmentKey, 'whse'>): string =>
  isSerial({ equip }) ? `${item} ${equip}` : item;

export const unitsText = ({ goods }: Line): string => `${goods.units} ${goods.item} ${goods.equip}`;

/** A number that a card may leave blank. */
export const numberOr = <Name extends string>(view: Record<Name, number>, name: Name, otherwise: number): number =>
  isBlank(view, name as never) ? otherwise : view[name];

export const dueOf = ({ head }: Line, { goods }: Line): CalendarDate | undefined =>
  readDate(goods, 'due') ?? readDate(head, 'due');

export const lineName = ({ contract, line }: { contract: string; line: number }): string =>
  `${contract}-${zeroFilled(line, 3)}`;

export function showMoment(date: string, time: number): string {
  return `${date} ${zeroFilled(time, 4).replace(/..$/, ':$&')}`;
}
