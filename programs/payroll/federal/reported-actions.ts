/** Personnel actions as the federal files report them, cancellations and corrections included. */
import { type Decimal, groupsOf } from 'jobstream';
import type { Action, Person } from '../employee.js';
import { CANCELLATION, CORRECTION, imageOf, isAmending, isTargetOf, isTimeOffAward } from '../history/actions.js';
import type { Position } from '../history/position.js';

export interface Reported {
  readonly noa: string;
  /** With 001 or 002, that of the action that is meant. */
  readonly noa2: string;
  readonly ssn: string;
  readonly eff: number;
  readonly auth: string;
  readonly before: Person | undefined;
  readonly after: Person;
  /** The whole amount, or for time off the hours. */
  readonly award: Decimal;
  /** What the receiver has, where a correction has changed a key. */
  readonly wrong: { readonly noa?: string; readonly eff?: number; readonly ssn?: string };
  /** PAY.PER as the action's period opened and, where the history tells, as a later one did. */
  readonly opening: Position;
  readonly closing?: Position;
}

const unlessNew = (person: Person): Person | undefined => (person.profile.ssn === '' ? undefined : person);

function closingOf(endDate: number, history: readonly Action[]): Position | undefined {
  return history.find((later) => later.endDate > endDate && !isAmending(later.noa))?.opening;
}

function reportOwn(action: Action, history: readonly Action[]): Reported {
  const { noa, ssn, eff, auth, opening, oldSsn } = action;
  return {
    ...{ noa, noa2: '', ssn, eff, auth, opening },
    before: unlessNew(imageOf(action, 'prior')),
    after: imageOf(action, 'result'),
    award: isTimeOffAward(noa) ? action.hours : action.award,
    wrong: { ssn: oldSsn || undefined },
    closing: closingOf(action.endDate, history),
  };
}

/** The keys that an action had before these amendments of it. */
function keysBefore([first, ...others]: readonly [Action, ...Action[]]) {
  const ssn = [first, ...others].find(({ oldSsn }) => oldSsn !== '')?.oldSsn ?? first.ssn;
  return { noa: first.target.wasNoa, eff: first.eff, ssn };
}

/** One record for one or more amendments of the same action. */
function reportAmended(amendments: readonly [Action, ...Action[]], history: readonly Action[]): Reported {
  const last = amendments.at(-1) ?? amendments[0];
  const { isNoa, isEff, isAuth, targetEnd } = last.target;
  const was = keysBefore(amendments);
  const unlessSame = <Key>(old: Key, now: Key): Key | undefined => (old === now ? undefined : old);
  return {
    noa: last.noa,
    noa2: isNoa,
    ssn: last.ssn,
    eff: isEff,
    auth: last.noa === CANCELLATION ? last.auth : isAuth,
    before: unlessNew(imageOf(last, 'targetPrior')),
    after: imageOf(last, 'targetResult'),
    award: isTimeOffAward(isNoa) ? last.hours : last.award,
    wrong: { noa: unlessSame(was.noa, isNoa), eff: unlessSame(was.eff, isEff), ssn: unlessSame(was.ssn, last.ssn) },
    opening: last.opening,
    closing: closingOf(targetEnd, history),
  };
}

/** A record of the period's log, as it stands. */
export const reportLogged = (action: Action): Reported =>
  isAmending(action.noa) ? reportAmended([action], []) : reportOwn(action, []);

/**
 * Those of an employee's amended history that go into one file. An action goes under the keys that it first had, so that
 * a correction in the same file finds it. Corrections of one action go as one, since OPM drops the second of two alike.
 */
export function reportHistory(chosen: readonly Action[], history: readonly Action[]): (Reported | undefined)[] {
  const correcting = chosen.filter(({ noa }) => noa === CORRECTION);
  const corrections = [...groupsOf(correcting, ({ target }) => `${target.targetEnd} ${target.targetSeq}`).values()];
  return chosen.map((action) => {
    if (action.noa === CANCELLATION) return reportAmended([action], history);
    if (action.noa === CORRECTION) {
      const together = corrections.find((all) => all.at(-1) === action);
      return together && reportAmended(together, history);
    }
    const later = corrections.find(([first]) => isTargetOf(first, action));
    return { ...reportOwn(action, history), ...(later && keysBefore(later)) };
  });
}
