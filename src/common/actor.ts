/** Whom this process is working for: the system's user, or whoever made the request that it is answering. */
import { AsyncLocalStorage } from 'node:async_hooks';
import { userInfo } from 'node:os';

export interface Actor {
  readonly user: string;
  /** Where the request came from. */
  readonly address?: string;
}

const actors = new AsyncLocalStorage<Actor>();

let knownUser: string | undefined;

function systemUser(): string {
  try {
    knownUser ??= userInfo().username;
  } catch {
    // A container may run under a number that has no name.
    knownUser = '';
  }
  return knownUser || `uid ${process.getuid?.()}`;
}

export function thisUser(): string {
  return actors.getStore()?.user ?? systemUser();
}

export const thisAddress = (): string | undefined => actors.getStore()?.address;

/** Does some work in another's name: the event log and job logs then give that name, not the system user's. */
export function actingAs<T>(actor: Actor, work: () => T): T {
  return actors.run(actor, work);
}
