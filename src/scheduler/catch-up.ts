/** Decides what to do with the slots that have come due since the scheduler last looked. */
import type { Schedule } from './schedule-schema.js';
import type { Slot } from './slots.js';

/** Less late than this is on time. */
const ON_TIME_MS = 60_000;

export interface Decision {
  readonly slot: Slot;
  readonly action: 'run' | 'catch up' | 'skip' | 'miss';
}

/** Slots come oldest first. */
export function decide(
  { catchUp, window }: Pick<Schedule, 'catchUp' | 'window'>,
  slots: readonly Slot[],
  now: number,
): Decision[] {
  const newest = slots.findLast(({ skip }) => !skip);
  return slots.map((slot) => {
    if (slot.skip) return { slot, action: 'skip' };
    if (now - slot.at < ON_TIME_MS) return { slot, action: 'run' };
    const wanted = catchUp === 'all' || (catchUp === 'latest' && slot === newest);
    return { slot, action: wanted && now - slot.at <= window ? 'catch up' : 'miss' };
  });
}
