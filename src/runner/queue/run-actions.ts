/** What an operator can do to a run as it stands, and what holding, releasing or cancelling one would do. */
import { runName } from '../../catalog/names.js';
import { waitingDecks } from '../../catalog/queries/decks.js';
import { type Request, waitingRequests } from '../../catalog/queries/queue.js';
import type { Database } from '../../catalog/schema.js';
import { ACTIVE, STOPPED } from '../../catalog/statuses.js';
import { listOf } from '../../common/wording.js';
import { type RunRecord, stepNamesOf } from '../history/run-record.js';
import { showRequest } from '../repair/request-words.js';

export const RUN_ACTIONS = ['reply', 'release', 'hold', 'cancel', 'restart', 'backout', 'complete', 'purge'] as const;
export type RunAction = (typeof RUN_ACTIONS)[number];

/** Those that suit its state. Each may still be refused as unsafe, which its preview says. */
export function actionsFor({ run, state, spool }: RunRecord, request?: Request): RunAction[] {
  if (request?.retry_at === null) return ['cancel'];
  const { status, trial } = run;
  const isOpen = !trial && (STOPPED.includes(status) || status === 'succeeded');
  const suits: Record<RunAction, boolean> = {
    reply: state.kind === 'asking',
    release: state.kind === 'held',
    hold: status === 'queued',
    cancel: ACTIVE.includes(status) || request !== undefined,
    restart: isOpen,
    backout: isOpen,
    complete: isOpen && status !== 'succeeded',
    purge: !ACTIVE.includes(status) && spool.some(({ purged_at }) => !purged_at),
  };
  return RUN_ACTIONS.filter((action) => suits[action]);
}

export async function previewOperation(
  db: Database,
  { run, attempt, standing }: RunRecord,
  verb: 'hold' | 'release' | 'cancel',
): Promise<string[]> {
  const named = `${runName(run.id)} (${run.job}, ${run.date})`;
  const [request] = await waitingRequests(db, run.id);
  if (verb === 'cancel' && request) return [`Cancel ${showRequest(request)}. ${named} stays ${run.status}.`];
  if (verb === 'hold') return [`Keep ${named} from starting until it is released.`];
  if (verb === 'release') {
    const decks = (await waitingDecks(db, run.job)).map(({ version }) => version.name);
    return [`Let ${named} start when its turn comes.`, ...(decks.length > 0 ? [`It takes ${listOf(decks)}.`] : [])];
  }
  const step = run.status === 'running' ? stepNamesOf(attempt)[standing.length] : undefined;
  return [
    step ? `Stop ${named} in its step ${step}, which will catalog nothing.` : `End ${named} where it stands.`,
    run.changed
      ? 'The updates of its finished steps stay, until it is restarted or backed out.'
      : 'It has changed no data set so far.',
  ];
}
