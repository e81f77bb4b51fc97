/** Maps the keys of the large ordered masters that a run writes, while its later steps work, so that no search has to. */
import { ownerOf } from '../../catalog/attributes.js';
import { WORTH_A_MAP_BYTES } from '../../catalog/files/key-map-files.js';
import type { Version } from '../../catalog/schema.js';
import { declarationOf } from '../../job/datasets.js';
import type { Plan } from '../../job/plan/plan.js';
import type { Session } from '../session.js';

export class NewMasters {
  /** It never fails. A version that has no map gets one from its first search, which reports any fault. */
  mapped: Promise<void> = Promise.resolve();

  constructor(
    private readonly session: Session,
    private readonly plan: Plan,
  ) {}

  add(versions: readonly Version[]): void {
    const { session, plan } = this;
    for (const version of versions.filter(({ kind, bytes }) => kind === 'dataset' && bytes >= WORTH_A_MAP_BYTES)) {
      const declared = declarationOf(plan.declarations, ownerOf(version.name));
      if (!declared?.order) continue;
      const map = async (): Promise<void> => {
        const { prepareToFind } = await import('../datasets/find-records.js');
        if (!session.signal.aborted) await prepareToFind(session, version, declared);
      };
      this.mapped = this.mapped.then(map).catch(() => undefined);
    }
  }
}
