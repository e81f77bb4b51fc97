/** What an employee's fields may hold, whether they come from the first load or from a document. */
import { type FieldName, faultOfBankAccount } from 'jobstream';
import { type Details, FICA_ONLY, type Person, type Profile } from './employee.js';
import { ACCOUNT_NUMBER } from './orders.js';
import { type AccountName, accountOf } from './payments.js';

export type ProfileField = FieldName<Profile>;
export type PersonField = ProfileField | FieldName<Details>;
export type Sets = (field: PersonField) => boolean;

export const FULL_TOUR = 80;
export const SSN = /^(?!0{9})\d{9}$/;

const ACCOUNT_TYPES = ['C', 'S', ''];
const MARITAL = ['S', 'M', ''];

/** Codes that are in no rate table. A blank is allowed where it is listed. */
export const CODES: Readonly<Record<string, readonly string[]>> = {
  duty: ['A', 'L', 'Z'],
  basis: ['PA', 'PH'],
  sched: ['F', 'P', 'I'],
  flsa: ['E', 'N'],
  tspStat: ['Y', 'I', 'E', 'N', 'T', ''],
  tspCode: ['S', 'B', 'D', 'T', 'N', ''],
  netType: ACCOUNT_TYPES,
  allotType: ACCOUNT_TYPES,
  allot2Type: ACCOUNT_TYPES,
  cityMs: MARITAL,
  countyMs: MARITAL,
  awardCheck: ['Y', 'N', ''],
};

/** Pay would be a guess without these. The normals have their own messages for the rest. */
export const REQUIRED: readonly ProfileField[] = ['name', 'agency', 'duty', 'basis', 'sched', 'flsa', 'scd'];

export const FUND_FIELDS = ['tspG', 'tspF', 'tspC'] as const;

/** The places that can tax an employee, with the table that each is a key of. */
export const TAX_LEVELS = [
  { level: 'STATE', place: 'state', table: 'STAX', adds: 'sit' },
  { level: 'CITY', place: 'city', table: 'CITY', adds: 'cityTax' },
  { level: 'COUNTY', place: 'county', table: 'CNTY', adds: 'countyTax' },
] as const;

export type TaxLevel = (typeof TAX_LEVELS)[number];

export const placeOf = ({ profile, details }: Person, { place }: TaxLevel): string =>
  place === 'state' ? profile.state : details[place];

function tspFault(profile: Profile, sets: Sets): string | undefined {
  const byPercent = profile.tspPct > 0;
  const byAmount = profile.tspAmt.gt(0);
  const elects = (sets('tspPct') && byPercent) || (sets('tspAmt') && byAmount);
  const setsFunds = FUND_FIELDS.some(sets);
  const contributes = profile.tspStat === 'Y' && (setsFunds || sets('tspStat') || sets('tspPct') || sets('tspAmt'));
  if ((elects || contributes) && profile.ret === FICA_ONLY) return 'RET 2 HAS NO TSP';
  if (elects && !contributes) return 'TSP NEEDS TSP-STAT Y';
  if (contributes && byPercent && byAmount) return 'BOTH TSP-PCT AND TSP-AMT';
  const funds = FUND_FIELDS.map((field) => profile[field]);
  const needsFunds = (contributes && (byPercent || byAmount)) || (setsFunds && funds.some((percent) => percent > 0));
  const adds = funds.every((percent) => percent % 5 === 0) && profile.tspG + profile.tspF + profile.tspC === 100;
  return needsFunds && !adds ? 'TSP FUNDS MUST BE IN FIVES AND ADD TO 100' : undefined;
}

function accountFault(details: Details, name: AccountName): string | undefined {
  const account = accountOf(details, name);
  if (!account) return undefined;
  const field = name.toUpperCase();
  if (Object.values(account).includes('')) return `GIVE ALL OF ${field}-RTN, ${field}-ACCT AND ${field}-TYPE`;
  if (!ACCOUNT_NUMBER.test(account.account)) return `${field}-ACCT MAY HAVE ONLY 0-9, A-Z AND HYPHENS`;
  return faultOfBankAccount(account);
}

function allotmentFault({ profile, details }: Person): string | undefined {
  const first = accountOf(details, 'allot');
  const second = accountOf(details, 'allot2');
  if (first && profile.allot.isZero()) return 'ALLOT IS MISSING';
  if (second && details.allot2.isZero()) return 'ALLOT2 IS MISSING';
  if (!second && details.allot2.gt(0)) return 'ALLOT2 NEEDS ALLOT2-RTN, ALLOT2-ACCT AND ALLOT2-TYPE';
  if (first && first.routing === second?.routing && first.account === second.account)
    return 'THE TWO ALLOTMENTS HAVE THE SAME ROUTING AND ACCOUNT NUMBER';
  return accountFault(details, 'allot') ?? accountFault(details, 'allot2');
}

function taxFault(person: Person, level: TaxLevel): string | undefined {
  const given = [person.details[`${level.place}Amt`], person.details[`${level.place}Pct`]].filter((each) => each.gt(0));
  if (given.length > 1) return `BOTH ${level.level}-AMT AND ${level.level}-PCT`;
  return given.length > 0 && placeOf(person, level) === '' ? `${level.level} IS MISSING` : undefined;
}

/** Judges the union and TSP only when their fields are being set, so that an old fault holds up no unrelated change. */
export function electionFault(person: Person, sets: Sets): string | undefined {
  const { profile, details } = person;
  if (sets('union') && profile.union !== '' && profile.supv === '2') return 'NO UNION DUES WITH SUPV 2';
  if (details.email !== '' && !/^[^@ ]+@[^@ ]+$/.test(details.email)) return 'EMAIL IS NO ADDRESS';
  return (
    tspFault(profile, sets) ??
    accountFault(details, 'net') ??
    allotmentFault(person) ??
    TAX_LEVELS.map((level) => taxFault(person, level)).find(Boolean)
  );
}

/** A local tax that is given no marital status takes the federal one. */
export function fillMaritalStatus({ profile, details }: Person): void {
  for (const place of ['city', 'county'] as const)
    details[`${place}Ms`] = details[place] === '' ? '' : details[`${place}Ms`] || profile.fedMs;
}
