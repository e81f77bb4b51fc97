/** The way on for a site whose right catalog is lost: it takes the one that it has, and nothing is destroyed. */
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { Catalog } from '../../catalog/catalog.js';
import { CATALOG_FILE } from '../../catalog/database/faults.js';
import { Change, lastEvent } from '../../catalog/events.js';
import { marksAt, moveMark } from '../../catalog/files/head-marks.js';
import { JOURNAL_FILE } from '../../catalog/files/journal.js';
import { runsInSpool, SETS_FOLDER } from '../../catalog/files/own-files.js';
import { newAsideFolder, setAside } from '../../catalog/files/removal.js';
import { damageTo } from '../../catalog/files/seals.js';
import { spoolFolder, workFolder } from '../../catalog/files/store.js';
import { lastRunId } from '../../catalog/queries/runs.js';
import { keptFiles } from '../../catalog/queries/stored-files.js';
import { namesIn } from '../../common/durable-files.js';
import { Refusal } from '../../common/errors.js';
import { count } from '../../common/wording.js';
import { isLost, refuseIfBusy, withCatalog } from './site-state.js';

export interface Acceptance {
  readonly movedTo: string;
  /** The files, and the folders of runs, that the catalog does not know. */
  readonly setAside: readonly string[];
  /** The files that it needs and that are not there. */
  readonly missing: readonly string[];
}

function filesUnder(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  const entries = readdirSync(join(root, folder), { recursive: true, withFileTypes: true });
  return entries.filter((entry) => entry.isFile()).map((entry) => relative(root, join(entry.parentPath, entry.name)));
}

async function survey(catalog: Catalog): Promise<Omit<Acceptance, 'movedTo'>> {
  const { root, db } = catalog;
  const own = new Set<string>();
  const missing: string[] = [];
  for (const file of await keptFiles(db)) {
    if (await damageTo(catalog.pathOf(file), file)) missing.push(file.path);
    else own.add(file.path);
  }
  const lastRun = await lastRunId(db);
  const lastLease = await catalog.backend.lastNumber('leases');
  const runs = runsInSpool(root);
  const printed = runs.filter((run) => run <= lastRun).flatMap((run) => filesUnder(root, spoolFolder(run)));
  const files = [...filesUnder(root, SETS_FOLDER), ...printed.filter((path) => path.endsWith('.txt'))];
  const worked = namesIn(join(root, 'data/work')).map(Number);
  const folders = [
    ...runs.filter((run) => run > lastRun).map(spoolFolder),
    ...worked.filter((lease) => lease > lastLease).map(workFolder),
  ];
  return { setAside: [...files.filter((path) => !own.has(path)), ...folders], missing };
}

/** Opening it writes its journal back into it, and one of the two may be the better catalog. */
function keepCatalogFiles(root: string, folder: string): void {
  if (!existsSync(join(root, JOURNAL_FILE))) return;
  mkdirSync(join(root, folder, 'data'), { recursive: true });
  for (const path of [CATALOG_FILE, JOURNAL_FILE]) copyFileSync(join(root, path), join(root, folder, path));
}

export async function acceptCatalog(root: string, why: string): Promise<Acceptance> {
  if (!(await isLost(root))) {
    const message = "the catalog is this site's own, and knows all its work";
    throw new Refusal({ code: 'NOTHING_TO_ACCEPT', message, remedy: 'Nothing was changed.' });
  }
  const movedTo = newAsideFolder();
  keepCatalogFiles(root, movedTo);
  return withCatalog(Catalog.openUnproven(root), async (catalog) => {
    await refuseIfBusy(catalog);
    const found = await survey(catalog);
    const summary = `accepted a catalog that did not fit the site, and moved ${count(found.setAside.length, 'item')} to ${movedTo}`;
    // The marks go last, so that the site stays refused if this is cut short.
    await catalog.backend.write((db) => new Change(db, catalog.now()).log({ kind: 'accept', why, summary }));
    setAside(root, found.setAside, movedTo);
    moveMark(root, await lastEvent(catalog.db), marksAt(root));
    return { movedTo, ...found };
  });
}
