/** What follows from the fields that a document sets. */
import { clearFields } from 'jobstream';
import { ageGroup, FICA_ONLY, isOnRolls, lacksTour, type Person, TO_ANOTHER_INSTALLATION } from '../employee.js';
import { electionFault, FUND_FIELDS, fillMaritalStatus, placeOf, type Sets, TAX_LEVELS } from '../profile-rules.js';
import { isFers } from '../rates.js';
import { takesServiceAlong, transferOut, transferToFers } from '../retirement.js';
import { type Draft, refuse } from './draft.js';

/** Disability retirement, death and transfer to another agency. Any other separation is S. */
const TSP_CODES: Readonly<Record<string, string>> = { 301: 'B', 350: 'D', 352: 'T' };

/** `before` is the employee without the action, and undefined for a new hire. */
interface Transition {
  readonly before: Person | undefined;
  readonly after: Person;
  readonly noa: string;
  readonly sets: Sets;
}

export function separate({ profile }: Person, effective: number, noa: string, earlierCode: string): void {
  profile.duty = 'Z';
  profile.sepDate = effective;
  profile.tspCode = noa === TO_ANOTHER_INSTALLATION ? earlierCode : (TSP_CODES[noa] ?? 'S');
}

/** What a clerk need not key: these come before the elections are judged. */
function completeElections({ before, after, sets }: Transition, { setting }: Draft): void {
  const { profile, details } = after;
  const stops = {
    net: sets('netAcct') && details.netAcct === '',
    allot: sets('allot') && profile.allot.isZero(),
    allot2: sets('allot2') && details.allot2.isZero(),
  };
  for (const name of ['net', 'allot', 'allot2'] as const)
    if (stops[name]) clearFields(details, `${name}Rtn`, `${name}Acct`, `${name}Type`);
  for (const level of TAX_LEVELS) {
    if (!before || placeOf(before, level) === placeOf(after, level)) continue;
    const { place } = level;
    const own = [`${place}Amt`, `${place}Pct`, ...(place === 'state' ? [] : [`${place}Ms` as const])] as const;
    clearFields(details, ...own.filter((name) => !sets(name)));
  }
  fillMaritalStatus(after);
  const becomesEligible = before?.profile.tspStat === 'I' && ['E', 'Y', 'N'].includes(profile.tspStat);
  if (becomesEligible && isFers(setting.rates.fundOf(profile.ret)) && !FUND_FIELDS.some(sets))
    Object.assign(profile, { tspG: 100, tspF: 0, tspC: 0 });
}

function followChanges({ before, after, noa }: Transition, { setting }: Draft): void {
  const { profile, details } = after;
  const was = before?.profile;
  if (profile.ret === FICA_ONLY && was?.ret !== FICA_ONLY) {
    if (was) profile.tspCode = 'S';
    profile.tspStat = 'I';
    clearFields(profile, 'tspPct', 'tspAmt', ...FUND_FIELDS);
  }
  if (profile.supv === '2' && was?.supv !== '2') profile.union = '';
  if (profile.dob !== was?.dob) profile.ageGrp = ageGroup(profile, setting.fegliDate);
  if (!was) return;
  if (/^78[12]$/.test(noa) && was.sched === 'P' && profile.sched === 'F') clearFields(profile, 'alCarry', 'slCarry');
  if (noa === '803' && takesServiceAlong(was.ret, profile.ret)) transferToFers(details);
  if (isOnRolls(was) && !isOnRolls(profile)) transferOut(details);
}

/** Judges the fields that have been set, and makes the changes that go with them. */
export function settle(transition: Transition, draft: Draft): void {
  const { after, sets } = transition;
  completeElections(transition, draft);
  refuse(draft, 'D02', electionFault(after, sets));
  if (transition.before && (sets('tour') || sets('sched')) && lacksTour(after.profile))
    refuse(draft, 'D01', `SCHED ${after.profile.sched} NEEDS A TOUR`);
  followChanges(transition, draft);
}
