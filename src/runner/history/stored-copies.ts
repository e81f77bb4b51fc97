/** A replay is compared with a run's digests, which says nothing of the files that people read. This checks those. */
import type { Catalog } from '../../catalog/catalog.js';
import { dataPathOf } from '../../catalog/files/manifest.js';
import { type Damage, damageTo } from '../../catalog/files/seals.js';
import { versionName } from '../../catalog/names.js';
import { reportName } from '../../spool/spool-files.js';
import type { RunRecord, StepRecord } from './run-record.js';

export interface Damaged {
  /** Empty for a job log. */
  readonly step: string;
  readonly kind: 'dataset' | 'report';
  readonly name: string;
  readonly problem: Damage;
}

export async function damagedCopies(catalog: Catalog, { standing, spool }: RunRecord): Promise<Damaged[]> {
  const stepOf = (id: number | null): StepRecord | undefined => standing.find((step) => step.id === id);
  const copies = [
    ...standing.flatMap(({ name: step, files }) =>
      files.flatMap(({ use, version }) =>
        use === 'output' ? ({ step, kind: 'dataset', name: versionName(version), stored: version } as const) : [],
      ),
    ),
    ...spool.flatMap((file) =>
      file.step_id === null || stepOf(file.step_id)
        ? ({ step: stepOf(file.step_id)?.name ?? '', kind: 'report', name: reportName(file), stored: file } as const)
        : [],
    ),
  ];
  const damaged: Damaged[] = [];
  for (const { stored, ...named } of copies) {
    const problem = stored.purged_at === null && (await damageTo(dataPathOf(catalog, stored), stored));
    if (problem) damaged.push({ ...named, problem });
  }
  return damaged;
}
