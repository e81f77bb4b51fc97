/** A user who is logged on, with the rights that they have at this moment. */

import type { Catalog } from '../catalog/catalog.js';
import { passwordsOf, userById } from '../catalog/queries/users.js';
import type { Row } from '../catalog/schema.js';
import type { Sender } from '../common/sender.js';
import { DAY } from '../common/wall-time.js';
import { entriesOf } from './access-lists.js';
import { applyDueChanges } from './due-changes.js';
import { type Entry, Rights } from './rights.js';
import { longestPasswordDays, rolesOf, type User } from './users.js';

/** A site, as logons see it. */
export interface Realm {
  readonly catalog: Catalog;
  readonly passwordExpiry: boolean;
  readonly ownDecks?: boolean;
}

export class Caller extends Rights {
  /** Whether the rule against running one's own deck can bind them. */
  readonly isKeptFromOwnDecks: boolean;
  readonly id: string;
  readonly name: string;

  constructor(
    readonly user: User,
    entries: readonly Entry[],
    readonly mustChangePassword: boolean,
    ownDecks = false,
  ) {
    super(rolesOf(user), entries);
    this.isKeptFromOwnDecks = this.has('submitter') && !ownDecks;
    this.id = user.name;
    this.name = user.full_name;
  }

  get asSender(): Sender {
    return { id: this.id, ssn: this.user.ssn ?? undefined, scopes: this.scopes };
  }
}

function hasExpired(user: User, password: Row<'passwords'>, now: number): boolean {
  const days = Math.min(user.password_days ?? Number.POSITIVE_INFINITY, longestPasswordDays(user));
  return now >= Date.parse(password.set_at) + days * DAY;
}

/** Read afresh for each request, so that a change holds from the next. Undefined for a revoked user. */
export async function callerOf(
  { catalog, passwordExpiry, ownDecks }: Realm,
  userId: number,
): Promise<Caller | undefined> {
  const { db } = catalog;
  await applyDueChanges(catalog, userId);
  const user = await userById(db, userId);
  const [password] = await passwordsOf(db, userId);
  if (user?.state !== 'ACTIVE' || !password) return undefined;
  const mustChange = password.temporary === 1 || (passwordExpiry && hasExpired(user, password, catalog.now()));
  return new Caller(user, await entriesOf(db, JSON.parse(user.lists)), mustChange, ownDecks);
}
