/** Opens the site for a command. */

import { STOP_SIGNALS } from '../common/processes.js';
import { type Session, withSession } from '../runner/session.js';
import type { CommonFlags } from './arguments.js';
import { note } from './output.js';
import { stepHost } from './step-host.js';

/** Ctrl-C ends the command at once, which is safe: it is no worse than a crash. */
export function atSite<T>({ site }: CommonFlags, work: (session: Session) => Promise<T>): Promise<T> {
  return withSession({ site, notice: note }, work, stepHost);
}

/** Ctrl-C cancels the work in an orderly way, and a second one ends the command at once. */
export async function atSiteUntilCancelled<T>(
  { site }: CommonFlags,
  work: (session: Session) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  // npm passes on the signal that the terminal has already sent, so one key press may arrive twice.
  const stopListening = (): void => {
    for (const name of STOP_SIGNALS) process.off(name, cancel);
  };
  const cancel = (): void => {
    controller.abort();
    setTimeout(stopListening, 500).unref();
  };
  for (const name of STOP_SIGNALS) process.on(name, cancel);
  try {
    return await withSession({ site, notice: note, signal: controller.signal }, work, stepHost);
  } finally {
    stopListening();
  }
}
