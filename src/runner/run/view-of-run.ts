import { temporariesOfRun } from '../../catalog/queries/entries.js';
import { generationsOf } from '../../catalog/run-state.js';
import type { Database } from '../../catalog/schema.js';
import { decksWaitingFor, heldDecks } from '../decks/decks.js';
import type { RunRecord } from '../history/run-record.js';
import type { Session } from '../session.js';
import { entryNameOf } from '../step/entries.js';
import { RunView } from '../step/run-view.js';
import { reachOf } from './reach.js';

/** The catalog as a run's standing steps have left it. A trial reads the waiting decks without taking them. */
export async function viewOf(
  { catalog, site: { layouts } }: Session,
  { run, decks, standing }: RunRecord,
  db: Database = catalog.db,
): Promise<RunView> {
  const view = new RunView(catalog, {
    run: { id: run.id, trial: run.trial === 1 },
    generations: generationsOf(run),
    decks: await heldDecks(catalog, db, layouts, [...(run.trial ? await decksWaitingFor(db, run) : []), ...decks]),
    reach: await reachOf(db, run.id),
    layouts,
    db,
  });
  for (const version of standing.length > 0 ? await temporariesOfRun(db, run.id) : [])
    if (version.state === 'current') view.keep(entryNameOf(version), await view.hold(version));
  for (const step of standing) view.note(step);
  return view;
}
