/**
 * Changes that time makes to users: a revoke or resume set for a date, and the revoke after 90 days without a logon.
 * They are made before a user is let in or listed, so they hold whether or not a server was running on the day.
 */

import type { Catalog } from '../catalog/catalog.js';
import type { Change } from '../catalog/events.js';
import { type SeenUser, usersByLastLogon } from '../catalog/queries/users.js';
import type { Database } from '../catalog/schema.js';
import { actingAs } from '../common/actor.js';
import { DAY } from '../common/wall-time.js';
import { applyState, isLastAdmin, SCHEDULER, type Verb } from './users.js';

const UNUSED_DAYS = 90;

interface Due {
  readonly verb: Verb;
  readonly at: number;
  readonly why: string;
}

function firstDue(user: SeenUser, now: number): Due | undefined {
  const due: Due[] = [];
  for (const verb of ['revoke', 'resume'] as const) {
    const on = user[`${verb}_on`];
    if (on !== null) due.push({ verb, at: Date.parse(on), why: `set for ${on}` });
  }
  if (user.state === 'ACTIVE') {
    const since = Math.max(Date.parse(user.active_since), Date.parse(user.last_at ?? user.active_since));
    due.push({ verb: 'revoke', at: since + UNUSED_DAYS * DAY, why: `no logon for ${UNUSED_DAYS} days` });
  }
  return due.filter(({ at }) => at <= now).sort((one, other) => one.at - other.at)[0];
}

/** The longest unseen first, so that of administrators who all stayed away, the latest remains. */
async function usersDue(db: Database, now: number, only?: number): Promise<SeenUser[]> {
  const users: SeenUser[] = [];
  for (const user of await usersByLastLogon(db, only)) {
    const due = firstDue(user, now);
    const planned = user.revoke_on !== null && Date.parse(user.revoke_on) <= now;
    if (due && (planned || due.verb === 'resume' || !(await isLastAdmin(db, user)))) users.push(user);
  }
  return users;
}

async function bringUpToDate(change: Change, seen: SeenUser, now: number): Promise<void> {
  for (let user = seen, due = firstDue(user, now); due; due = firstDue(user, now)) {
    if (due.verb === 'revoke' && (await isLastAdmin(change.db, user))) {
      if (user.revoke_on === null || Date.parse(user.revoke_on) > now) return;
      await change.update('users', user.id, { revoke_on: null, resume_on: null });
      const summary = `${user.name} stays ACTIVE, as the last security administrator`;
      return change.log({ kind: 'user.revoke', object: user.name, summary });
    }
    user = { ...user, ...(await applyState(change, user, due.verb, due.why, new Date(due.at).toISOString())) };
  }
}

/** For one user, or for all. */
export async function applyDueChanges(catalog: Catalog, only?: number): Promise<void> {
  const now = catalog.now();
  if ((await usersDue(catalog.db, now, only)).length === 0) return;
  await actingAs({ user: SCHEDULER }, () =>
    catalog.change(async (change) => {
      for (const user of await usersDue(change.db, now)) await bringUpToDate(change, user, now);
    }),
  );
}
