/** Proving who one is: logon, lockout, sessions and the change of one's own password. */

import { randomBytes } from 'node:crypto';
import type { Change } from '../catalog/events.js';
import {
  addSession,
  endSession,
  endSessionsIdleSince,
  logonsOf,
  passwordsOf,
  sessionByDigest,
  touchSession,
  updateLogons,
  userNamed,
} from '../catalog/queries/users.js';
import type { Row } from '../catalog/schema.js';
import { actingAs, thisAddress } from '../common/actor.js';
import { sha256 } from '../common/digest.js';
import { UserError } from '../common/errors.js';
import { iso, MINUTE } from '../common/wall-time.js';
import { type Caller, callerOf, type Realm } from './caller.js';
import { Denial } from './denial.js';
import { applyDueChanges } from './due-changes.js';
import { checkNewPassword, hashPassword, isPassword, setPassword } from './passwords.js';
import type { User } from './users.js';

const MOST_FAILURES = 3;
const LOCK_MINUTES = 15;
export const TEMPORARY_HOURS = 72;
const IDLE_MS = 30 * MINUTE;
const LONGEST_SESSION_MS = 12 * 60 * MINUTE;

/** Stands for an ID that is not a user's, which may be a password typed in the wrong box. */
export const NOBODY = '?';

export const hasLapsed = (password: Row<'passwords'>, now: number): boolean =>
  password.temporary === 1 && now >= Date.parse(password.set_at) + TEMPORARY_HOURS * 60 * MINUTE;

/** Judged again inside the transaction, so that guesses sent all at once still get only three tries. */
async function admit(
  change: Change,
  kind: string,
  known?: User,
  tried?: Row<'passwords'>,
  right?: boolean,
): Promise<boolean> {
  const { db, at } = change;
  const fail = (summary: string): Promise<boolean> =>
    change.log({ kind, object: known?.name, result: 'denied', summary }).then(() => false);
  const user = known && (await userNamed(db, known.name));
  if (!user || !tried) return fail('unknown user ID');
  const logons = await logonsOf(db, user.id);
  const note = (values: Partial<Row<'logons'>>): Promise<void> => updateLogons(db, user.id, values);
  if (user.state !== 'ACTIVE') return fail('the user is revoked');
  if (logons.locked_until !== null && logons.locked_until > at) return fail(`locked until ${logons.locked_until}`);
  if (right && (await passwordsOf(db, user.id))[0]?.id === tried.id) {
    if (hasLapsed(tried, Date.parse(at))) return fail('the temporary password has lapsed');
    await note({ failures: 0, locked_until: null, last_at: at });
    return true;
  }
  await fail('wrong password');
  if (logons.failures + 1 < MOST_FAILURES) await note({ failures: logons.failures + 1 });
  else {
    await note({ failures: 0, locked_until: iso(Date.parse(at) + LOCK_MINUTES * MINUTE) });
    const summary = `${user.name} is locked for ${LOCK_MINUTES} minutes, after ${MOST_FAILURES} failures`;
    await change.log({ kind: 'lockout', object: user.name, result: 'denied', summary });
  }
  return false;
}

/** Does `work` in the transaction that accepts the password. Gives the user, or undefined if it was not accepted. */
async function withPassword(
  { catalog }: Realm,
  { kind, id, password }: Readonly<Record<'kind' | 'id' | 'password', string>>,
  work: (change: Change, user: User) => Promise<void>,
): Promise<User | undefined> {
  await applyDueChanges(catalog);
  const user = await userNamed(catalog.db, id);
  const [present] = await passwordsOf(catalog.db, user?.id ?? 0);
  const right = await isPassword(password, present?.hash);
  return actingAs({ user: user?.name ?? NOBODY, address: thisAddress() }, () =>
    catalog.change(async (change) => {
      if (!(await admit(change, kind, user, present, right)) || !user) return undefined;
      await work(change, user);
      return user;
    }),
  );
}

/** Every failure gets the same answer. The audit log has the cause. */
export async function logOn(realm: Realm, id: string, password: string): Promise<{ token: string; caller: Caller }> {
  const token = randomBytes(32).toString('base64url');
  const user = await withPassword(realm, { kind: 'logon', id, password }, async (change, { id: user_id, name }) => {
    const { db, at } = change;
    await endSessionsIdleSince(db, iso(Date.parse(at) - IDLE_MS));
    await addSession(db, sha256(token), user_id, at);
    await change.log({ kind: 'logon', object: name, result: 'allowed', summary: '' });
  });
  const caller = user && (await callerOf(realm, user.id));
  if (caller) return { token, caller };
  throw new Denial('unknown-caller', {
    code: 'LOGON_FAILED',
    message: 'the user ID or password is wrong, or the ID is locked or revoked',
    remedy: `${MOST_FAILURES} failures in a row lock an ID for ${LOCK_MINUTES} minutes.`,
  });
}

/** Whose session a token is, if it stands. A request that no person made, such as a poll, does not keep it alive. */
export async function callerOfToken(realm: Realm, token: string, keepAlive = true): Promise<Caller | undefined> {
  const { db } = realm.catalog;
  const digest = sha256(token);
  const now = realm.catalog.now();
  const session = await sessionByDigest(db, digest);
  if (!session) return undefined;
  const idle = now - Date.parse(session.used_at);
  if (idle >= IDLE_MS || now - Date.parse(session.started_at) >= LONGEST_SESSION_MS) return undefined;
  // Not at every request, since each write waits for the disk.
  if (keepAlive && idle >= MINUTE / 4) await touchSession(db, digest, iso(now));
  const caller = await callerOf(realm, session.user_id);
  // A revoke that had fallen due has just ended the session, even if a resume followed it.
  return (await sessionByDigest(db, digest)) && caller;
}

export function logOff({ catalog }: Realm, token: string): Promise<void> {
  return catalog.change(async (change) => {
    await endSession(change.db, sha256(token));
    await change.log({ kind: 'logoff', object: change.who, result: 'allowed', summary: '' });
  });
}

/** Ends all the user's sessions. A wrong old password counts as a failed logon. */
export async function changePassword(realm: Realm, user: User, old: string, wanted: string): Promise<void> {
  const kind = 'password.change';
  const wrong = new UserError({ code: 'WRONG_PASSWORD', message: 'the old password is wrong, or the ID is locked' });
  // First, or the answer about reuse would test guesses at the password with no lockout.
  if (!(await withPassword(realm, { kind, id: user.name, password: old }, async () => undefined))) throw wrong;
  const [proved] = await passwordsOf(realm.catalog.db, user.id);
  await checkNewPassword(realm.catalog.db, user, wanted);
  const hash = await hashPassword(wanted);
  await realm.catalog.change(async (change) => {
    if ((await passwordsOf(change.db, user.id))[0]?.id !== proved?.id) throw wrong;
    await setPassword(change, user.id, hash, false);
    await change.log({ kind, object: user.name, summary: `${user.name} has a new password` });
  });
}
