/** Edits the fields of a transaction's cards by its row of the table, and gathers those that it takes. */
import { type CardEdit, fieldNames, fieldOf, isBlank, type Layouts, setText, textOf } from 'jobstream';
import type { Tables } from '../tables.js';
import { fieldFault } from './item-rules.js';
import { ECN, ERASABLE, ERASE, type Field, type Given, type ItemField, type Kind } from './kind.js';

export type Card = Layouts['property/card'];
export type Transfer = Layouts['property/transfer'];
export type Edits = [CardEdit<Card>, ...CardEdit<Card>[]];

const CARD_NUMBERS = ['1', '2', '3', '4', '5'] as const;
const OF_CONTRACTOR: readonly Field[] = ['contractor', 'tag'];

/** Each view has some of the fields, and `fieldNames` tells which. */
const viewOf = (card: Card, cardNo: string) => card[`card${cardNo}` as 'card1'] as Given;

const ownFields = ({ required = [], optional = [], oneOf = [] }: Kind): Field[] => [...required, ...optional, ...oneOf];

const cardsWith = (names: readonly Field[], card: Card): string[] =>
  CARD_NUMBERS.filter((cardNo) => fieldNames(viewOf(card, cardNo)).some((name) => names.includes(name)));

export const cardsTaken = (kind: Kind, card: Card): string[] =>
  cardsWith([...ownFields(kind), ...(kind.holder ? OF_CONTRACTOR : [])], card);

interface Rules {
  readonly kind: Kind;
  readonly tables: Tables;
  readonly transfer: Transfer | undefined;
}

export function editFields(given: Given, edits: Edits, { kind, tables, transfer }: Rules): void {
  const [first] = edits;
  const holding = new Map<Field, { edit: CardEdit<Card>; view: Given }>();
  for (const edit of edits) {
    const view = viewOf(edit.card, edit.punched.cardNo);
    for (const name of fieldNames(view)) if (!isBlank(view, name)) holding.set(name, { edit, view });
  }
  const title = (name: Field): string => fieldOf(given, name).name;
  const fail = (name: Field, message: string): void => {
    const [cardNo] = cardsWith([name], first.card);
    const edit = edits.find(({ punched }) => punched.cardNo === cardNo);
    if (edit) edit.fail(message, viewOf(edit.card, edit.punched.cardNo), [name]);
    else first.fail(message);
  };

  const byContractor = kind.holder === 'contractor' || (kind.holder && OF_CONTRACTOR.some((name) => holding.has(name)));
  const required: Field[] = [...(byContractor ? OF_CONTRACTOR : (['acct'] as const)), ...(kind.required ?? [])];
  const taken = new Set([...required, ...ownFields(kind)]);
  if (taken.has('bldg') && !taken.has('room')) {
    taken.add('room');
    if (holding.has('room')) required.push('bldg');
  }
  for (const [name, instead] of Object.entries(kind.refuses ?? {}) as [Field, string][])
    if (holding.has(name)) fail(name, `E05 ${title(name)} IS CHANGED BY A ${instead}`);

  const supplied = new Set<string>(transfer && fieldNames(transfer).filter((name) => !isBlank(transfer, name)));
  for (const name of taken) {
    const punched = holding.get(name);
    if (punched) setText(given, name, textOf(punched.view, name));
    else if (supplied.has(name)) setText(given, name, textOf(transfer as object as Given, name));
    else continue;
    const fault = faultIn(given, name, kind, tables);
    if (fault) fail(name, fault);
    else if (fieldOf(given, name).kind !== 'text') setText(given, name, textOf(given, name).replaceAll(' ', '0'));
  }

  const missing = [...new Set(required)].filter((name) => isBlank(given, name));
  const lacksOne = kind.oneOf?.every((name) => isBlank(given, name)) ? kind.oneOf : undefined;
  const absent = cardsWith(missing, first.card).filter((number) =>
    edits.every((edit) => edit.punched.cardNo !== number),
  );
  for (const cardNo of absent) first.fail(`E03 NO CARD ${cardNo} FOLLOWS`);
  for (const name of missing) {
    if (name === 'ref' && kind.action === 'renumber') fail(name, NOT_OLD_ECN);
    else if (!cardsWith([name], first.card).some((cardNo) => absent.includes(cardNo)))
      fail(name, `E04 ${title(name)} IS BLANK`);
  }
  if (lacksOne) first.fail(`E04 ${lacksOne.map(title).join(' AND ')} ARE BOTH BLANK`);
}

const NOT_OLD_ECN = 'E02 REF IS NOT THE OLD ECN';

function faultIn(given: Given, name: Field, kind: Kind, tables: Tables): string | false | undefined {
  const text = textOf(given, name).trimEnd();
  if (kind.erases && text === ERASE)
    return !ERASABLE.includes(name as ItemField) && `E05 ${fieldOf(given, name).name} CANNOT BE ERASED`;
  if (name === 'modeCode') return !kind.modes?.includes(text) && `E05 MODE IS NOT ONE OF ${kind.modes?.join(' ')}`;
  if (name === 'ref' && kind.action === 'renumber') return !ECN.test(text) && NOT_OLD_ECN;
  return fieldFault(given, name, tables, name === 'ref' ? kind.refTable : undefined);
}
