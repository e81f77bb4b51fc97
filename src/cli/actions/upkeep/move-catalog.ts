import { CATALOG_FILE } from '../../../catalog/database/faults.js';
import { moveIn } from '../../../catalog/database/postgres/move-in.js';
import { count } from '../../../common/wording.js';
import type { CommonFlags } from '../../arguments.js';
import { atSite } from '../../at-site.js';
import { printText } from '../../output.js';

export async function moveCatalog(url: string, flags: CommonFlags): Promise<void> {
  // Opening the site clears the leases of dead processes, which would otherwise count as work going on.
  const root = await atSite(flags, async ({ site }) => site.root);
  const { shown, rows } = await moveIn(root, url);
  printText([
    `Moved the catalog to ${shown}: ${count(rows, 'row')}, each read back and compared.`,
    `${CATALOG_FILE} is no longer used, and can be deleted.`,
    'Any host that has this folder can now run `jobstream worker`.',
  ]);
}
