/**
 * What the daily cards work with. A card is applied to the program's own copies of the records, and gives back those that
 * it changed. They are stored only if it is accepted, so a card that is at fault changes nothing.
 */
import type { Decimal, KeyedFile, Step, UpdatedFile } from 'jobstream';
import type { Customer, Fault, Period } from '../../receivables/face.js';
import { placeOf } from '../accounts.js';
import { itemOf } from '../masters.js';
import type { Pricing } from '../pricing/charges.js';
import {
  type Agreement,
  type Card,
  type Equipment,
  type EquipmentKey,
  type Event,
  type Item,
  isCancelled,
  isVoid,
  keyOf,
  keyOfLine,
  keyText,
  type Line,
  lineName,
} from '../records.js';
import type { Share } from '../stock.js';
import type { Tables } from '../tables.js';

export interface Desk extends Pick<Step, 'stop'> {
  readonly files: {
    readonly CONT: UpdatedFile<Line>;
    readonly ITEM: KeyedFile<Item>;
    readonly EQUIP: KeyedFile<Equipment>;
    readonly CUST: KeyedFile<Customer>;
    readonly RATES: KeyedFile<Agreement>;
  };
  readonly tables: Tables;
  readonly pricing: Pricing;
  readonly period: Period;
  /** The contracts whose H card was rejected, and the lines that went with them. */
  readonly spoiled: Set<string>;
  /** Of the equipment that the deck disposes of, that which is on a line to be billed later. */
  readonly held: Set<string>;
}

type Figure = Decimal | number | string;

/** Something that the counter did otherwise than is standard. */
export interface Exception {
  readonly what: string;
  readonly standard?: Figure;
  readonly actual?: Figure;
  /** For those that are no numbers. */
  readonly difference?: string;
}

/** What an accepted card did. */
export interface Done {
  readonly subject: string;
  readonly action: string;
  readonly exceptions?: readonly (Exception | false)[];
  readonly added?: Line;
  readonly changed?: Line;
  readonly item?: Item;
  readonly unit?: Equipment;
  readonly event?: Partial<Event>;
}

export type Outcome = Done | Fault<Card>;

export const isFault = (outcome: object): outcome is Fault<Card> => Array.isArray(outcome);

export const unlike = (what: string, standard: Decimal, actual: Decimal): Exception | false =>
  !standard.eq(actual) && { what, standard, actual };

export const unitOf = ({ files }: Desk, { whse, item, equip }: EquipmentKey): Equipment | undefined =>
  files.EQUIP.get(whse, item, equip);

/** Every card of a contract has its number in the same columns, and those of a line have the line's too. */
export function headingFor({ files, spoiled }: Desk, card: Card): Line | Fault<Card> {
  const { contract } = card.lineCard;
  if (spoiled.has(contract)) return [card, 'ITS H CARD IS REJECTED'];
  const heading = files.CONT.get(contract, 0);
  return heading && !isCancelled(heading) ? heading : [card, 'NO SUCH CONTRACT', 'lineCard.contract'];
}

export interface Found {
  readonly heading: Line;
  readonly line: Line;
  readonly item: Item;
  readonly unit: Equipment;
}

/** The records for a card that starts a line. */
export function newLineFor(desk: Desk, card: Card, status: 'O' | 'B'): Found | Fault<Card> {
  const { CONT } = desk.files;
  const goods = card.lineCard;
  const heading = headingFor(desk, card);
  if (desk.spoiled.has(goods.contract)) desk.spoiled.add(lineName(goods));
  if (isFault(heading)) return heading;
  if (CONT.has(goods.contract, goods.line)) return [card, 'LINE NUMBER IN USE', 'lineCard.line'];
  const line = CONT.create({ cardType: card.cardType, cardData: card.cardData, status });
  const unit = unitOf(desk, keyOfLine(heading, line));
  if (!unit) return [card, 'NO SUCH EQUIPMENT', 'lineCard.item', 'lineCard.equip'];
  return { heading, line, unit, item: itemOf(desk, unit.card) };
}

/** The records for a card that names a line which is there. */
export function lineFor(desk: Desk, card: Card): Found | Fault<Card> {
  const { CONT } = desk.files;
  const named = card.lineCard;
  // Otherwise it would reach the line of another contract, whose number the H card took by mistake.
  if (desk.spoiled.has(lineName(named))) return [card, 'ITS L CARD IS REJECTED'];
  const heading = CONT.get(named.contract, 0);
  const line = CONT.get(named.contract, named.line);
  if (!heading || !line) return [card, 'NO SUCH LINE', 'lineCard.contract', 'lineCard.line'];
  if (isVoid(line)) return [card, 'THE LINE IS VOID', 'lineCard.line'];
  const key = keyOfLine(heading, line);
  const unit = unitOf(desk, key) ?? desk.stop(`ER.EQUIP lacks ${keyText(key)}.`, 12);
  return { heading, line, unit, item: itemOf(desk, key) };
}

export function linesOf({ files }: Desk, contract: string): Line[] {
  const lines: Line[] = [];
  for (const line of files.CONT.from(contract, 1)) {
    if (line.head.contract !== contract) break;
    lines.push(line);
  }
  return lines;
}

export const contractEvent = ({ tables }: Desk, { head }: Line): Partial<Event> => ({
  contract: head.contract,
  cust: head.cust,
  ...placeOf(tables, head),
});

/** The fleet's accounts go by where the unit is kept, whichever contract moves it. */
export const unitEvent = ({ tables }: Desk, { card }: Equipment): Partial<Event> => ({
  ...keyOf(card),
  ...placeOf(tables, { whse: card.whse }),
});

export const shareEvent = ({ units, cost, depreciated }: Share): Partial<Event> => ({
  units,
  amount: cost,
  depreciated,
});
