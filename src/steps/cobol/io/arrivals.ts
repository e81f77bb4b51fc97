/**
 * Keeps, from step to step, the order in which records got an alternate key that they share: see runtime/files/arrivals.c.
 * It is an attribute of the alternate index, which BLDINDEX clears, or of the cluster where there is no such index.
 */
import { readFileSync } from 'node:fs';
import type { Key } from '../../../catalog/attributes.js';
import type { DdStep } from '../../files/dd-step.js';
import type { Entry } from '../../files/request.js';

/** They are kept in the catalog, so a list is short. One that is full may have lost its oldest. */
export const MOST_ARRIVALS = 500;

const nameOf = ({ offset, length }: Key): string => `${offset},${length}`;

const indexesOf = ({ view }: DdStep, cluster: string): Entry[] =>
  view.relatedTo(cluster).filter(({ organization, built, unique }) => organization === 'index' && built && !unique);

const keeperOf = (step: DdStep, cluster: string, key: string): Entry | undefined =>
  indexesOf(step, cluster).find((index) => index.key && nameOf(index.key) === key) ?? step.view.get(cluster);

/** `declared` has the program's keys that allow duplicates. */
export function arrivalsOf(step: DdStep, cluster: string, declared: readonly Key[]): string {
  const read = declared.map(nameOf);
  const kept = Object.keys(step.view.get(cluster)?.arrivals ?? {});
  const keys = new Set([...read, ...kept, ...indexesOf(step, cluster).flatMap(({ key }) => (key ? nameOf(key) : []))]);
  const lists = [...keys].map((key) => {
    const list = keeperOf(step, cluster, key)?.arrivals?.[key] ?? [];
    if (list.length >= MOST_ARRIVALS && read.includes(key))
      step.messages.push(
        `warning: of the records of ${cluster} that share an alternate key, only the last ${MOST_ARRIVALS} to be written come in that order, and the rest by prime key`,
      );
    return [key, ...list].join();
  });
  return lists.join(' ');
}

export function keepArrivals(step: DdStep, cluster: string, path: string): void {
  for (const written of readFileSync(path, 'latin1').match(/\S+/g) ?? []) {
    const [offset, length, ...list] = written.split(',');
    const key = `${offset},${length}`;
    const keeper = keeperOf(step, cluster, key);
    if (keeper && (keeper.arrivals?.[key] ?? []).join() !== list.join())
      step.view.put({ ...keeper, arrivals: { ...keeper.arrivals, [key]: list } });
  }
}
