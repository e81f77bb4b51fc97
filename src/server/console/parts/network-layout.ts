/** Places a night's jobs for drawing: each in the column after its last predecessor, and near their rows. */
import type { Answer } from '../answers.js';

type Network = Answer<'network'>;

/** More than this cannot be taken in, and would be slow to draw every few seconds. */
const MOST_DRAWN = 150;
const TROUBLED = ['failed', 'cancelled', 'backed-out', 'missed', 'broken', 'held', 'retrying', 'running'];

export interface Spot {
  /** In the list of jobs. */
  readonly place: number;
  readonly column: number;
  readonly row: number;
}

/** Of a large night: what lies around the chosen job, then what is in trouble, then the end of the critical path. */
function worthDrawing({ jobs, criticalPath }: Network, chosen: number): number[] {
  const places = jobs.map((_, place) => place);
  if (jobs.length <= MOST_DRAWN) return places;
  const followers = (of: number): number[] => places.filter((place) => jobs[place]?.after.includes(of));
  const around = (place: number): number[] => [place, ...(jobs[place]?.after ?? []), ...followers(place)];
  const troubled = places.filter((place) => TROUBLED.includes(jobs[place]?.state ?? '')).slice(0, MOST_DRAWN / 5);
  const wanted = [
    ...(chosen < 0 ? [] : around(chosen)),
    ...troubled,
    ...criticalPath.toReversed(),
    ...troubled.flatMap(around),
  ];
  return [...new Set(wanted)].slice(0, MOST_DRAWN).sort((one, other) => one - other);
}

export function layOut(network: Network, chosen: number): Map<number, Spot> {
  const spots = new Map<number, Spot>();
  const taken = new Set<string>();
  const drawn = worthDrawing(network, chosen);
  const linked = new Set(drawn.flatMap((place) => network.jobs[place]?.after.flatMap((each) => [each, place]) ?? []));
  let rows = 0;
  for (const place of drawn.filter((each) => linked.has(each))) {
    const before = network.jobs[place]?.after.flatMap((each) => spots.get(each) ?? []) ?? [];
    const column = Math.max(0, ...before.map((spot) => spot.column + 1));
    let row = before.length > 0 ? Math.min(...before.map((spot) => spot.row)) : rows;
    // A line that passes columns must not run through a job in them.
    const passed = Array.from(
      { length: column - Math.min(column, ...before.map((spot) => spot.column + 1)) + 1 },
      (_, back) => column - back,
    );
    const isOnOwnChain = (at: number): boolean => before.some((spot) => spot.row === at && spot.column === column - 1);
    while (taken.has(`${column} ${row}`) || (!isOnOwnChain(row) && passed.some((each) => taken.has(`${each} ${row}`))))
      row++;
    for (const each of passed) taken.add(`${each} ${row}`);
    spots.set(place, { place, column, row });
    rows = Math.max(rows, row + 1);
  }
  // Those that stand alone go side by side below.
  const columns = Math.max(4, ...[...spots.values()].map(({ column }) => Math.min(6, column + 1)));
  for (const [index, place] of drawn.filter((each) => !linked.has(each)).entries())
    spots.set(place, { place, column: index % columns, row: rows + Math.floor(index / columns) });
  return spots;
}
