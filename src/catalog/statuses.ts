export const RUN_STATUSES = [
  'queued',
  'held',
  'running',
  'succeeded',
  'failed',
  'abended',
  'cancelled',
  'interrupted',
  'backed-out',
] as const;

/** `failed` is a return code above the accepted one, and `interrupted` a runner that died. */
export type RunStatus = (typeof RUN_STATUSES)[number];

export type StepStatus = 'ran' | 'skipped' | 'abended' | 'pending';

/** The run has not ended. */
export const ACTIVE: readonly RunStatus[] = ['queued', 'held', 'running'];

/** The run ended short of success, and can be restarted or backed out. */
export const STOPPED: readonly RunStatus[] = ['failed', 'abended', 'cancelled', 'interrupted'];

/** The kinds of alert that say a run is behind its time. */
export const LATE_ALERTS: readonly string[] = ['late', 'deadline', 'overlong'];

/** What can become of a card. */
export const FATES = [
  'waiting',
  'applied',
  'partly-applied',
  'rejected',
  'not-posted',
  'withdrawn',
  'not-traced',
] as const;
export type Fate = (typeof FATES)[number];
