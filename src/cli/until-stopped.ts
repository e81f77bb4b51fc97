/** What `serve` and `worker` share: a log with times, and an orderly stop. */
import { SCHEDULER } from '../access/users.js';
import { actingAs } from '../common/actor.js';
import { STOP_SIGNALS } from '../common/processes.js';
import type { Service } from '../scheduler/service.js';
import { note } from './output.js';

export const notice = (line: string): void => note(`${new Date().toISOString()} ${line}`);

/** The first signal gives the runs that are going `drainMs` to end, and a second cancels them at once. */
export function stopOnSignals(service: Service, drainMs: number): void {
  let asked = false;
  const stop = (): void => {
    if (asked) service.stopNow();
    asked = true;
    service.stop();
    setTimeout(() => service.stopNow(), drainMs).unref();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
}

export const untilStopped = (service: Service): Promise<void> => actingAs({ user: SCHEDULER }, () => service.run());
