/** For the commands that work on a site which may not open. */
import { Catalog } from '../../catalog/catalog.js';
import { explainStorageError } from '../../catalog/database/faults.js';
import { ownerState } from '../../catalog/lease.js';
import { allLeases } from '../../catalog/queries/leases.js';
import { Refusal, UserError } from '../../common/errors.js';

const CATALOG_LOST = ['CATALOG_DAMAGED', 'WRONG_DATABASE'];

export async function withCatalog<T>(opening: Promise<Catalog>, work: (catalog: Catalog) => Promise<T>): Promise<T> {
  const catalog = await opening;
  try {
    return await work(catalog);
  } catch (error) {
    throw explainStorageError(error);
  } finally {
    await catalog.close();
  }
}

/** Whether the site's catalog is refused. If it is not, `look` is shown it. */
export async function isLost(root: string, look?: (catalog: Catalog) => Promise<void>): Promise<boolean> {
  try {
    await withCatalog(Catalog.open(root), async (catalog) => look?.(catalog));
    return false;
  } catch (error) {
    if (error instanceof UserError && CATALOG_LOST.includes(error.code ?? '')) return true;
    throw error;
  }
}

export async function refuseIfBusy(catalog: Catalog): Promise<void> {
  if ((await allLeases(catalog.db)).some((lease) => ownerState(catalog, lease) === 'alive'))
    throw new Refusal({ code: 'SITE_BUSY', message: 'work is going on in this site', remedy: 'Wait for it to end.' });
}
