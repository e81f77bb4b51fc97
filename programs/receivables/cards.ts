/** How receivables and rental edit a deck in which column 1 gives each card's type. */
import {
  CardEdit,
  CardListing,
  type FieldName,
  type FieldRule,
  type InputFile,
  type OutputFile,
  type Report,
} from 'jobstream';

interface TypedCard {
  cardType: string;
}

/** The edit of each card type. */
export type CardRules<Card extends object> = Readonly<Record<string, (edit: CardEdit<Card>) => void>>;

/** What `CardListing.reject` takes. */
export type Fault<Card> = [card: Card, reason: string, ...at: FieldName<Card>[]];

export const KEY = { required: true, justify: 'left' } as const;
export const REQUIRED = { required: true } as const;
/** One of the codes that the copybook gives the field. */
export const CODE = { required: true, is: 'code' } as const;
export const CODE_OR_BLANK = { is: 'code' } as const;
export const YES_OR_NO = { is: ['Y', 'N'] } as const;

export const between = <Name extends string>(
  name: Name,
  least: number,
  most: number,
): FieldRule<Record<Name, number>> => ({
  check: (view) => (view[name] < least || view[name] > most) && `NOT ${least} TO ${most}`,
});

/** A mistyped century is a real date, on which a document would never fall due. */
export const inOurTime = (date: number): string | false =>
  (date < 1900_01_01 || date > 2099_12_31) && 'YEAR IS NOT 1900-2099';
export const DATED = { date: { check: ({ date }: { date: number }) => inOurTime(date) } } as const;

export const ofTypes = <Card extends object>(rules: CardRules<Card>, types: string): CardRules<Card> =>
  Object.fromEntries(Object.entries(rules).filter(([type]) => types.includes(type)));

export function editByType<Card extends TypedCard>(punched: Card, rules: CardRules<Card>): CardEdit<Card> {
  const edit = new CardEdit(punched);
  const rule = rules[punched.cardType];
  if (rule) rule(edit);
  else edit.fail<TypedCard>(`TYPE IS NOT ${Object.keys(rules).join(', ')}`, edit.card, ['cardType']);
  return edit;
}

interface ListingFiles<Card> {
  readonly ERRORS: Report;
  readonly REJECTS: OutputFile<Card>;
}

interface EditFiles<Card> {
  readonly EDITLIST: Report;
  readonly REJECTS: OutputFile<Card>;
  readonly CARDS: InputFile<Card>;
  readonly VALID: OutputFile<Card>;
  /** The rejected cards as edited, from which a later step learns what else must go with them. */
  readonly REFUSED: OutputFile<Card>;
}

/** The cards that a step rejects, with their reasons. */
export const rejections = <Card extends object>({ ERRORS, REJECTS }: ListingFiles<Card>): CardListing<Card> =>
  new CardListing(ERRORS, { rejects: REJECTS, errorsOnly: true });

/** Rejects cards that stand or fall together: the one at fault for its reason, and the others for `together`. */
export function rejectAll<Card extends object>(
  listing: CardListing<Card>,
  cards: readonly Card[],
  fault: Fault<Card> | undefined,
  together: string,
): void {
  for (const card of cards) {
    if (card === fault?.[0]) listing.reject(...fault);
    else listing.reject(card, together);
  }
}

/** Edits a deck that may hold only these types of card. */
export function editDeck<Card extends TypedCard>(files: EditFiles<Card>, rules: CardRules<Card>, types: string): void {
  const { CARDS, VALID, REFUSED, REJECTS, EDITLIST } = files;
  const allowed = ofTypes(rules, types);
  const listing = rejections({ ERRORS: EDITLIST, REJECTS });
  for (const punched of CARDS) {
    const edit = editByType(punched, allowed);
    (edit.rejected ? REFUSED : VALID).write(edit.card);
    listing.add(edit);
  }
  EDITLIST.totals({ 'CARDS READ': CARDS.count, ACCEPTED: VALID.count, REJECTED: REFUSED.count });
}
